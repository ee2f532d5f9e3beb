//! `plccg lexicon`

use itertools::Itertools;
use serde_json::json;

use super::{
    Status,
    input::Input,
    output::{Table, print},
};
use crate::{
    convert::Flags,
    corpus::{
        lexicon,
        lexicon::{Cut, Grouping, Line, Order},
        survey::Survey,
    },
    export::{json, tsv},
    layout::bars,
    text::{on_one_line, thousands},
};

#[derive(clap::Args)]
#[command(
    after_help = "The thesis's table 8.1 is `plccg lexicon --by category --no-features --top 20`."
)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = Table::Text)]
    format: Table,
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

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let (survey, status) = arguments.input.survey(flags)?;
    let cut =
        Cut { grouping: arguments.by, features: !arguments.no_features, order: arguments.sort };
    if arguments.growth {
        return print(&growth(&survey, cut.features, arguments.format)).map(|()| status);
    }
    let lines = lexicon::table(&survey, cut);
    let lines = lines.iter().take(arguments.top.unwrap_or(usize::MAX));
    let words = if cut.grouping == Grouping::Word { "word" } else { "words" };
    let mut table = match arguments.format {
        Table::Tsv => {
            tsv::row([words, "category", "term", "count", "share", "example_id", "example"])
        }
        Table::Text | Table::Json => String::new(),
    };
    table.extend(lines.map(|line| row(&survey, line, cut.grouping, arguments.format)));
    print(&table)?;
    Ok(status)
}

fn row(survey: &Survey, line: &Line, grouping: Grouping, format: Table) -> String {
    let Line { category, count, share, .. } = line;
    let words = line.words.iter().join(" ");
    let term = line.term(survey).map(|term| term.to_string()).unwrap_or_default();
    let mut examples = line.examples.iter().map(|at| &survey.sentences[at.sentence]);
    match format {
        Table::Text => {
            let category = category.to_string();
            let count = thousands(*count);
            let text = match grouping {
                Grouping::Word => {
                    format!("{count:>7} {share:>6.2}%  {words:<16} {category}  {term}")
                }
                Grouping::Category => format!("{count:>7} {share:>6.2}%  {category:<24} {words}"),
            };
            on_one_line(&text).into_owned() + "\n"
        }
        Table::Tsv => {
            let (id, text) =
                examples.next().map_or(("", ""), |example| (&example.id, &example.text));
            tsv::row([
                &words,
                &category.to_string(),
                &term,
                &count.to_string(),
                &format!("{share:.4}"),
                id,
                text,
            ])
        }
        Table::Json => {
            let examples: Vec<_> = examples.map(|sentence| &sentence.id).collect();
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

fn growth(survey: &Survey, features: bool, format: Table) -> String {
    let counts = lexicon::growth(survey, features);
    let points = (1_usize..).zip(&counts);
    match format {
        Table::Text => bars::picture(&counts, "sentence", (78, 18)).to_string(),
        Table::Tsv => {
            let rows = points
                .map(|(sentences, count)| tsv::row([sentences.to_string(), count.to_string()]));
            tsv::row(["sentences", "categories"]) + &rows.collect::<String>()
        }
        Table::Json => points
            .map(|(sentences, count)| {
                json::line(&json!({"sentences": sentences, "categories": count}))
            })
            .collect(),
    }
}
