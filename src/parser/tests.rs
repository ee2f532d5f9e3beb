use itertools::Itertools;
use rayon::prelude::*;

use super::{model::tests::STATISTICAL, *};
use crate::{
    convert::{Flags, tests::sentence},
    grammar::{Claim, verify},
    testing::{REBUILT, SAMPLE, assert_doc_is_current, survey, survey_of},
    treebank::Sentence,
};

fn exact(sentences: &[Sentence], flags: Flags) -> Parser {
    Parser::Exact(Grammar::of(&survey_of(sentences, flags)).into())
}

pub(super) fn parse(parser: &Parser, text: &str) -> Parse {
    parser.parse(&parser.utterance("t", text), &Request::with_alternatives(30), &Work::default())
}

/// Every analysis verifies and type-checks, and the chart knew its dependencies without reducing it.
pub(super) fn assert_sound(parse: &Parse) {
    let known = extract::all_dependencies(parse.chart.as_ref().unwrap());
    for (analysis, _) in &parse.analyses {
        let analysis = analysis.expect_ccg();
        assert_eq!(verify(&Claim::from(analysis.derivation())), Ok(()));
        assert!(analysis.term().type_check().unwrap().is_atomic());
        let dependencies = analysis.dependencies().unwrap();
        assert!(dependencies.iter().map(|arc| arc.dependent).eq(0..parse.utterance.tokens.len()));
        assert!(dependencies.iter().all(|arc| known.contains(arc)), "{}", parse.utterance.text);
    }
    assert!(parse.analyses.iter().is_sorted_by(|a, b| a.1 <= b.1));
}

#[test]
fn a_treebanks_grammar_finds_each_of_its_own_analyses() {
    for flags in ["normal", "no-sets,no-mods", "refined", "no-mods,refined", "no-sets,refined"] {
        let survey = survey_of(&SAMPLE, flags.parse().unwrap());
        let parser = Parser::Exact(Grammar::of(&survey).into());
        for (sentence, document) in
            SAMPLE.iter().zip((0..).map_while(|index| survey.document(index))).take(66)
        {
            let parse = parse(&parser, &sentence.text);
            assert_sound(&parse);
            let found = extract::all_dependencies(parse.chart.as_ref().unwrap());
            let has_all = document.heads.iter().all(|arc| found.contains(arc));
            assert!(has_all, "{flags}: {}", sentence.text);
        }
    }
}

#[test]
fn the_refined_grammar_still_rejects_what_it_has_to() {
    let clause =
        |verb: &str, rest: &str| format!("(zdanie (*ff (fwe (formaczas {verb}//fin))) {rest})");
    let sit = clause("siedzę", "");
    let write = clause("piszę", "(fw (fno[bier,mnż,poj,3] list))");
    let mut treebank = SAMPLE.clone();
    treebank.push(sentence(&format!("(zdanie {sit} (*spójnik i) {write})")));
    let parser = exact(&treebank, Flags::default().refined());
    for good in [
        "Siedzę i piszę list",
        "Mały kot pije mleko.",
        "Ola czyta nową książkę.",
        "Kot nie pije mleka.",
        "Ola chce czytać książkę.",
    ] {
        assert!(parse(&parser, good).failure.is_none(), "{good}");
    }
    let wrong_case =
        ["Kot pije mlekiem.", "Kot pije mleka.", "Żółw nie pije mleko.", "Ola czeka na ogrodzie."];
    let wrong_agreement = [
        "Mały Ola śpi.",
        "Ola czyta stary książkę.",
        "Koty śpi.",
        "Ola wypił mleko.",
        "Ola jest głodny.",
    ];
    let wrong_form = ["Piszę i list siedzę", "Kot chce śpi.", "Kot, którą pije mleko, śpi."];
    for bad in [&wrong_case[..], &wrong_agreement, &wrong_form].concat() {
        let failure = parse(&parser, bad).failure.unwrap_or_else(|| panic!("{bad}"));
        assert!(!failure.summary().contains("not in the lexicon"), "{bad}");
    }
}

