//! Builds trees for every reader, so that all of them normalise and refuse alike.

use super::{
    Annotation, Node, NodeId, Provenance, Sentence, Spelling, Token, Tree, features::Features,
};
use crate::{Limit, Symbol, limits, text::tidy};

/// Why a tree cannot be built.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Malformed {
    #[error("the tree is {0}")]
    TooLarge(#[from] Limit),
    #[error("a phrase has no label")]
    NoLabel,
    #[error("a word is empty")]
    NoForm,
    #[error("the phrase `{0}` has nothing under it")]
    NoChildren(Symbol),
    /// Rows of CoNLL-U that make no tree.
    #[error("{0}")]
    Rows(String),
}

/// A word as a file gives it.
pub(super) struct RawToken<'a> {
    pub form: &'a str,
    pub lemma: &'a str,
    pub tag: &'a str,
    pub space_before: bool,
}

/// Takes a tree's nodes top-down and left to right.
pub(super) struct TreeBuilder {
    spelling: &'static Spelling,
    nodes: Vec<Node>,
    tokens: Vec<Token>,
    open: Vec<NodeId>,
    pub nesting: Limit,
}

impl TreeBuilder {
    pub fn new(spelling: &'static Spelling) -> Self {
        Self {
            spelling,
            nodes: Vec::new(),
            tokens: Vec::new(),
            open: Vec::new(),
            nesting: limits::NESTING,
        }
    }

    /// Starts a phrase, whose children follow up to `close`.
    pub fn open<N: AsRef<str>, V: AsRef<str>>(
        &mut self,
        label: &str,
        features: impl IntoIterator<Item = (N, V)>,
    ) -> Result<NodeId, Malformed> {
        let label = Symbol::new(&tidy(label));
        if label.is_empty() {
            return Err(Malformed::NoLabel);
        }
        self.open_with(label, Features::new(&label, features, self.spelling))
    }

    /// The same, for a label that is known to be tidy.
    pub fn open_with(&mut self, label: Symbol, features: Features) -> Result<NodeId, Malformed> {
        self.nesting.check(self.open.len() + 1)?;
        let id = self.push(label, features);
        self.open.push(id);
        Ok(id)
    }

    /// Tells whether the phrase has words.
    pub fn close_even_if_empty(&mut self, id: NodeId) -> bool {
        self.open.pop();
        self.seal(id);
        !self.nodes[id.index()].span().words().is_empty()
    }

    pub fn set_features(&mut self, id: NodeId, features: Features) {
        self.nodes[id.index()].features = features;
    }

    pub fn tokens_mut(&mut self) -> &mut [Token] {
        &mut self.tokens
    }

    pub fn close(&mut self, id: NodeId) -> Result<(), Malformed> {
        if self.close_even_if_empty(id) {
            Ok(())
        } else {
            Err(Malformed::NoChildren(self.nodes[id.index()].label))
        }
    }

    pub fn word(&mut self, raw: &RawToken<'_>) -> Result<NodeId, Malformed> {
        let [form, lemma, tag] =
            [raw.form, raw.lemma, raw.tag].map(|part| Symbol::new(&tidy(part)));
        self.token(Token { form, lemma, tag, space_before: raw.space_before })
    }

    /// The same, for a word that is known to be tidy.
    pub fn token(&mut self, token: Token) -> Result<NodeId, Malformed> {
        limits::TOKENS.check(self.tokens.len() + 1)?;
        if token.form.is_empty() {
            return Err(Malformed::NoForm);
        }
        let id = self.push(Symbol::default(), Features::default());
        let space_before = token.space_before || self.tokens.is_empty();
        self.tokens.push(Token { space_before, ..token });
        self.seal(id);
        Ok(id)
    }

    pub fn mark_head(&mut self, id: NodeId) {
        self.nodes[id.index()].is_marked_head = true;
    }

    pub fn last_token(&self) -> Option<&Token> {
        self.tokens.last()
    }

    /// The sentence. Without a text of its own, it gets that of its tokens.
    pub fn finish(self, id: &str, text: &str, translation: &str) -> Sentence {
        let tree = Tree {
            nodes: self.nodes.into(),
            tokens: self.tokens.into(),
            annotation: Annotation::Phrases,
            stated: None,
        };
        let given = |text| Some(tidy(text).into_owned()).filter(|text| !text.is_empty());
        Sentence {
            id: tidy(id).into_owned(),
            text: given(text).unwrap_or_else(|| tree.text(tree[tree.root()].span())),
            translation: given(translation),
            glosses: None,
            provenance: Provenance::default(),
            tree,
        }
    }

    fn push(&mut self, label: Symbol, features: Features) -> NodeId {
        let id = NodeId(count(&self.nodes));
        let parent = self.open.last().copied().unwrap_or(id);
        let words = [count(&self.tokens); 2];
        self.nodes.push(Node { label, features, is_marked_head: false, words, parent, end: id });
        id
    }

    fn seal(&mut self, id: NodeId) {
        self.nodes[id.index()].end = NodeId(count(&self.nodes));
        self.nodes[id.index()].words[1] = count(&self.tokens);
    }
}

fn count<T>(items: &[T]) -> u32 {
    u32::try_from(items.len()).expect("the limits on tokens and nesting bound a tree's size")
}

impl Sentence {
    pub(super) fn with_glosses(self, glosses: &str) -> Self {
        Self {
            glosses: Some(tidy(glosses).into_owned()).filter(|glosses| !glosses.is_empty()),
            ..self
        }
    }
}
