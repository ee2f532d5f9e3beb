//! Carries out a plan: categories are assigned from the root down, and the derivation is built from the words up.

use super::{
    categories::{self, Dependent, Join},
    plan::{Body, Phrase, Role, Style},
    raised::{self, Surrounding},
};
use crate::{
    convert::{
        Conversion, ConvertError, WordOrder,
        decisions::{Attachment, Decision},
        recorder::{Derived, Recorder},
    },
    grammar::Direction,
    limits,
    semantics::entry::Entry,
    treebank::Tree,
};

pub(super) fn conversion(
    tree: &Tree,
    plan: &Phrase,
    style: Style<'_>,
) -> Result<Conversion, ConvertError> {
    let mut deriver = PhraseDeriver { style, recorder: Recorder::new(tree, None) };
    deriver.phrase(plan, Entry::atomic(style.goal))?;
    deriver.recorder.finish(plan.dependencies())
}

struct PhraseDeriver<'a> {
    style: Style<'a>,
    recorder: Recorder<'a>,
}

impl PhraseDeriver<'_> {
    /// Derives a phrase as one constituent. `required` is the entry that a single word would need in its place.
    fn phrase(&mut self, phrase: &Phrase, required: Entry) -> Derived {
        limits::CATEGORY.check(required.category.size())?;
        let node = match phrase.atom_before_change(&required) {
            Some(atom) => {
                self.body(phrase, Entry::atomic(atom))?;
                self.recorder.change_type(required, phrase.source)?
            }
            None => self.body(phrase, required)?,
        };
        let is_type_changed = self.recorder.is_type_changed(node);
        let label = (phrase.role != Role::Head).then_some(phrase.label);
        self.recorder.decisions.roles[phrase.source.index()] =
            Some(Decision { reason: phrase.reason, label, is_type_changed });
        self.recorder.links.set_step(phrase.source, node);
        Ok(node)
    }

    fn body(&mut self, phrase: &Phrase, required: Entry) -> Derived {
        match &phrase.body {
            Body::Word(index) | Body::Gap(index) => {
                self.recorder.word(*index, required, phrase.source)
            }
            Body::Parts(parts, _) if parts.len() == 1 => self.phrase(&parts[0], required),
            Body::Parts(_, order) => self.parts(phrase, *order, &required),
            Body::Raised(parts) => self.raised(phrase, parts, required),
        }
    }

    fn parts(&mut self, phrase: &Phrase, order: WordOrder, required: &Entry) -> Derived {
        let (head, dependents) = categories::of_parts(phrase, order, required, self.style);
        for waiting in
            dependents.iter().rev().filter(|dependent| dependent.side == Direction::Backward)
        {
            self.phrase(waiting.part, waiting.required.clone())?;
        }
        let mut node = self.phrase(&phrase.parts()[phrase.head_index()], head)?;
        for Dependent { part, side, required, join } in dependents {
            if side == Direction::Forward {
                self.phrase(part, required)?;
            }
            node = self.join(side, join)?;
            self.recorder.record(phrase.source, Some(Attachment { dependent: part.source, order }));
        }
        Ok(node)
    }

    /// A relative pronoun takes the phrases round it, the smallest first.
    fn raised(&mut self, phrase: &Phrase, parts: &[Phrase], required: Entry) -> Derived {
        let (pronoun, surroundings) = raised::categories(parts, required, self.style.goal);
        for waiting in surroundings.iter().rev().filter(|around| around.side == Direction::Backward)
        {
            self.phrase(waiting.phrase, waiting.required.clone())?;
        }
        let mut node = self.phrase(&parts[0], pronoun)?;
        for Surrounding { phrase: around, side, required } in surroundings {
            if side == Direction::Forward {
                self.phrase(around, required)?;
            }
            node = self.recorder.builder.apply(side, 0)?;
            let pronoun = Attachment { dependent: parts[0].source, order: WordOrder::Fixed };
            self.recorder.record(phrase.source, Some(pronoun));
        }
        Ok(node)
    }

    fn join(&mut self, side: Direction, join: Join) -> Derived {
        Ok(match join {
            Join::Argument(slot) => self.recorder.builder.apply(side, slot)?,
            Join::Modifier(0) => self.recorder.builder.apply(side.opposite(), 0)?,
            Join::Modifier(degree) => {
                let node = self.recorder.builder.compose(side.opposite(), degree)?;
                let [composed] = self.recorder.builder.last()?;
                self.recorder.bind(
                    composed.spine().take(degree).map(|functor| functor.slots().len()).sum(),
                )?;
                node
            }
        })
    }
}
