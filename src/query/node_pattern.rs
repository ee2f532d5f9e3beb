//! A query about one node of a source tree, as a rule of reannotation asks it.
//!
//! A search decides a pattern for all nodes at once. A rule asks about one node and mostly gets no
//! for an answer, so this goes from that node outwards instead.

use std::str::FromStr;

use super::{
    HeadChild, Query, QueryError,
    graph::{Layer, Vertex, source_vertices},
    logic::Logic,
    node::{Test, Text},
    parse::Economy,
    pattern::{Description, Link, Pattern},
};
use crate::{
    Symbol,
    treebank::{NodeId, Tree, penn::basic_label},
};

#[derive(Clone, Debug)]
pub(crate) struct NodePattern(Pattern);

impl FromStr for NodePattern {
    type Err = QueryError;

    fn from_str(text: &str) -> Result<Self, QueryError> {
        let Query { text, condition, names, .. } = Query::read(text, Economy::Memory)?;
        let needs_only_a_tree = |test: &&Test| !matches!(test, Test::Problem(_) | Test::Note(_));
        match condition {
            Logic::Is((Layer::Source, pattern))
                if names.is_empty() && pattern.tests().iter().all(needs_only_a_tree) =>
            {
                Ok(Self(pattern))
            }
            _ => Err(QueryError {
                query: text,
                at: 0,
                message: "a rule takes one pattern over the source tree, with no names".to_owned(),
                example: "@SBAR < @WHNP",
            }),
        }
    }
}

impl NodePattern {
    /// The bytes that its regular expressions take.
    pub fn memory(&self) -> usize {
        self.0.tests().into_iter().map(Test::memory).sum()
    }
}

/// A tree, made ready to be asked about.
pub(crate) struct IndexedTree<'a> {
    tree: &'a Tree,
    ids: Vec<NodeId>,
    vertices: Vec<Vertex>,
    /// Nearly every test is of these, and comparing two symbols takes no time.
    basic_labels: Vec<Symbol>,
}

impl<'a> IndexedTree<'a> {
    pub fn new(tree: &'a Tree, head_child: HeadChild) -> Self {
        let basic = |id| match tree[id].label() {
            label if basic_label(label).len() == label.len() => tree[id].label_symbol(),
            label => Symbol::new(basic_label(label)),
        };
        Self {
            tree,
            ids: tree.ids().collect(),
            vertices: source_vertices(tree, head_child),
            basic_labels: tree.ids().map(basic).collect(),
        }
    }

    pub fn matches(&self, pattern: &NodePattern, node: NodeId) -> bool {
        self.fits(&pattern.0, node.index())
    }

    fn fits(&self, pattern: &Pattern, node: usize) -> bool {
        let Description::Tests(tests) = &pattern.node else { return false };
        self.passes(tests, node)
            && pattern.links.iter().all(|links| links.holds(&|link| self.has(link, node)))
    }

    fn passes(&self, tests: &Logic<Test>, node: usize) -> bool {
        tests.holds(&|test| match test {
            Test::Label(Text::Basic(text), features)
                if let Text::Exactly(label) = **text
                    && self.vertices[node].word.is_none() =>
            {
                label == self.basic_labels[node]
                    && features.iter().all(|feature| feature.holds(&self.tree[self.ids[node]]))
            }
            _ => test.holds_in_source(self.tree, self.ids[node]),
        })
    }

    fn has(&self, link: &Link, node: usize) -> bool {
        let passable =
            |tests| (0..self.ids.len()).map(|node| self.passes(tests, node)).collect::<Vec<_>>();
        let path = link.path.as_ref().map(passable).unwrap_or_default();
        let under = node + 1..node + self.tree.subtree(self.ids[node]).len();
        link.relation
            .reaches(&self.vertices, &path, node, under, &|other| self.fits(&link.other, other))
    }
}
