//! The user's corrections of a treebank, which are kept in a file of their own.
//!
//! A correction holds a whole tree, and the fingerprint of the one that it replaces. So it needs no
//! code of the release that made it, and is never applied to a tree that has changed since. Of CoNLL-U's
//! rows it takes only the heads, relations and tags, so later edits of XPOS, DEPS, MISC and the comments stay.

pub(crate) mod edit;
mod findings;
mod moved;
mod reading;
pub(crate) mod wording;

use std::{collections::BTreeMap, sync::Arc};

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

pub(crate) use self::{
    findings::corrected,
    reading::{Correcting, Leftovers},
};
use crate::{
    convert::scheme::amend,
    store::{Store, StoreError, Stored},
    text::stable_hash,
    treebank::{
        Provenance, Replaced, Sentence, Tree, brackets,
        conllu::{
            Refused, Rows,
            columns::{DEPREL, FEATS, FORM, HEAD, UPOS},
            rows::Row,
        },
    },
};

pub(crate) type CorrectionsFile = Store<Corrections>;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Corrections {
    /// By sentence id. Sentences that share one have a correction each.
    corrections: BTreeMap<String, Vec<Correction>>,
    /// Whatever a person or a later release has added.
    #[serde(flatten)]
    other: Map<String, Value>,
}

