//! `plccg suspects`

use itertools::Itertools;
use serde_json::{Value, json};

use super::{
    Status,
    input::TreebankInput,
    output::{ListFormat, print},
    progress::Progress,
    say,
};
use crate::{
    convert::Flags,
    export::{json, tsv},
    mending::suspects::{self, Inconsistency, Suspect},
    semantics::Dependency,
    text::{on_one_line, thousands},
};

/// How many the text shows, unless the user says.
const SHOWN: usize = 50;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = ListFormat::Text)]
    format: ListFormat,
    /// How many to write [default: 50 as text, and otherwise all]
    #[arg(long, value_name = "N")]
    top: Option<usize>,
}

pub(super) fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    // Flags change no dependency.
    let (corpus, tally) = arguments.input.load_any(Flags::default())?;
    let corrections = arguments.input.corrections()?;
    let mut found =
        Progress::during("judging", |work| suspects::find(&corpus, work)).unwrap_or_default();
    found.retain(|suspect| !corrections.is_dismissed(&suspect.sentence));
    if let Some(warning) = suspects::warning(&corpus) {
        say(&warning);
    }

    let top = arguments.top.unwrap_or(if arguments.format == ListFormat::Text {
        SHOWN
    } else {
        usize::MAX
    });
    let more = found.split_off(top.min(found.len())).len();
    print(&match arguments.format {
        ListFormat::Text if found.is_empty() && more == 0 => "No suspects.\n".to_owned(),
        ListFormat::Text if more == 0 => found.iter().map(text).collect(),
        ListFormat::Text => {
            format!("{}… and {} more\n", found.iter().map(text).join(""), thousands(more))
        }
        ListFormat::Tsv => {
            tsv::row(["id", "score", "from", "to", "words", "message", "proposal", "text"])
                + &found.iter().map(row).join("")
        }
        ListFormat::Json => found.iter().map(|suspect| json::line(&record(suspect))).collect(),
    })?;
    Ok(Status::from(&tally))
}

fn text(suspect: &Suspect) -> String {
    let Suspect { sentence, score, message, .. } = suspect;
    let mut lines = vec![
        format!("{score:6.1}  {}  {}", sentence.id, sentence.text),
        format!("        {message}"),
    ];
    let told = suspect.inconsistencies.iter().filter(|found| message.contains(&found.message));
    lines.extend(
        told.map(|Inconsistency { other, .. }| format!("        {}  {}", other.id, other.text)),
    );
    lines.push(format!("        {}", as_options(&suspect.proposal)));
    lines.iter().map(|line| on_one_line(line).into_owned() + "\n").join("") + "\n"
}

fn row(suspect: &Suspect) -> String {
    let Suspect { sentence, span, .. } = suspect;
    let change =
        |arc: &Dependency| format!("{}:{}:{}", arc.dependent + 1, arc.head_number(), arc.label);
    tsv::row([
        &sentence.id,
        &format!("{:.2}", suspect.score),
        &span.from.to_string(),
        &span.to.to_string(),
        &sentence.tree.text(*span),
        &suspect.message,
        &suspect.proposal.iter().map(change).join(" "),
        &sentence.text,
    ])
}

fn record(suspect: &Suspect) -> Value {
    let change = |arc: &Dependency| json!({"word": arc.dependent + 1, "head": arc.head_number(), "label": arc.label});
    let inconsistency = |Inconsistency { span, message, other, other_span, .. }: &Inconsistency| json!({"span": span, "message": message, "other": {"id": other.id, "text": other.text, "span": other_span}});
    json!({
        "id": suspect.sentence.id,
        "text": suspect.sentence.text,
        "score": (f64::from(suspect.score) * 1000.0).round() / 1000.0,
        "span": suspect.span,
        "message": suspect.message,
        "proposal": suspect.proposal.iter().map(change).collect_vec(),
        "inconsistencies": suspect.inconsistencies.iter().map(inconsistency).collect_vec(),
    })
}

/// What to give `plccg correct`.
fn as_options(proposal: &[Dependency]) -> String {
    let options = |arc: &Dependency| {
        format!("--word {} --head {} --label {}", arc.dependent + 1, arc.head_number(), arc.label)
    };
    proposal.iter().map(options).join(" ")
}
