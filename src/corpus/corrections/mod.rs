//! The user's corrections of a treebank, which are kept in a file of their own.
//!
//! A correction holds a whole tree, and the fingerprint of the one that it replaces. So it needs no
//! code of the release that made it, and is never applied to a tree that has changed since.

pub(crate) mod edit;
mod reading;
pub(crate) mod wording;

use std::{collections::BTreeMap, sync::Arc};

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

pub(crate) use self::reading::Leftovers;
use crate::{
    files::{Store, StoreError, Stored},
    text::stable_hash,
    treebank::{Provenance, Replaced, Sentence, Tree, brackets},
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
        // Most sentences have none, and need no fingerprint.
        self.corrections.get(&sentence.id)?;
        self.find(&sentence.id, made_on(sentence).as_deref())
    }

    pub fn is_dismissed(&self, sentence: &Arc<Sentence>) -> bool {
        self.of(sentence).is_some_and(|correction| correction.dismissed)
    }

    /// Whether these and the `other` corrections say the same about an id.
    pub fn agrees_on(&self, other: &Self, id: &str) -> bool {
        self.corrections.get(id) == other.corrections.get(id)
    }

    /// The sentence as these corrections have it. It has no tree if it had none and they give it none.
    pub fn applied_to(&self, sentence: &Arc<Sentence>) -> Option<Arc<Sentence>> {
        let original = sentence.original();
        let corrected = self.of(sentence).and_then(|correction| {
            match (sentence.tree.graph(), correction.sentence()?.ok()?) {
                (Some(graph), _) => graph.with_rows(&correction.tree.join("\n")).ok(),
                (None, corrected) => Some(corrected.tree),
            }
        });
        let Some(corrected) = corrected else { return original.cloned() };
        let replaces = Some(original.cloned().map_or(Replaced::NoTree, Replaced::Sentence));
        let provenance = Provenance { replaces, ..sentence.provenance.clone() };
        Some(Arc::new(Sentence { provenance, ..sentence.with_tree(corrected) }))
    }

    fn change(&self, sentence: &Arc<Sentence>, change: impl FnOnce(&mut Correction)) -> Change {
        let before =
            self.of(sentence).cloned().unwrap_or_else(|| Correction::empty(made_on(sentence)));
        let mut after = Correction { text: sentence.text.clone(), ..before.clone() };
        change(&mut after);
        if after.tree.is_empty() && !after.dismissed && after.other.is_empty() {
            after = Correction::empty(after.made_on);
        }
        Change { id: sentence.id.clone(), before, after }
    }

    /// Gives a sentence, which may be corrected already, this tree. `what` says how it differs.
    pub fn correcting(&self, sentence: &Arc<Sentence>, tree: &Tree, what: &str) -> Change {
        let original = sentence.original();
        self.change(sentence, |correction| {
            if original.is_some_and(|original| original.tree == *tree) {
                correction.changes.clear();
                correction.tree.clear();
            } else {
                // Only a sentence that the treebank gives no tree needs its headers here.
                let written = sentence.with_tree(tree.clone()).to_string();
                let lines =
                    written.lines().filter(|line| original.is_none() || !line.starts_with('#'));
                correction.tree = lines.map(str::to_owned).collect();
                correction.changes.push(what.to_owned());
            }
        })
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
        for Change { id, before, after } in changes {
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

    /// What its tree reads as, if it has one.
    fn sentence(&self) -> Option<Result<Sentence, String>> {
        if self.tree.first().is_some_and(|row| row.starts_with(|c: char| c.is_ascii_digit())) {
            return Some(
                Sentence::of_conllu(&self.tree.join("\n"))
                    .map_err(|fault| format!("its tree cannot be read: {fault}")),
            );
        }
        let read = || match brackets::sentences(&self.tree.join("\n"), |_| String::new())
            .into_iter()
            .exactly_one()
        {
            Ok(read) => read.map_err(|fault| format!("its tree cannot be read: {fault}")),
            Err(_) => Err("it does not have exactly one tree".to_owned()),
        };
        (!self.tree.is_empty()).then(read)
    }
}

impl Change {
    /// The change that takes this one back.
    pub fn reversed(&self) -> Self {
        Self { id: self.id.clone(), before: self.after.clone(), after: self.before.clone() }
    }
}

fn made_on(sentence: &Arc<Sentence>) -> Option<String> {
    sentence.original().map(|original| fingerprint(&original.tree))
}

/// Stored files depend on it. It leaves out the spacing, which is no part of the analysis.
fn fingerprint(tree: &Tree) -> String {
    let nodes = tree.ids().map(|id| {
        let node = &tree[id];
        let features = node
            .features()
            .iter()
            .map(|(name, value)| format!("{name}={value}"))
            .sorted()
            .join(",");
        let (span, is_head) = (node.span(), node.is_marked_head());
        format!("{}\t{features}\t{}\t{}\t{is_head}\n", node.label(), span.from, span.to)
    });
    let tokens = tree
        .tokens()
        .iter()
        .map(|token| format!("{}\t{}\t{}\n", token.form, token.lemma, token.tag));
    format!("{:016x}", stable_hash(&nodes.chain(tokens).collect::<String>()))
}

#[cfg(test)]
mod tests;
