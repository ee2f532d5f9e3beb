//! A line being typed, at the bottom of the screen, with advice or with its fault.

use ratatui::layout::Rect;
use tui_input::{Input, InputRequest};

use super::Overlay;
use crate::{
    layout::{Ink, prose::Prose},
    teaching::exercise,
    text::{tidy, width},
    treebank::NodeId,
    tui::{
        drawing::{Panel, panel, typed},
        fault::Fault,
        keys::{Field, Scope},
        pane::Pane,
        shared::{Errand, Shared},
    },
};

/// Who takes the line.
pub(crate) enum Asker {
    /// The view on show.
    View,
    /// Mending, for this node of the open sentence.
    Edit(Field, NodeId),
    Exercise(exercise::ExerciseKind),
    /// A command that needs only the shared state, such as saving.
    Command(Box<Answer>),
}

type Answer = dyn Fn(&str, &mut Shared) -> Result<(), Fault>;

impl Asker {
    pub fn command(answer: impl Fn(&str, &mut Shared) -> Result<(), Fault> + 'static) -> Self {
        Self::Command(Box::new(answer))
    }
}

pub(crate) struct Prompt {
    pub asker: Asker,
    title: String,
    input: Input,
    /// Lines that could be typed, each with what it shows. A fault takes their place.
    pub examples: Vec<(&'static str, &'static str)>,
    /// What to say under the line.
    advice: Vec<String>,
    fault: Option<Fault>,
}

impl Prompt {
    /// The line begins as `text`.
    pub fn new(asker: Asker, title: impl Into<String>, text: impl Into<String>) -> Self {
        let (title, input) = (title.into(), Input::new(text.into()));
        Self { asker, title, input, examples: Vec::new(), advice: Vec::new(), fault: None }
    }

    pub fn advising(self, lines: impl IntoIterator<Item = String>) -> Self {
        Self { advice: lines.into_iter().collect(), ..self }
    }

    pub fn line(&self) -> &str {
        self.input.value().trim()
    }

    /// The prompt as it opens again when its line is not accepted, so that nothing typed is lost.
    pub fn with_fault(self, fault: Fault) -> Self {
        // The place of a fault counts from the line as it was read, with its spaces tidied.
        let input = Input::new(tidy(self.line()).into_owned());
        Self { input, fault: Some(fault), ..self }
    }
}

impl Overlay for Prompt {
    fn scope(&self) -> Scope {
        Scope::Typing
    }

    fn edit(&mut self, request: InputRequest) -> bool {
        self.input.handle(request);
        self.fault = None;
        false
    }

    fn confirm(self: Box<Self>, shared: &mut Shared) {
        shared.errand = Some(Errand::Answer(self));
    }

    fn exercise(&self) -> Option<exercise::ExerciseKind> {
        if let Asker::Exercise(kind) = self.asker { Some(kind) } else { None }
    }

    fn panel(&self, shared: &Shared, body: Rect) -> Panel {
        let room = panel::room(Pane::Overlay, body).0;
        let mut prose = Prose::new(room, 0);
        let line = typed(&self.input, room);
        prose.paragraph(&line, Ink::Heading);
        if let Some(Fault { column, message }) = &self.fault {
            let is_whole_line_in_sight = width(self.input.value()) + 2 <= room;
            if let Some(column) = *column
                && is_whole_line_in_sight
            {
                let indent = width(&self.input.value().chars().take(column).collect::<String>());
                prose.paragraph(&format!("{}^", " ".repeat(indent)), Ink::Warning);
            }
            prose.paragraph("", Ink::Plain).text(message, Ink::Warning);
        } else {
            for (example, meaning) in &self.examples {
                prose.paragraph(&format!("{example:<26}"), Ink::Category).text(meaning, Ink::Faint);
            }
        }

        for line in &self.advice {
            prose.paragraph("", Ink::Plain).text(line, Ink::Faint);
        }
        let picture = prose.finish();
        let height = panel::cells(picture.height() + 2).min(body.height);
        let area = Rect { y: body.bottom() - height, height, ..body };
        Panel::new(shared, Pane::Overlay, area, &self.title, picture)
    }
}