#[test]
fn a_modifier_takes_only_an_item_one_order_below_it() {
    let adverb = "(fno (fpt (fps bardzo) (*fpt mały)) (*fno kot))";
    let parser =
        exact(&[sentence(adverb), sentence("(fno (*fno dom) (fw (fno kot)))")], Flags::default());
    assert!(parse(&parser, "bardzo mały kot").failure.is_none());
    let head = sentence("(zdanie (*ff jest) (fw (zdanie (ff kot))))");
    let parser = exact(&[sentence(adverb), head], Flags::default());
    // *jest* is S|S as *mały* is, but no modifier.
    assert!(parse(&parser, "jest kot").failure.is_none());
    assert!(parse(&parser, "bardzo jest kot").failure.is_some());
}

#[test]
fn spurious_ambiguity_is_one_analysis_and_real_ambiguity_several() {
    let parser = exact(&SAMPLE, Flags::default().refined());
    assert_eq!(parse(&parser, "Ola czyta głośno książkę.").analyses.len(), 1);
    let with = |parent: &str| format!("({parent} (fpm (*przyimek z) (fno kotem)))");
    let attachments = [
        format!("(zdanie (*ff widzę) (fw (fno psa)) {})", with("fl")),
        format!("(zdanie (*ff widzę) (fw {}))", with("fno (*fno psa)")),
    ];
    let parser = exact(&attachments.map(|text| sentence(&text)), Flags::default());
    assert_eq!(parse(&parser, "widzę psa z kotem").analyses.len(), 2);
}

#[test]
fn a_failure_names_the_word_or_the_feature_and_gives_its_fragments() {
    let parser = exact(&SAMPLE, Flags::default());
    let failure = |text| parse(&parser, text).failure.unwrap();
    let summary = |text| failure(text).summary();
    assert_eq!(summary("Mały jeż śpi."), "“jeż” is not in the lexicon");
    assert!(summary("Ola czeka na ogrodzie.").contains("the case is locative, not accusative"));
    assert!(summary("Mały kot").starts_with("the words make NO[mian,mzw,poj,3], and not S"));
    let fragments = failure("Mały kot jeż").fragments;
    let spans = fragments.iter().map(|(span, found)| (span.to, found.is_some())).collect_vec();
    assert_eq!(spans, [(2, true), (3, false)]);
}

#[test]
fn leave_one_out_knows_only_the_other_sentences() {
    let tree = |subject: &str, verb: &str, label: &str| {
        sentence(&format!("(zdanie (fw[{label}] (fno {subject})) (*ff {verb}))"))
    };
    let corpus = [
        tree("kot", "śpi", "subj"),
        tree("Kot", "je", "subj"),
        tree("pies", "śpi", "subj"),
        tree("żółw", "śpi", "np"),
    ];
    let scores = leave_one_out::leave_one_out(&survey_of(&corpus, Flags::default()));
    // Only the first has both words elsewhere, and *kot* comes out as a subject and as an object.
    assert_eq!((scores.sentences, scores.parsed), (4, 1));
    assert_eq!(
        [scores.lp.round(), scores.lr, scores.up, scores.ur].map(|score| score.to_string()),
        ["67", "100", "100", "100"]
    );
}

#[test]
fn long_or_ambiguous_sentences_meet_a_limit_with_a_message() {
    let too_long = parse(&STATISTICAL, &"kot ".repeat(5_000)).failure.unwrap();
    assert!(too_long.summary().contains("150 tokens") && too_long.dependencies.len() == 5_000);
    let ambiguous = exact(
        &[sentence("(zdanie (fl a) (*ff a) (fl a))"), sentence("(zdanie (*ff a) (fw (zdanie a)))")],
        Flags::default(),
    );
    assert!(
        parse(&ambiguous, &"a ".repeat(80)).failure.unwrap().summary().contains("past the limit")
    );
}

