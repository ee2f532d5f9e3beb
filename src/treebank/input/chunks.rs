//! Cuts a file of many sentences into pieces, so that it is read in parallel and in flat memory.
//!
//! A piece ends where a sentence does, and only once the next one is in sight. So the comments before a sentence stay
//! with it, and those at the end of a file stay with the last.

use std::{
    io,
    io::{BufRead, Read},
    mem,
};

use super::encoding::without_bom;
use crate::limits;

/// A piece ends at the first break between sentences past this size.
const CHUNK_BYTES: usize = 128 << 10;
/// No tree within the limits is this long, so a bracket that stays open for so long is never closed.
const UNCLOSED_BYTES: usize = 4 << 20;

/// Whole sentences of a file.
pub(super) struct Chunk {
    pub bytes: Vec<u8>,
    pub lines_before: usize,
}

/// How a format tells one sentence from the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Breaks {
    /// By a blank line.
    Conllu,
    /// By a blank line, or by its brackets. Those in quotes do not count.
    Brackets,
    /// By its brackets alone, since a tree may have blank lines in it.
    Penn,
}

/// What a line is to the sentences round it.
enum LineKind {
    Blank,
    /// A comment, a header or markup.
    Remark,
    /// A sentence's first, not counting remarks.
    First,
    Further,
}

pub(super) struct Chunks<R> {
    stream: R,
    breaks: Breaks,
    /// What has been read of the next piece.
    pending: Vec<u8>,
    lines_before: usize,
    follows_a_blank: bool,
    open_brackets: usize,
    /// How much has been read since a sentence last began.
    sentence_bytes: usize,
}

impl<R: BufRead> Chunks<R> {
    pub fn new(stream: R, breaks: Breaks) -> Self {
        Self {
            stream,
            breaks,
            pending: Vec::new(),
            lines_before: 0,
            follows_a_blank: true,
            open_brackets: 0,
            sentence_bytes: 0,
        }
    }

    /// The next piece, empty at the end, and the error that cut it short, if one did.
    ///
    /// A piece that no break ends is returned once it is past the limit on a file's size.
    pub fn next(&mut self) -> (Chunk, io::Result<()>) {
        let mut bytes = mem::take(&mut self.pending);
        // Where the last sentence ends, with the blank lines after it.
        let mut sentence_end = bytes.len();
        let outcome = loop {
            let start = bytes.len();
            let room = (limits::file_bytes() + 1 - start) as u64;
            match (&mut self.stream).take(room).read_until(b'\n', &mut bytes) {
                Ok(0) => break Ok(()),
                Ok(_) => {}
                Err(error) => break Err(error),
            }
            match self.line(&bytes[start..]) {
                LineKind::First if sentence_end >= CHUNK_BYTES => {
                    self.pending = bytes.split_off(sentence_end);
                    break Ok(());
                }
                LineKind::First | LineKind::Further => sentence_end = bytes.len(),
                LineKind::Blank if sentence_end == start && start > 0 => sentence_end = bytes.len(),
                LineKind::Blank | LineKind::Remark => {}
            }
        };
        let lines_before = self.lines_before;
        self.lines_before += memchr::memchr_iter(b'\n', &bytes).count();
        (Chunk { bytes, lines_before }, outcome)
    }

    fn line(&mut self, line: &[u8]) -> LineKind {
        self.sentence_bytes += line.len();
        let text = without_bom(line).trim_ascii();
        let is_inside_a_penn_tree = self.breaks == Breaks::Penn && self.open_brackets > 0;
        match text.first() {
            None => {
                self.follows_a_blank = true;
                return LineKind::Blank;
            }
            Some(b'#') if !is_inside_a_penn_tree => return LineKind::Remark,
            Some(b'*') if self.breaks == Breaks::Penn && !is_inside_a_penn_tree => {
                return LineKind::Remark;
            }
            Some(_) => {}
        }
        let is_first = self.starts_a_sentence(line, text);
        self.follows_a_blank = false;
        if is_first {
            (self.open_brackets, self.sentence_bytes) = (0, 0);
        }
        if self.breaks != Breaks::Conllu {
            self.count_brackets(text);
        }
        if is_first { LineKind::First } else { LineKind::Further }
    }

