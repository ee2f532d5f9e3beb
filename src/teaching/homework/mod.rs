//! A student's progress and answers, and their marking.
//!
//! A lesson may be edited after it was handed out. So `placement` finds the exercise that each
//! answer was given to, and `review` says what could not be placed with certainty.

mod file;
mod marks;
mod placement;
mod review;

pub(crate) use file::{Answers, AnswersFile};
pub(crate) use marks::{AnswerKey, ExerciseMark, Marked, Verdict};
pub(crate) use placement::{Placement, former_titles};
pub(crate) use review::Review;

#[cfg(test)]
mod tests;
