//! CKY with a beam over GCG's rules, for the cheapest derivation alone.

use std::ops::Range;

use super::{
    Unary,
    classes::{ArcClass, Gaps, Supertag, any_conjunction},
};
use crate::{
    Span, Symbol,
    gcg::{Analysis, Builder, Category, Family, Operator, Primitive},
    grammar::NodeId,
    limits,
    parser::{
        chart::Beam,
        costs::{ArcCosts, OutsideCosts},
    },
    work::{Budget, Halt, Work},
};

/// What the models say of a sentence. A cost is a log-probability, counted down from the best.
pub(super) struct SentenceScores<'a> {
    pub supertags: Vec<Vec<(Supertag, f32)>>,
    pub arcs: ArcCosts<'a>,
    /// For each word and each of its candidate arcs, the attachments with their costs.
    pub attachments: Vec<Vec<Vec<(ArcClass, f32)>>>,
}

/// How many unary rules may follow each other.
const UNARY_ROUNDS: usize = 3;

#[derive(Clone, Copy)]
struct GcgItem {
    head: usize,
    category: Category,
    /// The gaps that its head word has yet to open.
    owed: Gaps,

    cost: f32,
    made: Made,
}

#[derive(Clone, Copy)]
enum Made {
    Word,
    Unary(Family, usize),
    Binary(Family, [usize; 2]),
}

pub(super) struct GcgChart<'a> {
    scores: &'a SentenceScores<'a>,
    unary: &'a Unary,
    beam: Beam,
    conjunction: Category,
    items: Vec<GcgItem>,
    /// For each word, the cells that start at it and have items, each with its end.
    starting: Vec<Vec<(usize, Range<usize>)>>,
    pub halt: Option<Halt>,
}

impl<'a> GcgChart<'a> {
    pub fn fill(scores: &'a SentenceScores<'a>, unary: &'a Unary, beam: Beam, work: &Work) -> Self {
        let words = scores.supertags.len();
        let mut chart = Self {
            scores,
            unary,
            beam,
            conjunction: any_conjunction(),
            items: Vec::new(),
            starting: vec![Vec::new(); words],
            halt: None,
        };
        for (head, supertags) in scores.supertags.iter().enumerate() {
            let made = Made::Word;
            let item =
                |&(Supertag(category, owed), cost)| GcgItem { head, category, owed, cost, made };
            chart.close(Span::word(head), supertags.iter().map(item).collect());
        }
        chart.halt = chart.combine_all(work).err();
        chart
    }

    /// Each item is tried as a dependent of the heads that the models give it, so an item counts as one pair.
    fn combine_all(&mut self, work: &Work) -> Result<(), Halt> {
        let (words, mut budget) = (self.starting.len(), Budget::new(limits::CHART_PAIRS, work));
        for length in 2..=words {
            for from in 0..=words - length {
                let span = Span::new(from, from + length);
                let mut found = Vec::new();
                let mut outside = OutsideCosts::default();
                for (split, lefts) in &self.starting[from] {
                    let halves = [Span::new(from, *split), Span::new(*split, span.to)];
                    let cells = [lefts.clone(), self.cell(halves[1])];
                    if !cells[1].is_empty() {
                        budget.spend(cells[0].len() + cells[1].len())?;
                        self.attach(&cells, halves, 0, &mut outside, &mut found);
                        self.attach(&cells, halves, 1, &mut outside, &mut found);
                    }
                }
                self.close(span, found);
            }
        }
        Ok(())
    }

    fn cell(&self, span: Span) -> Range<usize> {
        let cells = &self.starting[span.from];
        cells.binary_search_by_key(&span.to, |(to, _)| *to).map_or(0..0, |at| cells[at].1.clone())
    }

    /// Attaches the items of one cell to those of its neighbour, which is on this `side`. `halves` are the cells' spans.
    fn attach(
        &self,
        cells: &[Range<usize>; 2],
        halves: [Span; 2],
        side: usize,
        outside: &mut OutsideCosts,
        found: &mut Vec<GcgItem>,
    ) {
        let (span, words) = (Span::new(halves[0].from, halves[1].to), halves[side].words());
        for at in cells[1 - side].clone().filter(|&at| self.items[at].owed.is_empty()) {
            let dependent = &self.items[at];
            let fitting = [None, Some(dependent.category), Some(dependent.category.split().0)];
            let arcs = self.scores.arcs.arcs[dependent.head]
                .iter()
                .zip(&self.scores.attachments[dependent.head]);
            for (arc, attachments) in arcs.filter(|(arc, _)| words.contains(&arc.head)) {
                let room = self.beam.bound - outside.of(arc.head, span, &self.scores.arcs);
                let most = room - dependent.cost - arc.cost;
                let is_fitting = |(ArcClass(family, wanted), _): &&_| {
                    Family::head(*family) == side && fitting.contains(wanted)
                };
                for &(attachment, cost) in
                    attachments.iter().take_while(|(_, cost)| *cost <= most).filter(is_fitting)
                {
                    let heads = cells[side].clone().filter(|&head| {
                        self.items[head].head == arc.head && self.items[head].cost + cost <= most
                    });
                    let attached = |head| self.attached(head, at, attachment, arc.cost + cost);
                    found.extend(heads.filter_map(attached));
                }
            }
        }
    }

