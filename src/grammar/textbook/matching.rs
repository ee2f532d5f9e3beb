//! Whether a category fills a slot, and what the variables of the two then stand for.
//!
//! | Feature | In the slot | In the argument |
//! |---|---|---|
//! | `sg` | The argument has to have it | It is there for any slot that asks |
//! | `?n` | Takes the features that the slot does not name | Becomes one feature that the slot asks for |
//! | `num=sg`, `num=?n` | Unifies with the feature of that name, and fits if there is none | The same |
//!
//! In *the dogs barks*, `NP[?n]/N[?n]` takes `N[pl]`, which binds `?n` to `pl` and gives `NP[pl]`. The slot of
//! `S\NP[sg]` asks for `sg`, which that argument lacks, so the sentence has no parse.

use std::iter::zip;

use itertools::Itertools;
use smallvec::SmallVec;

use crate::{
    Symbol,
    grammar::{Category, Feature, Shape, Slot},
};

const VAR: &str = "var";
/// A suffix that renames an operand's variables apart from the functor's. No lexicon can contain it.
const APART: char = '′';

type AtomFeatures = SmallVec<[Feature; 4]>;

/// The bindings of one step.
#[derive(Default)]
pub(super) struct Matching {
    categories: SmallVec<[(Symbol, Category); 2]>,
    features: Vec<(&'static str, AtomFeatures)>,
}

/// The operand, with its variables renamed apart from the functor's.
pub(super) fn apart(functor: Category, operand: Category) -> Category {
    let may_clash = (functor.has_var() && operand.has_var())
        || (functor.has_feature_variables() && operand.has_feature_variables());
    if may_clash { renamed(operand, &|name| format!("{name}{APART}")) } else { operand }
}

pub(crate) fn is_met_by(wanted: Category, found: Category) -> bool {
    Matching::default().fits(wanted, apart(wanted, found))
}

impl Matching {
    /// The bindings under which `found` fills a functor's slot. A raised `T/(T\X)` offers its X, and so it is
    /// that X which has to fit: otherwise raising would be a way round agreement.
    pub fn taking(functor: Category, slot: Slot, found: Category) -> Option<Self> {
        let mut matching = Self::default();
        let fits =
            match (slot.category.result(), slot.category.slots(), found.result(), found.slots()) {
                (Some(result), [offered], Some(found_result), [wanted])
                    if functor.result() == Some(result)
                        && offered.slash != slot.slash
                        && offered.category.is_atomic() =>
                {
                    offered.slash == wanted.slash
                        && matching.fits(result, found_result)
                        && matching.fits(wanted.category, offered.category)
                }
                _ => matching.fits(slot.category, found),
            };
        fits.then_some(matching)
    }

    /// Whether `found` has all that is `wanted`. Modalities limit rules, and play no part in this.
    pub fn fits(&mut self, wanted: Category, found: Category) -> bool {
        if wanted == found {
            return true;
        }
        let (wanted, found) = (self.value_of(wanted), self.value_of(found));
        match (wanted.shape(), found.shape()) {
            _ if wanted == found => true,
            _ if let Some(name) = var_name(wanted) => self.bind(name, found),
            _ if let Some(name) = var_name(found) => self.bind(name, wanted),
            (
                Shape::Atom { name, features },
                Shape::Atom { name: found_name, features: found_features },
            ) => {
                name == found_name
                    && (features.is_empty() || self.features_fit(features, found_features))
            }
            (
                Shape::Functor { result, slots, .. },
                Shape::Functor { result: found_result, slots: found_slots, .. },
            ) => {
                slots.len() == found_slots.len()
                    && slots.iter().zip(found_slots).all(|(a, b)| a.slash == b.slash)
                    && self.fits(*result, *found_result)
                    && slots.iter().zip(found_slots).all(|(a, b)| self.fits(a.category, b.category))
            }
            _ => false,
        }
    }

    fn value_of(&self, category: Category) -> Category {
        let bound = self.categories.iter().find(|(name, _)| Some(*name) == var_name(category));
        bound.map_or(category, |&(_, value)| self.value_of(value))
    }

    fn bind(&mut self, name: Symbol, value: Category) -> bool {
        let contains_itself =
            self.substituted(value).atoms().into_iter().any(|atom| var_name(atom) == Some(name));
        if !contains_itself {
            self.categories.push((name, value));
        }
        !contains_itself
    }

    fn features_fit(&mut self, wanted: &[Feature], found: &[Feature]) -> bool {
        let (wanted, mut unasked) = (self.values(wanted), self.values(found));
        let mut takers = Vec::new();
        for feature in wanted {
            let same = unasked.iter().position(|&other| other == feature);
            if let Some(at) = same {
                unasked.remove(at);
            } else if let Some((name, value)) = feature.as_named() {
                let namesake = unasked
                    .iter()
                    .position(|other| other.as_named().is_some_and(|(other, _)| other == name));
                if !namesake
                    .and_then(|at| unasked.remove(at).as_named())
                    .is_none_or(|(_, other)| self.unify(value, other))
                {
                    return false;
                }
            } else if let Feature::Variable(name) = feature {
                takers.push(name);
            } else if !found.contains(&feature) {
                let Some(at) =
                    unasked.iter().position(|other| matches!(other, Feature::Variable(_)))
                else {
                    return false;
                };
                self.assign(unasked.remove(at).variable().unwrap_or_default(), &[feature]);
            }
        }
        for (nth, name) in takers.iter().enumerate() {
            let share = if nth + 1 == takers.len() { unasked.len() } else { unasked.len().min(1) };
            self.assign(name.as_str(), &unasked.drain(..share).collect::<AtomFeatures>());
        }
        true
    }

