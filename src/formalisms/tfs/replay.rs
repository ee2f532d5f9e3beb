//! Replays a derivation by unification alone: the rules' own results are never consulted.

use std::{collections::HashMap, iter};

use super::{
    categories,
    categories::Dialect,
    graph::{Clash, Graph, Id},
    hierarchy::Type,
    rules::Schema,
    terms::Encoder,
};
use crate::{
    Limit,
    document::{Document, Origin},
    grammar::{Category, NodeId, Rule},
    semantics::{Analysis, ContentTree, Term, TermKind, Theory, combinators::constant},
};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Failure {
    #[error("unification fails: {0}")]
    Clash(#[from] Clash),
    #[error("a term is {0}")]
    Limit(#[from] Limit),
}

pub(crate) struct Replay<'a> {
    analysis: &'a Analysis,
    dialect: Dialect,
    rules: HashMap<NodeId, Schema>,
    pub graph: Graph,
    /// The sign of each node so far.
    signs: Vec<Id>,
}

/// What a whole replay agrees with its derivation in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Outcome {
    /// At every node.
    pub has_same_categories: bool,
    /// The dependencies, or in textbook CCG the logical form.
    pub has_same_meaning: bool,
}

/// A word's sign. `names` are the features that a content node gets from the word.
pub(super) fn word(
    graph: &mut Graph,
    dialect: &Dialect,
    category: Category,
    term: &Term,
    names: Vec<(&'static str, Id)>,
) -> Result<[(&'static str, Id); 2], Limit> {
    let encoded = categories::encode(graph, category, dialect);
    let mut encoder = Encoder::new(graph);
    encoder.word = names;
    Ok([("CAT", encoded), ("SEM", encoder.term(term, Some(category))?)])
}

/// Each step's rule.
pub(super) fn schemata(analysis: &Analysis) -> impl Iterator<Item = (NodeId, Schema)> {
    let derivation = analysis.derivation();
    let mut changes = analysis.changes();
    derivation.ids().filter(|&id| derivation[id].rule() != Rule::Lexical).map(move |id| {
        let change = if derivation[id].rule() == Rule::TypeChange { changes.next() } else { None };
        (id, Schema::of(derivation, id, change.map(|(_, modifier)| modifier)))
    })
}

impl<'a> Replay<'a> {
    pub fn new(document: &'a Document) -> Self {
        let analysis = &document.analysis;
        let dialect = if analysis.theory() != Theory::Textbook {
            Dialect::PlCcg
        } else if matches!(document.origin, Origin::Imported) {
            // An AUTO file passes features on in ways that no rule states, so they are left out.
            Dialect::textbook(iter::empty())
        } else {
            Dialect::textbook(analysis.entries().map(|entry| entry.category))
        };
        Self {
            analysis,
            dialect,
            rules: schemata(analysis).collect(),
            graph: Graph::default(),
            signs: Vec::new(),
        }
    }

    /// The name and the structure of a node's rule, before any unification.
    pub fn rule(&self, node: NodeId) -> Option<(String, Graph, Id)> {
        let schema = self.rules.get(&node)?;
        let mut graph = Graph::default();
        let root = schema.add_to(&mut graph, &self.dialect).ok()?;
        Some((schema.name(), graph, root))
    }

    /// The structure of a node just after its own step, which only needs the steps under it.
    pub fn as_far_as(&mut self, last: NodeId) -> Result<Id, Failure> {
        let derivation = self.analysis.derivation();
        let mut whole = self.graph.open("sign");
        for id in derivation.ids().take(last.index() + 1) {
            if derivation[last].span().covers(derivation[id].span()) {
                whole = self.step(id)?;
            } else {
                self.signs.push(whole);
            }
        }
        Ok(whole)
    }

    fn step(&mut self, id: NodeId) -> Result<Id, Failure> {
        let node = &self.analysis.derivation()[id];
        let graph = &mut self.graph;
        let whole = if let Some(schema) = self.rules.get(&id) {
            let rule = schema.add_to(graph, &self.dialect)?;
            let daughters: Vec<_> =
                node.children().iter().map(|child| self.signs[child.index()]).collect();
            let daughters = graph.list(&daughters);
            let given = graph.add(Type::TOP, [("DTRS", daughters)]);
            graph.unify(rule, given)?;
            rule
        } else {
            let index = node.span().from;
            let form = self.analysis.words().nth(index).map(|word| word.form).unwrap_or_default();
            let names = vec![
                ("NAME", graph.text(&form)),
                ("POSITION", graph.text(&(index + 1).to_string())),
            ];
            let arcs = word(
                graph,
                &self.dialect,
                node.category(),
                &self.analysis.word_term(index),
                names,
            )?;
            graph.add(Type::named("word"), arcs)
        };
        // The next rule sees no daughters, which keeps each structure one level deep.
        let arcs = ["CAT", "SEM"]
            .into_iter()
            .filter_map(|feature| Some((feature, graph.get(whole, feature)?)));
        let sign = graph.add(Type::named("sign"), arcs.collect::<Vec<_>>());
        self.signs.push(sign);
        Ok(whole)
    }

    /// The meaning of a structure, in normal form.
    pub fn meaning(&self, sign: Id) -> Option<Term> {
        self.graph.term(self.graph.get(sign, "SEM")?)?.normalize_within_limits().ok()
    }

    fn has_category(&mut self, sign: Id, expected: Category) -> bool {
        let expected = categories::encode_wanted(&mut self.graph, expected, &self.dialect);
        let Some(found) = self.graph.get(sign, "CAT") else { return false };
        let decoded = |id| categories::decode(&self.graph, id, &mut Vec::new());
        match self.dialect {
            Dialect::PlCcg => {
                decoded(found).is_some_and(|category| Some(category) == decoded(expected))
            }
            // A raised category stays open until it is used, so it can only be compatible.
            Dialect::Textbook(_) => self.graph.clone().unify(found, expected).is_ok(),
        }
    }

    pub fn outcome(mut self) -> Result<Outcome, Failure> {
        let analysis = self.analysis;
        let mut has_same_categories = true;
        let mut last = None;
        for id in analysis.derivation().ids() {
            let sign = self.step(id)?;
            last = Some(sign);
            has_same_categories &= self.has_category(sign, analysis.derivation()[id].category());
        }
        let has_same_meaning = last.and_then(|sign| self.meaning(sign)).is_some_and(|term| {
            if analysis.theory() == Theory::Textbook {
                return analysis
                    .term()
                    .normalize_within_limits()
                    .is_ok_and(|expected| eta_reduced(&expected).is_alike(&eta_reduced(&term)));
            }
            let found = ContentTree::try_from(&term).and_then(|tree| tree.dependencies());
            found.is_ok() && found == analysis.dependencies()
        });
        Ok(Outcome { has_same_categories, has_same_meaning })
    }
}

/// Structures have a λ for each slash, which a lexicon's constants lack.
fn eta_reduced(term: &Term) -> Term {
    match term.kind() {
        TermKind::Apply { function, slot, argument } => {
            eta_reduced(function).apply(*slot, eta_reduced(argument))
        }
        TermKind::Lambda(parameters, body) => {
            let body = eta_reduced(body);
            match (body.kind(), &**parameters) {
                (TermKind::Apply { function, argument, .. }, &[only])
                    if *argument == Term::variable(0)
                        && function.free_variables().iter().all(|&(_, index)| index > 0) =>
                {
                    // Applying it to anything removes the variable that it no longer uses.
                    Term::lambda([only], function.clone()).apply(0, constant("")).normalize()
                }
                _ => Term::lambda(parameters.iter().copied(), body),
            }
        }
        _ => term.clone(),
    }
}
