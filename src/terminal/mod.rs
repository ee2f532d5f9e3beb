//! The explorer's host on a user's own machine: a terminal, threads and the disk.

mod harness;
mod host;
mod input;
mod screen;
#[cfg(unix)]
mod unix;

use std::{
    io,
    sync::{Arc, mpsc, mpsc::Receiver},
    time::{Duration, Instant},
};

pub use self::harness::Harness;
pub(crate) use self::host::Machine;
use self::screen::Screen;
use crate::{
    files::ModelCache,
    treebank::Tally,
    tui::{App, Effect, Message, Settings},
};

/// How often news from the background may redraw the screen. A key always does at once.
const BACKGROUND_FRAME: Duration = Duration::from_millis(50);

/// Runs the explorer until the user quits, and returns the counts of what was read.
pub(crate) fn run(settings: Settings) -> io::Result<Tally> {
    explore(settings).inspect_err(|_| screen::exit_if_closed())
}

fn explore(settings: Settings) -> io::Result<Tally> {
    let (sender, messages) = mpsc::channel();
    let mut screen = Screen::open(&sender)?;
    let host = Arc::new(Machine { model_cache: ModelCache::of_user() });
    let mut app = App::new(settings, host, sender, screen.size()?);
    loop {
        screen.draw(&app)?;
        wait_for_change(&mut app, &messages);
        match app.effect.take() {
            Some(Effect::Quit) => return Ok(app.shared.corpus.tally),
            #[cfg(unix)]
            Some(Effect::ExitBySignal(signal)) => unix::exit_by_signal(signal),
            Some(Effect::Suspend) => app.shared.viewport.size = screen.suspend()?,
            Some(Effect::Copy(text)) => screen::copy(&text).unwrap_or_else(|_| {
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
