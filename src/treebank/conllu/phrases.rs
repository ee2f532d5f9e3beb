//! The phrases that mirror a dependency tree, for queries and for the views.

use itertools::Itertools;

use super::{DependencyGraph, GraphWord};
use crate::{
    Symbol,
    semantics::heads,
    treebank::{Node, Spelling, builder::Nodes, features::Features},
};

/// The nodes of a tree with these arcs: `(root (nsubj (NOUN Owls)) (VERB hunt))`.
pub(in crate::treebank) fn phrases(graph: &DependencyGraph) -> Box<[Node]> {
    let hosts = heads::projective(&graph.heads());
    let root = (0..hosts.len()).find(|&word| hosts[word] == word).unwrap_or_default();
    let by_host = (0..hosts.len()).sorted_by_key(|&word| hosts[word]).collect_vec();
    let nodes = Nodes::with_capacity(3 * hosts.len());
    let mut phrases = PhraseMirror { words: &graph.words, hosts: &hosts, by_host: &by_host, nodes };
    phrases.add(root);
    phrases.nodes.finish()
}

struct PhraseMirror<'a> {
    words: &'a [GraphWord],
    /// The word in whose phrase each word's phrase stands.
    hosts: &'a [usize],
    /// All words, in the order of their hosts and then from left to right.
    by_host: &'a [usize],
    nodes: Nodes,
}

impl PhraseMirror<'_> {
    fn add(&mut self, word: usize) {
        let GraphWord { head, relation, part_of_speech, features } = self.words[word];
        let of_phrase = if self.hosts[word] == head {
            Features::default()
        } else {
            Features::new("", [("head", (head + 1).to_string())], &Spelling::AS_WRITTEN)
        };
        let (hosts, by_host) = (self.hosts, self.by_host);
        let parts = by_host[by_host.partition_point(|&part| hosts[part] < word)..]
            .iter()
            .take_while(|&&part| hosts[part] == word);

        let phrase = self.nodes.open(relation, of_phrase);
        parts.clone().filter(|&&part| part < word).for_each(|&part| self.add(part));
        self.add_word(part_of_speech, features);
        parts.filter(|&&part| part > word).for_each(|&part| self.add(part));
        self.nodes.close(phrase);
    }

    fn add_word(&mut self, part_of_speech: Symbol, features: Features) {
        let above = self.nodes.open(part_of_speech, features);
        let leaf = self.nodes.word();
        self.nodes.mark_head(above);
        self.nodes.mark_head(leaf);
        self.nodes.close(above);
    }
}
