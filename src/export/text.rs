//! Plain text, for a reader at a terminal.

use itertools::Itertools;

use super::{
    Figure, Options,
    figure::{Shown, notation},
};
use crate::{document::AnyDocument, text::printable};

pub(super) fn record(document: &AnyDocument, options: &Options) -> String {
    let sentence = &document.sentence;
    let analysis = &document.analysis;
    let figure = |figure: &Figure| match figure.of(document, &options.detail) {
        Shown::Picture(picture, _) => format!("{picture}\n"),
        Shown::Terms(terms) => {
            let lines = terms.iter().map(|(sign, term)| {
                format!("{sign:<3}{}\n", printable(&term.text(notation(document))))
            });
            lines.collect::<String>() + "\n"
        }
    };
    let meaning = if options.show.is_empty() {
        format!("{}\n\n", printable(&analysis.meaning(analysis.root())))
    } else {
        String::new()
    };
    let figures = options.figures().iter().map(figure).join("");
    format!("{}: {}\n\n{figures}{meaning}", printable(&sentence.id), printable(&sentence.text))
}
