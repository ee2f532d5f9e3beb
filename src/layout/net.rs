//! A proof net: the links, over the atoms, over the unfolded formulas, over the words.
//!
//! A formula's number is its place in the net, and the links' numbers follow those.

use itertools::Itertools;

use super::{Area, Ink, NodePlace, Picture, arc_grid::ArcGrid, picture::columns};
use crate::{
    Symbol,
    formalisms::proof_net::{FormulaRole, Net},
    grammar::{Category, notation::Bracketing},
    text::{PieceKind, Printed},
};

const GAP: usize = 2;

pub(crate) fn polarised(atom: Category, is_input: bool) -> Printed {
    atom.printed(Bracketing::Sparse).with(PieceKind::Plain, if is_input { "•" } else { "°" })
}

/// Draws the links made up to `step`, and keeps room for the rest so that nothing moves.
pub(crate) fn picture(net: &Net, words: &[Symbol], step: usize) -> Picture {
    let caption = |&(role, top): &(FormulaRole, usize)| {
        let (word, ink) = match role {
            FormulaRole::Word(word) => (words[word].to_string(), Ink::Word),
            FormulaRole::Assumed(rule) => (format!("({rule})"), Ink::Faint),
            FormulaRole::Goal => ("(goal)".to_owned(), Ink::Faint),
        };
        [(net.nodes[top].category.printed(Bracketing::Full), Ink::Category), (word.into(), ink)]
    };
    let captions = net.formulas.iter().map(caption).collect_vec();
    let atoms = (0..net.atoms.len()).map(|atom_index| net.atom(atom_index));
    let texts = atoms.map(|atom| polarised(atom.category, atom.is_input)).collect_vec();

    // Each formula has columns of its own, in which its atoms and its captions are centred.
    let mut starts = Vec::new();
    let mut blocks = Vec::new();
    let mut x = 0;
    for (formula, caption) in captions.iter().enumerate() {
        let widths = (0..texts.len())
            .filter(|&atom_index| net.atom(atom_index).formula == formula)
            .map(|atom_index| columns(&texts[atom_index]) + GAP);
        let row = widths.clone().sum::<usize>() - GAP;
        let width = caption.iter().map(|(text, _)| columns(text)).fold(row, usize::max);
        starts.extend(
            widths.scan(x + (width - row) / 2, |x, width| Some(std::mem::replace(x, *x + width))),
        );
        blocks.push((x, width));
        x += width + GAP + 1;
    }
    let anchor = |(x, text): (&usize, &Printed)| x + columns(text).saturating_sub(2) / 2;
    let anchors = starts.iter().zip(&texts).map(anchor).collect_vec();

    let mut picture = Picture::default();
    let row = links(&mut picture, net, &anchors, step);
    let mut feet = vec![(0, 0); net.nodes.len()];
    for (place, text) in texts.iter().enumerate() {
        let owner = Some(net.atom(place).formula);
        picture.put_printed(starts[place], row, text.clone(), Ink::Category, owner);
        feet[net.atoms[place]] = (anchors[place], row + 1);
    }
    unfoldings(&mut picture, net, &mut feet);

    let y = picture.height();
    for (node, (caption, &(x, width))) in captions.iter().zip(&blocks).enumerate() {
        for (nth, (text, ink)) in caption.iter().enumerate() {
            let left = x + (width - columns(text)) / 2;
            picture.put_printed(left, y + nth, text.clone(), *ink, Some(node));
        }
        let label = Area { x, y: row, width, height: 1 };
        let extent = label.union(Area::line(x, y + 1, width));
        picture.places.push(NodePlace { node, parent: None, label, extent });
    }
    picture.word_row = Some(y + 1);
    picture
}

/// Draws the links with no arrows, and returns the row under them. `anchors` are the atoms' columns.
fn links(picture: &mut Picture, net: &Net, anchors: &[usize], step: usize) -> usize {
    let links = &net.links;
    let length = |&link: &usize| links[link].ends[0].abs_diff(links[link].ends[1]);
    let shortest_first = (0..links.len()).sorted_by_key(length).collect_vec();
    let feet = links.iter().map(|link| link.ends.map(|atom| anchors[atom])).collect();
    let mut grid = ArcGrid::new(feet, &shortest_first);
    // A crossing belongs to a link of this step, or else to the shorter link.
    let earlier = shortest_first.iter().rev().filter(|&&link| links[link].step < step);
    for &link in earlier.chain(shortest_first.iter().filter(|&&link| links[link].step == step)) {
        grid.draw(link, net.formulas.len() + link);
    }
    grid.put(picture, grid.bottom);
    grid.bottom
}

/// `feet` are the first free cell under each node, and are known for the atoms.
fn unfoldings(picture: &mut Picture, net: &Net, feet: &mut [(usize, usize)]) {
    for (at, node) in net.nodes.iter().enumerate().rev() {
        let Some(mut parts) = node.parts.map(|parts| parts.map(|part| feet[part])) else {
            continue;
        };
        parts.sort_unstable();
        let [(left, left_top), (right, right_top)] = parts;
        let owner = Some(node.formula);
        let middle = usize::midpoint(left, right);
        let y = left_top.max(right_top);
        for (x, top) in parts {
            for y in top..y {
                picture.put(x, y, "│", Ink::Line, owner);
            }
        }
        picture.put(left, y, &format!("╰{}", "─".repeat(middle - left - 1)), Ink::Line, owner);
        picture.put(middle, y, if node.is_input { "⊗" } else { "℘" }, Ink::Rule, owner);
        let right_arm = format!("{}╯", "─".repeat(right - middle - 1));
        picture.put(middle + 1, y, &right_arm, Ink::Line, owner);
        feet[at] = (middle, y + 1);
    }
}
