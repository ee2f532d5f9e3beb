//! Lexical entries, and the terms that they give their words (section 7.3.4).

use std::ops::Range;

use internment::Intern;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::{Adjoin, Content, Edge, Label, Parameter, Term, TermKind, Type, Word};
use crate::{Symbol, grammar::Category};

/// What a word does with its own arguments.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
pub(crate) enum Use {
    /// They depend on it, as in the thesis.
    #[default]
    Keeps,
    /// They depend on the word that it modifies. Under `--binary-lists`, a comma treats its conjunct so.
    HandsOn,
    /// They are this many functors, applied to the word in turn: *którą* takes `S|NO` and fills that `NO` itself.
    Feeds(usize),
    /// It depends on the argument in this slot, and so do its others. In Universal Dependencies, a
    /// preposition, a conjunction and a copula do that.
    Marks(usize),
    /// It hands some to other arguments that lack them: a verb gives a displaced `AP` to its object `NP|AP`.
    Passes(Routes),
}

/// Pairs of slots, counted from the outermost: what fills the first goes to what fills the second, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "Vec<[usize; 2]>", into = "Vec<[usize; 2]>")]
pub(crate) struct Routes(Intern<Vec<[usize; 2]>>);

impl From<Vec<[usize; 2]>> for Routes {
    fn from(routes: Vec<[usize; 2]>) -> Self {
        Self(Intern::new(routes))
    }
}

impl From<Routes> for Vec<[usize; 2]> {
    fn from(routes: Routes) -> Self {
        routes.0.to_vec()
    }
}

/// A parser copies entries all the time, and few have more labels than this holds in place.
pub(crate) type Labels = SmallVec<[Label; 3]>;

/// What the lexicon says of a word. A category alone fixes neither its order nor its labels.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub category: Category,
    /// The modifier order: 0 for an ordinary word.
    pub order: usize,
    /// A label for each of the word's own arguments, from the outermost multiset inwards, and for a
    /// modifier one more, for what it modifies. So `S||S/NO` has `comp` and `adjunct`. The functors
    /// that a word feeds have no label.
    pub labels: Labels,
    pub uses: Use,
}

impl Entry {
    /// An ordinary word that takes no arguments.
    pub fn atomic(category: Category) -> Self {
        Self { category, order: 0, labels: Labels::new(), uses: Use::Keeps }
    }

    /// The likeliest entry of a category that nothing else is known of: `X|X` at its core is a
    /// modifier, and all other slots are complements.
    pub fn guessed(category: Category) -> Self {
        let mut labels = Labels::new();
        for part in category.spine() {
            if let Some(modified) = part.modified() {
                labels.push(Label::ADJUNCT);
                let order = Self::guessed(modified).order + 1;
                return Self { category, order, labels, uses: Use::Keeps };
            }
            labels.extend(part.slots().iter().map(|_| Label::COMP));
        }
        Self { labels, ..Self::atomic(category) }
    }

    pub fn without_features(&self) -> Self {
        Self { category: self.category.without_features(), ..self.clone() }
    }

    /// Whether its labels fit its slots, which an entry read from a file has to be checked for.
    pub fn is_sound(&self) -> bool {
        let modified = usize::from(self.order > 0 && !self.labels.is_empty());
        self.own_arguments().saturating_add(modified) <= self.category.arity()
            && match self.uses {
                Use::Keeps | Use::HandsOn => true,
                Use::Feeds(functors) => functors > 0,
                Use::Marks(host) => host < self.own_arguments(),
                Use::Passes(routes) => {
                    routes.0.iter().flatten().all(|&slot| slot < self.own_arguments())
                }
            }
            && self.order <= self.category.size()
    }

    /// How many arguments are its own: those before the one that it modifies.
    pub fn own_arguments(&self) -> usize {
        match self.uses {
            Use::Feeds(functors) => functors,
            Use::Keeps | Use::HandsOn | Use::Marks(_) | Use::Passes(_) => {
                self.labels.len().saturating_sub(usize::from(self.order > 0))
            }
        }
    }

