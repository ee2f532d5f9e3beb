//! Phrases that the table and the inspector both use.

use itertools::{Itertools, izip};

use crate::{
    Span,
    parser::Parse,
    semantics::{Analysis, Dependency},
    text::excerpt,
};

pub(super) fn words(parse: &Parse, span: Span) -> String {
    excerpt(&parse.utterance.tokens[span.words()].iter().map(|token| token.form).collect_vec(), 8)
}

/// Where `analysis` departs from `other`: in dependencies, and then in categories.
pub(super) fn differences(parse: &Parse, analysis: &Analysis, other: &Analysis) -> Vec<String> {
    let form = |word: usize| parse.utterance.tokens[word].form;
    let attached = |dependency: &Dependency| {
        dependency.head.map_or_else(
            || "the root".to_owned(),
            |head| format!("{} of {}", dependency.label, form(head)),
        )
    };
    let dependencies = analysis.dependencies().unwrap_or_default();
    let other_dependencies = other.dependencies().unwrap_or_default();
    let moved = izip!(&dependencies, &other_dependencies).filter(|(a, b)| a != b);
    let moved = moved
        .map(|(a, b)| format!("{} is {}, not {}", form(a.dependent), attached(a), attached(b)));

    let entries = izip!(0.., analysis.entries(), other.entries());
    let pairs = entries
        .map(|(word, a, b)| (word, a.category.without_features(), b.category.without_features()));
    let changed = pairs
        .filter(|(_, a, b)| a != b)
        .map(|(word, a, b)| format!("{} is {a}, not {b}", form(word)));
    moved.chain(changed).collect()
}
