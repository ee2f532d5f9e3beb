//! Reading a whole path in one call.

use std::{convert::Infallible, ops::ControlFlow, path::Path};

use super::{Event, ReadError, Sentence, Source, read};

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
            Event::Skipped { .. }
            | Event::Foreign(_)
            | Event::Notice { .. }
            | Event::Progress(_) => {}
        }
        ControlFlow::Continue(())
    });
    failure.map_or(Ok(sentences), Err)
}
