//! What each part has to be, given what the whole has to be and the rule that joins them.
//!
//! These are the inference rules run backwards. A non-local argument goes to the parts that hold its
//! trace, and where a part is nothing but the trace, a gap rule takes the attachment's place.
//!
//! *which Mina pruned* has to be `V-rN`, so *which* is `N-rN` and *Mina pruned* is `V-gN`. The trace lies in the verb
//! phrase, so that inherits the gap: `V-aN-gN`. Its object is only the trace, so a gap rule leads to `V-aN-bN`.

use super::sisters::{SisterRange, SourceTree};
use crate::{
    gcg::{Category, Family, Operator, Primitive},
    treebank::NodeId,
};

#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub category: Category,
    /// The phrase that the category's gap stands for.
    pub filler: Option<NodeId>,
}

impl From<Category> for Goal {
    fn from(category: Category) -> Self {
        Self { category, filler: None }
    }
}

/// One step down.
pub(super) enum Descent {
    Word,
    Unary(Family, SisterRange, Goal),
    Binary(Family, [(SisterRange, Goal); 2]),
    /// Drops a trace and derives the rest, where another trace of the same filler will open the gap.
    Without(SisterRange),
}

/// The category that a rule's `nth` choice gives a node.
pub(super) type Chooser<'a> = &'a dyn Fn(usize, NodeId) -> Option<Category>;

