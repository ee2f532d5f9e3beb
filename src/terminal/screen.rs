//! Takes over the terminal, and gives it back however the program ends.

use std::{
    io::{self, BufWriter, Stdout},
    mem::ManuallyDrop,
    panic, process,
    sync::mpsc::Sender,
    thread,
};

use crossterm::{
    clipboard::CopyToClipboard,
    cursor::Show,
    event::{
        self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
        Event,
    },
    execute,
    terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen},
};
use ratatui::{Terminal, backend::CrosstermBackend, layout::Size};

use super::input;
#[cfg(unix)]
use super::unix;
use crate::tui::{App, Effect, Message};

/// The exit status of a Rust program that panicked.
const PANICKED: i32 = 101;

/// Dropping ratatui's terminal panics if the real one has closed, and [`leave`] does all its work.
pub(super) struct Screen(ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>);

impl Screen {
    /// Opens the screen, and starts to pass keys and signals on to `messages`.
    pub fn open(messages: &Sender<Message>) -> io::Result<Self> {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            leave();
            report(info);
            // After a panic on any thread, nothing may draw over its report.
            process::exit(PANICKED);
        }));
        #[cfg(unix)]
        unix::watch(messages.clone())?;
        let backend = CrosstermBackend::new(BufWriter::with_capacity(64 << 10, io::stdout()));
        let screen = Self(ManuallyDrop::new(Terminal::new(backend)?));
        enter()?;
        let messages = messages.clone();
        thread::spawn(move || forward_input(&messages));
        Ok(screen)
    }

    pub fn size(&self) -> io::Result<Size> {
        self.0.size()
    }

    pub fn draw(&mut self, app: &App) -> io::Result<()> {
        self.0.draw(|frame| app.paint(frame)).map(drop)
    }

    /// Stops the job, as Ctrl-Z does. Returns the screen's size once it is continued.
    pub fn suspend(&mut self) -> io::Result<Size> {
        leave();
        #[cfg(unix)]
        unix::stop_until_continued()?;
        // This forgets the last frame, so that the next one paints every cell.
        self.0.swap_buffers();
        enter()?;
        self.size()
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        leave();
    }
}

/// Asks the terminal to put `text` on the clipboard. Not every terminal does.
pub(super) fn copy(text: &str) -> io::Result<()> {
    execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
}

/// Ends the process as SIGHUP does, if its terminal has closed.
pub(super) fn exit_if_closed() {
    #[cfg(unix)]
    unix::exit_if_closed();
}

fn enter() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, Clear(ClearType::All), EnableMouseCapture)?;
    // On Windows crossterm reads a paste as keys, and an old console refuses this mode.
    if cfg!(unix) {
        execute!(io::stdout(), EnableBracketedPaste)?;
    }
    Ok(())
}

pub(super) fn leave() {
    // A terminal that has gone needs no restoring.
    let _ = execute!(
        io::stdout(),
        DisableBracketedPaste,
        DisableMouseCapture,
        LeaveAlternateScreen,
        Show
    );
    let _ = terminal::disable_raw_mode();
}

fn forward_input(messages: &Sender<Message>) {
    while let Ok(event) = event::read() {
        // The test of restoring needs a panic, and no input causes one. Releases leave this out.
        #[cfg(debug_assertions)]
        assert!(std::env::var_os("PLCCG_PANIC_ON_INPUT").is_none(), "asked to panic");

        if let Some(input) = input::of(with_true_size(event))
            && messages.send(Message::Input(input)).is_err()
        {
            return;
        }
    }
    exit_if_closed();
    let _ = messages.send(Message::Effect(Effect::Quit));
}

/// On Windows a resize tells the size of the console's buffer, which need not be the window's.
fn with_true_size(event: Event) -> Event {
    match event {
        Event::Resize(..) if cfg!(windows) => {
            terminal::size().map_or(event, |(width, height)| Event::Resize(width, height))
        }
        _ => event,
    }
}
