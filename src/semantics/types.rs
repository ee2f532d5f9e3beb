//! Types: categories with directions and composability erased, and slots in order.

use std::{fmt, sync::LazyLock};

use internment::Intern;

use crate::{
    grammar::{Category, notation::Bracketing},
    text::{PieceKind, PieceWriter},
};

#[derive(PartialEq, Eq, Hash)]
enum TypeShape {
    Atom(Category),
    Function { result: Type, parameters: Box<[Type]> },
}

/// The type of a term: an atom, or `X⟨Y₁,…,Yₙ⟩`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Type(Intern<TypeShape>);

impl Type {
    /// The type of terms of this category.
    pub fn of(category: Category) -> Self {
        match category.result() {
            None => Self(Intern::new(TypeShape::Atom(category))),
            Some(result) => {
                Self::of(result).taking(category.slots().iter().map(|slot| Self::of(slot.category)))
            }
        }
    }

    /// The type of what textbook CCG leaves untyped. It admits any other.
    pub(crate) fn unknown() -> Self {
        static UNKNOWN: LazyLock<Type> = LazyLock::new(|| Type::of(Category::atom("_".into(), [])));
        *UNKNOWN
    }

    /// The type of functions from `parameters` to this type. `X⟨⟩` is `X`.
    pub fn taking(self, parameters: impl IntoIterator<Item = Self>) -> Self {
        let parameters: Box<[_]> = parameters.into_iter().collect();
        if parameters.is_empty() {
            self
        } else {
            Self(Intern::new(TypeShape::Function { result: self, parameters }))
        }
    }

    /// A function's result and parameters.
    pub fn as_function(self) -> Option<(Self, &'static [Self])> {
        match self.0.as_ref() {
            TypeShape::Atom(_) => None,
            TypeShape::Function { result, parameters } => Some((*result, parameters)),
        }
    }

    /// Whether a content node can have this type.
    pub fn is_atomic(self) -> bool {
        self.as_function().is_none()
    }

    /// Whether the two are the same, but where one has a wildcard or a variable.
    ///
    /// Each atom is judged on its own: agreement among them is the derivation's to check.
    pub fn admits(self, other: Self) -> bool {
        match (self.0.as_ref(), other.0.as_ref()) {
            _ if self == other || [self, other].contains(&Self::unknown()) => true,
            (TypeShape::Atom(atom), TypeShape::Atom(other)) => atom.unifies_with(*other),
            (
                TypeShape::Function { result, parameters },
                TypeShape::Function { result: other, parameters: others },
            ) => {
                result.admits(*other)
                    && parameters.len() == others.len()
                    && parameters.iter().zip(others).all(|(a, b)| a.admits(*b))
            }
            _ => false,
        }
    }

    /// The same type with no features on its atoms.
    pub(crate) fn without_features(self) -> Self {
        match self.0.as_ref() {
            TypeShape::Atom(atom) => Self::of(atom.without_features()),
            TypeShape::Function { result, parameters } => {
                result.without_features().taking(parameters.iter().map(|ty| ty.without_features()))
            }
        }
    }

    pub(crate) fn print(self, out: &mut impl PieceWriter) -> fmt::Result {
        match self.0.as_ref() {
            TypeShape::Atom(atom) => atom.print(out, Bracketing::Sparse),
            TypeShape::Function { result, parameters } => {
                result.print(out)?;
                for (nth, parameter) in parameters.iter().enumerate() {
                    out.piece(PieceKind::Syntax, if nth == 0 { "⟨" } else { "," })?;
                    parameter.print(out)?;
                }
                out.piece(PieceKind::Syntax, "⟩")
            }
        }
    }

    /// Whether the two differ only in the order of parameters, at any depth.
    pub(super) fn reorders_to(self, other: Self) -> bool {
        self == other || self.sources_in(other).is_some()
    }

    /// For each parameter of this function type, the parameter of `other` that stands for it.
    pub(super) fn sources_in(self, other: Self) -> Option<Vec<usize>> {
        let ((result, parameters), (other_result, others)) =
            (self.as_function()?, other.as_function()?);
        if parameters.len() != others.len() || !result.reorders_to(other_result) {
            return None;
        }
        let mut sources = Vec::new();
        for parameter in parameters {
            let fits = |at: &usize| !sources.contains(at) && parameter.reorders_to(others[*at]);
            sources.push((0..others.len()).find(fits)?);
        }
        Some(sources)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(f)
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
