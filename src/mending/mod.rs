//! Finds the trees that are likely wrong, offers others, and keeps the user's corrections.

pub(crate) mod alternatives;
pub(crate) mod corrections;
pub(crate) mod suspects;
