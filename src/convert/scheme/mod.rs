//! A scheme owns all that is true of one kind of treebank: how a tree becomes a derivation, what
//! its labels mean, what counts as a problem, and how its parser is set.
//!
//! Other code asks a [`Scheme`] what it can do. It cannot ask which one it is, since the schemes
//! have no names outside this folder.

mod explain;
mod glossary;
mod parsing;
mod penn;
mod skladnica;
mod tables;
mod ud;

use std::sync::LazyLock;

pub(crate) use glossary::Glossary;
pub(crate) use parsing::{ParserSettings, Tagset, WordKind, WrittenWord};
#[cfg(test)]
pub(crate) use penn::tests::{analysis, reannotated};
pub(crate) use penn::{Reannotation, Rulebook, extractions, reannotate};
#[cfg(test)]
pub(crate) use skladnica::corpus_tests::published_heads;
pub use skladnica::flags::{Conflict, Flag, Flags};
pub(crate) use skladnica::{
    sentences::sentences as sentences_of_any_text,
    tables::{EXAMPLES, PHRASES},
};
pub(crate) use ud::amend;

use super::{Conversion, ConvertError, Links};
use crate::{
    analysis::AnyCategory,
    gcg,
    grammar::Rule,
    problem::Problem,
    query::{HeadChild, NameKind},
    semantics::{Analysis, Dependency, Label},
    treebank::{Annotation, Malformed, NodeId, Tree},
};

/// Each scheme's folder has one of these, as a static.
pub(crate) struct Scheme {
    /// What its trees are called.
    pub name: &'static str,
    /// What a reader is told of a picture of one.
    pub caption: &'static str,
    pub glossary: LazyLock<Glossary>,
    /// The head among a phrase's children. A word has none.
    head_child: HeadChild,
    /// The features that tell one phrase of a label from another.
    pub leading_features: fn(label: &str) -> &'static [&'static str],
    /// Whether a label right above a word says more than the phrase above that does.
    pub is_worth_showing: fn(label: &str) -> bool,
    /// Whether a file of rules, and not the flags, says how its trees convert. Their grammar is then GCG.
    pub converts_by_rules: bool,
    /// Whether its phrases say which of their parts are required, which LTAG's extraction goes by.
    pub has_phrase_roles: bool,
    /// Whether a user who gives a flag should be told that it changes nothing.
    pub warns_of: fn(Flag) -> bool,
    /// Adds what is odd in a source tree itself.
    pub find_tree_problems: fn(&Tree, &mut Vec<Problem>),
    /// Adds what is odd in the words' categories.
    pub find_category_problems: fn(&Tree, &Analysis, &Links, &mut Vec<Problem>),
    /// The labels that a dependency of a tree can be given, the commonest first.
    labels: fn(&Tree) -> Vec<Label>,
    /// None if its trees cannot be corrected.
    editing: Option<Editing>,
    pub parser: ParserSettings,
}

/// How a scheme's trees are corrected.
pub(crate) struct Editing {
    /// Those that a tree states, by word.
    pub dependencies: fn(&Tree) -> Vec<Dependency>,
    /// The tree that is most like this one and has the wanted dependencies.
    pub restructure: fn(&Tree, wanted: &[Dependency]) -> Result<Tree, Malformed>,
    /// Whether those may cross.
    pub allows_crossing: bool,
    /// Whether a tree can be given a label that none of its words has yet.
    pub allows_label: fn(&Tree, Label) -> bool,
}

/// Where two are equally common, the later one counts.
static SCHEMES: [&Scheme; 3] = [&penn::SCHEME, &ud::SCHEME, &skladnica::SCHEME];

impl PartialEq for Scheme {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Scheme {
    pub fn of(tree: &Tree) -> &'static Self {
        match tree.annotation() {
            // A derivation's tree marks its heads as Składnica does, and has categories for labels.
            Annotation::Phrases | Annotation::Derivation(_) => &skladnica::SCHEME,
            Annotation::Penn => &penn::SCHEME,
            Annotation::Dependencies(_) => &ud::SCHEME,
        }
    }

