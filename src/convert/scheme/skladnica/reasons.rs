//! Why a phrase of Składnica gets its role. Each reason is one clause of the algorithm.

use crate::convert::{
    Reason,
    RoleKind::{Argument, Functor, Head, Modifier},
};

pub const ONLY_CHILD: &Reason = &Reason::new(Head, "it is the only child of its {parent}");
pub const MARKED_HEAD: &Reason =
    &Reason::new(Head, "the treebank marks it as the head of its {parent}");
pub const FIRST_OF_SEVERAL_MARKED: &Reason =
    &Reason::new(Head, "the treebank marks several heads in its {parent}, and it is the first");
pub const NONE_MARKED: &Reason =
    &Reason::new(Head, "the treebank marks no head in its {parent}, and it comes first");
/// The head of a verb form.
pub const MAIN_VERB: &Reason = &Reason::new(Head, "it is the main verb of its {parent}");

/// A `fl`, `modpart` or `modjaki`.
pub const EXPLICIT_MODIFIER: &Reason =
    &Reason::new(Modifier, "a {phrase} is always optional, so it modifies the {parent}");
/// A `pauza` or `znakkonca`.
pub const OUTER_PUNCTUATION: &Reason =
    &Reason::new(Modifier, "no word requires this {phrase}, so it modifies the {parent}");
/// A `fpt`, `fps`, `fpm` or `fpmpt`.
pub const OPTIONAL_PHRASE: &Reason = &Reason::new(Modifier, "a {phrase} is optional in a {parent}");

/// A `fw`, or an optional kind of phrase within one.
pub const REQUIRED: &Reason = &Reason::new(Argument, "it is a {phrase} in a {parent}");
/// An optional kind of phrase under its own label.
pub const CONJUNCT: &Reason =
    &Reason::new(Argument, "it is one of the parts that a larger {phrase} joins");
pub const REMAINING: &Reason = &Reason::new(
    Argument,
    "a {phrase} does not count as optional, so the head of the {parent} takes it",
);
pub const NO_MODIFIERS: &Reason = &Reason::new(
    Argument,
    "the flag no-mods is on, so the head of the {parent} takes even this {phrase}",
);

// The refinements name their flag in brackets.
pub const DELIMITER: &Reason = &Reason::new(
    Modifier,
    "this mark only sets the {parent} off, so no word has to take it (punctuation)",
)
.with_type_change();
pub const LIST_ITEM: &Reason =
    &Reason::new(Modifier, "it adds one more conjunct to the {parent} (binary-lists)");
pub const CONNECTIVE: &Reason = &Reason::new(
    Modifier,
    "the conjunction and its clause are added to the {parent} (connectives)",
);
pub const INCORPORATED: &Reason = &Reason::new(
    Modifier,
    "it links its whole clause, and only stands inside this {parent} (connectives)",
)
.with_type_change();
pub const CLITIC: &Reason =
    &Reason::new(Modifier, "the verb's arguments are the same without it (clitics)")
        .with_type_change();
pub const CLOSING_MARK: &Reason =
    &Reason::new(Functor, "it makes a sentence of a phrase that has no verb (verbless)");
pub const NOUN_DEPENDENT: &Reason =
    &Reason::new(Modifier, "a noun phrase is optional under a noun (noun-modifiers)");
pub const RELATIVE_CLAUSE: &Reason =
    &Reason::new(Modifier, "a relative clause is optional under a noun (relative-pronouns)");
pub const RELATIVE_PRONOUN: &Reason = &Reason::new(
    Functor,
    "a relative pronoun takes the clause that it is missing from (relative-pronouns)",
);
