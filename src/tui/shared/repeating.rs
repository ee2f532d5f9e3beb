//! Making the last edit at every match of the query, after a preview.

use std::sync::Arc;

use rayon::prelude::*;

use super::{editing::LastEdit, overlay::Overlay, state::Shared};
use crate::{
    Span,
    mending::corrections::{
        edit::{Edit, Refusal},
        wording,
    },
    text::counted,
    treebank::{Sentence, Tree},
};

/// What repeating an edit would do.
#[derive(Clone)]
pub(crate) struct Preview {
    pub rows: Arc<[Repeated]>,
    pub cursor: usize,
}

pub(crate) struct Repeated {
    pub sentence: Arc<Sentence>,
    /// Its first match.
    pub span: Span,
    /// How it would differ, or why it would not.
    pub what: String,
    pub tree: Option<Tree>,
}

impl Preview {
    /// How many sentences would change.
    pub fn changes(&self) -> usize {
        self.rows.iter().filter(|row| row.tree.is_some()).count()
    }
}

impl Shared {
    pub fn preview_repeating(&mut self) {
        let (Some(LastEdit { edit, label }), Some(query)) =
            (self.mending.last_edit, self.list.query().cloned())
        else {
            return self.say("Filter the sentences with : and edit one match with i. Then I does the same at every match");
        };
        if let Edit::Attach(_) = edit {
            return self.say("That edit names a word of its own sentence. Only attaching to the head's head can be repeated");
        }
        let Some(survey) = self.survey().cloned() else {
            return self.say("The corpus is still being checked");
        };
        let notes = self.notes.clone();
        self.mending.preview.start(&mut self.jobs, self.basis.clone(), move |work| {
            let repeated = |(index, sentence): (usize, &Arc<Sentence>)| {
                if work.is_cancelled() {
                    return None;
                }
                let places = query.matches(&survey, &notes, index)?;
                let span =
                    places.first().copied().unwrap_or(Span::new(0, sentence.tree.tokens().len()));
                let (what, tree) = match edit.repeat(sentence, label, &places) {
                    Ok(Sentence { tree, .. }) => {
                        (wording::difference(&sentence.tree, &tree), Some(tree))
                    }
                    Err(Refusal::NoChange) => {
                        ("stays: there is nothing to change".to_owned(), None)
                    }
                    Err(refusal) => (format!("stays: {refusal}"), None),
                };
                Some(Repeated { sentence: sentence.clone(), span, what, tree })
            };
            let mut rows: Vec<_> =
                survey.sentences.par_iter().enumerate().filter_map(repeated).collect();
            rows.sort_by_key(|row| row.tree.is_none());
            Some(Preview { rows: rows.into(), cursor: 0 })
        });
        self.say("Trying the edit at every match…");
    }

    pub(super) fn take_preview(&mut self) {
        if !self.mending.preview.collect() {
            return;
        }
        // It must not take the place of something that the user has begun to type.
        if let Some(preview) = self.mending.preview.result(&self.basis).cloned()
            && self.overlay.is_none()
        {
            self.notice = None;
            self.open_overlay(Overlay::Preview(preview));
        }
        self.mending.preview.reset();
    }

    pub fn repeat(&mut self, preview: &Preview) {
        let corrections = &self.mending.corrections;
        let changes: Vec<_> = preview
            .rows
            .iter()
            .filter_map(|row| {
                Some(corrections.correcting(&row.sentence, row.tree.as_ref()?, &row.what))
            })
            .collect();
        if !changes.is_empty() {
            let notice = format!("Corrected {}", counted(changes.len(), "sentence"));
            self.record(changes, &notice);
        }
    }
}
