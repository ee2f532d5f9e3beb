//! The lexicon of a corpus, by word or by category.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{
    census::{Assignment, Assignments, Occurrence},
    survey::Survey,
};
use crate::{
    Symbol,
    analysis::AnyCategory,
    semantics::{Label, Term, Word},
    text::{folded, percent},
    treebank::Sentence,
};

const EXAMPLES: usize = 3;
const COMMONEST_WORDS: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Grouping {
    Word,
    #[default]
    Category,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Order {
    #[default]
    Common,
    Rare,
    Name,
}

/// Which table to make of the lexicon.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cut {
    pub grouping: Grouping,
    pub features: bool,
    pub order: Order,
}

pub(crate) struct LexiconLine {
    pub category: AnyCategory,
    /// In lower case, the commonest first. By word, there is one.
    pub words: Vec<Symbol>,
    pub count: usize,
    /// Of all tokens, in percent.
    pub share: f64,
    /// The first occurrences, each in another sentence. There is at least one.
    pub examples: Vec<Occurrence>,
    /// The first example's word, and what it was assigned.
    first: (Word, &'static Assignment),
}

impl LexiconLine {
    /// The term of the first example.
    pub fn term(&self) -> Option<Term> {
        let (word, assignment) = self.first;
        assignment.term(word)
    }
}

/// What tells one line from another. By word, a word has as many lines as it has terms.
#[derive(PartialEq, Eq, Hash)]
struct LineKey {
    category: AnyCategory,
    word: Option<Symbol>,
    /// The order and the labels of its entry.
    term: Option<(usize, &'static [Label])>,
}

/// A table in the making, which takes a corpus a sentence at a time.
#[derive(Default)]
pub(crate) struct Extraction {
    cut: Cut,
    /// In the order of their first examples.
    lines: Vec<LexiconLine>,
    places: FxHashMap<LineKey, usize>,
    /// By category, how often each line has each word.
    words: FxHashMap<(usize, Symbol), usize>,
    sentences: usize,
}

impl Extraction {
    pub fn new(cut: Cut) -> Self {
        Self { cut, ..Self::default() }
    }

    /// Counts the next sentence, and tells whether it is an example of some line.
    pub fn add(&mut self, sentence: &Sentence, assignments: &Assignments) -> bool {
        let mut is_an_example = false;
        for (index, (token, &assignment)) in
            sentence.tree.tokens().iter().zip(assignments).enumerate()
        {
            let place = self.place_of(Word { index, form: token.form }, assignment);
            let line = &mut self.lines[place];
            line.count += 1;
            let is_in_another_sentence =
                line.examples.last().is_none_or(|last| last.sentence != self.sentences);
            if line.examples.len() < EXAMPLES && is_in_another_sentence {
                line.examples.push(Occurrence { sentence: self.sentences, word: index });
                is_an_example = true;
            }
            if self.cut.grouping == Grouping::Category {
                *self.words.entry((place, token.form.to_lowercase())).or_default() += 1;
            }
        }
        self.sentences += 1;
        is_an_example
    }

    /// The index of a word's line, which is begun if there is none.
    fn place_of(&mut self, word: Word, assignment: &'static Assignment) -> usize {
        let category = if self.cut.features {
            assignment.category
        } else {
            assignment.category.without_features()
        };
        let key = match self.cut.grouping {
            Grouping::Category => LineKey { category, word: None, term: None },
            Grouping::Word => LineKey {
                category,
                word: Some(word.form.to_lowercase()),
                term: assignment.entry.as_ref().map(|entry| (entry.order, &entry.labels[..])),
            },
        };
        *self.places.entry(key).or_insert_with_key(|key| {
            let (words, examples) = (Vec::from_iter(key.word), Vec::with_capacity(EXAMPLES));
            let first = (word, assignment);
            self.lines.push(LexiconLine { category, words, count: 0, share: 0.0, examples, first });
            self.lines.len() - 1
        })
    }

    pub fn finish(self) -> Vec<LexiconLine> {
        let Self { cut, mut lines, words, .. } = self;
        let commonest_first =
            words.into_iter().sorted_unstable_by_key(|&((_, word), count)| (Reverse(count), word));
        for ((place, word), _) in commonest_first {
            if lines[place].words.len() < COMMONEST_WORDS {
                lines[place].words.push(word);
            }
        }
        let tokens = lines.iter().map(|line| line.count).sum();
        lines.iter_mut().for_each(|line| line.share = percent(line.count, tokens));
        sorted(lines, cut)
    }
}

pub(crate) fn table(survey: &Survey, cut: Cut) -> Vec<LexiconLine> {
    let mut extraction = Extraction::new(cut);
    for (sentence, assignments) in survey.sentences.iter().zip(&survey.assignments) {
        extraction.add(sentence, assignments);
    }
    extraction.finish()
}

/// Ties stay in the order of their first occurrences.
fn sorted(mut lines: Vec<LexiconLine>, cut: Cut) -> Vec<LexiconLine> {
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
        let show = |line: &LexiconLine| {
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
        assert_eq!(small().census.growth(true), [2, 2, 4]);
        assert_eq!(small().census.growth(false), [2, 2, 2]);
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
