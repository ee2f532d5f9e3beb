//! Plain text, for a reader at a terminal.

use super::{
    ExportOptions,
    figure::{FigureContent, ReductionLine},
};
use crate::{
    document::Document,
    layout::{Ink, Picture, prose::Prose},
    semantics::ContentError,
    text::{self, on_one_line},
};

pub(super) fn record(document: &Document, options: &ExportOptions) -> Result<String, ContentError> {
    let sentence = &document.sentence;
    let analysis = &document.analysis;
    let figure = |(_, shown)| match shown {
        FigureContent::Picture(picture) => format!("{picture}\n"),
        FigureContent::Terms(terms) => {
            terms.iter().map(|stage| marked(stage, options.detail.width)).collect::<String>() + "\n"
        }
    };
    let meaning = if options.show.is_empty() && options.detail.blanks.is_empty() {
        format!("{}\n\n", on_one_line(&analysis.meaning(analysis.root(), false)))
    } else {
        String::new()
    };
    let figures: String = options.shown(document)?.into_iter().map(figure).collect();
    let heading = format!("{}: {}", on_one_line(&sentence.id), on_one_line(&sentence.text));
    Ok(wrapped(&format!("{heading}\n\n{figures}{meaning}"), options.detail.width))
}

/// The columns for a step's sign.
const SIGN: usize = 3;

/// A term after its sign, with a row of `^` under each line of its redex.
fn marked(stage: &ReductionLine, width: usize) -> String {
    let mut picture = Picture::default();
    picture.put(0, 0, &stage.sign(), Ink::Rule, None);
    for (nth, row) in stage.picture(width.saturating_sub(SIGN)).rows.iter().enumerate() {
        let y = if nth == 0 { 0 } else { picture.height() };
        for run in row {
            picture.put(SIGN + run.x, y, &run.text, run.ink, None);
            if run.ink == Ink::Redex {
                picture.put(SIGN + run.x, y + 1, &"^".repeat(run.width), run.ink, None);
            }
        }
    }
    picture.to_string()
}

/// Breaks each line that is wider than `width`, and indents what runs over.
pub(super) fn wrapped(text: &str, width: usize) -> String {
    let line = |line: &str| {
        if width == usize::MAX || text::width(line.trim_end_matches('\n')) <= width {
            return line.to_owned();
        }
        let mut prose = Prose::new(width, 2);
        prose.flush_left().text(line.trim(), Ink::Plain);
        prose.finish().to_string().lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
    };
    text.split_inclusive('\n').map(line).collect()
}
