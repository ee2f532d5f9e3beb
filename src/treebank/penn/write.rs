//! Writes Penn brackets.

use std::fmt::{self, Write};

use super::labels::WRITTEN;
use crate::{
    text::on_one_line,
    treebank::{NodeId, Tree},
};

/// The tree in an unlabelled pair, with a line for each phrase that branches.
pub(in crate::treebank) fn write(out: &mut impl Write, tree: &Tree) -> fmt::Result {
    out.write_str("( ")?;
    write_node(out, tree, tree.root(), 1)?;
    out.write_char(')')
}

fn write_node(out: &mut impl Write, tree: &Tree, id: NodeId, depth: usize) -> fmt::Result {
    let node = &tree[id];
    if let Some(word) = node.word() {
        let written = node.feature(WRITTEN).unwrap_or(tree.tokens()[word].form);
        let written = written.replace('(', "-LRB-").replace(')', "-RRB-");
        // An ordinary space would end the word.
        return out.write_str(&on_one_line(&written).replace(' ', "\u{a0}"));
    } else if tree.is_empty_element(id) {
        return out.write_str(&on_one_line(node.label()));
    }
    write!(out, "({}", on_one_line(node.label()))?;
    let is_flat = tree.children(id).all(|child| tree.subtree(child).len() <= 2);
    for child in tree.children(id) {
        if is_flat || tree.only_child(id).is_some() {
            out.write_char(' ')?;
        } else {
            write!(out, "\n{:1$}", "", 2 * depth + 2)?;
        }
        write_node(out, tree, child, depth + 1)?;
    }
    out.write_char(')')
}
