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
pub(crate) use options::{ExportOptions, LatexStyle, OutputFormat};
pub(crate) use record::SentenceRecord;

use self::{figure::Sheet, outline::Outline};
use crate::{
    document::Document, layout::Picture, parser::Parse, semantics::ContentError, text::counted,
};

impl ExportOptions {
    pub fn record(&self, document: &Document) -> Result<SentenceRecord, ContentError> {
        self.remarked(document, None)
    }

    /// A picture of the explorer's that is no figure of a sentence, in a format that has figures.
    pub fn picture(&self, title: String, picture: Picture) -> SentenceRecord {
        match self.format {
            OutputFormat::Text => picture.to_string().into(),
            _ => self.drawn(&Sheet::of_picture(title, picture)),
        }
    }

    fn drawn(&self, sheet: &Sheet) -> SentenceRecord {
        let width = self.fitted_detail().width;
        match self.format {
            OutputFormat::Latex => latex::sheet(sheet, self.latex).into(),
            OutputFormat::Html => html::still_section(sheet, width).into(),
            OutputFormat::Svg => svg::figures(sheet, width).into(),
            _ => {
                let graphs = sheet.figures.iter().map(|(_, shown)| dot::graph(&sheet.id, shown));
                graphs.collect::<String>().into()
            }
        }
    }

    /// A figure for the eye has the `remark` beside its sentence.
    fn remarked(
        &self,
        document: &Document,
        remark: Option<&str>,
    ) -> Result<SentenceRecord, ContentError> {
        let sentence = &document.sentence;
        if !document.analysis.is_complete()
            && let Some(record) = self.unparsed(&sentence.id)
        {
            return Ok(record);
        }
        Ok(SentenceRecord::from(match self.format {
            OutputFormat::Text => text::record(document, self)?,
            OutputFormat::Json => json::record(document, &[])?,
            OutputFormat::Conllu => return conllu::record(document),
            OutputFormat::Tree if let Some(graph) = sentence.tree.graph() => {
                return Ok(graph.rows.clone().into());
            }
            OutputFormat::Tree => format!("{sentence}\n"),
            OutputFormat::Auto => auto::record(document)?,
            OutputFormat::Prolog | OutputFormat::Xml | OutputFormat::Jigg => {
                return Ok(Outline::of(document).into());
            }
            OutputFormat::Html => html::section(document, self, remark)?,
            OutputFormat::Dot | OutputFormat::Latex | OutputFormat::Svg => {
                return Ok(self.drawn(&Sheet::of(document, self, remark)?));
            }
        }))
    }

    /// The record of a sentence that its file gives no derivation for, in a format that has one.
    pub fn unparsed(&self, id: &str) -> Option<SentenceRecord> {
        match self.format {
            OutputFormat::Auto => Some(auto::unparsed(id).into()),
            OutputFormat::Prolog | OutputFormat::Xml | OutputFormat::Jigg => {
                Some(Outline::unparsed(id, "", &[]).into())
            }
            _ => None,
        }
    }

    /// The best analysis, as a converted sentence is written; in textbook CCG, one derivation of
    /// each reading; or else the fragments. The user may have `chosen` one by its rank.
    pub fn parse(
        &self,
        parse: &Parse,
        chosen: Option<usize>,
    ) -> Result<SentenceRecord, ContentError> {
        if let Some(failure) = &parse.failure {
            return Ok(fragments::record(self, &parse.utterance, failure));
        }
        if self.format == OutputFormat::Conllu
            && let Some(best) = parse.analysis(chosen.unwrap_or(0))
        {
            return conllu::parsed(parse, best);
        }
        let of_rank = |rank| parse.document(rank).ok_or(ContentError::Impure);
        let best = of_rank(chosen.unwrap_or(0))?;
        match self.format {
            OutputFormat::Json => return Ok(json::record(&best, &parse.readings)?.into()),

            OutputFormat::Tree
            | OutputFormat::Auto
            | OutputFormat::Prolog
            | OutputFormat::Xml
            | OutputFormat::Jigg => return self.record(&best),
            _ if parse.readings.is_empty() || chosen.is_some() => return self.record(&best),
            _ => {}
        }
        let mut all = SentenceRecord::default();
        let mut rank = 0;
        for (nth, reading) in (1..).zip(&parse.readings) {
            let mut document = of_rank(rank)?;
            let derivations =
                counted(reading.derivations.try_into().unwrap_or(usize::MAX), "derivation");
            let count = parse.readings.len();
            if !self.format.is_typeset() {
                let sentence = Arc::make_mut(&mut document.sentence);
                sentence.id = format!("{}, reading {nth} of {count}, {derivations}", sentence.id);
            }
            let remark = format!(
                "This is reading {nth} of {count}. It has {derivations}, and the plainest is shown."
            );
            let SentenceRecord { text, figures, .. } =
                self.remarked(&document, (count > 1).then_some(&remark))?;
            all.text.push_str(&text);
            all.figures.extend(figures);
            rank += reading.shown;
        }
        Ok(all)
    }
}
