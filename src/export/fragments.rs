//! The record of a sentence that has no parse: its best fragments, and why there is no more.

use itertools::Itertools;

use super::{
    Format, Options, Record, auto, conllu, dot,
    figure::{Drawing, Joints, Shown},
    json, latex,
    outline::Outline,
    svg,
    text::wrapped,
    xml::escaped,
};
use crate::{
    layout,
    layout::Form,
    parser::{Failure, Utterance},
    semantics::print::Notation,
    text::printable,
};

pub(super) fn record(options: &Options, utterance: &Utterance, failure: &Failure) -> Record {
    let Utterance { id, text, tokens, .. } = utterance;
    let (id, text) = (printable(id), printable(text));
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
    let figures = || pictures().map(|picture| Shown::Picture(picture, Joints::Underlines));
    let drawings = || figures().map(|figure| Drawing::of(&figure, Notation::Multiset));
    let groups = || drawings().map(|drawing| svg::group(&drawing, |_| String::new())).collect_vec();
    Record::from(match options.format {
        Format::Json => json::unparsed(utterance, failure),
        Format::Conllu => {
            let categories = words.map(|word| {
                word.and_then(|(analysis, at)| analysis.entries().nth(at))
                    .map(|entry| entry.category.to_string())
            });
            let table = conllu::Table {
                comments: vec![("sent_id", &id), ("text", &text), ("no_parse", &summary)],
                tokens,
                categories: categories.collect(),
                dependencies: &failure.dependencies,
                given: &utterance.conllu,
            };
            table.text()
        }
        Format::Tree => format!("# {id} has no parse: {}\n\n", printable(&summary)),
        Format::Auto => {
            format!("# {id} has no parse: {}\n{}", printable(&summary), auto::unparsed(&id))
        }
        Format::Prolog | Format::Xml | Format::Jigg => {
            return Outline::unparsed(&id, &text, tokens).into();
        }
        Format::Latex => {
            let heading =
                (!options.is_fragment).then(|| latex::heading(&format!("{id}, no parse"), &text));
            let pictures = heading
                .into_iter()
                .chain(drawings().map(|drawing| latex::picture(&drawing, options.is_fragment)));
            format!(
                "% {id} has no parse: {}\n{}",
                printable(&summary),
                pictures.collect::<String>()
            )
        }
        Format::Dot => {
            let graphs =
                figures().map(|figure| dot::graph(&id, &figure, Notation::Multiset)).join("");
            format!("// {id} has no parse: {}\n{graphs}", printable(&summary))
        }
        Format::Html => {
            let (text, summary) = (escaped(&text), escaped(&summary));
            let figure = svg::image(&groups());
            format!(
                "<section><h1>{text}</h1><p>No parse: {summary}</p><figure>{figure}</figure></section>\n"
            )
        }
        Format::Svg => return groups().into(),
        Format::Text => {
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
