//! The threads that do the work.

use std::{
    convert::Infallible,
    ops::ControlFlow,
    path::{Path, PathBuf},
    sync::{
        Arc, LazyLock, mpsc,
        mpsc::{Receiver, Sender},
    },
    thread,
    time::{Duration, SystemTime},
};

use super::message::{Delivery, Message};
use crate::{
    limits,
    mending::corrections::{Corrections, Leftovers},
    treebank::{Notations, Sentence, Source},
    tui::find::SearchText,
    work::Work,
};

/// Apart from the global pool, so that a keystroke of find never queues behind a job.
static POOL: LazyLock<rayon::ThreadPool> = LazyLock::new(|| {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES).build();
    pool.expect("the system can start threads")
});

const WATCH_INTERVAL: Duration = Duration::from_millis(300);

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
    messages: Sender<Message>,
    /// How many have not yet said that they are done.
    running: usize,
}

impl Jobs {
    pub fn new(messages: Sender<Message>) -> Self {
        Self { messages, running: 0 }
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
        self.spawn(|work| POOL.install(|| compute(work)))
    }

    /// Reads the sources, and sends each sentence as soon as it is read.
    pub fn load(
        &mut self,
        sources: Vec<Source>,
        notations: Notations,
        corrections: Corrections,
    ) -> Job<Leftovers> {
        let messages = self.messages.clone();
        let prepare = move |sentence: Sentence| {
            let search_text = SearchText::of(&sentence);
            Ok::<_, Infallible>((Arc::new(sentence), search_text))
        };
        self.spawn(move |work| {
            Some(corrections.read(&sources, &notations, prepare, |event| {
                let goes_on = !work.is_cancelled() && messages.send(Message::Read(event)).is_ok();
                if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            }))
        })
    }

    /// Reads a file again whenever it changes. It polls, since that also works with editors that
    /// replace a file, and with network drives.
    pub fn watch<T: Send + 'static>(&self, path: PathBuf, read: fn(&Path) -> T) -> Job<T> {
        let messages = self.messages.clone();
        let (sender, results) = mpsc::channel();
        let work = Work::default();
        let job = Job { work: work.clone(), results };
        let Some(mut seen) = stamp(&path) else { return job };
        thread::spawn(move || {
            while !work.is_cancelled() {
                thread::sleep(WATCH_INTERVAL);
                if let Some(current) = stamp(&path)
                    && current != seen
                {
                    seen = current;
                    let delivery = Delivery::new(Some(read(&path)), sender.clone());
                    let _ = messages.send(Message::FileChanged(delivery));
                }
            }
        });
        job
    }

    fn spawn<T: Send + 'static>(
        &mut self,
        compute: impl FnOnce(&Work) -> Option<T> + Send + 'static,
    ) -> Job<T> {
        let progress = self.messages.clone();
        let work = Work::reporting(move |_| drop(progress.send(Message::Progress)));
        let (sender, results) = mpsc::channel();
        let job = Job { work: work.clone(), results };
        let messages = self.messages.clone();
        self.running += 1;
        thread::spawn(move || {
            let delivery = Delivery::new(compute(&work), sender);
            // The explorer may have quit meanwhile.
            let _ = messages.send(Message::Done(delivery));
        });
        job
    }
}

/// When a file was last changed, and its length.
fn stamp(path: &Path) -> Option<(Option<SystemTime>, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok(), metadata.len()))
}
