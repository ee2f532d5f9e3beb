//! The review notes on the open sentence.

use super::{
    prompt::{Fault, Purpose},
    saving,
    state::Shared,
};
use crate::{
    corpus::notes::{Change, Mark, Note},
    export::tsv,
    text::counted,
};

/// The queries that `m` goes through.
const BY_MARK: [&str; 4] = ["note:wrong", "note:revisit", "note:fine", "note:_"];

impl Shared {
    pub fn note(&self) -> Option<&Note> {
        self.notes.get(&self.sentence()?.id)
    }

    pub fn ask_for_comment(&mut self) {
        self.list.awaited_id = None;
        if self.sentence().is_some() {
            let comment = self.note().map(|note| note.comment.clone()).unwrap_or_default();
            self.ask(Purpose::Comment(comment.clone()), "Comment on this sentence", comment);
        }
    }

    pub fn toggle_mark(&mut self, mark: Mark) {
        let is_set = self.note().is_some_and(|note| note.mark == Some(mark));
        let new_mark = if is_set { None } else { Some(mark) };
        if let Err(fault) = self.change_note(Change::Mark(new_mark)) {
            self.say(fault.message);
        }
    }

    /// Lists the sentences with the next mark in turn, then with any note, then all again.
    pub fn filter_by_mark(&mut self) {
        let query = self.list.query();
        let current = query.and_then(|query| BY_MARK.iter().position(|text| *text == query.text));
        let next = BY_MARK.get(current.map_or(0, |at| at + 1));
        self.set_filter(next.and_then(|text| text.parse().ok()));
    }

    pub fn change_note(&mut self, change: Change<'_>) -> Result<(), Fault> {
        if self.index_in_corpus().is_none() {
            return Err(Fault::saying(
                "Notes are on the corpus's sentences, and this is a parse or an analysis on trial",
            ));
        }
        if let Some(file) = &self.notes_file
            && let Some(sentence) = self.sentence()
        {
            self.notes =
                file.change(&sentence.id, &sentence.text, &[change]).map_err(Fault::saying)?;
        }
        Ok(())
    }

    pub fn export_notes(&mut self, path: &str) -> Result<(), Fault> {
        if let Some(file) = &self.notes_file {
            self.notes = file.read().map_err(Fault::saying)?;
        }
        saving::create(path, &tsv::notes(&self.notes))?;
        self.say(format!("Wrote {} to {path}", counted(self.notes.len(), "note")));
        Ok(())
    }
}
