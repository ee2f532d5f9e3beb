//! Matching categories whose features may be wildcards and variables.

use std::iter::zip;

use itertools::Itertools;

use super::{Category, Feature, Shape, Slot};
use crate::Symbol;

/// Each category has variables of its own, even where the names are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Functor,
    Operand,
}

/// A feature, and whose variable it is if it is one.
type Owned = (Feature, Option<Owner>);

/// What the variables of a functor and its operand have come to stand for.
#[derive(Debug, Default)]
pub(super) struct Bindings(Vec<(Owned, Owned)>);

impl Bindings {
    /// The bindings under which `found` is what the functor `wanted`, if there are any.
    ///
    /// Slots of one shape in a multiset are matched in their printed order.
    pub fn unifying(wanted: Category, found: Category) -> Option<Self> {
        let mut bindings = Self::default();
        let matches = if wanted.is_ground() && found.is_ground() {
            wanted == found
        } else {
            wanted.without_features() == found.without_features() && bindings.unify(wanted, found)
        };
        matches.then_some(bindings)
    }

    fn unify(&mut self, wanted: Category, found: Category) -> bool {
        match (wanted.shape(), found.shape()) {
            (Shape::Atom { features: wanted, .. }, Shape::Atom { features: found, .. }) => {
                wanted.len() == found.len() && zip(wanted, found).all(|(a, b)| self.bind(*a, *b))
            }
            (
                Shape::Functor { result: a, slots: wanted_slots, .. },
                Shape::Functor { result: b, slots, .. },
            ) => {
                self.unify(*a, *b)
                    && zip(wanted_slots, slots).all(|(a, b)| self.unify(a.category, b.category))
            }
            _ => true,
        }
    }

    fn bind(&mut self, wanted: Feature, found: Feature) -> bool {
        match (self.resolve(wanted, Owner::Functor), self.resolve(found, Owner::Operand)) {
            (a, b) if a == b || a.0 == Feature::Wildcard || b.0 == Feature::Wildcard => {}
            (variable @ (_, Some(_)), other) | (other, variable @ (_, Some(_))) => {
                self.0.push((variable, other))
            }
            _ => return false,
        }
        true
    }

    fn resolve(&self, feature: Feature, owner: Owner) -> Owned {
        let mut current = (feature, matches!(feature, Feature::Variable(_)).then_some(owner));
        while let Some(&(_, next)) = self.0.iter().find(|(variable, _)| *variable == current) {
            current = next;
        }
        current
    }

    /// The parts of a rule's result, with the bindings put in. A variable that is left occurs at
    /// least twice, since one that occurs once is just a wildcard.
    ///
    /// Terms go by the order of slots, so there is no result if the bindings would change it.
    pub fn applied_to(&self, parts: &[(Category, Owner)]) -> Option<Vec<Category>> {
        let all = parts.iter().flat_map(|&(part, owner)| {
            features(part).into_iter().map(move |feature| self.resolve(feature, owner))
        });
        let shared = all.filter(|(_, owner)| owner.is_some()).duplicates().collect_vec();
        let rename = |feature: Owned| match feature {
            (Feature::Variable(_), _) if !shared.contains(&feature) => Feature::Wildcard,
            (Feature::Variable(name), Some(Owner::Functor))
                if shared.contains(&(feature.0, Some(Owner::Operand))) =>
            {
                Feature::Variable(Symbol::new(&format!("{name}_")))
            }
            (other, _) => other,
        };
        let renamed = |&(part, owner): &(Category, Owner)| {
            map_features(part, &mut |_, _, feature| rename(self.resolve(feature, owner)), true)
        };
        parts.iter().map(renamed).collect()
    }
}

fn features(category: Category) -> Vec<Feature> {
    match category.shape() {
        _ if category.is_ground() => Vec::new(),
        Shape::Atom { features, .. } => features.to_vec(),
        _ => category.parts().flat_map(features).collect(),
    }
}

/// Replaces each feature, given its atom's name and its place there, from the left as they print.
fn map_features(
    category: Category,
    map: &mut dyn FnMut(Symbol, usize, Feature) -> Feature,
    keeps_order: bool,
) -> Option<Category> {
    match category.shape() {
        Shape::Word(_) => Some(category),
        Shape::Atom { name, features } => {
            let numbered = features.iter().enumerate();
            let mapped = numbered.map(|(at, feature)| map(*name, at, *feature)).collect_vec();
            Some(if mapped == **features { category } else { Category::atom(*name, mapped) })
        }
        Shape::Functor { result, slots, modality } => {
            let result = map_features(*result, map, keeps_order)?;
            let slot = |slot: &Slot| {
                Some(Slot { category: map_features(slot.category, map, keeps_order)?, ..*slot })
            };
            let slots = slots.iter().map(slot).collect::<Option<Vec<_>>>()?;
            (!keeps_order || slots.is_sorted()).then(|| result.functor(slots, *modality))
        }
    }
}

impl Category {
    /// Replaces each feature, given its atom's name and its place there, from the left as they print.
    pub(crate) fn map_features(
        self,
        mut map: impl FnMut(Symbol, usize, Feature) -> Feature,
    ) -> Self {
        map_features(self, &mut map, false).unwrap_or(self)
    }

    /// Whether some values for the wildcards and variables make the two the same.
    pub(crate) fn unifies_with(self, other: Self) -> bool {
        Bindings::unifying(self, other).is_some()
    }
}
