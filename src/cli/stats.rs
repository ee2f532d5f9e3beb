//! `plccg stats`

use std::{
    cmp::Reverse,
    collections::{BTreeMap, HashSet},
};

use itertools::Itertools;
use serde::Serialize;

use super::{
    Status,
    input::TreebankInput,
    output::{Report, counts, print},
};
use crate::{
    convert::Flags,
    document::Document,
    grammar::Slash,
    semantics::Label,
    text::{percent, printable},
    treebank::{Sentence, conllu::Sides},
};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: TreebankInput,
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
    /// Only CoNLL-U has relations.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    word_order: Vec<Placing>,
    #[serde(skip)]
    skipped_noun: &'static str,
}

/// How free a relation's order is.
#[derive(Serialize)]
struct Placing {
    relation: Label,
    count: usize,
    /// How many of them stand before their heads.
    before: usize,
    /// What `--word-order` makes of that.
    order: &'static str,
}

impl Placing {
    fn all(sides: &Sides) -> Vec<Self> {
        let order = |(relation, [before, after]): (Label, [usize; 2])| {
            let order = match sides.slash(relation) {
                Slash::Backward => "before",
                Slash::Forward => "after",
                Slash::Either => "free",
            };
            Self { relation, count: before + after, before, order }
        };
        sides
            .counts()
            .map(order)
            .sorted_by_key(|order| (Reverse(order.count), order.relation))
            .collect()
    }

    fn row(&self) -> String {
        counts(&[(
            self.count,
            &format!(
                "{:<18}{:>4.0}%  {}",
                printable(self.relation.as_str()),
                percent(self.before, self.count),
                self.order
            ),
        )])
    }
}

pub(super) fn run(arguments: &Arguments, flags: Flags) -> anyhow::Result<Status> {
    let method = arguments.input.method(flags)?;
    let categories_of = |sentence: Sentence| {
        let tokens = sentence.tree.tokens().len();
        let arcs = sentence.tree.stated_dependencies();
        Document::convert(sentence, &method).map(|document| (tokens, document.categories(), arcs))
    };
    let (mut tokens, mut unconverted) = (0, 0);
    let (mut categories, mut sides) = (HashSet::new(), Sides::default());
    let tally = arguments.input.read(categories_of, |(words, of_sentence, arcs), _| {
        sides.add(&arcs);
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
        word_order: Placing::all(&sides),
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
            self.word_order
                .first()
                .map(|_| {
                    "\nEach relation, the share that stands before its head, and its order:\n"
                        .to_owned()
                })
                .unwrap_or_default(),
            self.word_order.iter().map(Placing::row).collect(),
        ]
        .concat()
    }
}
