//! A derivation whose words have meanings: what both the converter and the parsers make.

use super::{
    ContentError, ContentTree, Dependency, Label, Term, TermKind, Word, combinators, entry::Entry,
    print::Notation,
};
use crate::grammar::{Category, Derivation, NodeId, Rule};

/// A derivation, with a term for each of its words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Analysis {
    derivation: Derivation,
    words: Vec<(Word, Entry)>,
    /// The modifier that each type-changing rule makes.
    changes: Vec<(NodeId, Entry)>,
    /// The words' terms in textbook CCG. In PL-CCG there are none, and the entries give them.
    given: Vec<Term>,
}

impl Analysis {
    pub(crate) fn new(
        derivation: Derivation,
        words: Vec<(Word, Entry)>,
        changes: Vec<(NodeId, Entry)>,
    ) -> Self {
        Self { derivation, words, changes, given: Vec::new() }
    }

    pub(crate) fn textbook(derivation: Derivation, words: Vec<(Word, Term)>) -> Self {
        let entries = derivation.leaves().map(|leaf| Entry::guessed(derivation[leaf].category()));
        let (words, given) = words
            .into_iter()
            .zip(entries)
            .map(|((word, term), entry)| ((word, entry), term))
            .unzip();
        Self { derivation, words, changes: Vec::new(), given }
    }

    /// Whether its terms are logical forms, and not content trees.
    pub(crate) fn is_textbook(&self) -> bool {
        !self.given.is_empty()
    }

    pub(crate) fn notation(&self) -> Notation {
        if self.is_textbook() { Notation::Textbook } else { Notation::Multiset }
    }

    /// A category as this kind of CCG writes it: textbooks bracket every result.
    pub(crate) fn category_text(&self, category: Category) -> String {
        if self.is_textbook() { format!("{category:#}") } else { category.to_string() }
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
        self.changes.iter().map(move |(node, modifier)| (atom(*node), modifier))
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
        self.given.get(index).cloned().unwrap_or_else(|| entry.term(*word))
    }

    /// The unreduced term of each node of the derivation, by the node's index.
    pub fn node_terms(&self) -> Vec<Term> {
        self.terms_over(|index| self.word_term(index))
    }

    /// The same, with each word's term kept as a name until a step unfolds it.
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
            let change = || self.changes.iter().find(|(changed, _)| *changed == id);
            terms.push(match (node.functor_and_operand(), node.children()) {
                (Some((functor, operand)), _) => {
                    combinators::binary(node.rule(), node.slot(), of(functor), of(operand))
                }
                (None, &[only]) => match change() {
                    Some((_, modifier)) => modifier.changed(of(only).0),
                    None => combinators::unary(node.rule(), of(only), node.category()),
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

    /// A node's term in normal form, as it prints.
    pub(crate) fn meaning(&self, node: NodeId) -> String {
        let term = self.node_terms().swap_remove(node.index());
        let normal =
            if self.is_textbook() { term.normalize_within_limits() } else { Ok(term.normalize()) };
        normal.map_or_else(
            |limit| format!("(its term is {limit})"),
            |term| term.text(self.notation()),
        )
    }

    /// What the sentence's term reduces to. A derivation of textbook CCG has no content tree.
    pub fn content(&self) -> Result<ContentTree, ContentError> {
        if self.is_textbook() {
            Err(ContentError::Impure)
        } else {
            ContentTree::try_from(&self.term().normalize())
        }
    }

    /// The dependencies read off the content tree: one for each word, in order. In textbook CCG
    /// they are unlabelled, and read off the derivation instead.
    pub fn dependencies(&self) -> Result<Vec<Dependency>, ContentError> {
        if self.is_textbook() {
            Ok(self.functor_dependencies())
        } else {
            self.content()?.dependencies()
        }
    }

    /// A functor heads its phrase, unless it only modifies, is raised, or is a mark.
    fn functor_dependencies(&self) -> Vec<Dependency> {
        let (derivation, mut heads, mut found) =
            (&self.derivation, Vec::<usize>::new(), Vec::new());
        for node in derivation.ids().map(|id| &derivation[id]) {
            let Some((functor, operand)) = node.functor_and_operand() else {
                heads.push(
                    node.children().first().map_or(node.span().from, |only| heads[only.index()]),
                );
                continue;
            };
            let category = derivation[functor].category().without_features();
            let passes_on =
                matches!(category.slots(), [slot] if category.result() == Some(slot.category));
            let yields = passes_on
                || matches!(derivation[functor].rule(), Rule::TypeRaising(_))
                || matches!(node.rule(), Rule::Coordination | Rule::Punctuation(_));
            let [head, dependent] = if yields { [operand, functor] } else { [functor, operand] }
                .map(|it| heads[it.index()]);
            found.push(Dependency { dependent, head: Some(head), label: Label::DEP });
            heads.push(head);
        }
        found.extend(heads.last().map(|&dependent| Dependency {
            dependent,
            head: None,
            label: Label::ROOT,
        }));
        found.sort_unstable();
        found
    }
}
