//! Reads `.tree` text.

use std::{borrow::Cow, str::FromStr};

use super::conventions::{
    HEAD, NO_SPACE, NOT_HEAD, SPACE, has_space_by_default, is_bare, is_head_by_default, is_name,
};
use crate::{
    SyntaxError,
    text::scanner::{Scanned, Scanner},
    treebank::{
        FileEntry, NodeId, Remarks, Sentence, Token,
        builder::{Malformed, TreeBuilder},
        penn, skladnica,
    },
};

/// Every sentence of `text`, or its fault. `default_id` names a tree by its line.
///
/// A blank line or a `#` line ends a tree, so an unclosed bracket costs no other sentence.
pub(crate) fn sentences(
    text: &str,
    default_id: impl Fn(usize) -> String,
) -> Vec<Scanned<Sentence>> {
    let mut found = Vec::new();
    let mut header = TreeHeader::default();
    let mut offset = 0;
    let mut lines_before = 0;
    let mut lines = text.split_inclusive('\n').peekable();
    while let Some(line) = lines.next() {
        let mut length = line.len();
        let mut count = 1;
        if is_tree_line(line) {
            while let Some(next) = lines.next_if(|next| is_tree_line(next)) {
                length += next.len();
                count += 1;
            }
            let block = &text[offset..offset + length];
            found.extend(trees(block, lines_before, std::mem::take(&mut header), &default_id));
        } else {
            header.read(line);
        }
        offset += length;
        lines_before += count;
    }
    if let Some(Ok(last)) = found.last_mut() {
        header.trail(last);
    }
    found
}

fn is_tree_line(line: &str) -> bool {
    line.trim_start().chars().next().is_some_and(|first| first != '#')
}

impl FromStr for Sentence {
    type Err = SyntaxError;

    /// Reads exactly one sentence in the `.tree` notation, or in the Penn Treebank's.
    fn from_str(text: &str) -> Scanned<Self> {
        let default_id = |line: usize| line.to_string();
        let mut all = if penn::looks_like_penn(text.as_bytes()) {
            let trees = penn::entries(text, default_id).into_iter();
            trees.filter_map(|entry| entry.map(FileEntry::into_sentence).transpose()).collect()
        } else {
            sentences(text, default_id)
        }
        .into_iter();
        let at_end = |message| SyntaxError::at(text, text.len(), message);
        let first = all.next().ok_or_else(|| at_end("there is no tree"))??;
        match all.next().transpose()? {
            None => Ok(first),
            Some(_) => Err(at_end("there is more than one tree")),
        }
    }
}

/// What the `#` lines before a tree say. Any other such line is a comment.
#[derive(Default)]
pub(in crate::treebank) struct TreeHeader<'a> {
    pub id: Option<&'a str>,
    pub text: &'a str,
    pub translation: &'a str,
    glosses: &'a str,
    /// Each line so far, and which field it gives, unless a later line has given that field again.
    lines: Vec<(&'a str, Option<&'a str>)>,
}

impl<'a> TreeHeader<'a> {
    pub fn finish(self, builder: TreeBuilder, id: &str) -> Sentence {
        let mut sentence =
            builder.finish(id, self.text, self.translation).with_glosses(self.glosses);
        let comments = self.lines.iter().filter(|(_, field)| field.is_none());
        let before: String = comments.flat_map(|&(line, _)| [line, "\n"]).collect();
        if !before.is_empty() {
            sentence.provenance.remarks = Some(Remarks { before, after: String::new() }.into());
        }
        sentence
    }

    /// Gives the last sentence of a file the lines that no tree follows.
    pub fn trail(self, last: &mut Sentence) {
        if !self.lines.is_empty() {
            let after = self.lines.iter().flat_map(|&(line, _)| [line, "\n"]).collect();
            last.provenance.remarks.get_or_insert_default().after = after;
        }
    }

    pub fn read(&mut self, line: &'a str) {
        let field = line.trim().strip_prefix('#').and_then(|field| field.split_once(':'));
        let field = field.map(|(name, value)| (name.trim(), value.trim()));
        match field {
            Some(("id", id)) => self.id = Some(id).filter(|id| !id.is_empty()),
            Some(("text", text)) => self.text = text,
            Some(("en", translation)) => self.translation = translation,
            Some(("glosses", glosses)) => self.glosses = glosses,
            _ if line.trim().is_empty() => return,
            _ => return self.lines.push((line.trim_end(), None)),
        }
        let name = field.map(|(name, _)| name);
        if let Some((_, earlier)) = self.lines.iter_mut().rfind(|(_, field)| *field == name) {
            *earlier = None;
        }
        self.lines.push((line.trim_end(), name));
    }
}

/// The sentences of a `block` of lines that has no blank one. The header is that of the first.
fn trees(
    block: &str,
    lines_before: usize,
    mut header: TreeHeader<'_>,
    default_id: impl Fn(usize) -> String,
) -> Vec<Scanned<Sentence>> {
    let mut found = Vec::new();
    let mut scanner = Scanner::new(block.trim_end());
    let (mut last_start, mut line) = (scanner, lines_before + 1);
    loop {
        scanner.skip_space();
        if scanner.peek().is_none() {
            return found;
        }
        line += scanner.since(last_start).matches('\n').count();
        last_start = scanner;
        let mut parser = BracketReader { scanner, builder: TreeBuilder::new(&skladnica::SPELLING) };
        if let Err(error) = parser.tree() {
            found.push(Err(SyntaxError { line: lines_before + error.line, ..error }));
            // Where trees stand one to a line, the next one starts in the first column.
            while scanner.bump().is_some() && !scanner.rest().starts_with("\n(") {}
        } else {
            let id = header.id.map_or_else(|| default_id(line), str::to_owned);
            found.push(Ok(header.finish(parser.builder, &id)));
            scanner = parser.scanner;
        }
        header = TreeHeader::default();
    }
}

