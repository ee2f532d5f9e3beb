//! Lessons and exercises. The tutor drives the views as a user would, so it alone knows them by name.

mod course;
mod draw;
mod exercises;
mod pages;

pub(crate) use course::Course;
pub(crate) use draw::panel;

use super::{
    fault::Fault,
    keys::{
        Action, Scope, Section,
        Seek::{Next, Previous},
        Teach::{self, AskAgain, Exercise, TurnLesson, TurnPage},
        bind,
    },
    shared::Shared,
    views::Views,
};
use crate::teaching::exercise::ExerciseKind;

/// What the app lends for the length of one action. Exercises work without a course too.
pub(crate) struct Tutor<'a> {
    pub course: Option<&'a mut Course>,
    pub views: &'a mut Views,
    pub shared: &'a mut Shared,
}

#[rustfmt::skip]
pub(crate) fn keys() -> Section {
    (Scope::Lesson, vec![
        bind(&[("> .", Action::Teach(TurnPage(Next))), ("< ,", Action::Teach(TurnPage(Previous)))], "page",
            "Go to the next or the previous page"),
        bind(&[("}", Action::Teach(TurnLesson(Next))), ("{", Action::Teach(TurnLesson(Previous)))], "",
            "Go to the next or the previous lesson"),
        bind(&[("Q", Action::Teach(AskAgain))], "", "Set the page up again, and ask its question"),
    ])
}

impl Tutor<'_> {
    pub fn check(action: Teach, shared: &Shared) -> Result<(), Fault> {
        match action {
            Exercise(ExerciseKind::Category) => shared.need_document().map(drop),
            Exercise(ExerciseKind::Beta) => {
                let term = shared.need_ccg()?.document.analysis.term();
                let has_a_redex = term.is_some_and(|term| !term.is_normal());
                Fault::unless(has_a_redex, "This sentence's term has no redex")
            }
            Exercise(_) => shared.need_ccg().map(drop),
            TurnPage(_) | TurnLesson(_) | AskAgain => Ok(()),
        }
    }

    pub fn act(&mut self, action: Teach) {
        match (action, &mut self.course) {
            (Exercise(kind), _) => self.start_own_exercise(kind),
            (TurnPage(seek), Some(course)) => {
                if !course.turn_page(seek) {
                    self.shared.say("That was the last page");
                }
            }
            (TurnLesson(seek), Some(course)) => course.turn_lesson(seek),
            (AskAgain, Some(course)) => course.set_up_again(),
            (TurnPage(_) | TurnLesson(_) | AskAgain, None) => {}
        }
    }

    /// Is called before each frame.
    pub fn refresh(&mut self) {
        self.follow_lesson();
        self.follow_construction();
    }
}
