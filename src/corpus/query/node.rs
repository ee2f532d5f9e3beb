//! What a query can ask of one node.

use std::iter;

use regex::Regex;

use super::{
    candidate::Candidate,
    graph::{Layer, Vertex},
};
use crate::{
    Symbol,
    convert::{Scheme, problem::Kind},
    corpus::notes::Mark,
    grammar::{Category, Feature, Shape, Slot},
    treebank::Node,
};

#[derive(Clone, Debug)]
pub(super) enum Text {
    Any,
    Exactly(Symbol),
    Regex(Regex),
}

/// `[value]`, `[name=value]` or `[name!=value]`
#[derive(Clone, Debug)]
pub(super) struct FeatureTest {
    pub name: Option<Symbol>,
    pub value: Text,
    pub is_negated: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Test {
    /// A phrase's label or a word's form.
    Label(Text, Vec<FeatureTest>),
    /// The form, in either case.
    Word(Text),
    Lemma(Text),
    Tag(Text),
    Category(Category),
    CategoryText(Regex),
    Rule(Text),
    Dependency(Text),
    /// Of one kind, or of any.
    Problem(Option<Kind>),
    Note(Option<Mark>),
}

impl Text {
    fn matches(&self, text: &str) -> bool {
        match self {
            Self::Any => true,
            Self::Exactly(own) => own.as_str() == text,
            Self::Regex(regex) => regex.is_match(text),
        }
    }
}

impl Test {
    /// The tree that the test belongs to. The highest among a pattern's tests is the one it runs on.
    pub fn layer(&self) -> Layer {
        match self {
            Self::Dependency(_) => Layer::Dependencies,
            Self::Category(_) | Self::CategoryText(_) | Self::Rule(_) => Layer::Derivation,
            _ => Layer::Source,
        }
    }

    pub fn holds(
        &self,
        candidate: &Candidate<'_>,
        layer: Layer,
        index: usize,
        vertex: Vertex,
    ) -> bool {
        let token = vertex.word.map(|word| &candidate.document.tree().tokens()[word]);
        let derivation = candidate.document.derivation();
        let step = || match layer {
            Layer::Dependencies => derivation.leaves().nth(index).map(|id| &derivation[id]),
            Layer::Source | Layer::Derivation => {
                derivation.ids().nth(index).map(|id| &derivation[id])
            }
        };
        match self {
            Self::Label(text, features) => {
                let fits = |node: &Node| {
                    node.word().is_none()
                        && text.matches(node.label())
                        && features.iter().all(|it| it.holds(node))
                };
                (features.is_empty()
                    && token.map_or(matches!(text, Text::Any), |it| text.matches(&it.form)))
                    || any_source_node(candidate, layer, index, vertex, fits)
            }
            Self::Word(text) => token
                .is_some_and(|it| text.matches(&it.form) || text.matches(&it.form.to_lowercase())),
            Self::Lemma(text) => token.is_some_and(|it| text.matches(&it.lemma)),
            Self::Tag(Text::Exactly(fields)) => token.is_some_and(|it| {
                fields.split(':').all(|field| it.tag.split([':', '.']).any(|own| own == field))
            }),
            Self::Tag(text) => token.is_some_and(|it| text.matches(&it.tag)),
            Self::Category(pattern) => step().is_some_and(|it| fits(*pattern, it.category())),
            Self::CategoryText(regex) => step().is_some_and(|it| {
                [it.category().without_features(), it.category()]
                    .iter()
                    .any(|it| regex.is_match(&it.to_string()))
            }),
            Self::Rule(text) => step().is_some_and(|it| text.matches(&it.rule().to_string())),
            Self::Dependency(text) => text.matches(candidate.document.heads[index].label.as_str()),
            Self::Problem(kind) => candidate.problems.iter().any(|problem| {
                let span = problem.span;
                let is_here =
                    span == vertex.span || (layer == Layer::Dependencies && span.from == index);
                is_here && kind.is_none_or(|kind| kind == problem.kind)
            }),
            Self::Note(mark) => {
                let note = || candidate.notes.get(&candidate.document.sentence.id);
                vertex.parent.is_none()
                    && note().is_some_and(|note| mark.is_none() || note.mark == *mark)
            }
        }
    }
}

/// Whether one of the source nodes that a vertex stands for fits: itself, those with its words, or
/// those that its word heads.
fn any_source_node(
    candidate: &Candidate<'_>,
    layer: Layer,
    index: usize,
    vertex: Vertex,
    fits: impl Fn(&Node) -> bool,
) -> bool {
    let tree = candidate.document.tree();
    match layer {
        Layer::Source => tree.ids().nth(index).is_some_and(|id| fits(&tree[id])),
        Layer::Derivation => tree.ids().any(|id| tree[id].span() == vertex.span && fits(&tree[id])),
        Layer::Dependencies => {
            let heads = |id| Scheme::of(tree).head_word(tree, id) == index;
            tree.ids().any(|id| tree[id].span().covers(vertex.span) && fits(&tree[id]) && heads(id))
        }
    }
}

impl FeatureTest {
    fn holds(&self, node: &Node) -> bool {
        // `a` also stands for `a(b)`, since a treebank's releases differ in such details.
        let fits = |value: &str| {
            self.value.matches(value)
                || value.split_once('(').is_some_and(|(own, _)| self.value.matches(own))
        };
        let mut features = node.features().iter();
        features.any(|(name, value)| self.name.is_none_or(|own| own == *name) && fits(value))
            != self.is_negated
    }
}

/// Whether a category fits a pattern, in which `_` is any category and features may be left out.
fn fits(pattern: Category, category: Category) -> bool {
    match (pattern.shape(), category.shape()) {
        _ if pattern == category => true,
        (Shape::Atom { name, .. }, _) if name.chars().all(|c| c == '_') => true,
        (Shape::Atom { name, features }, Shape::Atom { name: own_name, features: own }) => {
            let fits = |(wanted, own): (&Feature, &Feature)| {
                !matches!(wanted, Feature::Value(_)) || wanted == own
            };
            name == own_name && features.len() <= own.len() && iter::zip(features, own).all(fits)
        }
        (
            Shape::Functor { result, slots, modality },
            Shape::Functor { result: own_result, slots: own, modality: own_modality },
        ) => {
            modality == own_modality
                && slots.len() == own.len()
                && fits(*result, *own_result)
                && slots_fit(slots, own)
        }
        _ => false,
    }
}

/// Whether each pattern can have a slot to itself: a bipartite matching, by augmenting paths.
fn slots_fit(patterns: &[Slot], slots: &[Slot]) -> bool {
    fn seat(
        pattern: usize,
        wants: &[Vec<usize>],
        seated: &mut [Option<usize>],
        tried: &mut [bool],
    ) -> bool {
        wants[pattern].iter().any(|&slot| {
            let is_free = !std::mem::replace(&mut tried[slot], true)
                && seated[slot].is_none_or(|other| seat(other, wants, seated, tried));
            if is_free {
                seated[slot] = Some(pattern);
            }
            is_free
        })
    }
    let wanted = |pattern: &Slot| {
        let fitting = |&at: &usize| {
            pattern.slash == slots[at].slash && fits(pattern.category, slots[at].category)
        };
        (0..slots.len()).filter(fitting).collect()
    };
    let wants: Vec<Vec<_>> = patterns.iter().map(wanted).collect();
    let mut seated = vec![None; slots.len()];
    (0..patterns.len())
        .all(|pattern| seat(pattern, &wants, &mut seated, &mut vec![false; slots.len()]))
}
