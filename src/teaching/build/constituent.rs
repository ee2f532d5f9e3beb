//! A constituent that has been built, with all its steps.

use std::sync::Arc;

use crate::{
    Span,
    grammar::{Builder, Category, NodeId, Rule},
    parser::sign::Sign,
    semantics::{Analysis, Term, Word, entry::Entry},
    treebank::Token,
};

/// What a word can be, or what a unary rule gives.
#[derive(Clone, PartialEq)]
pub(crate) struct Choice {
    /// In textbook CCG only its category counts.
    pub entry: Entry,
    /// In PL-CCG the entry gives the term, and there is none here.
    pub term: Option<Term>,
}

impl Choice {
    pub fn textbook(category: Category, term: Term) -> Self {
        Self { entry: Entry::atomic(category), term: Some(term) }
    }
}

impl From<Entry> for Choice {
    fn from(entry: Entry) -> Self {
        Self { entry, term: None }
    }
}

pub(crate) struct Constituent {
    pub span: Span,
    pub sign: Sign,
    pub rule: Rule,
    pub slot: usize,
    pub operands: Vec<Arc<Self>>,
    /// That of a word, or of a lexicon's unary rule or `TC`.
    pub choice: Option<Choice>,
}

impl Constituent {
    pub fn word(index: usize, choice: Choice) -> Arc<Self> {
        let sign = Sign::new(choice.entry.clone(), index);
        let (span, choice) = (Span::word(index), Some(choice));
        Arc::new(Self { span, sign, rule: Rule::Lexical, slot: 0, operands: Vec::new(), choice })
    }

    pub fn step(rule: Rule, slot: usize, sign: Sign, operands: &[&Arc<Self>]) -> Self {
        let span = Span::new(operands[0].span.from, operands[operands.len() - 1].span.to);
        let operands = operands.iter().copied().cloned().collect();
        Self { span, sign, rule, slot, operands, choice: None }
    }

    pub fn category(&self) -> Category {
        self.sign.category()
    }

    /// Whether it is a word with some of its arguments, so that no rule shaped its category.
    pub(super) fn is_as_written(&self) -> bool {
        match (self.rule, &self.operands[..]) {
            (Rule::Lexical | Rule::Unary, _) => !self.category().has_var(),
            (Rule::Application(direction), [left, right]) => {
                direction.functor_first(left, right).0.is_as_written()
            }
            _ => false,
        }
    }

    /// How many of its steps are by other rules than application.
    pub(super) fn detours(&self) -> usize {
        let below: usize = self.operands.iter().map(|operand| operand.detours()).sum();
        below + usize::from(!matches!(self.rule, Rule::Lexical | Rule::Application(_)))
    }

    pub(super) fn height(&self) -> usize {
        self.operands.iter().map(|operand| operand.height() + 1).max().unwrap_or(1)
    }

    /// Its derivation, in which its first word is word 0.
    pub fn analysis(&self, tokens: &[Token]) -> Analysis {
        let (mut builder, mut chosen) = (Builder::default(), Vec::new());
        self.replay(&mut builder, &mut chosen);
        let derivation = builder.finish().expect("a piece is one constituent");
        let (words, changes): (Vec<_>, Vec<_>) =
            chosen.into_iter().partition(|&(node, _)| derivation[node].rule() == Rule::Lexical);
        let words = words.into_iter().zip(&tokens[self.span.words()]).enumerate();
        let words =
            words.map(|(index, ((_, choice), token))| (Word { index, form: token.form }, choice));

        let terms =
            words.clone().map(|(word, choice)| Some((word, choice.term.clone()?))).collect();
        if let Some(terms) = terms {
            let unary =
                changes.into_iter().filter_map(|(node, choice)| Some((node, choice.term.clone()?)));
            Analysis::textbook(derivation, terms).with_unary_terms(unary.collect())
        } else {
            let entries = words.map(|(word, choice)| (word, choice.entry.clone())).collect();
            let changes = changes.into_iter().map(|(node, choice)| (node, choice.entry.clone()));
            Analysis::new(derivation, entries, changes.collect())
        }
    }

    fn replay<'a>(&'a self, builder: &mut Builder, chosen: &mut Vec<(NodeId, &'a Choice)>) {
        self.operands.iter().for_each(|operand| operand.replay(builder, chosen));
        let node = match self.rule {
            Rule::Lexical => builder.word(self.category()),
            rule => builder
                .record(rule, self.slot, self.category())
                .expect("its operands have just been built"),
        };
        chosen.extend(self.choice.as_ref().map(|choice| (node, choice)));
    }
}
