//! What is to be written, and in which format.

use super::{Figure, figure::Shown};
use crate::{document::AnyDocument, layout::Detail, semantics::ContentError};

/// So many columns shrink to the line of an A4 page by a sixth at most.
const PAGE_WIDTH: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// The derivation as in a textbook, and what it means
    Text,
    /// One object a line, with everything
    Json,
    /// The dependencies, in CoNLL-U
    Conllu,
    /// The source tree, in the bracket notation
    Tree,
    /// The derivation, as in `CCGbank`
    Auto,
    /// The derivation, in C&C's Prolog
    Prolog,
    /// The derivation, in C&C's XML
    Xml,
    /// The derivation, in Jigg's XML
    Jigg,
    /// Figures for a paper, with `TikZ`
    Latex,
    /// Figures as one picture
    Svg,
    /// One offline page that steps through each derivation
    Html,
    /// Figures as graphs for Graphviz
    Dot,
}

impl Format {
    pub fn has_figures(self) -> bool {
        matches!(self, Self::Text | Self::Latex | Self::Svg | Self::Html | Self::Dot)
    }

    /// The ending by which a file's name asks for each format.
    pub const EXTENSIONS: [(&str, Self); 12] = [
        ("svg", Self::Svg),
        ("tex", Self::Latex),
        ("html", Self::Html),
        ("dot", Self::Dot),
        ("txt", Self::Text),
        ("auto", Self::Auto),
        ("pl", Self::Prolog),
        ("xml", Self::Xml),
        ("jigg", Self::Jigg),
        ("json", Self::Json),
        ("conllu", Self::Conllu),
        ("tree", Self::Tree),
    ];
}

#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub format: Format,
    /// The figures asked for. None means the derivation.
    pub show: Vec<Figure>,
    pub detail: Detail,
    /// Whether each word has its gloss under it.
    pub has_glosses: bool,
    /// Whether LaTeX comes without a preamble and headings.
    pub is_fragment: bool,
}

impl Options {
    pub(super) fn figures(&self) -> &[Figure] {
        if self.show.is_empty() { &[Figure::Derivation] } else { &self.show }
    }

    pub(super) fn shown(&self, document: &AnyDocument) -> Result<Vec<Shown>, ContentError> {
        let detail = self.fitted_detail();
        let detail = Detail {
            glosses: if self.has_glosses { document.glosses() } else { Vec::new() },
            ..detail
        };
        self.figures()
            .iter()
            .map(|figure| figure.of(document, &detail, self.format == Format::Text))
            .collect()
    }

    /// A page has a width even if none was asked for. A graph has none, since Graphviz lays it out.
    pub(super) fn fitted_detail(&self) -> Detail {
        let width = match self.format {
            Format::Dot => usize::MAX,
            Format::Latex | Format::Svg | Format::Html if self.detail.width == usize::MAX => {
                PAGE_WIDTH
            }
            _ => self.detail.width,
        };
        Detail { width, ..self.detail.clone() }
    }
}
