//! Carries out a plan: categories are assigned from the root down, and the derivation is built from the words up.

use super::{
    atoms,
    categories::{self, Dependent, Join},
    plan::{Body, Phrase, Role},
    raised,
};
use crate::{
    convert::{
        Conversion, ConvertError, Flags, WordOrder,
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
    flags: Flags,
) -> Result<Conversion, ConvertError> {
    let mut deriver = PhraseDeriver { flags, recorder: Recorder::new(tree, None) };
    deriver.phrase(plan, Entry::atomic(atoms::sentence(flags)))?;
    deriver.recorder.finish(plan.dependencies())
}

struct PhraseDeriver<'a> {
    flags: Flags,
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
            Body::Parts(_, order) => self.parts(phrase, *order, required),
            Body::Raised(_) => self.parts(phrase, WordOrder::Fixed, required),
        }
    }

    /// A relative pronoun takes the phrases round it, the smallest first, as a head takes its arguments.
    fn parts(&mut self, phrase: &Phrase, order: WordOrder, required: Entry) -> Derived {
        let is_raised = matches!(phrase.body, Body::Raised(_));
        let centre = &phrase.parts()[if is_raised { 0 } else { phrase.head_index() }];
        let (entry, dependents) = if is_raised {
            raised::categories(phrase.parts(), required, atoms::sentence(self.flags))
        } else {
            categories::of_parts(phrase, order, &required, self.flags)
        };
        for waiting in
            dependents.iter().rev().filter(|dependent| dependent.side == Direction::Backward)
        {
            self.phrase(waiting.part, waiting.required.clone())?;
        }
        let mut node = self.phrase(centre, entry)?;
        for Dependent { part, side, required, join } in dependents {
            if side == Direction::Forward {
                self.phrase(part, required)?;
            }
            node = self.join(side, join)?;
            // A relative pronoun is the functor, and still depends on what it takes.
            let dependent = if is_raised { centre.source } else { part.source };
            self.recorder.record(phrase.source, Some(Attachment { dependent, order }));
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
                let passed_on = composed.spine().take(degree).map(|functor| functor.slots().len());
                self.recorder.bind(passed_on.sum())?;
                node
            }
        })
    }
}
