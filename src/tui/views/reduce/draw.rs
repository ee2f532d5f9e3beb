//! The reduction so far, with its next redex marked.

use std::ops::Range;

use ratatui::layout::Rect;

use super::{board, reduction::Reduction};
use crate::{
    layout::{Ink, TextRun, term::TermDetail},
    semantics::{Position, Strategy, Term, TermKind},
    tui::{
        drawing::{Look, Panel, panel},
        pane::Pane,
        shared::{OpenInCcg, Shared},
        view_id::ViewId,
    },
};

const MAIN: Pane = Pane::Picture(ViewId::Reduce);

/// Past this many columns, a term's nesting no longer shows in its lines.
const WIDEST: usize = 110;

pub(super) fn panel(
    shared: &Shared,
    open: OpenInCcg<'_>,
    reduction: &Reduction,
    area: Rect,
) -> Panel {
    let options = shared.options;
    let term = reduction.term();
    let detail = TermDetail {
        types: options.types,
        features: options.features,
        notation: reduction.notation,
        folded: reduction.folded.clone(),
    };
    let (width, height) = panel::room(MAIN, area);
    let picture = board::picture(shared, reduction, &detail, width.min(WIDEST), height);

    let words = if reduction.node == open.derivation().root() {
        "the sentence".to_owned()
    } else {
        open.tree().quoted(open.derivation()[reduction.node].span())
    };
    let left = match term.redexes().len() {
        0 => "normal form".to_owned(),
        1 => "1 redex".to_owned(),
        count => format!("{count} redexes"),
    };
    let title = format!("Term of {words} · step {} · {left}", reduction.steps_taken());

    let place = |position: Position| picture.place(position).copied();
    let landed = reduction.last_step().and_then(|step| place(*step.changed.first()?));
    // The latest term comes first, and the earlier ones get the rows that it leaves.
    let mut in_sight = Vec::from_iter(place(0).map(|place| place.extent));
    in_sight.extend(landed.map(|place| place.label));
    if let Some(selected) = place(reduction.cursor) {
        in_sight.extend([selected.extent, selected.label]);
    }

    let marks = TermMarks::of(reduction, options.strategy);
    let mut panel = Panel::new(shared, MAIN, area, title, picture).showing(shared, &in_sight);
    panel.footer = match options.strategy {
        Strategy::Normal => "normal order".to_owned(),
        Strategy::Applicative => "applicative order".to_owned(),
    };
    panel.marked(move |run| marks.look(run))
}

/// The parts of the term to mark, as ranges of positions.
#[derive(Default)]
struct TermMarks {
    /// The abstraction and the slot of the variable that the next β replaces.
    binder: Option<(Position, usize)>,
    /// That variable's occurrences, or a redex of another kind, or a subterm that is no redex.
    selected: Vec<Range<Position>>,
    argument: Range<Position>,
    changed: Vec<Range<Position>>,
}

impl TermMarks {
    fn of(reduction: &Reduction, strategy: Strategy) -> Self {
        let term = reduction.term();
        let cursor = reduction.cursor;
        let range =
            |position: Position| position..position + term.at(position).map_or(0, Term::size);
        let changed = reduction.last_step().into_iter().flat_map(|step| &step.changed);
        let mut marks =
            Self { changed: changed.map(|&position| range(position)).collect(), ..Self::default() };
        let is_next = reduction.redex(strategy) == Some(cursor);
        let first_part = cursor + 1;
        match term.at(cursor).map(Term::kind) {
            Some(TermKind::Apply { function, slot, .. }) if is_next => {
                marks.binder = Some((first_part, *slot));
                let occurrences = function.occurrences(*slot);
                marks.selected =
                    occurrences.iter().map(|offset| range(first_part + offset)).collect();
                marks.argument = range(first_part + function.size());
            }
            Some(TermKind::Adjoin(adjoin)) if is_next => {
                marks.selected.push(range(first_part));
                marks.argument = range(first_part + adjoin.phrase.size());
            }
            _ if cursor == 0 && term.is_normal() => {}
            _ => marks.selected.push(range(cursor)),
        }
        marks
    }

    fn look(&self, run: &TextRun) -> Look {
        let Some(position) = run.owner else { return Look::Normal };
        let within =
            |ranges: &[Range<Position>]| ranges.iter().any(|range| range.contains(&position));
        match run.ink {
            Ink::Parameter(slot) if self.binder == Some((position, slot)) => Look::Selected,
            _ if within(&self.selected) => Look::Selected,
            _ if self.argument.contains(&position) => Look::Related,
            _ if within(&self.changed) => Look::Changed,
            _ => Look::Normal,
        }
    }
}
