//! Structures in TDL's notation: our rules are written in it, and so is the export.

use std::{
    collections::{HashMap, HashSet},
    iter::Peekable,
};

use itertools::Itertools;

use super::{
    graph::{FeatureGraph, Id},
    hierarchy::StructureType,
};

impl FeatureGraph {
    /// Adds a structure whose tokens are parted by spaces or commas. `tags` are its coreferences.
    ///
    /// # Panics
    ///
    /// If it is ill-formed. Only our own code writes such texts.
    pub(super) fn read(&mut self, text: &str, tags: &mut HashMap<String, Id>) -> Id {
        let mut tokens = text.split([' ', '\n', ',']).filter(|token| !token.is_empty()).peekable();
        self.conjunction(&mut tokens, tags).expect("our own structures are well-formed")
    }

    fn conjunction<'a>(
        &mut self,
        tokens: &mut Peekable<impl Iterator<Item = &'a str>>,
        tags: &mut HashMap<String, Id>,
    ) -> Option<Id> {
        let first = match tokens.next()? {
            "[" => {
                let mut arcs = Vec::new();
                while let Some(feature) = tokens.next().filter(|token| *token != "]") {
                    arcs.push((feature, self.conjunction(tokens, tags)?));
                }
                self.add(StructureType::TOP, arcs)
            }
            "<" => {
                let mut members = Vec::new();
                while tokens.next_if_eq(&">").is_none() {
                    members.push(self.conjunction(tokens, tags)?);
                }
                self.list(&members)
            }
            tag if tag.starts_with('#') => {
                *tags.entry(tag.to_owned()).or_insert_with(|| self.add(StructureType::TOP, []))
            }
            name => self.open(name),
        };
        if tokens.next_if_eq(&"&").is_some() {
            let rest = self.conjunction(tokens, tags)?;
            self.unify(first, rest).ok()?;
        }
        Some(first)
    }

    /// The structure, with each feature of its top on a line of its own.
    pub(super) fn tdl(&self, root: Id) -> String {
        Writer { graph: self, shared: self.shared(root), tagged: Vec::new() }.write(root, "\n    ")
    }
}

/// A name that TDL accepts.
pub(super) fn identifier(text: &str) -> String {
    let piece =
        |c: char| if c.is_alphanumeric() { c.to_string() } else { format!("_{:x}", u32::from(c)) };
    text.chars().map(piece).collect()
}

/// TDL ignores case, so an atom with small letters has a mark before each.
pub(super) fn atom_type(name: &str) -> String {
    let marked = |c: char| {
        format!("{}{}", if c.is_lowercase() { "-" } else { "" }, identifier(&c.to_string()))
    };
    format!("cat_{}", name.chars().map(marked).join(""))
}

struct Writer<'a> {
    graph: &'a FeatureGraph,
    shared: HashSet<Id>,
    tagged: Vec<Id>,
}

impl Writer<'_> {
    fn write(&mut self, id: Id, gap: &str) -> String {
        let graph = self.graph;
        if let Some(nth) = self.tagged.iter().position(|&tagged| tagged == id) {
            return format!("#{}", nth + 1);
        }
        let mut parts = Vec::new();
        if self.shared.contains(&id) {
            self.tagged.push(id);
            parts.push(format!("#{}", self.tagged.len()));
        }
        if let Some(members) = graph.members(id) {
            let members =
                members.into_iter().map(|member| format!(" {}", self.write(member, " "))).join(",");
            parts.push(format!("<{members} >"));
            return parts.join(" & ");
        }
        let arcs = graph
            .arcs(id)
            .map(|(name, to)| format!("{name} {}", self.write(to, " ")))
            .collect_vec();
        match graph.ty(id) {
            StructureType::TOP if !parts.is_empty() || !arcs.is_empty() => {}
            StructureType::Atom(name) => parts.push(atom_type(&name)),
            ty => parts.push(ty.to_string()),
        }
        if !arcs.is_empty() {
            parts.push(format!("[{gap}{} ]", arcs.join(&format!(",{gap}"))));
        }
        parts.join(" & ")
    }
}
