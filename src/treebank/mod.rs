//! Source trees, and how they are read from files, folders and archives.
//!
//! ```
//! use plccg::treebank::Sentence;
//!
//! let sentence: Sentence = "(zdanie (fw[subj] (fno Ola)) (*ff śpi))".parse()?;
//! assert_eq!(sentence.text, "Ola śpi");
//! assert_eq!(sentence.tree.tokens().len(), 2);
//! # Ok::<(), plccg::SyntaxError>(())
//! ```

pub(crate) mod auto;
pub(crate) mod brackets;
mod builder;
mod event;
mod features;
mod forest;
pub(crate) mod input;
mod mirror;
mod pipeline;
mod tree;

pub(crate) use builder::tidy;
pub(crate) use event::Tally;
pub use event::{Event, ReadError};
pub(crate) use features::Spelling;
pub use input::Source;
pub use pipeline::read;
pub(crate) use tree::{Annotation, spaced};
pub use tree::{Node, NodeId, Sentence, Token, Tree};

#[cfg(test)]
mod tests;
