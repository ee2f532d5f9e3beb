//! `CCGbank`'s AUTO format: a header line, then a derivation on one line.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::{
    Attributes, DerivationFormat, StatedNode,
    assembly::{Assembly, Heading, check_depth},
    category, unparsed, words,
};
use crate::{
    Symbol, SyntaxError,
    grammar::Category,
    limits,
    text::{
        bar_escaped, regex,
        scanner::{Scanned, Scanner},
        tidy,
    },
    treebank::{FileEntry, Token},
};

/// Stands for a space inside a field, since fields are parted by spaces.
pub(crate) const INNER_SPACE: &str = "\u{a0}";
/// What we write after the id where no file gave a header.
pub(crate) const OUR_FIELDS: &str = " PARSER=plccg NUMPARSE=1";

/// The header's field that holds the lemmas, for which a leaf has no room.
pub(crate) fn lemmas_field(words: &[Token]) -> String {
    format!("LEMMAS={}", words.iter().map(|word| bar_escaped(&word.lemma)).join("|"))
}

fn lemma(escaped: &str) -> Symbol {
    let mut parts = escaped.split(r"\\").map(|part| part.replace(r"\p", "|").replace(r"\s", " "));
    Symbol::new(&tidy(&parts.join("\\")))
}

/// The header's field for words whose head the head indices do not give: `HEADS=3:5,4:0`.
pub(crate) fn heads_field(heads: &[(usize, Option<usize>)]) -> String {
    let pair = |&(word, head): &(usize, Option<usize>)| {
        format!("{}:{}", word + 1, head.map_or(0, |head| head + 1))
    };
    format!("HEADS={}", heads.iter().map(pair).join(","))
}

fn word_and_head(pair: &str) -> Option<(usize, Option<usize>)> {
    let (word, head) = pair.split_once(':')?;
    Some((word.parse::<usize>().ok()?.checked_sub(1)?, head.parse::<usize>().ok()?.checked_sub(1)))
}

/// Whether a line is one such as `score= -0.5`, which belongs to the header.
pub(in crate::treebank) fn is_field_line(line: &str) -> bool {
    line.split_once('=').is_some_and(|(name, _)| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "_- ".contains(c))
    })
}

#[derive(Default)]
struct AutoHeader {
    id: Option<String>,
    /// All that follows the id.
    rest: String,
    /// How many derivations have come under it.
    uses: usize,
}

impl AutoHeader {
    /// From what follows `ID=`. The id ends at a space, or at a comma before the next field.
    fn new(line: &str) -> Self {
        static END: LazyLock<Regex> = LazyLock::new(|| regex(r",?(?:[ \t]|$)|,\w+="));
        let line = line.trim_ascii();
        let (id, rest) = line.split_at(END.find(line).map_or(line.len(), |end| end.start()));
        Self { id: (!id.is_empty()).then(|| id.to_owned()), rest: rest.replace('\t', " "), uses: 0 }
    }

    fn fields(&self) -> Attributes {
        static FIELD: LazyLock<Regex> =
            LazyLock::new(|| regex(r"(log probability|\w[\w-]*) ?= *([^ \n]*)"));
        let fields = FIELD.captures_iter(self.rest.strip_prefix(OUR_FIELDS).unwrap_or(&self.rest));
        let named = fields.map(|field| match field.extract().1 {
            ["LEMMAS", value] => ("LEMMAS", value),
            ["log probability", value] => ("score", value.trim_end_matches(',')),
            [name, value] => (name, value.trim_end_matches(',')),
        });
        named.collect()
    }

    /// Whether it covers one more derivation: the first, or as many as `NUMPARSE` says.
    fn has_room(&self) -> bool {
        let stated = || self.fields().get("NUMPARSE")?.parse().ok();
        let is_within_limit = self.rest.len() <= limits::AUTO_HEADER.most();
        self.uses == 0
            || (is_within_limit && stated().is_some_and(|count: usize| self.uses < count))
    }

    /// A header that no derivation follows stands for a sentence with no parse.
    fn unparsed(self) -> Option<Scanned<FileEntry>> {
        let id = self.id?;
        (self.uses == 0).then(|| Ok(unparsed(&id)))
    }
}

