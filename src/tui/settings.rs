//! How the explorer starts.

use std::{path::PathBuf, sync::Arc};

use crate::{
    convert::Method,
    grammar::textbook::Switched,
    mending::corrections::CorrectionsFile,
    notes::NotesFile,
    parser::Model,
    teaching::{build::Construction, homework::AnswersFile, lesson::Lesson},
    treebank::{Notations, Source},
};

/// What the command line asks of the explorer.
#[derive(Clone, Default)]
pub(crate) struct Settings {
    /// For the Parse view, in place of one trained on the corpus.
    pub model: Option<Arc<Model>>,
    /// A lexicon of textbook CCG, with which the Parse view then opens.
    pub lexicon: Option<PathBuf>,
    pub switched: Switched,
    pub course: CourseSettings,
    /// A derivation to go on building.
    pub construction: Option<Construction>,
    pub sources: Vec<Source>,
    pub notations: Notations,
    pub method: Method,
    /// The file that the method's rules come from. It is read again whenever it is saved.
    pub rules_file: Option<PathBuf>,
    /// The sentence to open.
    pub id: Option<String>,
    pub ascii: bool,
    pub no_colour: bool,
    /// Without a file, no notes can be kept.
    pub notes: Option<NotesFile>,
    /// Without a file, corrections last until the explorer ends.
    pub corrections: Option<CorrectionsFile>,
    /// Whether the user has named that file.
    pub are_corrections_named: bool,
}

/// The lessons to take, if any.
#[derive(Clone, Default)]
pub(crate) struct CourseSettings {
    pub lessons: Vec<Lesson>,
    /// Without one, the course goes on where the answers say that it stopped.
    pub first: Option<usize>,
    pub answers: Option<AnswersFile>,
    pub student: Option<String>,
}
