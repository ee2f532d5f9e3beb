//! What can be said about a whole corpus: its problems, suspects, queries and lexicon, and the
//! user's notes and corrections.

pub(crate) mod alternatives;
pub(crate) mod census;
pub(crate) mod corrections;
pub(crate) mod lexicon;
pub(crate) mod notes;

pub(crate) mod query;
pub(crate) mod report;
pub(crate) mod survey;
pub(crate) mod suspects;
