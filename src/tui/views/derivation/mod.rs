//! The Derivation view: the derivation, beside the source tree or beside its earlier self.

mod draw;
mod inspect;
mod panes;
mod source;
#[cfg(test)]
mod tests;

use std::mem;

pub(crate) use panes::SOURCE;
use panes::{BEFORE, MAIN};
use ratatui::layout::Rect;

use crate::{
    Span,
    export::Figure,
    layout::{Detail, prose::Prose},
    text::counted,
    tui::{
        drawing::{Layouts, Panel, RowCursor, Scene},
        fault::Fault,
        keys::{Action, ENDS, STEPS, Seek, Toggle, ViewBinding, common, local},
        mending::AMBIGUOUS,
        overlays::messages,
        pane::Pane,
        saving::Export,
        shared::{OpenDocument, Shared},
        view_id::ViewId,
        views::view::{Gesture, Keys, View, ViewAction, ViewPane},
    },
};

/// The selection, the folds and the replay are shared with the other views.
#[derive(Default)]
pub(crate) struct DerivationView {
    layouts: Layouts<Detail>,
}

#[derive(Clone, Copy)]
pub(crate) enum DerivationAction {
    Fold,
    ToggleTerms,
    ToggleChains,
}

impl Keys for DerivationView {
    type Action = DerivationAction;

    #[rustfmt::skip]
    fn keys() -> Vec<ViewBinding<DerivationAction>> {
        vec![
            common(STEPS, "step", "Replay the derivation, a rule forward or back"),
            common(&[("Enter", Action::Show(ViewId::Reduce))], "β-reduce", "Reduce the selected node's term"),
            common(ENDS, "", "Go to the bare words, or to the whole derivation"),
            local(&[("o", DerivationAction::Fold)], "", "Fold or unfold the selected constituent"),
            local(&[("t", DerivationAction::ToggleTerms)], "", "Show each node's term under its category"),
            local(&[("u", DerivationAction::ToggleChains)], "",
                "Show each label of the source tree, also where a phrase has one child"),
            common(&[("b", Action::Toggle(Toggle::Before))], "",
                "Show the derivation from before the last change of flags, or of the tree"),
        ]
    }

    fn check(&self, _: ViewAction<DerivationAction>, shared: &Shared) -> Result<(), Fault> {
        shared.need_document().map(drop)
    }

    fn act(&mut self, action: DerivationAction, shared: &mut Shared) {
        match action {
            DerivationAction::Fold => {
                if let Some(open) = shared.open_document_mut() {
                    open.toggle_fold();
                }
            }
            DerivationAction::ToggleTerms => shared.options.terms ^= true,
            DerivationAction::ToggleChains => shared.options.chains ^= true,
        }
    }
}

impl View for DerivationView {
    fn take_results(&mut self, _: &mut Shared) {}

    fn refresh(&mut self, _: &mut Shared) {}

    fn respond(&mut self, gesture: Gesture, shared: &mut Shared) {
        match gesture {
            Gesture::Select(part, node) => select(part, node, shared),
            Gesture::Move(_, way) => shared.scroll_focus(way),
            Gesture::Step(seek) => step(seek, shared),
            Gesture::Confirm => {}
            Gesture::Escape => back_out(shared),
        }
    }

    fn answer(&mut self, _: &str, _: &mut Shared) -> Result<(), Fault> {
        Ok(())
    }

    fn companion(&self, shared: &Shared) -> Option<Pane> {
        Some(panes::companion(shared))
    }

    fn rows(&self) -> Option<RowCursor> {
        None
    }

    fn panels(&self, shared: &Shared, area: Rect) -> Vec<Panel> {
        match shared.open_document() {
            Some(open) => draw::panels(shared, open, &self.layouts, area),
            None => messages::in_place_of_a_picture(shared, area),
        }
    }

    fn inspect(&self, shared: &Shared, prose: &mut Prose) -> String {
        let Some(open) = shared.open_document() else { return String::new() };
        inspect::problems(shared.problems(), open.span(), prose);
        if open.document.sentence.ambiguous_spans().any(|span| span == open.span())
            && shared.index_in_corpus().is_some()
        {
            let advice = "The forest has other analyses of this phrase. A goes through them";
            prose.note(&AMBIGUOUS.to_string(), advice);
        }
        if shared.focus == SOURCE {
            inspect::source(open, shared.options.has_signs, prose)
        } else {
            inspect::step(&open.document, open.node, shared.options.has_signs, prose)
        }
    }

    fn selected_words(&self, open: &OpenDocument) -> Option<Span> {
        Some(open.span())
    }

    fn export(&self, shared: &Shared, _: &Scene) -> Option<Export> {
        let figure = if shared.focus == SOURCE { Figure::Source } else { Figure::Derivation };
        Some(Export::Figure(figure))
    }
}

fn select(part: ViewPane, index: usize, shared: &mut Shared) {
    let is_beside_before = panes::companion(shared) == BEFORE;
    let Some(open) = shared.open_document_mut() else { return };
    match part {
        ViewPane::Main => {
            let Some(node) = open.analysis().nodes().into_iter().nth(index) else { return };
            open.select_node(node);
        }
        ViewPane::Companion if is_beside_before => {
            let Some(old) = open.before.as_ref().map(|before| &before.analysis) else { return };
            let Some(node) = old.nodes().into_iter().nth(index) else { return };
            let span = old.step(node).span;
            if span.to <= open.tree().tokens().len() {
                open.select_span(span);
            }
        }
        ViewPane::Companion => {
            let Some(node) = open.tree().ids().nth(index) else { return };
            open.select_source(node);
        }
    }
}

fn step(seek: Seek, shared: &mut Shared) {
    // Where the two pictures take turns, a step would happen out of sight.
    if shared.focus == SOURCE && !shared.viewport.on_screen.contains(&MAIN) {
        shared.focus = MAIN;
    }
    let Some(open) = shared.open_document_mut() else { return };
    let has_moved = open.step(seek);
    if !has_moved && seek == Seek::Next && !shared.options.presenting {
        let reducing = if shared.need_ccg().is_ok() { "Enter reduces the term; " } else { "" };
        shared.say(format!("That was the last rule. {reducing}] opens the next sentence"));
    }
}

fn back_out(shared: &mut Shared) {
    if shared.options.before {
        shared.options.before = false;
    } else if shared.list.filter.is_some() {
        shared.set_filter(None);
    } else if shared.corpus.is_loading() {
        // Esc is also pressed just to back out, so it takes a second one to give up the load.
        if mem::replace(&mut shared.corpus.was_asked_to_stop, true) {
            shared.corpus.stop_loading();
            let loaded = counted(shared.corpus.sentences.len(), "sentence");
            shared.say(format!("Stopped loading after {loaded}"));
        } else {
            shared.say("Still loading. Esc again stops it");
        }
    }
}
