//! The open document, the one selection that all views share, and the replay.

use std::{collections::HashSet, sync::Arc};

use crate::{
    Span,
    convert::{ConvertError, Flags, problem::Problem},
    document::{Document, Origin, problems},
    grammar,
    grammar::{Derivation, Rule},
    semantics::{Analysis, ContentError, ContentTree, Dependency, Trace, entry::Entry},
    teaching::exercise,
    treebank,
    treebank::{Sentence, Tree},
    tui::keys::Seek,
};

pub(crate) struct OpenDocument {
    pub document: Document,
    pub problems: Vec<Problem>,
    /// What to compare with: the conversion under the previous flags, or for a parse the
    /// treebank's.
    pub before: Option<Document>,
    /// The content tree, and each word's dependency.
    pub content: Result<(ContentTree, Vec<Trace>), ContentError>,
    /// The selection, in the source tree and in the derivation.
    pub source: treebank::NodeId,
    pub node: grammar::NodeId,
    /// The nodes that rules make, in the order of the replay.
    steps: Vec<grammar::NodeId>,
    /// How many of them are shown, once a replay has begun.
    pub replayed: Option<usize>,
    pub folded: HashSet<Span>,
}

impl OpenDocument {
    pub fn new(
        sentence: Arc<Sentence>,
        flags: Flags,
        previous: Option<Flags>,
    ) -> Result<Self, ConvertError> {
        let before = previous.and_then(|flags| Document::of(Arc::clone(&sentence), flags).ok());
        Ok(Self::of(Document::of(sentence, flags)?, before))
    }

    pub fn of(document: Document, before: Option<Document>) -> Self {
        let derivation = document.derivation();
        let content = document.analysis.content();
        Self {
            problems: problems::of(&document),
            before,
            content: content.and_then(|tree| tree.traces().map(|traces| (tree, traces))),
            source: document.tree().root(),
            node: derivation.root(),
            steps: derivation.ids().filter(|&id| derivation[id].rule() != Rule::Lexical).collect(),
            replayed: None,
            folded: HashSet::new(),
            document,
        }
    }

    /// Takes over the selection, the folds and the replay of another conversion of the sentence.
    pub fn continue_from(&mut self, old: &Self) {
        self.folded.clone_from(&old.folded);
        self.select_node(covering(
            self.derivation(),
            old.span(),
            old.derivation()[old.node].rule(),
        ));
        self.source = old.source;
        self.replayed = old.replayed.map(|_| self.steps_to(self.node));
    }

    pub fn tree(&self) -> &Tree {
        self.document.tree()
    }

    pub fn analysis(&self) -> &Analysis {
        &self.document.analysis
    }

    pub fn derivation(&self) -> &Derivation {
        self.analysis().derivation()
    }

    /// The selected words.
    pub fn span(&self) -> Span {
        self.derivation()[self.node].span()
    }

    pub fn is_at_the_root(&self) -> bool {
        self.node == self.derivation().root()
    }

    /// The index of the last node that the replay has made.
    pub fn reached(&self) -> usize {
        self.steps[..self.steps_shown()].last().map_or(0, |step| step.index())
    }

    /// The word that heads the selection.
    pub fn word(&self) -> usize {
        let words = self.span().words();
        let heads_the_selection = |dependency: &&Dependency| {
            words.contains(&dependency.dependent)
                && dependency.head.is_none_or(|head| !words.contains(&head))
        };
        let dependency = self.document.heads.iter().find(heads_the_selection);
        dependency.map_or(words.start, |dependency| dependency.dependent)
    }

    pub fn select_node(&mut self, node: grammar::NodeId) {
        self.node = node;
        self.source = self.document.links.source_of(node);
        // A selection is never out of sight: neither ahead of the replay, nor inside a fold.
        let is_word = self.derivation()[node].rule() == Rule::Lexical;
        let needed = if is_word { 0 } else { self.steps_to(node) };
        self.replayed = self.replayed.map(|shown| shown.max(needed));
        let span = self.span();
        self.folded.retain(|&fold| fold == span || !fold.covers(span));
    }

    pub fn select_source(&mut self, source: treebank::NodeId) {
        let span = self.tree()[source].span();
        let step = self.document.links.step_of(source);
        self.select_node(step.unwrap_or_else(|| covering(self.derivation(), span, Rule::Lexical)));
        self.source = source;
    }

    /// Selects the smallest constituent that holds these words.
    pub fn select_span(&mut self, span: Span) {
        self.select_node(covering(self.derivation(), span, Rule::Lexical));
    }

    /// Selects the next, the previous, the first or the last word.
    pub fn seek_word(&mut self, seek: Seek) {
        let word = seek.from(self.word(), 1, self.tree().tokens().len());
        self.select_span(Span::word(word));
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    fn steps_shown(&self) -> usize {
        self.replayed.unwrap_or(self.steps.len())
    }

    /// How many steps it takes to get as far as `node`.
    fn steps_to(&self, node: grammar::NodeId) -> usize {
        self.steps.partition_point(|&step| step <= node)
    }

    /// Moves the replay, and tells whether it moved.
    pub fn step(&mut self, seek: Seek) -> bool {
        // With the whole derivation on show, forward means from the start.
        let is_fresh = seek == Seek::Next && self.is_at_the_root();
        let from = self.replayed.unwrap_or(if is_fresh { 0 } else { self.steps_to(self.node) });
        let shown = seek.from(from, 1, self.steps.len() + 1);
        let has_moved = self.replayed.replace(shown) != Some(shown);
        match shown.checked_sub(1) {
            Some(last) => self.select_node(self.steps[last]),
            None => self.select_span(Span::word(0)),
        }
        has_moved
    }

    /// Whether the replay has yet to reach a node, for each by its index.
    pub fn unreached(&self) -> Vec<bool> {
        let mut unreached = vec![false; self.derivation().ids().len()];
        for step in &self.steps[self.steps_shown()..] {
            unreached[step.index()] = true;
        }
        unreached
    }

    /// The nodes that the replay has made and not yet used, left to right.
    pub fn constituents(&self) -> Vec<grammar::NodeId> {
        let unreached = self.unreached();
        exercise::constituents(self.derivation(), |id| !unreached[id.index()])
    }

    pub fn toggle_fold(&mut self) {
        if !self.folded.remove(&self.span()) {
            self.folded.insert(self.span());
        }
    }

    /// The words whose category the last change of flags changed.
    pub fn changed_words(&self) -> Vec<usize> {
        let before = self.before.iter().flat_map(|before| before.analysis.entries());
        let pairs = before.zip(self.analysis().entries()).enumerate();
        let category = |entry: &Entry| match self.document.origin {
            Origin::Converted(_) => entry.category,
            Origin::Imported | Origin::Parsed => entry.category.without_features(),
        };
        pairs
            .filter(|(_, (old, new))| category(old) != category(new))
            .map(|(word, _)| word)
            .collect()
    }
}

/// The lowest node that holds the words of `span`. If several are just as wide, one made by `rule`
/// wins.
pub(crate) fn covering(derivation: &Derivation, span: Span, rule: Rule) -> grammar::NodeId {
    let holders = derivation.ids().filter(|&id| derivation[id].span().covers(span));
    let best = holders
        .min_by_key(|&id| (derivation[id].span().words().len(), derivation[id].rule() != rule));
    best.unwrap_or_else(|| derivation.root())
}
