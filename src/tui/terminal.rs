//! Takes over the terminal, and gives it back however the program ends.

use std::{
    io,
    io::{BufWriter, Stdout},
    panic, process,
    sync::mpsc::Sender,
    thread,
};

use crossterm::{
    clipboard::CopyToClipboard,
    cursor::Show,
    event,
    event::{
        DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
        Event, MouseEvent, MouseEventKind,
    },
    execute, terminal,
    terminal::{Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen},
};
use ratatui::{Terminal, backend::CrosstermBackend, layout::Size};

use super::{app::App, background::Message, effect::Effect};

/// The exit status of a Rust program that panicked.
const PANICKED: i32 = 101;

pub(super) struct Screen(Terminal<CrosstermBackend<BufWriter<Stdout>>>);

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
        signals::forward(messages.clone())?;
        let screen = Self(Self::terminal()?);
        enter()?;
        let messages = messages.clone();
        thread::spawn(move || forward_input(&messages));
        Ok(screen)
    }

    fn terminal() -> io::Result<Terminal<CrosstermBackend<BufWriter<Stdout>>>> {
        Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(64 << 10, io::stdout())))
    }

    pub fn size(&self) -> io::Result<Size> {
        self.0.size()
    }

    pub fn draw(&mut self, app: &App) -> io::Result<()> {
        self.0.draw(|frame| app.paint(frame)).map(drop)
    }

    /// Stops the process, as Ctrl-Z does. Returns the screen's size once it is continued.
    pub fn suspend(&mut self) -> io::Result<Size> {
        leave();
        signals::stop()?;
        // A new terminal has an empty buffer, and so repaints every cell.
        self.0 = Self::terminal()?;
        enter()?;
        self.size()
    }

    /// Ends the process by the signal that it got, so that its parent learns the cause.
    pub fn exit_by_signal(&mut self, signal: i32) -> io::Result<()> {
        self.0.show_cursor()?;
        leave();
        signals::raise(signal)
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

fn enter() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        Clear(ClearType::All),
        EnableMouseCapture,
        EnableBracketedPaste
    )
}

fn leave() {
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

        let is_hover =
            matches!(event, Event::Mouse(MouseEvent { kind: MouseEventKind::Moved, .. }));
        if !is_hover && messages.send(Message::Input(event)).is_err() {
            return;
        }
    }
    let _ = messages.send(Message::Effect(Effect::Quit));
}

#[cfg(unix)]
mod signals {
    use std::{io, sync::mpsc::Sender, thread};

    pub use signal_hook::low_level::emulate_default_handler as raise;
    use signal_hook::{
        consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP},
        iterator::Signals,
    };

    use super::{Effect, Message};

    pub fn forward(messages: Sender<Message>) -> io::Result<()> {
        let mut signals = Signals::new([SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGTSTP])?;
        let effect =
            |signal| if signal == SIGTSTP { Effect::Suspend } else { Effect::ExitBySignal(signal) };
        thread::spawn(move || {
            signals
                .forever()
                .try_for_each(|signal| messages.send(Message::Effect(effect(signal))).ok())
        });
        Ok(())
    }

    pub fn stop() -> io::Result<()> {
        raise(SIGTSTP)
    }
}

#[cfg(not(unix))]
#[expect(clippy::unnecessary_wraps, reason = "the same signatures as on Unix")]
mod signals {
    use std::{io, sync::mpsc::Sender};

    pub fn forward(_: Sender<super::Message>) -> io::Result<()> {
        Ok(())
    }

    pub fn stop() -> io::Result<()> {
        Ok(())
    }

    pub fn raise(_: i32) -> io::Result<()> {
        Ok(())
    }
}
