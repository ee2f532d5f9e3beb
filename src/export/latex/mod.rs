//! LaTeX: an article, beamer frames or a fragment, with figures drawn in `TikZ` or written to be edited.

mod editable;
mod scripts;
mod text;
mod tikz;

use itertools::Itertools;

use self::text::{LatexDialect, escaped};
use super::{
    LatexStyle,
    figure::{FigureContent, ReductionLine, Sheet},
};
use crate::{
    layout::{Definition, FigureStructure, Ink, Picture, Subfigure, TreeNode},
    text::{truncate, width},
};

macro_rules! asset {
    ($name:literal) => {
        include_str!(concat!("../../../assets/export/latex/", $name, ".tex"))
    };
}
use asset;

/// What a frame has room for: the columns of its title, and the columns and lines of its terms.
const FRAME: (usize, usize, usize) = (56, 75, 9);

/// The whole file round its sheets. It says which engine to run.
pub(super) fn file(body: &str, style: LatexStyle) -> String {
    let scripts = scripts::beyond_pdflatex(body);
    let names = scripts::names(&scripts);
    let packages =
        if style.is_editable { "graphicx,tikz,forest,tikz-dependency" } else { "graphicx,tikz" };
    let macros = [
        (style.is_editable || style.is_slides || !style.is_fragment, asset!("shrink")),
        (style.is_editable, asset!("editable")),
        (!scripts.is_empty(), asset!("unset")),
    ];
    let macros =
        macros.into_iter().filter(|(is_needed, _)| *is_needed).map(|(_, macros)| macros).join("");
    if style.is_fragment {
        let class = if style.is_slides { "% These are frames for beamer.\n" } else { "" };
        let engine = if scripts.is_empty() {
            String::new()
        } else {
            format!("% Run lualatex, with fontspec and a font that has its scripts: {names}.\n")
        };
        return format!(
            "% Needs \\usepackage[T1]{{fontenc}} and \\usepackage{{lmodern,{packages}}}.\n{class}{engine}{macros}{body}"
        );
    }
    let (class, layout) = if style.is_slides {
        ("[aspectratio=169]{beamer}", asset!("slides"))
    } else {
        ("[a4paper]{article}", asset!("article"))
    };
    let (start, fallback) = if scripts.is_empty() {
        (format!("\\documentclass{class}\n% Run pdflatex on this file.\n"), String::new())
    } else {
        let engine = format!(
            "% !TEX program = lualatex\n% Run lualatex on this file, for its scripts: {names}.\n"
        );
        (format!("{engine}\\documentclass{class}\n"), scripts::fonts(&scripts))
    };
    let body = if body.is_empty() { "\\null\n" } else { body };
    format!(
        "{start}{}{fallback}\\usepackage{{{packages}}}\n{macros}{layout}\\begin{{document}}\n{body}\\end{{document}}\n",
        asset!("fonts")
    )
}

pub(super) fn sheet(sheet: &Sheet, style: LatexStyle) -> String {
    let dialect = if style.is_editable { LatexDialect::Macros } else { LatexDialect::Plain };
    let writer = SheetWriter { sheet, style, dialect };
    let has_heading = !style.is_fragment && !style.is_slides;
    let mut markup = if has_heading { writer.heading() } else { String::new() };
    for (caption, shown) in &sheet.figures {
        match shown {
            FigureContent::Terms(stages) if stages.is_empty() => {}
            _ if style.is_slides => markup += &writer.frames(caption, shown),
            _ => markup += &writer.figure(caption, shown),
        }
    }
    markup
}

/// The steps that the slides of a derivation's subfigure reveal, in order.
#[derive(Default)]
struct Overlays(Vec<usize>);

impl Overlays {
    fn of(subfigure: &Subfigure) -> Self {
        let FigureStructure::Derivation(root) = &subfigure.structure else {
            return Self::default();
        };
        let steps = root.subtree().filter(|step| !step.rule.is_empty());
        Self(steps.map(|step| step.node).sorted().collect())
    }

