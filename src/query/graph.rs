//! The three trees that a query can run over, in one shape.

use super::{HeadChild, candidate::Candidate};
use crate::{
    Span,
    treebank::{NodeId, Tree},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Layer {
    Source,
    Derivation,
    Dependencies,
}

/// A node, numbered as in its own tree. A dependency's number is its word's.
#[derive(Clone, Copy, Default)]
pub(super) struct Vertex {
    pub parent: Option<usize>,
    /// How many sisters come before it.
    pub place: usize,
    /// How many children it has.
    pub children: usize,
    pub span: Span,
    /// Whether it is its parent's head, or in a derivation the functor.
    pub is_head: bool,
    /// Its word, if it is one.
    pub word: Option<usize>,
}

impl Layer {
    pub fn vertices(self, candidate: &Candidate<'_>) -> Vec<Vertex> {
        match self {
            Self::Source => source_vertices(candidate.tree(), candidate.head_child),
            Self::Derivation => {
                let Some(analysis) = candidate.analysis else { return Vec::new() };
                let mut vertices = Vec::<Vertex>::new();
                for id in analysis.nodes() {
                    let step = analysis.step(id);
                    for (place, &child) in step.children.iter().enumerate() {
                        vertices[child.index()].place = place;
                        vertices[child.index()].parent = Some(id.index());
                        vertices[child.index()].is_head =
                            step.functor.is_none_or(|functor| functor == child);
                    }
                    let word = step.is_word().then_some(step.span.from);
                    let (children, span) = (step.children.len(), step.span);
                    vertices.push(Vertex { children, span, word, ..Vertex::default() });
                }
                vertices
            }
            // These are the content tree's unless the sentence has a problem, and they cost no reduction.
            Self::Dependencies => {
                let vertices = candidate.dependencies.iter().map(|dependency| Vertex {
                    parent: dependency.head,
                    span: Span::word(dependency.dependent),
                    word: Some(dependency.dependent),
                    ..Vertex::default()
                });
                with_places(vertices.collect())
            }
        }
    }
}

pub(super) fn source_vertices(tree: &Tree, head_child: HeadChild) -> Vec<Vertex> {
    let vertex = |id| Vertex {
        parent: tree.parent(id).map(NodeId::index),
        span: tree[id].span(),
        word: tree[id].word(),
        ..Vertex::default()
    };
    let mut vertices = with_places(tree.ids().map(vertex).collect());
    for head in tree.ids().filter_map(|id| head_child(tree, id)) {
        vertices[head.index()].is_head = true;
    }
    vertices
}

/// Counts each vertex's children and earlier sisters. Sisters have to come from left to right.
fn with_places(mut vertices: Vec<Vertex>) -> Vec<Vertex> {
    for node in 0..vertices.len() {
        if let Some(parent) = vertices[node].parent {
            vertices[node].place = vertices[parent].children;
            vertices[parent].children += 1;
        }
    }
    vertices
}
