//! The app, which only routes: a message goes in, and a new scene comes out.

mod actions;
mod input;
mod movement;
mod offers;
mod screen;
mod state;
mod toggles;

pub(crate) use state::App;
