//! Plain text, for a reader at a terminal.

use super::{
    Options,
    figure::{Shown, notation},
};
use crate::{document::AnyDocument, semantics::ContentError, text::printable};

pub(super) fn record(document: &AnyDocument, options: &Options) -> Result<String, ContentError> {
    let sentence = &document.sentence;
    let analysis = &document.analysis;
    let figure = |shown| match shown {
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
    let figures: String = options.shown(document)?.into_iter().map(figure).collect();
    Ok(format!("{}: {}\n\n{figures}{meaning}", printable(&sentence.id), printable(&sentence.text)))
}
