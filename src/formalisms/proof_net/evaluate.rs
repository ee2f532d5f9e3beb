//! Scores the search as the paper's section 4 does: by the brackets of each sentence's best net.

use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use super::{
    model::{LinkModel, ScoredFormula},
    net::{FormulaRole, Net},
    search::NetSearch,
};
use crate::{
    convert::{Flags, convert},
    parser::held_out::Split,
    text::percent,
    treebank::{Sentence, Token, Tree},
    work::Work,
};

/// Only sentences whose dependencies are shorter than this, taken together, are used.
const COMPLEXITY: usize = 70;

#[derive(Debug, Serialize)]
pub(crate) struct Evaluation {
    pub training_sentences: usize,
    pub sentences: usize,
    /// How many of those have a right net that is planar, and so can be found at all.
    pub planar: usize,
    /// Each word has only its right formula.
    pub formulas_given: BracketScores,
    /// The lexicon has seen the test sentences, and the links' probabilities have not.
    pub whole_lexicon: BracketScores,
    /// Neither has.
    pub training_lexicon: BracketScores,
}

/// Precision and recall are in percent, over all brackets. A sentence with no net has none right.
#[derive(Debug, Serialize)]
pub(crate) struct BracketScores {
    pub parsed: usize,
    pub bp: f64,
    pub br: f64,
    pub lp: f64,
    pub lr: f64,
}

type GoldNet<'a> = (&'a [Token], Net);

pub(crate) fn held_out(treebank: &[Arc<Sentence>], flags: Flags, split: Split) -> Evaluation {
    let (training, test) = split.of(treebank);
    let [training, test] = [training, test]
        .map(|part| part.into_iter().filter(|sentence| is_simple(&sentence.tree)).collect_vec());
    let model = LinkModel::of(&training, flags);
    let knowing = model.clone().with_words_of(&test, flags);
    let right_net = |tree| {
        let net = Net::of(convert(tree, flags).ok()?.analysis().derivation());
        net.is_correct().then_some(net)
    };
    let test = test
        .iter()
        .filter_map(|sentence| Some((sentence.tree.tokens(), right_net(&sentence.tree)?)))
        .collect_vec();

    let work = Work::default();
    let searched =
        |model, (tokens, _): &GoldNet<'_>| NetSearch::run(model, tokens, &work).ok()?.best();
    let given = |(_, net): &GoldNet<'_>| {
        let words = net.formulas.iter().filter(|(role, _)| matches!(role, FormulaRole::Word(_)));
        let words = words
            .map(|&(_, top)| vec![ScoredFormula::certain(net.nodes[top].category)])
            .collect_vec();
        NetSearch::among(&model, &words, model.goal(), &work).best()
    };
    Evaluation {
        training_sentences: training.len(),
        sentences: test.len(),
        planar: test.iter().filter(|(_, net)| net.is_planar()).count(),
        formulas_given: scores(&test, given),
        whole_lexicon: scores(&test, |example| searched(&knowing, example)),
        training_lexicon: scores(&test, |example| searched(&model, example)),
    }
}

fn is_simple(tree: &Tree) -> bool {
    convert(tree, Flags::default()).is_ok_and(|conversion| {
        let arcs = conversion.source_dependencies().iter();
        arcs.filter_map(|arc| Some(arc.head?.abs_diff(arc.dependent))).sum::<usize>() < COMPLEXITY
    })
}

pub(super) fn scores(
    test: &[GoldNet<'_>],
    parse: impl Fn(&GoldNet<'_>) -> Option<Net> + Sync,
) -> BracketScores {
    let brackets =
        |example: &GoldNet<'_>| (parse(example).map(|net| net.brackets()), example.1.brackets());
    let pairs: Vec<_> = test.par_iter().map(brackets).collect();
    let (mut found, mut labelled, mut bracketed) = (0, 0, 0);
    for (brackets, right) in &pairs {
        for bracket @ (words, _) in brackets.iter().flatten() {
            found += 1;
            labelled += usize::from(right.contains(bracket));
            bracketed += usize::from(right.iter().any(|(wanted, _)| wanted == words));
        }
    }
    let wanted = pairs.iter().map(|(_, right)| right.len()).sum();
    BracketScores {
        parsed: pairs.iter().filter(|(found, _)| found.is_some()).count(),
        bp: percent(bracketed, found),
        br: percent(bracketed, wanted),
        lp: percent(labelled, found),
        lr: percent(labelled, wanted),
    }
}
