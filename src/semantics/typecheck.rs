//! The typing rules of sections 5.1.1 and 6.4.

use super::{Term, TermKind, Type};

/// Why a term has no type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TypeError {
    /// No abstraction binds a variable.
    #[error("a variable is not bound")]
    Unbound,
    /// An application fills a slot that the function's type does not have.
    #[error("a term of type {0} has no argument {n}", n = .1 + 1)]
    NoSuchSlot(Type, usize),
    /// A term stands where one of another type is needed.
    #[error("a term of type {found} stands where {wanted} is needed")]
    Mismatch {
        /// The type that the place asks for.
        wanted: Type,
        /// The term's own.
        found: Type,
    },
    /// A content node, or a term at one of its edges, is a function.
    #[error("a content node and its edges are atomic, and {0} is not")]
    NotAtomic(Type),
}

impl Term {
    /// The type of a closed term.
    pub fn type_check(&self) -> Result<Type, TypeError> {
        self.type_in(&mut Vec::new())
    }

    /// The type of the subterm at `position`, among the parameters that enclose it.
    pub(crate) fn type_at(&self, position: super::Position) -> Option<Type> {
        let mut scope = self.scope_at(position).map(|parameter| parameter.ty).collect();
        self.at(position)?.type_in(&mut scope).ok()
    }

    fn type_in(&self, scope: &mut Vec<Type>) -> Result<Type, TypeError> {
        match self.kind() {
            TermKind::Variable(index) => {
                scope.iter().rev().nth(*index).copied().ok_or(TypeError::Unbound)
            }
            TermKind::Lambda(parameters, body) => {
                let outer = scope.len();
                scope.extend(parameters.iter().map(|parameter| parameter.ty));
                let result = body.type_in(scope)?;
                Ok(result.taking(scope.drain(outer..)))
            }
            TermKind::Apply { function, slot, argument } => {
                let ty = function.type_in(scope)?;
                if ty == Type::unknown() {
                    return argument.type_in(scope).map(|_| ty);
                }
                let (result, parameters) = (ty.as_function())
                    .filter(|(_, parameters)| *slot < parameters.len())
                    .ok_or(TypeError::NoSuchSlot(ty, *slot))?;
                let mut remaining = parameters.to_vec();
                expect(remaining.remove(*slot), argument.type_in(scope)?)?;
                Ok(result.taking(remaining))
            }
            TermKind::Content(content, ty) => {
                for edge in content.edges() {
                    atomic(edge.node.type_in(scope)?)?;
                }
                atomic(*ty)
            }
            TermKind::Adjoin(adjoin) => {
                atomic(adjoin.phrase.type_in(scope)?)?;
                expect(adjoin.ty, adjoin.modified.type_in(scope)?)?;
                atomic(adjoin.ty)
            }
            TermKind::Constant(_, ty) => Ok(*ty),
            TermKind::Named(_, definition) => definition.type_check(),
            TermKind::Reorder { term, from, to } => {
                expect(*from, term.type_in(scope)?)?;
                let mismatch = TypeError::Mismatch { wanted: *to, found: *from };
                from.sources_in(*to).map(|_| *to).ok_or(mismatch)
            }
        }
    }
}

fn expect(wanted: Type, found: Type) -> Result<(), TypeError> {
    if wanted.admits(found) { Ok(()) } else { Err(TypeError::Mismatch { wanted, found }) }
}

fn atomic(ty: Type) -> Result<Type, TypeError> {
    if ty.is_atomic() { Ok(ty) } else { Err(TypeError::NotAtomic(ty)) }
}
