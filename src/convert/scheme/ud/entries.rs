//! The lexical entries that a plan calls for.

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use super::{
    plan::Plan,
    words::{Indices, Words},
};
use crate::{
    Limit, Symbol,
    convert::Flag,
    grammar::{Category, Feature, Slash, Slot},
    limits,
    semantics::entry::{Entry, Use},
    treebank::conllu::relations::RelationRole,
};

pub(super) struct Entries<'a> {
    pub words: &'a Words<'a>,
    pub plans: &'a [Plan],
}

/// The slots of a head from the outermost, each with the word that fills it.
pub(super) struct Frame {
    pub slots: SmallVec<[(Slot, usize); 4]>,
    pub is_a_multiset: bool,
}

impl Entries<'_> {
    /// What a word's phrase is as an argument: its atom, with a slot for each word that stands elsewhere.
    fn argument(&self, word: usize) -> Result<Category, Limit> {
        self.lacking(self.plans[word].atom(), &self.words.all[word].gaps)
    }

    fn lacking(&self, atom: Category, gaps: &[usize]) -> Result<Category, Limit> {
        gaps.iter().rev().try_fold(atom, |category, &gap| {
            let category = category.slash(Slash::Either, self.argument(gap)?);
            limits::CATEGORY.check(category.size()).map(|()| category)
        })
    }

    /// `pronoun` is the part that takes the clause, in place of filling its slot.
    pub fn frame(&self, word: usize, pronoun: Option<usize>) -> Result<Frame, Limit> {
        let (words, plan) = (self.words, &self.plans[word]);
        let mut slots = SmallVec::<[_; 4]>::new();
        for (at, part) in plan
            .parts
            .iter()
            .enumerate()
            .take(plan.composed.unwrap_or(usize::MAX))
            .filter(|(_, part)| part.fills_a_slot)
        {
            let slash = match words.usual_slash(part.word) {
                usual if Some(at) == pronoun => usual,
                Slash::Either if plan.is_clause && part.word != plan.head => Slash::Either,
                _ => part.side.slash(),
            };
            let category = self.argument(part.word)?;
            let is_loose = words.flags.has(Flag::Agreement)
                && words.all[part.word].role == RelationRole::Argument
                && !words.is_tangled(part.word);
            // An object only has to have its first feature, which is its case or its marker.
            let category = if is_loose {
                category.map_features(
                    |_, at, feature| if at == 0 { feature } else { Feature::Wildcard },
                )
            } else {
                category
            };
            slots.push((Slot { slash, category }, part.word));
        }
        let is_a_multiset = plan.head == word
            && !words.flags.has(Flag::NoSets)
            && slots.iter().any(|(slot, _)| slot.slash == Slash::Either);
        if is_a_multiset {
            slots.sort_by_key(|&(slot, filler)| (slot, words.all[filler].label));
        }
        Ok(Frame { slots, is_a_multiset })
    }

    pub fn head(&self, word: usize, frame: &Frame) -> Result<Entry, Limit> {
        let (words, plan) = (self.words, &self.plans[word]);
        // A predicate has its copula's number, and no gaps.
        let gaps = &words.all[word].gaps;
        let (inner, last): (_, Indices) = match plan.composed.map(|at| plan.parts[at]) {
            Some(part) => {
                let slash = if plan.is_clause && words.usual_slash(part.word) == Slash::Either {
                    Slash::Either
                } else {
                    part.side.slash()
                };
                (plan.core.double_slash(slash, self.plans[part.word].atom()), smallvec![part.word])
            }
            None => (self.lacking(plan.core, gaps)?, gaps.clone()),
        };
        let slots = frame.slots.iter().map(|&(slot, _)| slot);
        let category = if frame.is_a_multiset {
            inner.lacking(slots)
        } else {
            slots.rev().fold(inner, |category, slot| category.slash(slot.slash, slot.category))
        };
        limits::CATEGORY.check(category.size())?;

        let fillers: Indices = frame.slots.iter().map(|&(_, filler)| filler).chain(last).collect();
        let uses = match fillers.iter().position(|&filler| filler == plan.head) {
            Some(predicate) => Use::Marks(predicate),
            None if plan.composed.is_some() => Use::Keeps,
            None => self.routes(plan.head, &fillers),
        };
        Ok(Entry {
            category,
            order: 0,
            labels: fillers.iter().map(|&filler| words.all[filler].label).collect(),
            uses,
        })
    }

    /// Each of the word's own dependents gets the fillers of its gaps.
    fn routes(&self, word: usize, fillers: &[usize]) -> Use {
        let slot_of = |gap| fillers.iter().position(|filler| filler == gap);
        let own =
            fillers.iter().enumerate().filter(|&(_, &filler)| self.words.all[filler].head == word);
        let routes = own
            .flat_map(|(to, &filler)| {
                self.words.all[filler].gaps.iter().filter_map(move |gap| Some([slot_of(gap)?, to]))
            })
            .collect_vec();
        if routes.is_empty() { Use::Keeps } else { Use::Passes(routes.into()) }
    }

    /// What the part `at` of a plan has to be, where the head may still have `open` slots.
    pub fn modifier(&self, plan: &Plan, at: usize, is_open: bool) -> Entry {
        let (words, part) = (self.words, plan.parts[at]);
        let (own, target) = (&words.all[part.word], plan.atom_before(at));
        let roams = plan.is_clause
            && part.makes == target
            && matches!(
                own.role,
                RelationRole::Modifier | RelationRole::Attribute | RelationRole::Copula
            );
        let slash = if roams && words.usual_slash(part.word) == Slash::Either {
            Slash::Either
        } else {
            part.side.opposite().slash()
        };
        let agrees = matches!(own.role, RelationRole::Agreeing | RelationRole::Determiner)
            || part.makes != target
            || !words.flags.has(Flag::Agreement);
        let [result, target] = [part.makes, target].map(|atom| {
            if agrees || atom.features().is_empty() {
                atom
            } else {
                atom.map_features(|_, at, _| variable(at))
            }
        });
        let category = if roams || is_open {
            result.double_slash(slash, target)
        } else {
            result.slash(slash, target)
        };
        Entry { category, order: 1, labels: smallvec![own.label], uses: Use::Keeps }
    }

    /// A part that stands outside the word which has made its phrase this `modifier`.
    pub fn outer_modifier(&self, plan: &Plan, at: usize, modifier: &Entry) -> Entry {
        let part = plan.parts[at];
        Entry {
            category: modifier.category.slash(part.side.opposite().slash(), modifier.category),
            order: modifier.order + 1,
            labels: smallvec![self.words.all[part.word].label],
            uses: Use::Keeps,
        }
    }

    /// The word that takes the phrase so far, and makes this `modifier` of it. A pronoun takes it with its own slot open.
    pub fn hinge(&self, plan: &Plan, at: usize, frame: &Frame, modifier: &Entry) -> Entry {
        let (part, phrase) = (plan.parts[at], plan.atom_before(at));
        let taking = |phrase| modifier.category.slash(part.side.opposite().slash(), phrase);
        match frame.slots.iter().find(|&&(_, filler)| filler == part.word) {
            Some(&(slot, _)) => Entry {
                category: taking(phrase.lacking([slot])),
                uses: Use::Feeds(1),
                ..modifier.clone()
            },
            None => Entry {
                category: taking(phrase),
                order: modifier.order,
                labels: [self.words.all[part.word].label]
                    .into_iter()
                    .chain(modifier.labels.clone())
                    .collect(),
                uses: Use::Marks(0),
            },
        }
    }
}

fn variable(nth: usize) -> Feature {
    Feature::Variable(Symbol::new(&format!("f{}", nth + 1)))
}
