//! The explorer.
//!
//! A key becomes an [`action::Action`], `update` changes the [`state::App`], the views turn that
//! into a [`scene::Scene`] of pictures, and `paint` copies the scene to the screen.

mod action;
mod arrange;
mod corpus;
mod course;
mod find;
mod formalisms;
pub mod harness;
mod jobs;
mod keys;
mod navigate;
mod paint;
mod panel;
mod parsing;
mod prompt;
mod reading;
mod reduction;
mod scene;
mod state;
mod switch;
mod tables;
mod terminal;
mod theme;
mod update;
mod views;

use std::{
    io,
    sync::{mpsc, mpsc::Receiver},
    time::{Duration, Instant},
};

use jobs::{Jobs, Message};
pub(crate) use state::Settings;
use state::{App, Wish};
use terminal::Screen;

use crate::treebank::Tally;

/// How often news from the background may redraw the screen. A key always does at once.
const BACKGROUND_FRAME: Duration = Duration::from_millis(50);

/// Runs the explorer until the user quits, and returns the counts of what was read.
pub(crate) fn run(settings: Settings) -> io::Result<Tally> {
    let (sender, messages) = mpsc::channel();
    let mut screen = Screen::open(&sender)?;
    let mut app = App::new(settings, Jobs::new(sender), screen.size()?);
    loop {
        screen.draw(&app)?;
        wait_for_change(&mut app, &messages);
        match app.wish.take() {
            Some(Wish::Quit) => return Ok(app.corpus.tally),
            Some(Wish::Die(signal)) => screen.die(signal)?,
            Some(Wish::Suspend) => app.size = screen.suspend()?,
            Some(Wish::Copy(text)) => terminal::copy(&text)?,
            None => {}
        }
        app.refresh();
    }
}

/// Handles messages until there is something to show. Idle, it sleeps.
fn wait_for_change(app: &mut App, messages: &Receiver<Message>) {
    let mut next = messages.recv().ok();
    let deadline = Instant::now() + BACKGROUND_FRAME;
    while let Some(message) = next {
        let is_urgent = !matches!(message, Message::Read(_) | Message::Progress)
            || app.corpus.sentences.is_empty();
        app.handle(message);
        let left = deadline.checked_duration_since(Instant::now()).filter(|_| !is_urgent);
        next = left.and_then(|left| messages.recv_timeout(left).ok());
    }
}

#[cfg(test)]
mod formalisms_tests;
#[cfg(test)]
mod hunting_tests;
#[cfg(test)]
mod parse_tests;
#[cfg(test)]
mod teaching_tests;
#[cfg(test)]
mod tests;
