//! Cuts a file of many sentences into pieces, so that it is read in parallel and in flat memory.

use std::{
    io,
    io::{BufRead, Read},
};

use crate::limits;

/// A piece ends at the first break between sentences past this size.
const CHUNK_BYTES: usize = 128 << 10;

/// Whole sentences of a file.
pub(super) struct Chunk {
    pub bytes: Vec<u8>,
    pub lines_before: usize,
}

pub(super) struct Chunks<R> {
    stream: R,
    lines: usize,
}

impl<R: BufRead> Chunks<R> {
    pub fn new(stream: R) -> Self {
        Self { stream, lines: 0 }
    }

    /// The next piece, empty at the end, and the error that cut it short, if one did.
    ///
    /// A piece that no break ends is returned once it is past the limit on a file's size.
    pub fn next(&mut self) -> (Chunk, io::Result<()>) {
        let mut chunk = Chunk { bytes: Vec::new(), lines_before: self.lines };
        let mut follows_tree = false;
        loop {
            let start = chunk.bytes.len();
            let room = (limits::file_bytes() + 1 - start) as u64;
            match (&mut self.stream).take(room).read_until(b'\n', &mut chunk.bytes) {
                Ok(0) => return (chunk, Ok(())),
                Ok(_) => self.lines += 1,
                Err(error) => return (chunk, Err(error)),
            }
            match chunk.bytes[start..].trim_ascii_start().first() {
                None if follows_tree && start >= CHUNK_BYTES => return (chunk, Ok(())),
                first => follows_tree = first.is_some_and(|first| *first != b'#'),
            }
        }
    }
}
