//! What a query can ask of one node.

use std::iter;

use regex_automata::meta::Regex;

use super::{graph::Layer, run::Run};
use crate::{
    Symbol,
    analysis::AnyCategory,
    gcg,
    grammar::{self, Category, Feature, Shape, Slot},
    notes::Mark,
    problem::ProblemKind,
    treebank::{Node, NodeId, Token, Tree, conllu::rows::has_field, penn::basic_label},
};

#[derive(Clone, Debug)]
pub(super) enum Text {
    Any,
    Exactly(Symbol),
    Regex(Regex),
    /// `@`: the text has to match a label without its annotations.
    Basic(Box<Self>),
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
    /// What the text means in each grammar that can read it.
    Category(Option<Category>, Option<gcg::Category>),
    CategoryText(Regex),
    Rule(Text),
    Dependency(Text),
    /// Of one kind, or of any.
    Problem(Option<ProblemKind>),
    Note(Option<Mark>),
    Root,
}

impl Text {
    fn matches(&self, text: &str) -> bool {
        match self {
            Self::Any => true,
            Self::Exactly(wanted) => wanted.as_str() == text,
            Self::Regex(regex) => regex.is_match(text),
            Self::Basic(wanted) => basic_forms(text).any(|form| wanted.matches(form)),
        }
    }

    fn memory(&self) -> usize {
        match self {
            Self::Any | Self::Exactly(_) => 0,
            Self::Regex(regex) => regex.memory_usage(),
            Self::Basic(text) => text.memory(),
        }
    }
}

/// What a label can stand for under `@`. A relation's subtypes may stay: `comp:aux@tense` is also a `comp:aux`.
pub(super) fn basic_forms(label: &str) -> impl Iterator<Item = &str> {
    let basic = basic_label(label);
    let has_subtypes = label[basic.len()..].starts_with([':', '@']);
    let longer = has_subtypes.then(|| [label.split('@').next().unwrap_or(label), label]);
    iter::once(basic).chain(longer.into_iter().flatten())
}

/// What `~a` compares.
#[derive(PartialEq)]
pub(super) enum NodeLabel {
    Text(&'static str),
    Category(AnyCategory),
}

/// A source node's label or form, a step's category, or a dependency's label.
pub(super) fn label(run: &Run<'_>, index: usize) -> Option<NodeLabel> {
    let (candidate, tree) = (run.candidate, run.candidate.tree());
    Some(match run.layer {
        Layer::Source => {
            let node = &tree[tree.ids().nth(index)?];
            NodeLabel::Text(
                node.word().map_or(node.label(), |word| tree.tokens()[word].form.as_str()),
            )
        }
        Layer::Derivation => {
            NodeLabel::Category(candidate.analysis?.any_category(grammar::NodeId::new(index)))
        }
        Layer::Dependencies => NodeLabel::Text(candidate.dependencies[index].label.as_str()),
    })
}

impl Test {
    /// The tree that the test belongs to. The highest among a pattern's tests is the one it runs on.
    pub fn layer(&self) -> Layer {
        match self {
            Self::Dependency(_) => Layer::Dependencies,
            Self::Category(..) | Self::CategoryText(_) | Self::Rule(_) => Layer::Derivation,
            _ => Layer::Source,
        }
    }

    /// The bytes that its regular expressions take.
    pub fn memory(&self) -> usize {
        match self {
            Self::Label(text, features) => {
                text.memory() + features.iter().map(|feature| feature.value.memory()).sum::<usize>()
            }
            Self::Word(text)
            | Self::Lemma(text)
            | Self::Tag(text)
            | Self::Rule(text)
            | Self::Dependency(text) => text.memory(),
            Self::CategoryText(regex) => regex.memory_usage(),
            Self::Category(..) | Self::Problem(_) | Self::Note(_) | Self::Root => 0,
        }
    }

