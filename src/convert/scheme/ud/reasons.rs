//! Why a word's phrase gets its role.

use crate::convert::{
    Reason,
    RoleKind::{Argument, Functor, Head, Modifier},
};

pub const HEAD: &Reason = &Reason::new(Head, "the treebank makes it the head of its phrase");

pub const CORE: &Reason =
    &Reason::new(Argument, "the table of relations gives a {phrase} a slot of its head");
pub const NO_MODS: &Reason =
    &Reason::new(Argument, "the flag no-mods is on, so even a {phrase} fills a slot");
pub const DISPLACED: &Reason = &Reason::new(
    Argument,
    "other words part this {phrase} from its head, so the head has a slot for it, which is passed up to here",
);
pub const GAPPED: &Reason = &Reason::new(
    Argument,
    "this {phrase} lacks a phrase that stands elsewhere, so its head takes that phrase too and hands it on",
);
pub const COMPOSED: &Reason = &Reason::new(
    Argument,
    "this {phrase} lacks a phrase that stands elsewhere, so its head composes with it, and the slot stays open",
);

pub const OPTIONAL: &Reason =
    &Reason::new(Modifier, "a {phrase} is no core argument, so it modifies its head");
pub const CONJUNCT: &Reason = &Reason::new(
    Modifier,
    "a later conjunct (conj) modifies the first, so a list of any length needs no new category",
);
pub const PUNCTUATION: &Reason =
    &Reason::new(Modifier, "punctuation (punct) leaves a category as it is");
pub const OUTER: &Reason = &Reason::new(
    Modifier,
    "this {phrase} stands outside the word that makes its phrase a modifier, so it modifies that modifier",
);

pub const DETERMINER: &Reason = &Reason::new(Functor, "a {phrase} makes a noun phrase of a noun");
pub const MARKER: &Reason = &Reason::new(
    Functor,
    "a {phrase} takes the phrase that it marks, and the result carries its lemma",
);
pub const HINGE: &Reason = &Reason::new(
    Functor,
    "this {phrase} takes the phrase that it depends on, and makes a modifier of it",
);
pub const PRONOUN: &Reason = &Reason::new(
    Functor,
    "a relative pronoun takes the clause that lacks it as a {phrase}, and makes a modifier of that",
);
pub const COPULA: &Reason = &Reason::new(
    Functor,
    "a {phrase} takes the predicate and then its subject, though in the treebank the predicate is the head",
);
pub const CLOSING: &Reason = &Reason::new(
    Functor,
    "the sentence has no verb and no subject, so its last mark makes a sentence of it",
);
