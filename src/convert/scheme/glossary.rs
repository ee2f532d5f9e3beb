//! English for a treebank's labels, features and tags, and for categories.

use std::collections::HashMap;

use itertools::Itertools;

use crate::{
    grammar::{Category, Feature, Shape, Slash, Slot},
    text::with_article,
    treebank::{Node, penn::basic_label},
};

/// The atoms of textbook CCG, which any sentence can be parsed into, and of Universal Dependencies.
const TEXTBOOK_ATOMS: [(&str, &str); 9] = [
    ("AP", "adjective phrase"),
    ("AdvP", "adverb phrase"),
    ("Prt", "particle"),
    ("Punct", "punctuation mark"),
    ("NP", "noun phrase"),
    ("N", "noun"),
    ("PP", "prepositional phrase"),
    ("VP", "bare verb phrase"),
    ("conj", "conjunction"),
];

pub(crate) struct Glossary {
    /// By group, such as `label` or `tag`, and term.
    glosses: HashMap<(&'static str, &'static str), &'static str>,
    feature_names: fn(atom: &str) -> &'static [&'static str],
}

impl Glossary {
    /// Each line of `table` is a `#` comment, or a group, a term and its gloss, parted by tabs.
    pub(super) fn new(
        table: &'static str,
        feature_names: fn(&str) -> &'static [&'static str],
    ) -> Self {
        let lines = table.lines().filter(|line| !line.starts_with('#'));
        let rows = lines.filter_map(|line| line.split('\t').collect_tuple());
        let textbook = TEXTBOOK_ATOMS.map(|(atom, gloss)| ("atom", atom, gloss));
        let glosses = rows.chain(textbook).map(|(group, term, gloss)| ((group, term), gloss));
        Self { glosses: glosses.collect(), feature_names }
    }

    fn lookup<'a>(&'a self, group: &'a str, term: &'a str) -> Option<&'a str> {
        self.glosses.get(&(group, term)).copied()
    }

    /// Whether the scheme has such a phrase, or such a part of speech above a word.
    pub fn has_label(&self, label: &str) -> bool {
        self.lookup("label", label).is_some()
            || (self.has_tag(label) && !label.contains(char::is_lowercase))
    }

    pub fn has_tag(&self, field: &str) -> bool {
        self.lookup("tag", field).is_some()
    }

    pub fn has_atom(&self, name: &str) -> bool {
        self.lookup("atom", name).is_some()
    }

    /// Whether it is the name of a feature, or a value. A universal tag has them as `Case=Nom`.
    pub fn has_feature(&self, text: &str) -> bool {
        self.glosses.keys().any(|&(group, term)| match group {
            "tag" => {
                term.split_once('=').is_some_and(|(name, value)| name == text || value == text)
            }
            "label" | "atom" => false,
            _ => term == text && !group.starts_with("short-"),
        })
    }

    /// A phrase's label with its gloss, or that the node is a word.
    pub fn node(&self, node: &Node) -> String {
        if node.word().is_some() { "bare word".to_owned() } else { self.described(node.label()) }
    }

    /// The label, and its gloss in brackets.
    pub fn label(&self, label: &str) -> String {
        self.gloss(label).map_or_else(|| label.to_owned(), |gloss| format!("{label} ({gloss})"))
    }

    /// The other way round, for use in a sentence.
    pub fn described(&self, label: &str) -> String {
        self.gloss(label).map_or_else(|| label.to_owned(), |gloss| format!("{gloss} ({label})"))
    }

    fn gloss<'a>(&'a self, label: &'a str) -> Option<&'a str> {
        let basic = basic_label(label);
        self.lookup("label", label).or_else(|| self.lookup("label", basic)).or_else(|| {
            if basic.contains(char::is_lowercase) { None } else { self.lookup("tag", basic) }
        })
    }

    /// The label that an English grammar would have, such as `NP`.
    pub fn short_label(&self, label: &'static str) -> Option<&str> {
        self.lookup("short-label", label)
    }

    /// The fields of a tag that an interlinear gloss has, such as `ACC.SG`, with the case first.
    pub fn short_tag(&self, tag: &str) -> String {
        let group =
            |group| tag.split([':', '.']).filter_map(move |field| self.lookup(group, field));
        group("short-case").chain(group("short-tag")).join(".")
    }

    /// A tag's fields in English: `noun, singular, nominative`.
    pub fn tag(&self, tag: &str) -> String {
        if let Some(gloss) = self.lookup("tag", tag) {
            return gloss.to_owned();
        }
        tag.split([':', '.']).map(|field| self.lookup("tag", field).unwrap_or(field)).join(", ")
    }

    /// A feature's value, with each word of it that we know in English.
    fn value(&self, feature: &str, value: &str) -> String {
        if let Some(gloss) = self.lookup(feature, value) {
            return gloss.to_owned();
        }
        let is_separator = |c| matches!(c, '(' | ')' | '[' | ']' | ',' | '/');
        let glossed = value.split_inclusive(is_separator).flat_map(|piece| {
            let word = piece.trim_end_matches(is_separator);
            [self.lookup("value", word).unwrap_or(word), &piece[word.len()..]]
        });
        glossed.collect()
    }

    /// Each feature of a phrase in English, with the treebank's own value in brackets.
    pub fn features(&self, node: &Node) -> impl Iterator<Item = String> {
        node.features().iter().map(|(name, value)| {
            let gloss = self.value(name, value);
            let name = self.lookup("feature", name).unwrap_or(name);
            if *value == &*gloss {
                format!("{name}: {value}")
            } else {
                format!("{name}: {gloss} ({value})")
            }
        })
    }

    /// A category read out in English.
    pub fn category(&self, category: Category) -> String {
        self.read_out(category, if category.is_atomic() { usize::MAX } else { 1 })
    }

    /// Only so many of each atom's `features` are told. The first, such as the case, says most.
    fn read_out(&self, category: Category, features: usize) -> String {
        let is_modifier = |category: Category| category.modified().is_some();
        match category.shape() {
            Shape::Word(form) => format!("the word “{form}”"),
            Shape::Atom { name, features: all } => {
                let name = with_article(self.lookup("atom", name).unwrap_or(name));
                let mut values = all.iter().take(features).filter_map(|feature| match feature {
                    Feature::Value(value) => Some(self.value("", value)),
                    Feature::Variable(_) | Feature::Wildcard => None,
                });
                match values.join(", ") {
                    values if values.is_empty() => name,
                    values => format!("{name} ({values})"),
                }
            }
            Shape::Functor { slots, .. } if is_modifier(category) => {
                format!("a modifier of {}", self.wanted(slots, 0))
            }
            Shape::Functor { .. } => {
                let (mut result, mut needs) = (category, Vec::new());
                while !is_modifier(result)
                    && let Some(next) = result.result()
                {
                    needs.push(self.wanted(result.slots(), features));
                    result = next;
                }
                let needs = needs.join(", and then ");
                let made = self.read_out(result, 0);
                if result.is_atomic() {
                    format!("{made} that still needs {needs}")
                } else {
                    format!("something that takes {needs}, and is then {made}")
                }
            }
        }
    }

    /// Slots that are all on one side say so once.
    fn wanted(&self, slots: &[Slot], features: usize) -> String {
        let side = |slot: &Slot| match slot.slash {
            Slash::Forward => "on the right",
            Slash::Backward => "on the left",
            Slash::Either => "on either side",
        };
        let what = |slot: &Slot| match self.read_out(slot.category, features) {
            atom if slot.category.is_atomic() => atom,
            functor => format!("[{functor}]"),
        };
        match slots.iter().map(side).all_equal_value() {
            Ok(side) if slots.len() > 1 => {
                format!("{}, {side}", slots.iter().map(what).join(" and "))
            }
            _ => slots.iter().map(|slot| format!("{} {}", what(slot), side(slot))).join(" and "),
        }
    }

    /// `the case is genitive, not accusative`, for each feature in which `found` is not what is `wanted`.
    pub fn differences(&self, wanted: Category, found: Category) -> Vec<String> {
        match (wanted.shape(), found.shape()) {
            // Only lists of one length can be compared place by place. A lexicon's features are sets.
            (Shape::Atom { name, features: wanted }, Shape::Atom { features: found, .. })
                if wanted.len() == found.len() =>
            {
                let names = (self.feature_names)(name);
                let difference = |(at, pair): (usize, (&Feature, &Feature))| match pair {
                    (Feature::Value(wanted), Feature::Value(found)) if wanted != found => {
                        let name = names.get(at).and_then(|name| self.lookup("feature", name));
                        let (found, wanted) = (self.value("", found), self.value("", wanted));
                        Some(format!("the {} is {found}, not {wanted}", name.unwrap_or("feature")))
                    }
                    _ => None,
                };
                wanted.iter().zip(found).enumerate().filter_map(difference).collect()
            }
            (Shape::Functor { .. }, Shape::Functor { .. }) => {
                let pairs = wanted.parts().zip(found.parts());
                pairs.flat_map(|(wanted, found)| self.differences(wanted, found)).unique().collect()
            }
            _ => Vec::new(),
        }
    }
}
