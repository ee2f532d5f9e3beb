//! `plccg convert`

use std::sync::{Arc, OnceLock};

use anyhow::{Context, bail};

use super::{
    Status,
    figures::Writing,
    input::{TreebankInput, no_such_id, say_what_is_idle},
    output::{Output, cannot_write},
    overwriting::{LACKS_SENTENCES, Overwriting, ensure_not_among},
    progress::Progress,
    say,
};
use crate::{
    convert::{Flags, Scheme},
    document::Document,
    export::{OutputFormat, SentenceRecord},
    mending::corrections::wording,
    treebank::{
        Event, Sentence, Tally,
        conllu::{Refused, columns::MISC},
        derivations::NO_PARSE,
    },
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
    /// Convert only the sentences with this id
    #[arg(long)]
    id: Option<String>,
    #[command(flatten)]
    writing: Writing,
}

/// What one sentence adds to the output.
enum SentenceOutput {
    Converted {
        record: SentenceRecord,
        /// What the user should know of the record.
        warning: Option<String>,
        /// Whether comments or markup round its tree are left out.
        drops_remarks: bool,
    },
    /// A record that says that a parser found no derivation.
    Unparsed(SentenceRecord),
    Refused(Box<Refused>),
    /// Nothing, since `--id` names another.
    Unselected,
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let Arguments { input, id, writing } = arguments;
    let (options, method) = (writing.options()?, input.method(flags)?);
    // Read here too, so that their faults are not taken for those of the output.
    input.corrections()?;
    input.notations()?;
    let path = writing.output.as_deref();
    ensure_not_among(path, input.options.files())?;
    let overwriting = Overwriting::of(path, &input.sources());
    let mut output = Output::open(path)?;
    let mut writer = options.writer();
    if let Some(construction) = input.construction()? {
        ensure_not_among(path, &input.paths)?;
        let document = construction
            .finished()
            .context("this derivation is not finished; open its file in the explorer to go on")?;
        output
            .write(&(writer.add(options.record(&document)?) + &writer.finish()), &Progress::new())
            .with_context(|| cannot_write(path))?;
        return output.finish(&Tally::default()).map(|()| Status::Success);
    }

    let scheme = OnceLock::new();
    let keeps_remarks = options.format == OutputFormat::Tree
        && overwriting.as_ref().is_some_and(|file| file.is_certain);
    let convert = |sentence: Sentence| -> anyhow::Result<_> {
        if id.as_ref().is_some_and(|id| *id != sentence.id) {
            return Ok(SentenceOutput::Unselected);
        }
        scheme.get_or_init(|| Scheme::of(&sentence.tree));
        let document = Document::convert(sentence, &method)?;
        let (sentence, record) = (&document.sentence, options.record(&document)?);
        Ok(SentenceOutput::Converted {
            record: if keeps_remarks { record.with_remarks_of(sentence) } else { record },
            warning: warning(sentence, options.format),
            drops_remarks: !keeps_remarks && sentence.provenance.remarks.is_some(),
        })
    };
    let stand_in = |event: &Event<_>| match event {
        _ if id.is_some() => None,
        Event::Skipped { id, verdict } if verdict == NO_PARSE => {
            options.unparsed(id).map(SentenceOutput::Unparsed)
        }
        Event::Failed(error) if options.format.writes_rows_back() => {
            error.refused.clone().map(SentenceOutput::Refused)
        }
        _ => None,
    };
    let (mut written, mut has_dropped_remarks, mut last_warning) = (0, false, None);
    let tally = input.read_with_stand_ins(convert, stand_in, |outcome, progress| {
        let bytes = match outcome {
            SentenceOutput::Converted { record, warning, drops_remarks } => {
                if warning.is_some() && warning != last_warning {
                    warning.iter().for_each(|warning| progress.aside(|| say(warning)));
                    last_warning = warning;
                }
                has_dropped_remarks |= drops_remarks;
                writer.add(record).into_bytes()
            }
            SentenceOutput::Unparsed(record) => writer.add(record).into_bytes(),
            SentenceOutput::Refused(rows) => writer.add_refused(&rows),
            SentenceOutput::Unselected => return Ok(()),
        };
        written += 1;
        output.write(bytes, progress)
    });
    let tally = tally.with_context(|| cannot_write(path))?;
    if let (Some(id), 0) = (id, written) {
        bail!(no_such_id(id));
    }
    output.write(writer.finish(), &Progress::new()).with_context(|| cannot_write(path))?;
    let loss = if written == 0 || written < tally.sentences + tally.broken + tally.skipped() {
        Some(LACKS_SENTENCES)
    } else {
        has_dropped_remarks.then_some("the result lacks its comments")
    };
    output
        .finish_unless(overwriting.and_then(|file| file.objection(options.format, loss)), &tally)?;
    scheme.get().into_iter().for_each(|&scheme| say_what_is_idle(flags, scheme));
    Ok(Status::from(&tally))
}

/// What to say if a sentence's rows are written back with less than the user may expect.
fn warning(sentence: &Arc<Sentence>, format: OutputFormat) -> Option<String> {
    let rows = &sentence.tree.graph()?.rows;
    if format == OutputFormat::Conllu && rows.dialect.columns.place(MISC).is_none() {
        return Some("these rows have no column MISC, so they get no categories".to_owned());
    } else if !format.writes_rows_back() || !sentence.is_corrected() {
        return None;
    }
    let stale = wording::stale_dependencies(&sentence.original()?.tree, &sentence.tree)?;
    Some(format!("{}: {stale}", sentence.id))
}
