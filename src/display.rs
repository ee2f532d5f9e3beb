//! An analysis as text, for callers of the library.

use std::fmt;

use crate::{
    analysis::AnyAnalysis,
    layout::{self, Detail, Form},
    semantics::Analysis,
};

impl fmt::Display for Analysis {
    /// The words over their derivation, as in a textbook. `{:#}` shows the features too.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let detail = Detail { features: f.alternate(), ..Detail::default() };
        layout::derivation::picture(&AnyAnalysis::Ccg(self.clone()), &detail, Form::Drawn).fmt(f)
    }
}
