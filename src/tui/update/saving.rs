//! Saving the picture on show, and copying it.

use std::{fs::File, io::Write, path::Path};

use crate::{
    export::{Figure, Format, Options},
    layout::Detail,
    tui::{
        prompt::Fault,
        state::{App, Pane, View, Wish},
    },
};

const EXTENSIONS: [(&str, Format); 9] = [
    ("svg", Format::Svg),
    ("tex", Format::Latex),
    ("html", Format::Html),
    ("dot", Format::Dot),
    ("txt", Format::Text),
    ("auto", Format::Auto),
    ("json", Format::Json),
    ("conllu", Format::Conllu),
    ("tree", Format::Tree),
];

impl App {
    pub(super) fn figure(&self) -> Figure {
        match (self.view, self.focus) {
            (_, Pane::Source) => Figure::Source,
            (_, Pane::Arcs) => Figure::Dependencies,
            (View::Content, _) => Figure::Content,
            (View::Reduce, _) => Figure::Reduction,
            _ => Figure::Derivation,
        }
    }

    /// The figure on show as a whole file, with the explorer's features, chains and folds.
    fn exported(&self, format: Format) -> Result<String, Fault> {
        if self.view == View::Formalisms {
            let panel = self.scene.panel(self.focus).filter(|it| it.pane == Pane::Companion);
            let panel =
                panel.or(self.scene.panel(Pane::Formalism)).filter(|_| format == Format::Text);
            return panel
                .map(|it| it.picture.to_string())
                .ok_or_else(|| Fault::saying("This picture is saved as .txt"));
        }
        let reading = self.reading().ok_or_else(|| Fault::saying("No sentence is open"))?;
        let crate::tui::state::Options { features, chains, terms, .. } = self.options;
        let detail =
            Detail { features, chains, terms, folded: reading.folded.clone(), ..Detail::default() };
        let options = Options { format, show: vec![self.figure()], detail, is_fragment: false };
        let mut writer = options.writer();
        let record = options.record(&reading.document).map_err(Fault::saying)?;
        Ok(writer.add(record) + &writer.finish())
    }

    pub(super) fn save(&mut self, path: &str) -> Result<(), Fault> {
        let extension = Path::new(path).extension().unwrap_or_default();
        let format = EXTENSIONS.iter().find(|(own, _)| extension.eq_ignore_ascii_case(own));
        let known = || {
            Fault::saying(format!(
                "End the name in one of: {}",
                EXTENSIONS.map(|(it, _)| format!(".{it}")).join(" ")
            ))
        };
        create(path, &self.exported(format.ok_or_else(known)?.1)?)?;
        self.say(format!("Saved {path}"));
        Ok(())
    }

    pub(super) fn copy(&mut self) {
        match self.exported(Format::Text) {
            Ok(text) => {
                self.wish = Some(Wish::Copy(text));
                self.say("Sent to the terminal's clipboard");
            }
            Err(fault) => self.say(fault.message),
        }
    }
}

/// Writes a new file, and never one that is there.
pub(super) fn create(path: &str, content: &str) -> Result<(), Fault> {
    File::create_new(path).and_then(|mut file| file.write_all(content.as_bytes())).map_err(
        |error| match error.kind() {
            std::io::ErrorKind::AlreadyExists => {
                Fault::saying(format!("{path} exists already. Choose another name"))
            }
            _ => Fault::saying(format!("{path} cannot be written: {error}")),
        },
    )
}
