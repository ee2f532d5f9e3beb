//! What all views share: the corpus, the open document and its selection, the flags, the display
//! options, the notes and the jobs. A view is handed this and nothing else.

mod corpus;
mod list;
mod open_document;
mod options;
mod sentences;
mod state;
mod surveys;
mod viewport;

pub(crate) use open_document::{OpenDocument, OpenInCcg};
pub(crate) use options::Options;
pub(crate) use sentences::StandIn;
pub(crate) use state::{Errand, Shared};
