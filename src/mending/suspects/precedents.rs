//! What the rest of a corpus does with the same words. If *na* with the accusative is a complement of *czekać* nine
//! times and an adjunct once, that one is reported as inconsistent, with one of the nine as its precedent.

use std::{cmp::Reverse, sync::Arc};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Case;
use crate::{
    Span, Symbol,
    convert::{Scheme, scheme::WordKind},
    mending::corrections::wording,
    semantics::{Dependency, Label, heads},
    text::counted,
    treebank::{Sentence, Token},
};

/// How many times commoner the proposed kind of arc has to be for that to be worth saying.
const MUCH_COMMONER: usize = 5;
/// It is below 1, since the models have already learnt most of what the counts say.
const WEIGHT_OF_WORDS: f32 = 0.7;

/// A word that the corpus at least as often analyses in another way.
pub(crate) struct Inconsistency {
    pub span: Span,
    /// What the word's dependency would be that way.
    pub change: Dependency,
    /// Both analyses, with their counts.
    pub message: String,
    /// A sentence that has the other one, its place in the corpus, and the words in it.
    pub other: Arc<Sentence>,
    pub other_index: usize,
    pub other_span: Span,
    /// The logarithm of the odds against this one.
    pub(super) weight: f32,
}

/// Something that should be analysed alike wherever it occurs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Recurrence {
    /// A word between the same two neighbours, all with the same tags (Dickinson and Meurers 2003).
    Words([(Symbol, Symbol); 3]),
    /// The lemmas of a verb and of a preposition that depends on it, and the case that this governs.
    Frame { verb: Symbol, preposition: Symbol, case: &'static str },
}

/// How a pattern's word is analysed.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Treatment {
    /// Its head lies outside the pattern.
    Outside,
    /// For words, it also says on which side the head is.
    Inside { label: Label, head_follows: bool },
}

/// How an arc's head and its dependent are described when arcs are counted.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Granularity {
    Lemmas,
    DependentsLemma,
    PartsOfSpeech,
}

type ArcKind = (Granularity, Label, [&'static str; 2]);

pub(super) struct Precedents<'a> {
    /// Each pattern's occurrences: the treatment, the sentence and the word.
    patterns: FxHashMap<Recurrence, Vec<(Treatment, &'a Case<'a>, usize)>>,
    arcs: FxHashMap<ArcKind, usize>,
}

impl<'a> Precedents<'a> {
    pub fn of(cases: &'a [Case<'a>]) -> Self {
        let mut all = Self { patterns: FxHashMap::default(), arcs: FxHashMap::default() };
        for case in cases {
            for arc in &case.dependencies {
                for (pattern, treatment) in patterns(case, arc) {
                    all.patterns.entry(pattern).or_default().push((treatment, case, arc.dependent));
                }
                for detail in
                    [Granularity::Lemmas, Granularity::DependentsLemma, Granularity::PartsOfSpeech]
                {
                    *all.arcs.entry(kind(case, arc, detail)).or_default() += 1;
                }
            }
        }
        all
    }

    /// A sentence's inconsistencies, the strongest first.
    pub fn against(&self, case: &Case<'_>) -> Vec<Inconsistency> {
        let found = case.dependencies.iter().flat_map(|arc| {
            patterns(case, arc)
                .filter_map(move |(pattern, own)| self.inconsistency(case, arc, pattern, own))
        });
        found
            .sorted_by(|a, b| b.weight.total_cmp(&a.weight))
            .unique_by(|found| found.change.dependent)
            .collect()
    }

    #[expect(clippy::cast_precision_loss, reason = "only the order of magnitude matters")]
    fn inconsistency(
        &self,
        case: &Case<'_>,
        arc: &Dependency,
        pattern: Recurrence,
        own: Treatment,
    ) -> Option<Inconsistency> {
        let occurrences = &self.patterns[&pattern];
        let counts = occurrences.iter().counts_by(|&(treatment, ..)| treatment);
        let others = counts.iter().filter(|&(&treatment, _)| treatment != own);
        let (&treatment, &count) =
            others.max_by_key(|&(treatment, count)| (count, Reverse(treatment)))?;
        let Treatment::Inside { label, head_follows } = treatment else { return None };
        if count < counts[&own] {
            return None;
        }

        let word = arc.dependent;
        let head = match pattern {
            Recurrence::Words(_) if head_follows => word + 1,
            Recurrence::Words(_) => word - 1,
            Recurrence::Frame { .. } => arc.head?,
        };
        let mut changed = heads::of(&case.dependencies);
        let crossings = heads::crossing(&changed).count();
        changed[word] = head;
        if !heads::is_tree(&changed) || heads::crossing(&changed).count() > crossings {
            return None;
        }

        let &(_, other, other_word) = occurrences.iter().find(|&&(its, ..)| its == treatment)?;
        let change = Dependency { dependent: word, head: Some(head), label };
        let tree = &case.sentence.tree;
        let (what, [here, elsewhere]) = match pattern {
            Recurrence::Words(_) => {
                let window = tree.quoted(Span::new(word - 1, word + 2));
                let places = [arc, &change].map(|arc| wording::place(tree, arc));
                (format!("In {window}, “{}”", tree.tokens()[word].form), places)
            }
            Recurrence::Frame { verb, preposition, .. } => {
                (format!("With “{verb}”, “{preposition}”"), [arc.label, label].map(wording::role))
            }
        };
        let own_count =
            if counts[&own] == 1 { "only here".to_owned() } else { times(counts[&own]) };
        let message = format!(
            "{what} is {here} {own_count}, and {elsewhere} {}, as in {}",
            times(count),
            other.sentence.id
        );
        let phrase = |case: &Case<'_>, word| heads::phrase(&heads::of(&case.dependencies), word);
        Some(Inconsistency {
            span: phrase(case, word),
            change,
            message,
            other: other.sentence.clone(),
            other_index: other.index,
            other_span: phrase(other, other_word),
            weight: (count as f32 / counts[&own] as f32).ln(),
        })
    }

    /// How often the other arcs of the corpus are like the proposed one, and like the given one.
    fn counts(&self, case: &Case<'_>, change: &Dependency, detail: Granularity) -> [usize; 2] {
        let count = |arc| self.arcs.get(&kind(case, arc, detail)).copied().unwrap_or(0);
        [count(change), count(&case.dependencies[change.dependent]) - 1]
    }

    /// How far the corpus's use of these very words speaks for a change, as log-odds.
    #[expect(clippy::cast_precision_loss, reason = "only the order of magnitude matters")]
    pub fn support(&self, case: &Case<'_>, change: &Dependency) -> f32 {
        let odds = |detail| {
            let [proposed, given] =
                self.counts(case, change, detail).map(|count| (count as f32).ln_1p());
            proposed - given
        };
        WEIGHT_OF_WORDS * odds(Granularity::Lemmas).midpoint(odds(Granularity::DependentsLemma))
    }

    /// The counts that speak for one of the changes, if any clearly do.
    pub fn in_favour_of(&self, case: &Case<'_>, changes: &[Dependency]) -> Option<String> {
        let change = wording::chief(&case.sentence.tree, changes);
        let counts = [
            ("these words", Granularity::Lemmas),
            ("such parts of speech", Granularity::PartsOfSpeech),
        ]
        .map(|(what, detail)| (what, self.counts(case, change, detail)));
        let (what, [proposed, given]) =
            counts.into_iter().find(|(_, [proposed, given])| *proposed > MUCH_COMMONER * given)?;
        let [proposed, given] = [proposed, given].map(times);
        Some(format!("Other trees join {what} the model's way {proposed}, and this way {given}"))
    }
}

