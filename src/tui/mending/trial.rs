//! Trying other analyses of a sentence: a suspect's proposal, and those of its forest.

use std::sync::Arc;

use super::{editing::entry, history::History};
use crate::{
    Span,
    mending::{
        alternatives::{self, Alternatives, Habits},
        corrections::{edit, wording},
    },
    treebank::{PackedForest, ReadError, Sentence},
    tui::{
        background::Task,
        fault::Fault,
        keys::{Mend, Seek},
        overlays::Palette,
        shared::{OpenDocument, Shared, StandIn},
    },
    work::Work,
};

#[derive(Default)]
pub(super) struct Trials {
    pub current: Option<AnalysisTrial>,
    /// Its key is the [`Shared::visit_number`] at which it began.
    reading: Task<Result<RankedForest, ReadError>, usize>,
    /// Kept, since going back to an archive takes seconds.
    last: Option<RankedForest>,
}

#[derive(Clone)]
struct RankedForest {
    id: String,
    forest: Arc<PackedForest>,
    habits: Arc<Habits>,
    alternatives: Alternatives,
}

/// Analyses that stand in for a sentence's own in turn. Nothing is saved until one is kept.
pub(super) struct AnalysisTrial {
    /// The sentence, or if it has no tree, the first of the analyses.
    compared_with: Arc<Sentence>,
    is_undecided: bool,
    others: Alternatives,
    cursor: usize,
    /// Whether the first is a suspect's proposal.
    has_proposal: bool,
}

impl AnalysisTrial {
    fn shown(&self) -> &Arc<Sentence> {
        &self.others.sentences[self.cursor]
    }

    /// Opens the analysis at the cursor, and selects the first word that it moves.
    fn show(&self, shared: &mut Shared) {
        let (shown, compared_with) = (self.shown().clone(), self.compared_with.clone());
        let moved = wording::changed_dependencies(&compared_with.tree, &shown.tree);
        shared.set_stand_in(Some(StandIn { shown, compared_with }));
        shared.focus_main_pane();
        if let Some(first) = moved.first() {
            shared.select_span(Span::word(first.dependent));
        }
    }

    /// `2/7`
    pub fn place(&self) -> String {
        let more = if self.others.is_cut_short { "+" } else { "" };
        format!("{}/{}{more}", self.cursor + 1, self.others.sentences.len())
    }

    /// What the analysis on show is, and how it differs.
    pub fn description(&self) -> String {
        let difference = || wording::difference(&self.compared_with.tree, &self.shown().tree);
        match self.cursor {
            0 if self.is_undecided => {
                "The likeliest analysis of a forest that has no chosen tree".to_owned()
            }
            0 if self.has_proposal => format!("The proposal: {}", difference()),
            _ if self.is_undecided => format!("Unlike in the likeliest, {}", difference()),
            _ => format!("In this analysis {}", difference()),
        }
    }
}

impl Trials {
    pub fn is_reading(&self) -> bool {
        self.reading.is_running()
    }

    /// Ends the trial and the reading of a sentence that the user has left.
    pub fn drop_stale(&mut self, shared: &Shared) {
        self.reading.cancel_unless_for(&shared.visit_number());
        if !shared.is_on_trial() {
            self.current = None;
        }
    }

    /// Goes to the next or the previous analysis, and reads them first if need be.
    pub fn seek(&mut self, seek: Seek, shared: &mut Shared) -> Result<(), Fault> {
        if let Some(trial) = &mut self.current {
            trial.cursor = seek.around(trial.cursor, trial.others.sentences.len());
            trial.show(shared);
            return Ok(());
        }
        let (sentence, proposal) = other_analyses(shared)?;
        if let Some(file) = &sentence.provenance.forest {
            let selected = shared.open_document().map_or(Span::word(0), OpenDocument::span);
            let (file, id, sentence) = (file.name.clone(), sentence.id.clone(), sentence.clone());
            self.read_forest(file, id, shared, move |forest, habits, work| {
                alternatives::of_phrase(&sentence, selected, forest, habits, work)
            });
        }
        if let Some(proposal) = proposal {
            let trial = AnalysisTrial {
                compared_with: sentence,
                is_undecided: false,
                others: Alternatives { sentences: vec![proposal.into()], is_cut_short: false },
                cursor: 0,
                has_proposal: true,
            };
            self.current.insert(trial).show(shared);
        }
        Ok(())
    }

