//! Runs a query on one sentence. Only a pattern whose names matter is matched node by node.

use super::{
    binding::{NameBinding, PreparedPattern, StepCount, ways},
    candidate::Candidate,
    graph::Layer,
    logic::Logic,
    pattern::{Name, Pattern},
    run::Run,
};
use crate::{Span, limits::Limit};

/// The words of the nodes that match, if the condition holds. A negation holds with none.
pub(super) fn spans(
    condition: &Logic<(Layer, Pattern)>,
    candidate: &Candidate<'_>,
    referenced: &[Name],
    budget: &StepCount,
) -> Result<Option<Vec<Span>>, Limit> {
    let of = |part| spans(part, candidate, referenced, budget);
    Ok(match condition {
        Logic::Is((layer, pattern)) => {
            let run = Run::new(candidate, *layer);
            let matching = if !referenced.is_empty() && pattern.uses(referenced) {
                PreparedPattern::new(&run, budget, pattern, referenced).matching()?
            } else {
                run.matching(pattern)
            };
            let spans: Vec<_> = matching.into_iter().map(|node| run.vertices[node].span).collect();
            (!spans.is_empty()).then_some(spans)
        }
        Logic::Not(inner) => of(inner)?.is_none().then(Vec::new),
        Logic::Optional(inner) => Some(of(inner)?.unwrap_or_default()),
        Logic::All(parts) => {
            let mut all = Vec::new();
            for part in parts {
                let Some(found) = of(part)? else { return Ok(None) };
                all.extend(found);
            }
            Some(all)
        }
        Logic::Any(parts) => {
            let found: Vec<_> = parts.iter().map(of).collect::<Result<_, _>>()?;
            found.into_iter().flatten().reduce(|a, b| [a, b].concat())
        }
    })
}

/// The words of the named nodes, once for each way in which the condition holds.
pub(super) fn named_spans(
    condition: &Logic<(Layer, Pattern)>,
    candidate: &Candidate<'_>,
    names: &[Name],
    budget: &StepCount,
) -> Result<Vec<NameBinding<Span>>, Limit> {
    let in_words = |(layer, pattern): &(Layer, Pattern)| -> Result<Vec<NameBinding<Span>>, Limit> {
        let run = Run::new(candidate, *layer);
        let bindings = PreparedPattern::new(&run, budget, pattern, names).bindings()?;
        let words = |(name, node): (Name, usize)| (name, run.vertices[node].span);
        Ok(bindings.into_iter().map(|binding| binding.into_iter().map(words).collect()).collect())
    };
    // No pattern refers to another's names, so each is matched once and the results are combined.
    ways(&condition.map(&in_words), &NameBinding::new(), budget, &|found, earlier| {
        Ok(found.clone()?.into_iter().map(|binding| [earlier.clone(), binding].concat()).collect())
    })
}
