//! What the views of a sentence say about mending it.

use crate::{
    layout::{Ink, prose::Prose},
    mending::{corrections::wording, suspects::Suspect},
    tui::shared::Shared,
};

/// Marks a phrase of which the forest has other analyses.
pub(crate) const AMBIGUOUS: char = '◇';
/// Marks a sentence that the user has corrected.
pub(crate) const CORRECTED: char = '✎';

/// The inspector's first paragraph, if the open sentence is on trial, suspected or corrected.
pub(crate) fn inspect(shared: &Shared, prose: &mut Prose) {
    if let Some(trial) = &shared.trials.current {
        prose.paragraph(&trial.place(), Ink::Key).text(&trial.description(), Ink::Heading);
    } else if shared.trials.is_reading() {
        prose.paragraph(&AMBIGUOUS.to_string(), Ink::Key).text("Reading the forest…", Ink::Heading);
    } else if let Some(suspect) = shared.suspicion() {
        prose.paragraph("doubt", Ink::Warning).text(&suspect.message, Ink::Plain);
        other_sentences(suspect, prose);
    } else if let Some(open) = shared.open_document()
        && open.is_at_the_root()
    {
        let sentence = &open.document.sentence;
        if let Some(original) = sentence.original().filter(|_| sentence.is_corrected()) {
            prose
                .paragraph(&CORRECTED.to_string(), Ink::Key)
                .text(&wording::difference(&original.tree, &sentence.tree), Ink::Plain);
        }
    }
}

/// The sentences that a suspect's message names.
pub(crate) fn other_sentences(suspect: &Suspect, prose: &mut Prose) {
    for found in
        suspect.inconsistencies.iter().filter(|found| suspect.message.contains(&found.message))
    {
        prose.note("there", &found.other.text);
    }
}
