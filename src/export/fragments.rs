//! The record of a sentence that has no parse: its best fragments, and why there is no more.

use itertools::Itertools;

use super::{Format, conllu, json, svg::escaped};
use crate::{
    layout::{self, Detail, Form},
    parser::{Failure, Utterance},
    text::printable,
};

pub(super) fn record(
    format: Format,
    utterance: &Utterance,
    failure: &Failure,
    detail: &Detail,
) -> String {
    let Utterance { id, text, tokens } = utterance;
    let (id, text, summary) = (printable(id), printable(text), failure.summary());
    let words = failure.fragments.iter().flat_map(|(span, analysis)| {
        span.words().map(move |word| analysis.as_ref().map(|it| (it, word - span.from)))
    });
    match format {
        Format::Json => json::unparsed(utterance, failure, words.collect()),
        Format::Conllu => {
            let categories = words.map(|word| {
                word.and_then(|(analysis, at)| analysis.entries().nth(at)).map(|it| it.category)
            });
            let rows = conllu::rows(tokens, categories, &failure.dependencies);
            format!(
                "# sent_id = {id}\n# text = {text}\n# no_parse = {}\n{rows}\n",
                printable(&summary)
            )
        }
        Format::Tree | Format::Auto => format!("# {id} has no parse: {}\n\n", printable(&summary)),
        Format::Latex => format!("% {id} has no parse: {}\n", printable(&summary)),
        Format::Dot => format!("// {id} has no parse: {}\n", printable(&summary)),
        Format::Html => format!(
            "<section><h1>{}</h1><p>No parse: {}</p></section>\n",
            escaped(&text),
            escaped(&summary)
        ),
        Format::Svg => String::new(),
        Format::Text => {
            let analyses = failure.fragments.iter().filter_map(|(_, analysis)| analysis.as_ref());
            let pictures =
                analyses.map(|it| layout::derivation::picture(it, detail, Form::Drawn)).join("\n");
            let reasons =
                failure.reasons.iter().map(|reason| format!("- {}\n", printable(reason))).join("");
            format!("{id}: {text}\n\nNo parse.\n{reasons}\nThe best fragments:\n\n{pictures}\n")
        }
    }
}
