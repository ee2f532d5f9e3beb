//! Numbered dependencies as a graph over the words. A node's number is its word's index.
//!
//! A word can have several heads here, so every arc has a foot of its own at each end.

use std::cmp::Reverse;

use itertools::Itertools;

use super::{Area, Form, Ink, Picture, Place, picture::columns};
use crate::{Symbol, gcg::Relation};

const GAP: usize = 2;

/// An arc belongs to its head.
pub(crate) fn picture(words: &[Symbol], relations: &[Relation], form: Form) -> Picture {
    match form {
        Form::Drawn => drawn(words, relations),
        Form::Outline => outline(words, relations),
    }
}

/// A line for each word, with its arguments.
fn outline(words: &[Symbol], relations: &[Relation]) -> Picture {
    let mut picture = Picture::default();
    let widest = words.iter().map(|word| columns(word)).max().unwrap_or(0);
    for (word, form) in words.iter().enumerate() {
        let label = picture.put(0, word, form, Ink::Word, Some(word));
        let mut x = widest;
        for relation in relations.iter().filter(|relation| relation.head == word) {
            x = picture
                .put(x + GAP, word, &format!("{}→", relation.number), Ink::Label, Some(word))
                .right();
            x = picture.put(x, word, &words[relation.dependent], Ink::Plain, Some(word)).right();
        }
        picture.places.push(Place {
            node: word,
            parent: None,
            label,
            extent: Area::line(0, word, x),
        });
    }
    picture
}

fn drawn(words: &[Symbol], relations: &[Relation]) -> Picture {
    let (places, feet) = feet(words, relations);
    // An arc rises just above every shorter one over the same columns.
    let mut heights = vec![0; places.last().map_or(0, |last| last.right())];
    let mut levels = vec![0; relations.len()];
    for arc in (0..relations.len()).sorted_by_key(|&arc| feet[arc][0].abs_diff(feet[arc][1])) {
        let under = &mut heights[feet[arc][0].min(feet[arc][1])..=feet[arc][0].max(feet[arc][1])];
        levels[arc] = 1 + under.iter().max().unwrap_or(&0);
        under.fill(levels[arc]);
    }
    let top = levels.iter().copied().max().unwrap_or(0);
    let mut cells = vec![vec![None; heights.len()]; top + 1];
    for arc in (0..relations.len()).sorted_by_key(|&arc| levels[arc]) {
        draw_arc(&mut cells, relations[arc], feet[arc], top - levels[arc]);
    }

    let mut picture = Picture { word_row: Some(top + 1), ..Picture::default() };
    for (y, row) in cells.iter().enumerate() {
        for (x, &(glyph, owner)) in
            row.iter().enumerate().filter_map(|(x, cell)| Some((x, cell.as_ref()?)))
        {
            let ink = if glyph.is_ascii_digit() { Ink::Label } else { Ink::Line };
            picture.put(x, y, glyph.encode_utf8(&mut [0; 4]), ink, Some(owner));
        }
    }
    for (word, place) in places.into_iter().enumerate() {
        let x = place.x + (place.width - columns(&words[word])) / 2;
        let label = picture.put(x, top + 1, &words[word], Ink::Word, Some(word));
        picture.places.push(Place { node: word, parent: None, label, extent: label });
    }
    picture
}

/// The columns of each word, and those of each arc's feet: at its head, and at its dependent.
fn feet(words: &[Symbol], relations: &[Relation]) -> (Vec<Area>, Vec<[usize; 2]>) {
    let mut feet = vec![[0; 2]; relations.len()];
    let mut places = Vec::<Area>::new();
    for (word, form) in words.iter().enumerate() {
        let ends = relations.iter().enumerate().flat_map(|(arc, relation)| {
            [
                (arc, 0, relation.head, relation.dependent),
                (arc, 1, relation.dependent, relation.head),
            ]
        });
        // Arcs nest if those from the left come first, and on each side the longest is innermost.
        let order = |&(arc, _, _, other): &(usize, usize, usize, usize)| {
            (other > word, Reverse(other), if other > word { arc } else { usize::MAX - arc })
        };
        let own = ends.filter(|&(_, _, at, _)| at == word).sorted_by_key(order).collect_vec();
        let x = places.last().map_or(0, |last| last.right() + GAP);
        let width = columns(form).max(own.len()).max(1);
        for (nth, &(arc, end, ..)) in own.iter().enumerate() {
            feet[arc][end] = x + (width - own.len()) / 2 + nth;
        }
        places.push(Area::line(x, 0, width));
    }
    (places, feet)
}

/// Its number stands beside the corner above its dependent.
fn draw_arc(
    cells: &mut [Vec<Option<(char, usize)>>],
    relation: Relation,
    [from, to]: [usize; 2],
    y: usize,
) {
    let bottom = cells.len() - 1;
    let mut put = |x: usize, y: usize, glyph: char| {
        let cell = &mut cells[y][x];
        match cell {
            Some((under @ '─', _)) => *under = '┼',
            Some(_) => {}
            None => *cell = Some((glyph, relation.head)),
        }
    };
    let (left, right) = (from.min(to), from.max(to));
    let number = relation.number.to_string();
    let start = if from < to { right.saturating_sub(number.len()) } else { left + 1 };
    put(left, y, '╭');
    put(right, y, '╮');
    for x in left + 1..right {
        put(x, y, x.checked_sub(start).and_then(|nth| number.chars().nth(nth)).unwrap_or('─'));
    }
    for below in y + 1..=bottom {
        put(from, below, '│');
        put(to, below, if below == bottom { '▼' } else { '│' });
    }
}
