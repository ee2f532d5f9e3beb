//! Applies the corrections to a treebank while it is read.

use std::{
    collections::BTreeMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use itertools::Itertools;

use super::{
    Correction, Corrections, filed_id, fingerprint, fingerprint_of_rows, moved::Moved, replacing,
};
use crate::{
    Symbol,
    storage::Storage,
    text::counted,
    treebank::{Amender, Provenance, Sentence, Source, Undecided, conllu::Refused},
};

/// How many ids a message names.
const NAMED: usize = 5;

/// What reading found that the corrections do not settle.
#[derive(Default)]
pub(crate) struct Leftovers {
    /// A message for each correction whose sentence was there, and that was not applied.
    pub misfits: Vec<String>,
    /// One message for all whose sentences were not there.
    pub unmatched: Option<String>,
    /// The forests that have analyses and no chosen one, in the order of their ids.
    pub undecided: Vec<Undecided>,
    /// The rows that have a tree only through a correction.
    pub mended: Vec<Refused>,
}

#[derive(Default)]
struct SeenTrees {
    /// For each id that has corrections, the fingerprint of each of its trees.
    trees: BTreeMap<String, Vec<Option<String>>>,
    /// By id, why a correction that found its tree could not be applied to it.
    failures: BTreeMap<String, String>,
    undecided: Vec<Undecided>,
    mended: Vec<Refused>,
}

impl SeenTrees {
    fn add(&mut self, id: &str, tree: Option<String>) {
        self.trees.entry(id.to_owned()).or_default().push(tree);
    }
}

/// The corrections, while a treebank is read.
pub(crate) struct Correcting<'a> {
    corrections: &'a Corrections,
    moved: Moved<'a>,
    seen: Mutex<SeenTrees>,
}

impl<'a> Correcting<'a> {
    pub fn new(corrections: &'a Corrections, sources: &[Source], storage: &dyn Storage) -> Self {
        Self {
            corrections,
            moved: Moved::among(corrections, sources, storage),
            seen: Mutex::default(),
        }
    }

    pub fn leftovers(self) -> Leftovers {
        self.corrections.leftovers(self.seen.into_inner().unwrap_or_else(PoisonError::into_inner))
    }

    fn seen(&self) -> MutexGuard<'_, SeenTrees> {
        self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn has_any_for(&self, id: &str) -> bool {
        self.corrections.corrections.contains_key(id)
    }
}

impl Amender for Correcting<'_> {
    fn amend(&self, sentence: Sentence) -> Sentence {
        let may_have_moved = sentence.provenance.is_named_by_place && self.moved.are_any();
        if sentence.is_corrected() || !(may_have_moved || self.has_any_for(&sentence.id)) {
            return sentence;
        }
        // Of a copy, so that the sentence is not left with phrases that nothing else may need.
        let made_on = fingerprint(&sentence.tree.clone());
        self.corrections.corrected(sentence, made_on, &self.moved, &mut self.seen())
    }

    fn decide(&self, forest: Undecided) -> Option<Sentence> {
        let (decided, mut seen) = (self.corrections.tree_for(&forest), self.seen());
        if decided.is_some() {
            seen.add(&forest.id, None);
        }
        seen.undecided.push(forest);
        decided
    }

    fn repair_rows(&self, refused: &Refused) -> Option<Sentence> {
        self.note_skipped(&refused.id);
        let (mended, mut seen) = (self.corrections.mended(refused)?, self.seen());
        seen.add(&refused.id, fingerprint_of_rows(refused));
        seen.mended.push(refused.clone());
        Some(mended)
    }

    fn note_skipped(&self, id: &str) {
        if self.has_any_for(id) {
            self.seen().trees.entry(id.to_owned()).or_default();
        }
    }
}

impl Corrections {
    /// A sentence whose tree has the fingerprint `made_on`, after its correction if it has one.
    fn corrected(
        &self,
        mut sentence: Sentence,
        made_on: String,
        moved: &Moved<'_>,
        seen: &mut SeenTrees,
    ) -> Sentence {
        if self.find(&sentence.id, Some(&made_on)).is_none()
            && sentence.provenance.is_named_by_place
        {
            sentence.provenance.former_id =
                moved.former_id(&sentence.id, &made_on).map(Symbol::new);
            if let Some(id) = moved.giving(&made_on) {
                seen.add(id, Some(made_on.clone()));
            }
        }
        let id = filed_id(&sentence).to_owned();
        let correction = self.find(&id, Some(&made_on));
        if self.corrections.contains_key(&id) {
            seen.add(&id, Some(made_on));
        }
        let rows = sentence.tree.graph().map(|graph| &graph.rows);
        match correction.and_then(|correction| correction.sentence_of(rows)) {
            None => sentence,
            Some(Ok(corrected)) => replacing(&Arc::new(sentence), corrected.tree),
            Some(Err(cause)) => {
                seen.failures.insert(id, cause);
                sentence
            }
        }
    }

    fn leftovers(&self, seen: SeenTrees) -> Leftovers {
        let SeenTrees { trees, failures, mut undecided, mended } = seen;
        undecided.sort_by(|a, b| alphanumeric_sort::compare_str(&a.id, &b.id));
        let misfits = trees.iter().flat_map(|(id, trees)| {
            let causes =
                self.corrections[id].iter().filter_map(|correction| correction.misfit(trees));
            let causes = causes.chain(failures.get(id).cloned()).unique();
            causes.map(move |cause| format!("the correction of {id} is not applied: {cause}"))
        });
        let is_unmatched = |(id, of_id): &(&String, &Vec<Correction>)| {
            !trees.contains_key(*id) && of_id.iter().any(|correction| !correction.tree.is_empty())
        };
        let unmatched =
            self.corrections.iter().filter(is_unmatched).map(|(id, _)| id).collect_vec();
        let unmatched = match &unmatched[..] {
            [] => None,
            [id] => Some(format!("the correction of {id} is not applied: it fits no sentence")),
            _ => Some(format!(
                "{} fit no sentence, and are not applied: {}{}",
                counted(unmatched.len(), "correction"),
                unmatched.iter().take(NAMED).join(", "),
                if unmatched.len() > NAMED { ", …" } else { "" }
            )),
        };
        Leftovers { misfits: misfits.collect(), unmatched, undecided, mended }
    }

    /// The sentence that a correction makes of a forest without a chosen tree.
    pub fn tree_for(&self, forest: &Undecided) -> Option<Sentence> {
        let sentence = self.find(&forest.id, None)?.sentence_of(None)?.ok()?;
        let provenance = Provenance::of_undecided(forest);
        let is_of_this_text = forest.text.is_empty() || sentence.text == forest.text;
        is_of_this_text.then(|| Sentence { id: forest.id.clone(), provenance, ..sentence })
    }
}

impl Correction {
    /// Why it corrects none of the trees that have its id.
    fn misfit(&self, trees: &[Option<String>]) -> Option<String> {
        match self.sentence_of(None)? {
            Err(cause) => Some(cause),
            // A treebank that was written out with this correction needs it no more.
            Ok(own)
                if trees.contains(&self.made_on)
                    || trees.contains(&Some(fingerprint(&own.tree))) =>
            {
                None
            }
            Ok(_) => Some("it was made on another tree than the treebank has now".to_owned()),
        }
    }
}
