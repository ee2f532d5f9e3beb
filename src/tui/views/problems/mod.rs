//! The Problems view: all that looks wrong in the corpus's trees and in their conversion, by kind.

mod groups;
#[cfg(test)]
mod tests;

use ratatui::layout::Rect;

use self::groups::SUSPECTS;
use super::findings::{self, Findings, SURVEYING};
use crate::{
    Span,
    corpus::report::GroupStatus,
    layout::prose::Prose,
    mending::suspects,
    tui::{
        background::Basis,
        drawing::{Panel, RowCursor, Scene},
        fault::Fault,
        keys::{Action, Mend, ViewBinding, Way, local},
        mending,
        pane::Pane,
        saving::Export,
        shared::{Errand, OpenDocument, Shared},
        view_id::ViewId,
        views::view::{
            Gesture, Keys, View,
            ViewAction::{self, Common, Local},
        },
    },
};

#[derive(Default)]
pub(crate) struct ProblemsView {
    table: Findings<Sources>,
}

/// All that the groups are made from.
#[derive(PartialEq)]
struct Sources {
    basis: Basis,
    is_surveyed: bool,
    /// Once they are known, how many are open.
    suspects: Option<usize>,
    progress: Option<f64>,
}

#[derive(Clone, Copy)]
pub(crate) enum ProblemsAction {
    Accept,
    Dismiss,
}

impl Keys for ProblemsView {
    type Action = ProblemsAction;

    fn keys() -> Vec<ViewBinding<ProblemsAction>> {
        let mut keys = findings::keys();
        keys.extend([
            local(&[("Y", ProblemsAction::Accept)], "", "Accept the suspect's proposal"),
            local(&[("N", ProblemsAction::Dismiss)], "", "Dismiss the suspect for good"),
        ]);
        keys
    }

    fn check(&self, action: ViewAction<ProblemsAction>, _: &Shared) -> Result<(), Fault> {
        match action {
            Local(_) => Fault::unless(
                self.chosen_suspect().is_some(),
                "That is for a row among the suspects",
            ),
            Common(_) => Ok(()),
        }
    }

    fn act(&mut self, action: ProblemsAction, shared: &mut Shared) {
        shared.errand = Some(Errand::Act(Action::Mend(match action {
            ProblemsAction::Accept => Mend::Accept(self.chosen_suspect()),
            ProblemsAction::Dismiss => Mend::Dismiss(self.chosen_suspect()),
        })));
    }
}

impl ProblemsView {
    /// The sentence of the cursor's row, if that is a suspect's.
    fn chosen_suspect(&self) -> Option<usize> {
        let (group, finding) = self.table.chosen()?;
        if group.name == SUSPECTS { Some(finding?.sentence) } else { None }
    }
}

impl View for ProblemsView {
    fn take_results(&mut self, shared: &mut Shared) {
        if shared.corpus.suspects.collect()
            && let Some(warning) = suspects::warning(&shared.corpus.sentences)
        {
            shared.say(warning);
        }
    }

    fn refresh(&mut self, shared: &mut Shared) {
        if shared.view != ViewId::Problems {
            return;
        }
        if shared.corpus.is_loading() {
            return self.table.clear();
        }
        let corpus = &shared.corpus;
        let sources = Sources {
            basis: shared.basis.clone(),
            is_surveyed: shared.survey().is_some(),
            suspects: corpus.suspects.latest().map(|_| corpus.open_suspects().count()),
            progress: corpus.suspects.progress(),
        };
        self.table.update(sources, || groups::of_corpus(shared));
    }

    fn respond(&mut self, gesture: Gesture, shared: &mut Shared) {
        let is_pending =
            self.table.chosen().is_some_and(|(group, _)| group.standing == GroupStatus::Pending);
        match gesture {
            Gesture::Confirm | Gesture::Move(_, Way::Right) if is_pending => {
                look_for_suspects(shared);
                self.table.open(SUSPECTS);
            }
            Gesture::Escape if shared.corpus.suspects.progress().is_some() => {
                shared.corpus.suspects.reset()
            }
            _ => {
                let shows_before = false;
                self.table.respond(gesture, shared, shows_before);
            }
        }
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
        let title = format!("Problems · {}", shared.flags());
        let mut panel = self.table.panel(shared, area, title, SURVEYING);
        if shared.survey().is_none() {
            SURVEYING.clone_into(&mut panel.aside);
        }
        if self.chosen_suspect().is_some() {
            "Y accepts the proposal, and N dismisses the suspect".clone_into(&mut panel.footer);
        }
        vec![panel]
    }

    fn inspect(&self, shared: &Shared, prose: &mut Prose) -> String {
        let title = self.table.inspect(shared, prose);
        if let Some(suspect) =
            self.chosen_suspect().and_then(|index| shared.corpus.suspect_at(index))
        {
            mending::other_sentences(suspect, prose);
        }
        title
    }

    fn selected_words(&self, _: &OpenDocument) -> Option<Span> {
        None
    }

    fn export(&self, _: &Shared, _: &Scene) -> Option<Export> {
        None
    }
}

fn look_for_suspects(shared: &mut Shared) {
    let Shared { corpus, jobs, .. } = shared;
    if !corpus.suspects.covers(&()) {
        let sentences = corpus.sentences.clone();
        corpus.suspects.start(jobs, (), move |work| suspects::find(&sentences, work));
    }
}
