//! Writes sentences and their analyses, with a file for each format.

mod auto;
mod conllu;
mod dot;
mod figure;
mod fragments;
mod html;
pub(crate) mod json;
mod latex;
mod svg;
mod text;
pub(crate) mod tsv;

use std::sync::Arc;

pub(crate) use figure::Figure;
use itertools::Itertools;

use self::figure::{Drawing, Shown};
use crate::{
    document::AnyDocument, layout::Detail, parser::Parse, semantics::ContentError, text::counted,
};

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
    /// Figures for a paper, with `TikZ`
    Latex,
    /// Figures as one picture
    Svg,
    /// One offline page that steps through each derivation
    Html,
    /// Figures as graphs for Graphviz
    Dot,
}

#[derive(Clone, Debug)]
pub(crate) struct Options {
    pub format: Format,
    /// The figures asked for. None means the derivation.
    pub show: Vec<Figure>,
    pub detail: Detail,
    /// Whether LaTeX comes without a preamble and headings.
    pub is_fragment: bool,
}

/// What one sentence adds to a file.
pub(crate) struct Record {
    text: String,
    groups: Vec<svg::Group>,
}

impl From<String> for Record {
    fn from(text: String) -> Self {
        Self { text, groups: Vec::new() }
    }
}

impl Options {
    fn figures(&self) -> &[Figure] {
        if self.show.is_empty() { &[Figure::Derivation] } else { &self.show }
    }

    pub fn record(&self, document: &AnyDocument) -> Result<Record, ContentError> {
        let (sentence, notation) = (&document.sentence, figure::notation(document));
        let shown = self.figures().iter().map(|figure| figure.of(document, &self.detail));
        Ok(Record::from(match self.format {
            Format::Text => text::record(document, self),
            Format::Json => json::record(document, &[])?,
            Format::Conllu => conllu::record(document)?,
            Format::Tree => format!("{sentence}\n"),
            Format::Auto => auto::record(document),
            Format::Html => html::section(document, self),
            Format::Dot => shown.map(|it| dot::graph(&sentence.id, &it, notation)).collect(),
            Format::Latex => {
                let heading =
                    (!self.is_fragment).then(|| latex::heading(&sentence.id, &sentence.text));
                let figures = shown.map(|shown| match &shown {
                    Shown::Picture(..) => {
                        latex::picture(&Drawing::of(&shown, notation), self.is_fragment)
                    }
                    Shown::Terms(terms) if terms.is_empty() => String::new(),
                    Shown::Terms(terms) => {
                        latex::terms(terms.iter().map(|(sign, term)| (*sign, term.text(notation))))
                    }
                });
                heading.into_iter().chain(figures).collect()
            }
            Format::Svg => {
                let groups =
                    shown.map(|it| svg::group(&Drawing::of(&it, notation), |_| String::new()));
                return Ok(Record { text: String::new(), groups: groups.collect() });
            }
        }))
    }

    /// The best analysis, as a converted sentence is written; in textbook CCG, one derivation of
    /// each reading; or else the fragments.
    pub fn parse(&self, parse: &Parse) -> Result<Record, ContentError> {
        if let Some(failure) = &parse.failure {
            return Ok(fragments::record(self, &parse.utterance, failure));
        }
        let of_rank = |rank| parse.document(rank).ok_or(ContentError::Impure);
        let best = of_rank(0)?;
        match self.format {
            Format::Json => {
                return json::record(&best, &parse.readings).map(Record::from);
            }
            Format::Conllu | Format::Tree | Format::Auto => {
                return self.record(&best);
            }
            _ if parse.readings.is_empty() => return self.record(&best),
            _ => {}
        }
        let (mut all, mut rank) = (Record::from(String::new()), 0);
        for (nth, reading) in (1..).zip(&parse.readings) {
            let mut document = of_rank(rank)?;
            let sentence = Arc::make_mut(&mut document.sentence);
            let derivations =
                counted(reading.derivations.try_into().unwrap_or(usize::MAX), "derivation");
            sentence.id = format!(
                "{}, reading {nth} of {}, {derivations}",
                sentence.id,
                parse.readings.len()
            );
            let Record { text, groups } = self.record(&document)?;
            all.text.push_str(&text);
            all.groups.extend(groups);
            rank += reading.shown;
        }
        Ok(all)
    }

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
        [self.start, &self.groups.as_deref().map(svg::document).unwrap_or_default(), self.end]
            .iter()
            .join("")
    }
}
