//! Finds the correction of a sentence whose id has changed.
//!
//! A sentence with no id of its own is named by its place, as `trees:12`. If its file is renamed or piped, or gets more
//! lines above it, only its tree tells that it is the one that was corrected.

use std::collections::{HashMap, HashSet};

use super::{Correction, Corrections, fingerprint};
use crate::{
    storage::Storage,
    treebank::{Source, input::name_in_ids},
};

/// The corrections whose ids are places.
pub(super) struct Moved<'a> {
    /// By the fingerprint of the tree that each was made on.
    by_tree: HashMap<&'a str, Vec<(&'a str, &'a Correction)>>,
    /// The ids, by the fingerprint of the tree that each makes.
    by_result: HashMap<String, &'a str>,
    /// The files that are being read. A correction made in one of them has not moved to another.
    files: HashSet<String>,
}

/// The file's name and the line.
fn place(id: &str) -> Option<(&str, usize)> {
    let (file, line) = id.rsplit_once(':')?;
    Some((file, line.parse().ok()?))
}

impl<'a> Moved<'a> {
    pub fn among(corrections: &'a Corrections, sources: &[Source], storage: &dyn Storage) -> Self {
        let mut moved =
            Self { by_tree: HashMap::new(), by_result: HashMap::new(), files: HashSet::new() };
        for (id, of_id) in corrections.corrections.iter().filter(|(id, _)| place(id).is_some()) {
            for correction in of_id {
                let Some(made_on) = &correction.made_on else { continue };
                moved.by_tree.entry(made_on).or_default().push((id, correction));
                if let Some(Ok(result)) = correction.sentence_of(None) {
                    moved.by_result.insert(fingerprint(&result.tree), id);
                }
            }
        }
        if moved.are_any() {
            let files = sources.iter().flat_map(|source| source.files(storage));
            moved.files = files.map(|file| name_in_ids(&file.to_string_lossy())).collect();
        }
        moved
    }

    pub fn are_any(&self) -> bool {
        !self.by_tree.is_empty()
    }

    /// The id under which the sentence at the place `id`, whose tree has this fingerprint, was corrected.
    pub fn former_id(&self, id: &str, tree: &str) -> Option<&'a str> {
        let (file, line) = place(id)?;
        let could_be_here = |(former_id, correction): &&(&str, &Correction)| {
            place(former_id).is_some_and(|(former_file, former_line)| {
                (former_file == file || !self.files.contains(former_file))
                    && (former_line == line || correction.unique)
            })
        };
        self.by_tree.get(tree)?.iter().find(could_be_here).map(|&(former_id, _)| former_id)
    }

    /// The id of a correction that gives the tree with this fingerprint.
    pub fn giving(&self, tree: &str) -> Option<&'a str> {
        self.by_result.get(tree).copied()
    }
}
