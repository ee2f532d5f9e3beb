//! What a chart with no parse has instead, and why it has none.

use std::iter::successors;

use itertools::{Itertools, iproduct};

use super::{chart::Chart, sign::Sign, utterance::Utterance};
use crate::{
    Span,
    analysis::AnyAnalysis,
    convert::scheme::category_glossary,
    grammar::{Category, Direction, Rule, RuleError, rules, textbook},
    limits,
    semantics::{Analysis, Dependency, Label},
    text::excerpt,
};

/// How many of a cell's items are looked at for a near miss.
const CLOSEST: usize = 12;
/// The distance of a miss on the wrong side. Other misses count the features that differ.
const FURTHER_THAN_ANY_FEATURES: usize = 10;

pub(crate) struct Failure {
    /// Why there is no parse, in English.
    pub reasons: Vec<String>,
    /// The fewest and best constituents that cover the words. A word with no entry has no analysis.
    pub fragments: Vec<(Span, Option<AnyAnalysis>)>,
    /// One for each word: those inside the fragments, and the fragments' heads under the widest's.
    pub dependencies: Vec<Dependency>,
}

impl Failure {
    /// The first few reasons, on one line.
    pub fn summary(&self) -> String {
        self.reasons[..self.reasons.len().min(3)].join("; ")
    }
}

/// `unpack` gives an item's best analysis, and the dependencies inside it.
pub(super) fn failure(
    chart: &Chart,
    utterance: &Utterance,
    unpack: impl Fn(usize) -> Option<(Analysis, Vec<Dependency>)>,
) -> Failure {
    let spans = cover(chart);
    let fragments = spans.iter().map(|&span| unpack(representative(chart, span)?));
    let fragments = fragments.collect_vec();

    let head = |span: Span| {
        representative(chart, span).map_or(span.from, |item| chart.items[item].sign.head)
    };
    let root = spans.iter().rev().max_by_key(|span| span.words().len()).map(|&span| head(span));
    let loose = spans.iter().map(|&span| match head(span) {
        dependent if Some(dependent) == root => {
            Dependency { dependent, head: None, label: Label::ROOT }
        }
        dependent => Dependency { dependent, head: root, label: Label::DEP },
    });
    let mut dependencies: Vec<_> =
        fragments.iter().flatten().flat_map(|(_, inside)| inside.clone()).chain(loose).collect();
    // A word that was waiting to be handed on has no head yet.
    let unattached = |dependent| Dependency { dependent, head: root, label: Label::DEP };
    dependencies.extend((0..chart.words).map(unattached));
    let dependencies =
        dependencies.into_iter().unique_by(|dependency| dependency.dependent).sorted().collect();

    let analyses = fragments.into_iter().map(|fragment| Some(AnyAnalysis::Ccg(fragment?.0)));
    let fragments = spans.iter().copied().zip(analyses).collect();
    Failure { reasons: reasons(chart, utterance, &spans), fragments, dependencies }
}

/// The item that stands for a cell: the best of those that lack least.
fn representative(chart: &Chart, span: Span) -> Option<usize> {
    chart.cell(span).min_by_key(|&item| chart.items[item].sign.entry.own_arguments())
}

/// The best way to cover the words up to some place.
#[derive(Default)]
struct Cover {
    cells: usize,
    cost: f32,
    /// Where its last cell starts.
    last_from: usize,
}

/// The fewest cells that cover the words, and of such covers the cheapest.
fn cover(chart: &Chart) -> Vec<Span> {
    let mut best = vec![Cover::default()];
    for to in 1..=chart.words {
        let ending_here = (to.saturating_sub(limits::PARSE_TOKENS.most())..to).filter_map(|from| {
            let cost = match representative(chart, Span::new(from, to)) {
                Some(item) => chart.items[item].cost,
                // A word with no entry is a fragment of its own.
                None if from + 1 == to => 0.0,
                None => return None,
            };
            let before = &best[from];
            Some(Cover { cells: before.cells + 1, cost: before.cost + cost, last_from: from })
        });
        best.extend(
            ending_here.min_by(|a, b| a.cells.cmp(&b.cells).then(a.cost.total_cmp(&b.cost))),
        );
    }
    let ends = successors(Some(chart.words), |&to| (to > 0).then(|| best[to].last_from));
    let mut spans = ends.tuple_windows().map(|(to, from)| Span::new(from, to)).collect_vec();
    spans.reverse();
    spans
}

