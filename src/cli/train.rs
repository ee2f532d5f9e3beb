//! `plccg train`

use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use itertools::Itertools;

use super::{
    Status, WrongCall,
    input::TreebankInput,
    output::{Output, cannot_write},
    overwriting::ensure_not_among,
    progress::Progress,
    say,
};
use crate::{
    convert::{Flags, Scheme},
    parser::Model,
    text::counted,
    treebank::Tally,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
    /// Where to save the model; `-` is standard output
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
    let path = Some(arguments.output.as_path());
    let flags = arguments.training.flags(flags)?;
    ensure_not_among(path, arguments.input.paths.iter().chain(arguments.input.options.files()))?;
    // Opened first, so that a wrong path costs no training.
    let mut output = Output::open(path)?;
    if output.is_terminal {
        let advice = "a model is not text for a terminal. Give -o a file, or redirect the output";
        bail!(WrongCall(advice.to_owned()));
    }
    let (model, tally) = model(&arguments.input, flags)?;
    model.save(output.bytes()).with_context(|| cannot_write(path))?;
    output.finish(&tally)?;
    let sentences = counted(tally.sentences, "sentence");
    let conversion =
        if model.is_in_gcg() { "in GCG".to_owned() } else { format!("with {}", model.flags()) };
    say(&format!("trained on {sentences}, {conversion}"));
    Ok(Status::from(&tally))
}

/// A model of the input, and the counts of what was read.
pub(super) fn model(input: &TreebankInput, flags: Flags) -> anyhow::Result<(Model, Tally)> {
    let method = input.method(flags)?;
    let (treebank, tally) = input.load_any(flags)?;
    ensure!(!treebank.is_empty(), "there is no sentence to train on");
    ensure!(
        treebank.iter().map(|sentence| Scheme::of(&sentence.tree)).all_equal(),
        "the input has Penn trees or CoNLL-U among others, and a model learns one language"
    );
    let model = Progress::during("training", |work| Model::train(&treebank, &method, work));
    Ok((model.context("the training was cancelled")?, tally))
}
