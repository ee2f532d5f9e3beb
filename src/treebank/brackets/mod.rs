//! The `.tree` notation: labelled brackets that lose nothing, and that a person can type.
//!
//! `docs/notation.md` describes it.

mod conventions;
mod read;
mod write;

pub(super) use read::TreeHeader;
pub(crate) use read::sentences;

#[cfg(test)]
pub(crate) mod tests;
