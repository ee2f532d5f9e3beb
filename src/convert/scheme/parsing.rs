//! How a scheme sets its parsers.

use crate::{convert::Flags, grammar::Category, semantics::Label, treebank::Token};

pub(crate) struct ParserSettings {
    pub tagset: Tagset,
    /// Whether a word's tag is its UPOS and FEATS in CoNLL-U, and not its XPOS.
    pub has_universal_tags: bool,
    /// Whether its dependencies have dozens of labels, and not a handful. They then tell type-changing
    /// rules apart, and a model doubts one of them in most trees.
    pub has_many_labels: bool,
    /// Cuts a paragraph into sentences.
    pub sentences: fn(paragraph: &str) -> Vec<&str>,
    pub words: WordCutter,
    /// The token as a model knows it, whichever conventions its text follows.
    pub as_learnt: fn(&Token) -> Token,
    /// The tag that a parser goes by for a token whose like the treebank lacks.
    pub stand_in: fn(&Token) -> Option<&'static str>,
    /// The head of a token that is a mere piece of a word, and so needs no model to attach it.
    pub host: fn(&[Token], index: usize) -> Option<usize>,
    /// Whether a dependent with this label is an argument.
    pub fills_a_slot: fn(Label) -> bool,
    /// What a whole sentence has to be in PL-CCG.
    pub goal: fn(Flags) -> Category,
    /// Past how many multisets a modifier composes.
    pub degrees: fn(Flags) -> usize,
    /// Whether its model parses best with no flag at all.
    pub prefers_no_flags: bool,
}

/// Cuts plain text into words. `is_known` tells whether the treebank has a form as one token.
type WordCutter = fn(text: &str, is_known: &dyn Fn(&str) -> bool) -> Vec<WrittenWord>;

/// The tags and words that the statistical parser's features single out.
///
/// A saved model's weights depend on every value here.
pub(crate) struct Tagset {
    /// In these five lists, an item that ends in `=` stands for every field that starts so.
    pub cases: &'static [&'static str],
    pub genders: &'static [&'static str],
    pub numbers: &'static [&'static str],
    pub persons: &'static [&'static str],
    pub aspects: &'static [&'static str],
    /// The part of speech whose gender belongs to the lexeme.
    pub noun: &'static str,
    /// One name for each part of speech that taggers name differently.
    pub normal_part_of_speech: fn(&'static str) -> &'static str,
    pub kind: fn(part_of_speech: &str) -> WordKind,
    /// Lemmas that have a grammar of their own, whatever their part of speech.
    pub function_words: &'static [&'static str],
    /// The lemmas and parts of speech, besides complementisers, that make a clause subordinate.
    pub clause_openers: &'static [&'static str],
    /// How the tags start of the verbs that take personal endings as tokens of their own.
    pub verbs_with_endings: &'static [&'static str],
    /// How the tags start of the words that settle the case of what follows them.
    pub governors: &'static [&'static str],
    /// How the tags start of the verbs that agree with their subject.
    pub agreeing_verbs: &'static [&'static str],
    /// How a preposition's tag starts. Its case is its second field, and any other word's its third.
    pub preposition: &'static str,
    pub punctuation: &'static str,
    pub subject_case: &'static str,
    /// The word that negates a verb.
    pub negation: &'static str,
}

/// The classes of word that the parser's features single out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum WordKind {
    /// A verb that can head a clause.
    Finite,
    Noun,
    Preposition,
    Conjunction,
    Complementiser,
    Punctuation,
    #[default]
    Other,
}

/// A word of plain text, before a parser has decided whether it is a verb with endings on it.
pub(crate) struct WrittenWord {
    pub whole: Token,
    /// The verb and its endings, if it is that. Empty if it cannot be.
    pub as_verb: Vec<Token>,
}

impl WrittenWord {
    pub fn into_tokens(self) -> Vec<Token> {
        if self.as_verb.is_empty() { vec![self.whole] } else { self.as_verb }
    }
}
