//! Why a key does nothing here, or why a typed line is not accepted.

use std::fmt::Display;

use crate::{SyntaxError, teaching::answer::Wrong};

pub(crate) struct Fault {
    /// The character at fault, from 0.
    pub column: Option<usize>,
    pub message: String,
}

impl Fault {
    pub fn saying(message: impl Display) -> Self {
        Self { column: None, message: message.to_string() }
    }

    pub fn unless(holds: bool, message: impl Display) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self::saying(message)) }
    }

    pub fn in_notation(error: SyntaxError) -> Self {
        Self { column: Some(error.column - 1), message: error.message }
    }
}

impl From<Wrong> for Fault {
    fn from(wrong: Wrong) -> Self {
        match wrong {
            Wrong::Unreadable(error) => Self::in_notation(error),
            Wrong::Because(message) => Self { column: None, message },
        }
    }
}
