//! `plccg convert`

use std::sync::OnceLock;

use anyhow::{Context, bail};

use super::{
    Status,
    figures::Writing,
    input::{Input, no_such_id, say_what_is_idle},
    output::{Output, cannot_write},
    progress::Progress,
};
use crate::{
    convert::{Flags, Scheme},
    document::AnyDocument,
    treebank::{Sentence, Tally},
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Convert only the sentences with this id
    #[arg(long)]
    id: Option<String>,
    #[command(flatten)]
    writing: Writing,
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let Arguments { input, id, writing } = arguments;
    let (options, method) = (writing.options()?, input.method(flags)?);
    // Read here too, so that their faults are not taken for those of the output.
    input.corrections()?;
    input.relations()?;
    let scheme = OnceLock::new();
    let path = writing.output.as_deref();
    let record = |sentence: Sentence| -> anyhow::Result<_> {
        if id.as_ref().is_some_and(|id| *id != sentence.id) {
            return Ok(None);
        }
        scheme.get_or_init(|| Scheme::of(&sentence.tree));
        Ok(Some(options.record(&*AnyDocument::convert(sentence, &method)?)?))
    };

    let mut output = Output::open(path)?;
    let mut writer = options.writer();
    if let Some(construction) = input.construction()? {
        let document = construction
            .finished()
            .context("this derivation is not finished; open its file in the explorer to go on")?;
        output
            .write(&(writer.add(options.record(&document)?) + &writer.finish()), &Progress::new())
            .with_context(|| cannot_write(path))?;
        return output.finish(&Tally::default()).map(|()| Status::Success);
    }
    let mut has_written = false;
    let unparsed = |sentence: &str| id.is_none().then(|| options.unparsed(sentence));
    let tally = input.read_with_unparsed(record, unparsed, |record, progress| {
        let Some(record) = record else { return Ok(()) };
        has_written = true;
        output.write(&writer.add(record), progress)
    });
    let tally = tally.with_context(|| cannot_write(path))?;
    if let Some(id) = id
        && !has_written
    {
        bail!(no_such_id(id));
    }
    output.write(&writer.finish(), &Progress::new()).with_context(|| cannot_write(path))?;
    output.finish(&tally)?;
    scheme.get().into_iter().for_each(|&scheme| say_what_is_idle(flags, scheme));
    Ok(Status::from(&tally))
}
