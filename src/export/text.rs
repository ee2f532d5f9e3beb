//! Plain text, for a reader at a terminal.

use itertools::Itertools;

use super::{Options, figure::Shown};
use crate::{convert::Conversion, text::printable, treebank::Sentence};

pub(super) fn record(sentence: &Sentence, conversion: &Conversion, options: &Options) -> String {
    let analysis = conversion.analysis();
    let figure = |figure: &super::Figure| match figure.of(sentence, conversion, &options.detail) {
        Shown::Picture(picture, _) => format!("{picture}\n"),
        Shown::Terms(terms) => {
            let lines = terms.iter().map(|(sign, term)| {
                format!("{sign:<3}{}\n", printable(&term.text(analysis.notation())))
            });
            lines.collect::<String>() + "\n"
        }
    };
    let meaning = options
        .show
        .is_empty()
        .then(|| format!("{}\n\n", printable(&analysis.meaning(analysis.derivation().root()))));
    let figures = options.figures().iter().map(figure).join("");
    format!(
        "{}: {}\n\n{figures}{}",
        printable(&sentence.id),
        printable(&sentence.text),
        meaning.unwrap_or_default()
    )
}