fn times(count: usize) -> String {
    match count {
        0 => "never".to_owned(),
        1 => "once".to_owned(),
        _ => counted(count, "time"),
    }
}

fn lemma(token: &Token) -> &'static str {
    if token.lemma.is_empty() { token.form.as_str() } else { token.lemma.as_str() }
}

fn kind(case: &Case<'_>, arc: &Dependency, detail: Granularity) -> ArcKind {
    let tokens = case.sentence.tree.tokens();
    let name = |word: usize, by_lemma| {
        if by_lemma { lemma(&tokens[word]) } else { tokens[word].part_of_speech() }
    };
    let head = arc.head.map_or("", |head| name(head, detail == Granularity::Lemmas));
    (detail, arc.label, [head, name(arc.dependent, detail != Granularity::PartsOfSpeech)])
}

/// The patterns whose word is this arc's dependent.
fn patterns(
    case: &Case<'_>,
    arc: &Dependency,
) -> impl Iterator<Item = (Recurrence, Treatment)> + use<> {
    let (tree, word) = (&case.sentence.tree, arc.dependent);
    let (tokens, tagset) = (tree.tokens(), &Scheme::of(tree).parser.tagset);
    let kind = |token: &Token| (tagset.kind)(token.part_of_speech());

    let window = word.checked_sub(1).and_then(|first| tokens[first..].first_chunk::<3>());
    let words = window
        .filter(|window| window.iter().all(|token| kind(token) != WordKind::Punctuation))
        .map(|window| {
            let treatment = match arc.head {
                Some(head) if head.abs_diff(word) == 1 => {
                    Treatment::Inside { label: arc.label, head_follows: head > word }
                }
                _ => Treatment::Outside,
            };
            let words = window.map(|token| (Symbol::new(&token.form.to_lowercase()), token.tag));
            (Recurrence::Words(words), treatment)
        });

    let is_verb = |token: &&Token| {
        token.tag.split(':').any(|field| tagset.aspects.contains(&field))
            && kind(token) != WordKind::Noun
    };
    let governor = if kind(&tokens[word]) == WordKind::Preposition { arc.head } else { None };
    let frame = governor.map(|head| &tokens[head]).filter(is_verb).map(|verb| {
        let mut fields = tokens[word].tag.as_str().split(':');
        let case = fields.find(|field| tagset.cases.contains(field)).unwrap_or_default();
        let [verb, preposition] = [verb, &tokens[word]].map(|token| Symbol::new(lemma(token)));
        let treatment = Treatment::Inside { label: arc.label, head_follows: false };
        (Recurrence::Frame { verb, preposition, case }, treatment)
    });
    frame.into_iter().chain(words)
}
