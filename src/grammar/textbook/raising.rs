//! Type-raising, and which instances of it a lexicon gives.

use itertools::Itertools;

use super::matching::{Matching, apart, is_met_by};
use crate::grammar::{Category, Direction, Modality, Rule, Slash};

/// One instance of `X ⊢ T/(T\X)` or `X ⊢ T\(T/X)`.
#[derive(Clone, Copy)]
pub(crate) struct Raising {
    /// `T\X` or `T/X`.
    pub functor: Category,
    argument: Category,
    pub rule: Rule,
    raised: Category,
}

impl Raising {
    /// The one whose result takes `functor`, a `T\X` or `T/X`.
    pub fn over(functor: Category) -> Option<Self> {
        let (result, &[slot]) = (functor.result()?, functor.slots()) else { return None };
        let direction = match slot.slash {
            Slash::Backward => Direction::Forward,
            Slash::Forward => Direction::Backward,
            Slash::Either => return None,
        };
        // Both slashes keep the functor's modality, or raising would be a way round it.
        let modality = if functor.is_composable() { Modality::Plain } else { functor.modality() };
        let raised = result.slash(direction.slash(), functor.with_modality(modality));
        let (rule, raised) = (Rule::TypeRaising(direction), raised.with_modality(modality));
        Some(Self { functor, argument: slot.category, rule, raised })
    }

    /// One for each functor that these categories are or can become.
    ///
    /// What a modifier or a raised category takes is only raised if it is an atom. A raised verb phrase
    /// could compose with its adverb, which would let a gap out of any adjunct.
    pub fn all_over(categories: impl IntoIterator<Item = Category>) -> Vec<Self> {
        let is_plain = |raising: &Self| {
            let [result, argument] =
                [raising.target(), raising.argument].map(Category::without_features);
            // Under a slash that only applies, raising gives nothing that application does not.
            let is_idle =
                raising.functor.modality() == Modality::Application && !raising.is_basic();
            !is_idle
                && !raising.functor.has_var()
                && (argument.is_atomic()
                    || (argument != result && argument.result() != Some(result)))
        };
        let functors = categories.into_iter().flat_map(Category::spine).unique();
        functors.filter_map(Self::over).filter(is_plain).collect()
    }

    /// The `T` that the raised category gives.
    pub fn target(self) -> Category {
        self.functor.result().unwrap_or(self.functor)
    }

    /// Whether it raises an atom towards an atom, as for a subject.
    pub fn is_basic(self) -> bool {
        self.target().is_atomic() && self.argument.is_atomic()
    }

    /// The raised `argument`. In a basic raising it keeps its features: `NP[sg]` becomes `S/(S\NP[sg])`.
    /// In any other they are checked here and then left out, so that unlike objects can be coordinated.
    pub fn applied_to(self, argument: Category) -> Option<Category> {
        if argument == self.argument {
            return Some(self.raised);
        }
        let (mut matching, argument) = (Matching::default(), apart(self.functor, argument));
        if argument.has_var() || !matching.fits(self.argument, argument) {
            return None;
        }
        let slash = self.functor.slots()[0].slash;
        let functor =
            self.target().slash(slash, if self.is_basic() { argument } else { self.argument });
        matching.resolved(Self::over(functor.with_modality(self.functor.modality()))?.raised)
    }
}

/// Whether this step would only let a raised object change places with another of the same category, so
/// that *gave Manny books* could mean *gave books Manny*. Steedman (2000) bars that too.
pub(crate) fn swaps_objects(rule: Rule, functor: Category, operand: Category) -> bool {
    let (Rule::CrossedComposition(..), [slot], [passed]) = (rule, functor.slots(), operand.slots())
    else {
        return false;
    };
    let raising = Raising::over(slot.category)
        .filter(|raising| !raising.is_basic() && raising.rule.direction() == rule.direction());
    let is_alike = |a, b| is_met_by(a, b) || is_met_by(b, a);
    raising.is_some_and(|raising| is_alike(raising.argument, passed.category))
}
