//! The words that a parser is given.

use crate::{
    Span, Symbol,
    convert::Scheme,
    treebank::{Sentence, Token, conllu::Rows},
};

/// Words to be parsed. Unlike a sentence of a treebank, they have no tree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Utterance {
    pub id: String,
    pub text: String,
    /// An empty tag or lemma is for the parser to guess.
    pub tokens: Vec<Token>,
    /// The words of each token that stands for several, such as *zum*, and that token's form.
    pub contractions: Vec<(Span, Symbol)>,
    /// The CoNLL-U that it was read from, so that it can be written back.
    pub rows: Option<Rows>,
    /// By word, the tag that those rows give in UPOS and FEATS.
    pub universal_tags: Vec<Symbol>,
    /// Whether its tokens' tags are of that kind, and not of XPOS.
    pub has_universal_tags: bool,
}

impl From<&Sentence> for Utterance {
    fn from(sentence: &Sentence) -> Self {
        Self {
            id: sentence.id.clone(),
            text: sentence.text.clone(),
            tokens: sentence.tree.tokens().to_vec(),
            has_universal_tags: Scheme::of(&sentence.tree).parser.has_universal_tags,
            ..Self::default()
        }
    }
}

impl Utterance {
    pub(super) fn of_spaced_tokens(id: String, text: String) -> Self {
        let token = |form| Token::of_text(form, true);
        Self { id, tokens: text.split(' ').map(token).collect(), text, ..Self::default() }
    }

    /// For a model of Universal Dependencies.
    pub(super) fn with_universal_tags(mut self) -> Self {
        for (token, &tag) in self.tokens.iter_mut().zip(&self.universal_tags) {
            token.tag = tag;
        }
        Self { has_universal_tags: true, ..self }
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
