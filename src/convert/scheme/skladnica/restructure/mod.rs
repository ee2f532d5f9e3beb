//! Changes a tree as little as it takes to give it other dependencies.
//!
//! The tree is taken apart into spines: each word with the phrases that it heads. Dependents move
//! from one spine to another, get the wrappers that give their labels, and the tree is put together again.
//!
//! In *Tomek pije kawę z mlekiem* ("Tomek drinks coffee with milk"), let *z* become an adjunct of *pije*. It leaves the
//! spine of *kawę*, whose outer `fno` held nothing else and is dropped. It joins the verb's `zdanie`, wrapped in `fl`.

mod hosts;
mod wrappers;

use itertools::Itertools;

use super::heads::{head_child, head_word};
use crate::{
    semantics::Dependency,
    treebank::{Draft, NodeId, Tree},
};

/// The label of the phrase that stays on top, whichever word is the root.
const UTTERANCE: &str = "wypowiedzenie";

/// A word, and the phrases that it heads from the inside out.
type Spine = Vec<Projection>;

struct Projection {
    /// The phrase without its children, which are put back at the end.
    node: Draft,
    /// The head words of its other children.
    dependents: Vec<usize>,
    /// Whether its children are not those that the treebank gave it.
    is_changed: bool,
}

impl Projection {
    fn new(node: Draft) -> Self {
        Self { node, dependents: Vec::new(), is_changed: true }
    }

    fn label(&self) -> &'static str {
        self.node.label.as_str()
    }
}

/// `wanted` has to be a tree whose arcs do not cross.
pub(in crate::convert::scheme) fn restructure(
    tree: &Tree,
    present: &[Dependency],
    wanted: &[Dependency],
) -> Draft {
    let mut spines = (0..wanted.len()).map(|_| Spine::new()).collect_vec();
    take_apart(tree, tree.root(), &mut spines);

    let root_of = |arcs: &[Dependency]| arcs.iter().position(|arc| arc.head.is_none()).unwrap_or(0);
    let (old_root, root) = (root_of(present), root_of(wanted));
    if root != old_root {
        let utterance = spines[old_root].pop_if(|top| top.label() == UTTERANCE);
        wrappers::strip(&mut spines[root]);
        spines[root].extend(utterance.map(|level| Projection { is_changed: true, ..level }));
    }

    for (head, spine) in spines.iter_mut().enumerate() {
        // All parts of a verb form are auxiliaries, so one that is to be something else has to leave it.
        let leaves = |phrase: &str, word: usize| {
            wanted[word].head != Some(head)
                || (phrase == "formaczas" && wanted[word] != present[word])
        };
        release(spine, leaves);
    }
    // From the head outwards, so that each finds its inner sisters in their places.
    let arcs = wanted.iter().filter_map(|arc| Some((arc.head?, arc)));
    for (head, arc) in arcs.sorted_by_key(|(head, arc)| head.abs_diff(arc.dependent)) {
        if !spines[head].iter().any(|level| level.dependents.contains(&arc.dependent)) {
            hosts::attach(&mut spines[head], head, arc);
        }
    }
    Restructuring { spines, present, wanted }.phrase(root)
}

fn take_apart(tree: &Tree, node: NodeId, spines: &mut [Spine]) {
    tree.children(node).for_each(|child| take_apart(tree, child, spines));
    let head = head_child(tree, node).map(|(head, _)| head);
    let others = tree.children(node).filter(|&child| Some(child) != head);
    let dependents = others.map(|child| head_word(tree, child)).collect();
    let level = Projection { node: Draft::node(tree, node), dependents, is_changed: false };
    spines[head_word(tree, node)].push(level);
}

/// Lets dependents go, and with them any phrase that was only there to hold them.
fn release(spine: &mut Spine, leaves: impl Fn(&str, usize) -> bool) {
    for at in (1..spine.len()).rev() {
        let (label, level) = (spine[at].label(), &mut spine[at]);
        level.is_changed |=
            level.dependents.extract_if(.., |&mut dependent| leaves(label, dependent)).count() > 0;
        if level.is_changed
            && level.dependents.is_empty()
            && spine[at].label() == spine[at - 1].label()
        {
            spine[at - 1].node.is_head = spine.remove(at).node.is_head;
        }
    }
}

struct Restructuring<'a> {
    spines: Vec<Spine>,
    present: &'a [Dependency],
    wanted: &'a [Dependency],
}

impl Restructuring<'_> {
    /// The whole phrase of a word.
    fn phrase(&mut self, word: usize) -> Draft {
        let mut below: Option<Draft> = None;
        for mut level in std::mem::take(&mut self.spines[word]) {
            let mut children = Vec::new();
            for dependent in level.dependents.clone() {
                let label = self.wanted[dependent].label;
                let has_moved = self.present[dependent].head != Some(word);
                if has_moved || wrappers::label_under(&level, &self.spines[dependent]) != label {
                    wrappers::give_label(&mut self.spines[dependent], &level, label);
                    level.is_changed = true;
                }
                children.push((dependent, self.phrase(dependent)));
            }
            children.extend(below.map(|head| (word, head)));
            children.sort_by_key(|&(place, _)| place);
            if level.is_changed {
                children.iter_mut().for_each(|(place, child)| child.is_head = *place == word);
            }
            let children = children.into_iter().map(|(_, child)| child).collect();
            below = Some(Draft { children, ..level.node });
        }
        below.unwrap_or_default()
    }
}
