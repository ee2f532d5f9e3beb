//! Characters that would steer a terminal, in output that a program reads.
//!
//! A picture shows `�` for each of them. That will not do here, since it makes two strings one.

use crate::text::printable;

/// The inside of a TDL string. TDL has no numeric escape, so ESC becomes the text `\u{1b}`.
pub(super) fn in_tdl(text: &str) -> String {
    let spelt = |c: char| match c {
        '\\' | '"' => format!("\\{c}"),
        _ if steers(c) => format!("\\{}", c.escape_unicode()),
        _ => c.to_string(),
    };
    text.chars().map(spelt).collect()
}

/// Lines of JSON with the same values. JSON itself lets DEL, the C1 controls and bidi marks stand.
pub(crate) fn in_json(lines: &str) -> String {
    let mut escaped = String::with_capacity(lines.len());
    for c in lines.chars() {
        if c != '\n' && steers(c) {
            escaped.extend([r"\u".to_owned(), format!("{:04x}", u32::from(c))]);
        } else {
            escaped.push(c);
        }
    }
    escaped
}

fn steers(c: char) -> bool {
    let mut buffer = [0; 4];
    let text = &*c.encode_utf8(&mut buffer);
    printable(text) != text
}
