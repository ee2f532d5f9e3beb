//! Findings in groups, each of which points into the corpus: problems, and what flags change.

use std::{cmp::Reverse, collections::HashSet};

use itertools::Itertools;

use super::{census::Sightings, survey::Survey};
use crate::{
    Span,
    analysis::AnyCategory,
    document::problems::oddness,
    problem::{NO_RULE_MAKES, Problem, ProblemKind},
    text::counted,
};

pub(crate) struct Group {
    /// One word, for scripts.
    pub name: &'static str,
    pub summary: String,
    /// How grave its problems are, and where they come from.
    pub rating: Option<String>,
    pub findings: Vec<Finding>,
    pub standing: GroupStatus,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum GroupStatus {
    Counted,
    /// Nobody has looked for its findings yet.
    Pending,
    /// It only introduces the groups after it.
    Divider,
}

impl Group {
    pub fn new(name: &'static str, summary: &str, findings: Vec<Finding>) -> Self {
        let summary = summary.to_owned();
        Self { name, summary, rating: None, findings, standing: GroupStatus::Counted }
    }

    /// Its summary, and its rating in brackets.
    pub fn description(&self) -> String {
        self.rating
            .as_ref()
            .map_or_else(|| self.summary.clone(), |rating| format!("{} ({rating})", self.summary))
    }
}

pub(crate) struct Finding {
    pub sentence: usize,
    pub span: Span,
    /// What it is about: a kind of problem, a category, a count.
    pub topic: String,
    pub message: String,
}

impl Finding {
    fn problem(sentence: usize, problem: &Problem) -> Self {
        let topic = problem.kind.name().to_owned();
        Self { sentence, span: problem.span, topic, message: problem.message.clone() }
    }
}

/// Of sentences that have these problems, those that have any, the oddest first.
pub(crate) fn by_oddness(problems: &[Vec<Problem>]) -> Vec<usize> {
    let mut odd = problems.iter().positions(|problems| !problems.is_empty()).collect_vec();
    odd.sort_by_cached_key(|&sentence| Reverse(oddness(&problems[sentence])));
    odd
}

/// The problems by kind, the gravest and commonest kinds first, and in each the oddest sentences.
pub(crate) fn problems_by_kind(problems: &[Vec<Problem>]) -> Vec<Group> {
    let ranked = by_oddness(problems).into_iter();
    let all = ranked.flat_map(|sentence| {
        problems[sentence]
            .iter()
            .map(move |problem| (problem.kind, Finding::problem(sentence, problem)))
    });
    let kinds = all.into_group_map().into_iter();
    let kinds =
        kinds.sorted_by_key(|(kind, findings)| (Reverse((kind.severity(), findings.len())), *kind));
    let group = |(kind, findings): (ProblemKind, _)| Group {
        name: kind.name(),
        summary: kind.summary().to_owned(),
        rating: Some(format!("{}; from the {}", kind.severity().name(), kind.cause().name())),
        findings: if kind == ProblemKind::Unconverted {
            commonest_first(findings)
        } else {
            findings
        },
        standing: GroupStatus::Counted,
    };
    kinds.map(group).collect()
}

/// Ranks the places where reannotation is stuck, so that the first shows the rule to write next.
fn commonest_first(mut findings: Vec<Finding>) -> Vec<Finding> {
    let counts = findings.iter().counts_by(|finding| finding.message.clone());
    findings
        .sort_by_cached_key(|finding| (Reverse(counts[&finding.message]), finding.message.clone()));
    for finding in &mut findings {
        let count = counts[&finding.message];
        finding.topic = format!("{count}× {}", finding.message.trim_start_matches(NO_RULE_MAKES));
        finding.message = format!("{count}× {}", finding.message);
    }
    findings
}

pub(crate) fn oddest_sentences(problems: &[Vec<Problem>]) -> Group {
    let finding = |sentence: usize| {
        let problems = &problems[sentence];
        let kinds = problems.iter().map(|problem| problem.kind.name()).unique().join(", ");
        let topic = format!("oddness {}", oddness(problems));
        Finding { sentence, span: problems[0].span, message: format!("{topic}: {kinds}"), topic }
    };
    let findings = by_oddness(problems).into_iter().map(finding).collect();
    Group::new("sentences", "Every sentence with a problem, the oddest first", findings)
}

/// What changes between two surveys of one corpus.
pub(crate) fn changes(before: &Survey, after: &Survey) -> Vec<Group> {
    let changed = changed_sentences(before, after);
    let (new, gone) = (categories_only_in(after, before), categories_only_in(before, after));
    vec![
        Group::new("changed", "Sentences in which a word's category changes", changed),
        Group::new("appeared", "New categories, without features", new),
        Group::new("vanished", "Categories that are gone, without features", gone),
        Group::new("cured", "Problems that are gone", problems_only_in(before, after)),
        Group::new("caused", "New problems", problems_only_in(after, before)),
    ]
}

fn changed_sentences(before: &Survey, after: &Survey) -> Vec<Finding> {
    let of_sentence = |sentence: usize| {
        let pairs = before.assignments[sentence].iter().zip(&after.assignments[sentence]);
        let pairs = pairs.map(|(old, new)| [old.category, new.category]).enumerate();
        let mut changed = pairs.filter(|(_, [old, new])| old != new);
        let (word, pair) = changed.next()?;
        let plain = pair.map(AnyCategory::without_features);
        let [old, new] = if plain[0] == plain[1] { pair } else { plain };
        let form = after.sentences[sentence].tree.tokens()[word].form;
        let topic = counted(1 + changed.count(), "word");
        let message = format!("{topic}, first “{form}”: {old} → {new}");
        Some(Finding { sentence, span: Span::word(word), topic, message })
    };
    (0..after.sentences.len()).filter_map(of_sentence).collect()
}

fn categories_only_in(survey: &Survey, other: &Survey) -> Vec<Finding> {
    let (here, there) = (&survey.census.generalized, &other.census.generalized);
    let only_here = here.iter().filter(|(category, _)| !there.contains_key(category));
    let commonest_first = only_here.sorted_by_key(|(_, seen)| (Reverse(seen.count), seen.first));
    let finding = |(category, &Sightings { count, first, form }): (&AnyCategory, _)| Finding {
        message: format!("{category}, on {} such as “{form}”", counted(count, "token")),
        sentence: first.sentence,
        span: Span::word(first.word),
        topic: category.to_string(),
    };
    commonest_first.map(finding).collect()
}

fn problems_only_in(survey: &Survey, other: &Survey) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (sentence, (problems, others)) in survey.problems.iter().zip(&other.problems).enumerate() {
        let others: HashSet<_> =
            others.iter().map(|problem| (problem.kind, problem.span)).collect();
        let only =
            problems.iter().filter(|problem| !others.contains(&(problem.kind, problem.span)));
        findings.extend(only.map(|problem| Finding::problem(sentence, problem)));
    }
    findings.sort_by(|a, b| a.topic.cmp(&b.topic));
    findings
}
