//! Sets the explorer up for a lesson's page.

use itertools::Itertools;

use super::Tutor;
use crate::{
    semantics::Strategy,
    teaching::lesson::{self, Page, Show},
    tui::{
        keys::Seek,
        pane::Pane,
        shared::{OpenDocument, Options},
        view_id::ViewId,
        views::{View, derivation},
    },
};

impl Tutor<'_> {
    /// Sets the explorer up as the lesson's page says, once the corpus is there.
    pub(super) fn follow_lesson(&mut self) {
        if self.shared.corpus.is_loading() {
            return;
        }
        let Some(course) = &mut self.course else { return };
        let misfits = course.review_answers(&self.shared.corpus.sentences);
        let Some(page) = course.take_new_page() else { return };
        let shared = &mut *self.shared;
        shared.basis = shared.basis.with_flags(page.flags);
        shared.previous_flags = None;
        shared.close_document();
        shared.overlay = None;
        let has_signs = shared.options.has_signs;
        shared.options = Options { features: page.features, has_signs, ..Options::default() };
        shared.viewport.scroll.clear();

        self.open_document_of(&page);
        if let Some(open) = self.shared.open_document_mut() {
            replay_and_select(&page, open);
        }
        self.show_view_of(&page);
        self.set_exercise_of(&page);
        if let Some(misfits) = misfits {
            // What the page itself had to say, such as that nothing is being saved, comes first.
            let earlier = self.shared.notice.take();
            self.shared.say(earlier.into_iter().chain([misfits]).join(". "));
        }
    }

    fn open_document_of(&mut self, page: &Page) {
        let shared = &mut *self.shared;
        match &page.material {
            Some(lesson::Material::Parse(lexicon, text)) => {
                self.views.parse.demonstrate(lexicon, page.rules(), text, page.derivation, shared);
            }
            Some(lesson::Material::Sentence(id)) => {
                match shared.corpus.sentences.iter().position(|sentence| sentence.id == **id) {
                    Some(index) => shared.open_sentence(index),
                    None => {
                        shared.say(format!("The lesson asks for {id}, and no sentence has that id"))
                    }
                }
            }
            None => shared.open_sentence(shared.list.current),
        }
    }

    fn show_view_of(&mut self, page: &Page) {
        let shared = &mut *self.shared;
        let asks_for_a_parse = matches!(page.material, Some(lesson::Material::Parse(..)));
        // Only the Parse view can say why there is no analysis.
        let has_failed = asks_for_a_parse && shared.open_document().is_none();
        let show = if has_failed { &Show::Parse } else { &page.show };
        shared.view = match show {
            Show::Derivation | Show::Source => ViewId::Derivation,
            Show::Reduce => ViewId::Reduce,
            Show::Content => ViewId::Content,
            Show::Parse => ViewId::Parse,
        };
        shared.focus =
            if *show == Show::Source { derivation::SOURCE } else { Pane::main_of(shared.view) };

        self.views.reduce.refresh(shared);
        if let Some(reduction) = self.views.reduce.reduction_mut() {
            for _ in 0..page.steps.unwrap_or(0) {
                if !reduction.step(Seek::Next, Strategy::Normal) {
                    break;
                }
            }
        }
    }
}

fn replay_and_select(page: &Page, open: &mut OpenDocument) {
    // On a page about a term, the steps are the reduction's.
    if page.show != Show::Reduce
        && let Some(steps) = page.steps
    {
        open.step(Seek::First);
        for _ in 0..steps.min(open.step_count()) {
            open.step(Seek::Next);
        }
    }
    if let Some(span) = page.select
        && span.from < span.to
        && span.to <= open.tree().tokens().len()
    {
        open.select_span(span);
    }
}
