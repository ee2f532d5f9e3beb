//! Reduction: one step at a chosen redex, or all the way to the normal form.

use super::{Parameter, Position, Term, TermKind, Type, Word, entry::argument_name, fresh::primed};
use crate::{
    Limit, Symbol, limits,
    text::{PieceKind, Printed, same_but_for_primes},
};

/// Which redex goes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strategy {
    /// The leftmost of the outermost redexes.
    #[default]
    Normal,
    /// The leftmost of the innermost redexes.
    Applicative,
}

/// What a step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StepKind {
    /// β: an argument takes the place of a variable.
    Beta {
        /// The variable.
        variable: Symbol,
        /// Its place among the abstraction's parameters, from 0.
        slot: usize,
    },
    /// α: a parameter is renamed, since the next β would put a namesake in its scope.
    Alpha {
        /// The old name.
        from: Symbol,
        /// The new one.
        to: Symbol,
    },
    /// A word's name gives way to its term.
    Unfold(Word),
    /// A reordering is spelt out as abstraction and application.
    Reorder,
    /// A finished phrase becomes a modifier.
    Adjoin,
    /// A connective hands an argument to its operands: `(f & g)(a)` becomes `f(a) & g(a)`.
    Lift,
}

/// One step of a reduction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// What it does.
    pub kind: StepKind,
    /// The whole term afterwards.
    pub result: Term,
    /// The subterms of `result` that are new or have moved.
    pub changed: Vec<Position>,
}

impl Term {
    /// Every redex, from the outside in and from left to right.
    pub fn redexes(&self) -> Vec<Position> {
        fn collect(term: &Term, start: Position, found: &mut Vec<Position>) {
            if term.kind().is_redex() {
                found.push(start);
            }
            for (position, child) in term.children_at(start).filter(|(_, child)| !child.is_normal())
            {
                collect(child, position, found);
            }
        }
        let mut found = Vec::new();
        collect(self, 0, &mut found);
        found
    }

    /// The redex that `strategy` takes next. A normal form has none.
    pub fn next_redex(&self, strategy: Strategy) -> Option<Position> {
        let (mut start, mut term) = (0, self);
        while strategy == Strategy::Applicative || !term.kind().is_redex() {
            match term.children_at(start).find(|(_, child)| !child.is_normal()) {
                Some(inner) => (start, term) = inner,
                None => break,
            }
        }
        term.kind().is_redex().then_some(start)
    }

    /// One step at `position`, if a redex is there.
    ///
    /// Where β would seem to capture a variable, the step is the α-renaming that one would write
    /// on paper. The redex is then still at `position`.
    pub fn step(&self, position: Position) -> Option<Step> {
        let redex = self.at(position)?;
        let (kind, changed) = match redex.kind() {
            TermKind::Apply { function, .. } if function.lifts() => {
                (StepKind::Lift, vec![position])
            }
            TermKind::Apply { function, slot, argument } => {
                let variable = function.kind().parameters().get(*slot)?.name;
                if let Some(renaming) = self.renaming(position, function, *slot, argument) {
                    return Some(renaming);
                }
                let landed = landing_places(function, *slot, argument).map(|at| position + at);
                (StepKind::Beta { variable, slot: *slot }, landed.collect())
            }
            TermKind::Named(word, _) => (StepKind::Unfold(*word), vec![position]),
            TermKind::Reorder { .. } => (StepKind::Reorder, vec![position]),
            TermKind::Adjoin(_) => (StepKind::Adjoin, vec![position]),
            _ => return None,
        };
        Some(Step { kind, result: self.replace(position, &redex.contracted()?), changed })
    }

    /// The normal form. Every well-typed term has one; an ill-typed term may reduce for ever, so
    /// use [`Self::try_normalize`] on any that did not come from a conversion.
    pub fn normalize(&self) -> Self {
        self.normalized(0, &mut |_, _| true)
    }

