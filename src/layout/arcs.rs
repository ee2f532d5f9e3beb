//! Dependencies as arcs over the words, or as a list. A node's number is its word's index.
//!
//! Every arc has a foot of its own at each end, so no two share a line, and a word can have several heads.
//!
//! ```text
//!  ╭subj╮╭comp─╮
//!  ▼    ││     ▼
//! Ola   lubi  koty
//! ```

use std::cmp::Reverse;

use itertools::Itertools;

use super::{
    Area, FigureStructure, Form, Ink, NodePlace, Picture, arc_grid::ArcGrid, picture::columns,
};
use crate::{Symbol, gcg::Relation, semantics::Dependency, text::truncate};

const GAP: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LabelledArc {
    /// The root has none.
    pub head: Option<usize>,
    pub dependent: usize,
    pub label: String,
    /// The word whose selection lights it.
    pub owner: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ArcDiagram {
    /// Each with its cells.
    pub words: Vec<(Symbol, Area)>,
    pub word_row: usize,
    pub arcs: Vec<DrawnArc>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DrawnArc {
    pub arc: LabelledArc,
    /// Its columns at its head, and at its dependent.
    pub feet: [usize; 2],
    /// One more than that of the highest arc under it.
    pub level: usize,
    pub label_area: Area,
}

impl From<&Dependency> for LabelledArc {
    fn from(&Dependency { dependent, head, label }: &Dependency) -> Self {
        Self { head, dependent, label: label.to_string(), owner: dependent }
    }
}

impl From<&Relation> for LabelledArc {
    fn from(&Relation { head, number, dependent }: &Relation) -> Self {
        Self { head: Some(head), dependent, label: number.to_string(), owner: head }
    }
}

/// Only the list can keep to a `width`.
pub(crate) fn picture(
    words: &[Symbol],
    arcs: impl IntoIterator<Item = impl Into<LabelledArc>>,
    form: Form,
    width: usize,
) -> Picture {
    let arcs = arcs.into_iter().map(Into::into).collect_vec();
    let mut picture = match form {
        Form::Drawn => drawn(words, &arcs),
        Form::Outline => list(words, &arcs, width),
    };
    for arc in arcs.iter().filter(|arc| arc.owner == arc.dependent) {
        picture.places[arc.dependent].parent = arc.head;
    }
    picture
}

/// A line for each word, which names its heads by their numbers.
fn list(words: &[Symbol], arcs: &[LabelledArc], width: usize) -> Picture {
    let mut picture = Picture::default();
    let digits = words.len().to_string().len();
    let widest = words.iter().map(|word| columns(word)).max().unwrap_or(0).min(width / 2);
    for (word, form) in words.iter().enumerate() {
        let (y, owner) = (picture.height(), Some(word));
        picture.put(0, y, &format!("{:digits$}", word + 1), Ink::Faint, None);
        let label = picture.put(digits + 1, y, &truncate(form, widest), Ink::Word, owner);
        let mut extent = label;
        for (y, arc) in (y..).zip(arcs.iter().filter(|arc| arc.dependent == word)) {
            let x =
                picture.put(digits + 1 + widest + GAP, y, &arc.label, Ink::Label, owner).right();
            let head = arc.head.map(|head| format!(" of {} {}", head + 1, words[head]));
            let head = truncate(head.as_deref().unwrap_or_default(), width.saturating_sub(x));
            extent = extent.union(picture.put(x, y, &head, Ink::Plain, None));
        }
        picture.places.push(NodePlace { node: word, parent: None, label, extent });
    }
    picture
}

/// A label stands on its arc if there is room, and otherwise under its word.
fn drawn(words: &[Symbol], arcs: &[LabelledArc]) -> Picture {
    let (places, feet) = feet(words, arcs);
    let spans = feet.iter().map(|&[from, to]| from.min(to)..from.max(to) + 1).collect_vec();
    let with_heads = arcs.iter().positions(|arc| arc.head.is_some());
    let shortest_first = with_heads.sorted_by_key(|&arc| spans[arc].len()).collect_vec();
    let mut grid = ArcGrid::new(feet.clone(), &shortest_first);
    shortest_first.iter().for_each(|&arc| grid.draw(arc, arcs[arc].owner));
    let word_row = grid.bottom + 1;

    let mut picture = Picture { word_row: Some(word_row), ..Picture::default() };
    let centred =
        |word: usize, text: &str| places[word].x + (places[word].width - columns(text)) / 2;
    let mut diagram = ArcDiagram { word_row, ..ArcDiagram::default() };
    for (word, form) in words.iter().enumerate() {
        let label = picture.put(centred(word, form), word_row, form, Ink::Word, Some(word));
        diagram.words.push((*form, label));
        picture.places.push(NodePlace { node: word, parent: None, label, extent: label });
    }
    let mut rows_under = vec![word_row + 1; words.len()];
    for (nth, arc @ LabelledArc { head, dependent, label, owner }) in arcs.iter().enumerate() {
        let y = grid.row_of(nth);
        let on_arc = if head.is_some() { grid.take_room(nth, columns(label)) } else { None };
        let (x, row) =
            on_arc.map_or((centred(*dependent, label), rows_under[*dependent]), |x| (x, y));
        rows_under[*dependent] += usize::from(on_arc.is_none());
        let label_area = picture.put(x, row, label, Ink::Label, Some(*owner));
        let level = grid.levels[nth];
        diagram.arcs.push(DrawnArc { arc: arc.clone(), feet: feet[nth], level, label_area });
        if head.is_some() {
            let place = &mut picture.places[*owner];
            place.extent = place.extent.union(Area::line(spans[nth].start, y, spans[nth].len()));
        }
    }
    grid.put(&mut picture, word_row);
    picture.laid_out_from(FigureStructure::Arcs(diagram))
}

/// The columns of each word, and those of each arc's feet: at its head, and at its dependent.
fn feet(words: &[Symbol], arcs: &[LabelledArc]) -> (Vec<Area>, Vec<[usize; 2]>) {
    let mut ends = vec![Vec::new(); words.len()];
    let mut widths = words.iter().map(|word| columns(word).max(1)).collect_vec();
    for (nth, LabelledArc { head, dependent, label, .. }) in arcs.iter().enumerate() {
        widths[*dependent] = widths[*dependent].max(columns(label));
        if let Some(head) = *head {
            ends[head].push((nth, 0, *dependent));
            ends[*dependent].push((nth, 1, head));
        }
    }
    let mut feet = vec![[0; 2]; arcs.len()];
    let mut places = Vec::<Area>::new();
    for (word, own) in ends.iter_mut().enumerate() {
        // Arcs nest if those from the left come first, and on each side the longest is innermost.
        own.sort_by_key(|&(arc, _, other)| {
            (other > word, Reverse(other), if other > word { arc } else { usize::MAX - arc })
        });
        let x = places.last().map_or(0, |last| last.right() + GAP);
        let width = widths[word].max(own.len());
        for (nth, &(arc, end, _)) in own.iter().enumerate() {
            feet[arc][end] = x + (width - own.len()) / 2 + nth;
        }
        places.push(Area::line(x, 0, width));
    }
    (places, feet)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{semantics::Label, testing::seeded};

    /// Each word's head, as a reader finds it who follows the line from the arrow and sees no colour.
    fn read_back(text: &str) -> Vec<Option<usize>> {
        let grid = text.lines().map(|line| line.chars().collect_vec()).collect_vec();
        let row = grid.iter().position(|line| line.contains(&'w')).unwrap();
        let at = |x: usize, y: usize| grid[y].get(x).copied().unwrap_or(' ');
        let starts = grid[row].iter().positions(|&glyph| glyph == 'w').collect_vec();
        let word_at =
            |x: usize| starts.iter().position_min_by_key(|start| (*start + 4).abs_diff(x)).unwrap();
        let mut heads = vec![None; starts.len()];
        for arrow in grid[row - 1].iter().positions(|&glyph| glyph == '▼') {
            let y = (0..row - 1).rfind(|&y| !"│┼".contains(at(arrow, y))).unwrap();
            let is_a_corner = |&x: &usize| "╭╮".contains(at(x, y));
            let foot = match at(arrow, y) {
                '╭' => (arrow + 1..grid[y].len()).find(is_a_corner).unwrap(),
                _ => (0..arrow).rfind(is_a_corner).unwrap(),
            };
            assert!((y + 1..row).all(|y| "│┼".contains(at(foot, y))), "\n{text}");
            heads[word_at(arrow)] = Some(word_at(foot));
        }
        heads
    }

    fn drawn_with(heads: &[Option<usize>]) -> String {
        let dependency = |(dependent, &head)| Dependency { dependent, head, label: Label::COMP };
        let dependencies = heads.iter().enumerate().map(dependency).collect_vec();
        let words = vec![Symbol::new("wyrazisty"); heads.len()];
        picture(&words, &dependencies, Form::Drawn, usize::MAX).to_string()
    }

    #[test]
    fn the_reader_notices_a_turned_arrow() {
        let turned =
            drawn_with(&[None, Some(0)]).replace('▼', "!").replace('│', "▼").replace('!', "│");
        assert_eq!(read_back(&turned), [Some(1), None]);
    }

    proptest! {
        #![proptest_config(seeded(300))]

        /// The arcs may cross, and need not make a tree.
        #[test]
        fn a_picture_reads_back_into_the_same_heads(choices in prop::collection::vec(0..99_usize, 2..10)) {
            let head = |(word, choice): (usize, &usize)| Some(choice % choices.len()).filter(|&head| head != word);
            let heads = choices.iter().enumerate().map(head).collect_vec();
            let text = drawn_with(&heads);
            prop_assert_eq!(read_back(&text), heads, "\n{}", text);
            prop_assert_eq!(text.matches("comp").count(), choices.len());
        }
    }
}
