//! How the table spells keys.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

pub(crate) const NAMED_KEYS: [(&str, KeyCode); 15] = [
    ("←", KeyCode::Left),
    ("↑", KeyCode::Up),
    ("↓", KeyCode::Down),
    ("→", KeyCode::Right),
    ("Space", KeyCode::Char(' ')),
    ("Enter", KeyCode::Enter),
    ("Tab", KeyCode::Tab),
    ("Shift-Tab", KeyCode::BackTab),
    ("Esc", KeyCode::Esc),
    ("Backspace", KeyCode::Backspace),
    ("Delete", KeyCode::Delete),
    ("Home", KeyCode::Home),
    ("End", KeyCode::End),
    ("PageUp", KeyCode::PageUp),
    ("PageDown", KeyCode::PageDown),
];

/// A key as the table spells it.
pub(crate) fn name(key: KeyEvent) -> String {
    let named = NAMED_KEYS.iter().find(|(_, code)| *code == key.code);
    // AltGr, which types Polish letters, arrives on Windows as Control and Alt together.
    let is_control =
        key.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT) == KeyModifiers::CONTROL;
    match (named, key.code) {
        (Some((name, _)), _) => (*name).to_owned(),
        (None, KeyCode::Char(c)) if is_control => format!("Ctrl-{c}"),
        (None, KeyCode::Char(c)) => c.to_string(),
        (None, _) => String::new(),
    }
}
