//! Mending: correcting the corpus's trees by an edit, by another analysis, or by a suspect's proposal.
//!
//! Each of those ends in a new tree for a sentence, which [`History`] saves and can take back.

mod draw;
mod editing;
mod history;
mod repeating;
mod trial;

pub(crate) use draw::{AMBIGUOUS, CORRECTED, other_sentences};
use editing::LastEdit;
use history::History;
use repeating::Repeating;
use trial::Trials;

use super::{
    keys::{
        Action::{Confirm, Escape, Mend},
        Mend::{
            Accept, Ask, Dismiss, Edit, EditMenu, Keep, ListForests, OpenForest, Redo, Repeat,
            RepeatAsPreviewed, Restore, Try, Undo,
        },
        PAGES, ROWS, Scope, Section,
        Seek::{Next, Previous},
        bind,
    },
    shared::Shared,
};
use crate::{
    mending::corrections::CorrectionsFile,
    tui::{fault::Fault, keys},
};

pub(crate) struct Mending {
    history: History,
    last_edit: Option<LastEdit>,
    repeating: Repeating,
    trials: Trials,
}

/// The keys that start mending are among those of all views.
#[rustfmt::skip]
pub(crate) fn keys() -> Vec<Section> {
    vec![
        (Scope::Suspect, vec![
            bind(&[("A", Mend(Try(Next)))], "see proposal", "Show the proposed analysis, and then the forest's others"),
            bind(&[("Y", Mend(Accept(None)))], "accept", "Accept the proposal"),
            bind(&[("N", Mend(Dismiss(None)))], "dismiss", "Dismiss the suspect for good"),
        ]),
        (Scope::Trial, vec![
            bind(&[("A >", Mend(Try(Next))), ("<", Mend(Try(Previous)))], "analysis", "Go to the next or the previous analysis"),
            bind(&[("Enter Y", Mend(Keep))], "keep", "Keep this analysis as a correction"),
            bind(&[("Esc", Escape)], "leave", "Go back to the sentence's own analysis"),
        ]),
        (Scope::Preview, vec![
            bind(&[("Enter", Confirm)], "change all", "Make all these changes"),
            bind(ROWS, "look", "Choose a sentence"),
            bind(PAGES, "", "Move by a page"),
            bind(&[("Esc q", Escape)], "cancel", "Close, and change nothing"),
        ]),
    ]
}

impl Mending {
    /// Without a file, corrections last until the explorer ends.
    pub fn new(file: Option<CorrectionsFile>) -> Self {
        Self {
            history: History::new(file),
            last_edit: None,
            repeating: Repeating::default(),
            trials: Trials::default(),
        }
    }

    /// The section of its keys that is in force in a view of the open sentence.
    pub fn scope(shared: &Shared) -> Option<Scope> {
        if shared.is_on_trial() {
            Some(Scope::Trial)
        } else {
            shared.suspicion().map(|_| Scope::Suspect)
        }
    }

    pub fn check(&self, action: keys::Mend, shared: &Shared) -> Result<(), Fault> {
        match action {
            Try(_) if shared.is_on_trial() => Ok(()),
            Try(_) => trial::other_analyses(shared).map(drop),
            EditMenu | Edit(..) | Ask(..) | Restore => editing::editable(shared).map(drop),
            Repeat => repeating::repeatable(self.last_edit, shared).map(drop),
            Undo => Fault::unless(!self.history.done.is_empty(), "There is nothing to undo"),
            Redo => Fault::unless(!self.history.undone.is_empty(), "There is nothing to redo"),
            ListForests => trial::undecided_forests(shared).map(drop),
            Keep | Accept(_) | Dismiss(_) | RepeatAsPreviewed | OpenForest(_) => Ok(()),
        }
    }

    pub fn act(&mut self, action: keys::Mend, shared: &mut Shared) -> Result<(), Fault> {
        let current = shared.list.current;
        match action {
            Try(seek) => self.trials.seek(seek, shared)?,
            Keep => self.trials.keep(&mut self.history, shared),
            Accept(index) => self.history.accept_proposal(index.unwrap_or(current), shared)?,
            Dismiss(index) => self.history.dismiss_suspect(index.unwrap_or(current), shared),
            EditMenu => editing::open_menu(shared)?,
            Edit(edit, node) => self.edit(edit, node, shared)?,
            Ask(field, node) => editing::ask_for_field(field, node, shared)?,
            Restore => self.history.restore(&editing::editable(shared)?, shared),
            Repeat => self.repeating.start(self.last_edit, shared)?,
            RepeatAsPreviewed => self.repeating.apply(&mut self.history, shared),
            Undo => self.history.undo(shared),
            Redo => self.history.redo(shared),
            ListForests => shared.open_overlay(trial::undecided_forests(shared)?),
            OpenForest(nth) => self.trials.open_undecided_forest(nth, shared),
        }
        Ok(())
    }

    /// Goes back to the sentence's own analysis, and tells whether another was on show or on its way.
    pub fn back_out(&mut self, shared: &mut Shared) -> bool {
        self.trials.leave(shared)
    }

    pub fn take_results(&mut self, shared: &mut Shared) {
        self.trials.take_alternatives(shared);
        self.repeating.take_preview(shared);
    }

    /// Is called before each frame.
    pub fn refresh(&mut self, shared: &Shared) {
        self.trials.drop_stale(shared);
    }
}
