//! `plccg search`

use std::iter::zip;

use itertools::Itertools;
use serde_json::{Map, Value, json};

use super::{
    Status, WrongCall,
    input::Input,
    messages::say,
    notes::NotesOption,
    output::{Table, print},
};
use crate::{
    Span,
    convert::{Flags, Scheme},
    corpus::{
        notes::Notes,
        query::{NamedSpans, Query},
    },
    export::{json, tsv},
    text::on_one_line,
    treebank::Sentence,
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
    /// Also write the words of the nodes that the query names, as in `A < B=b`. Text and TSV get a
    /// line for each match
    #[arg(long)]
    named: bool,
    #[command(flatten)]
    notes: NotesOption,
}

fn examples() -> String {
    let relation = format!("'{}'", Scheme::examples().queries.relation);
    format!(
        "Examples:
  plccg search {relation:<30}a noun phrase with a clause as its child
  plccg search 'rule:<B <# cat:S||S'         a composable modifier that composes
  plccg search 'dep:subj , (dep:root)'       a subject right after the main word
  plccg search 'problem:high-order'          a kind of problem
  plccg search --named 'dep:subj=s > __=v'   the words of each subject and its head"
    )
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let query: Query = arguments.query.parse().map_err(|error| WrongCall(format!("{error}")))?;
    if let Some(warning) = query.warning {
        say(&format!("warning: {warning}"));
    }
    if arguments.named && query.names.is_empty() {
        let message = "--named needs a query that names a node, as `A < B=b` does";
        return Err(WrongCall(message.into()).into());
    }
    let notes = if query.reads_notes() { arguments.notes.file().read()? } else { Notes::new() };
    let (survey, status) = arguments.input.survey(flags)?;
    let names = if arguments.named { &query.names[..] } else { &[] };
    let mut table = match arguments.format {
        Table::Tsv => tsv::row(["id", "text"].into_iter().chain(names.iter().map(String::as_str))),
        Table::Text | Table::Json => String::new(),
    };
    for index in query.search(&survey, &notes)? {
        let matches =
            if arguments.named { query.named(&survey, &notes, index)? } else { vec![Vec::new()] };
        let found = Found { sentence: &survey.sentences[index], names, matches };
        table += &match arguments.format {
            Table::Text => found.text(),
            Table::Tsv => found.tsv(),
            Table::Json => found.json(&query.matches(&survey, &notes, index).unwrap_or_default()),
        };
    }
    print(&table)?;
    Ok(status)
}

/// A sentence that matches. With no names to show, it counts as one match.
struct Found<'a> {
    sentence: &'a Sentence,
    names: &'a [String],
    matches: Vec<NamedSpans>,
}

impl Found<'_> {
    /// A missing node has none.
    fn words(&self, span: Option<Span>) -> String {
        span.map(|span| self.sentence.tree.text(span)).unwrap_or_default()
    }

    fn text(&self) -> String {
        self.lines(
            |name, words| format!("{name}={words}"),
            |cells| cells.iter().map(|cell| on_one_line(cell)).join("\t") + "\n",
        )
    }

    fn tsv(&self) -> String {
        self.lines(|_, words| words, tsv::row)
    }

    fn lines(&self, cell: fn(&str, String) -> String, line: fn(Vec<String>) -> String) -> String {
        let cells = |spans: &NamedSpans| {
            let named = zip(self.names, spans).map(|(name, &span)| cell(name, self.words(span)));
            [self.sentence.id.clone(), self.sentence.text.clone()]
                .into_iter()
                .chain(named)
                .collect()
        };
        self.matches.iter().map(cells).map(line).collect()
    }

    fn json(&self, spans: &[Span]) -> String {
        let node = |span: Span| json!({"span": span, "text": self.sentence.tree.text(span)});
        let nodes = |spans: &NamedSpans| -> Map<String, Value> {
            zip(self.names, spans)
                .map(|(name, span)| (name.clone(), span.map(node).into()))
                .collect()
        };
        let mut record =
            json!({"id": self.sentence.id, "text": self.sentence.text, "spans": spans});
        if !self.names.is_empty() {
            record["named"] = self.matches.iter().map(nodes).collect();
        }
        json::line(&record)
    }
}
