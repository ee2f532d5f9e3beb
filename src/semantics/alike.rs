//! Comparing a term that someone typed with the one that was meant.

use super::{Edge, Term, TermKind};
use crate::text::same_but_for_primes;

impl Term {
    /// Whether the two are written alike, up to the names of bound variables, the order of a
    /// node's arguments, the shape of primes, and the case of words. Types and words' places are ignored.
    pub(crate) fn is_alike(&self, other: &Self) -> bool {
        let same =
            |a: &str, b: &str| a == b || same_but_for_primes(&a.to_lowercase(), &b.to_lowercase());
        let children =
            || self.children_at(0).zip(other.children_at(0)).all(|((_, a), (_, b))| a.is_alike(b));
        self.size() == other.size()
            && match (self.kind(), other.kind()) {
                (TermKind::Variable(a), TermKind::Variable(b)) => a == b,
                (TermKind::Lambda(a, _), TermKind::Lambda(b, _)) => {
                    a.len() == b.len() && children()
                }
                (TermKind::Apply { slot: a, .. }, TermKind::Apply { slot: b, .. }) => {
                    a == b && children()
                }
                (TermKind::Constant(a, _), TermKind::Constant(b, _)) => {
                    a == b || same_but_for_primes(a, b)
                }
                (TermKind::Named(a, _), TermKind::Named(b, _)) => same(&a.form, &b.form),
                (TermKind::Content(a, _), TermKind::Constant(b, _))
                | (TermKind::Constant(b, _), TermKind::Content(a, _)) => same(&a.word.form, b),
                (TermKind::Adjoin(a), TermKind::Adjoin(b)) => {
                    (a.label, a.order) == (b.label, b.order) && children()
                }
                (TermKind::Content(a, _), TermKind::Content(b, _)) => {
                    let alike = |a: &Edge<Self>, b: &Edge<Self>| {
                        a.label == b.label && a.node.is_alike(&b.node)
                    };
                    let mut unused: Vec<_> = b.arguments.iter().collect();
                    same(&a.word.form, &b.word.form)
                        && (a.order, a.modified.is_some()) == (b.order, b.modified.is_some())
                        && a.modified.iter().zip(&b.modified).all(|(a, b)| alike(a, b))
                        && a.arguments.iter().all(|edge| {
                            let twin = unused.iter().position(|other| alike(edge, other));
                            twin.map(|at| unused.remove(at)).is_some()
                        })
                }
                _ => false,
            }
    }
}
