//! Reads sources in parallel, and hands the results on in order and in bounded memory.
//!
//! One thread unpacks. It gives batches of excerpts to a pool, which parses and processes them,
//! and it queues a receipt for each batch. The caller's thread waits on the receipts in turn.

use std::{
    collections::HashSet,
    fmt::Display,
    mem,
    ops::ControlFlow,
    sync::{
        OnceLock,
        atomic::{AtomicU64, Ordering},
        mpsc,
        mpsc::{Receiver, SyncSender},
    },
    thread,
};

use super::Disk;
use crate::{
    limits,
    mending::corrections::{Correcting, Corrections, Leftovers},
    treebank::{
        Amender, EXAMPLES, Event, Notations, Sentence, Source, events,
        input::{Excerpt, Syntax, Unpacked, Unpacker},
    },
};

const BATCH_BYTES: usize = 1 << 20;
/// What a file that is not read still costs a batch, so that a folder of them makes progress.
const ENTRY_BYTES: usize = 4 << 10;
/// A byte of CoNLL-U is so many times the work of a byte of XML. Smaller batches keep all threads busy to the end.
const CONLLU_WEIGHT: usize = 8;
const BATCHES_PER_THREAD: usize = 4;

/// The same as [`read`], with the user's corrections. It tells of those that found no place.
pub(crate) fn read_corrected<T: Send, E: Display>(
    sources: &[Source],
    notations: &Notations,
    corrections: &Corrections,
    process: impl Fn(Sentence) -> Result<T, E> + Sync,
    consume: impl FnMut(Event<T>) -> ControlFlow<()>,
) -> Leftovers {
    let correcting = Correcting::new(corrections, sources, &Disk);
    read(sources, notations, &correcting, process, consume);
    correcting.leftovers()
}

/// Runs `process` on each sentence in parallel, and gives `consume` every event in the input's order, until it breaks.
pub(crate) fn read<T: Send, E: Display>(
    sources: &[Source],
    notations: &Notations,
    amender: &dyn Amender,
    process: impl Fn(Sentence) -> Result<T, E> + Sync,
    mut consume: impl FnMut(Event<T>) -> ControlFlow<()>,
) {
    // A pool of its own keeps a long load from delaying other parallel work, such as find.
    let pool = rayon::ThreadPoolBuilder::new().stack_size(limits::STACK_BYTES).build();
    let pool = pool.expect("the system can start threads");
    let bytes_read = AtomicU64::new(0);
    let total_bytes = OnceLock::new();
    let (queue, receipts) = mpsc::sync_channel(BATCHES_PER_THREAD * pool.current_num_threads());

    thread::scope(|threads| {
        threads.spawn(|| unpack(sources, notations, amender, &pool, &process, &bytes_read, queue));
        threads.spawn(|| total_bytes.set(total_bytes_of(sources)));

        let mut noticed = HashSet::new();
        for events in receipts.into_iter().map_while(|receipt| receipt.recv().ok()) {
            let progress = (total_bytes.get().filter(|total| **total > 0))
                .map(|&total| Event::Progress(share(bytes_read.load(Ordering::Relaxed), total)));
            let is_new = |event: &Event<T>| match event {
                Event::Notice { message, .. } => {
                    noticed.insert(message.split(EXAMPLES).next().map(str::to_owned))
                }
                _ => true,
            };
            let mut to_report = events.into_iter().filter(is_new).chain(progress);
            if to_report.try_for_each(&mut consume).is_break() {
                break;
            }
        }
    });
}

/// The size of the sources on disk, as far as it can be known before reading them.
fn total_bytes_of(sources: &[Source]) -> u64 {
    let files = sources.iter().flat_map(|source| source.files(&Disk));
    files.filter_map(|file| file.metadata().ok()).map(|metadata| metadata.len()).sum()
}

#[expect(clippy::cast_precision_loss, reason = "a progress bar needs three digits")]
fn share(part: u64, whole: u64) -> f64 {
    (part as f64 / whole as f64).min(1.0)
}

#[expect(clippy::needless_pass_by_value, reason = "dropping the queue tells the caller of the end")]
fn unpack<T: Send, E: Display>(
    sources: &[Source],
    notations: &Notations,
    amender: &dyn Amender,
    pool: &rayon::ThreadPool,
    process: &(impl Fn(Sentence) -> Result<T, E> + Sync),
    bytes_read: &AtomicU64,
    queue: SyncSender<Receiver<Vec<Event<T>>>>,
) {
    pool.in_place_scope_fifo(|jobs| {
        let submit = |batch: Vec<Unpacked>| {
            let (answer, receipt) = mpsc::channel();
            if queue.send(receipt).is_err() {
                return ControlFlow::Break(());
            }
            jobs.spawn_fifo(move |_| {
                let events = batch.into_iter().flat_map(|found| events(found, amender, process));
                // The caller may have stopped listening.
                let _ = answer.send(events.collect());
            });
            ControlFlow::Continue(())
        };
        // Batches start small, so that the first sentence is not kept waiting for the next.
        let mut batch = Vec::new();
        let mut bytes = 0;
        let mut enough = 1;
        let mut emit = |found: Unpacked| {
            bytes += match &found {
                Unpacked::Excerpt(Excerpt { syntax: Syntax::Conllu(_), bytes, .. }) => {
                    CONLLU_WEIGHT * bytes.len()
                }
                Unpacked::Excerpt(excerpt) => excerpt.bytes.len(),
                Unpacked::Foreign(_) | Unpacked::Unread(..) | Unpacked::Failed(_) => ENTRY_BYTES,
            };
            batch.push(found);
            if bytes < enough {
                return ControlFlow::Continue(());
            }
            enough = (2 * mem::take(&mut bytes)).min(BATCH_BYTES);
            submit(mem::take(&mut batch))
        };
        Unpacker { emit: &mut emit, bytes_read, notations, storage: &Disk }.sources(sources);
        let _ = submit(batch);
    });
}
