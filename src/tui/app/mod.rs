//! The app, which only routes: a message goes in, and a new scene comes out.

mod actions;
mod exercises;
mod input;
mod screen;
mod state;
mod teaching;

pub(crate) use state::App;
