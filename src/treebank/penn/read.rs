//! Reads Penn brackets.

use rustc_hash::FxHashMap;

use super::{
    NO_WORDS,
    labels::{self, CODE, DISFLUENCY, EMPTY, EmptyKind, NONE, OUTER_PAIR, REFERS_TO, WRITTEN},
    spacing::add_spaces,
};
use crate::{
    Symbol, SyntaxError, limits,
    text::{
        scanner::{Scanned, Scanner},
        tidy,
    },
    treebank::{
        Annotation, FileEntry, NodeId, Spelling, Token,
        brackets::TreeHeader,
        builder::{Malformed, TreeBuilder},
        derivations::words::{space_as_in, unescape},
        features::Features,
        place::Place,
    },
};

/// Every tree of `text`, or its fault. `default_id` names a tree by its line.
pub(crate) fn entries(text: &str, default_id: impl Fn(usize) -> String) -> Vec<Scanned<FileEntry>> {
    let mut found = Vec::new();
    let (mut header, mut known_labels) = (TreeHeader::default(), FxHashMap::default());
    let (mut rest, mut place) = (text, Place::START);
    // Where many trees are never closed, each would otherwise be read on through the next few hundred.
    let mut follows_an_unclosed_tree = false;
    loop {
        // Joined files have byte-order marks between their trees.
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        match rest.chars().next() {
            None => {
                if let Some(Ok(FileEntry::Parsed(last))) = found.last_mut() {
                    header.trail(last);
                }
                return found;
            }
            // The Penn Treebank's own files open with lines of `*x*`.
            Some('#' | '*') => {
                let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
                header.read(line);
                rest = after;
            }
            Some('<') if let Some(length) = markup_length(rest) => {
                header.read(&rest[..length]);
                rest = &rest[length..];
            }
            Some(_) => {
                place = place.moved_to(text, text.len() - rest.len());
                let next_tree = if follows_an_unclosed_tree { from_next_tree(rest) } else { "" };
                // A fault is placed from its tree's start, so that many cost no more than they are long.
                let own = &rest[..rest.len() - next_tree.len()];
                let mut parser = PennParser {
                    scanner: Scanner::new(own),
                    builder: TreeBuilder::new(&Spelling::AS_WRITTEN),
                    known_labels: &mut known_labels,
                };
                let id = header.id.map_or_else(|| default_id(place.line), str::to_owned);
                let mut outcome = parser.tree();
                let mut length = parser.scanner.passed().len();
                if outcome.is_err() {
                    let read = length;
                    length = rest.len() - from_next_tree(rest).len();
                    // Whatever it met in the trees after it, its fault is that it ran into them.
                    follows_an_unclosed_tree = read >= length && length < rest.len();
                    if follows_an_unclosed_tree {
                        outcome = Err(never_closed(Scanner::new(own)));
                    }
                } else {
                    follows_an_unclosed_tree = false;
                }
                rest = &rest[length..];
                let outcome = outcome.map_err(|fault| place.locate(fault));
                found.push(outcome.map(|()| entry(parser.builder, id, header)));
                header = TreeHeader::default();
            }
        }
    }
}

/// The length of a tag of SGML such as `<S ID=1>`, with any text after it that is no tree.
fn markup_length(text: &str) -> Option<usize> {
    let tag = text.find(['>', '\n']).filter(|&end| text[end..].starts_with('>'))? + 1;
    let after = &text[tag..];
    if after.trim_start_matches([' ', '\t']).starts_with('(') {
        return Some(tag);
    }
    Some(tag + after.find(['<', '\n']).unwrap_or(after.len()))
}

/// What follows a broken tree. The next one, its header or its markup starts in the first column.
fn from_next_tree(text: &str) -> &str {
    let mut line_starts = text.match_indices('\n').map(|(end, _)| &text[end + 1..]);
    line_starts.find(|rest| rest.starts_with(['(', '#', '<'])).unwrap_or_default()
}

fn entry(mut builder: TreeBuilder, id: String, header: TreeHeader<'_>) -> FileEntry {
    let tokens = &mut builder.tokens;
    if tokens.iter().all(|token| token.tag == CODE) {
        return FileEntry::Skipped(id, NO_WORDS);
    }
    add_spaces(tokens);
    space_as_in(header.text, tokens);
    tokens[0].space_before = true;
    let mut sentence = header.finish(builder, &id);
    sentence.tree.annotation = Annotation::Penn;
    FileEntry::Parsed(sentence)
}

/// What a node that has no words stands for. A trace says more than a zero beside it.
type Emptiness = Option<EmptyKind>;

struct PennParser<'a, 'b> {
    scanner: Scanner<'a>,
    builder: TreeBuilder,
    /// A treebank has few labels, and taking one apart costs more than looking it up.
    known_labels: &'b mut FxHashMap<&'a str, (Symbol, Features)>,
}

