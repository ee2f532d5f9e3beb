//! The one way in which the program writes files.
//!
//! A [`Destination`] is whatever a path on the command line stands for. A regular file gets its
//! new content through a [`Replacement`], whole or not at all.

pub(crate) mod access;
mod destination;
pub(crate) mod interrupts;
mod links;
mod replacement;
mod store;

pub(crate) use destination::Destination;
pub(crate) use links::follow_links;
pub(crate) use replacement::{Replacement, create_new, open_existing};
pub(crate) use store::{Store, StoreError, Stored};
