//! From a source tree to a PL-CCG derivation (Marczewski 2012, section 7.3).
//!
//! The tree first becomes a plan, which gives each phrase a role and the reason for it, and which
//! the refinements rewrite. Categories then flow down the plan from `S`, and the derivation is built
//! on the way back up.
//!
//! ```
//! use plccg::{convert::{Flags, convert}, treebank::Sentence};
//!
//! let sentence: Sentence = "(zdanie (fw[subj] (fno Ola)) (*ff śpi) (fl smacznie))".parse()?;
//! let conversion = convert(&sentence.tree, Flags::default())?;
//! assert_eq!(conversion.analysis().content()?.to_string(), "smacznie₁{adjunct=śpi₀[subj=Ola₀]}");
//!
//! let adverb = sentence.tree.children(sentence.tree.root()).last().unwrap();
//! let why = conversion.explain(&sentence.tree, adverb).unwrap();
//! assert!(why.to_string().starts_with("a modifier (adjunct): "));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod conversion;
mod decisions;
mod links;
mod method;
mod reason;
mod recorder;
pub(crate) mod scheme;

pub use conversion::{Conversion, ConvertError};
pub(crate) use decisions::{Decisions, WordOrder};
pub(crate) use links::Links;
pub(crate) use method::Method;
pub(crate) use reason::Reason;
pub use reason::{Explanation, RoleKind};
pub(crate) use scheme::Scheme;
pub use scheme::{Conflict, Flag, Flags};

use crate::treebank::Tree;

/// Converts a tree. Any tree converts, however odd, unless it is past a limit of size or is a Penn
/// tree, which has a grammar of its own.
///
/// A tree that was read from a derivation, as in an AUTO file, gives that derivation back,
/// whatever the flags. A step of it that no rule explains is
/// [`Rule::Unknown`](crate::grammar::Rule::Unknown).
pub fn convert(tree: &Tree, flags: Flags) -> Result<Conversion, ConvertError> {
    scheme::convert(tree, flags)
}

#[cfg(test)]
pub(crate) mod tests;
