//! What kind of word a token is, by its tag or else by the label above it.

use super::{NodeId, Token, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordClass {
    Noun,
    Verb,
    Adjective,
    Adverb,
    Numeral,
    Punctuation,
    /// Prepositions, conjunctions, particles, auxiliaries, and whatever is unknown.
    Function,
}

impl WordClass {
    pub fn is_content(self) -> bool {
        !matches!(self, Self::Punctuation | Self::Function)
    }
}

impl Token {
    pub(crate) fn is_punctuation(&self) -> bool {
        self.part_of_speech() == "interp"
            || (self.tag.is_empty() && !self.form.chars().any(char::is_alphanumeric))
    }
}

impl Tree {
    /// The node of the word at `index`.
    pub(crate) fn leaf(&self, index: usize) -> NodeId {
        self.ids().find(|&id| self[id].word() == Some(index)).unwrap_or_else(|| self.root())
    }

    /// The label right above the word at `index`.
    pub(crate) fn word_label(&self, index: usize) -> &'static str {
        self.parent(self.leaf(index)).map_or("", |parent| self[parent].label())
    }

    pub(crate) fn word_class(&self, index: usize) -> WordClass {
        let token = &self.tokens()[index];
        let kind =
            if token.tag.is_empty() { self.word_label(index) } else { token.part_of_speech() };
        match kind {
            _ if token.is_punctuation() => WordClass::Punctuation,
            "subst" | "psubst" | "depr" | "ger" | "brev" | "ppron12" | "ppron3" | "siebie"
            | "formarzecz" | "zaimos" | "zaimrzecz" | "fno" => WordClass::Noun,
            "fin" | "praet" | "inf" | "impt" | "imps" | "pcon" | "pant" | "winien" | "pred"
            | "formaczas" | "fwe" | "ff" => WordClass::Verb,
            "adj" | "padj" | "adja" | "adjc" | "adjp" | "pact" | "ppas" | "formaprzym"
            | "zaimprzym" | "fpt" => WordClass::Adjective,
            "adv" | "padv" | "formaprzys" | "fps" => WordClass::Adverb,
            "num" | "numcol" | "formalicz" | "flicz" => WordClass::Numeral,
            _ => WordClass::Function,
        }
    }

    /// The relative pronoun of a relative clause, whose type names it: `wz(który,żeń/poj)`.
    pub(crate) fn relative_pronoun(&self, clause: NodeId) -> Option<usize> {
        let kind = self[clause].feature("tfz").filter(|_| self[clause].label() == "fzd")?;
        let lemma = kind.as_str().strip_prefix("wz(")?.split([',', ')']).next()?;
        let is_pronoun = |token: &Token| {
            token.lemma == lemma || (token.lemma.is_empty() && token.form.to_lowercase() == lemma)
        };
        let index = self[clause].span().words().find(|&index| is_pronoun(&self.tokens()[index]))?;
        // *gdzie*, *kiedy* and *jak* open such clauses too, as adverbs.
        matches!(self.word_class(index), WordClass::Noun | WordClass::Adjective).then_some(index)
    }
}
