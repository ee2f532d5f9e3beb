use std::{collections::HashMap, fs, sync::Arc};

use itertools::Itertools;

use super::{find, warning};
use crate::{
    mending::corrections::{edit, wording},
    semantics::Label,
    testing::{ENGLISH, REBUILT, data, sentences},
    treebank::{Sentence, Source},
    work::Work,
};

const ONE_WRONG: &str = include_str!("../../../tests/fixtures/one-wrong.tree");

fn corpus(source: Source) -> Vec<Arc<Sentence>> {
    sentences(source).into_iter().map(Arc::new).collect()
}

#[test]
fn the_one_tree_that_is_unlike_the_others_comes_first_with_its_repair() {
    let corpus = corpus(Source::Bytes { name: "t.tree".into(), bytes: ONE_WRONG.into() });
    let first = &find(&corpus, &Work::default()).unwrap()[0];
    assert_eq!((&*first.sentence.id, &*first.sentence.tree.text(first.span)), ("wrong", "na Olę"));
    assert_eq!(
        first.proposal.iter().map(|arc| (arc.dependent, arc.head, arc.label)).collect_vec(),
        [(2, Some(1), Label::COMP)]
    );
    let counts = "With “czekać”, “na” is an adjunct only here, and a complement 11 times";
    assert!(first.message.contains(counts), "{}", first.message);
    assert!(first.inconsistencies[0].other.text.contains("czeka na"));
    assert!(warning(&corpus).unwrap().contains("most suspects are sound"));
}

#[test]
fn a_corpus_with_nothing_to_learn_from_has_no_suspects() {
    let one = Arc::new("(zdanie (fw[subj] (fno Ola)) (*ff śpi))".parse::<Sentence>().unwrap());
    for corpus in [vec![], vec![one], vec![Arc::new(ENGLISH[0].clone())]] {
        assert!(find(&corpus, &Work::default()).unwrap().is_empty());
    }
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_planted_errors_come_first_and_get_their_repairs() {
    let key = fs::read_to_string(data("planted.tsv")).unwrap();
    let is_planted = |id: &str| key.contains(&format!("{id}\t"));
    let sound: HashMap<_, _> =
        REBUILT.iter().map(|sentence| (&sentence.id, &sentence.tree)).collect();
    let corpus = corpus(Source::Path(data("planted.tar.gz")));
    let suspects = find(&corpus, &Work::default()).unwrap();

    let among = |first: usize| {
        suspects.iter().take(first).filter(|suspect| is_planted(&suspect.sentence.id)).collect_vec()
    };
    let found = among(corpus.len() / 10);
    let repair = |wrong: &Sentence| wording::changed_dependencies(&wrong.tree, sound[&wrong.id]);
    let repaired =
        found.iter().filter(|suspect| suspect.proposal == repair(&suspect.sentence)).count();
    let refused = suspects
        .iter()
        .filter(|suspect| edit::with_dependencies(&suspect.sentence, &suspect.proposal).is_err())
        .count();
    println!(
        "{} in 100, {} in a tenth, {repaired} repaired; {refused} of {} proposals refused",
        among(100).len(),
        found.len(),
        suspects.len()
    );
    assert!(among(100).len() >= 80);
    assert!(100 * found.len() >= 75 * key.lines().count());
    assert!(100 * repaired >= 70 * found.len());
    assert_eq!(refused, 0);
}
