//! The explorer.
//!
//! A key becomes an [`Action`](keys::Action). The [`App`] routes that to what all views share
//! ([`shared`]) or to the view on show ([`views`]). The view and the [`parts`] around it then make
//! a [`Scene`](drawing::Scene) of pictures, which is copied to the screen.
//!
//! It knows no terminal, thread, clock or disk. Its [`Host`] lends it those, sends it each [`Input`] as a
//! [`Message`], and carries out its [`Effect`]s.

mod app;
mod background;
mod drawing;
mod effect;
mod fault;
mod find;
mod host;
mod keys;
mod mending;
mod overlays;
mod pane;
mod parts;
mod review;
mod saving;
mod settings;
mod shared;

#[cfg(test)]
mod tests;
mod tutor;
mod view_id;
mod views;

pub(crate) use self::{
    app::App,
    background::Message,
    effect::Effect,
    host::{Host, Input, JobKind, LoadedSentence},
    keys::Way,
    settings::{CourseSettings, Settings},
};
