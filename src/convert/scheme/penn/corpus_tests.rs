//! Reannotation of MASC and CRAFT.

use std::sync::LazyLock;

use super::{Rulebook, reannotate, tests::trace_is_recovered};
use crate::{
    gcg::{Analysis, Family},
    testing::{data, sentences},
    text::percent,
    treebank::{Sentence, Source},
};

type Converted = Vec<(Sentence, Analysis)>;

fn converted(archives: &[&str]) -> Converted {
    let read = |name| sentences(Source::Path(data(&format!("english/{name}.tar.gz"))));
    let with_analysis = |sentence: Sentence| {
        let (analysis, ..) = reannotate(&sentence.tree, Rulebook::built_in());
        (sentence, analysis)
    };
    archives.iter().flat_map(read).map(with_analysis).collect()
}

static MASC: LazyLock<Converted> =
    LazyLock::new(|| converted(&["masc-train", "masc-dev", "masc-test"]));
static CRAFT: LazyLock<Converted> = LazyLock::new(|| converted(&["craft"]));

fn verified(corpus: &Converted) -> impl Iterator<Item = &(Sentence, Analysis)> {
    corpus.iter().filter(|(_, analysis)| analysis.verify().is_ok())
}

fn share(name: &str, verdicts: impl Iterator<Item = bool>) -> f64 {
    let (part, whole) =
        verdicts.fold((0, 0), |(part, whole), holds| (part + usize::from(holds), whole + 1));
    println!("{name}: {part} of {whole}");
    percent(part, whole)
}

#[test]
#[ignore = "needs the real data"]
fn corpus_penn_trees_convert_and_verify() {
    for (corpus, least) in [(&MASC, 98.0), (&CRAFT, 99.0)] {
        let analyses = || corpus.iter().map(|(_, analysis)| analysis);
        assert!(share("verified", analyses().map(|analysis| analysis.verify().is_ok())) > least);
        assert!(analyses().all(|analysis| analysis.is_complete() == analysis.verify().is_ok()));
    }
}

#[test]
#[ignore = "needs the real data"]
fn corpus_traces_give_their_dependencies() {
    for corpus in [&MASC, &CRAFT] {
        let verdicts = verified(corpus).flat_map(|(Sentence { tree, .. }, analysis)| {
            let relations = analysis.relations();
            tree.traces()
                .into_iter()
                .filter_map(move |trace| trace_is_recovered(tree, trace, &relations))
        });
        assert!(share("traces", verdicts) > 98.0);
    }
}

#[test]
#[ignore = "needs the real data"]
fn corpus_our_own_rules_make_few_steps() {
    use Family::*;
    for corpus in [&MASC, &CRAFT] {
        let rules = verified(corpus)
            .flat_map(|(_, analysis)| analysis.ids().filter_map(|id| analysis[id].rule));
        let families = rules
            .map(|rule| rule.family)
            .filter(|family| !matches!(family, MarkBefore | MarkAfter));
        let ours =
            [HeldModifier, Topic, Extraposition, Inversion, ToModifier, ToNominal, ToUtterance];
        assert!(share("steps by our rules", families.map(|family| ours.contains(&family))) < 20.0);
    }
}
