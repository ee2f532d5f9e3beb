//! Source trees, and how they are read from files, folders and archives.
//!
//! [`read_path`] gives all of a path's sentences. [`read`] streams any number of them, and goes on
//! past a broken one.
//!
//! ```
//! use plccg::treebank::{Sentence, read_path};
//!
//! let sentences = read_path("sample-data/sentences/01-basics.tree")?;
//! assert_eq!(sentences[0].text, "Ola śpi.");
//!
//! let sentence: Sentence = "(zdanie (fw[subj] (fno Ola)) (*ff śpi))".parse()?;
//! assert_eq!(sentence.text, "Ola śpi");
//! assert_eq!(sentence.tree.tokens().len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod brackets;
mod builder;
pub(crate) mod conllu;
pub(crate) mod derivations;
mod draft;
mod event;
mod features;
mod forest;
pub(crate) mod input;
mod markup;
mod mirror;

mod excerpt;
pub(crate) mod penn;

mod place;
mod provenance;
#[cfg(not(target_family = "wasm"))]
mod released;
pub(crate) mod skladnica;
mod tree;
mod xml;

pub(crate) use builder::Malformed;
pub(crate) use draft::Draft;
pub(crate) use event::{EXAMPLES, FileEntry, Tally};
pub use event::{Event, ReadError};
pub(crate) use excerpt::{Amender, Unamended, events};
pub(crate) use features::Spelling;
pub(crate) use forest::{Packed, PackedForest, Undecided};
pub use input::Source;
pub(crate) use input::{Brackets, Notations};
pub(crate) use provenance::{ForestFile, Provenance, Remarks, Replaced};
#[cfg(not(target_family = "wasm"))]
pub use released::{read, read_path};
pub(crate) use tree::Annotation;
pub use tree::{Node, NodeId, Sentence, Token, Tree};

#[cfg(test)]
mod tests;
