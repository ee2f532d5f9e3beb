//! Cuts a tree that is too wide into numbered pieces, and sets them one under another.

use std::collections::HashMap;

use super::{Area, Ink, Joint, JointKind, Picture, Run};

/// The columns before a piece, for its number.
pub(super) const MARGIN: usize = 5;
/// Stands for any piece's number while the pieces are not yet counted.
const ANY_NUMBER: usize = 99;

/// A tree that can be drawn with some subtrees left out.
pub(super) trait Cuttable: Sized {
    fn node(&self) -> usize;

    fn children(&self) -> &[Self];

    /// With a stub for each subtree below it that is cut out.
    fn width(&self, cuts: &Cuts) -> usize;

    /// The same. A stub has no place.
    fn draw(&self, cuts: &Cuts) -> Picture;
}

/// The number of each subtree that is a piece of its own, by its node.
#[derive(Default)]
pub(super) struct Cuts(HashMap<usize, usize>);

impl Cuts {
    /// What stands for a subtree that is cut out.
    pub fn name(&self, tree: &impl Cuttable) -> Option<String> {
        let number = self.0.get(&tree.node()).filter(|_| !tree.children().is_empty())?;
        Some(format!("[{number}]"))
    }
}

/// Each piece comes before the one that uses it, which is also the order of a derivation's steps.
/// A node whose children are too many for `width` stays too wide.
pub(super) fn picture<T: Cuttable>(root: &T, width: usize) -> Picture {
    let mut cuts = Cuts::default();
    if root.width(&cuts) > width {
        cut(root, width.saturating_sub(MARGIN), &mut cuts);
    }
    if cuts.0.is_empty() {
        return root.draw(&cuts);
    }
    let (mut pieces, mut order) = (Vec::new(), HashMap::new());
    number(root, None, &mut cuts, &mut pieces, &mut order);

    let mut whole = Picture::default();
    for piece in pieces.into_iter().chain([root]) {
        let top = if whole.rows.is_empty() { 0 } else { whole.height() + 1 };
        whole.put(0, top, &cuts.name(piece).unwrap_or_default(), Ink::Key, None);
        whole.pieces.push(top);
        let mut drawn = piece.draw(&cuts);
        // No row of words stays pinned, so a selection brings its piece's words into sight itself.
        for place in drawn.places.iter_mut().filter(|_| drawn.word_row == Some(0)) {
            (place.extent.y, place.extent.height) = (0, place.extent.bottom());
        }
        whole.paste(drawn, MARGIN, top);
    }
    for place in &mut whole.places {
        place.parent = order[&place.node].1;
    }
    whole.places.sort_by_key(|place| order[&place.node].0);
    whole
}

/// Makes each child fit, and then cuts the widest out until the node does too.
fn cut<T: Cuttable>(tree: &T, width: usize, cuts: &mut Cuts) {
    if tree.width(cuts) <= width {
        return;
    }
    tree.children().iter().for_each(|child| cut(child, width, cuts));
    let mut phrases: Vec<_> =
        tree.children().iter().filter(|child| has_several_leaves(*child)).collect();
    phrases.sort_by_cached_key(|phrase| phrase.width(cuts));
    while tree.width(cuts) > width
        && let Some(widest) = phrases.pop()
    {
        cuts.0.insert(widest.node(), ANY_NUMBER);
    }
}

fn has_several_leaves<T: Cuttable>(tree: &T) -> bool {
    tree.children().len() > 1 || tree.children().iter().any(has_several_leaves)
}

/// `order` gets each node's place from the top down, and its parent.
fn number<'a, T: Cuttable>(
    tree: &'a T,
    parent: Option<usize>,
    cuts: &mut Cuts,
    pieces: &mut Vec<&'a T>,
    order: &mut HashMap<usize, (usize, Option<usize>)>,
) {
    let next = order.len();
    order.entry(tree.node()).or_insert((next, parent));
    for child in tree.children() {
        number(child, Some(tree.node()), cuts, pieces, order);
    }
    if cuts.name(tree).is_some() {
        pieces.push(tree);
        cuts.0.insert(tree.node(), pieces.len());
    }
}

impl Picture {
    /// Each piece as a picture of its own, without the letters' definitions. All have one width, so they stay aligned.
    pub fn split(&self) -> Vec<Self> {
        let is_drawn =
            |row: &Vec<Run>| self.letters.is_empty() || row.iter().any(|run| run.owner.is_some());
        let end = self.rows.iter().rposition(is_drawn).map_or(0, |last| last + 1);
        let width =
            self.rows[..end].iter().flatten().map(|run| run.x + run.width).max().unwrap_or(0);
        let edges = [0]
            .into_iter()
            .chain(self.pieces.iter().copied().skip(1))
            .chain([end + 1])
            .collect::<Vec<_>>();
        let piece = |edges: &[usize]| {
            let rows = edges[0]..edges[1] - 1;
            let raised = |area: Area| Area { y: area.y.saturating_sub(rows.start), ..area };
            let joint = |joint: &Joint| {
                let kind = match joint.kind {
                    JointKind::Arc { row, label } => {
                        JointKind::Arc { row: row - rows.start, label: raised(label) }
                    }
                    branch @ JointKind::Branch { .. } => branch,
                };
                Joint { ends: joint.ends.map(raised), kind, ..*joint }
            };
            let joints = self
                .joints
                .iter()
                .filter(|joint| rows.contains(&joint.ends[0].y))
                .map(joint)
                .collect();
            Self {
                rows: self.rows[rows].to_vec(),
                width,
                word_row: self.word_row,
                joints,
                ..Self::default()
            }
        };
        edges.windows(2).map(piece).collect()
    }
}
