use std::collections::HashMap;

use itertools::iproduct;

use super::{Graph, Replay, Type, categories, categories::Dialect, replay::Outcome, rules::Schema};
use crate::{
    convert::{Flag, Flags},
    document::Document,
    grammar::{Category, Direction, rules, textbook::RuleSet},
    parser::{Parser, Request, textbook::Lexicon},
    testing::{SAMPLE, data, real_sentences, sentences},
    treebank::{Sentence, Source},
    work::Work,
};

const SAME: Outcome = Outcome { has_same_categories: true, has_same_meaning: true };

fn unified(a: &str, b: &str) -> String {
    let mut graph = Graph::default();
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
    let mut graph = Graph::default();
    let rule = schema.add_to(&mut graph, &Dialect::PlCcg).unwrap();
    let signs = daughters.map(|category| {
        let category = categories::encode(&mut graph, category, &Dialect::PlCcg);
        graph.add(Type::TOP, [("CAT", category)])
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
            assert_eq!(
                by_unification(&Schema::Apply { direction, slot, of }, daughters),
                expected,
                "{daughters:?}"
            );
        }
        let passed = vec![categories::kind(operand)];
        let found =
            by_unification(&Schema::Compose { direction, mode: "double", passed }, daughters);
        assert_eq!(found, rules::compose(direction, functor, operand, 1).ok(), "{daughters:?}");
    }
    assert_eq!(joined, 18);
}

fn assert_replayed(sentences: &[Sentence]) {
    let refined = [Flags::default(), Flags::default().with(Flag::NoSets, true)].map(Flags::refined);
    for (flags, sentence) in
        iproduct!(Flags::thesis_versions().into_iter().chain(refined), sentences)
    {
        let document = Document::of(sentence.clone(), flags).unwrap();
        assert_eq!(Replay::new(&document).outcome(), Ok(SAME), "{} {flags}", sentence.id);
    }
}

#[test]
fn the_sample_comes_out_the_same_by_unification() {
    assert_replayed(&SAMPLE);
}

#[test]
fn a_wrong_category_in_a_word_is_found_out() {
    let sentence = &SAMPLE[0];
    let mut document = Document::of(sentence.clone(), Flags::default()).unwrap();
    document.analysis.first_entry_mut().category = "NO|NO".parse().unwrap();
    assert_ne!(Replay::new(&document).outcome(), Ok(SAME));
}

#[test]
fn the_lexicons_examples_have_the_same_meaning_by_unification() {
    for name in ["english", "polish"] {
        let lexicon = Lexicon::load(name.as_ref()).unwrap();
        let examples = lexicon.examples.clone();
        let parser = Parser::Textbook(lexicon.into(), RuleSet::default());
        for text in examples {
            let request = Request { alternatives: 2, ..Request::default() };
            let parse = parser.parse(&parser.utterance("", &text), &request, &Work::default());
            assert!(!parse.analyses.is_empty());
            for document in (0..).map_while(|rank| parse.document(rank)) {
                assert_eq!(Replay::new(&document).outcome(), Ok(SAME), "{text}");
            }
        }
    }
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_comes_out_the_same_by_unification() {
    assert_replayed(&real_sentences());
    for sentence in sentences(Source::Path(data("english.auto"))) {
        let document = Document::of(sentence.clone(), Flags::default()).unwrap();
        assert_eq!(Replay::new(&document).outcome(), Ok(SAME), "{}", sentence.id);
    }
}
