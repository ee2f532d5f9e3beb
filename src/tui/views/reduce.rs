//! The Reduce view: a term with its next redex marked, and the inspector's account of the steps.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::{
    layout,
    layout::{Ink, Run, prose::Prose, term::TermDetail},
    semantics::{Position, StepKind, Strategy, Term, TermKind, print::Notation},
    text::{counted, truncate},
    tui::{
        panel,
        panel::Panel,
        reading::Reading,
        reduction::Reduction,
        state::{App, Pane},
        theme::Look,
    },
};

/// Past this many columns, a term's nesting no longer shows in its lines.
const WIDEST: usize = 110;

pub(in crate::tui) fn panel(app: &App, reading: &Reading, area: Rect) -> Option<Panel> {
    let (reduction, options) = (reading.reduction.as_ref()?, app.options);
    let term = reduction.term();
    let detail = TermDetail {
        types: options.types,
        features: options.features,
        notation: reduction.notation,
        folded: reduction.folded.clone(),
    };
    let picture = layout::term::picture(term, &detail, panel::room(Pane::Term, area).0.min(WIDEST));

    let words = if reduction.node == reading.derivation().root() {
        "the sentence".to_owned()
    } else {
        reading.tree().quoted(reading.derivation()[reduction.node].span())
    };
    let left = match term.redexes().len() {
        0 => "normal form".to_owned(),
        1 => "1 redex".to_owned(),
        count => format!("{count} redexes"),
    };
    let title = format!("Term of {words} · step {} · {left}", reduction.steps_taken());

    let place = |at: Position| picture.place(at).copied();
    let landed = reduction.last_step().and_then(|step| place(*step.changed.first()?));
    let in_sight = landed.map(|it| it.label).into_iter();
    let in_sight =
        in_sight.chain(place(reduction.cursor).into_iter().flat_map(|it| [it.extent, it.label]));
    let in_sight: Vec<_> = in_sight.collect();

    let marks = Marks::of(reduction, options.strategy);
    let mut panel = Panel::new(app, Pane::Term, area, title, picture).showing(app, &in_sight);
    panel.aside = match options.strategy {
        Strategy::Normal => "normal order".to_owned(),
        Strategy::Applicative => "applicative order".to_owned(),
    };
    Some(panel.marked(move |run| marks.look(run)))
}

/// The parts of the term to mark, as ranges of positions.
#[derive(Default)]
struct Marks {
    /// The abstraction and the slot of the variable that the next β replaces.
    binder: Option<(Position, usize)>,
    /// That variable's occurrences, or a redex of another kind, or a subterm that is no redex.
    selected: Vec<Range<Position>>,
    argument: Range<Position>,
    changed: Vec<Range<Position>>,
}

impl Marks {
    fn of(reduction: &Reduction, strategy: Strategy) -> Self {
        let (term, cursor) = (reduction.term(), reduction.cursor);
        let range = |at: Position| at..at + term.at(at).map_or(0, Term::size);
        let changed = reduction.last_step().into_iter().flat_map(|step| &step.changed);
        let marks = Self { changed: changed.map(|&at| range(at)).collect(), ..Self::default() };
        match term.at(cursor).map(Term::kind) {
            Some(TermKind::Apply { function, slot, .. })
                if reduction.redex(strategy) == Some(cursor) =>
            {
                Self {
                    binder: Some((cursor + 1, *slot)),
                    selected: function
                        .occurrences(*slot)
                        .iter()
                        .map(|at| range(cursor + 1 + at))
                        .collect(),
                    argument: range(cursor + 1 + function.size()),
                    ..marks
                }
            }
            Some(TermKind::Adjoin(adjoin)) if reduction.redex(strategy) == Some(cursor) => Self {
                selected: vec![range(cursor + 1)],
                argument: range(cursor + 1 + adjoin.phrase.size()),
                ..marks
            },
            _ if cursor == 0 && term.is_normal() => marks,
            _ => Self { selected: vec![range(cursor)], ..marks },
        }
    }

