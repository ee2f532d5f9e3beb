//! The unary rules that the chart may use, and what each costs.

use std::cmp::Reverse;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::classes::{Gaps, GoldClasses, UnaryStep};
use crate::gcg::{Category, Family, Operator};

/// A change is not tried if the commonest one is more than this many times as frequent.
const RARE: usize = 20_000;
/// How many categories a gap for a modifier may have.
const MODIFIER_GAPS: usize = 6;
/// The attachments' scores have already judged a change, so its rarity counts for only this much.
const WEIGHT_OF_RARITY: f32 = 0.3;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Unary {
    /// Sorted, each with its cost.
    changes: Vec<(UnaryStep, f32)>,
    /// The categories that a gap for a modifier may have, each with its cost.
    modifier_gaps: Vec<(Category, f32)>,
}

impl Unary {
    #[expect(clippy::cast_precision_loss, reason = "only the ratio matters")]
    pub fn of(sentences: &[GoldClasses]) -> Self {
        let counts = sentences.iter().flat_map(|classes| classes.changes.iter().copied()).counts();
        let most = counts.values().copied().max().unwrap_or(0);
        let common = counts.into_iter().filter(|&(_, count)| count * RARE >= most).sorted();
        let changes = common
            .map(|(change, count)| (change, WEIGHT_OF_RARITY * (most as f32 / count as f32).ln()));
        let gaps =
            sentences.iter().flat_map(|classes| classes.modifier_gaps.iter().copied()).counts();
        let commonest = gaps.values().copied().max().unwrap_or(0);
        let gaps = gaps
            .into_iter()
            .k_smallest_by_key(MODIFIER_GAPS, |&(gap, count)| (Reverse(count), gap));
        let gaps = gaps.map(|(gap, count)| (gap, (commonest as f32 / count as f32).ln()));
        Self { changes: changes.collect(), modifier_gaps: gaps.collect() }
    }

    /// Gives `emit` each rule that applies, with what it makes and its cost. An argument's gap is free, since
    /// the supertag that `owed` comes from has paid for it.
    pub fn apply(
        &self,
        category: Category,
        owed: Gaps,
        emit: &mut dyn FnMut(Family, Category, f32),
    ) {
        let mut offer = |family: Family, made, cost| {
            if family.change(category, made).is_some() {
                emit(family, made, cost);
            }
        };
        let (local, nonlocal) = category.split();
        for &(UnaryStep(_, family, to), cost) in
            self.changes.iter().filter(|(UnaryStep(from, ..), _)| *from == local)
        {
            offer(family, to.with_any(nonlocal), cost);
            if matches!(nonlocal, Some((Operator::Interrogative, _))) {
                offer(family, to, cost);
            }
        }
        if nonlocal.is_some() {
            return;
        }
        for family in owed.rules() {
            let operator = if matches!(family, Family::HeldArgument | Family::HeldModifier) {
                Operator::Held
            } else {
                Operator::Gap
            };
            if matches!(family, Family::ModifierGap | Family::HeldModifier) {
                self.modifier_gaps
                    .iter()
                    .for_each(|&(gap, cost)| offer(family, local.with(operator, gap), cost));
            } else if let Some((rest, (_, gap))) = local.last() {
                offer(family, rest.with(operator, gap), 0.0);
            }
        }
    }
}
