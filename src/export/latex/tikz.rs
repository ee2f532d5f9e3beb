//! A drawing in `TikZ`, by its coordinates.

use itertools::Itertools;

use super::{Overlays, text::LatexDialect};
use crate::{
    export::figure::{Drawing, Path, PlacedText},
    layout::{Ink, Picture, Subfigure},
    text::Printed,
};

/// TeX's lengths end at 5.7 m, so a drawing of more half-columns than this is made smaller.
const WIDEST: usize = 4_000;

pub(super) fn subfigure(subfigure: &Subfigure, overlays: &Overlays) -> String {
    picture(&Drawing::of(subfigure), "", overlays)
}

/// Its font is small, since capitals are wider than cells, and a line may follow at once.
pub(super) fn cells(cells: &Picture) -> String {
    picture(&Drawing::of_cells(cells), ",font=\\small", &Overlays::default())
}

fn picture(drawing: &Drawing, font: &str, overlays: &Overlays) -> String {
    let shrunk = drawing.size.0.max(2 * drawing.size.1).div_ceil(WIDEST);
    let scale =
        if shrunk > 1 { format!(",scale=1/{shrunk},transform shape") } else { String::new() };
    let paths = drawing.paths.iter().map(|stroke| overlays.revealed(stroke.owner, path(stroke)));
    let texts = drawing.texts.iter().map(|text| overlays.revealed(text.owner, node(text)));
    // The empty path gives all of a figure's subfigures one width.
    format!(
        "\\begin{{tikzpicture}}[x=2.9pt,y=-5.5pt,inner sep=1pt{font}{scale}]\n\\path (0,0) -- ({},0);\n{}\n\\end{{tikzpicture}}",
        drawing.size.0,
        paths.chain(texts).join("\n")
    )
}

fn path(path: &Path) -> String {
    let style = match (path.has_arrow, path.is_heavy) {
        (true, _) => "[-stealth,rounded corners=3pt]",
        (false, true) => "[thick]",
        (false, false) => "",
    };
    format!("\\draw{style} {};", path.points.iter().map(|(x, y)| format!("({x},{y})")).join(" -- "))
}

fn node(text: &PlacedText) -> String {
    let set = |(printed, ink): &(Printed, Ink)| match ink {
        Ink::Rule => format!("{{\\scriptsize {}}}", LatexDialect::Plain.set(printed, *ink)),
        _ => LatexDialect::Plain.set(printed, *ink),
    };
    let anchor = if text.is_centred { "mid" } else { "mid west" };
    let ((x, y), markup) = (text.at, text.line.texts().iter().map(set).join(""));
    format!("\\node[anchor={anchor}] at ({x},{y}) {{{markup}}};")
}
