//! The rules of textbook CCG (the thesis's chapters 2 and 3), each of which can be switched off.
//!
//! Features here are a set, as in NLTK: `NP[sg]` fits a slot `NP`. The atom `var` is a variable
//! over categories, as in `var\var/var`.

use enumset::{EnumSet, EnumSetType};

use super::{Category, Direction, Modality, Rule, Shape, Slash, Slot, rules};

/// A family of rules, or a restriction on them.
#[derive(Debug, EnumSetType)]
pub(crate) enum Family {
    Composition,
    BackwardCrossed,
    ForwardCrossed,
    Generalised,
    Raising,
    Substitution,
    Coordination,
    Modalities,
}

impl Family {
    pub const ALL: [Self; 8] = [
        Self::Composition,
        Self::BackwardCrossed,
        Self::ForwardCrossed,
        Self::Generalised,
        Self::Raising,
        Self::Substitution,
        Self::Coordination,
        Self::Modalities,
    ];

    /// Its name on the command line and in lessons.
    pub fn name(self) -> &'static str {
        match self {
            Self::Composition => "composition",
            Self::BackwardCrossed => "backward-crossed",
            Self::ForwardCrossed => "forward-crossed",
            Self::Generalised => "generalised",
            Self::Raising => "raising",
            Self::Substitution => "substitution",
            Self::Coordination => "coordination",
            Self::Modalities => "modalities",
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Self::Composition => "X/Y Y/Z ⊢ X/Z (>B), and its mirror image (<B)",
            Self::BackwardCrossed => r"Y/Z X\Y ⊢ X/Z (<Bx)",
            Self::ForwardCrossed => {
                r"X/Y Y\Z ⊢ X\Z (>Bx), and the substitutions that English lacks"
            }
            Self::Generalised => "Composition past two or three slashes (>B2, <B3)",
            Self::Raising => r"X ⊢ T/(T\X) (>T), and its mirror image (<T)",
            Self::Substitution => r"X/Y/Z Y/Z ⊢ X/Z (>S), and Y/Z X\Y/Z ⊢ X/Z (<Sx)",
            Self::Coordination => r"conj X ⊢ X\X (conj)",
            Self::Modalities => "A slash's modality limits the rules that it takes part in",
        }
    }
}

/// The families that are on. Application always is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RuleSet(EnumSet<Family>);

impl Default for RuleSet {
    /// NLTK's default rules, and coordination.
    fn default() -> Self {
        Self::ALL.with(Family::ForwardCrossed, false).with(Family::Generalised, false)
    }
}

impl RuleSet {
    pub const ALL: Self = Self(EnumSet::all());

    pub fn has(self, family: Family) -> bool {
        self.0.contains(family)
    }

    pub fn with(self, family: Family, on: bool) -> Self {
        Self(if on { self.0 | family } else { self.0 - family })
    }

    /// Every rule that joins two neighbours, with the slot that it fills and what it gives.
    pub fn combinations(
        self,
        left: Category,
        right: Category,
        found: &mut impl FnMut(Rule, usize, Category),
    ) {
        let degrees = if self.has(Family::Generalised) { 3 } else { 1 };
        self.combinations_up_to(degrees, left, right, found);
    }

