//! The words that a parser is given.

use crate::{
    Symbol,
    treebank::{Sentence, Token, conllu::rows},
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
    /// Whether its tags are those of UPOS and FEATS, and not of XPOS.
    pub has_universal_tags: bool,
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

/// The columns of a token's line that a parser may not fill.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct OtherColumns {
    pub universal_tag: String,
    pub own_tag: String,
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
            has_universal_tags: sentence.tree.graph().is_some(),
            ..Self::default()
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
        Self { id, tokens: text.split(' ').map(token).collect(), text, ..Self::default() }
    }

    /// For a model of Universal Dependencies.
    pub(super) fn with_universal_tags(mut self) -> Self {
        let words = self.conllu.iter().filter_map(|line| {
            if let ConlluLine::Word(columns) = line { Some(columns) } else { None }
        });
        for (token, given) in self.tokens.iter_mut().zip(words) {
            token.tag = if given.universal_tag.is_empty() {
                Symbol::default()
            } else {
                Symbol::new(&rows::tag(&given.universal_tag, &given.features))
            };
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
