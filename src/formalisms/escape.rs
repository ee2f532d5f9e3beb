//! Characters that would steer a terminal, in output that a program reads.
//!
//! A picture shows `�` for each of them. That will not do here, since it makes two strings one.

use crate::text::steers;

/// The inside of a TDL string. TDL has no numeric escape, so ESC becomes the text `\u{1b}`.
pub(super) fn in_tdl(text: &str) -> String {
    let spelt = |c: char| match c {
        '\\' | '"' => format!("\\{c}"),
        _ if steers(c) => format!("\\{}", c.escape_unicode()),
        _ => c.to_string(),
    };
    text.chars().map(spelt).collect()
}
