//! A scheme owns all that is true of one kind of treebank: how a tree becomes a derivation, what
//! its labels mean, and what counts as a problem. Other code asks a [`Scheme`], and never its folder.

mod explain;
mod glossary;
mod penn;
mod skladnica;
mod tables;
mod ud;

pub(crate) use glossary::Glossary;
#[cfg(test)]
pub(crate) use penn::tests::{analysis, reannotated};
pub(crate) use penn::{Reannotation, Rulebook, extractions, reannotate};
pub(super) use skladnica::convert;
#[cfg(test)]
pub(crate) use skladnica::corpus_tests::published_heads;
pub use skladnica::flags::{Conflict, Flag, Flags};
pub(crate) use tables::{Examples, Phrases, Tagset, WordKind, WrittenWord};
pub(crate) use ud::amend;
pub(super) use ud::convert as convert_dependencies;

use self::skladnica::tables::TABLES;
use super::Links;
use crate::{
    analysis::AnyCategory,
    gcg,
    grammar::{Category, Rule},
    problem::Problem,
    query::NameKind,
    semantics::{Analysis, Dependency, Label},
    treebank::{self, Annotation, Malformed, NodeId, Token, Tree, conllu::Graph},
};

/// The default serves where there is no tree to go by, as for a typed sentence or a query.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scheme {
    #[default]
    Skladnica,
    Penn,
    /// Universal Dependencies.
    Ud,
}

impl Scheme {
    pub fn of(tree: &Tree) -> Self {
        match tree.annotation() {
            // A derivation's tree marks its heads as Składnica does, and has categories for labels.
            Annotation::Phrases | Annotation::Derivation(_) => Self::Skladnica,
            Annotation::Penn => Self::Penn,
            Annotation::Dependencies(_) => Self::Ud,
        }
    }

    /// Whether a file of rules, and not the flags, says how its trees convert. Their grammar is then GCG.
    pub fn converts_by_rules(self) -> bool {
        self == Self::Penn
    }

    /// What a whole sentence has to be in PL-CCG.
    pub fn goal(flags: Flags) -> Category {
        skladnica::atoms::sentence(flags)
    }

    /// The head among a phrase's children. A word has none.
    pub fn head_child(self, tree: &Tree, phrase: NodeId) -> Option<NodeId> {
        match self {
            Self::Skladnica => skladnica::heads::head_child(tree, phrase).map(|(head, _)| head),
            Self::Penn => penn::heads::head_child(tree, phrase),
            Self::Ud => tree.children(phrase).find(|&child| tree[child].is_marked_head()),
        }
    }

    /// The index of the word that is reached by following heads down.
    pub fn head_word(self, tree: &Tree, phrase: NodeId) -> usize {
        match self {
            Self::Skladnica => skladnica::heads::head_word(tree, phrase),
            Self::Penn | Self::Ud => self
                .head_child(tree, phrase)
                .map_or(tree[phrase].span().from, |head| self.head_word(tree, head)),
        }
    }

    /// The labels that a dependency of this tree can be given, the commonest first.
    pub fn labels(tree: &Tree) -> Vec<Label> {
        match tree.annotation() {
            Annotation::Phrases | Annotation::Derivation(_) => {
                vec![Label::COMP, Label::ADJUNCT, Label::SUBJ, Label::AUX, Label::PUNCT]
            }
            Annotation::Penn => Vec::new(),
            Annotation::Dependencies(graph) => graph.rows.dialect.relations.labels(),
        }
    }

    /// Whether a dependent with this label is an argument.
    pub fn fills_a_slot(self, label: Label) -> bool {
        match self {
            Self::Skladnica | Self::Penn => ![Label::ADJUNCT, Label::PUNCT].contains(&label),
            Self::Ud => ud::fills_a_slot(label),
        }
    }

    /// Whether a flag has anything to work on in its trees.
    pub fn heeds(self, flag: Flag) -> bool {
        match self {
            Self::Skladnica => flag != Flag::WordOrder,
            Self::Penn => false,
            Self::Ud => ud::FLAGS.contains(&flag),
        }
    }

