//! Reads what a query says of one node.

use std::{mem, sync::LazyLock};

use regex_automata::{meta::Regex, util::syntax};

use super::{Economy, Parsed, QueryReader, first_word, is_name, starts_relation};
use crate::{
    Symbol, SyntaxError,
    grammar::Category,
    notes::Mark,
    query::{
        examples,
        logic::Logic,
        node::{FeatureTest, Test, Text},
    },
    text::scanner::{Scanned, Scanner},
    treebank::skladnica::normal_value,
};

const FIELDS: [&str; 8] = ["word", "lemma", "tag", "cat", "rule", "dep", "problem", "note"];

impl<'a> QueryReader<'a> {
    /// Tests joined by `&` and `|`. A `!` or an `@` before them covers them all.
    pub(super) fn tests(&mut self) -> Parsed<Logic<Test>> {
        let is_negated = self.sign("!");
        let is_basic = self.sign("@");
        if self.scanner.rest().trim_start().starts_with(['=', '~']) && (is_negated || is_basic) {
            let message = "a reference takes no `!` or `@`; negate a relation to it";
            return Err((self.scanner.error(message), "A < B=b < (C !== =b)"));
        }
        let both = |parser: &mut Self| {
            let test = |parser: &mut Self| parser.test().map(Logic::Is);
            parser.several(test, |parser| parser.joins_tests("&"), Logic::All)
        };
        let mut tests = self.several(both, Self::offers_another_test, Logic::Any)?;
        if is_basic {
            tests = tests.map(&|test| test.clone().on_basic_label());
        }
        Ok(if is_negated { Logic::Not(tests.into()) } else { tests })
    }

    /// `&` and `|` join tests of one node, unless a relation follows them.
    fn joins_tests(&mut self, sign: &str) -> bool {
        let after = self.scanner.rest().trim_start().strip_prefix(sign);
        after.is_some_and(|after| !starts_relation(after.trim_start_matches('|')))
            && self.sign(sign)
    }

    fn offers_another_test(&mut self) -> bool {
        self.scanner.skip_space();
        let bar = self.scanner;
        if !self.follows_space() {
            return self.joins_tests("|");
        }
        let starts_pattern = |after: &str| after.trim_start().starts_with(['(', '!', '@']);
        let joins =
            !bar.rest().strip_prefix('|').is_some_and(starts_pattern) && self.joins_tests("|");
        if joins && self.depth == 0 {
            self.has_loose_bar = true;
        }
        joins
    }

    fn test(&mut self) -> Parsed<Test> {
        self.scanner.skip_space();
        let start = self.scanner;
        let word = self.scanner.take_while(is_name);
        if !word.is_empty() && self.scanner.eat(":") {
            let test = self.field(word, start)?;
            if self.scanner.peek() == Some(':') {
                let message = "put a value with `:` in quotes, or a space before the relation `:`";
                return Err((self.scanner.error(message), "dep:'a:b' : C"));
            }
            return Ok(test);
        }
        if word == "_ROOT_" {
            return Ok(Test::Root);
        }
        self.scanner = start;
        let label = self.text(first_word, "a label, a word, /a regular expression/ or __")?;
        if self.scanner.peek() == Some('#') {
            let message = "variable groups are not supported; `~a` asks for the label of node a";
            return Err((self.scanner.error(message), "A=a $ ~a"));
        }
        if opens_relations(self.scanner.rest()) || !self.scanner.eat("[") {
            return Ok(Test::Label(label, Vec::new()));
        }
        let features = self.scanner.list("]", |scanner| feature(scanner, self.economy));
        Ok(Test::Label(label, features.map_err(|error| (error, examples::NAMED_FEATURES))?))
    }

