//! Textbook CCG from a lexicon file: every reading of a sentence, with its derivations grouped.

mod file;
mod lexicon;
mod multisets;
pub(crate) mod readings;

pub(crate) use lexicon::Lexicon;

#[cfg(test)]
mod tests;
