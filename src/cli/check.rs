//! `plccg check`

use std::sync::Arc;

use anyhow::ensure;
use itertools::Itertools;
use serde_json::json;

use super::{
    Status, WrongCall, findings,
    input::Input,
    lexicon_file::LexiconFile,
    output::{Table, print},
};
use crate::{
    convert::{Flags, problem::Kind},
    corpus::{report, survey::Survey},
    document::problems::oddness,
    export::{json, tsv},
    parser::textbook::Lexicon,
    text::{counted, printable},
    work::Work,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = Table::Text)]
    format: Table,
    /// Report only this kind of problem; may be repeated
    #[arg(long, short)]
    kind: Vec<Kind>,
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
    let (mut survey, status) = arguments.input.survey(flags)?;
    for problems in &mut survey.problems {
        problems
            .retain(|problem| arguments.kind.is_empty() || arguments.kind.contains(&problem.kind));
    }
    let mut odd = survey.by_oddness();
    if !arguments.ranked {
        odd.sort_unstable();
    }
    print(&match arguments.format {
        Table::Text if odd.is_empty() => "No problems.\n".to_owned(),
        Table::Text => {
            let mut groups = report::problems_by_kind(&survey);
            groups.push(report::oddest_sentences(&survey));
            findings::text(&groups, &survey, arguments.top)
        }
        Table::Tsv => table(&survey, &odd),
        Table::Json => odd.into_iter().map(|index| record(&survey, index)).collect(),
    })?;
    Ok(status)
}

/// Runs a lexicon's own tests, and fails if one of them does.
fn test(arguments: &Arguments, lexicon: &Arc<Lexicon>) -> anyhow::Result<Status> {
    if !arguments.input.paths.is_empty() {
        return Err(
            WrongCall("give either a treebank to check, or a lexicon to test".to_owned()).into()
        );
    }
    ensure!(
        !lexicon.expectations.is_empty(),
        "the lexicon has no tests; a line `#> SENTENCE` has to parse, and `#* SENTENCE` must not"
    );
    let outcomes = lexicon.test(lexicon.rules(&arguments.textbook.switched()), &Work::default());
    let failures =
        outcomes.iter().filter_map(|(line, failure)| Some((line, failure.as_ref()?))).collect_vec();
    let tests =
        lexicon.expectations.iter().zip(&outcomes).map(|(test, (_, failure))| (test, failure));
    print(&match arguments.format {
  Table::Text => {
   let lines = failures.iter().map(|(line, failure)| format!("line {line}: {}\n", printable(failure))).join("");
   format!("{lines}{} of {} pass\n", outcomes.len() - failures.len(), counted(outcomes.len(), "test"))
  }
  Table::Tsv => {
   let rows = tests.map(|(test, failure)| tsv::row([&*test.line.to_string(), &test.sentence, if failure.is_none() { "pass" } else { "fail" }, failure.as_deref().unwrap_or_default()]));
   tsv::row(["line", "text", "verdict", "message"]) + &rows.collect::<String>()
  }
  Table::Json => tests.map(|(test, failure)| json::line(&json!({"line": test.line, "text": test.sentence, "passes": failure.is_none(), "message": failure}))).collect(),
 })?;
    Ok(if failures.is_empty() { Status::Success } else { Status::BadInput })
}

fn table(survey: &Survey, odd: &[usize]) -> String {
    let mut table =
        tsv::row(["id", "kind", "severity", "from", "to", "words", "message", "oddness", "text"]);
    for &index in odd {
        let sentence = &survey.sentences[index];
        let problems = &survey.problems[index];
        for problem in problems {
            let (kind, span) = (problem.kind, problem.span);
            let [from, to, oddness] =
                [span.from, span.to, oddness(problems)].map(|number| number.to_string());
            let words = sentence.tree.text(span);
            table += &tsv::row([
                &sentence.id,
                kind.name(),
                kind.severity().name(),
                &from,
                &to,
                &words,
                &problem.message,
                &oddness,
                &sentence.text,
            ]);
        }
    }
    table
}

fn record(survey: &Survey, index: usize) -> String {
    let sentence = &survey.sentences[index];
    let problems = &survey.problems[index];
    json::line(
        &json!({"id": sentence.id, "text": sentence.text, "oddness": oddness(problems), "problems": problems}),
    )
}
