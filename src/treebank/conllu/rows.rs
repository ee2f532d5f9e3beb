//! The lines of CoNLL-U, for a treebank and for a parser's input alike.

use std::{borrow::Cow, mem};

use crate::{SyntaxError, text::steers};

pub(crate) const COLUMNS: usize = 10;
pub(crate) const ID: usize = 0;
pub(crate) const FORM: usize = 1;
pub(crate) const LEMMA: usize = 2;
pub(crate) const UPOS: usize = 3;
pub(crate) const XPOS: usize = 4;
pub(crate) const FEATS: usize = 5;
pub(crate) const HEAD: usize = 6;
pub(crate) const DEPREL: usize = 7;
pub(crate) const DEPS: usize = 8;
pub(crate) const MISC: usize = 9;
pub(crate) const NO_SPACE: &str = "SpaceAfter=No";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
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
    pub kind: Kind,
    pub columns: [&'a str; COLUMNS],
}

impl<'a> Row<'a> {
    /// A column, which is empty where the file has `_`.
    pub fn given(&self, column: usize) -> &'a str {
        if self.columns[column] == "_" { "" } else { self.columns[column] }
    }

    pub fn fault(&self, column: usize, message: String) -> SyntaxError {
        let before: usize =
            self.columns[..column].iter().map(|text| text.chars().count() + 1).sum();
        SyntaxError { line: self.line, column: before + 1, message }
    }
}

/// One sentence.
#[derive(Default)]
pub(crate) struct Block<'a> {
    /// Without their `#`.
    pub comments: Vec<&'a str>,
    pub rows: Vec<Row<'a>>,
    /// The tokens as they are written, for a sentence that gives no text.
    pub written: String,
    words: usize,
    /// Whether the last token touches the next.
    is_joined: bool,
    /// The number of the last word of the last range.
    range_end: usize,
    /// Whether a space precedes the range whose first word comes next.
    space_before_range: bool,
}

/// Each sentence's lines, with their numbers. Comments that stand alone go with the next sentence.
pub(crate) fn blocks(file: &str) -> Vec<Vec<(usize, &str)>> {
    let (mut blocks, mut block) = (Vec::new(), Vec::new());
    let mut has_a_row = false;
    for (number, line) in (1..).zip(file.lines().chain([""])) {
        let line = line.trim_ascii_start();
        if !line.trim().is_empty() {
            has_a_row |= !line.starts_with('#');
            block.push((number, line));
        } else if mem::take(&mut has_a_row) {
            blocks.push(mem::take(&mut block));
        }
    }
    blocks
}

/// A line with `�` for each character that would steer a terminal, but for its tabs.
pub(crate) fn printable(line: &str) -> Cow<'_, str> {
    let is_unsafe = |c| c != '\t' && steers(c);
    if line.contains(is_unsafe) { line.replace(is_unsafe, "\u{fffd}").into() } else { line.into() }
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

impl<'a> Block<'a> {
    /// A row needs at least `least` columns. Those that it lacks are `_`.
    pub fn read(lines: &[(usize, &'a str)], least: usize) -> Result<Self, SyntaxError> {
        let mut block = Self { rows: Vec::with_capacity(lines.len()), ..Self::default() };
        let fault = |line, message| SyntaxError { line, column: 1, message };
        for &(line, text) in lines {
            match text.strip_prefix('#') {
                Some(comment) => block.comments.push(comment),
                None => block.add(line, text, least).map_err(|message| fault(line, message))?,
            }
        }
        let first = lines.first().map_or(1, |&(line, _)| line);
        if block.words == 0 {
            return Err(fault(first, "the sentence has no token".to_owned()));
        } else if block.range_end > block.words {
            return Err(fault(
                first,
                format!("a range ends at token {}, which is missing", block.range_end),
            ));
        }
        Ok(block)
    }

    /// The value of the last comment of the form `# name = value`.
    pub fn comment(&self, name: &str) -> Option<&'a str> {
        self.comments
            .iter()
            .rev()
            .filter_map(|comment| comment.split_once('='))
            .find(|(given, _)| given.trim() == name)
            .map(|(_, value)| value)
    }

    pub fn words(&self) -> impl Iterator<Item = &Row<'a>> {
        self.rows.iter().filter(|row| matches!(row.kind, Kind::Word { .. }))
    }

    fn add(&mut self, line: usize, text: &'a str, least: usize) -> Result<(), String> {
        let (mut columns, mut count, mut last) = (["_"; COLUMNS], 0, "");
        for column in text.trim_ascii_end().split('\t').map(str::trim_ascii) {
            columns.get_mut(count).into_iter().for_each(|place| *place = column);
            (count, last) = (count + 1, column);
        }
        if count < least || (least == COLUMNS && count > COLUMNS) {
            return Err(format!(
                "a token has ten columns parted by tabs, and this line has {count}"
            ));
        }
        let has_no_space = count > FEATS && last.contains(NO_SPACE);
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
            Kind::Range { last: self.range_end }
        } else if id.contains('.') {
            Kind::EmptyNode
        } else if id.parse() != Ok(number) {
            return Err(format!("token {number} is expected here, and not `{id}`"));
        } else if form.trim().is_empty() {
            return Err("the token has no form".to_owned());
        } else if number <= self.range_end {
            // The range's line says what follows it, but some files leave that to its last word.
            self.is_joined |= has_no_space && number == self.range_end;
            Kind::Word { space_before: mem::take(&mut self.space_before_range) }
        } else {
            Kind::Word { space_before: self.write(form, has_no_space) }
        };
        self.words += usize::from(matches!(kind, Kind::Word { .. }));
        self.rows.push(Row { line, kind, columns });
        Ok(())
    }

    /// Adds a token as it is written, and tells whether a space precedes it.
    fn write(&mut self, form: &str, has_no_space_after: bool) -> bool {
        let has_space_before = !mem::replace(&mut self.is_joined, has_no_space_after);
        self.written.extend([if has_space_before { " " } else { "" }, form]);
        has_space_before
    }
}
