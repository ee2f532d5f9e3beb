//! Jigg's XML, as ccg2lambda reads it.

use itertools::Itertools;

use super::{
    outline::{Outline, OutlineNode, PlaceInFile},
    xml::{attributes, escaped},
};
use crate::treebank::derivations::{Attributes, category};

pub(super) const START: &str =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<root>\n<document id=\"d0\">\n<sentences>\n";
/// A sentence stays open for further derivations, so the writer closes it.
pub(super) const END_OF_SENTENCE: &str = "</sentence>\n";
pub(super) const END: &str = "</sentences>\n</document>\n</root>\n";

/// A `<ccg>`, and before the first of a sentence the start of that sentence.
pub(super) fn elements(outline: &Outline, PlaceInFile { sentence, rank }: PlaceInFile) -> String {
    let printer = JiggPrinter { outline, prefix: format!("s{}", sentence - 1), rank };
    let start = if rank == 0 { printer.start_of_sentence() } else { String::new() };
    start + &outline.root.as_ref().map(|root| printer.ccg(root)).unwrap_or_default()
}

struct JiggPrinter<'a> {
    outline: &'a Outline,
    /// What the ids of the sentence's parts begin with.
    prefix: String,
    rank: usize,
}

impl JiggPrinter<'_> {
    fn start_of_sentence(&self) -> String {
        let Outline { id, text, words, root, of_sentence, .. } = self.outline;
        let mut leaves =
            root.iter().flat_map(OutlineNode::subtree).filter(|node| node.children.is_empty());
        let none = Attributes::default();
        let token = |(at, word): (usize, &crate::treebank::Token)| {
            let [lemma, tag] =
                [&word.lemma, &word.tag].map(|field| if field.is_empty() { "*" } else { field });
            let lemma = if word.form == "*" { &word.lemma } else { lemma };
            let id = self.token_id(at);
            let of_format = [("id", &*id), ("surf", &word.form), ("base", lemma), ("pos", tag)];
            let stated = leaves.next().map_or(&none, |leaf| &leaf.stated.attributes);
            format!("  <token{}/>\n", attributes(&of_format, stated))
        };
        let tokens = words.iter().enumerate().map(token).join("");
        let given = attributes(&[("id", id)], of_sentence);
        format!("<sentence{given}>{}\n <tokens>\n{tokens} </tokens>\n", escaped(text))
    }

    fn ccg(&self, root: &OutlineNode) -> String {
        let id = format!("{}_ccg{}", self.prefix, self.rank);
        let given =
            attributes(&[("id", &id), ("root", &self.span_id(0))], &self.outline.of_derivation);
        let spans = root.subtree().enumerate().map(|(at, node)| self.span(at, node)).join("");
        format!(" <ccg{given}>\n{spans} </ccg>\n")
    }

    /// `at` counts the nodes from the root, each before its own.
    fn span(&self, at: usize, node: &OutlineNode) -> String {
        let (id, category) = (self.span_id(at), category::for_jigg(&node.spelled));
        let [begin, end] = [node.span.from, node.span.to].map(|number| number.to_string());
        let mut of_format =
            vec![("id", &*id), ("begin", &begin), ("end", &end), ("category", &category)];
        if at == 0 {
            of_format.push(("root", "true"));
        }
        let given = if let Some(first) = node.children.first() {
            let places = [at + 1, at + 1 + first.subtree().count()];
            let children =
                places[..node.children.len()].iter().map(|&at| self.span_id(at)).join(" ");
            of_format.extend([("rule", self.outline.xml_rule(node)), ("child", &children)]);
            attributes(&of_format, &node.stated.attributes)
        } else {
            let token = self.token_id(node.span.from);
            of_format.push(("terminal", &token));
            attributes(&of_format, &Attributes::default())
        };
        format!("  <span{given}/>\n")
    }

    fn token_id(&self, word: usize) -> String {
        format!("{}_{word}", self.prefix)
    }

    fn span_id(&self, at: usize) -> String {
        match self.rank {
            0 => format!("{}_sp{at}", self.prefix),
            rank => format!("{}_ccg{rank}_sp{at}", self.prefix),
        }
    }
}
