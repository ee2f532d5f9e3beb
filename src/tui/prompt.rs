//! A line that the user is typing, and what it is for.

use tui_input::Input;

use crate::{SyntaxError, grammar::Category};
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Query,
    /// On the open sentence, in place of this comment.
    Comment(String),
    LookUp,
    Sentence,
    Pin {
        word: usize,
        current: Option<Category>,
    },
    ExportNotes,
}

pub(super) struct Prompt {
    pub purpose: Purpose,
    pub input: Input,
    /// Why the line was not accepted. It stays open, so that nothing typed is lost.
    pub fault: Option<Fault>,
}

pub(super) struct Fault {
    /// The character at fault, from 0.
    pub at: Option<usize>,
    pub message: String,
}

impl Fault {
    pub fn in_notation(error: SyntaxError) -> Self {
        Self { at: Some(error.column - 1), message: error.message }
    }
}

impl<T: std::error::Error> From<T> for Fault {
    fn from(error: T) -> Self {
        Self { at: None, message: error.to_string() }
    }
}
