//! Lessons, exercises and the presentation mode, which drive the views as a user would.

use super::state::App;
use crate::{
    Span,
    semantics::Strategy,
    teaching::{
        exercise,
        exercise::Kind,
        lesson,
        lesson::{Page, Show},
    },
    tui::{
        keys::Seek,
        pane::Pane,
        parts::lesson::Course,
        shared::{Fault, OpenDocument, Options, Purpose},
        view_id::ViewId,
        views::{View, derivation},
    },
};

impl App {
    pub(super) fn turn_page(&mut self, seek: Seek) {
        let Some(course) = &mut self.course else { return };
        let has_turned = course.turn_page(seek);
        if !has_turned {
            self.shared.say("That was the last page");
        }
    }

    pub(super) fn turn_lesson(&mut self, seek: Seek) {
        if let Some(course) = &mut self.course {
            course.turn_lesson(seek);
        }
    }

    /// Sets the explorer up as the lesson's page says, once the corpus is there.
    pub(super) fn follow_lesson(&mut self) {
        if self.shared.corpus.is_loading() {
            return;
        }
        let Some(page) = self.course.as_mut().and_then(Course::take_new_page) else { return };
        let shared = &mut self.shared;
        shared.basis = shared.basis.with_flags(page.flags);
        shared.previous_flags = None;
        shared.close_document();
        shared.flag_cursor = None;
        shared.overlay = None;
        shared.options = Options { features: page.features, ..Options::default() };
        shared.viewport.scroll.clear();

        self.open_document_of(&page);
        if let Some(open) = self.shared.open_document_mut() {
            replay_and_select(&page, open);
        }
        self.show_view_of(&page);
        if let Some(kind) = page.exercise {
            self.start_exercise(kind);
        }
    }

    fn open_document_of(&mut self, page: &Page) {
        let shared = &mut self.shared;
        match &page.material {
            Some(lesson::Material::Parse(lexicon, text)) => {
                self.views.parse.demonstrate(lexicon, page.rules, text, page.derivation, shared);
            }
            Some(lesson::Material::Sentence(id)) => {
                match shared.corpus.sentences.iter().position(|sentence| sentence.id == *id) {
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
        let shared = &mut self.shared;
        let asks_for_a_parse = matches!(page.material, Some(lesson::Material::Parse(..)));
        // Only the Parse view can say why there is no analysis.
        let show = if asks_for_a_parse && shared.open_document().is_none() {
            &Show::Parse
        } else {
            &page.show
        };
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

    pub(super) fn start_exercise(&mut self, kind: Kind) {
        let shared = &mut self.shared;
        if shared.open_document().is_some() && shared.open_in_ccg().is_none() {
            return shared.say("The exercises are for CCG, and this sentence is in GCG");
        }
        shared.show(match kind {
            Kind::Category | Kind::Rule => ViewId::Derivation,
            Kind::Beta => ViewId::Reduce,
        });
        shared.focus_main_pane();
        self.views.reduce.refresh(shared);
        let strategy = shared.options.strategy;
        let Some(open) = shared.open_document_mut() else { return };
        let title = match kind {
            Kind::Category => "Which category is hidden? Esc shows it",
            Kind::Rule => {
                if open.replayed.is_none_or(|shown| shown == open.step_count()) {
                    open.step(Seek::First);
                }
                "Which rule comes next, and on what? As in: > 1 2"
            }
            Kind::Beta => {
                let Some(reduction) = self.views.reduce.reduction_mut() else { return };
                // Nobody can be expected to know a word's term by heart.
                while reduction.is_at_a_name(strategy) && reduction.step(Seek::Next, strategy) {}
                if reduction.redex(strategy).is_none() {
                    return shared.say("Nothing is left to reduce. g goes back to the start");
                }
                "What does the redex become? Type \\x. or \\<x,y>. for λ, and @1 for @₁"
            }
        };
        shared.ask(Purpose::Exercise(kind), title, "");
    }

    /// A right answer takes its step, and where there are more steps asks for the next.
    pub(super) fn judge(&mut self, kind: Kind, answer: &str) -> Result<(), Fault> {
        let strategy = self.shared.options.strategy;
        let Some(open) = self.shared.open_in_ccg() else { return Ok(()) };
        let has_more = match kind {
            Kind::Category => {
                exercise::category(
                    answer,
                    open.derivation()[open.node].category(),
                    open.analysis().theory(),
                )?;
                false
            }
            Kind::Rule => {
                let step = exercise::rule(
                    answer,
                    open.derivation(),
                    &open.constituents(),
                    open.analysis().theory(),
                )?;
                let is_last = step == open.derivation().root();
                self.shared.open_document_mut().into_iter().for_each(|open| open.select_node(step));
                !is_last
            }
            Kind::Beta => {
                let Some(reduction) = self.views.reduce.reduction_mut() else { return Ok(()) };
                let redex = reduction.redex(strategy).unwrap_or(0);
                exercise::beta(answer, reduction.term(), redex, reduction.notation)?;
                while reduction.step(Seek::Next, strategy) && reduction.has_just_renamed() {}
                reduction.redex(strategy).is_some()
            }
        };
        if has_more {
            self.start_exercise(kind);
        }
        self.shared.say(if has_more { "Right. Go on, or stop with Esc" } else { "Right" });
        Ok(())
    }

    /// Leaves only the picture. A derivation starts again from its words.
    pub(super) fn toggle_presentation(&mut self) {
        let shared = &mut self.shared;
        shared.options.presenting ^= true;
        shared.show_a_sentence();
        if matches!(shared.focus, Pane::List | Pane::Inspector | Pane::Flags) {
            shared.focus_main_pane();
        }
        if shared.options.presenting
            && shared.view == ViewId::Derivation
            && let Some(open) = shared.open_document_mut()
            && open.replayed.is_none()
        {
            open.step(Seek::First);
            open.select_span(Span::word(0));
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
