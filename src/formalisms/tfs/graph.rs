//! Feature structures as one graph, and their unification.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::hierarchy::StructureType;
use crate::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Id(usize);

#[derive(Clone, Debug)]
enum Node {
    Structure(StructureType, Vec<(Symbol, Id)>),
    /// Unification has made it one with another node.
    Same(Id),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct FeatureGraph(Vec<Node>);

/// Why two structures do not unify.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Clash {
    /// The path is listed from its end.
    #[error("at {}, {} and {} have no common subtype", .0.iter().rev().join("|"), .1, .2)]
    Types(Vec<Symbol>, StructureType, StructureType),
    #[error("the result would contain itself")]
    Cycle,
}

impl FeatureGraph {
    pub(super) fn add<'a>(
        &mut self,
        ty: StructureType,
        arcs: impl IntoIterator<Item = (&'a str, Id)>,
    ) -> Id {
        let arcs = arcs.into_iter().map(|(name, to)| (name.into(), to)).collect();
        self.0.push(Node::Structure(ty, arcs));
        Id(self.0.len() - 1)
    }

    pub(super) fn open(&mut self, ty: &str) -> Id {
        self.add(StructureType::named(ty), [])
    }

    pub(super) fn text(&mut self, text: &str) -> Id {
        self.add(StructureType::Text(text.into()), [])
    }

    pub(super) fn list(&mut self, members: &[Id]) -> Id {
        let end = self.open("*null*");
        let cons = StructureType::named("*cons*");
        members.iter().rfold(end, |rest, &first| self.add(cons, [("FIRST", first), ("REST", rest)]))
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = Id> {
        (0..self.0.len()).map(Id)
    }

    /// The node that stands for all that have been unified with this one.
    pub fn resolve(&self, id: Id) -> Id {
        let (id, _, _) = self.resolved(id);
        id
    }

    fn resolved(&self, mut id: Id) -> (Id, StructureType, &[(Symbol, Id)]) {
        loop {
            match &self.0[id.0] {
                Node::Structure(ty, arcs) => return (id, *ty, arcs),
                Node::Same(other) => id = *other,
            }
        }
    }

    pub fn ty(&self, id: Id) -> StructureType {
        let (_, ty, _) = self.resolved(id);
        ty
    }

    pub fn arcs(&self, id: Id) -> impl ExactSizeIterator<Item = (Symbol, Id)> {
        let (_, _, arcs) = self.resolved(id);
        arcs.iter().map(|&(name, to)| (name, self.resolve(to)))
    }

    pub fn get(&self, id: Id, feature: &str) -> Option<Id> {
        self.arcs(id).find(|(name, _)| *name == feature).map(|(_, to)| to)
    }

    pub fn text_at(&self, id: Id, feature: &str) -> Option<Symbol> {
        match self.ty(self.get(id, feature)?) {
            StructureType::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The members, if the node is a list with an end.
    pub fn members(&self, mut list: Id) -> Option<Vec<Id>> {
        let mut members = Vec::new();
        while !self.ty(list).is("*null*") {
            members.push(self.get(list, "FIRST")?);
            list = self.get(list, "REST")?;
        }
        Some(members)
    }

    /// The nodes under `root` that more than one arc leads to.
    pub fn shared(&self, root: Id) -> HashSet<Id> {
        let mut seen = HashSet::new();
        let mut shared = HashSet::new();
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            for (_, to) in self.arcs(id) {
                if seen.insert(to) {
                    pending.push(to);
                } else {
                    shared.insert(to);
                }
            }
        }
        shared
    }

    /// Makes the two one. After a clash, the structures are of no further use.
    pub(super) fn unify(&mut self, a: Id, b: Id) -> Result<(), Clash> {
        self.merge(a, b)?;
        if self.is_cyclic(self.resolve(a), &mut HashMap::new()) {
            Err(Clash::Cycle)
        } else {
            Ok(())
        }
    }

    fn merge(&mut self, a: Id, b: Id) -> Result<(), Clash> {
        let (a, a_type, _) = self.resolved(a);
        let (b, b_type, b_arcs) = self.resolved(b);
        if a == b {
            return Ok(());
        }
        let meet = a_type.meet(b_type).ok_or(Clash::Types(Vec::new(), a_type, b_type))?;
        let b_arcs = b_arcs.to_vec();
        // The new arcs go in before any value is merged, since that can lead back to this node.
        let mut pairs = Vec::new();
        if let Node::Structure(ty, arcs) = &mut self.0[a.0] {
            let own = arcs.len();
            for (name, b_value) in b_arcs {
                match arcs[..own].iter().find(|(known, _)| *known == name) {
                    Some(&(_, a_value)) => pairs.push((name, a_value, b_value)),
                    None => arcs.push((name, b_value)),
                }
            }
            *ty = meet;
        }
        self.0[b.0] = Node::Same(a);
        pairs.into_iter().try_for_each(|(name, a, b)| {
            self.merge(a, b).map_err(|mut clash| {
                if let Clash::Types(path, ..) = &mut clash {
                    path.push(name);
                }
                clash
            })
        })
    }

    /// `is_open` says of each node met whether the walk is still under it.
    fn is_cyclic(&self, id: Id, is_open: &mut HashMap<Id, bool>) -> bool {
        if let Some(&known) = is_open.get(&id) {
            return known;
        }
        is_open.insert(id, true);
        let found =
            self.arcs(id).any(|(_, to)| self.arcs(to).len() > 0 && self.is_cyclic(to, is_open));
        is_open.insert(id, false);
        found
    }
}
