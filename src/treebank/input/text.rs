//! Reads a whole text file that is no treebank: sentences to parse, or a lexicon.

use std::{
    io::{self, Read},
    path::Path,
    str::FromStr,
};

use super::{compressed::Compression, encoding};
use crate::{SyntaxError, limits, storage::Storage, treebank::ReadError};

/// The text of a file, or of standard input for `-`. It may be compressed, and in any encoding.
pub(crate) fn read_text(storage: &dyn Storage, path: &Path) -> Result<String, ReadError> {
    let name = path.to_string_lossy();
    let read = |stream: &mut dyn Read| {
        let mut bytes = Vec::new();
        stream.take(limits::file_bytes() as u64 + 1).read_to_end(&mut bytes)?;
        if bytes.len() > limits::file_bytes() {
            return Err(io::Error::other(format!("the file is {}", limits::FILE_MEGABYTES)));
        }
        Ok(bytes)
    };
    let bytes = if name == "-" {
        read(&mut storage.standard_input())
    } else {
        storage.open(path).and_then(|mut file| read(&mut file.content))
    };
    let bytes = bytes.and_then(|bytes| match Compression::of(&bytes) {
        Some(compression) => read(&mut compression.decoder(&bytes[..])),
        None => Ok(bytes),
    });
    let bytes = bytes.map_err(|error| ReadError::new(&name, error))?;
    let encoding::Decoded { text, is_damaged, .. } = encoding::decode(&bytes);
    if let Some(at) = text.find(|c| c == '\0' || (is_damaged && c == char::REPLACEMENT_CHARACTER)) {
        let fault = SyntaxError::at(&text, at, "these bytes are not text");
        return Err(ReadError::syntax(&name, 0, fault));
    }
    Ok(text.into_owned())
}

/// What such a file says, in a notation that has one value for a file.
pub(crate) fn read_parsed<T: FromStr<Err = SyntaxError>>(
    storage: &dyn Storage,
    path: &Path,
) -> Result<T, ReadError> {
    read_text(storage, path)?
        .parse()
        .map_err(|fault| ReadError::syntax(&path.to_string_lossy(), 0, fault))
}