    /// The first slide has only the words, with their categories.
    fn revealed(&self, owner: Option<usize>, markup: String) -> String {
        match self.0.iter().position(|&node| Some(node) == owner) {
            Some(step) => format!("\\visible<{}->{{{markup}}}", step + 2),
            None => markup,
        }
    }
}

struct SheetWriter<'a> {
    sheet: &'a Sheet,
    style: LatexStyle,
    dialect: LatexDialect,
}

impl SheetWriter<'_> {
    fn heading(&self) -> String {
        let Sheet { id, text, translation, remark, glossed, .. } = self.sheet;
        let words = if self.style.is_editable && !glossed.is_empty() {
            let pairs = glossed.iter().map(|(word, gloss)| (escaped(word), escaped(gloss)));
            pairs.map(|(word, gloss)| format!("\\ccgglossed{{{word}}}{{{gloss}}}")).join("\n")
                + "\\par"
        } else {
            format!("\\textit{{{}}}", escaped(text))
        };
        let notes = [
            translation.as_ref().map(|translation| format!("‘{}’", escaped(translation))),
            (!id.is_empty()).then(|| format!("{{\\small({})}}", escaped(id))),
            remark.as_ref().map(|remark| format!("{{\\small {}}}", escaped(remark))),
        ];
        let notes = notes.into_iter().flatten().join("\n");
        format!("\n\\bigskip\n{words}\n{notes}\\par\\nopagebreak\n")
    }

    /// Each subfigure stands alone, so that a page can break between them.
    fn figure(&self, caption: &str, content: &FigureContent) -> String {
        let mut legend = String::new();
        let body = match content {
            FigureContent::Terms(stages) => self.terms(stages, false),
            FigureContent::Picture(picture) => {
                if let [Subfigure { structure: FigureStructure::Derivation(_), .. }, ..] =
                    *picture.subfigures
                {
                    legend = self.legend();
                }
                let subfigures =
                    self.subfigures(picture).into_iter().map(|markup| self.fitted(&markup));
                subfigures.chain([list(self.letters(picture), false)]).collect()
            }
        };
        if self.style.is_fragment || caption.is_empty() {
            return body;
        }
        format!("\\smallskip{{\\small {caption}.{legend}\\par}}\\nopagebreak\n{body}")
    }

    fn legend(&self) -> String {
        let signs =
            self.sheet.rules.iter().map(|(sign, name)| (self.dialect.set(sign, Ink::Rule), name));
        let rules = signs.map(|(sign, name)| format!("{sign}~{}", escaped(name))).join(", ");
        if rules.is_empty() { rules } else { format!(" Rules: {rules}.") }
    }

    fn fitted(&self, subfigure: &str) -> String {
        match self.style {
            LatexStyle { is_fragment: false, .. } => format!("\\ccgfit{{%\n{subfigure}}}\n"),
            LatexStyle { is_editable: true, .. } => {
                format!("\\ccgshrink{{.9\\textheight}}{{%\n{subfigure}}}\n")
            }
            // This needs no macro of ours.
            _ => format!(
                "\\begin{{center}}\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%\n{subfigure}}}\\end{{center}}\n"
            ),
        }
    }

    fn subfigures(&self, picture: &Picture) -> Vec<String> {
        if picture.subfigures.is_empty() {
            return vec![tikz::cells(picture)];
        }
        let markup = |subfigure| {
            let overlays =
                if self.style.is_slides { Overlays::of(subfigure) } else { Overlays::default() };
            if self.style.is_editable {
                editable::subfigure(subfigure, &overlays, &self.sheet.glossed)
            } else {
                tikz::subfigure(subfigure, &overlays)
            }
        };
        picture.subfigures.iter().map(markup).collect()
    }

    fn letters(&self, picture: &Picture) -> impl Iterator<Item = (String, String)> {
        picture.letters.iter().map(|Definition { letter, meaning, ink }| {
            (format!("{} =", self.dialect.set(letter, *ink)), self.dialect.running(meaning, *ink))
        })
    }

    /// Terms are running text, so that they break across lines and pages.
    fn terms(&self, stages: &[ReductionLine], has_overlays: bool) -> String {
        let item = |stage: &ReductionLine| {
            let line = stage.on_one_line();
            let term = line.texts().iter().map(|(text, ink)| self.dialect.running(text, *ink));
            (self.dialect.set(&stage.sign(), Ink::Rule), term.collect())
        };
        list(stages.iter().map(item), has_overlays)
    }

    /// A frame for each subfigure, or for as many terms as fit.
    fn frames(&self, caption: &str, shown: &FigureContent) -> String {
        let as_wide_as_a_frame = |text: String| format!("\\parbox{{\\linewidth}}{{%\n{text}}}");
        let bodies = match shown {
            FigureContent::Terms(stages) => screenfuls(stages)
                .map(|stages| as_wide_as_a_frame(self.terms(stages, true)))
                .collect_vec(),
            FigureContent::Picture(picture) => {
                let definition = |(name, meaning)| format!("\\mbox{{{name}}}~{meaning}");
                let letters = self.letters(picture).map(definition).join("\\quad\n");
                let over_letters = |figure| {
                    as_wide_as_a_frame(format!(
                        "\\ccgshrink{{\\textheight}}{{{figure}}}\\footnotesize\\raggedright\n{letters}\\par"
                    ))
                };
                let subfigures = self.subfigures(picture);
                if letters.is_empty() {
                    subfigures
                } else {
                    subfigures.into_iter().map(over_letters).collect()
                }
            }
        };
        let title = escaped(&truncate(&self.sheet.text, FRAME.0));
        let parts = [caption, self.sheet.remark.as_deref().unwrap_or_default()];
        let subtitle = parts.iter().filter(|part| !part.is_empty()).join(". ");
        let subtitle = escaped(&truncate(&subtitle, 2 * FRAME.0));
        let frame = |body| {
            format!(
                "\\begin{{frame}}{{{title}}}{{{subtitle}}}\n\\ccgshrink{{.7\\textheight}}{{%\n{body}}}\n\\end{{frame}}\n"
            )
        };
        bodies.into_iter().map(frame).collect()
    }
}

