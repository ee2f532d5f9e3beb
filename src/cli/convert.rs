//! `plccg convert`

use std::path::PathBuf;

use anyhow::{Context, bail};

use super::{
    Status,
    input::Input,
    output::{Output, cannot_write},
};
use crate::{
    convert::{Flags, convert},
    export::{self, Format},
    layout::Detail,
    treebank::Sentence,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Convert only the sentences with this id
    #[arg(long)]
    id: Option<String>,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Write to this file, and not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Show features in pictures
    #[arg(long)]
    features: bool,
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let Arguments { input, id, format, output: path, features } = arguments;
    let detail = Detail { features: *features, ..Detail::default() };
    let record = |sentence: Sentence| -> anyhow::Result<_> {
        if id.as_ref().is_some_and(|id| *id != sentence.id) {
            return Ok(None);
        }
        Ok(Some(export::record(*format, &sentence, &convert(&sentence.tree, flags)?, &detail)?))
    };

    let mut output = Output::open(path.as_deref())?;
    let mut has_written = false;
    let tally = input.read(record, |record, progress| {
        has_written |= record.is_some();
        record.map_or(Ok(()), |record| output.write(&record, progress))
    });
    let tally = tally.with_context(|| cannot_write(path.as_deref()))?;
    if let Some(id) = id.as_ref().filter(|_| !has_written) {
        bail!("no sentence with a tree has the id {id}");
    }
    output.finish(&tally)?;
    Ok(Status::from(&tally))
}
