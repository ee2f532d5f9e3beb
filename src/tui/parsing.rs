//! The Parse view's state: the parsers, the sentence, and what came of it.

use std::{path::Path, sync::Arc};

use super::jobs::{Job, Jobs};
use crate::{
    Span,
    convert::Flags,
    document::Document,
    grammar::textbook::RuleSet,
    parser::{Grammar, Model, Parse, Parser, Request, textbook::Lexicon},
    treebank::ReadError,
};

/// How many analyses are listed besides the best, or derivations besides a reading's plainest.
pub(super) const ALTERNATIVES: usize = 19;

pub(super) type LoadedLexicon = Result<Arc<Lexicon>, Vec<ReadError>>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Engine {
    #[default]
    Statistical,
    Exact,
    Textbook,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    Typed(String),
    /// A sentence of the corpus, with its tags.
    Corpus(usize),
}

/// The job that is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    Training(Flags),
    Extracting(Flags),
    Parsing,
}

#[derive(Default)]
pub(super) struct Parsing {
    pub engine: Engine,
    pub model: Option<Arc<Model>>,
    /// Whether the model came from a file, and so stays whatever the flags.
    pub has_given_model: bool,
    pub grammar: Option<Arc<Grammar>>,
    pub lexicon: Option<LoadedLexicon>,
    /// Reloads the lexicon's file for as long as this is kept.
    watcher: Option<Job>,
    pub rules: RuleSet,
    /// Whether each of a reading's derivations has a row.
    pub shows_spurious: bool,
    pub subject: Option<Subject>,
    pub request: Request,
    pub job: Option<(Stage, Job)>,
    /// Whether the user has stopped the work, which then waits for their next request.
    pub is_paused: bool,
    /// None while it is out of date.
    pub parse: Option<Parse>,
    /// What the converter makes of a sentence of the corpus, under the parser's flags.
    pub reference: Option<Document>,
    /// The selected analysis, and the selected cell of the chart.
    pub cursor: usize,
    pub cell: Span,
}

impl Parsing {
    pub fn new(
        model: Option<Arc<Model>>,
        lexicon: Option<&Path>,
        rules: RuleSet,
        jobs: &Jobs,
    ) -> Self {
        let mut parsing =
            Self { has_given_model: model.is_some(), model, rules, ..Self::default() };
        if let Some(path) = lexicon {
            (parsing.watcher, parsing.engine) =
                (Some(jobs.watch(path.to_owned())), Engine::Textbook);
            parsing.set_lexicon(Lexicon::load(path).map(Arc::new));
        }
        parsing
    }

    pub fn set_lexicon(&mut self, lexicon: LoadedLexicon) {
        self.lexicon = Some(lexicon);
        self.outdate();
    }

    /// The lexicon's example that follows the sentence at hand, or else its first.
    pub fn next_example(&self) -> Option<Subject> {
        let examples = &self.lexicon.as_ref()?.as_ref().ok()?.examples;
        let at = examples.iter().position(|it| self.subject == Some(Subject::Typed(it.clone())));
        examples.get(at.map_or(0, |at| (at + 1) % examples.len())).cloned().map(Subject::Typed)
    }

    /// The analyses that have a row, by their rank, each with its reading if it is that one's first.
    pub fn rows(&self) -> Vec<(usize, Option<usize>)> {
        let Some(parse) = &self.parse else { return Vec::new() };
        let mut rows: Vec<_> = (0..parse.analyses.len()).map(|rank| (rank, None)).collect();
        let mut rank = 0;
        for (nth, reading) in parse.readings.iter().enumerate() {
            rows[rank].1 = Some(nth);
            rank += reading.shown;
        }
        rows.retain(|(_, reading)| {
            reading.is_some() || self.shows_spurious || parse.readings.is_empty()
        });
        rows
    }

    /// The rank of the selected analysis.
    pub fn rank(&self) -> usize {
        self.rows().get(self.cursor).map_or(0, |(rank, _)| *rank)
    }

    /// The flags that the engine goes by, given the explorer's.
    pub fn flags(&self, chosen: Flags) -> Flags {
        match (self.engine, &self.model) {
            (Engine::Statistical, Some(model)) if self.has_given_model => model.flags,
            (Engine::Statistical, _) if chosen == Flags::default() => Model::best_flags(),
            _ => chosen,
        }
    }

    /// The engine's parser, if it has been made for these flags.
    pub fn parser(&self, flags: Flags) -> Option<Parser> {
        match self.engine {
            Engine::Statistical => {
                self.model.clone().filter(|it| it.flags == flags).map(Parser::Statistical)
            }
            Engine::Textbook => Some(Parser::Textbook(self.lexicon.clone()?.ok()?, self.rules)),
            Engine::Exact => self.grammar.clone().filter(|it| it.flags == flags).map(Parser::Exact),
        }
    }

    /// Forgets the result, so that the sentence is parsed again.
    pub fn outdate(&mut self) {
        self.job.take_if(|(stage, _)| *stage == Stage::Parsing);
        (self.parse, self.is_paused, self.cursor) = (None, false, 0);
    }

    pub fn set_subject(&mut self, subject: Subject) {
        (self.subject, self.cell) = (Some(subject), Span::word(0));
        self.request.pins.clear();
        self.outdate();
    }
}
