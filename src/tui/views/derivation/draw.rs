//! The two pictures of the Derivation view, and how a derivation marks the selection.

use itertools::Itertools;
use ratatui::layout::Rect;

use super::{
    panes::{self, BEFORE, MAIN},
    source,
};
use crate::{
    analysis::AnyAnalysis,
    convert::Flags,
    document::Origin,
    gcg::GapPath,
    grammar::NodeId,
    layout::{self, Area, Detail, Form, Ink},
    teaching::exercise::ExerciseKind,
    text::counted,
    tui::{
        drawing::{Layouts, Look, Panel, Placed, Walk, Which, arrange},
        mending::AMBIGUOUS,
        pane::Pane,
        shared::{OpenDocument, Shared},
    },
};

pub(super) fn panels(
    shared: &Shared,
    open: &OpenDocument,
    layouts: &Layouts<Detail>,
    area: Rect,
) -> Vec<Panel> {
    let problems = shared.problems().iter().map(|problem| (problem.span, '!'));
    let matches = shared.matches().into_iter().map(|span| (span, '•'));
    let detail = Detail { marks: problems.chain(matches).collect(), ..shared.options.detail(open) };
    let companion = panes::companion(shared);
    let before = if companion == BEFORE { open.before.as_ref() } else { None };
    let draw = |which, form, width| match (which, before) {
        (Which::First, None) => {
            let mut detail = detail.within(width);
            let ambiguous = open.document.sentence.ambiguous_spans();
            detail.marks.extend(ambiguous.map(|span| (span, AMBIGUOUS)));
            layout::source::picture(open.tree(), &detail, form)
        }
        (Which::First, Some(before)) => {
            let unmarked = Detail { marks: Vec::new(), ..detail.within(width) };
            layout::derivation::picture(&before.analysis, &unmarked, form)
        }
        (Which::Second, _) => {
            layout::derivation::picture(open.analysis(), &detail.within(width), form)
        }
    };
    let draw = layouts.keeping(shared, detail.clone(), draw);
    // From the flags panel, `b` flips between the two where they take turns.
    let is_comparing_flags = before.is_some() && shared.focus == Pane::Flags;
    let preferred =
        if shared.focus == companion || is_comparing_flags { Which::First } else { Which::Second };
    let (tree_name, is_tree_a_mirror) = match open.document.origin {
        Origin::Converted(_) | Origin::Reannotated(_) => ("source tree", false),
        Origin::Imported | Origin::Parsed | Origin::Built => ("as a tree", true),
    };
    // A tree that only mirrors the derivation says nothing new, so it is shown only on request.
    let [first, second] = if is_tree_a_mirror && !shared.options.before {
        arrange::only(shared, area, preferred, draw)
    } else {
        arrange::both(shared, area, preferred, draw)
    };

    let first = first.map(|placed| match before {
        None => source::panel(shared, open, placed),
        Some(before) => before_panel(shared, open, &before.analysis, placed),
    });
    let second = second.map(|placed| {
        let marks = NodeMarks::of(shared, open.analysis(), open.node, open.unreached());
        marks.panel(shared, MAIN, title(shared, open), placed)
    });
    let first_name = if before.is_some() { "before" } else { tree_name };
    arrange::by_turns([first, second], [first_name, "derivation"])
}

fn before_panel(shared: &Shared, open: &OpenDocument, old: &AnyAnalysis, placed: Placed) -> Panel {
    let title = match open.document.origin {
        Origin::Parsed | Origin::Built => "Conversion of the treebank's tree".to_owned(),
        Origin::Converted(_) | Origin::Reannotated(_) | Origin::Imported => {
            match shared.previous_flags {
                _ if shared.is_on_trial() => "Before · the tree as it stands".to_owned(),
                Some(flags) => format!("Before · {flags}"),
                None => "Before · the treebank's tree".to_owned(),
            }
        }
    };
    // Another analysis may cut the words in another way.
    let is_of_the_same_words = old.forms().len() == open.tree().tokens().len();
    let node = if is_of_the_same_words {
        old.covering(open.span(), &open.analysis().rule(open.node))
    } else {
        old.root()
    };
    let marks = NodeMarks::of(shared, old, node, vec![false; old.nodes().len()]);
    marks.panel(shared, BEFORE, title, placed)
}

