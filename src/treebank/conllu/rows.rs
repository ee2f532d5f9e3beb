//! The rows of one sentence, for a treebank and for a parser's input alike.

use std::mem;

use super::{
    columns::{COLUMNS, Columns, DEPREL, FEATS, FORM, HEAD, ID, MISC},
    lines::{FramedLine, text_lines},
};
use crate::{
    SyntaxError,
    semantics::{Dependency, Label},
    text::tidy,
};

pub(crate) const NO_SPACE: &str = "SpaceAfter=No";
/// The part of speech of a word that has no other.
pub(crate) const OTHER: &str = "X";
/// Stands for the form of a token that is only white space, as spaCy makes them.
const WHITE_SPACE: &str = "␣";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RowKind {
    Word {
        space_before: bool,
    },
    /// A token of several words, such as `2-3`, and the number of its last word.
    Range {
        last: usize,
    },
    /// Such as `2.1`. Only the enhanced dependencies use it.
    EmptyNode,
}

pub(crate) struct Row<'a> {
    pub line: usize,
    pub kind: RowKind,
    /// In the standard order.
    pub columns: [&'a str; COLUMNS],
    text: &'a str,
}

impl<'a> Row<'a> {
    /// A column, which is empty where the file has `_`.
    pub fn given(&self, column: usize) -> &'a str {
        if self.columns[column] == "_" { "" } else { self.columns[column] }
    }

    /// Its relation as a dependent.
    pub fn relation(&self) -> Label {
        let name = tidy(self.given(DEPREL));
        if name.is_empty() { Label::DEP } else { Label::new(&name) }
    }

    /// The arc of the word with this index, whether or not the sentence's arcs make a tree.
    pub fn arc(&self, dependent: usize) -> Option<Dependency> {
        let head = self.columns[HEAD].parse::<usize>().ok()?.checked_sub(1);
        let label = if head.is_none() { Label::ROOT } else { self.relation() };
        Some(Dependency { dependent, head, label })
    }
}

/// How many columns a row has to have.
#[derive(Clone, Copy)]
pub(crate) enum Width {
    /// All that its file has.
    Whole,
    /// In plain CoNLL-U, only so many. The others are `_`.
    AtLeast(usize),
}

/// One sentence. Its lines count from the start of its text.
#[derive(Default)]
pub(crate) struct Block<'a> {
    /// Without their `#`.
    pub comments: Vec<&'a str>,
    pub rows: Vec<Row<'a>>,
    /// The tokens as they are written, for a sentence that gives no text.
    pub written: String,
    columns: Columns,
    words: usize,
    /// Whether the last token touches the next.
    is_joined: bool,
    /// The number of the last word of the last range.
    range_end: usize,
    /// Whether a space precedes the range whose first word comes next.
    space_before_range: bool,
}

/// The tag that stands for a word's part of speech and features: `NOUN:Case=Nom:Number=Sing`.
pub(crate) fn tag(part_of_speech: &str, features: &str) -> String {
    if features.is_empty() {
        part_of_speech.to_owned()
    } else {
        format!("{part_of_speech}:{}", features.replace('|', ":"))
    }
}

/// The two columns that a tag stands for.
pub(crate) fn of_tag(tag: &str) -> [String; 2] {
    let (part_of_speech, features) = tag.split_once(':').unwrap_or((tag, ""));
    [part_of_speech.to_owned(), features.replace(':', "|")]
}

/// Whether a tag has this field. One with several values has each: `PronType=Int,Rel` has `PronType=Rel`.
pub(crate) fn has_field(tag: &str, field: &str) -> bool {
    tag.split(':').any(|given| match (given.split_once('='), field.split_once('=')) {
        (Some((name, values)), Some((wanted_name, wanted))) => {
            name == wanted_name && has_values(values, wanted)
        }
        _ => given == field,
    })
}

/// Whether each of the `wanted` values is among a feature's `values`. Commas part both.
fn has_values(values: &str, wanted: &str) -> bool {
    wanted.split(',').all(|wanted| values.split(',').any(|value| value == wanted))
}

/// The number of a sentence's first line that is not blank.
pub(crate) fn first_line(text: &str) -> usize {
    text_lines(text).find(|line| !line.content.is_empty()).map_or(1, |line| line.number)
}

/// The value of a sentence's last comment of the form `# name = value`, even if its rows cannot be read.
pub(crate) fn comment<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let comments = text_lines(text).filter_map(|line| line.content.strip_prefix('#'));
    comments.filter_map(|comment| value_of(comment, name)).last()
}

fn value_of<'a>(comment: &'a str, name: &str) -> Option<&'a str> {
    let (given, value) = comment.split_once('=')?;
    (given.trim() == name && !value.trim().is_empty()).then_some(value)
}

