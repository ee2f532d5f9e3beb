//! A sentence's words under a dependency tree, as features look at them.

use super::attributes::WordAttributes;
use crate::convert::scheme::WordKind;

pub(super) struct DependencyTree<'a> {
    pub words: &'a [WordAttributes],
    /// The root is its own head.
    pub heads: &'a [usize],
    children: Vec<Vec<usize>>,
}

impl<'a> DependencyTree<'a> {
    pub fn new(words: &'a [WordAttributes], heads: &'a [usize]) -> Self {
        let mut children = vec![Vec::new(); words.len()];
        for (word, &head) in heads.iter().enumerate().filter(|&(word, &head)| word != head) {
            children[head].push(word);
        }
        Self { words, heads, children }
    }

    pub fn parent(&self, word: usize) -> Option<usize> {
        Some(self.heads[word]).filter(|&head| head != word)
    }

    /// From left to right.
    pub fn children(&self, word: usize) -> &[usize] {
        &self.children[word]
    }

    /// The attributes of a word's children.
    pub fn dependents(&self, word: usize) -> impl Iterator<Item = &WordAttributes> {
        self.children[word].iter().map(|&child| &self.words[child])
    }

    /// The word that says most of a phrase: a preposition's noun, a conjunction's last conjunct,
    /// or else its head.
    pub fn core(&self, word: usize) -> &'a WordAttributes {
        &self.words[self.core_at(word)]
    }

    pub fn core_at(&self, word: usize) -> usize {
        let is_content = |&&child: &&usize| {
            self.words[child].kind != WordKind::Punctuation || !self.children[child].is_empty()
        };
        let mut after =
            self.children[word].iter().filter(|&&child| child > word).filter(is_content);
        let inner = match self.words[word].kind {
            WordKind::Preposition | WordKind::Complementiser => after.next(),
            WordKind::Conjunction | WordKind::Punctuation => after.next_back(),
            WordKind::Finite | WordKind::Noun | WordKind::Other => None,
        };
        inner.map_or(word, |&inner| self.core_at(inner))
    }
}
