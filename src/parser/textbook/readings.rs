//! Groups a chart's derivations by what they mean.
//!
//! Each item keeps one normal form for each of its meanings, with a count of the derivations that
//! give it and the first few of those. So spurious ambiguity is counted, and never enumerated.

use std::{collections::HashMap, rc::Rc};

use itertools::iproduct;

use crate::{
    Limit,
    grammar::{Builder, Rule, RuleError, textbook::has_variable},
    limits,
    parser::{
        chart::{Chart, Operands, Way},
        utterance::Utterance,
    },
    semantics::{Analysis, Term, Word, combinators},
};

/// One meaning of a sentence.
pub(crate) struct Reading {
    pub meaning: Term,
    pub derivations: u64,
    /// How many of them are among the parse's analyses.
    pub shown: usize,
}

/// One derivation of an item.
struct Choice {
    item: usize,
    way: usize,
    operands: Vec<Rc<Choice>>,
    /// How many rules it uses other than application: a plain derivation makes the best example.
    detours: usize,
}

/// One meaning of an item, how many derivations give it, and the plainest few of them.
struct Meaning {
    term: Term,
    count: u64,
    examples: Vec<Rc<Choice>>,
}

pub(in crate::parser) struct Grouper<'a> {
    chart: &'a Chart,
    utterance: &'a Utterance,
    terms: &'a [Vec<Term>],
    examples: usize,
    known: HashMap<usize, Rc<Vec<Meaning>>>,
    pairs: usize,
}

impl<'a> Grouper<'a> {
    /// `terms` are each word's, and `examples` is how many derivations of a meaning to keep.
    pub fn new(
        chart: &'a Chart,
        utterance: &'a Utterance,
        terms: &'a [Vec<Term>],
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
            for Meaning { term, count, examples } in self.meanings(item)?.iter() {
                self.add(&mut all, term, *count, examples.iter().cloned())?;
            }
        }
        all.sort_by_key(|meaning| meaning.examples[0].detours);
        let reading = |Meaning { term, count, examples }: Meaning| {
            let analyses: Vec<_> =
                examples.iter().filter_map(|choice| self.analysis(choice).ok()).collect();
            (
                Reading {
                    meaning: term.with_fresh_names(),
                    derivations: count,
                    shown: analyses.len(),
                },
                analyses,
            )
        };
        Ok(all.into_iter().map(reading).collect())
    }

    fn meanings(&mut self, item: usize) -> Result<Rc<Vec<Meaning>>, Limit> {
        if let Some(known) = self.known.get(&item) {
            return Ok(known.clone());
        }
        let chart = self.chart;
        let mut found = Vec::new();
        let category = |item: usize| chart.items[item].sign.category();
        for (way, &Way { rule, slot, operands, .. }) in chart.items[item].ways.iter().enumerate() {
            let choice = |operands: Vec<Rc<Choice>>| {
                let below: usize = operands.iter().map(|operand| operand.detours).sum();
                let detours = match rule {
                    Rule::Lexical | Rule::Application(_) => below,
                    _ => below + 1,
                };
                Rc::new(Choice { item, way, operands, detours })
            };
            match operands {
                Operands::None => self.add(
                    &mut found,
                    &self.terms[chart.items[item].sign.head][slot],
                    1,
                    [choice(Vec::new())],
                )?,
                Operands::One(only) => {
                    for inner in self.meanings(only)?.iter() {
                        let term = combinators::unary(
                            rule,
                            (inner.term.clone(), category(only)),
                            category(item),
                        );
                        self.add(
                            &mut found,
                            &term,
                            inner.count,
                            inner.examples.iter().map(|example| choice(vec![example.clone()])),
                        )?;
                    }
                }
                Operands::Two([left, right]) => {
                    let (lefts, rights) = (self.meanings(left)?, self.meanings(right)?);
                    let (_, taken) = rule.direction().functor_first(left, right);
                    let is_raised = matches!(chart.items[taken].ways[0].operands, Operands::One(_));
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
                        self.add(
                            &mut found,
                            &term,
                            a.count.saturating_mul(b.count),
                            examples.take(self.examples),
                        )?;
                    }
                }
            }
        }
        Ok(self.known.entry(item).or_insert(found.into()).clone())
    }

    fn add(
        &mut self,
        found: &mut Vec<Meaning>,
        term: &Term,
        count: u64,
        examples: impl IntoIterator<Item = Rc<Choice>>,
    ) -> Result<(), Limit> {
        self.pairs += 1;
        limits::CHART_SIZE.check(self.pairs)?;
        let term = term.normalize_within_limits()?;
        let at = found.iter().position(|known| known.term.is_alike(&term)).unwrap_or_else(|| {
            found.push(Meaning { term, count: 0, examples: Vec::new() });
            found.len() - 1
        });
        let meaning = &mut found[at];
        meaning.count = meaning.count.saturating_add(count);
        meaning.examples.extend(examples);
        meaning.examples.sort_by_key(|choice| choice.detours);
        meaning.examples.truncate(self.examples);
        limits::READINGS.check(found.len())
    }

    fn analysis(&self, choice: &Choice) -> Result<Analysis, RuleError> {
        let mut builder = Builder::default();
        let mut words = Vec::new();
        self.replay(choice, &mut builder, &mut words)?;
        Ok(Analysis::textbook(builder.finish()?, words))
    }

    fn replay(
        &self,
        choice: &Choice,
        builder: &mut Builder,
        words: &mut Vec<(Word, Term)>,
    ) -> Result<(), RuleError> {
        choice.operands.iter().try_for_each(|operand| self.replay(operand, builder, words))?;
        let item = &self.chart.items[choice.item];
        let way = &item.ways[choice.way];
        if !matches!(way.operands, Operands::None) {
            return builder.record(way.rule, way.slot, item.sign.category()).map(drop);
        }
        builder.word(item.sign.category());
        let index = item.sign.head;
        words.push((
            Word { index, form: self.utterance.tokens[index].form },
            self.terms[index][way.slot].clone(),
        ));
        Ok(())
    }
}

/// Whether a word of any category, such as `var\var/var`, just puts its arguments under a constant.
/// It makes no sense of a raised one: `both(λP.P(john), λP.P(mary))` cannot take a verb.
fn only_wraps((term, category): &combinators::Operand) -> bool {
    has_variable(*category) && term.is_a_constant_after(category.arity())
}
