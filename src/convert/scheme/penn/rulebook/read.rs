//! Reads a file of rules.

use std::str::FromStr;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{
    CategoryChoice, ChildrenPattern, GoalPattern, Rewrite, Rulebook, Sequence,
    sequence::{LONGEST, SequenceItem},
};
use crate::{
    Symbol, SyntaxError,
    gcg::{Category, Family},
    limits,
    query::{NodePattern, QueryError},
    text::scanner::{Scanned, Scanner},
};

const FORMAT: &str = "plccg-rules";
const VERSION: &str = "1";

impl FromStr for Rulebook {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Scanned<Self> {
        let rulebook = Self { rewrites: Vec::new(), tables: FxHashMap::default() };
        let mut reader = RulebookReader {
            scanner: Scanner::new(text),
            macros: FxHashMap::default(),
            last_table: None,
            regex_bytes: 0,
            rulebook,
        };
        reader.header()?;
        let (mut line, mut counted) = (1, Scanner::new(text));
        for statements in 1.. {
            reader.skip();
            if reader.scanner.peek().is_none() {
                break;
            }
            reader.scanner.check_limit(limits::RULES, statements, "the file")?;
            line += reader.scanner.since(counted).matches('\n').count();
            counted = reader.scanner;
            reader.statement(line)?;
        }
        Ok(reader.rulebook)
    }
}

struct RulebookReader<'a> {
    scanner: Scanner<'a>,
    /// What each `%name` stands for.
    macros: FxHashMap<&'a str, String>,
    last_table: Option<Symbol>,
    /// What the regular expressions so far take.
    regex_bytes: usize,
    rulebook: Rulebook,
}

fn is_name(c: char) -> bool {
    c.is_alphanumeric() || c == '-'
}

/// Statements.
impl<'a> RulebookReader<'a> {
    fn header(&mut self) -> Scanned<()> {
        self.skip();
        let start = self.scanner;
        let version = self.scanner.take_while(|c| c != '\n').strip_prefix(FORMAT);
        let message = match version.map(str::trim) {
            Some(VERSION) => return Ok(()),
            Some(_) => "these rules are of a later version, and need a newer plccg".to_owned(),
            None => format!("a file of rules starts with the line `{FORMAT} {VERSION}`"),
        };
        Err(start.error(message))
    }

    fn statement(&mut self, line: usize) -> Scanned<()> {
        let start = self.scanner;
        let name = self.name("`let`, a table's name or a rule's")?;
        if name == "let" {
            self.definition()
        } else if self.sign(":") {
            self.rewrite(Symbol::new(name), line)
        } else if self.scanner.peek() == Some('{') {
            self.row(Symbol::new(name), start)
        } else {
            Err(self.scanner.expected("`:` after a rule's name, or `{` after a table's"))
        }
    }

    /// `let verb = VB|VBD`
    fn definition(&mut self) -> Scanned<()> {
        let name = self.name("a name")?;
        self.expect("=")?;
        let start = self.scanner;
        let text = self.scanner.take_while(|c| c != '\n').trim();
        self.macros.insert(name, self.expanded(text, start)?);
        Ok(())
    }

    /// `complement {@NP} = N`
    fn row(&mut self, table: Symbol, start: Scanner<'a>) -> Scanned<()> {
        if self.last_table.replace(table) != Some(table)
            && self.rulebook.tables.contains_key(&table)
        {
            return Err(start.error(format!("the rows of `{table}` have to stand together")));
        }
        let pattern = self.pattern()?;
        self.expect("=")?;
        let at_choice = self.scanner;
        let choice = self.choice()?;
        if matches!(choice, CategoryChoice::Table(other) if other == table) {
            return Err(at_choice.error("a table cannot ask itself"));
        }
        self.rulebook.tables.entry(table).or_default().push((pattern, choice));
        Ok(())
    }

    /// `subject: V|I in {@S}: {__[SBJ]} + ... => Aa N`
    fn rewrite(&mut self, name: Symbol, line: usize) -> Scanned<()> {
        let goals = self.goals()?;
        let phrase = if self.sign("in") { Some(self.pattern()?) } else { None };
        self.expect(":")?;
        let shape = self.shape()?;
        self.expect("=>")?;
        let family = self.family(&shape)?;
        let choices =
            (0..family.map_or(0, open_categories)).map(|_| self.choice()).try_collect()?;
        self.rulebook.rewrites.push(Rewrite { name, line, goals, phrase, shape, family, choices });
        Ok(())
    }
}

/// How many categories a rule of this family has to name, since its goal does not give them.
fn open_categories(family: Family) -> usize {
    match family {
        Family::FirstConjunct
        | Family::MiddleConjunct
        | Family::LastConjunct
        | Family::GapAfter
        | Family::Inversion
        | Family::MarkBefore
        | Family::MarkAfter => 0,
        Family::ModifiedFiller => 2,
        _ => 1,
    }
}

/// The parts of a statement.
impl<'a> RulebookReader<'a> {
    fn goals(&mut self) -> Scanned<Vec<GoalPattern>> {
        self.skip();
        let start = self.scanner;
        let text = self.scanner.take_while(|c| !c.is_whitespace() && c != ':');
        let goal = |text: &str| match (text, text.strip_suffix('*')) {
            ("_", _) => Ok(GoalPattern::Any),
            (_, Some(start)) => start.parse().map(GoalPattern::StartingWith),
            (_, None) => text.parse().map(GoalPattern::Exactly),
        };
        let goals: Scanned<_> = self.expanded(text, start)?.split('|').map(goal).collect();
        goals.map_err(|error| start.error(format!("in this goal: {}", error.message)))
    }

