//! `plccg search`

use std::{
    collections::{BTreeMap, HashMap},
    io,
    iter::zip,
    mem,
    sync::Arc,
};

use anyhow::bail;
use itertools::Itertools;
use serde_json::{Map, Value, json};

use super::{
    Status, WrongCall,
    input::TreebankInput,
    messages::say,
    notes::NotesOption,
    output::{ListFormat, Output, print_each},
};
use crate::{
    Span,
    convert::{Flags, Method, Scheme},
    corpus::{
        census::{Assignment, Census},
        search::candidate,
    },
    document::{Document, problems},
    export::{json, tsv},
    notes::Notes,
    problem::Problem,
    query::{Candidate, NamedSpans, Query, SpellingCheck, TooMuchWork, examples},
    text::on_one_line,
    treebank::{Sentence, Tally},
};

#[derive(clap::Args)]
#[command(after_help = examples())]
pub(super) struct Arguments {
    /// What to look for, in the style of Tregex
    query: String,
    #[command(flatten)]
    input: TreebankInput,
    /// What to write. The text is a line for each sentence: its id, a tab, and its text
    #[arg(long, short, value_enum, default_value_t = ListFormat::Text)]
    format: ListFormat,
    /// Also write the words of the nodes that the query names, as in `A < B=b`. Text and TSV get a
    /// line for each match
    #[arg(long)]
    named: bool,
    #[command(flatten)]
    notes: NotesOption,
}

fn examples() -> String {
    let relation = format!("'{}'", examples::RELATION);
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
        bail!(WrongCall(message.to_owned()));
    }
    let notes = if query.reads_notes() { arguments.notes.file().read()? } else { Notes::new() };
    let names = if arguments.named { &query.names[..] } else { &[] };
    let (spelling, format) = (query.spelling(), arguments.format);
    let search = SearchRun { query: &query, spelling, notes, names, format };
    let status = if query.reads_problems() {
        search.with_problems(&arguments.input, flags)?
    } else {
        search.streaming(&arguments.input, flags)?
    };
    for warning in search.spelling.warnings(Scheme::could_have) {
        say(&format!("warning: {warning}"));
    }
    Ok(status)
}

struct SearchRun<'a> {
    query: &'a Query,
    spelling: SpellingCheck,
    notes: Notes,
    /// Those whose words are to be shown.
    names: &'a [String],
    format: ListFormat,
}

impl SearchRun<'_> {
    /// Writes each match as it is found. A sentence is converted only if the query needs that.
    fn streaming(&self, input: &TreebankInput, flags: Flags) -> anyhow::Result<Status> {
        let lines = |sentence: Arc<Sentence>, method: &Method| {
            let needs_conversion = self.query.needs_conversion(&sentence.tree);
            let document = needs_conversion
                .then(|| Document::convert(sentence.clone(), method))
                .transpose()?;
            Ok(self.lines(&candidate(self.query, &sentence, document.as_ref(), &[], &self.notes)))
        };
        let (mut output, mut heading) = (Output::open(None)?, self.heading());
        let status = input.stream(flags, lines, |lines, progress| {
            let lines = lines.map_err(io::Error::other)?;
            if lines.is_empty() {
                Ok(())
            } else {
                output.write(mem::take(&mut heading) + &lines, progress)
            }
        })?;
        output.finish(&Tally::default())?;
        print_each([heading]).map(|()| status)
    }

    /// Whether a category is rare shows only at the end. So this holds the result until then, and searches the sentences
    /// that have such a category again.
    fn with_problems(&self, input: &TreebankInput, flags: Flags) -> anyhow::Result<Status> {
        let lines = |document: &Document, problems: &[Problem]| {
            let sentence = &document.sentence;
            self.lines(&candidate(self.query, sentence, Some(document), problems, &self.notes))
        };
        let check = |sentence: Arc<Sentence>, method: &Method| {
            let document = Document::convert(sentence.clone(), method)?;
            let found = lines(&document, &problems::of(&document));
            Ok((sentence, Assignment::all_of(&document), found))
        };
        let (mut census, mut result, mut maybe_rare) =
            (Census::default(), BTreeMap::new(), HashMap::new());
        let status = input.stream(flags, check, |(sentence, assignments, found), _| {
            let (index, found) = (census.sentences, found.map_err(io::Error::other)?);
            if !found.is_empty() {
                result.insert(index, found);
            }
            if census.add(&sentence, &assignments) {
                maybe_rare.insert(index, sentence);
            }
            Ok(())
        })?;
        let method = input.method(flags)?;
        for (index, mut problems) in census.rare_categories() {
            let document = Document::convert(maybe_rare[&index].clone(), &method)?;
            problems.extend(problems::of(&document));
            result.insert(index, lines(&document, &problems)?);
        }
        print_each([self.heading()].into_iter().chain(result.into_values())).map(|()| status)
    }

    fn heading(&self) -> String {
        match self.format {
            ListFormat::Tsv => {
                tsv::row(["id", "text"].into_iter().chain(self.names.iter().map(String::as_str)))
            }
            ListFormat::Text | ListFormat::Json => String::new(),
        }
    }

    /// What a sentence adds to the result, which is nothing unless it matches.
    fn lines(&self, candidate: &Candidate<'_>) -> Result<String, TooMuchWork> {
        self.spelling.look_in(candidate);
        let Some(spans) = self.query.spans(candidate)? else { return Ok(String::new()) };
        // With no names to show, a sentence counts as one match.
        let matches =
            if self.names.is_empty() { vec![Vec::new()] } else { self.query.named(candidate)? };
        let sentence = candidate.sentence;
        Ok(match self.format {
            ListFormat::Json => self.record(sentence, &spans, &matches),
            ListFormat::Text | ListFormat::Tsv => {
                matches.iter().map(|named| self.row(sentence, named)).collect()
            }
        })
    }

    /// One match as text or TSV. A missing node has no words.
    fn row(&self, sentence: &Sentence, named: &NamedSpans) -> String {
        let mut cells = vec![sentence.id.clone(), sentence.text.clone()];
        for (name, span) in zip(self.names, named) {
            let words = span.map(|span| sentence.tree.text(span)).unwrap_or_default();
            cells.push(if self.format == ListFormat::Tsv {
                words
            } else {
                format!("{name}={words}")
            });
        }
        if self.format == ListFormat::Tsv {
            return tsv::row(cells);
        }
        cells.iter().map(|cell| on_one_line(cell)).join("\t") + "\n"
    }

    fn record(&self, sentence: &Sentence, spans: &[Span], matches: &[NamedSpans]) -> String {
        let node = |span: Span| json!({"span": span, "text": sentence.tree.text(span)});
        let nodes = |named: &NamedSpans| -> Map<String, Value> {
            zip(self.names, named)
                .map(|(name, span)| (name.clone(), span.map(node).into()))
                .collect()
        };
        let mut record = json!({"id": sentence.id, "text": sentence.text, "spans": spans});
        if !self.names.is_empty() {
            record["named"] = matches.iter().map(nodes).collect();
        }
        json::line(&record)
    }
}
