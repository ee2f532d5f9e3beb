//! A whole corpus, converted and checked under one set of flags.

use std::{collections::HashMap, sync::Arc};

use rayon::prelude::*;

use super::census::{Assignment, Assignments, Census, Occurrence};
use crate::{
    Span, Symbol,
    analysis::AnyAnalysis,
    convert::{ConvertError, Method, Scheme},
    document::{Document, problems},
    grammar::Category,
    problem::{Problem, ProblemKind},
    semantics::entry::Entry,
    treebank::Sentence,
    work::Work,
};

/// Documents take eight times the room of their file. In a corpus of more words than this, each is made again when it
/// is wanted.
const MOST_WORDS_KEPT: usize = 200_000;
/// So many sentences are converted before they are counted and let go.
const BATCH: usize = 1_024;

pub(crate) struct Survey {
    pub method: Method,
    pub sentences: Vec<Arc<Sentence>>,
    /// By sentence.
    pub assignments: Vec<Assignments>,
    /// By sentence.
    pub problems: Vec<Vec<Problem>>,
    pub census: Census,
    /// How often each type-changing rule is used: the atom, and the modifier that it becomes.
    pub changes: HashMap<(Category, Entry), usize>,
    /// By sentence, unless the corpus is large. One that is past a limit has none.
    documents: Option<Vec<Option<Arc<Document>>>>,
}

impl Survey {
    /// Converts and checks every sentence in parallel, unless the work is cancelled first.
    pub fn of(sentences: Vec<Arc<Sentence>>, method: Method, work: &Work) -> Option<Self> {
        let words: usize = sentences.iter().map(|sentence| sentence.tree.tokens().len()).sum();
        Self::keeping(words <= MOST_WORDS_KEPT, sentences, method, work)
    }

    fn keeping(
        keeps_documents: bool,
        sentences: Vec<Arc<Sentence>>,
        method: Method,
        work: &Work,
    ) -> Option<Self> {
        let count = sentences.len();
        let mut survey = Self {
            method,
            sentences,
            assignments: Vec::with_capacity(count),
            problems: Vec::with_capacity(count),
            census: Census::default(),
            changes: HashMap::new(),
            documents: keeps_documents.then(Vec::new),
        };
        for start in (0..count).step_by(BATCH) {
            let batch = (start..count.min(start + BATCH)).into_par_iter();
            let checked = batch.map(|index| (!work.is_cancelled()).then(|| survey.check(index)));
            for checked in checked.collect::<Option<Vec<_>>>()? {
                survey.add(checked);
            }
        }
        for (sentence, rare) in survey.census.rare_categories() {
            survey.problems[sentence].extend(rare);
            problems::sort(&mut survey.problems[sentence]);
        }
        Some(survey)
    }

    fn check(&self, index: usize) -> Checked {
        match self.convert(index) {
            Ok(document) => Checked {
                assignments: Assignment::all_of(&document),
                problems: problems::of(&document),
                document: Some(document),
            },
            Err(error) => {
                let span = Span::new(0, self.sentences[index].tree.tokens().len());
                let message = format!("the sentence has no derivation: {error}");
                let problems = vec![Problem { kind: ProblemKind::Invalid, span, message }];
                Checked { assignments: Assignments::default(), problems, document: None }
            }
        }
    }

    fn add(&mut self, Checked { assignments, mut problems, document }: Checked) {
        self.census.add(&self.sentences[self.census.sentences], &assignments);
        if let Some(Document { analysis: AnyAnalysis::Ccg(analysis), .. }) = document.as_deref() {
            for (atom, modifier) in analysis.changes() {
                *self.changes.entry((atom, modifier.clone())).or_default() += 1;
            }
        }
        problems.shrink_to_fit();
        self.assignments.push(assignments);
        self.problems.push(problems);
        if let Some(documents) = &mut self.documents {
            documents.push(document);
        }
    }

    fn convert(&self, index: usize) -> Result<Arc<Document>, ConvertError> {
        Document::convert(self.transient_copy(index), &self.method).map(Arc::from)
    }

    /// Whether it keeps no documents, so that going through them all takes as long as the survey did.
    pub fn is_large(&self) -> bool {
        self.documents.is_none()
    }

    /// A sentence, for work that goes through them all. A dependency tree makes its phrases when they are first asked for
    /// and then keeps them, so in a large corpus this is a copy.
    pub fn transient_copy(&self, index: usize) -> Arc<Sentence> {
        let sentence = &self.sentences[index];
        if self.is_large() && sentence.tree.states_dependencies() {
            Arc::new(Sentence::clone(sentence))
        } else {
            sentence.clone()
        }
    }

    /// A sentence's document, unless it is past a limit.
    pub fn document(&self, index: usize) -> Option<Arc<Document>> {
        match &self.documents {
            Some(documents) => documents[index].clone(),
            None => self.convert(index).ok(),
        }
    }

    pub fn scheme(&self) -> &'static Scheme {
        Scheme::of_most(self.sentences.iter().map(|sentence| &sentence.tree))
    }

    /// Every entry of PL-CCG, in the corpus's order.
    pub fn entries(&self) -> impl Iterator<Item = (Occurrence, &Entry)> {
        self.assignments.iter().enumerate().flat_map(|(sentence, assignments)| {
            let entries = assignments.iter().filter_map(|assignment| assignment.entry.as_ref());
            entries.enumerate().map(move |(word, entry)| (Occurrence { sentence, word }, entry))
        })
    }

    pub fn form(&self, at: Occurrence) -> Symbol {
        self.sentences[at.sentence].tree.tokens()[at.word].form
    }
}

/// What the conversion of one sentence shows.
struct Checked {
    assignments: Assignments,
    problems: Vec<Problem>,
    document: Option<Arc<Document>>,
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        convert::{Flags, tests::sentence},
        corpus::report,
        notes::Notes,
        query::Query,
        testing::{sentences, survey_of},
        treebank::{Source, input::UD_SAMPLE},
    };

    #[test]
    fn a_survey_that_keeps_no_documents_answers_alike() {
        let corpus: Vec<_> =
            sentences(Source::Path(UD_SAMPLE.into())).into_iter().map(Arc::new).collect();
        let [small, large] = [true, false].map(|keeps| {
            Survey::keeping(keeps, corpus.clone(), Method::default(), &Work::default()).unwrap()
        });
        assert!(
            large.is_large() && large.problems == small.problems && large.changes == small.changes
        );
        for query in ["nsubj < det", "dep:obj . dep:root", "rule:>B", "problem:crossing"] {
            let query: Query = query.parse().unwrap();
            let found = |survey: &Survey| {
                survey.search(&query, &Notes::new(), &Work::default()).unwrap().sentences
            };
            assert!(found(&large) == found(&small) && !found(&small).is_empty(), "{}", query.text);
        }
    }

    #[test]
    fn a_category_is_rare_only_in_a_large_corpus() {
        let problems = |plain: usize| {
            let mut corpus = vec![sentence("(zdanie (ff Pada))"); plain];
            corpus.push(sentence("(zdanie (*ff Pada) (fw (fps wciąż)))"));
            let survey = survey_of(&corpus, Flags::default());
            (
                report::by_oddness(&survey.problems),
                survey.problems.concat().iter().map(|problem| problem.kind).collect::<Vec<_>>(),
            )
        };
        assert_eq!(problems(998), (vec![], vec![]));
        assert_eq!(problems(999), (vec![999], vec![ProblemKind::RareCategory; 2]));
    }
}
