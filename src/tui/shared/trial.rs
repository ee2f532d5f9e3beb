//! Trying other analyses of a sentence: a suspect's proposal, and those of its forest.

use std::sync::Arc;

use super::{open_document::OpenDocument, state::Shared};
use crate::{
    Span,
    convert::ConvertError,
    document::Document,
    mending::{
        alternatives::{self, Alternatives, Habits},
        corrections::{edit, wording},
    },
    treebank::{PackedForest, ReadError, Sentence},
    tui::{
        background::Task,
        keys::{Mend, Seek},
        overlays::{Palette, PaletteEntry},
    },
    work::Work,
};

#[derive(Default)]
pub(crate) struct Trials {
    pub current: Option<Trial>,
    /// For the sentence that was open when it began.
    reading: Task<Result<Found, ReadError>, ()>,
    /// Kept, since going back to an archive takes seconds.
    last: Option<Found>,
}

#[derive(Clone)]
struct Found {
    id: String,
    forest: Arc<PackedForest>,
    habits: Arc<Habits>,
    alternatives: Alternatives,
}

/// Analyses that stand in for a sentence's own in turn. Nothing is saved until one is kept.
pub(crate) struct Trial {
    /// What they are compared with: the sentence, or if it has no tree, the first of them.
    of: Arc<Sentence>,
    is_undecided: bool,
    others: Alternatives,
    at: usize,
    /// Whether the first is a suspect's proposal.
    has_proposal: bool,
}

impl Trials {
    pub(super) fn end(&mut self) {
        self.current = None;
        self.reading.cancel();
    }

    pub fn is_reading(&self) -> bool {
        self.reading.is_running()
    }
}

impl Trial {
    fn shown(&self) -> &Arc<Sentence> {
        &self.others.sentences[self.at]
    }

    /// `2/7`
    pub fn place(&self) -> String {
        format!(
            "{}/{}{}",
            self.at + 1,
            self.others.sentences.len(),
            if self.others.is_cut_short { "+" } else { "" }
        )
    }

    /// What the analysis on show is, and how it differs.
    pub fn description(&self) -> String {
        let difference = || wording::difference(&self.of.tree, &self.shown().tree);
        match self.at {
            0 if self.is_undecided => {
                "The likeliest analysis of a forest that has no chosen tree".to_owned()
            }
            0 if self.has_proposal => format!("The proposal: {}", difference()),
            _ if self.is_undecided => format!("Unlike in the likeliest, {}", difference()),
            _ => format!("In this analysis {}", difference()),
        }
    }
}

impl Shared {
    /// Goes to the next or the previous analysis, and reads them first if need be.
    pub fn try_analysis(&mut self, seek: Seek) {
        if let Some(trial) = &mut self.trials.current {
            let count = trial.others.sentences.len();
            trial.at = (trial.at + if seek == Seek::Next { 1 } else { count - 1 }) % count;
            return self.show_trial();
        }
        let sentence =
            self.index_in_corpus().and_then(|index| self.corpus.sentences.get(index)).cloned();
        let proposal = self
            .suspicion()
            .and_then(|suspect| edit::with_dependencies(&suspect.sentence, &suspect.proposal).ok());
        let file = sentence.as_ref().and_then(|sentence| sentence.provenance.forest.clone());
        let Some(sentence) = sentence.filter(|_| file.is_some() || proposal.is_some()) else {
            return self.say("Its file has no other analysis of this sentence");
        };

        if let Some(file) = file {
            let selected = self.open_document().map_or(Span::word(0), OpenDocument::span);
            let sentence = sentence.clone();
            self.read_forest(
                file.name.clone(),
                sentence.id.clone(),
                move |forest, habits, work| {
                    alternatives::of_phrase(&sentence, selected, forest, habits, work)
                },
            );
        }
        if let Some(proposal) = proposal {
            let others = Alternatives { sentences: vec![proposal.into()], is_cut_short: false };
            self.trials.current = Some(Trial {
                of: sentence,
                is_undecided: false,
                others,
                at: 0,
                has_proposal: true,
            });
            self.show_trial();
        }
    }

