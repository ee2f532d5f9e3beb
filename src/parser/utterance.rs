//! The words that a parser is given.

use crate::{
    Symbol,
    treebank::{Sentence, Token},
};

/// Words to be parsed. Unlike a sentence of a treebank, they have no tree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Utterance {
    pub id: String,
    pub text: String,
    /// An empty tag or lemma is for the parser to guess.
    pub tokens: Vec<Token>,
    /// The lines of the CoNLL-U that it was read from, in order, so that they can be written back.
    pub conllu: Vec<ConlluLine>,
}

/// What a line of CoNLL-U says besides what a parser uses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ConlluLine {
    /// Without its `#`.
    Comment(String),
    /// The line of the next token.
    Word(OtherColumns),
    /// A word of several tokens, such as `2-3`, and the number of its last token.
    Range {
        line: String,
        last: usize,
    },
    EmptyNode(String),
}

/// The columns of a token's line that no parser fills.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct OtherColumns {
    pub universal_tag: String,
    pub features: String,
    pub enhanced_dependencies: String,
    pub misc: String,
}

impl From<&Sentence> for Utterance {
    fn from(sentence: &Sentence) -> Self {
        Self {
            id: sentence.id.clone(),
            text: sentence.text.clone(),
            tokens: sentence.tree.tokens().to_vec(),
            conllu: Vec::new(),
        }
    }
}

impl Utterance {
    pub(super) fn of_spaced_tokens(id: String, text: String) -> Self {
        let token = |form| Token {
            form: Symbol::new(form),
            lemma: Symbol::default(),
            tag: Symbol::default(),
            space_before: true,
        };
        Self { id, tokens: text.split(' ').map(token).collect(), text, conllu: Vec::new() }
    }

    pub(super) fn untagged(mut self) -> Self {
        self.tokens.iter_mut().for_each(|token| token.tag = Symbol::default());
        self
    }

    /// Takes the spaces from the text, as far as the tokens spell it.
    pub(super) fn reconcile_spaces(&mut self) {
        let mut rest = self.text.as_str();
        for token in &mut self.tokens {
            let Some(after) = rest.trim_start().strip_prefix(token.form.as_str()) else { return };
            token.space_before = rest.starts_with(' ') || rest.len() == self.text.len();
            rest = after;
        }
    }
}