#[test]
fn conllu_gives_tags_spaces_and_its_faults() {
    let file = "# sent_id = a\n1-2\tSpałem\t_\t_\t_\n1\tSpał\tspać\t_\tpraet\t_\t0\n2\tem\t_\t_\t_\n\n1\tKot\t_\t_\t_\n3\tśpi\t_\t_\t_\n\n1 Kot";
    let read = STATISTICAL.utterances(file, Layout::Lines);
    let first = read[0].as_ref().unwrap();
    assert_eq!(
        (&*first.id, &*first.text, &*first.tokens[0].tag, &*first.tokens[1].tag),
        ("a", "Spałem", "praet", "")
    );
    let faults =
        read[1..].iter().map(|result| result.as_ref().unwrap_err().0.to_string()).collect_vec();
    assert_eq!(faults[0], "line 7, column 1: token 2 is expected here, and not `3`");
    assert!(faults[1].starts_with("line 9, column 1: a token has ten columns"));
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_has_the_leave_one_out_figures_of_the_docs() {
    let versions = [
        ("normal", 8.09, "7.15% | 85.13 | 96.32 | 90.11 | 98.36"),
        ("no-sets", 7.40, "6.55% | 86.78 | 96.56 | 91.36 | 98.46"),
        ("no-mods", 3.16, "2.67% | 96.46 | 97.87 | 98.12 | 98.48"),
        ("no-sets no-mods", 3.11, "2.61% | 97.08 | 98.09 | 98.45 | 98.82"),
    ];
    let row = |(flags, independent, thesis): (&str, f64, &str)| {
        let leave_one_out::LeaveOneOut { coverage, lp, lr, up, ur, stopped, .. } =
            leave_one_out::leave_one_out(&survey(flags.parse().unwrap()));
        assert!((coverage - independent).abs() < 0.5 && stopped == 0);
        format!(
            "| {flags} | {coverage:.2}% | {lp:.2} | {lr:.2} | {up:.2} | {ur:.2} |\n| *in the thesis* | {thesis} |\n"
        )
    };
    let header = "| Version | Coverage | LP | LR | UP | UR |\n|---|--:|--:|--:|--:|--:|\n";
    let table = header.to_owned() + &versions.map(row).concat();
    assert_doc_is_current("docs/parsing.md", "leave-one-out", &table);
    assert!(leave_one_out::leave_one_out(&survey(Flags::default().refined())).coverage >= 15.0);
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_grammar_rejects_wrong_case_and_agreement_when_refined() {
    let parser = exact(&REBUILT, Flags::default().refined());
    let pairs = [
        ("Nowy dom stoi.", "Nowa dom stoi."),
        ("Kobieta przyszła.", "Kobieta przyszedł."),
        ("Nowa kobieta dziś przyszła.", "Nowy dziś kobieta przyszła."),
        ("Policja szuka ludzi.", "Policja szukają ludzi."),
        ("Policja zatrzymała kobietę.", "Policja zatrzymała domem."),
        ("Wracam do domu.", "Wracam do domem."),
    ];
    for (good, bad) in pairs {
        assert!(parse(&parser, good).failure.is_none(), "{good}");
        let failure = parse(&parser, bad).failure.expect(bad);
        assert!(!failure.summary().contains("lexicon"), "{bad}");
    }
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_charts_know_the_dependencies_of_their_analyses() {
    for flags in [Flags::default(), Flags::default().refined()] {
        let parser = exact(&REBUILT, flags);
        let short =
            REBUILT.par_iter().step_by(5).filter(|sentence| sentence.tree.tokens().len() <= 9);
        short.for_each(|sentence| {
            let request = Request::with_alternatives(9);
            let parse = parser.parse(&sentence.into(), &request, &Work::default());
            assert!(parse.failure.is_none(), "{}", sentence.id);
            assert_sound(&parse);
        });
    }
}
