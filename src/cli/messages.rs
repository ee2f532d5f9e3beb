//! Messages to the user, which go to standard error.

use std::{io, io::Write};

use crate::text::printable;

/// Writes a message to standard error. Unlike `eprintln!`, it survives a closed one.
pub(super) fn say(message: &str) {
    for (nth, line) in message.lines().enumerate() {
        let prefix = if nth == 0 { "plccg: " } else { "" };
        let _ = writeln!(io::stderr(), "{prefix}{}", printable(line));
    }
}
