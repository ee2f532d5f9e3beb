//! A grammar and its lexicon as one TDL file.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use itertools::{Itertools, iproduct};

use super::{
    categories::{FeatureScheme, slash_type},
    graph::{FeatureGraph, Id},
    hierarchy::{DEFINITIONS, StructureType},
    replay::{schemata, word},
    rules::{Schema, levels},
    tdl::{atom_type, identifier},
};
use crate::{
    Limit, Symbol,
    grammar::{
        Category, Direction,
        textbook::{RuleFamily, RuleSet},
    },
    semantics::{Analysis, Term, Word, entry::Entry},
    text::printable,
};

/// The lexicon and the rules that some derivations of PL-CCG use.
#[derive(Default)]
pub(crate) struct Extracted {
    entries: BTreeMap<Entry, BTreeSet<Symbol>>,
    /// Each rule, and how many came before it.
    rules: HashMap<Schema, usize>,
    /// How many steps have no rule to write.
    pub unexplained: usize,
}

impl Extracted {
    pub fn add(&mut self, analysis: &Analysis) {
        for (word, entry) in analysis.words().zip(analysis.entries()) {
            self.entries.entry(entry.clone()).or_default().insert(word.form);
        }
        for (_, schema) in schemata(analysis) {
            let Some(schema) = schema else {
                self.unexplained += 1;
                continue;
            };
            let next = self.rules.len();
            self.rules.entry(schema).or_insert(next);
        }
    }

    /// Words that differ only in their names share a lexical type.
    pub fn tdl(self) -> Result<String, Limit> {
        let mut file = File::new(FeatureScheme::PlCcg);
        for (entry, forms) in &self.entries {
            let term = entry.term(Word { index: 0, form: Symbol::default() });
            file.add_words(entry.category, &term, forms.iter().copied())?;
        }
        file.finish(self.rules.into_iter().sorted_by_key(|(_, nth)| *nth).map(|(schema, _)| schema))
    }
}

/// A lexicon of textbook CCG, with the rules that are switched on.
pub(crate) fn textbook(
    entries: &[(Symbol, Category, Term)],
    rules: RuleSet,
) -> Result<String, Limit> {
    let categories = || entries.iter().map(|(_, category, _)| *category);
    let mut file = File::new(FeatureScheme::textbook(categories()));
    for (form, category, term) in entries {
        file.add_words(*category, term, [*form])?;
    }
    file.finish(textbook_rules(&categories().flat_map(Category::spine).collect_vec(), rules))
}

/// `parts` are the categories of the lexicon, and what is left of them after each argument list.
fn textbook_rules(parts: &[Category], rules: RuleSet) -> Vec<Schema> {
    let mut found = Vec::new();
    let widest = parts.iter().map(|part| part.slots().len()).max().unwrap_or(0).max(1);
    let degrees = if rules.has(RuleFamily::Generalised) { 3 } else { 1 };
    for direction in Direction::BOTH {
        for of in 1..=widest {
            found.extend((0..of).map(|slot| Schema::Apply { direction, slot, of }));
        }
        let crossed =
            direction.functor_first(RuleFamily::ForwardCrossed, RuleFamily::BackwardCrossed).0;
        let kinds = [
            ("harmonic", RuleFamily::Composition, direction),
            ("crossed", crossed, direction.opposite()),
        ];
        let allowed = kinds.into_iter().filter(|&(_, family, _)| rules.has(family));
        for ((mode, _, last), degree) in iproduct!(allowed, 0..degrees) {
            for mut passed in (0..degree).map(|_| ["slash", "backslash"]).multi_cartesian_product()
            {
                passed.push(slash_type(last.slash()));
                found.push(Schema::Compose { direction, mode, passed });
            }
        }
        if parts.iter().any(|part| part.is_composable()) {
            let past = |level| Schema::Compose { direction, mode: "double", passed: vec![level] };
            found.extend(parts.iter().filter_map(|part| levels(*part).next()).map(past));
        }
        if rules.has(RuleFamily::Substitution) {
            for is_crossed in [false, true] {
                // English has only the forward harmonic one and the backward crossed one.
                let is_english = is_crossed == (direction == Direction::Backward);
                if is_english || rules.has(RuleFamily::ForwardCrossed) {
                    found.push(Schema::Substitute { direction, is_crossed });
                }
            }
        }
        if rules.has(RuleFamily::Raising) {
            found.push(Schema::Raise(direction));
        }
    }
    if rules.has(RuleFamily::Coordination) {
        let composed = [vec!["slash"], vec!["backslash"]];
        let conjuncts = parts.iter().map(|part| levels(*part).collect()).chain(composed);
        found.extend(conjuncts.map(Schema::Coordinate));
    }
    found.into_iter().unique().collect()
}

