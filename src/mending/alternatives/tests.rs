use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;

use super::{Habits, of_phrase, of_undecided};
use crate::{
    Span,
    convert::Scheme,
    files::Disk,
    mending::corrections::wording,
    testing::{REBUILT, SAMPLE, data},
    treebank::{PackedForest, Sentence, Source, Undecided},
    work::Work,
};

const FILE: &str = "16-forest-noun-attachment.xml";
const XML: &str = include_str!("../../../sample-data/sentences/16-forest-noun-attachment.xml");

fn forest_of(xml: &str) -> Result<PackedForest, String> {
    let source = Source::Bytes { name: "f.xml".into(), bytes: xml.into() };
    PackedForest::find(&Disk, &[source], "f.xml", "sample/69", &Work::default())
        .map_err(|error| error.to_string())
}

/// All the analyses of a forest, as if none had been chosen.
fn ranked(forest: &PackedForest, habits: &Habits) -> Vec<Arc<Sentence>> {
    let [verdict, text, file] = Default::default();
    let undecided = Undecided { id: "u".into(), verdict, text, file };
    of_undecided(&undecided, forest, habits, &Work::default()).unwrap().sentences
}

#[test]
fn a_phrase_has_the_analyses_of_the_smallest_ambiguous_node_round_it() {
    let sentence = SAMPLE.iter().find(|sentence| sentence.id == "sample/69").unwrap();
    assert_eq!(sentence.ambiguous_spans().collect_vec(), [Span::new(0, 5)]);
    assert_eq!(sentence.provenance.forest.as_ref().unwrap().name, FILE);
    let forest =
        PackedForest::find(&Disk, &[Source::Sample], FILE, &sentence.id, &Work::default()).unwrap();
    let found =
        of_phrase(sentence, Span::word(4), &forest, &Habits::default(), &Work::default()).unwrap();
    let told = found.sentences.iter().map(|other| wording::difference(&sentence.tree, &other.tree));
    assert_eq!(told.collect_vec(), ["“o” is an adjunct of “czyta”, not an adjunct of “książkę”"]);
}

#[test]
fn the_corpus_decides_which_analysis_comes_first() {
    let forest = forest_of(XML).unwrap();
    for usual in ranked(&forest, &Habits::default()) {
        assert_eq!(ranked(&forest, &Habits::of(&vec![usual.clone(); 5]))[0], usual);
    }
}

#[test]
fn damage_in_a_discarded_analysis_is_reported_with_its_place() {
    for (child, cause) in
        [("99", "node 99 is missing"), ("1", "node 1 contains itself"), ("2", "overlap")]
    {
        let damaged = XML.replace(r#"<child nid="23""#, &format!(r#"<child nid="{child}""#));
        let error = forest_of(&damaged).err().unwrap();
        assert!(error.starts_with("f.xml: line ") && error.contains(cause), "{error}");
    }
    let piped =
        PackedForest::find(&Disk, &[Source::Stdin], "standard input", "a", &Work::default());
    assert!(piped.err().unwrap().cause.contains("pipe"));
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_forests_put_the_chosen_tree_near_the_top() {
    let folder = tempfile::tempdir().unwrap();
    let archive = std::fs::File::open(data("rebuilt-forests.tar.gz")).unwrap();
    tar::Archive::new(flate2::read::GzDecoder::new(archive)).unpack(folder.path()).unwrap();
    let sources = [Source::Path(folder.path().to_owned())];
    let all = crate::testing::sentences(sources[0].clone());
    let held_out = all
        .iter()
        .step_by(10)
        .filter(|sentence| sentence.provenance.forest.is_some())
        .collect_vec();
    let others =
        REBUILT.iter().filter(|sentence| held_out.iter().all(|held| held.id != sentence.id));
    let habits = Habits::of(&others.cloned().map(Arc::new).collect_vec());

    let rank = |sentence: &&Sentence| {
        let (file, id) = (sentence.provenance.forest.as_ref()?.name.clone(), sentence.id.clone());
        let forest = PackedForest::find(&Disk, &sources, &file, &id, &Work::default()).unwrap();
        ranked(&forest, &habits).iter().position(|other| {
            Scheme::dependencies(&other.tree) == Scheme::dependencies(&sentence.tree)
        })
    };
    let ranks: Vec<_> = held_out.par_iter().map(rank).collect();
    let within = |first: usize| {
        100 * ranks.iter().flatten().filter(|&&rank| rank < first).count() / ranks.len()
    };
    let [first, five, listed] = [1, 5, 100].map(within);
    println!("of {}: {first}% first, {five}% among five, {listed}% listed", ranks.len());
    assert!(first >= 40 && five >= 70);
}
