//! `plccg eval`

mod english;

use std::{collections::HashMap, path::PathBuf};

use anyhow::Context;
use itertools::Itertools;

use super::{
    Status,
    input::TreebankInput,
    output::{Report, print},
    progress::Progress,
    train::TrainingOption,
};
use crate::{
    convert::Flags,
    export::json,
    files::Disk,
    parser::{
        Model,
        held_out::{self, Accuracy, LabelScore, Split},
        input::conllu,
        leave_one_out::{LeaveOneOut, leave_one_out},
    },
    text::thousands,
    treebank::{ReadError, Sentence, input::read_text},
};

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("method").required(true)))]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
    /// Score the thesis's parser: each sentence by the lexicon of all the others
    #[arg(long, group = "method")]
    leave_one_out: bool,
    /// Train the statistical parser, and score it on a tenth of the sentences that it has not seen
    #[arg(long, value_enum, value_name = "SPLIT", group = "method")]
    held_out: Option<Split>,
    /// Score this English model against the reannotation of the trees, or on --unbounded
    #[arg(long, value_name = "FILE", group = "method")]
    model: Option<PathBuf>,
    /// Files of Rimell, Clark and Steedman (2009), one for each construction
    #[arg(long, value_name = "FILE", num_args = 1.., requires = "model", conflicts_with = "paths")]
    unbounded: Vec<PathBuf>,
    /// Take the right heads from this CoNLL-U file, by sentence id
    #[arg(long, value_name = "FILE", conflicts_with_all = ["leave_one_out", "model"])]
    heads: Option<PathBuf>,
    #[command(flatten)]
    training: TrainingOption,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = Report::Text)]
    format: Report,
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    if let Some(model) = &arguments.model {
        return english::run(arguments, model, flags);
    }
    if let Some(split) = arguments.held_out {
        return run_held_out(arguments, split, arguments.training.flags(flags)?);
    }
    let (survey, status) = arguments.input.survey_in_ccg(flags)?;
    let scores = leave_one_out(&survey);
    let LeaveOneOut { lp, lr, up, ur, coverage, stopped, .. } = scores;
    let (parsed, sentences) = (thousands(scores.parsed), thousands(scores.sentences));
    print(&match arguments.format {
        Report::Json => json::line(&scores),
        Report::Text => format!(
            "{flags}: {parsed} of {sentences} parsed ({coverage:.2}%), {stopped} stopped at a limit\n\
             LP {lp:.2}  LR {lr:.2}  UP {up:.2}  UR {ur:.2}\n"
        ),
    })?;
    Ok(status)
}

fn run_held_out(arguments: &Arguments, split: Split, flags: Flags) -> anyhow::Result<Status> {
    let mut published = HashMap::new();
    if let Some(path) = &arguments.heads {
        for sentence in conllu(&read_text(&Disk, path)?) {
            let (utterance, heads) = sentence
                .map_err(|(fault, _)| ReadError::syntax(&path.to_string_lossy(), 0, fault))?;
            published.insert(utterance.id, heads.into_iter().collect::<Option<Vec<_>>>());
        }
    }
    let heads = |sentence: &Sentence| published.get(&sentence.id).cloned().flatten();
    let (treebank, tally) = arguments.input.load_any(flags)?;
    let (status, scheme) = (Status::from(&tally), Model::scheme_of(&treebank));
    let flags = Model::flags_for(scheme, flags);
    if scheme.converts_by_rules {
        return english::held_out(arguments, &treebank, split).map(|()| status);
    }
    let scores = Progress::during("training", |work| {
        held_out::held_out(&treebank, flags, split, heads, work)
    });
    let scores = scores.context("the training was cancelled")?;

    print(&match arguments.format {
        Report::Json => json::line(&scores),
        Report::Text => format!(
            "{flags}: trained on {} sentences in {:.1} s\n{}{}",
            thousands(scores.training_sentences),
            scores.training_seconds,
            table("gold tags", &scores.gold_tags),
            table("plain text", &scores.plain_text),
        ),
    })?;
    Ok(status)
}

fn table(name: &str, accuracy: &Accuracy) -> String {
    let Accuracy { sentences, parsed, tokens, tags, uas, las, sentences_per_second, labels } =
        accuracy;
    let rows = labels.iter().map(|LabelScore { label, gold, precision, recall, .. }| {
        format!("  {label:<8} precision {precision:6.2}  recall {recall:6.2}  of {gold}\n")
    });
    format!(
        "{name}: {parsed} of {sentences} parsed, tokens {tokens:.2}, tags {tags:.2}, \
 UAS {uas:.2}, LAS {las:.2}, {sentences_per_second:.0} sentences a second\n{}",
        rows.format("")
    )
}
