//! Writes sentences and their analyses, with a file for each format.

mod auto;
mod candc_xml;
mod conllu;
mod dot;
mod figure;
mod fragments;
mod html;
mod jigg;
pub(crate) mod json;
mod latex;
mod options;
mod outline;
mod prolog;
mod record;
mod svg;
mod text;
pub(crate) mod tsv;
mod xml;

use std::sync::Arc;

pub(crate) use figure::Figure;
pub(crate) use options::{Format, Options};
pub(crate) use record::Record;

use self::{
    figure::{Drawing, Shown},
    outline::Outline,
};
use crate::{document::AnyDocument, parser::Parse, semantics::ContentError, text::counted};

impl Options {
    pub fn record(&self, document: &AnyDocument) -> Result<Record, ContentError> {
        let sentence = &document.sentence;
        let notation = figure::notation(document);
        let shown = || self.shown(document).map(Vec::into_iter);
        if !document.is_complete()
            && let Some(record) = self.unparsed(&sentence.id)
        {
            return Ok(record);
        }
        Ok(Record::from(match self.format {
            Format::Text => text::record(document, self)?,
            Format::Json => json::record(document, &[])?,
            Format::Conllu => conllu::record(document)?,
            Format::Tree => format!("{sentence}\n"),
            Format::Auto => auto::record(document)?,
            Format::Prolog | Format::Xml | Format::Jigg => return Ok(Outline::of(document).into()),
            Format::Html => html::section(document, self)?,
            Format::Dot => {
                shown()?.map(|figure| dot::graph(&sentence.id, &figure, notation)).collect()
            }
            Format::Latex => {
                let heading =
                    (!self.is_fragment).then(|| latex::heading(&sentence.id, &sentence.text));
                let figures = shown()?.map(|shown| match &shown {
                    Shown::Picture(..) => {
                        latex::picture(&Drawing::of(&shown, notation), self.is_fragment)
                    }
                    Shown::Terms(terms) if terms.is_empty() => String::new(),
                    Shown::Terms(terms) => latex::terms(terms, notation),
                });
                heading.into_iter().chain(figures).collect()
            }
            Format::Svg => {
                let groups = shown()?
                    .map(|figure| svg::group(&Drawing::of(&figure, notation), |_| String::new()));
                return Ok(groups.collect::<Vec<_>>().into());
            }
        }))
    }

    /// The record of a sentence that its file gives no derivation for, in a format that has one.
    pub fn unparsed(&self, id: &str) -> Option<Record> {
        match self.format {
            Format::Auto => Some(auto::unparsed(id).into()),
            Format::Prolog | Format::Xml | Format::Jigg => {
                Some(Outline::unparsed(id, "", &[]).into())
            }
            _ => None,
        }
    }

    /// The best analysis, as a converted sentence is written; in textbook CCG, one derivation of
    /// each reading; or else the fragments. The user may have `chosen` one by its rank.
    pub fn parse(&self, parse: &Parse, chosen: Option<usize>) -> Result<Record, ContentError> {
        if let Some(failure) = &parse.failure {
            return Ok(fragments::record(self, &parse.utterance, failure));
        }
        if self.format == Format::Conllu
            && let Some(best) = parse.analysis(chosen.unwrap_or(0))
        {
            return conllu::parsed(&parse.utterance_of(best), best).map(Record::from);
        }
        let of_rank = |rank| parse.document(rank).ok_or(ContentError::Impure);
        let best = of_rank(chosen.unwrap_or(0))?;
        match self.format {
            Format::Json => {
                return json::record(&best, &parse.readings).map(Record::from);
            }

            Format::Tree | Format::Auto | Format::Prolog | Format::Xml | Format::Jigg => {
                return self.record(&best);
            }
            _ if parse.readings.is_empty() || chosen.is_some() => return self.record(&best),
            _ => {}
        }
        let mut all = Record::default();
        let mut rank = 0;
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
            let Record { text, groups, .. } = self.record(&document)?;
            all.text.push_str(&text);
            all.groups.extend(groups);
            rank += reading.shown;
        }
        Ok(all)
    }
}
