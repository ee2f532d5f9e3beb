//! Reads a query. What Tregex reads one way is read so here, or refused.

mod description;
mod names;

use std::{mem, str::FromStr};

use self::names::Names;
use super::{
    Query, QueryError, examples,
    graph::Layer,
    logic::Logic,
    node::{Test, Text},
    pattern::{Description, Link, Name, Pattern},
    relation::TreeRelation,
};
use crate::{
    SyntaxError, limits,
    text::{scanner::Scanner, tidy},
};

const NAMES_EXAMPLE: &str = "A <, B=b !<- =b";

/// A fault comes with an example of what was meant.
type Parsed<T> = Result<T, (SyntaxError, &'static str)>;

impl FromStr for Query {
    type Err = QueryError;

    fn from_str(text: &str) -> Result<Self, QueryError> {
        Self::read(text, Economy::Time)
    }
}

/// What regular expressions should save. A search has a few, and a file of rules may have thousands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Economy {
    Time,
    Memory,
}

impl Query {
    pub(super) fn read(text: &str, economy: Economy) -> Result<Self, QueryError> {
        let text = tidy(text).into_owned();
        let mut parser = QueryReader {
            scanner: Scanner::new(&text),
            economy,
            depth: 0,
            names: Names::default(),
            has_loose_bar: false,
            warning: None,
        };
        let condition = parser.query().map_err(|(error, example)| {
            let SyntaxError { column, message, .. } = error;
            QueryError { query: text.clone(), at: column - 1, message, example }
        })?;
        let warning = parser.warning;
        let Names { spellings: names, referenced, .. } = parser.names;
        let tests = condition.leaves().into_iter().flat_map(|(_, pattern)| pattern.tests());
        let layers: Vec<_> = tests.map(Test::layer).collect();
        let [reads_derivation, reads_dependencies] =
            [Layer::Derivation, Layer::Dependencies].map(|layer| layers.contains(&layer));
        Ok(Self {
            text,
            names,
            warning,
            condition,
            referenced,
            reads_derivation,
            reads_dependencies,
        })
    }
}

struct QueryReader<'a> {
    scanner: Scanner<'a>,
    economy: Economy,
    depth: usize,
    names: Names,
    /// Whether a `|` between two tests has a space before it and no brackets round it.
    has_loose_bar: bool,
    warning: Option<&'static str>,
}

/// Signs and lists.
impl QueryReader<'_> {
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
        Ok(Logic::joined(parts, join))
    }

    /// Parts of which one has to hold. None sees the names of another, so each may give the same.
    fn alternatives<T>(
        &mut self,
        part: fn(&mut Self) -> Parsed<Logic<T>>,
        separator: fn(&mut Self) -> bool,
    ) -> Parsed<Logic<T>> {
        let start = self.names.given.len();
        let mut parts = vec![part(self)?];
        let mut given = Vec::new();
        while separator(self) {
            given.extend(self.names.given.drain(start..));
            parts.push(part(self)?);
        }
        self.names.given.extend(given);
        Ok(Logic::joined(parts, Logic::Any))
    }

    fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.depth += 1;
        let within_limit = self.scanner.check_limit(limits::NESTING, self.depth, "the query");
        within_limit.map_err(|error| (error, examples::RELATION))?;
        let parsed = inside(self);
        self.depth -= 1;
        parsed
    }

    /// What stands after an opening bracket, and the `closing` one.
    fn enclosed<T>(
        &mut self,
        inside: impl FnOnce(&mut Self) -> Parsed<T>,
        closing: &str,
    ) -> Parsed<T> {
        let parsed = self.nested(inside)?;
        self.scanner.skip_space();
        self.scanner.expect(closing).map_err(|error| (error, examples::GROUP))?;
        Ok(parsed)
    }

    fn negated<T>(&mut self, inside: fn(&mut Self) -> Parsed<Logic<T>>) -> Parsed<Logic<T>> {
        let was_under_negation = mem::replace(&mut self.names.is_under_negation, true);
        let inner = self.nested(inside)?;
        self.names.is_under_negation = was_under_negation;
        Ok(Logic::Not(inner.into()))
    }

    fn sign(&mut self, sign: &str) -> bool {
        self.scanner.skip_space();
        self.scanner.eat(sign)
    }

    fn keyword(&mut self, word: &str) -> bool {
        self.scanner.skip_space();
        first_word(self.scanner.rest()) == word && self.scanner.eat(word)
    }

    fn follows_space(&self) -> bool {
        self.scanner.passed().ends_with(' ')
    }
}

