//! `plccg` with no command: the explorer.

use std::{env, io, io::IsTerminal, path::PathBuf};

use anyhow::{Context, bail};

use super::{
    Status, WrongCall, input::TreebankInput, lexicon_file::LexiconFile, notes::NotesOption, say,
};
use crate::{
    convert::Flags,
    files::Disk,
    parser::Model,
    terminal,
    text::thousands,
    treebank::{
        Source,
        input::{ENGLISH_SAMPLE, UD_SAMPLE},
    },
    tui::Settings,
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
    /// Open at the sentence with this id
    #[arg(long)]
    id: Option<String>,
    /// Draw lines and symbols with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// Parse with this model, and not with one trained on the corpus
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    #[command(flatten)]
    notes: NotesOption,
    #[command(flatten)]
    textbook: LexiconFile,
}

impl Arguments {
    pub fn is_given(&self) -> bool {
        !self.input.paths.is_empty()
            || self.input.options.files().next().is_some()
            || self.input.options.brackets.is_some()
            || self.id.is_some()
            || self.model.is_some()
            || self.textbook.lexicon.is_some()
            || self.notes.is_given()
    }
}

pub(super) fn run(arguments: Arguments, flags: Flags) -> anyhow::Result<Status> {
    let Arguments { input, id, ascii, model, notes, textbook } = arguments;
    // With nothing at all to read, an error serves better than an empty screen.
    if let [path] = &input.paths[..]
        && !["-", ENGLISH_SAMPLE, UD_SAMPLE].iter().any(|name| path.as_os_str() == *name)
        && !path.exists()
    {
        bail!(
            "{}: there is no such file or folder, nor such a command (see `plccg --help`)",
            path.display()
        );
    }
    let model = model.as_deref().map(|path| Model::load(&Disk, path)).transpose()?.map(Into::into);

    let construction = input.construction()?;
    let sources = if construction.is_some() { vec![Source::Sample] } else { input.sources() };
    open(Settings {
        model,
        sources,
        construction,
        method: input.method(flags)?,
        notations: input.notations()?,
        are_corrections_named: input.options.corrections.is_some(),
        corrections: Some(Disk::store(input.options.corrections.as_deref())),
        rules_file: input.options.rules,
        id,
        ascii,
        notes: Some(notes.file()),
        switched: textbook.switched(),
        lexicon: textbook.lexicon,
        ..Settings::default()
    })
}

pub(super) fn open(settings: Settings) -> anyhow::Result<Status> {
    if !io::stdout().is_terminal() {
        let advice =
            "the explorer needs a terminal. For output to pipe or save, use `plccg convert`";
        bail!(WrongCall(advice.to_owned()));
    }
    let no_colour = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let tally =
        terminal::run(Settings { no_colour, ..settings }).context("the terminal cannot be used")?;
    if tally.broken > 0 {
        say(&format!(
            "{} of the input's files or sentences could not be read; `plccg stats` lists them",
            thousands(tally.broken)
        ));
    }
    Ok(Status::from(&tally))
}
