//! How a corpus tends to attach phrases, as counts. They take a moment to gather and can be asked
//! node by node, which a packed forest needs and the parser's models do not allow.
//!
//! Attaching *z mlekiem* to *kawę* costs the surprisal of three events: that the head has such a dependent on that
//! side, that it stands one word away, and that it is *z*. The first is estimated for any `fno`, for one headed by an
//! accusative noun and for one headed by *kawa*, and the three estimates are interpolated.

use std::{
    hash::{BuildHasher, Hash},
    sync::Arc,
};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{
    Symbol,
    convert::{
        Scheme,
        scheme::{PHRASES, WordKind},
    },
    treebank::{NodeId, Sentence, Token, Tree},
};

/// The probability of what no context has seen.
const UNSEEN: f32 = 1e-4;
/// The weight of the wider context in Witten-Bell smoothing, for each distinct outcome seen (Collins 1999).
const DOUBT: f32 = 4.0;

/// A phrase that is not the head of its parent.
#[derive(Clone, Copy)]
pub(super) struct AttachedPhrase {
    pub parent: Symbol,
    pub label: Symbol,
    /// The valency slot that it fills, such as `np(bier)`.
    pub requirement: Option<Symbol>,
    pub head: Token,
    pub dependent: Token,
    /// How many words after its head it stands.
    pub offset: i64,
}

/// An outcome, and the contexts that it is conditioned on, from the widest to the narrowest.
struct Observation {
    outcome: u64,
    contexts: [u64; 3],
}

#[derive(Default)]
pub(crate) struct Habits {
    /// How often each context occurs, and with how many different outcomes.
    contexts: FxHashMap<u64, [f32; 2]>,
    outcomes: FxHashMap<[u64; 2], f32>,
}

impl Habits {
    pub fn of(corpus: &[Arc<Sentence>]) -> Self {
        let mut habits = Self::default();
        let trees = corpus.iter().map(|sentence| &sentence.tree);
        for tree in trees.filter(|tree| Scheme::editing(tree).is_some()) {
            habits.learn(tree, tree.root());
        }
        habits
    }

    /// Counts all that happens under a node, and returns its head word.
    fn learn(&mut self, tree: &Tree, node: NodeId) -> usize {
        let children: Vec<_> =
            tree.children(node).map(|child| (&tree[child], self.learn(tree, child))).collect();
        let at = children.iter().position(|(child, _)| child.is_marked_head()).unwrap_or(0);
        let Some(&(head_child, head)) = children.get(at) else { return tree[node].span().from };
        let (parent, tokens) = (tree[node].label_symbol(), tree.tokens());
        self.count(&projection(parent, head_child.label_symbol(), &tokens[head]));
        for &(child, word) in children.iter().filter(|&&(_, word)| word != head) {
            let attachment = AttachedPhrase {
                parent,
                label: child.label_symbol(),
                requirement: child.feature(PHRASES.requirement),
                head: tokens[head],
                dependent: tokens[word],
                offset: word.cast_signed() as i64 - head.cast_signed() as i64,
            };
            attachment.events().iter().for_each(|event| self.count(event));
        }
        head
    }

    fn count(&mut self, event: &Observation) {
        for context in event.contexts {
            let count = self.outcomes.entry([context, event.outcome]).or_default();
            let [total, different] = self.contexts.entry(context).or_default();
            *different += f32::from(*count < 1.0);
            *total += 1.0;
            *count += 1.0;
        }
    }

    pub(super) fn cost(&self, attachment: &AttachedPhrase) -> f32 {
        attachment.events().iter().map(|event| self.surprise(event)).sum()
    }

    /// The cost of a phrase's having a head of this label.
    pub(super) fn cost_of_head(&self, parent: Symbol, child: Symbol, word: &Token) -> f32 {
        self.surprise(&projection(parent, child, word))
    }

    fn surprise(&self, event: &Observation) -> f32 {
        let refined = |wider: f32, context: u64| {
            let Some(&[total, different]) = self.contexts.get(&context) else { return wider };
            let count = self.outcomes.get(&[context, event.outcome]).copied().unwrap_or(0.0);
            (count + DOUBT * different * wider) / (total + DOUBT * different)
        };
        -event.contexts.into_iter().fold(UNSEEN, refined).ln()
    }
}

impl AttachedPhrase {
    /// That the head has such a dependent, that it stands so far away, and that it is this word.
    fn events(&self) -> [Observation; 3] {
        let Self { parent, label, head, dependent, offset, .. } = *self;
        let slot = self.requirement.and_then(|requirement| requirement.as_str().split('(').next());
        let role = (label, slot);
        let (head_class, class) = (class(&head), class(&dependent));
        [
            Observation {
                outcome: key((role, class, offset > 0)),
                contexts: [
                    key((1, parent)),
                    key((2, parent, head_class)),
                    key((3, parent, head.lemma)),
                ],
            },
            Observation {
                outcome: key(offset.abs().min(4)),
                contexts: [
                    key((4, parent, label, offset > 0)),
                    key((5, parent, role, class.0, offset > 0)),
                    key((6, parent, role, class, offset > 0)),
                ],
            },
            Observation {
                outcome: key(dependent.lemma),
                contexts: [
                    key((7, class)),
                    key((8, class, role, parent)),
                    key((9, class, role, head.lemma)),
                ],
            },
        ]
    }
}

fn projection(parent: Symbol, child: Symbol, word: &Token) -> Observation {
    let class = class(word);
    Observation {
        outcome: key(child),
        contexts: [key((10, parent)), key((11, parent, class.0)), key((12, parent, class))],
    }
}

/// A word's part of speech and case, and for a function word its lemma.
fn class(token: &Token) -> (&'static str, Option<&'static str>, Option<Symbol>) {
    let tagset = &Scheme::of_forests().parser.tagset;
    let kind = (tagset.kind)(token.part_of_speech());
    let is_function_word = !matches!(kind, WordKind::Finite | WordKind::Noun | WordKind::Other);
    let case = token.tag.as_str().split(':').find(|field| tagset.cases.contains(field));
    (token.part_of_speech(), case, is_function_word.then_some(token.lemma))
}

fn key(parts: impl Hash) -> u64 {
    FxBuildHasher.hash_one(parts)
}
