//! What a label or an empty element says.

/// The tag of every empty element.
pub(super) const NONE: &str = "-NONE-";
/// MASC's tag for markup, and for most round brackets too.
pub(super) const CODE: &str = "CODE";
/// Switchboard's tag for the marks of a repair, and of where a unit of speech ends.
pub(super) const DISFLUENCY: &str = "-DFL-";
/// The label that stands for an unlabelled pair that has several trees in it, or stands inside a tree.
pub(super) const OUTER_PAIR: &str = "ROOT";

/// The features that a label is taken apart into.
pub(super) const FUNCTION: &str = "function";
pub(super) const INDEX: &str = "index";
const PARALLEL: &str = "parallel";
/// The features of a node with no words: what kind of thing it is, and the index that it refers to.
pub(super) const EMPTY: &str = "empty";
pub(super) const REFERS_TO: &str = "refers-to";
/// The feature of a word that the file spells otherwise, as it does a bracket.
pub(super) const WRITTEN: &str = "written";

/// A label without its annotations, for rules and queries alike: `NP` of `NP-SBJ=2`, `VBD` of `VBD|VBN`, `nsubj` of
/// `nsubj:pass`, but all of `-NONE-`. The marks are Tregex's, and those that start the subtype of a relation.
pub(crate) fn basic_label(label: &str) -> &str {
    let is_mark = |byte: &u8| b"-=|#^~_[:@".contains(byte);
    let bytes = label.as_bytes();
    let next_mark = |from: usize| bytes.iter().skip(from).position(is_mark).map(|at| from + at);
    let end = match next_mark(1) {
        Some(closing) if closing > 1 && bytes[closing] == bytes[0] => next_mark(closing + 1),
        mark => mark,
    };
    &label[..end.unwrap_or(label.len())]
}

/// The function tags and indices of a label, as features.
pub(super) fn features(label: &str) -> Vec<(&'static str, &str)> {
    let annotations = &label[basic_label(label).len()..];
    let marks = annotations.matches(['-', '=']);
    let parts =
        marks.zip(annotations.split(['-', '=']).skip(1)).filter(|(_, part)| !part.is_empty());
    let name = |mark, part: &str| match mark {
        "=" => PARALLEL,
        _ if part.bytes().all(|byte| byte.is_ascii_digit()) => INDEX,
        _ => FUNCTION,
    };
    parts.map(|(mark, part)| (name(mark, part), part)).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EmptyKind {
    /// `*T*`: the gap of a question, a relative clause or a topic.
    Gap,
    /// `*RNR*`: the place of what several conjuncts share on their right.
    Raised,
    /// `*ICH*`: the place of what stands later, or sometimes earlier.
    Displaced,
    /// `*EXP*`: the clause that an expletive *it* stands for.
    Expletive,
    /// `*PRO*`: a subject that is understood.
    Understood,
    /// `*`: the object of a passive, or the subject of a raising verb's complement.
    Moved,
    /// `0`: a complementiser or a relative word that is left out.
    Zero,
    /// MASC's `CODE`, and Switchboard's `-DFL-`.
    Markup,
    Other,
}

impl EmptyKind {
    const ALL: [Self; 9] = [
        Self::Gap,
        Self::Raised,
        Self::Displaced,
        Self::Expletive,
        Self::Understood,
        Self::Moved,
        Self::Zero,
        Self::Markup,
        Self::Other,
    ];

    /// The kind of an empty element, and the index at its end. The last star may be missing.
    pub(super) fn of(written: &str) -> (Self, Option<&str>) {
        let (name, index) = match written.rsplit_once('-') {
            Some((name, index)) if index.parse::<u32>().is_ok() => (name, Some(index)),
            _ => (written, None),
        };
        let kind = match name.trim_matches('*') {
            "T" => Self::Gap,
            "RNR" => Self::Raised,
            "ICH" => Self::Displaced,
            "EXP" => Self::Expletive,
            "PRO" => Self::Understood,
            "0" => Self::Zero,
            _ if name == "*" => Self::Moved,
            _ => Self::Other,
        };
        (kind, index)
    }

    /// Its value of the feature `empty`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gap => "T",
            Self::Raised => "RNR",
            Self::Displaced => "ICH",
            Self::Expletive => "EXP",
            Self::Understood => "PRO",
            Self::Moved => "moved",
            Self::Zero => "zero",
            Self::Markup => "markup",
            Self::Other => "other",
        }
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// Whether its filler may stand any number of clauses away.
    pub fn is_unbounded(self) -> bool {
        matches!(self, Self::Gap | Self::Raised | Self::Displaced | Self::Expletive)
    }
}
