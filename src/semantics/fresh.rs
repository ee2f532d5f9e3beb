//! Names for bound variables that a reader cannot confuse.

use std::collections::HashSet;

use super::{Term, TermKind};
use crate::{Symbol, text::is_prime};

impl Term {
    /// The same term, in which no two binders have one name and none has a constant's. The new
    /// names are numbered as NLTK's are: `x1`, `x2`.
    pub(crate) fn with_fresh_names(&self) -> Self {
        let mut used = self.constants();
        let mut reserved = used.clone();
        self.collect_names(&mut reserved);
        self.renamed(&mut |name| {
            if used.insert(name) {
                return name;
            }
            let stem = name.trim_end_matches(|last: char| last.is_ascii_digit() || is_prime(last));
            let mut numbered =
                (1..usize::MAX).map(|number| Symbol::new(&format!("{stem}{number}")));
            numbered.find(|&fresh| reserved.insert(fresh)).unwrap_or(name)
        })
    }

    fn renamed(&self, rename: &mut dyn FnMut(Symbol) -> Symbol) -> Self {
        let TermKind::Lambda(parameters, body) = self.kind() else {
            return self.map_children(|child| child.renamed(rename));
        };
        let mut parameters = parameters.to_vec();
        for parameter in &mut parameters {
            parameter.name = rename(parameter.name);
        }
        Self::lambda(parameters, body.renamed(rename))
    }

    /// The names of the term's constants.
    pub(super) fn constants(&self) -> HashSet<Symbol> {
        let mut found = HashSet::new();
        let mut pending = Vec::from_iter(self.has_constants().then_some(self));
        while let Some(term) = pending.pop() {
            if let TermKind::Constant(name, _) = term.kind() {
                found.insert(*name);
            }
            let children = term.children_at(0).map(|(_, child)| child);
            pending.extend(children.filter(|child| child.has_constants()));
        }
        found
    }

    /// Adds the names that the term's binders have.
    pub(super) fn collect_names(&self, names: &mut HashSet<Symbol>) {
        names.extend(self.kind().parameters().iter().map(|parameter| parameter.name));
        self.children_at(0).for_each(|(_, child)| child.collect_names(names));
    }
}

/// `name`, with as many primes as it takes to be free.
pub(super) fn primed(mut name: Symbol, is_taken: impl Fn(Symbol) -> bool) -> Symbol {
    while is_taken(name) {
        name = Symbol::new(&format!("{name}′"));
    }
    name
}
