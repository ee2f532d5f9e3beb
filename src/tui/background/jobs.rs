//! Jobs, which the host runs and which report back by messages.

use std::{
    ops::ControlFlow,
    path::{Path, PathBuf},
    sync::{
        Arc,
        mpsc::{self, Receiver, Sender},
    },
};

use super::message::{Delivery, Message};
use crate::{
    mending::corrections::{Correcting, Corrections, Leftovers},
    storage::Storage,
    treebank::{Notations, Source},
    tui::{Host, JobKind},
    work::Work,
};

/// A running job that gives a `T`. Dropping this cancels it.
pub(crate) struct Job<T> {
    work: Work,
    results: Receiver<T>,
}

impl<T> Job<T> {
    /// How much of it is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.work.share()
    }

    /// The result, once its [`Delivery`] has been handed over.
    pub fn take_result(&self) -> Option<T> {
        self.results.try_recv().ok()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.work.cancel();
    }
}

pub(crate) struct Jobs {
    pub host: Arc<dyn Host>,
    messages: Sender<Message>,
    /// How many have not yet said that they are done.
    running: usize,
}

impl Jobs {
    pub fn new(host: Arc<dyn Host>, messages: Sender<Message>) -> Self {
        Self { host, messages, running: 0 }
    }

    pub fn are_running(&self) -> bool {
        self.running > 0
    }

    /// Notes that a job has said that it is done.
    pub fn count_as_done(&mut self) {
        self.running -= 1;
    }

    /// Starts a computation, which may use rayon.
    pub(super) fn start<T: Send + 'static>(
        &mut self,
        compute: impl FnOnce(&Work) -> Option<T> + Send + 'static,
    ) -> Job<T> {
        self.spawn(JobKind::Computing, compute)
    }

    /// Reads the sources, and sends each sentence as soon as it is read.
    pub fn load(
        &mut self,
        sources: Vec<Source>,
        notations: Notations,
        corrections: Corrections,
    ) -> Job<Leftovers> {
        let (host, messages) = (self.host.clone(), self.messages.clone());
        self.spawn(JobKind::Reading, move |work| {
            let correcting = Correcting::new(&corrections, &sources, host.storage());
            host.read(&sources, &notations, &correcting, &mut |event| {
                let goes_on = !work.is_cancelled() && messages.send(Message::Read(event)).is_ok();
                if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            Some(correcting.leftovers())
        })
    }

    /// Reads a file again whenever it changes.
    pub fn watch<T: Send + 'static>(
        &self,
        path: PathBuf,
        read: fn(&dyn Storage, &Path) -> T,
    ) -> Job<T> {
        let (storage, messages) = (self.host.storage(), self.messages.clone());
        let (sender, results) = mpsc::channel();
        let job = Job { work: Work::default(), results };
        let watched = path.clone();
        let deliver = move || {
            let delivery = Delivery::new(Some(read(storage, &path)), sender.clone());
            let _ = messages.send(Message::FileChanged(delivery));
        };
        self.host.watch(watched, job.work.clone(), Box::new(deliver));
        job
    }

    fn spawn<T: Send + 'static>(
        &mut self,
        kind: JobKind,
        compute: impl FnOnce(&Work) -> Option<T> + Send + 'static,
    ) -> Job<T> {
        let progress = self.messages.clone();
        let work = Work::reporting(move |_| drop(progress.send(Message::Progress)));
        let (sender, results) = mpsc::channel();
        let job = Job { work: work.clone(), results };
        let messages = self.messages.clone();
        self.running += 1;
        let run = move || {
            let delivery = Delivery::new(compute(&work), sender);
            // The explorer may have quit meanwhile.
            let _ = messages.send(Message::Done(delivery));
        };
        self.host.spawn(kind, Box::new(run));
        job
    }
}
