//! What a query is run on.

use crate::{
    convert::problem::Problem,
    corpus::{notes::Notes, survey::Survey},
    document::AnyDocument,
};

/// A document that may match, with its problems and the review notes.
pub(super) struct Candidate<'a> {
    pub document: &'a AnyDocument,
    pub problems: &'a [Problem],
    pub notes: &'a Notes,
}

impl<'a> Candidate<'a> {
    /// A sentence of the survey, if it could be converted.
    pub fn of(survey: &'a Survey, notes: &'a Notes, sentence: usize) -> Option<Self> {
        let document = survey.documents[sentence].as_deref()?;
        Some(Self { document, problems: &survey.problems[sentence], notes })
    }
}
