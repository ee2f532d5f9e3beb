//! A derivation whose words have meanings: what both the converter and the parsers make.

use std::fmt;

use super::{
    ContentError, ContentTree, Dependency, Label, Term, TermKind, Word, combinators, entry::Entry,
    print::Notation,
};
use crate::{
    Limit,
    grammar::{Category, Derivation, NodeId, Rule, notation::Bracketing},
    text::{PieceKind, Printed},
};

/// A derivation, with a term for each of its words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Analysis {
    derivation: Derivation,
    words: Vec<(Word, Entry)>,
    meanings: Meanings,
}

/// The kind of CCG that an analysis is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Theory {
    /// The thesis's: terms reduce to content trees.
    PlCcg,
    /// Steedman's: terms reduce to logical forms.
    Textbook,
}

/// What the terms are made from, besides the words' entries.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Meanings {
    /// The entries give the words' terms. `changes` has the modifier that each `TC` step makes.
    PlCcg { changes: Vec<(NodeId, Entry)> },
    /// A lexicon gives each word's term. `heads` has each word's head, where a file gives them.
    /// `unary` has the term of the lexicon's rule, for each step by one.
    Textbook { terms: Vec<Term>, heads: Option<Vec<Option<usize>>>, unary: Vec<(NodeId, Term)> },
}

impl Analysis {
    pub(crate) fn new(
        derivation: Derivation,
        words: Vec<(Word, Entry)>,
        changes: Vec<(NodeId, Entry)>,
    ) -> Self {
        Self { derivation, words, meanings: Meanings::PlCcg { changes } }
    }

    pub(crate) fn textbook(derivation: Derivation, words: Vec<(Word, Term)>) -> Self {
        let entries = derivation.leaves().map(|leaf| Entry::guessed(derivation[leaf].category()));
        let (words, terms): (Vec<_>, _) = words.into_iter().unzip();
        let meanings = Meanings::Textbook { terms, heads: None, unary: Vec::new() };
        let words = words.into_iter().zip(entries).collect();
        Self { derivation, words, meanings }
    }

    /// An analysis in textbook CCG with these heads, and not those that its functors suggest.
    pub(crate) fn with_heads(mut self, stated: Vec<Option<usize>>) -> Self {
        if let Meanings::Textbook { heads, .. } = &mut self.meanings {
            *heads = Some(stated);
        }
        self
    }

    /// An analysis in textbook CCG whose unary steps have these terms.
    pub(crate) fn with_unary_terms(mut self, terms: Vec<(NodeId, Term)>) -> Self {
        if let Meanings::Textbook { unary, .. } = &mut self.meanings {
            *unary = terms;
        }
        self
    }

    /// The function that a lexicon's unary rule applies at this step, if it is one.
    pub(crate) fn unary_term(&self, node: NodeId) -> Option<&Term> {
        let Meanings::Textbook { unary, .. } = &self.meanings else { return None };
        unary.iter().find(|(step, _)| *step == node).map(|(_, term)| term)
    }

    /// The modifier that this step makes, if it is by `TC`.
    pub(crate) fn change_at(&self, node: NodeId) -> Option<&Entry> {
        self.changed_nodes().iter().find(|(step, _)| *step == node).map(|(_, modifier)| modifier)
    }

    pub(crate) fn theory(&self) -> Theory {
        match self.meanings {
            Meanings::PlCcg { .. } => Theory::PlCcg,
            Meanings::Textbook { .. } => Theory::Textbook,
        }
    }

    pub(crate) fn notation(&self) -> Notation {
        match self.theory() {
            Theory::PlCcg => Notation::Multiset,
            Theory::Textbook => Notation::Textbook,
        }
    }

    /// The derivation.
    pub fn derivation(&self) -> &Derivation {
        &self.derivation
    }

    /// The words, in order.
    pub fn words(&self) -> impl ExactSizeIterator<Item = Word> {
        self.words.iter().map(|(word, _)| *word)
    }

    pub(crate) fn entries(&self) -> impl ExactSizeIterator<Item = &Entry> {
        self.words.iter().map(|(_, entry)| entry)
    }

    /// Each use of a type-changing rule: the atom, and the modifier that it becomes.
    pub(crate) fn changes(&self) -> impl Iterator<Item = (Category, &Entry)> {
        let atom = |node: NodeId| self.derivation[self.derivation[node].children()[0]].category();
        self.changed_nodes().iter().map(move |(node, modifier)| (atom(*node), modifier))
    }

    fn changed_nodes(&self) -> &[(NodeId, Entry)] {
        match &self.meanings {
            Meanings::PlCcg { changes } => changes,
            Meanings::Textbook { .. } => &[],
        }
    }

    #[cfg(test)]
    pub(crate) fn first_entry_mut(&mut self) -> &mut Entry {
        &mut self.words[0].1
    }

