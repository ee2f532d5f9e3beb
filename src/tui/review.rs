//! Review notes: marking the open sentence, commenting on it, and exporting what was noted.

use super::{
    keys::Annotate,
    overlays::{Asker, Prompt},
    saving,
    shared::Shared,
};
use crate::{
    export::tsv,
    notes::{NoteChange, NotesFile},
    text::counted,
    tui::fault::Fault,
};

/// The queries that `m` goes through.
const BY_MARK: [&str; 4] = ["note:wrong", "note:revisit", "note:fine", "note:_"];

/// It writes the notes. The list and the queries read them, so they themselves are in [`Shared`].
#[derive(Clone)]
pub(crate) struct Reviewer {
    file: Option<NotesFile>,
}

impl Reviewer {
    pub fn new(file: Option<NotesFile>, shared: &mut Shared) -> Self {
        match file.as_ref().map(NotesFile::read) {
            Some(Ok(notes)) => shared.notes = notes,
            Some(Err(error)) => shared.corpus.messages.push(error.to_string()),
            None => {}
        }
        Self { file }
    }

    pub fn check(action: Annotate, shared: &Shared) -> Result<(), Fault> {
        match action {
            Annotate::Mark(_) | Annotate::Comment if shared.sentence().is_none() => {
                shared.need_document().map(drop)
            }
            Annotate::Mark(_) | Annotate::Comment => Fault::unless(
                shared.index_in_corpus().is_some(),
                "Notes are on the corpus's sentences, and this is a parse or an analysis on trial",
            ),
            Annotate::FilterByMark | Annotate::Export => Ok(()),
        }
    }

    pub fn act(&self, action: Annotate, shared: &mut Shared) -> Result<(), Fault> {
        match action {
            Annotate::Mark(mark) => {
                let is_set = shared.note().is_some_and(|note| note.mark == Some(mark));
                self.change(NoteChange::Mark(if is_set { None } else { Some(mark) }), shared)?;
            }
            Annotate::Comment => self.clone().ask_for_comment(shared),
            Annotate::FilterByMark => filter_by_mark(shared),
            Annotate::Export => {
                let reviewer = self.clone();
                let asker = Asker::command(move |path, shared| reviewer.export(path, shared));
                let title = "Export the notes to a new file";
                shared.open_overlay(Prompt::new(asker, title, "notes.tsv"));
            }
        }
        Ok(())
    }

    fn ask_for_comment(self, shared: &mut Shared) {
        shared.list.awaited_id = None;
        let comment = shared.note().map(|note| note.comment.clone()).unwrap_or_default();
        let old = comment.clone();
        let asker = Asker::command(move |new, shared| {
            self.change(NoteChange::Comment { new, replaces: &old }, shared)
        });
        shared.open_overlay(Prompt::new(asker, "Comment on this sentence", comment));
    }

    fn change(&self, change: NoteChange<'_>, shared: &mut Shared) -> Result<(), Fault> {
        // A parse may have been opened while the comment was being typed.
        Self::check(Annotate::Comment, shared)?;
        if let Some(file) = &self.file
            && let Some(sentence) = shared.sentence()
        {
            shared.notes =
                file.change(&sentence.id, &sentence.text, &[change]).map_err(Fault::saying)?;
        }
        Ok(())
    }

    fn export(&self, path: &str, shared: &mut Shared) -> Result<(), Fault> {
        if let Some(file) = &self.file {
            shared.notes = file.read().map_err(Fault::saying)?;
        }
        saving::create(path, &tsv::notes(&shared.notes), shared)?;
        shared.say(format!("Wrote {} to {path}", counted(shared.notes.len(), "note")));
        Ok(())
    }
}

/// Lists the sentences with the next mark in turn, then with any note, then all again.
fn filter_by_mark(shared: &mut Shared) {
    let query = shared.list.query();
    let current = query.and_then(|query| BY_MARK.iter().position(|text| *text == query.text));
    let next = BY_MARK.get(current.map_or(0, |current| current + 1));
    shared.set_filter(next.and_then(|text| text.parse().ok()));
}
