//! What a replay agrees with its derivation in, and what it had to assume.

use std::{collections::BTreeMap, iter::zip};

use super::replay::{Replay, ReplayFailure};
use crate::{
    document::{Document, Origin},
    formalisms::steps::{self, Standing, StepCounts},
    semantics::{Analysis, ContentTree, Dependency, Term, TermKind, Theory, combinators::constant},
};

#[derive(Debug)]
pub(crate) struct ReplayOutcome {
    pub steps: StepCounts,
    /// The first node whose category does not hold.
    pub(super) fault: Option<FailedStep>,
    /// The dependencies, or in textbook CCG the logical form.
    pub has_same_meaning: bool,
    pub ignores_features: bool,
}

#[derive(Debug, thiserror::Error)]
#[error("{complaint}{}", self.detail())]
pub(super) struct FailedStep {
    complaint: String,
    pub cause: ReplayFailure,
}

impl FailedStep {
    fn detail(&self) -> String {
        match &self.cause {
            // The complaint has said as much.
            ReplayFailure::NoRule | ReplayFailure::OtherResult => String::new(),
            cause => format!(" ({cause})"),
        }
    }
}

impl ReplayOutcome {
    /// `analysis` has to be that of `document`.
    pub fn of(document: &Document, analysis: &Analysis) -> Self {
        let derivation = analysis.derivation();
        let replay = Replay::new(analysis, &document.origin);
        let mut steps = StepCounts::default();
        let mut fault = None;
        for id in derivation.ids() {
            let standing = replay.standing(id);
            if let Some(standing) = standing {
                steps.count(derivation[id].rule(), standing);
            }
            let has_passed = matches!(standing, Some(Standing::Proved | Standing::Assumed));
            if !has_passed
                && fault.is_none()
                && let Err(cause) = replay.check_category(id)
            {
                fault = Some(FailedStep { complaint: steps::complaint(derivation, id), cause });
            }
        }
        // A meaning that was put together by a step that does not hold shows nothing.
        let has_same_meaning = steps.unexplained == 0
            && replay.meaning().is_some_and(|term| is_meaning_of(&term, analysis, &document.heads));
        let ignores_features = matches!(document.origin, Origin::Imported);
        Self { steps, fault, has_same_meaning, ignores_features }
    }

    /// At every node, given the assumed steps.
    pub fn has_same_categories(&self) -> bool {
        self.fault.is_none()
    }

    /// Why the check fails, if it does.
    pub fn failure(&self) -> Option<String> {
        match &self.fault {
            Some(fault) => Some(fault.to_string()),
            None if self.has_same_meaning => None,
            None => Some("unification does not give the derivation's meaning".to_owned()),
        }
    }

    /// How it fares, in English.
    pub fn verdict(&self) -> String {
        let features = if self.ignores_features { " Features are not compared." } else { "" };
        match self.failure() {
            Some(failure) => format!("The replay fails: {failure}."),
            None => format!("Same categories and meaning{}.{features}", self.steps.proviso()),
        }
    }
}

pub(super) fn is_meaning_of(term: &Term, analysis: &Analysis, heads: &[Dependency]) -> bool {
    if analysis.theory() == Theory::Textbook {
        let expected = analysis.term().normalize_within_limits();
        return expected.is_ok_and(|expected| are_equivalent(&expected, term, 0));
    }
    // The analysis has the same entries as the replay, so only the heads can show one to be wrong.
    ContentTree::try_from(term).and_then(|tree| tree.dependencies()).is_ok_and(|found| {
        found == heads && analysis.dependencies().is_ok_and(|expected| found == expected)
    })
}

/// Whether two closed normal terms are the same up to η. Structures have a λ for each slash, which
/// a lexicon's constants lack, so functions are compared by what they make of a new constant.
fn are_equivalent(a: &Term, b: &Term, constants: usize) -> bool {
    match (a.kind(), b.kind()) {
        (TermKind::Lambda(..), _) | (_, TermKind::Lambda(..)) => {
            // No word and no name in a lexicon starts with a space.
            let new = constant(&format!(" {constants}"));
            let applied =
                |term: &Term| term.clone().apply(0, new.clone()).normalize_within_limits();
            matches!((applied(a), applied(b)), (Ok(a), Ok(b)) if are_equivalent(&a, &b, constants + 1))
        }
        _ => {
            let [(head, arguments), (other_head, others)] = [a, b].map(head_and_arguments);
            head.is_alike(other_head)
                && arguments.keys().eq(others.keys())
                && zip(arguments.values(), others.values())
                    .all(|(a, b)| are_equivalent(a, b, constants))
        }
    }
}

/// What is applied, and its arguments by their slots, in whichever order a multiset was filled.
fn head_and_arguments(term: &Term) -> (&Term, BTreeMap<usize, &Term>) {
    let TermKind::Apply { function, slot, argument } = term.kind() else {
        return (term, BTreeMap::new());
    };
    let (head, mut arguments) = head_and_arguments(function);
    // `slot` counts only the slots that are still open.
    let place = arguments.keys().fold(*slot, |place, &filled| place + usize::from(filled <= place));
    arguments.insert(place, argument);
    (head, arguments)
}
