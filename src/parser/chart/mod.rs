//! The packed chart, and CKY over it (the thesis's figure 8.1), with an optional beam.

mod cell;
mod textbook;

use std::{ops::Range, slice};

use rustc_hash::FxHashMap;

use self::cell::OpenCell;
pub(super) use self::{cell::Beam, textbook::Textbook};
use super::{
    changes::Changes,
    costs::ArcCosts,
    sign::{Dependencies, Joining, Sign},
};
use crate::{
    Limit, Span,
    grammar::{Category, Direction, Rule, textbook::is_met_by},
    limits,
    semantics::entry::{Entry, Use},
    work::{Budget, Halt, Work},
};

/// An entry that a word may have. A cost is a log-probability, counted down from the word's best.
#[derive(Clone, Debug)]
pub(crate) struct ScoredEntry {
    pub entry: Entry,
    pub cost: f32,
}

/// The rules that a search may use.
#[derive(Clone, Copy)]
pub(super) enum Rules<'a> {
    /// PL-CCG's, with a treebank's type-changing rules but for those to leave out.
    PlCcg {
        changes: &'a Changes,
        without: &'a [(Category, Entry)],
        degrees: usize,
    },
    Textbook(&'a Textbook),
}

/// The grammar, and how widely to search it.
#[derive(Clone, Copy)]
pub(super) struct SearchSettings<'a> {
    pub rules: Rules<'a>,
    /// What a whole sentence has to be.
    pub goal: Category,
    pub arcs: Option<&'a ArcCosts<'a>>,
    pub beam: Beam,
}

pub(crate) struct Item {
    pub sign: Sign,
    /// The cost of its cheapest derivation.
    pub cost: f32,
    pub ways: Vec<Backpointer>,
}

/// One way to make an item.
pub(crate) struct Backpointer {
    pub rule: Rule,
    /// The slot that is filled, which of its candidates a word takes, or which unary rule applies.
    pub slot: usize,
    pub operands: Operands,
    /// The modifier that the functor, an atom, changes into first.
    pub change: Option<Entry>,
    pub dependencies: Dependencies,
    /// What it adds to its operands' costs.
    pub cost: f32,
}

/// The items that a way starts from, by their index.
#[derive(Clone, Copy)]
pub(crate) enum Operands {
    /// A word comes straight from the lexicon.
    None,
    /// The item that is type-raised, or that a unary rule changes.
    One(usize),
    /// The left item and the right.
    Two([usize; 2]),
}

impl Operands {
    pub(super) fn as_slice(&self) -> &[usize] {
        match self {
            Self::None => &[],
            Self::One(only) => slice::from_ref(only),
            Self::Two(both) => both,
        }
    }
}

impl Backpointer {
    /// A way that costs nothing and makes no dependency.
    fn free(rule: Rule, slot: usize, operands: Operands) -> Self {
        Self { rule, slot, operands, change: None, dependencies: Dependencies::new(), cost: 0.0 }
    }
}

#[derive(Default)]
pub(crate) struct Chart {
    pub words: usize,
    /// Each comes after its operands.
    pub items: Vec<Item>,
    cells: FxHashMap<Span, Range<usize>>,
    /// The items that are whole sentences, each with the cost of its head being the root.
    pub goals: Vec<(usize, f32)>,
    pub goal: Option<Category>,
    pub halt: Option<Halt>,
}

impl Chart {
    /// The indices of the items over these words, the best first.
    pub fn cell(&self, span: Span) -> Range<usize> {
        self.cells.get(&span).cloned().unwrap_or_default()
    }

    /// The chart of a sentence that is not searched at all.
    pub(super) fn refused(words: usize, limit: Option<Limit>) -> Self {
        Self { words, halt: limit.map(Halt::Limit), ..Self::default() }
    }

    pub(super) fn fill(
        words: &[Vec<ScoredEntry>],
        search: SearchSettings<'_>,
        work: &Work,
    ) -> Self {
        let mut chart = Self { words: words.len(), goal: Some(search.goal), ..Self::default() };
        for (word, candidates) in words.iter().enumerate() {
            let mut cell = OpenCell::default();
            for (slot, &ScoredEntry { ref entry, cost }) in candidates.iter().enumerate() {
                if cost <= search.beam.margin {
                    let way = Backpointer {
                        cost,
                        ..Backpointer::free(Rule::Lexical, slot, Operands::None)
                    };
                    cell.add(Sign::new(entry.clone(), word), cost, way);
                }
            }
            chart.close(Span::word(word), cell, search);
        }
        chart.halt = chart.combine_all(search, work).err();
        let whole = chart.cell(Span::new(0, words.len())).map(|at| (at, &chart.items[at].sign));
        let sentences = whole.filter(|(_, sign)| match search.rules {
            Rules::PlCcg { .. } => sign.is_phrase_of(search.goal),
            Rules::Textbook(_) => {
                !sign.category().has_var() && is_met_by(search.goal, sign.category())
            }
        });
        chart.goals = sentences.map(|(at, sign)| (at, search.cost(sign.head, sign.head))).collect();
        chart
    }