    fn attached(
        &self,
        head_at: usize,
        at: usize,
        attachment: ArcClass,
        cost: f32,
    ) -> Option<GcgItem> {
        let (head, dependent, family) = (&self.items[head_at], &self.items[at], attachment.0);
        let cost = head.cost + dependent.cost + cost;
        let operands = if family.head() == 0 { [head_at, at] } else { [at, head_at] };
        let (category, hands_up) = self.joined(family, operands)?;
        let is_that =
            ArcClass::of(family, dependent.category, hands_up[1 - family.head()]) == attachment;
        is_that.then_some(GcgItem { category, cost, made: Made::Binary(family, operands), ..*head })
    }

    fn joined(&self, family: Family, operands: [usize; 2]) -> Option<(Category, [bool; 2])> {
        let [left, right] = operands.map(|item| self.items[item].category);
        let is_coordinating = |category: Category| {
            let operator = category.last().map(|(_, (operator, _))| operator);
            matches!(operator, Some(Operator::ConjunctBefore | Operator::ConjunctAfter))
        };
        if is_coordinating([left, right][1 - family.head()]) {
            return None;
        } else if family == Family::LastConjunct {
            return (left == self.conjunction)
                .then(|| (right.with(Operator::ConjunctBefore, right), [false; 2]));
        }
        let (rule, category) = family.join(left, right)?;
        let takes_a_gap_into_a_conjunction =
            is_coordinating(category.split().0) && category.split().1.is_some();
        (!takes_a_gap_into_a_conjunction).then_some((category, rule.hands_up))
    }

    /// Keeps the best of a cell's items, and what unary rules make of those.
    fn close(&mut self, span: Span, mut found: Vec<GcgItem>) {
        if found.is_empty() {
            return;
        }
        let start = self.items.len();
        let mut outside = OutsideCosts::default();
        let mut ceiling = self.beam.bound;
        for _ in 0..=UNARY_ROUNDS {
            let merit =
                |item: GcgItem| (item.cost + outside.of(item.head, span, &self.scores.arcs), item);
            let mut ranked: Vec<_> = found.drain(..).map(merit).collect();
            ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
            ceiling =
                ranked.first().map_or(ceiling, |(best, _)| ceiling.min(best + self.beam.margin));
            let round = self.items.len();
            for (_, item) in ranked.into_iter().take_while(|(merit, _)| *merit <= ceiling) {
                let is_as_good = |other: &GcgItem| {
                    (other.head, other.category, other.owed)
                        == (item.head, item.category, item.owed)
                        && other.cost <= item.cost
                };
                if self.items.len() - round < self.beam.width
                    && !self.items[start..].iter().any(is_as_good)
                {
                    self.items.push(item);
                }
            }
            for (at, item) in self.items.iter().enumerate().skip(round) {
                self.unary.apply(item.category, item.owed, &mut |family, category, cost| {
                    found.push(GcgItem {
                        category,
                        owed: item.owed.without(family),
                        cost: item.cost + cost,
                        made: Made::Unary(family, at),
                        ..*item
                    });
                });
            }
            if found.is_empty() {
                break;
            }
        }
        if start < self.items.len() {
            self.starting[span.from].push((span.to, start..self.items.len()));
        }
    }
}

/// Unpacking.
impl GcgChart<'_> {
    /// The cheapest derivation of an utterance.
    pub fn best(&self, forms: Vec<Symbol>) -> Option<Analysis> {
        let utterance = Category::from(Primitive::S);
        let cost = |&at: &usize| {
            self.items[at].cost
                + self.scores.arcs.unlabelled(self.items[at].head, self.items[at].head)
        };
        let whole = self
            .cell(Span::new(0, forms.len()))
            .filter(|&at| self.items[at].category == utterance && self.items[at].owed.is_empty());
        let best = whole.min_by(|a, b| cost(a).total_cmp(&cost(b)))?;
        let mut builder = Builder::default();
        self.replay(best, None, &mut builder);
        Some(builder.finish(forms))
    }

    /// The longest constituents from left to right, under a node that no rule makes.
    pub fn fragments(&self, forms: Vec<Symbol>) -> Analysis {
        let mut builder = Builder::default();
        let (mut fragments, mut from) = (Vec::new(), 0);
        while from < forms.len() {
            let longest = self.starting[from].last();
            fragments.push(match longest {
                Some((_, items)) => self.replay(items.start, None, &mut builder),
                None => builder.word(Primitive::Unknown.into()),
            });
            from = longest.map_or(from + 1, |(to, _)| *to);
        }
        builder.stuck_over(Primitive::S.into(), &fragments);
        builder.finish(forms)
    }

    /// If the item is the placeholder for any conjunction, `conjunction` is its real category.
    fn replay(&self, at: usize, conjunction: Option<Category>, builder: &mut Builder) -> NodeId {
        let GcgItem { category, made, .. } = self.items[at];
        let category =
            if category == self.conjunction { conjunction.unwrap_or(category) } else { category };
        match made {
            Made::Word => builder.word(category),
            Made::Unary(family, child) => {
                let child = self.replay(child, None, builder);
                builder.step(family, category, &[child])
            }
            Made::Binary(family, children) => {
                let conjunct = self.items[children[1]].category;
                let conjunction = if family == Family::LastConjunct {
                    category.with(Operator::ConjunctAfter, conjunct)
                } else {
                    category
                };
                let children = children.map(|child| self.replay(child, Some(conjunction), builder));
                builder.step(family, category, &children)
            }
        }
    }
}