    /// Unifies the values of two features of one name, such as the `?n` of `num=?n` and the `sg` of `num=sg`.
    fn unify(&mut self, a: &str, b: &str) -> bool {
        let as_feature = |value: &str| {
            value.strip_prefix('?').map_or(Feature::Value(Symbol::new(value)), |name| {
                Feature::Variable(Symbol::new(name))
            })
        };
        match [a, b].map(|value| self.values(&[as_feature(value)]).first().copied()) {
            [Some(Feature::Variable(name)), Some(other)]
            | [Some(other), Some(Feature::Variable(name))] => {
                self.assign(name.as_str(), &[other]);
                true
            }
            [a, b] => a.zip(b).is_none_or(|(a, b)| a == b),
        }
    }

    /// A variable keeps its first value, and never stands for itself.
    fn assign(&mut self, name: &'static str, value: &[Feature]) {
        let mut value = self.values(value);
        let count = value.len();
        value.retain(|feature| feature.variable() != Some(name));
        let is_itself = value.is_empty() && count > 0;
        if !is_itself && self.features.iter().all(|(bound, _)| *bound != name) {
            self.features.push((name, value));
        }
    }

    /// The features, with what is known of their variables.
    fn values(&self, features: &[Feature]) -> AtomFeatures {
        let mut values = AtomFeatures::new();
        for &feature in features {
            let bound = self.features.iter().find(|(name, _)| Some(*name) == feature.variable());
            match (bound.map(|(_, value)| self.values(value)), feature.as_named()) {
                (None, _) => values.push(feature),
                (Some(value), None) => values.extend(value),
                (Some(value), Some((name, _))) => {
                    values.extend(value.first().map(|&value| named(name, value)))
                }
            }
        }
        values
    }

    fn substituted(&self, category: Category) -> Category {
        if !has_variables(category) {
            return category;
        }
        category.map_atoms(&|atom| match atom.shape() {
            _ if self.value_of(atom) != atom => self.substituted(self.value_of(atom)),
            Shape::Atom { name, features } if atom.has_feature_variables() => {
                Category::atom(*name, self.values(features).into_iter().unique())
            }
            _ => atom,
        })
    }

    /// A step's result with the bindings put in. There is none if it would need two different `var`s.
    pub fn resolved(&self, category: Category) -> Option<Category> {
        let category = self.substituted(category);
        if !has_variables(category) {
            return Some(category);
        }
        let atoms = category.atoms();
        if !atoms.iter().filter_map(|&atom| var_name(atom)).all_equal() {
            return None;
        }
        // A named variable that occurs only once says nothing.
        let features = atoms.iter().flat_map(|&atom| atom.features());
        let uses = features.filter_map(|feature| feature.variable()).counts();
        let says_something = |feature: &Feature| {
            feature.as_named().is_none() || feature.variable().is_none_or(|name| uses[name] > 1)
        };
        let pruned = category.map_atoms(&|atom| {
            with_features(atom, atom.features().iter().copied().filter(says_something))
        });
        let is_taken = |name: &str| uses.contains_key(name);
        Some(renamed(pruned, &|name| match name.strip_suffix(APART) {
            Some(VAR) => VAR.to_owned(),
            Some(own) => (1..=uses.len() + 1)
                .map(|nth| if nth == 1 { own.to_owned() } else { format!("{own}{nth}") })
                .find(|name| !is_taken(name))
                .unwrap_or_default(),
            None => name.to_owned(),
        }))
    }
}

/// `category` with the named features of both, where `other` has the same shape. What two conjuncts make
/// asks for all that either does.
pub(super) fn merged(category: Category, other: Category) -> Category {
    if category == other
        || category.without_features() != other.without_features()
        || other.has_feature_variables()
    {
        return category;
    }
    let Some(result) = category.result() else {
        let own = category.features();
        let is_new = |feature: &&Feature| {
            feature.as_named().is_some_and(|(name, _)| {
                own.iter().filter_map(|own| own.as_named()).all(|(own, _)| own != name)
            })
        };
        let new = other.features().iter().filter(is_new);
        return with_features(category, own.iter().chain(new).copied());
    };
    let slots = zip(category.slots(), other.slots())
        .map(|(slot, other)| Slot { category: merged(slot.category, other.category), ..*slot });
    merged(result, other.result().unwrap_or(result)).functor(slots.collect(), category.modality())
}

fn has_variables(category: Category) -> bool {
    category.has_var() || category.has_feature_variables()
}

fn var_name(category: Category) -> Option<Symbol> {
    match category.shape() {
        Shape::Atom { name, .. } if category.has_var() => Some(*name),
        _ => None,
    }
}

fn with_features(atom: Category, features: impl Iterator<Item = Feature>) -> Category {
    if let Shape::Atom { name, .. } = atom.shape() { Category::atom(*name, features) } else { atom }
}

fn named(name: &str, value: Feature) -> Feature {
    let value = match value {
        Feature::Value(value) => value.as_str().rsplit('=').next().unwrap_or_default().to_owned(),
        Feature::Variable(_) | Feature::Wildcard => value.to_string(),
    };
    Feature::Value(Symbol::new(&format!("{name}={value}")))
}

/// Gives each variable, of either kind, a new name.
fn renamed(category: Category, rename: &impl Fn(&str) -> String) -> Category {
    let feature = |&feature: &Feature| {
        let Some(old) = feature.variable() else { return feature };
        let variable = Feature::Variable(Symbol::new(&rename(old)));
        feature.as_named().map_or(variable, |(name, _)| named(name, variable))
    };
    category.map_atoms(&|atom| match var_name(atom) {
        Some(name) => Category::atom(Symbol::new(&rename(&name)), []),
        None => with_features(atom, atom.features().iter().map(feature)),
    })
}