    /// The scheme that most of these trees have.
    pub fn of_most<'a>(trees: impl Iterator<Item = &'a Tree>) -> Self {
        let schemes: Vec<_> = trees.map(Self::of).collect();
        [Self::Penn, Self::Ud, Self::Skladnica]
            .into_iter()
            .max_by_key(|wanted| schemes.iter().filter(|&scheme| scheme == wanted).count())
            .unwrap_or_default()
    }

    /// The dependencies that a tree states, if it is of a kind that can be corrected.
    pub fn dependencies(tree: &Tree) -> Option<Vec<Dependency>> {
        tree.can_be_edited()
            .then(|| tree.graph().map_or_else(|| skladnica::dependencies(tree), Graph::arcs))
    }

    /// The tree that is most like this one and has the `wanted` dependencies. Those of phrases must not cross.
    pub fn restructure(tree: &Tree, wanted: &[Dependency]) -> Result<Tree, Malformed> {
        if let Some(graph) = tree.graph() {
            return Ok(amend::with_arcs(&graph.rows, wanted)?.sentence()?.tree);
        }
        let draft =
            skladnica::restructure::restructure(tree, &skladnica::dependencies(tree), wanted);
        Ok(draft.to_sentence()?.tree)
    }

    /// Adds what is odd in a source tree itself.
    pub fn find_tree_problems(self, tree: &Tree, problems: &mut Vec<Problem>) {
        match self {
            Self::Skladnica => skladnica::problems::source::find(tree, problems),
            Self::Ud => {
                tree.graph().into_iter().for_each(|graph| ud::find_problems(tree, graph, problems))
            }
            // Reannotation reports what it cannot make sense of.
            Self::Penn => {}
        }
    }

    /// Adds what is odd in the words' categories.
    pub fn find_category_problems(
        self,
        tree: &Tree,
        analysis: &Analysis,
        links: &Links,
        problems: &mut Vec<Problem>,
    ) {
        match self {
            Self::Skladnica => {
                skladnica::problems::categories::find(tree, analysis, links, problems)
            }
            Self::Penn | Self::Ud => {}
        }
    }

    /// Cuts plain text into words. `is_known` tells whether the treebank has a form as one token.
    pub fn words(self, text: &str, is_known: &dyn Fn(&str) -> bool) -> Vec<WrittenWord> {
        match self {
            Self::Skladnica => skladnica::tokenize::words(text, is_known),
            Self::Ud => ud::tables::words(text, is_known),
            Self::Penn => penn::tokenize::tokens(text)
                .into_iter()
                .map(|whole| WrittenWord { whole, as_verb: Vec::new() })
                .collect(),
        }
    }

    /// Cuts a paragraph into sentences.
    pub fn sentences(self, paragraph: &str) -> Vec<&str> {
        match self {
            Self::Skladnica => skladnica::sentences::sentences(paragraph),
            Self::Penn => penn::tokenize::sentences(paragraph),
            Self::Ud => ud::tables::sentences(paragraph),
        }
    }

    /// The tag that a parser goes by for a token whose like the treebank lacks.
    pub fn stand_in(self, token: &Token) -> Option<&'static str> {
        match self {
            Self::Skladnica => skladnica::tokenize::stand_in(token),
            Self::Penn | Self::Ud => None,
        }
    }

    /// The head of a token that is a mere piece of a word, and so needs no model to attach it.
    pub fn host(self, tokens: &[Token], at: usize) -> Option<usize> {
        match self {
            Self::Skladnica => skladnica::tokenize::host(tokens, at),
            Self::Penn | Self::Ud => None,
        }
    }

    pub fn glossary(self) -> &'static Glossary {
        match self {
            Self::Skladnica => &skladnica::GLOSSARY,
            Self::Penn => &penn::GLOSSARY,
            Self::Ud => &ud::GLOSSARY,
        }
    }

    /// Whether a treebank of such trees could have a name that a query asks for.
    pub fn could_have(tree: &Tree, kind: NameKind, name: &str) -> bool {
        let scheme = Self::of(tree);
        let glossary = scheme.glossary();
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
            (NameKind::Atom, _) if scheme.converts_by_rules() => {
                name.parse::<gcg::Category>().is_ok()
            }
            (NameKind::Atom, _) => glossary.has_atom(name) || glossary.has_feature(name),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Skladnica => TABLES.name,
            Self::Penn => "Penn tree",
            Self::Ud => "Dependency tree",
        }
    }

    /// The features that tell one phrase of a label from another.
    pub fn leading_features(self, label: &str) -> &'static [&'static str] {
        match self {
            Self::Skladnica => treebank::skladnica::leading_features(label),
            Self::Penn | Self::Ud => &[],
        }
    }

    /// Whether a label right above a word says more than the phrase above that does.
    pub fn is_worth_showing(self, label: &str) -> bool {
        match self {
            Self::Skladnica => (TABLES.phrases.has_atom)(label),
            Self::Penn | Self::Ud => true,
        }
    }

    /// The token as a model knows it, whichever conventions its text follows.
    pub fn as_learnt(self, token: &Token) -> Token {
        match self {
            Self::Skladnica | Self::Ud => *token,
            Self::Penn => penn::tokenize::as_learnt(token),
        }
    }

    pub fn tagset(self) -> &'static Tagset {
        match self {
            Self::Skladnica => &TABLES.tagset,
            Self::Penn => &penn::tables::TAGSET,
            Self::Ud => &ud::tables::TAGSET,
        }
    }

    /// The other formalisms are for Składnica alone.
    pub fn phrases() -> &'static Phrases {
        &TABLES.phrases
    }

    /// Messages and help take their examples from Składnica.
    pub fn examples() -> &'static Examples {
        &TABLES.examples
    }
}

/// A category of any grammar, in words.
pub(crate) fn category_in_english(category: AnyCategory) -> String {
    match category {
        AnyCategory::Ccg(category) => skladnica::GLOSSARY.category(category),
        AnyCategory::Gcg(category) => category.in_english(),
    }
}
