//! Finds what is odd in a sentence's source tree, and in what the converter made of it.

use std::cmp::Reverse;

use itertools::Itertools;

use super::Document;
use crate::{
    analysis::AnyAnalysis,
    convert::Scheme,
    document::Origin,
    grammar::{Claim, Derivation, Node, Rule, verify},
    problem::{Problem, ProblemKind},
    semantics::{Analysis, ContentTree, Dependency, Term, Theory, Type},
};

pub(crate) const ONLY_FRAGMENTS: &str = "no rule joins the fragments that were found";

/// Every problem that one sentence shows by itself, in the order of its words.
pub(crate) fn of(document: &Document) -> Vec<Problem> {
    given_meaning(document, None)
}

/// A sentence's term, and the dependencies that its content tree gives.
pub(crate) type KnownMeaning<'a> = (&'a Term, &'a [Dependency]);

/// A document's problems. A caller that has reduced its term passes the `meaning`, which saves a second reduction.
pub(crate) fn given_meaning(
    document: &Document,
    meaning: Option<KnownMeaning<'_>>,
) -> Vec<Problem> {
    let tree = document.tree();
    let scheme = Scheme::of(tree);
    let whole = tree[tree.root()].span();
    let mut problems = Vec::new();
    match &document.origin {
        Origin::Converted(_) => (scheme.find_tree_problems)(tree, &mut problems),
        Origin::Reannotated(reannotation) => problems.clone_from(&reannotation.problems),
        Origin::Parsed if !document.analysis.is_complete() => {
            let message = ONLY_FRAGMENTS.to_owned();
            problems.push(Problem { kind: ProblemKind::NoParse, span: whole, message });
        }
        Origin::Imported | Origin::Parsed | Origin::Built => {}
    }
    match &document.analysis {
        AnyAnalysis::Ccg(analysis) if analysis.theory() == Theory::Textbook => {
            problems.extend(unknown_rules(analysis.derivation()));
        }
        AnyAnalysis::Ccg(analysis) => {
            if let Some(message) = invalidity(analysis, meaning, &document.heads) {
                problems.push(Problem { kind: ProblemKind::Invalid, span: whole, message });
            }
            (scheme.find_category_problems)(tree, analysis, &document.links, &mut problems);
        }
        AnyAnalysis::Gcg(analysis) => {
            if analysis.is_complete()
                && let Err(node) = analysis.verify()
            {
                let (category, span) = (analysis[node].category, analysis[node].span);
                let message =
                    format!("the derivation does not verify: no rule makes this {category}");
                problems.push(Problem { kind: ProblemKind::Invalid, span, message });
            }
        }
    }
    sort(&mut problems);
    problems
}

/// All that can be odd in a derivation of textbook CCG is a step that no rule explains.
fn unknown_rules(derivation: &Derivation) -> Vec<Problem> {
    let unknown =
        derivation.ids().map(|id| &derivation[id]).filter(|node| node.rule() == Rule::Unknown);
    let problem = |node: &Node| {
        let categories = node.children().iter().map(|&child| derivation[child].category());
        let operands = categories.map(|category| format!("{category:#}")).join(" and ");
        let message = format!("no rule gives {:#} from {operands}", node.category());
        Problem { kind: ProblemKind::Invalid, span: node.span(), message }
    };
    unknown.map(problem).collect()
}

pub(crate) fn sort(problems: &mut [Problem]) {
    problems.sort_by_key(|problem| (problem.span.from, Reverse(problem.span.to), problem.kind));
}

/// How far a sentence is from plain: its problems, weighed by their severity.
pub(crate) fn oddness(problems: &[Problem]) -> usize {
    problems.iter().map(|problem| problem.kind.severity().weight()).sum()
}

/// The first of the conversion's promises that does not hold.
fn invalidity(
    analysis: &Analysis,
    meaning: Option<KnownMeaning<'_>>,
    heads: &[Dependency],
) -> Option<String> {
    if let Err(step) = verify(&Claim::from(analysis.derivation())) {
        return Some(format!("the derivation does not verify: {step}"));
    }
    let term = meaning.map_or_else(|| analysis.term(), |(term, _)| term.clone());
    match term.type_check() {
        Err(error) => return Some(format!("the term has no type: {error}")),
        Ok(ty) if !ty.admits(Type::of(analysis.derivation().category())) => {
            return Some(format!("the term's type is {ty}, and not its category's"));
        }
        Ok(_) => {}
    }
    let dependencies = match meaning {
        Some((_, dependencies)) => Ok(dependencies.to_vec()),
        None => ContentTree::try_from(&term.normalize()).and_then(|tree| tree.dependencies()),
    };
    match dependencies {
        Err(error) => Some(format!("the term gives no dependencies: {error}")),
        Ok(found) => (found != heads).then(|| {
            "the content tree's dependencies are not those of the source tree's heads".to_owned()
        }),
    }
}

#[cfg(test)]
mod tests;
