//! The explorer without a terminal, for tests, benchmarks and the README's picture.

use std::sync::{
    Arc,
    mpsc::{self, Receiver},
};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::{
    Terminal,
    backend::TestBackend,
    buffer::{Buffer, Cell},
    layout::Size,
};

use super::{Machine, input};
use crate::{
    treebank::Source,
    tui::{App, Message, Settings},
};

/// Drives the real state and the real renderer. No part of the library's promises.
pub struct Harness {
    pub(crate) app: App,
    messages: Receiver<Message>,
    terminal: Terminal<TestBackend>,
}

impl Harness {
    /// An explorer on `sources`, fully loaded.
    pub fn new(sources: Vec<Source>, width: u16, height: u16) -> Self {
        Self::with(Settings { sources, ..Settings::default() }, width, height)
    }

    pub(crate) fn with(settings: Settings, width: u16, height: u16) -> Self {
        Self::on(Machine::default(), settings, width, height)
    }

    pub(crate) fn on(host: Machine, settings: Settings, width: u16, height: u16) -> Self {
        let (sender, messages) = mpsc::channel();
        let app = App::new(settings, Arc::new(host), sender, Size::new(width, height));
        let Ok(terminal) = Terminal::new(TestBackend::new(width, height));
        let mut harness = Self { app, messages, terminal };
        harness.settle();
        harness
    }

    /// Presses keys, spelt as in the help and parted by spaces, and draws a frame after each.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.split_whitespace() {
            let (modifiers, key) = match key.strip_prefix("Ctrl-") {
                Some(key) => (KeyModifiers::CONTROL, key),
                None => (KeyModifiers::NONE, key),
            };
            let named =
                input::NAMED_KEYS.iter().find(|(name, _)| *name == key).map(|(_, code)| *code);
            let code = named.unwrap_or_else(|| key.parse().map_or(KeyCode::Null, KeyCode::Char));
            self.send(Event::Key(KeyEvent::new(code, modifiers)));
        }
        self
    }

    /// Pastes text.
    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.to_owned()))
    }

    /// Finds a sentence by its text or id, and opens it.
    pub fn find(&mut self, query: &str) -> &mut Self {
        self.press("/").paste(query).press("Enter")
    }

    pub(crate) fn send(&mut self, event: Event) -> &mut Self {
        if let Event::Resize(width, height) = event {
            self.terminal.backend_mut().resize(width, height);
        }
        if let Some(input) = input::of(event) {
            self.app.handle(Message::Input(input));
        }
        self.draw()
    }

    /// Waits for all background work.
    pub fn settle(&mut self) -> &mut Self {
        while self.app.shared.jobs.are_running()
            && let Ok(message) = self.messages.recv()
        {
            let may_start_more = matches!(message, Message::Done(..));
            self.app.handle(message);
            if may_start_more {
                self.app.refresh();
            }
        }
        self.draw()
    }

    /// Waits for a message that no job is owed, such as that a file was saved.
    #[cfg(test)]
    pub(crate) fn await_news(&mut self) -> &mut Self {
        self.app.handle(self.messages.recv_timeout(std::time::Duration::from_secs(30)).unwrap());
        self.draw().settle()
    }

    fn draw(&mut self) -> &mut Self {
        self.app.refresh();
        let Ok(_) = self.terminal.draw(|frame| self.app.paint(frame));
        self
    }

    /// The cells on the screen.
    pub fn buffer(&self) -> &Buffer {
        self.terminal.backend().buffer()
    }

    /// The text on the screen.
    pub fn screen(&self) -> String {
        let rows = self.buffer().content.chunks(self.buffer().area.width.max(1).into());
        let line = |row: &[Cell]| row.iter().map(Cell::symbol).collect::<String>();
        rows.map(|row| line(row).trim_end().to_owned() + "\n").collect()
    }
}
