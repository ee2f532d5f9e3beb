//! The Derivation view: the derivation, beside the source tree or beside its earlier self.

use ratatui::layout::Rect;

use super::source;
use crate::{
    document::Origin,
    grammar::{Derivation, NodeId, Rule},
    layout,
    layout::{Area, Detail, Form, Ink, Picture},
    semantics::Theory,
    teaching::exercise::Kind,
    tui::{
        arrange,
        arrange::Seat,
        navigate::Walk,
        panel::Panel,
        reading,
        reading::Reading,
        state::{App, Pane},
        theme::Look,
    },
};

/// The pane that goes with the derivation.
pub(in crate::tui) fn companion(app: &App) -> Pane {
    let has_before = app.reading().is_some_and(|reading| reading.before.is_some());
    if app.options.before && has_before { Pane::Before } else { Pane::Source }
}

/// The words to mark as changed: only while the user is comparing flags.
pub(super) fn changed_words(app: &App, reading: &Reading) -> Vec<usize> {
    let is_comparing = app.flag_cursor.is_some() || app.options.before;
    if is_comparing { reading.changed_words() } else { Vec::new() }
}

pub(in crate::tui) fn panels(app: &App, reading: &Reading, area: Rect) -> Vec<Panel> {
    let detail = Detail {
        features: app.options.features,
        chains: app.options.chains,
        terms: app.options.terms,
        folded: reading.folded.clone(),
        marks: (app.problems().iter().map(|problem| (problem.span, '!')))
            .chain(app.matches().into_iter().map(|span| (span, '•')))
            .collect(),
        longest: (usize::from(area.width) / 2).min(60),
    };
    let companion = companion(app);
    let before = reading.before.as_ref().filter(|_| companion == Pane::Before);
    let draw = |nth: usize, form| match (nth, before) {
        (0, None) => layout::source::picture(reading.tree(), &detail, form),
        (0, Some(before)) => layout::derivation::picture(
            &before.analysis,
            &Detail { marks: Vec::new(), ..detail.clone() },
            form,
        ),
        _ => layout::derivation::picture(reading.analysis(), &detail, form),
    };
    // From the flags panel, `b` flips between the two where they take turns.
    let shown = usize::from(
        app.focus != companion && (before.is_none(), app.focus) != (false, Pane::Flags),
    );
    let [first, second] = arrange::pictures(app, area, shown, draw);

    let first = first.map(|(seat, picture)| match before {
        None => source::panel(app, reading, seat, picture),
        Some(before) => {
            let title = if matches!(app.origin(), Some(Origin::Parsed)) {
                "Conversion of the treebank's tree".to_owned()
            } else {
                format!("Before · {}", app.previous_flags.unwrap_or_default())
            };
            let old = before.derivation();
            let node =
                reading::covering(old, reading.span(), reading.derivation()[reading.node].rule());
            let marks = Marks::of(app, reading, old, node, vec![false; old.ids().len()]);
            marks.panel(app, Pane::Before, seat, title, picture)
        }
    });
    let second = second.map(|(seat, picture)| {
        let marks =
            Marks::of(app, reading, reading.derivation(), reading.node, reading.unreached());
        marks.panel(app, Pane::Derivation, seat, title(app, reading), picture)
    });
    let names = [
        if before.is_some() {
            "before"
        } else if matches!(reading.document.origin, Origin::Converted(_)) {
            "source tree"
        } else {
            "as a tree"
        },
        "derivation",
    ];
    arrange::by_turns([first, second], names)
}

fn title(app: &App, reading: &Reading) -> String {
    let steps = reading.step_count();
    let progress = reading
        .replayed
        .map_or_else(|| crate::text::counted(steps, "step"), |it| format!("step {it}/{steps}"));
    if matches!(app.origin(), Some(Origin::Parsed)) {
        format!("Parse · {progress}")
    } else if reading.analysis().theory() == Theory::Textbook {
        format!("CCG · {progress}")
    } else if app.flags == crate::convert::Flags::default() {
        format!("PL-CCG · {progress}")
    } else {
        format!("PL-CCG · {progress} · {}", app.flags)
    }
}

/// How each node of a derivation stands to the selection, by its index.
struct Marks {
    selected: usize,
    operands: Vec<usize>,
    unreached: Vec<bool>,
    is_lit: Vec<bool>,
    is_changed: Vec<bool>,
    /// Whether the selected category is an exercise's secret.
    is_asked_for: bool,
}

impl Marks {
    fn of(
        app: &App,
        reading: &Reading,
        derivation: &Derivation,
        node: NodeId,
        unreached: Vec<bool>,
    ) -> Self {
        let changed = changed_words(app, reading);
        let nodes = || derivation.ids().map(|id| &derivation[id]);
        Self {
            selected: node.index(),
            operands: derivation[node].children().iter().map(|child| child.index()).collect(),
            unreached,
            is_asked_for: app.exercise() == Some(Kind::Category),
            is_lit: nodes().map(|it| derivation[node].span().covers(it.span())).collect(),
            is_changed: nodes()
                .map(|it| it.rule() == Rule::Lexical && changed.contains(&it.span().from))
                .collect(),
        }
    }

    fn panel(
        self,
        app: &App,
        pane: Pane,
        (area, form): Seat,
        title: String,
        picture: Picture,
    ) -> Panel {
        let walk = if form == Form::Drawn { Walk::BottomUp } else { Walk::Lines };
        let own = Look::selection(app, pane);
        let labels =
            self.operands.iter().chain([&self.selected]).filter_map(|&it| picture.place(it));
        let with_operands = labels.map(|place| place.label).reduce(Area::union);
        let mut panel = Panel::new(app, pane, area, title, picture);
        if form == Form::Drawn && app.follows_selection {
            // A derivation is read from its words down, so the view stays as high as it can.
            panel.scroll.1 = 0;
        }
        let panel = panel.showing(app, with_operands.as_slice());
        panel.selecting(app, self.selected, walk).marked(move |run| {
            run.owner.map_or(Look::Normal, |node| self.look(node, run.ink, form, own))
        })
    }

    fn look(&self, node: usize, ink: Ink, form: Form, selected: Look) -> Look {
        match ink {
            // A fold's words, and an outline's, are there before its rule is.
            Ink::Word | Ink::Faint if self.unreached[node] => Look::Dimmed,
            Ink::Category if self.unreached[node] && form == Form::Outline => Look::Masked,
            _ if self.unreached[node] => Look::Hidden,
            Ink::Category | Ink::Term if node == self.selected && self.is_asked_for => Look::Masked,
            Ink::Category | Ink::Rule | Ink::Line if node == self.selected => selected,
            Ink::Word | Ink::Faint | Ink::Category if self.is_changed[node] => Look::Changed,
            Ink::Word | Ink::Faint if node == self.selected => Look::Related,
            Ink::Word if self.is_lit[node] && form == Form::Drawn => Look::Related,
            Ink::Category if self.operands.contains(&node) => Look::Related,
            _ => Look::Normal,
        }
    }
}
