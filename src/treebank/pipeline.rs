//! Reads sources in parallel, and hands the results on in order and in bounded memory.
//!
//! One thread unpacks. It gives batches of pieces to a pool, which parses and processes them,
//! and it queues a receipt for each batch. The caller's thread waits on the receipts in turn.

use std::{
    collections::HashSet,
    fmt::Display,
    mem,
    ops::ControlFlow,
    path::Path,
    sync::{
        OnceLock,
        atomic::{AtomicU64, Ordering},
        mpsc,
        mpsc::{Receiver, SyncSender},
    },
    thread,
};

use super::{
    Event, ForestFile, ReadError, Sentence, Source, Undecided, brackets, conllu, derivations,
    derivations::{Entry, FRAGMENTS, NO_PARSE},
    forest,
    forest::Forest,
    input,
    input::{Brackets, Found, Piece, Syntax, Unpacker, encoding},
    penn,
};
use crate::{SyntaxError, limits};

const BATCH_BYTES: usize = 1 << 20;
/// What a file that is not read still costs a batch, so that a folder of them makes progress.
const ENTRY_BYTES: usize = 4 << 10;
/// A byte of CoNLL-U is so many times the work of a byte of XML. Smaller batches keep all threads busy to the end.
const CONLLU_WEIGHT: usize = 8;
const BATCHES_PER_THREAD: usize = 4;

/// Reads `sources`, runs `process` on each sentence in parallel, and gives `consume` every event
/// in the input's order, until it breaks. An error of `process` is a failure of that sentence.
///
/// # Panics
///
/// If the system cannot start a thread.
pub fn read<T: Send, E: Display>(
    sources: &[Source],
    process: impl Fn(Sentence) -> Result<T, E> + Sync,
    consume: impl FnMut(Event<T>) -> ControlFlow<()>,
) {
    read_as(sources, Reading { brackets: None, decide: &|_| None }, process, consume);
}

/// What the program's own callers can ask of reading.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    /// The notation of labelled brackets, if the user has named it.
    pub brackets: Option<Brackets>,
    /// Can give a tree to a forest that has analyses and no chosen one, which is otherwise skipped.
    pub decide: &'a (dyn Fn(Undecided) -> Option<Sentence> + Sync),
}

/// The same as [`read`], with more to choose.
pub(crate) fn read_as<T: Send, E: Display>(
    sources: &[Source],
    reading: Reading<'_>,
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
        threads.spawn(|| unpack(sources, reading, &pool, &process, &bytes_read, queue));
        threads.spawn(|| total_bytes.set(input::total_bytes(sources)));

        let mut noticed = HashSet::new();
        for events in receipts.into_iter().map_while(|receipt| receipt.recv().ok()) {
            let progress = (total_bytes.get().filter(|total| **total > 0))
                .map(|&total| Event::Progress(share(bytes_read.load(Ordering::Relaxed), total)));
            let is_new = |event: &Event<T>| match event {
                Event::Notice { message, .. } => noticed.insert(message.clone()),
                _ => true,
            };
            let mut to_report = events.into_iter().filter(is_new).chain(progress);
            if to_report.try_for_each(&mut consume).is_break() {
                break;
            }
        }
    });
}

#[expect(clippy::cast_precision_loss, reason = "a progress bar needs three digits")]
fn share(part: u64, whole: u64) -> f64 {
    (part as f64 / whole as f64).min(1.0)
}

#[expect(clippy::needless_pass_by_value, reason = "dropping the queue tells the caller of the end")]
fn unpack<T: Send, E: Display>(
    sources: &[Source],
    reading: Reading<'_>,
    pool: &rayon::ThreadPool,
    process: &(impl Fn(Sentence) -> Result<T, E> + Sync),
    bytes_read: &AtomicU64,
    queue: SyncSender<Receiver<Vec<Event<T>>>>,
) {
    pool.in_place_scope_fifo(|jobs| {
        let submit = |batch: Vec<Found>| {
            let (answer, receipt) = mpsc::channel();
            if queue.send(receipt).is_err() {
                return ControlFlow::Break(());
            }
            jobs.spawn_fifo(move |_| {
                let events = batch.into_iter().flat_map(|found| events(found, reading, process));
                // The caller may have stopped listening.
                let _ = answer.send(events.collect());
            });
            ControlFlow::Continue(())
        };
        // Batches start small, so that the first sentence is not kept waiting for the next.
        let mut batch = Vec::new();
        let mut bytes = 0;
        let mut enough = 1;
        let mut emit = |found: Found| {
            bytes += match &found {
                Found::Piece(Piece { syntax: Syntax::Conllu(_), bytes, .. }) => {
                    CONLLU_WEIGHT * bytes.len()
                }
                Found::Piece(piece) => piece.bytes.len(),
                Found::Foreign(_) | Found::Unread(..) | Found::Failed(_) => ENTRY_BYTES,
            };
            batch.push(found);
            if bytes < enough {
                return ControlFlow::Continue(());
            }
            enough = (2 * mem::take(&mut bytes)).min(BATCH_BYTES);
            submit(mem::take(&mut batch))
        };
        Unpacker { emit: &mut emit, bytes_read, brackets: reading.brackets }.sources(sources);
        let _ = submit(batch);
    });
}

