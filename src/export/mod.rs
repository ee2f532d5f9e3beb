//! Writes converted sentences, with a file for each format.

mod conllu;
mod fragments;
pub(crate) mod json;
mod text;
pub(crate) mod tsv;

use crate::{
    convert::Conversion, layout::Detail, parser::Parse, semantics::ContentError, treebank::Sentence,
};

/// A format of `plccg convert`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// The derivation as in a textbook, and the content tree
    Text,
    /// One object a line, with everything
    Json,
    /// The dependencies, in CoNLL-U
    Conllu,
    /// The source tree, in the bracket notation
    Tree,
}

/// One sentence in `format`, with the line break or the blank line that ends it.
pub(crate) fn record(
    format: Format,
    sentence: &Sentence,
    conversion: &Conversion,
    detail: &Detail,
) -> Result<String, ContentError> {
    match format {
        Format::Text => Ok(text::record(sentence, conversion.analysis(), detail)),
        Format::Json => json::record(sentence, conversion),
        Format::Conllu => conllu::record(sentence, conversion.analysis()),
        Format::Tree => Ok(format!("{sentence}\n")),
    }
}

/// A parse in `format`: its best analysis as a converted sentence is written, or else its fragments.
pub(crate) fn parse(
    format: Format,
    parse: &Parse,
    detail: &Detail,
) -> Result<String, ContentError> {
    match (parse.as_converted(0), &parse.failure) {
        (Some((sentence, conversion)), _) => record(format, &sentence, &conversion, detail),
        (None, Some(failure)) => Ok(fragments::record(format, &parse.utterance, failure, detail)),
        (None, None) => Err(ContentError::Impure),
    }
}
