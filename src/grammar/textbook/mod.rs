//! The rules of textbook CCG (the thesis's chapters 2 and 3), each of which can be switched off.
//!
//! The atom `var` is a variable over categories, as in `var\var/var`.

mod families;
mod matching;
mod raising;

use itertools::Itertools;

use self::matching::{Matching, apart, merged};
pub(crate) use self::{
    families::{RuleFamily, RuleSet, Switched},
    matching::is_met_by,
    raising::{Raising, swaps_objects},
};
use super::{Category, Direction, Modality, Rule, Slash, Slot, rules};

impl RuleSet {
    /// Every rule that joins two neighbours, with the slot that it fills and what it gives.
    pub fn combinations(
        self,
        left: Category,
        right: Category,
        found: &mut impl FnMut(Rule, usize, Category),
    ) {
        let degrees = if self.has(RuleFamily::Generalised) { 3 } else { 1 };
        self.combinations_up_to(degrees, left, right, found);
    }

    /// The same for two constituents of a derivation. `is_as_written` tells whether the functor of a rule in
    /// this direction is a word with some of its arguments, so that no rule has shaped its category.
    pub fn steps(
        self,
        [left, right]: [Category; 2],
        is_as_written: impl Fn(Direction) -> bool,
        found: &mut impl FnMut(Rule, usize, Category),
    ) {
        if !(may_take(Direction::Forward, left, right)
            || may_take(Direction::Backward, right, left)
            || is_conjunction(left))
        {
            return;
        }
        self.combinations(left, right, &mut |rule, slot, category| {
            let (functor, operand) = rule.direction().functor_first(left, right);
            if !swaps_objects(rule, functor, operand) || is_as_written(rule.direction()) {
                found(rule, slot, category);
            }
        });
        for direction in Direction::BOTH {
            let (functor, operand) = direction.functor_first(left, right);
            if let Some(result) = applied_as_written(direction, functor, operand)
                && is_as_written(direction)
            {
                found(Rule::Application(direction), 0, result);
            }
        }
    }

    /// As [`Self::combinations`], with composition past at most `degrees` slashes.
    pub(super) fn combinations_up_to(
        self,
        degrees: usize,
        left: Category,
        right: Category,
        found: &mut impl FnMut(Rule, usize, Category),
    ) {
        if is_conjunction(left) && !is_conjunction(right) && self.has(RuleFamily::Coordination) {
            let result = right.slash(Slash::Backward, right).with_modality(Modality::Application);
            found(Rule::Coordination, 0, result);
        }
        for direction in Direction::BOTH {
            let (functor, operand) = direction.functor_first(left, right);
            if functor.is_atomic() {
                continue;
            }
            let operand = apart(functor, operand);
            for (at, slot) in functor.slots().iter().enumerate() {
                if slot.slash.reaches(direction)
                    && let Some(result) = apply(direction, functor, at, operand)
                {
                    found(Rule::Application(direction), at, result);
                }
            }
            if let &[slot] = functor.slots()
                && !operand.is_atomic()
            {
                self.compose(degrees, direction, functor, slot, operand, found);
                if let Some((rule, result)) = self.substitute(direction, functor, operand) {
                    found(rule, 0, result);
                }
            }
        }
    }

    fn compose(
        self,
        degrees: usize,
        direction: Direction,
        functor: Category,
        slot: Slot,
        operand: Category,
        found: &mut impl FnMut(Rule, usize, Category),
    ) {
        for (degree, last) in (1..).zip(operand.spine().take(degrees)) {
            let (Some(inner), Some(result)) = (last.result(), functor.result()) else { return };
            if !slot.slash.reaches(direction) {
                return;
            }
            let Some(matching) = Matching::taking(functor, slot, inner) else { continue };
            let is_crossed = !functor.is_composable()
                && last.slots().iter().any(|slot| !slot.slash.reaches(direction));
            let (family, rule) = match (is_crossed, direction) {
                (false, _) => (RuleFamily::Composition, Rule::Composition(direction, degree)),
                (true, Direction::Backward) => {
                    (RuleFamily::BackwardCrossed, Rule::CrossedComposition(direction, degree))
                }
                (true, Direction::Forward) => {
                    (RuleFamily::ForwardCrossed, Rule::CrossedComposition(direction, degree))
                }
            };
            // A multiset takes part only where PL-CCG lets it: under a composable functor.
            let is_plain = last.slots().len() == 1
                && self.has(family)
                && self.allows([functor, last], is_crossed);
            if (functor.is_composable() || is_plain)
                && let Some(composed) = matching.resolved(rules::on_top_of(result, operand, degree))
            {
                found(rule, 0, composed);
            }
        }
    }

