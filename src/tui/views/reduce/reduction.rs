//! A reduction in progress: the steps taken, and the subterm at hand.

use super::board;
use crate::{
    grammar::NodeId,
    limits,
    semantics::{
        Analysis, Origins, Position, Step, StepKind, Strategy, Term, TermKind, print::Notation,
    },
    tui::{
        drawing::Layouts,
        keys::{Seek, Way},
        shared::Options,
    },
};

pub(crate) struct Reduction {
    /// The node of the derivation whose term this is.
    pub node: NodeId,
    start: Term,
    pub notation: Notation,
    /// Each step, after the redex at which it was taken.
    taken: Vec<(Position, Step)>,
    /// Those of the first term, and of each step's result.
    origins: Vec<Origins>,
    /// What the board has drawn of the first term, and of each step's result.
    pub(super) board_layouts: Vec<Layouts<board::Stage>>,
    /// The derivation that stands beside it.
    pub derivation_layouts: Layouts,
    /// The selected subterm: the next redex, unless the user has picked another.
    pub cursor: Position,
    /// Folds are kept as terms, since every step shifts the positions.
    pub folded: Vec<Term>,
}

impl Reduction {
    pub fn of(analysis: &Analysis, node: NodeId, options: Options) -> Self {
        let mut terms =
            if options.spelt_out { analysis.node_terms() } else { analysis.named_node_terms() };
        let origins = vec![Origins::of(analysis.derivation(), &terms, node)];
        let start = terms.swap_remove(node.index());
        let mut reduction = Self {
            node,
            start,
            notation: analysis.notation().with_signs(options.has_signs),
            taken: Vec::new(),
            origins,
            board_layouts: vec![Layouts::default()],
            derivation_layouts: Layouts::default(),
            cursor: 0,
            folded: Vec::new(),
        };
        reduction.aim(options.strategy);
        reduction
    }

    pub fn term(&self) -> &Term {
        self.last_step().map_or(&self.start, |step| &step.result)
    }

    pub fn last_step(&self) -> Option<&Step> {
        self.taken.last().map(|(_, step)| step)
    }

    /// The term after so many steps, and what led to it. If the first step turns `(λx.f x) a` into `f a`,
    /// stage 1 is `f a`, with `(λx.f x) a`, the position of its redex, and that β-step.
    pub fn stage(&self, steps: usize) -> (&Term, Option<(&Term, Position, &Step)>) {
        let term = |steps: usize| {
            steps.checked_sub(1).map_or(&self.start, |last| &self.taken[last].1.result)
        };
        let led_here = |last: usize| (term(last), self.taken[last].0, &self.taken[last].1);
        (term(steps), steps.checked_sub(1).map(led_here))
    }

    /// The word or the rule that the next redex comes from.
    pub fn origin(&self, strategy: Strategy) -> Option<NodeId> {
        self.redex(strategy).map(|redex| self.origins[self.taken.len()].at(redex))
    }

    /// The word of the content node that the last step made, or else of the nearest one above its place.
    pub fn last_word(&self) -> Option<usize> {
        let word = |(_, term): (_, &Term)| match term.kind() {
            TermKind::Content(content, _) => Some(content.word.index),
            _ => None,
        };
        self.term().path_to(self.taken.last()?.0).filter_map(word).last()
    }

    pub fn has_just_renamed(&self) -> bool {
        self.last_step().is_some_and(|step| matches!(step.kind, StepKind::Alpha { .. }))
    }

    /// Whether the next step only unfolds a word, or spells out a reordering.
    pub fn is_at_a_name(&self, strategy: Strategy) -> bool {
        let next = self.redex(strategy).and_then(|redex| self.term().step(redex));
        next.is_some_and(|step| matches!(step.kind, StepKind::Unfold(_) | StepKind::Reorder))
    }

    pub fn steps_taken(&self) -> usize {
        self.taken.len()
    }

