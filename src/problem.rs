//! A problem, and the kinds that there are. Their names are part of the output that scripts rely on.

use std::str::FromStr;

use itertools::Itertools;
use serde::{Serialize, Serializer, ser::SerializeStruct};

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Severity {
    /// Unusual, and perhaps right.
    Note,
    /// Probably a poor analysis.
    Warning,
    /// The result cannot be trusted.
    Error,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }

    pub fn weight(self) -> usize {
        match self {
            Self::Note => 1,
            Self::Warning => 3,
            Self::Error => 100,
        }
    }
}

/// Whose doing a problem is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// It is there in the treebank, however the tree is converted.
    SourceTree,
    Conversion,
}

impl Cause {
    pub fn name(self) -> &'static str {
        match self {
            Self::SourceTree => "source tree",
            Self::Conversion => "conversion",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum ProblemKind {
    Invalid,
    NoParse,
    Unconverted,
    LostTrace,
    NoHead,
    SeveralHeads,
    UnknownLabel,
    BuriedConnective,
    Crossing,
    PunctuationInCategory,
    FlatEnumeration,
    ContentWordAtom,
    RelativePronoun,
    HighOrder,
    ManyArguments,
    GreatDepth,
    EqualSlots,
    RareCategory,
}

struct KindDescription {
    name: &'static str,
    severity: Severity,
    cause: Cause,
    summary: &'static str,
}

impl ProblemKind {
    pub const ALL: [Self; 18] = [
        Self::Invalid,
        Self::NoParse,
        Self::Unconverted,
        Self::LostTrace,
        Self::NoHead,
        Self::SeveralHeads,
        Self::UnknownLabel,
        Self::BuriedConnective,
        Self::Crossing,
        Self::PunctuationInCategory,
        Self::FlatEnumeration,
        Self::ContentWordAtom,
        Self::RelativePronoun,
        Self::HighOrder,
        Self::ManyArguments,
        Self::GreatDepth,
        Self::EqualSlots,
        Self::RareCategory,
    ];

    pub fn name(self) -> &'static str {
        self.description().name
    }

    pub fn severity(self) -> Severity {
        self.description().severity
    }

    pub fn cause(self) -> Cause {
        self.description().cause
    }

    pub fn summary(self) -> &'static str {
        self.description().summary
    }


    #[rustfmt::skip]
    fn description(self) -> KindDescription {
        use Cause::{Conversion, SourceTree};
        use Severity::{Error, Note, Warning};
        let (name, severity, cause, summary) = match self {
            Self::Invalid => ("invalid", Error, Conversion,
                "The derivation or its term fails to verify"),
            Self::NoParse => ("no-parse", Error, Conversion,
                "The parser found only fragments (in `plccg parse`)"),
            Self::Unconverted => ("unconverted", Error, Conversion,
                "No rule of reannotation fits this part of a Penn tree"),
            Self::LostTrace => ("lost-trace", Warning, Conversion,
                "A trace of a Penn tree became no gap"),
            Self::NoHead => ("no-head", Warning, SourceTree,
                "No sister phrase is marked as the head"),
            Self::SeveralHeads => ("several-heads", Warning, SourceTree,
                "Several sister phrases are marked as the head"),
            Self::UnknownLabel => ("unknown-label", Warning, SourceTree,
                "A label that the conversion does not know"),
            Self::BuriedConnective => ("buried-connective", Note, SourceTree, "A conjunction that links clauses hangs inside a phrase"),
            Self::Crossing => ("crossing", Note, SourceTree, "Other words part a phrase of CoNLL-U from its head"),
            Self::PunctuationInCategory => ("punctuation-in-category", Warning, Conversion,
                "Punctuation inside a content word's category"),
            Self::FlatEnumeration => ("flat-enumeration", Warning, Conversion,
                "One conjunction takes three or more conjuncts"),
            Self::ContentWordAtom => ("content-word-atom", Warning, Conversion,
                "A content word is an atom of its own"),
            Self::RelativePronoun => ("relative-pronoun", Warning, Conversion,
                "A relative pronoun is a plain part of its clause"),
            Self::HighOrder => ("high-order", Note, Conversion,
                "A modifier of order 3 or more"),
            Self::ManyArguments => ("many-arguments", Note, Conversion,
                "A word takes six or more arguments"),
            Self::GreatDepth => ("great-depth", Note, SourceTree,
                "Phrases branch twelve or more levels deep"),
            Self::EqualSlots => ("equal-slots", Note, Conversion,
                "Equal categories in one multiset"),
            Self::RareCategory => ("rare-category", Note, Conversion,
                "Without its features, a category is seen once in 1,000 sentences or more"),
        };
        KindDescription { name, severity, cause, summary }
    }
}

impl FromStr for ProblemKind {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|kind| kind.name() == name).ok_or_else(|| {
            format!("the kinds of problem are {}", Self::ALL.into_iter().map(Self::name).join(", "))
        })
    }
}

/// Something that deserves a linguist's look. It serialises as a `PROBLEM` of the JSON.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub kind: ProblemKind,
    pub span: Span,
    /// What is odd, and why.
    pub message: String,
}

impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut record = serializer.serialize_struct("Problem", 4)?;
        record.serialize_field("kind", self.kind.name())?;
        record.serialize_field("severity", self.kind.severity().name())?;
        record.serialize_field("span", &self.span)?;
        record.serialize_field("message", &self.message)?;
        record.end()
    }
}

/// How the message of an unconverted place starts.
pub(crate) const NO_RULE_MAKES: &str = "no rule makes ";
