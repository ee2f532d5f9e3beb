//! `plccg note` and `plccg notes`

use std::path::PathBuf;

use serde_json::json;

use super::{
    Status,
    output::{ListFormat, print},
};
use crate::{
    export::{json, tsv},
    files::Disk,
    notes::{Mark, Note, NoteChange, NotesFile},
    text::printable,
};

#[derive(clap::Args)]
pub(super) struct NotesOption {
    /// The file of review notes [default: notes.json in the user's data folder]
    #[arg(long, value_name = "FILE")]
    notes: Option<PathBuf>,
}

impl NotesOption {
    pub fn file(&self) -> NotesFile {
        NotesFile(Disk::store(self.notes.as_deref()))
    }

    pub fn is_given(&self) -> bool {
        self.notes.is_some()
    }
}

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("change").required(true).multiple(true)))]
pub(super) struct Write {
    /// The sentence's id
    id: String,
    /// The verdict
    #[arg(long, value_enum, group = "change")]
    mark: Option<Mark>,
    /// The comment, in place of any earlier one
    #[arg(long, group = "change", allow_hyphen_values = true)]
    comment: Option<String>,
    /// Remove the note
    #[arg(long, group = "change", conflicts_with_all = ["mark", "comment"])]
    clear: bool,
    #[command(flatten)]
    notes: NotesOption,
}

#[derive(clap::Args)]
pub(super) struct ExportArguments {
    /// Only the notes with this mark
    #[arg(long, value_enum)]
    mark: Option<Mark>,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = ListFormat::Text)]
    format: ListFormat,
    #[command(flatten)]
    notes: NotesOption,
}

pub(super) fn write(arguments: &Write) -> anyhow::Result<Status> {
    let Write { id, mark, comment, clear, notes } = arguments;
    let file = notes.file();
    file.check_writable()?;
    let old = file.read()?.remove(id).unwrap_or_default();
    let mut changes = Vec::new();
    if mark.is_some() || *clear {
        changes.push(NoteChange::Mark(*mark));
    }
    if comment.is_some() || *clear {
        let new = comment.as_deref().unwrap_or_default();
        changes.push(NoteChange::Comment { new, replaces: &old.comment });
    }
    file.change(id, "", &changes)?;
    Ok(Status::Success)
}

pub(super) fn export(arguments: &ExportArguments) -> anyhow::Result<Status> {
    let mut notes = arguments.notes.file().read()?;
    notes.retain(|_, note| arguments.mark.is_none() || note.mark == arguments.mark);
    let lines = |line: fn((&String, &Note)) -> String| notes.iter().map(line).collect();
    print(&match arguments.format {
        ListFormat::Tsv => tsv::notes(&notes),
        ListFormat::Json => lines(|(id, note)| {
            json::line(
                &json!({"id": id, "mark": note.mark, "comment": note.comment, "text": note.text}),
            )
        }),
        ListFormat::Text => lines(|(id, note)| {
            let mark = note.mark.map_or("", Mark::name);
            let line = format!("{mark:<8}{id}  {}  {}", note.comment, note.text);
            printable(line.trim_end()).into_owned() + "\n"
        }),
    })?;
    Ok(Status::Success)
}