/// The items hang from their labels, and so line up.
fn list(items: impl Iterator<Item = (String, String)>, has_overlays: bool) -> String {
    let item = |(nth, (label, text))| {
        let overlay = if has_overlays { format!("<{nth}->") } else { String::new() };
        format!("\\item{overlay}[{{{label}}}] {text}\n")
    };
    let items = (1_usize..).zip(items).map(item).join("");
    if items.is_empty() {
        return items;
    }
    format!(
        "\\begin{{list}}{{}}{{\\leftmargin=3em\\labelwidth=2.5em\\itemsep=2pt\\parsep=0pt}}\\raggedright\n{items}\\end{{list}}\n"
    )
}

/// Each starts with the term that the last ended with, so that every step is seen whole.
fn screenfuls(stages: &[ReductionLine]) -> impl Iterator<Item = &[ReductionLine]> {
    let widths = stages.iter().map(|stage| width(&stage.term.text(stage.notation)));
    let lines = widths.map(|width| width.div_ceil(FRAME.1)).collect_vec();
    let mut start = Some(0);
    std::iter::from_fn(move || {
        let from = start?;
        let fits =
            |&end: &usize| end <= from + 2 || lines[from..end].iter().sum::<usize>() <= FRAME.2;
        let end = (from + 1..=stages.len()).take_while(fits).last()?;
        start = (end < stages.len()).then_some(end - 1);
        Some(&stages[from..end])
    })
}
