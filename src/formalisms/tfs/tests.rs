use std::collections::HashMap;

use itertools::iproduct;
use smallvec::smallvec;

use super::{
    FeatureGraph, Replay, ReplayOutcome, StructureType,
    categories::{self, FeatureScheme},
    check::is_meaning_of,
    replay::ReplayFailure,
    rules::Schema,
};
use crate::{
    analysis::AnyAnalysis,
    convert::{Flag, Flags, Method},
    document::Document,
    formalisms::testing::{WRONG, as_imported, imported},
    grammar::{Builder, Category, Direction, Feature, Rule, rules, textbook::RuleSet},
    parser::{Parser, Request, textbook::Lexicon},
    semantics::{Analysis, Label},
    testing::{SAMPLE, data, real_sentences, sentences},
    treebank::{Sentence, Source},
    work::Work,
};

fn unified(a: &str, b: &str) -> String {
    let mut graph = FeatureGraph::default();
    let [a, b] = [a, b].map(|text| graph.read(text, &mut HashMap::new()));
    let text =
        graph.unify(a, b).map_or_else(|clash| clash.to_string(), |()| graph.tdl(graph.resolve(a)));
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn unification_shares_structure_and_says_where_it_fails() {
    assert_eq!(
        unified("[ 1ST #x, 2ND #x ]", "[ 1ST rightward, 2ND leftward & [ MODE dot ] ]"),
        "[ 1ST #1 & bar & [ MODE dot ], 2ND #1 ]"
    );
    assert_eq!(
        unified("[ 1ST #x, 2ND #x ]", "[ 1ST [ MODE star ], 2ND [ MODE dot ] ]"),
        "at 2ND|MODE, star and dot have no common subtype"
    );
    assert_eq!(
        unified("[ 1ST #x, 2ND #x ]", "[ 1ST #y, 2ND [ 1ST #y ] ]"),
        "the result would contain itself"
    );
    assert!(unified("< slash >", "< slash, bar >").contains("*null* and *cons*"));
}

/// What a rule's structure makes of two categories, with its open values numbered.
fn by_unification(schema: &Schema, daughters: [Category; 2]) -> Option<Category> {
    let mut graph = FeatureGraph::default();
    let rule = schema.add_to(&mut graph, &FeatureScheme::PlCcg).unwrap();
    let signs = daughters.map(|category| {
        let category = categories::encode(&mut graph, category, &FeatureScheme::PlCcg);
        graph.add(StructureType::TOP, [("CAT", category)])
    });
    let signs = graph.list(&signs);
    graph.unify(graph.get(rule, "DTRS").unwrap(), signs).ok()?;
    categories::decode(&graph, graph.get(rule, "CAT")?, &mut Vec::new())
}

#[test]
fn a_pair_unifies_just_where_the_rules_join_it() {
    let categories = [
        "NO[mian]",
        "NO[bier]",
        "'się'",
        "'nie'",
        "S",
        "S/NO[bier]",
        "S|NO[bier]",
        r"S\'się'",
        "S||S",
        r"S\\S",
        "S|S",
        "S{|NO[mian],/NO[bier]}",
        r"S{|NO[mian],|PM,\'nie'}",
        "S|(S|NO[bier])",
        "S/(S||S)",
    ]
    .map(|text| text.parse::<Category>().unwrap());
    let mut joined = 0;
    for (functor, operand, direction) in iproduct!(categories, categories, Direction::BOTH) {
        let daughters = direction.functor_first(functor, operand).into();
        let of = functor.slots().len();
        for slot in 0..of {
            let expected = rules::apply(direction, functor, slot, operand).ok();
            if expected.is_some() {
                joined += 1;
            }
            let found = by_unification(&Schema::Apply { direction, slot, of }, daughters);
            assert_eq!(found, expected, "{daughters:?}");
        }
        let passed = vec![categories::kind(operand)];
        let found =
            by_unification(&Schema::Compose { direction, mode: "double", passed }, daughters);
        assert_eq!(found, rules::compose(direction, functor, operand, 1).ok(), "{daughters:?}");
    }
    assert_eq!(joined, 18);
}

fn outcome_of(document: &Document) -> ReplayOutcome {
    ReplayOutcome::of(document, document.analysis.expect_ccg())
}

fn assert_replayed(sentences: &[Sentence]) {
    let refined = [Flags::default(), Flags::default().with(Flag::NoSets, true)].map(Flags::refined);
    for (flags, sentence) in
        iproduct!(Flags::thesis_versions().into_iter().chain(refined), sentences)
    {
        let document = Document::convert(sentence.clone(), &flags.into()).unwrap();
        let outcome = outcome_of(&document);
        assert_eq!(outcome.failure(), None, "{} {flags}", sentence.id);
        assert_eq!(outcome.steps.assumed, document.analysis.expect_ccg().changes().count());
    }
}

#[test]
fn the_sample_comes_out_the_same_by_unification() {
    assert_replayed(&SAMPLE);
}

/// *Ola śpi.*
fn first_sample() -> Document {
    Document::convert(SAMPLE[0].clone(), &Method::default()).unwrap()
}

/// The same sentence, whose subject has another category and the term that it had.
fn with_subject(category: Category, is_in_derivation: bool) -> Document {
    let mut document = first_sample();
    let analysis = document.analysis.expect_ccg();
    let mut words: Vec<_> = analysis.words().zip(analysis.entries().cloned()).collect();
    words[0].1.category = category;
    let mut derivation = analysis.derivation().clone();
    if is_in_derivation {
        let mut builder = Builder::default();
        for node in derivation.ids().map(|id| &derivation[id]) {
            match node.rule() {
                Rule::Lexical => builder.word(words[node.span().from].1.category),
                rule => builder.record(rule, node.slot(), node.category()).unwrap(),
            };
        }
        derivation = builder.finish().unwrap();
    }
    document.analysis = AnyAnalysis::Ccg(Analysis::new(derivation, words, Vec::new()));
    assert_eq!(document.analysis.dependencies().unwrap(), document.heads);
    document
}

#[test]
fn a_word_in_the_wrong_case_fails_by_its_category_though_its_term_is_the_same() {
    let right = first_sample().analysis.entries().next().unwrap().category;
    let wrong = right
        .map_features(|_, at, value| if at == 0 { Feature::Value("other".into()) } else { value });
    assert_eq!(outcome_of(&with_subject(right, true)).failure(), None);

    let in_the_entry = outcome_of(&with_subject(wrong, false));
    assert!(in_the_entry.has_same_meaning && !in_the_entry.has_same_categories());
    assert_eq!(in_the_entry.fault.unwrap().cause, ReplayFailure::OtherEntry(wrong));

    let in_both = outcome_of(&with_subject(wrong, true));
    assert_eq!(in_both.steps.to_string(), "1 proved, 0 assumed, 1 unexplained");
    let failure = in_both.failure().unwrap();
    assert!(failure.starts_with("words 1 to 2: < does not give S"), "{failure}");
    assert!(failure.contains("|CASE, ") && failure.contains("\"other\""), "{failure}");
}

#[test]
fn a_wrong_term_fails_by_its_meaning_though_its_category_is_the_same() {
    let mut document = first_sample();
    let analysis = document.analysis.expect_ccg();
    let mut words: Vec<_> = analysis.words().zip(analysis.entries().cloned()).collect();
    words[1].1.labels = smallvec![Label::COMP];
    let derivation = analysis.derivation().clone();
    document.analysis = AnyAnalysis::Ccg(Analysis::new(derivation, words, Vec::new()));
    let outcome = outcome_of(&document);
    assert!(outcome.has_same_categories() && !outcome.has_same_meaning);
    assert!(outcome.verdict().contains("does not give the derivation's meaning"));
}

#[test]
fn a_logical_form_with_its_arguments_swapped_is_another_meaning() {
    let [plain, swapped] =
        [r"NP (S\NP)/NP NP >:S\NP <:S", r"NP (S/NP)\NP <:S/NP NP >:S"].map(imported);
    let term = Replay::new(plain.analysis.expect_ccg(), &plain.origin).meaning().unwrap();
    assert!(is_meaning_of(&term, plain.analysis.expect_ccg(), &plain.heads));
    assert!(!is_meaning_of(&term, swapped.analysis.expect_ccg(), &swapped.heads));
}

#[test]
fn an_imported_multiset_has_one_meaning_in_whichever_order_it_is_filled() {
    for sentence in SAMPLE.iter() {
        let converted = Document::convert(sentence.clone(), &Method::default()).unwrap();
        let document = as_imported(converted.analysis.expect_ccg().derivation());
        assert_eq!(outcome_of(&document).failure(), None, "{}", sentence.id);
    }
}

#[test]
fn a_step_that_does_not_hold_is_unexplained_and_fails_both_checks() {
    for (text, complaint) in WRONG {
        let outcome = outcome_of(&imported(text));
        assert!(!outcome.has_same_categories() && !outcome.has_same_meaning, "{text}");
        assert_eq!((outcome.steps.assumed, outcome.steps.unexplained), (0, 1), "{text}");
        assert!(outcome.verdict().contains(complaint), "{}", outcome.verdict());
    }
    let cause = |text| outcome_of(&imported(text)).fault.unwrap().cause;
    assert_eq!(
        ["NP PP ?:S", r"NP S\NP <:PP"].map(cause),
        [ReplayFailure::NoRule, ReplayFailure::OtherResult]
    );
    assert!(matches!(cause(r"PP S\NP <:S"), ReplayFailure::Clash(_)));
}

#[test]
fn only_a_general_rule_proves_a_step() {
    let cases = [
        (r"NP >T:S/(S\NP) (S\NP)/NP >B:S/NP", "2 proved, 0 assumed,"),
        ("(A/B)/C B/C >S:A/C", "1 proved, 0 assumed,"),
        ("S||S ||:S/S S >:S", "2 proved, 0 assumed,"),
        (r"NP conj NP conj:NP\NP <:NP", "2 proved, 0 assumed,"),
        (r"NP ',' NP conj:NP\NP <:NP", "1 proved, 1 assumed (1 conj),"),
        ("conj N conj:N", "0 proved, 1 assumed (1 conj),"),
        (r"NP PP TC:NP\NP <:NP", "1 proved, 1 assumed (1 TC),"),
        ("',' N unary:NP punct:NP", "0 proved, 2 assumed (1 punct, 1 unary),"),
    ];
    for (text, expected) in cases {
        let outcome = outcome_of(&imported(text));
        assert_eq!(outcome.failure(), None, "{text}");
        assert!(outcome.steps.to_string().starts_with(expected), "{text}: {}", outcome.steps);
        assert_eq!(outcome.verdict().contains("given the assumed"), outcome.steps.assumed > 0);
    }
}

#[test]
fn the_lexicons_examples_have_the_same_meaning_by_unification() {
    for name in ["english", "polish"] {
        let lexicon = Lexicon::built_in(name).unwrap();
        let examples = lexicon.examples().map(str::to_owned).collect::<Vec<_>>();
        let parser = Parser::Textbook(lexicon.into(), RuleSet::default());
        for text in examples {
            let request = Request::with_alternatives(2);
            let parse = parser.parse(&parser.utterance("", &text), &request, &Work::default());
            assert!(!parse.analyses.is_empty());
            for document in (0..).map_while(|rank| parse.document(rank)) {
                assert_eq!(outcome_of(&document).failure(), None, "{text}");
            }
        }
    }
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_comes_out_the_same_by_unification() {
    assert_replayed(&real_sentences());
    for sentence in sentences(Source::Path(data("english.auto"))) {
        let document = Document::convert(sentence.clone(), &Method::default()).unwrap();
        assert_eq!(outcome_of(&document).failure(), None, "{}", sentence.id);
    }
}
