//! From tokens to what the chart is steered by: their tags, and their likely heads.

use itertools::{Itertools, izip};

use super::{
    CommonModels, attributes::WordAttributes, dependency_tree::DependencyTree, trees::Attachments,
};
use crate::{Symbol, convert::scheme::WrittenWord, treebank::Token};

/// A sentence as the models take it.
pub(super) struct Tagged {
    /// Those that were given, with a tag and a lemma for each that lacked one.
    pub tokens: Vec<Token>,
    pub words: Vec<WordAttributes>,
    pub attachments: Attachments,
}

impl CommonModels {
    /// Cuts plain text into tokens. A word loses its endings if the tagger finds a verb likelier in that
    /// place than the whole word, so *spałem* does and *kanałem* does not.
    pub fn tokens(&self, text: &str) -> Vec<Token> {
        let vocabulary = &self.tagger.vocabulary;
        let mut words = (self.scheme().parser.words)(text, &|form| {
            vocabulary.knows(form)
                || (!self.contractions.is_empty()
                    && self.contractions.words(Symbol::new(form)).is_some())
        });
        for word in words.iter_mut().filter(|word| vocabulary.knows(&word.whole.form)) {
            word.as_verb.clear();
        }
        if words.iter().any(|word| !word.as_verb.is_empty()) {
            let stems = words.iter().map(|word| word.as_verb.first().unwrap_or(&word.whole));
            let stems = stems.map(|token| self.familiar(token)).collect_vec();
            let wholes = words.iter().map(|word| self.familiar(&word.whole)).collect_vec();
            let verdicts = words.iter_mut().zip(self.tagger.are_verbs(&stems, &wholes));
            verdicts.filter(|(_, is_verb)| !is_verb).for_each(|(word, _)| word.as_verb.clear());
        }
        words.into_iter().flat_map(WrittenWord::into_tokens).collect()
    }

    /// Tags by the neighbours, attaches, and then tags again by that tree, which can overturn a
    /// doubtful tag. In *Kota goni pies* the second nominative makes the first an accusative.
    pub fn tagged(&self, given: &[Token]) -> Tagged {
        let familiar = given.iter().map(|token| self.familiar(token)).collect_vec();
        let guess = self.tagger.guess(&familiar);
        let first_tags = guess.tags(None);
        let first = self.attached(given, &first_tags);
        let tags = guess.tags(Some(&DependencyTree::new(&first.words, &first.attachments.tree)));
        if tags == first_tags { first } else { self.attached(given, &tags) }
    }

    /// The token with a tag that the treebank could have had, or with none for the tagger to guess.
    fn familiar(&self, token: &Token) -> Token {
        let tag = (self.scheme().parser.stand_in)(token).map_or(token.tag, Symbol::new);
        Token { tag: self.tagger.vocabulary.familiar(tag), ..*token }
    }

    fn attached(&self, given: &[Token], tags: &[Symbol]) -> Tagged {
        let with_tag = |(token, &tag): (&Token, &Symbol)| {
            let guessed = || self.tagger.vocabulary.lemma(token.form, tag);
            let lemma = if token.lemma.is_empty() { guessed() } else { token.lemma };
            Token { lemma, tag, ..*token }
        };
        let mut tokens = izip!(given, tags).map(with_tag).collect_vec();
        let words = WordAttributes::of_all(&tokens, self.scheme());
        for (token, given) in izip!(&mut tokens, given).filter(|(_, given)| !given.tag.is_empty()) {
            token.tag = given.tag;
        }
        let hosts = (0..given.len()).map(|at| (self.scheme().parser.host)(given, at)).collect_vec();
        Tagged { attachments: self.trees.attachments_with(&words, &hosts), tokens, words }
    }
}
