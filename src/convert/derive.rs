//! Carries out a plan: categories go down it, and the derivation comes back up.

use super::{
    Conversion, ConvertError, Links, categories,
    categories::{Dependent, Join},
    decisions::{Attachment, Decision, Decisions},
    plan::{Body, Phrase, Role, Style, WordOrder},
    raised::{self, Surrounding},
};
use crate::{
    grammar::{Builder, Direction, NodeId},
    limits,
    semantics::{Analysis, Word, entry::Entry},
    treebank,
    treebank::Tree,
};

pub(super) fn conversion(
    tree: &Tree,
    plan: &Phrase,
    style: Style<'_>,
) -> Result<Conversion, ConvertError> {
    let mut deriver = Deriver {
        tree,
        style,
        builder: Builder::default(),
        words: Vec::with_capacity(tree.tokens().len()),
        changes: Vec::new(),
        links: Links::new(tree),
        decisions: Decisions {
            roles: vec![None; tree.ids().len()],
            attachments: Vec::with_capacity(2 * tree.tokens().len()),
        },
        variables: 0,
    };
    deriver.phrase(plan, Entry::atomic(style.goal))?;
    let Deriver { builder, words, changes, links, decisions, .. } = deriver;
    let analysis = Analysis::new(builder.finish()?, words, changes);
    Ok(Conversion {
        analysis,
        links,
        source_dependencies: plan.dependencies(),
        decisions: Some(decisions),
    })
}

type Derived = Result<NodeId, ConvertError>;

struct Deriver<'a> {
    tree: &'a Tree,
    style: Style<'a>,
    builder: Builder,
    words: Vec<(Word, Entry)>,
    changes: Vec<(NodeId, Entry)>,
    links: Links,
    decisions: Decisions,
    /// How many variables the sentence's term binds so far.
    variables: usize,
}

impl Deriver<'_> {
    /// Derives a phrase as one constituent. `required` is what its head word would be if it had
    /// no dependents there.
    fn phrase(&mut self, phrase: &Phrase, required: Entry) -> Derived {
        limits::CATEGORY.check(required.category.size())?;
        let node = match phrase.atom_before_change(&required) {
            Some(atom) => {
                self.body(phrase, Entry::atomic(atom))?;
                self.bind(required.category.arity())?;
                let node = self.builder.change_type(required.category)?;
                self.record(phrase.source, None);
                self.changes.push((node, required));
                node
            }
            None => self.body(phrase, required)?,
        };
        let is_type_changed = self.changes.last().is_some_and(|(changed, _)| *changed == node);
        let label = (phrase.role != Role::Head).then_some(phrase.label);
        self.decisions.roles[phrase.source.index()] =
            Some(Decision { reason: phrase.reason, label, is_type_changed });
        self.links.set_step(phrase.source, node);
        Ok(node)
    }

    fn body(&mut self, phrase: &Phrase, required: Entry) -> Derived {
        match &phrase.body {
            Body::Word(index) | Body::Gap(index) => self.word(phrase, *index, required),
            Body::Parts(parts, _) if parts.len() == 1 => self.phrase(&parts[0], required),
            Body::Parts(_, order) => self.parts(phrase, *order, &required),
            Body::Raised(parts) => self.raised(phrase, parts, required),
        }
    }

    fn word(&mut self, leaf: &Phrase, index: usize, entry: Entry) -> Derived {
        self.bind(entry.category.arity())?;
        self.record(leaf.source, None);
        let node = self.builder.word(entry.category);
        self.words.push((Word { index, form: self.tree.tokens()[index].form }, entry));
        Ok(node)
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
            self.record(phrase.source, Some(Attachment { dependent: part.source, order }));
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
            node = self.builder.apply(side, 0)?;
            let pronoun = Attachment { dependent: parts[0].source, order: WordOrder::Fixed };
            self.record(phrase.source, Some(pronoun));
        }
        Ok(node)
    }

    fn join(&mut self, side: Direction, join: Join) -> Derived {
        Ok(match join {
            Join::Argument(slot) => self.builder.apply(side, slot)?,
            Join::Modifier(0) => self.builder.apply(side.opposite(), 0)?,
            Join::Modifier(degree) => {
                let node = self.builder.compose(side.opposite(), degree)?;
                let [composed] = self.builder.last()?;
                self.bind(
                    composed.spine().take(degree).map(|functor| functor.slots().len()).sum(),
                )?;
                node
            }
        })
    }

    /// Records where the derivation's newest node comes from.
    fn record(&mut self, source: treebank::NodeId, attachment: Option<Attachment>) {
        self.links.push_source(source);
        self.decisions.attachments.push(attachment);
    }

    /// Counts more variables of the sentence's term against their limit.
    fn bind(&mut self, variables: usize) -> Result<(), ConvertError> {
        limits::ARGUMENTS.check(variables)?;
        self.variables += variables;
        Ok(limits::TERM.check(self.variables)?)
    }
}
