//! Dependencies as arcs over the words, or beside them. A node's number is its word's index.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Area, Form, Ink, Picture, Place, picture::columns};
use crate::{Symbol, semantics::Dependency};

const GAP: usize = 2;

// The ways in which a line leaves a cell.
const EARLIER: usize = 1;
const LATER: usize = 2;
const INWARD: usize = 4;
const OUTWARD: usize = 8;

const OVER_WORDS: [&str; 16] =
    [" ", "─", "─", "─", "│", "╮", "╭", "┬", "│", "╯", "╰", "┴", "│", "┤", "├", "┼"];
const BESIDE_WORDS: [&str; 16] =
    [" ", "│", "│", "│", "─", "╰", "╭", "├", "─", "╯", "╮", "┤", "─", "┴", "┬", "┼"];

/// A cell that one or more arcs cross.
#[derive(Clone, Copy)]
struct Cell {
    /// The ways in which lines leave it, as bits.
    ways: usize,
    owner: usize,
}

/// By distance from the words, and then place along them.
type Cells = BTreeMap<(usize, usize), Cell>;

/// `dependencies` has one for each word. Where arcs share a cell, the arc to the word `foremost`
/// owns it, so that it can be highlighted whole.
pub(crate) fn picture(
    words: &[Symbol],
    dependencies: &[Dependency],
    foremost: Option<usize>,
    form: Form,
) -> Picture {
    let label = |word: usize| dependencies[word].label.as_str();
    let widths: Vec<_> =
        (0..words.len()).map(|word| columns(&words[word]).max(columns(label(word)))).collect();
    let starts = widths.iter().scan(0, |x, width| Some(std::mem::replace(x, *x + width + GAP)));
    let anchors: Vec<_> = match form {
        Form::Drawn => {
            starts.zip(&widths).map(|(x, width)| x + width.saturating_sub(1) / 2).collect()
        }
        Form::Outline => (0..words.len()).collect(),
    };
    let arc = |dependency: &Dependency| {
        let owner = dependency.dependent;
        let is_foremost = foremost == Some(owner);
        Some(Arc {
            owner,
            ends: [dependency.dependent, dependency.head?],
            is_shown: true,
            is_foremost,
        })
    };
    let (mut cells, height) = cells(dependencies.iter().filter_map(arc), &anchors);
    for &Dependency { dependent, head, .. } in dependencies {
        if head.is_some() {
            cells.insert((0, anchors[dependent]), Cell { ways: OUTWARD, owner: dependent });
        }
    }

    let mut picture = Picture::default();
    let at = |level: usize, along: usize| match form {
        Form::Drawn => (along, height - level),
        Form::Outline => (height - level, along),
    };
    let (glyphs, arrow) =
        if form == Form::Drawn { (OVER_WORDS, "▼") } else { (BESIDE_WORDS, "▶") };
    for (&(level, along), &Cell { ways, owner }) in &cells {
        let (x, y) = at(level, along);
        picture.put(x, y, if level == 0 { arrow } else { glyphs[ways] }, Ink::Line, Some(owner));
    }

    let widest = words.iter().map(|word| columns(word)).max().unwrap_or(0);
    for (word, &Dependency { head, .. }) in dependencies.iter().enumerate() {
        let centred = |text: &str| anchors[word] - columns(text).saturating_sub(1) / 2;
        let [(x, y), (label_x, label_y)] = match form {
            Form::Drawn => {
                [(centred(&words[word]), height + 1), (centred(label(word)), height + 2)]
            }
            Form::Outline => [(height + 2, word), (height + widest + 4, word)],
        };
        let form_area = picture.put(x, y, &words[word], Ink::Word, Some(word));
        let label =
            form_area.union(picture.put(label_x, label_y, label(word), Ink::Label, Some(word)));
        let (head_x, head_y) = at(0, anchors[head.unwrap_or(word)]);
        let extent = label.union(Area::line(head_x, head_y, 1));
        picture.places.push(Place { node: word, parent: head, label, extent });
    }
    picture.word_row = (form == Form::Drawn).then_some(height + 1);
    picture
}

pub(super) struct Arc {
    pub owner: usize,
    pub ends: [usize; 2],
    /// One that is not shown still keeps its level free.
    pub is_shown: bool,
    pub is_foremost: bool,
}

/// Draws arcs with no arrows at the top of a picture, and returns the row under them.
pub(super) fn put_links(
    picture: &mut Picture,
    arcs: impl Iterator<Item = Arc>,
    anchors: &[usize],
) -> usize {
    let (cells, height) = cells(arcs, anchors);
    for ((level, along), Cell { ways, owner }) in cells {
        picture.put(along, height - level, OVER_WORDS[ways], Ink::Line, Some(owner));
    }
    height
}

/// The cells, and the highest level.
fn cells(arcs: impl Iterator<Item = Arc>, anchors: &[usize]) -> (Cells, usize) {
    // An arc rises just above every shorter one over the same gaps between words.
    let mut levels = vec![0; anchors.len()];
    let mut cells = Cells::new();
    for Arc { owner, ends: [a, b], is_shown, is_foremost } in
        arcs.sorted_by_key(|arc| arc.ends[0].abs_diff(arc.ends[1]))
    {
        let (first, last) = (a.min(b), a.max(b));
        let level = 1 + levels[first..last].iter().copied().max().unwrap_or(0);
        levels[first..last].fill(level);
        if !is_shown {
            continue;
        }
        let mut mark = |level, along, ways| {
            let cell = cells.entry((level, along)).or_insert(Cell { ways: 0, owner });
            cell.ways |= ways;
            if is_foremost {
                cell.owner = owner;
            }
        };
        for (end, ways) in [(first, LATER), (last, EARLIER)] {
            mark(level, anchors[end], ways | INWARD);
            (1..level).for_each(|below| mark(below, anchors[end], INWARD | OUTWARD));
        }
        (anchors[first] + 1..anchors[last]).for_each(|along| mark(level, along, EARLIER | LATER));
    }
    (cells, levels.into_iter().max().unwrap_or(0))
}
