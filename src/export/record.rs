//! Records, and the writer that joins them into a file.

use super::{
    Format, LatexStyle, Options, candc_xml, html, jigg, latex,
    outline::{Outline, Position},
    prolog, svg,
};

/// What one sentence adds to a file.
#[derive(Default)]
pub(crate) struct Record {
    pub(super) text: String,
    pub(super) figures: Vec<svg::Figure>,
    /// A derivation whose text depends on its place in the file.
    pub(super) outline: Option<Outline>,
}

impl From<String> for Record {
    fn from(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

impl From<Vec<svg::Figure>> for Record {
    fn from(figures: Vec<svg::Figure>) -> Self {
        Self { figures, ..Self::default() }
    }
}

impl From<Outline> for Record {
    fn from(outline: Outline) -> Self {
        Self { outline: Some(outline), ..Self::default() }
    }
}

impl Options {
    pub fn writer(&self) -> Writer {
        let (start, end) = match self.format {
            Format::Html => (html::START, html::END),
            Format::Prolog => (prolog::START, ""),
            Format::Xml => (candc_xml::START, candc_xml::END),
            Format::Jigg => (jigg::START, jigg::END),
            _ => ("", ""),
        };
        Writer {
            format: self.format,
            latex: self.latex,
            start,
            end,
            held: Record::default(),
            last: None,
            position: Position::default(),
        }
    }
}

/// Turns records into the pieces of a whole file. SVG waits for the last of them to know its size,
/// and LaTeX to know its scripts.
pub(crate) struct Writer {
    format: Format,
    latex: LatexStyle,
    start: &'static str,
    end: &'static str,
    held: Record,
    last: Option<Outline>,
    /// That of `last`.
    position: Position,
}

impl Writer {
    pub fn add(&mut self, record: Record) -> String {
        self.held.figures.extend(record.figures);
        if self.format == Format::Latex {
            self.held.text.push_str(&record.text);
            return String::new();
        }
        let numbered = record.outline.map(|outline| self.numbered(outline)).unwrap_or_default();
        [std::mem::take(&mut self.start), &record.text, &numbered].concat()
    }

    pub fn finish(self) -> String {
        let held = match self.format {
            Format::Svg => svg::file(&self.held.figures),
            Format::Latex => latex::file(&self.held.text, self.latex),
            _ => String::new(),
        };
        [self.start, &held, self.end_of_sentence(), self.end].concat()
    }

    fn numbered(&mut self, outline: Outline) -> String {
        self.position = self.position.after(self.last.as_ref(), &outline);
        let closing = if self.position.rank == 0 { self.end_of_sentence() } else { "" };
        let text = match self.format {
            Format::Prolog => prolog::facts(&outline, self.position),
            Format::Jigg => jigg::elements(&outline, self.position),
            _ => candc_xml::element(&outline, self.position),
        };
        self.last = Some(outline);
        closing.to_owned() + &text
    }

    fn end_of_sentence(&self) -> &'static str {
        if self.format == Format::Jigg && self.last.is_some() { jigg::END_OF_SENTENCE } else { "" }
    }
}
