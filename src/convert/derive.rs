//! Carries out a plan (section 7.3.2): categories go down it, and the derivation comes back up.

use super::{
    Conversion, ConvertError, Decision, Origin, atoms,
    plan::{Body, Phrase, Role, WordOrder},
};
use crate::{
    grammar::{Builder, Category, Direction, NodeId, Slash, Slot},
    limits,
    semantics::{Analysis, Label, Word, entry::Entry},
    treebank::Tree,
};

pub(super) fn conversion(tree: &Tree, plan: &Phrase) -> Result<Conversion, ConvertError> {
    let mut deriver = Deriver {
        tree,
        builder: Builder::default(),
        words: Vec::with_capacity(tree.tokens().len()),
        origins: Vec::with_capacity(2 * tree.tokens().len()),
        decisions: vec![None; tree.ids().len()],
        variables: 0,
    };
    deriver.phrase(plan, Entry::atomic(atoms::sentence()))?;
    let Deriver { builder, words, origins, decisions, .. } = deriver;
    let analysis = Analysis::new(builder.finish()?, words);
    Ok(Conversion { analysis, origins, decisions, planned: plan.dependencies() })
}

/// How a dependent joins its head.
#[derive(Clone, Copy)]
enum Join {
    /// The head applies to it, filling this slot.
    Argument(usize),
    /// It applies to the head.
    Modifier,
    /// It composes with a head that still lacks arguments.
    ComposedModifier,
}

/// A dependent, what it has to be, and how it joins.
struct Attachment<'a> {
    part: &'a Phrase,
    /// The way from the head to it.
    side: Direction,
    required: Entry,
    join: Join,
}

/// The dependents in the order in which the head takes them, each with its side.
type Sequence<'a> = [(&'a Phrase, Direction)];

struct Deriver<'a> {
    tree: &'a Tree,
    builder: Builder,
    words: Vec<(Word, Entry)>,
    origins: Vec<Origin>,
    decisions: Vec<Option<Decision>>,
    /// How many the sentence's term binds so far.
    variables: usize,
}

impl Deriver<'_> {
    /// Derives a phrase as one constituent. `required` is what its head word would be if it had
    /// no dependents there.
    fn phrase(&mut self, phrase: &Phrase, required: Entry) -> Result<NodeId, ConvertError> {
        limits::CATEGORY.check(required.category.size())?;
        let node = match &phrase.body {
            Body::Word(index) => self.word(phrase, *index, required)?,
            Body::Parts(parts, _) if parts.len() == 1 => self.phrase(&parts[0], required)?,
            Body::Parts(parts, order) => self.parts(phrase, parts, *order, &required)?,
        };
        let label = (phrase.role != Role::Head).then_some(phrase.label);
        self.decisions[phrase.source.index()] =
            Some(Decision { reason: phrase.reason, label, node });
        Ok(node)
    }

    fn word(&mut self, leaf: &Phrase, index: usize, entry: Entry) -> Result<NodeId, ConvertError> {
        self.bind(entry.category.arity())?;
        self.origins.push(Origin { source: leaf.source, attaches: None });
        let node = self.builder.word(entry.category);
        self.words.push((Word { index, form: self.tree.tokens()[index].form }, entry));
        Ok(node)
    }

    /// The head takes its right sisters, nearest first, and then its left ones.
    fn parts(
        &mut self,
        phrase: &Phrase,
        parts: &[Phrase],
        order: WordOrder,
        required: &Entry,
    ) -> Result<NodeId, ConvertError> {
        let at = phrase.head_index();
        let right = parts[at + 1..].iter().map(|part| (part, Direction::Forward));
        let left = parts[..at].iter().rev().map(|part| (part, Direction::Backward));
        let sequence: Vec<_> = right.chain(left).collect();
        let (head, attachments) = match order {
            WordOrder::Free => in_any_order(&sequence, required),
            WordOrder::Fixed | WordOrder::Undirected => one_by_one(&sequence, order, required),
        };

        for waiting in attachments.iter().rev().take(at) {
            self.phrase(waiting.part, waiting.required.clone())?;
        }
        let mut node = self.phrase(&parts[at], head)?;
        for Attachment { part, side, required, join } in attachments {
            if side == Direction::Forward {
                self.phrase(part, required)?;
            }
            node = self.join(side, join)?;
            self.origins
                .push(Origin { source: phrase.source, attaches: Some((part.source, order)) });
        }
        Ok(node)
    }

    fn join(&mut self, side: Direction, join: Join) -> Result<NodeId, ConvertError> {
        Ok(match join {
            Join::Argument(slot) => self.builder.apply(side, slot)?,
            Join::Modifier => self.builder.apply(side.opposite(), 0)?,
            Join::ComposedModifier => {
                let node = self.builder.compose(side.opposite())?;
                let [composed] = self.builder.last()?;
                self.bind(composed.slots().len())?;
                node
            }
        })
    }

    fn bind(&mut self, variables: usize) -> Result<(), ConvertError> {
        self.variables += variables;
        Ok(limits::TERM.check(self.variables)?)
    }
}

/// Figures 7.4 and 7.5: a slash for each argument, and modifiers of the partial results.
fn one_by_one<'a>(
    sequence: &Sequence<'a>,
    order: WordOrder,
    required: &Entry,
) -> (Entry, Vec<Attachment<'a>>) {
    let slash = |either_side: bool, direction: Direction| {
        if either_side || order == WordOrder::Undirected {
            Slash::Either
        } else {
            direction.slash()
        }
    };
    let mut head = required.clone();
    let mut attachments = Vec::with_capacity(sequence.len());
    for &(part, side) in sequence.iter().rev() {
        let partial = head.category;
        let (required, join) = if let Role::Argument(atom) = part.role {
            head.category = partial.slash(slash(false, side), atom);
            head.labels.insert(0, part.label);
            (Entry::atomic(atom), Join::Argument(0))
        } else {
            let slash = slash(part.role == Role::Modifier { either_side: true }, side.opposite());
            (modifier(partial.slash(slash, partial), &head, part.label), Join::Modifier)
        };
        attachments.push(Attachment { part, side, required, join });
    }
    attachments.reverse();
    (head, attachments)
}

/// Figure 7.6: one multiset for all the arguments, and composable modifiers of the result.
fn in_any_order<'a>(sequence: &Sequence<'a>, required: &Entry) -> (Entry, Vec<Attachment<'a>>) {
    let slot = |part: &Phrase| match part.role {
        Role::Argument(category) => Some((Slot { slash: Slash::Either, category }, part.label)),
        _ => None,
    };
    let mut open: Vec<_> = sequence.iter().filter_map(|(part, _)| slot(part)).collect();
    open.sort_unstable();
    let result = required.category;
    let head = Entry {
        category: result.lacking(open.iter().map(|(slot, _)| *slot)),
        labels: open.iter().map(|(_, label)| *label).chain(required.labels.clone()).collect(),
        ..required.clone()
    };

    let attachments = sequence.iter().map(|&(part, side)| {
        let (required, join) = if let Some(own) = slot(part) {
            let index = open.partition_point(|other| *other < own);
            open.remove(index);
            (Entry::atomic(own.0.category), Join::Argument(index))
        } else {
            let join = if open.is_empty() { Join::Modifier } else { Join::ComposedModifier };
            (modifier(result.double_slash(Slash::Either, result), required, part.label), join)
        };
        Attachment { part, side, required, join }
    });
    let attachments = attachments.collect();
    (head, attachments)
}

fn modifier(category: Category, modified: &Entry, label: Label) -> Entry {
    Entry { category, order: modified.order + 1, labels: vec![label] }
}
