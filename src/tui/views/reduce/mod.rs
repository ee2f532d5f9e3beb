//! The Reduce view: a node's term, reduced a step at a time.

mod beside;
mod board;
mod draw;
mod inspect;
mod reduction;
#[cfg(test)]
mod tests;

use ratatui::layout::{Constraint, Layout, Rect};
use reduction::Reduction;

use crate::{
    Span,
    export::Figure,
    layout::prose::Prose,
    semantics::Strategy,
    tui::{
        drawing::{Panel, RowCursor, Scene},
        fault::Fault,
        keys::{Action, ENDS, ROWS, STEPS, Seek, ViewBinding, Way, common, local},
        overlays::messages,
        pane::Pane,
        saving::Export,
        shared::{OpenDocument, OpenInCcg, Shared},
        view_id::ViewId,
        views::view::{Gesture, Keys, View, ViewAction, ViewPane},
    },
};

#[derive(Default)]
pub(crate) struct ReduceView {
    /// It lasts while other views are on show, so that a bookmark leads back to the same step.
    reduction: Option<Reduction>,
    /// What the reduction starts from.
    start: Start,
}

#[derive(Default, PartialEq, Eq)]
struct Start {
    document_number: usize,
    is_spelt_out: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum ReduceAction {
    ToggleWholeSentence,
    ToggleStrategy,
    ToggleNames,
    ToggleTypes,
    Fold,
}

impl Keys for ReduceView {
    type Action = ReduceAction;

    #[rustfmt::skip]
    fn keys() -> Vec<ViewBinding<ReduceAction>> {
        vec![
            common(STEPS, "step",
                "Reduce the marked redex (a part that can be reduced), or take a step back"),
            common(ENDS, "ends", "Go to the start, or to the normal form"),
            common(&[("Enter", Action::Show(ViewId::Content))], "content tree",
                "Show the sentence's content tree"),
            common(&[("← h", Action::Move(Way::Left)), ("→ l", Action::Move(Way::Right))], "redex",
                "Pick another redex"),
            common(&[("Esc", Action::Escape)], "back", "Go back to the derivation"),
            common(ROWS, "", "Select the enclosing subterm, or the first one inside"),
            local(&[("s", ReduceAction::ToggleWholeSentence)], "",
                "Reduce the whole sentence, or the selected node"),
            local(&[("r", ReduceAction::ToggleStrategy)], "",
                "Reduce from the outside in (normal order), or from the inside out (applicative)"),
            local(&[("w", ReduceAction::ToggleNames)], "",
                "Keep words' terms as names until needed, or spell them out"),
            local(&[("t", ReduceAction::ToggleTypes)], "", "Show or hide the types of variables"),
            local(&[("o", ReduceAction::Fold)], "", "Fold or unfold the selected subterm"),
        ]
    }

    fn check(&self, _: ViewAction<ReduceAction>, shared: &Shared) -> Result<(), Fault> {
        shared.need_ccg().map(drop)
    }

    fn act(&mut self, action: ReduceAction, shared: &mut Shared) {
        match action {
            ReduceAction::ToggleWholeSentence => self.toggle_whole_sentence(shared),
            ReduceAction::ToggleStrategy => self.toggle_strategy(shared),
            ReduceAction::ToggleNames => shared.options.spelt_out ^= true,
            ReduceAction::ToggleTypes => shared.options.types ^= true,
            ReduceAction::Fold => {
                if let Some(reduction) = &mut self.reduction {
                    reduction.toggle_fold();
                }
            }
        }
    }
}

impl View for ReduceView {
    fn take_results(&mut self, _: &mut Shared) {}

    fn refresh(&mut self, shared: &mut Shared) {
        let document_number = shared.document_number();
        let start = Start { document_number, is_spelt_out: shared.options.spelt_out };
        if start != self.start {
            self.start = start;
            self.reduction = None;
        }
        if shared.view == ViewId::Reduce
            && let Some(open) = shared.open_in_ccg()
        {
            // Coming from the derivation, the node selected there is the one to reduce.
            if shared.is_view_new {
                self.reduction.take_if(|reduction| reduction.node != open.node);
            }
            self.reduction
                .get_or_insert_with(|| Reduction::of(open.analysis(), open.node, shared.options));
        }
    }

