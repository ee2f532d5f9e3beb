//! The lexicon that a survey extracts: by word or by category, and how it grows.

use std::{cmp::Reverse, collections::HashMap};

use itertools::Itertools;

use super::survey::{Occurrence, Seen, Survey};
use crate::{Symbol, document::AnyCategory, semantics::Term, text::folded};

const EXAMPLES: usize = 3;
const COMMONEST_WORDS: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Grouping {
    /// A line for each word with each of its categories and terms
    Word,
    /// A line for each category, as in the thesis's table 8.1
    #[default]
    Category,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Order {
    /// The commonest first
    #[default]
    Common,
    /// The rarest first
    Rare,
    /// By word, or by category
    Name,
}

/// Which table to make of the lexicon.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cut {
    pub grouping: Grouping,
    pub features: bool,
    pub order: Order,
}

pub(crate) struct Line {
    pub category: AnyCategory,
    /// In lower case, the commonest first. By word, there is one.
    pub words: Vec<Symbol>,
    pub count: usize,
    /// Of all tokens, in percent.
    pub share: f64,
    /// The first occurrences, each in another sentence. There is at least one.
    pub examples: Vec<Occurrence>,
}

impl Line {
    /// The term of the first example.
    pub fn term(&self, survey: &Survey) -> Option<Term> {
        let Occurrence { sentence, word } = self.examples[0];
        Some(survey.documents[sentence].as_ref()?.analysis.as_ccg()?.word_term(word))
    }
}

pub(crate) fn table(survey: &Survey, cut: Cut) -> Vec<Line> {
    let mut groups: HashMap<_, Vec<Occurrence>> = HashMap::new();
    let mut tokens = 0;
    let mut entries = survey.entries().peekable();
    for (at, category) in survey.words() {
        let category = if cut.features { category } else { category.without_features() };
        // A word has as many lines as it has terms.
        let term = entries
            .next_if(|(place, _)| *place == at)
            .map(|(_, entry)| (entry.order, &entry.labels));
        let word = (cut.grouping == Grouping::Word).then(|| (survey.form(at).to_lowercase(), term));
        groups.entry((category, word)).or_default().push(at);
        tokens += 1;
    }
    let line = |((category, _), all): ((AnyCategory, _), Vec<Occurrence>)| {
        let counts = all.iter().counts_by(|&at| survey.form(at).to_lowercase());
        let words = counts
            .into_iter()
            .k_smallest_by_key(COMMONEST_WORDS, |&(word, count)| (Reverse(count), word));
        Line {
            category,
            words: words.map(|(word, _)| word).collect(),
            count: all.len(),
            share: percent(all.len(), tokens),
            examples: all
                .into_iter()
                .dedup_by(|a, b| a.sentence == b.sentence)
                .take(EXAMPLES)
                .collect(),
        }
    };
    let mut lines: Vec<_> = groups.into_iter().map(line).collect();
    // Ties go by first occurrence, which no two lines share.
    lines.sort_unstable_by_key(|line| line.examples[0]);
    match (cut.order, cut.grouping) {
        (Order::Common, _) => lines.sort_by_key(|line| Reverse(line.count)),
        (Order::Rare, _) => lines.sort_by_key(|line| line.count),
        (Order::Name, Grouping::Word) => {
            lines.sort_by_cached_key(|line| (folded(&line.words[0]), line.words[0]))
        }
        (Order::Name, Grouping::Category) => {
            lines.sort_by_cached_key(|line| line.category.to_string())
        }
    }
    lines
}

#[expect(clippy::cast_precision_loss, reason = "counts are far below 2⁵²")]
pub(crate) fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}

/// How many categories the first `n` sentences have, for each `n` from 1 up.
pub(crate) fn growth(survey: &Survey, features: bool) -> Vec<usize> {
    let seen: &Seen = if features { &survey.categories } else { &survey.generalized };
    let mut counts = vec![0; survey.sentences.len()];
    for (_, first) in seen.values() {
        counts[first.sentence] += 1;
    }
    let mut total = 0;
    for count in &mut counts {
        total += *count;
        *count = total;
    }
    counts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        convert::{Flags, tests::sentence},
        testing::{survey, survey_of},
    };

    fn small() -> Survey {
        let trees = [
            "(zdanie (fw[subj] (fno[mian] Kot)) (*ff śpi))",
            "(zdanie (*ff Śpi) (fw[subj] (fno[mian] kot)))",
            "(zdanie (*ff Mam) (fw (fno[bier] dom)))",
        ];
        survey_of(&trees.map(sentence), Flags::default())
    }

    fn lines(grouping: Grouping, features: bool, order: Order) -> String {
        let show = |line: &Line| {
            format!("{} {} {}", line.count, line.category, line.words.iter().join(","))
        };
        table(&small(), Cut { grouping, features, order }).iter().map(show).join("; ")
    }

    #[test]
    fn the_table_is_cut_by_category_or_by_word_and_sorted() {
        assert_eq!(lines(Grouping::Category, false, Order::Common), "3 NO kot,dom; 3 S|NO śpi,mam");
        assert_eq!(
            lines(Grouping::Word, false, Order::Name),
            "1 NO dom; 2 NO kot; 1 S|NO mam; 2 S|NO śpi"
        );
        assert!(
            lines(Grouping::Category, true, Order::Rare)
                .starts_with("1 S|NO[bier,_,_,_] mam; 1 NO[bier")
        );
    }

    #[test]
    fn growth_counts_each_category_from_its_first_sentence() {
        assert_eq!(growth(&small(), true), [2, 2, 4]);
        assert_eq!(growth(&small(), false), [2, 2, 2]);
    }

    #[test]
    #[ignore = "needs the real corpus"]
    fn corpus_has_the_shares_of_an_independent_implementation() {
        let lines = table(&survey(Flags::default()), Cut::default());
        let shares =
            lines.iter().map(|line| format!("{} {:.1}", line.category, line.share)).collect_vec();
        for expected in [
            "NO 24.9",
            r"S\S 10.1",
            "NO|NO 8.0",
            "NO/NO 6.4",
            "',' 3.9",
            "S||S 3.6",
            "PM/NO 2.4",
            "S||S/NO 3.7",
        ] {
            assert!(shares.iter().any(|share| share == expected), "{expected}");
        }
    }
}