fn events<T, E: Display>(
    found: Found,
    reading: Reading<'_>,
    process: impl Fn(Sentence) -> Result<T, E>,
) -> Vec<Event<T>> {
    let Piece { file, syntax, bytes, lines_before } = match found {
        Found::Piece(piece) => piece,
        Found::Foreign(file) => return vec![Event::Foreign(file)],
        Found::Unread(file, format) => {
            let message =
                format!("this is {format}, which is not read; such files are passed over");
            return vec![Event::Notice { file: file.clone(), message }, Event::Foreign(file)];
        }
        Found::Failed(error) => return vec![Event::Failed(error)],
    };
    let stem = Path::new(file.rsplit(':').next().unwrap_or(&file)).file_stem().unwrap_or_default();
    // CoNLL-U allows no white space in an id.
    let stem = stem.to_string_lossy().replace(char::is_whitespace, "_");
    let notice = |message| Event::Notice { file: file.clone(), message };
    let failed = |error| Event::Failed(ReadError::syntax(&file, lines_before, error));
    let processed = |sentence: Sentence| {
        let id = sentence.id.clone();
        let refused = |cause| ReadError::new(&file, format!("sentence {id}: {cause}"));
        process(sentence).map_err(refused).map_or_else(Event::Failed, Event::Sentence)
    };

    let encoding::Decoded { text, guessed, is_damaged } = encoding::decode(&bytes);
    let guess = guessed.map(|name| format!("not UTF-8, so read as {name}, as are others like it"));
    let mut events: Vec<_> = guess.map(notice).into_iter().collect();
    let processed_if_whole = |sentence: Sentence| {
        let written = sentence.tree.graph().map_or(&sentence.text, |graph| &graph.lines);
        if is_damaged && written.contains(char::REPLACEMENT_CHARACTER) {
            let cause = format!("sentence {}: some bytes are not valid UTF-8", sentence.id);
            return Event::Failed(ReadError::new(&file, cause));
        }
        processed(sentence)
    };
    let default_id = |line| format!("{stem}:{}", lines_before + line);
    match syntax {
        Syntax::Brackets => {
            let all = brackets::sentences(&text, default_id);
            events.extend(all.into_iter().map(|outcome| outcome.map_or_else(failed, processed)));
        }
        Syntax::Conllu(sides) => {
            let all = conllu::sentences(&text, &sides, default_id);
            events.extend(
                all.into_iter().map(|outcome| outcome.map_or_else(failed, processed_if_whole)),
            );
        }
        Syntax::Penn => {
            events.extend(penn::shortcoming(&text).map(|message| notice(message.to_owned())));
            events.extend(penn::entries(&text, default_id).into_iter().map(|entry| match entry {
                Err(error) => failed(error),
                Ok(penn::Entry::Tree(sentence)) => processed_if_whole(sentence),
                Ok(penn::Entry::NoWords(id)) => {
                    Event::Skipped { id, verdict: penn::NO_WORDS.to_owned() }
                }
            }));
        }
        Syntax::Derivations(format) => {
            for entry in derivations::read(format, &text, default_id) {
                match entry {
                    Err(error) => events.push(failed(error)),
                    Ok(Entry::Parsed(sentence)) => events.push(processed_if_whole(sentence)),
                    Ok(Entry::Unparsed { id }) => {
                        events.push(Event::Skipped { id, verdict: NO_PARSE.to_owned() })
                    }
                    Ok(Entry::Fragments { id }) => {
                        let message = "an analysis is in several pieces; such ones are skipped";
                        events.push(notice(message.to_owned()));
                        events.push(Event::Skipped { id, verdict: FRAGMENTS.to_owned() });
                    }
                }
            }
        }
        Syntax::Forest => match forest::read(&text, &stem) {
            Err(error) => events.push(failed(error)),
            Ok(_) if is_damaged => {
                let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or_default();
                events.push(failed(SyntaxError::at(&text, at, "these bytes are not valid UTF-8")));
            }
            Ok(Forest::NoTree { id, verdict, text_if_parsed }) => {
                let undecided = |text| Undecided {
                    id: id.clone(),
                    verdict: verdict.clone(),
                    text,
                    file: file.clone(),
                };
                let decided = text_if_parsed.map(undecided).and_then(reading.decide);
                events.push(decided.map_or(Event::Skipped { id, verdict }, processed));
            }
            Ok(Forest::Tree { mut sentence, was_ambiguous, ambiguous }) => {
                sentence.provenance.forest = ForestFile::of(&file, &sentence.tree, &ambiguous);
                if was_ambiguous {
                    let message =
                        "a node has several chosen analyses; the first is taken in such cases";
                    events.push(notice(message.to_owned()));
                }
                events.push(processed(sentence));
            }
        },
    }
    events
}
