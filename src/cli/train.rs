//! `plccg train`

use std::path::PathBuf;

use anyhow::{Context, ensure};

use super::{Status, WrongCall, input::Input, output::cannot_write, progress::Progress, say};
use crate::{convert::Flags, files::Replacement, parser::Model, text::counted};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Where to save the model
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    training: TrainingOption,
}

/// With no flags the statistical parser picks its own conversion, so the thesis's needs a name.
#[derive(clap::Args)]
pub(super) struct TrainingOption {
    /// Train on the thesis's normal version, and not on the conversion that parses best
    #[arg(long, help_heading = "Conversion")]
    pub normal: bool,
}

impl TrainingOption {
    pub fn flags(&self, given: Flags) -> Result<Flags, WrongCall> {
        let has_flags = given != Flags::default();
        if has_flags && self.normal {
            return Err(WrongCall("--normal is the conversion with no flags".to_owned()));
        }
        Ok(if has_flags || self.normal { given } else { Model::best_flags() })
    }
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let context = || cannot_write(Some(&arguments.output));
    let flags = arguments.training.flags(flags)?;
    // Opened first, so that a wrong path costs no training.
    let file = Replacement::of(&arguments.output).with_context(context)?;
    let (model, sentences, status) = model(&arguments.input, flags)?;
    model.save(file).with_context(context)?;
    say(&format!("trained on {}, with {flags}", counted(sentences, "sentence")));
    Ok(status)
}

/// A model of the input, and how many sentences that has.
pub(super) fn model(input: &Input, flags: Flags) -> anyhow::Result<(Model, usize, Status)> {
    let (treebank, status) = input.load(flags)?;
    ensure!(!treebank.is_empty(), "there is no sentence to train on");
    let model = Progress::during("training", |work| Model::train(&treebank, flags, work));
    Ok((model.context("the training was cancelled")?, treebank.len(), status))
}
