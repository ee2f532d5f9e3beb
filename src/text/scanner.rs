//! The cursor, the quoting and the feature values that our notations share.
//!
//! Each reader here sits beside the writer that it undoes, so that they stay inverses.

use std::{borrow::Cow, fmt, fmt::Write};

use crate::limits::Limit;

/// A fault in a piece of notation, and where it lies.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// The line, from 1.
    pub line: usize,
    /// The character in that line, from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
}

impl SyntaxError {
    /// An error at byte `offset` of `text`.
    pub(crate) fn at(text: &str, offset: usize, message: impl Into<String>) -> Self {
        let before = &text[..offset];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Self {
            line: memchr::memchr_iter(b'\n', before.as_bytes()).count() + 1,
            column: before[line_start..].chars().count() + 1,
            message: message.into(),
        }
    }
}

pub(crate) type Scanned<T> = Result<T, SyntaxError>;

/// A position in a text.
#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// All that has been read.
    pub fn passed(&self) -> &'a str {
        &self.text[..self.offset]
    }

    /// What has been read since this scanner stood at `start`.
    pub fn since(&self, start: Self) -> &'a str {
        &self.text[start.offset..self.offset]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn bump(&mut self) -> Option<char> {
        let next = self.peek()?;
        self.offset += next.len_utf8();
        Some(next)
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        if found {
            self.offset += expected.len();
        }
        found
    }

    pub fn expect(&mut self, expected: &str) -> Scanned<()> {
        if self.eat(expected) { Ok(()) } else { Err(self.expected(&format!("`{expected}`"))) }
    }

    pub fn take_while(&mut self, mut keep: impl FnMut(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !keep(c)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    /// Like [`Self::take_while`], but if nothing is taken, the error says that `what` was expected.
    pub fn take_some(&mut self, keep: impl FnMut(char) -> bool, what: &str) -> Scanned<&'a str> {
        let taken = self.take_while(keep);
        if taken.is_empty() { Err(self.expected(what)) } else { Ok(taken) }
    }

    pub fn skip_space(&mut self) {
        self.take_while(char::is_whitespace);
    }

    pub fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::at(self.text, self.offset, message)
    }

    /// Refuses a `size` that is past its limit here, as in `the term is past the limit of …`.
    pub fn check_limit(&self, limit: Limit, size: usize, what: &str) -> Scanned<()> {
        limit.check(size).map_err(|limit| self.error(format!("{what} is {limit}")))
    }

    /// An error that sets what was wanted against what stands here.
    pub fn expected(&self, wanted: &str) -> SyntaxError {
        self.error(match self.peek() {
            Some(found) if found.is_control() => format!("expected {wanted}, found {found:?}"),
            Some(found) => format!("expected {wanted}, found `{found}`"),
            None => format!("expected {wanted}, but the text ends"),
        })
    }

    /// Reads what [`write_quoted`] writes.
    pub fn quoted(&mut self) -> Scanned<String> {
        let opening = *self;
        self.expect("'")?;
        let mut content = String::new();
        loop {
            match self.bump() {
                Some('\'') => return Ok(content),
                Some('\\') => content.push(self.escaped()?),
                Some('\n') | None => return Err(opening.error("this quote is never closed")),
                Some(other) => content.push(other),
            }
        }
    }

    fn escaped(&mut self) -> Scanned<char> {
        let escape = *self;
        let character = if self.eat("u{") {
            let digits = self.take_while(|c| c.is_ascii_hexdigit());
            let code = u32::from_str_radix(digits, 16).ok();
            let character = code.and_then(char::from_u32);
            if character.is_some() && self.eat("}") { character } else { None }
        } else {
            self.bump().filter(|c| matches!(c, '\'' | '\\'))
        };
        character.ok_or_else(|| escape.error(r"the escapes are \', \\ and \u{…}"))
    }

    /// Reads what [`write_value`] writes: all up to a `,` or `]` outside the value's own brackets.
    pub fn value(&mut self) -> Scanned<Cow<'a, str>> {
        self.skip_space();
        if self.peek() == Some('\'') {
            return self.quoted().map(Cow::Owned);
        }
        let mut depth = 0_usize;
        let value = self.take_while(|c| {
            match c {
                '[' | '(' => depth += 1,
                ']' | ')' if depth > 0 => depth -= 1,
                ']' | ')' | '\n' => return false,
                ',' if depth == 0 => return false,
                _ => {}
            }
            true
        });
        match value.trim_end() {
            "" => Err(self.expected("a feature's value")),
            value => Ok(Cow::Borrowed(value)),
        }
    }

    /// Reads items separated by commas, and the bracket that closes them.
    pub fn list<T>(
        &mut self,
        closing: &str,
        mut item: impl FnMut(&mut Self) -> Scanned<T>,
    ) -> Scanned<Vec<T>> {
        let mut items = Vec::new();
        loop {
            self.skip_space();
            items.push(item(self)?);
            self.skip_space();
            if self.eat(closing) {
                return Ok(items);
            }
            if !self.eat(",") {
                return Err(self.expected(&format!("`,` or `{closing}`")));
            }
        }
    }
}

/// Writes any text between single quotes.
pub(crate) fn write_quoted(out: &mut impl Write, text: &str) -> fmt::Result {
    out.write_char('\'')?;
    for c in text.chars() {
        match c {
            '\'' | '\\' => write!(out, "\\{c}")?,
            _ if c.is_control() => write!(out, "{}", c.escape_unicode())?,
            _ => out.write_char(c)?,
        }
    }
    out.write_char('\'')
}

/// Writes a feature's value, in quotes if it would be read as something else without them.
pub(crate) fn write_value(out: &mut impl Write, value: &str) -> fmt::Result {
    let looks_like_notation =
        value.starts_with(['*', '?', '\'']) || value.contains(|c: char| c == '=' || c.is_control());
    let is_simple = !value.is_empty() && value.chars().all(char::is_alphanumeric);
    // The comma makes an unclosed bracket show: the reader would run past it.
    let reads_back = || Scanner::new(&format!("{value},")).value().is_ok_and(|read| read == value);
    if is_simple || (!looks_like_notation && reads_back()) {
        out.write_str(value)
    } else {
        write_quoted(out, value)
    }
}
