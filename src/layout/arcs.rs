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

use super::{Area, FigureStructure, Form, Ink, Picture, Place, picture::columns};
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
            let head = arc
                .head
                .map(|head| format!(" of {} {}", head + 1, words[head]))
                .unwrap_or_default();
            extent = extent.union(picture.put(
                x,
                y,
                &truncate(&head, width.saturating_sub(x)),
                Ink::Plain,
                None,
            ));
        }
        picture.places.push(Place { node: word, parent: None, label, extent });
    }
    picture
}

/// A label stands on its arc if there is room, and otherwise under its word.
fn drawn(words: &[Symbol], arcs: &[LabelledArc]) -> Picture {
    let (places, feet) = feet(words, arcs);
    let spans = feet.iter().map(|&[from, to]| from.min(to)..from.max(to) + 1).collect_vec();
    // An arc rises just above every shorter one over the same columns.
    let mut heights = vec![0; places.last().map_or(0, |last| last.right())];
    let mut levels = vec![0; arcs.len()];
    let shortest_first = arcs
        .iter()
        .positions(|arc| arc.head.is_some())
        .sorted_by_key(|&arc| spans[arc].len())
        .collect_vec();
    for &arc in &shortest_first {
        let under = &mut heights[spans[arc].clone()];
        levels[arc] = 1 + under.iter().max().unwrap_or(&0);
        under.fill(levels[arc]);
    }
    let top = levels.iter().copied().max().unwrap_or(0);
    let mut cells = vec![vec![None; heights.len()]; top + 1];
    for &arc in &shortest_first {
        draw_arc(&mut cells, feet[arc], top - levels[arc], arcs[arc].owner);
    }

    let mut picture = Picture { word_row: Some(top + 1), ..Picture::default() };
    let centred =
        |word: usize, text: &str| places[word].x + (places[word].width - columns(text)) / 2;
    let mut diagram = ArcDiagram { word_row: top + 1, ..ArcDiagram::default() };
    for (word, form) in words.iter().enumerate() {
        let label = picture.put(centred(word, form), top + 1, form, Ink::Word, Some(word));
        diagram.words.push((*form, label));
        picture.places.push(Place { node: word, parent: None, label, extent: label });
    }
    let mut rows_under = vec![top + 2; words.len()];
    for (nth, arc @ LabelledArc { head, dependent, label, owner }) in arcs.iter().enumerate() {
        let y = top - levels[nth];
        let on_arc = head.and_then(|_| take_room(&mut cells[y], feet[nth], columns(label)));
        let (x, row) =
            on_arc.map_or((centred(*dependent, label), rows_under[*dependent]), |x| (x, y));
        rows_under[*dependent] += usize::from(on_arc.is_none());
        let label_area = picture.put(x, row, label, Ink::Label, Some(*owner));
        diagram.arcs.push(DrawnArc {
            arc: arc.clone(),
            feet: feet[nth],
            level: levels[nth],
            label_area,
        });
        if head.is_some() {
            let place = &mut picture.places[*owner];
            place.extent = place.extent.union(Area::line(spans[nth].start, y, spans[nth].len()));
        }
    }
    for (y, row) in cells.iter().enumerate() {
        for (owner, run) in
            &row.iter().enumerate().chunk_by(|(_, cell)| cell.map(|(_, owner)| owner))
        {
            let (xs, glyphs): (Vec<_>, String) =
                run.filter_map(|(x, cell)| Some((x, cell.as_ref()?.0))).unzip();
            if let Some(&x) = xs.first() {
                picture.put(x, y, &glyphs, Ink::Line, owner);
            }
        }
    }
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

/// A glyph, and the word that owns it.
type OwnedGlyph = Option<(char, usize)>;

fn draw_arc(cells: &mut [Vec<OwnedGlyph>], [from, to]: [usize; 2], y: usize, owner: usize) {
    let bottom = cells.len() - 1;
    let mut put = |x: usize, y: usize, glyph: char| {
        let cell = &mut cells[y][x];
        *cell = Some((if cell.is_some() { '┼' } else { glyph }, owner));
    };
    let (left, right) = (from.min(to), from.max(to));
    put(left, y, '╭');
    put(right, y, '╮');
    (left + 1..right).for_each(|x| put(x, y, '─'));
    for below in y + 1..=bottom {
        put(from, below, '│');
        put(to, below, if below == bottom { '▼' } else { '│' });
    }
}

/// Clears the stretch of an arc's top that is nearest its dependent and that no other arc crosses.
fn take_room(row: &mut [OwnedGlyph], [from, to]: [usize; 2], width: usize) -> Option<usize> {
    let starts = from.min(to) + 1..(from.max(to) + 1).saturating_sub(width);
    let free =
        starts.filter(|&x| row[x..x + width].iter().all(|cell| matches!(cell, Some(('─', _)))));
    let start = free.min_by_key(|x| x.abs_diff(to))?;
    row[start..start + width].fill(None);
    Some(start)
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
        picture(
            &vec![Symbol::new("wyrazisty"); heads.len()],
            &dependencies,
            Form::Drawn,
            usize::MAX,
        )
        .to_string()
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
