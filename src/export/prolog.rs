//! C&C's Prolog, in the style that Boxer and `LangPro` read.

use std::collections::HashMap;

use itertools::Itertools;

use super::outline::{Outline, OutlineNode, PlaceInFile};
use crate::{
    grammar::{Category, Rule},
    text::on_one_line,
    treebank::derivations::{DerivationFormat, category},
};

pub(super) const START: &str = "\
:- op(601, xfx, (/)).
:- op(601, xfx, (\\)).
:- multifile ccg/2, id/2, w/8.
:- discontiguous ccg/2, id/2, w/8.
:- encoding(utf8).

";

pub(super) fn facts(outline: &Outline, PlaceInFile { sentence, rank }: PlaceInFile) -> String {
    let needs_name = outline.id != sentence.to_string() || outline.root.is_none();
    let name = if needs_name && rank == 0 {
        format!("id({}, [{sentence}]).\n", atom(&outline.id))
    } else {
        String::new()
    };
    let Some(root) = &outline.root else {
        // C&C writes the words of a sentence that it cannot parse, and no derivation.
        let word = |word: usize| {
            let fields = outline.fields(word).map(atom).join(", ");
            format!("w({sentence}, {}, {fields}, 'O', 'O', '').\n", word + 1)
        };
        return format!("{name}{}\n", (0..outline.words.len()).map(word).join(""));
    };
    let categories = root.subtree().map(|node| node.category).unique();
    let terms = categories.map(|given| Some((given?, category::as_term(given?)?))).collect();
    format!("{name}ccg({sentence},\n{}).\n\n", PrologPrinter { outline, terms }.node(root, 1))
}

fn atom(text: &str) -> String {
    format!("'{}'", on_one_line(text).replace('\\', r"\\").replace('\'', r"\'"))
}

struct PrologPrinter<'a> {
    outline: &'a Outline,
    /// Each category as a term such as `s:dcl\np`. If one has none, all are quoted atoms.
    terms: Option<HashMap<Category, String>>,
}

impl PrologPrinter<'_> {
    fn node(&self, node: &OutlineNode, depth: usize) -> String {
        let spelling = &node.stated.spelling;
        let opening =
            if self.outline.source == Some(DerivationFormat::Prolog) && !spelling.is_empty() {
                on_one_line(spelling).into_owned()
            } else if node.children.is_empty() {
                self.word(node)
            } else {
                self.step(node)
            };
        let children = node.children.iter().map(|child| self.node(child, depth + 1));
        format!("{:depth$}{})", "", [opening].into_iter().chain(children).join(",\n"))
    }

    fn word(&self, word: &OutlineNode) -> String {
        let others =
            ["chunk", "entity"].map(|name| word.stated.attributes.get(name).unwrap_or("O"));
        let fields = self.outline.fields(word.span.from).into_iter().chain(others);
        format!("t({}, {}", self.category(word), fields.map(atom).join(", "))
    }

    fn step(&self, step: &OutlineNode) -> String {
        let is_unknown = step.rule == Rule::Unknown;
        let name = match step.stated.attributes.get("rule") {
            Some(name @ ("ltc" | "rtc" | "appo" | "lp" | "rp")) if is_unknown => name,
            _ => step.rule_names().prolog,
        };
        let second_argument = match (name, step.rule) {
            ("lx" | "conj", _) => step.children.last().map(|operand| self.category(operand)),
            (_, Rule::Composition(_, degree @ 2..) | Rule::CrossedComposition(_, degree @ 2..)) => {
                Some(degree.to_string())
            }
            _ => None,
        };
        format!("{name}({}", [self.category(step)].into_iter().chain(second_argument).join(", "))
    }

    fn category(&self, node: &OutlineNode) -> String {
        let term = self.terms.as_ref().and_then(|terms| terms.get(&node.category?));
        term.cloned().unwrap_or_else(|| atom(&node.spelled))
    }
}