    /// `X/Y/Z, Y/Z ⊢ X/Z`
    fn substitute(
        self,
        direction: Direction,
        functor: Category,
        operand: Category,
    ) -> Option<(Rule, Category)> {
        let (outer, &[shared], &[passed]) = (functor.result()?, functor.slots(), operand.slots())
        else {
            return None;
        };
        let (result, &[slot]) = (outer.result()?, outer.slots()) else { return None };
        let is_crossed = !shared.slash.reaches(direction);
        let is_english = is_crossed == (direction == Direction::Backward);
        let mut matching = Matching::default();
        let holds = self.has(RuleFamily::Substitution)
            && (is_english || self.has(RuleFamily::ForwardCrossed))
            && self.allows([functor, operand], is_crossed)
            && slot.slash.reaches(direction)
            && passed.slash == shared.slash
            && passed.category.is_atomic()
            && !functor.has_var()
            && !operand.has_var()
            && matching.fits(shared.category, passed.category)
            && matching.fits(slot.category, operand.result()?);
        if !holds {
            return None;
        }
        let rule = if is_crossed { Rule::CrossedSubstitution } else { Rule::Substitution };
        Some((rule(direction), matching.resolved(rules::on_top_of(result, operand, 1))?))
    }

    fn allows(self, functors: [Category; 2], is_crossed: bool) -> bool {
        let allows = |functor: Category| match functor.modality() {
            Modality::Plain | Modality::Composable => true,
            Modality::Harmonic => !is_crossed,
            Modality::Crossed => is_crossed,
            Modality::Application => false,
        };
        !self.has(RuleFamily::Modalities) || functors.into_iter().all(allows)
    }
}

/// A lexicon's own rule, such as `N[num=pl] ~> NP[num=pl]`.
#[derive(Clone, Copy)]
pub(crate) struct UnaryRule {
    pub from: Category,
    pub to: Category,
}

impl UnaryRule {
    pub fn applied_to(self, category: Category) -> Option<Category> {
        let mut matching = Matching::default();
        let category = apart(self.from.slash(Slash::Forward, self.to), category);
        if matching.fits(self.from, category) { matching.resolved(self.to) } else { None }
    }
}

pub(crate) fn is_conjunction(category: Category) -> bool {
    category.atom_name() == Some("conj")
}

/// `X{…,Y} Y ⊢ X{…}`, for the slot at this index.
fn apply(
    direction: Direction,
    functor: Category,
    at: usize,
    operand: Category,
) -> Option<Category> {
    let (result, slot) = (functor.result()?, functor.slots()[at]);
    let Some(matching) = Matching::taking(functor, slot, operand) else {
        // Wildcards go by their place, as in PL-CCG.
        let has_wildcards = !(slot.category.is_ground() && operand.is_ground()
            || slot.category.has_feature_variables());
        return has_wildcards.then(|| rules::apply(direction, functor, at, operand).ok())?;
    };
    let mut remaining = functor.slots().to_vec();
    remaining.remove(at);
    let joins_conjuncts = functor.modality() == Modality::Application && result == slot.category;
    let result = matching.resolved(result.lacking(remaining))?;
    Some(if joins_conjuncts { merged(result, operand) } else { result })
}

