//! The Compare view: what the last change of flags did to the corpus.

#[cfg(test)]
mod tests;

use std::convert::Infallible;

use ratatui::layout::Rect;

use super::findings::{self, Findings, SURVEYING};
use crate::{
    Span,
    corpus::report,
    layout::prose::Prose,
    tui::{
        background::Basis,
        drawing::{Panel, RowCursor, Scene},
        fault::Fault,
        keys::ViewBinding,
        pane::Pane,
        saving::Export,
        shared::{OpenDocument, Shared},
        view_id::ViewId,
        views::view::{Gesture, Keys, View, ViewAction},
    },
};

const NOTHING_CHANGED: &str = "Change a flag with f, and this shows what that does to the corpus.";

#[derive(Default)]
pub(crate) struct CompareView {
    table: Findings<Compared>,
}

#[derive(PartialEq, Eq)]
struct Compared {
    before: Basis,
    after: Basis,
}

impl Keys for CompareView {
    type Action = Infallible;

    fn keys() -> Vec<ViewBinding<Infallible>> {
        findings::keys()
    }

    fn check(&self, _: ViewAction<Infallible>, shared: &Shared) -> Result<(), Fault> {
        Fault::unless(shared.previous_flags.is_some(), NOTHING_CHANGED)
    }

    fn act(&mut self, action: Infallible, _: &mut Shared) {
        match action {}
    }
}

impl View for CompareView {
    fn take_results(&mut self, _: &mut Shared) {}

    fn refresh(&mut self, shared: &mut Shared) {
        if shared.view != ViewId::Compare {
            return;
        }
        if let Some(previous) = shared.previous_basis()
            && let Some(before) = shared.previous_survey()
            && let Some(after) = shared.survey()
        {
            let key = Compared { before: previous, after: shared.basis.clone() };
            self.table.update(key, || report::changes(before, after));
        } else {
            self.table.clear();
        }
    }

    fn respond(&mut self, gesture: Gesture, shared: &mut Shared) {
        let shows_before = true;
        self.table.respond(gesture, shared, shows_before);
    }

    fn answer(&mut self, _: &str, _: &mut Shared) -> Result<(), Fault> {
        Ok(())
    }

    fn companion(&self, _: &Shared) -> Option<Pane> {
        None
    }

    fn rows(&self) -> Option<RowCursor> {
        Some(self.table.rows())
    }

    fn panels(&self, shared: &Shared, area: Rect) -> Vec<Panel> {
        let (title, meanwhile) = match shared.previous_flags {
            Some(before) => (format!("From {before} to {}", shared.flags()), SURVEYING),
            None => ("Compare".to_owned(), NOTHING_CHANGED),
        };
        vec![self.table.panel(shared, area, title, meanwhile)]
    }

    fn inspect(&self, shared: &Shared, prose: &mut Prose) -> String {
        self.table.inspect(shared, prose)
    }

    fn selected_words(&self, _: &OpenDocument) -> Option<Span> {
        None
    }

    fn export(&self, _: &Shared, _: &Scene) -> Option<Export> {
        None
    }
}
