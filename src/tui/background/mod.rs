//! Work that runs off the UI thread, and results that are kept until they are stale.
//!
//! A [`Task`] runs a [`Job`] and keeps its result in a [`Cache`], under a key that is or holds a
//! [`Basis`].

mod basis;
mod cache;
mod jobs;
mod message;
mod task;

pub(crate) use basis::Basis;
pub(crate) use cache::Cache;
pub(crate) use jobs::{Job, Jobs};
pub(crate) use message::Message;
pub(crate) use task::Task;