    /// What follows `field:`.
    fn field(&mut self, field: &str, start: Scanner<'_>) -> Parsed<Test> {
        let value = self.scanner;
        Ok(match field {
            "word" => match self.text(bare_value, "a word")? {
                Text::Exactly(form) => Test::Word(Text::Exactly(form.to_lowercase())),
                other => Test::Word(other),
            },
            "lemma" => Test::Lemma(self.text(bare_value, "a lemma")?),
            "tag" => Test::Tag(self.text(tag, "a tag")?),
            "dep" => Test::Dependency(self.text(first_word, "a dependency's label")?),
            "rule" => Test::Rule(self.text(rule, "a rule")?),
            "cat" if self.scanner.peek() == Some('/') => {
                Test::CategoryText(regex(&mut self.scanner, self.economy)?)
            }
            "cat" => self.category()?,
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
                let known = FIELDS.join(", ");
                let message = format!(
                    "the fields are {known}; a label with `:` goes in quotes, and the relation `:` needs a space before it"
                );
                return Err((start.error(message), examples::FIELDS));
            }
        })
    }

    /// A regular expression, a quoted text, or as much as `unquoted` picks from what is left.
    fn text(&mut self, unquoted: fn(&str) -> &str, what: &str) -> Parsed<Text> {
        let start = self.scanner;
        let text = match self.scanner.peek() {
            Some('/') => return regex(&mut self.scanner, self.economy).map(Text::Regex),
            Some('\'') => self.scanner.quoted().map_err(|fault| (fault, "word:','"))?,
            Some('"') => delimited(&mut self.scanner, '"')?,
            _ => match self.take(unquoted) {
                "_" | "__" => return Ok(Text::Any),
                text => text.into(),
            },
        };
        if text.is_empty() {
            return Err((start.expected(what), examples::RELATION));
        }
        Ok(Text::Exactly(Symbol::new(&text)))
    }

    fn take(&mut self, prefix: fn(&str) -> &str) -> &'a str {
        let taken = prefix(self.scanner.rest());
        self.scanner.eat(taken);
        taken
    }

    fn category(&mut self) -> Parsed<Test> {
        let start = self.scanner;
        let text = self.take(category);
        match (text.parse::<Category>(), text.parse().ok()) {
            (Err(error), None) => Err((
                SyntaxError { column: start.error("").column + error.column - 1, ..error },
                examples::CATEGORY,
            )),
            (in_ccg, in_gcg) => Ok(Test::Category(in_ccg.ok(), in_gcg)),
        }
    }
}

/// Whether a `[` groups relations, as in `A[> B]`, and does not list features.
fn opens_relations(text: &str) -> bool {
    text.starts_with('[') && starts_relation(text)
}

/// The start of `text`, up to the first character at which `ends` holds of the offset.
fn up_to(text: &str, mut ends: impl FnMut(usize, char) -> bool) -> &str {
    &text[..text.char_indices().find(|&(at, c)| ends(at, c)).map_or(text.len(), |(at, _)| at)]
}

/// A word, a lemma or a tag. It may be a mark, or hold one as `e.g.` and `3,5` do.
fn bare_value(text: &str) -> &str {
    up_to(text, |at, c| {
        let rest = &text[at..];
        let follows_word = text[..at].ends_with(is_name);
        match c {
            '=' | ';' | '}' => at > 0,
            '?' => follows_word && starts_relation(rest),
            '.' | ',' => {
                let after = rest.trim_start_matches(c);
                let is_doubled = rest.len() - after.len() == 2;
                let starts_test = after.starts_with(['/', '@', '+'])
                    || after.starts_with("__")
                    || after.split_once(':').is_some_and(|(field, _)| FIELDS.contains(&field));
                follows_word && (starts_test || (is_doubled && after.starts_with(is_name)))
            }
            _ => c.is_whitespace() || "()[]&|<>$!".contains(c),
        }
    })
}

/// A tag. A universal one has fields such as `Number=Plur`, whose `=` gives the node no name.
fn tag(text: &str) -> &str {
    static FEATURE: LazyLock<regex::Regex> =
        LazyLock::new(|| crate::text::regex(r"^[A-Z][a-z][A-Za-z0-9]*(\[[a-z0-9]+\])?=[A-Z0-9]"));
    let mut end = 0;
    loop {
        end += FEATURE.find(&text[end..]).map_or(0, |feature| feature.len() - 1);
        let rest = bare_value(&text[end..]);
        match rest.find(':') {
            Some(colon) => end += colon + 1,
            None => return &text[..end + rest.len()],
        }
    }
}

