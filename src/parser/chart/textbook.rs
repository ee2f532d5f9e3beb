//! How the chart is filled in textbook CCG.

use std::iter;

use itertools::Itertools;

use super::{Backpointer, Chart, Operands, cell::OpenCell};
use crate::{
    Span,
    grammar::{
        Category, Direction, Rule,
        textbook::{Raising, RuleSet, UnaryRule},
    },
    limits,
    parser::sign::Sign,
    semantics::entry::Entry,
};

/// How many unary rules may apply one after another.
const LONGEST_CHAIN: usize = 4;

/// What a lexicon gives one sentence, besides the entries of single words.
pub(in crate::parser) struct Textbook {
    pub rules: RuleSet,
    pub raisings: Vec<Raising>,
    pub unary: Vec<UnaryRule>,
    /// The entries of several words. Each has its index among the candidates of its first word.
    pub phrases: Vec<(Span, usize, Category)>,
}

impl Textbook {
    pub(super) fn entries_over(&self, span: Span) -> OpenCell {
        let mut cell = OpenCell::default();
        for &(_, candidate, category) in self.phrases.iter().filter(|(words, ..)| *words == span) {
            add(
                &mut cell,
                span,
                category,
                Backpointer::free(Rule::Lexical, candidate, Operands::None),
            );
        }
        cell
    }
}

fn add(cell: &mut OpenCell, span: Span, category: Category, way: Backpointer) {
    if limits::CATEGORY.check(category.size()).is_ok() {
        cell.add(Sign::new(Entry::atomic(category), span.from), 0.0, way);
    }
}

impl Chart {
    fn category(&self, item: usize) -> Category {
        self.items[item].sign.category()
    }

    pub(super) fn combine_by_textbook(
        &self,
        operands: [usize; 2],
        textbook: &Textbook,
        span: Span,
        cell: &mut OpenCell,
    ) {
        let is_as_written = |direction: Direction| {
            self.is_as_written(direction.functor_first(operands[0], operands[1]).0)
        };
        let categories = operands.map(|item| self.category(item));
        textbook.rules.steps(categories, is_as_written, &mut |rule, slot, category| {
            add(cell, span, category, Backpointer::free(rule, slot, Operands::Two(operands)));
        });
    }

    /// Whether an item is a word with some of its arguments, so that no rule shaped its category.
    fn is_as_written(&self, item: usize) -> bool {
        self.items[item].ways.iter().any(|way| match (way.operands, way.rule) {
            (Operands::None, _) | (_, Rule::Unary) => !self.category(item).has_var(),
            (Operands::Two([left, right]), Rule::Application(direction)) => {
                self.is_as_written(direction.functor_first(left, right).0)
            }
            (Operands::One(_) | Operands::Two(_), _) => false,
        })
    }

    /// Adds what the unary rules make of the items from `start` on, and then raises them all. Each round has
    /// items of its own, so that an item still comes after its operands.
    pub(super) fn add_unary_steps(&mut self, start: usize, span: Span, textbook: &Textbook) {
        let mut last_round = start..self.items.len();
        for _ in 0..LONGEST_CHAIN {
            let mut changed = OpenCell::default();
            for (item, (nth, rule)) in
                last_round.cartesian_product(textbook.unary.iter().enumerate())
            {
                if let Some(category) = rule.applied_to(self.category(item))
                    && !self.would_go_round(item, nth, category)
                {
                    let way = Backpointer::free(Rule::Unary, nth, Operands::One(item));
                    add(&mut changed, span, category, way);
                }
            }
            last_round = self.items.len()..self.items.len() + changed.items.len();
            self.items.append(&mut changed.items);
        }

        let mut raised = OpenCell::default();
        for item in start..self.items.len() {
            let results = textbook.raisings.iter().filter_map(|raising| {
                Some((raising.rule, raising.applied_to(self.category(item))?))
            });
            for (rule, category) in results.unique() {
                add(&mut raised, span, category, Backpointer::free(rule, 0, Operands::One(item)));
            }
        }
        self.items.append(&mut raised.items);
    }

    /// Whether a chain of unary steps would use a rule again, or come back to a category that it has left.
    fn would_go_round(&self, item: usize, rule: usize, category: Category) -> bool {
        let step_to = |item: usize| match self.items[item].ways[0] {
            Backpointer { operands: Operands::One(below), slot, .. } => Some((slot, below)),
            _ => None,
        };
        iter::successors(step_to(item), |&(_, below)| step_to(below))
            .any(|(used, below)| used == rule || self.category(below) == category)
    }
}
