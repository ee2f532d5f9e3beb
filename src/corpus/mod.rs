//! What can be said about conversions: in English, and over a whole corpus.

pub(crate) mod glossary;
pub(crate) mod lexicon;
pub(crate) mod notes;
pub(crate) mod problems;
pub(crate) mod query;
pub(crate) mod report;
pub(crate) mod survey;