    /// The same, with composition past at most `degrees` slashes.
    pub(super) fn combinations_up_to(
        self,
        degrees: usize,
        left: Category,
        right: Category,
        found: &mut impl FnMut(Rule, usize, Category),
    ) {
        if is_conjunction(left)
            && !is_conjunction(right)
            && !has_variable(right)
            && self.has(Family::Coordination)
        {
            found(
                Rule::Coordination,
                0,
                right.slash(Slash::Backward, right).with_modality(Modality::Application),
            );
        }
        for direction in Direction::BOTH {
            let (functor, operand) = direction.functor_first(left, right);
            let Some(result) = functor.result() else { continue };
            // `var` is bound by application alone. Few pairs get this far, so it is looked for last.
            let found = &mut |rule, slot, category| {
                let binds = matches!(rule, Rule::Application(_));
                if !has_variable(operand) && (binds || !has_variable(functor)) {
                    found(rule, slot, category);
                }
            };
            for (at, &slot) in functor
                .slots()
                .iter()
                .enumerate()
                .filter(|(_, slot)| reaches(slot.slash, direction))
            {
                let mut variable = None;
                if takes(functor, slot, operand, &mut variable) {
                    let mut remaining = functor.slots().to_vec();
                    remaining.remove(at);
                    found(
                        Rule::Application(direction),
                        at,
                        bound(result.lacking(remaining), variable),
                    );
                } else if let Ok(result) = rules::apply(direction, functor, at, operand) {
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
            if !reaches(slot.slash, direction) || !takes(functor, slot, inner, &mut None) {
                continue;
            }
            let is_crossed = !functor.is_composable()
                && last.slots().iter().any(|slot| !reaches(slot.slash, direction));
            let (family, rule) = match (is_crossed, direction) {
                (false, _) => (Family::Composition, Rule::Composition(direction, degree)),
                (true, Direction::Backward) => {
                    (Family::BackwardCrossed, Rule::CrossedComposition(direction, degree))
                }
                (true, Direction::Forward) => {
                    (Family::ForwardCrossed, Rule::CrossedComposition(direction, degree))
                }
            };
            // A multiset takes part only where PL-CCG lets it: under a composable functor.
            let is_plain = last.slots().len() == 1
                && self.has(family)
                && self.allows([functor, last], is_crossed);
            if functor.is_composable() || is_plain {
                found(rule, 0, rules::on_top_of(result, operand, degree));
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
        let is_crossed = !reaches(shared.slash, direction);
        let is_english = is_crossed == (direction == Direction::Backward);
        let holds = self.has(Family::Substitution)
            && (is_english || self.has(Family::ForwardCrossed))
            && self.allows([functor, operand], is_crossed)
            && reaches(slot.slash, direction)
            && passed.slash == shared.slash
            && passed.category.is_atomic()
            && fits(shared.category, passed.category, &mut None)
            && fits(slot.category, operand.result()?, &mut None);
        let rule = if is_crossed {
            Rule::CrossedSubstitution(direction)
        } else {
            Rule::Substitution(direction)
        };
        holds.then(|| (rule, rules::on_top_of(result, operand, 1)))
    }

    fn allows(self, functors: [Category; 2], is_crossed: bool) -> bool {
        let allows = |functor: Category| match functor.modality() {
            Modality::Plain | Modality::Composable => true,
            Modality::Harmonic => !is_crossed,
            Modality::Crossed => is_crossed,
            Modality::Application => false,
        };
        !self.has(Family::Modalities) || functors.into_iter().all(allows)
    }
}

/// One instance of `X ⊢ T/(T\X)` or `X ⊢ T\(T/X)`.
#[derive(Clone, Copy)]
pub(crate) struct Raising {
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
        Some(Self { argument: slot.category, rule, raised })
    }

    /// The raised `argument`, which keeps its features: `NP[sg]` becomes `S/(S\NP[sg])`.
    pub fn applied_to(self, argument: Category) -> Option<Category> {
        if argument == self.argument {
            return Some(self.raised);
        }
        if !is_met_by(self.argument, argument) {
            return None;
        }
        let taken = self.raised.slots().first()?.category;
        let functor = taken.result()?.slash(taken.slots().first()?.slash, argument);
        Self::over(functor.with_modality(taken.modality())).map(|raising| raising.raised)
    }
}

fn reaches(slash: Slash, direction: Direction) -> bool {
    slash == Slash::Either || slash == direction.slash()
}

fn is_named(category: Category, wanted: &str) -> bool {
    matches!(category.shape(), Shape::Atom { name, .. } if name.as_str() == wanted)
}

pub(crate) fn is_conjunction(category: Category) -> bool {
    is_named(category, "conj")
}

pub(crate) fn has_variable(category: Category) -> bool {
    category.spine().any(|part| {
        is_named(part, "var") || part.slots().iter().any(|slot| has_variable(slot.category))
    })
}

pub(crate) fn is_met_by(wanted: Category, found: Category) -> bool {
    fits(wanted, found, &mut None)
}

/// What a word such as *everyone*, `S/(S\NP)`, makes of `S\NP[sg]`, as in NLTK. [`takes`] refuses that,
/// since the same category may be a raised `NP` that is not singular.
pub(crate) fn applied_as_written(
    direction: Direction,
    functor: Category,
    operand: Category,
) -> Option<Category> {
    let &[slot] = functor.slots() else { return None };
    let is_only_as_written = !slot.category.is_atomic()
        && reaches(slot.slash, direction)
        && is_met_by(slot.category, operand)
        && !takes(functor, slot, operand, &mut None);
    if is_only_as_written { functor.result() } else { None }
}

/// Whether `found` fills a functor's slot. A raised `T/(T\X)` offers its X, and so it is that X
/// which has to fit: otherwise raising would be a way round agreement.
fn takes(functor: Category, slot: Slot, found: Category, variable: &mut Option<Category>) -> bool {
    match (slot.category.result(), slot.category.slots(), found.result(), found.slots()) {
        (Some(result), [offered], Some(found_result), [wanted])
            if functor.result() == Some(result)
                && offered.slash != slot.slash
                && offered.category.is_atomic() =>
        {
            offered.slash == wanted.slash
                && fits(result, found_result, variable)
                && fits(wanted.category, offered.category, &mut None)
        }
        _ => fits(slot.category, found, variable),
    }
}

/// Whether `found` has all that is `wanted`. Modalities limit rules, and play no part in this.
fn fits(wanted: Category, found: Category, variable: &mut Option<Category>) -> bool {
    match (wanted.shape(), found.shape()) {
        _ if wanted == found => true,
        (Shape::Atom { name, .. }, _) if *name == "var" => *variable.get_or_insert(found) == found,
        (
            Shape::Atom { name, features },
            Shape::Atom { name: found_name, features: found_features },
        ) => name == found_name && features.iter().all(|feature| found_features.contains(feature)),
        (
            Shape::Functor { result, slots, .. },
            Shape::Functor { result: found_result, slots: found_slots, .. },
        ) => {
            slots.len() == found_slots.len()
                && fits(*result, *found_result, variable)
                && slots
                    .iter()
                    .zip(found_slots)
                    .all(|(a, b)| a.slash == b.slash && fits(a.category, b.category, variable))
        }
        _ => false,
    }
}

fn bound(category: Category, variable: Option<Category>) -> Category {
    match (variable, category.result()) {
        (Some(value), None) if is_named(category, "var") => value,
        (Some(_), Some(result)) => {
            let slots = category
                .slots()
                .iter()
                .map(|slot| Slot { category: bound(slot.category, variable), ..*slot });
            bound(result, variable).functor(slots.collect(), category.modality())
        }
        _ => category,
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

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
            (Family::Composition, "X/Y", "Y/Z", ">B X/Z"),
            (Family::Composition, r"Y\Z", r"X\Y", r"<B X\Z"),
            (Family::BackwardCrossed, "Y/Z", r"X\Y", "<Bx X/Z"),
            (Family::ForwardCrossed, "X/Y", r"Y\Z", r">Bx X\Z"),
            (Family::Generalised, "X/Y", "Y/Z/W", ">B2 (X/Z)/W"),
            (Family::Substitution, "X/Y/Z", "Y/Z", ">S X/Z"),
            (Family::Substitution, "Y/Z", r"X\Y/Z", "<Sx X/Z"),
            (Family::Coordination, "conj", r"S\NP", r"conj (S\NP)\*(S\NP)"),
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
        assert_eq!(combined(RuleSet::ALL.with(Family::Modalities, false), "X/*Y", "Y/Z"), ">B X/Z");
    }

    #[test]
    fn raising_keeps_the_modality() {
        let raised = Raising::over(category(r"NP\*NP")).unwrap().raised;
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
