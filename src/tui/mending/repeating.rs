//! Making the last edit at every match of the query, after a preview.

use std::sync::Arc;

use ratatui::layout::Rect;
use rayon::prelude::*;

use super::{editing::LastEdit, history::History};
use crate::{
    Span,
    corpus::survey::Survey,
    layout::Ink,
    mending::corrections::{
        edit::{Edit, Refusal},
        wording,
    },
    query::Query,
    text::counted,
    treebank::{Sentence, Tree},
    tui::{
        background::Task,
        drawing::{Panel, RowCursor, put_in_context},
        fault::Fault,
        keys::{Action, Mend, Scope},
        overlays::Overlay,
        pane::Pane,
        shared::{Errand, Shared},
    },
};

#[derive(Default)]
pub(super) struct Repeating(Task<Arc<[Repeated]>>);

impl Repeating {
    /// Tries the edit at every match, in the background.
    pub fn start(&mut self, last_edit: Option<LastEdit>, shared: &mut Shared) -> Result<(), Fault> {
        let (LastEdit { edit, label }, query, survey) = repeatable(last_edit, shared)?;
        let (query, survey) = (query.clone(), survey.clone());
        let notes = shared.notes.clone();
        self.0.start(&mut shared.jobs, shared.basis.clone(), move |work| {
            let repeated = |(index, sentence): (usize, &Arc<Sentence>)| {
                if work.is_cancelled() {
                    return None;
                }
                let places = survey.matches(&query, &notes, index)?;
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
        shared.say("Trying the edit at every match…");
        Ok(())
    }

    pub fn take_preview(&mut self, shared: &mut Shared) {
        // It must not take the place of something that the user has begun to type.
        if self.0.collect()
            && let Some(sentences) = self.0.result(&shared.basis).cloned()
            && shared.overlay.is_none()
        {
            shared.notice = None;
            let rows = RowCursor { cursor: 0, count: sentences.len() };
            shared.open_overlay(Preview { sentences, rows });
        }
    }

    /// Makes the changes of the last preview.
    pub fn apply(&mut self, history: &mut History, shared: &mut Shared) {
        let change = |Repeated { sentence, what, tree, .. }: &Repeated| {
            Some(shared.corpus.corrections.correcting(sentence, tree.as_ref()?, what))
        };
        let previewed = self.0.latest().into_iter().flat_map(|sentences| sentences.iter());
        let changes: Vec<_> = previewed.filter_map(change).collect();
        self.0.reset();
        if !changes.is_empty() {
            let notice = format!("Corrected {}", counted(changes.len(), "sentence"));
            history.record(changes, &notice, shared);
        }
    }
}

/// The edit to repeat, and what finds the places to repeat it at.
pub(super) fn repeatable(
    last_edit: Option<LastEdit>,
    shared: &Shared,
) -> Result<(LastEdit, &Query, &Arc<Survey>), Fault> {
    let (last_edit, query) = last_edit.zip(shared.list.query()).ok_or_else(|| {
        Fault::saying("Filter the sentences with : and edit one match with i. Then I does the same at every match")
    })?;
    Fault::unless(
        !matches!(last_edit.edit, Edit::Attach(_)),
        "That edit names a word of its own sentence. Only attaching to the head's head can be repeated",
    )?;
    let survey =
        shared.survey().ok_or_else(|| Fault::saying("The corpus is still being checked"))?;
    Ok((last_edit, query, survey))
}

/// What repeating an edit would do to each sentence that matches.
struct Preview {
    sentences: Arc<[Repeated]>,
    rows: RowCursor,
}

struct Repeated {
    sentence: Arc<Sentence>,
    /// Its first match.
    span: Span,
    /// How it would differ, or why it would not.
    what: String,
    tree: Option<Tree>,
}

impl Overlay for Preview {
    fn scope(&self) -> Scope {
        Scope::Preview
    }

    fn rows(&mut self) -> Option<&mut RowCursor> {
        Some(&mut self.rows)
    }

    fn confirm(self: Box<Self>, shared: &mut Shared) {
        shared.errand = Some(Errand::Act(Action::Mend(Mend::RepeatAsPreviewed)));
    }

    fn panel(&self, shared: &Shared, area: Rect) -> Panel {
        let changing = self.sentences.iter().filter(|row| row.tree.is_some()).count();
        let matching = counted(self.sentences.len(), "matching sentence");
        let title = format!("The same edit would change {changing} of {matching}");
        let mut panel = Panel::list(shared, Pane::Overlay, area, title, self.rows, |line, row| {
            let (repeated, room) = (&self.sentences[row], line.width * 2 / 5);
            put_in_context(line, &repeated.sentence, repeated.span, room);
            let ink = if repeated.tree.is_some() { Ink::Label } else { Ink::Faint };
            line.x = room;
            line.fill(&format!("  {}", repeated.what), ink);
        });
        panel.footer =
            self.sentences.get(self.rows.cursor).map(|row| row.what.clone()).unwrap_or_default();
        panel
    }
}