struct File {
    dialect: FeatureScheme,
    atoms: BTreeSet<Symbol>,
    /// The atoms' features, each with the type of its values.
    attributes: BTreeMap<Symbol, &'static str>,
    lexical_types: Vec<String>,
    words: Vec<(Symbol, usize)>,
}

impl File {
    fn new(dialect: FeatureScheme) -> Self {
        Self {
            dialect,
            atoms: BTreeSet::new(),
            attributes: BTreeMap::new(),
            lexical_types: Vec::new(),
            words: Vec::new(),
        }
    }

    fn add_words(
        &mut self,
        category: Category,
        term: &Term,
        forms: impl IntoIterator<Item = Symbol>,
    ) -> Result<(), Limit> {
        let mut graph = FeatureGraph::default();
        let name = graph.open("string");
        let spelling = ("ORTH", graph.list(&[name]));
        let arcs = word(&mut graph, &self.dialect, category, term, vec![("NAME", name)])?;
        let root = graph.add(StructureType::named("word"), [spelling].into_iter().chain(arcs));
        let number = self.lexical_types.len() + 1;
        let body = self.definition(&graph, root);
        self.lexical_types
            .push(format!("; {}\nword_{number} := {body}", printable(&category.to_string())));
        self.words.extend(forms.into_iter().map(|form| (form, number)));
        Ok(())
    }

    /// The structure's text. Its atoms are noted, since each has to be defined.
    fn definition(&mut self, graph: &FeatureGraph, root: Id) -> String {
        for atom in graph.ids() {
            if let StructureType::Atom(name) = graph.ty(atom) {
                let values =
                    if matches!(self.dialect, FeatureScheme::PlCcg) { "string" } else { "bool" };
                self.atoms.insert(name);
                self.attributes.extend(graph.arcs(atom).map(|(attribute, _)| (attribute, values)));
            }
        }
        format!("{}.\n", graph.tdl(root))
    }

    fn finish(mut self, schemata: impl IntoIterator<Item = Schema>) -> Result<String, Limit> {
        let mut rules = Vec::new();
        let mut uses = HashMap::new();
        let mut numbered = |name: String| {
            let count = uses.entry(name.to_lowercase()).or_insert(0);
            *count += 1;
            format!("{name}_{count}")
        };
        for schema in schemata {
            let mut graph = FeatureGraph::default();
            let root = schema.add_to(&mut graph, &self.dialect)?;
            let comment = match &schema {
                Schema::Assumed { rule, .. } => format!("; Assumed: the treebank's own {rule}\n"),
                _ => String::new(),
            };
            let name = numbered(schema.name());
            rules.push(format!("{comment}{name} := {}", self.definition(&graph, root)));
        }
        self.words.sort_unstable();
        let entry = |&(form, ty): &(Symbol, usize)| {
            let name = numbered(format!("{}_w", identifier(&form)));
            format!("{name} := word_{ty} & [ ORTH < {} > ].\n", StructureType::Text(form))
        };
        let attributes =
            self.attributes.iter().map(|(name, values)| format!("{name} {values}")).join(", ");
        let attributes =
            if attributes.is_empty() { attributes } else { format!(" & [ {attributes} ]") };
        let definition = |atom: &Symbol| format!("{} := grammar-atom.\n", atom_type(atom));
        let atoms = self.atoms.iter().map(definition).join("");
        Ok(format!(
            ":begin :type.\n\n{DEFINITIONS}\ngrammar-atom := atom{attributes}.\n{atoms}\n{}\n:end :type.\n\n\
             :begin :instance :status rule.\n\n{}\n:end :instance.\n\n\
             :begin :instance :status lex-entry.\n\n{}\n:end :instance.\n",
            self.lexical_types.join("\n"),
            rules.join("\n"),
            self.words.iter().map(entry).join(""),
        ))
    }
}
