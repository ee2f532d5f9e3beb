//! Printed notation that remembers what each of its pieces is, so that no figure has to parse it.
//!
//! The printer of terms gives `λx.greet'(x)` as these pieces:
//!
//! | `λ` | `x` | `.` | `greet` | `'` | `(` | `x` | `)` |
//! |---|---|---|---|---|---|---|---|
//! | binder | name | syntax | name | prime | syntax | name | syntax |
//!
//! A new notation adds a [`PieceKind`], and an arm for it in `layout::typography`. The formats know only faces and baselines.

use std::{
    fmt,
    ops::{Deref, Range},
};

use itertools::Itertools;
use smallvec::SmallVec;

use super::{is_prime, printable, steers, truncate};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PieceKind {
    /// Text that no printer of notation gave.
    Plain,
    /// A variable, a constant, a label or an atom.
    Name,
    /// A word of the sentence. Unlike a name, it has no primes and no index, whatever it ends in.
    Word,
    /// The primes after a name, as they were typed.
    Prime,
    /// What is written low after a name or a sign: the `₁` of `szybko₁`, or the `β` of `→β`.
    Index,
    /// `λ`, or the sign of a quantifier.
    Binder,
    /// A slash, a connective, or the direction of a rule.
    Operator,
    /// A bracket, a comma, a dot or a space.
    Syntax,
    /// An atom's features, with the commas between them.
    Features,
    /// A bracket round those.
    FeatureBracket,
    /// What restricts a slash, as in `/*`, or makes a rule crossed, as in `<Bx`.
    Modality,
    /// The `B` of `>B2`.
    Combinator,
    /// The `2` of `>B2`.
    Degree,
}

/// What a printer writes to. For plain text the kinds are dropped, and cost nothing.
pub(crate) trait PieceWriter: fmt::Write {
    /// Starts a piece with `text`. What is written before the next piece belongs to it too.
    fn piece(&mut self, _kind: PieceKind, text: &str) -> fmt::Result {
        self.write_str(text)
    }
}

impl PieceWriter for fmt::Formatter<'_> {}

/// Text in pieces. It dereferences to its plain spelling.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Printed {
    text: String,
    /// The byte at which each piece starts. What comes before the first is plain.
    starts: SmallVec<[(usize, PieceKind); 2]>,
}

impl Printed {
    pub fn of(kind: PieceKind, text: &str) -> Self {
        Self::default().with(kind, text)
    }

    /// What `print` writes.
    pub fn by(print: impl FnOnce(&mut Self) -> fmt::Result) -> Self {
        let mut printed = Self::default();
        print(&mut printed).expect("writing to memory cannot fail");
        printed
    }

    /// `[sg,3]`, or nothing if there are no values.
    pub fn features(values: &str) -> Self {
        if values.is_empty() {
            return Self::default();
        }
        let opened = Self::of(PieceKind::FeatureBracket, "[").with(PieceKind::Features, values);
        opened.with(PieceKind::FeatureBracket, "]")
    }

    pub fn with(mut self, kind: PieceKind, text: &str) -> Self {
        self.push(kind, text);
        self
    }

    pub fn followed_by(mut self, other: &Self) -> Self {
        self.append(other);
        self
    }

    /// The primes and the index that end a name become pieces of their own, unless it is in quotes as `'a'` is.
    pub fn push(&mut self, kind: PieceKind, text: &str) {
        let is_a_mark = |c| is_prime(c) || is_subscript(c);
        if kind != PieceKind::Name || !text.ends_with(is_a_mark) || text.starts_with(is_a_mark) {
            return self.push_whole(kind, text);
        }
        let (stem, marks) = text.split_at(text.trim_end_matches(is_a_mark).len());
        self.push_whole(kind, stem);
        for mark in marks.chars() {
            let kind = if is_prime(mark) { PieceKind::Prime } else { PieceKind::Index };
            self.push_whole(kind, mark.encode_utf8(&mut [0; 4]));
        }
    }

    fn push_whole(&mut self, kind: PieceKind, text: &str) {
        self.starts.push((self.text.len(), kind));
        self.text.push_str(text);
    }

    pub fn append(&mut self, other: &Self) {
        other.pieces().for_each(|(kind, text)| self.push_whole(kind, text));
    }

    pub fn pieces(&self) -> impl Iterator<Item = (PieceKind, &str)> {
        self.piece_ranges().map(|(kind, range)| (kind, &self.text[range]))
    }

    /// Each piece by its bytes. None is empty.
    pub fn piece_ranges(&self) -> impl Iterator<Item = (PieceKind, Range<usize>)> {
        let edges = [(0, PieceKind::Plain)].into_iter().chain(self.starts.iter().copied());
        let edges = edges.chain([(self.text.len(), PieceKind::Plain)]).tuple_windows();
        edges
            .map(|((start, kind), (end, _))| (kind, start..end))
            .filter(|(_, range)| !range.is_empty())
    }

    /// The pieces, and parts of pieces, in these bytes.
    pub fn slice(&self, bytes: Range<usize>) -> Self {
        let first = self.starts.partition_point(|(start, _)| *start <= bytes.start);
        let from_first = self.starts[first.saturating_sub(1)..].iter();
        let starts = from_first.take_while(|(start, _)| *start < bytes.end);
        let starts =
            starts.map(|&(start, kind)| (start.saturating_sub(bytes.start), kind)).collect();
        Self { text: self.text[bytes].to_owned(), starts }
    }

    /// `changed` is this text, cut short or padded. What is left of the text keeps its kinds.
    pub fn with_end_changed(&self, changed: &str) -> Self {
        let same = self.text.bytes().zip(changed.bytes()).take_while(|(a, b)| a == b).count();
        let same = changed.floor_char_boundary(same);
        self.slice(0..same).with(PieceKind::Plain, &changed[same..])
    }

    /// As [`truncate`] does to plain text.
    pub fn truncated(self, most: usize) -> Self {
        match truncate(&self, most) {
            whole if *whole == *self => self,
            cut => self.with_end_changed(&cut),
        }
    }

    /// As [`printable`] does to plain text.
    pub fn printable(self) -> Self {
        if !self.contains(steers) {
            return self;
        }
        let mut safe = Self::default();
        self.pieces().for_each(|(kind, text)| safe.push_whole(kind, &printable(text)));
        safe
    }
}

pub(crate) fn is_subscript(character: char) -> bool {
    matches!(character, '₀'..='₉')
}

impl PieceWriter for Printed {
    fn piece(&mut self, kind: PieceKind, text: &str) -> fmt::Result {
        self.push(kind, text);
        Ok(())
    }
}

impl fmt::Write for Printed {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.write_str(text)
    }
}

impl Deref for Printed {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

/// Any string is one plain piece.
impl<T: Into<String>> From<T> for Printed {
    fn from(text: T) -> Self {
        Self { text: text.into(), starts: SmallVec::new() }
    }
}
