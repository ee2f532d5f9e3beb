//! Content trees, and the dependencies that `find` and `deps` read off them (chapter 6).
//!
//! *Bardzo stary pies śpi* ("A very old dog sleeps") means `śpi₀[subj=Bardzo₂{adjunct=stary₁{adjunct=pies₀}}]`. An
//! argument's edge seeks order 0, so `find` passes both modifiers, and the subject is *pies*. A modifier seeks the
//! order below its own, so *Bardzo* depends on *stary*, and *stary* on *pies*.

use std::{cmp::Ordering, fmt, iter, ops::Deref};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Term, TermKind, Type};
use crate::Symbol;

/// A dependency's label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Label(&'static str);

impl Label {
    /// A predicate's subject.
    pub const SUBJ: Self = Self("subj");
    /// Any other argument.
    pub const COMP: Self = Self("comp");
    /// An auxiliary, a particle, or a piece of a verb form.
    pub const AUX: Self = Self("aux");
    /// A modifier.
    pub const ADJUNCT: Self = Self("adjunct");
    /// The punctuation that opens or ends a sentence.
    pub const PUNCT: Self = Self("punct");
    /// The head of a fragment that a parser could not attach.
    pub const DEP: Self = Self("dep");
    /// The sentence's main word.
    pub const ROOT: Self = Self("root");

    /// A label of any name.
    pub fn new(name: &str) -> Self {
        Self(Symbol::new(name).as_str())
    }

    /// A label whose name is static, and so needs no interning.
    pub(crate) const fn of_static(name: &'static str) -> Self {
        Self(name)
    }

    /// `nsubj` of `nsubj:pass`, and SUD's `mod` of `mod@relcl`.
    pub(crate) fn without_subtype(self) -> Self {
        Self(self.0.split([':', '@', '/']).next().unwrap_or_default())
    }

    /// Whether it is the root's label in any case, since spaCy spells that in capitals.
    pub(crate) fn is_root(self) -> bool {
        self.0.eq_ignore_ascii_case(Self::ROOT.0)
    }

    /// The label's name.
    pub fn as_str(self) -> &'static str {
        self.0
    }
}

impl Ord for Label {
    /// The subject comes first, as a reader expects.
    fn cmp(&self, other: &Self) -> Ordering {
        (*self != Self::SUBJ, self.0).cmp(&(*other != Self::SUBJ, other.0))
    }
}

impl PartialOrd for Label {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<'de> Deserialize<'de> for Label {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Symbol::deserialize(deserializer).map(|name| Self(name.as_str()))
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

/// A word of a sentence. The index tells repeated words apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    /// Its place, from 0. It serialises from 1.
    pub index: usize,
    /// Its spelling.
    pub form: Symbol,
}

impl Serialize for Word {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.index + 1).serialize(serializer)
    }
}

/// `label=node`
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Edge<T> {
    /// The dependency that the edge stands for.
    pub label: Label,
    /// What it leads to.
    pub node: T,
}

/// `wordₖ{modified}[arguments]`, with terms or finished trees at its edges.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Content<T> {
    /// The word.
    pub word: Word,
    /// 0 for an ordinary word, and for a modifier one more than the word that it modifies.
    pub order: usize,
    /// The whole phrase in which a modifier's word lies.
    pub modified: Option<Edge<T>>,
    /// The ordinary arguments.
    pub arguments: Vec<Edge<T>>,
}

impl<T> Content<T> {
    /// The modified edge, then the arguments.
    pub fn edges(&self) -> impl Iterator<Item = &Edge<T>> {
        self.modified.iter().chain(&self.arguments)
    }

    pub(super) fn map<U>(&self, mut map: impl FnMut(&T) -> U) -> Content<U> {
        let Ok(mapped) = self.try_map(|node| Ok::<_, std::convert::Infallible>(map(node)));
        mapped
    }

    fn try_map<U, E>(&self, mut map: impl FnMut(&T) -> Result<U, E>) -> Result<Content<U>, E> {
        let mut edge = |edge: &Edge<T>| Ok(Edge { label: edge.label, node: map(&edge.node)? });
        Ok(Content {
            word: self.word,
            order: self.order,
            modified: self.modified.as_ref().map(&mut edge).transpose()?,
            arguments: self.arguments.iter().map(edge).collect::<Result<_, _>>()?,
        })
    }
}

