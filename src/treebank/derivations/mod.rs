//! Finished derivations, as CCG treebanks and parsers write them: a reader for each format.
//!
//! `docs/input.md` describes the formats. No reader trusts a file's rule names: each step's rule
//! is inferred from its categories.

mod assembly;
pub(crate) mod auto;
mod candc_xml;
pub(crate) mod category;
mod elements;
mod jigg;
mod prolog;
mod stated;
pub(super) mod words;

pub(crate) use stated::{Attributes, DerivationFormat, Stated, StatedNode};

use super::FileEntry;
use crate::text::{scanner::Scanned, tidy};

/// The verdict on a sentence for which its file has no derivation.
pub(crate) const NO_PARSE: &str = "NO_PARSE";
/// The verdict on an analysis that is in pieces, where its sentence has others.
pub(crate) const FRAGMENTS: &str = "FRAGMENTS";

/// All that `text` holds. `default_id` names a derivation that has no id by its line.
pub(super) fn read(
    format: DerivationFormat,
    text: &str,
    default_id: impl Fn(usize) -> String,
) -> Vec<Scanned<FileEntry>> {
    match format {
        DerivationFormat::Auto => auto::read(text, default_id),
        DerivationFormat::Prolog => prolog::read(text),
        DerivationFormat::CandcXml => candc_xml::read(text),
        DerivationFormat::Jigg => jigg::read(text),
    }
}

fn unparsed(id: &str) -> FileEntry {
    FileEntry::Skipped(tidy(id).into_owned(), NO_PARSE)
}

#[cfg(test)]
mod tests;
