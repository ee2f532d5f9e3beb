//! Each word's phrase: the order in which its parts join, and the atom that it is after each.
//!
//! In *The old gardener planted tulips in May*, the **guests** of *planted* are *gardener*, *tulips* and *May*: the
//! words whose phrases stand directly in its own. A guest's **turn** ranks how early it joins, so both arguments join
//! before the modifier. In the phrase of *May*, *in* is the **hinge**: the function word that takes what has joined so
//! far and makes a modifier of it, `S||S/NP`. A word is **tangled** if a crossing arc leads to it or out of its phrase,
//! as with *Magnam* and its head *cucurbitam* in *Magnam portat puella cucurbitam*.

use std::sync::LazyLock;

use smallvec::SmallVec;

use super::words::{Indices, Words};
use crate::{
    Symbol,
    convert::Flag,
    grammar::{Category, Direction, Feature, Shape},
    treebank::conllu::relations::RelationRole,
};

/// The atoms that the analyses themselves need. The table names all others.
struct Atoms {
    sentence: Category,
    verb_phrase: Category,
    noun_phrase: Category,
    noun: Symbol,
    marked: Symbol,
}

static ATOMS: LazyLock<Atoms> = LazyLock::new(|| {
    let atom = |name| Category::atom(Symbol::new(name), []);
    Atoms {
        sentence: atom("S"),
        verb_phrase: atom("VP"),
        noun_phrase: atom("NP"),
        noun: Symbol::new("N"),
        marked: Symbol::new("PP"),
    }
});

#[derive(Clone, Copy)]
pub(super) struct PlannedPart {
    /// Its word. A copula's number stands for its predicate, since the copula has no phrase of its own.
    pub word: usize,
    /// The way from the head to it.
    pub side: Direction,
    pub fills_a_slot: bool,
    /// The phrase's atom once this has joined.
    pub makes: Category,
}

pub(super) struct Plan {
    /// The word whose category has the slots.
    pub head: usize,
    /// What that category ends in.
    pub core: Category,
    /// In the order in which they join.
    pub parts: SmallVec<[PlannedPart; 4]>,
    pub is_clause: bool,
    /// The part that can make a modifier of all before it: a function word, or a relative pronoun.
    pub hinge: Option<usize>,
    /// The part that lacks something, if the head can compose with it.
    pub composed: Option<usize>,
}

impl Plan {
    pub fn atom(&self) -> Category {
        self.parts.last().map_or(self.core, |part| part.makes)
    }

    pub fn atom_before(&self, part: usize) -> Category {
        part.checked_sub(1).map_or(self.core, |before| self.parts[before].makes)
    }
}

/// What joins sooner comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    Predicate,
    Argument,
    Gapped,
    Determiner,
    Modifier,
    Hinge,
    MarkedConjunct,
    Last,
}

/// The plans of all words.
pub(super) fn plans(words: &Words<'_>) -> Vec<Plan> {
    let mut plans: Vec<_> = (0..words.all.len())
        .map(|word| WordPlanner { words, word, head: word }.plan(&words.all[word].guests, true))
        .collect();
    for (word, own) in words.all.iter().enumerate() {
        if let Some((copula, predicate)) = copula(words, word) {
            let rest: Indices =
                own.guests.iter().copied().filter(|guest| !predicate.contains(guest)).collect();
            plans[copula] = WordPlanner { words, word, head: word }.plan(&predicate, false);
            plans[word] = WordPlanner { words, word, head: copula }.plan(&rest, true);
        }
    }
    plans
}

/// A word's copula, and those of its dependents that belong to the predicate and not to the clause.
fn copula(words: &Words<'_>, word: usize) -> Option<(usize, Indices)> {
    let own = &words.all[word];
    let copula = own
        .guests
        .iter()
        .copied()
        .filter(|&guest| words.function(guest) == Some(RelationRole::Copula))
        .min_by_key(|copula| copula.abs_diff(word))?;
    if !own.gaps.is_empty() || own.guests.iter().any(|&guest| words.is_tangled(guest)) {
        return None;
    }
    let outwards = |is_before: bool| {
        let mut side: Indices =
            own.guests.iter().copied().filter(|&guest| (guest < word) == is_before).collect();
        side.sort_by_key(|guest| guest.abs_diff(word));
        side
    };
    let is_subject = |guest: &usize| words.all[*guest].role == RelationRole::Subject;
    let is_inner = |&guest: &usize| match words.all[guest].role {
        RelationRole::Conjunct => {
            !has_a_subject(words, guest)
                && words.all[guest].class.atom.without_features()
                    == own.class.atom.without_features()
        }
        RelationRole::Marker => {
            words.all[guest].class.atom.without_features() == Category::atom(ATOMS.marked, [])
        }
        role => {
            matches!(
                role,
                RelationRole::Argument
                    | RelationRole::Attribute
                    | RelationRole::Agreeing
                    | RelationRole::Determiner
            )
        }
    };
    let near: Indices =
        outwards(copula < word).into_iter().take_while(|&guest| guest != copula).collect();
    let (between, beyond) = near.split_at(near.iter().position(is_subject).unwrap_or(near.len()));
    let far: Indices =
        outwards(copula > word).into_iter().take_while(|guest| !is_subject(guest)).collect();
    let mut predicate: Indices = between
        .iter()
        .chain(&far[..far.iter().rposition(is_inner).map_or(0, |last| last + 1)])
        .copied()
        .collect();
    predicate.sort_unstable();
    // Nothing can modify a copula that still lacks its predicate.
    beyond.iter().all(|&guest| words.fills_a_slot(guest)).then_some((copula, predicate))
}