    /// The scheme that most of these trees have.
    pub fn of_most<'a>(trees: impl Iterator<Item = &'a Tree>) -> &'static Self {
        let schemes: Vec<_> = trees.map(Self::of).collect();
        let count = |wanted: &&Self| schemes.iter().filter(|&scheme| scheme == wanted).count();
        SCHEMES.into_iter().max_by_key(count).unwrap_or(&skladnica::SCHEME)
    }

    /// That of a stored model, whose file says only these two things of it.
    pub fn of_model(is_in_gcg: bool, has_universal_tags: bool) -> &'static Self {
        match (is_in_gcg, has_universal_tags) {
            (true, _) => &penn::SCHEME,
            (false, true) => &ud::SCHEME,
            (false, false) => &skladnica::SCHEME,
        }
    }

    /// That of the trees that come with a forest of other analyses.
    pub fn of_forests() -> &'static Self {
        &skladnica::SCHEME
    }

    /// The index of the word that is reached by following heads down.
    pub fn head_word(tree: &Tree, phrase: NodeId) -> usize {
        Self::head_child(tree, phrase)
            .map_or(tree[phrase].span().from, |head| Self::head_word(tree, head))
    }

    pub fn head_child(tree: &Tree, phrase: NodeId) -> Option<NodeId> {
        (Self::of(tree).head_child)(tree, phrase)
    }

    pub fn labels(tree: &Tree) -> Vec<Label> {
        (Self::of(tree).labels)(tree)
    }

    /// Whether any flag bears on how a tree converts.
    pub fn takes_flags(tree: &Tree) -> bool {
        !Self::of(tree).converts_by_rules && !matches!(tree.annotation(), Annotation::Derivation(_))
    }

    /// How a tree is corrected, if it can be. The mirror of a finished derivation cannot.
    pub fn editing(tree: &Tree) -> Option<&'static Editing> {
        match tree.annotation() {
            Annotation::Derivation(_) => None,
            _ => Self::of(tree).editing.as_ref(),
        }
    }

    /// The dependencies that a tree states, if it can be corrected.
    pub fn dependencies(tree: &Tree) -> Option<Vec<Dependency>> {
        Self::editing(tree).map(|editing| (editing.dependencies)(tree))
    }

    /// Whether a treebank of such trees could have a name that a query asks for.
    pub fn could_have(tree: &Tree, kind: NameKind, name: &str) -> bool {
        let scheme = Self::of(tree);
        let glossary = &scheme.glossary;
        let is_a_relation = || Self::labels(tree).iter().any(|label| label.as_str() == name);
        match (kind, tree.states_dependencies()) {
            (NameKind::Word | NameKind::Lemma, _) | (NameKind::Bearer | NameKind::Pair, false) => {
                true
            }
            (NameKind::Dependency, _) => is_a_relation(),
            // The phrases that mirror a dependency tree are labelled with its file's relations and tags.
            (NameKind::Label, true) => is_a_relation() || glossary.has_tag(name),
            (NameKind::Bearer, true) => !is_a_relation(),
            (NameKind::Label, false) => glossary.has_label(name),
            (NameKind::Pair | NameKind::Tag, _) => glossary.has_tag(name),
            (NameKind::Feature | NameKind::Value, _) => glossary.has_feature(name),
            (NameKind::Rule, _) => Rule::is_name(name) || gcg::Family::has_rule(name),
            (NameKind::Atom, _) if scheme.converts_by_rules => {
                name.parse::<gcg::Category>().is_ok()
            }
            (NameKind::Atom, _) => glossary.has_atom(name) || glossary.has_feature(name),
        }
    }
}

/// Converts a tree to PL-CCG by its own scheme.
pub(super) fn convert(tree: &Tree, flags: Flags) -> Result<Conversion, ConvertError> {
    match tree.annotation() {
        Annotation::Phrases => skladnica::convert(tree, flags.checked()?),
        Annotation::Dependencies(graph) => ud::convert(tree, graph, flags.checked()?),
        Annotation::Penn => Err(ConvertError::OtherGrammar),
        Annotation::Derivation(derivation) => Ok(Conversion::imported(tree, derivation)),
    }
}

/// A category of any grammar, in words.
pub(crate) fn category_in_english(category: AnyCategory) -> String {
    match category {
        AnyCategory::Ccg(category) => category_glossary().category(category),
        AnyCategory::Gcg(category) => category.in_english(),
    }
}

/// It names the atoms and the features of every CCG. It is Składnica's, the only one with features to explain.
pub(crate) fn category_glossary() -> &'static Glossary {
    &skladnica::SCHEME.glossary
}
