//! Finds the sentences of plain text, and reads utterances with their tags from CoNLL-U.

use std::{collections::HashSet, sync::Arc};

use itertools::Itertools;

use super::utterance::Utterance;
use crate::{
    Span, Symbol, SyntaxError,
    text::tidy,
    treebank::{
        Token,
        conllu::{
            Dialect, Refused, Rows,
            columns::{Columns, FEATS, FORM, HEAD, LEMMA, UPOS, XPOS},
            read_each,
            rows::{self, Block, RowKind, Width},
        },
    },
};

/// How plain text holds its sentences.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Layout {
    /// One on each line.
    #[default]
    Lines,
    /// One on each line, with spaces between all of its tokens.
    Tokenized,
    /// Any number in a paragraph, which an empty line ends.
    Paragraphs,
}

impl Layout {
    pub(super) fn sentences(self, text: &str, cut_paragraph: fn(&str) -> Vec<&str>) -> Vec<String> {
        let lines = text.lines().map(tidy).collect_vec();
        let paragraphs = lines.split(|line| line.is_empty());
        match self {
            Self::Lines | Self::Tokenized => {
                paragraphs.flatten().map(ToString::to_string).collect()
            }
            Self::Paragraphs => {
                let sentences = |lines: &[_]| {
                    cut_paragraph(&lines.join(" ")).into_iter().map(str::to_owned).collect_vec()
                };
                paragraphs.flat_map(sentences).collect()
            }
        }
    }
}

/// A sentence of a CoNLL-U file, and each token's head if the file gives it.
pub(crate) type UtteranceWithHeads = (Utterance, Vec<Option<usize>>);

/// Whether any line is that of a token, which tells CoNLL-U from plain text.
pub(super) fn is_conllu(file: &str) -> bool {
    let is_a_row = |line: &str| {
        line.starts_with(|c: char| c.is_ascii_digit()) && line.split('\t').count() >= 5
    };
    file.lines().any(is_a_row) || Columns::declared_in(file.as_bytes()).is_some()
}

/// Each sentence of a CoNLL-U file, or its first fault. The tag is in XPOS.
pub(crate) fn conllu(file: &str) -> Vec<Result<UtteranceWithHeads, (SyntaxError, Refused)>> {
    let (dialect, mut ordinal) = (Dialect::of(file, None).into(), 0);
    let given_ids: HashSet<_> =
        file.lines().filter_map(|line| rows::comment(line, "sent_id")).map(str::trim).collect();
    let sentence = |text, dialect: &_, _: &dyn Fn() -> String| {
        ordinal += 1;
        let mut default_id = ordinal.to_string();
        // Another sentence may have that number for its own id.
        while given_ids.contains(&*default_id) {
            default_id.push('a');
        }
        sentence(text, dialect, default_id)
    };
    read_each(file.as_bytes(), &dialect, |line| line.to_string(), sentence)
}

fn sentence(
    text: &str,
    dialect: &Arc<Dialect>,
    default_id: String,
) -> Result<UtteranceWithHeads, SyntaxError> {
    let block = Block::read(text, dialect.columns, Width::AtLeast(XPOS + 1))?;
    let mut utterance = Utterance {
        id: block.comment("sent_id").map_or(default_id, |id| tidy(id).into_owned()),
        text: tidy(block.comment("text").unwrap_or(&block.written)).into_owned(),
        rows: Some(Rows { text: text.into(), dialect: dialect.clone() }),
        ..Utterance::default()
    };
    let symbol = |text: &str| Symbol::new(&tidy(text));
    for row in &block.rows {
        match row.kind {
            RowKind::Range { last } => {
                let words = Span::new(utterance.tokens.len(), last);
                utterance.contractions.push((words, symbol(row.columns[FORM])));
            }
            RowKind::EmptyNode => {}
            RowKind::Word { space_before } => {
                let [form, lemma, tag] =
                    [row.columns[FORM], row.given(LEMMA), row.given(XPOS)].map(symbol);
                utterance.tokens.push(Token { form, lemma, tag, space_before });
                utterance.universal_tags.push(match row.given(UPOS) {
                    "" => Symbol::default(),
                    part_of_speech => symbol(&rows::tag(part_of_speech, row.given(FEATS))),
                });
            }
        }
    }
    utterance.reconcile_spaces();
    Ok((utterance, block.words().map(|row| row.columns[HEAD].parse().ok()).collect()))
}
