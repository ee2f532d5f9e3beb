//! Groups a chart's derivations by what they mean.
//!
//! Each item keeps one normal form for each of its meanings, with a count of the derivations that
//! give it and the first few of those. So spurious ambiguity is counted, and never enumerated.
//!
//! With type-raising and composition, *Marcel likes Anna* has five derivations. All reduce to `like(marcel, anna)`, so
//! they are one reading with a count of 5, and the one that uses only application is its first example.

use std::{collections::HashMap, rc::Rc};

use itertools::iproduct;

use super::joined;
use crate::{
    Limit,
    grammar::{Builder, NodeId, Rule, RuleError},
    limits,
    parser::{
        chart::{Backpointer, Chart, Operands},
        utterance::Utterance,
    },
    semantics::{Analysis, Term, Word, combinators},
};

/// The terms that a chart's ways refer to.
pub(in crate::parser) struct Terms {
    /// For each word, the entries that start at it: the length of each in words, and its term.
    pub words: Vec<Vec<(usize, Term)>>,
    /// For each unary rule. One that has none keeps the meaning.
    pub unary: Vec<Option<Term>>,
}

/// One meaning of a sentence.
pub(crate) struct Reading {
    pub meaning: Term,
    pub derivations: u64,
    /// How many of them are among the parse's analyses.
    pub shown: usize,
}

/// One derivation of an item.
struct ItemDerivation {
    item: usize,
    way: usize,
    operands: Vec<Rc<ItemDerivation>>,
    /// How many rules it uses other than application: a plain derivation makes the best example.
    detours: usize,
}

/// One meaning of an item, how many derivations give it, and the plainest few of them.
struct ItemReading {
    term: Term,
    count: u64,
    examples: Vec<Rc<ItemDerivation>>,
}

pub(in crate::parser) struct Grouper<'a> {
    chart: &'a Chart,
    utterance: &'a Utterance,
    terms: &'a Terms,
    examples: usize,
    known: HashMap<usize, Rc<Vec<ItemReading>>>,
    pairs: usize,
}

impl<'a> Grouper<'a> {
    /// `examples` is how many derivations of a meaning to keep.
    pub fn new(
        chart: &'a Chart,
        utterance: &'a Utterance,
        terms: &'a Terms,
        examples: usize,
    ) -> Self {
        Self { chart, utterance, terms, examples, known: HashMap::new(), pairs: 0 }
    }

    /// The readings of these items, and each one's example derivations.
    pub fn readings(
        &mut self,
        items: impl IntoIterator<Item = usize>,
    ) -> Result<Vec<(Reading, Vec<Analysis>)>, Limit> {
        let mut all = Vec::new();
        for item in items {
            for ItemReading { term, count, examples } in self.meanings(item)?.iter() {
                self.add(&mut all, term, *count, examples.iter().cloned())?;
            }
        }
        all.sort_by_key(|meaning| meaning.examples[0].detours);
        let reading = |ItemReading { term, count, examples }: ItemReading| {
            let analyses: Vec<_> =
                examples.iter().filter_map(|choice| self.analysis(choice).ok()).collect();
            let meaning = term.with_fresh_names();
            (Reading { meaning, derivations: count, shown: analyses.len() }, analyses)
        };
        Ok(all.into_iter().map(reading).collect())
    }