pub(super) fn read(text: &str, default_id: impl Fn(usize) -> String) -> Vec<Scanned<FileEntry>> {
    let mut header = AutoHeader::default();
    let mut found = Vec::new();
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mut lines = (1..).zip(text.lines()).peekable();
    while let Some((line, content)) = lines.next() {
        let trimmed = content.trim_start_matches('\u{feff}').trim();
        if let Some(fields) = trimmed.strip_prefix("ID=") {
            found.extend(std::mem::replace(&mut header, AutoHeader::new(fields)).unparsed());
        } else if is_field_line(trimmed) {
            if header.uses > 0 {
                header = AutoHeader::default();
            }
            header.rest.extend(["\n", &trimmed.replace('\t', " ")]);
        } else if !trimmed.is_empty() && !trimmed.starts_with('#') {
            if !header.has_room() {
                header = AutoHeader::default();
            }
            header.uses += 1;
            let id = header.id.clone().unwrap_or_else(|| default_id(line));
            let continues = |(_, next): &(usize, &str)| {
                indent(next) > indent(content) || next.trim_start().starts_with(')')
            };
            let further = lines.peeking_take_while(continues).map(|(_, next)| next);
            let whole = [content].into_iter().chain(further).join("\n");
            let in_the_file =
                |fault: SyntaxError| SyntaxError { line: line + fault.line - 1, ..fault };
            found.push(derivation(&whole, id, &header).map_err(in_the_file));
        }
    }
    found.extend(header.unparsed());
    found
}

fn derivation(line: &str, id: String, header: &AutoHeader) -> Scanned<FileEntry> {
    let mut reader = AutoReader { scanner: Scanner::new(line), assembly: Assembly::default() };
    let start = reader.scanner;
    reader.node(0)?;
    let AutoReader { mut scanner, mut assembly } = reader;
    scanner.skip_space();
    if scanner.peek().is_some() {
        return Err(scanner.expected("the end of the line"));
    }

    start.check_limit(limits::AUTO_HEADER, header.rest.len(), "its header")?;
    let mut fields = header.fields();
    if let Some(lemmas) = fields.take("LEMMAS") {
        let (given, wanted) = (lemmas.split('|').count(), assembly.words.len());
        if given != wanted {
            return Err(start.error(format!("the header has {given} lemmas for {wanted} words")));
        }
        for (word, escaped) in assembly.words.iter_mut().zip(lemmas.split('|')) {
            word.lemma = lemma(escaped);
        }
    }
    let pairs = fields.take("HEADS").unwrap_or_default();
    let other_heads = (pairs.split_terminator(',').map(word_and_head).collect::<Option<_>>())
        .ok_or_else(|| start.error("the header's heads are not pairs such as `HEADS=3:5,4:0`"))?;
    let header = header.rest.clone();
    let heading = Heading { id, header, of_derivation: fields, other_heads, ..Heading::default() };
    assembly.finish(DerivationFormat::Auto, heading).map_err(|cause| start.error(cause))
}

struct AutoReader<'a> {
    scanner: Scanner<'a>,
    assembly: Assembly,
}

impl<'a> AutoReader<'a> {
    fn node(&mut self, depth: usize) -> Scanned<()> {
        self.scanner.skip_space();
        let start = self.scanner;
        check_depth(depth).map_err(|cause| start.error(cause))?;
        if self.scanner.eat("(<L") {
            let (category, word, node) = self.leaf()?;
            return self.assembly.word(category, word, node).map_err(|cause| start.error(cause));
        } else if !self.scanner.eat("(<T") {
            return Err(self.scanner.expected("`(<T` or `(<L`"));
        }
        let inside = self.scanner;
        let (category, _) = self.category()?;
        let mut attributes = Attributes::default();
        // The extended form has a rule's name before the head's number.
        let mut head = self.field("the head's number")?;
        if head.parse::<usize>().is_err() {
            attributes.add("rule", head);
            head = self.field("the head's number")?;
        }
        let head = (["0", "1"].iter().position(|number| *number == head))
            .ok_or_else(|| start.error(format!("the head's number is `{head}`, and not 0 or 1")))?;
        let children = self.number_of_children(&mut attributes)?;
        let spelling = self.spelling_since(inside, ">");

        (0..children).try_for_each(|_| self.node(depth + 1))?;
        self.scanner.skip_space();
        self.scanner.expect(")")?;
        // C&C writes 1 for an only child too.
        let head = Some(head.min(children - 1));
        (self.assembly.step(category, children, head, StatedNode { spelling, attributes }))
            .map_err(|cause| start.error(cause))
    }

