//! `plccg stats`

use std::collections::{BTreeMap, HashSet};

use itertools::Itertools;
use serde::Serialize;

use super::{
    Status,
    input::Input,
    output::{Report, counts, print},
};
use crate::{convert::Flags, document::AnyDocument, text::printable, treebank::Sentence};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// What to write
    #[arg(long, short, value_enum, default_value_t = Report::Text)]
    format: Report,
}

#[derive(Serialize)]
struct Stats {
    sentences: usize,
    skipped: usize,
    /// Only a Penn tree can be that.
    #[serde(skip_serializing_if = "Option::is_none")]
    unconverted: Option<usize>,
    tokens: usize,
    categories: usize,
    generalized_categories: usize,
    foreign: usize,
    broken: usize,
    verdicts: BTreeMap<String, usize>,
    #[serde(skip)]
    skipped_noun: &'static str,
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let method = arguments.input.method(flags)?;
    let categories_of = |sentence: Sentence| {
        let tokens = sentence.tree.tokens().len();
        AnyDocument::convert(sentence, &method).map(|document| (tokens, document.categories()))
    };
    let (mut tokens, mut unconverted) = (0, 0);
    let mut categories = HashSet::new();
    let tally = arguments.input.read(categories_of, |(words, of_sentence), _| {
        tokens += words;
        unconverted += usize::from(of_sentence.is_empty());
        categories.extend(of_sentence);
        Ok(())
    })?;
    let stats = Stats {
        sentences: tally.sentences,
        skipped: tally.skipped(),
        unconverted: (unconverted > 0).then_some(unconverted),
        tokens,
        categories: categories.len(),
        generalized_categories: categories
            .iter()
            .map(|category| category.without_features())
            .unique()
            .count(),
        foreign: tally.foreign,
        broken: tally.broken,
        verdicts: tally.verdicts.clone(),
        skipped_noun: tally.skipped_noun(),
    };
    print(&arguments.format.of(&stats, Stats::table))?;
    Ok(Status::from(&tally))
}

impl Stats {
    fn table(&self) -> String {
        let row = |count: usize, what: &str| counts(&[(count, what)]);
        let verdicts = self.verdicts.iter();
        [
            row(self.sentences, "sentences"),
            self.unconverted
                .map(|count| row(count, "of them with no derivation"))
                .unwrap_or_default(),
            row(self.tokens, "tokens"),
            row(self.categories, "categories"),
            row(self.generalized_categories, "categories without features"),
            row(self.skipped, &format!("{}s without a tree", self.skipped_noun)),
            verdicts
                .map(|(verdict, &count)| row(count, &format!("  {}", printable(verdict))))
                .join(""),
            row(self.foreign, "foreign files passed over"),
            row(self.broken, "broken files or sentences"),
        ]
        .concat()
    }
}
