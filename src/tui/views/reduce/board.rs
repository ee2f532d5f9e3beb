//! The steps so far, one under another, each with what it did.

use super::reduction::{Reduction, argument_text};
use crate::{
    layout::{self, Ink, Picture, term::TermDetail},
    semantics::{Position, Step, StepKind, Term, print::Notation},
    text::{counted, truncate, width},
};

/// The columns for a step's sign, and at most for its note.
const SIGN: usize = 3;
const NOTE: usize = 26;
const GAP: usize = 2;
/// So many earlier terms stay above the latest, however long that is.
const FEWEST: usize = 8;
/// An earlier term that takes more lines is shown only where it changed.
const LINES: usize = 2;

/// Only the last term's runs have owners. The earlier ones get the `rows` that it leaves.
pub(super) fn picture(
    reduction: &Reduction,
    detail: &TermDetail,
    columns: usize,
    rows: usize,
) -> Picture {
    let mut board = Picture::default();
    let last = reduction.steps_taken();
    let mut latest = layout::term::picture(reduction.term(), detail, columns.saturating_sub(SIGN));
    let first = last.saturating_sub(rows.saturating_sub(latest.height()).max(FEWEST));
    if first > 0 {
        board.put(
            SIGN,
            0,
            &format!("… {}, which p goes back to", counted(first, "earlier term")),
            Ink::Faint,
            None,
        );
    }
    let notes = NOTE.min(columns * 2 / 5);
    let room = columns.saturating_sub(SIGN + GAP + notes);
    for nth in first..=last {
        let (term, led_here) = reduction.stage(nth);
        let y = board.height();
        let mut picture = if nth == last {
            std::mem::take(&mut latest)
        } else {
            earlier(term, led_here.map(|(_, at, _)| at), detail, room)
        };
        let mut top = y;
        if let Some((before, at, step)) = led_here {
            board.put_printed(0, y, step.kind.sign(), Ink::Rule, None);
            let note = note(before, at, step, detail.notation);
            let end_of_line =
                picture.rows.first().and_then(|row| row.last()).map_or(0, |run| run.x + run.width);
            let note = if matches!(step.kind, StepKind::Beta { .. }) {
                truncate(&note, notes).into_owned()
            } else {
                note
            };
            let x = Some(columns.saturating_sub(notes.max(width(&note))))
                .filter(|&x| SIGN + end_of_line + GAP <= x)
                .unwrap_or(SIGN);

            board.put(x, y, &truncate(&note, columns - x), Ink::Gloss, None);
            top += usize::from(x == SIGN);
        }
        if nth < last {
            picture.places.clear();
            picture
                .rows
                .iter_mut()
                .flatten()
                .for_each(|run| (run.owner, run.ink) = (None, Ink::Faint));
        }
        board.paste(picture, SIGN, top);
    }
    board
}

fn earlier(term: &Term, changed: Option<Position>, detail: &TermDetail, room: usize) -> Picture {
    // A part takes two columns or more, so a term of many parts need not be laid out.
    let whole =
        (2 * term.size() <= LINES * room).then(|| layout::term::picture(term, detail, room));
    whole.filter(|whole| whole.height() <= LINES && whole.width <= room).unwrap_or_else(|| {
        let changed = changed.unwrap_or(0);
        let before = if changed > 0 { "… " } else { "" };
        let part = term.subterm_text(changed, detail.notation);
        let after = if changed > 0 && width(&part) + 4 <= room { " …" } else { "" };
        let mut line = Picture::default();
        line.put(0, 0, &truncate(&format!("{before}{part}{after}"), room), Ink::Faint, None);
        line
    })
}

/// `x := Ola₀`
fn note(before: &Term, at: Position, step: &Step, notation: Notation) -> String {
    match step.kind {
        StepKind::Beta { variable, .. } => {
            format!("{variable} := {}", argument_text(before, at, notation))
        }
        StepKind::Alpha { from, to } => format!("{from} is renamed {to}"),
        StepKind::Unfold(word) => format!("the term of “{}”", word.form),
        StepKind::Lift => "each side gets the argument".to_owned(),
        StepKind::Adjoin => "made a modifier".to_owned(),
        StepKind::Reorder => "arguments reordered".to_owned(),
    }
}
