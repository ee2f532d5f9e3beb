//! `plccg search`

use serde_json::json;

use super::{
    Status, WrongCall,
    input::Input,
    notes::NotesOption,
    output::{Table, print},
};
use crate::{
    convert::{Flags, Scheme},
    corpus::{notes::Notes, query::Query},
    export::{json, tsv},
    text::printable,
};

#[derive(clap::Args)]
#[command(after_help = examples())]
pub(super) struct Arguments {
    /// What to look for, in the style of Tregex
    query: String,
    #[command(flatten)]
    input: Input,
    /// What to write. The text is a line for each sentence: its id, a tab, and its text
    #[arg(long, short, value_enum, default_value_t = Table::Text)]
    format: Table,
    #[command(flatten)]
    notes: NotesOption,
}

fn examples() -> String {
    let relation = format!("'{}'", Scheme::default().examples().queries.relation);
    format!(
        "Examples:
  plccg search {relation:<30}a noun phrase with a clause as its child
  plccg search 'rule:<B <# cat:S||S'         a composable modifier that composes
  plccg search 'dep:subj , (dep:root)'       a subject right after the main word
  plccg search 'problem:high-order'          a kind of problem"
    )
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let query: Query = arguments.query.parse().map_err(|error| WrongCall(format!("{error}")))?;
    let notes = if query.reads_notes() { arguments.notes.file().read()? } else { Notes::new() };
    let (survey, status) = arguments.input.survey(flags)?;
    let line = |index: usize| {
        let (id, text) = (&survey.sentences[index].id, &survey.sentences[index].text);
        match arguments.format {
            Table::Text => format!("{}\t{}\n", printable(id), printable(text)),
            Table::Tsv => tsv::row([id, text]),
            Table::Json => json::line(
                &json!({"id": id, "text": text, "spans": query.matches(&survey, &notes, index)}),
            ),
        }
    };
    let mut table = match arguments.format {
        Table::Tsv => tsv::row(["id", "text"]),
        Table::Text | Table::Json => String::new(),
    };
    table.extend(query.search(&survey, &notes).into_iter().map(line));
    print(&table)?;
    Ok(status)
}
