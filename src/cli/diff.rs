//! `plccg diff`

use anyhow::bail;
use serde_json::json;

use super::{
    Status, WrongCall, findings,
    input::{TreebankInput, survey},
    output::{ListFormat, print},
};
use crate::{
    convert::Flags,
    corpus::report,
    export::{json, tsv},
    mending::corrections,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
    /// The flags to compare with, parted by commas, such as `no-sets,no-mods`
    #[arg(long, value_name = "FLAGS", default_value = "normal", allow_hyphen_values = true)]
    from: Flags,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = ListFormat::Text)]
    format: ListFormat,
    /// How many changes of each kind the text shows
    #[arg(long, value_name = "N", default_value_t = 5)]
    top: usize,
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let options = &arguments.input.options;
    // With the same conversion on both sides, what is left to compare is the corrections.
    let is_one_method = flags == arguments.from && options.rules.is_none();
    if is_one_method && options.corrections.is_none() {
        let advice = format!(
            "both sides are `{flags}`; give the flags to compare, as in `plccg diff --no-sets`, or --corrections"
        );
        bail!(WrongCall(advice));
    }
    let (after, status) = arguments.input.survey(flags)?;
    let mut before = after.sentences.clone();
    let mut groups = Vec::new();
    let mut title = format!("From {} to {flags}", arguments.from);
    if is_one_method {
        before =
            before.iter().map(|sentence| sentence.original().unwrap_or(sentence).clone()).collect();
        groups.push(corrections::corrected(&after.sentences));
        title = format!("From the treebank to its corrections, under {flags}");
    }
    groups.extend(report::changes(&survey(before, arguments.from.into()), &after));
    let sentences = &after.sentences;
    let all = groups.iter().flat_map(|group| {
        group.findings.iter().map(|finding| (group.name, &sentences[finding.sentence], finding))
    });
    print(&match arguments.format {
        ListFormat::Text => {
            let sentence = |index: usize| [&*sentences[index].id, &sentences[index].text];
            let changes = findings::text(&groups, sentence, arguments.top);
            format!("{title}\n\n{changes}")
        }
        ListFormat::Tsv => {
            let rows = all.map(|(change, sentence, finding)| {
                tsv::row([change, &finding.topic, &sentence.id, &finding.message, &sentence.text])
            });
            tsv::row(["change", "subject", "id", "message", "text"]) + &rows.collect::<String>()
        }
        ListFormat::Json => all
            .map(|(change, sentence, finding)| {
                json::line(&json!({
                    "change": change,
                    "subject": finding.topic,
                    "id": sentence.id,
                    "span": finding.span,
                    "message": finding.message,
                }))
            })
            .collect(),
    })?;
    Ok(status)
}
