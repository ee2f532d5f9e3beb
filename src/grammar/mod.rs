//! PL-CCG (Marczewski 2012, chapter 4): categories, rules and derivations.
//!
//! ```
//! use plccg::grammar::{Builder, Direction};
//!
//! let mut builder = Builder::default();
//! builder.word("NO".parse()?);
//! builder.word("S|NO".parse()?);
//! builder.apply(Direction::Backward, 0)?;
//! let derivation = builder.finish()?;
//! assert_eq!(derivation.to_string(), "S  <\n  NO  word 1\n  S|NO  word 2\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod category;
mod derivation;
mod heads;
pub(crate) mod infer;
pub(crate) mod notation;
pub(crate) mod rules;
pub(crate) mod textbook;
mod unify;
mod verify;

pub use category::{Category, Feature, Modality, Shape, Slash, Slot};
pub use derivation::{Builder, Derivation, Node, NodeId};
pub use rules::{Direction, Rule, RuleError};
pub use verify::{Claim, InvalidStep, verify};

#[cfg(test)]
pub(crate) mod tests;
