//! Goes back to the input for one sentence's whole forest.

use std::{ops::ControlFlow, path::Path, sync::atomic::AtomicU64};

use super::{PackedForest, packed, parsed};
use crate::{
    storage::Storage,
    treebank::{
        ReadError, Source,
        input::{Notations, Unpacked, Unpacker, encoding},
    },
    work::Work,
};

impl PackedForest {
    /// Reads the forest with this id from `file`, which is or lies in one of the `sources`.
    pub fn find(
        storage: &dyn Storage,
        sources: &[Source],
        file: &str,
        id: &str,
        work: &Work,
    ) -> Result<Self, ReadError> {
        let gone =
            "the forest cannot be read again: it came through a pipe, or its file has changed";
        let mut outcome = Err(ReadError::new(file, gone));
        let mut emit = |found| {
            if let Unpacked::Excerpt(excerpt) = found
                && excerpt.file == file
            {
                match parsed(&encoding::decode(&excerpt.bytes).text, packed::forest) {
                    // An archive can have two members of one name.
                    Ok(forest) if forest.id.as_ref().is_some_and(|its| its != id) => {}
                    read => outcome = read.map_err(|fault| ReadError::syntax(file, 0, fault)),
                }
            }
            if outcome.is_ok() || work.is_cancelled() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let narrowed: Vec<_> =
            sources.iter().filter_map(|source| narrowed(storage, source, file)).collect();
        let (bytes_read, notations) = (&AtomicU64::new(0), &Notations::default());
        Unpacker { emit: &mut emit, storage, bytes_read, notations }.sources(&narrowed);
        outcome
    }
}

/// The part of a source that can hold `file`: of a folder, just that file or its archive.
fn narrowed(storage: &dyn Storage, source: &Source, file: &str) -> Option<Source> {
    match source {
        Source::Path(path) if file.starts_with(&*path.to_string_lossy()) => {
            let archives = file.match_indices(':').map(|(at, _)| &file[..at]);
            let on_disk =
                archives.chain([file]).map(Path::new).rfind(|path| storage.is_file(path))?;
            Some(Source::Path(on_disk.to_owned()))
        }
        Source::Path(_) | Source::Stdin => None,
        Source::Bytes { .. } | Source::Sample => Some(source.clone()),
    }
}
