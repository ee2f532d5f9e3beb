//! Finds the sentences of plain text, and reads utterances with their tags from CoNLL-U.

use itertools::Itertools;

use super::utterance::{ConlluLine, OtherColumns, Utterance};
use crate::{
    Symbol, SyntaxError,
    convert::Scheme,
    text::tidy,
    treebank::{
        Token,
        conllu::rows::{self, Block, DEPS, FEATS, FORM, HEAD, Kind, LEMMA, MISC, UPOS, XPOS},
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
    pub(super) fn sentences(self, text: &str, scheme: Scheme) -> Vec<String> {
        let lines = text.lines().map(tidy).collect_vec();
        let paragraphs = lines.split(|line| line.is_empty());
        match self {
            Self::Lines | Self::Tokenized => {
                paragraphs.flatten().map(ToString::to_string).collect()
            }
            Self::Paragraphs => {
                let sentences = |lines: &[_]| {
                    scheme.sentences(&lines.join(" ")).into_iter().map(str::to_owned).collect_vec()
                };
                paragraphs.flat_map(sentences).collect()
            }
        }
    }
}

/// A sentence of a CoNLL-U file, and each token's head if the file gives it.
pub(crate) type Annotated = (Utterance, Vec<Option<usize>>);

/// Whether any line is that of a token, which tells CoNLL-U from plain text.
pub(super) fn is_conllu(file: &str) -> bool {
    file.lines()
        .any(|line| line.starts_with(|c: char| c.is_ascii_digit()) && line.split('\t').count() >= 5)
}

/// Each sentence of a CoNLL-U file, or its first fault. The tag is in XPOS.
pub(crate) fn conllu(file: &str) -> Vec<Result<Annotated, SyntaxError>> {
    (1..).zip(rows::blocks(file)).map(|(ordinal, lines)| sentence(&lines, ordinal)).collect()
}

fn sentence(lines: &[(usize, &str)], ordinal: usize) -> Result<Annotated, SyntaxError> {
    let block = Block::read(lines, XPOS + 1)?;
    let mut utterance = Utterance {
        id: block
            .comment("sent_id")
            .map_or_else(|| ordinal.to_string(), |id| tidy(id).into_owned()),
        text: tidy(
            block.comment("text").filter(|text| !text.trim().is_empty()).unwrap_or(&block.written),
        )
        .into_owned(),
        conllu: block
            .comments
            .iter()
            .map(|comment| ConlluLine::Comment(comment.trim_end().to_owned()))
            .collect(),
        ..Utterance::default()
    };
    for row in &block.rows {
        let whole = || row.columns.map(tidy).join("\t");
        utterance.conllu.push(match row.kind {
            Kind::Range { last } => ConlluLine::Range { line: whole(), last },
            Kind::EmptyNode => ConlluLine::EmptyNode(whole()),
            Kind::Word { space_before } => {
                let [form, lemma, tag] = [row.columns[FORM], row.given(LEMMA), row.given(XPOS)]
                    .map(|text| Symbol::new(&tidy(text)));
                utterance.tokens.push(Token { form, lemma, tag, space_before });
                let [universal_tag, own_tag, features, enhanced_dependencies, misc] =
                    [UPOS, XPOS, FEATS, DEPS, MISC]
                        .map(|column| tidy(row.given(column)).into_owned());
                ConlluLine::Word(OtherColumns {
                    universal_tag,
                    own_tag,
                    features,
                    enhanced_dependencies,
                    misc,
                })
            }
        });
    }
    utterance.reconcile_spaces();
    Ok((utterance, block.words().map(|row| row.columns[HEAD].parse().ok()).collect()))
}
