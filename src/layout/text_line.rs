//! A label, a word or a category on one row of a figure.

use std::fmt;

use smallvec::SmallVec;

use super::{Ink, picture::columns};
use crate::text::Printed;

/// Texts side by side, each in its own ink, such as the label `subj=` and the word `Ola₀`. None is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct TextLine {
    texts: SmallVec<[(Printed, Ink); 1]>,
    width: usize,
}

impl TextLine {
    pub fn of(text: impl Into<Printed>, ink: Ink) -> Self {
        Self::default().with(text, ink)
    }

    pub fn with(mut self, text: impl Into<Printed>, ink: Ink) -> Self {
        self.push(text, ink);
        self
    }

    pub fn push(&mut self, text: impl Into<Printed>, ink: Ink) {
        let text = text.into();
        let width = columns(&text);
        if width > 0 {
            self.texts.push((text, ink));
            self.width += width;
        }
    }

    /// Lengthens the last text if it has this ink, so that the two are set as one.
    pub fn extend(&mut self, text: impl Into<Printed>, ink: Ink) {
        let text = text.into();
        match self.texts.last_mut() {
            Some((last, last_ink)) if *last_ink == ink => {
                self.width += columns(&text);
                last.append(&text);
            }
            _ => self.push(text, ink),
        }
    }

    pub fn texts(&self) -> &[(Printed, Ink)] {
        &self.texts
    }

    pub fn has_ink(&self, wanted: Ink) -> bool {
        self.texts.iter().any(|(_, ink)| *ink == wanted)
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }
}

impl fmt::Display for TextLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.texts.iter().try_for_each(|(text, _)| f.write_str(text))
    }
}
