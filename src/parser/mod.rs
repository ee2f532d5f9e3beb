//! Parsers: the thesis's, which finds all that a lexicon allows, and a statistical one.
//!
//! Both fill the same packed chart by the same rules as the converter. They differ in where the
//! words' entries come from, and in whether those and the dependencies have costs.

mod changes;
pub(crate) mod chart;
mod costs;
mod diagnose;
mod extract;
mod grammar;
pub(crate) mod held_out;
pub(crate) mod input;
pub(crate) mod leave_one_out;
pub(crate) mod model;
mod parse;
mod request;
pub(crate) mod sign;
pub(crate) mod textbook;
pub(crate) mod unbounded;
mod utterance;

use std::sync::Arc;

pub(crate) use diagnose::Failure;
pub(crate) use grammar::Grammar;
pub(crate) use input::Layout;
pub(crate) use model::Model;
pub(crate) use parse::Parse;
use rayon::prelude::*;
pub(crate) use request::Request;
pub(crate) use utterance::Utterance;

use self::chart::Chart;
use crate::{
    SyntaxError,
    convert::{Scheme, scheme::sentences_of_any_text},
    grammar::{Category, textbook::RuleSet},
    limits,
    text::tidy,
    treebank::conllu::Refused,
    work::Work,
};

#[derive(Clone)]
pub(crate) enum Parser {
    /// Every analysis that a treebank's lexicon allows, features and all.
    Exact(Arc<Grammar>),
    Statistical(Arc<Model>),
    Textbook(Arc<textbook::Lexicon>, RuleSet),
}

impl Parser {
    /// Splits a line of text into the tokens that this parser's treebank would have.
    pub fn utterance(&self, id: &str, text: &str) -> Utterance {
        let text = tidy(text).into_owned();
        let (tokens, contractions) = match self {
            Self::Exact(grammar) => (grammar.tokens(&text), Vec::new()),
            Self::Textbook(lexicon, _) => (lexicon.tokens(&text), Vec::new()),
            Self::Statistical(model) => model.tokens(&text),
        };
        Utterance { id: id.to_owned(), text, tokens, contractions, ..Utterance::default() }
    }

    /// The utterances of a file of CoNLL-U, or else of plain text.
    pub fn utterances(
        &self,
        file: &str,
        layout: Layout,
    ) -> Vec<Result<Utterance, (SyntaxError, Refused)>> {
        if input::is_conllu(file) {
            let annotated = input::conllu(file).into_iter();
            return annotated.map(|read| read.map(|(utterance, _)| utterance)).collect();
        }
        self.plain_utterances(file, layout).into_iter().map(Ok).collect()
    }

    /// They are numbered from 1.
    pub fn plain_utterances(&self, text: &str, layout: Layout) -> Vec<Utterance> {
        let cut = self.scheme().map_or(sentences_of_any_text as fn(&str) -> Vec<&str>, |scheme| {
            scheme.parser.sentences
        });
        let sentences = layout.sentences(text, cut).into_par_iter().enumerate();
        let utterance = |(nth, sentence): (usize, String)| {
            let id = (nth + 1).to_string();
            match layout {
                Layout::Tokenized => Utterance::of_spaced_tokens(id, sentence),
                Layout::Lines | Layout::Paragraphs => self.utterance(&id, &sentence),
            }
        };
        sentences.map(utterance).collect()
    }

    /// A model's own. A lexicon takes any text, and goes by no tags.
    fn scheme(&self) -> Option<&'static Scheme> {
        match self {
            Self::Statistical(model) => Some(model.scheme()),
            Self::Exact(_) | Self::Textbook(..) => None,
        }
    }

    pub fn can_aim_at(&self, goal: Category) -> bool {
        match self {
            Self::Textbook(..) => true,
            Self::Exact(_) => goal.is_atomic(),
            Self::Statistical(model) => goal.is_atomic() && !model.is_in_gcg(),
        }
    }

    /// What a user should know before trusting its parses, if anything.
    pub fn warning(&self) -> Option<String> {
        match self {
            Self::Statistical(model) => model.warning(),
            Self::Exact(_) | Self::Textbook(..) => None,
        }
    }

    pub fn parse(&self, utterance: &Utterance, request: &Request, work: &Work) -> Parse {
        let has_universal_tags =
            self.scheme().is_some_and(|scheme| scheme.parser.has_universal_tags);
        let universal = has_universal_tags.then(|| utterance.clone().with_universal_tags());
        let utterance = universal.as_ref().unwrap_or(utterance);
        let within_limit = limits::PARSE_TOKENS.check(utterance.tokens.len());
        if within_limit.is_err() || utterance.tokens.is_empty() {
            let chart = Chart::refused(utterance.tokens.len(), within_limit.err());
            return Parse::by_cost(chart, utterance.clone(), request);
        }
        match self {
            Self::Exact(grammar) => {
                Parse::by_cost(grammar.chart(utterance, request, work), utterance.clone(), request)
            }
            Self::Statistical(model) => model.parse(utterance, request, work),
            Self::Textbook(lexicon, rules) => {
                let (chart, terms) = lexicon.chart(utterance, *rules, request, work);
                let mut parse = Parse::by_meaning(chart, &terms, utterance.clone(), request);
                if let Some(failure) = &mut parse.failure
                    && parse.halt.is_none()
                    && let Some(remedy) = lexicon.remedy(utterance, *rules, request, work)
                {
                    failure.reasons.insert(0, remedy);
                }
                parse
            }
        }
    }
}

#[cfg(test)]
mod tests;
