//! The changes that a user can make to a tree.

use itertools::Itertools;

use super::wording;
use crate::{
    Span, Symbol,
    convert::{ConvertError, Flags, Scheme, convert, scheme::amend},
    semantics::{Dependency, Label, heads},
    treebank::{Draft, Malformed, NodeId, Sentence, Tree, conllu::DependencyGraph},
};

/// A change to one node. Those of a dependency go by the node's head word, and take its whole phrase along.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    /// Make it the head among its sisters.
    Head,
    /// Give its dependency another label.
    Role(Label),
    /// Make it depend on this word, or be the root.
    Attach(Option<usize>),
    /// Make it depend on its head's head.
    Raise,
    Label(Symbol),
    Tag(Symbol),
    /// Give a feature a value, or take it away.
    Feature(Symbol, Option<Symbol>),
}

/// Why a change cannot be made.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Refusal {
    #[error(
        "only a treebank's own trees can be corrected, and this is a Penn tree, a finished derivation or a parse"
    )]
    OtherKind,
    #[error("the tree is like that already")]
    NoChange,
    #[error("these heads make a cycle, or leave the sentence without exactly one root")]
    NoTree,
    #[error(
        "{dependent} cannot depend on {head}: {between} stands between them and belongs to another phrase"
    )]
    Crossing { dependent: String, head: String, between: String },
    #[error("no tree of phrases gives {0} that head and that label")]
    Inexpressible(String),
    #[error("`{0}` is no relation that this file can have")]
    NoRelation(Label),
    #[error("a verb form's head goes by the tags of its parts, whichever is marked")]
    HeadIsFixed,
    #[error("{0} has no head above its own")]
    NothingAbove(String),
    #[error("a word has a tag, and only a phrase has a label and features")]
    NoPhrase,
    #[error(transparent)]
    Malformed(#[from] Malformed),
    #[error(transparent)]
    Unconvertible(#[from] ConvertError),
}

impl Edit {
    pub fn apply(self, sentence: &Sentence, node: NodeId) -> Result<Sentence, Refusal> {
        let tree = &sentence.tree;
        let present = Scheme::dependencies(tree).ok_or(Refusal::OtherKind)?;

        let arc = present[Scheme::head_word(tree, node)];
        let on = |target: NodeId, change: &dyn Fn(&mut Draft)| {
            let draft = Draft::changed(tree, &|id, draft| {
                if id == target {
                    change(draft)
                }
            });
            checked(sentence, draft.to_sentence()?.tree)
        };
        if let Some(graph) = tree.graph()
            && let Some(outcome) = self.in_rows(sentence, graph, node, arc)
        {
            return outcome;
        }
        match self {
            Self::Role(label) => with_dependencies(sentence, &[Dependency { label, ..arc }]),
            Self::Attach(head) => attach(sentence, arc.dependent, head, None),
            Self::Raise => {
                let above = arc.head.and_then(|head| present[head].head);
                let above = above
                    .ok_or_else(|| Refusal::NothingAbove(wording::word(tree, arc.dependent)))?;
                attach(sentence, arc.dependent, Some(above), None)
            }
            Self::Head => {
                let parent = tree.parent(node).ok_or(Refusal::NoChange)?;
                let mark = |phrase: &mut Draft| {
                    for (child, id) in phrase.children.iter_mut().zip(tree.children(parent)) {
                        child.is_head = id == node;
                    }
                };
                let changed = on(parent, &mark)?;
                if Scheme::head_child(&changed.tree, parent) == Some(node) {
                    Ok(changed)
                } else {
                    Err(Refusal::HeadIsFixed)
                }
            }
            Self::Tag(tag) => on(tree.leaf(arc.dependent), &|word| {
                word.token.iter_mut().for_each(|token| token.tag = tag)
            }),
            Self::Label(_) | Self::Feature(..) if tree[node].word().is_some() => {
                Err(Refusal::NoPhrase)
            }
            Self::Label(label) => on(node, &|phrase| phrase.label = label),
            Self::Feature(name, value) => on(node, &|phrase| phrase.set_feature(name, value)),
        }
    }

    /// The edits that mean something else in a dependency tree, whose phrases only mirror its rows.
    fn in_rows(
        self,
        sentence: &Sentence,
        graph: &DependencyGraph,
        node: NodeId,
        arc: Dependency,
    ) -> Option<Result<Sentence, Refusal>> {
        let mut fields =
            sentence.tree.tokens()[arc.dependent].tag.split(':').map(str::to_owned).collect_vec();
        match self {
            Self::Role(_) | Self::Attach(_) | Self::Raise => return None,
            Self::Head => {
                let Some(head) = arc.head else { return Some(Err(Refusal::NoChange)) };
                return Some(attach(sentence, head, Some(arc.dependent), None));
            }
            Self::Label(_) if node == sentence.tree.root() => return Some(Err(Refusal::NoTree)),
            Self::Label(label) if sentence.tree.phrases_of_words().contains(&node) => {
                let label = Label::new(&label.split_whitespace().join(""));
                return Some(with_dependencies(sentence, &[Dependency { label, ..arc }]));
            }
            Self::Label(part_of_speech) => fields[0] = part_of_speech.to_string(),
            Self::Tag(tag) => fields = vec![tag.to_string()],
            Self::Feature(name, value) => {
                fields.retain(|field| field.split_once('=').is_none_or(|(given, _)| name != given));
                fields.extend(value.map(|value| format!("{name}={value}")));
            }
        }
        let retagged = amend::with_tag(&graph.rows, arc.dependent, &fields.join(":"));
        let tree = retagged.and_then(|rows| rows.sentence()).map(|sentence| sentence.tree);
        Some(tree.map_err(Refusal::from).and_then(|tree| checked(sentence, tree)))
    }

    /// Makes the change at each of these places where it can be made. `label` is that of the node on
    /// which it was first made, and picks one of several nodes that have the same words.
    pub fn repeat(
        self,
        sentence: &Sentence,
        label: &str,
        places: &[Span],
    ) -> Result<Sentence, Refusal> {
        let mut outcome = Err(Refusal::NoChange);
        for &span in places {
            let current: &Sentence = outcome.as_ref().unwrap_or(sentence);
            let tree = &current.tree;
            let smallest =
                tree.ids().rfind(|&id| tree[id].span().covers(span)).unwrap_or(tree.root());
            let has_same_words = |&id: &NodeId| tree[id].span() == tree[smallest].span();
            let chain = tree.ancestry(smallest).take_while(has_same_words).collect_vec();
            let node = match self {
                Self::Label(_) | Self::Feature(..) => {
                    chain.into_iter().rfind(|&id| tree[id].label() == label)
                }
                Self::Head | Self::Role(_) | Self::Attach(_) | Self::Raise | Self::Tag(_) => {
                    chain.last().copied()
                }
            };
            let changed = node.ok_or(Refusal::NoChange).and_then(|node| self.apply(current, node));
            if changed.is_ok() || outcome.is_err() {
                outcome = changed;
            }
        }
        outcome
    }
}

/// Makes a word, with its phrase, depend on `head`. Without a `label` it keeps its own.
///
/// If that head is inside the phrase, or the word is to be the root, two words change places: the one that
/// steps down hands over its head, its label, and the dependents that it can no longer reach.
pub(crate) fn attach(
    sentence: &Sentence,
    word: usize,
    head: Option<usize>,
    label: Option<Label>,
) -> Result<Sentence, Refusal> {
    let mut arcs = Scheme::dependencies(&sentence.tree).ok_or(Refusal::OtherKind)?;
    let present = heads::of(&arcs);
    let root = heads::ancestry(&present, word).last().unwrap_or(word);
    let swapped = match head {
        Some(head) if head == word => return Err(Refusal::NoTree),
        Some(head) if heads::ancestry(&present, head).contains(&word) => Some((word, head)),
        None if word != root => Some((root, word)),
        Some(_) | None => None,
    };
    arcs[word].head = if swapped.is_none() { head } else { arcs[word].head };
    if let Some((down, up)) = swapped {
        let (was_above, was_below) = (arcs[down], arcs[up]);
        arcs[up] = Dependency { dependent: up, ..was_above };
        arcs[down] = Dependency { dependent: down, head: Some(up), label: was_below.label };
        for arc in arcs.iter_mut().filter(|arc| arc.head == Some(down) && arc.label == Label::PUNCT)
        {
            arc.head = Some(up);
        }
        loop {
            let heads = heads::of(&arcs);
            let is_cut_off = |&(dependent, _): &(usize, usize)| {
                heads[dependent] != up && heads::ancestry(&heads, dependent).contains(&down)
            };
            let Some((cut_off, _)) = heads::crossing(&heads).find(is_cut_off) else { break };
            arcs[cut_off].head = Some(up);
        }
    }
    if let (Some(label), Some(_)) = (label, head) {
        arcs[word].label = label;
    }
    with_dependencies(sentence, &arcs)
}

/// The sentence with these dependencies in place of their words' own.
pub(crate) fn with_dependencies(
    sentence: &Sentence,
    changes: &[Dependency],
) -> Result<Sentence, Refusal> {
    let tree = &sentence.tree;
    let editing = Scheme::editing(tree).ok_or(Refusal::OtherKind)?;
    let present = (editing.dependencies)(tree);
    let mut wanted = present.clone();
    changes.iter().for_each(|change| wanted[change.dependent] = *change);
    let heads = heads::of(&wanted);
    if wanted == present {
        return Err(Refusal::NoChange);
    } else if !heads::is_tree(&heads) || wanted.iter().any(|arc| arc.head == Some(arc.dependent)) {
        return Err(Refusal::NoTree);
    }
    let is_refused = |arc: &&Dependency| {
        let is_new = present.iter().all(|old| old.head.is_none() || old.label != arc.label);
        arc.head.is_some() && is_new && !(editing.allows_label)(tree, arc.label)
    };
    if let Some(arc) = wanted.iter().find(is_refused) {
        return Err(Refusal::NoRelation(arc.label));
    }
    // The arc that the user has moved explains more than one that it cuts off.
    let crossing = heads::crossing(&heads)
        .min_by_key(|&(dependent, _)| wanted[dependent].head == present[dependent].head);
    if let Some((dependent, between)) = crossing
        && !editing.allows_crossing
    {
        let [dependent, head, between] =
            [dependent, heads[dependent], between].map(|word| wording::word(tree, word));
        return Err(Refusal::Crossing { dependent, head, between });
    }

    let changed = (editing.restructure)(tree, &wanted)?;
    let found = (editing.dependencies)(&changed);
    match wanted.iter().find(|arc| !found.contains(arc)) {
        Some(missed) => Err(Refusal::Inexpressible(wording::word(tree, missed.dependent))),
        None => checked(sentence, changed),
    }
}

fn checked(sentence: &Sentence, tree: Tree) -> Result<Sentence, Refusal> {
    if tree == sentence.tree {
        return Err(Refusal::NoChange);
    }
    convert(&tree, Flags::default())?;
    Ok(sentence.with_tree(tree))
}
