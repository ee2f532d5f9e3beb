use itertools::Itertools;

use super::*;
use crate::{
    analysis::AnyAnalysis,
    convert::{Flag, Flags, Method, tests::sentence},
    document::Document,
    testing::{SAMPLE, assert_doc_is_current, survey},
    text::thousands,
};

/// Checks each problem's kind and words.
#[track_caller]
fn check(flags: &[Flag], tree: &str, expected: &str) {
    let flags: Flags = flags.iter().copied().collect();
    let document = Document::convert(sentence(tree), &flags.into()).unwrap();
    let tree = document.tree();
    let line = |problem: &Problem| format!("{}: {}", problem.kind.name(), tree.text(problem.span));
    assert_eq!(of(&document).iter().map(line).join("; "), expected);
}

#[test]
fn plain_sentences_have_none() {
    for sentence in &SAMPLE[..38] {
        check(&[], &sentence.to_string(), "");
    }
    check(&[], "(fzd[że] (przec ,) (*spójnik że) (zdanie (ff pada)))", "");
}

#[test]
fn heads_are_odd_among_phrases_but_not_in_word_forms_or_only_children() {
    check(&[], "(zdanie (fw (fno Kot)) (ff śpi))", "no-head: Kot śpi; content-word-atom: śpi");
    check(&[], "(zdanie (*ff Śpi) (*fw (fno kot)))", "several-heads: Śpi kot");
    check(&[], "(zdanie (^ff (formaczas Spał/spać/praet em/być/aglt)))", "");
    check(&[], "(formaczas *będzie/być/bedzie (*przyzlo spać/spać/inf))", "");
}

#[test]
fn an_unknown_label_is_reported_and_still_converts() {
    check(&[], "(zdanioid (zdanie (ff Pada)))", "unknown-label: Pada");
}

#[test]
fn punctuation_is_reported_on_the_word_that_takes_it() {
    let clause = "(fzd (przec ,) (*zdanie (fl dziś) (*ff pada)))";
    check(&[], clause, "punctuation-in-category: pada");
    let with_full_stop = "(wypowiedzenie (*zdanie (ff Pada)) (znakkonca .))";
    check(&[Flag::NoMods], with_full_stop, "punctuation-in-category: Pada");
}

#[test]
fn a_list_is_flat_from_three_conjuncts_on() {
    check(&[], "(fno (fno psy) (*spójnik i) (fno koty))", "");
    let list = "(fno (fno psy) (spójnik ,) (fno koty) (*spójnik i) (fno kury))";
    check(&[], list, "flat-enumeration: i");
    check(&[], "(zdanie (fw (fno Kot)) (*ff (fwe (fwe je) (*spójnik i) (fwe pije))))", "");
}

#[test]
fn only_a_content_word_is_odd_as_an_atom() {
    let surname = "(formarzecz Nowak/Nowak/subst ~-/-/interp ~Lis/Lis/subst)";
    check(&[], surname, "punctuation-in-category: Nowak; content-word-atom: Lis");
    check(&[], "(formaczas było/być/praet widać/widać/pred)", "");
}

#[test]
fn a_relative_pronoun_is_found_inside_a_prepositional_phrase_too() {
    let clause = "(fzd[wz(który,mnż/poj)] (zdanie (fl (fpm (*przyimek w) (fno którym/który/padj:sg:loc))) (*ff śpię)))";
    check(&[], clause, "relative-pronoun: którym");
    check(&[], &clause.replace("wz(który,mnż/poj)", "pz"), "");
}

#[test]
fn order_arguments_and_depth_have_their_thresholds() {
    let modifiers = |depth| "(fno (*fno a) (fl ".repeat(depth) + "z" + &"))".repeat(depth);
    check(&[], &modifiers(2), "");
    check(&[], &modifiers(3), "high-order: z");
    let arguments = |count| {
        format!("(zdanie (*ff v) {})", (0..count).map(|n| format!("(fw (fno[{n}] a))")).join(""))
    };
    check(&[], &arguments(5), "");
    check(&[], &arguments(6), "many-arguments: v");
    let nested = |depth| "(fno (*fno a) ".repeat(depth) + "(fno z)" + &")".repeat(depth);
    check(&[], &nested(11), "");
    check(&[], &nested(12), "great-depth: a z");
}

#[test]
fn slots_are_equal_only_if_their_features_are() {
    let two_nominatives = "(zdanie (fw (fno[mian] To)) (*ff jest) (fw (fno[mian] okno)))";
    check(&[], two_nominatives, "equal-slots: jest");
    check(&[], "(zdanie (fw (fno[mian] Kot)) (*ff ma) (fw (fno[bier] dom)))", "");
}

#[test]
fn a_conversion_that_breaks_a_promise_is_invalid() {
    let sentence = sentence("(zdanie (fw (fno Kot)) (*ff śpi))");
    let mut document = Document::convert(sentence, &Method::default()).unwrap();
    let AnyAnalysis::Ccg(analysis) = &mut document.analysis else { unreachable!() };
    analysis.first_entry_mut().order = 1;
    let problems = of(&document);
    assert_eq!((problems[0].kind, oddness(&problems)), (ProblemKind::Invalid, 100));
    let expected = "the term gives no dependencies: no word of order 0 lies at or under “Kot”";
    assert_eq!(problems[0].message, expected);
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_has_the_problems_that_the_docs_count() {
    let survey = survey(Flags::default());
    let counts = survey.problems.iter().flatten().counts_by(|problem| problem.kind);
    let row = |kind: ProblemKind| {
        let count = thousands(counts.get(&kind).copied().unwrap_or(0));
        let (name, severity, cause) = (kind.name(), kind.severity().name(), kind.cause().name());
        format!("| `{name}` | {severity} | {cause} | {} | {count} |\n", kind.summary())
    };
    let heading = "| Kind | Severity | Cause | What is odd | Count |\n|---|---|---|---|---|\n";
    let table = heading.to_owned() + &ProblemKind::ALL.map(row).concat();
    assert_doc_is_current("docs/problems.md", "kinds", &table);
}
