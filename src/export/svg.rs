//! SVG. A file is one image, so the figures of all its sentences stand one under another.

use std::mem;

use itertools::Itertools;

use super::{
    figure::{Drawing, FigureContent, Path, PlacedText, Sheet},
    xml::escaped,
};
use crate::layout::{
    Ink,
    typography::{self, Baseline, Face, StyledText},
};

/// The pixels of half a column, and of half a row.
const UNIT: (usize, usize) = (4, 8);
const MARGIN: usize = 8;
const SANS: &str = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";

/// A drawing's markup, and its size in pixels.
struct SvgGroup {
    markup: String,
    size: (usize, usize),
}

/// A figure's subfigures, under its caption.
pub(super) struct SvgFigure {
    caption: String,
    groups: Vec<SvgGroup>,
}

pub(super) fn figures(sheet: &Sheet, width: usize) -> Vec<SvgFigure> {
    let figure = |(caption, shown): &(String, FigureContent)| {
        let parts = [&sheet.text, caption].into_iter().chain(&sheet.remark);
        let caption = parts.filter(|part| !part.is_empty()).join(" · ");
        SvgFigure { caption, groups: groups(shown, width, |_| String::new()) }
    };
    sheet.figures.iter().map(figure).collect()
}

/// A lone figure goes into a paper, which captions it, so its caption is only its title.
pub(super) fn file(figures: &[SvgFigure]) -> String {
    let drawings = figures.iter().map(|figure| Drawing::caption(&figure.caption));
    let captions = drawings.map(|drawing| group(&drawing, |_| String::new())).collect_vec();
    let captioned = captions.iter().zip(figures).flat_map(|(caption, figure)| {
        (figures.len() > 1).then_some(caption).into_iter().chain(&figure.groups)
    });
    let title = figures.first().map_or("", |figure| &figure.caption);
    image(title, " style=\"background:white\"", &captioned.collect_vec())
}

/// An image for a page, in the page's colours.
pub(super) fn inline(
    shown: &FigureContent,
    width: usize,
    attributes: impl Fn(usize) -> String,
) -> String {
    image("", "", &groups(shown, width, attributes).iter().collect_vec())
}

fn groups(
    shown: &FigureContent,
    width: usize,
    attributes: impl Fn(usize) -> String,
) -> Vec<SvgGroup> {
    Drawing::all(shown, width).iter().map(|drawing| group(drawing, &attributes)).collect()
}

/// `attributes` can add some to each element of a node.
fn group(drawing: &Drawing, attributes: impl Fn(usize) -> String) -> SvgGroup {
    let attributes_of = |owner: Option<usize>| owner.map(&attributes).unwrap_or_default();
    let paths = drawing.paths.iter().map(|stroke| path(stroke, &attributes_of(stroke.owner)));
    let texts = drawing.texts.iter().map(|label| text(label, &attributes_of(label.owner)));
    let size = (drawing.size.0 * UNIT.0 + 2 * MARGIN, drawing.size.1 * UNIT.1 + 2 * MARGIN);
    SvgGroup { markup: paths.chain(texts).collect(), size }
}

fn image(title: &str, style: &str, groups: &[&SvgGroup]) -> String {
    let title = if title.is_empty() {
        String::new()
    } else {
        format!("<title>{}</title>\n", escaped(title))
    };
    let width = groups.iter().map(|group| group.size.0).max().unwrap_or(1);
    let mut height = 0;
    let mut body = Vec::new();
    for SvgGroup { markup, size } in groups {
        let top = height + MARGIN;
        body.push(format!("<g transform=\"translate({MARGIN} {top})\">\n{markup}</g>\n"));
        height += size.1;
    }
    let body = body.concat();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" \
         font-family=\"'Times New Roman', Times, 'Liberation Serif', 'DejaVu Serif', serif\" \
         font-size=\"14\" fill=\"currentColor\"{style}>\n{title}{body}</svg>\n"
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

fn text(text: &PlacedText, attributes: &str) -> String {
    // Not every browser can shift a baseline, but all can move the pen.
    let mut depth = 0;
    let mut span = |StyledText { text, face, baseline }, ink| {
        let new_depth = match baseline {
            Baseline::Normal => 0,
            Baseline::Raised => -4,
            Baseline::Lowered => 3,
        };
        let shift = new_depth - mem::replace(&mut depth, new_depth);
        let is_small = matches!(ink, Ink::Rule | Ink::Faint | Ink::Gloss);
        let attributes = [
            (shift != 0).then(|| format!(" dy=\"{shift}\"")),
            (face == Face::Sans).then(|| format!(" font-family=\"{SANS}\"")),
            (face == Face::Italic).then(|| " font-style=\"italic\"".to_owned()),
            (face == Face::Bold || matches!(ink, Ink::Heading | Ink::Key | Ink::Redex))
                .then(|| " font-weight=\"bold\"".to_owned()),
            match (baseline, face) {
                // A star or a diamond is small already.
                (Baseline::Lowered, _) if text.starts_with(['⋆', '⋄']) => Some(13),
                (Baseline::Raised | Baseline::Lowered, _) => Some(9),
                _ if is_small => Some(11),
                (_, Face::Sans) => Some(12),
                _ => None,
            }
            .map(|size| format!(" font-size=\"{size}\"")),
        ];
        match attributes.into_iter().flatten().join("") {
            plain if plain.is_empty() => escaped(&text),
            attributes => format!("<tspan{attributes}>{}</tspan>", escaped(&text)),
        }
    };
    let stretches = text.line.texts().iter().flat_map(|(printed, ink)| {
        typography::in_type(printed, *ink).into_iter().map(|stretch| (stretch, *ink))
    });
    let spans: String = stretches.map(|(stretch, ink)| span(stretch, ink)).collect();
    // A page's style marks the words of a selection, and not their labels.
    let role =
        if !attributes.is_empty() && text.line.has_ink(Ink::Word) { " data-word=\"\"" } else { "" };
    let anchor = if text.is_centred { " text-anchor=\"middle\"" } else { "" };
    let (x, y) = (text.at.0 * UNIT.0, text.at.1 * UNIT.1 + 4);
    format!(
        "<text x=\"{x}\" y=\"{y}\" xml:space=\"preserve\"{anchor}{role}{attributes}>{spans}</text>\n"
    )
}
