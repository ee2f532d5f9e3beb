//! The words that a parser is given.

use crate::treebank::{Sentence, Token, spaced};

/// Words to be parsed. Unlike a sentence of a treebank, they have no tree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Utterance {
    pub id: String,
    pub text: String,
    /// An empty tag or lemma is for the parser to guess.
    pub tokens: Vec<Token>,
}

impl From<&Sentence> for Utterance {
    fn from(sentence: &Sentence) -> Self {
        Self {
            id: sentence.id.clone(),
            text: sentence.text.clone(),
            tokens: sentence.tree.tokens().to_vec(),
        }
    }
}

impl Utterance {
    /// Takes the spaces from the text if there is one, and else makes the text of the tokens.
    pub(super) fn reconcile_spaces(&mut self) {
        if self.text.is_empty() {
            self.text = spaced(&self.tokens);
        }
        let mut rest = self.text.as_str();
        for token in &mut self.tokens {
            let Some(after) = rest.trim_start().strip_prefix(token.form.as_str()) else { return };
            token.space_before = rest.starts_with(' ') || rest.len() == self.text.len();
            rest = after;
        }
    }
}
