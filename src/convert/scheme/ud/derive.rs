//! Builds the derivation that the plans describe, and records the reason for each step.

use smallvec::SmallVec;

use super::{
    entries::{Entries, Frame},
    plan::{Plan, PlannedPart},
    reasons,
};
use crate::{
    convert::{
        Conversion, ConvertError, Flag, Reason, WordOrder,
        decisions::{Attachment, Decision},
        recorder::{Derived, Recorder},
    },
    grammar::Direction,
    semantics::{Dependency, entry::Entry},
    treebank::{Tree, conllu::relations::RelationRole},
};

pub(super) fn conversion(
    tree: &Tree,
    entries: &Entries<'_>,
    arcs: Vec<Dependency>,
) -> Result<Conversion, ConvertError> {
    let as_head = Decision { reason: reasons::HEAD, label: None, is_type_changed: false };
    let mut deriver =
        DependencyDeriver { tree, entries, recorder: Recorder::new(tree, Some(as_head)) };
    let root = deriver.body(entries.words.root, None)?;
    let mut recorder = deriver.recorder;
    recorder.links.set_step(tree.root(), root);
    recorder.decisions.roles[tree.root().index()] =
        Some(Decision { reason: Reason::ROOT, ..as_head });
    recorder.finish(arcs)
}

/// How a part joins what its head has so far.
enum DependentJoin {
    /// It fills this slot.
    Argument(usize),
    /// It lacks so many words, and the head composes with it.
    Gapped(usize),
    /// It is this modifier, and reaches past any open slots.
    Modifier(Entry),
    /// It is this modifier, and what it modifies is a modifier too.
    Outer(Entry),
    /// It is one word with this entry, which takes the head.
    Hinge(Entry),
}

struct DependencyDeriver<'a> {
    tree: &'a Tree,
    entries: &'a Entries<'a>,
    recorder: Recorder<'a>,
}

