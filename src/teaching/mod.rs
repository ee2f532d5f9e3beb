//! Lessons, exercises, homework and derivations by hand, apart from the screen that shows them.

pub(crate) mod answer;
pub(crate) mod build;
pub(crate) mod exercise;
pub(crate) mod homework;
pub(crate) mod lesson;
mod question;
pub(crate) mod quotes;
