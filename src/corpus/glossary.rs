//! English for Składnica's labels, features and tags, from `assets/glossary.tsv`.

use std::{collections::HashMap, sync::LazyLock};

use itertools::Itertools;

use crate::{
    convert::atoms::atom_name,
    grammar::{Category, Feature, Shape, Slash, Slot},
    treebank::{Node, features},
};

static GLOSSES: LazyLock<HashMap<(&str, &str), &str>> = LazyLock::new(|| {
    let rows = include_str!("../../assets/glossary.tsv").lines().filter(|it| !it.starts_with('#'));
    let rows = rows.filter_map(|row| row.split('\t').collect_tuple());
    rows.map(|(group, term, gloss)| ((group, term), gloss)).collect()
});

fn lookup<'a>(group: &'a str, term: &'a str) -> Option<&'a str> {
    GLOSSES.get(&(group, term)).copied()
}

/// `fw (required phrase)`
pub(crate) fn label(label: &str) -> String {
    lookup("label", label).map_or_else(|| label.to_owned(), |gloss| format!("{label} ({gloss})"))
}

/// `noun, singular, nominative` for `subst:sg:nom`.
pub(crate) fn tag(tag: &str) -> String {
    tag.split([':', '.']).map(|field| lookup("tag", field).unwrap_or(field)).join(", ")
}

/// A feature's value, with each word of it that we know in English.
fn value(feature: &str, value: &str) -> String {
    if let Some(gloss) = lookup(feature, value) {
        return gloss.to_owned();
    }
    let is_separator = |c| matches!(c, '(' | ')' | '[' | ']' | ',' | '/');
    let glossed = value.split_inclusive(is_separator).flat_map(|piece| {
        let word = piece.trim_end_matches(is_separator);
        [lookup("value", word).unwrap_or(word), &piece[word.len()..]]
    });
    glossed.collect()
}

/// `case: nominative (mian)`, for each feature of a phrase.
pub(crate) fn features(node: &Node) -> impl Iterator<Item = String> {
    node.features().iter().map(|(name, own)| {
        let (gloss, name) = (value(name, own), lookup("feature", name).unwrap_or(name));
        if *own == &*gloss { format!("{name}: {own}") } else { format!("{name}: {gloss} ({own})") }
    })
}

/// A category read out in English.
pub(crate) fn category(category: Category) -> String {
    match category.shape() {
        Shape::Word(form) => format!("the word “{form}”"),
        Shape::Atom { name, features } => {
            let name = lookup("atom", name).unwrap_or(name);
            let values = features.iter().filter_map(|feature| match feature {
                Feature::Value(own) => Some(value("", own)),
                Feature::Variable(_) | Feature::Wildcard => None,
            });
            match values.format(", ").to_string() {
                values if values.is_empty() => name.to_owned(),
                values => format!("{name} ({values})"),
            }
        }
        Shape::Functor { result, slots, .. } => match **slots {
            [slot] if slot.category == *result => {
                format!(
                    "modifier of {}",
                    wanted(Slot { category: result.without_features(), ..slot })
                )
            }
            _ => format!(
                "{}, lacking {}",
                self::category(*result),
                slots.iter().copied().map(wanted).join(" and ")
            ),
        },
    }
}

/// `the case is genitive, not accusative`, for each feature in which `found` is not what is `wanted`.
pub(crate) fn differences(wanted: Category, found: Category) -> Vec<String> {
    match (wanted.shape(), found.shape()) {
        (Shape::Atom { name, features: wanted }, Shape::Atom { features: found, .. }) => {
            let labels = ["fno", "fpt", "fpm", "fpmpt", "fzd"];
            let names = labels
                .into_iter()
                .find(|it| atom_name(it) == Some(name))
                .map_or(&[][..], features::leading);
            let difference = |(at, pair): (usize, (&Feature, &Feature))| match pair {
                (Feature::Value(wanted), Feature::Value(found)) if wanted != found => {
                    let name =
                        names.get(at).and_then(|it| lookup("feature", it)).unwrap_or("feature");
                    Some(format!("the {name} is {}, not {}", value("", found), value("", wanted)))
                }
                _ => None,
            };
            wanted.iter().zip(found).enumerate().filter_map(difference).collect()
        }
        (Shape::Functor { result: a, slots: own, .. }, Shape::Functor { result: b, slots, .. }) => {
            let pairs = own.iter().zip(slots).map(|(a, b)| (a.category, b.category));
            [(*a, *b)]
                .into_iter()
                .chain(pairs)
                .flat_map(|(a, b)| differences(a, b))
                .unique()
                .collect()
        }
        _ => Vec::new(),
    }
}

fn wanted(slot: Slot) -> String {
    let side = match slot.slash {
        Slash::Forward => "on the right",
        Slash::Backward => "on the left",
        Slash::Either => "on either side",
    };
    if slot.category.is_atomic() {
        format!("{} {side}", category(slot.category))
    } else {
        format!("[{}] {side}", category(slot.category))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_has_three_columns_and_stands_once() {
        let rows = include_str!("../../assets/glossary.tsv").lines();
        assert_eq!(
            rows.filter(|row| !row.is_empty() && !row.starts_with('#')).count(),
            GLOSSES.len()
        );
    }

    #[test]
    fn a_category_reads_as_english() {
        let read = |text: &str| category(text.parse().unwrap());
        assert_eq!(read("S|NO[mian,*]"), "clause, lacking noun phrase (nominative) on either side");
        assert_eq!(
            read("S||S/'że'"),
            "modifier of clause on either side, lacking the word “że” on the right"
        );
    }

    #[test]
    fn what_is_not_in_the_glossary_stays_as_it_is() {
        assert_eq!(label("fw"), "fw (required phrase)");
        assert_eq!(label("novel"), "novel");
        assert_eq!(value("tfw", "novel(dop)"), "novel(genitive)");
    }
}
