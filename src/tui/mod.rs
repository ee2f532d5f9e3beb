//! The explorer.
//!
//! A key becomes an [`Action`](keys::Action). The [`App`] routes that to what all views share
//! ([`shared`]) or to the view on show ([`views`]). The view and the [`parts`] around it then make
//! a [`Scene`](drawing::Scene) of pictures, which is copied to the screen.

mod app;
mod background;
mod drawing;
mod effect;
mod find;
pub mod harness;
mod keys;
mod mending;
mod overlays;
mod pane;
mod parts;
mod review;
mod saving;
mod settings;
mod shared;
mod terminal;
#[cfg(test)]
mod tests;
mod tutor;
mod view_id;
mod views;

use std::{
    io,
    sync::{mpsc, mpsc::Receiver},
    time::{Duration, Instant},
};

use app::App;
use background::{Jobs, Message};
use effect::Effect;
pub(crate) use settings::{CourseSettings, Settings};
use terminal::Screen;

use crate::treebank::Tally;

/// How often news from the background may redraw the screen. A key always does at once.
const BACKGROUND_FRAME: Duration = Duration::from_millis(50);

/// Runs the explorer until the user quits, and returns the counts of what was read.
pub(crate) fn run(settings: Settings) -> io::Result<Tally> {
    explore(settings).inspect_err(|_| terminal::exit_if_closed())
}

fn explore(settings: Settings) -> io::Result<Tally> {
    let (sender, messages) = mpsc::channel();
    let mut screen = Screen::open(&sender)?;
    let mut app = App::new(settings, Jobs::new(sender), screen.size()?);
    loop {
        screen.draw(&app)?;
        wait_for_change(&mut app, &messages);
        match app.effect.take() {
            Some(Effect::Quit) => return Ok(app.shared.corpus.tally),
            #[cfg(unix)]
            Some(Effect::ExitBySignal(signal)) => terminal::exit_by_signal(signal),
            Some(Effect::Suspend) => app.shared.viewport.size = screen.suspend()?,
            Some(Effect::Copy(text)) => terminal::copy(&text).unwrap_or_else(|_| {
                app.shared.say("This terminal takes nothing for the clipboard");
            }),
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
        let is_urgent = !message.can_wait() || app.shared.corpus.sentences.is_empty();
        app.handle(message);
        if is_urgent {
            return;
        }
        let time_left = deadline.checked_duration_since(Instant::now());
        next = time_left.and_then(|time_left| messages.recv_timeout(time_left).ok());
    }
}
