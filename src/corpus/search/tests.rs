use std::sync::LazyLock;

use indoc::indoc;
use itertools::Itertools;
use proptest::prelude::*;

use crate::{
    convert::{Flags, tests::sentence},
    corpus::{search::Found, survey::Survey},
    notes::Notes,
    query::{Query, TooMuchWork},
    testing::{seeded, survey_of},
    treebank::conllu,
    work::Work,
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

fn search(survey: &Survey, query: &str) -> Result<Found, TooMuchWork> {
    survey.search(&query.parse().unwrap(), &Notes::new(), &Work::default())
}

/// Checks the words of each node that matches; `-` is no match.
#[track_caller]
fn check(query: &str, expected: &str) {
    let spans = SURVEY.matches(&query.parse::<Query>().unwrap(), &Notes::new(), 0);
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
fn brackets_hold_relations_or_features_with_or_without_a_space() {
    for query in ["fno[> fw]", "fno[>fw]", "fno[ > fw ]", "fno[[> fw]]", "fno[(> fw)]", "fno(>fw)"]
    {
        check(query, "Stary kot; mysz, która śpi; która");
    }
    check("fno[!> fw]", "kot; mysz");
    check("fno[$ fpt|.fzd]", "kot; mysz");
    check("fno[, fpt]", "kot");
    check("fl[?< fzd]", "dziś");
    check("fl[: fzd]", "dziś");
    check("/^fp/[== fps]", "dziś");
    check("fno[bier][> fw]", "mysz, która śpi");
    check("fno < fpt [> fl || > fw]", "Stary kot");

    check("rule:lex&cat:NO[. lemma:gonić]", "kot");
}

#[test]
fn relations_and_names_need_no_spaces() {
    check("fw<<,fpt", "Stary kot");
    check("zdanie<3fl", "Stary kot goni dziś mysz, która śpi");
    check("fw!<<fzd.ff", "Stary kot; która");
    check("lemma:kot.lemma:gonić", "kot");
    check("word:kot..fzd", "kot");
    check("word:kot=a?<fzd", "kot");
    check("word:,=a.fw", ",");
    check("rule:lex>rule:<B", "goni; dziś");
    check("cat:NO=a.lemma:gonić", "Stary kot; kot");
    check("fl==fl", "dziś");
}

#[test]
fn children_by_number() {
    check("__ >2 zdanie", "goni; śpi");
    check("__ >-2 zdanie", "dziś; która");
    check("__ > -2 zdanie", "dziś; która");
    check("zdanie < 2 ff <-1 ff", "która śpi");
    check("zdanie <5 __", "-");
    check("fw >` zdanie", "mysz, która śpi");
    check("zdanie <... { fw ; (ff < śpi) }", "która śpi");
    check("zdanie <... { fw }", "-");
    check("dep:_ >2 lemma:gonić", "dziś");
    check("rule:lex >2 rule:<B", "dziś");
}

#[test]
fn a_number_with_no_node_after_it_is_a_word() {
    let survey =
        survey_of(&[sentence("(fno (*fno 2/2/subst) (fno 3D/3D/subst))")], Flags::default());
    for query in ["fno < 2", "fno<2", "fno < 2 and fno", "fno < 2 !< x", "fno < 3D", "fno < 2=a"] {
        assert_eq!(search(&survey, query).unwrap().sentences, [0], "{query}");
    }
}

#[test]
fn chains() {
    check("fw <<, fpt", "Stary kot");
    check("fw <<, kot", "-");
    check("fw <<- śpi", "mysz, która śpi");
    check("ff >>` fw", "śpi");
    check("fw <<: word:_", "która");
    check("__ >>: fl", "dziś");
    check("fzd <<< /^[kf]/ !<<< fw", ", która śpi");
    check("fw <+(fno) fpt|fzd", "Stary kot; mysz, która śpi");
    check("fw <+(fno) przec", "-");
    check("fw <+[fno|fzd] przec", "mysz, która śpi");
    check("word:_ >+(!fno) fzd", ",; śpi");
    check("fw .+(ff|fl) fw", "Stary kot");
    check("fw .+(ff) fw", "-");
    check("fw ,+/^f[fl]/ fw", "mysz, która śpi");
    check("dep:_ >+(dep:adjunct) lemma:kot", "Stary");
}

#[test]
fn the_same_node_the_root_and_other_patterns() {
    check("/^fp/ == !fpt", "dziś");
    check("fl|fps <= fps", "dziś");
    check("ff > _ROOT_", "goni");
    check("fl : (fzd < przec)", "dziś");
    check("fl : fzd < przec", "-");
    check("fl !: fpm", "dziś");
    check("(fl < fps) | (fw << fpt)", "Stary kot; dziś");
    check("fl | fpt", "Stary; dziś");
    check("__ <: (fps | fpm)", "dziś");
}

#[test]
fn an_at_sign_leaves_out_annotations() {
    let tree = sentence("(S (NP-SBJ-1 a/a/x) (*VP b/b/x) (-NONE- c/c/x) (NPS d/d/x))");
    let survey = survey_of(&[tree], Flags::default());
    let count = |query: &str| {
        survey
            .matches(&query.parse::<Query>().unwrap(), &Notes::new(), 0)
            .map_or(0, |spans| spans.len())
    };
    let queries = ["NP", "@NP", "@VP|NP", "@/SBJ/", "@-NONE-", "!@NP > S", "@NP&dep:_"];
    assert_eq!(queries.map(count), [0, 1, 2, 0, 1, 3, 1]);
}

#[test]
fn references() {
    check("__ <, fno=a <- =a > zdanie", "Stary kot; mysz, która śpi; która");
    check("zdanie < fw=a < (fw !== =a)", "Stary kot goni dziś mysz, która śpi");
    check("__=a > ~a", "kot; mysz");
    check("fw=a : (ff , =a . fl)", "Stary kot");
    check("fno [< fpt=a | < fzd=a] <, =a", "Stary kot");
    check("fno [< fpt=a | < fzd] !<, =a", "mysz, która śpi");
    check("dep:_=a >> (__ << (~a !== =a)) == dep:subj", "kot; która");
    check("rule:lex=a > ~a", "kot; goni");
}

/// Each match's named words, with `-` for a missing node.
fn named(query: &str) -> Vec<String> {
    let words =
        |span: Option<_>| span.map_or("-".into(), |span| SURVEY.sentences[0].tree.text(span));
    let parsed = query.parse::<Query>().unwrap();
    let matches = SURVEY
        .with_candidate(&parsed, &Notes::new(), 0, |candidate| parsed.named(candidate))
        .unwrap();
    matches.into_iter().map(|spans| spans.into_iter().map(words).join(" + ")).collect()
}

#[test]
fn named_nodes_come_in_their_combinations() {
    assert_eq!(named("fw[subj]=s $ ff=v"), ["Stary kot + goni", "która + śpi"]);
    assert_eq!(named("ff=v ?$ fl=free"), ["goni + dziś", "śpi + -"]);
    assert_eq!(named("fno < fpt=a | < fzd=b"), ["- + , która śpi", "Stary + -"]);
    assert_eq!(named("dep:subj=s and fl=f and not fpm"), ["kot + dziś", "która + dziś"]);
    assert_eq!(named("fl=a or rule:<B=a"), ["goni dziś", "dziś"]);
}

#[test]
fn only_references_can_take_too_much_work() {
    let names = "__=a : __=b : __=c : __=d : __=e";
    assert_eq!(search(&SURVEY, names).unwrap().sentences, [0]);
    let error = search(&SURVEY, &format!("{names} : (=a . =b . =c . =d . =e)")).unwrap_err();
    assert!(error.to_string().contains("past the limit of 200000 steps"), "{error}");
}

#[test]
fn what_could_be_misread_is_refused() {
    for (query, at, cause) in [
        ("fno[dop > fw]", 4, "brackets of their own"),
        ("fno[dop, . fw]", 9, "brackets of their own"),
        ("fno[dop|bier]", 4, "a choice in"),
        ("fno[!dop]", 4, "name!=value"),
        ("fno:fw", 0, "needs a space"),
        ("dep:a:b", 5, "in quotes"),
        ("fno <0 fw", 4, "counted from 1"),
        ("fno <<<2 kot", 4, "take a number"),
        ("fno <+ fw", 7, "to pass through"),
        ("fno !?< fw", 5, "cannot be negated"),
        ("/(f)/#1%x", 5, "variable groups"),
        ("fno < ''", 6, "expected a label"),
        ("fno < =a", 7, "no node before"),
        ("fno < fw=a | < =a", 16, "no node before"),
        ("fno=a < fw=a", 11, "already names"),
        ("fno !< fw=a", 10, "under a negation"),
        ("not fw=a", 7, "under a negation"),
        ("fno=a < !=a", 9, "negate a relation"),
        ("fno=a|fw", 5, "after all the choices"),
        ("fno ?< fw=a < =a", 15, "is optional"),
        ("fno=a and fw < =a", 16, "another pattern"),
    ] {
        let error = query.parse::<Query>().unwrap_err();
        assert!(error.at == at && error.message.contains(cause), "{error}");
    }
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
        ("fno >>> fw", 6, "expected a label"),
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
    fn no_query_panics(text in r#"(fno|__|cat:|rule:|dep:|word:|not |and |=a|~a|<\+|<\.\.\.|[12?@:;`-]|[ <>.,$#!&|()\[\]{}/\\'"=żS]){0,10}"#) {
        match text.parse::<Query>() {
            Ok(query) => prop_assert!(SURVEY.search(&query, &Notes::new(), &Work::default()).unwrap().sentences.len() <= 1),
            Err(error) => prop_assert!(error.to_string().contains('^')),
        }
    }
}

#[test]
fn a_spaced_bar_keeps_its_released_meaning_with_a_warning() {
    let warns = |text: &str| text.parse::<Query>().unwrap().warning.is_some();
    assert_eq!(
        ["fno < fpt | fpm", "fno | fw < fpt", "fno < fpt|fpm"].map(warns),
        [true, true, false]
    );
}

/// The search of *Kto jest budzony*, in CoNLL-U.
fn in_rows(query: &str) -> Found {
    let words = "Kto/PRON:Number=Plur:Number[psor]=Sing:PronType=Int,Rel/3/nsubj:pass jest/AUX/3/aux budzony/VERB/0/root";
    search(&survey_of(&[conllu::tests::sentence(words)], Flags::default()), query).unwrap()
}

#[test]
fn universal_tags_features_and_subtypes_match_as_they_are_written() {
    for query in [
        "tag:PRON:Number=Plur",
        "tag:Number=Plur:PronType=Rel=name . AUX",
        "tag:PronType=Int,Rel",
        "tag:Number[psor]=Sing",
        "tag:PRON=Name",
        "PRON[PronType=Rel]",
        "PRON[Int,Number[psor]=Sing]",
        "@nsubj",
        "@dep:nsubj",
        "@'nsubj:pass'",
    ] {
        assert_eq!(in_rows(query), Found { sentences: vec![0], warnings: Vec::new() }, "{query}");
    }
    for query in [
        "tag:PRON:Number=Sing",
        "PRON[PronType!=Rel]",
        "AUX[Case=Nom]",
        "iobj",
        "lemma:kot",
        "rule:TC",
        "cat:PP",
    ] {
        assert_eq!(in_rows(query), Found { sentences: vec![], warnings: vec![] }, "{query}");
    }
}

#[test]
fn a_name_that_nothing_can_match_gets_a_warning() {
    for (query, expected) in [
        ("nsbj", "no phrase or word is `nsbj` in this treebank"),
        ("root !< dobj", "no phrase or word is `dobj` in this treebank"),
        ("nsubj", "no phrase or word is `nsubj`; with `@` in front it matches `nsubj:pass`"),
        ("dep:subj", "no dependency is `subj` in this treebank"),
        ("tag:pron", "no tag has the field `pron`; the treebank has `PRON`"),
        ("tag:PRON:Number=plur", "no tag has the field `Number`; the treebank has `Number=Plur`"),
        ("PRON[number=Plur]", "no phrase has the feature `number`; the treebank has `Number`"),
        ("PRON[Number=Plural]", "no feature has the value `Plural` in this treebank"),
        ("PRON[Number=Rel]", "no phrase has `Number=Rel` in this treebank"),
        ("aux[Number=Plur]", "no phrase with features is `aux` in this treebank"),
        ("lemma:Jest", "no lemma is `Jest`; the treebank has `jest`"),
        ("rule:>Z", "no rule is `>Z` in this treebank"),
        ("cat:S|np", "no category has `np`; the treebank has `NP`"),
    ] {
        assert_eq!(in_rows(query).warnings, [expected]);
    }
}
