//! The last line: the keys that matter here, straight from the table.

use itertools::Itertools;

use crate::{
    layout::{Ink, Picture},
    text::width,
    tui::{action::Action, keys, keys::Binding, state::App},
};

const GAP: usize = 2;

pub(in crate::tui) fn picture(app: &App) -> Picture {
    let scopes = app.scopes();
    let is_in_force = |binding: &&Binding| {
        let wins = |(keys, action): &(&str, Action)| {
            keys.split(' ').next().and_then(|key| keys::action(&scopes, key)) == Some(*action)
        };
        !binding.hint.is_empty() && binding.keys.iter().all(wins)
    };
    // A binding whose first action already has a hint, in a closer scope, would only repeat it.
    let is_arrows = |binding: &Binding| matches!(binding.keys[0].1, Action::Move(_));
    let hints = keys::bindings(&scopes).filter(is_in_force);
    let hints = hints.unique_by(|it| {
        if is_arrows(it) && it.keys.len() > 1 { String::new() } else { it.usual_keys() }
    });
    let hints = hints.sorted_by_key(|it| matches!(it.keys[0].1, Action::Problem(_)));
    let (last, others): (Vec<_>, Vec<_>) =
        hints.partition(|binding| matches!(binding.keys[0].1, Action::Help | Action::Quit));

    let columns = |binding: &Binding| width(&binding.usual_keys()) + 1 + width(binding.hint) + GAP;
    let kept: usize = last.iter().map(|binding| columns(binding)).sum();
    let mut room = (usize::from(app.size.width) + GAP - 1).saturating_sub(kept);
    let fits =
        |binding: &&Binding| room.checked_sub(columns(binding)).map(|left| room = left).is_some();

    let mut picture = Picture::default();
    let mut x = 1;
    for binding in others.into_iter().filter(fits).chain(last) {
        x = picture.put(x, 0, &binding.usual_keys(), Ink::Key, None).right();
        x = picture.put(x + 1, 0, binding.hint, Ink::Plain, None).right() + GAP;
    }
    picture
}
