//! Making the last edit at every match of the query, after a preview.

use std::sync::Arc;

use ratatui::layout::Rect;
use rayon::prelude::*;

use super::{editing::LastEdit, state::Shared};
use crate::{
    Span,
    layout::Ink,
    mending::corrections::{
        edit::{Edit, Refusal},
        wording,
    },
    text::counted,
    treebank::{Sentence, Tree},
    tui::{
        drawing::{Panel, Rows, cell, panel, put_in_context},
        keys::Scope,
        overlays::Overlay,
        pane::Pane,
    },
};

/// What repeating an edit would do to each sentence that matches.
struct Preview {
    sentences: Arc<[Repeated]>,
    rows: Rows,
}

pub(crate) struct Repeated {
    pub sentence: Arc<Sentence>,
    /// Its first match.
    pub span: Span,
    /// How it would differ, or why it would not.
    pub what: String,
    pub tree: Option<Tree>,
}

impl Overlay for Preview {
    fn scope(&self) -> Scope {
        Scope::Preview
    }

    fn rows(&mut self) -> Option<&mut Rows> {
        Some(&mut self.rows)
    }

    fn confirm(self: Box<Self>, shared: &mut Shared) {
        shared.repeat(&self.sentences);
    }

    fn panel(&self, shared: &Shared, area: Rect) -> Panel {
        let width = panel::room(Pane::Overlay, area).0;
        let title = format!(
            "The same edit would change {} of {}",
            self.sentences.iter().filter(|row| row.tree.is_some()).count(),
            counted(self.sentences.len(), "matching sentence")
        );
        let mut panel =
            Panel::list(shared, Pane::Overlay, area, title, self.rows, |picture, y, row| {
                let (repeated, room) = (&self.sentences[row], width * 2 / 5);
                put_in_context(picture, (0, y), (&repeated.sentence, repeated.span), room, row);
                let ink = if repeated.tree.is_some() { Ink::Label } else { Ink::Faint };
                picture.put(
                    room,
                    y,
                    &cell(&format!("  {}", repeated.what), width - room),
                    ink,
                    Some(row),
                );
            });
        panel.footer =
            self.sentences.get(self.rows.cursor).map(|row| row.what.clone()).unwrap_or_default();
        panel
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
            Some(rows.into())
        });
        self.say("Trying the edit at every match…");
    }

    pub(super) fn take_preview(&mut self) {
        if !self.mending.preview.collect() {
            return;
        }
        // It must not take the place of something that the user has begun to type.
        if let Some(sentences) = self.mending.preview.result(&self.basis).cloned()
            && self.overlay.is_none()
        {
            self.notice = None;
            let rows = Rows { cursor: 0, count: sentences.len() };
            self.open_overlay(Preview { sentences, rows });
        }
        self.mending.preview.reset();
    }

    fn repeat(&mut self, sentences: &[Repeated]) {
        let corrections = &self.mending.corrections;
        let changes: Vec<_> = sentences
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
