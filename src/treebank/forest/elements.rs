//! The elements of a forest file, for both of its readers.

use std::{borrow::Cow, cmp::Ordering, collections::HashMap};

use roxmltree::Node;

use crate::{
    text::scanner::Scanned,
    treebank::{Token, xml::error},
};

/// A forest's `<node>` elements by their `nid`.
pub(super) fn nodes_by_id<'a>(forest: Node<'a, 'a>) -> Scanned<HashMap<&'a str, Node<'a, 'a>>> {
    let mut nodes = HashMap::new();
    for node in elements(forest, "node") {
        let nid = required(node, "nid")?;
        if nodes.insert(nid, node).is_some() {
            return Err(error(node, format!("a second node has the nid {nid}")));
        }
    }
    Ok(nodes)
}

pub(super) fn token<'a>(terminal: Node<'a, 'a>) -> Token {
    let tag = elements(terminal, "f").find(|f| attribute(*f, "type") == Some("tag"));
    let [form, lemma, tag] =
        [element(terminal, "orth"), element(terminal, "base"), tag].map(text_of);
    Token::read([&form, &lemma, &tag], !is_true(terminal, "nps"))
}

pub(super) fn features<'a>(
    nonterminal: Node<'a, 'a>,
) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> {
    elements(nonterminal, "f")
        .filter_map(|feature| Some((attribute(feature, "type")?, text_of(Some(feature)))))
}

/// The sentence's text, translation and glosses. Składnica has only the first; our own forests add the others.
pub(super) fn texts<'a>(forest: Node<'a, 'a>) -> [Cow<'a, str>; 3] {
    ["text", "translation", "glosses"].map(|name| text_of(element(forest, name)))
}

/// Checks that what comes `next` under a node starts where the words so far have `reached`.
pub(super) fn meet(place: Node<'_, '_>, nid: &str, reached: u32, next: u32) -> Scanned<()> {
    let fault = match reached.cmp(&next) {
        Ordering::Equal => return Ok(()),
        Ordering::Less => format!("leave a gap from {reached} to {next}"),
        Ordering::Greater => format!("overlap from {next} to {reached}"),
    };
    Err(error(place, format!("the spans under node {nid} {fault}")))
}

pub(super) fn span(node: Node<'_, '_>) -> Scanned<[u32; 2]> {
    let number = |name| {
        let value = required(node, name)?;
        value.parse().map_err(|_| error(node, format!("`{name}` is `{value}`, not a number")))
    };
    match [number("from")?, number("to")?] {
        [from, to] if from < to => Ok([from, to]),
        [from, to] => Err(error(node, format!("the span from {from} to {to} holds no word"))),
    }
}

pub(super) fn elements<'a>(
    parent: Node<'a, 'a>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| child.has_tag_name(name))
}

pub(super) fn element<'a>(parent: Node<'a, 'a>, name: &'static str) -> Option<Node<'a, 'a>> {
    elements(parent, name).next()
}

pub(super) fn attribute<'a>(node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
    node.attribute(name).map(str::trim_ascii).filter(|value| !value.is_empty())
}

pub(super) fn required<'a>(node: Node<'a, 'a>, name: &str) -> Scanned<&'a str> {
    attribute(node, name)
        .ok_or_else(|| error(node, format!("<{}> has no `{name}`", node.tag_name().name())))
}

pub(super) fn is_true(node: Node<'_, '_>, name: &str) -> bool {
    attribute(node, name) == Some("true")
}

/// An element's whole text, which a comment may have cut in pieces.
pub(super) fn text_of<'a>(element: Option<Node<'a, 'a>>) -> Cow<'a, str> {
    let children = element.into_iter().flat_map(|element| element.children());
    let mut pieces = children.filter(Node::is_text).filter_map(|child| child.text());
    let first = Cow::Borrowed(pieces.next().unwrap_or_default());
    pieces.fold(first, |text, piece| text + piece)
}
