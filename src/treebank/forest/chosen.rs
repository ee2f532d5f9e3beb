//! Walks a parsed forest from node 0 through its chosen children.

use std::{borrow::Cow, cmp::Ordering, collections::HashMap};

use roxmltree::Node;

use crate::{
    SyntaxError,
    convert::Scheme,
    text::{scanner::Scanned, tidy},
    treebank::{
        NodeId, Sentence,
        builder::{RawToken, TreeBuilder},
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
    },
    NoTree {
        id: String,
        verdict: String,
    },
}

pub(super) fn forest(forest: Node<'_, '_>, default_id: &str) -> Scanned<Forest> {
    if !forest.has_tag_name("forest") {
        return Err(error(forest, "the root element is not <forest>"));
    }
    let id = attribute(forest, "sent_id").unwrap_or(default_id);
    let answer = element(forest, "answer-data").and_then(|data| element(data, "base-answer"));
    let verdict = answer.and_then(|answer| attribute(answer, "type"));
    let no_tree = |verdict: &str| Forest::NoTree { id: tidy(id).into(), verdict: verdict.into() };
    if let Some(verdict) = verdict.filter(|verdict| *verdict != FULL) {
        return Ok(no_tree(verdict));
    }

    let mut walk = Walk::over(forest)?;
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
    // Składnica has no translations or glosses; our own forests add them.
    let [text, translation, glosses] =
        ["text", "translation", "glosses"].map(|name| text_of(element(forest, name)));
    let sentence = walk.builder.finish(id, &text, &translation).with_glosses(&glosses);
    Ok(Forest::Tree { sentence, was_ambiguous: walk.was_ambiguous })
}

#[derive(Clone, Copy)]
enum Visit {
    NotYet,
    Inside,
    Done,
}

struct Walk<'a> {
    nodes: HashMap<&'a str, (Node<'a, 'a>, Visit)>,
    builder: TreeBuilder,
    was_ambiguous: bool,
}

impl<'a> Walk<'a> {
    fn over(forest: Node<'a, 'a>) -> Scanned<Self> {
        let mut nodes = HashMap::new();
        for node in elements(forest, "node") {
            let nid = required(node, "nid")?;
            if nodes.insert(nid, (node, Visit::NotYet)).is_some() {
                return Err(error(node, format!("a second node has the nid {nid}")));
            }
        }
        Ok(Self {
            nodes,
            builder: TreeBuilder::new(Scheme::Skladnica.spelling()),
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
        let tag = elements(terminal, "f").find(|f| attribute(*f, "type") == Some("tag"));
        let [form, lemma, tag] =
            [element(terminal, "orth"), element(terminal, "base"), tag].map(text_of);
        let space_before = !is_true(terminal, "nps");
        let token = RawToken { form: &form, lemma: &lemma, tag: &tag, space_before };
        self.builder.word(&token).map_err(|cause| error(terminal, cause.to_string()))
    }

    fn phrase(&mut self, nid: &str, node: Node<'a, 'a>, about: Node<'a, 'a>) -> Scanned<NodeId> {
        let features = elements(about, "f")
            .filter_map(|feature| Some((attribute(feature, "type")?, text_of(Some(feature)))));
        let label = text_of(element(about, "category"));
        let id =
            self.builder.open(&label, features).map_err(|cause| error(node, cause.to_string()))?;

        let mut analyses = chosen(node);
        let analysis = (analyses.next())
            .ok_or_else(|| error(node, format!("node {nid} has no chosen children")))?;
        self.was_ambiguous |= analyses.next().is_some();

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
        self.builder.close(id).map_err(|cause| error(node, cause.to_string()))?;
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

/// Checks that what comes `next` under a node starts where the words so far have `reached`.
fn meet(place: Node<'_, '_>, nid: &str, reached: u32, next: u32) -> Scanned<()> {
    let fault = match reached.cmp(&next) {
        Ordering::Equal => return Ok(()),
        Ordering::Less => format!("leave a gap from {reached} to {next}"),
        Ordering::Greater => format!("overlap from {next} to {reached}"),
    };
    Err(error(place, format!("the spans under node {nid} {fault}")))
}

fn span(node: Node<'_, '_>) -> Scanned<[u32; 2]> {
    let number = |name| {
        let value = required(node, name)?;
        value.parse().map_err(|_| error(node, format!("`{name}` is `{value}`, not a number")))
    };
    match [number("from")?, number("to")?] {
        [from, to] if from < to => Ok([from, to]),
        [from, to] => Err(error(node, format!("the span from {from} to {to} holds no word"))),
    }
}

fn chosen<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    elements(node, "children").filter(|children| is_true(*children, "chosen"))
}

fn elements<'a>(parent: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| child.has_tag_name(name))
}

fn element<'a>(parent: Node<'a, 'a>, name: &'static str) -> Option<Node<'a, 'a>> {
    elements(parent, name).next()
}

fn attribute<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    node.attribute(name).map(str::trim_ascii).filter(|value| !value.is_empty())
}

fn required<'a>(node: Node<'a, 'a>, name: &str) -> Scanned<&'a str> {
    attribute(node, name)
        .ok_or_else(|| error(node, format!("<{}> has no `{name}`", node.tag_name().name())))
}

fn is_true(node: Node<'_, '_>, name: &str) -> bool {
    attribute(node, name) == Some("true")
}

/// An element's whole text, which a comment may have cut in pieces.
fn text_of<'a>(element: Option<Node<'a, 'a>>) -> Cow<'a, str> {
    let children = element.into_iter().flat_map(|element| element.children());
    let mut pieces = children.filter(Node::is_text).filter_map(|child| child.text());
    let first = Cow::Borrowed(pieces.next().unwrap_or_default());
    pieces.fold(first, |text, piece| text + piece)
}

fn error(node: Node<'_, '_>, message: impl Into<String>) -> SyntaxError {
    SyntaxError::at(node.document().input_text(), node.range().start, message)
}
