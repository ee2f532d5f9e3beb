//! Finds the names in a query that nothing can match, such as `nsbj` or `Number=plur`.
//!
//! A name that the treebank does not have is no mistake if its scheme has it, as with `iobj` in a small file. Nor is a
//! word that is simply absent. But either is if the treebank has nearly the same name.

use std::sync::{
    Arc, Mutex, OnceLock, PoisonError,
    atomic::{AtomicBool, Ordering},
};

use itertools::Itertools;

use super::{
    Candidate,
    node::{Test, Text, basic_forms},
};
use crate::{
    Symbol,
    analysis::AnyCategory,
    grammar::{Category, Feature, Shape},
    text::folded,
    treebank::{
        Sentence, Tree, conllu::rows::has_field, penn::basic_label, skladnica::normal_value,
    },
};

const HEAD: &str = "head";

/// What a name is the name of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum NameKind {
    /// A phrase's label, or a word's form.
    Label,
    /// The label of a phrase that has features.
    Bearer,
    Dependency,
    Feature,
    Value,
    /// A feature with its value, as `Case=Nom`.
    Pair,
    /// One field of a tag.
    Tag,
    Word,
    Lemma,
    Rule,
    /// An atom of a category, or the value of one of its features.
    Atom,
}

impl NameKind {
    fn lack(self) -> &'static str {
        match self {
            Self::Label => "no phrase or word is",
            Self::Bearer => "no phrase with features is",
            Self::Pair => "no phrase has",
            Self::Dependency => "no dependency is",
            Self::Feature => "no phrase has the feature",
            Self::Value => "no feature has the value",
            Self::Tag => "no tag has the field",
            Self::Word => "no word is",
            Self::Lemma => "no lemma is",
            Self::Rule => "no rule is",
            Self::Atom => "no category has",
        }
    }

    /// Shows `visit` each name of this kind that a sentence has.
    fn visit(self, candidate: &Candidate<'_>, visit: &mut dyn FnMut(&str)) {
        let tree = candidate.tree();
        let tokens = tree.tokens().iter();
        let features = || tree.ids().flat_map(|id| tree[id].features());
        let steps = candidate
            .analysis
            .into_iter()
            .flat_map(|analysis| analysis.nodes().into_iter().map(move |node| (analysis, node)));
        match self {
            Self::Label => {
                let labels = tree.ids().map(|id| tree[id].label());
                labels.chain(tokens.map(|token| token.form.as_str())).for_each(visit);
            }
            Self::Bearer => {
                // The phrase of a relation has no feature but the number of a distant head.
                let nodes = tree.ids().map(|id| &tree[id]);
                let bearers =
                    nodes.filter(|node| node.features().iter().any(|(name, _)| *name != HEAD));
                bearers.for_each(|node| visit(node.label()));
            }
            Self::Pair => {
                for (name, values) in features() {
                    value_forms(values).for_each(|value| visit(&format!("{name}={value}")));
                }
            }
            Self::Dependency => {
                candidate.dependencies.iter().for_each(|arc| visit(arc.label.as_str()))
            }
            Self::Feature => features().for_each(|(name, _)| visit(name)),
            Self::Value => features().flat_map(|(_, values)| value_forms(values)).for_each(visit),
            Self::Tag => {
                let fields = tokens.flat_map(|token| token.tag.as_str().split(':'));
                fields.flat_map(|field| field.split('.').chain([field])).for_each(visit);
            }
            Self::Word => tokens.for_each(|token| visit(&token.form.to_lowercase())),
            Self::Lemma => tokens.for_each(|token| visit(&token.lemma)),
            Self::Rule => steps.for_each(|(analysis, node)| visit(&analysis.rule(node))),
            Self::Atom => {
                for (analysis, node) in steps {
                    if let AnyCategory::Ccg(category) = analysis.any_category(node) {
                        names_in(category, &mut |name| {
                            name.split('.').chain([name.as_str()]).for_each(&mut *visit)
                        });
                    }
                }
            }
        }
    }
}

/// What matches a feature that has these values: each one, the `a` of `a(b)`, and the whole.
fn value_forms(values: &str) -> impl Iterator<Item = &str> {
    values.split(',').chain(values.split('(').next()).chain([values])
}

fn names_in(category: Category, visit: &mut dyn FnMut(Symbol)) {
    match category.shape() {
        Shape::Atom { name, features } => {
            visit(*name);
            for feature in features {
                if let Feature::Value(value) = feature {
                    visit(*value);
                }
            }
        }
        Shape::Word(form) => visit(*form),
        Shape::Functor { .. } => category.parts().for_each(|part| names_in(part, visit)),
    }
}

/// One name in a query, and what the sentences so far have shown of it.
struct SpeltName {
    kind: NameKind,
    text: Symbol,
    /// Whether it stands under `@`.
    is_basic: bool,
    is_seen: AtomicBool,
    /// The first in the alphabet of the names that differ from it only in case, accents or annotations.
    nearest: Mutex<Option<String>>,
}

impl SpeltName {
    fn is(&self, given: &str) -> bool {
        match self.kind {
            NameKind::Tag => self.text == given || has_field(given, &self.text),
            _ if self.is_basic => basic_forms(given).any(|form| self.text == form),
            _ => self.text == given,
        }
    }

