//! Textbook CCG from a lexicon file: every reading of a sentence, with its derivations grouped.

mod expectation;
mod file;
mod lexicon;
mod multisets;
pub(crate) mod readings;

pub(crate) use expectation::Expectation;
pub(crate) use lexicon::{Lexicon, joined};

#[cfg(test)]
mod tests;