    /// The normal form, or the limit that was met on the way. It ends on any term, and gives up
    /// before the term is too deep for an ordinary thread's stack.
    ///
    /// ```
    /// use plccg::semantics::Term;
    ///
    /// assert_eq!(r"(\x.x)(a)".parse::<Term>()?.try_normalize()?.to_string(), "a");
    /// assert!(r"(\x.x(x))(\x.x(x))".parse::<Term>()?.try_normalize().is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn try_normalize(&self) -> Result<Self, Limit> {
        let mut deepest = 0;
        let normal = self.normalized_while(|term, levels_above| {
            deepest = deepest.max(levels_above + term.depth());
            limits::TERM_DEPTH.check(deepest).is_ok()
        })?;
        limits::TERM_DEPTH.check(deepest.max(normal.depth())).map(|()| normal)
    }

    /// The normal form with no limit on depth, for our own threads, whose stacks are large.
    pub(crate) fn normalize_within_limits(&self) -> Result<Self, Limit> {
        self.normalized_while(|_, _| true)
    }

    /// Reduces within the limit on work, and for as long as `goes_on` agrees.
    fn normalized_while(
        &self,
        mut goes_on: impl FnMut(&Self, usize) -> bool,
    ) -> Result<Self, Limit> {
        let mut work = 0_usize;
        let normal = self.normalized(0, &mut |term, levels_above| {
            work = work.saturating_add(term.size());
            limits::REDUCTION.check(work).is_ok() && goes_on(term, levels_above)
        });
        limits::REDUCTION.check(work.saturating_add(normal.size())).map(|()| normal)
    }

    /// Reduces for as long as `goes_on` accepts each subterm that is still to be reduced, given the
    /// levels above it.
    fn normalized(
        &self,
        levels_above: usize,
        goes_on: &mut dyn FnMut(&Self, usize) -> bool,
    ) -> Self {
        let mut term = self.clone();
        while !term.is_normal() && goes_on(&term, levels_above) {
            term = term.map_children(|child| child.normalized(levels_above + 1, goes_on));
            if let Some(contracted) = term.contracted() {
                term = contracted;
            }
        }
        term
    }

    /// What this term becomes, if it is itself a redex.
    fn contracted(&self) -> Option<Self> {
        match self.kind() {
            TermKind::Apply { function, slot, argument } => match function.kind() {
                TermKind::Lambda(parameters, body) if *slot < parameters.len() => {
                    let mut remaining = parameters.to_vec();
                    remaining.remove(*slot);
                    let body = body.substituted(remaining.len() - slot, argument, remaining.len());
                    Some(Self::lambda(remaining, body))
                }
                _ => function.lifted(*slot, argument),
            },
            TermKind::Named(_, definition) => Some(definition.clone()),
            TermKind::Adjoin(adjoin) => adjoin.contracted(),
            TermKind::Reorder { term, from, to } => spelt_out(term, *from, *to),
            _ => None,
        }
    }

    /// The α-step that has to precede the β-step at `redex`, if any.
    fn renaming(
        &self,
        redex: Position,
        function: &Self,
        slot: usize,
        argument: &Self,
    ) -> Option<Step> {
        let free = argument.free_variables();
        let scope: Vec<_> = self.path_to(redex).flat_map(|(_, term)| term.names()).collect();
        let constants = argument.constants();
        let incoming = |name| {
            constants.contains(&name)
                || free.iter().any(|&(_, index)| scope.iter().rev().nth(index) == Some(&name))
        };
        let above_an_occurrence =
            function.occurrences(slot).into_iter().flat_map(|at| function.path_to(at));
        let (at, clash) = above_an_occurrence
            .flat_map(|(at, term)| term.names().enumerate().map(move |(nth, name)| (at, nth, name)))
            .find(|&(at, nth, name)| (at, nth) != (0, slot) && incoming(name))
            .map(|(at, nth, _)| (redex + 1 + at, nth))?;

        let abstraction = self.at(at)?;
        let TermKind::Lambda(parameters, body) = abstraction.kind() else { return None };
        let mut taken = self.at(redex)?.constants();
        taken.extend(&scope);
        self.at(redex)?.collect_names(&mut taken);
        let mut parameters = parameters.to_vec();
        let from = parameters[clash].name;
        let to = primed(from, |name| taken.iter().any(|other| same_but_for_primes(other, &name)));
        parameters[clash].name = to;
        let result = self.replace(at, &Self::lambda(parameters, body.clone()));
        let changed =
            abstraction.occurrences(clash).into_iter().map(|offset| at + offset).collect();
        Some(Step { kind: StepKind::Alpha { from, to }, result, changed })
    }

    /// What β at `redex` gives to someone who substitutes names and renames nothing.
    pub(crate) fn carelessly_reduced(&self, redex: Position) -> Option<Self> {
        fn by_name(term: &Term, scope: &mut Vec<Symbol>) -> Term {
            if let TermKind::Variable(index) = term.kind() {
                let name = scope.iter().rev().nth(*index);
                let innermost = scope.iter().rev().position(|bound| Some(bound) == name);
                return Term::variable(innermost.unwrap_or(*index));
            }
            let outer = scope.len();
            scope.extend(term.names());
            let rebound = term.map_children(|child| by_name(child, scope));
            scope.truncate(outer);
            rebound
        }
        Some(by_name(&self.replace(redex, &self.at(redex)?.contracted()?), &mut Vec::new()))
    }

    fn names(&self) -> impl Iterator<Item = Symbol> {
        self.kind().parameters().iter().map(|parameter| parameter.name)
    }
}

/// Where the copies of `argument` lie after β, relative to the contracted redex.
fn landing_places(function: &Term, slot: usize, argument: &Term) -> impl Iterator<Item = Position> {
    let lambda_vanishes = usize::from(function.kind().parameters().len() == 1);
    let growth = argument.size() - 1;
    let occurrences = function.occurrences(slot).into_iter().enumerate();
    occurrences.map(move |(earlier, at)| at + earlier * growth - lambda_vanishes)
}

/// One level of a reordering: `λ⟨x,y⟩.term @₁ y @₁ x`, with deeper ones left for later steps.
fn spelt_out(term: &Term, from: Type, to: Type) -> Option<Term> {
    let sources = from.sources_in(to)?;
    let ((result, wanted), (new_result, given)) = (from.as_function()?, to.as_function()?);
    let applied = wanted.iter().zip(sources).fold(term.shifted(given.len()), |term, (&ty, at)| {
        term.apply(0, Term::variable(given.len() - 1 - at).reorder(given[at], ty))
    });
    let parameters =
        given.iter().enumerate().map(|(nth, &ty)| Parameter { name: argument_name(nth), ty });
    Some(Term::lambda(parameters, applied.reorder(result, new_result)))
}

impl StepKind {
    /// What stands before the step's result, as on a blackboard.
    pub(crate) fn sign(self) -> Printed {
        let indexed =
            |sign, index| Printed::of(PieceKind::Operator, sign).with(PieceKind::Index, index);
        match self {
            Self::Beta { .. } => indexed("→", "β"),
            Self::Alpha { .. } => indexed("=", "α"),
            Self::Unfold(_) | Self::Reorder | Self::Adjoin | Self::Lift => "→".into(),
        }
    }
}
