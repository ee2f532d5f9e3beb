//! Writes `.tree` text.

use std::{fmt, fmt::Write};

use super::conventions::{
    HEAD, NO_SPACE, NOT_HEAD, SPACE, has_space_by_default, is_bare, is_head_by_default, is_name,
};
use crate::{
    text::{
        on_one_line,
        scanner::{write_quoted, write_value},
    },
    treebank::{Annotation, Node, NodeId, Sentence, Tree, penn, skladnica},
};

impl fmt::Display for Sentence {
    /// The sentence in the `.tree` notation, or a Penn tree or CoNLL-U in its own, headers included.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(graph) = self.tree.graph() {
            return graph.rows.fmt(f);
        }
        writeln!(f, "# id: {}", on_one_line(&self.id))?;
        writeln!(f, "# text: {}", on_one_line(&self.text))?;
        if let Some(glosses) = &self.glosses {
            writeln!(f, "# glosses: {}", on_one_line(glosses))?;
        }
        if let Some(translation) = &self.translation {
            writeln!(f, "# en: {}", on_one_line(translation))?;
        }
        match self.tree.annotation() {
            Annotation::Penn => penn::write(f, &self.tree)?,
            _ => write_node(f, &self.tree, self.tree.root(), None, 0)?,
        }
        writeln!(f)
    }
}

fn write_node(
    out: &mut impl Write,
    tree: &Tree,
    id: NodeId,
    mark: Option<char>,
    depth: usize,
) -> fmt::Result {
    let node = &tree[id];
    if node.word().is_none() {
        out.write_char('(')?;
    }
    if let Some(mark) = mark {
        out.write_char(mark)?;
    }
    if let Some(index) = node.word() {
        return write_word(out, tree, index);
    }
    write_piece(out, node.label(), is_name)?;
    write_features(out, node)?;

    let children: Vec<_> = tree.children(id).collect();
    let by_default =
        |child: NodeId| is_head_by_default(tree[child].word().is_some(), children.len());
    let needs_marks =
        children.iter().any(|&child| tree[child].is_marked_head() != by_default(child));
    let has_head = children.iter().any(|&child| tree[child].is_marked_head());
    for &child in &children {
        let mark = if !needs_marks {
            None
        } else if has_head {
            tree[child].is_marked_head().then_some(HEAD)
        } else {
            by_default(child).then_some(NOT_HEAD)
        };
        if children.len() == 1 && tree[child].features().len() <= 4 {
            out.write_char(' ')?;
        } else {
            write!(out, "\n{:1$}", "", 2 * depth + 2)?;
        }
        write_node(out, tree, child, mark, depth + 1)?;
    }
    out.write_char(')')
}

fn write_features(out: &mut impl Write, node: &Node) -> fmt::Result {
    let leading = skladnica::leading_features(node.label()).iter().zip(node.features());
    let positional = leading.take_while(|(leading, (name, _))| name == *leading).count();
    for (nth, (name, value)) in node.features().iter().enumerate() {
        out.write_char(if nth == 0 { '[' } else { ',' })?;
        if nth >= positional {
            write_piece(out, name, is_name)?;
            out.write_char('=')?;
        }
        write_value(out, value)?;
    }
    if node.features().is_empty() { Ok(()) } else { out.write_char(']') }
}

fn write_word(out: &mut impl Write, tree: &Tree, index: usize) -> fmt::Result {
    let token = &tree.tokens()[index];
    if token.space_before != has_space_by_default(tree.tokens()[..index].last(), &token.form) {
        out.write_char(if token.space_before { SPACE } else { NO_SPACE })?;
    }
    write_piece(out, &token.form, is_bare)?;
    let parts = [token.lemma, token.tag];
    let given = parts.iter().rposition(|part| !part.is_empty()).map_or(0, |last| last + 1);
    for part in &parts[..given] {
        out.write_char('/')?;
        write_piece(out, part, is_bare)?;
    }
    Ok(())
}

fn write_piece(out: &mut impl Write, text: &str, is_bare: fn(char) -> bool) -> fmt::Result {
    let looks_marked = text.starts_with([HEAD, NOT_HEAD, NO_SPACE, SPACE, '\'', '#']);
    if looks_marked || text.chars().any(|c| !is_bare(c) || c.is_control()) {
        write_quoted(out, text)
    } else {
        out.write_str(text)
    }
}
