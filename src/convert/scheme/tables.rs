//! What the code outside a scheme needs to know of its treebank's labels and tags.

use crate::treebank::Token;

pub(super) struct Tables {
    /// What the treebank is called.
    pub name: &'static str,

    pub phrases: Phrases,
    pub tagset: Tagset,
    pub examples: Examples,
}

/// The labels and features that the pictures and the other formalisms single out.
pub(crate) struct Phrases {
    /// Whether a phrase of this label has an atomic category of its own.
    pub has_atom: fn(label: &str) -> bool,
    /// What a feature structure calls an atom's features.
    pub attribute_names: fn(atom: &str) -> &'static [&'static str],
    /// The wrapper round a phrase that its head requires.
    pub required: &'static str,
    /// The wrapper round an optional phrase.
    pub optional: &'static str,
    /// The feature in which the first wrapper says what is required.
    pub requirement: &'static str,
    /// How that feature's value starts for a subject.
    pub subject: &'static str,
    pub noun: &'static str,
    pub adjective: &'static str,
    pub numeral: &'static str,
    /// The features for case, gender, number, person and tense.
    pub inflection: [&'static str; 5],
}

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

/// What messages and help show, in the treebank's own terms.
pub(crate) struct Examples {
    /// A clause that lacks a multiset of two arguments.
    pub multiset: &'static str,
    pub word_atom: &'static str,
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
