//! Saving a view's picture, and copying it.

use std::{io::ErrorKind, path::Path};

use super::{
    prompt::{Fault, Purpose},
    state::Shared,
};
use crate::{
    export::{self, Figure, Format},
    files,
    tui::effect::Effect,
};

/// What a view gives to be saved or copied.
pub(crate) enum Export {
    /// A figure of the open document, in any format.
    Figure(Figure),
    /// A picture that no format knows, as the text that is on the screen.
    Text(Option<String>),
}

impl Shared {
    pub fn ask_where_to_save(&mut self, export: &Export) {
        match export {
            Export::Figure(figure) => {
                let title = format!("Save as {}", extensions());
                self.ask(Purpose::Save, &title, format!("{figure:?}.svg").to_lowercase());
            }
            Export::Text(_) => self.ask(Purpose::Save, "Save as .txt", "figure.txt"),
        }
    }

    pub fn save(&mut self, export: Export, path: &str) -> Result<(), Fault> {
        create(path, &self.exported(export, format_of(path)?)?)?;
        self.say(format!("Saved {path}"));
        Ok(())
    }

    pub fn copy(&mut self, export: Export) {
        match self.exported(export, Format::Text) {
            Ok(text) => {
                self.effect = Some(Effect::Copy(text));
                self.say("Sent to the terminal's clipboard");
            }
            Err(fault) => self.say(fault.message),
        }
    }

    fn exported(&self, export: Export, format: Format) -> Result<String, Fault> {
        match export {
            Export::Figure(figure) => self.figure_as_file(figure, format),
            Export::Text(Some(text)) if format == Format::Text => Ok(text),
            Export::Text(_) => Err(Fault::saying("This picture is saved as .txt")),
        }
    }

    /// A whole file, with the explorer's features, chains and folds.
    fn figure_as_file(&self, figure: Figure, format: Format) -> Result<String, Fault> {
        let open = self.open_document().ok_or_else(|| Fault::saying("No sentence is open"))?;
        let options = export::Options {
            format,
            show: vec![figure],
            detail: self.options.detail(open),
            has_glosses: self.options.glosses,
            is_fragment: false,
        };
        let mut writer = options.writer();
        let record = options.record(&open.document).map_err(Fault::saying)?;
        Ok(writer.add(record) + &writer.finish())
    }
}

fn format_of(path: &str) -> Result<Format, Fault> {
    let extension = Path::new(path).extension().unwrap_or_default();
    let found = Format::EXTENSIONS.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known));
    found
        .map(|&(_, format)| format)
        .ok_or_else(|| Fault::saying(format!("End the name in one of: {}", extensions())))
}

fn extensions() -> String {
    Format::EXTENSIONS.map(|(extension, _)| format!(".{extension}")).join(" ")
}

/// Writes a new file, and never one that is there.
pub(crate) fn create(path: &str, content: &str) -> Result<(), Fault> {
    files::create_new(Path::new(path), content.as_bytes()).map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => {
            Fault::saying(format!("{path} exists already. Choose another name"))
        }
        _ => Fault::saying(format!("{path} cannot be written: {error}")),
    })
}
