//! The library's two ways to read. They use the machine's own disk and threads, which the rest of this module is lent.

use std::{convert::Infallible, fmt::Display, ops::ControlFlow, path::Path};

use super::{Event, Notations, ReadError, Sentence, Source, Unamended};
use crate::files;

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
    files::read(sources, &Notations::default(), &Unamended, process, consume);
}

/// Every sentence of a file, a folder or an archive, in order.
///
/// The first file or sentence that is broken is the error. Forests without a chosen tree, and files
/// in a folder or archive that are no part of a treebank, are passed over. [`read`] reports each of
/// these and goes on.
pub fn read_path(path: impl AsRef<Path>) -> Result<Vec<Sentence>, ReadError> {
    let mut sentences = Vec::new();
    let mut failure = None;
    read(&[Source::Path(path.as_ref().to_owned())], Ok::<_, Infallible>, |event| {
        match event {
            Event::Sentence(sentence) => sentences.push(sentence),
            Event::Failed(error) => {
                failure = Some(error);
                return ControlFlow::Break(());
            }
            _ => {}
        }
        ControlFlow::Continue(())
    });
    failure.map_or(Ok(sentences), Err)
}
