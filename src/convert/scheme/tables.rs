//! What the help and the other formalisms need to know of a treebank's labels.

/// The labels and features that the pictures and the other formalisms single out.
pub(crate) struct Phrases {
    /// What a feature structure calls an atom's features.
    pub attribute_names: fn(atom: &str) -> &'static [&'static str],
    /// The wrapper round a phrase that its head requires.
    pub required: &'static str,
    /// The wrapper round an optional phrase.
    pub optional: &'static str,
    /// The feature in which the first wrapper says what is required.
    pub requirement: &'static str,
    /// How that feature's value starts for a subject.
    pub subject: &'static str,
    pub noun: &'static str,
    pub adjective: &'static str,
    pub numeral: &'static str,
    /// The features for case, gender, number, person and tense.
    pub inflection: [&'static str; 5],
}

/// What messages and help show, in the treebank's own terms.
pub(crate) struct Examples {
    /// A clause that lacks a multiset of two arguments.
    pub multiset: &'static str,
    pub word_atom: &'static str,
}
