//! The threads and files that the explorer is lent.

use std::{
    convert::Infallible,
    ops::ControlFlow,
    path::{Path, PathBuf},
    sync::{Arc, LazyLock},
    thread,
    time::{Duration, SystemTime},
};

use crate::{
    convert::Method,
    files::{self, Disk, ModelCache},
    limits,
    parser::Model,
    storage::Storage,
    treebank::{Amender, Event, Notations, Sentence, Source},
    tui::{Host, JobKind, LoadedSentence},
    work::Work,
};

/// Apart from the global pool, so that a keystroke of find never queues behind a job.
static POOL: LazyLock<rayon::ThreadPool> = LazyLock::new(|| {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES);
    pool.start_handler(|_| give_way_to_keys()).build().expect("the system can start threads")
});

/// Lowers this thread's priority, or a key would wait for a processor while a job has them all. Only Linux
/// has a niceness for each thread.
fn give_way_to_keys() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(10);
}

const WATCH_INTERVAL: Duration = Duration::from_millis(300);

#[derive(Default)]
pub(crate) struct Machine {
    /// Without one, a model is trained at every start.
    pub model_cache: Option<ModelCache>,
}

impl Host for Machine {
    fn storage(&self) -> &'static dyn Storage {
        &Disk
    }

    fn spawn(&self, kind: JobKind, job: Box<dyn FnOnce() + Send>) {
        thread::spawn(move || match kind {
            JobKind::Computing => POOL.install(job),
            JobKind::Reading => job(),
        });
    }

    fn read(
        &self,
        sources: &[Source],
        notations: &Notations,
        amender: &dyn Amender,
        consume: &mut dyn FnMut(Event<LoadedSentence>) -> ControlFlow<()>,
    ) {
        let load = |sentence: Sentence| Ok::<_, Infallible>(sentence.into());
        files::read(sources, notations, amender, load, consume);
    }

    /// It polls, since that also works with editors that replace a file, and with network drives.
    fn watch(&self, path: PathBuf, work: Work, on_change: Box<dyn Fn() + Send>) {
        let Some(mut seen) = stamp(&path) else { return };
        thread::spawn(move || {
            while !work.is_cancelled() {
                thread::sleep(WATCH_INTERVAL);
                if let Some(current) = stamp(&path)
                    && current != seen
                {
                    seen = current;
                    on_change();
                }
            }
        });
    }

    fn model(&self, treebank: &[Arc<Sentence>], method: &Method, work: &Work) -> Option<Model> {
        match &self.model_cache {
            Some(cache) => cache.model(treebank, method, work),
            None => Model::train(treebank, method, work),
        }
    }
}

/// When a file was last changed, and its length.
fn stamp(path: &Path) -> Option<(Option<SystemTime>, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok(), metadata.len()))
}
