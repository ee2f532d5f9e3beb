//! What is odd in a tree of Składnica, and in the categories that it gives.

pub(in crate::convert) mod categories;
pub(in crate::convert) mod source;
