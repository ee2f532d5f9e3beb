//! What all views share: the corpus, the open document and its selection, the flags, the display
//! options, the notes, the corrections and the jobs. A view is handed this and nothing else.

mod corpus;
mod editing;
mod list;
mod mending;
mod open_document;
mod options;
mod repeating;
mod sentences;
mod state;
mod surveys;
mod suspects;
mod trial;
mod viewport;

pub(crate) use open_document::{OpenDocument, OpenInCcg};
pub(crate) use options::Options;
pub(crate) use state::{Errand, Shared};
