//! Standard input, with a count of what has come through it.

use std::{
    io,
    io::Read,
    sync::atomic::{AtomicU64, Ordering},
};

/// A process has one standard input, and so one count.
static BYTES: AtomicU64 = AtomicU64::new(0);

/// How many bytes have been read from standard input.
pub(crate) fn piped_bytes() -> u64 {
    BYTES.load(Ordering::Relaxed)
}

pub(super) struct Stdin;

impl Read for Stdin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = io::stdin().read(buffer)?;
        BYTES.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}