    fn shape(&mut self) -> Scanned<ChildrenPattern> {
        let left = self.sequence()?;
        if !self.sign("+") {
            return Ok(ChildrenPattern::Whole(left));
        } else if !self.sign("^") {
            return Ok(ChildrenPattern::Cut(left, self.sequence()?));
        }
        match left.0[..] {
            [SequenceItem { pattern: None, .. }] => self.pattern().map(ChildrenPattern::RightEdge),
            _ => Err(self.scanner.error("only `... +` can stand before `^`")),
        }
    }

    fn sequence(&mut self) -> Scanned<Sequence> {
        let mut items = Vec::new();
        loop {
            if self.sign("...") {
                items.push(SequenceItem { pattern: None, is_optional: true, repeats: true });
            } else if self.scanner.peek() == Some('{') {
                let pattern = Some(self.pattern()?);
                let repeats = self.scanner.eat("*");
                let is_optional = repeats || self.scanner.eat("?");
                items.push(SequenceItem { pattern, is_optional, repeats });
            } else if items.is_empty() {
                return Err(self.scanner.expected("`...`, or a query in braces"));
            } else {
                return Ok(Sequence(items));
            }
            if items.len() > LONGEST {
                let message = format!("a rule has at most {LONGEST} patterns on a side");
                return Err(self.scanner.error(message));
            }
        }
    }

    /// A trace turns an attachment into a gap rule by itself. Gb is named only to open a gap out of turn.
    fn family(&mut self, shape: &ChildrenPattern) -> Scanned<Option<Family>> {
        self.skip();
        let start = self.scanner;
        let name = self.name("an inference rule, such as Aa")?;
        let unary = ["lex", "Ea", "Eb", "Gb", "Ti", "Tm", "Tn", "Ts"];
        let binary = [
            "Aa", "Ae", "Ma", "Me", "Ca", "Cb", "Cc", "Fa", "Fb", "Fc", "Ft", "Fr", "R", "Ha",
            "Pa", "Pe",
        ];
        let (allowed, what) = match shape {
            ChildrenPattern::Whole(_) => (&unary[..], "with no `+`"),
            ChildrenPattern::Cut(..) | ChildrenPattern::RightEdge(_) => (&binary[..], "with a `+`"),
        };
        if !allowed.contains(&name) {
            return Err(start.error(format!("a rule {what} ends in one of {}", allowed.join(", "))));
        }
        Ok(match name {
            "Pa" => Some(Family::MarkBefore),
            "Pe" => Some(Family::MarkAfter),
            _ => {
                Family::ALL.iter().find(|(_, known, _)| *known == name).map(|(family, ..)| *family)
            }
        })
    }

    fn choice(&mut self) -> Scanned<CategoryChoice> {
        self.scanner.take_while(|c| c == ' ' || c == '\t');
        let start = self.scanner;
        if !start.peek().is_some_and(char::is_lowercase) {
            return Category::scan(&mut self.scanner).map(CategoryChoice::Category);
        }
        let table = Symbol::new(self.scanner.take_while(is_name));
        if !self.rulebook.tables.contains_key(&table) {
            return Err(start.error(format!("no table above is called `{table}`")));
        }
        Ok(CategoryChoice::Table(table))
    }

    /// A query in braces.
    fn pattern(&mut self) -> Scanned<NodePattern> {
        self.expect("{")?;
        let start = self.scanner;
        let mut depth = 1;
        let text = self.scanner.take_while(|c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            depth > 0
        });
        if !self.scanner.eat("}") {
            return Err(start.error("the `{` before this is never closed"));
        }
        let refused = |error: QueryError| start.error(format!("in this query: {}", error.message));
        let pattern: NodePattern = self.expanded(text, start)?.parse().map_err(refused)?;
        self.regex_bytes += pattern.memory();
        let megabytes = self.regex_bytes >> 20;
        start.check_limit(limits::RULE_REGEX_MEGABYTES, megabytes, "with this query the file")?;
        Ok(pattern)
    }

    fn expanded(&self, text: &str, start: Scanner<'_>) -> Scanned<String> {
        let mut pieces = text.split('%');
        let mut expanded = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_at(piece.find(|c| !is_name(c)).unwrap_or(piece.len()));
            // A sign with no name after it is the word for per cent.
            let value = match self.macros.get(name) {
                _ if name.is_empty() => "%",
                Some(value) => value.as_str(),
                None => return Err(start.error(format!("no `let` above defines `{name}`"))),
            };
            expanded.extend([value, rest]);
            start.check_limit(limits::RULE_QUERY, expanded.len(), "this")?;
        }
        Ok(expanded)
    }

    fn name(&mut self, what: &str) -> Scanned<&'a str> {
        self.skip();
        self.scanner.take_some(is_name, what)
    }

    fn sign(&mut self, sign: &str) -> bool {
        self.skip();
        self.scanner.eat(sign)
    }

    fn expect(&mut self, sign: &str) -> Scanned<()> {
        self.skip();
        self.scanner.expect(sign)
    }

    /// Skips spaces and comments.
    fn skip(&mut self) {
        self.scanner.skip_space();
        while self.scanner.peek() == Some('#') {
            self.scanner.take_while(|c| c != '\n');
            self.scanner.skip_space();
        }
    }
}
