//! Sentences to parse: CoNLL-U with tags, or plain text.

use super::Parser;
use crate::{
    Symbol, SyntaxError,
    convert::Scheme,
    treebank::{Sentence, Token, tidy},
};

/// A sentence without a tree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Utterance {
    pub id: String,
    pub text: String,
    /// An empty tag or lemma is for the parser to guess.
    pub tokens: Vec<Token>,
}

impl From<&Sentence> for Utterance {
    fn from(sentence: &Sentence) -> Self {
        Self {
            id: sentence.id.clone(),
            text: sentence.text.clone(),
            tokens: sentence.tree.tokens().to_vec(),
        }
    }
}

/// A sentence of a CoNLL-U file, and each token's head if the file gives it.
pub(crate) type Annotated = (Utterance, Vec<Option<usize>>);

impl Parser {
    /// Splits a line of text into the tokens that this parser's treebank would have.
    pub fn utterance(&self, id: &str, text: &str) -> Utterance {
        let text = tidy(text).into_owned();
        let tokens = match self {
            Self::Exact(grammar) => {
                Scheme::default().tokens(&text, &|form| grammar.knows(form).then_some(""))
            }
            Self::Textbook(lexicon, _) => lexicon.tokens(&text),
            Self::Statistical(model) => {
                Scheme::default().tokens(&text, &|form| model.part_of_speech(form))
            }
        };
        Utterance { id: id.to_owned(), text, tokens }
    }

    /// The sentences of a file: CoNLL-U, or else one on each line.
    pub fn utterances(&self, file: &str) -> Vec<Result<Utterance, SyntaxError>> {
        let is_token_line = |line: &str| {
            line.starts_with(|c: char| c.is_ascii_digit()) && line.split('\t').count() >= 5
        };
        if file.lines().any(is_token_line) {
            return conllu(file)
                .into_iter()
                .map(|read| read.map(|(utterance, _)| utterance))
                .collect();
        }
        let lines = file.lines().filter(|line| !line.trim().is_empty()).enumerate();
        lines.map(|(nth, line)| Ok(self.utterance(&(nth + 1).to_string(), line))).collect()
    }
}

/// Each sentence of a CoNLL-U file, or its first fault. The tag is in XPOS.
pub(crate) fn conllu(file: &str) -> Vec<Result<Annotated, SyntaxError>> {
    let mut sentences = Vec::new();
    let mut block = Vec::new();
    for (number, line) in (1..).zip(file.lines().chain([""])) {
        if !line.trim().is_empty() {
            block.push((number, line.trim_start()));
        } else if block.iter().any(|(_, line)| !line.starts_with('#')) {
            sentences.push(sentence(&std::mem::take(&mut block), sentences.len() + 1));
        }
    }
    sentences
}

fn sentence(lines: &[(usize, &str)], ordinal: usize) -> Result<Annotated, SyntaxError> {
    let (mut utterance, mut heads) =
        (Utterance { id: ordinal.to_string(), ..Utterance::default() }, Vec::new());
    let (mut space_before, mut glued_up_to) = (true, 0);
    for &(line, text) in lines {
        if let Some(comment) = text.strip_prefix('#') {
            match comment
                .split_once('=')
                .map(|(name, value)| (name.trim(), tidy(value).into_owned()))
            {
                Some(("sent_id", id)) => utterance.id = id,
                Some(("text", text)) => utterance.text = text,
                _ => {}
            }
            continue;
        }
        let fault = |message: String| SyntaxError { line, column: 1, message };
        let columns: Vec<_> = text.split('\t').map(str::trim).collect();
        let [id, form, lemma, _, tag, rest @ ..] = &columns[..] else {
            return Err(fault(format!(
                "a token has ten columns parted by tabs, and this line has {}",
                columns.len()
            )));
        };
        let number = utterance.tokens.len() + 1;
        match id.split_once(['-', '.']) {
            // A word of several tokens, or an empty node.
            Some((_, last)) if id.contains('-') => glued_up_to = last.parse().unwrap_or(0),
            Some(_) => {}
            None if id.parse() != Ok(number) => {
                return Err(fault(format!("token {number} is expected here, and not `{id}`")));
            }
            None if form.is_empty() => return Err(fault("the token has no form".to_owned())),
            None => {
                let given = |field: &str| Symbol::new(&tidy(if field == "_" { "" } else { field }));
                utterance.tokens.push(Token {
                    form: Symbol::new(&tidy(form)),
                    lemma: given(lemma),
                    tag: given(tag),
                    space_before,
                });
                heads.push(rest.get(1).and_then(|head| head.parse().ok()));
                space_before = number >= glued_up_to
                    && !rest.last().is_some_and(|misc| misc.contains("SpaceAfter=No"));
            }
        }
    }
    if utterance.tokens.is_empty() {
        return Err(SyntaxError {
            line: lines[0].0,
            column: 1,
            message: "the sentence has no token".to_owned(),
        });
    }
    utterance.reconcile_spaces();
    Ok((utterance, heads))
}

impl Utterance {
    /// Takes the spaces from the text if there is one, and else makes the text of the tokens.
    fn reconcile_spaces(&mut self) {
        if self.text.is_empty() {
            self.text = crate::treebank::spaced(&self.tokens);
        }
        let mut rest = self.text.as_str();
        for token in &mut self.tokens {
            let Some(after) = rest.trim_start().strip_prefix(token.form.as_str()) else { return };
            token.space_before = rest.starts_with(' ') || rest.len() == self.text.len();
            rest = after;
        }
    }
}
