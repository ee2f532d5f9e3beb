//! `plccg convert`

use std::sync::{Arc, OnceLock};

use anyhow::{Context, bail};

use super::{
    Status,
    figures::Writing,
    input::{Input, no_such_id, say_what_is_idle},
    output::{Output, cannot_write},
    overwriting::Overwriting,
    progress::Progress,
    say,
};
use crate::{
    convert::{Flags, Scheme},
    corpus::corrections::wording,
    document::AnyDocument,
    export::{Format, Record},
    treebank::{Event, Sentence, Tally, conllu::columns::MISC, derivations::NO_PARSE},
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

/// What one sentence adds to the output, and what the user should know of that.
struct Converted {
    record: Record,
    warning: Option<String>,
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let Arguments { input, id, writing } = arguments;
    let (options, method) = (writing.options()?, input.method(flags)?);
    // Read here too, so that their faults are not taken for those of the output.
    input.corrections()?;
    input.notations()?;
    let path = writing.output.as_deref();
    let overwriting = Overwriting::of(path, &input.sources(), options.format);
    let mut output = Output::open(path)?.over(overwriting);
    let mut writer = options.writer();
    if let Some(construction) = input.construction()? {
        let document = construction
            .finished()
            .context("this derivation is not finished; open its file in the explorer to go on")?;
        output
            .write(&(writer.add(options.record(&document)?) + &writer.finish()), &Progress::new())
            .with_context(|| cannot_write(path))?;
        let tally = Tally { sentences: 1, ..Tally::default() };
        return output.finish(&tally).map(|()| Status::Success);
    }

    let scheme = OnceLock::new();
    let converted = |sentence: Sentence| -> anyhow::Result<_> {
        if id.as_ref().is_some_and(|id| *id != sentence.id) {
            return Ok(None);
        }
        scheme.get_or_init(|| Scheme::of(&sentence.tree));
        let document = AnyDocument::convert(sentence, &method)?;
        let mut record = options.record(&document)?;
        if overwriting == Overwriting::AnInput && options.format == Format::Tree {
            record = record.with_remarks_of(&document.sentence);
        }
        Ok(Some(Converted { record, warning: warning(&document.sentence, options.format) }))
    };
    let stand_in = |event: &Event<_>| {
        let record = match event {
            _ if id.is_some() => return None,
            Event::Skipped { id, verdict } if verdict == NO_PARSE => options.unparsed(id)?,
            Event::Failed(error) => options.refused(error.refused.as_ref()?)?,
            _ => return None,
        };
        Some(Some(Converted { record, warning: None }))
    };
    let (mut has_written, mut unselected, mut last_warning) = (false, 0, None);
    let tally = input.read_with_stand_ins(converted, stand_in, |converted, progress| {
        let Some(Converted { record, warning }) = converted else {
            unselected += 1;
            return Ok(());
        };
        if warning.is_some() && warning != last_warning {
            warning.iter().for_each(|warning| progress.aside(|| say(warning)));
            last_warning = warning;
        }
        has_written = true;
        output.write(writer.add_bytes(record), progress)
    });
    let mut tally = tally.with_context(|| cannot_write(path))?;
    tally.unselected = unselected;
    if let Some(id) = id
        && !has_written
    {
        bail!(no_such_id(id));
    }
    output.write(writer.finish(), &Progress::new()).with_context(|| cannot_write(path))?;
    output.finish(&tally)?;
    scheme.get().into_iter().for_each(|&scheme| say_what_is_idle(flags, scheme));
    Ok(Status::from(&tally))
}

/// What to say if a sentence's rows are written back with less than the user may expect.
fn warning(sentence: &Arc<Sentence>, format: Format) -> Option<String> {
    let rows = &sentence.tree.graph()?.rows;
    if format == Format::Conllu && rows.dialect.columns.place(MISC).is_none() {
        return Some("these rows have no column MISC, so they get no categories".to_owned());
    } else if !format.writes_rows_back() || !sentence.is_corrected() {
        return None;
    }
    let stale = wording::stale_dependencies(&sentence.original()?.tree, &sentence.tree)?;
    Some(format!("{}: {stale}", sentence.id))
}