impl<'a> Block<'a> {
    pub fn read(text: &'a str, columns: Columns, width: Width) -> Result<Self, SyntaxError> {
        let rows = Vec::with_capacity(memchr::memchr_iter(b'\n', text.as_bytes()).count());
        let mut block = Self { rows, columns, ..Self::default() };
        let fault = |line, message| SyntaxError { line, column: 1, message };
        let mut has_ended = false;
        for FramedLine { content, number, .. } in text_lines(text) {
            match content.strip_prefix('#') {
                _ if content.is_empty() => has_ended = !block.rows.is_empty(),
                // The comments at the end of a file are about no sentence.
                Some(_) if has_ended => {}
                Some(comment) => block.comments.push(comment),
                None => block.add(number, content, width).map_err(|cause| fault(number, cause))?,
            }
        }
        if block.words == 0 {
            return Err(fault(first_line(text), "the sentence has no token".to_owned()));
        } else if block.range_end > block.words {
            let message = format!("a range ends at token {}, which is missing", block.range_end);
            return Err(fault(first_line(text), message));
        }
        Ok(block)
    }

    /// The value of the last comment of the form `# name = value`.
    pub fn comment(&self, name: &str) -> Option<&'a str> {
        self.comments.iter().rev().find_map(|comment| value_of(comment, name))
    }

    pub fn words(&self) -> impl Iterator<Item = &Row<'a>> {
        self.rows.iter().filter(|row| matches!(row.kind, RowKind::Word { .. }))
    }

    /// A fault in one column of a row.
    pub fn fault(&self, row: &Row<'_>, column: usize, message: String) -> SyntaxError {
        let before = row.text.split('\t').take(self.columns.place(column).unwrap_or(0));
        let characters: usize = before.map(|cell| cell.chars().count() + 1).sum();
        SyntaxError { line: row.line, column: characters + 1, message }
    }

    fn add(&mut self, line: usize, text: &'a str, width: Width) -> Result<(), String> {
        let (mut columns, count) = self.columns.split(text);
        self.check_width(count, width)?;
        if columns[FORM].trim().is_empty() && self.has_a_form(text) {
            columns[FORM] = WHITE_SPACE;
        }
        // A short row has what it says of spaces in its last column.
        let is_short = (FEATS + 1..self.columns.count).contains(&count);
        let misc = columns[if is_short { count - 1 } else { MISC }];
        let has_no_space = misc.split('|').any(|item| item == NO_SPACE);
        let (id, form, number) = (columns[ID], columns[FORM], self.words + 1);
        let kind = if let Some((first, last)) = id.split_once('-') {
            self.range_end = match (first.parse(), last.parse()) {
                (Ok::<usize, _>(first), Ok(last)) if first == number && last >= first => last,
                _ => {
                    return Err(format!(
                        "a range from token {number} is expected here, and not `{id}`"
                    ));
                }
            };
            self.space_before_range = self.write(form, has_no_space);
            RowKind::Range { last: self.range_end }
        } else if id.contains('.') {
            RowKind::EmptyNode
        } else if id.parse() != Ok(number) {
            return Err(format!("token {number} is expected here, and not `{id}`"));
        } else if form.is_empty() {
            return Err("the token has no form".to_owned());
        } else if number <= self.range_end {
            // The range's line says what follows it, but some files leave that to its last word.
            self.is_joined |= has_no_space && number == self.range_end;
            RowKind::Word { space_before: mem::take(&mut self.space_before_range) }
        } else {
            RowKind::Word { space_before: self.write(form, has_no_space) }
        };
        self.words += usize::from(matches!(kind, RowKind::Word { .. }));
        self.rows.push(Row { line, kind, columns, text });
        Ok(())
    }

    fn check_width(&self, count: usize, width: Width) -> Result<(), String> {
        let wanted = self.columns.count;
        match width {
            _ if count == wanted => Ok(()),
            _ if !self.columns.are_standard() => {
                Err(format!("`# global.columns` names {wanted} columns, and this line has {count}"))
            }
            Width::AtLeast(least) if count >= least => Ok(()),
            _ => Err(format!("a token has ten columns parted by tabs, and this line has {count}")),
        }
    }

    /// Whether anything at all stands in the column FORM.
    fn has_a_form(&self, row: &str) -> bool {
        let form = self.columns.place(FORM).and_then(|place| row.split('\t').nth(place));
        form.is_some_and(|form| !form.is_empty())
    }

    /// Adds a token as it is written, and tells whether a space precedes it.
    fn write(&mut self, form: &str, has_no_space_after: bool) -> bool {
        let has_space_before = !mem::replace(&mut self.is_joined, has_no_space_after);
        let form = if form == WHITE_SPACE { " " } else { form };
        self.written.extend([if has_space_before { " " } else { "" }, form]);
        has_space_before
    }
}
