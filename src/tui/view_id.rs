//! The names by which tabs, keys and bookmarks refer to the views.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ViewId {
    Derivation,
    Reduce,
    Content,
    Problems,
    Compare,
    Lexicon,
    Parse,
    Formalisms,
    Build,
}

/// What a view's main pane holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum MainPane {
    /// A picture of the open sentence.
    Picture,
    /// Rows to choose from.
    Table,
}

struct Tab {
    key: &'static str,
    name: &'static str,
    shape: MainPane,
}

impl ViewId {
    /// In the order of the help.
    pub const ALL: &[Self] = &[
        Self::Derivation,
        Self::Reduce,
        Self::Content,
        Self::Problems,
        Self::Compare,
        Self::Lexicon,
        Self::Parse,
        Self::Formalisms,
        Self::Build,
    ];

    fn tab(self) -> Tab {
        match self {
            Self::Derivation => Tab { key: "1", name: "Derivation", shape: MainPane::Picture },
            Self::Reduce => Tab { key: "2", name: "Reduce", shape: MainPane::Picture },
            Self::Content => Tab { key: "3", name: "Content", shape: MainPane::Picture },
            Self::Problems => Tab { key: "4", name: "Problems", shape: MainPane::Table },
            Self::Compare => Tab { key: "d", name: "Compare", shape: MainPane::Table },
            Self::Lexicon => Tab { key: "5", name: "Lexicon", shape: MainPane::Table },
            Self::Parse => Tab { key: "6", name: "Parse", shape: MainPane::Table },
            Self::Formalisms => Tab { key: "7", name: "Formalisms", shape: MainPane::Picture },
            Self::Build => Tab { key: "8", name: "Build", shape: MainPane::Table },
        }
    }

    /// The key that shows the view.
    pub fn key(self) -> &'static str {
        self.tab().key
    }

    pub fn name(self) -> &'static str {
        self.tab().name
    }

    /// A view whose key is no number has a tab only while it is on show.
    pub fn is_numbered(self) -> bool {
        self.key().starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn shows_a_sentence(self) -> bool {
        self.tab().shape == MainPane::Picture
    }
}