/// What a word such as *everyone*, `S/(S\NP)`, makes of `S\NP[sg]`, as in NLTK. The rules refuse that,
/// since the same category may be a raised `NP` that is not singular.
fn applied_as_written(
    direction: Direction,
    functor: Category,
    operand: Category,
) -> Option<Category> {
    let &[slot] = functor.slots() else { return None };
    let (mut matching, operand) = (Matching::default(), apart(functor, operand));
    let is_only_as_written = !slot.category.is_atomic()
        && slot.slash.reaches(direction)
        && matching.fits(slot.category, operand)
        && Matching::taking(functor, slot, operand).is_none();
    if is_only_as_written { matching.resolved(functor.result()?) } else { None }
}

/// A quick test that most pairs in a chart fail. Whatever the rule, the operand ends in the same atom as
/// something that the functor takes, now or after its next argument.
fn may_take(direction: Direction, functor: Category, operand: Category) -> bool {
    let last_atom = |category: Category| category.without_features().spine().last();
    let slots = functor.spine().take(2).flat_map(Category::slots);
    let wanted = slots.filter(|slot| slot.slash.reaches(direction));
    functor.has_var()
        || operand.has_var()
        || wanted.map(|slot| last_atom(slot.category)).contains(&last_atom(operand))
}

#[cfg(test)]
mod tests {

    use super::*;
    use crate::grammar::tests::category;

    fn combined(rules: RuleSet, left: &str, right: &str) -> String {
        let mut found = Vec::new();
        rules.combinations(category(left), category(right), &mut |rule, _, result| {
            found.push(format!("{rule} {result:#}"))
        });
        found.iter().join("; ")
    }

    #[test]
    fn each_rule_gives_what_the_textbook_says_and_can_be_switched_off() {
        let table = [
            (RuleFamily::Composition, "X/Y", "Y/Z", ">B X/Z"),
            (RuleFamily::Composition, r"Y\Z", r"X\Y", r"<B X\Z"),
            (RuleFamily::BackwardCrossed, "Y/Z", r"X\Y", "<Bx X/Z"),
            (RuleFamily::ForwardCrossed, "X/Y", r"Y\Z", r">Bx X\Z"),
            (RuleFamily::Generalised, "X/Y", "Y/Z/W", ">B2 (X/Z)/W"),
            (RuleFamily::Substitution, "X/Y/Z", "Y/Z", ">S X/Z"),
            (RuleFamily::Substitution, "Y/Z", r"X\Y/Z", "<Sx X/Z"),
            (RuleFamily::Coordination, "conj", r"S\NP", r"conj (S\NP)\*(S\NP)"),
        ];
        for (family, left, right, expected) in table {
            assert_eq!(combined(RuleSet::ALL, left, right), expected);
            assert_eq!(combined(RuleSet::ALL.with(family, false), left, right), "");
        }
    }

    #[test]
    fn modalities_limit_composition() {
        let both = |slash: &str| {
            ["Y/Z", r"Y\Z"]
                .map(|right| !combined(RuleSet::ALL, &format!("X{slash}Y"), right).is_empty())
        };
        assert_eq!(
            ["/", "/^", "/×", "/*"].map(both),
            [[true, true], [true, false], [false, true], [false, false]]
        );
        assert_eq!(
            combined(RuleSet::ALL.with(RuleFamily::Modalities, false), "X/*Y", "Y/Z"),
            ">B X/Z"
        );
    }

    #[test]
    fn raising_keeps_the_modality() {
        let raised =
            Raising::over(category(r"NP\*NP")).unwrap().applied_to(category("NP")).unwrap();
        assert_eq!(raised, category(r"NP/*(NP\*NP)"));
        assert_eq!(combined(RuleSet::ALL, &raised.to_string(), r"S\NP"), "");
    }

    #[test]
    fn features_are_a_set_and_var_is_any_category() {
        assert_eq!(combined(RuleSet::ALL, "NP[sg]", r"S\NP"), "< S");
        assert_eq!(combined(RuleSet::ALL, "NP", r"S\NP[sg]"), "");
        assert_eq!(combined(RuleSet::ALL, r"var\*var/*var", "S/NP"), r"> (S/NP)\*(S/NP)");
        let raised = Raising::over(category(r"S\NP")).unwrap().applied_to(category("NP[sg]"));
        assert_eq!(raised, Some(category(r"S/(S\NP[sg])")));
    }
}