    /// Reads `2>`, or `2 {…}>` with an annotation such as a semantic role.
    fn number_of_children(&mut self, attributes: &mut Attributes) -> Scanned<usize> {
        self.scanner.skip_space();
        let start = self.scanner;
        let count = ["1", "2"].iter().position(|count| self.scanner.eat(count));
        self.scanner.skip_space();
        if let Some(inside) = self.scanner.rest().strip_prefix('{')
            && let Some(length) = inside.find("}>")
        {
            attributes.add("annotation", &inside[..length]);
            self.scanner.eat(&self.scanner.rest()[..length + 2]);
        }
        match count {
            Some(at) if self.scanner.eat(">") => Ok(at + 1),
            _ => Err(start.expected("`1>` or `2>`, the number of children")),
        }
    }

    fn leaf(&mut self) -> Scanned<(Category, Token, StatedNode)> {
        let inside = self.scanner;
        let (category, category_text) = self.category()?;
        let mut fields = vec![self.field("a tag")?, self.field("a tag")?, self.field("a word")?];
        fields.extend(self.fields_to_end_of_leaf()?);

        let mut attributes = Attributes::default();
        let mut annotation = String::new();
        if fields.last().is_some_and(|last| last.ends_with('}'))
            && let Some(at) = (4..fields.len()).find(|&at| fields[at].starts_with('{'))
        {
            annotation = fields.drain(at..).join(" ");
        }
        let (word, last) = match fields[..] {
            [form, lemma, tag, entity, chunk, last] => {
                attributes.add("entity", entity);
                attributes.add("chunk", chunk);
                (words::token(form, lemma, tag), last)
            }
            [tag, original_tag, ref form @ .., last] if !form.is_empty() => {
                if original_tag != tag {
                    attributes.add("original_pos", original_tag);
                }
                (words::token(&form.join(" "), "", tag), last)
            }
            _ => return Err(inside.error("this leaf lacks one of its five fields")),
        };
        if last != category_text {
            attributes.add("predarg", last);
        }
        attributes.add("annotation", annotation.trim_matches(['{', '}']));
        Ok((category, word, StatedNode { spelling: self.spelling_since(inside, ">)"), attributes }))
    }

    /// The fields up to `>)`, which is read too.
    fn fields_to_end_of_leaf(&mut self) -> Scanned<Vec<&'a str>> {
        let mut fields = Vec::new();
        loop {
            self.scanner.take_while(|c| c.is_ascii_whitespace());
            let run = self.scanner.rest().split_ascii_whitespace().next().unwrap_or_default();
            if let Some(end) = run.rfind(">)") {
                self.scanner.eat(&run[..end + 2]);
                fields.extend(Some(&run[..end]).filter(|last| !last.is_empty()));
                return Ok(fields);
            } else if run.is_empty() || run.starts_with("(<") {
                return Err(self.scanner.expected("`>)`"));
            }
            self.scanner.eat(run);
            fields.push(run);
        }
    }

    /// What was read since `start`, without its `closing` and with single spaces.
    fn spelling_since(&self, start: Scanner<'a>, closing: &str) -> String {
        let read = self.scanner.since(start);
        read[..read.len() - closing.len()].split_ascii_whitespace().join(" ")
    }

    fn field(&mut self, what: &str) -> Scanned<&'a str> {
        self.scanner.take_while(|c| c.is_ascii_whitespace());
        self.scanner.take_some(|c| !c.is_ascii_whitespace(), what)
    }

    fn category(&mut self) -> Scanned<(Category, &'a str)> {
        self.scanner.skip_space();
        let start = self.scanner;
        let text = self.field("a category")?;
        let category = category::read(&text.replace(INNER_SPACE, " "));
        Ok((category.map_err(|cause| start.error(cause))?, text))
    }
}
