//! Lessons, exercises and the presentation mode.

use crate::{
    Span,
    parser::{Parser, Request},
    teaching::{
        exercise,
        exercise::{Kind, Wrong},
        lesson::{Page, Show, Subject},
    },
    tui::{
        action::Seek,
        parsing,
        parsing::Engine,
        prompt::{Fault, Purpose},
        state::{App, Options, Pane, View},
    },
    work::Work,
};

impl App {
    /// Turns the page, into the next or the previous lesson if need be.
    pub(super) fn turn_page(&mut self, seek: Seek) {
        let Some(course) = &mut self.course else { return };
        let page = seek.from(course.page, 1, course.pages().count());
        if page == course.page && seek == Seek::Next {
            return self.say("That was the last page");
        }
        (course.page, course.is_set_up) = (page, false);
    }

    pub(super) fn turn_lesson(&mut self, seek: Seek) {
        if let Some(course) = &mut self.course {
            let lesson = seek.from(course.current().0, 1, course.lessons.len());
            course.start(lesson);
        }
    }

    /// Sets the explorer up as the lesson's page says, once the corpus is there.
    pub(super) fn follow_lesson(&mut self) {
        let Some(course) =
            self.course.as_mut().filter(|it| !it.is_set_up && self.corpus.loading.is_none())
        else {
            return;
        };
        course.is_set_up = true;
        let page = course.current().2.clone();
        (self.flags, self.previous_flags, self.reading, self.flag_cursor) =
            (page.flags, None, None, None);
        (self.options, self.overlay, self.view) =
            (Options { features: page.features, ..Options::default() }, None, View::Derivation);
        self.scroll.clear();
        self.open_subject(&page);

        if let Some(reading) = self.reading_mut() {
            let words = reading.tree().tokens().len();
            for nth in 0..page
                .steps
                .filter(|_| page.show != Show::Reduce)
                .map_or(0, |steps| steps.min(reading.step_count()) + 1)
            {
                reading.step(if nth == 0 { Seek::First } else { Seek::Next });
            }
            if let Some(span) = page.select.filter(|span| span.from < span.to && span.to <= words) {
                reading.select_span(span);
            }
        }
        (self.view, self.focus) = match page.show {
            _ if self.reading.is_none() && matches!(page.subject, Some(Subject::Parse(..))) => {
                (View::Parse, Pane::Table)
            }
            Show::Derivation => (View::Derivation, Pane::Derivation),
            Show::Source => (View::Derivation, Pane::Source),
            Show::Reduce => (View::Reduce, Pane::Term),
            Show::Content => (View::Content, Pane::ContentTree),
            Show::Parse => (View::Parse, Pane::Table),
        };
        self.prepare_reduction();
        if let Some(reduction) = self.reduction_mut() {
            (0..page.steps.unwrap_or(0))
                .take_while(|_| reduction.step(Seek::Next, crate::semantics::Strategy::Normal))
                .for_each(drop);
        }
        if let Some(kind) = page.exercise {
            self.start_exercise(kind);
        }
    }

    fn open_subject(&mut self, page: &Page) {
        match &page.subject {
            Some(Subject::Parse(lexicon, text)) => {
                (self.parsing.engine, self.parsing.rules, self.parsing.lexicon) =
                    (Engine::Textbook, page.rules, Some(Ok(lexicon.clone())));
                self.parsing.set_subject(parsing::Subject::Typed(text.clone()));
                let parser = Parser::Textbook(lexicon.clone(), page.rules);
                let request = Request { alternatives: parsing::ALTERNATIVES, ..Request::default() };
                self.take_parse(parser.parse(
                    &parser.utterance("typed", text),
                    &request,
                    &Work::default(),
                ));
                self.open_rank(page.derivation);
            }
            Some(Subject::Sentence(id)) => {
                match self.corpus.sentences.iter().position(|it| it.id == *id) {
                    Some(index) => self.open(index),
                    None => {
                        self.say(format!("The lesson asks for {id}, and no sentence has that id"))
                    }
                }
            }
            None => self.open(self.current),
        }
    }

    pub(super) fn start_exercise(&mut self, kind: Kind) {
        self.show(if kind == Kind::Beta { View::Reduce } else { View::Derivation });
        self.focus = self.view.main_pane();
        self.prepare_reduction();
        let strategy = self.options.strategy;
        let Some(reading) = self.reading_mut() else { return };
        if kind == Kind::Rule && reading.replayed.is_none_or(|shown| shown == reading.step_count())
        {
            reading.step(Seek::First);
        }
        if let (Kind::Beta, Some(reduction)) = (kind, &mut reading.reduction) {
            // Nobody can be expected to know a word's term by heart.
            while reduction.is_at_a_name(strategy) && reduction.step(Seek::Next, strategy) {}
            if reduction.redex(strategy).is_none() {
                return self.say("Nothing is left to reduce. g goes back to the start");
            }
        }
        self.ask(Purpose::Exercise(kind));
    }

    /// A right answer takes its step, and where there are more steps asks for the next.
    pub(super) fn judge(&mut self, kind: Kind, answer: &str) -> Result<(), Fault> {
        let strategy = self.options.strategy;
        let Some(reading) = self.reading_mut() else { return Ok(()) };
        let has_more = match (kind, &mut reading.reduction) {
            (Kind::Beta, Some(reduction)) => {
                exercise::beta(answer, reduction.term(), reduction.redex(strategy).unwrap_or(0))?;
                while reduction.step(Seek::Next, strategy) && reduction.has_just_renamed() {}
                reduction.redex(strategy).is_some()
            }
            (Kind::Rule, _) => {
                let step = exercise::rule(answer, reading.derivation(), &reading.constituents())?;
                reading.select_node(step);
                step != reading.derivation().root()
            }
            _ => exercise::category(answer, reading.derivation()[reading.node].category())
                .map(|()| false)?,
        };
        if has_more {
            self.start_exercise(kind);
        }
        self.say(if has_more { "Right. Go on, or stop with Esc" } else { "Right" });
        Ok(())
    }

    /// Leaves only the picture. A derivation starts again from its words.
    pub(super) fn toggle_presentation(&mut self) {
        self.options.presenting ^= true;
        if !self.view.shows_a_sentence() {
            self.show(View::Derivation);
        }
        if matches!(self.focus, Pane::List | Pane::Inspector | Pane::Flags) {
            self.focus = self.view.main_pane();
        }
        let starts_over = self.options.presenting && self.view == View::Derivation;
        if let Some(reading) = self.reading_mut().filter(|it| starts_over && it.replayed.is_none())
        {
            reading.step(Seek::First);
            reading.select_span(Span::word(0));
        }
    }
}

impl From<Wrong> for Fault {
    fn from(wrong: Wrong) -> Self {
        match wrong {
            Wrong::Unreadable(error) => Self::in_notation(error),
            Wrong::Because(message) => Self { at: None, message },
        }
    }
}
