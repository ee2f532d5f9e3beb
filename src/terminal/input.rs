//! Turns the terminal's events into the explorer's input.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::{Position, Size};

use crate::tui::{Input, Way};

pub(super) const NAMED_KEYS: [(&str, KeyCode); 15] = [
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

/// What an event means to the explorer, if anything.
pub(super) fn of(event: Event) -> Option<Input> {
    match event {
        Event::Key(key) => name(key).map(Input::Key),
        Event::Mouse(mouse) => of_mouse(mouse),
        Event::Paste(text) => Some(Input::Paste(text)),
        Event::Resize(width, height) => Some(Input::Resize(Size::new(width, height))),
        Event::FocusGained | Event::FocusLost => None,
    }
}

fn of_mouse(mouse: MouseEvent) -> Option<Input> {
    let position = Position::new(mouse.column, mouse.row);
    let is_sideways = mouse.modifiers.contains(KeyModifiers::SHIFT);
    let way = match mouse.kind {
        MouseEventKind::Down(MouseButton::Left) => return Some(Input::Click(position)),
        MouseEventKind::ScrollUp if !is_sideways => Way::Up,
        MouseEventKind::ScrollDown if !is_sideways => Way::Down,
        MouseEventKind::ScrollUp | MouseEventKind::ScrollLeft => Way::Left,
        MouseEventKind::ScrollDown | MouseEventKind::ScrollRight => Way::Right,
        _ => return None,
    };
    Some(Input::Scroll(position, way))
}

/// A key as the table spells it, unless the event is to do nothing.
fn name(key: KeyEvent) -> Option<String> {
    // Windows reports each key twice: going down, and coming up.
    if key.kind == KeyEventKind::Release {
        return None;
    }
    if let Some((name, _)) = NAMED_KEYS.iter().find(|(_, code)| *code == key.code) {
        return Some((*name).to_owned());
    }
    // Shift is in the character already, though only Windows reports it for a symbol.
    let character = key.code.as_char()?;
    let is_held = |modifier| key.modifiers.contains(modifier);
    match (is_held(KeyModifiers::CONTROL), is_held(KeyModifiers::ALT)) {
        // AltGr, which types Polish letters, arrives on Windows as Control and Alt together. Where
        // the layout has nothing for it, the key's plain letter or digit arrives.
        (true, true) if character.is_ascii_alphanumeric() => None,
        // With Caps Lock on, Windows gives a capital.
        (true, false) => Some(format!("Ctrl-{}", character.to_ascii_lowercase())),
        _ => Some(character.to_string()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ALT_GR: KeyModifiers = KeyModifiers::CONTROL.union(KeyModifiers::ALT);

    fn typed(character: char, modifiers: KeyModifiers) -> Option<String> {
        name(KeyEvent::new(KeyCode::Char(character), modifiers))
    }

    #[test]
    fn a_key_acts_when_it_goes_down_or_repeats_and_not_when_it_comes_up() {
        for (code, spelled) in [(KeyCode::Enter, "Enter"), (KeyCode::Char('n'), "n")] {
            let named = |kind| name(KeyEvent::new_with_kind(code, KeyModifiers::NONE, kind));
            assert_eq!(named(KeyEventKind::Press).unwrap(), spelled);
            assert_eq!(named(KeyEventKind::Repeat).unwrap(), spelled);
            assert_eq!(named(KeyEventKind::Release), None);
        }
    }

    #[test]
    fn alt_gr_and_option_type_their_characters() {
        for modifiers in
            [ALT_GR, ALT_GR | KeyModifiers::SHIFT, KeyModifiers::ALT, KeyModifiers::NONE]
        {
            for character in "ąćęłńóśźżĄĆŻ€@\\|[]{}".chars() {
                assert_eq!(typed(character, modifiers), Some(character.to_string()));
            }
        }
    }

    #[test]
    fn alt_gr_on_a_key_that_has_no_character_for_it_does_nothing() {
        assert_eq!(typed('q', ALT_GR), None);
        assert_eq!(typed('1', ALT_GR), None);
    }

    #[test]
    fn shift_and_caps_lock_change_no_binding() {
        assert_eq!(typed('?', KeyModifiers::SHIFT).unwrap(), "?");
        assert_eq!(typed('G', KeyModifiers::SHIFT).unwrap(), "G");
        assert_eq!(typed('C', KeyModifiers::CONTROL).unwrap(), "Ctrl-c");
        let back_tab = KeyEvent::new(KeyCode::BackTab, KeyModifiers::SHIFT);
        assert_eq!(name(back_tab).unwrap(), "Shift-Tab");
    }
}
