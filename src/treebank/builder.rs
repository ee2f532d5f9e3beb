//! Builds trees for every reader, so that all of them normalise and refuse alike.

use super::{
    Annotation, Node, NodeId, Provenance, Sentence, Spelling, Token, Tree, features::Features,
};
use crate::{Limit, Span, Symbol, limits, text::tidy};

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

/// A tree's nodes, which come top-down and left to right. Nothing is checked here.
#[derive(Default)]
pub(super) struct Nodes {
    all: Vec<Node>,
    open: Vec<NodeId>,
    words: u32,
}

impl Nodes {
    pub fn with_capacity(nodes: usize) -> Self {
        Self { all: Vec::with_capacity(nodes), ..Self::default() }
    }

    pub fn open(&mut self, label: Symbol, features: Features) -> NodeId {
        let id = self.next_id();
        let parent = self.open.last().copied().unwrap_or(id);
        let words = [self.words; 2];
        self.all.push(Node { label, features, is_marked_head: false, words, parent, end: id });
        self.open.push(id);
        id
    }

    pub fn close(&mut self, id: NodeId) {
        self.open.pop();
        self.all[id.index()].end = self.next_id();
        self.all[id.index()].words[1] = self.words;
    }

    pub fn word(&mut self) -> NodeId {
        let id = self.open(Symbol::default(), Features::default());
        self.words += 1;
        self.close(id);
        id
    }

    pub fn mark_head(&mut self, id: NodeId) {
        self.all[id.index()].is_marked_head = true;
    }

    pub fn finish(self) -> Box<[Node]> {
        self.all.into()
    }

    fn next_id(&self) -> NodeId {
        let count = u32::try_from(self.all.len());
        NodeId(count.expect("the limits on tokens and nesting bound a tree's size"))
    }
}

/// Takes a tree's nodes top-down and left to right, with its tokens.
pub(super) struct TreeBuilder {
    spelling: &'static Spelling,
    nodes: Nodes,
    pub tokens: Vec<Token>,
    pub nesting: Limit,
}

impl TreeBuilder {
    pub fn new(spelling: &'static Spelling) -> Self {
        Self { spelling, nodes: Nodes::default(), tokens: Vec::new(), nesting: limits::NESTING }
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
        self.nesting.check(self.nodes.open.len() + 1)?;
        Ok(self.nodes.open(label, features))
    }

    /// Tells whether the phrase has words.
    pub fn close_even_if_empty(&mut self, id: NodeId) -> bool {
        self.nodes.close(id);
        self.nodes.all[id.index()].has_words()
    }

    pub fn set_features(&mut self, id: NodeId, features: Features) {
        self.nodes.all[id.index()].features = features;
    }

    pub fn close(&mut self, id: NodeId) -> Result<(), Malformed> {
        if self.close_even_if_empty(id) {
            Ok(())
        } else {
            Err(Malformed::NoChildren(self.nodes.all[id.index()].label))
        }
    }

    pub fn word(&mut self, token: Token) -> Result<NodeId, Malformed> {
        limits::TOKENS.check(self.tokens.len() + 1)?;
        if token.form.is_empty() {
            return Err(Malformed::NoForm);
        }
        let space_before = token.space_before || self.tokens.is_empty();
        self.tokens.push(Token { space_before, ..token });
        Ok(self.nodes.word())
    }

    pub fn mark_head(&mut self, id: NodeId) {
        self.nodes.mark_head(id);
    }

    pub fn finish(self, id: &str, text: &str, translation: &str) -> Sentence {
        let tree = Tree {
            nodes: self.nodes.finish().into(),
            tokens: self.tokens.into(),
            annotation: Annotation::Phrases,
            stated: None,
        };
        Sentence::of_tree(tree, id, text, translation)
    }
}

impl Sentence {
    /// Without a text of its own, it gets that of its tokens.
    pub(super) fn of_tree(tree: Tree, id: &str, text: &str, translation: &str) -> Self {
        Self {
            id: tidy(id).into_owned(),
            text: given(text).unwrap_or_else(|| tree.text(Span::new(0, tree.tokens.len()))),
            translation: given(translation),
            glosses: None,
            provenance: Provenance::default(),
            tree,
        }
    }

    pub(super) fn with_glosses(self, glosses: &str) -> Self {
        Self { glosses: given(glosses), ..self }
    }
}

/// The text made tidy, unless nothing is left of it.
pub(super) fn given(text: &str) -> Option<String> {
    Some(tidy(text).into_owned()).filter(|text| !text.is_empty())
}
