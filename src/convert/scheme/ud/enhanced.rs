//! The enhanced dependencies of the column DEPS, as far as they follow from the basic tree.
//!
//! In *Ann saw birds in trees*, *trees* is an `obl` of word 2, and DEPS repeats that as `2:obl:in`. If *trees* becomes
//! an `nmod` of word 3, DEPS gets `3:nmod:in`. Other arcs, such as that of a subject which two verbs share, are an
//! annotator's judgement. Those stay, and the user is told which to look at.

use itertools::Itertools;

use crate::{
    semantics::Dependency,
    treebank::conllu::{columns::DEPS, rows::Block},
};

/// The relations to which DEPS adds the lemma of an adposition or a subordinator.
const MARKED: [&str; 4] = ["obl", "nmod", "acl", "advcl"];
/// The relations of the function words whose lemmas an enhanced label adds, as in `obl:in`.
const MARKERS: [&str; 3] = ["case", "mark", "cc"];
const CONJUNCT: &str = "conj";
/// Those under which a word may share its head's arguments.
const SHARING: [&str; 3] = [CONJUNCT, "xcomp", "acl:relcl"];
/// From an antecedent to its relative pronoun. The antecedent then has the pronoun's arc in its place.
const REFERENCE: &str = "ref";

/// One item of DEPS. Its head is a word's number, or an empty node's such as `2.1`.
#[derive(Clone, PartialEq, Eq)]
struct EnhancedArc {
    head: String,
    relation: String,
}

impl EnhancedArc {
    fn head_word(&self) -> Option<usize> {
        self.head.parse::<usize>().ok()?.checked_sub(1)
    }

    fn repeats(&self, basic: &Dependency) -> bool {
        self.head == basic.head_number().to_string()
            && self.relation.split(':').next() == Some(universal(basic))
    }

    /// What it adds to the basic relation, such as `:in`.
    fn marker(&self, basic: &Dependency) -> &str {
        let after = |name: &str| {
            self.relation.strip_prefix(name).filter(|rest| rest.is_empty() || rest.starts_with(':'))
        };
        after(basic.label.as_str()).or_else(|| after(universal(basic))).unwrap_or_default()
    }

    fn following(&self, old: &Dependency, new: &Dependency) -> Self {
        let keeps_marker = universal(old) == universal(new) || (is_marked(old) && is_marked(new));
        let relation = if old.label == new.label {
            self.relation.clone()
        } else if keeps_marker {
            format!("{}{}", new.label, self.marker(old))
        } else {
            new.label.to_string()
        };
        Self { head: new.head_number().to_string(), relation }
    }
}

fn universal(arc: &Dependency) -> &'static str {
    arc.label.without_subtype().as_str()
}

fn is_marked(arc: &Dependency) -> bool {
    MARKED.contains(&universal(arc))
}

/// Both kinds of arcs of a sentence, by word.
pub(super) struct Arcs {
    /// A word whose head is no number has none.
    pub basic: Vec<Option<Dependency>>,
    enhanced: Vec<Vec<EnhancedArc>>,
}

impl Arcs {
    pub fn of(block: &Block<'_>) -> Self {
        let item = |item: &str| {
            let (head, relation) = item.split_once(':').unwrap_or(("", item));
            EnhancedArc { head: head.to_owned(), relation: relation.to_owned() }
        };
        Self {
            basic: block.words().enumerate().map(|(word, row)| row.arc(word)).collect(),
            enhanced: block
                .words()
                .map(|row| row.given(DEPS).split_terminator('|').map(item).collect())
                .collect(),
        }
    }