impl DependencyDeriver<'_> {
    /// A word's phrase as its atom, or as the `modifier` that its hinge makes of it.
    fn body(&mut self, word: usize, modifier: Option<&Entry>) -> Derived {
        let entries = self.entries;
        let plan = &entries.plans[word];
        let hinge = plan.hinge.zip(modifier);
        let frame = entries.frame(word, hinge.map(|(at, _)| at))?;
        let joins = self.joins(word, &frame, hinge);
        for (at, join) in joins
            .iter()
            .enumerate()
            .rev()
            .filter(|&(at, _)| plan.parts[at].side == Direction::Backward)
        {
            self.part(plan, at, join)?;
        }
        let mut node = self.word(plan.head, entries.head(word, &frame)?)?;
        // A predicate is a part of the phrase of its head, and not of its copula's.
        let phrase = entries.words.all
            [if entries.words.all[word].guests.is_empty() { plan.head } else { word }]
        .phrase;
        for (at, join) in joins.iter().enumerate() {
            let PlannedPart { word, side, .. } = plan.parts[at];
            if side == Direction::Forward {
                self.part(plan, at, join)?;
            }
            node = self.join(side, join)?;
            let is_free = frame.is_a_multiset
                && matches!(join, DependentJoin::Argument(_))
                && !entries.words.flags.has(Flag::WordOrder);
            self.recorder.record(
                phrase,
                Some(Attachment {
                    dependent: entries.words.all[word].phrase,
                    order: if is_free { WordOrder::Free } else { WordOrder::Fixed },
                }),
            );
        }
        Ok(node)
    }

    fn joins(
        &self,
        word: usize,
        frame: &Frame,
        hinge: Option<(usize, &Entry)>,
    ) -> SmallVec<[DependentJoin; 4]> {
        let (entries, plan) = (self.entries, &self.entries.plans[word]);
        let mut open = frame.slots.clone();
        let join = |(at, part): (usize, &PlannedPart)| match hinge {
            Some((hinge, modifier)) if at == hinge => {
                DependentJoin::Hinge(entries.hinge(plan, at, frame, modifier))
            }
            Some((hinge, modifier)) if at > hinge => {
                DependentJoin::Outer(entries.outer_modifier(plan, at, modifier))
            }
            _ if Some(at) == plan.composed => {
                DependentJoin::Gapped(entries.words.all[part.word].gaps.len())
            }
            // A slot that composition has left open is in no frame, and is the outermost.
            _ if part.fills_a_slot => DependentJoin::Argument(
                open.iter()
                    .position(|&(_, filler)| filler == part.word)
                    .inspect(|&slot| {
                        open.remove(slot);
                    })
                    .unwrap_or(0),
            ),
            _ => {
                let is_open = plan.parts[at..].iter().any(|later| later.fills_a_slot)
                    || !entries.words.all[word].gaps.is_empty();
                DependentJoin::Modifier(entries.modifier(plan, at, is_open))
            }
        };
        plan.parts.iter().enumerate().map(join).collect()
    }

    /// Derives a part as one constituent.
    fn part(&mut self, plan: &Plan, at: usize, join: &DependentJoin) -> Result<(), ConvertError> {
        let (words, word) = (self.entries.words, plan.parts[at].word);

        let node = match join {
            DependentJoin::Argument(_) | DependentJoin::Gapped(_) => self.body(word, None)?,
            DependentJoin::Hinge(entry) => self.word(word, entry.clone())?,
            DependentJoin::Modifier(entry) | DependentJoin::Outer(entry) => {
                self.modifier(word, entry)?
            }
        };
        let is_type_changed = self.recorder.is_type_changed(node);
        let phrase = words.all[word].phrase;
        self.recorder.decisions.roles[phrase.index()] = Some(Decision {
            reason: self.reason(plan, at, join),
            label: Some(words.all[word].label),
            is_type_changed,
        });
        if word != plan.head {
            self.recorder.links.set_step(phrase, node);
        }
        Ok(())
    }

    /// One word is a modifier in the lexicon. A longer phrase is an atom until its hinge or `TC` makes it one, so no
    /// category inside it has to repeat what it modifies.
    fn modifier(&mut self, word: usize, entry: &Entry) -> Derived {
        let words = self.entries.words;
        let can_change =
            entry.category.result() == entry.category.slots().first().map(|slot| slot.category);
        let is_changed = words.flags.has(Flag::TypeChanging)
            && can_change
            && !matches!(
                words.all[word].role,
                RelationRole::Punctuation | RelationRole::Coordinator
            );
        if words.is_alone(word) && !is_changed {
            return self.word(word, entry.clone());
        } else if entry.order == 1 && self.entries.plans[word].hinge.is_some() {
            return self.body(word, Some(entry));
        }
        self.body(word, None)?;
        self.recorder.change_type(entry.clone(), words.all[word].phrase)
    }

    fn word(&mut self, index: usize, entry: Entry) -> Derived {
        let (tree, own) = (self.tree, &self.entries.words.all[index]);

        let tagged = tree
            .children(own.phrase)
            .find(|&child| tree[child].is_marked_head())
            .unwrap_or(own.phrase);
        let leaf = tree.only_child(tagged).unwrap_or(tagged);
        let node = self.recorder.word(index, entry, leaf)?;
        for source in [own.phrase, tagged, leaf] {
            self.recorder.links.set_step(source, node);
        }
        Ok(node)
    }

    fn join(&mut self, side: Direction, join: &DependentJoin) -> Derived {
        let (direction, degree) = match join {
            DependentJoin::Argument(slot) => {
                return Ok(self.recorder.builder.apply(side, *slot)?);
            }
            DependentJoin::Gapped(gaps) => (side, *gaps),
            DependentJoin::Hinge(_) | DependentJoin::Outer(_) => (side.opposite(), 0),
            DependentJoin::Modifier(_) => {
                let [left, right] = self.recorder.builder.last()?;
                (side.opposite(), side.functor_first(left, right).0.spine().count() - 1)
            }
        };
        if degree == 0 {
            return Ok(self.recorder.builder.apply(direction, 0)?);
        }
        let node = self.recorder.builder.compose(direction, degree)?;
        let [composed] = self.recorder.builder.last()?;
        self.recorder.bind(composed.arity())?;
        Ok(node)
    }

    fn reason(&self, plan: &Plan, at: usize, join: &DependentJoin) -> &'static Reason {
        let (words, part) = (self.entries.words, plan.parts[at]);
        let own = &words.all[part.word];
        match (join, own.role) {
            _ if part.word == plan.head => reasons::COPULA,
            (DependentJoin::Gapped(_), _) => reasons::COMPOSED,
            (DependentJoin::Argument(_), _) if words.is_displaced(part.word) => reasons::DISPLACED,
            (DependentJoin::Argument(_), _) if !own.gaps.is_empty() => reasons::GAPPED,
            (DependentJoin::Argument(_), role) => {
                if role.fills_a_slot() {
                    reasons::CORE
                } else {
                    reasons::NO_MODS
                }
            }
            (DependentJoin::Hinge(_), _) => {
                if part.fills_a_slot {
                    reasons::PRONOUN
                } else {
                    reasons::HINGE
                }
            }
            (DependentJoin::Outer(_), _) => reasons::OUTER,
            (_, role) if part.makes != plan.atom_before(at) => match role {
                RelationRole::Determiner => reasons::DETERMINER,
                RelationRole::Marker => reasons::MARKER,
                _ => reasons::CLOSING,
            },
            (_, RelationRole::Conjunct) => reasons::CONJUNCT,
            (_, RelationRole::Punctuation) => reasons::PUNCTUATION,
            _ => reasons::OPTIONAL,
        }
    }
}
