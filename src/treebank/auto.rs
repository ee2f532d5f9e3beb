//! `CCGbank`'s AUTO format: a header line, then a derivation on one line. It names no rules.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::{Sentence, Token};
use crate::{
    Symbol, SyntaxError,
    grammar::{Builder, Category, Slash, infer},
    limits,
    text::{
        scanner::{Scanned, Scanner},
        tidy,
    },
};

/// Stands for a space inside a field, since fields are parted by spaces.
pub(crate) const INNER_SPACE: &str = "\u{a0}";

/// Quotes and features, which stay; indices such as `_10:B`, which go; and punctuation as an atom.
static PIECE: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = concat!(
        r"(?<kept>'(?:\\.|[^'\\])+'|\[(?:[^\[\]]|\[[^\]]*\])*\])",
        r"|_\d+(?::[BU])?",
        r"|(?<before>^|[(/\\])(?<mark>[,.;:]+)(?<after>$|[)/\\])",
    );
    Regex::new(pattern).expect("the pattern is valid")
});

/// Every sentence of `text`, or its fault. `default_id` names one with no header by its line.
pub(super) fn sentences(
    text: &str,
    default_id: impl Fn(usize) -> String,
) -> Vec<Scanned<Sentence>> {
    let mut id = None;
    let mut found = Vec::new();
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mut lines = (1..).zip(text.lines()).peekable();
    while let Some((line, content)) = lines.next() {
        if let Some(header) = content.trim_start().strip_prefix("ID=") {
            id = header.split([' ', '\t', ',']).next().filter(|name| !name.is_empty());
        } else if !content.trim().is_empty() && !content.starts_with('#') {
            let id = id.take().map_or_else(|| default_id(line), str::to_owned);
            let continues = |(_, next): &(usize, &str)| {
                indent(next) > indent(content) || next.trim_start().starts_with(')')
            };
            let whole = [content]
                .into_iter()
                .chain(lines.peeking_take_while(continues).map(|(_, next)| next))
                .join("\n");
            found.push(
                sentence(&whole, &id)
                    .map_err(|fault| SyntaxError { line: line + fault.line - 1, ..fault }),
            );
        }
    }
    found
}

fn sentence(line: &str, id: &str) -> Scanned<Sentence> {
    let mut reader =
        Reader { scanner: Scanner::new(line), builder: Builder::default(), tokens: Vec::new() };
    reader.node(0)?;
    reader.scanner.skip_space();
    if reader.scanner.peek().is_some() {
        return Err(reader.scanner.expected("the end of the line"));
    }
    let derivation =
        reader.builder.finish().map_err(|error| reader.scanner.error(error.to_string()))?;
    Sentence::of_derivation(id, "", &reader.tokens, derivation)
        .map_err(|cause| reader.scanner.error(cause))
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    builder: Builder,
    tokens: Vec<Token>,
}

impl<'a> Reader<'a> {
    fn node(&mut self, depth: usize) -> Scanned<()> {
        self.scanner.skip_space();
        let start = self.scanner;
        limits::NESTING
            .check(depth)
            .map_err(|limit| start.error(format!("the derivation is {limit}")))?;
        if self.scanner.eat("(<L") {
            return self.leaf();
        } else if !self.scanner.eat("(<T") {
            return Err(self.scanner.expected("`(<T` or `(<L`"));
        }
        let category = self.category()?;
        // The extended form has a rule's name before that number.
        if self.field("the head's number")?.parse::<u8>().is_err() {
            self.field("the head's number")?;
        }
        self.scanner.skip_space();
        let operands = [1, 2].into_iter().find(|count| self.scanner.eat(&format!("{count}>")));
        let operands = operands
            .ok_or_else(|| self.scanner.expected("`1>` or `2>`, the number of children"))?;
        (0..operands).try_for_each(|_| self.node(depth + 1))?;
        self.scanner.skip_space();
        self.scanner.expect(")")?;
        let inferred = match operands {
            1 => self.builder.last().map(|[only]| (infer::unary(only, category), 0)),
            _ => self.builder.last().map(|[left, right]| infer::binary(left, right, category)),
        };
        let recorded = inferred.and_then(|(rule, slot)| self.builder.record(rule, slot, category));
        recorded.map(drop).map_err(|error| start.error(error.to_string()))
    }

    fn leaf(&mut self) -> Scanned<()> {
        limits::TOKENS
            .check(self.tokens.len() + 1)
            .map_err(|limit| self.scanner.error(format!("the sentence is {limit}")))?;
        let category = self.category()?;
        let mut fields = vec![self.field("a tag")?, self.field("a tag")?, self.field("a word")?];
        while fields.len() == 3 || !fields[fields.len() - 1].contains(">)") {
            fields.push(self.field("`>)`")?);
        }
        // The extended form has a lemma, an entity and a chunk too. The last field repeats the category.
        let ([form, _, tag, _, _, _] | [tag, _, form, ..]) = fields[..] else {
            unreachable!("there are four or more")
        };
        self.builder.word(category);
        let [form, tag] = [form, if matches!(tag, "POS" | "_" | "XX") { "" } else { tag }]
            .map(|field| Symbol::new(&tidy(field)));
        self.tokens.push(Token { form, lemma: Symbol::default(), tag, space_before: true });
        Ok(())
    }

