//! Decides whether a word is a verb with personal endings on it, as *spałem* is and *kanałem* is not.
//!
//! The word gets the verb's tags that its stem may have, and the other tags that it may have whole.
//! Its neighbours then choose among them, as for any word.

use itertools::Itertools;

use super::{Doubts, Guess, Tagger};
use crate::{
    Symbol,
    parser::model::{attributes::suffix, tag::Tag, weights::softmax},
    treebank::Token,
};

/// By how many last letters a word is compared with the treebank's.
const COMPARED: usize = 4;

impl Tagger {
    fn is_verb(&self, tag: Symbol) -> bool {
        let tagset = &self.vocabulary.scheme.parser.tagset;
        tagset.verbs_with_endings.iter().any(|verb| tag.starts_with(verb))
    }

    /// The two lists differ where a word may have endings: `stems` has it without them.
    pub fn are_verbs(&self, stems: &[Token], wholes: &[Token]) -> Vec<bool> {
        let mut guess = self.guess(stems);
        if let Guess::Open(doubts, _) = &mut guess {
            let others = self.doubts(wholes);
            for at in (0..stems.len()).filter(|&at| stems[at].form != wholes[at].form) {
                let mut options =
                    doubts.of_token(at).filter(|(tag, _)| self.is_verb(tag.name)).collect_vec();
                let not_a_verb =
                    1.0 - options.iter().map(|(_, probability)| probability).sum::<f32>();
                if let Some(share) = self.share_of_wholes(&stems[at], &wholes[at]) {
                    let as_whole = others.of_token(at).filter(|(tag, _)| !self.is_verb(tag.name));
                    options.extend(as_whole.map(|(tag, probability)| {
                        (tag, probability * (not_a_verb.max(0.0) + share))
                    }));
                }
                if !options.is_empty() {
                    let scored =
                        options.into_iter().map(|(tag, probability)| (tag, probability.ln()));
                    (doubts.tags[at], doubts.scores[at]) = scored.unzip();
                }
            }
        }
        guess.tags(None).into_iter().map(|tag| self.is_verb(tag)).collect()
    }

    /// How many of the treebank's forms end as the whole word does, beside the verbs that end as its
    /// stem does. There is no share if nothing in the treebank is like the whole word.
    #[expect(clippy::cast_precision_loss, reason = "only the ratio matters")]
    fn share_of_wholes(&self, stem: &Token, whole: &Token) -> Option<f32> {
        let [stem, whole] = [stem, whole].map(|token| token.form.as_str().to_lowercase());
        let ending = suffix(&whole, COMPARED);
        let stem_ending = stem.get(whole.len() - ending.len()..).unwrap_or_default();
        let wholes = self.vocabulary.count_ending_in(ending, |tag| !self.is_verb(tag))
            + self.vocabulary.paradigms.analogies(&whole).len();
        let verbs = self.vocabulary.count_ending_in(stem_ending, |tag| self.is_verb(tag));
        (wholes > 0).then(|| wholes as f32 / (wholes + verbs) as f32)
    }
}

impl Doubts {
    /// A token's tags, each with its probability by the forms alone.
    fn of_token(&self, at: usize) -> impl Iterator<Item = (Tag, f32)> {
        let mut probabilities = self.scores[at].clone();
        softmax(&mut probabilities);
        self.tags[at].iter().copied().zip(probabilities)
    }
}
