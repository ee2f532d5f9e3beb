//! How the explorer starts.

use std::{path::PathBuf, sync::Arc};

use crate::{
    convert::Method,
    corpus::{corrections::CorrectionsFile, notes::NotesFile},
    grammar::textbook::RuleSet,
    parser::{Model, ModelCache},
    teaching::lesson::Lesson,
    treebank::{Brackets, Source},
};

/// What the command line asks of the explorer.
#[derive(Clone, Default)]
pub(crate) struct Settings {
    /// For the Parse view, in place of one trained on the corpus.
    pub model: Option<Arc<Model>>,
    /// Without one, a model is trained at every start.
    pub model_cache: Option<ModelCache>,
    /// A lexicon of textbook CCG, with which the Parse view then opens.
    pub lexicon: Option<PathBuf>,
    pub rules: RuleSet,
    pub lessons: Vec<Lesson>,
    pub first_lesson: usize,
    pub sources: Vec<Source>,
    pub brackets: Option<Brackets>,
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
}