/// Content nodes and nothing else. It serialises as a `CONTENT` of the JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ContentTree(Box<Content<ContentTree>>);

impl Deref for ContentTree {
    type Target = Content<Self>;

    fn deref(&self) -> &Content<Self> {
        &self.0
    }
}

impl fmt::Display for ContentTree {
    /// As the term that it came from prints: `szybko₁{adjunct=je₀[subj=Ola₀]}`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_term().fmt(f)
    }
}

/// Why a term gives no dependencies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ContentError {
    /// The term still holds an abstraction, an application, a variable or a constant.
    #[error("the term is not a pure content tree")]
    Impure,
    /// `find` is undefined: no word of the order sought lies under a node.
    #[error("no word of order {order} lies at or under “{}”", under.form)]
    NotFound {
        /// The order sought.
        order: usize,
        /// Where the search began.
        under: Word,
    },
}

/// One word's dependence on another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Dependency {
    /// The word that depends, from 0.
    pub dependent: usize,
    /// The word that it depends on. The root has none.
    pub head: Option<usize>,
    /// How.
    pub label: Label,
}

impl Dependency {
    /// Its head as CoNLL-U numbers it: from 1, and 0 for the root.
    pub(crate) fn head_number(&self) -> usize {
        self.head.map_or(0, |head| head + 1)
    }
}

/// A dependency, and the way that `find` took to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Trace {
    pub dependency: Dependency,
    /// The word whose edge was followed; none for the root.
    pub from: Option<usize>,
    /// The order sought.
    pub order: usize,
    /// The modifiers passed over, then the word found.
    pub path: Vec<usize>,
}

impl TryFrom<&Term> for ContentTree {
    type Error = ContentError;

    fn try_from(term: &Term) -> Result<Self, ContentError> {
        match term.kind() {
            TermKind::Content(node, _) => {
                Ok(Self(Box::new(node.try_map(|child| child.try_into())?)))
            }
            _ => Err(ContentError::Impure),
        }
    }
}

impl ContentTree {
    /// `find` of section 6.3: the first word of this order, past any modifiers of a higher one.
    pub fn find(&self, order: usize) -> Result<Word, ContentError> {
        let found =
            self.spine().find(|node| node.order <= order).filter(|node| node.order == order);
        found.map(|node| node.word).ok_or(ContentError::NotFound { order, under: self.word })
    }

    /// `deps` of section 6.3, over the whole tree and with the root, in the order of the words.
    pub fn dependencies(&self) -> Result<Vec<Dependency>, ContentError> {
        Ok(self.traces()?.into_iter().map(|trace| trace.dependency).collect())
    }

    pub(crate) fn traces(&self) -> Result<Vec<Trace>, ContentError> {
        let as_argument = |head, label| move |dependent| Dependency { dependent, head, label };
        let mut traces = vec![self.trace(None, 0, as_argument(None, Label::ROOT))?];
        for tree in self.nodes() {
            let word = tree.word.index;
            for Edge { label, node } in &tree.arguments {
                traces.push(node.trace(Some(word), 0, as_argument(Some(word), *label))?);
            }
            if let Some(Edge { label, node }) = &tree.modified {
                let reversed =
                    |head| Dependency { dependent: word, head: Some(head), label: *label };
                traces.push(node.trace(Some(word), tree.order.saturating_sub(1), reversed)?);
            }
        }
        traces.sort_by_key(|trace| trace.dependency);
        Ok(traces)
    }

    fn trace(
        &self,
        from: Option<usize>,
        order: usize,
        dependency: impl FnOnce(usize) -> Dependency,
    ) -> Result<Trace, ContentError> {
        let found = self.find(order)?.index;
        let passed = self.spine().take_while(|node| node.order > order);
        let path = passed.map(|node| node.word.index).chain([found]).collect();
        Ok(Trace { dependency: dependency(found), from, order, path })
    }

    fn to_term(&self) -> Term {
        Term::new(TermKind::Content(self.map(Self::to_term), Type::unknown()))
    }

    /// This node and all under it, each before its own.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        iter::from_fn(move || {
            let tree = pending.pop()?;
            pending.extend(tree.edges().map(|edge| &edge.node));
            Some(tree)
        })
    }

    /// This node, what it modifies, what that modifies, and so on.
    fn spine(&self) -> impl Iterator<Item = &Self> {
        iter::successors(Some(self), |node| node.modified.as_ref().map(|edge| &edge.node))
    }
}