fn title(shared: &Shared, open: &OpenDocument) -> String {
    let steps = open.step_count();
    let progress = match open.replayed {
        Some(shown) => format!("step {shown}/{steps}"),
        None => counted(steps, "step"),
    };
    let flags = shared.flags();
    match open.document.origin {
        Origin::Parsed => format!("Parse · {progress}"),
        Origin::Built => format!("Built by hand · {progress}"),
        Origin::Reannotated(_) if !open.document.analysis.is_complete() => {
            "GCG · stuck at ?".to_owned()
        }
        Origin::Converted(_) | Origin::Reannotated(_) | Origin::Imported => {
            let grammar = open.analysis().grammar_name();
            if flags != Flags::default() && matches!(open.document.origin, Origin::Converted(_)) {
                format!("{grammar} · {progress} · {flags}")
            } else {
                format!("{grammar} · {progress}")
            }
        }
    }
}

/// How each node of a derivation stands to the selection, by its index.
struct NodeMarks {
    selected: usize,
    operands: Vec<usize>,
    unreached: Vec<bool>,
    is_lit: Vec<bool>,
    is_changed: Vec<bool>,
    /// Whether it is on the path of the selected gap, from the filler to the governors.
    is_on_gap_path: Vec<bool>,
    /// Whether the selected category is an exercise's secret.
    is_asked_for: bool,
}

impl NodeMarks {
    fn of(shared: &Shared, analysis: &AnyAnalysis, node: NodeId, unreached: Vec<bool>) -> Self {
        let changed = shared.changed_words();
        let selected = analysis.step(node);
        let steps = analysis.nodes().into_iter().map(|id| analysis.step(id)).collect_vec();
        let mut is_on_gap_path = vec![false; steps.len()];
        if let Some(GapPath { carriers, filler, governors }) = analysis.gap_path(node) {
            let filling = filler.map_or(0..0, |filler| analysis.step(filler).span.words());
            let is_an_end = |word: usize| governors.contains(&word) || filling.contains(&word);
            let words = analysis.leaves().filter(|&leaf| is_an_end(analysis.step(leaf).span.from));
            for node in words.chain(carriers).chain(filler) {
                is_on_gap_path[node.index()] = true;
            }
        }
        let is_changed =
            steps.iter().map(|other| other.is_word() && changed.contains(&other.span.from));
        Self {
            selected: node.index(),
            operands: selected.children.iter().map(|child| child.index()).collect(),
            unreached,
            is_asked_for: shared.exercise() == Some(ExerciseKind::Category),
            is_lit: steps.iter().map(|other| selected.span.covers(other.span)).collect(),
            is_changed: is_changed.collect(),
            is_on_gap_path,
        }
    }

    fn panel(self, shared: &Shared, pane: Pane, title: String, placed: Placed) -> Panel {
        let Placed { area, form, picture } = placed;
        let walk = if form == Form::Drawn { Walk::BottomUp } else { Walk::Lines };
        let selected = Look::selection(shared, pane);

        // In a drawing that is cut into pieces, the operands may be far away.
        let is_one_piece = picture.word_row.is_some() || form == Form::Outline;
        let with_operands = if is_one_piece {
            let nodes = self.operands.iter().chain([&self.selected]);
            nodes.filter_map(|&node| Some(picture.place(node)?.label)).reduce(Area::union)
        } else {
            None
        };
        let mut panel = Panel::new(shared, pane, area, title, picture);
        if form == Form::Drawn {
            panel = panel.starting_at_words_of(shared, self.selected);
        }
        let panel = panel.showing(shared, with_operands.as_slice());
        let panel = panel.selecting(shared, self.selected, walk).marked(move |run| {
            run.owner.map_or(Look::Normal, |node| self.look(node, run.ink, form, selected))
        });
        panel.with_letters_in_sight()
    }

    fn look(&self, node: usize, ink: Ink, form: Form, selected: Look) -> Look {
        match ink {
            // A fold's words, and an outline's, are there before its rule is.
            Ink::Word | Ink::Gloss | Ink::Key | Ink::Faint if self.unreached[node] => Look::Dimmed,
            Ink::Category if self.unreached[node] && form == Form::Outline => Look::Masked,
            _ if self.unreached[node] => Look::Hidden,
            Ink::Category | Ink::Term if node == self.selected && self.is_asked_for => Look::Masked,
            Ink::Category | Ink::Rule | Ink::Line if node == self.selected => selected,
            Ink::Word | Ink::Faint | Ink::Category if self.is_changed[node] => Look::Changed,
            Ink::Word | Ink::Category if self.is_on_gap_path[node] => Look::Changed,
            Ink::Word | Ink::Key | Ink::Faint if node == self.selected => Look::Related,
            Ink::Word | Ink::Key if self.is_lit[node] && form == Form::Drawn => Look::Related,
            Ink::Category if self.operands.contains(&node) => Look::Related,
            _ => Look::Normal,
        }
    }
}
