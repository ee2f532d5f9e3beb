//! Categories as feature structures (the paper's sections 4, 6.2 and 6.3).

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::{
    graph::{FeatureGraph, Id},
    hierarchy::StructureType,
    tdl::identifier,
};
use crate::{
    Symbol,
    convert::scheme::PHRASES,
    grammar::{Category, Feature, Modality, Shape, Slash, Slot},
};

/// How an atom's features are to be read.
pub(super) enum FeatureScheme {
    /// PL-CCG's: a value at each position.
    PlCcg,
    /// Textbook CCG's: a set, out of all those that each atom ever has.
    Textbook(BTreeMap<Symbol, BTreeSet<Symbol>>),
}

impl FeatureScheme {
    pub fn textbook(categories: impl Iterator<Item = Category>) -> Self {
        let mut known = BTreeMap::<_, BTreeSet<_>>::new();
        for atom in categories.flat_map(Category::atoms) {
            let Shape::Atom { name, features } = atom.shape() else { continue };
            for feature in features {
                if let Feature::Value(value) = feature {
                    known.entry(*name).or_default().insert(*value);
                }
            }
        }
        Self::Textbook(known)
    }
}

/// The type of a functor's outermost level.
pub(super) fn kind(category: Category) -> &'static str {
    match category.slots() {
        [slot] => slash_type(slot.slash),
        _ => "multiset",
    }
}

pub(super) fn slash_type(slash: Slash) -> &'static str {
    match slash {
        Slash::Forward => "slash",
        Slash::Backward => "backslash",
        Slash::Either => "bar",
    }
}

fn attribute(atom: Symbol, position: usize) -> String {
    let names = (PHRASES.attribute_names)(&atom);
    names.get(position).map_or_else(|| format!("F{}", position + 1), |name| (*name).to_owned())
}

pub(super) fn encode(graph: &mut FeatureGraph, category: Category, dialect: &FeatureScheme) -> Id {
    CategoryEncoder { graph, dialect, variables: HashMap::new() }.category(category, false)
}

/// The category as a slot would ask for it.
pub(super) fn encode_wanted(
    graph: &mut FeatureGraph,
    category: Category,
    dialect: &FeatureScheme,
) -> Id {
    CategoryEncoder { graph, dialect, variables: HashMap::new() }.category(category, true)
}

struct CategoryEncoder<'a> {
    graph: &'a mut FeatureGraph,
    dialect: &'a FeatureScheme,
    variables: HashMap<Symbol, Id>,
}

impl CategoryEncoder<'_> {
    /// `is_wanted` is for a category that a slot asks for. In textbook CCG, such a one says nothing
    /// of its modes, nor of the features that it lacks: a slot for `NP` takes `NP[sg]` too.
    fn category(&mut self, category: Category, is_wanted: bool) -> Id {
        let is_textbook = matches!(self.dialect, FeatureScheme::Textbook(_));
        match category.shape() {
            Shape::Atom { name, .. } if is_textbook && *name == "var" => {
                self.variable(*name, "cat")
            }
            Shape::Atom { name, features } => {
                let arcs = self.features(*name, features, is_wanted);
                self.graph
                    .add(StructureType::Atom(*name), arcs.iter().map(|(name, to)| (&**name, *to)))
            }
            Shape::Word(form) => {
                let form = self.graph.text(form);
                self.graph.add(StructureType::named("word-atom"), [("FORM", form)])
            }
            Shape::Functor { result, slots, modality } => {
                let result = self.category(*result, is_wanted);
                let ty = StructureType::named(kind(category));
                let [slot] = **slots else {
                    let slots: Vec<_> = slots.iter().map(|slot| self.slot(*slot)).collect();
                    let slots = self.graph.list(&slots);
                    return self.graph.add(ty, [("1ST", result), ("SLOTS", slots)]);
                };
                let argument = self.category(slot.category, true);
                let mode = self.graph.open(match modality {
                    _ if is_textbook && is_wanted => "mode",
                    Modality::Plain => "dot",
                    Modality::Composable => "double",
                    Modality::Harmonic => "diamond",
                    Modality::Crossed => "cross",
                    Modality::Application => "star",
                });
                self.graph.add(ty, [("1ST", result), ("2ND", argument), ("MODE", mode)])
            }
        }
    }

    fn slot(&mut self, slot: Slot) -> Id {
        let argument = self.category(slot.category, true);
        self.graph.add(StructureType::named(slash_type(slot.slash)), [("2ND", argument)])
    }

    fn features(
        &mut self,
        atom: Symbol,
        features: &[Feature],
        is_wanted: bool,
    ) -> Vec<(String, Id)> {
        let FeatureScheme::Textbook(known) = self.dialect else {
            let value = |(position, feature): (usize, &Feature)| {
                let value = match feature {
                    Feature::Value(value) => self.graph.text(value),
                    Feature::Variable(name) => self.variable(*name, "string"),
                    Feature::Wildcard => self.graph.open("string"),
                };
                (attribute(atom, position), value)
            };
            return features.iter().enumerate().map(value).collect();
        };
        let flag = |value: &Symbol| {
            let has = features.contains(&Feature::Value(*value));
            let name = format!("IS-{}", identifier(value).to_uppercase());
            (has || !is_wanted).then(|| (name, self.graph.open(if has { "+" } else { "-" })))
        };
        known.get(&atom).into_iter().flatten().filter_map(flag).collect()
    }

    fn variable(&mut self, name: Symbol, ty: &str) -> Id {
        *self.variables.entry(name).or_insert_with(|| self.graph.open(ty))
    }
}

/// The category of PL-CCG that a structure stands for, with its open values numbered from the left.
pub(super) fn decode(graph: &FeatureGraph, id: Id, open: &mut Vec<Id>) -> Option<Category> {
    let slot = |id: Id, open: &mut Vec<Id>| {
        let slash = [Slash::Forward, Slash::Backward, Slash::Either]
            .into_iter()
            .find(|slash| graph.ty(id).is(slash_type(*slash)))?;
        Some(Slot { slash, category: decode(graph, graph.get(id, "2ND")?, open)? })
    };
    if let StructureType::Atom(name) = graph.ty(id) {
        let feature = |(_, value)| {
            if let StructureType::Text(text) = graph.ty(value) {
                Feature::Value(text)
            } else {
                let number = open.iter().position(|&seen| seen == value).unwrap_or_else(|| {
                    open.push(value);
                    open.len() - 1
                });
                Feature::Variable(Symbol::new(&number.to_string()))
            }
        };
        return Some(Category::atom(name, graph.arcs(id).map(feature)));
    } else if let Some(form) = graph.text_at(id, "FORM") {
        return Some(Category::word(form));
    }
    let result = decode(graph, graph.get(id, "1ST")?, open)?;
    if let Some(slots) = graph.get(id, "SLOTS") {
        let slots: Option<Vec<_>> =
            graph.members(slots)?.into_iter().map(|member| slot(member, open)).collect();
        return Some(result.lacking(slots?));
    }
    let Slot { slash, category } = slot(id, open)?;
    let is_double = graph.ty(graph.get(id, "MODE")?).is("double");
    Some(if is_double {
        result.double_slash(slash, category)
    } else {
        result.slash(slash, category)
    })
}
