//! A file's lines and sentences, cut so that no byte is left over, and the one way to change them.

use std::{borrow::Cow, iter};

use super::columns::{COLUMNS, Columns, ID};
use crate::treebank::input::encoding::without_bom;

/// One sentence as its file has it: its comments and rows, and the blank lines after them.
pub(crate) struct Passage<'a> {
    pub bytes: &'a [u8],
    /// How many lines of the text come before it.
    pub lines_before: usize,
}

/// The sentences of a text. Comments that stand alone go with the next one, or else with the last.
pub(crate) fn passages(text: &[u8]) -> Vec<Passage<'_>> {
    let mut starts = Vec::new();
    // The offset, and the number of lines before it.
    let (mut here, mut sentence_end) = ((0, 0), (0, 0));
    let mut follows_a_blank = true;
    for line in lines(text) {
        let next = (here.0 + line.len(), here.1 + line_ends(line));
        match content(line).first() {
            None if sentence_end == here && !starts.is_empty() => {
                (sentence_end, follows_a_blank) = (next, true);
            }
            None => follows_a_blank = true,
            Some(b'#') => {}
            Some(_) => {
                if follows_a_blank {
                    starts.push(sentence_end);
                }
                (sentence_end, follows_a_blank) = (next, false);
            }
        }
        here = next;
    }
    let ends = starts.iter().skip(1).map(|&(offset, _)| offset).chain([text.len()]);
    let passage =
        |(&(start, lines_before), end)| Passage { bytes: &text[start..end], lines_before };
    starts.iter().zip(ends).map(passage).collect()
}

/// Each line with its end. spaCy writes a token that is a line end as it is, and the row of that counts as one line.
fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let line_end = move |from: usize| {
        memchr::memchr(b'\n', &text[from..]).map_or(text.len(), |length| from + length + 1)
    };
    let mut start = 0;
    iter::from_fn(move || {
        let mut end = line_end(start);
        let line = &text[start..end];
        if line.trim_ascii().iter().all(u8::is_ascii_digit) && !line.trim_ascii().is_empty() {
            let rest = text[end..].trim_ascii_start();
            if rest.strip_prefix(b"_\t").unwrap_or(rest).starts_with(b"SPACE\t") {
                end = line_end(text.len() - rest.len());
            }
        }
        let line = &text[start..end];
        start = end;
        (!line.is_empty()).then_some(line)
    })
}

fn line_ends(line: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', line).count()
}

/// A line without the white space round it, and without the byte-order mark that a joined file brings.
fn content(line: &[u8]) -> &[u8] {
    let content = without_bom(line).trim_ascii();
    let may_be_blank = content.first().is_some_and(|first| !first.is_ascii());
    if may_be_blank && str::from_utf8(content).is_ok_and(|text| text.trim().is_empty()) {
        return &content[..0];
    }
    content
}

/// A line, as what it says and what stands round that.
pub(crate) struct FramedLine<'a> {
    pub before: &'a str,
    pub content: &'a str,
    pub after: &'a str,
    /// From 1.
    pub number: usize,
}

pub(crate) fn text_lines(text: &str) -> impl Iterator<Item = FramedLine<'_>> {
    let (mut rest, mut next_number) = (text, 1);
    lines(text.as_bytes()).map(move |bytes| {
        let line;
        (line, rest) = rest.split_at(bytes.len());
        let (before, from_content) =
            line.split_at(line.len() - without_bom(bytes).trim_ascii_start().len());
        let (content, after) = from_content.split_at(content(bytes).len());
        let number = next_number;
        next_number += line_ends(bytes);
        FramedLine { before, content, after, number }
    })
}

/// The ten columns of a word.
pub(crate) type Cells<'a> = [Cow<'a, str>; COLUMNS];

/// The text after `change` has seen each word, from 0. Only the cells that it changes are written anew, so every other
/// byte stays. A row that is too short, as a parser's input may be, is filled up.
pub(crate) fn rewritten<'a>(
    text: &'a str,
    columns: &Columns,
    mut change: impl FnMut(usize, &mut Cells<'a>),
) -> String {
    let mut result = String::with_capacity(2 * text.len());
    let mut word = 0;
    for FramedLine { before, content, after, .. } in text_lines(text) {
        if content.is_empty() || content.starts_with('#') {
            result.extend([before, content, after]);
            continue;
        }
        let (given, count) = columns.split(content);
        let mut cells = given.map(Cow::Borrowed);
        if given[ID].parse::<usize>().is_ok() {
            change(word, &mut cells);
            word += 1;
        }
        result.push_str(before);
        let missing = iter::repeat_n("_", columns.count.saturating_sub(count));
        for (place, written) in content.split('\t').chain(missing).enumerate() {
            let cell = match columns.column_at(place) {
                Some(column) if cells[column] != given[column] => &cells[column],
                _ => written,
            };
            result.extend([if place == 0 { "" } else { "\t" }, cell]);
        }
        result.push_str(if count < columns.count {
            after.trim_start_matches(['\t', ' '])
        } else {
            after
        });
    }
    result
}

/// What has to follow these lines before another sentence can.
pub(crate) fn missing_end(text: &[u8]) -> &'static str {
    let Some(without_end) = text.strip_suffix(b"\n") else { return "\n\n" };
    let last_line = without_end.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    if content(last_line).is_empty() { "" } else { "\n" }
}
