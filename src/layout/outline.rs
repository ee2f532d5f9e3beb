//! A tree as an outline: a node a line, with the words that it covers.
//!
//! ```text
//! S <  Żółw pije
//! ├ NO  Żółw
//! ┕━S|NO  pije
//! ```

use super::{Area, Branch, Ink, NodePlace, Picture, picture::columns};
use crate::text::truncate;

const GAP: usize = 2;

/// Where a line is too long, its indent gives way first, then its label, and its words last.
pub(super) fn picture(root: &Branch, width: usize) -> Picture {
    let mut picture = Picture::default();
    line(&mut picture, root, None, (&[], None), width);
    picture
}

/// `guides` continue the ancestors' edges. `is_last` tells a child whether a sister follows.
fn line(
    picture: &mut Picture,
    branch: &Branch,
    parent: Option<usize>,
    (guides, is_last): (&[&str], Option<bool>),
    width: usize,
) {
    let (edge, guide) = match (is_last, branch.is_head) {
        (None, _) => ("", None),
        (Some(false), false) => ("├ ", Some("│ ")),
        (Some(false), true) => ("┝━", Some("│ ")),
        (Some(true), false) => ("└ ", Some("  ")),
        (Some(true), true) => ("┕━", Some("  ")),
    };
    let (y, owner) = (picture.height(), Some(branch.node));
    let is_leaf = branch.children.is_empty();
    let words = columns(&branch.aside).min(if is_leaf { width / 3 * 2 } else { width / 4 });
    // With nothing beside it, the label has the word.
    let needed = match words {
        0 => branch.label.width(),
        _ => branch.label.width().min(width / 2) + GAP + words,
    };
    let needed = needed + if branch.gloss.is_empty() { 0 } else { GAP + branch.gloss.width() };
    let levels = width.saturating_sub(needed + columns(edge)) / 2;
    let indent = match guides.len().checked_sub(levels) {
        Some(hidden @ 1..) if levels > 0 => format!("… {}", guides[hidden + 1..].concat()),
        Some(1..) => String::new(),
        _ => guides.concat(),
    };
    let x = picture.put(0, y, &indent, Ink::Line, None).right();
    let edge_ink = if branch.is_head { Ink::HeadLine } else { Ink::Line };
    let x = picture.put(x, y, edge, edge_ink, None).right();

    let end = width.saturating_sub(if words > 0 { GAP + words } else { 0 }).max(x + 1);
    let label = branch.label.texts().iter().fold(Area::line(x, y, 0), |area, (text, ink)| {
        let text = text.clone().truncated(end - area.right());
        area.union(picture.put_printed(area.right(), y, text, *ink, owner))
    });
    let mut extent = label;
    let (aside_ink, gloss) =
        (if is_leaf { Ink::Word } else { Ink::Faint }, branch.gloss.to_string());
    for (text, ink) in [(&branch.aside, aside_ink), (&gloss, Ink::Gloss)] {
        let x = extent.right() + GAP;
        if !text.is_empty() && x < width {
            extent = extent.union(picture.put(x, y, &truncate(text, width - x), ink, owner));
        }
    }
    picture.places.push(NodePlace { node: branch.node, parent, label, extent });

    let guides: Vec<_> = guides.iter().copied().chain(guide).collect();
    for (nth, child) in branch.children.iter().enumerate() {
        line(picture, child, owner, (&guides, Some(nth + 1 == branch.children.len())), width);
    }
}
