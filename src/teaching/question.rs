//! What an exercise asks. It is kept beside each answer, so that the answer finds its exercise
//! again after the lesson has been edited.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{
    exercise::ExerciseKind,
    lesson::{Material, Page, Show},
};
use crate::{convert::Flags, semantics::print::Notation};

/// A page's prose and its number are no part of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Question {
    /// The kind of exercise and what it is about: `category: the dog sleeps @select 1-1`.
    /// Files of answers are matched by it, so its wording must not change.
    pub task: String,
    /// All else that the right answer depends on: `english @without raising`.
    pub conditions: String,
}

impl Question {
    pub fn of(page: &Page, kind: ExerciseKind) -> Self {
        Self { task: task(page, kind), conditions: conditions(page) }
    }
}

fn task(page: &Page, kind: ExerciseKind) -> String {
    let sentence = match &page.material {
        Some(Material::Sentence(id)) => id.to_string(),
        // A capital that the lecturer adds later makes no other task.
        Some(Material::Parse(_, text)) => text.to_lowercase(),
        None => String::new(),
    };
    let is_about_a_node =
        matches!(kind, ExerciseKind::Category | ExerciseKind::Beta | ExerciseKind::Reduction);
    let steps_matter = if page.show == Show::Reduce {
        matches!(kind, ExerciseKind::Rule | ExerciseKind::Beta)
    } else {
        kind == ExerciseKind::Rule || (is_about_a_node && page.select.is_none())
    };
    let mut parts = vec![format!("{}: {sentence}", kind.name())];
    if is_about_a_node && let Some(span) = page.select {
        parts.push(format!("@select {}-{}", span.from + 1, span.to));
    }
    if steps_matter && let Some(steps) = page.steps {
        parts.push(format!("@step {steps}"));
    }
    parts.join(" ")
}

fn conditions(page: &Page) -> String {
    let mut parts = Vec::new();
    if let Some(Material::Parse(..)) = page.material {
        parts.push(page.lexicon_name.to_string());
        for (family, is_on) in page.switched.0.iter().sorted_by_key(|(family, _)| family.name()) {
            parts.push(format!("@{} {}", if *is_on { "with" } else { "without" }, family.name()));
        }
    } else if page.flags != Flags::default() {
        parts.push(format!("@flags {}", page.flags));
    }
    if page.derivation > 0 {
        parts.push(format!("@derivation {}", page.derivation + 1));
    }
    if let Some(meaning) = &page.meaning {
        parts.push(format!("@meaning {}", meaning.text(Notation::Textbook)));
    }
    if !page.entries.is_empty() {
        parts.push(format!("@entries {}", page.entries.join(", ")));
    }
    parts.extend(page.expectations.iter().map(|expectation| format!("({expectation})")).sorted());
    parts.join(" ")
}
