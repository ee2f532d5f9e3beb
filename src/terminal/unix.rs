//! Signals, job control, and a terminal that closes.

use std::{
    io::{self, IsTerminal},
    os::fd::{AsFd, BorrowedFd},
    sync::mpsc::Sender,
    thread,
    time::Duration,
};

use nix::{
    errno::Errno,
    poll::{PollFd, PollFlags, PollTimeout, poll},
    sys::{
        signal::{Signal, kill, killpg},
        termios::tcdrain,
    },
    unistd::{getpgrp, getpid, tcgetpgrp},
};
use signal_hook::{
    consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP},
    iterator::Signals,
    low_level::emulate_default_handler,
};

use super::screen::leave;
use crate::{
    files::interrupts,
    tui::{Effect, Message},
};

/// The least time between two looks at whether the terminal has closed.
const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// Starts to pass signals on to `messages`, and to wait for the terminal to close.
pub(super) fn watch(messages: Sender<Message>) -> io::Result<()> {
    let mut signals = Signals::new([SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGTSTP])?;
    let effect =
        |signal| if signal == SIGTSTP { Effect::Suspend } else { Effect::ExitBySignal(signal) };
    thread::spawn(move || {
        signals.forever().try_for_each(|signal| messages.send(Message::Effect(effect(signal))).ok())
    });
    // SIGHUP may never come, and crossterm reads a closed terminal for ever without an error.
    thread::spawn(|| {
        wait_until_closed();
        exit_by_signal(SIGHUP);
    });
    Ok(())
}

fn wait_until_closed() {
    let (input, output) = (io::stdin(), io::stdout());
    let mut terminals = vec![output.as_fd()];
    if input.is_terminal() {
        terminals.push(input.as_fd());
    }
    let mut news: Vec<_> =
        terminals.iter().map(|&terminal| PollFd::new(terminal, PollFlags::POLLIN)).collect();
    let are_open = || !terminals.iter().copied().any(is_closed);
    while are_open() {
        // This sleeps until a key or a hangup. macOS cannot poll a terminal, and keeps looking.
        if cfg!(target_os = "linux") {
            let _ = poll(&mut news, PollTimeout::NONE);
        }
        if are_open() {
            thread::sleep(BETWEEN_LOOKS);
        }
    }
}

/// A terminal is closed to us also when the script that started us has been killed, and the shell
/// has taken the terminal back. Only a call that needs the foreground shows that.
fn is_closed(terminal: BorrowedFd<'_>) -> bool {
    !terminal.is_terminal() || tcdrain(terminal) == Err(Errno::EIO)
}

pub(super) fn exit_if_closed() {
    if is_closed(io::stdout().as_fd()) {
        exit_by_signal(SIGHUP);
    }
}

/// Ends the process by a signal, so that its parent learns the cause.
pub(super) fn exit_by_signal(signal: i32) {
    leave();
    // This waits its turn, in case another thread is saving a file.
    let _ = interrupts::postponed(|| emulate_default_handler(signal));
}

/// Stops the whole job: a shell takes the terminal back only when its own child has stopped, and
/// that may be a script that started us.
pub(super) fn stop_until_continued() -> io::Result<()> {
    let mut continued = Signals::new([SIGCONT])?;
    if tcgetpgrp(io::stdout()) == Ok(getpgrp()) {
        killpg(getpgrp(), Signal::SIGSTOP)?;
    } else {
        // Without job control the group may hold programs that have nothing to do with us.
        kill(getpid(), Signal::SIGSTOP)?;
    }
    // This thread may run on for a moment before the signal stops it.
    continued.forever().next();
    Ok(())
}
