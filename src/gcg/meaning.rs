//! The numbered dependencies of a derivation.
//!
//! Each argument of a word is a variable. A rule says what a variable stands for, or that two are
//! one, and a dependency appears at the step where both of its ends become known.
//!
//! In *the tree which Mina pruned*, the verb `V-aN-bN` has variables for its arguments 1 and 2. Rule Gb makes the
//! second a gap, and Ac binds the first, which gives `1(pruned)=Mina`. Fb binds the gap to *which*, and R makes *tree*
//! the antecedent of *which*, which gives `2(pruned)=tree`.

use std::fmt;

use itertools::Itertools;
use serde::Serialize;
use smallvec::SmallVec;

use super::{Analysis, Category, Family, Node, Operator, Primitive};
use crate::{
    Symbol,
    grammar::NodeId,
    text::{PieceKind, PieceWriter},
};

/// `number(head) = dependent`, between two words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub(crate) struct Relation {
    pub head: usize,
    pub number: usize,
    pub dependent: usize,
}

impl Relation {
    pub fn written(self, forms: &[Symbol]) -> impl fmt::Display {
        fmt::from_fn(move |f| self.print(f, forms))
    }

    /// `2(ate)=soup`
    pub fn print(self, out: &mut impl PieceWriter, forms: &[Symbol]) -> fmt::Result {
        out.piece(PieceKind::Name, "")?;
        write!(out, "{}", self.number)?;
        out.piece(PieceKind::Syntax, "(")?;
        out.piece(PieceKind::Word, &forms[self.head])?;
        out.piece(PieceKind::Syntax, ")=")?;
        out.piece(PieceKind::Word, &forms[self.dependent])
    }
}

/// In a sentence of n words, the variables below n stand for the words themselves.
type Variable = usize;

/// What a constituent means, as far as its neighbours can tell.
#[derive(Clone, Default)]
struct Denotation {
    referent: Variable,
    /// One for each local argument of its category, in the order in which those are written.
    local: SmallVec<[Variable; 4]>,
    nonlocal: Option<Variable>,
}

struct Interpreter<'a> {
    analysis: &'a Analysis,
    /// What each variable has been found to be, and at which step.
    values: Vec<Option<(Variable, NodeId)>>,
    /// The relations between variables, each with the step that made it.
    relations: Vec<(Relation, NodeId)>,
    /// For a conjunction, its conjuncts.
    conjuncts: Vec<Vec<Variable>>,
    /// For a relative word, its antecedent.
    antecedents: Vec<Option<Variable>>,
    step: NodeId,
}

impl Analysis {
    /// The relations that are scored, in order: a conjunction stands for its conjuncts, and a
    /// relative word for its antecedent.
    pub fn relations(&self) -> Vec<Relation> {
        self.relations_by_step().into_iter().map(|(relation, _)| relation).collect()
    }

    /// The scored relations, each with the step that completes it.
    pub fn relations_by_step(&self) -> Vec<(Relation, NodeId)> {
        let words = self.forms.len();
        let mut meaning = Interpreter {
            analysis: self,
            values: vec![None; words],
            relations: Vec::new(),
            conjuncts: vec![Vec::new(); words],
            antecedents: vec![None; words],
            step: self.root(),
        };
        let mut signs: Vec<Denotation> = Vec::with_capacity(self.ids().len());
        for id in self.ids() {
            meaning.step = id;
            let node = &self[id];
            let mut sign = |nth: usize| std::mem::take(&mut signs[node.children[nth].index()]);
            let made = match (node.rule, node.children.len()) {
                (Some(rule), 1) => meaning.changed(rule.family, sign(0), node),
                (Some(rule), _) => meaning.joined(rule.family, [sign(0), sign(1)], node),
                (None, 0) => meaning.word(node.span.from, node.category),
                (None, _) => {
                    let referent = meaning.fresh();
                    meaning.open(referent, node.category)
                }
            };
            signs.push(made);
        }
        meaning.between_words()
    }
}

/// Whether it is the category of a relative clause, with its relative word or without.
fn is_relative(category: Category) -> bool {
    matches!(category.split().1, Some((Operator::Relative | Operator::Gap, _)))
}