    fn starts_a_sentence(&self, line: &[u8], text: &[u8]) -> bool {
        let follows_an_unclosed_tree =
            line.starts_with(b"(") && self.sentence_bytes > UNCLOSED_BYTES;
        let opens_a_tree =
            (self.open_brackets == 0 && text.starts_with(b"(")) || follows_an_unclosed_tree;
        match self.breaks {
            // spaCy breaks the row of a token that is a line end, and the rest of that row starts with a tab.
            Breaks::Conllu => self.follows_a_blank && !line.starts_with(b"\t"),
            Breaks::Brackets => self.follows_a_blank || opens_a_tree,
            Breaks::Penn => {
                let has_no_label = matches!(text[1..].trim_ascii_start(), [] | [b'(', ..]);
                let follows_markup =
                    self.open_brackets == 0 && text.starts_with(b"<") && text.contains(&b'(');
                opens_a_tree || follows_markup || (line.starts_with(b"(") && has_no_label)
            }
        }
    }

    fn count_brackets(&mut self, line: &[u8]) {
        let (mut is_quoted, mut previous) = (false, b' ');
        for &byte in line {
            match byte {
                b'\'' if is_quoted => is_quoted = previous == b'\\',
                b'\'' if self.breaks == Breaks::Brackets => {
                    is_quoted = previous.is_ascii() && !previous.is_ascii_alphanumeric();
                }
                b'(' if !is_quoted => self.open_brackets += 1,
                b')' if !is_quoted => self.open_brackets = self.open_brackets.saturating_sub(1),
                _ => {}
            }
            previous = byte;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The pieces of a file that has this sentence over and over, and then a comment.
    fn pieces(breaks: Breaks, sentence: &str) -> Vec<String> {
        let file = sentence.repeat(3 * CHUNK_BYTES / sentence.len()) + "# the end\n";
        let mut chunks = Chunks::new(file.as_bytes(), breaks);
        let (mut pieces, mut lines) = (Vec::new(), 0);
        loop {
            let (chunk, _) = chunks.next();
            if chunk.bytes.is_empty() {
                assert_eq!(pieces.concat(), file);
                return pieces;
            }
            assert_eq!(chunk.lines_before, lines);
            let piece = String::from_utf8(chunk.bytes).unwrap();
            lines += piece.lines().count();
            pieces.push(piece);
        }
    }

    #[test]
    fn a_file_is_cut_only_between_sentences() {
        for (breaks, sentence) in [
            (Breaks::Conllu, "# newdoc\n\n# sent_id = 1\r\n1\ta\r\n2\t\n\n\t\n\n\tSPACE\n\n\n"),
            (Breaks::Penn, "( (S\n\n   (NP (NN Rain))\n\n   (VP (VBZ falls))))\n\n"),
            (Breaks::Penn, "(ROOT (S\n(NP (NN Rain))\n\n(VP (VBZ falls))))\n"),
            (Breaks::Penn, "# id: (a\n(S (NP (NN Rain)) (VP (VBZ falls)))\n"),
            (Breaks::Penn, "( (S (NP (NN Rain)) (VP (VBZ falls)\n"),
            (Breaks::Penn, "<S>( (S (NP (NN Rain))))</S>\n"),
            (Breaks::Brackets, "(a (b ')') (c ')' d'e)\n(f g))\n"),
            (Breaks::Brackets, "# id: 1\n(a (b c\n\n"),
        ] {
            let pieces = pieces(breaks, sentence);
            assert_eq!(pieces.len(), 3, "{sentence}");
            let leftovers: Vec<_> =
                pieces.iter().map(|piece| piece.replace(sentence, "")).collect();
            assert_eq!(leftovers, ["", "", "# the end\n"], "{sentence}");
        }
    }

    #[test]
    fn one_unclosed_tree_does_not_make_the_rest_of_a_file_one_piece() {
        let file = "(S (NP\n".to_owned() + &"(S (NN Rain))\n".repeat(UNCLOSED_BYTES / 8);
        let (first, _) = Chunks::new(file.as_bytes(), Breaks::Penn).next();
        assert!(first.bytes.len() <= UNCLOSED_BYTES + CHUNK_BYTES);
    }
}
