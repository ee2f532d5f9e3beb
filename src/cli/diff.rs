//! `plccg diff`

use serde_json::json;

use super::{
    Status, WrongCall, findings,
    input::{Input, survey},
    output::{Table, print},
};
use crate::{
    convert::Flags,
    corpus::report,
    export::{json, tsv},
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The flags to compare with, parted by commas, such as `no-sets,no-mods`
    #[arg(long, value_name = "FLAGS", default_value = "normal", allow_hyphen_values = true)]
    from: Flags,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = Table::Text)]
    format: Table,
    /// How many changes of each kind the text shows
    #[arg(long, value_name = "N", default_value_t = 5)]
    top: usize,
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    if flags == arguments.from && arguments.input.options.rules.is_none() {
        let advice = format!(
            "both sides are `{flags}`; give the flags to compare, as in `plccg diff --no-sets`"
        );
        return Err(WrongCall(advice).into());
    }
    let (after, status) = arguments.input.survey(flags)?;
    let groups = report::changes(&survey(after.sentences.clone(), arguments.from.into()), &after);
    let all = groups.iter().flat_map(|group| {
        group
            .findings
            .iter()
            .map(|finding| (group.name, &after.sentences[finding.sentence], finding))
    });
    print(&match arguments.format {
        Table::Text => {
            let changes = findings::text(&groups, &after, arguments.top);
            format!("From {} to {flags}\n\n{changes}", arguments.from)
        }
        Table::Tsv => {
            let rows = all.map(|(change, sentence, finding)| {
                tsv::row([change, &finding.topic, &sentence.id, &finding.message, &sentence.text])
            });
            tsv::row(["change", "subject", "id", "message", "text"]) + &rows.collect::<String>()
        }
        Table::Json => all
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
