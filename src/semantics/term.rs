//! Terms: immutable, shared, and equal up to the names of bound variables.
//!
//! Variables are de Bruijn indices, so no substitution can capture one. `λ⟨x,y⟩` binds two
//! indices at once, and its last parameter is 0. Names are hints for the printer.

use std::sync::Arc;

use super::{Adjoin, Content, Type, Word};
use crate::Symbol;

/// A subterm's place in a term: its number in a top-down, left-to-right walk. The whole is 0.
pub type Position = usize;

/// A variable that an abstraction binds.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Parameter {
    /// What to call it. Equality ignores this.
    pub name: Symbol,
    /// What it ranges over.
    pub ty: Type,
}

impl PartialEq for Parameter {
    fn eq(&self, other: &Self) -> bool {
        self.ty == other.ty
    }
}

/// What a term is made of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TermKind {
    /// A bound variable, counted from the innermost parameter in scope.
    Variable(usize),
    /// `λ⟨x₁,…,xₙ⟩.M`
    Lambda(Box<[Parameter]>, Term),
    /// `M @ᵢ N`
    Apply {
        /// `M`
        function: Term,
        /// The parameter that is filled, from 0. It prints from 1.
        slot: usize,
        /// `N`
        argument: Term,
    },
    /// A content node of an atomic type, with terms at its edges.
    Content(Content<Term>, Type),
    /// A symbol that reduces no further.
    Constant(Symbol, Type),
    /// `⟦je⟧`: a word's closed term, kept as a name until a step unfolds it.
    Named(Word, Term),
    /// A phrase made into a modifier. The thesis's four versions never need it.
    Adjoin(Adjoin),
    /// The term, seen at a type that orders the same parameters differently (section 5.1.2).
    Reorder {
        /// The term.
        term: Term,
        /// Its own type.
        from: Type,
        /// The type that is wanted.
        to: Type,
    },
}

#[derive(PartialEq, Eq)]
struct TermNode {
    size: usize,
    /// How many enclosing parameters the term's variables reach out to.
    reach: usize,
    /// The levels from here down to the deepest subterm.
    depth: u32,
    is_normal: bool,
    has_constants: bool,
    kind: TermKind,
}

/// A term of the multiset λ-calculus. Cloning one is cheap.
#[derive(Clone, PartialEq, Eq)]
pub struct Term(Arc<TermNode>);

impl Term {
    /// The term of this kind. `λ⟨⟩.M` is `M`.
    pub fn new(kind: TermKind) -> Self {
        let own_reach = match &kind {
            TermKind::Lambda(parameters, body) if parameters.is_empty() => return body.clone(),
            TermKind::Variable(index) => index.saturating_add(1),
            _ => 0,
        };
        let (mut size, mut depth, mut reach) = (1_usize, 1, own_reach);
        let mut is_normal = !kind.is_redex();
        let mut has_constants = matches!(kind, TermKind::Constant(..));
        for child in kind.children() {
            size = size.saturating_add(child.size());
            reach = reach.max(child.reach().saturating_sub(kind.parameters().len()));
            depth = child.0.depth.saturating_add(1).max(depth);
            is_normal &= child.is_normal();
            has_constants |= child.has_constants();
        }
        Self(Arc::new(TermNode { size, reach, depth, is_normal, has_constants, kind }))
    }

    /// The variable with this de Bruijn index.
    pub fn variable(index: usize) -> Self {
        Self::new(TermKind::Variable(index))
    }

    /// `λ⟨parameters⟩.body`
    pub fn lambda(parameters: impl IntoIterator<Item = Parameter>, body: Self) -> Self {
        Self::new(TermKind::Lambda(parameters.into_iter().collect(), body))
    }

    /// `self @ᵢ argument`, where `slot` is i − 1.
    pub fn apply(self, slot: usize, argument: Self) -> Self {
        Self::new(TermKind::Apply { function: self, slot, argument })
    }

    /// This term of type `from`, seen at type `to`.
    pub fn reorder(self, from: Type, to: Type) -> Self {
        if from == to { self } else { Self::new(TermKind::Reorder { term: self, from, to }) }
    }

    /// What the term is made of.
    pub fn kind(&self) -> &TermKind {
        &self.0.kind
    }

    /// How many positions it has.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// Whether it has no redex.
    pub fn is_normal(&self) -> bool {
        self.0.is_normal
    }

