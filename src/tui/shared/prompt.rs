//! A line that the user is typing, and what it is for.

use std::fmt::Display;

use tui_input::Input;

use crate::{
    SyntaxError,
    teaching::{answer::Wrong, exercise},
    treebank::NodeId,
    tui::keys::Field,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Query,
    /// On the open sentence, in place of this comment.
    Comment(String),
    Exercise(exercise::Kind),
    Save,
    SaveConstruction,
    ExportNotes,
    /// Of this node of the open sentence.
    Edit(Field, NodeId),
    /// The view on show has asked, and takes the answer.
    View,
}

pub(crate) struct Prompt {
    pub purpose: Purpose,
    pub title: String,
    /// What to say under the line.
    pub advice: Vec<String>,
    pub input: Input,
    /// Why the line was not accepted. It stays open, so that nothing typed is lost.
    pub fault: Option<Fault>,
}

pub(crate) struct Fault {
    /// The character at fault, from 0.
    pub at: Option<usize>,
    pub message: String,
}

impl Fault {
    pub fn saying(message: impl Display) -> Self {
        Self { at: None, message: message.to_string() }
    }

    pub fn in_notation(error: SyntaxError) -> Self {
        Self { at: Some(error.column - 1), message: error.message }
    }
}

impl From<Wrong> for Fault {
    fn from(wrong: Wrong) -> Self {
        match wrong {
            Wrong::Unreadable(error) => Self::in_notation(error),
            Wrong::Because(message) => Self { at: None, message },
        }
    }
}
