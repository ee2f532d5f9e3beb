//! A scheme owns all that is true of one kind of treebank: how a tree becomes a derivation, what
//! its labels mean, and what counts as a problem. Other code asks a [`Scheme`], and never its folder.

mod explain;
mod glossary;
mod skladnica;
mod tables;

pub(crate) use glossary::Glossary;
#[cfg(test)]
pub(crate) use skladnica::corpus_tests::published_heads;
pub use skladnica::flags::{Conflict, Flag, Flags};
pub(crate) use tables::{Examples, Phrases, QueryExamples, Tagset, WordKind, WrittenWord};

use self::tables::Tables;
use super::{Conversion, ConvertError, Links, problem::Problem};
use crate::{
    grammar::Category,
    semantics::Analysis,
    treebank::{Annotation, NodeId, Spelling, Token, Tree},
};

/// The default serves where there is no tree to go by, as for a typed sentence or a query.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scheme {
    #[default]
    Skladnica,
}

impl Scheme {
    pub fn of(tree: &Tree) -> Self {
        match tree.annotation() {
            // A derivation's tree marks its heads as Składnica does, and has categories for labels.
            Annotation::Phrases | Annotation::Derivation(_) => Self::Skladnica,
        }
    }

    pub(super) fn convert(self, tree: &Tree, flags: Flags) -> Result<Conversion, ConvertError> {
        match self {
            Self::Skladnica => skladnica::convert(tree, flags),
        }
    }

    /// What a whole sentence has to be.
    pub fn goal(self, flags: Flags) -> Category {
        match self {
            Self::Skladnica => skladnica::atoms::sentence(flags),
        }
    }

    /// The head among a phrase's children. A word has none.
    pub fn head_child(self, tree: &Tree, phrase: NodeId) -> Option<NodeId> {
        match self {
            Self::Skladnica => skladnica::heads::head_child(tree, phrase).map(|(head, _)| head),
        }
    }

    /// The index of the word that is reached by following heads down.
    pub fn head_word(self, tree: &Tree, phrase: NodeId) -> usize {
        match self {
            Self::Skladnica => skladnica::heads::head_word(tree, phrase),
        }
    }

    /// Adds what is odd in a source tree itself.
    pub fn find_tree_problems(self, tree: &Tree, problems: &mut Vec<Problem>) {
        match self {
            Self::Skladnica => skladnica::problems::source::find(tree, problems),
        }
    }

    /// Adds what is odd in the words' categories.
    pub fn find_category_problems(
        self,
        tree: &Tree,
        analysis: &Analysis,
        links: &Links,
        problems: &mut Vec<Problem>,
    ) {
        match self {
            Self::Skladnica => {
                skladnica::problems::categories::find(tree, analysis, links, problems)
            }
        }
    }

    /// Cuts plain text into words. `is_known` tells whether the treebank has a form as one token.
    pub fn words(self, text: &str, is_known: &dyn Fn(&str) -> bool) -> Vec<WrittenWord> {
        match self {
            Self::Skladnica => skladnica::tokenize::words(text, is_known),
        }
    }

    /// Cuts a paragraph into sentences.
    pub fn sentences(self, paragraph: &str) -> Vec<&str> {
        match self {
            Self::Skladnica => skladnica::sentences::sentences(paragraph),
        }
    }

    /// The tag that a parser goes by for a token whose like the treebank lacks.
    pub fn stand_in(self, token: &Token) -> Option<&'static str> {
        match self {
            Self::Skladnica => skladnica::tokenize::stand_in(token),
        }
    }

    /// The head of a token that is a mere piece of a word, and so needs no model to attach it.
    pub fn host(self, tokens: &[Token], at: usize) -> Option<usize> {
        match self {
            Self::Skladnica => skladnica::tokenize::host(tokens, at),
        }
    }

    pub fn glossary(self) -> &'static Glossary {
        match self {
            Self::Skladnica => &skladnica::GLOSSARY,
        }
    }

    fn tables(self) -> &'static Tables {
        match self {
            Self::Skladnica => &skladnica::tables::TABLES,
        }
    }

    pub fn name(self) -> &'static str {
        self.tables().name
    }

    pub fn spelling(self) -> &'static Spelling {
        &self.tables().spelling
    }

    /// The features that tell one phrase of a label from another.
    pub fn leading_features(self, label: &str) -> &'static [&'static str] {
        (self.spelling().leading_features)(label)
    }

    pub fn phrases(self) -> &'static Phrases {
        &self.tables().phrases
    }

    pub fn tagset(self) -> &'static Tagset {
        &self.tables().tagset
    }

    pub fn examples(self) -> &'static Examples {
        &self.tables().examples
    }
}
