//! What a corpus's words get from the conversion, and how often. A sentence need not be kept to be counted.

use internment::Intern;
use rustc_hash::FxHashMap;

use crate::{
    Span, Symbol,
    analysis::{AnyCategory, KindOfMeaning},
    document::Document,
    problem::{Problem, ProblemKind},
    semantics::{Term, Word, entry::Entry, word_constant},
    text::counted,
    treebank::Sentence,
};

/// In a smaller corpus, being seen once says nothing of a category.
const RARE_AMONG: usize = 1_000;

/// A word's place in a corpus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Occurrence {
    pub sentence: usize,
    pub word: usize,
}

/// What the analysis assigns to a word. A corpus has few of these, so each is interned.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Assignment {
    pub category: AnyCategory,
    /// GCG has none.
    pub entry: Option<Entry>,
    /// Whether the word's term is a mere constant, as in a derivation that a file gave.
    is_constant: bool,
}

/// By word. A sentence without a whole derivation has none.
pub(crate) type Assignments = Box<[&'static Assignment]>;

impl Assignment {
    pub fn all_of(document: &Document) -> Assignments {
        let is_constant = document.analysis.kind_of_meaning() == KindOfMeaning::LogicalForm;
        let mut entries = document.analysis.entries().cloned();
        let assignment =
            |category| Intern::new(Self { category, entry: entries.next(), is_constant }).as_ref();
        document.categories().into_iter().map(assignment).collect()
    }

    pub fn term(&self, word: Word) -> Option<Term> {
        let entry = self.entry.as_ref()?;
        Some(if self.is_constant { word_constant(&word.form) } else { entry.term(word) })
    }
}

/// How often a category is seen, and where first.
#[derive(Clone, Copy)]
pub(crate) struct Sightings {
    pub count: usize,
    pub first: Occurrence,
    /// That of the first word.
    pub form: Symbol,
}

pub(crate) type SightingsByCategory = FxHashMap<AnyCategory, Sightings>;

#[derive(Default)]
pub(crate) struct Census {
    pub sentences: usize,
    pub categories: SightingsByCategory,
    /// The categories without their features.
    pub generalized: SightingsByCategory,
}

impl Census {
    /// Counts the next sentence, and tells whether it is the first with some category. Only such a one can turn out to
    /// have a rare category.
    pub fn add(&mut self, sentence: &Sentence, assignments: &Assignments) -> bool {
        let known = self.generalized.len();
        for (word, (token, assignment)) in
            sentence.tree.tokens().iter().zip(assignments).enumerate()
        {
            let first = Occurrence { sentence: self.sentences, word };
            let unseen = Sightings { count: 0, first, form: token.form };
            self.categories.entry(assignment.category).or_insert(unseen).count += 1;
            let bare = assignment.category.without_features();
            self.generalized.entry(bare).or_insert(unseen).count += 1;
        }
        self.sentences += 1;
        self.generalized.len() > known
    }

    /// A problem for each category that was seen only once, by the index of its sentence.
    pub fn rare_categories(&self) -> FxHashMap<usize, Vec<Problem>> {
        let mut problems = FxHashMap::<_, Vec<_>>::default();
        if self.sentences < RARE_AMONG {
            return problems;
        }
        let corpus = counted(self.sentences, "sentence");
        for (category, Sightings { first, form, .. }) in
            self.generalized.iter().filter(|(_, seen)| seen.count == 1)
        {
            let message = format!(
                "“{form}” is the only {category} in {corpus}, so either the tree or its conversion is unusual"
            );
            let problem =
                Problem { kind: ProblemKind::RareCategory, span: Span::word(first.word), message };
            problems.entry(first.sentence).or_default().push(problem);
        }
        problems
    }

    /// How many categories the first `n` sentences have, for each `n` from 1 up.
    pub fn growth(&self, features: bool) -> Vec<usize> {
        let seen = if features { &self.categories } else { &self.generalized };
        let mut counts = vec![0; self.sentences];
        for sightings in seen.values() {
            counts[sightings.first.sentence] += 1;
        }
        let mut total = 0;
        for count in &mut counts {
            total += *count;
            *count = total;
        }
        counts
    }
}