/// A rule has its direction first, so a later `<` or `>` is a relation.
fn rule(text: &str) -> &str {
    if text.starts_with("||") {
        return "||";
    }
    up_to(text, |at, c| !(c.is_alphanumeric() || c == '_' || (at == 0 && "<>".contains(c))))
}

/// A category runs up to a space, a `&`, a name, a relation, or a bracket that it did not open.
fn category(text: &str) -> &str {
    let (mut depth, mut is_quoted, mut is_escaped) = (0_usize, false, false);
    up_to(text, |at, c| {
        let follows_slash = text[..at].ends_with(['/', '\\', '|']);
        match c {
            _ if mem::take(&mut is_escaped) => {}
            '\\' if is_quoted => is_escaped = true,
            '\'' => is_quoted ^= true,
            _ if is_quoted => {}
            _ if depth == 0 && at > 0 && !follows_slash && starts_relation(&text[at..]) => {
                return true;
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' if depth > 0 => depth -= 1,
            ')' | ']' | '}' | ' ' | '&' | '=' | ';' if depth == 0 => return true,
            _ => {}
        }
        false
    })
}

/// The text up to the next `mark` that no backslash precedes.
fn delimited(scanner: &mut Scanner<'_>, mark: char) -> Parsed<String> {
    let opening = *scanner;
    scanner.bump();
    let mut is_escaped = false;
    let inside = scanner.take_while(|c| {
        let goes_on = is_escaped || c != mark;
        is_escaped = !is_escaped && c == '\\';
        goes_on
    });
    scanner.bump().ok_or_else(|| {
        (opening.error(format!("this `{mark}` is never closed")), examples::REGEX)
    })?;
    Ok(inside.replace(&format!("\\{mark}"), &mark.to_string()))
}

fn regex(scanner: &mut Scanner<'_>, economy: Economy) -> Parsed<Regex> {
    let start = *scanner;
    let source = delimited(scanner, '/')?;
    // These automata make matching some times faster, and a class such as `\w` six times larger.
    let has_automata = economy == Economy::Time;
    let engines = Regex::config().dfa(has_automata).hybrid(has_automata).onepass(has_automata);
    let syntax = syntax::Config::new().case_insensitive(scanner.eat("i"));
    Regex::builder().configure(engines).syntax(syntax).build(&source).map_err(|error| {
        let error =
            error.syntax_error().map_or_else(|| "it is too large".to_owned(), ToString::to_string);
        let cause = error.lines().last().unwrap_or_default().trim_start_matches("error: ");
        (start.error(format!("this regular expression is faulty: {cause}")), examples::REGEX)
    })
}

fn feature(scanner: &mut Scanner<'_>, economy: Economy) -> Scanned<FeatureTest> {
    let mut ahead = *scanner;
    let mut name = ahead.take_while(is_name);
    // A layered feature of Universal Dependencies, such as `Number[psor]`.
    if ahead.eat("[") && !ahead.take_while(is_name).is_empty() && ahead.eat("]") {
        name = ahead.since(*scanner);
    }
    ahead.skip_space();
    let is_negated = ahead.eat("!");
    if name.is_empty() || !ahead.eat("=") {
        let value = feature_value(scanner, economy)?;
        return Ok(FeatureTest { name: None, value, is_negated: false });
    }
    *scanner = ahead;
    let value = feature_value(scanner, economy)?;
    Ok(FeatureTest { name: Some(Symbol::new(name)), value, is_negated })
}

fn feature_value(scanner: &mut Scanner<'_>, economy: Economy) -> Scanned<Text> {
    scanner.skip_space();
    let start = *scanner;
    if start.peek() == Some('/') {
        return regex(scanner, economy).map(Text::Regex).map_err(|(error, _)| error);
    }
    let value = scanner.value()?;
    let looks_like_query = value.contains(['<', '>', '$', '|', '&', '!', '=', '~', '@'])
        || value.split(' ').any(|word| word.starts_with(['.', ',', ':']));
    if looks_like_query && start.peek() != Some('\'') {
        return Err(start.error(
            "a feature is `value`, `name=value` or `name!=value`. Relations go in brackets of \
             their own, a choice in /a|b/, and a value with such signs in quotes",
        ));
    }
    Ok(Text::Exactly(normal_value(&value).as_ref().into()))
}
