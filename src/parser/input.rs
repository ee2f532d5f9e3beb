//! Reads utterances, with their tags, from CoNLL-U.

use std::mem;

use super::utterance::Utterance;
use crate::{Symbol, SyntaxError, text::tidy, treebank::Token};

/// A sentence of a CoNLL-U file, and each token's head if the file gives it.
pub(crate) type Annotated = (Utterance, Vec<Option<usize>>);

/// Whether any line is that of a token, which tells CoNLL-U from plain text.
pub(super) fn is_conllu(file: &str) -> bool {
    file.lines()
        .any(|line| line.starts_with(|c: char| c.is_ascii_digit()) && line.split('\t').count() >= 5)
}

/// Each sentence of a CoNLL-U file, or its first fault. The tag is in XPOS.
pub(crate) fn conllu(file: &str) -> Vec<Result<Annotated, SyntaxError>> {
    let mut sentences = Vec::new();
    let mut block = Vec::new();
    for (number, line) in (1..).zip(file.lines().chain([""])) {
        if !line.trim().is_empty() {
            block.push((number, line.trim_start()));
        } else if block.iter().any(|(_, line)| !line.starts_with('#')) {
            sentences.push(sentence(&mem::take(&mut block), sentences.len() + 1));
        }
    }
    sentences
}

fn sentence(lines: &[(usize, &str)], ordinal: usize) -> Result<Annotated, SyntaxError> {
    let mut utterance = Utterance { id: ordinal.to_string(), ..Utterance::default() };
    let mut heads = Vec::new();
    let mut space_before = true;
    // A line such as `1-2` says that no space parts the tokens up to this number.
    let mut glued_up_to = 0;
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
