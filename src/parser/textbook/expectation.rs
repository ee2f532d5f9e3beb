//! A sentence that has to parse, or must not: a lexicon's own test, or one of a homework.

use std::{fmt, sync::Arc};

use itertools::Itertools;
use rayon::prelude::*;

use super::Lexicon;
use crate::{
    SyntaxError,
    grammar::textbook::RuleSet,
    parser::{Parser, Request},
    semantics::{BinderScope, Leeway, Term, print::Notation},
    text::tidy,
    work::Work,
};

#[derive(Clone)]
pub(crate) struct Expectation {
    /// Of its file, from 1.
    pub line: usize,
    pub sentence: String,
    pub should_parse: bool,
    /// Each has to be one of its readings.
    pub meanings: Vec<Term>,
}

impl Expectation {
    /// Reads a sentence, and after it any number of meanings in braces.
    pub fn read(text: &str, should_parse: bool, line: usize) -> Result<Self, SyntaxError> {
        let mut parts = text.split('{');
        let sentence = tidy(parts.next().unwrap_or_default()).into_owned();
        let meaning = |part: &str| {
            let written = part.trim_end().strip_suffix('}').ok_or_else(|| {
                SyntaxError::at(part, part.len(), "this meaning's `{` is never closed")
            })?;
            let (term, _) = Term::read(written, Notation::Textbook, BinderScope::Far)?;
            term.normalize_within_limits()
                .map_err(|limit| SyntaxError::at(part, 0, format!("the meaning is {limit}")))
        };
        Ok(Self { line, sentence, should_parse, meanings: parts.map(meaning).try_collect()? })
    }

    /// What is wrong, if it does not hold.
    pub fn failure(&self, lexicon: &Arc<Lexicon>, rules: RuleSet, work: &Work) -> Option<String> {
        let parser = Parser::Textbook(lexicon.clone(), rules);
        let utterance = parser.utterance("", &self.sentence);
        let sentence = format!("“{}”", self.sentence);
        // A misspelt word would make any sentence fail, and so prove nothing.
        if let Some(unknown) = utterance.tokens.iter().find(|token| !lexicon.knows(&token.form)) {
            return Some(format!("in {sentence}, “{}” is not in the lexicon", unknown.form));
        }
        let parse = parser.parse(&utterance, &Request::default(), work);
        let meanings = || parse.readings.iter().map(|reading| &reading.meaning);
        let found = || meanings().take(3).map(|term| term.text(Notation::Textbook)).join(", or ");
        match parse.complaint() {
            Some(cause) if self.should_parse => Some(format!("{sentence} has no parse: {cause}")),
            Some(_) => parse.halt.map(|halt| format!("for {sentence}, {halt}")),
            None if !self.should_parse => {
                Some(format!("{sentence} must not parse, and it does, as {}", found()))
            }
            None => {
                let is_found =
                    |wanted| meanings().any(|term| term.is_equivalent(wanted, Leeway::Meaning));
                let missing = self.meanings.iter().find(|wanted| !is_found(*wanted))?;
                let missing = missing.text(Notation::Textbook);
                Some(format!("{sentence} has to mean {missing}, and means {}", found()))
            }
        }
    }
}

impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let demand = if self.should_parse { "has to parse" } else { "must not" };
        write!(f, "{demand}: {}", self.sentence)?;
        self.meanings
            .iter()
            .try_for_each(|meaning| write!(f, " = {}", meaning.text(Notation::Textbook)))
    }
}

impl Lexicon {
    /// Runs its own tests. Each has its line, and what is wrong if it fails.
    pub fn test(self: &Arc<Self>, rules: RuleSet, work: &Work) -> Vec<(usize, Option<String>)> {
        self.expectations
            .par_iter()
            .map(|expectation| (expectation.line, expectation.failure(self, rules, work)))
            .collect()
    }
}