/// Patterns.
impl QueryReader<'_> {
    fn query(&mut self) -> Parsed<Logic<(Layer, Pattern)>> {
        let condition = self.conditions()?;
        if self.scanner.peek().is_some() {
            let error = self.scanner.expected("a relation, `and`, `or` or the end");
            return Err((error, examples::RELATION));
        }
        Ok(condition)
    }

    fn conditions(&mut self) -> Parsed<Logic<(Layer, Pattern)>> {
        let and = |parser: &mut Self| parser.several(Self::condition, Self::and, Logic::All);
        self.alternatives(and, |parser| parser.keyword("or") || parser.sign("|"))
    }

    fn and(&mut self) -> bool {
        let is_there = self.keyword("and");
        if is_there {
            self.names.close(0, "is in another pattern; join the two with `:` in place of `and`");
        }
        is_there
    }

    fn condition(&mut self) -> Parsed<Logic<(Layer, Pattern)>> {
        if self.keyword("not") {
            return self.negated(Self::condition);
        }
        let start = if self.sign("(") {
            let inner = self.enclosed(Self::conditions, ")")?;
            // A single pattern in brackets can go on with more relations.
            let Logic::Is((_, pattern)) = inner else { return Ok(inner) };
            pattern
        } else {
            self.target()?
        };
        let pattern = self.with_links(start)?;
        if self.depth == 0 && mem::take(&mut self.has_loose_bar) && tregex_would_split(&pattern) {
            self.warning = Some(
                "a spaced `|` is a choice of labels here, and of whole patterns in Tregex; write `or` for that",
            );
        }
        let layer = pattern.tests().into_iter().map(Test::layer).max().unwrap_or(Layer::Source);
        Ok(Logic::Is((layer, pattern)))
    }

    /// A node, or a pattern in brackets.
    fn target(&mut self) -> Parsed<Pattern> {
        if self.sign("(") {
            let pattern =
                |parser: &mut Self| parser.target().and_then(|node| parser.with_links(node));
            return self.enclosed(pattern, ")");
        }
        if self.sign("=") {
            return Ok(Pattern::of(Description::SameNode(self.name(Names::refer_to)?)));
        }
        let mut pattern = Pattern::of(if self.sign("~") {
            Description::SameLabel(self.name(Names::refer_to)?)
        } else {
            Description::Tests(self.tests()?)
        });
        if !starts_relation(self.scanner.rest()) && self.sign("=") {
            pattern.name = Some(self.name(Names::give)?);
        }
        Ok(pattern)
    }

    fn name(&mut self, resolve: fn(&mut Names, &str) -> Result<Name, String>) -> Parsed<Name> {
        self.scanner.skip_space();
        let start = self.scanner;
        let spelling =
            self.scanner.take_some(is_name, "a name").map_err(|error| (error, NAMES_EXAMPLE))?;
        if self.scanner.peek() == Some('|') && !self.offers_another_link() {
            return Err((self.scanner.error("a name goes after all the choices"), "A|B=a"));
        }
        resolve(&mut self.names, spelling).map_err(|cause| (start.error(cause), NAMES_EXAMPLE))
    }
}