/// Words.
impl Interpreter<'_> {
    fn fresh(&mut self) -> Variable {
        self.values.push(None);
        self.values.len() - 1
    }

    fn relate(&mut self, head: Variable, number: usize, dependent: Variable) {
        self.relations.push((Relation { head, number, dependent }, self.step));
    }

    /// A sign that says nothing yet of its arguments.
    fn open(&mut self, referent: Variable, category: Category) -> Denotation {
        let (local, nonlocal) = category.split();
        let local = local.arguments().iter().map(|_| self.fresh()).collect();
        Denotation { referent, local, nonlocal: nonlocal.map(|_| self.fresh()) }
    }

    /// An argument on the left is number 1, and those on the right count from 2.
    fn word(&mut self, word: usize, category: Category) -> Denotation {
        if let Some((coordination, _)) = category.lacking(Operator::ConjunctAfter) {
            let conjunct = coordination.last().map_or(coordination, |(rest, _)| rest);
            return self.open(word, conjunct);
        }
        let sign = self.open(word, category);
        let (local, nonlocal) = category.split();
        let mut highest = 0;
        for ((operator, _), &variable) in local.arguments().into_iter().zip(&sign.local) {
            let number = if operator == Operator::After { highest.max(1) + 1 } else { 1 };
            highest = highest.max(number);
            self.relate(word, number, variable);
        }
        if let Some(((operator, _), antecedent)) = nonlocal.zip(sign.nonlocal) {
            self.relate(word, highest + 1, antecedent);
            self.antecedents[word] = (operator == Operator::Relative).then_some(antecedent);
        }
        sign
    }
}

/// Rules.
impl Interpreter<'_> {
    /// Makes two variables one. If both stand for words already, each keeps its own.
    fn identify(&mut self, one: Variable, other: Variable) {
        let (one, other) = (self.resolved(one).0, self.resolved(other).0);
        let (known, open) = (one.min(other), one.max(other));
        if known != open && open >= self.analysis.forms.len() {
            self.values[open] = Some((known, self.step));
        }
    }

    fn identify_any(&mut self, one: Option<Variable>, other: Option<Variable>) {
        if let Some((one, other)) = one.zip(other) {
            self.identify(one, other);
        }
    }

    fn changed(&mut self, family: Family, mut sign: Denotation, node: &Node) -> Denotation {
        match family {
            Family::GapBefore | Family::GapAfter | Family::HeldArgument => {
                sign.nonlocal = sign.local.pop()
            }
            // The gap is for an extraposed relative clause, whose antecedent is this phrase.
            Family::ModifierGap | Family::HeldModifier
                if node.category.last().is_some_and(|(_, (_, gap))| is_relative(gap)) =>
            {
                sign.nonlocal = Some(sign.referent)
            }
            Family::ModifierGap | Family::HeldModifier => {
                let gap = self.fresh();
                self.relate(gap, 1, sign.referent);
                sign.nonlocal = Some(gap);
            }
            Family::ElisionBefore | Family::ElisionAfter => drop(sign.local.pop()),
            Family::ToModifier => {
                let host = self.fresh();
                self.relate(sign.referent, 1, host);
                sign.local = smallvec::smallvec![host];
            }
            Family::ToNominal | Family::ToUtterance => sign.local.clear(),
            _ => {}
        }
        if node.category.split().1.is_some() { sign } else { Denotation { nonlocal: None, ..sign } }
    }

    fn joined(&mut self, family: Family, signs: [Denotation; 2], node: &Node) -> Denotation {
        let [left, right] = signs;
        let head_side = family.head();
        let (mut head, other) = if head_side == 0 { (left, right) } else { (right, left) };
        let hands_up = node.rule.map_or([false; 2], |rule| rule.hands_up);
        match family {
            Family::ArgumentBefore | Family::ArgumentAfter => {
                let slot = head.local.pop();
                self.identify_any(slot, Some(other.referent));
                self.share_subject(&head, &other, node);
            }
            Family::ModifierBefore | Family::ModifierAfter => {
                self.identify_any(other.local.first().copied(), Some(head.referent))
            }
            _ if family.attaches_a_conjunct() => {
                let number = if family == Family::LastConjunct { 2 } else { 1 };
                self.relate(head.referent, number, other.referent);
                if let Some(conjuncts) = self.conjuncts.get_mut(head.referent) {
                    conjuncts.push(other.referent);
                }
                // What the coordination goes on to take, each conjunct takes.
                for (&shared, &own) in head.local.iter().zip(&other.local) {
                    self.identify(shared, own);
                }
            }
            Family::ModifiedFiller | Family::RelativeClause => {
                self.identify_any(other.nonlocal, Some(head.referent))
            }
            Family::RelativeFiller
            | Family::InterrogativeFiller
            | Family::RaisedFiller
            | Family::Topic
            | Family::Extraposition => {
                let gap = head.nonlocal.take();
                let filler = self.analysis[node.children[1 - head_side]].category;
                let is_extraposed = matches!(family, Family::Extraposition | Family::RaisedFiller)
                    && is_relative(filler);
                let value = if is_extraposed { other.nonlocal } else { Some(other.referent) };
                self.identify_any(gap, value);
            }
            _ => {}
        }
        if hands_up[1 - head_side] {
            self.identify_any(head.nonlocal, other.nonlocal);
            head.nonlocal = other.nonlocal;
        }
        head
    }

    /// A complement that lacks its subject gets the nearest noun phrase of its functor: the object
    /// in *ask Ada to sing* and *what we call soup*, or else the subject. In *easy to sing* that fills the gap instead.
    fn share_subject(&mut self, functor: &Denotation, complement: &Denotation, node: &Node) {
        let head_side = node.rule.map_or(0, |rule| rule.family.head());
        let functor_node = node.children[head_side];
        let (local, _) = self.analysis[functor_node].category.split();
        let Some((rest, wanted)) = local.lacking(Operator::After) else { return };
        let predicate = wanted.split().0;
        // A gerund's subject is not controlled, and an adverbial's first argument is no subject.
        let shares = (predicate.is_modifier() || is_relative(wanted))
            && predicate.primitive() != Primitive::G
            && local.primitive() != Primitive::R;
        if !shares {
            return;
        }

        let object_after = rest
            .lacking(Operator::After)
            .filter(|&(_, next)| next.is(Primitive::N))
            .and(functor.local.last().copied());
        let subject =
            if local.primitive() == Primitive::N { None } else { functor.local.first().copied() };
        let controller = self.object_before(functor_node).or(object_after).or(subject);
        let controlled = if is_relative(wanted) {
            complement.nonlocal
        } else {
            complement.local.first().copied()
        };
        self.identify_any(controller, controlled);
    }

    /// The noun phrase that a functor took last on its right, or the gap that stands for one.
    fn object_before(&self, functor: NodeId) -> Option<Variable> {
        let analysis = self.analysis;
        let word = analysis.head_word(functor);
        let leaf = std::iter::successors(Some(functor), |&id| analysis[id].head()).last()?;
        let open = analysis[functor].category.split().0.arguments().len();
        let (operator, operand) = *analysis[leaf].category.split().0.arguments().get(open)?;
        let is_object = operator == Operator::After && operand.is(Primitive::N);
        let mut own =
            self.relations.iter().filter(|(relation, step)| relation.head == word && *step == leaf);
        if is_object { own.nth(open).map(|(relation, _)| relation.dependent) } else { None }
    }
}