    /// The term of the word at `index`.
    ///
    /// # Panics
    ///
    /// If there is no such word.
    pub fn word_term(&self, index: usize) -> Term {
        let (word, entry) = &self.words[index];
        match &self.meanings {
            Meanings::PlCcg { .. } => entry.term(*word),
            Meanings::Textbook { terms, .. } => terms[index].clone(),
        }
    }

    /// The unreduced term of each node of the derivation, by the node's index.
    pub fn node_terms(&self) -> Vec<Term> {
        self.terms_over(|index| self.word_term(index))
    }

    /// Each node's term, with each word's term kept as a name until a step unfolds it.
    pub(crate) fn named_node_terms(&self) -> Vec<Term> {
        self.terms_over(|index| match self.word_term(index) {
            term if term.size() == 1 => term,
            term => Term::new(TermKind::Named(self.words[index].0, term)),
        })
    }

    fn terms_over(&self, word_term: impl Fn(usize) -> Term) -> Vec<Term> {
        let derivation = &self.derivation;
        let mut terms: Vec<Term> = Vec::with_capacity(derivation.ids().len());
        for (id, node) in derivation.ids().map(|id| (id, &derivation[id])) {
            let of = |id: NodeId| (terms[id.index()].clone(), derivation[id].category());

            terms.push(match (node.functor_and_operand(), node.children()) {
                (Some((functor, operand)), _)
                    if node.rule() == Rule::Coordination
                        && derivation[operand].category().without_features()
                            == node.category().without_features() =>
                {
                    combinators::lone_conjunct(of(functor).0, of(operand).0)
                }
                (Some((functor, operand)), _) => {
                    combinators::binary(node.rule(), node.slot(), of(functor), of(operand))
                }
                (None, &[only]) => match (self.change_at(id), self.unary_term(id)) {
                    (Some(modifier), _) => modifier.changed(of(only).0),
                    (None, Some(function)) => function.clone().apply(0, of(only).0),
                    (None, None) => combinators::unary(node.rule(), of(only), node.category()),
                },
                (None, _) => word_term(node.span().from),
            });
        }
        terms
    }

    /// The unreduced term of the whole sentence.
    pub fn term(&self) -> Term {
        self.node_terms().swap_remove(self.derivation.root().index())
    }

    /// A node's term in normal form, as it prints, with or without logic's own signs.
    pub(crate) fn meaning_with(&self, node: NodeId, has_signs: bool) -> String {
        match self.normal_term(node) {
            Ok(term) => term.text(self.notation().with_signs(has_signs)),
            Err(limit) => in_place_of_a_term(limit),
        }
    }

    pub(crate) fn printed_meaning(&self, node: NodeId, has_signs: bool) -> Printed {
        match self.normal_term(node) {
            Ok(term) => term.printed(self.notation().with_signs(has_signs)),
            Err(limit) => Printed::of(PieceKind::Word, &in_place_of_a_term(limit)),
        }
    }

    fn normal_term(&self, node: NodeId) -> Result<Term, Limit> {
        let term = self.node_terms().swap_remove(node.index());
        match self.theory() {
            Theory::PlCcg => Ok(term.normalize()),
            Theory::Textbook => term.normalize_within_limits().map(|term| term.with_fresh_names()),
        }
    }

    /// What the sentence's term reduces to. A derivation of textbook CCG has no content tree.
    pub fn content(&self) -> Result<ContentTree, ContentError> {
        match self.theory() {
            Theory::PlCcg => ContentTree::try_from(&self.term().normalize()),
            Theory::Textbook => Err(ContentError::Impure),
        }
    }

    /// The dependencies read off the content tree: one for each word, in order. In textbook CCG
    /// they are unlabelled, and come from a file's head indices or from the derivation instead.
    pub fn dependencies(&self) -> Result<Vec<Dependency>, ContentError> {
        let derivation = &self.derivation;
        let heads = match &self.meanings {
            Meanings::PlCcg { .. } => return self.content()?.dependencies(),
            Meanings::Textbook { heads: Some(stated), .. } => stated.clone(),
            Meanings::Textbook { .. } => {
                derivation.word_heads(|id| derivation.usual_head_child(id))
            }
        };
        let dependency = |(dependent, head): (usize, Option<usize>)| Dependency {
            dependent,
            head,
            label: if head.is_some() { Label::DEP } else { Label::ROOT },
        };
        Ok(heads.into_iter().enumerate().map(dependency).collect())
    }
}

fn in_place_of_a_term(limit: Limit) -> String {
    format!("(its term is {limit})")
}

impl Theory {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::PlCcg => "PL-CCG",
            Self::Textbook => "CCG",
        }
    }

    /// A category as this kind of CCG writes it.
    pub(crate) fn category_text(self, category: Category) -> String {
        fmt::from_fn(|f| category.print(f, self.bracketing())).to_string()
    }

    pub(crate) fn bracketing(self) -> Bracketing {
        match self {
            Self::PlCcg => Bracketing::Sparse,
            Self::Textbook => Bracketing::Full,
        }
    }
}
