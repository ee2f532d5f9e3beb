//! What the views of a sentence say about mending it.

use super::Mending;
use crate::{
    layout::{Ink, prose::Prose},
    mending::{corrections::wording, suspects::Suspect},
    tui::shared::Shared,
};

/// Marks a phrase of which the forest has other analyses.
pub(crate) const AMBIGUOUS: char = '◇';
/// Marks a sentence that the user has corrected.
pub(crate) const CORRECTED: char = '✎';

impl Mending {
    /// What the strip says after the open sentence, if that is on trial or corrected.
    pub fn status(&self, shared: &Shared) -> Option<String> {
        match &self.trials.current {
            Some(trial) => Some(format!("{AMBIGUOUS} trying {}", trial.place())),
            None => shared.sentence()?.is_corrected().then(|| format!("{CORRECTED} corrected")),
        }
    }

    /// The inspector's first paragraph, if the open sentence is on trial, suspected or corrected.
    pub fn inspect(&self, shared: &Shared, prose: &mut Prose) {
        if let Some(trial) = &self.trials.current {
            prose.paragraph(&trial.place(), Ink::Key).text(&trial.description(), Ink::Heading);
        } else if self.trials.is_reading() {
            let sign = AMBIGUOUS.to_string();
            prose.paragraph(&sign, Ink::Key).text("Reading the forest…", Ink::Heading);
        } else if let Some(suspect) = shared.suspicion() {
            prose.paragraph("doubt", Ink::Warning).text(&suspect.message, Ink::Plain);
            other_sentences(suspect, prose);
        } else if let Some(open) = shared.open_document()
            && open.is_at_the_root()
            && open.document.sentence.is_corrected()
            && let Some(original) = open.document.sentence.original()
        {
            let difference = wording::difference(&original.tree, open.tree());
            prose.paragraph(&CORRECTED.to_string(), Ink::Key).text(&difference, Ink::Plain);
        }
    }
}

/// The sentences that a suspect's message names.
pub(crate) fn other_sentences(suspect: &Suspect, prose: &mut Prose) {
    for found in &suspect.inconsistencies {
        if suspect.message.contains(&found.message) {
            prose.note("there", &found.other.text);
        }
    }
}