    /// The test under `@`. Only labels have annotations to leave out.
    pub fn on_basic_label(self) -> Self {
        match self {
            Self::Label(Text::Any, _) => self,
            Self::Label(text, features) => Self::Label(Text::Basic(text.into()), features),
            Self::Dependency(text) => Self::Dependency(Text::Basic(text.into())),
            _ => self,
        }
    }

    pub fn holds(&self, run: &Run<'_>, index: usize) -> bool {
        let (candidate, layer, vertex) = (run.candidate, run.layer, &run.vertices[index]);
        let token = || vertex.word.map(|word| &candidate.tree().tokens()[word]);
        let step = || {
            let analysis = candidate.analysis?;
            let step = match layer {
                Layer::Dependencies => analysis.leaves().nth(index)?,
                Layer::Source | Layer::Derivation => grammar::NodeId::new(index),
            };
            Some((analysis, step))
        };
        let category = || step().map(|(analysis, step)| analysis.any_category(step));
        match self {
            Self::Label(text, features) => {
                let fits = |node: &Node| is_such_a_phrase(text, features, node);
                self.holds_of_word(token()) || any_source_node(run, index, fits)
            }
            Self::Word(_) | Self::Lemma(_) | Self::Tag(_) => self.holds_of_word(token()),
            Self::Category(in_ccg, in_gcg) => category().is_some_and(|category| match category {
                AnyCategory::Ccg(category) => in_ccg.is_some_and(|pattern| fits(pattern, category)),
                AnyCategory::Gcg(category) => {
                    *in_gcg == Some(category) || in_ccg.is_some_and(is_wildcard)
                }
            }),
            Self::CategoryText(regex) => category().is_some_and(|category| {
                let spellings = [category.without_features(), category];
                spellings.iter().any(|category| regex.is_match(&category.to_string()))
            }),
            Self::Rule(text) => {
                step().is_some_and(|(analysis, step)| text.matches(&analysis.rule(step)))
            }
            Self::Dependency(text) => text.matches(candidate.dependencies[index].label.as_str()),
            Self::Problem(kind) => candidate.problems.iter().any(|problem| {
                let span = problem.span;
                let is_here =
                    span == vertex.span || (layer == Layer::Dependencies && span.from == index);
                is_here && kind.is_none_or(|kind| kind == problem.kind)
            }),
            Self::Root => vertex.parent.is_none(),
            Self::Note(mark) => {
                let note = || candidate.notes.get(&candidate.sentence.id);
                vertex.parent.is_none()
                    && note().is_some_and(|note| mark.is_none() || note.mark == *mark)
            }
        }
    }
}

/// The tests that need only a source tree.
impl Test {
    pub fn holds_in_source(&self, tree: &Tree, id: NodeId) -> bool {
        match self {
            Self::Root => id == tree.root(),
            Self::Label(text, features) if is_such_a_phrase(text, features, &tree[id]) => true,
            _ => self.holds_of_word(tree[id].word().map(|word| &tree.tokens()[word])),
        }
    }

