//! A whole forest: every analysis that the parser found, with their common parts shared.

use std::collections::HashMap;

use roxmltree::Node;

use super::elements::{
    attribute, element, elements, features, is_true, meet, nodes_by_id, required, span, text_of,
    texts, token,
};
use crate::{
    limits,
    text::{scanner::Scanned, tidy},
    treebank::{Draft, builder::given, features::Features, skladnica, xml::error},
};

pub(crate) struct PackedForest {
    /// Its `sent_id`, if it has one.
    pub(super) id: Option<String>,
    pub translation: Option<String>,
    pub glosses: Option<String>,
    /// A node comes after all that can be under it, so the last is the whole sentence.
    pub nodes: Vec<Packed>,
}

/// A word, or a phrase with each way to make it.
pub(crate) struct Packed {
    /// It has no children.
    pub node: Draft,
    /// Where it starts, in the forest's own count of segments.
    pub from: u32,
    /// Each is a row of children: the index of the node, and whether it is marked as the head.
    pub analyses: Vec<Vec<(usize, bool)>>,
    /// The most phrases that an analysis has one inside another.
    height: usize,
}

impl PackedForest {
    /// The letters of a node's words, which every analysis has alike, however it cuts them.
    pub fn letters(&self, node: usize) -> String {
        let Packed { node, analyses, .. } = &self.nodes[node];
        match node.token {
            Some(token) => token.form.to_string(),
            None => analyses[0].iter().map(|&(child, _)| self.letters(child)).collect(),
        }
    }
}

pub(super) fn forest(forest: Node<'_, '_>) -> Scanned<PackedForest> {
    let mut reader =
        ForestReader { elements: nodes_by_id(forest)?, read: HashMap::new(), nodes: Vec::new() };
    reader.node("0", forest, 0)?;
    let [_, translation, glosses] = texts(forest).map(|text| given(&text));
    let id = attribute(forest, "sent_id").map(|id| tidy(id).into_owned());
    Ok(PackedForest { id, translation, glosses, nodes: reader.nodes })
}

struct ForestReader<'a> {
    elements: HashMap<&'a str, Node<'a, 'a>>,
    /// A node that is still being read has no index yet.
    read: HashMap<&'a str, Option<usize>>,
    nodes: Vec<Packed>,
}

impl<'a> ForestReader<'a> {
    fn node(&mut self, nid: &'a str, reference: Node<'a, 'a>, depth: usize) -> Scanned<usize> {
        let fault = |cause: &str| error(reference, format!("node {nid} {cause}"));
        let within_limit =
            |depth| limits::NESTING.check(depth).map_err(|limit| fault(&format!("lies {limit}")));
        if let Some(known) = self.read.get(nid) {
            let index = known.ok_or_else(|| fault("contains itself: a cycle"))?;
            return within_limit(depth + self.nodes[index].height).map(|()| index);
        }
        within_limit(depth)?;
        let xml = *self.elements.get(nid).ok_or_else(|| fault("is missing"))?;
        let [from, to] = span(xml)?;
        limits::TOKENS
            .check((to - from) as usize)
            .map_err(|limit| fault(&format!("is {limit}")))?;
        self.read.insert(nid, None);

        let node = draft(xml).ok_or_else(|| fault("is neither terminal nor nonterminal"))?;
        let mut analyses = Vec::new();
        if node.token.is_none() {
            for analysis in elements(xml, "children") {
                analyses.push(self.analysis(nid, analysis, [from, to], depth)?);
            }
        }
        if node.token.is_none() && analyses.is_empty() {
            return Err(fault("has no children"));
        }
        let children = analyses.iter().flatten();
        let height = children.map(|&(child, _)| self.nodes[child].height + 1).max().unwrap_or(0);
        self.read.insert(nid, Some(self.nodes.len()));
        self.nodes.push(Packed { node, from, analyses, height });
        Ok(self.nodes.len() - 1)
    }

    fn analysis(
        &mut self,
        nid: &str,
        analysis: Node<'a, 'a>,
        [mut reached, to]: [u32; 2],
        depth: usize,
    ) -> Scanned<Vec<(usize, bool)>> {
        let mut children = Vec::new();
        for reference in elements(analysis, "child") {
            let child = required(reference, "nid")?;
            children.push((self.node(child, reference, depth + 1)?, is_true(reference, "head")));
            let [from, to] = span(self.elements[child])?;
            meet(reference, nid, reached, from)?;
            reached = to;
        }
        meet(analysis, nid, reached, to).map(|()| children)
    }
}

fn draft(node: Node<'_, '_>) -> Option<Draft> {
    if let Some(terminal) = element(node, "terminal") {
        return Some(Draft { token: Some(token(terminal)), ..Draft::default() });
    }
    let about = element(node, "nonterminal")?;
    let phrase = Draft::phrase(&tidy(&text_of(element(about, "category"))));
    let features = Features::new(&phrase.label, features(about), &skladnica::SPELLING);
    Some(Draft { features: features.as_slice().to_vec(), ..phrase })
}