/// From variables to words.
impl Interpreter<'_> {
    /// What a variable stands for in the end, and the last step that had a part in that.
    fn resolved(&self, mut variable: Variable) -> (Variable, NodeId) {
        let mut latest = NodeId::new(0);
        while let Some((value, step)) = self.values[variable] {
            (variable, latest) = (value, latest.max(step));
        }
        (variable, latest)
    }

    /// The words that a variable stands for, each with the step from which on it does.
    fn words(
        &self,
        variable: Variable,
        sees_through_pronouns: bool,
    ) -> SmallVec<[(usize, NodeId); 2]> {
        let mut found = SmallVec::new();
        let mut seen = SmallVec::<[usize; 8]>::new();
        let mut pending: SmallVec<[_; 4]> = smallvec::smallvec![self.resolved(variable)];
        while let Some((word, step)) = pending.pop() {
            if word >= self.conjuncts.len() || seen.contains(&word) {
                continue;
            }
            seen.push(word);
            let antecedent = self.antecedents[word].map(|antecedent| self.resolved(antecedent));
            match antecedent.filter(|&(antecedent, _)| {
                sees_through_pronouns && antecedent < self.conjuncts.len()
            }) {
                Some((antecedent, later)) => pending.push((antecedent, step.max(later))),
                None if self.conjuncts[word].is_empty() => found.push((word, step)),
                None => pending.extend(
                    self.conjuncts[word].iter().map(|&conjunct| (self.resolved(conjunct).0, step)),
                ),
            }
        }
        found
    }

    fn between_words(&self) -> Vec<(Relation, NodeId)> {
        let analysis = self.analysis;
        let is_genitive = analysis
            .categories()
            .map(|category| category.primitive() == Primitive::O)
            .collect_vec();
        let mut found = Vec::new();
        for &(Relation { head, number, dependent }, made) in &self.relations {
            // A conjunction keeps its own two relations.
            let is_its_own =
                analysis[made].rule.is_some_and(|rule| rule.family.attaches_a_conjunct());
            let heads = if is_its_own && head < is_genitive.len() {
                smallvec::smallvec![(head, made)]
            } else {
                self.words(head, false)
            };
            for (dependent, step) in self.words(dependent, true) {
                for &(head, other_step) in heads.iter().filter(|(head, _)| *head != dependent) {
                    let step = made.max(step).max(other_step);
                    found.push((Relation { head, number, dependent }, step));
                    if is_genitive[dependent] && !is_its_own {
                        found
                            .push((Relation { head: dependent, number: 1, dependent: head }, step));
                    }
                }
            }
        }
        found.sort_unstable();
        found.dedup_by_key(|(relation, _)| *relation);
        found
    }
}
