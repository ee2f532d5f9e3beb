//! The three parsers, and the work that makes them of the corpus.

use std::{path::Path, sync::Arc};

use crate::{
    convert::Flags,
    grammar::textbook::{RuleSet, Switched},
    parser::{Grammar, Model, Parser, textbook::Lexicon},
    storage::Storage,
    treebank::ReadError,
    tui::{
        background::{Basis, Task},
        shared::Shared,
    },
};

pub(super) type LoadedLexicon = Result<Arc<Lexicon>, Vec<ReadError>>;

pub(super) fn load_lexicon(storage: &dyn Storage, path: &Path) -> LoadedLexicon {
    Lexicon::load(storage, path).map(Arc::new)
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Engine {
    #[default]
    Statistical,
    Exact,
    Textbook,
}

#[derive(Default)]
pub(super) struct Parsers {
    pub engine: Engine,
    /// A model from a file. It takes the place of training, and has flags of its own.
    pub given_model: Option<Arc<Model>>,
    pub training: Task<Arc<Model>>,
    pub extraction: Task<Arc<Grammar>>,
    pub lexicon: Option<LoadedLexicon>,
    pub rules: RuleSet,
    /// Those of the command line, which outrank the lexicon's own.
    pub switched: Switched,
}

impl Parsers {
    /// The user's choice of rules stays, unless the lexicon now asks for others than it did.
    pub fn set_lexicon(&mut self, lexicon: LoadedLexicon) {
        let asked = |lexicon: &LoadedLexicon| Some(lexicon.as_ref().ok()?.rules(&self.switched));
        if let Some(rules) = asked(&lexicon)
            && Some(rules) != self.lexicon.as_ref().and_then(asked)
        {
            self.rules = rules;
        }
        self.lexicon = Some(lexicon);
    }

    /// The basis that the engine goes by, given the explorer's.
    pub fn basis(&self, chosen: &Basis) -> Basis {
        let flags = match (self.engine, &self.given_model) {
            (Engine::Statistical, Some(model)) => model.flags(),
            (Engine::Statistical, None) if chosen.flags() == Flags::default() => {
                Model::best_flags()
            }
            (Engine::Statistical | Engine::Exact, _) => chosen.flags(),
            // It reads a lexicon, so no flag changes its parse.
            (Engine::Textbook, _) => Flags::default(),
        };
        chosen.with_flags(flags)
    }

    /// The engine's parser, if it has been made for this basis.
    pub fn get(&self, basis: &Basis) -> Option<Parser> {
        Some(match self.engine {
            Engine::Statistical => {
                let model = self.given_model.as_ref().or(self.training.result(basis))?;
                Parser::Statistical(model.clone())
            }
            Engine::Exact => Parser::Exact(self.extraction.result(basis)?.clone()),
            Engine::Textbook => Parser::Textbook(self.lexicon.clone()?.ok()?, self.rules),
        })
    }

    /// What the user should know of the engine's latest parser.
    pub fn warning(&self) -> Option<String> {
        match self.engine {
            Engine::Statistical => self.given_model.as_ref().or(self.training.latest())?.warning(),
            Engine::Exact | Engine::Textbook => None,
        }
    }

    /// Begins to make the engine's parser, unless that is under way or has to wait for the corpus.
    pub fn request(&mut self, basis: Basis, shared: &mut Shared) {
        match self.engine {
            Engine::Statistical => self.train(basis, shared),
            Engine::Exact => self.extract(basis, shared),
            Engine::Textbook => {}
        }
    }

    fn train(&mut self, basis: Basis, shared: &mut Shared) {
        if shared.corpus.is_loading() || self.training.covers(&basis) {
            return;
        }
        let treebank = shared.corpus.sentences.clone();
        let (method, host) = (basis.method.clone(), shared.jobs.host.clone());
        self.training.start(&mut shared.jobs, basis, move |work| {
            host.model(&treebank, &method, work).map(Arc::new)
        });
    }

    fn extract(&mut self, basis: Basis, shared: &mut Shared) {
        self.extraction.cancel_unless_for(&basis);
        if !self.extraction.covers(&basis)
            && let Some(survey) = shared.survey().cloned()
        {
            self.extraction
                .start(&mut shared.jobs, basis, move |_| Some(Arc::new(Grammar::of(&survey))));
        }
    }

    pub fn cancel(&mut self) {
        self.training.cancel();
        self.extraction.cancel();
    }

    pub fn next_engine(&mut self) {
        self.cancel();
        self.engine = match self.engine {
            Engine::Statistical => Engine::Exact,
            Engine::Exact => Engine::Textbook,
            Engine::Textbook => Engine::Statistical,
        };
        if self.lexicon.is_none() {
            self.lexicon = Lexicon::built_in("english").map(|english| Ok(english.into()));
        }
    }
}