impl Stored for Corrections {
    const ITEM: &str = "correction";
    const VERSION: u64 = 1;
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Correction {
    /// The sentence, so that the file can be read on its own.
    #[serde(default)]
    text: String,
    /// The fingerprint of the treebank's tree, or none if it had no tree.
    #[serde(deserialize_with = "Option::deserialize")]
    made_on: Option<String>,
    /// Whether the user has said that it is no suspect.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    dismissed: bool,
    /// Whether its sentence has no id of its own and no twin, so that its tree is enough to find it by.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    unique: bool,
    /// What was done, in words and in order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    changes: Vec<String>,
    /// The lines of the corrected tree, in the `.tree` notation or as CoNLL-U. Without any, the treebank's stays.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    tree: Vec<String>,
    #[serde(flatten)]
    other: Map<String, Value>,
}

/// One sentence's correction as a writer saw it, and what is to take its place.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub id: String,
    is_named_by_place: bool,
    before: Correction,
    after: Correction,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum SaveError {
    #[error("another plccg has corrected {0} meanwhile, so nothing was changed")]
    Overtaken(String),
    #[error(transparent)]
    File(#[from] StoreError),
}

impl Corrections {
    fn find(&self, id: &str, made_on: Option<&str>) -> Option<&Correction> {
        self.corrections.get(id)?.iter().find(|correction| correction.made_on.as_deref() == made_on)
    }

    /// The correction that was made on the treebank's tree of this sentence.
    fn of(&self, sentence: &Arc<Sentence>) -> Option<&Correction> {
        let id = filed_id(sentence);
        // Most sentences have none, and need no fingerprint.
        self.corrections.get(id)?;
        self.find(id, made_on(sentence).as_deref())
    }

    pub fn is_dismissed(&self, sentence: &Arc<Sentence>) -> bool {
        self.of(sentence).is_some_and(|correction| correction.dismissed)
    }

    /// Whether these and the `other` corrections say the same about a sentence.
    pub fn agrees_on(&self, other: &Self, sentence: &Sentence) -> bool {
        let id = filed_id(sentence);
        self.corrections.get(id) == other.corrections.get(id)
    }

    /// The sentence as these corrections have it. It has no tree if it had none and they give it none.
    pub fn applied_to(&self, sentence: &Arc<Sentence>) -> Option<Arc<Sentence>> {
        if let Some(Replaced::Refused(refused)) = &sentence.provenance.replaces {
            return self.mended(refused).map(Arc::new);
        }
        let original = sentence.original();
        let rows = original.and_then(|original| Some(&original.tree.graph()?.rows));
        let corrected = self.of(sentence).and_then(|correction| correction.sentence_of(rows)?.ok());
        let Some(corrected) = corrected else { return original.cloned() };
        Some(Arc::new(replacing(sentence, corrected.tree)))
    }

    /// The sentence that a correction makes of rows that make no tree.
    pub fn mended(&self, refused: &Refused) -> Option<Sentence> {
        self.corrections.get(&refused.id)?;
        let correction = self.find(&refused.id, fingerprint_of_rows(refused).as_deref())?;
        let sentence = correction.sentence_of(Some(&refused.rows()?))?.ok()?;
        Some(in_place_of(refused, sentence))
    }

    fn change(&self, sentence: &Arc<Sentence>, change: impl FnOnce(&mut Correction)) -> Change {
        let before =
            self.of(sentence).cloned().unwrap_or_else(|| Correction::empty(made_on(sentence)));
        let mut after = Correction { text: sentence.text.clone(), ..before.clone() };
        change(&mut after);
        if after.tree.is_empty() && !after.dismissed && after.other.is_empty() {
            after = Correction::empty(after.made_on);
        }
        let is_named_by_place = sentence.provenance.is_named_by_place;
        Change { id: filed_id(sentence).to_owned(), is_named_by_place, before, after }
    }

    /// Gives a sentence, which may be corrected already, this tree. `what` says how it differs.
    pub fn correcting(&self, sentence: &Arc<Sentence>, tree: &Tree, what: &str) -> Change {
        let original = sentence.original();
        self.change(sentence, |correction| {
            if original.is_some_and(|original| is_the_same_analysis(&original.tree, tree)) {
                correction.changes.clear();
                correction.tree.clear();
            } else {
                correction.tree =
                    stored_lines(&sentence.with_tree(tree.clone()), original.is_some());
                correction.changes.push(what.to_owned());
            }
        })
    }

    /// Gives rows that make no tree the tree of the sentence that has been made of them.
    pub fn mending(&self, refused: &Refused, sentence: Sentence, what: &str) -> Change {
        let sentence = Arc::new(in_place_of(refused, sentence));
        self.correcting(&sentence, &sentence.tree, what)
    }

    /// Goes back to what the treebank has.
    pub fn restoring(&self, sentence: &Arc<Sentence>) -> Change {
        self.change(sentence, |correction| {
            (correction.changes, correction.tree) = Default::default()
        })
    }

    pub fn dismissing(&self, sentence: &Arc<Sentence>) -> Change {
        self.change(sentence, |correction| correction.dismissed = true)
    }

    /// Makes all the changes, or none if a correction is no longer what their writer saw.
    pub fn make(&mut self, changes: &[Change]) -> Result<(), SaveError> {
        for Change { id, before, after, .. } in changes {
            let empty = Correction::empty(before.made_on.clone());
            let present = self.find(id, before.made_on.as_deref()).unwrap_or(&empty);
            if present != before && present != after {
                return Err(SaveError::Overtaken(id.clone()));
            }
        }
        for Change { id, after, .. } in changes {
            let of_id = self.corrections.entry(id.clone()).or_default();
            of_id.retain(|correction| correction.made_on != after.made_on);
            if *after != Correction::empty(after.made_on.clone()) {
                of_id.push(after.clone());
            } else if of_id.is_empty() {
                self.corrections.remove(id);
            }
        }
        Ok(())
    }
}

impl Correction {
    fn empty(made_on: Option<String>) -> Self {
        Self { made_on, ..Self::default() }
    }

    /// What it makes of the treebank's `rows`, or without any what its own tree reads as, if it has one.
    fn sentence_of(&self, rows: Option<&Rows>) -> Option<Result<Sentence, String>> {
        let read = if self.tree.first()?.starts_with(|c: char| c.is_ascii_digit()) {
            let own = Rows::of(&self.tree.join("\n"));
            let corrected =
                rows.map_or_else(|| Ok(own.clone()), |rows| amend::with_analysis_of(rows, &own));
            corrected.and_then(|rows| rows.sentence()).map_err(|fault| fault.to_string())
        } else if rows.is_some() {
            return Some(Err("its tree is not in CoNLL-U".to_owned()));
        } else {
            let trees = brackets::sentences(&self.tree.join("\n"), |_| String::new());
            let Ok(read) = trees.into_iter().exactly_one() else {
                return Some(Err("it does not have exactly one tree".to_owned()));
            };
            read.map_err(|fault| fault.to_string())
        };
        Some(read.map_err(|fault| format!("its tree cannot be read: {fault}")))
    }
}

impl Change {
    /// The change that takes this one back.
    pub fn reversed(&self) -> Self {
        Self { before: self.after.clone(), after: self.before.clone(), ..self.clone() }
    }

    /// Lets a sentence that has no id of its own be found by its tree, unless another has the same text. That one would
    /// be corrected with it.
    pub fn marked_unique_unless(mut self, has_a_twin: impl FnOnce(&str) -> bool) -> Self {
        if self.is_named_by_place && self.after != Correction::empty(self.after.made_on.clone()) {
            self.after.unique = !has_a_twin(&self.after.text);
        }
        self
    }
}

/// The id under which a sentence's correction stands in the file.
fn filed_id(sentence: &Sentence) -> &str {
    sentence.provenance.former_id.as_deref().unwrap_or(&sentence.id)
}

/// The sentence under a corrected tree. It remembers the treebank's.
fn replacing(sentence: &Arc<Sentence>, tree: Tree) -> Sentence {
    let replaces = Some(sentence.original().cloned().map_or(Replaced::NoTree, Replaced::Sentence));
    let provenance = Provenance { replaces, ..sentence.provenance.clone() };
    Sentence { provenance, ..sentence.with_tree(tree) }
}

fn in_place_of(refused: &Refused, sentence: Sentence) -> Sentence {
    let replaces = Some(Replaced::Refused(refused.clone().into()));
    let provenance = Provenance { replaces, ..Provenance::default() };
    Sentence { id: refused.id.clone(), provenance, ..sentence }
}

/// Rows may differ in a DEPS that went to another arc and came back.
fn is_the_same_analysis(one: &Tree, other: &Tree) -> bool {
    match (one.graph(), other.graph()) {
        (Some(first), Some(second)) => {
            first.arcs() == second.arcs() && one.tokens() == other.tokens()
        }
        _ => one == other,
    }
}

/// CoNLL-U is stored in its ten columns, whichever its file has.
fn stored_lines(sentence: &Sentence, is_in_the_treebank: bool) -> Vec<String> {
    if let Some(Ok(block)) = sentence.tree.graph().map(|graph| graph.rows.block()) {
        let filled = |cell| if str::is_empty(cell) { "_" } else { cell };
        return block.rows.iter().map(|row| row.columns.map(filled).join("\t")).collect();
    }
    // Only a sentence that the treebank gives no tree needs its headers here.
    let written = sentence.to_string();
    let lines = written.lines().filter(|line| !is_in_the_treebank || !line.starts_with('#'));
    lines.map(str::to_owned).collect()
}

fn made_on(sentence: &Arc<Sentence>) -> Option<String> {
    match &sentence.provenance.replaces {
        Some(Replaced::Refused(refused)) => fingerprint_of_rows(refused),
        _ => sentence.original().map(|original| fingerprint(&original.tree)),
    }
}

/// For rows that make no tree. Stored files depend on it.
fn fingerprint_of_rows(refused: &Refused) -> Option<String> {
    let rows = refused.rows()?;
    let block = rows.block().ok()?;
    let line = |row: &Row<'_>| {
        [FORM, UPOS, FEATS, HEAD, DEPREL].map(|column| row.columns[column]).join("\t") + "\n"
    };
    Some(format!("{:016x}", stable_hash(&block.words().map(line).join(""))))
}

/// Stored files depend on it. It leaves out the spacing, which is no part of the analysis.
fn fingerprint(tree: &Tree) -> String {
    let nodes = tree.ids().map(|id| {
        let node = &tree[id];
        let features = node.features().iter().map(|(name, value)| format!("{name}={value}"));
        let features = features.sorted().join(",");
        let (span, is_head) = (node.span(), node.is_marked_head());
        format!("{}\t{features}\t{}\t{}\t{is_head}\n", node.label(), span.from, span.to)
    });
    let tokens = tree.tokens().iter();
    let tokens = tokens.map(|token| format!("{}\t{}\t{}\n", token.form, token.lemma, token.tag));
    format!("{:016x}", stable_hash(&nodes.chain(tokens).collect::<String>()))
}

#[cfg(test)]
mod tests;
#[cfg(test)]
mod write_back_tests;
