//! The Content view: the content tree, the dependencies as arcs, and the path of `find`.

mod draw;
mod inspect;
#[cfg(test)]
mod tests;

use std::convert::Infallible;

use draw::ARCS;
use ratatui::layout::Rect;

use crate::{
    Span,
    analysis::KindOfMeaning,
    export::Figure,
    layout::prose::Prose,
    tui::{
        drawing::{Layouts, Panel, RowCursor, Scene},
        fault::Fault,
        keys::{Action, ENDS, STEPS, ViewBinding, common},
        overlays::messages,
        pane::Pane,
        saving::Export,
        shared::{OpenDocument, Shared},
        view_id::ViewId,
        views::view::{Gesture, Keys, View, ViewAction},
    },
};

/// Its word is the head of the shared selection.
#[derive(Default)]
pub(crate) struct ContentView {
    layouts: Layouts,
}

impl Keys for ContentView {
    type Action = Infallible;

    #[rustfmt::skip]
    fn keys() -> Vec<ViewBinding<Infallible>> {
        vec![
            common(STEPS, "dependency", "Select the next or the previous word's dependency"),
            common(ENDS, "", "Select the first or the last word's"),
            common(&[("Enter", Action::Show(ViewId::Derivation))], "derivation",
                "Show the word in the derivation"),
        ]
    }

    fn check(&self, action: ViewAction<Infallible>, shared: &Shared) -> Result<(), Fault> {
        let open = shared.need_document()?;
        // In place of a content tree, the view shows the logical form.
        let is_saving = matches!(action, ViewAction::Common(Action::Save | Action::Copy));
        Fault::unless(open.has_dependencies() || is_saving, "This sentence has no content tree")
    }

    fn act(&mut self, action: Infallible, _: &mut Shared) {
        match action {}
    }
}

impl View for ContentView {
    fn take_results(&mut self, _: &mut Shared) {}

    fn refresh(&mut self, _: &mut Shared) {}

    fn respond(&mut self, gesture: Gesture, shared: &mut Shared) {
        match gesture {
            Gesture::Select(_, word) => shared.select_span(Span::word(word)),
            Gesture::Move(_, way) => shared.scroll_focus(way),
            Gesture::Step(seek) => {
                if let Some(open) = shared.open_document_mut() {
                    open.seek_word(seek);
                }
            }
            Gesture::Confirm => {}
            Gesture::Escape => shared.show_derivation(),
        }
    }

    fn answer(&mut self, _: &str, _: &mut Shared) -> Result<(), Fault> {
        Ok(())
    }

    fn companion(&self, shared: &Shared) -> Option<Pane> {
        let meaning = shared.open_document().map(|open| open.analysis().kind_of_meaning());
        let is_a_graph = meaning == Some(KindOfMeaning::Relations);
        (!is_a_graph).then_some(ARCS)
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
        shared.open_document().map(|open| inspect::dependency(open, prose)).unwrap_or_default()
    }

    fn selected_words(&self, open: &OpenDocument) -> Option<Span> {
        Some(Span::word(open.word()))
    }

    fn export(&self, shared: &Shared, _: &Scene) -> Option<Export> {
        let figure = if shared.focus == ARCS { Figure::Dependencies } else { Figure::Content };
        Some(Export::Figure(figure))
    }
}
