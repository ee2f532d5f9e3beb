//! Exercises: those of a lesson's page, whose answers are kept, and those that a key starts on any sentence.

use std::{mem, sync::Arc};

use itertools::Itertools;

use super::Tutor;
use crate::{
    store::StoreError,
    teaching::{
        answer,
        build::Construction,
        exercise::{Exercise, ExerciseKind},
        lesson::Page,
        quotes,
    },
    tui::{
        fault::Fault,
        keys::Seek,
        overlays::{Asker, Prompt},
        view_id::ViewId,
        views::{View, build},
    },
};

impl Tutor<'_> {
    pub(super) fn set_exercise_of(&mut self, page: &Page) {
        let Some(course) = &mut self.course else { return };
        let corpus = &self.shared.corpus.sentences;
        let made = page.exercise.map(|kind| Exercise::of(page, kind, corpus)).transpose();
        course.set_exercise(made.unwrap_or_else(|cause| {
            self.shared.say(format!("This page cannot ask its question: {cause}"));
            None
        }));
        self.views.build.forbids_hints = page.forbids_hints;
        self.views.build.construction = match &course.exercise {
            Some(Exercise::Rule(start)) => Some(start.clone()),
            Some(Exercise::Derivation(start, _)) => {
                let mut resumed = start.clone();
                let _ = quotes::split(course.answer().unwrap_or_default())
                    .try_for_each(|command| resumed.obey(command));
                Some(resumed)
            }
            _ => None,
        };
        let saved = course.save(None);
        if course.is_asking
            && let Some(kind) = page.exercise
        {
            self.ask(kind);
        }
        self.report(saved);
    }

    fn report(&mut self, saved: Result<(), StoreError>) {
        if let Err(error) = saved {
            self.shared.say(format!("Your answers are not being saved. {error}"));
        }
    }

    pub(super) fn start_own_exercise(&mut self, kind: ExerciseKind) {
        let shared = &mut *self.shared;
        if let Some(course) = &mut self.course {
            course.is_asking = false;
        }
        if kind == ExerciseKind::Rule
            && let Some(open) = shared.open_in_ccg()
        {
            let steps = open.replayed.filter(|&shown| shown < open.step_count()).unwrap_or(0);
            self.views.build.construction =
                Some(Construction::begun(build::kit_of(open, shared), open.analysis(), steps));
        }
        self.ask(kind);
    }

    /// Shows what the exercise is about, and asks for the answer.
    fn ask(&mut self, kind: ExerciseKind) {
        let shared = &mut *self.shared;
        if shared.open_document().is_none() && kind != ExerciseKind::Lexicon {
            return;
        }
        shared.show(match kind {
            ExerciseKind::Category => ViewId::Derivation,
            ExerciseKind::Beta | ExerciseKind::Reduction => ViewId::Reduce,
            ExerciseKind::Rule | ExerciseKind::Derivation => ViewId::Build,
            ExerciseKind::Lexicon => ViewId::Parse,
        });
        shared.focus_main_pane();
        self.views.reduce.refresh(shared);
        let title = match kind {
            ExerciseKind::Derivation => return,
            ExerciseKind::Lexicon => return self.ask_for_entries(),
            ExerciseKind::Category => "Which category is hidden? Esc shows it",
            ExerciseKind::Rule => "Which rule comes next, and on what? As in: > 1 2",
            ExerciseKind::Reduction => {
                shared.options.spelt_out = true;
                "What is left when nothing more reduces? Type \\x. for λx."
            }
            ExerciseKind::Beta => {
                let strategy = shared.options.strategy;
                let Some(reduction) = self.views.reduce.reduction_mut() else { return };
                // Nobody can be expected to know a word's term by heart.
                while reduction.is_at_a_name(strategy) && reduction.step(Seek::Next, strategy) {}
                if reduction.redex(strategy).is_none() {
                    return shared.say("Nothing is left to reduce. g goes back to the start");
                }
                "What does the redex become? Type \\x. or \\<x,y>. for λ, and @1 for @₁"
            }
        };
        shared.open_overlay(Prompt::new(Asker::Exercise(kind), title, ""));
    }

    fn ask_for_entries(&mut self) {
        let Some(course) = &self.course else { return };
        let Some(Exercise::Lexicon(assignment)) = &course.exercise else { return };
        let title = format!("Entries for {}, parted by ;", assignment.words.join(", "));
        let answer = course.answer().unwrap_or_default();
        let prompt = Prompt::new(Asker::Exercise(ExerciseKind::Lexicon), title, answer);
        let tests = assignment.expectations.iter().map(ToString::to_string);
        self.shared.open_overlay(prompt.advising(tests));
    }

    /// A right answer takes its step, and where there are more steps asks for the next.
    pub fn judge(&mut self, kind: ExerciseKind, answer: &str) -> Result<(), Fault> {
        let (mut saved, mut is_the_pages) = (Ok(()), false);
        if let Some(course) = &mut self.course
            && course.is_asking
            && !answer.is_empty()
        {
            let verdict;
            (verdict, saved) = course.hand_in(answer);
            (course.is_asking, is_the_pages) = (verdict.is_err(), true);
            self.show_entries(answer);
            if let Err(wrong) = verdict {
                self.report(saved);
                return Err(wrong.into());
            }
        } else if matches!(kind, ExerciseKind::Reduction | ExerciseKind::Lexicon) {
            return Err(Fault::saying("Type an answer, or leave with Esc"));
        }

        // After a page's own question the keys must turn the page again.
        let has_more = self.take_step(kind, answer)? && !is_the_pages;
        if has_more {
            self.ask(kind);
        }
        self.shared.say(match (has_more, is_the_pages) {
            (true, _) => "Right. Go on, or stop with Esc",
            (_, true) => "Right. > turns the page",
            _ => "Right",
        });
        self.report(saved);
        Ok(())
    }

    /// Parses the page's first test sentence with the student's entries, so that the chart shows what they do.
    fn show_entries(&mut self, answer: &str) {
        let Some(course) = &self.course else { return };
        let Some(Exercise::Lexicon(assignment)) = &course.exercise else { return };
        if let Ok(lexicon) = assignment.lexicon_with(answer) {
            let sentence = &assignment.expectations[0].sentence;
            self.views.parse.demonstrate(&lexicon, assignment.rules, sentence, 0, self.shared);
        }
    }

    /// Judges the answer by what is on show, and tells whether there is a next step to ask for.
    fn take_step(&mut self, kind: ExerciseKind, answer: &str) -> Result<bool, Fault> {
        let strategy = self.shared.options.strategy;
        match (kind, self.shared.open_document(), self.views.reduce.reduction_mut()) {
            (ExerciseKind::Category, Some(open), _) => {
                Exercise::category(open.analysis(), open.node).judge(answer)?;
            }
            (ExerciseKind::Rule, ..) => {
                self.views.build.obey(answer, self.shared)?;
                return Ok(!self.views.build.is_finished());
            }
            (ExerciseKind::Beta, _, Some(reduction)) => {
                let redex = reduction.redex(strategy).unwrap_or(0);
                answer::beta(
                    answer,
                    reduction.term(),
                    redex,
                    reduction.notation.with_signs(false),
                )?;
                while reduction.step(Seek::Next, strategy) && reduction.has_just_renamed() {}
                return Ok(reduction.redex(strategy).is_some());
            }
            (ExerciseKind::Reduction, _, Some(reduction)) => {
                reduction.step(Seek::Last, strategy);
            }
            _ => {}
        }
        Ok(false)
    }

    /// Keeps the moves of a page's derivation as its answer, whenever they change.
    pub(super) fn follow_construction(&mut self) {
        let Some(course) = &mut self.course else { return };
        let Some(construction) = &self.views.build.construction else { return };
        let Some(Exercise::Derivation(start, _)) = &course.exercise else { return };
        if !mem::take(&mut self.views.build.has_moved)
            || !Arc::ptr_eq(&start.kit, &construction.kit)
        {
            return;
        }
        let (verdict, saved) = course.hand_in(&construction.commands().join("; "));
        if self.views.build.is_finished() {
            match verdict {
                Ok(()) => self.shared.say("Right"),
                Err(wrong) => self.shared.say(format!("{wrong} u undoes a move")),
            }
        }
        self.report(saved);
    }
}