impl SourceTree<'_> {
    /// Runs a unary rule backwards. `node` is the piece's first sister, from which the rule may choose a category.
    pub fn unary(
        family: Family,
        piece: SisterRange,
        goal: Goal,
        node: NodeId,
        choose: Chooser<'_>,
    ) -> Option<Descent> {
        let (local, nonlocal) = goal.category.split();
        let category = match family {
            Family::ElisionBefore => {
                local.with(Operator::Before, choose(0, node)?).with_any(nonlocal)
            }
            Family::ElisionAfter => {
                local.with(Operator::After, choose(0, node)?).with_any(nonlocal)
            }
            Family::GapAfter => {
                let (rest, gap) = goal.category.lacking(Operator::Gap)?;
                return Some(Descent::Unary(family, piece, rest.with(Operator::After, gap).into()));
            }
            Family::Inversion => {
                let (clause, subject) = local.lacking(Operator::After)?;
                clause.with(Operator::Before, subject).with_any(nonlocal)
            }
            _ => choose(0, node)?.with_any(nonlocal),
        };
        family.change(category, goal.category)?;
        (category != goal.category).then_some(Descent::Unary(
            family,
            piece,
            Goal { category, ..goal },
        ))
    }

    /// Runs a binary rule backwards. `nodes` has the first sister of each piece.
    pub fn binary(
        &self,
        family: Family,
        pieces: [SisterRange; 2],
        nodes: [NodeId; 2],
        goal: Goal,
        choose: Chooser<'_>,
    ) -> Option<Descent> {
        if let Some(side) = pieces.iter().position(|&piece| self.words(piece).words().is_empty()) {
            return self.gap(family, side, pieces[1 - side], goal);
        }
        let head = family.head();
        let dependent = || choose(0, nodes[1 - head]);
        let (local, nonlocal) = goal.category.split();
        let same = |category| Goal { category, ..goal };
        let conjunct =
            || goal.category.lacking(Operator::ConjunctBefore).map(|(_, conjunct)| conjunct);
        let is_coordinating = matches!(
            local.last(),
            Some((_, (Operator::ConjunctBefore | Operator::ConjunctAfter, _)))
        );

        // The head's goal, and then the other's.
        let goals = match family {
            Family::MarkBefore | Family::MarkAfter => [goal, Category::from(Primitive::P).into()],
            Family::ModifierBefore | Family::ModifierAfter => {
                self.sharing([local, dependent()?], pieces, head, goal)?
            }
            Family::MiddleConjunct => [goal, same(conjunct()?)],
            Family::LastConjunct => {
                [same(goal.category.with(Operator::ConjunctAfter, conjunct()?)), same(conjunct()?)]
            }
            _ if is_coordinating => return None,
            Family::FirstConjunct => {
                [same(goal.category.with(Operator::ConjunctBefore, goal.category)), goal]
            }
            Family::ArgumentBefore | Family::ArgumentAfter => {
                let operator = if head == 0 { Operator::After } else { Operator::Before };
                let argument = dependent()?;
                self.sharing([local.with(operator, argument), argument], pieces, head, goal)?
            }
            Family::RelativeClause if !self.has_trace(pieces[1], goal.filler) => {
                [goal, dependent()?.into()]
            }
            Family::ModifiedFiller if !self.has_trace(pieces[1], goal.filler) => {
                let filler = self.filler_of(pieces[1], Some(nodes[0]))?;
                let category = choose(1, nodes[1])?.with(Operator::Gap, choose(0, filler)?);
                [goal, Goal { category, filler: Some(filler) }]
            }
            Family::RelativeFiller | Family::InterrogativeFiller => {
                let wanted = if family == Family::RelativeFiller {
                    Operator::Relative
                } else {
                    Operator::Interrogative
                };
                nonlocal.filter(|(operator, _)| *operator == wanted)?;
                let gap = dependent()?;
                [
                    self.gapped(local.with(Operator::Gap, gap), pieces[1], nodes[0])?,
                    gap.with_any(nonlocal).into(),
                ]
            }
            Family::Topic | Family::Extraposition | Family::RaisedFiller if nonlocal.is_none() => {
                let operator =
                    if family == Family::RaisedFiller { Operator::Held } else { Operator::Gap };
                let gap = dependent()?;
                // An extraposed relative clause may have a gap of its own.
                let filler = if gap.lacking(Operator::Gap).is_some() {
                    Some(self.filler_of(pieces[1 - head], None)?)
                } else {
                    None
                };
                [
                    self.gapped(local.with(operator, gap), pieces[head], nodes[1 - head])?,
                    Goal { category: gap, filler },
                ]
            }
            _ => return None,
        };
        let [left, right] = if head == 0 { goals } else { [goals[1], goals[0]] };
        family.join(left.category, right.category).filter(|(_, made)| *made == goal.category)?;
        Some(Descent::Binary(family, [(pieces[0], left), (pieces[1], right)]))
    }

    fn gapped(&self, category: Category, piece: SisterRange, filler: NodeId) -> Option<Goal> {
        self.has_trace(piece, Some(filler)).then_some(Goal { category, filler: Some(filler) })
    }

    /// Gives the whole's non-local argument to the head, to the other part, or to both.
    fn sharing(
        &self,
        categories: [Category; 2],
        pieces: [SisterRange; 2],
        head: usize,
        whole: Goal,
    ) -> Option<[Goal; 2]> {
        let pieces = [pieces[head], pieces[1 - head]];
        let nonlocal = whole.category.split().1;
        let takes = match nonlocal {
            None => [false; 2],
            Some((Operator::Gap | Operator::Held, _)) => {
                pieces.map(|piece| self.has_trace(piece, whole.filler))
            }
            Some(_) => {
                let goes_to_other =
                    self.has_wh_word(pieces[1]) && (head == 1 || !self.has_wh_word(pieces[0]));
                [!goes_to_other, goes_to_other]
            }
        };
        let goal = |side: usize| Goal {
            category: categories[side].with_any(if takes[side] { nonlocal } else { None }),
            filler: whole.filler,
        };
        let mut other = Goal { filler: if takes[1] { whole.filler } else { None }, ..goal(1) };
        match categories[1].split().1 {
            Some(_) if takes[1] => return None,
            // An argument may be asked for with a gap of its own, as in *easy to sing*.
            Some((Operator::Gap, _)) => other.filler = Some(self.filler_of(pieces[1], None)?),
            _ => {}
        }
        Some([goal(0), other])
    }

    /// The step for a piece that has only a trace on one `side`.
    fn gap(&self, family: Family, side: usize, rest: SisterRange, goal: Goal) -> Option<Descent> {
        let modifies = matches!(family, Family::ModifierBefore | Family::ModifierAfter);
        if !modifies && !matches!(family, Family::ArgumentBefore | Family::ArgumentAfter) {
            return None;
        } else if self.has_trace(rest, goal.filler) {
            return Some(Descent::Without(rest));
        }
        let (local, Some((operator, gap))) = goal.category.split() else { return None };
        let is_modifier = modifies && side != family.head();
        let (family, category) = match (operator, is_modifier, side) {
            (Operator::Gap, true, _) => (Family::ModifierGap, local),
            (Operator::Gap, false, 0) => (Family::GapBefore, local.with(Operator::Before, gap)),
            (Operator::Gap, false, _) => (Family::GapAfter, local.with(Operator::After, gap)),
            (Operator::Held, true, _) => (Family::HeldModifier, local),
            (Operator::Held, false, 1) => (Family::HeldArgument, local.with(Operator::After, gap)),
            _ => return None,
        };
        Some(Descent::Unary(family, rest, category.into()))
    }
}
