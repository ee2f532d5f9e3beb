//! Work that runs off the UI thread, and the messages by which everything reaches that thread.

use std::{
    convert::Infallible,
    ops::ControlFlow,
    path::PathBuf,
    sync::{Arc, LazyLock, mpsc::Sender},
    thread,
    time::Duration,
};

use super::{find::Key, formalisms::Searched, parsing::LoadedLexicon, state::Wish};
use crate::{
    convert::Flags,
    corpus::survey::Survey,
    formalisms::proof_net,
    limits,
    parser::{Grammar, Model, Parse, textbook::Lexicon},
    treebank,
    treebank::{Event, Sentence, Source},
    work::Work,
};

/// Apart from the global pool, so that a keystroke of find never queues behind a job.
static POOL: LazyLock<rayon::ThreadPool> = LazyLock::new(|| {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES).build();
    pool.expect("the system can start threads")
});

const WATCH_INTERVAL: Duration = Duration::from_millis(300);

pub(super) enum Message {
    Input(crossterm::event::Event),
    Wish(Wish),
    Read(Event<(Arc<Sentence>, Key)>),
    /// The lexicon's file has been saved.
    Lexicon(LoadedLexicon),
    /// Some job has got further.
    Progress,
    /// A job has ended. What it found counts only if its work has not been cancelled by now.
    Done(Option<Outcome>, Work),
}

pub(super) enum Outcome {
    Loaded,
    Surveyed(Box<Survey>),
    Trained(Arc<Model>),
    Extracted(Arc<Grammar>),
    Parsed(Box<Parse>),
    LinksLearnt(Flags, Arc<proof_net::Model>),
    Searched(Box<Searched>),
}

/// A running job. Dropping this cancels it.
pub(super) struct Job(Work);

impl Job {
    /// How much of it is done, from 0 to 1.
    pub fn share(&self) -> f64 {
        self.0.share()
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

pub(super) struct Jobs {
    messages: Sender<Message>,
    /// How many have not yet said that they are done.
    pub running: usize,
}

impl Jobs {
    pub fn new(messages: Sender<Message>) -> Self {
        Self { messages, running: 0 }
    }

    /// Starts a computation, which may use rayon.
    pub fn start(&mut self, job: impl FnOnce(&Work) -> Option<Outcome> + Send + 'static) -> Job {
        self.spawn(|work| POOL.install(|| job(work)))
    }

    pub fn load(&mut self, sources: Vec<Source>) -> Job {
        let messages = self.messages.clone();
        let prepare = |sentence: Sentence| {
            let key = Key::of(&sentence);
            Ok::<_, Infallible>((Arc::new(sentence), key))
        };
        self.spawn(move |work| {
            treebank::read(&sources, prepare, |event| {
                let goes_on = !work.is_cancelled() && messages.send(Message::Read(event)).is_ok();
                if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            Some(Outcome::Loaded)
        })
    }

    /// Sends a lexicon again whenever its file changes. Looking is all that it takes to work with
    /// editors that replace a file, and with network drives.
    pub fn watch(&self, path: PathBuf) -> Job {
        let (work, messages) = (Work::default(), self.messages.clone());
        let stamp = |path: &PathBuf| path.metadata().ok().map(|it| (it.modified().ok(), it.len()));
        let (handle, mut seen) = (Job(work.clone()), stamp(&path));
        thread::spawn(move || {
            while seen.is_some() && !work.is_cancelled() {
                thread::sleep(WATCH_INTERVAL);
                if let Some(now) = stamp(&path).filter(|now| Some(*now) != seen) {
                    seen = Some(now);
                    let _ = messages.send(Message::Lexicon(Lexicon::load(&path).map(Arc::new)));
                }
            }
        });
        handle
    }

    fn spawn(&mut self, job: impl FnOnce(&Work) -> Option<Outcome> + Send + 'static) -> Job {
        let (messages, progress) = (self.messages.clone(), self.messages.clone());
        let work = Work::reporting(move |_| drop(progress.send(Message::Progress)));
        let handle = Job(work.clone());
        self.running += 1;
        thread::spawn(move || {
            let outcome = job(&work);
            // The explorer may have quit meanwhile.
            let _ = messages.send(Message::Done(outcome, work));
        });
        handle
    }
}