    /// A run with no space in it. One that holds the end of a leaf stops there.
    fn field(&mut self, what: &str) -> Scanned<&'a str> {
        self.scanner.take_while(|c| c.is_ascii_whitespace());
        let run =
            self.scanner.rest().split(|c: char| c.is_ascii_whitespace()).next().unwrap_or_default();
        let field = run.rfind(">)").filter(|_| what == "`>)`").map_or(run, |at| &run[..at + 2]);
        if field.is_empty() {
            return Err(self.scanner.expected(what));
        }
        self.scanner.eat(field);
        Ok(field)
    }

    fn category(&mut self) -> Scanned<Category> {
        self.scanner.skip_space();
        let start = self.scanner;
        let text = self.field("a category")?.replace(INNER_SPACE, " ");
        let conjunct = text.strip_suffix("[conj]");
        let plain = PIECE.replace_all(conjunct.unwrap_or(&text), |piece: &regex::Captures<'_>| {
            let part = |name| piece.name(name).map_or("", |found| found.as_str());
            match part("mark") {
                "" => part("kept").to_owned(),
                mark => format!("{}'{mark}'{}", part("before"), part("after")),
            }
        });
        let category: Category = plain.parse().map_err(|fault: SyntaxError| {
            start.error(format!("in this category: {}", fault.message))
        })?;
        // X[conj] is a conjunction with its right conjunct, which lacks the left one.
        Ok(if conjunct.is_some() { category.slash(Slash::Backward, category) } else { category })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        grammar::Rule,
        testing::{data, sentences as read},
        treebank::{Annotation, Source},
    };

    fn rules(sentence: &Sentence) -> Vec<Rule> {
        let Annotation::Derivation(derivation) = sentence.tree.annotation() else { panic!() };
        derivation
            .ids()
            .map(|id| derivation[id].rule())
            .filter(|rule| *rule != Rule::Lexical)
            .collect()
    }

    #[test]
    fn rules_are_inferred_through_indices_brackets_and_conj() {
        let leaf = |category: &str, word: &str| format!("(<L {category} X X {word} {category}>)");
        let node = |category: &str, children: &[&str]| {
            format!("(<T {category} 0 {}> {} )", children.len(), children.join(" "))
        };
        let subject = node(r"S[X]/(S[X]\NP)", &[&node("NP", &[&leaf("N", "Cats")])]);
        let second =
            node(r"S[dcl]\NP[conj]", &[&leaf("conj", "and"), &leaf(r"((S[dcl]_3\NP_10:B))", ">)")]);
        let verbs = node(r"S[dcl]\NP", &[&leaf(r"S[dcl]\NP", "purr"), &second]);
        let clause = node("S[dcl]", &[&node("S[dcl]", &[&subject, &verbs]), &leaf(".", ".")]);
        let text =
            format!("ID=7, log probability=-1.5\n{}\n", node("PP", &[&clause, &leaf("N", "(")]));
        let sentence = sentences(&text, |_| String::new()).remove(0).unwrap();
        assert_eq!((&*sentence.id, &*sentence.text), ("7", "Cats purr and >) . ("));
        assert_eq!(rules(&sentence).iter().join(" "), "unary >T conj < > punct ?");
    }

    #[test]
    fn a_derivation_may_be_indented_over_lines_and_in_the_extended_form() {
        let text = "(<T S ba 1 2>\n  (<L NP Cats cat NNS O O NP>)\n  (<L S\\NP purr purr VBP O O S\\NP>)\n)\n";
        let read = sentences(text, |_| String::new()).into_iter().exactly_one().unwrap().unwrap();
        assert_eq!((&*read.text, &*read.tree.tokens()[1].tag), ("Cats purr", "VBP"));
    }

    #[test]
    fn a_faulty_line_costs_no_other() {
        let read = sentences(
            "(<T S 0 2> (<L NP X X a NP>) )\n(<L S/ X X a S>)\n(<L S X X a S>)",
            |line| line.to_string(),
        );
        let outcomes = read
            .into_iter()
            .map(|outcome| outcome.map_or_else(|fault| fault.to_string(), |sentence| sentence.id))
            .collect_vec();
        let faults = [
            "line 1, column 30: expected `(<T` or `(<L`, found `)`",
            "line 2, column 5: in this category: expected a category, but the text ends",
        ];
        assert_eq!(outcomes, [faults[0], faults[1], "3"]);
    }

    #[test]
    #[ignore = "needs the real corpus"]
    fn corpus_of_english_has_a_name_for_nearly_every_rule() {
        let all = read(Source::Path(data("english.auto")));
        let counts = all.iter().flat_map(rules).counts_by(|rule| rule.to_string());
        println!("{counts:?}");
        assert_eq!(all.len(), 200);
        assert!(counts.get("?").copied().unwrap_or(0) * 200 < counts.values().sum::<usize>());
    }
}
