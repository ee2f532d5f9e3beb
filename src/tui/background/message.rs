//! The messages by which everything reaches the UI thread.

use std::sync::mpsc::Sender;

use crate::{
    treebank,
    tui::{Input, LoadedSentence, effect::Effect},
};

pub(crate) enum Message {
    Input(Input),
    Effect(Effect),
    Read(treebank::Event<LoadedSentence>),
    /// Some job has got further.
    Progress,
    /// A job has ended.
    Done(Delivery),
    /// A watched file has been saved, and read again.
    FileChanged(Delivery),
}

impl Message {
    /// Whether it comes so often that it need not have a frame of its own.
    pub fn can_wait(&self) -> bool {
        matches!(self, Self::Read(_) | Self::Progress)
    }
}

/// A result of any type, on its way to the `Job` that waits for it. It travels as a message so that
/// the state changes only when a message is handled, in the same order as the keys.
pub(crate) struct Delivery(Box<dyn FnOnce() + Send>);

impl Delivery {
    pub(super) fn new<T: Send + 'static>(result: Option<T>, job: Sender<T>) -> Self {
        Self(Box::new(move || {
            if let Some(result) = result {
                // A job that was cancelled is no longer there to take it.
                let _ = job.send(result);
            }
        }))
    }

    pub fn hand_over(self) {
        self.0();
    }
}
