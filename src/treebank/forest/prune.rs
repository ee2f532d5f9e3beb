//! The short cut: drops all that lies outside the chosen tree before the XML is parsed.
//!
//! That is three quarters of a treebank's bytes. It works on plain markup, in which `<` always
//! opens a tag, and gives up on anything else. Then the whole file is parsed instead.

use std::{collections::HashMap, sync::LazyLock};

use memchr::memmem::Finder;

use crate::treebank::markup::{attribute, tag_end};

static NODE: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("<node"));
static CHILD: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("<child"));
static CHILDREN_END: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("</children>"));
const NODE_END: &str = "</node>";

/// The same forest with only the chosen tree's nodes, and only their chosen children.
pub(super) fn to_chosen_tree(xml: &str) -> Option<String> {
    let starts: Vec<_> = NODE.find_iter(xml.as_bytes()).collect();
    let first = *starts.first()?;
    let end = xml.rfind(NODE_END)? + NODE_END.len();
    if !is_plain(xml) {
        return None;
    }

    let mut nodes = HashMap::with_capacity(starts.len());
    for (nth, &start) in starts.iter().enumerate() {
        let node = xml.get(start..starts.get(nth + 1).copied().unwrap_or(end))?.trim_ascii_end();
        let is_one_element = opens(node, "<node") && node.ends_with(NODE_END);
        if !is_one_element || nodes.insert(literal(node, "nid")?, node).is_some() {
            return None;
        }
    }

    let mut pruned = String::with_capacity(32 << 10);
    pruned.push_str(&xml[..first]);
    let mut wanted = vec![&b"0"[..]];
    while let Some(nid) = wanted.pop() {
        copy_node(nodes.remove(nid)?, &mut pruned, &mut wanted)?;
    }
    pruned.push_str(&xml[end..]);
    Some(pruned)
}

/// Whether there is no comment, CDATA, DOCTYPE or processing instruction past the declaration.
fn is_plain(xml: &str) -> bool {
    let bytes = xml.trim_ascii_start().as_bytes();
    !memchr::memchr2_iter(b'!', b'?', bytes).any(|at| at > 1 && bytes[at - 1] == b'<')
}

/// Copies a node but for its unchosen `<children>`, and adds its chosen ones to `wanted`.
fn copy_node<'a>(node: &'a str, pruned: &mut String, wanted: &mut Vec<&'a [u8]>) -> Option<()> {
    let (mut copied, mut searched) = (0, 0);
    while let Some(found) = CHILD.find(&node.as_bytes()[searched..]) {
        let start = searched + found;
        searched = tag_end(node.as_bytes(), start)?;
        let tag = &node[start..searched];
        if opens(tag, "<child") {
            wanted.push(literal(tag, "nid")?);
        } else if !opens(tag, "<children") || tag.ends_with("/>") || tag.contains('&') {
            return None;
        } else if literal(tag, "chosen") != Some(b"true") {
            searched += CHILDREN_END.find(&node.as_bytes()[searched..])? + "</children>".len();
            pruned.push_str(node[copied..start].trim_ascii_end());
            // One empty analysis is left to say that there were others.
            if copied == 0 {
                pruned.push_str("<children/>");
            }
            copied = searched;
        }
    }
    pruned.push_str(&node[copied..]);
    Some(())
}

fn opens(tag: &str, opening: &str) -> bool {
    tag.strip_prefix(opening).is_some_and(|rest| rest.starts_with([' ', '\t', '\r', '\n', '>']))
}

/// An attribute's value, unless an entity hides it.
fn literal<'a>(tag: &'a str, name: &str) -> Option<&'a [u8]> {
    attribute(tag.as_bytes(), name.as_bytes()).filter(|value| !value.contains(&b'&'))
}
