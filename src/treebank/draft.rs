//! A tree that can be changed, and then becomes a [`Tree`] again.

use super::{
    NodeId, Sentence, Token, Tree,
    builder::{Malformed, TreeBuilder},
    skladnica,
};
use crate::Symbol;

/// A phrase with all that is under it, or a word.
#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    pub label: Symbol,
    pub features: Vec<(Symbol, Symbol)>,
    pub is_head: bool,
    pub children: Vec<Self>,
    pub token: Option<Token>,
}

impl Draft {
    /// A phrase that has no children yet.
    pub fn phrase(label: &str) -> Self {
        Self { label: Symbol::new(label), ..Self::default() }
    }

    /// One node of a tree, without its children.
    pub fn node(tree: &Tree, id: NodeId) -> Self {
        let node = &tree[id];
        Self {
            label: node.label,
            features: node.features().to_vec(),
            is_head: node.is_marked_head,
            children: Vec::new(),
            token: node.word().map(|word| tree.tokens[word]),
        }
    }

    /// The whole tree, after `change` has seen each node with its children.
    pub fn changed(tree: &Tree, change: &impl Fn(NodeId, &mut Self)) -> Self {
        Self::subtree(tree, tree.root(), change)
    }

    pub fn subtree(tree: &Tree, id: NodeId, change: &impl Fn(NodeId, &mut Self)) -> Self {
        let children = tree.children(id).map(|child| Self::subtree(tree, child, change)).collect();
        let mut draft = Self { children, ..Self::node(tree, id) };
        change(id, &mut draft);
        draft
    }

    pub fn feature(&self, name: &str) -> Option<Symbol> {
        self.features.iter().find(|(given, _)| *given == name).map(|&(_, value)| value)
    }

    /// Gives a feature a value, or takes it away.
    pub fn set_feature(&mut self, name: Symbol, value: Option<Symbol>) {
        let at = self.features.iter().position(|&(given, _)| given == name);
        match (at, value) {
            (Some(at), Some(value)) => self.features[at].1 = value,
            (Some(at), None) => drop(self.features.remove(at)),
            (None, value) => self.features.extend(value.map(|value| (name, value))),
        }
    }

    /// A sentence of these phrases, with no id, that is normalised as one read from a file is.
    pub fn to_sentence(&self) -> Result<Sentence, Malformed> {
        let mut builder = TreeBuilder::new(&skladnica::SPELLING);
        self.build(&mut builder)?;
        Ok(builder.finish("", "", ""))
    }

    fn build(&self, builder: &mut TreeBuilder) -> Result<NodeId, Malformed> {
        if let Some(token) = self.token {
            return builder.word(token.tidied());
        }
        let features = self.features.iter().map(|(name, value)| (name.as_str(), value.as_str()));
        let id = builder.open(&self.label, features)?;
        for child in &self.children {
            let built = child.build(builder)?;
            if child.is_head {
                builder.mark_head(built);
            }
        }
        builder.close(id).map(|()| id)
    }
}

impl Sentence {
    /// The same sentence under another tree.
    pub(crate) fn with_tree(&self, tree: Tree) -> Self {
        Self { tree, ..self.clone() }
    }
}
