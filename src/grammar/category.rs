//! Categories: interned, immutable, and equal whatever the order of a multiset.

use std::{
    cmp::Ordering,
    hash::{Hash, Hasher},
    iter,
};

use internment::Intern;

use crate::Symbol;

/// The side on which a functor looks for an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Slash {
    /// `/`: on the right.
    Forward,
    /// `\`: on the left.
    Backward,
    /// `|`: on either side.
    Either,
}

/// Which rules beyond application a functor's slash takes part in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Modality {
    /// A single slash: in PL-CCG none, and in textbook CCG all.
    #[default]
    Plain,
    /// PL-CCG's double slash: composition, with whatever its operand lacks.
    Composable,
    /// `/^`: only the rules that keep the word order.
    Harmonic,
    /// `/×`: only the crossed rules.
    Crossed,
    /// `/*`: none.
    Application,
}

/// One feature of an atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Feature {
    /// A value, which equals only itself. So does `_`, Składnica's unspecified value.
    Value(Symbol),
    /// `?c`: any value, but the same wherever the name recurs in one category.
    Variable(Symbol),
    /// `*`: any value.
    Wildcard,
}

impl Feature {
    /// The name and the value of one such as `num=sg`.
    pub(crate) fn as_named(self) -> Option<(&'static str, &'static str)> {
        let Self::Value(value) = self else { return None };
        value.as_str().split_once('=').map(|(name, value)| (name.trim(), value.trim()))
    }

    /// The `n` of `?n`, or of `num=?n`.
    pub(super) fn variable(self) -> Option<&'static str> {
        match self {
            Self::Variable(name) => Some(name.as_str()),
            Self::Value(_) | Self::Wildcard => self.as_named()?.1.strip_prefix('?'),
        }
    }
}

/// An argument that a functor still lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    /// Where the argument may stand.
    pub slash: Slash,
    /// What it has to be.
    pub category: Category,
}

impl Ord for Slot {
    /// Features come last, so that hiding them never moves a slot.
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |slot: &Self| (slot.category.without_features(), slot.slash, slot.category);
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Slot {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// What a category is made of.
#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Shape {
    /// `NO[mian,żeń,poj,3]`
    Atom {
        /// `NO`
        name: Symbol,
        /// The features by position; none in a generalised category.
        features: Box<[Feature]>,
    },
    /// `'się'`: the atom of one word.
    Word(Symbol),
    /// `S{|NO,|PM}`, `PM/NO` or `S||S`
    Functor {
        /// What remains when every slot is filled.
        result: Category,
        /// The multiset: never empty, and sorted by content alone.
        slots: Box<[Slot]>,
        /// Any other than the plain one has a single slot.
        modality: Modality,
    },
}

/// A shape, with facts that would otherwise take a walk over it.
struct Interned {
    shape: Shape,
    size: usize,
    is_ground: bool,
    has_var: bool,
    /// Whether it has a feature such as `?n` or `num=?n`.
    has_feature_variables: bool,
    /// `None` where the shape has no features to drop.
    without_features: Option<Category>,
}

impl PartialEq for Interned {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape
    }
}

impl Eq for Interned {}

impl Hash for Interned {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.shape.hash(state);
    }
}

/// A PL-CCG category. It prints in, and parses from, the notation of `docs/notation.md`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Category(Intern<Interned>);

impl Category {
    /// An atom such as `NO[mian,żeń,poj,3]`.
    pub fn atom(name: Symbol, features: impl IntoIterator<Item = Feature>) -> Self {
        let features: Box<[_]> = features.into_iter().collect();
        let without_features = (!features.is_empty()).then(|| Self::atom(name, []));
        Self::intern(Shape::Atom { name, features }, 1, without_features)
    }

    /// The atom of one word, such as `'się'`.
    pub fn word(form: Symbol) -> Self {
        Self::intern(Shape::Word(form), 1, None)
    }

    /// This category, lacking a multiset of arguments. `X{}` is `X`.
    pub fn lacking(self, slots: impl IntoIterator<Item = Slot>) -> Self {
        self.functor(slots.into_iter().collect(), Modality::Plain)
    }

    /// This category, lacking one argument: `X/Y`, `X\Y` or `X|Y`.
    pub fn slash(self, slash: Slash, category: Self) -> Self {
        self.functor(vec![Slot { slash, category }], Modality::Plain)
    }

    /// The composable `X//Y`, `X\\Y` or `X||Y`.
    pub fn double_slash(self, slash: Slash, category: Self) -> Self {
        self.functor(vec![Slot { slash, category }], Modality::Composable)
    }

    pub(super) fn functor(self, mut slots: Vec<Slot>, modality: Modality) -> Self {
        if slots.is_empty() {
            return self;
        }
        slots.sort_unstable();
        let parts = || iter::once(self).chain(slots.iter().map(|slot| slot.category));
        let size = parts().fold(0_usize, |size, part| size.saturating_add(part.size()));
        let without_features = parts().any(Self::has_features).then(|| {
            let plain = |slot: &Slot| Slot { category: slot.category.without_features(), ..*slot };
            self.without_features().functor(slots.iter().map(plain).collect(), modality)
        });
        let shape = Shape::Functor { result: self, slots: slots.into(), modality };
        Self::intern(shape, size, without_features)
    }