    /// Each word's DEPS once the basic arcs have these changes, unless it stays as it is.
    pub fn following(&self, changes: &[Dependency]) -> Vec<Option<String>> {
        let mut enhanced = self.enhanced.clone();
        for new in changes {
            let Some(old) = &self.basic[new.dependent] else { continue };
            for word in self.holders(new.dependent, changes) {
                for (given, arc) in self.enhanced[word].iter().zip(&mut enhanced[word]) {
                    if given.repeats(old) {
                        // A conjunct that takes its head's place has that arc already.
                        let known = self.enhanced[word]
                            .iter()
                            .find(|other| *other != given && other.repeats(new));
                        *arc = known.unwrap_or(&given.following(old, new)).clone();
                    }
                }
            }
        }
        let column = |(word, arcs): (usize, Vec<_>)| {
            (arcs != self.enhanced[word]).then(|| written(word, arcs))
        };
        enhanced.into_iter().enumerate().map(column).collect()
    }

    /// The words whose DEPS may repeat a word's basic arc: itself, its antecedent, and its later conjuncts.
    fn holders(&self, word: usize, changes: &[Dependency]) -> Vec<usize> {
        let references = self.enhanced[word].iter().filter(|arc| arc.relation == REFERENCE);
        let antecedents = references
            .filter_map(EnhancedArc::head_word)
            .filter(|&antecedent| antecedent < self.basic.len());
        let is_its_conjunct = |arc: &&Dependency| {
            arc.head == Some(word)
                && universal(arc) == CONJUNCT
                && changes.iter().all(|change| change.dependent != arc.dependent)
        };
        let conjuncts =
            self.basic.iter().flatten().filter(is_its_conjunct).map(|arc| arc.dependent);
        [word].into_iter().chain(antecedents).chain(conjuncts).collect()
    }

    /// The words whose DEPS may have stopped being true when the basic arcs were changed from those `before`.
    pub fn stale_since(&self, before: &Self) -> Vec<usize> {
        let mut stale = Vec::new();
        for (old, new) in before.basic.iter().zip(&self.basic).filter(|(old, new)| old != new) {
            let Some(new) = new else { continue };
            let word = new.dependent;
            let further_arcs = (0..self.basic.len())
                .flat_map(|holder| self.further_arcs(holder).map(move |arc| (holder, arc)));
            for (holder, arc) in further_arcs {
                let is_its_own = holder == word && arc.relation != REFERENCE;
                if is_its_own || arc.head_word() == Some(word) {
                    stale.push(holder);
                }
            }
            let starts_to_share = SHARING.contains(&new.label.as_str())
                && old.is_none_or(|old| old.label != new.label);
            if starts_to_share {
                stale.push(word);
            }
            let markers = [*old, Some(*new)]
                .into_iter()
                .flatten()
                .filter(|arc| MARKERS.contains(&universal(arc)));
            stale.extend(
                markers.filter_map(|marker| marker.head).filter(|&head| self.takes_a_marker(head)),
            );
        }
        stale.retain(|&word| !self.enhanced[word].is_empty());
        stale.into_iter().sorted().dedup().collect()
    }

    /// Those of a word's enhanced arcs that do not just repeat its basic one.
    fn further_arcs(&self, word: usize) -> impl Iterator<Item = &EnhancedArc> {
        let basic = self.basic[word];
        self.enhanced[word].iter().filter(move |arc| basic.is_none_or(|basic| !arc.repeats(&basic)))
    }

    fn takes_a_marker(&self, word: usize) -> bool {
        let arc = self.basic.get(word).copied().flatten();
        arc.is_some_and(|arc| is_marked(&arc) || universal(&arc) == CONJUNCT)
    }
}

/// A word's column, in the order that the format asks for: by head, and then by relation.
fn written(word: usize, arcs: Vec<EnhancedArc>) -> String {
    let place = |arc: &EnhancedArc| {
        let head = arc.head.split('.').map(|number| number.parse::<usize>().ok());
        (head.collect_vec(), arc.relation.clone())
    };
    let items = arcs.into_iter().filter(|arc| arc.head_word() != Some(word)).sorted_by_key(place);
    let item = |EnhancedArc { head, relation }| {
        if head.is_empty() { relation } else { format!("{head}:{relation}") }
    };
    let column = items.dedup().map(item).join("|");
    if column.is_empty() { "_".to_owned() } else { column }
}
