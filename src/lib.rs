//! Converts Składnica, the Polish treebank, into PL-CCG (Marczewski 2012), and explores the result.
//!
//! ```
//! use plccg::{convert::{Flags, convert}, treebank};
//!
//! // A file, a folder or an archive, such as the treebank as it is downloaded.
//! let sentences = treebank::read_path("sample-data/sentences")?;
//! let conversion = convert(&sentences[0].tree, Flags::default())?;
//! let analysis = conversion.analysis();
//!
//! assert_eq!(analysis.to_string(), "\
//! Ola  śpi    .
//! ───  ────  ───
//! NO   S|NO  S\\S
//! ────────<
//!     S
//! ─────────────<
//!       S
//! ");
//! assert_eq!(analysis.content()?.to_string(), "'.'₁{punct=śpi₀[subj=Ola₀]}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Module | What it has |
//! |---|---|
//! | [`treebank`] | Sentences and their trees, from files, folders and archives |
//! | [`convert`] | From a tree to its analysis, with the reason for each phrase's role |
//! | [`grammar`] | Categories, rules, derivations, and a verifier for PL-CCG |
//! | [`semantics`] | Terms, their reduction, content trees and dependencies |
//!
//! A file of finished derivations, such as `CCGbank`'s, is read in the same way, and
//! [`convert`](convert::convert) gives each derivation back as the file states it. Such a step can
//! be unexplained: its rule is then [`Rule::Unknown`](grammar::Rule::Unknown).

// A browser can have all but the hosts of a machine. No host of its own uses that code.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

pub mod convert;
pub mod grammar;
pub mod semantics;
pub mod treebank;

#[doc(hidden)]
#[cfg(not(target_family = "wasm"))]
pub mod cli;

mod analysis;
mod corpus;
mod display;
mod document;
mod export;
#[cfg(not(target_family = "wasm"))]
mod files;
mod formalisms;
mod gcg;
mod layout;
mod limits;
mod mending;
mod notes;
mod parser;
mod problem;
mod query;
mod storage;
mod store;
mod teaching;
#[cfg(not(target_family = "wasm"))]
mod terminal;
mod text;
mod tui;
mod work;

#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(test)]
mod testing;

pub use limits::Limit;
#[doc(hidden)]
#[cfg(not(target_family = "wasm"))]
pub use terminal::Harness;
pub use text::{Span, Symbol, SyntaxError};
