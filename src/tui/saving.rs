//! Saving a view's picture, and copying it.

use std::{io::ErrorKind, path::Path, rc::Rc};

use super::{
    drawing::Scene,
    overlays::{Asker, Prompt},
    pane::Pane,
    shared::Shared,
};
use crate::{
    export::{ExportOptions, Figure, OutputFormat},
    layout::Picture,
    tui::fault::Fault,
};

/// What a view gives to be saved or copied.
pub(crate) enum Export {
    /// A figure of the open document, in any format.
    Figure(Figure),
    /// Any other picture as it is on the screen, with its title.
    Picture(String, Rc<Picture>),
    /// A derivation by hand. The name of the file decides between its moves and its picture.
    Moves { json: String, picture: Option<Box<Self>> },
}

impl Export {
    /// The picture of the first of these panes that is on the screen.
    pub fn of_pane(scene: &Scene, panes: &[Pane]) -> Option<Self> {
        let panel = panes.iter().find_map(|&pane| scene.panel(pane))?;
        Some(Self::Picture(panel.title.clone(), panel.picture.clone()))
    }
}

pub(crate) fn prompt(export: Export) -> Prompt {
    let formats = format!("Save as {}", extensions());
    let (title, name) = match &export {
        Export::Figure(figure) => (formats, format!("{figure:?}.svg").to_lowercase()),
        Export::Picture(..) => (formats, "figure.svg".to_owned()),
        Export::Moves { .. } => (
            "Save the moves as .json, or the picture as .svg .tex .html .dot .txt".to_owned(),
            "derivation.json".to_owned(),
        ),
    };
    Prompt::new(Asker::command(move |path, shared| save(&export, path, shared)), title, name)
}

fn save(export: &Export, path: &str, shared: &mut Shared) -> Result<(), Fault> {
    match export {
        Export::Moves { json, .. } if !format_of(path).is_ok_and(OutputFormat::has_figures) => {
            create(path, json, shared)?;
            shared.say(format!(
                "Saved {path}. plccg {path} opens it, and plccg convert {path} exports it"
            ));
        }
        Export::Moves { picture: Some(picture), .. } => save(picture, path, shared)?,
        Export::Moves { picture: None, .. } => return Err(out_of_sight()),
        Export::Figure(_) | Export::Picture(..) => {
            create(path, &written(export, format_of(path)?, shared)?, shared)?;
            shared.say(format!("Saved {path}"));
        }
    }
    Ok(())
}

/// A whole file, with the explorer's features, chains and folds. A format for data gets the open sentence.
pub(crate) fn written(
    export: &Export,
    format: OutputFormat,
    shared: &Shared,
) -> Result<String, Fault> {
    let mut options = ExportOptions::of(format);
    let record = match export {
        Export::Picture(title, picture) if format.has_figures() => {
            options.picture(title.clone(), Picture::clone(picture))
        }
        _ => {
            let open = shared.need_document()?;
            if let Export::Figure(figure) = export {
                options.show.push(*figure);
            }
            (options.detail, options.has_glosses) =
                (shared.options.detail(open), shared.options.glosses);
            options.record(&open.document).map_err(Fault::saying)?
        }
    };
    let mut writer = options.writer();
    Ok(writer.add(record) + &writer.finish())
}

pub(crate) fn out_of_sight() -> Fault {
    Fault::saying("The picture is not on the screen. Tab goes to it")
}

fn format_of(path: &str) -> Result<OutputFormat, Fault> {
    let extension = Path::new(path).extension().unwrap_or_default();
    let found =
        OutputFormat::EXTENSIONS.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known));
    let unknown = || Fault::saying(format!("End the name in one of: {}", extensions()));
    found.map(|&(_, format)| format).ok_or_else(unknown)
}

fn extensions() -> String {
    OutputFormat::EXTENSIONS.map(|(extension, _)| format!(".{extension}")).join(" ")
}

/// Writes a new file, and never one that is there.
pub(crate) fn create(path: &str, content: &str, shared: &Shared) -> Result<(), Fault> {
    let created = shared.jobs.host.storage().create_new(Path::new(path), content.as_bytes());
    created.map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => {
            Fault::saying(format!("{path} exists already. Choose another name"))
        }
        _ => Fault::saying(format!("{path} cannot be written: {error}")),
    })
}