impl<'a> PennParser<'a, '_> {
    fn tree(&mut self) -> Scanned<()> {
        let opening = self.scanner;
        if !self.scanner.eat("(") {
            let example = "(S (NP (NN Rain)) (VP (VBZ falls)))";
            return Err(opening.expected(&format!("`(` and a tree, such as {example}")));
        }
        self.scanner.skip_space();
        if self.scanner.peek() != Some('(') {
            self.scanner = opening;
            return self.node(opening).map(drop);
        }
        if self.holds_several_trees() {
            return self.phrase(OUTER_PAIR, opening, opening).map(drop);
        }
        self.node(opening)?;
        self.scanner.skip_space();
        if self.scanner.eat(")") { Ok(()) } else { Err(never_closed(opening)) }
    }

    /// Whether another tree follows the one that starts here, inside the same pair.
    fn holds_several_trees(&self) -> bool {
        let rest = self.scanner.rest();
        let mut depth = 0_usize;
        for at in memchr::memchr2_iter(b'(', b')', rest.as_bytes()) {
            let (before, after) = (&rest[..at], &rest[at + 1..]);
            if rest.as_bytes()[at] == b')' {
                depth -= 1;
            } else if at > 0 && before.ends_with('\n') && after.trim_start().starts_with('(') {
                // The next tree begins, so this one is never closed.
                return false;
            } else {
                depth += 1;
            }
            if depth == 0 {
                return after.trim_start().starts_with('(');
            }
        }
        false
    }

    /// `outermost` is where the whole tree starts.
    fn node(&mut self, outermost: Scanner<'a>) -> Scanned<Emptiness> {
        let opening = self.scanner;
        self.scanner.bump();
        self.scanner.skip_space();
        match self.scanner.take_while(|c| !c.is_whitespace() && !matches!(c, '(' | ')')) {
            // In the first column, a pair with no label is the next tree.
            "" if opening.passed().ends_with('\n') => Err(never_closed(outermost)),
            "" if self.scanner.peek() == Some('(') => self.phrase(OUTER_PAIR, opening, outermost),
            "" => Err(self.scanner.expected("a label")),
            label => self.phrase(label, opening, outermost),
        }
    }

    /// What follows a label, up to and with its closing bracket.
    fn phrase(
        &mut self,
        label: &'a str,
        opening: Scanner<'a>,
        outermost: Scanner<'a>,
    ) -> Scanned<Emptiness> {
        let malformed = |cause: Malformed| opening.error(cause.to_string());
        let (name, features) = *self.known_labels.entry(label).or_insert_with(|| {
            let features = Features::new(label, labels::features(label), &Spelling::AS_WRITTEN);
            (Symbol::new(&tidy(label)), features)
        });
        let id = self.builder.open_with(name, features).map_err(malformed)?;
        // Empty elements are no tokens, so the limit on those does not bound them.
        limits::PENN_NODES.check(id.index()).map_err(|limit| malformed(limit.into()))?;
        let mut emptiness = None;
        if self.scanner.rest().trim_start().starts_with('(') {
            self.scanner.skip_space();
            while self.scanner.peek() == Some('(') {
                let of_child = self.node(outermost)?;
                if !emptiness.is_some_and(EmptyKind::is_unbounded) {
                    emptiness = of_child.or(emptiness);
                }
                self.scanner.skip_space();
            }
        } else {
            emptiness = self.terminal(label, opening)?;
            self.scanner.skip_space();
        }
        match self.scanner.peek() {
            Some(')') => self.scanner.bump(),
            None | Some('#' | '<') => return Err(never_closed(outermost)),
            Some(_) => {
                let wanted = "`)`, since a tag has one word and a phrase none of its own";
                return Err(self.scanner.expected(wanted));
            }
        };
        Ok(self.close(id, label, emptiness))
    }

    fn close(&mut self, id: NodeId, label: &str, emptiness: Emptiness) -> Emptiness {
        let has_words = self.builder.close_even_if_empty(id);
        let kind = if has_words { return None } else { emptiness? };
        let features = labels::features(label).into_iter().chain([(EMPTY, kind.name())]);
        self.builder.set_features(id, Features::new(label, features, &Spelling::AS_WRITTEN));
        Some(kind)
    }

    /// The word or the empty element under a tag.
    fn terminal(&mut self, tag: &'a str, opening: Scanner<'a>) -> Scanned<Emptiness> {
        let malformed = |cause: Malformed| opening.error(cause.to_string());
        // A word may hold a space that is not ASCII's.
        self.scanner.take_while(|c| c.is_ascii_whitespace());
        let written =
            self.scanner.take_while(|c| !c.is_ascii_whitespace() && !matches!(c, '(' | ')'));
        if written.is_empty() {
            return Err(self.scanner.expected(&format!("a word or a phrase under `{tag}`")));
        } else if written == NONE
            && tag != NONE
            && !self.scanner.rest().trim_start().starts_with(')')
        {
            // `(NP -NONE- *)` lacks a pair of brackets, and can mean only one thing.
            let id = self.builder.open::<&str, &str>(NONE, []).map_err(malformed)?;
            let emptiness = self.terminal(NONE, opening)?;
            return Ok(self.close(id, NONE, emptiness));
        }
        let form = unescape(written);
        let is_bracket = form.len() == 1 && "()[]{}".contains(&*form);
        let (kind, index) = match tag {
            NONE => EmptyKind::of(written),
            _ if (tag == CODE && !is_bracket) || tag == DISFLUENCY || written.trim().is_empty() => {
                (EmptyKind::Markup, None)
            }
            _ => {
                let token = Token::read([&form, "", labels::basic_label(tag)], true);
                let id = self.builder.word(token).map_err(malformed)?;
                if form != written {
                    let features = Features::new("", [(WRITTEN, written)], &Spelling::AS_WRITTEN);
                    self.builder.set_features(id, features);
                }
                return Ok(None);
            }
        };
        let features =
            [(EMPTY, kind.name())].into_iter().chain(index.map(|index| (REFERS_TO, index)));
        let features = Features::new(written, features, &Spelling::AS_WRITTEN);
        let id = self.builder.open_with(Symbol::new(written), features).map_err(malformed)?;
        self.builder.close_even_if_empty(id);
        Ok(Some(kind))
    }
}

fn never_closed(opening: Scanner<'_>) -> SyntaxError {
    opening.error("a `(` of this tree is never closed")
}