fn reasons(chart: &Chart, utterance: &Utterance, spans: &[Span]) -> Vec<String> {
    let unknown = spans.iter().filter(|&&span| chart.goal.is_some() && chart.cell(span).is_empty());
    let mut reasons = unknown
        .map(|&span| format!("{} is not in the lexicon", quoted(utterance, span)))
        .unique()
        .collect_vec();
    reasons.extend(chart.halt.map(|halt| halt.to_string()));
    if !reasons.is_empty() {
        return reasons;
    }
    if let ([whole], Some(goal)) = (spans, chart.goal) {
        let found = representative(chart, *whole).map(|item| chart.items[item].sign.category());
        let Some(found) = found else { return Vec::new() };
        let gloss = category_glossary().category(found);
        return vec![format!("the words make {found}, and not {goal}: {gloss}")];
    }
    let neighbours = spans.iter().tuple_windows();
    let misses = neighbours.map(|(&left, &right)| nearest_miss(chart, utterance, left, right));
    misses.sorted_by_key(|(distance, _)| *distance).map(|(_, reason)| reason).collect()
}

fn quoted(utterance: &Utterance, span: Span) -> String {
    let words = utterance.tokens[span.words()].iter().map(|token| token.form).collect_vec();
    format!("“{}”", excerpt(&words, 4))
}

/// How near two neighbouring fragments come to joining, and why they do not.
fn nearest_miss(chart: &Chart, utterance: &Utterance, left: Span, right: Span) -> (usize, String) {
    let quote = |span| quoted(utterance, span);
    // A raised category would only repeat a miss, and less plainly.
    let is_plain = |&item: &usize| !matches!(chart.items[item].ways[0].rule, Rule::TypeRaising(_));
    let signs = |span| {
        let closest = chart.cell(span).filter(is_plain).take(CLOSEST);
        closest.map(move |item| (&chart.items[item].sign, span))
    };
    // The fault may lie inside a fragment's edge, so the shorter constituents there count too.
    let lefts = left.words().map(|from| Span::new(from, left.to));
    let rights = right.words().map(|last| Span::new(right.from, last + 1));
    let pairs =
        iproduct!(lefts, rights).flat_map(|(left, right)| iproduct!(signs(left), signs(right)));
    let misses = iproduct!(pairs, Direction::BOTH).filter_map(|((left, right), direction)| {
        let ((functor, taker), (operand, taken)) = direction.functor_first(left, right);
        let (distance, miss) = near_miss(functor, operand, direction)?;
        Some((distance, format!("{} does not take {}: {miss}", quote(taker), quote(taken))))
    });
    misses.min_by_key(|(distance, _)| *distance).unwrap_or_else(|| {
        let [left, right] = [left, right].map(|span| {
            let best =
                signs(span).next().map(|(sign, _)| sign.category().without_features().to_string());
            format!("{} ({})", quote(span), best.unwrap_or_default())
        });
        (usize::MAX, format!("neither {left} nor {right} can take the other"))
    })
}

/// How nearly a functor takes an operand, the nearest least, and what stands in the way.
fn near_miss(functor: &Sign, operand: &Sign, direction: Direction) -> Option<(usize, String)> {
    let found = operand.category();
    let slots = functor.category().slots().iter().enumerate();
    let alike =
        slots.filter(|(_, slot)| slot.category.without_features() == found.without_features());
    let mut all_slots = functor.category().spine().flat_map(Category::slots);
    let takes_it_later = all_slots.any(|slot| {
        slot.slash == direction.slash()
            && slot.category.without_features() == found.without_features()
    });
    let misses = alike.filter_map(|(at, _)| {
        match rules::apply(direction, functor.category(), at, found).err()? {
            RuleError::Mismatch { wanted, .. } if textbook::is_met_by(wanted, found) => None,
            RuleError::Mismatch { wanted, .. } => {
                let differences = category_glossary().differences(wanted, found);
                let detail =
                    differences.iter().map(|difference| format!("; {difference}")).join("");
                Some((differences.len(), format!("it wants {wanted} and finds {found}{detail}")))
            }
            _ if takes_it_later => None,
            _ => Some((
                FURTHER_THAN_ANY_FEATURES,
                format!("{} looks for its argument on the other side", functor.category()),
            )),
        }
    });
    misses.min_by_key(|(distance, _)| *distance)
}
