//! LaTeX, with `TikZ`. It needs only `fontenc`, `lmodern`, `graphicx` and `tikz`.

use std::ops::Range;

use itertools::Itertools;

use super::figure::{Drawing, Path, Stage, Text};
use crate::{layout::Ink, semantics::print::Notation};

pub(super) const PREAMBLE: &str = include_str!("../../assets/export/preamble.tex");
pub(super) const END: &str = "\\end{document}\n";
pub(super) const FRAGMENT_NOTE: &str =
    "% Needs \\usepackage[T1]{fontenc} and \\usepackage{lmodern,graphicx,tikz}.\n";

/// TeX's lengths end at 5.7 m, so a drawing of more half-columns than this is made smaller.
const WIDEST: usize = 4_000;

pub(super) fn heading(id: &str, text: &str) -> String {
    format!(
        "\\medskip\\noindent{{\\small {}}}\\quad\\textit{{{}}}\\par\\nopagebreak\n",
        escaped(id),
        escaped(text)
    )
}

/// Each piece is a picture of its own, so that a page can break between them.
pub(super) fn picture(drawing: &Drawing, is_fragment: bool) -> String {
    let edges = [0].into_iter().chain(drawing.breaks.iter().copied()).chain([usize::MAX]);
    edges.tuple_windows().map(|(top, bottom)| piece(drawing, top..bottom, is_fragment)).collect()
}

/// A picture that shrinks to fit the line.
fn piece(drawing: &Drawing, rows: Range<usize>, is_fragment: bool) -> String {
    let shrunk = drawing.size.0.max(2 * drawing.size.1).div_ceil(WIDEST);
    let scale =
        if shrunk > 1 { format!(",scale=1/{shrunk},transform shape") } else { String::new() };
    let paths = drawing.paths.iter().filter(|stroke| rows.contains(&stroke.points[0].1));
    let texts = drawing.texts.iter().filter(|text| rows.contains(&text.at.1));
    // An empty path gives all pieces one width, so they stay aligned.
    let width = (!drawing.breaks.is_empty())
        .then(|| format!("\\path (0,{0}) -- ({1},{0});\n", rows.start, drawing.size.0));
    let body = width.into_iter().chain(paths.map(path)).chain(texts.map(node)).join("");
    let picture = format!(
        "\\begin{{tikzpicture}}[x=2.9pt,y=-5.5pt,inner sep=1pt{scale}]\n{body}\\end{{tikzpicture}}"
    );
    if is_fragment {
        let width = r"\ifdim\width>\linewidth\linewidth\else\width\fi";
        format!("\\begin{{center}}\\resizebox{{{width}}}{{!}}{{%\n{picture}}}\\end{{center}}\n")
    } else {
        format!("\\fitted{{%\n{picture}}}\n")
    }
}

/// Terms are running text, so that they break across lines and pages. A redex is bold.
pub(super) fn terms(stages: &[Stage], notation: Notation) -> String {
    let line = |stage: &Stage| {
        let runs = stage.picture(notation, usize::MAX).rows.concat();
        let parts = runs.iter().chunk_by(|run| run.ink == Ink::Heading);
        let mut parts = parts.into_iter().map(|(is_redex, runs)| {
            let text = runs.map(|run| escaped(&run.text)).join("").replace('=', "=\\allowbreak{}");
            if is_redex { format!("{{\\bfseries\\boldmath {text}}}") } else { text }
        });
        format!("\\item[{{{}}}] {}\n", escaped(stage.sign), parts.join(""))
    };
    format!(
        "\\begin{{itemize}}\\raggedright\n{}\\end{{itemize}}\n",
        stages.iter().map(line).join("")
    )
}

fn path(path: &Path) -> String {
    let style = match (path.has_arrow, path.is_heavy) {
        (true, _) => "[-stealth,rounded corners=3pt]",
        (false, true) => "[thick]",
        (false, false) => "",
    };
    format!(
        "\\draw{style} {};\n",
        path.points.iter().map(|(x, y)| format!("({x},{y})")).join(" -- ")
    )
}

fn node(text: &Text) -> String {
    let piece = |(piece, ink): &(String, Ink)| match ink {
        Ink::Word => format!("\\textit{{{}}}", escaped(piece)),
        Ink::Heading | Ink::Key => format!("\\textbf{{{}}}", escaped(piece)),
        Ink::Rule | Ink::Faint | Ink::Gloss => format!("{{\\footnotesize {}}}", escaped(piece)),
        _ => escaped(piece),
    };
    let anchor = if text.is_centred { "mid" } else { "mid west" };
    format!(
        "\\node[anchor={anchor}] at ({},{}) {{{}}};\n",
        text.at.0,
        text.at.1,
        text.pieces.iter().map(piece).join("")
    )
}

/// Text that stays text. What pdflatex has no glyph for is shown by its code point.
fn escaped(text: &str) -> String {
    let character = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '₀'..='₉' => format!("$_{}$", u32::from(c) - u32::from('₀')),
        // The braces keep these from forming ligatures, such as a dash of two hyphens.
        '-' | ',' | '!' | '?' | '[' | ']' => format!("{{{c}}}"),
        _ => match COMMANDS.iter().find(|(special, _)| *special == c) {
            Some((_, command)) => (*command).to_owned(),
            None if matches!(c, ' '..='~' | 'À'..='ĥ' | 'Ĺ'..='ľ' | 'Ł'..='ň' | 'Ō'..='ť' | 'Ũ'..='ž')
                || "„“”‚‘’–—…«»§°".contains(c) =>
            {
                c.to_string()
            }
            None => format!("{{[U+{:04X}]}}", u32::from(c)),
        },
    };
    text.chars().map(character).collect()
}

const COMMANDS: [(char, &str); 18] = [
    ('\\', "\\textbackslash{}"),
    ('^', "\\textasciicircum{}"),
    ('~', "\\textasciitilde{}"),
    ('|', "\\textbar{}"),
    ('<', "\\textless{}"),
    ('>', "\\textgreater{}"),
    ('"', "\\textquotedbl{}"),
    ('\'', "\\textquotesingle{}"),
    ('`', "\\textasciigrave{}"),
    ('λ', "$\\lambda$"),
    ('α', "$_\\alpha$"),
    ('β', "$_\\beta$"),
    ('→', "$\\to$"),
    ('⟨', "$\\langle$"),
    ('⟩', "$\\rangle$"),
    ('′', "$'$"),
    ('×', "$\\times$"),
    ('▸', "$\\triangleright$"),
];
