//! Why a phrase got its role. Each variant is one clause of the algorithm.

/// The clause of the algorithm that gave a phrase its role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    // Heads
    Root,
    OnlyChild,
    MarkedHead,
    FirstOfSeveralMarked,
    NoneMarked,
    /// In a verb form, its word ranks first.
    MainVerb,

    // Modifiers
    /// A `fl`, `modpart` or `modjaki`.
    ExplicitModifier,
    /// A `pauza` or `znakkonca`.
    OuterPunctuation,
    /// A `fpt`, `fps`, `fpm` or `fpmpt`.
    OptionalPhrase,

    // Arguments
    /// A `fw`, or an optional kind of phrase within one.
    Required,
    /// An optional kind of phrase under its own label.
    Conjunct,
    /// Neither a head nor a modifier.
    Remaining,
    /// It would be a modifier, but for `--no-mods`.
    NoModifiers,

    // The refinements
    /// A mark that only delimits.
    Delimiter,
    /// A list's conjunction other than the head, with its conjunct.
    ListItem,
    /// A conjunction in a phrase that it does not head, with its clause.
    Connective,
    NounDependent,
    /// The mark that ends a sentence without a verb.
    ClosingMark,
    /// A part of a verb form that the verb's frame does not depend on.
    Clitic,
    RelativeClause,
    RelativePronoun,
}
