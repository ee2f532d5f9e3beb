//! A tree drawn top-down. A parent stands right above its head, so heads form straight spines.

use super::{
    Area, Ink, Joint, JointKind, Picture, Place,
    branch::{Branch, Leaves},
    picture::columns,
};

const GAP: usize = 2;

/// A subtree's box. Columns count from the box's left edge.
struct Measured<'a> {
    branch: &'a Branch,
    width: usize,
    /// The rows from its label to its lowest leaf.
    depth: usize,
    /// The column that its edge and its label are centred on.
    anchor: usize,
    children: Vec<(usize, Measured<'a>)>,
}

pub(super) fn picture(root: &Branch, leaves: Leaves) -> Picture {
    let measured = measure(root, leaves);
    let word_row = (leaves == Leaves::InARow).then_some(measured.depth);
    let mut picture = Picture { word_row, ..Picture::default() };
    draw(&mut picture, &measured, (0, 0), None);
    picture
}

pub(super) fn width(root: &Branch, leaves: Leaves) -> usize {
    measure(root, leaves).width
}

fn measure(branch: &Branch, leaves: Leaves) -> Measured<'_> {
    let mut right = 0;
    let mut children = Vec::new();
    for child in branch.children.iter().map(|child| measure(child, leaves)) {
        let left = if children.is_empty() { 0 } else { right + GAP };
        right = left + child.width;
        children.push((left, child));
    }
    let anchor_of = |(left, child): &(usize, Measured<'_>)| left + child.anchor;
    let head = children.iter().find(|(_, child)| child.branch.is_head).map(anchor_of);
    let ends = children.first().zip(children.last());
    let middle = ends.map(|(first, last)| usize::midpoint(anchor_of(first), anchor_of(last)));
    let anchor = head.or(middle).unwrap_or(0);

    let label = branch.label_width().max(columns(&branch.gloss));
    let overhang = (label.saturating_sub(1) / 2).saturating_sub(anchor);
    for (left, _) in &mut children {
        *left += overhang;
    }
    let anchor = anchor + overhang;
    let below = children.iter().map(|(_, child)| child.depth).max();
    Measured {
        branch,
        width: (right + overhang).max(anchor + label / 2 + 1),
        depth: below.map_or(0, |below| below + rows_to_children(branch, leaves)),
        anchor,
        children,
    }
}

/// Under a sentence's tree, a one-child chain is a plain stack of labels.
fn rows_to_children(branch: &Branch, leaves: Leaves) -> usize {
    if branch.children.len() == 1 && leaves == Leaves::InARow { 1 } else { 2 }
}

fn draw(
    picture: &mut Picture,
    tree: &Measured<'_>,
    (x, y): (usize, usize),
    parent: Option<usize>,
) -> Area {
    let branch = tree.branch;
    let anchor = x + tree.anchor;
    let label = branch.put_label(picture, anchor - branch.label_width().saturating_sub(1) / 2, y);
    let extent = Area { x, y, width: tree.width, height: tree.depth + 1 };
    if columns(&branch.gloss) > 0 {
        picture.put(
            anchor - (columns(&branch.gloss) - 1) / 2,
            y + 1,
            &branch.gloss,
            Ink::Gloss,
            Some(branch.node),
        );
    }
    if !branch.is_stub {
        picture.places.push(Place { node: branch.node, parent, label, extent });
    }

    let leaves = if picture.word_row.is_some() { Leaves::InARow } else { Leaves::Hanging };
    let first_row = y + rows_to_children(branch, leaves);
    if first_row > y + 1 {
        fork(picture, tree, x, y + 1);
    }
    for (left, child) in &tree.children {
        let row = picture.word_row.map_or(first_row, |words| words - child.depth);
        let (stem, ink) =
            if child.branch.is_head { ("┃", Ink::HeadLine) } else { ("│", Ink::Line) };
        for y in first_row..row {
            picture.put(x + left + child.anchor, y, stem, ink, Some(child.branch.node));
        }
        let ends = [label, draw(picture, child, (x + left, row), Some(branch.node))];
        let kind = JointKind::Branch { is_heavy: child.branch.is_head };
        picture.joints.push(Joint { nodes: [branch.node, child.branch.node], ends, kind });
    }
    label
}

/// The row that joins a node to its children.
fn fork(picture: &mut Picture, tree: &Measured<'_>, x: usize, y: usize) {
    let mut reached = None;
    for (nth, (left, child)) in tree.children.iter().enumerate() {
        let at = left + child.anchor;
        if let Some(from) = reached {
            let bar: String =
                (from..at).map(|column| if column == tree.anchor { '┴' } else { '─' }).collect();
            picture.put(x + from, y, &bar, Ink::Line, Some(tree.branch.node));
        }
        let ([only, first, last, middle], ink) = if child.branch.is_head {
            (["┃", "┠", "┨", "╂"], Ink::HeadLine)
        } else if at == tree.anchor {
            (["│", "├", "┤", "┼"], Ink::Line)
        } else {
            (["│", "┌", "┐", "┬"], Ink::Line)
        };
        let joint = match nth {
            _ if tree.children.len() == 1 => only,
            0 => first,
            _ if nth + 1 == tree.children.len() => last,
            _ => middle,
        };
        picture.put(x + at, y, joint, ink, Some(child.branch.node));
        reached = Some(at + 1);
    }
}
