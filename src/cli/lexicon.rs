//! `plccg lexicon`

use std::{collections::HashMap, sync::Arc};

use itertools::Itertools;
use serde_json::json;

use super::{
    Status,
    input::TreebankInput,
    output::{ListFormat, print, print_each},
};
use crate::{
    convert::{Flags, Method},
    corpus::{
        census::{Assignment, Assignments, Census},
        lexicon::{Cut, Extraction, Grouping, LexiconLine, Order},
    },
    document::Document,
    export::{json, tsv},
    layout::bars,
    text::{on_one_line, thousands},
    treebank::Sentence,
};

#[derive(clap::Args)]
#[command(
    after_help = "The thesis's table 8.1 is `plccg lexicon --by category --no-features --top 20`."
)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = ListFormat::Text)]
    format: ListFormat,
    /// What each line is about
    #[arg(long, value_enum, default_value_t = Grouping::Word)]
    by: Grouping,
    /// Merge the categories that differ only in features
    #[arg(long)]
    no_features: bool,
    /// The order of the lines
    #[arg(long, value_enum, default_value_t = Order::Common)]
    sort: Order,
    /// Write only the first N lines
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    /// Show how the set of categories grows with the number of sentences
    #[arg(long, conflicts_with_all = ["by", "sort", "top"])]
    growth: bool,
}

/// By a sentence's index, its id and its text, as far as the format shows them.
type ExampleSentences = HashMap<usize, (Box<str>, Box<str>)>;

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let Arguments { input, format, .. } = arguments;
    let cut =
        Cut { grouping: arguments.by, features: !arguments.no_features, order: arguments.sort };
    if arguments.growth {
        let mut census = Census::default();
        let status = input.stream(flags, assigned, |(sentence, assignments), _| {
            census.add(&sentence, &assignments);
            Ok(())
        })?;
        return print(&growth(&census.growth(cut.features), *format)).map(|()| status);
    }

    let (mut extraction, mut examples, mut index) =
        (Extraction::new(cut), ExampleSentences::new(), 0);
    let status = input.stream(flags, assigned, |(sentence, assignments), _| {
        if extraction.add(&sentence, &assignments) && *format != ListFormat::Text {
            let text = if *format == ListFormat::Tsv { &*sentence.text } else { "" };
            examples.insert(index, (sentence.id.as_str().into(), text.into()));
        }
        index += 1;
        Ok(())
    })?;
    let words = if cut.grouping == Grouping::Word { "word" } else { "words" };
    let heading = (*format == ListFormat::Tsv)
        .then(|| tsv::row([words, "category", "term", "count", "share", "example_id", "example"]));
    let lines = extraction.finish().into_iter().take(arguments.top.unwrap_or(usize::MAX));
    print_each(
        heading.into_iter().chain(lines.map(|line| row(&examples, &line, cut.grouping, *format))),
    )?;
    Ok(status)
}

fn assigned(
    sentence: Arc<Sentence>,
    method: &Method,
) -> anyhow::Result<(Arc<Sentence>, Assignments)> {
    let assignments = Assignment::all_of(&Document::convert(sentence.clone(), method)?);
    Ok((sentence, assignments))
}

fn row(
    examples: &ExampleSentences,
    line: &LexiconLine,
    grouping: Grouping,
    format: ListFormat,
) -> String {
    let LexiconLine { count, share, .. } = line;
    let category = line.category.to_string();
    let words = line.words.iter().join(" ");
    let term = line.term().map(|term| term.to_string()).unwrap_or_default();
    let mut examples = line.examples.iter().map(|at| &examples[&at.sentence]);
    match format {
        ListFormat::Text => {
            let count = thousands(*count);
            let text = match grouping {
                Grouping::Word => {
                    format!("{count:>7} {share:>6.2}%  {words:<16} {category}  {term}")
                }
                Grouping::Category => format!("{count:>7} {share:>6.2}%  {category:<24} {words}"),
            };
            on_one_line(&text).into_owned() + "\n"
        }
        ListFormat::Tsv => {
            let (id, text) = examples.next().map_or(("", ""), |(id, text)| (id, text));
            let (count, share) = (count.to_string(), format!("{share:.4}"));
            tsv::row([&words, &category, &term, &count, &share, id, text])
        }
        ListFormat::Json => {
            let examples: Vec<_> = examples.map(|(id, _)| id).collect();
            let mut record = json!({
                "category": category,
                "term": term,
                "count": count,
                "share": share,
                "examples": examples,
            });
            match grouping {
                Grouping::Word => record["word"] = json!(words),
                Grouping::Category => record["words"] = json!(line.words),
            }
            json::line(&record)
        }
    }
}

fn growth(counts: &[usize], format: ListFormat) -> String {
    let points = (1_usize..).zip(counts);
    match format {
        ListFormat::Text => bars::picture(counts, "sentence", (78, 18)).to_string(),
        ListFormat::Tsv => {
            let rows = points.map(|(nth, count)| tsv::row([nth.to_string(), count.to_string()]));
            tsv::row(["sentences", "categories"]) + &rows.collect::<String>()
        }
        ListFormat::Json => points
            .map(|(nth, count)| json::line(&json!({"sentences": nth, "categories": count})))
            .collect(),
    }
}
