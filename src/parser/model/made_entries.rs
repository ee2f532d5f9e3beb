//! Entries made to fit a dependency tree, for a word whose frame the treebank never had.
//!
//! Say that the treebank has *pije* only as `S|NO`, and the tree predicted for *Kot pije mleko* gives it two arguments.
//! It is then also offered `S{|NO,|NO}`, at a cost, so that the chart can still derive that tree.

use itertools::Itertools;

use super::dependency_tree::DependencyTree;
use crate::{
    convert::{Flag, Flags, Scheme, scheme::WordKind},
    grammar::{Category, Slash, Slot},
    parser::chart::ScoredEntry,
    semantics::{
        Label,
        entry::{Entry, Labels, Use},
    },
    treebank::Token,
};

/// What the two kinds of made entry cost, beside a word's likeliest entry.
const NEW_FRAME: f32 = 4.0;
const LAST_RESORT: f32 = 15.0;

/// Each word's entries for this tree. They always suffice for a derivation of the goal.
pub(super) struct Maker<'a> {
    pub tokens: &'a [Token],
    pub tree: &'a DependencyTree<'a>,
    pub labels: &'a [Label],
    /// The treebank's entries for each word, the cheapest first.
    pub seen: &'a [Vec<ScoredEntry>],
    pub goal: Category,
    pub flags: Flags,
    pub scheme: &'static Scheme,
}

impl Maker<'_> {
    /// The word's made entries. The last resort is among them only if it costs at most `dearest`.
    pub fn candidates(&self, word: usize, dearest: f32) -> impl Iterator<Item = ScoredEntry> {
        let with_arguments =
            self.with_its_arguments(word).map(|entry| ScoredEntry { entry, cost: NEW_FRAME });
        let with_all = (LAST_RESORT <= dearest)
            .then(|| ScoredEntry { entry: self.with_all_dependents(word), cost: LAST_RESORT });
        with_arguments.into_iter().chain(with_all)
    }

    /// The word's likeliest entry, with the arguments that the tree gives it in place of its own.
    fn with_its_arguments(&self, word: usize) -> Option<Entry> {
        let likeliest = &self.seen[word].first()?.entry;
        let is_argument = |&&child: &&usize| (self.scheme.parser.fills_a_slot)(self.labels[child]);
        let arguments = self.tree.children(word).iter().filter(is_argument).copied().collect_vec();
        let core = if self.tree.parent(word).is_none() {
            Entry::atomic(self.goal)
        } else {
            without_arguments(likeliest)?
        };
        let has_free_order =
            self.tree.words[word].kind == WordKind::Finite && !self.flags.has(Flag::NoSets);
        Some(if has_free_order {
            self.in_any_order(core, &arguments)
        } else {
            self.in_order(core, word, &arguments)
        })
    }

    /// The last resort: the word takes even its modifiers as arguments, as under `--no-mods`.
    fn with_all_dependents(&self, word: usize) -> Entry {
        self.in_order(Entry::atomic(self.atom(word)), word, self.tree.children(word))
    }

    fn in_any_order(&self, core: Entry, arguments: &[usize]) -> Entry {
        let slot = |&child: &usize| {
            (Slot { slash: Slash::Either, category: self.atom(child) }, self.labels[child])
        };
        let (slots, mut labels): (Vec<_>, Labels) = arguments.iter().map(slot).sorted().unzip();
        labels.extend(core.labels);
        Entry { category: core.category.lacking(slots), labels, ..core }
    }

    /// It takes those on its right first, and on each side the nearest first.
    fn in_order(&self, mut entry: Entry, word: usize, arguments: &[usize]) -> Entry {
        let (left, right) = arguments.split_at(arguments.partition_point(|&child| child < word));
        for &child in left.iter().chain(right.iter().rev()) {
            let slash = if child < word { Slash::Backward } else { Slash::Forward };
            entry.category = entry.category.slash(slash, self.atom(child));
            entry.labels.insert(0, self.labels[child]);
        }
        entry
    }

    /// What the word's phrase is as an argument.
    fn atom(&self, word: usize) -> Category {
        if self.tree.parent(word).is_none() {
            return self.goal;
        }
        let entries = self.seen[word].iter().map(|candidate| &candidate.entry);
        let mut heads = entries.filter(|entry| entry.order == 0 && entry.uses == Use::Keeps);
        let result = heads.next().and_then(|entry| entry.category.spine().last());
        result.unwrap_or_else(|| Category::word(self.tokens[word].form.to_lowercase()))
    }
}

/// What is left of an entry once it has its own arguments: an atom, or a modifier.
fn without_arguments(entry: &Entry) -> Option<Entry> {
    let own = entry.own_arguments();
    let category =
        entry.category.spine().find(|rest| rest.arity() + own == entry.category.arity())?;
    let labels = entry.labels.get(own..)?.into();
    (entry.uses == Use::Keeps).then_some(Entry { category, labels, ..*entry })
}
