//! Makes a derivation's steps by the rules, and keeps all that a [`Conversion`] tells of them.
//!
//! A scheme decides on the steps. It gives them from left to right and bottom-up, so for *Ola śpi* it
//! calls `word` twice, has the `builder` apply the second to the first, and `record`s that step's source.

use super::{
    Conversion, ConvertError, Links,
    decisions::{Attachment, Decision, Decisions},
};
use crate::{
    grammar::{Builder, NodeId},
    limits,
    semantics::{Analysis, Dependency, Word, entry::Entry},
    treebank::{self, Tree},
};

pub(super) type Derived = Result<NodeId, ConvertError>;

pub(super) struct Recorder<'a> {
    tree: &'a Tree,
    pub builder: Builder,
    words: Vec<(Word, Entry)>,
    changes: Vec<(NodeId, Entry)>,
    pub links: Links,
    pub decisions: Decisions,
    /// How many variables the sentence's term binds so far.
    variables: usize,
}

impl<'a> Recorder<'a> {
    /// Each node of the tree has the `usual` decision until it gets its own.
    pub fn new(tree: &'a Tree, usual: Option<Decision>) -> Self {
        let words = tree.tokens().len();
        Self {
            tree,
            builder: Builder::default(),
            words: Vec::with_capacity(words),
            changes: Vec::new(),
            links: Links::new(tree),
            decisions: Decisions {
                roles: vec![usual; tree.ids().len()],
                attachments: Vec::with_capacity(2 * words),
            },
            variables: 0,
        }
    }

    pub fn word(&mut self, index: usize, entry: Entry, source: treebank::NodeId) -> Derived {
        self.bind(entry.category.arity())?;
        self.record(source, None);
        let node = self.builder.word(entry.category);
        self.words.push((Word { index, form: self.tree.tokens()[index].form }, entry));
        Ok(node)
    }

    /// Makes the newest constituent a `modifier`, by `TC`.
    pub fn change_type(&mut self, modifier: Entry, source: treebank::NodeId) -> Derived {
        self.bind(modifier.category.arity())?;
        let node = self.builder.change_type(modifier.category)?;
        self.record(source, None);
        self.changes.push((node, modifier));
        Ok(node)
    }

    /// Whether `TC` made this node, which is the newest.
    pub fn is_type_changed(&self, node: NodeId) -> bool {
        self.changes.last().is_some_and(|(changed, _)| *changed == node)
    }

    /// Records where the derivation's newest node comes from.
    pub fn record(&mut self, source: treebank::NodeId, attachment: Option<Attachment>) {
        self.links.push_source(source);
        self.decisions.attachments.push(attachment);
    }

    /// Counts more variables of the sentence's term against their limit.
    pub fn bind(&mut self, variables: usize) -> Result<(), ConvertError> {
        limits::ARGUMENTS.check(variables)?;
        self.variables += variables;
        Ok(limits::TERM.check(self.variables)?)
    }

    pub fn finish(self, source_dependencies: Vec<Dependency>) -> Result<Conversion, ConvertError> {
        Ok(Conversion {
            analysis: Analysis::new(self.builder.finish()?, self.words, self.changes),
            links: self.links,
            source_dependencies,
            decisions: Some(self.decisions),
        })
    }
}
