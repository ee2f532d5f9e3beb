//! The Parse view's state: the parsers, the sentence, and what came of it.

use std::sync::Arc;

use super::jobs::Job;
use crate::{
    Span,
    convert::{Conversion, Flags},
    parser::{Grammar, Model, Parse, Parser, Request},
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Engine {
    #[default]
    Statistical,
    Exact,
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
    pub subject: Option<Subject>,
    pub request: Request,
    pub job: Option<(Stage, Job)>,
    /// Whether the user has stopped the work, which then waits for their next request.
    pub is_paused: bool,
    /// None while it is out of date.
    pub parse: Option<Parse>,
    /// What the converter makes of a sentence of the corpus, under the parser's flags.
    pub reference: Option<Conversion>,
    /// The selected analysis, and the selected cell of the chart.
    pub cursor: usize,
    pub cell: Span,
}

impl Parsing {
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