    pub fn list_undecided_forests(&mut self) {
        let treeless = self
            .corpus
            .undecided
            .iter()
            .enumerate()
            .filter(|(_, forest)| self.mending.corrections.tree_for(forest).is_none());
        let rows: Vec<_> = treeless
            .map(|(nth, forest)| {
                PaletteEntry::without_a_key(
                    format!("{} ({}, {})", forest.text, forest.verdict, forest.id),
                    Mend::OpenForest(nth),
                )
            })
            .collect();
        if self.corpus.is_loading() {
            self.say("The corpus is still loading");
        } else if rows.is_empty() {
            self.say("Every forest that has analyses has a tree");
        } else {
            self.open_overlay(Palette::new("Forests without a tree", rows));
        }
    }

    pub fn open_undecided_forest(&mut self, nth: usize) {
        self.leave_trial();
        let undecided = self.corpus.undecided[nth].clone();
        self.read_forest(
            undecided.file.clone(),
            undecided.id.clone(),
            move |forest, habits, work| {
                alternatives::of_undecided(&undecided, forest, habits, work)
            },
        );
    }

    fn read_forest(
        &mut self,
        file: String,
        id: String,
        rank: impl FnOnce(&PackedForest, &Habits, &Work) -> Option<Alternatives> + Send + 'static,
    ) {
        let (sources, corpus, last) =
            (self.corpus.sources.clone(), self.corpus.sentences.clone(), self.trials.last.clone());
        self.trials.reading.start(&mut self.jobs, (), move |work| {
            let forest = || match last.as_ref().filter(|last| last.id == id) {
                Some(last) => Ok(last.forest.clone()),
                None => PackedForest::find(&sources, &file, &id, work).map(Arc::new),
            };
            let habits = || {
                last.as_ref().map_or_else(|| Habits::of(&corpus).into(), |last| last.habits.clone())
            };
            match rayon::join(forest, habits) {
                (Ok(forest), habits) => Some(Ok(Found {
                    alternatives: rank(&forest, &habits, work)?,
                    id,
                    forest,
                    habits,
                })),
                (Err(error), _) => Some(Err(error)),
            }
        });
    }

    pub(super) fn take_alternatives(&mut self) {
        let found = if self.trials.reading.collect() {
            self.trials.reading.latest().cloned()
        } else {
            None
        };
        let others = match found {
            None => return,
            Some(Err(error)) => return self.say(error.to_string()),
            Some(Ok(found)) => self.trials.last.insert(found).alternatives.clone(),
        };
        if let Some(trial) = &mut self.trials.current {
            let proposal = trial.shown().clone();
            let differs = |other: &Arc<Sentence>| {
                !wording::changed_dependencies(&proposal.tree, &other.tree).is_empty()
            };
            trial.others.sentences.extend(others.sentences.into_iter().filter(differs));
            trial.others.is_cut_short = others.is_cut_short;
            return;
        }
        let Some(first) = others.sentences.first() else {
            return self.say("The forest's other analyses all convert as this one does");
        };
        let own = self.corpus.sentences.get(self.list.current).filter(|own| own.id == first.id);
        let (of, is_undecided) = (own.unwrap_or(first).clone(), own.is_none());
        self.trials.current = Some(Trial { of, is_undecided, others, at: 0, has_proposal: false });
        self.show_a_sentence();
        self.show_trial();
    }

    /// The analysis on trial, with the sentence's own to compare it with.
    pub(super) fn tried_document(&self) -> Option<Result<OpenDocument, ConvertError>> {
        let trial = self.trials.current.as_ref()?;
        let convert =
            |sentence: &Arc<Sentence>| Document::convert(sentence.clone(), &self.basis.method);
        Some(convert(trial.shown()).map(|shown| OpenDocument::of(shown, convert(&trial.of).ok())))
    }

    fn show_trial(&mut self) {
        self.convert_again();
        self.focus_main_pane();
        let moved =
            self.trials.current.iter().flat_map(|trial| {
                wording::changed_dependencies(&trial.of.tree, &trial.shown().tree)
            });
        if let Some(first) = moved.map(|arc| arc.dependent).next() {
            self.select_span(Span::word(first));
        }
    }

    pub fn keep_trial(&mut self) {
        if let Some(trial) = &self.trials.current {
            let (of, shown) = (trial.of.clone(), trial.shown().clone());
            self.correct(&of, &shown.tree);
        }
    }

    /// Goes back to the sentence's own analysis, and tells whether another was on show or on its way.
    pub fn leave_trial(&mut self) -> bool {
        let was_on = self.trials.current.is_some() || self.trials.is_reading();
        if was_on {
            self.trials.end();
            self.convert_again();
        }
        was_on
    }
}
