//! Walks a parsed forest from node 0 through its chosen children.

use std::collections::HashMap;

use roxmltree::Node;

use super::elements::{
    attribute, element, elements, features, is_true, meet, nodes_by_id, required, span, text_of,
    texts, token,
};
use crate::{
    text::{scanner::Scanned, tidy},
    treebank::{
        NodeId, Sentence,
        builder::{Malformed, TreeBuilder},
        skladnica,
        xml::error,
    },
};

/// The verdict of a forest that has a tree.
const FULL: &str = "FULL";
/// Stands for the verdict of a forest that states no verdict and has no tree.
const NO_VERDICT: &str = "NO_VERDICT";

/// What a forest file holds.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::treebank) enum Forest {
    Tree {
        sentence: Sentence,
        /// Whether some node had several chosen analyses, of which the first was taken.
        was_ambiguous: bool,
        /// The phrases that have other analyses.
        ambiguous: Vec<NodeId>,
    },
    NoTree {
        id: String,
        verdict: String,
        /// Its text, if it has analyses of which one could be chosen.
        text_if_parsed: Option<String>,
    },
}

pub(super) fn forest(forest: Node<'_, '_>, default_id: &str) -> Scanned<Forest> {
    if !forest.has_tag_name("forest") {
        return Err(error(forest, "the root element is not <forest>"));
    }
    let id = attribute(forest, "sent_id").unwrap_or(default_id);
    let answer = element(forest, "answer-data").and_then(|data| element(data, "base-answer"));
    let verdict = answer.and_then(|answer| attribute(answer, "type"));
    let no_tree = |verdict: &str| {
        let root = elements(forest, "node").find(|node| attribute(*node, "nid") == Some("0"));
        let analysis = root.and_then(|root| element(root, "children"));
        let text_if_parsed = analysis.map(|_| tidy(&text_of(element(forest, "text"))).into_owned());
        Forest::NoTree { id: tidy(id).into(), verdict: verdict.into(), text_if_parsed }
    };
    if let Some(verdict) = verdict.filter(|verdict| *verdict != FULL) {
        return Ok(no_tree(verdict));
    }

    let mut walk = ChosenWalk::over(forest)?;
    let root = walk.nodes.get("0").map(|(node, _)| *node);
    let Some(root) = root.filter(|root| chosen(*root).next().is_some()) else {
        return match answer {
            Some(answer) if verdict.is_some() => {
                Err(error(answer, "the verdict is FULL, but no tree is chosen"))
            }
            _ => Ok(no_tree(NO_VERDICT)),
        };
    };
    walk.node("0", root)?;
    let [text, translation, glosses] = texts(forest);
    let sentence = walk.builder.finish(id, &text, &translation).with_glosses(&glosses);
    Ok(Forest::Tree { sentence, was_ambiguous: walk.was_ambiguous, ambiguous: walk.ambiguous })
}

#[derive(Clone, Copy)]
enum Visit {
    NotYet,
    Inside,
    Done,
}

struct ChosenWalk<'a> {
    nodes: HashMap<&'a str, (Node<'a, 'a>, Visit)>,
    builder: TreeBuilder,
    was_ambiguous: bool,
    /// The phrases that have several analyses.
    ambiguous: Vec<NodeId>,
}

impl<'a> ChosenWalk<'a> {
    fn over(forest: Node<'a, 'a>) -> Scanned<Self> {
        let nodes = nodes_by_id(forest)?.into_iter();
        Ok(Self {
            ambiguous: Vec::new(),
            nodes: nodes.map(|(nid, node)| (nid, (node, Visit::NotYet))).collect(),
            builder: TreeBuilder::new(&skladnica::SPELLING),
            was_ambiguous: false,
        })
    }

    fn node(&mut self, nid: &'a str, node: Node<'a, 'a>) -> Scanned<NodeId> {
        self.nodes.insert(nid, (node, Visit::Inside));
        let id = match (element(node, "terminal"), element(node, "nonterminal")) {
            (Some(terminal), _) => self.word(terminal)?,
            (None, Some(nonterminal)) => self.phrase(nid, node, nonterminal)?,
            (None, None) => {
                return Err(error(node, format!("node {nid} is neither terminal nor nonterminal")));
            }
        };
        self.nodes.insert(nid, (node, Visit::Done));
        Ok(id)
    }

    fn word(&mut self, terminal: Node<'a, 'a>) -> Scanned<NodeId> {
        self.builder.word(token(terminal)).map_err(|cause| error(terminal, cause.to_string()))
    }

    fn phrase(&mut self, nid: &str, node: Node<'a, 'a>, about: Node<'a, 'a>) -> Scanned<NodeId> {
        let label = text_of(element(about, "category"));
        let malformed = |cause: Malformed| error(node, cause.to_string());
        let id = self.builder.open(&label, features(about)).map_err(malformed)?;

        let mut analyses = chosen(node);
        let analysis = (analyses.next())
            .ok_or_else(|| error(node, format!("node {nid} has no chosen children")))?;
        self.was_ambiguous |= analyses.next().is_some();

        if elements(node, "children").nth(1).is_some() {
            self.ambiguous.push(id);
        }
        let [mut reached, to] = span(node)?;
        for reference in elements(analysis, "child") {
            let (child_nid, child) = self.follow(nid, reference)?;
            let [from, child_to] = span(child)?;
            meet(reference, nid, reached, from)?;
            reached = child_to;
            let child = self.node(child_nid, child)?;
            if is_true(reference, "head") {
                self.builder.mark_head(child);
            }
        }
        self.builder.close(id).map_err(malformed)?;
        meet(analysis, nid, reached, to)?;
        Ok(id)
    }

    fn follow(&self, parent: &str, reference: Node<'a, 'a>) -> Scanned<(&'a str, Node<'a, 'a>)> {
        let nid = required(reference, "nid")?;
        let fault = match self.nodes.get(nid) {
            Some(&(node, Visit::NotYet)) => return Ok((nid, node)),
            Some((_, Visit::Inside)) => "which contains it: a cycle",
            Some((_, Visit::Done)) => "which is used twice in the tree",
            None => "which is missing",
        };
        Err(error(reference, format!("node {parent} refers to node {nid}, {fault}")))
    }
}

fn chosen<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    elements(node, "children").filter(|children| is_true(*children, "chosen"))
}