/// A node just read, and its head mark if it has one.
struct ParsedChild {
    id: NodeId,
    is_word: bool,
    mark: Option<bool>,
}

struct BracketReader<'a> {
    scanner: Scanner<'a>,
    builder: TreeBuilder,
}

impl<'a> BracketReader<'a> {
    fn tree(&mut self) -> Scanned<()> {
        if self.scanner.peek() != Some('(') {
            let example = skladnica::EXAMPLE_TREE;
            return Err(self.scanner.expected(&format!("`(` and a tree, such as {example}")));
        }
        self.phrase()?;
        self.scanner.skip_space();
        match self.scanner.peek() {
            Some(')') => Err(self.scanner.error("this `)` closes nothing")),
            _ => Ok(()),
        }
    }

    fn phrase(&mut self) -> Scanned<ParsedChild> {
        let opening = self.scanner;
        self.scanner.expect("(")?;
        self.scanner.skip_space();
        let mark = self.marker(HEAD, NOT_HEAD);
        let label = piece(&mut self.scanner, is_name)?;
        if label.is_empty() {
            return Err(self.scanner.expected("a label"));
        }
        let features = if self.scanner.eat("[") { self.features(&label)? } else { Vec::new() };
        let malformed = |cause: Malformed| opening.error(cause.to_string());
        let id = self.builder.open(&label, features).map_err(malformed)?;

        let mut children = Vec::new();
        loop {
            self.scanner.skip_space();
            children.push(match self.scanner.peek() {
                Some(')') => break,
                Some('(') => self.phrase()?,
                Some(_) => self.word()?,
                None => return Err(opening.error(format!("this `({label}` is never closed"))),
            });
        }
        self.scanner.bump();
        self.builder.close(id).map_err(malformed)?;

        let has_star = children.iter().any(|child| child.mark == Some(true));
        for child in &children {
            let default = !has_star && is_head_by_default(child.is_word, children.len());
            if child.mark.unwrap_or(default) {
                self.builder.mark_head(child.id);
            }
        }
        Ok(ParsedChild { id, is_word: false, mark })
    }

    fn features(&mut self, label: &str) -> Scanned<Vec<(Cow<'a, str>, Cow<'a, str>)>> {
        let mut positional = skladnica::leading_features(label).iter();
        self.scanner.list("]", |scanner| {
            let mut ahead = *scanner;
            if let Ok(name) = piece(&mut ahead, is_name)
                && ahead.eat("=")
            {
                *scanner = ahead;
                return Ok((name, scanner.value()?));
            }
            let name = positional.next().ok_or_else(|| {
                scanner.error(format!("this feature of `{label}` needs a name: write name=value"))
            })?;
            Ok((Cow::Borrowed(*name), scanner.value()?))
        })
    }

    fn word(&mut self) -> Scanned<ParsedChild> {
        let start = self.scanner;
        let mark = self.marker(HEAD, NOT_HEAD);
        if self.scanner.rest().starts_with(HEAD) && self.scanner.rest()[1..].starts_with('(') {
            let example = skladnica::EXAMPLE_HEAD;
            let message = format!("a head's star goes inside its bracket, as in {example}");
            return Err(start.error(message));
        }
        let space = self.marker(SPACE, NO_SPACE);
        let form = piece(&mut self.scanner, is_bare)?;
        let mut next_part = || {
            if self.scanner.eat("/") {
                piece(&mut self.scanner, is_bare)
            } else {
                Ok(Cow::Borrowed(""))
            }
        };
        let (lemma, tag) = (next_part()?, next_part()?);
        if self.scanner.peek().is_some_and(|c| !c.is_whitespace() && !matches!(c, '(' | ')')) {
            return Err(self.scanner.expected("a space after form/lemma/tag"));
        }
        if [&form, &lemma, &tag].iter().any(|part| part.contains(char::REPLACEMENT_CHARACTER)) {
            return Err(start.error("this word holds bytes that are not valid UTF-8"));
        }
        let space_before =
            space.unwrap_or_else(|| has_space_by_default(self.builder.tokens.last(), &form));
        let token = Token::read([&form, &lemma, &tag], space_before);
        let id = self.builder.word(token).map_err(|cause| start.error(cause.to_string()))?;
        Ok(ParsedChild { id, is_word: true, mark })
    }

    /// Reads one of two marks. With nothing after it, a mark is a word of its own.
    fn marker(&mut self, yes: char, no: char) -> Option<bool> {
        let mut ahead = self.scanner;
        let mark = ahead.bump().filter(|&mark| mark == yes || mark == no)?;
        if !ahead.peek().is_some_and(is_bare) {
            return None;
        }
        self.scanner = ahead;
        Some(mark == yes)
    }
}

/// Text in quotes, or a run of the characters that need none.
fn piece<'a>(scanner: &mut Scanner<'a>, is_bare: fn(char) -> bool) -> Scanned<Cow<'a, str>> {
    if scanner.peek() == Some('\'') {
        scanner.quoted().map(Cow::Owned)
    } else {
        Ok(Cow::Borrowed(scanner.take_while(is_bare)))
    }
}
