//! Text that has to fit on one line.

use tui_input::Input;

use super::RowWriter;
use crate::{
    Span,
    layout::Ink,
    notes::{Mark, Note},
    text::{printable, truncate, width},
    treebank::Sentence,
};

const BAR_WIDTH: usize = 8;

/// A line being typed, with a bar for its cursor, cut at the left to keep the cursor in `room`.
pub(crate) fn typed(input: &Input, room: usize) -> String {
    let cursor = input.value().char_indices().nth(input.cursor());
    let offset = cursor.map_or(input.value().len(), |(offset, _)| offset);
    let (mut before, after) = input.value().split_at(offset);
    while width(before) + 2 > room && !before.is_empty() {
        before = &before[before.ceil_char_boundary(width(before) + 2 - room)..];
    }
    truncate(&format!("{before}█{after}"), room).into_owned()
}

/// `text`, cut or padded to exactly `columns`.
pub(crate) fn cell(text: &str, columns: usize) -> String {
    let text = printable(text);
    let text = truncate(if width(&text) > columns { text.trim_end() } else { &text }, columns);
    format!("{text}{}", " ".repeat(columns.saturating_sub(width(&text))))
}

/// Writes a list's row of `room` columns: the sentence, from shortly before the marked `span`.
pub(crate) fn put_in_context(
    line: &mut RowWriter<'_>,
    sentence: &Sentence,
    span: Span,
    room: usize,
) {
    let tree = &sentence.tree;
    let end = line.x + room;
    let lead = |from: usize| tree.text(Span::new(from, span.from));
    let from = (0..span.from).find(|&from| width(&lead(from)) <= room / 3).unwrap_or(span.from);
    let spaced = |part: Span| {
        let space =
            part.from > 0 && tree.tokens().get(part.from).is_some_and(|token| token.space_before);
        format!("{}{}", if space { " " } else { "" }, tree.text(part))
    };
    let parts = [
        (format!("{}{}", if from > 0 { "…" } else { "" }, lead(from)), Ink::Plain),
        (spaced(span), Ink::Key),
        (cell(&spaced(Span::new(span.to, tree.tokens().len())), room), Ink::Plain),
    ];
    for (text, ink) in parts {
        line.put(&cell(&text, width(&text).min(end.saturating_sub(line.x))), ink);
    }
}

/// The sign of a review note.
pub(crate) fn note_sign(note: &Note) -> char {
    match note.mark {
        Some(Mark::Fine) => '✓',
        Some(Mark::Wrong) => '✗',
        Some(Mark::Revisit) => '?',
        None => '“',
    }
}

#[expect(clippy::cast_precision_loss, reason = "the numbers are under ten")]
pub(crate) fn progress_bar(share: f64) -> String {
    (0..BAR_WIDTH)
        .map(|cell| if (cell as f64) < share * BAR_WIDTH as f64 { '█' } else { '░' })
        .collect()
}
