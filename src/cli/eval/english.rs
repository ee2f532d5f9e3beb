//! `plccg eval` for the English parser.

use std::{path::Path, sync::Arc};

use anyhow::{Context, bail, ensure};
use itertools::Itertools;

use super::Arguments;
use crate::{
    cli::{Status, WrongCall, output::print, progress::Progress},
    convert::Flags,
    files::Disk,
    parser::{
        Model, Parser,
        held_out::Split,
        unbounded::{self, Agreement, ConstructionRecall, Record, Unbounded},
    },
    text::printable,
    treebank::{ReadError, Sentence, input::read_text},
};

pub(super) fn run(arguments: &Arguments, path: &Path, flags: Flags) -> anyhow::Result<Status> {
    let files: Vec<_> = arguments.unbounded.iter().map(|path| construction(path)).try_collect()?;
    let model = Model::load(&Disk, path)?;
    if !model.is_in_gcg() {
        bail!(WrongCall(format!("{} is a Polish model, which --held-out scores", path.display())));
    }
    let parser = Parser::Statistical(model.into());
    if !files.is_empty() {
        return print(&arguments.format.of(&unbounded::recall(&parser, &files), recall_table))
            .map(|()| Status::Success);
    }
    let (treebank, tally) = arguments.input.load_any(flags)?;
    ensure!(Model::scheme_of(&treebank).converts_by_rules, "give Penn trees to score the model on");
    let scores = unbounded::agreement(&parser, &treebank, &arguments.input.method(flags)?);
    print(&arguments.format.of(&scores, agreement_line))?;
    Ok(Status::from(&tally))
}

pub(super) fn held_out(
    arguments: &Arguments,
    treebank: &[Arc<Sentence>],
    split: Split,
) -> anyhow::Result<()> {
    let (method, (training, scored)) =
        (arguments.input.method(Flags::default())?, split.of(treebank));
    let model = Progress::during("training", |work| Model::train(&training, &method, work));
    let parser = Parser::Statistical(model.context("the training was cancelled")?.into());
    print(&arguments.format.of(&unbounded::agreement(&parser, &scored, &method), agreement_line))
}

/// A file's records, under the construction that ends its name, as in `dev.obj_qus`.
fn construction(path: &Path) -> anyhow::Result<(String, Vec<Record>)> {
    let records = unbounded::records(&read_text(&Disk, path)?)
        .map_err(|error| ReadError::syntax(&path.to_string_lossy(), 0, error))?;
    ensure!(!records.is_empty(), "{}: the file has no record", path.display());
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    let name = ["dev.", "test."].iter().find_map(|part| file.strip_prefix(part)).unwrap_or(&file);
    Ok((name.to_owned(), records))
}

fn recall_table(scores: &Unbounded) -> String {
    let row =
        |ConstructionRecall { name, dependencies, found, recall, .. }: &ConstructionRecall| {
            format!("{recall:6.1}  {} ({found} of {dependencies})\n", printable(name))
        };
    let rows = scores.constructions.iter().map(row);
    format!("{}{:6.1}  mean\n{:6.1}  pooled\n", rows.format(""), scores.mean, scores.pooled)
}

fn agreement_line(scores: &Agreement) -> String {
    let Agreement { sentences, parsed, precision, recall, recall_of_gaps, sentences_per_second } =
        scores;
    format!(
        "{parsed} of {sentences} parsed, precision {precision:.2}, recall {recall:.2}, \
         recall of gaps {recall_of_gaps:.2}, {sentences_per_second:.0} sentences a second\n"
    )
}
