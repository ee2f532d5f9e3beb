//! The record of a sentence that has no parse: its best fragments, and why there is no more.

use itertools::Itertools;

use super::{
    ExportOptions, OutputFormat, SentenceRecord, auto, conllu,
    figure::{FigureContent, Sheet},
    json,
    outline::Outline,
    text::wrapped,
};
use crate::{
    layout,
    layout::Form,
    parser::{Failure, Utterance},
    text::{on_one_line, printable},
};

pub(super) fn record(
    options: &ExportOptions,
    utterance: &Utterance,
    failure: &Failure,
) -> SentenceRecord {
    let Utterance { id, text, tokens, .. } = utterance;
    let (id, text) = (on_one_line(id), on_one_line(text));
    let summary = failure.summary();
    let words = failure.fragments.iter().flat_map(|(span, analysis)| {
        span.words().map(move |word| analysis.as_ref().map(|analysis| (analysis, word - span.from)))
    });
    let analyses = failure.fragments.iter().filter_map(|(_, analysis)| analysis.as_ref());
    let pictures = || {
        analyses.clone().map(|analysis| {
            layout::derivation::picture(analysis, &options.fitted_detail(), Form::Drawn)
        })
    };
    let drawn = || {
        let figures =
            pictures().map(|picture| (String::new(), FigureContent::Picture(picture))).collect();
        let remark = Some(format!("No parse: {summary}. These are its best fragments."));
        let (id, text) = (id.to_string(), text.to_string());
        options.drawn(&Sheet { id, text, remark, figures, ..Sheet::default() })
    };
    let comment = |mark: &str| format!("{mark} {id} has no parse: {}\n", printable(&summary));
    SentenceRecord::from(match options.format {
        OutputFormat::Json => json::unparsed(utterance, failure),
        OutputFormat::Conllu => {
            let categories = words.map(|word| {
                word.and_then(|(analysis, at)| analysis.entries().nth(at))
                    .map(|entry| entry.category.to_string())
            });
            let (categories, dependencies) = (categories.collect(), &failure.dependencies);
            let failure = Some(&*summary);
            return conllu::WordTable { utterance, categories, dependencies, failure }.record();
        }
        OutputFormat::Tree => comment("#") + "\n",
        OutputFormat::Auto => comment("#") + &auto::unparsed(&id),
        OutputFormat::Prolog | OutputFormat::Xml | OutputFormat::Jigg => {
            return Outline::unparsed(&id, &text, tokens).into();
        }
        OutputFormat::Latex => comment("%") + &drawn().text,
        OutputFormat::Dot => comment("//") + &drawn().text,
        OutputFormat::Html | OutputFormat::Svg => return drawn(),
        OutputFormat::Text => {
            let pictures = pictures().join("\n");
            let reasons =
                failure.reasons.iter().map(|reason| format!("- {}\n", printable(reason))).join("");
            let record = format!(
                "{id}: {text}\n\nNo parse.\n{reasons}\nThe best fragments:\n\n{pictures}\n"
            );
            wrapped(&record, options.detail.width)
        }
    })
}
