//! Replays a derivation by unification. Only an assumed step has its result copied into its rule.

use std::{collections::HashMap, iter};

use super::{
    categories::{self, FeatureScheme},
    graph::{Clash, FeatureGraph, Id},
    hierarchy::StructureType,
    rules::Schema,
    terms::TermEncoder,
};
use crate::{
    Limit,
    document::Origin,
    formalisms::steps::{self, Standing},
    grammar::{Category, NodeId, Rule},
    semantics::{Analysis, Term, Theory},
};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ReplayFailure {
    #[error("unification fails: {0}")]
    Clash(#[from] Clash),
    #[error("a term is {0}")]
    Limit(#[from] Limit),
    #[error("a step has no rule")]
    NoRule,
    #[error("unification gives another category")]
    OtherResult,
    #[error("the word's entry has {0:#}")]
    OtherEntry(Category),
}

pub(crate) struct Replay<'a> {
    analysis: &'a Analysis,
    dialect: FeatureScheme,
    rules: HashMap<NodeId, Option<Schema>>,
    pub graph: FeatureGraph,
    /// The sign of each node so far.
    signs: Vec<Id>,
}

/// A word's sign. `names` are the features that a content node gets from the word.
pub(super) fn word(
    graph: &mut FeatureGraph,
    dialect: &FeatureScheme,
    category: Category,
    term: &Term,
    names: Vec<(&'static str, Id)>,
) -> Result<[(&'static str, Id); 2], Limit> {
    let encoded = categories::encode(graph, category, dialect);
    let mut encoder = TermEncoder::new(graph);
    encoder.word = names;
    Ok([("CAT", encoded), ("SEM", encoder.term(term, Some(category))?)])
}

/// Each step's rule, if it has one.
pub(super) fn schemata(analysis: &Analysis) -> impl Iterator<Item = (NodeId, Option<Schema>)> {
    let derivation = analysis.derivation();
    let mut changes = analysis.changes();
    derivation.ids().filter(|&id| derivation[id].rule() != Rule::Lexical).map(move |id| {
        let change = if derivation[id].rule() == Rule::TypeChange { changes.next() } else { None };
        (id, Schema::of(derivation, id, change.map(|(_, modifier)| modifier)))
    })
}

impl<'a> Replay<'a> {
    pub fn new(analysis: &'a Analysis, origin: &Origin) -> Self {
        let dialect = if analysis.theory() != Theory::Textbook {
            FeatureScheme::PlCcg
        } else if matches!(origin, Origin::Imported) {
            // An AUTO file passes features on in ways that no rule states, so they are left out.
            FeatureScheme::textbook(iter::empty())
        } else {
            FeatureScheme::textbook(analysis.entries().map(|entry| entry.category))
        };
        let rules = schemata(analysis).collect();
        Self { analysis, dialect, rules, graph: FeatureGraph::default(), signs: Vec::new() }
    }

    /// The name and the structure of a node's rule, before any unification.
    pub fn rule(&self, node: NodeId) -> Option<(String, FeatureGraph, Id)> {
        let schema = self.rules.get(&node)?.as_ref()?;
        let mut graph = FeatureGraph::default();
        let root = schema.add_to(&mut graph, &self.dialect).ok()?;
        Some((schema.name(), graph, root))
    }

    /// How a step stands. A word is no step.
    pub fn standing(&self, node: NodeId) -> Option<Standing> {
        let schema = self.rules.get(&node)?;
        Some(match schema {
            _ if self.check_category(node).is_err() => Standing::Unexplained,
            Some(Schema::Assumed { .. }) => Standing::Assumed,
            _ => Standing::Proved,
        })
    }

    /// Checks that a word has its entry's category, or that a step's rule makes the step's category
    /// of its operands'. Each node is checked alone, so one fault neither hides nor causes another.
    pub(super) fn check_category(&self, id: NodeId) -> Result<(), ReplayFailure> {
        let derivation = self.analysis.derivation();
        let stated = derivation[id].category();
        let schema = match self.rules.get(&id) {
            Some(Some(Schema::Assumed { .. })) => return Ok(()),
            Some(Some(schema)) => schema,
            Some(None) => return Err(ReplayFailure::NoRule),
            None => {
                return match self.analysis.entries().nth(derivation[id].span().from) {
                    Some(entry) if entry.category != stated => {
                        Err(ReplayFailure::OtherEntry(entry.category))
                    }
                    _ => Ok(()),
                };
            }
        };
        let mut graph = FeatureGraph::default();
        let rule = schema.add_to(&mut graph, &self.dialect)?;
        let sign = |category| {
            let category = categories::encode(&mut graph, category, &self.dialect);
            graph.add(StructureType::TOP, [("CAT", category)])
        };
        let daughters: Vec<_> = steps::operands(derivation, id).into_iter().map(sign).collect();
        put_in(&mut graph, rule, &daughters)?;

        let found = graph.get(rule, "CAT").ok_or(ReplayFailure::OtherResult)?;
        let stated = categories::encode_wanted(&mut graph, stated, &self.dialect);
        let is_same = match self.dialect {
            FeatureScheme::PlCcg => {
                let decoded = |id| categories::decode(&graph, id, &mut Vec::new());
                decoded(found).is_some_and(|category| Some(category) == decoded(stated))
            }
            // Raising leaves its T open, so the step's category is one instance of the result.
            FeatureScheme::Textbook(_) => graph.unify(found, stated).is_ok(),
        };
        if is_same { Ok(()) } else { Err(ReplayFailure::OtherResult) }
    }

    /// The structure of a node just after its own step, which only needs the steps under it.
    pub fn as_far_as(&mut self, last: NodeId) -> Result<Id, ReplayFailure> {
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

    fn step(&mut self, id: NodeId) -> Result<Id, ReplayFailure> {
        let node = &self.analysis.derivation()[id];
        let graph = &mut self.graph;
        let whole = if let Some(schema) = self.rules.get(&id) {
            let rule =
                schema.as_ref().ok_or(ReplayFailure::NoRule)?.add_to(graph, &self.dialect)?;
            let daughters: Vec<_> =
                node.children().iter().map(|child| self.signs[child.index()]).collect();
            put_in(graph, rule, &daughters)?;
            rule
        } else {
            let index = node.span().from;
            let form = self.analysis.words().nth(index).map(|word| word.form).unwrap_or_default();
            let names = vec![
                ("NAME", graph.text(&form)),
                ("POSITION", graph.text(&(index + 1).to_string())),
            ];
            let term = self.analysis.word_term(index);
            let arcs = word(graph, &self.dialect, node.category(), &term, names)?;
            graph.add(StructureType::named("word"), arcs)
        };
        // The next rule sees no daughters, which keeps each structure one level deep.
        let arcs = ["CAT", "SEM"]
            .into_iter()
            .filter_map(|feature| Some((feature, graph.get(whole, feature)?)));
        let sign = graph.add(StructureType::named("sign"), arcs.collect::<Vec<_>>());
        self.signs.push(sign);
        Ok(whole)
    }

    /// The meaning that unification gives the whole sentence, in normal form.
    pub(super) fn meaning(mut self) -> Option<Term> {
        let sign = self.as_far_as(self.analysis.derivation().root()).ok()?;
        self.graph.term(self.graph.get(sign, "SEM")?)?.normalize_within_limits().ok()
    }
}

/// Unifies a rule's `DTRS` with these signs.
fn put_in(graph: &mut FeatureGraph, rule: Id, daughters: &[Id]) -> Result<(), Clash> {
    let daughters = graph.list(daughters);
    let given = graph.add(StructureType::TOP, [("DTRS", daughters)]);
    graph.unify(rule, given)
}
