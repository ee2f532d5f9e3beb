//! Reads a query.

use std::str::FromStr;

use regex::{Regex, RegexBuilder};

use super::{
    Logic, Pattern, Query, QueryError,
    graph::Layer,
    node::{FeatureTest, Test, Text},
    relation::Relation,
};
use crate::{
    Symbol, SyntaxError,
    convert::{Scheme, scheme::QueryExamples},
    corpus::notes::Mark,
    grammar::Category,
    limits,
    text::{scanner::Scanner, tidy},
};

fn examples() -> &'static QueryExamples {
    &Scheme::default().examples().queries
}

/// A fault comes with an example of what was meant.
type Parsed<T> = Result<T, (SyntaxError, &'static str)>;

impl FromStr for Query {
    type Err = QueryError;

    fn from_str(text: &str) -> Result<Self, QueryError> {
        let text = tidy(text).into_owned();
        let mut parser = Parser { scanner: Scanner::new(&text), depth: 0 };
        let condition = parser.any().and_then(|condition| match parser.scanner.peek() {
            None => Ok(condition),
            Some(_) => Err((
                parser.scanner.expected("a relation, `and`, `or` or the end"),
                examples().relation,
            )),
        });
        match condition {
            Ok(condition) => Ok(Self { text, condition }),
            Err((error, example)) => Err(QueryError {
                query: text,
                at: error.column - 1,
                message: error.message,
                example,
            }),
        }
    }
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    depth: usize,
}

impl Parser<'_> {
    /// Parts with `separator` between them, joined by `join` if there are several.
    fn several<T>(
        &mut self,
        part: fn(&mut Self) -> Parsed<Logic<T>>,
        separator: fn(&mut Self) -> bool,
        join: fn(Vec<Logic<T>>) -> Logic<T>,
    ) -> Parsed<Logic<T>> {
        let mut parts = vec![part(self)?];
        while separator(self) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
    }

    fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.depth += 1;
        (limits::NESTING.check(self.depth)).map_err(|limit| {
            (self.scanner.error(format!("the query is {limit}")), examples().relation)
        })?;
        let parsed = inside(self);
        self.depth -= 1;
        parsed
    }

    fn sign(&mut self, sign: &str) -> bool {
        self.scanner.skip_space();
        self.scanner.eat(sign)
    }

    fn close(&mut self, bracket: &str) -> Parsed<()> {
        self.scanner.skip_space();
        self.scanner.expect(bracket).map_err(|error| (error, examples().group))
    }

    fn keyword(&mut self, word: &str) -> bool {
        self.scanner.skip_space();
        let mut ahead = self.scanner;
        let is_there = ahead.take_while(is_name) == word;
        if is_there {
            self.scanner = ahead;
        }
        is_there
    }

    fn any(&mut self) -> Parsed<Logic<(Layer, Pattern)>> {
        let all = |parser: &mut Self| {
            parser.several(Self::condition, |parser| parser.keyword("and"), Logic::All)
        };
        self.several(all, |parser| parser.keyword("or"), Logic::Any)
    }

    fn condition(&mut self) -> Parsed<Logic<(Layer, Pattern)>> {
        if self.keyword("not") {
            return self.nested(Self::condition).map(|inner| Logic::Not(inner.into()));
        }
        let start = if self.sign("(") {
            let inner = self.nested(Self::any)?;
            self.close(")")?;
            // A single pattern in brackets can go on with more relations.
            let Logic::Is((_, pattern)) = inner else { return Ok(inner) };
            pattern
        } else {
            self.target()?
        };
        let pattern = self.with_relations(start)?;
        let layer = pattern.tests().into_iter().map(Test::layer).max().unwrap_or(Layer::Source);
        Ok(Logic::Is((layer, pattern)))
    }

    /// A node, or a pattern in brackets.
    fn target(&mut self) -> Parsed<Pattern> {
        if self.sign("(") {
            let pattern = self.nested(|parser| {
                parser.target().and_then(|pattern| parser.with_relations(pattern))
            })?;
            return self.close(")").map(|()| pattern);
        }
        let is_negated = self.sign("!");
        let both = |parser: &mut Self| {
            parser.several(
                |parser| parser.test().map(Logic::Is),
                |parser| parser.joins_tests("&"),
                Logic::All,
            )
        };
        let node = self.several(both, |parser| parser.joins_tests("|"), Logic::Any)?;
        let node = if is_negated { Logic::Not(node.into()) } else { node };
        Ok(Pattern { node, relations: Vec::new() })
    }

    /// `&` and `|` join tests of one node, unless a relation follows them.
    fn joins_tests(&mut self, sign: &str) -> bool {
        let mut ahead = Self { scanner: self.scanner, depth: self.depth };
        let joins = ahead.sign(sign) && !ahead.starts_relation();
        if joins {
            self.scanner = ahead.scanner;
        }
        joins
    }

    fn starts_relation(&mut self) -> bool {
        self.scanner.skip_space();
        self.scanner
            .rest()
            .trim_start_matches(['!', ' '])
            .starts_with(['<', '>', '.', ',', '$', '['])
    }

    fn with_relations(&mut self, mut pattern: Pattern) -> Parsed<Pattern> {
        if self.starts_relation() || self.sign("&") {
            pattern.relations.push(self.relations()?);
        }
        Ok(pattern)
    }

    fn relations(&mut self) -> Parsed<Logic<(Relation, Pattern)>> {
        let all = |parser: &mut Self| {
            parser.several(
                Self::relation,
                |parser| parser.sign("&") || parser.starts_relation(),
                Logic::All,
            )
        };
        self.several(all, |parser| parser.sign("|"), Logic::Any)
    }

    fn relation(&mut self) -> Parsed<Logic<(Relation, Pattern)>> {
        if self.sign("!") {
            return self.nested(Self::relation).map(|inner| Logic::Not(inner.into()));
        }
        if self.sign("[") {
            let inner = self.nested(Self::relations)?;
            return self.close("]").map(|()| inner);
        }
        let start = self.scanner;
        let sign = self.scanner.take_while(|c| "<>.,$#:+-".contains(c));
        let unknown = || {
            (start.expected("a relation: < << > >> <# ># . .. , ,, $ $. $.."), examples().relation)
        };
        Ok(Logic::Is((Relation::of_sign(sign).ok_or_else(unknown)?, self.target()?)))
    }

    fn test(&mut self) -> Parsed<Test> {
        self.scanner.skip_space();
        let start = self.scanner;
        let field = self.scanner.take_while(is_name);
        if field.is_empty() || !self.scanner.eat(":") {
            self.scanner = start;
            let label = self.text(is_name, "a label, a word, /a regular expression/ or __")?;
            let is_list = !self.scanner.rest().starts_with("[<") && self.scanner.eat("[");
            return Ok(Test::Label(label, if is_list { self.features()? } else { Vec::new() }));
        }
        let value = self.scanner;
        let is_value = |c: char| !c.is_whitespace() && !"()[]&|<>$!".contains(c);
        Ok(match field {
            "word" => match self.text(is_value, "a word")? {
                Text::Exactly(form) => Test::Word(Text::Exactly(form.to_lowercase())),
                other => Test::Word(other),
            },
            "lemma" => Test::Lemma(self.text(is_value, "a lemma")?),
            "tag" => Test::Tag(self.text(is_value, "a tag")?),
            "dep" => Test::Dependency(self.text(is_name, "a dependency's label")?),
            "rule" if self.scanner.eat("||") => Test::Rule(Text::Exactly("||".into())),
            "rule" => {
                Test::Rule(self.text(|c| c.is_alphanumeric() || "<>_".contains(c), "a rule")?)
            }
            "cat" if self.scanner.peek() == Some('/') => Test::CategoryText(self.regex()?),
            "cat" => Test::Category(self.category()?),
            "problem" => Test::Problem(match self.scanner.take_while(is_name) {
                "_" | "__" => None,
                name => Some(
                    name.parse()
                        .map_err(|cause: String| (value.error(cause), "problem:high-order"))?,
                ),
            }),
            "note" => Test::Note(match self.scanner.take_while(is_name) {
                "_" | "__" => None,
                name => Some(Mark::ALL.into_iter().find(|mark| mark.name() == name).ok_or_else(
                    || (value.error("the marks are fine, wrong and revisit"), "note:wrong"),
                )?),
            }),
            _ => {
                let known = "the fields are word, lemma, tag, cat, rule, dep, problem and note";
                return Err((start.error(known), examples().fields));
            }
        })
    }

    fn text(&mut self, is_part: fn(char) -> bool, what: &str) -> Parsed<Text> {
        let exactly = |text: &str| Text::Exactly(Symbol::new(text));
        match self.scanner.peek() {
            Some('/') => self.regex().map(Text::Regex),
            Some('\'') => self
                .scanner
                .quoted()
                .map(|quoted| exactly(&quoted))
                .map_err(|fault| (fault, "word:','")),
            Some('"') => self.delimited('"').map(|quoted| exactly(&quoted)),
            _ => match self.scanner.take_while(is_part) {
                "" => Err((self.scanner.expected(what), examples().relation)),
                "_" | "__" => Ok(Text::Any),
                text => Ok(exactly(text)),
            },
        }
    }

    /// The text up to the next `mark` that no backslash precedes.
    fn delimited(&mut self, mark: char) -> Parsed<String> {
        let opening = self.scanner;
        self.scanner.bump();
        let mut is_escaped = false;
        let inside = self.scanner.take_while(|c| {
            let goes_on = is_escaped || c != mark;
            is_escaped = !is_escaped && c == '\\';
            goes_on
        });
        self.scanner.bump().ok_or_else(|| {
            (opening.error(format!("this `{mark}` is never closed")), examples().regex)
        })?;
        Ok(inside.replace(&format!("\\{mark}"), &mark.to_string()))
    }

    fn regex(&mut self) -> Parsed<Regex> {
        let start = self.scanner;
        let source = self.delimited('/')?;
        RegexBuilder::new(&source).case_insensitive(self.scanner.eat("i")).build().map_err(
            |error| {
                let error = error.to_string();
                let cause = error.lines().last().unwrap_or_default().trim_start_matches("error: ");
                (
                    start.error(format!("this regular expression is faulty: {cause}")),
                    examples().regex,
                )
            },
        )
    }

    fn features(&mut self) -> Parsed<Vec<FeatureTest>> {
        let feature = |scanner: &mut Scanner<'_>| {
            let mut ahead = *scanner;
            let name = ahead.take_while(is_name);
            ahead.skip_space();
            let is_negated = ahead.eat("!");
            let name = if ahead.eat("=") { Some(Symbol::new(name)) } else { None };
            if name.is_some() {
                *scanner = ahead;
            }
            scanner.skip_space();
            let mut parser = Parser { scanner: *scanner, depth: 0 };
            let value = if scanner.peek() == Some('/') {
                Text::Regex(parser.regex().map_err(|(error, _)| error)?)
            } else {
                let normal_value = Scheme::default().spelling().normal_value;
                Text::Exactly(normal_value(&parser.scanner.value()?).as_ref().into())
            };
            *scanner = parser.scanner;
            Ok(FeatureTest { is_negated: is_negated && name.is_some(), name, value })
        };
        self.scanner.list("]", feature).map_err(|error| (error, examples().named_features))
    }

    /// A category runs up to a space, a `&`, or a bracket that it did not open.
    fn category(&mut self) -> Parsed<Category> {
        let start = self.scanner;
        let (mut depth, mut is_quoted, mut is_escaped) = (0_usize, false, false);
        let text = self.scanner.take_while(|c| {
            match c {
                _ if std::mem::take(&mut is_escaped) => {}
                '\\' if is_quoted => is_escaped = true,
                '\'' => is_quoted ^= true,
                _ if is_quoted => {}
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' if depth > 0 => depth -= 1,
                ')' | ']' | ' ' | '&' if depth == 0 => return false,
                _ => {}
            }
            true
        });
        text.parse().map_err(|error: SyntaxError| {
            (
                SyntaxError { column: start.error("").column + error.column - 1, ..error },
                examples().category,
            )
        })
    }
}

fn is_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '-')
}