    /// Whether it holds of a node by that node's word, or by its having none.
    fn holds_of_word(&self, token: Option<&Token>) -> bool {
        let Some(token) = token else {
            return matches!(self, Self::Label(Text::Any, features) if features.is_empty());
        };
        match self {
            Self::Label(text, features) => features.is_empty() && text.matches(&token.form),
            Self::Word(text) => {
                text.matches(&token.form) || text.matches(&token.form.as_str().to_lowercase())
            }
            Self::Lemma(text) => text.matches(&token.lemma),
            Self::Tag(Text::Exactly(tag)) if *tag == token.tag => true,
            Self::Tag(Text::Exactly(fields)) => fields.split(':').all(|field| {
                has_field(&token.tag, field)
                    || token.tag.split([':', '.']).any(|given| given == field)
            }),
            Self::Tag(text) => text.matches(&token.tag),
            _ => false,
        }
    }
}

fn is_such_a_phrase(text: &Text, features: &[FeatureTest], node: &Node) -> bool {
    node.word().is_none()
        && text.matches(node.label())
        && features.iter().all(|feature| feature.holds(node))
}

fn is_wildcard(pattern: Category) -> bool {
    matches!(pattern.shape(), Shape::Atom { name, .. } if name.chars().all(|c| c == '_'))
}

/// Whether one of the source nodes that a vertex stands for fits: itself, those with its words, or
/// those that its word heads.
fn any_source_node(run: &Run<'_>, index: usize, fits: impl Fn(&Node) -> bool) -> bool {
    let (tree, vertex) = (run.candidate.tree(), &run.vertices[index]);
    match run.layer {
        Layer::Source => tree.ids().nth(index).is_some_and(|id| fits(&tree[id])),
        Layer::Derivation => tree.ids().any(|id| tree[id].span() == vertex.span && fits(&tree[id])),
        Layer::Dependencies => {
            let heads = |id| run.candidate.head_word(id) == index;
            tree.ids().any(|id| tree[id].span().covers(vertex.span) && fits(&tree[id]) && heads(id))
        }
    }
}

impl FeatureTest {
    pub fn holds(&self, node: &Node) -> bool {
        let fits = |value: &str| {
            self.value.matches(value)
                || match value.split_once('(') {
                    // `a` also stands for `a(b)`, since a treebank's releases differ in such details.
                    Some((stem, _)) => self.value.matches(stem),
                    // Any one of several values will do, as in `PronType=Int,Rel`.
                    None => {
                        value.contains(',') && value.split(',').any(|one| self.value.matches(one))
                    }
                }
        };
        let mut features = node.features().iter();
        let is_present = features
            .any(|(name, value)| self.name.is_none_or(|wanted| wanted == *name) && fits(value));
        is_present != self.is_negated
    }
}

/// Whether a category fits a pattern, in which `_` is any category and features may be left out.
fn fits(pattern: Category, category: Category) -> bool {
    match (pattern.shape(), category.shape()) {
        _ if pattern == category || is_wildcard(pattern) => true,
        (Shape::Atom { name: wanted_name, features: wanted }, Shape::Atom { name, features }) => {
            let fits = |pair: (&Feature, &Feature)| match pair {
                // Dots part the values of a feature that has several.
                (Feature::Value(wanted), Feature::Value(found)) => {
                    wanted == found || found.split('.').any(|one| *wanted == one)
                }
                (Feature::Value(_), _) => false,
                _ => true,
            };
            wanted_name == name
                && wanted.len() <= features.len()
                && iter::zip(wanted, features).all(fits)
        }
        (Shape::Functor { result: wanted_result, .. }, Shape::Functor { result, .. }) => {
            pattern.modality() == category.modality()
                && pattern.slots().len() == category.slots().len()
                && fits(*wanted_result, *result)
                && slots_fit(pattern.slots(), category.slots())
        }
        _ => false,
    }
}

/// Whether each pattern can have a slot to itself: a bipartite matching, by augmenting paths.
fn slots_fit(patterns: &[Slot], slots: &[Slot]) -> bool {
    let slots_that_fit = |pattern: &Slot| {
        let fitting = |&at: &usize| {
            pattern.slash == slots[at].slash && fits(pattern.category, slots[at].category)
        };
        (0..slots.len()).filter(fitting).collect()
    };
    let choices: Vec<Vec<_>> = patterns.iter().map(slots_that_fit).collect();
    let mut holders = vec![None; slots.len()];
    (0..patterns.len())
        .all(|pattern| assign_slot(pattern, &choices, &mut holders, &mut vec![false; slots.len()]))
}

/// Gives `pattern` one of its choices, moving the pattern that holds it to another if need be.
///
/// `choices` are by pattern, and `holders` and `tried` by slot.
fn assign_slot(
    pattern: usize,
    choices: &[Vec<usize>],
    holders: &mut [Option<usize>],
    tried: &mut [bool],
) -> bool {
    for &slot in &choices[pattern] {
        if tried[slot] {
            continue;
        }
        tried[slot] = true;
        if holders[slot].is_none_or(|holder| assign_slot(holder, choices, holders, tried)) {
            holders[slot] = Some(pattern);
            return true;
        }
    }
    false
}