    fn intern(shape: Shape, size: usize, without_features: Option<Self>) -> Self {
        let (is_ground, has_var, has_feature_variables) = match &shape {
            Shape::Atom { name, features } => (
                features.iter().all(|feature| matches!(feature, Feature::Value(_))),
                matches!(name.as_str(), "var" | "var′"),
                features.iter().any(|feature| feature.variable().is_some()),
            ),
            Shape::Word(_) => (true, false, false),
            Shape::Functor { result, slots, .. } => {
                let parts = || iter::once(*result).chain(slots.iter().map(|slot| slot.category));
                (
                    parts().all(Self::is_ground),
                    parts().any(Self::has_var),
                    parts().any(Self::has_feature_variables),
                )
            }
        };
        let interned =
            Interned { shape, size, is_ground, has_var, has_feature_variables, without_features };
        Self(Intern::new(interned))
    }

    /// What the category is made of.
    pub fn shape(self) -> &'static Shape {
        &self.0.as_ref().shape
    }

    /// The name of an atom; a word atom or a functor has none.
    pub(crate) fn atom_name(self) -> Option<&'static str> {
        if let Shape::Atom { name, .. } = self.shape() { Some(name.as_str()) } else { None }
    }

    /// The features of an atom; any other category has none.
    pub(crate) fn features(self) -> &'static [Feature] {
        if let Shape::Atom { features, .. } = self.shape() { features } else { &[] }
    }

    /// How many atoms it prints.
    pub fn size(self) -> usize {
        self.0.size
    }

    /// The thesis's "generalised" category: the same, with every feature dropped.
    pub fn without_features(self) -> Self {
        self.0.without_features.unwrap_or(self)
    }

    /// Whether it has no wildcard and no variable.
    pub(crate) fn is_ground(self) -> bool {
        self.0.is_ground
    }

    /// Whether it has `var`, which in textbook CCG stands for any category, or the `var′` of a step under way.
    pub(crate) fn has_var(self) -> bool {
        self.0.has_var
    }

    pub(crate) fn has_feature_variables(self) -> bool {
        self.0.has_feature_variables
    }

    /// A functor's result, and then what its outermost slots ask for. An atom has no parts.
    pub(crate) fn parts(self) -> impl Iterator<Item = Self> {
        self.result().into_iter().chain(self.slots().iter().map(|slot| slot.category))
    }

    /// Its atoms, each as often as it occurs.
    pub(crate) fn atoms(self) -> Vec<Self> {
        if self.is_atomic() { vec![self] } else { self.parts().flat_map(Self::atoms).collect() }
    }

    /// The category with plain slashes, except for those that are composable.
    pub(crate) fn without_modalities(self) -> Self {
        let Some(result) = self.result() else { return self };
        let plain = |slot: &Slot| Slot { category: slot.category.without_modalities(), ..*slot };
        let modality = if self.is_composable() { Modality::Composable } else { Modality::Plain };
        result.without_modalities().functor(self.slots().iter().map(plain).collect(), modality)
    }

    /// Replaces each atom.
    pub(crate) fn map_atoms(self, map: &impl Fn(Self) -> Self) -> Self {
        let Some(result) = self.result() else { return map(self) };
        let mapped = |slot: &Slot| Slot { category: slot.category.map_atoms(map), ..*slot };
        result.map_atoms(map).functor(self.slots().iter().map(mapped).collect(), self.modality())
    }

    fn has_features(self) -> bool {
        self.0.without_features.is_some()
    }

    /// The outermost multiset, which is filled first. An atom has none.
    pub fn slots(self) -> &'static [Slot] {
        match self.shape() {
            Shape::Functor { slots, .. } => slots,
            Shape::Atom { .. } | Shape::Word(_) => &[],
        }
    }

    /// What a functor gives once its outermost multiset is filled.
    pub fn result(self) -> Option<Self> {
        match self.shape() {
            Shape::Functor { result, .. } => Some(*result),
            Shape::Atom { .. } | Shape::Word(_) => None,
        }
    }

    /// The `X` of a modifier `X|X`, whatever its slash.
    pub(crate) fn modified(self) -> Option<Self> {
        let [slot] = self.slots() else { return None };
        (self.result() == Some(slot.category)).then_some(slot.category)
    }

    /// Whether this is an atom or a word atom.
    pub fn is_atomic(self) -> bool {
        self.result().is_none()
    }

    /// Whether this is `X//Y`, `X\\Y` or `X||Y`.
    pub fn is_composable(self) -> bool {
        self.modality() == Modality::Composable
    }

    /// The modality of its outermost slash.
    pub fn modality(self) -> Modality {
        match self.shape() {
            Shape::Functor { modality, .. } => *modality,
            Shape::Atom { .. } | Shape::Word(_) => Modality::Plain,
        }
    }

    pub(super) fn with_modality(self, modality: Modality) -> Self {
        self.result().map_or(self, |result| result.functor(self.slots().to_vec(), modality))
    }

    /// This category, then its result, and so on down to an atom.
    pub(crate) fn spine(self) -> impl Iterator<Item = Self> {
        iter::successors(Some(self), |category| category.result())
    }

    /// How many arguments it takes before it is atomic.
    pub(crate) fn arity(self) -> usize {
        self.spine().map(|category| category.slots().len()).sum()
    }
}

impl Ord for Category {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other { Ordering::Equal } else { self.shape().cmp(other.shape()) }
    }
}

impl PartialOrd for Category {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
