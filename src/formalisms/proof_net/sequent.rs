//! Sequents that a user types, and their proofs by the rules of the thesis's section 2.2.
//!
//! The search needs no Cut. It keeps to one functor until that is used up, which loses no theorem.

use std::{collections::HashMap, str::FromStr};

use itertools::{Itertools, iproduct};

use super::polarity::atoms;
use crate::{
    Limit, SyntaxError,
    grammar::{Category, Slash, Slot, notation},
    limits,
    semantics::{entry::argument_name, print::subscript},
    text::{
        PieceKind, Printed, counted,
        scanner::{Scanned, Scanner},
    },
    work::{Budget, Halt, Work},
};

const TURNSTILES: [&str; 4] = ["⊢", "=>", "|-", "->"];

/// A term, and its category.
pub(crate) type Labelled = (Printed, Category);

pub(crate) struct Sequent {
    pub(super) premises: Vec<Labelled>,
    pub(super) goal: Category,
}

pub(crate) struct Proof {
    pub rule: &'static str,
    pub premises: Vec<Labelled>,
    pub goal: Labelled,
    pub above: Vec<Proof>,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NoProof {
    #[error(
        "There is no proof: {atom} is offered {} and asked for {}, and each axiom pairs one with one.",
        counted(*.offered, "time"),
        counted(*.asked, "time")
    )]
    Unbalanced { atom: Category, offered: usize, asked: usize },
    #[error(
        "There is no proof: the atoms pair up, but in no way that the word order and the slashes allow."
    )]
    Order,
    #[error("The search gave up: the sequent is {0}.")]
    Limit(#[from] Limit),
    #[error("The search was cancelled.")]
    Cancelled,
}

impl From<Halt> for NoProof {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Limit(limit) => Self::Limit(limit),
            Halt::Cancelled => Self::Cancelled,
        }
    }
}

impl FromStr for Sequent {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Scanned<Self> {
        let turnstile =
            TURNSTILES.into_iter().filter_map(|sign| Some((text.find(sign)?, sign.len()))).min();
        let (at, length) = turnstile.ok_or_else(|| {
            SyntaxError::at(text, text.len(), r"expected `=>` and a goal, as in: NP, S\NP => S")
        })?;
        let mut scanner = Scanner::new(&text[..at]);
        let mut premises = Vec::new();
        loop {
            scanner.skip_space();
            let mut named = scanner;
            let name = named.take_while(char::is_alphanumeric);
            named.skip_space();
            let name = if !name.is_empty() && named.eat(":") {
                scanner = named;
                name.to_owned()
            } else {
                format!("a{}", subscript(premises.len() + 1))
            };
            let category = notation::category(&mut scanner, &notation::Standard, 0)?;
            premises.push((Printed::of(PieceKind::Name, &name), category));
            if scanner.peek().is_none() {
                break;
            }
            scanner.expect(",")?;
        }
        let before = text[..at + length].chars().count();
        let goal = text[at + length..]
            .parse()
            .map_err(|fault: SyntaxError| SyntaxError { column: before + fault.column, ..fault })?;
        Ok(Self { premises, goal })
    }
}

/// In how many ways a category's multisets can be ordered, and its bars directed.
fn ways(category: Category) -> usize {
    let slots = (1..).zip(category.slots()).map(|(nth, slot)| {
        ways(slot.category).saturating_mul(if slot.slash == Slash::Either { 2 * nth } else { nth })
    });
    slots.fold(category.result().map_or(1, ways), usize::saturating_mul)
}

/// The formula for each of those ways.
fn formulas(category: Category) -> Vec<Category> {
    let Some(result) = category.result() else { return vec![category] };
    let over = |results: Vec<Category>, slot: &Slot| {
        let slashes = [Slash::Forward, Slash::Backward]
            .into_iter()
            .filter(|slash| [*slash, Slash::Either].contains(&slot.slash));
        iproduct!(results, slashes, formulas(slot.category))
            .map(|(result, slash, argument)| result.slash(slash, argument))
            .collect()
    };
    let orders = category.slots().iter().permutations(category.slots().len());
    orders.flat_map(|slots| slots.into_iter().fold(formulas(result), over)).unique().collect()
}

/// The first atom that is not offered as often as it is asked for.
fn imbalance(premises: &[Category], goal: Category) -> Option<NoProof> {
    let of_premises = premises.iter().flat_map(|&premise| atoms(premise, true));
    let all = of_premises.chain(atoms(goal, false)).collect_vec();
    all.iter().find_map(|&(atom, _)| {
        let count = |is_input| all.iter().filter(|&&other| other == (atom, is_input)).count();
        let (offered, asked) = (count(true), count(false));
        (offered != asked).then_some(NoProof::Unbalanced { atom, offered, asked })
    })
}

impl Sequent {
    /// A multiset, or a `|`, may be taken in any order and direction that gives a proof.
    pub fn prove(&self, work: &Work) -> Result<Proof, NoProof> {
        let categories = || self.premises.iter().map(|(_, category)| *category).chain([self.goal]);
        limits::SEQUENT_ATOMS.check(categories().map(Category::size).sum())?;
        limits::SEQUENT_ARRANGEMENTS
            .check(categories().map(ways).fold(1, usize::saturating_mul))?;
        let budget = Budget::new(limits::PROOF_STEPS, work);
        let mut prover = Prover { known: HashMap::new(), taken: Vec::new(), budget };
        for mut premises in categories().map(formulas).multi_cartesian_product() {
            let goal = premises.pop().unwrap_or(self.goal);
            if let Some(unbalanced) = imbalance(&premises, goal) {
                return Err(unbalanced);
            }
            if prover.rule(&premises, goal, None)?.is_some() {
                let names = self.premises.iter().map(|(name, _)| name.clone());
                prover.taken = names.clone().map(|name| name.to_string()).collect();
                return prover.proof(names.zip(premises).collect(), goal, None);
            }
        }
        Err(NoProof::Order)
    }
}

