//! The multiset λ-calculus and content trees (Marczewski 2012, chapters 5 and 6).
//!
//! A derivation gives a [`Term`], the term reduces to a [`ContentTree`], and the content tree
//! gives the sentence's [`Dependency`] list.
//!
//! ```
//! use plccg::semantics::{ContentTree, Term};
//!
//! let term: Term = r"(\<x,y>.lubi_0[subj=x, comp=y]) @2 koty_0 @1 Ola_0".parse()?;
//! let content = ContentTree::try_from(&term.try_normalize()?)?;
//! assert_eq!(content.to_string(), "lubi₀[subj=Ola₀, comp=koty₀]");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) use origins::Origins;
mod adjoin;
mod alike;
mod analysis;
pub(crate) mod combinators;
mod content;
pub(crate) mod entry;
mod equivalent;
mod fresh;
pub(crate) mod heads;
pub(crate) mod infer;
mod logic;
mod names;
mod origins;
pub(crate) mod print;
mod read;
mod reduce;
mod substitute;
mod term;
mod typecheck;
mod types;

pub use adjoin::Adjoin;
pub use analysis::Analysis;
pub(crate) use analysis::Theory;
pub(crate) use content::Trace;
pub use content::{Content, ContentError, ContentTree, Dependency, Edge, Label, Word};
pub(crate) use equivalent::Leeway;
pub(crate) use logic::{with_signs_spelt_out, word_constant};
pub(crate) use read::BinderScope;
pub use reduce::{Step, StepKind, Strategy};
pub use term::{Parameter, Position, Term, TermKind};
pub use typecheck::TypeError;
pub use types::Type;

#[cfg(test)]
pub(crate) mod tests;
