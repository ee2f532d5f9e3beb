//! The last line: the keys that matter here, straight from the table.

use itertools::Itertools;
use ratatui::layout::Size;

use crate::{
    layout::{Ink, Picture, prose::Prose},
    text::width,
    tui::keys::{Action, Binding, Keymap, Mend, Scope},
};

const GAP: usize = 2;

pub(crate) fn picture(
    keymap: &Keymap,
    scopes: &[Scope],
    is_offered: impl Fn(Action) -> bool,
    screen_width: u16,
) -> Picture {
    let hinted = keymap.bindings(scopes).filter(|binding| !binding.hint.is_empty());
    let in_force = hinted.filter(|binding| {
        is_offered(first_action(binding)) && is_in_force(binding, keymap, scopes)
    });
    // Keys that already have a hint in a closer scope would only repeat it.
    let distinct = in_force.unique_by(|binding| keys_of(binding));
    let rarer_last = distinct.sorted_by_key(|binding| {
        matches!(first_action(binding), Action::Problem(_) | Action::Mend(Mend::EditMenu))
    });
    let (always_shown, others): (Vec<_>, Vec<_>) = rarer_last.partition(|binding| {
        matches!(first_action(binding), Action::Palette | Action::Help | Action::Quit)
    });

    let reserved: usize = always_shown.iter().map(|binding| columns(binding)).sum();
    let mut room = (usize::from(screen_width) + GAP - 1).saturating_sub(reserved);
    let mut shown = Vec::new();
    for binding in others {
        if let Some(left) = room.checked_sub(columns(binding)) {
            room = left;
            shown.push(binding);
        }
    }

    let mut picture = Picture::default();
    let mut x = 1;
    for binding in shown.into_iter().chain(always_shown) {
        x = picture.put(x, 0, &binding.usual_keys(), Ink::Key, None).right();
        x = picture.put(x + 1, 0, binding.hint, Ink::Plain, None).right() + GAP;
    }
    picture
}

/// Whether no closer scope gives the binding's usual keys another action.
fn is_in_force(binding: &Binding, keymap: &Keymap, scopes: &[Scope]) -> bool {
    binding.keys.iter().all(|(keys, action)| {
        let usual_key = keys.split(' ').next();
        usual_key.and_then(|key| keymap.action(scopes, key)) == Some(*action)
    })
}

fn first_action(binding: &Binding) -> Action {
    binding.keys[0].1
}

/// What a hint is about. `↑↓` and `←↑↓→` count as the same.
#[derive(Clone, PartialEq, Eq, Hash)]
enum HintedKeys {
    Arrows,
    Other(String),
}

fn keys_of(binding: &Binding) -> HintedKeys {
    let is_arrows = matches!(first_action(binding), Action::Move(_)) && binding.keys.len() > 1;
    if is_arrows { HintedKeys::Arrows } else { HintedKeys::Other(binding.usual_keys()) }
}

fn columns(binding: &Binding) -> usize {
    width(&binding.usual_keys()) + 1 + width(binding.hint) + GAP
}

/// At least one line, and at most a quarter of the screen.
pub(crate) fn notice(text: &str, screen: Size) -> Picture {
    let mut prose = Prose::new(usize::from(screen.width) - 1, 1);
    prose.paragraph("", Ink::Plain).text(text, Ink::Heading);
    let mut picture = prose.finish();
    picture.rows.truncate(usize::from(screen.height) / 4);
    picture
}
