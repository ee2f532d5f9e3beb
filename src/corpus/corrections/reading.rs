//! Reads a treebank with the corrections applied.

use std::{
    collections::BTreeMap,
    fmt::Display,
    ops::ControlFlow,
    sync::{Arc, Mutex, PoisonError},
};

use super::{Correction, Corrections, fingerprint};
use crate::{
    treebank,
    treebank::{
        Brackets, Event, ForestFile, Provenance, Reading, Replaced, Sentence, Source, Undecided,
    },
};

/// What reading found that the corrections do not settle.
#[derive(Default)]
pub(crate) struct Leftovers {
    /// A message for each correction whose sentence was there, and that was not applied.
    pub misfits: Vec<String>,
    /// The forests that have analyses and no chosen one, in the order of their ids.
    pub undecided: Vec<Undecided>,
}

#[derive(Default)]
struct Seen {
    /// For each id that has corrections, the fingerprint of each of its trees.
    trees: BTreeMap<String, Vec<Option<String>>>,
    undecided: Vec<Undecided>,
}

impl Corrections {
    /// The same as [`treebank::read`], but `process` gets each sentence as corrected.
    pub fn read<T: Send, E: Display>(
        &self,
        sources: &[Source],
        brackets: Option<Brackets>,
        process: impl Fn(Sentence) -> Result<T, E> + Sync,
        mut consume: impl FnMut(Event<T>) -> ControlFlow<()>,
    ) -> Leftovers {
        let seen = Mutex::new(Seen::default());
        let lock = || seen.lock().unwrap_or_else(PoisonError::into_inner);
        let decide = |forest: Undecided| {
            let decided = self.tree_for(&forest);
            let mut seen = lock();
            if decided.is_some() {
                seen.trees.entry(forest.id.clone()).or_default().push(None);
            }
            seen.undecided.push(forest);
            decided
        };
        let corrected = |sentence: Sentence| {
            if sentence.is_corrected() || !self.corrections.contains_key(&sentence.id) {
                return process(sentence);
            }
            let made_on = fingerprint(&sentence.tree);
            lock().trees.entry(sentence.id.clone()).or_default().push(Some(made_on));
            let sentence = Arc::new(sentence);
            process(Arc::unwrap_or_clone(self.applied_to(&sentence).unwrap_or(sentence)))
        };
        treebank::read_as(sources, Reading { brackets, decide: &decide }, corrected, |event| {
            if let Event::Skipped { id, .. } = &event
                && self.corrections.contains_key(id)
            {
                lock().trees.entry(id.clone()).or_default();
            }
            consume(event)
        });

        let Seen { trees, mut undecided } = std::mem::take(&mut *lock());
        undecided.sort_by(|a, b| alphanumeric_sort::compare_str(&a.id, &b.id));
        let misfits = trees.iter().flat_map(|(id, trees)| {
            let causes =
                self.corrections[id].iter().filter_map(|correction| correction.misfit(trees));
            causes.map(move |cause| format!("the correction of {id} is not applied: {cause}"))
        });
        Leftovers { misfits: misfits.collect(), undecided }
    }

    /// The sentence that a correction makes of a forest without a chosen tree.
    pub fn tree_for(&self, forest: &Undecided) -> Option<Sentence> {
        let sentence = self.find(&forest.id, None)?.sentence()?.ok()?;
        let file = ForestFile { name: forest.file.clone(), ambiguous: Vec::new() };
        let provenance = Provenance { forest: Some(file.into()), replaces: Some(Replaced::NoTree) };
        let is_of_this_text = forest.text.is_empty() || sentence.text == forest.text;
        is_of_this_text.then(|| Sentence { id: forest.id.clone(), provenance, ..sentence })
    }
}

impl Correction {
    /// Why it corrects none of the trees that have its id.
    fn misfit(&self, trees: &[Option<String>]) -> Option<String> {
        match self.sentence()? {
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