    fn respond(&mut self, gesture: Gesture, shared: &mut Shared) {
        match gesture {
            Gesture::Select(ViewPane::Companion, _) | Gesture::Confirm => {}
            Gesture::Move(ViewPane::Companion, way) => shared.scroll_focus(way),
            Gesture::Select(ViewPane::Main, position) => {
                if let Some(reduction) = &mut self.reduction {
                    reduction.pick(position);
                }
            }
            Gesture::Move(ViewPane::Main, way) => {
                if let Some(reduction) = &mut self.reduction {
                    reduction.go(way);
                }
            }
            Gesture::Step(seek) => self.step(seek, shared),
            Gesture::Escape => shared.show_derivation(),
        }
    }

    fn answer(&mut self, _: &str, _: &mut Shared) -> Result<(), Fault> {
        Ok(())
    }

    fn companion(&self, shared: &Shared) -> Option<Pane> {
        shared.open_in_ccg().map(|_| beside::DERIVATION)
    }

    fn rows(&self) -> Option<RowCursor> {
        None
    }

    fn panels(&self, shared: &Shared, area: Rect) -> Vec<Panel> {
        match shared.open_in_ccg().zip(self.reduction.as_ref()) {
            Some((open, reduction)) => panels(shared, open, reduction, area),
            None => messages::in_place_of_a_picture(shared, area),
        }
    }

    fn inspect(&self, shared: &Shared, prose: &mut Prose) -> String {
        let Some(reduction) = &self.reduction else { return String::new() };
        inspect::steps(shared, reduction, prose)
    }

    fn selected_words(&self, open: &OpenDocument) -> Option<Span> {
        let node = self.reduction.as_ref().map_or(open.node, |reduction| reduction.node);
        Some(open.analysis().step(node).span)
    }

    fn export(&self, _: &Shared, _: &Scene) -> Option<Export> {
        Some(Export::Figure(Figure::Reduction))
    }
}

/// From this width on, the derivation and the content tree stand beside the term.
const TWO_COLUMNS: u16 = 76;

fn panels(shared: &Shared, open: OpenInCcg<'_>, reduction: &Reduction, area: Rect) -> Vec<Panel> {
    if area.width >= TWO_COLUMNS && !shared.options.zoom && !shared.options.presenting {
        let [left, right] =
            area.layout(&Layout::horizontal([Constraint::Fill(3), Constraint::Fill(2)]));
        let mut panels = vec![draw::panel(shared, open, reduction, left)];
        panels.extend(beside::panels(shared, open, reduction, right));
        panels
    } else if shared.focus == beside::DERIVATION {
        beside::panels(shared, open, reduction, area)
    } else {
        vec![draw::panel(shared, open, reduction, area)]
    }
}

impl ReduceView {
    /// The reduction as of the last `refresh`.
    pub fn reduction_mut(&mut self) -> Option<&mut Reduction> {
        self.reduction.as_mut()
    }

    fn step(&mut self, seek: Seek, shared: &mut Shared) {
        let Some(reduction) = &mut self.reduction else { return };
        let has_moved = reduction.step(seek, shared.options.strategy);
        if !has_moved && seek == Seek::Next && !shared.options.presenting {
            let has_a_tree = shared.open_document().is_some_and(OpenDocument::has_dependencies);
            let advice = if has_a_tree { ". Enter shows the content tree" } else { "" };
            shared.say(format!("This is the normal form{advice}"));
        }
    }

    fn toggle_strategy(&mut self, shared: &mut Shared) {
        let strategy = match shared.options.strategy {
            Strategy::Normal => Strategy::Applicative,
            Strategy::Applicative => Strategy::Normal,
        };
        shared.options.strategy = strategy;
        if let Some(reduction) = &mut self.reduction {
            reduction.aim(strategy);
        }
    }

    fn toggle_whole_sentence(&mut self, shared: &Shared) {
        let Some(open) = shared.open_in_ccg() else { return };
        let root = open.derivation().root();
        let is_whole = self.reduction.as_ref().is_some_and(|reduction| reduction.node == root);
        let node = if is_whole { open.node } else { root };
        self.reduction = Some(Reduction::of(open.analysis(), node, shared.options));
    }
}
