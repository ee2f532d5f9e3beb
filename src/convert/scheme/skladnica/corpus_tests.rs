//! The conversion on real data. `.ci/run` runs these by name.

use std::{collections::HashMap, fs::File, io::read_to_string};

use itertools::Itertools;
use rayon::prelude::*;

use crate::{
    convert::{Conversion, Flags, convert, tests::sound},
    testing::{REBUILT, data, real_sentences, sentences},
    treebank::Source,
};

#[test]
#[ignore = "needs the real corpus"]
fn corpus_verifies_type_checks_and_reduces_to_its_heads_in_every_version() {
    real_sentences().par_iter().for_each(|sentence| {
        let versions = Flags::thesis_versions().map(|flags| sound(&sentence.tree, flags));
        let mut dependencies = versions.iter().map(Conversion::source_dependencies);
        assert!(dependencies.all_equal(), "{}", sentence.id);
    });
}

/// Each token's published head, counted from 1, by sentence id.
pub(crate) fn published_heads() -> HashMap<String, Vec<usize>> {
    let file = flate2::read::GzDecoder::new(File::open(data("heads.conllu.gz")).unwrap());
    let of_block = |block: &str| {
        let id = block.lines().find_map(|line| line.strip_prefix("# sent_id = "))?;
        let heads = block.lines().filter_map(|line| line.split('\t').nth(6)?.parse().ok());
        Some((id.to_owned(), heads.collect()))
    };
    read_to_string(file).unwrap().split("\n\n").filter_map(of_block).collect()
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_heads_agree_with_the_published_ones() {
    let published = published_heads();
    let (mut agreed, mut tokens) = (0, 0);
    for sentence in REBUILT.iter() {
        let conversion = convert(&sentence.tree, Flags::default()).unwrap();
        let ours = conversion.analysis().dependencies().unwrap();
        for (ours, &theirs) in ours.iter().zip_eq(&published[&sentence.id]) {
            agreed += usize::from(ours.head_number() == theirs);
            tokens += 1;
        }
    }
    println!("{agreed} of {tokens} heads agree");
    assert_eq!(tokens, 83_907);
    assert!(agreed * 1000 >= tokens * 995, "{agreed} of {tokens}");
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_has_the_category_counts_of_an_independent_implementation() {
    let counts = Flags::thesis_versions().map(|flags| {
        let conversions = REBUILT.iter().map(|sentence| convert(&sentence.tree, flags).unwrap());
        let all = conversions.flat_map(|conversion| {
            conversion.analysis().entries().map(|entry| entry.category).collect_vec()
        });
        let distinct = all.unique().collect_vec();
        let generalized = distinct.iter().map(|category| category.without_features());
        (distinct.len(), generalized.unique().count())
    });
    assert_eq!(counts, [(7_710, 1_143), (9_305, 1_464), (13_027, 3_328), (13_526, 3_972)]);
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_example_of_the_thesis_has_the_dependencies_of_section_7_3_5() {
    let [example] = &sentences(Source::Path(data("thesis-example.xml")))[..] else { panic!() };
    let conversion = convert(&example.tree, Flags::default()).unwrap();
    let found = conversion.analysis().dependencies().unwrap();
    assert_eq!(
        found.iter().map(|arc| (arc.head, arc.label.as_str(), arc.dependent)).collect_vec(),
        [
            (Some(1), "adjunct", 0),
            (Some(5), "subj", 1),
            (Some(3), "adjunct", 2),
            (Some(5), "adjunct", 3),
            (Some(5), "comp", 4),
            (None, "root", 5),
            (Some(5), "punct", 6),
        ]
    );
}