#[derive(Clone, Copy)]
enum SequentRule {
    Axiom,
    Right(Slot, Category),
    /// The functor at `at` takes its argument from the premises `from..to`.
    Left {
        at: usize,
        from: usize,
        to: usize,
    },
}

struct Prover<'a> {
    /// By premises, goal, and the premise that is being used up.
    known: HashMap<(Vec<Category>, Category, Option<usize>), Option<SequentRule>>,
    /// The names that a new variable may not have.
    taken: Vec<String>,
    budget: Budget<'a>,
}

fn with_hypothesis<T: Clone>(premises: &[T], slash: Slash, hypothesis: T) -> Vec<T> {
    let mut all = premises.to_vec();
    all.insert(if slash == Slash::Forward { all.len() } else { 0 }, hypothesis);
    all
}

/// The premises once a functor has taken its argument, and the place of its result.
fn with_result<T: Clone>(
    premises: &[T],
    [at, from, to]: [usize; 3],
    result: T,
) -> (Vec<T>, Option<usize>) {
    let (from, to) = (from.min(at), to.max(at + 1));
    ([&premises[..from], &[result], &premises[to..]].concat(), Some(from))
}

impl Prover<'_> {
    /// The last rule of a proof, if there is one.
    fn rule(
        &mut self,
        premises: &[Category],
        goal: Category,
        focus: Option<usize>,
    ) -> Result<Option<SequentRule>, Halt> {
        let key = (premises.to_vec(), goal, focus);
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        self.budget.spend(1)?;
        let rule = match (goal.result(), goal.slots()) {
            _ if premises == [goal] => Some(SequentRule::Axiom),
            _ if imbalance(premises, goal).is_some() => None,
            (Some(result), &[slot]) => {
                let above =
                    self.rule(&with_hypothesis(premises, slot.slash, slot.category), result, None)?;
                above.map(|_| SequentRule::Right(slot, result))
            }
            _ => self.left_rule(premises, goal, focus)?,
        };
        Ok(*self.known.entry(key).or_insert(rule))
    }

    fn left_rule(
        &mut self,
        premises: &[Category],
        goal: Category,
        focus: Option<usize>,
    ) -> Result<Option<SequentRule>, Halt> {
        for (at, functor) in premises.iter().enumerate() {
            let is_usable =
                focus.is_none_or(|focused| focused == at) && functor.spine().last() == Some(goal);
            if !is_usable {
                continue;
            }
            let (Some(result), &[slot]) = (functor.result(), functor.slots()) else { continue };
            let stretches = match slot.slash {
                Slash::Forward => (at + 2..=premises.len()).map(|to| (at + 1, to)).collect_vec(),
                _ => (0..at).map(|from| (from, at)).collect(),
            };
            for (from, to) in stretches {
                let (rest, focus) = with_result(premises, [at, from, to], result);
                if self.rule(&premises[from..to], slot.category, None)?.is_some()
                    && self.rule(&rest, goal, focus)?.is_some()
                {
                    return Ok(Some(SequentRule::Left { at, from, to }));
                }
            }
        }
        Ok(None)
    }

    fn proof(
        &mut self,
        premises: Vec<Labelled>,
        goal: Category,
        focus: Option<usize>,
    ) -> Result<Proof, NoProof> {
        let categories = premises.iter().map(|(_, category)| *category).collect_vec();
        let last_rule = self.rule(&categories, goal, focus)?.ok_or(NoProof::Order)?;
        let (rule, term, above) = match last_rule {
            SequentRule::Axiom => ("Axiom", premises[0].0.clone(), Vec::new()),
            SequentRule::Right(Slot { slash, category }, result) => {
                let mut names = (0..=self.taken.len()).map(|nth| argument_name(nth).to_string());
                let name = names.find(|name| !self.taken.contains(name)).unwrap_or_default();
                self.taken.push(name.clone());
                let name = Printed::of(PieceKind::Name, &name);
                let extended = with_hypothesis(&premises, slash, (name.clone(), category));
                let body = self.proof(extended, result, None)?;
                let binder = Printed::of(PieceKind::Binder, "λ").followed_by(&name);
                let term = binder.with(PieceKind::Syntax, ".").followed_by(&body.goal.0);
                (if slash == Slash::Forward { "⊢/" } else { "⊢\\" }, term, vec![body])
            }
            SequentRule::Left { at, from, to } => {
                let (function, functor) = &premises[at];
                let argument =
                    self.proof(premises[from..to].to_vec(), functor.slots()[0].category, None)?;
                let opened = function.clone().with(PieceKind::Syntax, "(");
                let call = opened.followed_by(&argument.goal.0).with(PieceKind::Syntax, ")");
                let result = (call, functor.result().unwrap_or(goal));
                let (rest, focus) = with_result(&premises, [at, from, to], result);
                let rest = self.proof(rest, goal, focus)?;
                (if at < from { "/⊢" } else { "\\⊢" }, rest.goal.0.clone(), vec![argument, rest])
            }
        };
        Ok(Proof { rule, premises, goal: (term, goal), above })
    }
}
