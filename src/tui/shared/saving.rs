//! Saving a view's picture, and copying it.

use std::{io::ErrorKind, path::Path};

use super::{
    prompt::{Fault, Purpose},
    state::Shared,
};
use crate::{
    export::{self, Figure, Format},
    files,
    layout::Picture,
    tui::{drawing::scene::Scene, effect::Effect, pane::Pane},
};

/// What a view gives to be saved or copied.
pub(crate) enum Export {
    /// A figure of the open document, in any format.
    Figure(Figure),
    /// Any other picture as it is on the screen, with its title.
    Picture(String, Picture),
}

impl Export {
    /// The picture of the first of these panes that is on the screen.
    pub fn of_pane(scene: &Scene, panes: &[Pane]) -> Option<Self> {
        let panel = panes.iter().find_map(|&pane| scene.panel(pane))?;
        Some(Self::Picture(panel.title.clone(), panel.picture.clone()))
    }
}

impl Shared {
    pub fn ask_where_to_save(&mut self, export: &Export) {
        let name = match export {
            Export::Figure(figure) => format!("{figure:?}").to_lowercase(),
            Export::Picture(..) => "figure".to_owned(),
        };
        self.ask(Purpose::Save, &format!("Save as {}", extensions()), format!("{name}.svg"));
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

    /// A whole file, with the explorer's features, chains and folds. A format for data gets the open sentence.
    fn exported(&self, export: Export, format: Format) -> Result<String, Fault> {
        let mut options = export::Options::of(format);
        let record = match export {
            Export::Picture(title, picture) if format.has_figures() => {
                options.picture(title, picture)
            }
            _ => {
                let open =
                    self.open_document().ok_or_else(|| Fault::saying("No sentence is open"))?;
                if let Export::Figure(figure) = export {
                    options.show.push(figure);
                }
                (options.detail, options.has_glosses) =
                    (self.options.detail(open), self.options.glosses);
                options.record(&open.document).map_err(Fault::saying)?
            }
        };
        let mut writer = options.writer();
        Ok(writer.add(record) + &writer.finish())
    }
}

pub(crate) fn names_a_figure(path: &str) -> bool {
    format_of(path).is_ok_and(Format::has_figures)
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