/// Relations.
impl QueryReader<'_> {
    fn with_links(&mut self, mut pattern: Pattern) -> Parsed<Pattern> {
        if self.has_another_link() {
            pattern.links.push(self.links()?);
        }
        Ok(pattern)
    }

    fn has_another_link(&mut self) -> bool {
        self.sign("&") || self.scanner.peek() == Some('[') || starts_relation(self.scanner.rest())
    }

    fn offers_another_link(&self) -> bool {
        let rest = self.scanner.rest().trim_start();
        rest.starts_with('|') && starts_relation(rest.trim_start_matches('|'))
    }

    fn links(&mut self) -> Parsed<Logic<Link>> {
        self.alternatives(
            |parser| parser.several(Self::modified_link, Self::has_another_link, Logic::All),
            // `||` is how pytregex spells it.
            |parser| parser.offers_another_link() && (parser.sign("||") || parser.sign("|")),
        )
    }

    fn modified_link(&mut self) -> Parsed<Logic<Link>> {
        if self.sign("!") {
            return self.negated(Self::modified_link);
        }
        let start = self.scanner;
        if !self.sign("?") {
            return self.link();
        }
        if self.names.is_under_negation {
            let message = "an optional relation always holds, so it cannot be negated";
            return Err((start.error(message), "A ?< B=b"));
        }
        let first_name = self.names.given.len();
        let inner = self.link()?;
        self.names
            .close(first_name, "is optional, so only what the same `?` covers can refer to it");
        Ok(Logic::Optional(inner.into()))
    }

    fn link(&mut self) -> Parsed<Logic<Link>> {
        for (opening, closing) in [("[", "]"), ("(", ")")] {
            if self.sign(opening) {
                return self.enclosed(Self::links, closing);
            }
        }
        if self.sign("<...") {
            return self.all_children();
        }
        let relation = self.relation()?;
        let path = if relation.has_path() { Some(self.path()?) } else { None };
        Ok(Logic::Is(Link { relation, path, other: self.target()? }))
    }

    fn relation(&mut self) -> Parsed<TreeRelation> {
        let start = self.scanner;
        let (sign, relation) = TreeRelation::at_start_of(start.rest()).ok_or_else(|| {
            (start.expected("a relation: < << > >> <# ># . .. , ,, $ $. $.."), examples::RELATION)
        })?;
        self.scanner.eat(sign);
        let Some((has_minus, digits)) = self.ordinal() else { return Ok(relation) };
        let is_from_end = match (sign, has_minus) {
            ("<" | ">", _) => has_minus,
            ("<-" | ">-", false) => true,
            _ => return Err((start.error("only <, >, <- and >- take a number"), "A <2 B")),
        };
        let Ok(nth @ 1..) = digits.parse() else {
            return Err((start.error("children are counted from 1"), "A <1 B"));
        };
        let has_child = TreeRelation::has_nth_child(nth, is_from_end);
        Ok(if sign.starts_with('<') { has_child } else { has_child.converse() })
    }

    /// The number after a sign, as its minus and its digits. With no node after it, as in
    /// `A < 1990`, a number is a word.
    fn ordinal(&mut self) -> Option<(bool, String)> {
        let is_apart = self.scanner.peek() == Some(' ');
        let mut ahead = self.scanner;
        ahead.skip_space();
        let has_minus = ahead.eat("-");
        let digits = ahead.take_while(|c| c.is_ascii_digit());
        // `A < 3D` and `A < 3=a` speak of words, and `A <3D` and `A <3=a` of the third child.
        let goes_on = |c| is_name(c) || c == '=';
        let is_part_of_word =
            ahead.rest().starts_with('-') || (is_apart && ahead.rest().starts_with(goes_on));
        if digits.is_empty() || is_part_of_word || !starts_node(ahead.rest()) {
            return None;
        }
        self.scanner = ahead;
        Some((has_minus, digits.into()))
    }

    /// The `(C)` of `<+(C)`.
    fn path(&mut self) -> Parsed<Logic<Test>> {
        for (opening, closing) in [("(", ")"), ("[", "]")] {
            if self.sign(opening) {
                return self.enclosed(Self::tests, closing);
            }
        }
        if self.scanner.rest().trim_start_matches(['!', ' ']).starts_with('/') {
            return self.tests();
        }
        Err((self.scanner.expected("`(` and the nodes to pass through"), "A <+(C) B"))
    }

    /// The `{ B ; C }` of `<...`, which stands for `<1 B <2 C !<3 __`.
    fn all_children(&mut self) -> Parsed<Logic<Link>> {
        let example = "A <... { B ; C }";
        if !self.sign("{") {
            return Err((self.scanner.expected("`{`"), example));
        }
        let nth_child = |nth, other| {
            Logic::Is(Link { relation: TreeRelation::has_nth_child(nth, false), path: None, other })
        };
        let mut links = Vec::new();
        while !self.sign("}") {
            if !links.is_empty() && !self.sign(";") {
                return Err((self.scanner.expected("`;` or `}`"), example));
            }
            links.push(nth_child(links.len() + 1, self.nested(Self::target)?));
        }
        let any = Description::Tests(Logic::Is(Test::Label(Text::Any, Vec::new())));
        links.push(Logic::Not(nth_child(links.len() + 1, Pattern::of(any)).into()));
        Ok(Logic::All(links))
    }
}

/// Whether a pattern with a loose `|` is one that Tregex reads too, and finds other nodes for.
/// To Tregex `A < B | C` is `(A < B) | C`, while tgrep and pytregex read `A < B|C`.
fn tregex_would_split(pattern: &Pattern) -> bool {
    let tests = pattern.tests();
    tests.iter().all(|test| matches!(test, Test::Label(_, features) if features.is_empty()))
        && (!pattern.links.is_empty()
            || pattern.name.is_some()
            || matches!(pattern.node, Description::Tests(Logic::Not(_)))
            || tests.iter().any(|test| matches!(test, Test::Label(Text::Basic(_), _))))
}

/// Whether a relation comes first, after any brackets, `!` and `?`.
fn starts_relation(text: &str) -> bool {
    TreeRelation::at_start_of(text.trim_start_matches(['[', '(', '!', '?', ' '])).is_some()
}

fn starts_node(text: &str) -> bool {
    let text = text.trim_start();
    !starts_relation(text)
        && !["and", "or"].contains(&first_word(text))
        && text.starts_with(|c| is_name(c) || "(!@/=~'\"".contains(c))
}

fn first_word(text: &str) -> &str {
    Scanner::new(text).take_while(is_name)
}

fn is_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '-')
}
