//! Why a phrase of Składnica gets its role. Each reason is one clause of the algorithm.

use crate::convert::{
    Reason,
    RoleKind::{Argument, Functor, Head, Modifier},
};

pub const ONLY_CHILD: &Reason = &Reason::new(Head, "it is the only child of its {parent}");
pub const MARKED_HEAD: &Reason = &Reason::new(Head, "the treebank marks it so in its {parent}");
pub const FIRST_OF_SEVERAL_MARKED: &Reason =
    &Reason::new(Head, "it is the first of several marked so in its {parent}");
pub const NONE_MARKED: &Reason = &Reason::new(Head, "it comes first in a {parent} that marks none");
/// The head of a verb form.
pub const MAIN_VERB: &Reason = &Reason::new(Head, "it ranks first among the parts of its {parent}");

/// A `fl`, `modpart` or `modjaki`.
pub const EXPLICIT_MODIFIER: &Reason =
    &Reason::new(Modifier, "a {phrase} always is, here in a {parent}");
/// A `pauza` or `znakkonca`.
pub const OUTER_PUNCTUATION: &Reason =
    &Reason::new(Modifier, "a {phrase} stays out of other categories, here in a {parent}");
/// A `fpt`, `fps`, `fpm` or `fpmpt`.
pub const OPTIONAL_PHRASE: &Reason = &Reason::new(Modifier, "a {phrase} is optional in a {parent}");

/// A `fw`, or an optional kind of phrase within one.
pub const REQUIRED: &Reason = &Reason::new(Argument, "it is a {phrase} in a {parent}");
/// An optional kind of phrase under its own label.
pub const CONJUNCT: &Reason = &Reason::new(Argument, "it is a {phrase} within another");
pub const REMAINING: &Reason =
    &Reason::new(Argument, "a {phrase} is no kind of modifier, here in a {parent}");
pub const NO_MODIFIERS: &Reason =
    &Reason::new(Argument, "no-mods makes one of this {phrase} in a {parent}");

// The refinements name their flag in brackets.
pub const DELIMITER: &Reason =
    &Reason::new(Modifier, "a mark that only delimits a {parent} is no argument (punctuation)")
        .with_type_change();
pub const LIST_ITEM: &Reason =
    &Reason::new(Modifier, "it adds one more conjunct to the {parent} (binary-lists)");
pub const CONNECTIVE: &Reason = &Reason::new(
    Modifier,
    "a conjunction that does not head its {parent} brings its own clause (connectives)",
);
pub const CLITIC: &Reason =
    &Reason::new(Modifier, "the verb's arguments are the same without it (clitics)")
        .with_type_change();
pub const CLOSING_MARK: &Reason =
    &Reason::new(Functor, "it makes a sentence of a phrase that has no verb (verbless)");
pub const NOUN_DEPENDENT: &Reason =
    &Reason::new(Modifier, "a noun phrase is optional under a noun (noun-modifiers)");
pub const RELATIVE_CLAUSE: &Reason =
    &Reason::new(Modifier, "a relative clause is optional under a noun (relative-pronouns)");
pub const RELATIVE_PRONOUN: &Reason =
    &Reason::new(Functor, "a relative pronoun takes the phrases that lack it (relative-pronouns)");
