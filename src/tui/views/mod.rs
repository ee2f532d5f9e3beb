//! A file for each pane. A view only reads the state, and returns pictures.

pub(super) mod content;
pub(super) mod derivation;
pub(super) mod findings;
pub(super) mod flags;
pub(super) mod formalisms;
pub(super) mod header;
pub(super) mod help;
pub(super) mod hints;
pub(super) mod inspector;
pub(super) mod lesson;
pub(super) mod lexicon;
pub(super) mod list;
pub(super) mod messages;
pub(super) mod parse;
pub(super) mod prompt;
pub(super) mod reduce;
mod source;
pub(super) mod strip;

use tui_input::Input;

use crate::{
    Span,
    corpus::notes::{Mark, Note},
    layout::{Ink, Picture},
    text::{truncate, width},
    treebank::Sentence,
};

/// A line being typed, with a bar for its cursor, cut at the left to keep the cursor in `room`.
fn typed(input: &Input, room: usize) -> String {
    let at =
        input.value().char_indices().nth(input.cursor()).map_or(input.value().len(), |it| it.0);
    let (mut before, after) = input.value().split_at(at);
    while width(before) + 2 > room && !before.is_empty() {
        before = &before[before.ceil_char_boundary(width(before) + 2 - room)..];
    }
    truncate(&format!("{before}█{after}"), room).into_owned()
}

/// `text`, cut or padded to exactly `columns`.
fn cell(text: &str, columns: usize) -> String {
    let text = crate::text::printable(text);
    let text = truncate(if width(&text) > columns { text.trim_end() } else { &text }, columns);
    format!("{text}{}", " ".repeat(columns.saturating_sub(width(&text))))
}

/// Writes a list's row of `room` columns: the sentence, from shortly before the marked `span`.
fn put_in_context(
    picture: &mut Picture,
    (mut x, y): (usize, usize),
    (sentence, span): (&Sentence, Span),
    room: usize,
    row: usize,
) {
    let (tree, end) = (&sentence.tree, x + room);
    let lead = |from: usize| tree.text(Span::new(from, span.from));
    let from = (0..span.from).find(|&from| width(&lead(from)) <= room / 3).unwrap_or(span.from);
    let spaced = |part: Span| {
        let space = part.from > 0 && tree.tokens().get(part.from).is_some_and(|it| it.space_before);
        format!("{}{}", if space { " " } else { "" }, tree.text(part))
    };
    let parts = [
        (format!("{}{}", if from > 0 { "…" } else { "" }, lead(from)), Ink::Plain),
        (spaced(span), Ink::Key),
        (cell(&spaced(Span::new(span.to, tree.tokens().len())), room), Ink::Plain),
    ];
    for (text, ink) in parts {
        let fitting = cell(&text, width(&text).min(end.saturating_sub(x)));
        x = picture.put(x, y, &fitting, ink, Some(row)).right();
    }
}

/// The sign of a review note.
fn note_sign(note: &Note) -> char {
    match note.mark {
        Some(Mark::Fine) => '✓',
        Some(Mark::Wrong) => '✗',
        Some(Mark::Revisit) => '?',
        None => '“',
    }
}