    fn is_nearly(&self, given: &str) -> bool {
        let is_alike = |one: &str, other: &str| {
            // Counting is much quicker than folding.
            one.chars().count() == other.chars().count() && folded(one) == folded(other)
        };
        let has_annotations = matches!(
            self.kind,
            NameKind::Label | NameKind::Bearer | NameKind::Dependency | NameKind::Tag
        );
        // The query's `dat` has become Składnica's name of that case.
        let is_respelt =
            || self.kind == NameKind::Value && self.text == &*normal_value(&given.to_lowercase());
        is_alike(&self.text, given)
            || is_respelt()
            || (has_annotations && is_alike(&self.text, basic_label(given)))
    }

    fn look_in(&self, candidate: &Candidate<'_>) {
        self.kind.visit(candidate, &mut |given| {
            if self.is(given) {
                self.is_seen.store(true, Ordering::Relaxed);
            } else if self.is_nearly(given) {
                let mut nearest = self.nearest.lock().unwrap_or_else(PoisonError::into_inner);
                if nearest.as_deref().is_none_or(|nearest| given < nearest) {
                    *nearest = Some(given.to_owned());
                }
            }
        });
    }

    fn warning(&self, is_possible: impl Fn(NameKind, &str) -> bool) -> Option<String> {
        let lack = format!("{} `{}`", self.kind.lack(), self.text);
        match &*self.nearest.lock().unwrap_or_else(PoisonError::into_inner) {
            Some(nearest) if self.is_basic && self.text == nearest.as_str() => Some(format!(
                "`@` leaves out what follows `{}`, so `@{nearest}` matches nothing",
                basic_label(nearest)
            )),
            Some(nearest) if self.kind != NameKind::Tag && self.text == basic_label(nearest) => {
                Some(format!("{lack}; with `@` in front it matches `{nearest}`"))
            }
            Some(nearest) => Some(format!("{lack}; the treebank has `{nearest}`")),
            None => {
                (!is_possible(self.kind, &self.text)).then(|| format!("{lack} in this treebank"))
            }
        }
    }
}

/// The names of one query. Any number of threads can show it sentences.
pub(crate) struct SpellingCheck {
    names: Vec<SpeltName>,
    /// Any one sentence, to tell the treebank's scheme by.
    example: OnceLock<Arc<Sentence>>,
}

impl SpellingCheck {
    pub(super) fn of<'a>(tests: impl Iterator<Item = &'a Test>) -> Self {
        let mut found = Vec::new();
        let mut add = |kind, text: &Text| match text {
            Text::Exactly(text) => found.push((kind, *text, false)),
            Text::Basic(basic) if let Text::Exactly(text) = **basic => {
                found.push((kind, text, true))
            }
            Text::Any | Text::Regex(_) | Text::Basic(_) => {}
        };
        for test in tests {
            match test {
                Test::Label(text, features) => {
                    add(NameKind::Label, text);
                    for feature in features {
                        if let Some(name) = feature.name {
                            add(NameKind::Feature, &Text::Exactly(name));
                        }
                        add(NameKind::Value, &feature.value);
                        if let (Some(name), Text::Exactly(value)) = (feature.name, &feature.value) {
                            let pair = Symbol::new(&format!("{name}={value}"));
                            add(NameKind::Pair, &Text::Exactly(pair));
                        }
                        if !feature.is_negated && feature.name.is_none_or(|name| name != HEAD) {
                            add(NameKind::Bearer, text);
                        }
                    }
                }
                Test::Tag(Text::Exactly(tag)) => {
                    let fields = tag.split(':').filter(|field| !field.is_empty());
                    fields.for_each(|field| add(NameKind::Tag, &Text::Exactly(field.into())));
                }
                Test::Word(text) => add(NameKind::Word, text),
                Test::Lemma(text) => add(NameKind::Lemma, text),
                Test::Dependency(text) => add(NameKind::Dependency, text),
                Test::Rule(text) => add(NameKind::Rule, text),
                Test::Category(Some(category), _) => names_in(*category, &mut |name| {
                    if !name.chars().all(|c| c == '_') {
                        add(NameKind::Atom, &Text::Exactly(name));
                    }
                }),
                _ => {}
            }
        }
        let name = |(kind, text, is_basic)| SpeltName {
            kind,
            text,
            is_basic,
            is_seen: false.into(),
            nearest: None.into(),
        };
        Self { names: found.into_iter().unique().map(name).collect(), example: OnceLock::new() }
    }

    fn unseen(&self) -> impl Iterator<Item = &SpeltName> {
        self.names.iter().filter(|name| !name.is_seen.load(Ordering::Relaxed))
    }

    pub fn look_in(&self, candidate: &Candidate<'_>) {
        self.example.get_or_init(|| candidate.sentence.clone());
        self.unseen().for_each(|name| name.look_in(candidate));
    }

    /// What to tell the user, once all sentences have been shown.
    /// `could_have` tells whether a treebank of such trees could have a name.
    pub fn warnings(&self, could_have: fn(&Tree, NameKind, &str) -> bool) -> Vec<String> {
        let Some(example) = self.example.get() else { return Vec::new() };
        let warnings = self.unseen().filter_map(|name| {
            Some((name.kind, name.warning(|kind, text| could_have(&example.tree, kind, text))?))
        });
        // A pair or a bearer only adds something if its parts are right.
        let (of_wholes, of_parts): (Vec<_>, Vec<_>) =
            warnings.partition(|(kind, _)| matches!(kind, NameKind::Pair | NameKind::Bearer));
        let shown = if of_parts.is_empty() { of_wholes } else { of_parts };
        shown.into_iter().map(|(_, warning)| warning).collect()
    }
}
