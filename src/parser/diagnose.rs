//! What a chart with no parse has instead, and why it has none.

use itertools::{Itertools, iproduct};

use super::{Failure, Utterance, chart::Chart, sign::Sign};
use crate::{
    Span,
    convert::Scheme,
    grammar::{Category, Direction, RuleError, rules, textbook},
    semantics::{Analysis, Dependency, Label},
    text::excerpt,
};

/// How many of a cell's items are looked at for a near miss.
const CLOSEST: usize = 12;
const FURTHER_THAN_ANY_FEATURES: usize = 10;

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
    let loose = |dependent| Dependency { dependent, head: root, label: Label::DEP };
    dependencies.extend((0..chart.words).map(loose));
    let dependencies = dependencies.into_iter().unique_by(|it| it.dependent).sorted().collect();

    let fragments = spans
        .iter()
        .zip(fragments)
        .map(|(&span, it)| (span, it.map(|(analysis, _)| analysis)))
        .collect();
    Failure { reasons: reasons(chart, utterance, &spans), fragments, dependencies }
}

/// The item that stands for a cell: the best of those that lack least.
fn representative(chart: &Chart, span: Span) -> Option<usize> {
    chart.cell(span).min_by_key(|&item| chart.items[item].sign.entry.own_arguments())
}

/// The fewest cells that cover the words, and of such covers the cheapest.
fn cover(chart: &Chart) -> Vec<Span> {
    let mut best: Vec<(usize, f32, usize)> = vec![(0, 0.0, 0)];
    for to in 1..=chart.words {
        let ending_here =
            (to.saturating_sub(crate::limits::PARSE_TOKENS.most())..to).filter_map(|from| {
                let cost =
                    representative(chart, Span::new(from, to)).map(|item| chart.items[item].cost);
                Some((
                    best[from].0 + 1,
                    best[from].1 + cost.or((from + 1 == to).then_some(0.0))?,
                    from,
                ))
            });
        best.extend(ending_here.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))));
    }
    let ends = std::iter::successors(Some(chart.words), |&to| (to > 0).then(|| best[to].2));
    let mut spans = ends.tuple_windows().map(|(to, from)| Span::new(from, to)).collect_vec();
    spans.reverse();
    spans
}

fn reasons(chart: &Chart, utterance: &Utterance, spans: &[Span]) -> Vec<String> {
    let quoted = |span: Span| {
        let words = utterance.tokens[span.words()].iter().map(|token| token.form).collect_vec();
        format!("“{}”", excerpt(&words, 4))
    };
    let unknown = spans.iter().filter(|&&span| chart.goal.is_some() && chart.cell(span).is_empty());
    let mut reasons = unknown
        .map(|&span| format!("{} is not in the lexicon", quoted(span)))
        .unique()
        .collect_vec();
    reasons.extend(chart.halt.map(|halt| halt.to_string()));
    if !reasons.is_empty() {
        return reasons;
    }
    if let ([whole], Some(goal)) = (spans, chart.goal) {
        let found = representative(chart, *whole).map(|item| chart.items[item].sign.category());
        return Vec::from_iter(found.map(|it| {
            format!(
                "the words make {it}, and not {goal}: {}",
                Scheme::default().glossary().category(it)
            )
        }));
    }
    let signs = |span| chart.cell(span).take(CLOSEST).map(|item| &chart.items[item].sign);
    let of_pair = |(left, right): (&Span, &Span)| {
        // The fault may lie inside a fragment's edge, so the shorter constituents there count too.
        let lefts = left.words().map(|from| Span::new(from, left.to));
        let pairs = iproduct!(lefts, right.words().map(|last| Span::new(right.from, last + 1)));
        let signs_of = |(a, b): (Span, Span)| {
            iproduct!(signs(a), signs(b)).map(move |(x, y)| ((x, a), (y, b)))
        };
        let misses = iproduct!(pairs.flat_map(signs_of), Direction::BOTH).filter_map(
            |((a, b), direction)| {
                let ((functor, taker), (operand, taken)) = direction.functor_first(a, b);
                let (distance, miss) = near_miss(functor, operand, direction)?;
                Some((
                    distance,
                    format!("{} does not take {}: {miss}", quoted(taker), quoted(taken)),
                ))
            },
        );
        misses.min_by_key(|(distance, _)| *distance).unwrap_or_else(|| {
            let [a, b] = [left, right].map(|&span| {
                signs(span)
                    .take(1)
                    .map(|it| format!("{:#}", it.category().without_features()))
                    .join("")
            });
            (
                usize::MAX,
                format!(
                    "neither {} ({a}) nor {} ({b}) can take the other",
                    quoted(*left),
                    quoted(*right)
                ),
            )
        })
    };
    let closest_first =
        spans.iter().tuple_windows().map(of_pair).sorted_by_key(|(distance, _)| *distance);
    closest_first.map(|(_, reason)| reason).collect()
}

/// How nearly a functor takes an operand, the nearest least, and what stands in the way.
fn near_miss(functor: &Sign, operand: &Sign, direction: Direction) -> Option<(usize, String)> {
    let found = operand.category();
    let slots = functor.category().slots().iter().enumerate();
    let alike =
        slots.filter(|(_, slot)| slot.category.without_features() == found.without_features());
    let mut all_slots = functor.category().spine().flat_map(Category::slots);
    let takes_it_later = all_slots.any(|it| {
        it.slash == direction.slash() && it.category.without_features() == found.without_features()
    });
    let misses = alike.filter_map(|(at, _)| {
        match rules::apply(direction, functor.category(), at, found).err()? {
            RuleError::Mismatch { wanted, .. } if textbook::is_met_by(wanted, found) => None,
            RuleError::Mismatch { wanted, .. } => {
                let differences = Scheme::default().glossary().differences(wanted, found);
                let detail = differences.iter().map(|it| format!("; {it}")).join("");
                Some((differences.len(), format!("it wants {wanted} and finds {found}{detail}")))
            }
            _ if takes_it_later => None,
            _ => Some((
                FURTHER_THAN_ANY_FEATURES,
                format!("{:#} looks for its argument on the other side", functor.category()),
            )),
        }
    });
    misses.min_by_key(|(distance, _)| *distance)
}
