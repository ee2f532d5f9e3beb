//! What is to be written, and in which format.

use super::{Figure, figure::FigureContent};
use crate::{document::Document, layout::Detail, semantics::ContentError};

/// So many columns shrink to the line of an A4 page by a sixth at most.
const PAGE_WIDTH: usize = 100;
/// So many fill a slide, or half of a wide window.
const SCREEN_WIDTH: usize = 70;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OutputFormat {
    Text,
    Json,
    Conllu,
    Tree,
    Auto,
    Prolog,
    Xml,
    Jigg,
    Latex,
    Svg,
    Html,
    Dot,
}

impl OutputFormat {
    pub fn has_figures(self) -> bool {
        matches!(self, Self::Text | Self::Latex | Self::Svg | Self::Html | Self::Dot)
    }

    /// Whether it is set in type, with fonts and with logic's own signs.
    pub(super) fn is_typeset(self) -> bool {
        matches!(self, Self::Latex | Self::Svg | Self::Html)
    }

    /// Whether a sentence that was read from CoNLL-U comes out in its own rows.
    pub fn writes_rows_back(self) -> bool {
        matches!(self, Self::Conllu | Self::Tree)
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
pub(crate) struct ExportOptions {
    pub format: OutputFormat,
    /// The figures asked for. None means the format's own choice.
    pub show: Vec<Figure>,
    pub detail: Detail,
    /// Whether each word has its gloss under it.
    pub has_glosses: bool,
    pub latex: LatexStyle,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LatexStyle {
    /// Whether it comes without a preamble and headings.
    pub is_fragment: bool,
    pub is_editable: bool,
    pub is_slides: bool,
}

impl ExportOptions {
    pub fn of(format: OutputFormat) -> Self {
        Self {
            format,
            show: Vec::new(),
            detail: Detail::default(),
            has_glosses: false,
            latex: LatexStyle::default(),
        }
    }

    /// The figures that were asked for, or else the derivation.
    pub(super) fn shown(
        &self,
        document: &Document,
    ) -> Result<Vec<(Figure, FigureContent)>, ContentError> {
        let figures = if self.show.is_empty() { &[Figure::Derivation] } else { &self.show[..] };
        figures.iter().map(|&figure| Ok((figure, figure.of(document, self)?))).collect()
    }

    /// A page has a width even if none was asked for. A graph has none, since Graphviz lays it out.
    /// What scripts read keeps logic in ASCII.
    pub(super) fn fitted_detail(&self) -> Detail {
        let width = match (self.format, self.detail.width) {
            (OutputFormat::Dot, _) => usize::MAX,
            (OutputFormat::Html, usize::MAX) => SCREEN_WIDTH,
            (OutputFormat::Latex, usize::MAX) if self.latex.is_slides => SCREEN_WIDTH,
            (OutputFormat::Latex | OutputFormat::Svg, usize::MAX) => PAGE_WIDTH,
            (_, width) => width,
        };
        Detail { width, has_signs: self.format.is_typeset(), ..self.detail.clone() }
    }
}