    fn meanings(&mut self, item: usize) -> Result<Rc<Vec<ItemReading>>, Limit> {
        if let Some(known) = self.known.get(&item) {
            return Ok(known.clone());
        }
        let chart = self.chart;
        let mut found = Vec::new();
        let category = |item: usize| chart.items[item].sign.category();
        for (way, &Backpointer { rule, slot, operands, .. }) in
            chart.items[item].ways.iter().enumerate()
        {
            let choice = |operands: Vec<Rc<ItemDerivation>>| {
                let below: usize = operands.iter().map(|operand| operand.detours).sum();
                let detours = match rule {
                    Rule::Lexical | Rule::Application(_) | Rule::Unary => below,
                    _ => below + 1,
                };
                Rc::new(ItemDerivation { item, way, operands, detours })
            };
            match operands {
                Operands::None => {
                    let (_, term) = &self.terms.words[chart.items[item].sign.head][slot];
                    self.add(&mut found, term, 1, [choice(Vec::new())])?;
                }
                Operands::One(only) => {
                    for inner in self.meanings(only)?.iter() {
                        let operand = inner.term.clone();
                        let term = match rule {
                            Rule::Unary => self.unary_term(slot).apply(0, operand),
                            _ => {
                                combinators::unary(rule, (operand, category(only)), category(item))
                            }
                        };
                        let examples =
                            inner.examples.iter().map(|example| choice(vec![example.clone()]));
                        self.add(&mut found, &term, inner.count, examples)?;
                    }
                }
                Operands::Two([left, right]) => {
                    let (lefts, rights) = (self.meanings(left)?, self.meanings(right)?);
                    let (_, taken) = rule.direction().functor_first(left, right);
                    let is_raised = matches!(chart.items[taken].ways[0].rule, Rule::TypeRaising(_));
                    for (a, b) in iproduct!(lefts.iter(), rights.iter()) {
                        let (functor, operand) = rule.direction().functor_first(
                            (a.term.clone(), category(left)),
                            (b.term.clone(), category(right)),
                        );
                        if is_raised && only_wraps(&functor) {
                            continue;
                        }
                        let examples = iproduct!(&a.examples, &b.examples)
                            .map(|(a, b)| choice(vec![a.clone(), b.clone()]));
                        let term = combinators::binary(rule, slot, functor, operand);
                        let count = a.count.saturating_mul(b.count);
                        self.add(&mut found, &term, count, examples.take(self.examples))?;
                    }
                }
            }
        }
        Ok(self.known.entry(item).or_insert(found.into()).clone())
    }

    fn add(
        &mut self,
        found: &mut Vec<ItemReading>,
        term: &Term,
        count: u64,
        examples: impl IntoIterator<Item = Rc<ItemDerivation>>,
    ) -> Result<(), Limit> {
        self.pairs += 1;
        limits::CHART_SIZE.check(self.pairs)?;
        let term = term.normalize_within_limits()?;
        let at = found.iter().position(|known| known.term.is_alike(&term)).unwrap_or_else(|| {
            found.push(ItemReading { term, count: 0, examples: Vec::new() });
            found.len() - 1
        });
        let meaning = &mut found[at];
        meaning.count = meaning.count.saturating_add(count);
        meaning.examples.extend(examples);
        meaning.examples.sort_by_key(|choice| choice.detours);
        meaning.examples.truncate(self.examples);
        limits::READINGS.check(found.len())
    }

    fn unary_term(&self, rule: usize) -> Term {
        self.terms.unary[rule].clone().unwrap_or_else(combinators::identity)
    }

    fn analysis(&self, choice: &ItemDerivation) -> Result<Analysis, RuleError> {
        let mut replay = TextbookUnpacking::default();
        self.replay(choice, &mut replay)?;
        Ok(Analysis::textbook(replay.builder.finish()?, replay.words)
            .with_unary_terms(replay.unary))
    }

    fn replay(
        &self,
        choice: &ItemDerivation,
        replay: &mut TextbookUnpacking,
    ) -> Result<(), RuleError> {
        choice.operands.iter().try_for_each(|operand| self.replay(operand, replay))?;
        let item = &self.chart.items[choice.item];
        let (way, category, first) = (&item.ways[choice.way], item.sign.category(), item.sign.head);
        match way.rule {
            Rule::Lexical => {
                replay.builder.word(category);
                let (length, term) = self.terms.words[first][way.slot].clone();
                let form = joined(&self.utterance.tokens[first..first + length]).form;
                replay.words.push((Word { index: replay.words.len(), form }, term));
            }
            Rule::Unary => replay
                .unary
                .push((replay.builder.record(way.rule, 0, category)?, self.unary_term(way.slot))),
            _ => drop(replay.builder.record(way.rule, way.slot, category)?),
        }
        Ok(())
    }
}

/// An analysis in the making. An entry of several words is one word of it.
#[derive(Default)]
struct TextbookUnpacking {
    builder: Builder,
    words: Vec<(Word, Term)>,
    unary: Vec<(NodeId, Term)>,
}

/// Whether a word of any category, such as `var\var/var`, just puts its arguments under a constant.
/// It makes no sense of a raised one: `both(λP.P(john), λP.P(mary))` cannot take a verb.
fn only_wraps((term, category): &combinators::Operand) -> bool {
    category.has_var() && term.is_a_constant_after(category.arity())
}
