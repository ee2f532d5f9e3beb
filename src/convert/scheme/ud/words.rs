//! A sentence's words, with what the table says of each, and where each stands.

use std::cmp::Reverse;

use smallvec::SmallVec;

use crate::{
    convert::{Flag, Flags},
    grammar::Slash,
    semantics::{Label, heads},
    treebank::{
        NodeId, Token, Tree,
        conllu::{
            DependencyGraph,
            relations::{Class, RelationRole, Relations},
        },
    },
};

pub(super) type Indices = SmallVec<[usize; 6]>;

pub(super) struct UdWord {
    pub token: Token,
    pub label: Label,
    pub role: RelationRole,
    pub class: Class,
    /// The root is its own.
    pub head: usize,
    /// The word in whose phrase it stands. Unless its arc crosses another, that is its head.
    pub host: usize,
    pub phrase: NodeId,
    /// The words whose phrases stand in its own, from left to right.
    pub guests: Indices,
    /// The words under it that stand outside its phrase, in the order in which they join the sentence.
    pub gaps: Indices,
}

pub(super) struct Words<'a> {
    pub all: Vec<UdWord>,
    pub root: usize,
    pub flags: Flags,
    pub relations: &'a Relations,
    graph: &'a DependencyGraph,
}

impl<'a> Words<'a> {
    pub fn of(tree: &Tree, graph: &'a DependencyGraph, flags: Flags) -> Self {
        let relations = &*graph.rows.dialect.relations;
        let (heads, phrases) = (graph.heads(), tree.phrases_of_words());
        // Most trees are projective, and their phrases show it at a glance.
        let is_projective = heads.iter().zip(&phrases).all(|(&head, &phrase)| {
            tree.parent(phrase).is_none_or(|parent| parent == phrases[head])
        });
        let hosts = if is_projective { heads.clone() } else { heads::projective(&heads) };
        let word = |(at, (&token, label)): (usize, (&Token, Label))| UdWord {
            token,
            label,
            role: relations.role_of(label, token.tag),
            class: relations.class(token.tag),
            head: heads[at],
            host: hosts[at],
            phrase: phrases[at],
            guests: Indices::new(),
            gaps: Indices::new(),
        };
        let mut all: Vec<_> =
            tree.tokens().iter().zip(graph.relations()).enumerate().map(word).collect();
        let mut root = 0;
        for (at, &host) in hosts.iter().enumerate() {
            if host == at {
                root = at;
            } else {
                all[host].guests.push(at);
            }
            for above in heads::ancestry(&heads, heads[at]).take_while(|&above| above != host) {
                all[above].gaps.push(at);
            }
        }
        if !is_projective {
            let depths: Vec<_> =
                hosts.iter().map(|&host| heads::ancestry(&heads, host).count()).collect();
            for word in &mut all {
                word.gaps.sort_by_key(|&gap| {
                    (Reverse(depths[gap]), gap < hosts[gap], gap.abs_diff(hosts[gap]))
                });
            }
        }
        Self { all, root, flags, relations, graph }
    }

    pub fn is_displaced(&self, word: usize) -> bool {
        self.all[word].head != self.all[word].host
    }

    /// Whether a crossing arc leads to it or out of its phrase.
    pub fn is_tangled(&self, word: usize) -> bool {
        self.is_displaced(word) || !self.all[word].gaps.is_empty()
    }

    /// Only an argument can be a functor or be passed on, so a tangled word is one whatever its relation.
    pub fn fills_a_slot(&self, word: usize) -> bool {
        self.all[word].role.fills_a_slot() || self.flags.has(Flag::NoMods) || self.is_tangled(word)
    }

    pub fn is_alone(&self, word: usize) -> bool {
        self.all[word].guests.is_empty() && !self.is_tangled(word)
    }

    /// Its role, if it is a modifier of one word, as a function word has to be.
    pub fn function(&self, word: usize) -> Option<RelationRole> {
        (self.is_alone(word) && !self.fills_a_slot(word)).then_some(self.all[word].role)
    }

    /// How a clause's head usually finds this dependent. Without the flag, all places are alike.
    pub fn usual_slash(&self, word: usize) -> Slash {
        if self.flags.has(Flag::WordOrder) {
            self.graph.rows.dialect.sides.slash(self.all[word].label)
        } else {
            Slash::Either
        }
    }
}
