//! Finds the sentences of plain text, and reads utterances with their tags from CoNLL-U.

use std::mem;

use itertools::Itertools;

use super::utterance::{ConlluLine, OtherColumns, Utterance};
use crate::{Symbol, SyntaxError, convert::Scheme, text::tidy, treebank::Token};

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
    let utterance = Utterance { id: ordinal.to_string(), ..Utterance::default() };
    let mut reader = Reader { utterance, has_space: true, ..Reader::default() };
    let fault = |line, message| SyntaxError { line, column: 1, message };
    for &(line, text) in lines {
        match text.strip_prefix('#') {
            Some(comment) => reader.comment(comment),
            None => reader.row(text).map_err(|message| fault(line, message))?,
        }
    }
    let Reader { mut utterance, heads, written, range_end, .. } = reader;
    if utterance.tokens.is_empty() {
        return Err(fault(lines[0].0, "the sentence has no token".to_owned()));
    } else if range_end > utterance.tokens.len() {
        return Err(fault(
            lines[0].0,
            format!("a range ends at token {range_end}, which is missing"),
        ));
    }
    if utterance.text.is_empty() {
        utterance.text = tidy(&written).into_owned();
    }
    utterance.reconcile_spaces();
    Ok((utterance, heads))
}

#[derive(Default)]
struct Reader {
    utterance: Utterance,
    heads: Vec<Option<usize>>,
    /// The words as they are written, for a sentence that gives no text.
    written: String,
    /// Whether a space follows the last word as written.
    has_space: bool,
    /// The number of the last token of the last range, such as the 3 of `2-3`.
    range_end: usize,
    /// Whether a space precedes the range whose first token comes next.
    space_before_range: bool,
}

impl Reader {
    fn comment(&mut self, comment: &str) {
        match comment.split_once('=').map(|(name, value)| (name.trim(), tidy(value).into_owned())) {
            Some(("sent_id", id)) => self.utterance.id = id,
            Some(("text", text)) => self.utterance.text = text,
            _ => {}
        }
        self.utterance.conllu.push(ConlluLine::Comment(comment.trim_end().to_owned()));
    }

    fn row(&mut self, line: &str) -> Result<(), String> {
        let mut columns: Vec<_> = line.split('\t').map(tidy).collect();
        if columns.len() < 5 {
            let count = columns.len();
            return Err(format!(
                "a token has ten columns parted by tabs, and this line has {count}"
            ));
        }
        let has_no_space = columns[5..].last().is_some_and(|misc| misc.contains("SpaceAfter=No"));
        columns.resize(10, "_".into());
        let given = |column: usize| if columns[column] == "_" { "" } else { &*columns[column] };
        let (id, form) = (&*columns[0], &*columns[1]);
        let number = self.utterance.tokens.len() + 1;
        let kept = if let Some((first, last)) = id.split_once('-') {
            let last = match (first.parse(), last.parse()) {
                (Ok::<usize, _>(first), Ok(last)) if first == number && last >= first => last,
                _ => {
                    return Err(format!(
                        "a range from token {number} is expected here, and not `{id}`"
                    ));
                }
            };
            self.range_end = last;
            self.space_before_range = self.write(form, has_no_space);
            ConlluLine::Range { line: columns.join("\t"), last }
        } else if id.contains('.') {
            ConlluLine::EmptyNode(columns.join("\t"))
        } else if id.parse() != Ok(number) {
            return Err(format!("token {number} is expected here, and not `{id}`"));
        } else if form.is_empty() {
            return Err("the token has no form".to_owned());
        } else {
            let space_before = if number <= self.range_end {
                // The range's line says what follows it, but some files leave that to its last token.
                self.has_space &= !has_no_space || number < self.range_end;
                mem::take(&mut self.space_before_range)
            } else {
                self.write(form, has_no_space)
            };
            let [form, lemma, tag] = [form, given(2), given(4)].map(Symbol::new);
            self.utterance.tokens.push(Token { form, lemma, tag, space_before });
            self.heads.push(given(6).parse().ok());
            let [universal_tag, features, enhanced_dependencies, misc] =
                [3, 5, 8, 9].map(|column| given(column).to_owned());
            ConlluLine::Word(OtherColumns { universal_tag, features, enhanced_dependencies, misc })
        };
        self.utterance.conllu.push(kept);
        Ok(())
    }

    /// Adds a word as it is written, and tells whether a space precedes it.
    fn write(&mut self, form: &str, has_no_space_after: bool) -> bool {
        let has_space_before = mem::replace(&mut self.has_space, !has_no_space_after);
        self.written.extend([if has_space_before { " " } else { "" }, form]);
        has_space_before
    }
}