fn has_a_subject(words: &Words<'_>, word: usize) -> bool {
    words.all[word].guests.iter().any(|&guest| {
        matches!(words.all[guest].role, RelationRole::Subject | RelationRole::Copula)
            && !words.is_displaced(guest)
    })
}

struct WordPlanner<'a> {
    words: &'a Words<'a>,
    /// The treebank's head.
    word: usize,
    /// The same, or its copula.
    head: usize,
}

impl WordPlanner<'_> {
    /// A copula's predicate is not the `whole` of its word's phrase.
    fn plan(&self, guests: &[usize], is_whole: bool) -> Plan {
        let (words, atom) = (self.words, self.words.all[self.word].class.atom);
        let is_root = is_whole && self.word == words.root;
        let is_sentence = is_whole && has_a_subject(words, self.word);
        let is_clause =
            is_sentence || [ATOMS.sentence, ATOMS.verb_phrase].contains(&atom.without_features());
        let can_turn = is_whole
            && !is_root
            && !words.fills_a_slot(self.word)
            && !words.flags.has(Flag::TypeChanging);
        let turn = |guest| self.turn(guest, guests, is_root, can_turn);

        let composing = self.composing(guests, &turn);
        let composed = composing
            .as_ref()
            .and_then(|order| order.iter().position(|&guest| !words.all[guest].gaps.is_empty()));
        let order = composing.unwrap_or_else(|| self.in_order(guests, &turn));
        let is_outside =
            |&guest: &usize| turn(guest) == Turn::MarkedConjunct || words.fills_a_slot(guest);
        let hinge = order
            .iter()
            .rposition(|&guest| turn(guest) == Turn::Hinge)
            .filter(|&at| can_turn && !order[at + 1..].iter().any(is_outside));

        // The sentence has to end in S. A bare phrase leaves that to its last mark, if it has one.
        let closing = order.last().copied().filter(|&last| {
            is_root && !is_clause && words.function(last) == Some(RelationRole::Punctuation)
        });
        let is_fixed = is_root && closing.is_none();
        let whole = if is_sentence || is_fixed { ATOMS.sentence } else { atom };
        let determiner = order
            .iter()
            .copied()
            .take_while(|&guest| words.function(guest) != Some(RelationRole::Marker))
            .find(|&guest| words.function(guest) == Some(RelationRole::Determiner));
        let determiner =
            if whole.without_features() == ATOMS.noun_phrase { determiner } else { None };
        let core = if determiner.is_some() {
            Category::atom(ATOMS.noun, whole.features().iter().copied())
        } else {
            whole
        };

        let mut makes = core;
        let part = |guest: usize| {
            makes = match words.function(guest) {
                _ if Some(guest) == determiner => whole,
                _ if Some(guest) == closing => ATOMS.sentence,
                Some(RelationRole::Marker) if !is_fixed => self.marked(guest, whole, is_clause),
                _ => makes,
            };
            PlannedPart {
                word: guest,
                side: self.side(guest),
                fills_a_slot: guest == self.head || words.fills_a_slot(guest),
                makes,
            }
        };
        Plan {
            head: self.head,
            core,
            parts: order.into_iter().map(part).collect(),
            is_clause,
            hinge,
            composed,
        }
    }

    /// `PP[in]` or `S[that]`.
    fn marked(&self, marker: usize, phrase: Category, is_clause: bool) -> Category {
        let token = self.words.all[marker].token;
        let lemma = Feature::Value(
            if token.lemma.is_empty() { token.form } else { token.lemma }.to_lowercase(),
        );
        match phrase.shape() {
            Shape::Atom { name, .. } if is_clause => Category::atom(*name, [lemma]),
            _ => Category::atom(
                ATOMS.marked,
                [lemma].into_iter().chain(
                    self.words
                        .relations
                        .features_of(ATOMS.marked, self.words.all[self.word].token.tag),
                ),
            ),
        }
    }

    /// Where a part stands. A copula's predicate stands where the treebank's head does.
    fn place(&self, guest: usize) -> usize {
        if guest == self.head { self.word } else { guest }
    }

    fn side(&self, guest: usize) -> Direction {
        if self.place(guest) < self.head { Direction::Backward } else { Direction::Forward }
    }

    fn turn(&self, guest: usize, sisters: &[usize], is_root: bool, can_turn: bool) -> Turn {
        let (words, own) = (self.words, &self.words.all[guest]);
        let has = |guests: &[usize], role| {
            guests.iter().any(|&other| words.function(other) == Some(role))
        };
        match words.function(guest) {
            _ if guest == self.head => Turn::Predicate,
            _ if can_turn
                && own.class.is_relative
                && own.role.fills_a_slot()
                && words.is_alone(guest) =>
            {
                Turn::Hinge
            }
            _ if words.fills_a_slot(guest) => Turn::Argument,
            Some(RelationRole::Determiner) => Turn::Determiner,
            Some(RelationRole::Marker | RelationRole::Coordinator) => Turn::Hinge,
            Some(RelationRole::Punctuation) if is_root => Turn::Last,
            // The comma of a list does a conjunction's work.
            Some(RelationRole::Punctuation)
                if words.all[self.word].role == RelationRole::Conjunct
                    && sisters.first() == Some(&guest)
                    && guest < self.word
                    && !has(sisters, RelationRole::Coordinator) =>
            {
                Turn::Hinge
            }
            // Like joins like: *in Rome* and *in Paris*.
            _ if own.role == RelationRole::Conjunct
                && has(&own.guests, RelationRole::Marker)
                && has(sisters, RelationRole::Marker) =>
            {
                Turn::MarkedConjunct
            }
            _ => Turn::Modifier,
        }
    }

    /// Each side joins from the head outwards. The side with the earliest turn still waiting goes next, and the right
    /// wins a tie. In *Mina often sings here*, *often* joins before *here*, since the subject waits behind it.
    fn in_order(&self, guests: &[usize], turn: &impl Fn(usize) -> Turn) -> Indices {
        let queue = |side| {
            let mut queue: SmallVec<[(usize, Turn); 6]> = guests
                .iter()
                .filter(|&&guest| self.side(guest) == side)
                .map(|&guest| (guest, turn(guest)))
                .collect();
            queue.sort_by_key(|&(guest, _)| self.place(guest).abs_diff(self.head));
            // What stands beyond a function word waits for it, unless it fills a slot.
            let hinge =
                queue.iter().position(|&(_, turn)| turn == Turn::Hinge).unwrap_or(queue.len());
            queue[hinge..]
                .iter_mut()
                .filter(|(_, turn)| *turn > Turn::Gapped)
                .for_each(|(_, turn)| *turn = Turn::Hinge.max(*turn));
            queue.reverse();
            for at in 1..queue.len() {
                queue[at].1 = queue[at].1.min(queue[at - 1].1);
            }
            queue
        };
        let [mut right, mut left] = Direction::BOTH.map(queue);
        let next = || match (right.last(), left.last()) {
            (Some((_, right_turn)), Some((_, left_turn))) if left_turn < right_turn => left.pop(),
            (Some(_), _) => right.pop(),
            (None, _) => left.pop(),
        };
        std::iter::from_fn(next).map(|(guest, _)| guest).collect()
    }

    /// The order in which the head can compose with the one part that lacks something, if there is such an order. A slot
    /// that composes has to be the last, no modifier reaches past it, and what stays open has to be filled in order.
    fn composing(&self, guests: &[usize], usual: &impl Fn(usize) -> Turn) -> Option<Indices> {
        let words = self.words;
        let mut gapped = guests.iter().copied().filter(|&guest| !words.all[guest].gaps.is_empty());
        let only =
            gapped.next().filter(|&only| gapped.next().is_none() && !words.is_displaced(only))?;
        let turn = |guest: usize| match guest {
            _ if guest == only => Turn::Gapped,
            _ if words.fills_a_slot(guest) && !words.is_displaced(guest) => Turn::Argument,
            _ => usual(guest).max(Turn::Determiner),
        };
        let order = self.in_order(guests, &turn);
        let filled = order
            .iter()
            .filter(|&&guest| words.is_displaced(guest))
            .chain(&words.all[self.word].gaps);
        (order.iter().map(|&guest| turn(guest).min(Turn::Determiner)).is_sorted()
            && filled.eq(&words.all[only].gaps))
        .then_some(order)
    }
}