    /// `λ⟨x,y⟩.lubi₀[subj=x, comp=y]`, or for a modifier `λ⟨f⟩.λ⟨a⟩.bardzo₂{adjunct=f @₁ a}`.
    pub fn term(&self, word: Word) -> Term {
        let node = |order, modified, arguments, ty| {
            Term::new(TermKind::Content(Content { word, order, modified, arguments }, ty))
        };
        let mut arguments: Vec<_> = (0..self.own_arguments().min(self.labels.len()))
            .filter_map(|slot| self.argument(slot))
            .collect();
        arguments.sort_by_key(|edge| edge.label);

        self.abstracted(match self.uses {
            Use::Keeps | Use::Passes(_) => {
                node(self.order, self.modified(), arguments, self.result_type())
            }
            Use::HandsOn => {
                let itself = node(self.order, self.modified(), Vec::new(), self.result_type());
                arguments
                    .into_iter()
                    .fold(itself, |term, edge| self.adjoin(self.order, edge.label, edge.node, term))
            }
            Use::Marks(host) => {
                let marked = Edge { label: self.labels[host], node: self.variable(host) };
                let itself = node(1, Some(marked), Vec::new(), self.result_type());
                let phrase = arguments
                    .into_iter()
                    .fold(itself, |term, edge| self.adjoin(1, edge.label, edge.node, term));
                self.modifying(phrase, self.own_arguments())
            }
            Use::Feeds(functors) => {
                let gap =
                    self.category.slots().first().and_then(|slot| slot.category.slots().first());
                let ty = Type::of(gap.map_or(self.category, |slot| slot.category));
                let itself = node(0, None, Vec::new(), ty);
                let clause =
                    (0..functors).fold(itself, |term, nth| self.variable(nth).apply(0, term));
                self.modifying(clause, functors)
            }
        })
    }

    /// The edge to what fills a slot, unless that is what the word marks or passes on.
    fn argument(&self, slot: usize) -> Option<Edge<Term>> {
        let routes = match &self.uses {
            Use::Marks(host) if *host == slot => return None,
            Use::Passes(routes) => &routes.0[..],
            _ => &[],
        };
        let received = routes.iter().filter(|[_, to]| *to == slot);
        let node = received
            .fold(self.variable(slot), |functor, &[from, _]| functor.apply(0, self.variable(from)));
        let is_kept = routes.iter().all(|[from, _]| *from != slot);
        is_kept.then(|| Edge { label: self.labels[slot], node })
    }

    /// The term of this modifier, when a type-changing rule makes it of the closed `phrase`.
    pub fn changed(&self, phrase: Term) -> Term {
        self.abstracted(self.modifying(phrase, 0))
    }

    /// `phrase` adjoined to what the entry modifies, or else applied to the slots from `rest` on.
    fn modifying(&self, phrase: Term, rest: usize) -> Term {
        match self.modified() {
            Some(Edge { label, node }) => self.adjoin(self.order, label, phrase, node),
            None => self.applied(phrase, rest..self.category.arity()),
        }
    }

    /// The edge to what it modifies, once that has all of its own arguments.
    fn modified(&self) -> Option<Edge<Term>> {
        if self.order == 0 {
            return None;
        }
        let label = *self.labels.last()?;
        let slot = self.own_arguments();
        let node = self.applied(self.variable(slot), slot + 1..self.category.arity());
        Some(Edge { label, node })
    }

    fn adjoin(&self, order: usize, label: Label, phrase: Term, modified: Term) -> Term {
        let ty = self.result_type();
        Term::new(TermKind::Adjoin(Adjoin { label, order, phrase, modified, ty }))
    }

    fn applied(&self, function: Term, slots: Range<usize>) -> Term {
        slots.fold(function, |term, nth| term.apply(0, self.variable(nth)))
    }

    /// The variable of a slot, counted from the outermost, under all of the entry's abstractions.
    fn variable(&self, nth: usize) -> Term {
        Term::variable(self.category.arity() - 1 - nth)
    }

    fn result_type(&self) -> Type {
        Type::of(self.category.spine().last().unwrap_or(self.category))
    }

    fn abstracted(&self, body: Term) -> Term {
        let arguments = self.own_arguments();
        abstract_over(self.category, usize::MAX, body, &|nth| match nth.checked_sub(arguments) {
            None if matches!(self.uses, Use::Feeds(_)) => numbered(&["p", "q", "r"], nth),
            None => argument_name(nth),
            Some(0) => Symbol::new(if arguments + 1 == self.category.arity() { "m" } else { "f" }),
            Some(past) => numbered(&["a", "b", "c", "d", "e"], past - 1),
        })
    }
}

/// `body` under an abstraction for each of the category's first `multisets`.
pub(super) fn abstract_over(
    category: Category,
    multisets: usize,
    body: Term,
    name: &dyn Fn(usize) -> Symbol,
) -> Term {
    let result = match category.result() {
        Some(result) if multisets > 0 => result,
        _ => return body,
    };
    let slots = category.slots();
    let inner = abstract_over(result, multisets - 1, body, &|nth| name(nth + slots.len()));
    let parameter = |(nth, slot): (usize, &crate::grammar::Slot)| Parameter {
        name: name(nth),
        ty: Type::of(slot.category),
    };
    Term::lambda(slots.iter().enumerate().map(parameter), inner)
}

pub(crate) fn argument_name(nth: usize) -> Symbol {
    numbered(&["x", "y", "z", "u", "v"], nth)
}

fn numbered(letters: &[&str], nth: usize) -> Symbol {
    match letters.get(nth) {
        Some(letter) => Symbol::new(letter),
        None => Symbol::new(&format!("{}{}", letters[0], nth + 1)),
    }
}
