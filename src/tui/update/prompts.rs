//! Asking for a line of text, and acting on it. Review notes are made here too.

use tui_input::Input;

use crate::{
    corpus::{
        notes::{Change, Mark},
        query::QueryError,
    },
    document::Origin,
    export::tsv,
    text::counted,
    tui::{
        parsing::Subject,
        prompt::{Fault, Prompt, Purpose},
        state::{App, Overlay, View},
    },
};

impl App {
    pub(super) fn ask(&mut self, purpose: Purpose) {
        let text = match &purpose {
            Purpose::Query => {
                self.filter.as_ref().map(|it| it.query.text.clone()).unwrap_or_default()
            }
            Purpose::Comment(comment) => comment.clone(),
            Purpose::LookUp | Purpose::Exercise(_) => String::new(),
            Purpose::Save if self.view == View::Formalisms => "figure.txt".to_owned(),
            Purpose::Save => format!("{:?}.svg", self.figure()).to_lowercase(),
            Purpose::Sentence => {
                self.parsing.parse.as_ref().map(|it| it.utterance.text.clone()).unwrap_or_default()
            }
            Purpose::Sequent => {
                self.formalisms.sequent.as_ref().map(|(text, _)| text.clone()).unwrap_or_default()
            }
            Purpose::Pin { current, .. } => current.map(|it| it.to_string()).unwrap_or_default(),
            Purpose::ExportNotes => "notes.tsv".to_owned(),
        };
        self.overlay(Overlay::Prompt(Prompt { purpose, input: Input::new(text), fault: None }));
    }

    pub(super) fn ask_for_comment(&mut self) {
        self.awaited_id = None;
        if self.sentence().is_some() {
            self.ask(Purpose::Comment(
                self.note().map(|note| note.comment.clone()).unwrap_or_default(),
            ));
        }
    }

    pub(super) fn answer(&mut self, prompt: Prompt) {
        let text = prompt.input.value().trim();
        let outcome = match &prompt.purpose {
            Purpose::Query => self.run_query(text),
            Purpose::Comment(old) => self.change_note(Change::Comment { new: text, replaces: old }),
            Purpose::LookUp => {
                text.clone_into(&mut self.lexicon.needle);
                Ok(())
            }
            Purpose::ExportNotes => self.export_notes(text),
            Purpose::Exercise(kind) => self.judge(*kind, text),
            Purpose::Sequent => self.prove(text),
            Purpose::Save => self.save(text),
            Purpose::Pin { word, .. } => self.pin(*word, text),
            Purpose::Sentence => {
                if !text.is_empty() {
                    self.parsing.set_subject(Subject::Typed(text.to_owned()));
                }
                Ok(())
            }
        };
        if let Err(fault) = outcome {
            // The place of a fault counts from the line as it was read, with its spaces tidied.
            let input = Input::new(crate::treebank::tidy(text).into_owned());
            self.overlay(Overlay::Prompt(Prompt { fault: Some(fault), input, ..prompt }));
        }
    }

    fn run_query(&mut self, text: &str) -> Result<(), Fault> {
        let query =
            (!text.is_empty()).then(|| text.parse()).transpose().map_err(|error: QueryError| {
                Fault {
                    at: Some(error.at),
                    message: format!("{}. For example: {}", error.message, error.example),
                }
            })?;
        if !self.view.shows_a_sentence() {
            self.show(View::Derivation);
        }
        self.set_filter(query);
        Ok(())
    }

    pub(super) fn toggle_mark(&mut self, mark: Mark) {
        let is_set = self.note().is_some_and(|note| note.mark == Some(mark));
        if let Err(fault) = self.change_note(Change::Mark((!is_set).then_some(mark))) {
            self.say(fault.message);
        }
    }

    /// Lists the sentences with the next mark in turn, then with any note, then all again.
    pub(super) fn filter_by_mark(&mut self) {
        let queries = ["note:wrong", "note:revisit", "note:fine", "note:_"];
        let current = queries
            .iter()
            .position(|it| self.filter.as_ref().is_some_and(|own| own.query.text == *it));
        self.set_filter(queries.get(current.map_or(0, |at| at + 1)).and_then(|it| it.parse().ok()));
    }

    fn change_note(&mut self, change: Change<'_>) -> Result<(), Fault> {
        if matches!(self.origin(), Some(Origin::Parsed)) {
            return Err(Fault::saying("Notes are on the corpus's sentences, and this is a parse"));
        }
        if let (Some(file), Some(sentence)) = (&self.notes_file, self.sentence()) {
            self.notes =
                file.change(&sentence.id, &sentence.text, &[change]).map_err(Fault::saying)?;
        }
        Ok(())
    }

    fn export_notes(&mut self, path: &str) -> Result<(), Fault> {
        if let Some(file) = &self.notes_file {
            self.notes = file.read().map_err(Fault::saying)?;
        }
        super::saving::create(path, &tsv::notes(&self.notes))?;
        self.say(format!("Wrote {} to {path}", counted(self.notes.len(), "note")));
        Ok(())
    }
}
