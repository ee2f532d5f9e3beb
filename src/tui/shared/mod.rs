//! What all views share: the corpus, the open document and its selection, the flags, the display
//! options, the notes, the corrections and the jobs. A view is handed this and nothing else.

pub(crate) use palette::Palette;
mod corpus;
mod editing;
mod list;
mod mending;
mod notes;
mod open_document;
mod options;
mod overlay;
mod palette;
mod prompt;

mod repeating;
mod saving;
mod sentences;
mod state;
mod surveys;
mod suspects;
mod trial;
mod viewport;

pub(crate) use open_document::{OpenDocument, OpenInCcg};
pub(crate) use options::Options;
pub(crate) use overlay::{Finder, Overlay};
pub(crate) use prompt::{Fault, Prompt, Purpose};
pub(crate) use repeating::Preview;
pub(crate) use saving::{Export, create, names_a_figure};
pub(crate) use state::Shared;
