//! A line that the user is typing, and what it is for.

use tui_input::Input;

use crate::{SyntaxError, grammar::Category, teaching::exercise};
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Query,
    /// On the open sentence, in place of this comment.
    Comment(String),
    LookUp,
    Sentence,
    Sequent,
    Exercise(exercise::Kind),
    Save,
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
    pub fn saying(message: impl std::fmt::Display) -> Self {
        Self { at: None, message: message.to_string() }
    }

    pub fn in_notation(error: SyntaxError) -> Self {
        Self { at: Some(error.column - 1), message: error.message }
    }
}