    fn look(&self, run: &Run) -> Look {
        let Some(at) = run.owner else { return Look::Normal };
        let within = |ranges: &[Range<Position>]| ranges.iter().any(|range| range.contains(&at));
        match run.ink {
            Ink::Parameter(slot) if self.binder == Some((at, slot)) => Look::Selected,
            _ if within(&self.selected) => Look::Selected,
            _ if self.argument.contains(&at) => Look::Related,
            _ if within(&self.changed) => Look::Changed,
            _ => Look::Normal,
        }
    }
}

/// What the next step will do, what the last one did, and the selected subterm's type.
pub(super) fn inspect(app: &App, reduction: &Reduction, prose: &mut Prose) -> String {
    let term = reduction.term();
    let next = reduction.redex(app.options.strategy).and_then(|at| Some((at, term.step(at)?)));
    prose.paragraph("next", Ink::Faint);
    match &next {
        None if matches!(term.kind(), TermKind::Content(..)) => {
            prose.text("Nothing is left to reduce: this is a pure content tree.", Ink::Plain)
        }
        None if term.kind().parameters().is_empty() => {
            prose.text("Nothing is left to reduce: this is the logical form.", Ink::Plain)
        }
        None => {
            prose.text("Nothing is left to reduce: the term waits for its arguments.", Ink::Plain)
        }
        Some((at, step)) => {
            prose.text(&account(step.kind, term, *at, reduction.notation), Ink::Plain)
        }
    };
    if let Some(step) = reduction.last_step() {
        let done = match step.kind {
            StepKind::Beta { variable, .. } if step.changed.is_empty() => {
                format!("β: {variable} did not occur, so its argument is gone")
            }
            StepKind::Beta { variable, .. } => format!("β: what replaced {variable} is in italics"),
            StepKind::Alpha { from, to } => format!("α: {from} is now {to}"),
            StepKind::Unfold(word) => format!("⟦{}⟧ gave way to the term in italics", word.form),
            StepKind::Adjoin => "adjoin made the modifier in italics".to_owned(),
            StepKind::Reorder => "the reordering was spelt out, in italics".to_owned(),
        };
        prose.note("last", &done);
    }
    // A lexicon's constants have no declared types.
    let is_typed = reduction.notation == Notation::Multiset;
    if let Some(ty) = term.type_at(reduction.cursor).filter(|_| is_typed) {
        let ty = if app.options.features { ty } else { ty.without_features() };
        prose.paragraph("type", Ink::Faint).text(&ty.to_string(), Ink::Category);
    }
    match next.map(|(_, step)| step.kind) {
        None => format!("Normal form after {}", counted(reduction.steps_taken(), "step")),
        Some(StepKind::Beta { .. }) => "β-reduction".to_owned(),
        Some(StepKind::Alpha { .. }) => "α-renaming".to_owned(),
        Some(StepKind::Unfold(_)) => "Unfolding a word".to_owned(),
        Some(StepKind::Adjoin) => "Adjoining".to_owned(),
        Some(StepKind::Reorder) => "Reordering".to_owned(),
    }
}

fn account(kind: StepKind, term: &Term, redex: Position, notation: Notation) -> String {
    match kind {
        StepKind::Beta { variable, slot } => {
            let argument = term.at(redex + 1).map_or(redex, |function| redex + 1 + function.size());
            let argument = term.subterm_text(argument, notation);
            let turn = match slot {
                0 => String::new(),
                _ => format!(", out of order: @ picks slot {} of the multiset", slot + 1),
            };
            format!(
                "the underlined {} takes the place of {variable}{turn}",
                truncate(&argument, 40)
            )
        }
        StepKind::Alpha { from, to } => {
            format!("the inner {from} becomes {to}, or it would capture the argument's own {from}")
        }
        StepKind::Unfold(word) => {
            format!("the name ⟦{0}⟧ gives way to the term of “{0}”", word.form)
        }
        StepKind::Adjoin => "the finished phrase becomes a modifier: its orders rise, \
             and the underlined term goes under its head"
            .to_owned(),
        StepKind::Reorder => {
            "the term is wrapped so that it takes its arguments in another order".to_owned()
        }
    }
}
