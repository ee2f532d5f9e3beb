//! The sentences loaded so far, and what else the input held.

use std::{mem, sync::Arc};

use crate::{
    convert::Scheme,
    mending::{
        corrections::{Corrections, CorrectionsFile, Leftovers},
        suspects::Suspect,
    },
    treebank::{Event, Sentence, Source, Tally, Undecided, conllu::Refused},
    tui::{
        LoadedSentence,
        background::{Job, Jobs, Task},
        find::SearchText,
        settings::Settings,
    },
};

#[derive(Default)]
pub(crate) struct Corpus {
    pub sentences: Vec<Arc<Sentence>>,
    /// What find searches, for each sentence.
    pub search_texts: Vec<SearchText>,
    pub tally: Tally,
    /// Whether the flags bear on any of its trees.
    pub takes_flags: bool,
    /// Broken files and notices in the input's order, and then the corrections that do not fit.
    pub messages: Vec<String>,
    loader: Option<Job<Leftovers>>,
    /// Whether the last key asked to stop the loader.
    pub was_asked_to_stop: bool,
    pub progress: Option<f64>,
    /// The forests that have analyses and no chosen one.
    pub undecided: Vec<Undecided>,
    /// The rows of CoNLL-U that have a tree only through a correction.
    pub mended: Vec<Refused>,
    /// Whether to tell of corrections that fit no sentence. The user's usual file has those of all their treebanks.
    reports_unmatched: bool,
    /// Where the sentences came from, so that a forest can be read later.
    pub sources: Arc<[Source]>,
    /// Those in force. The sentences have them applied already.
    pub corrections: Corrections,
    /// They are looked for on request, and have no `Basis`: flags change no dependency, and a
    /// correction only settles its own sentence.
    pub suspects: Task<Vec<Suspect>, ()>,
}

/// What other corrections have done to the corpus.
pub(super) enum CorpusChange {
    None,
    Trees,
    /// A forest has been given a tree, and is now the last sentence.
    GainedSentences,
    /// That was undone, so an index may now mean another sentence.
    LostSentences,
}

impl Corpus {
    /// Begins to read the sources. A file of corrections that cannot be read gives none.
    pub fn load(settings: &Settings, jobs: &mut Jobs) -> Self {
        let mut corpus = Self {
            sources: settings.sources.as_slice().into(),
            reports_unmatched: settings.are_corrections_named,
            ..Self::default()
        };
        match settings.corrections.as_ref().map(CorrectionsFile::read) {
            Some(Ok(corrections)) => corpus.corrections = corrections,
            Some(Err(error)) => corpus.messages.push(error.to_string()),
            None => {}
        }
        let (sources, notations) = (settings.sources.clone(), settings.notations.clone());
        corpus.loader = Some(jobs.load(sources, notations, corpus.corrections.clone()));
        corpus
    }

    pub fn is_loading(&self) -> bool {
        self.loader.is_some()
    }

    /// Lets the loader go if it has ended, and tells whether it has.
    pub fn finish_loading(&mut self) -> bool {
        let Some(Leftovers { misfits, unmatched, undecided, mended }) =
            self.loader.as_ref().and_then(Job::take_result)
        else {
            return false;
        };
        self.loader = None;
        self.messages.extend(misfits);
        if self.reports_unmatched {
            self.messages.extend(unmatched);
        }
        (self.undecided, self.mended) = (undecided, mended);
        true
    }

    /// Puts other corrections in force, and gives each sentence the tree that they ask for.
    pub(super) fn follow(&mut self, corrections: Corrections) -> CorpusChange {
        let old = mem::replace(&mut self.corrections, corrections);
        let new = &self.corrections;
        let mut sentences = Vec::new();
        let mut has_changed = false;
        for sentence in &self.sentences {
            let current = if new.agrees_on(&old, sentence) {
                Some(sentence.clone())
            } else {
                new.applied_to(sentence)
            };
            has_changed |= current.as_ref() != Some(sentence);
            sentences.extend(current);
        }
        let has_lost_some = sentences.len() < self.sentences.len();
        let were_treeless = self.undecided.iter().filter(|forest| old.tree_for(forest).is_none());
        sentences.extend(were_treeless.filter_map(|forest| new.tree_for(forest)).map(Arc::new));
        let were_refused = self.mended.iter().filter(|rows| old.mended(rows).is_none());
        sentences.extend(were_refused.filter_map(|rows| new.mended(rows)).map(Arc::new));

        let has_gained_some = sentences.len() > self.sentences.len();
        if has_lost_some || has_gained_some {
            self.search_texts = sentences.iter().map(|sentence| SearchText::of(sentence)).collect();
        }
        self.sentences = sentences;
        if has_lost_some {
            self.suspects.reset();
            CorpusChange::LostSentences
        } else if has_gained_some {
            CorpusChange::GainedSentences
        } else if has_changed {
            CorpusChange::Trees
        } else {
            CorpusChange::None
        }
    }

    /// Those that the user has neither corrected nor dismissed, the likeliest error first.
    pub fn open_suspects(&self) -> impl Iterator<Item = &Suspect> {
        self.suspects.latest().into_iter().flatten().filter(|suspect| self.is_open(suspect))
    }

    pub fn suspect_at(&self, index: usize) -> Option<&Suspect> {
        let suspect = self.suspects.latest()?.iter().find(|suspect| suspect.index == index)?;
        self.is_open(suspect).then_some(suspect)
    }

    fn is_open(&self, suspect: &Suspect) -> bool {
        self.sentences.get(suspect.index) == Some(&suspect.sentence)
            && !self.corrections.is_dismissed(&suspect.sentence)
    }

    pub fn stop_loading(&mut self) {
        self.loader = None;
    }

    pub fn add(&mut self, event: Event<LoadedSentence>) {
        self.tally.count(&event);
        self.messages.extend(self.tally.message(&event));
        match event {
            Event::Sentence(LoadedSentence(sentence, search_text)) => {
                self.takes_flags |= Scheme::takes_flags(&sentence.tree);
                self.sentences.push(sentence);
                self.search_texts.push(search_text);
            }
            Event::Progress(share) => self.progress = Some(share),
            _ => {}
        }
    }
}
