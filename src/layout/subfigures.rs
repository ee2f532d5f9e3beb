//! Cuts a tree that is too wide into numbered subfigures, and sets them one under another.
//!
//! A subtree that is cut out leaves a *stub*: its top node, with the subfigure's name in place of the words.
//!
//! ```text
//! [1]    likes    Anna
//!      ─────────  ────
//!      (S\NP)/NP   NP
//!      ──────────────>
//!           S\NP
//!
//!      Marcel  [1]
//!      ──────  ────
//!        NP    S\NP
//!      ───────────<
//!           S
//! ```

use std::{collections::HashMap, iter, mem};

use itertools::Itertools;

use super::{DrawnTree, InferenceStep, Ink, Picture, TextLine, arcs::ArcDiagram};

/// The columns before a subfigure, for its name.
pub(super) const MARGIN: usize = 5;
/// Stands for any subfigure's number while they are not yet counted.
const ANY_NUMBER: usize = 99;

/// A part of a picture that stands alone. The rows of its nodes count from its own top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Subfigure {
    /// Such as `[1]`. The last subfigure, which holds the root, has none.
    pub name: TextLine,
    /// That of the picture's widest subfigure, so that they stay aligned.
    pub width: usize,
    pub height: usize,
    pub structure: FigureStructure,
}

/// What was laid out, with the place that each of its nodes got.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum FigureStructure {
    Derivation(Box<InferenceStep>),
    Tree(Box<DrawnTree>),
    Arcs(ArcDiagram),
}

/// A node of a tree that can be cut.
pub(crate) trait TreeNode: Sized {
    /// Its number in the thing pictured.
    fn node(&self) -> usize;

    fn children(&self) -> &[Self];

    fn children_mut(&mut self) -> &mut [Self];

    /// What stands for this subtree once it is the subfigure of this name.
    fn stub(&self, name: TextLine) -> Self;

    fn is_stub(&self) -> bool;

    /// This node and all under it, each before its children, from left to right.
    fn subtree(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children().iter().rev());
            Some(node)
        })
    }
}

impl Picture {
    /// This picture as a single subfigure.
    pub(super) fn laid_out_from(self, structure: FigureStructure) -> Self {
        let (name, width, height) = (TextLine::default(), self.width, self.height());
        Self { subfigures: [Subfigure { name, width, height, structure }].into(), ..self }
    }
}

/// Each subfigure comes before the one that uses it, which is also the order of a derivation's steps.
/// A node whose children are too many for `width` stays too wide. `draw` is told the column to start in.
pub(super) fn picture<T: TreeNode>(
    mut root: T,
    width: usize,
    width_of: impl Fn(&T) -> usize,
    draw: impl Fn(T, usize) -> (Picture, FigureStructure),
) -> Picture {
    let (mut ranks_and_parents, mut cut_out) = (HashMap::new(), HashMap::new());
    if width_of(&root) > width {
        rank_from_the_top(&root, None, &mut ranks_and_parents);
        cut(&mut root, width.saturating_sub(MARGIN), &width_of, &mut cut_out);
    }
    if cut_out.is_empty() {
        let (picture, structure) = draw(root, 0);
        return picture.laid_out_from(structure);
    }
    let mut named = Vec::new();
    number(&mut root, &mut cut_out, &mut named);
    named.push((TextLine::default(), root));

    let (mut whole, mut subfigures) = (Picture::default(), Vec::new());
    for (name, tree) in named {
        let (mut drawn, structure) = draw(tree, MARGIN);
        drawn.put_line(0, 0, &name, None);
        // No row of words stays pinned, so a selection brings its subfigure's words into sight itself.
        if drawn.word_row == Some(0) {
            for place in &mut drawn.places {
                (place.extent.y, place.extent.height) = (0, place.extent.bottom());
            }
        }
        subfigures.push(Subfigure { name, width: 0, height: drawn.height(), structure });
        whole.paste(drawn, 0, if whole.rows.is_empty() { 0 } else { whole.height() + 1 });
    }
    subfigures.iter_mut().for_each(|subfigure| subfigure.width = whole.width);
    for place in &mut whole.places {
        place.parent = ranks_and_parents[&place.node].1;
    }
    whole.places.sort_by_key(|place| ranks_and_parents[&place.node].0);
    Picture { subfigures: subfigures.into(), ..whole }
}

fn name(number: usize) -> TextLine {
    TextLine::of(format!("[{number}]"), Ink::Key)
}

fn rank_from_the_top<T: TreeNode>(
    tree: &T,
    parent: Option<usize>,
    ranks_and_parents: &mut HashMap<usize, (usize, Option<usize>)>,
) {
    let rank = ranks_and_parents.len();
    ranks_and_parents.entry(tree.node()).or_insert((rank, parent));
    for child in tree.children() {
        rank_from_the_top(child, Some(tree.node()), ranks_and_parents);
    }
}

/// Makes each child fit, and then moves the widest to `cut_out` until the node fits too.
fn cut<T: TreeNode>(
    tree: &mut T,
    width: usize,
    width_of: &impl Fn(&T) -> usize,
    cut_out: &mut HashMap<usize, T>,
) {
    if width_of(tree) <= width {
        return;
    }
    tree.children_mut().iter_mut().for_each(|child| cut(child, width, width_of, cut_out));
    let mut phrases = tree.children().iter().positions(has_several_leaves).collect_vec();
    phrases.sort_by_cached_key(|&nth| width_of(&tree.children()[nth]));
    while width_of(tree) > width
        && let Some(nth) = phrases.pop()
    {
        let widest = &mut tree.children_mut()[nth];
        let stub = widest.stub(name(ANY_NUMBER));
        cut_out.insert(widest.node(), mem::replace(widest, stub));
    }
}

fn has_several_leaves<T: TreeNode>(tree: &T) -> bool {
    tree.subtree().any(|node| node.is_stub() || node.children().len() > 1)
}

/// Moves the subtrees that were cut out of `tree` to `named`, from the bottom up, and gives their stubs those names.
fn number<T: TreeNode>(
    tree: &mut T,
    cut_out: &mut HashMap<usize, T>,
    named: &mut Vec<(TextLine, T)>,
) {
    for child in tree.children_mut() {
        if let Some(mut subtree) = cut_out.remove(&child.node()) {
            number(&mut subtree, cut_out, named);
            let name = name(named.len() + 1);
            *child = subtree.stub(name.clone());
            named.push((name, subtree));
        } else {
            number(child, cut_out, named);
        }
    }
}
