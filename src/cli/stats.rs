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
        let all = sides.counts().map(order);
        all.sorted_by_key(|order| (Reverse(order.count), order.relation)).collect()
    }

    fn row(&self) -> String {
        let relation = printable(self.relation.as_str());
        let share = percent(self.before, self.count);
        counts(&[(self.count, &format!("{relation:<18}{share:>4.0}%  {}", self.order))])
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
    let generalized = categories.iter().map(|category| category.without_features());
    let stats = Stats {
        sentences: tally.sentences,
        skipped: tally.skipped(),
        unconverted: (unconverted > 0).then_some(unconverted),
        tokens,
        categories: categories.len(),
        generalized_categories: generalized.unique().count(),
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
        let mut table = row(self.sentences, "sentences");
        table.extend(self.unconverted.map(|count| row(count, "of them with no derivation")));
        table += &row(self.tokens, "tokens");
        table += &row(self.categories, "categories");
        table += &row(self.generalized_categories, "categories without features");
        table += &row(self.skipped, &format!("{}s without a tree", self.skipped_noun));
        for (verdict, &count) in &self.verdicts {
            table += &row(count, &format!("  {}", printable(verdict)));
        }
        table += &row(self.foreign, "foreign files passed over");
        table += &row(self.broken, "broken files or sentences");
        if !self.word_order.is_empty() {
            table += "\nEach relation, the share that stands before its head, and its order:\n";
            table.extend(self.word_order.iter().map(Placing::row));
        }
        table
    }
}