    fn combine_all(&mut self, search: SearchSettings<'_>, work: &Work) -> Result<(), Halt> {
        let (mut budget, mut ways) = (Budget::new(limits::CHART_PAIRS, work), 0);
        // Most cells of a narrow search are empty, so each word keeps those that start at it.
        let mut starting: Vec<_> =
            (0..self.words).map(|word| vec![(word + 1, self.cell(Span::word(word)))]).collect();
        for length in 2..=self.words {
            for from in 0..=self.words - length {
                let span = Span::new(from, from + length);
                let mut cell = match search.rules {
                    Rules::Textbook(textbook) => textbook.entries_over(span),
                    Rules::PlCcg { .. } => OpenCell::default(),
                };
                for (split, lefts) in &starting[from] {
                    let Ok(at) = starting[*split].binary_search_by_key(&span.to, |(to, _)| *to)
                    else {
                        continue;
                    };
                    let rights = &starting[*split][at].1;
                    budget.spend(lefts.len() * rights.len())?;
                    for left in lefts.clone() {
                        for right in rights.clone() {
                            self.combine([left, right], span, search, &mut cell);
                        }
                    }
                    limits::CHART_SIZE.check(ways + cell.ways)?;
                }
                ways += cell.ways;
                if !cell.items.is_empty() {
                    starting[from].push((span.to, self.close(span, cell, search)));
                }
            }
        }
        Ok(())
    }

    fn combine(
        &self,
        operands: [usize; 2],
        span: Span,
        search: SearchSettings<'_>,
        cell: &mut OpenCell,
    ) {
        let [left, right] = operands.map(|at| &self.items[at]);
        let (changes, without, degrees) = match search.rules {
            Rules::PlCcg { changes, without, degrees } => (changes, without, degrees),
            Rules::Textbook(textbook) => {
                return self.combine_by_textbook(operands, textbook, span, cell);
            }
        };
        let inside = left.cost + right.cost;
        let (left_head, right_head) = (left.sign.head, right.sign.head);
        let joins_heads = left.sign.entry.uses == Use::Keeps && right.sign.entry.uses == Use::Keeps;
        let mut can_head = |head, dependent| {
            cell.is_within(inside + search.cost(dependent, head), head, span, search)
        };
        if joins_heads && !can_head(left_head, right_head) && !can_head(right_head, left_head) {
            return;
        }
        let mut found = Vec::new();
        let mut keep = |found: &mut Vec<Joining>, change: Option<&Entry>| {
            for Joining { sign, rule, slot, dependencies } in found.drain(..) {
                let cost = search
                    .arcs
                    .map_or(0.0, |arcs| dependencies.iter().map(|&arc| arcs.of(arc)).sum());
                if cell.admits(inside + cost, sign.head, span, search) {
                    let (operands, change) = (Operands::Two(operands), change.cloned());
                    let way = Backpointer { rule, slot, operands, change, dependencies, cost };
                    cell.add(sign, inside + cost, way);
                }
            }
        };
        for direction in Direction::BOTH {
            let (functor, operand) = direction.functor_first(&left.sign, &right.sign);
            functor.take(direction, operand, degrees, &mut found);
            keep(&mut found, None);
            if !functor.is_phrase()
                || inside + search.cost(functor.head, operand.head) > search.beam.bound
            {
                continue;
            }
            for modifier in changes.towards(functor.category(), operand.category(), degrees) {
                let is_left_out = without
                    .iter()
                    .any(|(atom, other)| *atom == functor.category() && other == modifier);
                if !is_left_out {
                    Sign::new(modifier.clone(), functor.head)
                        .take(direction, operand, degrees, &mut found);
                    keep(&mut found, Some(modifier));
                }
            }
        }
    }

    fn close(
        &mut self,
        span: Span,
        mut cell: OpenCell,
        search: SearchSettings<'_>,
    ) -> Range<usize> {
        cell.prune(span, search);
        let start = self.items.len();
        self.items.append(&mut cell.items);
        if let Rules::Textbook(textbook) = search.rules {
            self.add_unary_steps(start, span, textbook);
        }
        let range = start..self.items.len();
        self.cells.insert(span, range.clone());
        range
    }
}

impl<'a> SearchSettings<'a> {
    /// A search that drops nothing.
    pub fn exhaustive(rules: Rules<'a>, goal: Category) -> Self {
        Self { rules, goal, arcs: None, beam: Beam::WIDEST }
    }

    fn cost(&self, dependent: usize, head: usize) -> f32 {
        self.arcs.map_or(0.0, |arcs| arcs.unlabelled(dependent, head))
    }
}
