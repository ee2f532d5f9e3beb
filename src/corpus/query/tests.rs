use std::sync::LazyLock;

use indoc::indoc;
use itertools::Itertools;
use proptest::prelude::*;

use super::Query;
use crate::{
    convert::{Flags, tests::sentence},
    corpus::{notes::Notes, survey::Survey},
    testing::{seeded, survey_of},
};

static SURVEY: LazyLock<Survey> = LazyLock::new(|| {
    let tree = sentence(
        "(zdanie
           (fw[subj(np(mian))] (fno[mian,mzw,poj,3] (fpt[mian] Stary/stary/adj:sg:nom) (*fno[mian] kot/kot/subst:sg:nom)))
           (*ff (fwe goni/gonić/fin:sg))
           (fl (fps dziś/dziś/adv))
           (fw[np(bier)] (fno[bier,żeń,poj,3] (*fno[bier] mysz/mysz/subst:sg:acc)
             (fzd[wz(który,żeń/poj)] (przec ,/,/interp)
               (*zdanie (fw[subj] (fno[mian] która/który/adj:sg:nom)) (*ff śpi/spać/fin:sg))))))",
    );
    survey_of(&[tree], Flags::default())
});

/// Checks the words of each node that matches; `-` is no match.
#[track_caller]
fn check(query: &str, expected: &str) {
    let spans = query.parse::<Query>().unwrap().matches(&SURVEY, &Notes::new(), 0);
    let texts = spans
        .map(|spans| spans.into_iter().map(|span| SURVEY.sentences[0].tree.text(span)).join("; "));
    assert_eq!(texts.as_deref().unwrap_or("-"), expected, "{query}");
}

#[test]
fn dominance() {
    check("fno < fzd", "mysz, która śpi");
    check("fw<fzd", "-");
    check("fw << fzd", "mysz, która śpi");
    check("fpt > fno", "Stary");
    check("ff >> fzd", "śpi");
    check("__ <, przec", ", która śpi");
    check("fno >- fno", "kot");
    check("fl <: fps", "dziś");
}

#[test]
fn heads() {
    check("fno ># fno", "kot; mysz");
    check("fzd <# zdanie", ", która śpi");
    check("fzd <# przec", "-");
    check("fw <<# mysz", "mysz, która śpi");
    check("word:_ >># fzd", "śpi");
}

#[test]
fn order_and_sisters() {
    check("fw . ff", "Stary kot; która");
    check("fl .. fzd", "dziś");
    check("fl . fzd", "-");
    check("fw , fl", "mysz, która śpi");
    check("fw $ fl", "Stary kot; mysz, która śpi");
    check("fw $. fl", "-");
    check("fw $.. fl", "Stary kot");
}

#[test]
fn logic_and_grouping() {
    check("fw !<< fzd", "Stary kot; która");
    check("fl|fpt", "Stary; dziś");
    check("fno < fpt < fzd", "-");
    check("fno < fpt | < fzd", "Stary kot; mysz, która śpi");
    check("fno [< fpt | < fzd] & > fw[subj]", "Stary kot");
    check("fw < (fno < fpt)", "Stary kot");
    check("(fw < fno) . ff", "Stary kot; która");
    check("fzd < !zdanie|przec", "-");
    check("fl and not (fpm or flicz)", "dziś");
    check("not fl", "-");
}

#[test]
fn features_words_lemmas_and_tags() {
    check("fno[przypadek=acc,liczba=poj]", "mysz, która śpi");
    check("fw[tfw!=subj]", "mysz, która śpi");
    check("__[tfz=/^wz/]", ", która śpi");
    check("/^fp/", "Stary; dziś");
    check("word:stary", "Stary");
    check("word:/^K/i", "kot; która");
    check("lemma:spać", "śpi");
    check("tag:subst:acc", "mysz");
    check("word:',' . lemma:który", ",");
}

#[test]
fn derivations() {
    check("cat:S{|NO,|NO}", "goni; goni dziś");
    check("cat:S{|_,|NO[bier]}&rule:lex", "goni");
    check("cat:S{|NO[bier],|NO[bier]}", "-");
    check("cat:NO[*,mzw]&rule:lex", "kot");
    check(r"cat:_\','", "która śpi");
    check("rule:<B <# cat:S||S", "goni dziś");
    check("cat:/','.NO/", "śpi");
    check("fl&cat:_||_", "dziś");
}

#[test]
fn dependencies_and_problems() {
    check("dep:subj > lemma:gonić", "kot");
    check("tag:fin < (dep:subj < dep:adjunct)", "goni");
    check("dep:_&fzd", "śpi");
    check("problem:relative-pronoun", "która");
    check("fzd << problem:_", ", która śpi");
    check("note:wrong", "-");
}

#[test]
fn a_fault_gets_a_caret_and_an_example() {
    let error = |query: &str| query.parse::<Query>().unwrap_err();
    let expected = indoc! {"
        expected `)`, but the text ends
          spójnik < (fno
                        ^
        for example: zdanie < (fw < fzd) [< fl | !< fw]"};
    assert_eq!(error("spójnik < (fno").to_string(), expected);
    for (query, at, cause) in [
        ("", 0, "expected a label"),
        ("fno <<< fw", 4, "expected a relation"),
        ("fno fw", 4, "expected a relation"),
        ("fno < /(/", 6, "unclosed group"),
        ("lema:kot", 0, "the fields are"),
        ("problem:odd", 8, "the kinds of problem are"),
        ("fno < cat:S/", 12, "expected a category"),
        ("fno[dop", 7, "expected `,` or `]`"),
        (&"(".repeat(9_000), 201, "levels of nesting"),
    ] {
        assert!(error(query).at == at && error(query).message.contains(cause), "{}", error(query));
    }
}

#[test]
fn every_query_in_the_docs_is_valid() {
    let page = include_str!("../../../docs/queries.md");
    let examples = page.lines().filter_map(|line| {
        line.strip_prefix("plccg search '")?.split_once("' ").map(|(query, _)| query)
    });
    assert!(examples.map(str::parse).collect::<Result<Vec<Query>, _>>().unwrap().len() > 5);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_query_panics(text in r#"(fno|__|cat:|rule:|dep:|word:|not |and |[ <>.,$#!&|()\[\]{}/\\'"=żS]){0,10}"#) {
        match text.parse::<Query>() {
            Ok(query) => prop_assert!(query.search(&SURVEY, &Notes::new()).len() <= 1),
            Err(error) => prop_assert!(error.to_string().contains('^')),
        }
    }
}
