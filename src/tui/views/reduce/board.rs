//! The steps so far, one under another, each with what it did.

use std::rc::Rc;

use super::reduction::{Reduction, argument_text};
use crate::{
    layout::{self, Ink, Picture, term::TermDetail},
    semantics::{Position, Step, StepKind, Term, print::Notation},
    text::{counted, printable, truncate, width},
    tui::shared::Shared,
};

/// The columns for a step's sign, and at most for its note.
const SIGN: usize = 3;
const NOTE: usize = 26;
const GAP: usize = 2;
/// So many earlier terms stay above the latest, however long that is.
const FEWEST: usize = 8;
/// An earlier term that takes more lines is shown only where it changed.
const LINES: usize = 2;

/// What is drawn of a term of the reduction, given the subterms that are folded.
#[derive(PartialEq)]
pub(super) enum Stage {
    /// The whole board, in so many rows.
    Latest(Vec<Term>, usize),
    /// Only its own lines.
    Earlier(Vec<Term>),
}

/// Only the last term's runs have owners. The earlier ones get the `rows` that it leaves.
pub(super) fn picture(
    shared: &Shared,
    reduction: &Reduction,
    detail: &TermDetail,
    columns: usize,
    rows: usize,
) -> Rc<Picture> {
    let (last, layouts) = (reduction.steps_taken(), &reduction.board_layouts);
    layouts[last].single(shared, Stage::Latest(detail.folded.clone(), rows), columns, || {
        let mut board = Picture::default();
        let latest = layout::term::picture(reduction.term(), detail, columns.saturating_sub(SIGN));
        let first = last.saturating_sub(rows.saturating_sub(latest.height()).max(FEWEST));
        if first > 0 {
            let text = format!("… {}, which p goes back to", counted(first, "earlier term"));
            board.put(SIGN, 0, &text, Ink::Faint, None);
        }
        for (nth, layouts) in (first..last).zip(&layouts[first..]) {
            let lines =
                layouts.single(shared, Stage::Earlier(detail.folded.clone()), columns, || {
                    let (term, led_here) = reduction.stage(nth);
                    let room = columns.saturating_sub(SIGN + GAP + note_columns(columns));
                    let term = earlier(term, led_here.map(|(_, redex, _)| redex), detail, room);
                    with_its_step(term, reduction, nth, columns)
                });
            board.paste(Picture::clone(&lines), 0, board.height());
        }
        board.paste(with_its_step(latest, reduction, last, columns), 0, board.height());
        board
    })
}

fn note_columns(columns: usize) -> usize {
    NOTE.min(columns * 2 / 5)
}

/// The `nth` term, between the sign of the step that led to it and a note on that step. A note that
/// has no room at the right gets a line of its own.
fn with_its_step(term: Picture, reduction: &Reduction, nth: usize, columns: usize) -> Picture {
    let (mut lines, mut top) = (Picture::default(), 0);
    if let Some((before, redex, step)) = reduction.stage(nth).1 {
        lines.put_printed(0, 0, step.kind.sign(), Ink::Rule, None);
        let mut note = note(before, redex, step, reduction.notation);
        if matches!(step.kind, StepKind::Beta { .. }) {
            note = truncate(&note, note_columns(columns)).into_owned();
        }
        let end_of_line =
            term.rows.first().and_then(|row| row.last()).map_or(0, |run| run.x + run.width);
        let mut x = columns.saturating_sub(note_columns(columns).max(width(&note)));
        if x < SIGN + end_of_line + GAP {
            (x, top) = (SIGN, 1);
        }
        lines.put(x, 0, &truncate(&note, columns - x), Ink::Gloss, None);
    }
    lines.paste(term, SIGN, top);
    lines
}

/// A term as faint text: all of it if it is short, and else the part that its step `changed`.
fn earlier(term: &Term, changed: Option<Position>, detail: &TermDetail, room: usize) -> Picture {
    // A part takes two columns or more, so a term of many parts need not be laid out.
    let whole =
        (2 * term.size() <= LINES * room).then(|| layout::term::picture(term, detail, room));
    let text = match whole {
        Some(whole) if whole.height() <= LINES && whole.width <= room => whole.to_string(),
        _ => {
            let changed = changed.unwrap_or(0);
            let before = if changed > 0 { "… " } else { "" };
            let part = term.subterm_text(changed, detail.notation);
            let after = if changed > 0 && width(&part) + 4 <= room { " …" } else { "" };
            truncate(&printable(&format!("{before}{part}{after}")), room).into_owned()
        }
    };
    let mut picture = Picture::default();
    for (y, line) in text.split_terminator('\n').enumerate() {
        picture.put(0, y, line, Ink::Faint, None);
    }
    picture
}

/// `x := Ola₀`
fn note(before: &Term, redex: Position, step: &Step, notation: Notation) -> String {
    match step.kind {
        StepKind::Beta { variable, .. } => {
            format!("{variable} := {}", argument_text(before, redex, notation))
        }
        StepKind::Alpha { from, to } => format!("{from} is renamed {to}"),
        StepKind::Unfold(word) => format!("the term of “{}”", word.form),
        StepKind::Lift => "each side gets the argument".to_owned(),
        StepKind::Adjoin => "made a modifier".to_owned(),
        StepKind::Reorder => "arguments reordered".to_owned(),
    }
}
