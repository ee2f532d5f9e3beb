//! The Problems view: all that looks wrong in the corpus's conversion, by kind.

#[cfg(test)]
mod tests;

use std::convert::Infallible;

use ratatui::layout::Rect;

use super::{
    findings,
    findings::{Findings, SURVEYING},
};
use crate::{
    Span,
    corpus::{report, report::Group, survey::Survey},
    layout::prose::Prose,
    tui::{
        background::Basis,
        drawing::{Panel, Rows, Scene},
        keys::ViewBinding,
        pane::Pane,
        shared::{Export, Fault, OpenDocument, Shared},
        view_id::ViewId,
        views::view::{Gesture, Keys, View},
    },
};

#[derive(Default)]
pub(crate) struct ProblemsView {
    table: Findings<Basis>,
}

impl Keys for ProblemsView {
    type Action = Infallible;

    fn keys() -> Vec<ViewBinding<Infallible>> {
        findings::keys()
    }

    fn act(&mut self, action: Infallible, _: &mut Shared) {
        match action {}
    }
}

impl View for ProblemsView {
    fn take_results(&mut self, _: &mut Shared) {}

    fn refresh(&mut self, shared: &mut Shared) {
        if shared.view != ViewId::Problems {
            return;
        }
        match shared.survey() {
            Some(survey) => self.table.update(shared.basis.clone(), || groups(survey)),
            None => self.table.clear(),
        }
    }

    fn respond(&mut self, gesture: Gesture, shared: &mut Shared) {
        let shows_before = false;
        self.table.respond(gesture, shared, shows_before);
    }

    fn answer(&mut self, _: &str, _: &mut Shared) -> Result<(), Fault> {
        Ok(())
    }

    fn companion(&self, _: &Shared) -> Option<Pane> {
        None
    }

    fn rows(&self) -> Option<Rows> {
        Some(self.table.rows())
    }

    fn panels(&self, shared: &Shared, area: Rect) -> Vec<Panel> {
        let title = format!("Problems · {}", shared.flags());
        vec![self.table.panel(shared, area, title, SURVEYING)]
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

fn groups(survey: &Survey) -> Vec<Group> {
    let mut groups = report::problems_by_kind(survey);
    let oddest = report::oddest_sentences(survey);
    if !oddest.findings.is_empty() {
        groups.insert(0, oddest);
    }
    groups
}
