//! What only the event loop can do, since it holds the terminal.

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// Put this text on the clipboard.
    Copy(String),
    Quit,
    Suspend,
    #[cfg(unix)]
    ExitBySignal(i32),
}
