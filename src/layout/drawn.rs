//! A tree drawn top-down. A parent stands right above its head, so heads form straight spines.
//!
//! ```text
//!        zdanie
//!   ┌──────╂──────┐
//! fw:fno   ff   fl:fps
//!  Żółw   pije  wolno
//! ```

use std::{iter::zip, ops::Range};

use super::{Area, Branch, FigureStructure, Ink, Leaves, NodePlace, Picture, subfigures};

const GAP: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DrawnTree {
    pub root: Branch,
    pub leaves: Leaves,
    pub traces: Vec<TraceArrow>,
}

/// The nodes that a trace links. In *the book that I read \*T\**, they are \*T\*, the phrase *that*, and its word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TraceLink {
    pub element: usize,
    pub filler: usize,
    pub head_of_filler: usize,
}

/// An arrow under the words, from a trace to its filler's head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TraceArrow {
    pub link: TraceLink,
    /// The cells that it starts and ends under.
    pub ends: [Area; 2],
    pub row: usize,
}

/// The room that a subtree takes. Columns count from its left edge.
struct SubtreeBox {
    width: usize,
    /// The rows from its label to its lowest leaf.
    depth: usize,
    /// The column that its edge and its label are centred on.
    anchor: usize,
    /// Each child's first column, and its box.
    children: Vec<(usize, SubtreeBox)>,
}

pub(super) fn picture(root: Branch, leaves: Leaves, traces: &[TraceLink], width: usize) -> Picture {
    let width_of = |tree: &Branch| measure(tree, leaves).width;
    subfigures::picture(root, width, width_of, |mut root, x| {
        let measured = measure(&root, leaves);
        let word_row = (leaves == Leaves::InARow).then_some(measured.depth);
        let mut picture = Picture { word_row, ..Picture::default() };
        draw(&mut picture, (&mut root, &measured), leaves, (x, 0), None);
        let traces = draw_traces(&mut picture, traces);
        (picture, FigureStructure::Tree(Box::new(DrawnTree { root, leaves, traces })))
    })
}

fn measure(branch: &Branch, leaves: Leaves) -> SubtreeBox {
    let mut right = 0;
    let mut children = Vec::new();
    for child in branch.children.iter().map(|child| measure(child, leaves)) {
        let left = if children.is_empty() { 0 } else { right + GAP };
        right = left + child.width;
        children.push((left, child));
    }
    let anchor_of = |(left, child): &(usize, SubtreeBox)| left + child.anchor;
    let head = branch.children.iter().position(|child| child.is_head);
    let ends = children.first().zip(children.last());
    let middle = ends.map(|(first, last)| usize::midpoint(anchor_of(first), anchor_of(last)));
    let anchor = head.map(|nth| anchor_of(&children[nth])).or(middle).unwrap_or(0);

    let label = branch.label.width().max(branch.gloss.width());
    let overhang = (label.saturating_sub(1) / 2).saturating_sub(anchor);
    for (left, _) in &mut children {
        *left += overhang;
    }
    let anchor = anchor + overhang;
    let below = children.iter().map(|(_, child)| child.depth).max();
    SubtreeBox {
        width: (right + overhang).max(anchor + label / 2 + 1),
        depth: below.map_or(0, |below| below + if branch.is_stacked(leaves) { 1 } else { 2 }),
        anchor,
        children,
    }
}

fn draw(
    picture: &mut Picture,
    (branch, measured): (&mut Branch, &SubtreeBox),
    leaves: Leaves,
    (x, y): (usize, usize),
    parent: Option<usize>,
) {
    let owner = Some(branch.node);
    let centred = |width: usize| x + measured.anchor - width.saturating_sub(1) / 2;
    branch.area = picture.put_line(centred(branch.label.width()), y, &branch.label, owner);
    if !branch.gloss.is_empty() {
        picture.put_line(centred(branch.gloss.width()), y + 1, &branch.gloss, owner);
    }
    if !branch.is_stub {
        let extent = Area { x, y, width: measured.width, height: measured.depth + 1 };
        picture.places.push(NodePlace { node: branch.node, parent, label: branch.area, extent });
    }

    let mut first_row = y + 1;
    if !branch.is_stacked(leaves) {
        fork(picture, branch, measured, x, first_row);
        first_row += 1;
    }
    for (child, (left, measured)) in zip(&mut branch.children, &measured.children) {
        let row = picture.word_row.map_or(first_row, |words| words - measured.depth);
        let (stem, ink) = if child.is_head { ("┃", Ink::HeadLine) } else { ("│", Ink::Line) };
        for y in first_row..row {
            picture.put(x + left + measured.anchor, y, stem, ink, Some(child.node));
        }
        draw(picture, (child, measured), leaves, (x + left, row), owner);
    }
}

/// The row that joins a node to its children.
fn fork(picture: &mut Picture, branch: &Branch, measured: &SubtreeBox, x: usize, y: usize) {
    let mut reached = None;
    for (nth, (child, (left, child_box))) in zip(&branch.children, &measured.children).enumerate() {
        let column = left + child_box.anchor;
        if let Some(from) = reached {
            let glyph = |column| if column == measured.anchor { '┴' } else { '─' };
            let bar: String = (from..column).map(glyph).collect();
            picture.put(x + from, y, &bar, Ink::Line, Some(branch.node));
        }
        let ([only, first, last, middle], ink) = if child.is_head {
            (["┃", "┠", "┨", "╂"], Ink::HeadLine)
        } else if column == measured.anchor {
            (["│", "├", "┤", "┼"], Ink::Line)
        } else {
            (["│", "┌", "┐", "┬"], Ink::Line)
        };
        let joint = match nth {
            _ if branch.children.len() == 1 => only,
            0 => first,
            _ if nth + 1 == branch.children.len() => last,
            _ => middle,
        };
        picture.put(x + column, y, joint, ink, Some(child.node));
        reached = Some(column + 1);
    }
}

/// Draws an arrow for each trace that has both its ends in the picture, in the first row that has room for it.
fn draw_traces(picture: &mut Picture, links: &[TraceLink]) -> Vec<TraceArrow> {
    let under_words = picture.height();
    let mut taken: Vec<(usize, Range<usize>)> = Vec::new();
    let mut arrows = Vec::new();
    for &link in links {
        let Some(from) = picture.place(link.element) else { continue };
        let Some(to) = picture.place(link.head_of_filler) else { continue };
        let ends = [from, to].map(|end| Area { y: under_words - 1, ..end.label });
        let [from, to] = ends.map(Area::middle);
        let columns = from.min(to)..from.max(to) + 1;
        let overlaps =
            |other: &Range<usize>| columns.start < other.end && other.start < columns.end;
        let mut row = under_words;
        while taken.iter().any(|(other_row, other)| *other_row == row && overlaps(other)) {
            row += 1;
        }
        let bar = "─".repeat(columns.len().saturating_sub(2));
        let line = if to < from { format!("▲{bar}╯") } else { format!("╰{bar}▲") };
        picture.put(columns.start, row, &line, Ink::Line, Some(link.element));
        arrows.push(TraceArrow { link, ends, row });
        taken.push((row, columns));
    }
    arrows
}
