//! What can be said about conversions: in English, and over a whole corpus.

pub(crate) mod explain;
pub(crate) mod glossary;
pub(crate) mod survey;
