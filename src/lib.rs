//! Converts Składnica, the Polish treebank, into PL-CCG (Marczewski 2012), and explores the result.

pub mod convert;
pub mod grammar;
pub mod semantics;
pub mod treebank;

#[doc(hidden)]
pub mod cli;

mod corpus;
mod document;
mod export;
mod files;
mod formalisms;
mod layout;
mod limits;
mod parser;
mod teaching;
mod text;
mod tui;
mod work;

#[cfg(test)]
mod testing;

pub use limits::Limit;
pub use text::{Span, Symbol, SyntaxError};
#[doc(hidden)]
pub use tui::harness::Harness;
