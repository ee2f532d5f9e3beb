//! Plain text, for a reader at a terminal.

use crate::{
    layout::{self, Detail, Form},
    semantics::Analysis,
    text::printable,
    treebank::Sentence,
};

pub(super) fn record(sentence: &Sentence, analysis: &Analysis, detail: &Detail) -> String {
    format!(
        "{}: {}\n\n{}\n{}\n\n",
        printable(&sentence.id),
        printable(&sentence.text),
        layout::derivation::picture(analysis, detail, Form::Drawn),
        printable(&analysis.term().normalize().to_string()),
    )
}
