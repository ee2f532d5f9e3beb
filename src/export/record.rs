//! Records, and the writer that joins them into a file.

use super::{Format, Options, html, latex, svg};

/// What one sentence adds to a file.
pub(crate) struct Record {
    pub(super) text: String,
    pub(super) groups: Vec<svg::Group>,
}

impl From<String> for Record {
    fn from(text: String) -> Self {
        Self { text, groups: Vec::new() }
    }
}

impl Options {
    pub fn writer(&self) -> Writer {
        let (start, end) = match self.format {
            Format::Latex if self.is_fragment => (latex::FRAGMENT_NOTE, ""),
            Format::Latex => (latex::PREAMBLE, latex::END),
            Format::Html => (html::START, html::END),
            _ => ("", ""),
        };
        Writer { start, end, groups: (self.format == Format::Svg).then(Vec::new) }
    }
}

/// Turns records into the pieces of a whole file. Only SVG has to wait for the last of them.
pub(crate) struct Writer {
    start: &'static str,
    end: &'static str,
    groups: Option<Vec<svg::Group>>,
}

impl Writer {
    pub fn add(&mut self, record: Record) -> String {
        if let Some(groups) = &mut self.groups {
            groups.extend(record.groups);
        }
        std::mem::take(&mut self.start).to_owned() + &record.text
    }

    pub fn finish(self) -> String {
        let image = self.groups.as_deref().map(svg::image).unwrap_or_default();
        [self.start, &image, self.end].concat()
    }
}
