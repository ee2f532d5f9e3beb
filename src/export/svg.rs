//! SVG. A file is one image, so the figures of all its sentences stand one under another.

use itertools::Itertools;

use super::{
    figure::{Drawing, Path, Text},
    xml::escaped,
};
use crate::layout::Ink;

/// The pixels of half a column, and of half a row.
const UNIT: (usize, usize) = (4, 8);
const MARGIN: usize = 12;

/// A drawing's markup, and its size in pixels.
pub(super) struct Group {
    markup: String,
    size: (usize, usize),
}

/// `attributes` can add some to each element of a node.
pub(super) fn group(drawing: &Drawing, attributes: impl Fn(usize) -> String) -> Group {
    let attributes_of = |owner: Option<usize>| owner.map(&attributes).unwrap_or_default();
    let paths = drawing.paths.iter().map(|stroke| path(stroke, &attributes_of(stroke.owner)));
    let markup = paths
        .chain(drawing.texts.iter().map(|label| text(label, &attributes_of(label.owner))))
        .collect();
    Group {
        markup,
        size: (drawing.size.0 * UNIT.0 + 2 * MARGIN, drawing.size.1 * UNIT.1 + 2 * MARGIN),
    }
}

pub(super) fn image(groups: &[Group]) -> String {
    let width = groups.iter().map(|group| group.size.0).max().unwrap_or(1);
    let mut height = 0;
    let placed = groups.iter().map(|group| {
        height += group.size.1;
        format!(
            "<g transform=\"translate({MARGIN} {})\">\n{}</g>\n",
            height - group.size.1 + MARGIN,
            group.markup
        )
    });
    let body = placed.collect_vec().concat();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" \
         font-family=\"'Times New Roman', Times, 'Liberation Serif', 'DejaVu Serif', serif\" \
         font-size=\"13\" fill=\"currentColor\">\n{body}</svg>\n"
    )
}

fn path(path: &Path, attributes: &str) -> String {
    let pixels = path.points.iter().map(|(x, y)| (x * UNIT.0, y * UNIT.1)).collect_vec();
    let points = pixels.iter().map(|(x, y)| format!("{x},{y}")).join(" ");
    let width = if path.is_heavy { "1.6" } else { "0.7" };
    let arrow = match pixels[..] {
        [.., (_, before), (x, y)] if path.has_arrow => {
            let back = if before < y { -7 } else { 7 };
            format!("<path d=\"M{x},{y} l-3,{back} h6 z\"{attributes}/>\n")
        }
        _ => String::new(),
    };
    format!(
        "<polyline points=\"{points}\" fill=\"none\" stroke=\"currentColor\" \
         stroke-width=\"{width}\" stroke-linejoin=\"round\"{attributes}/>\n{arrow}"
    )
}

fn text(text: &Text, attributes: &str) -> String {
    let piece = |(piece, ink): &(String, Ink)| match ink {
        Ink::Word => format!("<tspan font-style=\"italic\">{}</tspan>", escaped(piece)),
        Ink::Heading | Ink::Key => {
            format!("<tspan font-weight=\"bold\">{}</tspan>", escaped(piece))
        }
        Ink::Rule | Ink::Faint | Ink::Gloss => {
            format!("<tspan font-size=\"11\">{}</tspan>", escaped(piece))
        }
        _ => escaped(piece),
    };
    let anchor = if text.is_centred { " text-anchor=\"middle\"" } else { "" };
    let (x, y) = (text.at.0 * UNIT.0, text.at.1 * UNIT.1 + 4);
    format!(
        "<text x=\"{x}\" y=\"{y}\" xml:space=\"preserve\"{anchor}{attributes}>{}</text>\n",
        text.pieces.iter().map(piece).join("")
    )
}
