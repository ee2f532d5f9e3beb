//! The stretches between marks and conjunctions, which hint at a sentence's clauses.

use crate::{
    convert::scheme::WordKind,
    parser::model::{attributes::WordAttributes, weights::mix},
};

/// What surrounds a word.
#[derive(Clone, Copy, Default)]
pub(super) struct Surroundings {
    /// What kind of stretch it is in; for a mark or a conjunction, the one after it.
    pub own: u64,
    /// The kind of the stretch before that one.
    pub previous: u64,
    /// The kind of the stretch after that one.
    pub next: u64,
    /// How many stretches before its own look like main clauses, and how many after it, each up to two.
    pub main_clauses: u64,
}

#[derive(Default)]
struct Stretch {
    /// The class of the word that makes it subordinate, or 0.
    opener: u64,
    has_finite_verb: bool,
    length: usize,
}

impl Stretch {
    fn kind(&self) -> u64 {
        mix(1, [self.opener, u64::from(self.has_finite_verb), self.length.min(1) as u64])
    }

    fn is_main_clause(&self) -> bool {
        self.has_finite_verb && self.opener == 0
    }
}

pub(super) fn surroundings(words: &[WordAttributes]) -> Vec<Surroundings> {
    let mut stretches = vec![Stretch::default()];
    let mut places = Vec::new();
    for word in words {
        let last = stretches.len() - 1;
        let stretch = &mut stretches[last];
        if !matches!(word.kind, WordKind::Punctuation | WordKind::Conjunction) {
            // A preposition and a noun may stand before the word that opens a relative clause.
            if word.opens_clause
                && stretch.opener == 0
                && stretch.length <= 2
                && !stretch.has_finite_verb
            {
                stretch.opener = word.pos;
            }
            stretch.has_finite_verb |= word.kind == WordKind::Finite;
            stretch.length += 1;
        } else if stretch.length > 0 {
            stretches.push(Stretch::default());
        }
        places.push(stretches.len() - 1);
    }
    let kind = |place: Option<usize>| {
        place.and_then(|place| stretches.get(place)).map_or(0, Stretch::kind)
    };
    let mains = |some: &[Stretch]| {
        some.iter().filter(|stretch| stretch.is_main_clause()).take(2).count() as u64
    };
    let of_place = |place: usize| Surroundings {
        own: kind(Some(place)),
        previous: kind(place.checked_sub(1)),
        next: kind(Some(place + 1)),
        main_clauses: 3 * mains(&stretches[..place]) + mains(&stretches[place + 1..]),
    };
    places.into_iter().map(of_place).collect()
}
