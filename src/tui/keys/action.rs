//! What a user can ask for in more than one view.

use crate::{
    mending::corrections::edit::Edit, notes::Mark, teaching::exercise, treebank::NodeId,
    tui::view_id::ViewId,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Left,
    Up,
    Down,
    Right,
}

impl Way {
    /// The move that this makes among rows, if it is up or down.
    pub fn among_rows(self) -> Option<Seek> {
        match self {
            Self::Up => Some(Seek::Previous),
            Self::Down => Some(Seek::Next),
            Self::Left | Self::Right => None,
        }
    }
}

/// A move through a sequence: of steps, of rows, or of sentences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Seek {
    Next,
    Previous,
    First,
    Last,
}

impl Seek {
    /// Where a move of `stride` leads from `current`, among `count` places.
    pub fn from(self, current: usize, stride: usize, count: usize) -> usize {
        let to = match self {
            Self::Next => current + stride,
            Self::Previous => current.saturating_sub(stride),
            Self::First => 0,
            Self::Last => count,
        };
        to.min(count.saturating_sub(1))
    }

    /// The next place or the previous one, in a ring of `count`.
    pub fn around(self, place: usize, count: usize) -> usize {
        (place + if self == Self::Next { 1 } else { count - 1 }) % count
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Toggle {
    Features,
    Glosses,
    EnglishLabels,
    Outline,
    Before,
    Zoom,
    Presentation,
}

/// What has to do with correcting a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mend {
    /// Through the sentence's other analyses.
    Try(Seek),
    Keep,
    /// The proposal for the suspect at this index of the corpus, or else for the open sentence.
    Accept(Option<usize>),
    Dismiss(Option<usize>),
    EditMenu,
    Edit(Edit, NodeId),
    Ask(Field, NodeId),
    Restore,
    Repeat,
    RepeatAsPreviewed,
    Undo,
    Redo,
    ListForests,
    /// By its place among those without a tree.
    OpenForest(usize),
}

/// What has to do with review notes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Annotate {
    Mark(Mark),
    Comment,
    FilterByMark,
    Export,
}

/// What has to do with lessons and exercises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Teach {
    TurnPage(Seek),
    TurnLesson(Seek),
    AskAgain,
    Exercise(exercise::ExerciseKind),
}

/// What of a node is changed by typing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Label,
    Tag,
    Feature,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Move(Way),
    Scroll(Way),
    /// Through the view's steps, such as a derivation's rules.
    Step(Seek),
    /// Through the rows of a list, by the page.
    Page(Seek),
    Sentence(Seek),
    Pane(Seek),
    Show(ViewId),
    Toggle(Toggle),
    /// One of the view's own actions, which the view looks up by its keys.
    Local(&'static str),
    /// Acts on the row or the text at hand.
    Confirm,
    /// Goes back to where the last jump came from.
    Return,
    /// Closes whatever is innermost.
    Escape,
    Problem(Seek),
    Mend(Mend),
    Annotate(Annotate),
    Query,
    Teach(Teach),
    Save,
    Copy,
    Find,
    Palette,
    Flags,
    Help,
    Messages,
    Suspend,
    Quit,
}

impl Action {
    /// What tells it from the other actions in its row of the table.
    pub fn variant(self) -> Option<String> {
        let name = match self {
            Self::Move(way) | Self::Scroll(way) => format!("{way:?}"),
            Self::Step(seek)
            | Self::Page(seek)
            | Self::Sentence(seek)
            | Self::Pane(seek)
            | Self::Problem(seek)
            | Self::Mend(Mend::Try(seek))
            | Self::Teach(Teach::TurnPage(seek) | Teach::TurnLesson(seek)) => format!("{seek:?}"),
            Self::Annotate(Annotate::Mark(mark)) => format!("{mark:?}"),
            Self::Teach(Teach::Exercise(kind)) => kind.name().to_owned(),
            Self::Show(view) => return Some(view.name().to_owned()),
            _ => return None,
        };
        Some(name.to_lowercase())
    }
}
