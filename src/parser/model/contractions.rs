//! The tokens that a treebank parts into several words, as German *zum* into *zu* and *dem*.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::{
    Span, Symbol,
    text::tidy,
    treebank::{Sentence, Token},
};

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Contractions(BTreeMap<Symbol, Vec<Symbol>>);

impl Contractions {
    /// A form gets its commonest words, unless it is more often one word.
    pub fn of(treebank: &[&Sentence]) -> Self {
        let symbol = |form| Symbol::new(&tidy(form));
        let graphs = treebank.iter().filter_map(|sentence| sentence.tree.graph());
        let parted = graphs
            .flat_map(|graph| graph.rows.contractions())
            .map(|(form, words)| (symbol(form), words.into_iter().map(symbol).collect_vec()))
            .counts();
        if parted.is_empty() {
            return Self::default();
        }
        let tokens = treebank.iter().flat_map(|sentence| sentence.tree.tokens());
        let whole = tokens.counts_by(|token| token.form);
        let usual = parted
            .into_iter()
            .filter(|((form, _), count)| whole.get(form).is_none_or(|whole| count > whole));
        // Of one form's entries, the map keeps the last.
        let rarest_first = usual.sorted_by_key(|(entry, count)| (*count, entry.clone()));
        Self(rarest_first.map(|(entry, _)| entry).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn words(&self, form: Symbol) -> Option<&[Symbol]> {
        self.0.get(&form).or_else(|| self.0.get(&form.to_lowercase())).map(Vec::as_slice)
    }

    /// The words of these tokens, and for each token that has several, those words and its form.
    pub fn parted(&self, tokens: Vec<Token>) -> (Vec<Token>, Vec<(Span, Symbol)>) {
        let (mut words, mut contractions) = (Vec::new(), Vec::new());
        for token in tokens {
            let first = words.len();
            words.extend(self.words_of(token));
            if words.len() > first + 1 {
                contractions.push((Span::new(first, words.len()), token.form));
            }
        }
        (words, contractions)
    }

    fn words_of(&self, token: Token) -> Vec<Token> {
        let Some(words) = self.words(token.form).filter(|words| words.len() > 1) else {
            return vec![token];
        };
        let are_pieces = words.iter().join("").to_lowercase() == token.form.as_str().to_lowercase();
        let word = |(nth, &form)| Token {
            form,
            space_before: if nth == 0 { token.space_before } else { !are_pieces },
            ..token
        };
        words.iter().enumerate().map(word).collect()
    }
}
