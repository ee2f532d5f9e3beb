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

    /// Its key and its name.
    fn tab(self) -> (&'static str, &'static str) {
        match self {
            Self::Derivation => ("1", "Derivation"),
            Self::Reduce => ("2", "Reduce"),
            Self::Content => ("3", "Content"),
            Self::Problems => ("4", "Problems"),
            Self::Compare => ("d", "Compare"),
            Self::Lexicon => ("5", "Lexicon"),
            Self::Parse => ("6", "Parse"),
            Self::Formalisms => ("7", "Formalisms"),
            Self::Build => ("8", "Build"),
        }
    }

    /// The key that shows the view.
    pub fn key(self) -> &'static str {
        let (key, _) = self.tab();
        key
    }

    pub fn name(self) -> &'static str {
        let (_, name) = self.tab();
        name
    }

    /// A view whose key is no number has a tab only while it is on show.
    pub fn is_numbered(self) -> bool {
        self.key().starts_with(|c: char| c.is_ascii_digit())
    }

    /// Whether its main pane holds a picture of the open sentence, and not rows to choose from.
    pub fn shows_a_sentence(self) -> bool {
        match self {
            Self::Derivation | Self::Reduce | Self::Content | Self::Formalisms => true,
            Self::Problems | Self::Compare | Self::Lexicon | Self::Parse | Self::Build => false,
        }
    }
}
