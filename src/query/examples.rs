//! A query for each part of the language, for messages and help. They are about Składnica's trees.

pub(crate) const RELATION: &str = "fno < fzd";
pub(crate) const GROUP: &str = "zdanie < (fw < fzd) [< fl | !< fw]";
pub(crate) const HEADS: &str = "lemma:być >># fzd";
pub(crate) const NAMED_FEATURES: &str = "fno[przypadek=dop,liczba!=poj]";
pub(crate) const BARE_FEATURES: &str = "fno[dop] $. fno";
pub(crate) const REGEX: &str = "word:/^któr/";
pub(crate) const CATEGORY: &str = "cat:S{|NO[mian],|_}";
pub(crate) const CATEGORY_AND_RULE: &str = "cat:S{|NO,|_} > rule:<B";
pub(crate) const FIELDS: &str = "tag:subst&dep:subj > lemma:być";
