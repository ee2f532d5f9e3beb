//! A whole corpus, converted under one set of flags.

use std::{collections::HashSet, sync::Arc};

use itertools::Itertools;
use rayon::prelude::*;

use crate::{
    convert::{Flags, convert},
    treebank::Sentence,
    work::Work,
};

pub(crate) struct Survey {
    pub flags: Flags,
    pub categories: usize,
    pub generalized_categories: usize,
}

impl Survey {
    /// Converts every sentence in parallel, unless the work is cancelled first.
    pub fn of(sentences: &[Arc<Sentence>], flags: Flags, work: &Work) -> Option<Self> {
        let converted = sentences
            .par_iter()
            .map(|sentence| (!work.is_cancelled()).then(|| convert(&sentence.tree, flags).ok()));
        let conversions: Vec<_> = converted.collect::<Option<_>>()?;
        let entries = conversions.iter().flatten().flat_map(|it| it.analysis().entries());
        let categories: HashSet<_> = entries.map(|entry| entry.category).collect();
        Some(Self {
            flags,
            categories: categories.len(),
            generalized_categories: categories
                .iter()
                .map(|it| it.without_features())
                .unique()
                .count(),
        })
    }
}
