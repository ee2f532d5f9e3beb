//! `plccg check`

use std::sync::Arc;

use anyhow::ensure;
use itertools::Itertools;
use serde_json::json;

use super::{
    Status, WrongCall, findings,
    input::TreebankInput,
    lexicon_file::LexiconFile,
    output::{ListFormat, print, print_each},
};
use crate::{
    Span,
    convert::{Flags, Method},
    corpus::{
        census::{Assignment, Census},
        report,
    },
    document::{
        Document,
        problems::{self, oddness},
    },
    export::{json, tsv},
    parser::textbook::{Expectation, Lexicon},
    problem::{Problem, ProblemKind},
    text::{counted, printable},
    treebank::Sentence,
    work::Work,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = ListFormat::Text)]
    format: ListFormat,
    /// Report only this kind of problem; may be repeated
    #[arg(long, short)]
    kind: Vec<ProblemKind>,
    /// List the oddest sentences first in TSV and JSON, and not in the input's order
    #[arg(long)]
    ranked: bool,
    /// How many problems of each kind the text shows
    #[arg(long, value_name = "N", default_value_t = 5)]
    top: usize,
    #[command(flatten)]
    textbook: LexiconFile,
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    if let Some(lexicon) = arguments.textbook.load()? {
        return test(arguments, &lexicon.into());
    }
    let (sentences, problems, status) = odd_sentences(arguments, flags)?;
    let mut odd = report::by_oddness(&problems);
    if !arguments.ranked {
        odd.sort_unstable();
    }
    let with_problems = odd.iter().map(|&index| (&sentences[index], &problems[index][..]));
    match arguments.format {
        ListFormat::Text if odd.is_empty() => print("No problems.\n")?,
        ListFormat::Text => {
            let mut groups = report::problems_by_kind(&problems);
            groups.push(report::oddest_sentences(&problems));
            let sentence = |index: usize| [&*sentences[index].id, &sentences[index].text];
            print(&findings::text(&groups, sentence, arguments.top))?;
        }
        ListFormat::Tsv => {
            let heading = tsv::row([
                "id", "kind", "severity", "from", "to", "words", "message", "oddness", "text",
            ]);
            let rows = with_problems.map(|(sentence, problems)| sentence.rows(problems));
            print_each([heading].into_iter().chain(rows))?;
        }
        ListFormat::Json => {
            print_each(with_problems.map(|(sentence, problems)| sentence.record(problems)))?
        }
    }
    Ok(status)
}

/// As much of a sentence as a report shows.
struct Shown {
    /// Its place in the corpus.
    index: usize,
    id: String,
    text: String,
    /// The words of each span that has a problem or may get one, if the format shows them.
    words: Vec<(Span, String)>,
}

/// The sentences that may have problems, in order, and the problems that were asked for. No other sentence is kept.
fn odd_sentences(
    arguments: &Arguments,
    flags: Flags,
) -> anyhow::Result<(Vec<Shown>, Vec<Vec<Problem>>, Status)> {
    let is_wanted =
        |problem: &Problem| arguments.kind.is_empty() || arguments.kind.contains(&problem.kind);
    let check = |sentence: Arc<Sentence>, method: &Method| {
        let document = Document::convert(sentence.clone(), method)?;
        let problems = problems::of(&document).into_iter().filter(is_wanted).collect_vec();
        Ok((sentence, Assignment::all_of(&document), problems))
    };
    let (mut census, mut sentences, mut all_problems) = (Census::default(), Vec::new(), Vec::new());
    let status =
        arguments.input.stream(flags, check, |(sentence, assignments, mut problems), _| {
            let index = census.sentences;
            let may_be_rare = census.add(&sentence, &assignments);
            if may_be_rare || !problems.is_empty() {
                let mut spans = Vec::new();
                if arguments.format == ListFormat::Tsv {
                    spans.extend(problems.iter().map(|problem| problem.span));
                    if may_be_rare {
                        spans.extend((0..assignments.len()).map(Span::word));
                    }
                }
                let words =
                    spans.into_iter().map(|span| (span, sentence.tree.text(span))).collect();
                let (id, text) = (sentence.id.clone(), sentence.text.clone());
                sentences.push(Shown { index, id, text, words });
                problems.shrink_to_fit();
                all_problems.push(problems);
            }
            Ok(())
        })?;
    let mut rare = census.rare_categories();
    for (sentence, problems) in sentences.iter().zip(&mut all_problems) {
        problems.extend(rare.remove(&sentence.index).into_iter().flatten().filter(is_wanted));
        problems::sort(problems);
    }
    Ok((sentences, all_problems, status))
}

/// Runs a lexicon's own tests, and fails if one of them does.
fn test(arguments: &Arguments, lexicon: &Arc<Lexicon>) -> anyhow::Result<Status> {
    ensure!(
        arguments.input.paths.is_empty(),
        WrongCall("give either a treebank to check, or a lexicon to test".to_owned())
    );
    ensure!(
        !lexicon.expectations.is_empty(),
        "the lexicon has no tests; a line `#> SENTENCE` has to parse, and `#* SENTENCE` must not"
    );
    let outcomes = lexicon.test(lexicon.rules(&arguments.textbook.switched()), &Work::default());
    let passed = outcomes.iter().filter(|(_, failure)| failure.is_none()).count();
    let line_of = |(test, (line, failure)): (&Expectation, &(usize, Option<String>))| {
        let (passes, message) = (failure.is_none(), failure.as_deref().unwrap_or_default());
        let verdict = if passes { "pass" } else { "fail" };
        match arguments.format {
            ListFormat::Text if passes => String::new(),
            ListFormat::Text => format!("line {line}: {}\n", printable(message)),
            ListFormat::Tsv => tsv::row([&line.to_string(), &*test.sentence, verdict, message]),
            ListFormat::Json => json::line(
                &json!({"line": line, "text": test.sentence, "passes": passes, "message": failure}),
            ),
        }
    };
    let lines = lexicon.expectations.iter().zip(&outcomes).map(line_of).join("");
    print(&match arguments.format {
        ListFormat::Text => {
            format!("{lines}{passed} of {} pass\n", counted(outcomes.len(), "test"))
        }
        ListFormat::Tsv => tsv::row(["line", "text", "verdict", "message"]) + &lines,
        ListFormat::Json => lines,
    })?;
    Ok(if passed == outcomes.len() { Status::Success } else { Status::BadInput })
}

impl Shown {
    fn rows(&self, problems: &[Problem]) -> String {
        let Self { id, text, .. } = self;
        let row = |Problem { kind, span, message }: &Problem| {
            let [from, to, oddness] =
                [span.from, span.to, oddness(problems)].map(|number| number.to_string());
            let words =
                self.words.iter().find(|(own, _)| own == span).map_or("", |(_, words)| words);
            let severity = kind.severity().name();
            tsv::row([id, kind.name(), severity, &from, &to, words, message, &oddness, text])
        };
        problems.iter().map(row).collect()
    }

    fn record(&self, problems: &[Problem]) -> String {
        json::line(
            &json!({"id": self.id, "text": self.text, "oddness": oddness(problems), "problems": problems}),
        )
    }
}
