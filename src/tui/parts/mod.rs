//! The parts of the screen that all views have around them.

pub(crate) mod flags;
pub(crate) mod header;
pub(crate) mod hints;
pub(crate) mod inspector;
pub(crate) mod list;
pub(crate) mod strip;