    pub fn open_undecided_forest(&mut self, nth: usize, shared: &mut Shared) {
        self.leave(shared);
        let undecided = shared.corpus.undecided[nth].clone();
        let (file, id) = (undecided.file.clone(), undecided.id.clone());
        self.read_forest(file, id, shared, move |forest, habits, work| {
            alternatives::of_undecided(&undecided, forest, habits, work)
        });
    }

    fn read_forest(
        &mut self,
        file: String,
        id: String,
        shared: &mut Shared,
        rank: impl FnOnce(&PackedForest, &Habits, &Work) -> Option<Alternatives> + Send + 'static,
    ) {
        let (sources, corpus) = (shared.corpus.sources.clone(), shared.corpus.sentences.clone());
        let storage = shared.jobs.host.storage();
        let (last, visit) = (self.last.clone(), shared.visit_number());
        self.reading.start(&mut shared.jobs, visit, move |work| {
            let forest = || match &last {
                Some(last) if last.id == id => Ok(last.forest.clone()),
                _ => PackedForest::find(storage, &sources, &file, &id, work).map(Arc::new),
            };
            let habits = || {
                last.as_ref().map_or_else(|| Habits::of(&corpus).into(), |last| last.habits.clone())
            };
            match rayon::join(forest, habits) {
                (Ok(forest), habits) => {
                    let alternatives = rank(&forest, &habits, work)?;
                    Some(Ok(RankedForest { id, forest, habits, alternatives }))
                }
                (Err(error), _) => Some(Err(error)),
            }
        });
    }

    pub fn take_alternatives(&mut self, shared: &mut Shared) {
        self.drop_stale(shared);
        if !self.reading.collect() {
            return;
        }
        let others = match self.reading.latest() {
            None => return,
            Some(Err(error)) => return shared.say(error.to_string()),
            Some(Ok(ranked)) => self.last.insert(ranked.clone()).alternatives.clone(),
        };
        if let Some(trial) = &mut self.current {
            let proposal = trial.shown().clone();
            let differs = |other: &Arc<Sentence>| {
                !wording::changed_dependencies(&proposal.tree, &other.tree).is_empty()
            };
            trial.others.sentences.extend(others.sentences.into_iter().filter(differs));
            trial.others.is_cut_short = others.is_cut_short;
            return;
        }
        let Some(first) = others.sentences.first() else {
            return shared.say("The forest's other analyses all convert as this one does");
        };
        let (compared_with, is_undecided) = match shared.corpus.sentences.get(shared.list.current) {
            Some(current) if current.id == first.id => (current.clone(), false),
            _ => (first.clone(), true),
        };
        shared.show_a_sentence();
        let trial =
            AnalysisTrial { compared_with, is_undecided, others, cursor: 0, has_proposal: false };
        self.current.insert(trial).show(shared);
    }

    pub fn keep(&self, history: &mut History, shared: &mut Shared) {
        if let Some(trial) = &self.current {
            history.correct(&trial.compared_with, &trial.shown().tree, shared);
        }
    }

    /// Tells whether another analysis was on show or on its way.
    pub fn leave(&mut self, shared: &mut Shared) -> bool {
        let was_on = self.current.take().is_some() || self.is_reading();
        if was_on {
            self.reading.cancel();
            shared.set_stand_in(None);
        }
        was_on
    }
}

/// The open sentence and its suspect's proposal, if it has that or a forest.
pub(super) fn other_analyses(shared: &Shared) -> Result<(Arc<Sentence>, Option<Sentence>), Fault> {
    let proposal = shared
        .suspicion()
        .and_then(|suspect| edit::with_dependencies(&suspect.sentence, &suspect.proposal).ok());
    match shared.corpus_sentence() {
        Some(sentence) if sentence.provenance.forest.is_some() || proposal.is_some() => {
            Ok((sentence.clone(), proposal))
        }
        _ => Err(Fault::saying("Its file has no other analysis of this sentence")),
    }
}

/// The menu of the forests that have analyses and no chosen one.
pub(super) fn undecided_forests(shared: &Shared) -> Result<Palette, Fault> {
    let corpus = &shared.corpus;
    Fault::unless(!corpus.is_loading(), "The corpus is still loading")?;
    let mut entries = Vec::new();
    for (nth, forest) in corpus.undecided.iter().enumerate() {
        if corpus.corrections.tree_for(forest).is_none() {
            let description = format!("{} ({}, {})", forest.text, forest.verdict, forest.id);
            entries.push(entry(description, Mend::OpenForest(nth)));
        }
    }
    Fault::unless(!entries.is_empty(), "Every forest that has analyses has a tree")?;
    Ok(Palette::new("Forests without a tree", entries))
}
