//! Ranks a corpus's trees by how likely they are to be wrong. `docs/mending.md` has the method.

mod precedents;

use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering},
};

use itertools::{Itertools, izip};
use rayon::prelude::*;

pub(crate) use self::precedents::Inconsistency;
use self::precedents::Precedents;
use super::corrections::wording;
use crate::{
    Span,
    convert::Scheme,
    limits,
    parser::model::judge::{Annotated, Judge, Repair},
    semantics::{Dependency, heads},
    text::counted,
    treebank::Sentence,
    work::Work,
};

const FOLDS: usize = 5;
/// The second round does not learn from one in so many trees: those that the first doubted most.
const LEFT_OUT_OF: usize = 20;
/// A long sentence has more places where the model can be wrong. This is the price of each factor of e.
const PRICE_OF_LENGTH: f32 = 3.5;
/// Puts the score at 0 where a suspect is no longer worth a look.
const BASE_SCORE: f32 = 8.0;
/// What a tree that has no rival counts as.
const NO_PROFIT: f32 = -9.0;
/// Models that learnt from fewer words than this doubt many sound trees.
const FEW_WORDS: usize = 5_000;

pub(crate) struct Suspect {
    /// Its place in the corpus.
    pub index: usize,
    /// The sentence as it was judged.
    pub sentence: Arc<Sentence>,
    /// Only its rank means anything.
    pub score: f32,
    /// The phrase that is in doubt.
    pub span: Span,
    pub message: String,
    /// The new dependency of each word that would change.
    pub proposal: Vec<Dependency>,
    /// Where the corpus analyses the same words in another way.
    pub inconsistencies: Vec<Inconsistency>,
}

/// A sentence that can be judged.
struct Case<'a> {
    index: usize,
    sentence: &'a Arc<Sentence>,
    dependencies: Vec<Dependency>,
}

impl Case<'_> {
    fn annotated(&self) -> Annotated<'_> {
        Annotated { tokens: self.sentence.tree.tokens(), dependencies: &self.dependencies }
    }

    #[expect(clippy::cast_precision_loss, reason = "a sentence has few words")]
    fn score(&self, profit: f32) -> f32 {
        BASE_SCORE + profit - PRICE_OF_LENGTH * (self.dependencies.len() as f32).ln()
    }
}

/// The suspects, the likeliest error first, unless the work is cancelled.
pub(crate) fn find(corpus: &[Arc<Sentence>], work: &Work) -> Option<Vec<Suspect>> {
    let scheme = judged_scheme(corpus);
    let mut cases = Vec::new();
    for (index, sentence) in corpus.iter().enumerate() {
        if limits::PARSE_TOKENS.check(sentence.tree.tokens().len()).is_ok()
            && Scheme::of(&sentence.tree) == scheme
            && let Some(dependencies) = Scheme::dependencies(&sentence.tree)
        {
            cases.push(Case { index, sentence, dependencies });
        }
    }
    let precedents = Precedents::of(&cases);
    let models_done = AtomicUsize::new(0);
    let rounds = Rounds { scheme, cases: &cases, precedents: &precedents, work, models_done };
    let profit = |repair: &Option<Repair>| {
        repair.as_ref().map_or(NO_PROFIT, |repair| repair.profit.max(NO_PROFIT))
    };

    let first = rounds.judge(|nth| nth % FOLDS, &vec![true; cases.len()])?;
    let scores =
        izip!(&cases, &first).map(|(case, repair)| case.score(profit(repair))).collect_vec();
    let mut is_trusted = vec![true; cases.len()];
    for nth in (0..cases.len())
        .k_largest_by(cases.len() / LEFT_OUT_OF, |&a, &b| scores[a].total_cmp(&scores[b]))
    {
        is_trusted[nth] = false;
    }
    // Other folds make the second opinion less like the first.
    let second = rounds.judge(|nth| (nth + nth / FOLDS) % FOLDS, &is_trusted)?;

    let suspects = izip!(&cases, first, second).filter_map(|(case, first, second)| {
        suspect(case, profit(&first).midpoint(profit(&second)), second, &precedents)
    });
    Some(suspects.sorted_by(|a, b| b.score.total_cmp(&a.score)).collect())
}

