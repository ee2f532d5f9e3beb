//! The disk, and the threads that read from it. Only a host uses this directly, and lends it to the rest as a
//! [`Storage`](crate::storage::Storage).
//!
//! A [`Destination`] is whatever a path on the command line stands for. A regular file gets its
//! new content through a [`Replacement`], whole or not at all.

mod access;
mod destination;
mod disk;
mod folder;
pub(crate) mod interrupts;
mod links;
mod locks;
mod model_cache;
mod pipeline;
mod replacement;
mod stdin;

use self::replacement::Replacement;
pub(crate) use self::{
    destination::Destination,
    disk::Disk,
    model_cache::ModelCache,
    pipeline::{read, read_corrected},
    stdin::piped_bytes,
};
