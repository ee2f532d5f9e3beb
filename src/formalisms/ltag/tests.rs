use std::sync::Arc;

use itertools::Itertools;

use super::{Level, LtagGrammar, derive::Address, evaluate, extract};
use crate::{
    convert::tests::sentence,
    testing::{SAMPLE, real_sentences, shared},
    treebank::{Sentence, Tree},
    work::Work,
};

/// Each word's family.
fn families(tree: &str) -> Vec<String> {
    extract(&sentence(tree).tree).words.iter().map(|word| word.family.to_string()).collect()
}

/// How many of a tree's phrases the best parse by its own grammar has.
fn matched_by_own_grammar(tree: &Tree) -> Option<usize> {
    evaluate::matched(&LtagGrammar::of([tree]), tree, &Work::default()).unwrap()
}

const AGREEING: &str = "(zdanie[rodzaj=żeń,liczba=poj]
    (fw[subj] (fno[mian,żeń,poj] Ola/Ola/f))
    (*ff[rodzaj=żeń,liczba=poj] piła/pić/f)
    (fw[np] (fno[bier,żeń,poj] kawę/kawa/acc)))";

#[test]
fn a_subject_agrees_through_variables_and_an_object_has_its_case_fixed() {
    assert_eq!(
        families(AGREEING),
        [
            "(fno[?c1,?g1,?n1] f◇)",
            "(zdanie[?g1,?n1] (fw fno↓[mian,?g1,?n1]) (ff[?g1,?n1] f◇) (fw fno↓[bier]))",
            "(fno[?c1,?g1,?n1] acc◇)"
        ]
    );
}

#[test]
fn an_adjunct_goes_to_the_head_or_the_phrase_or_between_complements() {
    let found = families("(zdanie (fl a) (fl b) (fw c) (fl d) (fw e) (fl f) (*ff g) (fl h))");
    let adjuncts = [1, 3, 5, 7].map(|word| &*found[word]);
    let expected = [
        "(zdanie (fl word◇) zdanie*)",
        "(fw (fl word◇) fw*)",
        "(ff (fl word◇) ff*)",
        "(ff ff* (fl word◇))",
    ];
    assert_eq!(adjuncts, expected);
    assert_eq!(
        families("(fno[mian] (*fno[mian] dom) (fno[dop] Oli))")[1],
        "(fno fno* (fno[dop] word◇))"
    );
}

#[test]
fn every_order_of_adjuncts_and_complements_is_rebuilt_and_parsed() {
    for (labels, head) in (0..5)
        .map(|_| ["fl", "fw", "zdanie", "x"])
        .multi_cartesian_product()
        .cartesian_product([0, 2, 5])
    {
        let mut parts =
            labels.iter().enumerate().map(|(nth, label)| format!("({label} w{nth})")).collect_vec();
        parts.insert(head, "(*ff v)".to_owned());
        let tree = sentence(&format!("(zdanie {})", parts.join(" "))).tree;
        assert!(extract(&tree).rebuilds(&tree), "{parts:?}");
        assert_eq!(matched_by_own_grammar(&tree), Some(7), "{parts:?}");
    }
}

#[test]
fn a_phrase_is_not_counted_twice_when_the_best_parse_is_chosen() {
    let tree = sentence("(fno (*fno (fpt a) (*fno b) (fno c)) (fno d))").tree;
    assert_eq!(matched_by_own_grammar(&tree), Some(6));
}

#[test]
fn a_tree_in_the_wrong_place_rebuilds_nothing() {
    let tree = sentence("(zdanie (fw (fno Kot)) (*ff pije) (fl dziś) (fw (fno mleko)))").tree;
    let moved = |word: usize, node| {
        let mut derivation = extract(&tree);
        derivation.words[word].target = Some(Address { word: 1, node });
        derivation.rebuilds(&tree)
    };
    // The verb's nodes are zdanie, fw, fno↓, ff, its anchor, fw and fno↓.
    assert_eq!([moved(2, 3), moved(2, 0), moved(0, 6), moved(0, 3)], [true, false, false, false]);
}

#[test]
fn a_wrong_label_level_or_source_or_a_missing_tree_is_not_rebuilt() {
    let tree = sentence("(zdanie (fw (fno Kot)) (*ff pije) (fl dziś))").tree;
    let right = extract(&tree);
    assert!(right.rebuilds(&tree));

    // These two still derive a whole tree, so it is the comparison that finds them out.
    let mut relabelled = right.clone();
    Arc::make_mut(&mut relabelled.words[2].family).nodes[2].label = "other".into();
    let mut deeper = right.clone();
    Arc::make_mut(&mut deeper.words[2].family).added = Some(Level::Foot);
    for derivation in [relabelled, deeper] {
        assert!(derivation.flattened().is_some() && !derivation.rebuilds(&tree));
    }
    assert!(!right.rebuilds(&sentence("(zdanie (fw (fno Kot)) (*ff pije (fl dziś)))").tree));

    // Without the subject a site stays open, and without the adjunct a word is missing.
    for missing in [0, 2] {
        let mut partial = right.clone();
        partial.order.retain(|&word| word != missing);
        assert!(partial.derived(usize::MAX).is_some() && !partial.rebuilds(&tree));
    }
}

#[test]
fn the_parser_keeps_to_case_and_agreement() {
    let masculine = "(zdanie[rodzaj=mos,liczba=poj] (fw[subj] (fno[mian,mos,poj] Jan/Jan/m)) (*ff[rodzaj=mos,liczba=poj] spał/spać/m))";
    let known = [AGREEING, masculine].map(|text| sentence(text).tree);
    let grammar = LtagGrammar::of(&known);
    let parses = |words: &str| {
        evaluate::matched(&grammar, &sentence(&format!("(x {words})")).tree, &Work::default())
            .unwrap()
            .is_some()
    };
    assert!(parses("Ola/Ola/f piła/pić/f kawę/kawa/acc") && parses("Jan/Jan/m spał/spać/m"));
    assert!(!parses("Ola/Ola/f spał/spać/m") && !parses("Ola/Ola/f piła/pić/f Jan/Jan/m"));
}

fn assert_rebuilt_and_parsed(sentences: &[Sentence]) -> LtagGrammar {
    sentences.iter().for_each(|sentence| {
        assert!(extract(&sentence.tree).rebuilds(&sentence.tree), "{}", sentence.id)
    });
    let grammar = LtagGrammar::of(sentences.iter().map(|sentence| &sentence.tree));
    let scores = evaluate::score(&grammar, &shared(sentences), &Work::default());
    assert_eq!(scores.parsed, sentences.len());
    assert!(scores.phrases_of_finished >= 100.0, "{scores:?}");
    grammar
}

#[test]
fn the_sample_is_rebuilt_and_parsed_and_its_families_are_exported() {
    let grammar = assert_rebuilt_and_parsed(&SAMPLE);
    let (initial, auxiliary) = grammar.family_counts();
    assert_eq!(grammar.export().count(), initial + auxiliary);
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_is_rebuilt_and_parsed() {
    assert_rebuilt_and_parsed(&real_sentences());
}
