//! A tree as an outline: a node a line, with the words that it covers.

use super::{Ink, Picture, Place, branch::Branch};

pub(super) fn picture(root: &Branch) -> Picture {
    let mut picture = Picture::default();
    line(&mut picture, root, None, "", None);
    picture
}

/// `guides` continue the ancestors' edges. `is_last` tells a child whether a sister follows.
fn line(
    picture: &mut Picture,
    branch: &Branch,
    parent: Option<usize>,
    guides: &str,
    is_last: Option<bool>,
) {
    let (edge, guide) = match (is_last, branch.is_head) {
        (None, _) => ("", ""),
        (Some(false), false) => ("├ ", "│ "),
        (Some(false), true) => ("┝━", "│ "),
        (Some(true), false) => ("└ ", "  "),
        (Some(true), true) => ("┕━", "  "),
    };
    let y = picture.height();
    let x = picture.put(0, y, guides, Ink::Line, None).right();
    let ink = if branch.is_head { Ink::HeadLine } else { Ink::Line };
    let x = picture.put(x, y, edge, ink, None).right();
    let label = branch.put_label(picture, x, y);
    let ink = if branch.children.is_empty() { Ink::Word } else { Ink::Faint };
    let aside = picture.put(label.right() + 2, y, &branch.aside, ink, Some(branch.node));
    picture.places.push(Place { node: branch.node, parent, label, extent: label.union(aside) });

    let guides = format!("{guides}{guide}");
    for (nth, child) in branch.children.iter().enumerate() {
        line(picture, child, Some(branch.node), &guides, Some(nth + 1 == branch.children.len()));
    }
}