    /// The redex that goes next: the selected subterm, if it is one.
    pub fn redex(&self, strategy: Strategy) -> Option<Position> {
        if self.is_redex(self.cursor) {
            Some(self.cursor)
        } else {
            self.term().next_redex(strategy)
        }
    }

    fn is_redex(&self, position: Position) -> bool {
        self.term().at(position).is_some_and(|subterm| subterm.kind().is_redex())
    }

    /// Selects the strategy's next redex.
    pub fn aim(&mut self, strategy: Strategy) {
        self.select(self.term().next_redex(strategy).unwrap_or(0));
    }

    pub fn select(&mut self, position: Position) {
        self.cursor = position;
        let above = self.term().path_to(position).filter(|&(other, _)| other != position);
        let above: Vec<_> = above.map(|(_, subterm)| subterm.clone()).collect();
        self.folded.retain(|fold| !above.contains(fold));
    }

    /// Moves through the reduction, and tells whether it moved.
    pub fn step(&mut self, seek: Seek, strategy: Strategy) -> bool {
        let before = self.taken.len();
        match seek {
            Seek::Next => drop(self.forward(strategy)),
            Seek::Last => while self.forward(strategy).is_some() {},
            Seek::Previous => {
                if let Some((redex, _)) = self.taken.pop() {
                    self.select(redex);
                }
            }
            Seek::First => {
                self.taken.clear();
                self.aim(strategy);
            }
        }
        self.origins.truncate(self.taken.len() + 1);
        self.board_layouts.resize_with(self.taken.len() + 1, Layouts::default);
        self.taken.len() != before
    }

    fn forward(&mut self, strategy: Strategy) -> Option<()> {
        let redex = self.redex(strategy)?;
        // A lexicon of the user's own can make a term grow without end.
        let work = self.taken.len().max(self.term().size());
        limits::TERM.check(work / 10).ok()?;
        let step = self.term().step(redex)?;
        self.origins.push(self.origins[self.taken.len()].after(self.term(), redex, &step));
        self.taken.push((redex, step));
        // An α-step only clears the way, so its redex is still the next.
        if self.has_just_renamed() {
            self.select(redex)
        } else {
            self.aim(strategy)
        }
        Some(())
    }

    /// Sideways goes from redex to redex, or in a normal form from subterm to subterm.
    pub fn go(&mut self, way: Way) {
        let term = self.term();
        let cursor = self.cursor;
        let stops = if term.is_normal() { (0..term.size()).collect() } else { term.redexes() };
        let to = match way {
            Way::Right => stops.iter().find(|&&other| other > cursor).or(stops.first()).copied(),
            Way::Left => stops.iter().rfind(|&&other| other < cursor).or(stops.last()).copied(),
            Way::Up => {
                term.path_to(cursor).map(|(other, _)| other).filter(|&other| other != cursor).last()
            }
            Way::Down => term.at(cursor).filter(|subterm| subterm.size() > 1).map(|_| cursor + 1),
        };
        self.select(to.unwrap_or(cursor));
    }

    /// Selects what a click at `position` means: the redex whose function it is in, or itself.
    pub fn pick(&mut self, position: Position) {
        let redex =
            [position, position.saturating_sub(1)].into_iter().find(|&other| self.is_redex(other));
        self.select(redex.unwrap_or(position));
    }

    pub fn toggle_fold(&mut self) {
        let Some(subterm) = self.term().at(self.cursor).cloned() else { return };
        match self.folded.iter().position(|fold| *fold == subterm) {
            Some(index) => drop(self.folded.remove(index)),
            None if subterm.size() > 1 => self.folded.push(subterm),
            None => {}
        }
    }
}

/// The argument of the application at `redex`, as it prints.
pub(super) fn argument_text(term: &Term, redex: Position, notation: Notation) -> String {
    let argument = term.at(redex + 1).map_or(redex, |function| redex + 1 + function.size());
    term.subterm_text(argument, notation)
}
