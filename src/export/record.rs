//! Records, and the writer that joins them into a file.

use super::{
    ExportOptions, LatexStyle, OutputFormat, candc_xml,
    conllu::Joiner,
    html, jigg, latex,
    outline::{Outline, PlaceInFile},
    prolog, svg,
};
use crate::treebank::{
    Sentence,
    conllu::{Refused, Rows, columns::Columns},
};

/// What one sentence adds to a file.
#[derive(Default)]
pub(crate) struct SentenceRecord {
    pub(super) text: String,
    pub(super) figures: Vec<svg::SvgFigure>,
    /// A derivation whose text depends on its place in the file.
    pub(super) outline: Option<Outline>,
    /// Set if the text is CoNLL-U.
    pub(super) columns: Option<Columns>,
}

impl SentenceRecord {
    pub(super) fn of_rows(text: String, columns: Columns) -> Self {
        Self { text, columns: Some(columns), ..Self::default() }
    }

    /// With the comments and the markup that stand round a tree in its file.
    pub fn with_remarks_of(self, sentence: &Sentence) -> Self {
        let Some(remarks) = &sentence.provenance.remarks else { return self };
        Self { text: [&*remarks.before, &self.text, &remarks.after].concat(), ..self }
    }
}

impl From<Rows> for SentenceRecord {
    fn from(rows: Rows) -> Self {
        Self::of_rows(rows.text.into(), rows.dialect.columns)
    }
}

impl From<String> for SentenceRecord {
    fn from(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

impl From<Vec<svg::SvgFigure>> for SentenceRecord {
    fn from(figures: Vec<svg::SvgFigure>) -> Self {
        Self { figures, ..Self::default() }
    }
}

impl From<Outline> for SentenceRecord {
    fn from(outline: Outline) -> Self {
        Self { outline: Some(outline), ..Self::default() }
    }
}

impl ExportOptions {
    pub fn writer(&self) -> FileWriter {
        let (start, end) = match self.format {
            OutputFormat::Html => (html::START, html::END),
            OutputFormat::Prolog => (prolog::START, ""),
            OutputFormat::Xml => (candc_xml::START, candc_xml::END),
            OutputFormat::Jigg => (jigg::START, jigg::END),
            _ => ("", ""),
        };
        FileWriter {
            format: self.format,
            latex: self.latex,
            start,
            end,
            held: SentenceRecord::default(),
            last: None,
            joiner: Joiner::default(),
            position: PlaceInFile::default(),
        }
    }
}

/// Turns records into the pieces of a whole file. SVG waits for the last of them to know its size,
/// and LaTeX to know its scripts.
pub(crate) struct FileWriter {
    format: OutputFormat,
    latex: LatexStyle,
    start: &'static str,
    end: &'static str,
    held: SentenceRecord,
    last: Option<Outline>,
    /// That of `last`.
    position: PlaceInFile,
    joiner: Joiner,
}

impl FileWriter {
    pub fn add(&mut self, record: SentenceRecord) -> String {
        self.held.figures.extend(record.figures);
        if self.format == OutputFormat::Latex {
            self.held.text.push_str(&record.text);
            return String::new();
        }
        let numbered = record.outline.map(|outline| self.numbered(outline)).unwrap_or_default();
        let seam = self.joiner.before(record.text.as_bytes(), record.columns);
        [std::mem::take(&mut self.start), &seam, &record.text, &numbered].concat()
    }

    /// Passes refused rows through, in a format that writes rows back. They need not be UTF-8.
    pub fn add_refused(&mut self, rows: &Refused) -> Vec<u8> {
        [self.joiner.before(&rows.bytes, Some(rows.dialect.columns)).as_bytes(), &rows.bytes]
            .concat()
    }

    pub fn finish(self) -> String {
        let held = match self.format {
            OutputFormat::Svg => svg::file(&self.held.figures),
            OutputFormat::Latex => latex::file(&self.held.text, self.latex),
            _ => String::new(),
        };
        [self.start, &held, self.end_of_sentence(), self.end].concat()
    }

    fn numbered(&mut self, outline: Outline) -> String {
        self.position = self.position.after(self.last.as_ref(), &outline);
        let closing = if self.position.rank == 0 { self.end_of_sentence() } else { "" };
        let text = match self.format {
            OutputFormat::Prolog => prolog::facts(&outline, self.position),
            OutputFormat::Jigg => jigg::elements(&outline, self.position),
            _ => candc_xml::element(&outline, self.position),
        };
        self.last = Some(outline);
        closing.to_owned() + &text
    }

    fn end_of_sentence(&self) -> &'static str {
        let is_open = self.format == OutputFormat::Jigg && self.last.is_some();
        if is_open { jigg::END_OF_SENTENCE } else { "" }
    }
}
