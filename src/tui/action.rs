//! Everything that a user can ask for.

use super::state::View;
use crate::{corpus::notes::Mark, teaching::exercise};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Left,
    Up,
    Down,
    Right,
}

/// A move through a sequence: of steps, of rows, or of sentences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Seek {
    Next,
    Previous,
    First,
    Last,
}

impl Seek {
    /// Where a move of `stride` leads from `at`, among `count` places.
    pub fn from(self, at: usize, stride: usize, count: usize) -> usize {
        let to = match self {
            Self::Next => at + stride,
            Self::Previous => at.saturating_sub(stride),
            Self::First => 0,
            Self::Last => count,
        };
        to.min(count.saturating_sub(1))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Toggle {
    Features,
    Chains,
    Outline,
    Before,
    Zoom,
    Types,
    Names,
    Strategy,
    WholeSentence,
    Grouping,
    Order,
    Engine,
    Formalism,
    Spurious,
    Terms,
    Presentation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Move(Way),
    Scroll(Way),
    /// Through the derivation's rules, or the reduction's steps.
    Step(Seek),
    /// Through the rows of a list, by the page.
    Page(Seek),
    Sentence(Seek),
    Pane(Seek),
    Show(View),
    Toggle(Toggle),
    Fold,
    /// Acts on the row or the text at hand.
    Confirm,
    /// Goes back to where the last jump came from.
    Return,
    /// Closes whatever is innermost.
    Escape,
    Problem(Seek),
    Mark(Mark),
    Comment,
    FilterByMark,
    ExportNotes,
    Query,
    LookUp,
    /// A sentence to parse.
    Type,
    Sequent,
    TakeCurrent,
    Pin,
    TurnPage(Seek),
    TurnLesson(Seek),
    Exercise(exercise::Kind),
    Save,
    Copy,
    Find,
    Flags,
    Help,
    Messages,
    Suspend,
    Quit,
}
