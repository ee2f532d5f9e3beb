//! `plccg check`

use serde_json::json;

use super::{
    Status, findings,
    input::Input,
    output::{Table, print},
};
use crate::{
    convert::{Flags, problem::Kind},
    corpus::{report, survey::Survey},
    document::problems::oddness,
    export::{json, tsv},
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
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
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