    pub(super) fn has_constants(&self) -> bool {
        self.0.has_constants
    }

    pub(super) fn depth(&self) -> usize {
        self.0.depth as usize
    }

    pub(super) fn reach(&self) -> usize {
        self.0.reach
    }

    /// The direct subterms, with their positions, given this term's own.
    pub(crate) fn children_at(&self, top: Position) -> impl Iterator<Item = (Position, &Self)> {
        self.kind().children().scan(top + 1, |next, child| {
            let position = *next;
            *next += child.size();
            Some((position, child))
        })
    }

    /// The terms from this one down to the subterm at `position`, each with its position.
    pub(crate) fn path_to(&self, position: Position) -> impl Iterator<Item = (Position, &Self)> {
        let start = (position < self.size()).then_some((0, self));
        std::iter::successors(start, move |&(top, term)| {
            term.children_at(top).take_while(|&(start, _)| start <= position).last()
        })
    }

    /// The parameters that enclose the subterm at `position`, the innermost last.
    pub(super) fn scope_at(&self, position: Position) -> impl Iterator<Item = &Parameter> {
        let enclosing = self.path_to(position).filter(move |&(at, _)| at != position);
        enclosing.flat_map(|(_, term)| term.kind().parameters())
    }

    /// The subterm at `position`.
    pub fn at(&self, position: Position) -> Option<&Self> {
        self.path_to(position).last().map(|(_, term)| term)
    }

    /// The same term, with `replacement` at `position`.
    pub(crate) fn replace(&self, position: Position, replacement: &Self) -> Self {
        if position == 0 {
            return replacement.clone();
        }
        let mut next = 1;
        self.map_children(|child| {
            let start = next;
            next += child.size();
            if (start..next).contains(&position) {
                child.replace(position - start, replacement)
            } else {
                child.clone()
            }
        })
    }

    /// The same kind of term over other direct subterms.
    pub(super) fn map_children(&self, mut map: impl FnMut(&Self) -> Self) -> Self {
        Self::new(match self.kind() {
            TermKind::Variable(_) | TermKind::Constant(..) | TermKind::Named(..) => {
                return self.clone();
            }
            TermKind::Lambda(parameters, body) => TermKind::Lambda(parameters.clone(), map(body)),
            TermKind::Apply { function, slot, argument } => {
                TermKind::Apply { function: map(function), slot: *slot, argument: map(argument) }
            }
            TermKind::Content(content, ty) => TermKind::Content(content.map(map), *ty),
            TermKind::Adjoin(adjoin) => TermKind::Adjoin(Adjoin {
                phrase: map(&adjoin.phrase),
                modified: map(&adjoin.modified),
                ..*adjoin
            }),
            TermKind::Reorder { term, from, to } => {
                TermKind::Reorder { term: map(term), from: *from, to: *to }
            }
        })
    }
}

impl TermKind {
    /// The parameters that the term binds in its children.
    pub(crate) fn parameters(&self) -> &[Parameter] {
        match self {
            Self::Lambda(parameters, _) => parameters,
            _ => &[],
        }
    }

    /// The direct subterms, in the order in which they print. A name hides its term.
    fn children(&self) -> impl Iterator<Item = &Term> {
        let (first, second, edges) = match self {
            Self::Variable(_) | Self::Constant(..) | Self::Named(..) => (None, None, &[][..]),
            Self::Lambda(_, term) | Self::Reorder { term, .. } => (Some(term), None, &[][..]),
            Self::Apply { function, argument, .. } => (Some(function), Some(argument), &[][..]),
            Self::Adjoin(adjoin) => (Some(&adjoin.phrase), Some(&adjoin.modified), &[][..]),
            Self::Content(content, _) => {
                (content.modified.as_ref().map(|edge| &edge.node), None, &content.arguments[..])
            }
        };
        first.into_iter().chain(second).chain(edges.iter().map(|edge| &edge.node))
    }

    /// Whether a step applies at the top of this term.
    pub(crate) fn is_redex(&self) -> bool {
        match self {
            Self::Apply { function, slot, .. } => {
                *slot < function.kind().parameters().len() || function.lifts()
            }
            Self::Named(..) => true,
            Self::Adjoin(adjoin) => adjoin.is_ready(),
            Self::Reorder { from, to, .. } => from.sources_in(*to).is_some(),
            Self::Variable(_) | Self::Lambda(..) | Self::Content(..) | Self::Constant(..) => false,
        }
    }
}
