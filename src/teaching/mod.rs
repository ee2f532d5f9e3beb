//! Lessons and exercises, apart from the screen that shows them.

pub(crate) mod exercise;
pub(crate) mod lesson;
