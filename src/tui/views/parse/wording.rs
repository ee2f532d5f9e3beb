//! Phrases that the table and the inspector both use.

use itertools::{Itertools, izip};

use crate::{
    Span,
    analysis::AnyAnalysis,
    parser::Parse,
    semantics::{
        Dependency,
        entry::{Entry, Use},
    },
    text::{counted, excerpt},
};

pub(super) fn words(parse: &Parse, span: Span) -> String {
    excerpt(&parse.utterance.tokens[span.words()].iter().map(|token| token.form).collect_vec(), 8)
}

/// Where `analysis` departs from `other`: in dependencies, and then in categories.
pub(super) fn differences(
    parse: &Parse,
    analysis: &AnyAnalysis,
    other: &AnyAnalysis,
) -> Vec<String> {
    let tokens = &parse.utterance.tokens;
    let form = |word: usize| {
        let form = tokens[word].form;
        let is_repeated = tokens.iter().filter(|token| token.form == form).count() > 1;
        if is_repeated { format!("{form} (word {})", word + 1) } else { form.to_string() }
    };
    let attached = |dependency: &Dependency| match dependency.head {
        Some(head) => format!("{} of {}", dependency.label, form(head)),
        None => "the root".to_owned(),
    };
    let dependencies = analysis.dependencies().unwrap_or_default();
    let other_dependencies = other.dependencies().unwrap_or_default();
    let moved = izip!(&dependencies, &other_dependencies).filter(|(a, b)| a != b);
    let moved = moved
        .map(|(a, b)| format!("{} is {}, not {}", form(a.dependent), attached(a), attached(b)));

    let entries = izip!(0.., analysis.entries(), other.entries());
    let changed =
        entries.filter_map(|(word, a, b)| Some(format!("{} {}", form(word), difference(a, b)?)));
    moved.chain(changed).collect()
}

/// The plainest way in which an entry departs from another, but for its labels.
fn difference(entry: &Entry, other: &Entry) -> Option<String> {
    let [plain, other_plain] = [entry, other].map(|entry| entry.category.without_features());
    // The statistical parser has no features, so it cannot differ from the conversion in them.
    let have_features = plain != entry.category && other_plain != other.category;
    let [role, other_role] = [entry, other].map(role);
    if plain != other_plain {
        Some(format!("is {plain}, not {other_plain}"))
    } else if have_features && entry.category != other.category {
        Some(format!("is {}, not {}", entry.category, other.category))
    } else {
        (role != other_role).then(|| format!("is {role}, not {other_role}"))
    }
}

fn role(entry: &Entry) -> String {
    let role = match entry.order {
        0 => "a head".to_owned(),
        order => format!("a modifier of order {order}"),
    };
    match entry.uses {
        Use::Keeps => role,
        Use::Marks(_) => format!("{role} that depends on its argument"),
        Use::Passes(_) => format!("{role} that passes a displaced phrase on"),
        Use::HandsOn => format!("{role} that hands its arguments on"),
        Use::Feeds(functors) => format!("{role} that is given to {}", counted(functors, "functor")),
    }
}
