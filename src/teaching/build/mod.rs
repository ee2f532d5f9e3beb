//! A derivation that is built by hand, in textbook CCG or in PL-CCG.
//!
//! A [`Construction`] is a row of constituents. Each [`Move`] gives a word its category, or makes one
//! constituent of one or two. A move can be written as a command, such as `>B 2 3`, and those commands are
//! what is saved, handed in and marked.

mod command;
mod constituent;
mod file;
mod kit;
mod refusal;
mod search;

use std::sync::Arc;

use itertools::Itertools;

pub(crate) use self::{constituent::Constituent, kit::Kit, search::Outlook};
use crate::{
    Span,
    analysis::AnyAnalysis,
    document::{Document, Origin},
    grammar::Rule,
    semantics::Analysis,
    text::excerpt,
};

#[derive(Clone)]
pub(crate) struct Construction {
    pub kit: Arc<Kit>,
    parts: Vec<RowItem>,
    /// The command of each move, and the row before it.
    history: Vec<(String, Vec<RowItem>)>,
    /// How many of those moves were there from the start.
    given: usize,
}

#[derive(Clone)]
pub(crate) enum RowItem {
    /// A word that has no category yet.
    Bare(usize),
    Built(Arc<Constituent>),
}

/// A piece, which takes the place of the parts that have its words.
pub(crate) type Move = Arc<Constituent>;

impl RowItem {
    pub fn span(&self) -> Span {
        match self {
            Self::Bare(word) => Span::word(*word),
            Self::Built(piece) => piece.span,
        }
    }

    pub fn piece(&self) -> Option<&Arc<Constituent>> {
        match self {
            Self::Bare(_) => None,
            Self::Built(piece) => Some(piece),
        }
    }
}

impl Construction {
    /// No word has a category yet.
    pub fn new(kit: Kit) -> Self {
        let parts = (0..kit.tokens.len()).map(RowItem::Bare).collect();
        Self { kit: kit.into(), parts, history: Vec::new(), given: 0 }
    }

    /// With the words' categories of an analysis, and its first `steps`.
    pub fn begun(kit: Kit, analysis: &Analysis, steps: usize) -> Self {
        let mut construction = Self::new(kit);
        for (word, choice) in kit::choices_of(analysis).enumerate() {
            construction.make(&Constituent::word(word, choice));
        }
        let derivation = analysis.derivation();
        let nodes = derivation.ids().map(|id| &derivation[id]);
        for node in nodes.filter(|node| node.rule() != Rule::Lexical).take(steps) {
            let mut moves =
                construction.moves_at(construction.place_of(node.span().from)).into_iter();
            let Some(step) = moves.find(|step| {
                (step.span, step.rule, step.slot, step.category())
                    == (node.span(), node.rule(), node.slot(), node.category())
            }) else {
                break;
            };
            construction.make(&step);
        }
        Self { given: construction.history.len(), ..construction }
    }

    pub fn parts(&self) -> &[RowItem] {
        &self.parts
    }

    /// The index of the part that has this word.
    pub fn place_of(&self, word: usize) -> usize {
        self.parts.partition_point(|part| part.span().to <= word)
    }

    /// The commands of the user's own moves.
    pub fn commands(&self) -> impl Iterator<Item = &str> {
        self.history[self.given..].iter().map(|(command, _)| &**command)
    }

    /// Every move that the kit offers for a part: joining it with a neighbour, changing it, or another category for its word.
    pub fn moves_at(&self, at: usize) -> Vec<Move> {
        let piece = |at: usize| self.parts.get(at)?.piece();
        let pairs =
            [piece(at).zip(piece(at + 1)), at.checked_sub(1).and_then(piece).zip(piece(at))];
        let mut moves = Vec::new();
        for (left, right) in pairs.into_iter().flatten() {
            moves.extend(self.kit.joinings(left, right));
        }
        moves.extend(piece(at).map(|piece| self.kit.changes(piece)).unwrap_or_default());
        let present = piece(at).and_then(|piece| piece.choice.as_ref());
        moves
            .extend(self.entries_at(at).into_iter().filter(|word| word.choice.as_ref() != present));
        moves
    }

    /// The categories that the kit has for a part, if that is a word on which no step has been taken.
    fn entries_at(&self, at: usize) -> Vec<Move> {
        match self.parts.get(at) {
            Some(RowItem::Bare(word)) => self.kit.pieces_of(*word),
            Some(RowItem::Built(piece)) if piece.rule == Rule::Lexical => {
                self.kit.pieces_of(piece.span.from)
            }
            _ => Vec::new(),
        }
    }

    pub fn make(&mut self, step: &Move) {
        self.history.push((self.command_for(step), self.parts.clone()));
        let replaced = self.place_of(step.span.from)..=self.place_of(step.span.to - 1);
        self.parts.splice(replaced, [RowItem::Built(step.clone())]);
    }

    /// Takes the user's last move back, and gives its command.
    pub fn undo(&mut self) -> Option<String> {
        let is_the_users = self.history.len() > self.given;
        let (command, parts) = self.history.pop_if(|_| is_the_users)?;
        self.parts = parts;
        Some(command)
    }

    /// The whole derivation, once the words have become a sentence.
    pub fn finished(&self) -> Option<Document> {
        let [RowItem::Built(whole)] = &self.parts[..] else { return None };
        let Kit { id, text, tokens, .. } = &*self.kit;
        let document = self.kit.is_a_goal(whole).then(|| {
            Document::parsed(id, text, tokens, AnyAnalysis::Ccg(whole.analysis(tokens)))
        })??;
        Some(Document { origin: Origin::Built, ..document })
    }

    pub fn quoted(&self, span: Span) -> String {
        let words = self.kit.tokens[span.words()].iter().map(|token| token.form).collect_vec();
        format!("“{}”", excerpt(&words, 4))
    }
}

#[cfg(test)]
mod tests;
