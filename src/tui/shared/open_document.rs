//! The open document, the one selection that all views share, and the replay.

use std::{collections::HashSet, ops::Deref, sync::Arc};

use crate::{
    Span,
    analysis::{AnyAnalysis, AnyCategory, KindOfMeaning},
    convert::{ConvertError, Flags, Method},
    document::{Document, Origin, problems},
    gcg::GapPath,
    grammar::{self, Derivation},
    problem::Problem,
    semantics::{Analysis, ContentError, ContentTree, Dependency, Trace},
    treebank::{self, Sentence, Tree},
    tui::keys::Seek,
};

/// The rule of a word.
const LEXICAL: &str = "lex";

pub(crate) struct OpenDocument {
    pub document: Document,
    pub problems: Vec<Problem>,
    /// What to compare with: the conversion under the previous flags, or else of the treebank's tree.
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

/// An open document that is known to be in CCG.
#[derive(Clone, Copy)]
pub(crate) struct OpenInCcg<'a> {
    open: &'a OpenDocument,
    analysis: &'a Analysis,
}

impl Deref for OpenInCcg<'_> {
    type Target = OpenDocument;

    fn deref(&self) -> &OpenDocument {
        self.open
    }
}

impl<'a> OpenInCcg<'a> {
    pub fn analysis(self) -> &'a Analysis {
        self.analysis
    }

    pub fn derivation(self) -> &'a Derivation {
        self.analysis.derivation()
    }
}

impl OpenDocument {
    pub fn new(
        sentence: Arc<Sentence>,
        method: &Method,
        previous: Option<Flags>,
    ) -> Result<Self, ConvertError> {
        let convert = |sentence: &Arc<Sentence>, method: &Method| {
            Document::convert(sentence.clone(), method).ok()
        };
        let before = match (previous, sentence.original()) {
            (Some(flags), _) => convert(&sentence, &method.with_flags(flags)),
            (None, Some(original)) if sentence.is_corrected() => convert(original, method),
            (None, _) => None,
        };
        Ok(Self::of(Document::convert(sentence, method)?, before))
    }

    pub fn in_ccg(&self) -> Option<OpenInCcg<'_>> {
        match self.analysis() {
            AnyAnalysis::Ccg(analysis) => Some(OpenInCcg { open: self, analysis }),
            AnyAnalysis::Gcg(_) => None,
        }
    }

    pub fn of(document: Document, before: Option<Document>) -> Self {
        let analysis = &document.analysis;
        let steps = analysis.nodes().into_iter().filter(|&node| !analysis.step(node).is_word());
        Self {
            problems: problems::of(&document),
            before,
            content: analysis.content().and_then(|tree| tree.traces().map(|traces| (tree, traces))),
            source: document.tree().root(),
            node: analysis.root(),
            steps: steps.collect(),
            replayed: None,
            folded: HashSet::new(),
            document,
        }
    }

    /// Takes over the selection, the folds and the replay of another conversion of the sentence.
    pub fn continue_from(&mut self, old: &Self) {
        if self.tree().tokens().len() != old.tree().tokens().len() {
            return;
        }
        self.folded.clone_from(&old.folded);
        self.select_node(self.analysis().covering(old.span(), &old.analysis().rule(old.node)));
        if self.tree() == old.tree() {
            self.source = old.source;
        }
        self.replayed = old.replayed.map(|_| self.steps_to(self.node));
    }

    pub fn tree(&self) -> &Tree {
        self.document.tree()
    }

    pub fn analysis(&self) -> &AnyAnalysis {
        &self.document.analysis
    }

    /// Whether its meaning is a content tree or a graph of relations, and not a logical form.
    pub fn has_dependencies(&self) -> bool {
        self.content.is_ok() || self.analysis().kind_of_meaning() == KindOfMeaning::Relations
    }

    /// The selected words.
    pub fn span(&self) -> Span {
        self.analysis().step(self.node).span
    }

    pub fn is_at_the_root(&self) -> bool {
        self.node == self.analysis().root()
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
        let is_word = self.analysis().step(node).is_word();
        let needed = if is_word { 0 } else { self.steps_to(node) };
        self.replayed = self.replayed.map(|shown| shown.max(needed));
        let span = self.span();
        self.folded.retain(|&fold| fold == span || !fold.covers(span));
    }

    pub fn select_source(&mut self, source: treebank::NodeId) {
        let tree = self.tree();
        let has_words = |&node: &treebank::NodeId| !tree[node].span().words().is_empty();
        let span = tree[tree.ancestry(source).find(has_words).unwrap_or(source)].span();
        let step = self.gap_opened_for(source).or(self.document.links.step_of(source));
        self.select_node(step.unwrap_or_else(|| self.analysis().covering(span, LEXICAL)));
        self.source = source;
    }

    /// The node that opens the gap for a trace, or for a phrase that is nothing but one.
    fn gap_opened_for(&self, source: treebank::NodeId) -> Option<grammar::NodeId> {
        let Origin::Reannotated(reannotation) = &self.document.origin else { return None };
        let tree = self.tree();
        let is_here =
            |element| tree[source].span().words().is_empty() && tree.holds(source, element);
        reannotation.gaps.iter().find(|&&(element, _)| is_here(element)).map(|&(_, node)| node)
    }

    /// The path of the gap that the selection carries or fills.
    pub fn gap_path(&self) -> Option<GapPath> {
        self.analysis().gap_path(self.node)
    }

    /// Selects the smallest constituent that holds these words.
    pub fn select_span(&mut self, span: Span) {
        self.select_node(self.analysis().covering(span, LEXICAL));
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
        let mut unreached = vec![false; self.analysis().nodes().len()];
        for step in &self.steps[self.steps_shown()..] {
            unreached[step.index()] = true;
        }
        unreached
    }

    pub fn toggle_fold(&mut self) {
        if !self.folded.remove(&self.span()) {
            self.folded.insert(self.span());
        }
    }

    /// The words of a treebank's tree whose head or label is not what it was `before`.
    pub fn moved_words(&self) -> impl Iterator<Item = usize> {
        let heads_before = match (&self.before, &self.document.origin) {
            (Some(before), Origin::Converted(_)) => &before.heads[..],
            _ => &[],
        };
        let pairs = heads_before.iter().zip(&self.document.heads);
        pairs.filter(|(old, new)| old != new).map(|(_, new)| new.dependent)
    }

    /// The words whose category or dependency is not what it was `before`.
    pub fn changed_words(&self) -> Vec<usize> {
        let before = self.before.iter().flat_map(Document::categories);
        let pairs = before.zip(self.document.categories()).enumerate();
        let category = |category: &AnyCategory| match self.document.origin {
            Origin::Converted(_) | Origin::Reannotated(_) => *category,
            Origin::Imported | Origin::Parsed | Origin::Built => category.without_features(),
        };
        let moved: Vec<_> = self.moved_words().collect();
        pairs
            .filter(|(word, (old, new))| category(old) != category(new) || moved.contains(word))
            .map(|(word, _)| word)
            .collect()
    }
}