/// One model cannot learn two kinds of treebank, so only the commonest is judged.
fn judged_scheme(corpus: &[Arc<Sentence>]) -> &'static Scheme {
    Scheme::of_most(
        corpus.iter().map(|sentence| &sentence.tree).filter(|tree| Scheme::editing(tree).is_some()),
    )
}

/// What a user should know before trusting the suspects of this corpus, if anything.
pub(crate) fn warning(corpus: &[Arc<Sentence>]) -> Option<String> {
    let scheme = judged_scheme(corpus);
    let (judged, others): (Vec<_>, Vec<_>) = corpus
        .iter()
        .map(|sentence| &sentence.tree)
        .partition(|tree| Scheme::editing(tree).is_some() && Scheme::of(tree) == scheme);
    let words = judged.iter().map(|tree| tree.tokens().len()).sum();
    if !others.is_empty() {
        Some(format!(
            "Penn trees and finished derivations are not judged, nor a second kind of treebank, which leaves out {}",
            counted(others.len(), "sentence")
        ))
    } else if words < FEW_WORDS {
        let words = counted(words, "word");
        Some(format!("With only {words} to learn from, most suspects are sound trees"))
    } else {
        None
    }
}

struct Rounds<'a> {
    scheme: &'static Scheme,
    cases: &'a [Case<'a>],
    precedents: &'a Precedents<'a>,
    work: &'a Work,
    models_done: AtomicUsize,
}

impl Rounds<'_> {
    /// Has each case judged by a model that learnt from the trusted ones of the other folds.
    fn judge(
        &self,
        fold_of: fn(usize) -> usize,
        is_trusted: &[bool],
    ) -> Option<Vec<Option<Repair>>> {
        let judge_fold = |fold| {
            let (held_out, others): (Vec<_>, Vec<_>) =
                (0..self.cases.len()).partition(|&nth| fold_of(nth) == fold);
            let trusted = others.into_iter().filter(|&nth| is_trusted[nth]);
            let lessons = trusted.map(|nth| self.cases[nth].annotated());
            let judge = Judge::train(&lessons.collect_vec(), self.scheme, self.work)?;
            let repair = |case: &Case<'_>| {
                judge.repair(case.annotated(), &|change| self.precedents.support(case, change))
            };
            let repairs: Vec<_> =
                held_out.into_par_iter().map(|nth| (nth, repair(&self.cases[nth]))).collect();
            self.work.report(1 + self.models_done.fetch_add(1, Ordering::Relaxed), 2 * FOLDS);
            Some(repairs)
        };
        let folds: Vec<_> =
            (0..FOLDS).into_par_iter().with_max_len(1).map(judge_fold).collect::<Option<_>>()?;
        let in_order = folds.into_iter().flatten().sorted_by_key(|&(nth, _)| nth);
        Some(in_order.map(|(_, repair)| repair).collect())
    }
}

/// A sentence is a suspect if the model would repair it, or if the corpus treats its words in another way.
fn suspect(
    case: &Case<'_>,
    profit: f32,
    repair: Option<Repair>,
    precedents: &Precedents<'_>,
) -> Option<Suspect> {
    let inconsistencies = precedents.against(case);
    let changes =
        repair.filter(|repair| repair.gain > 0.0).map(|repair| repair.changes).unwrap_or_default();
    let agreeing = inconsistencies.iter().find(|found| changes.contains(&found.change));
    let score = case.score(profit);

    let tree = &case.sentence.tree;
    let (score, proposal, message) = if score > 0.0 && !changes.is_empty() {
        let evidence = agreeing
            .map(|found| found.message.clone())
            .or_else(|| precedents.in_favour_of(case, &changes));
        let opinion = wording::second_opinion(tree, &case.dependencies, &changes);
        (score, changes, [Some(opinion), evidence].into_iter().flatten().join(". "))
    } else {
        let strongest = inconsistencies.first()?;
        // The model sees no fault, so it comes after those in which it does.
        (-1.0 / (1.0 + strongest.weight), vec![strongest.change], strongest.message.clone())
    };
    let span =
        heads::phrase(&heads::of(&case.dependencies), wording::chief(tree, &proposal).dependent);
    let (index, sentence) = (case.index, case.sentence.clone());
    Some(Suspect { index, sentence, score, span, message, proposal, inconsistencies })
}

#[cfg(test)]
mod tests;
