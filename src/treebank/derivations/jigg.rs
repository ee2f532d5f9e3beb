//! Jigg's XML, which ccg2lambda and depccg write too: a sentence's `<token>`s, and for each of its
//! derivations a `<ccg>` of `<span>`s that refer to each other by id.

use std::collections::HashMap;

use itertools::Itertools;
use roxmltree::Node;

use super::{
    Attributes, DerivationFormat, FRAGMENTS, StatedNode,
    assembly::{Assembly, Heading, check_depth},
    category,
    elements::{self, first_of, others, required},
    unparsed, words,
};
use crate::{
    text::scanner::Scanned,
    treebank::{FileEntry, xml::error},
};

// Where an attribute has several names, ccg2lambda's comes first and that of later Jigg second.
const FORM: &[&str] = &["surf", "form", "word"];
const LEMMA: &[&str] = &["base", "lemma"];
const CATEGORY: &[&str] = &["category", "symbol"];
const CHILDREN: &[&str] = &["child", "children"];
/// The attributes that the derivation itself holds.
const KNOWN: &[&str] = &[
    "id", "surf", "form", "word", "base", "lemma", "pos", "cat", "category", "symbol", "child",
    "children", "terminal", "begin", "end", "start", "span", "root",
];

pub(super) fn read(text: &str) -> Vec<Scanned<FileEntry>> {
    elements::read_each(text, &["sentence"], derivations)
}

fn derivations(sentence: Node<'_, '_>, number: usize) -> Vec<Scanned<FileEntry>> {
    let id = sentence.attribute("id").map_or_else(|| number.to_string(), str::to_owned);
    let analyses = sentence.children().filter(|child| child.has_tag_name("ccg")).collect_vec();
    if !analyses.iter().any(is_whole) {
        return vec![Ok(unparsed(&id))];
    }
    let text = sentence.children().filter(Node::is_text).filter_map(|text| text.text()).collect();
    let of_sentence = sentence_attributes(sentence, &analyses);
    let heading = Heading { id, text, of_sentence, ..Heading::default() };
    let tokens = sentence.descendants().filter(|node| node.has_tag_name("token")).collect_vec();
    let entry = |ccg: &Node<'_, '_>| {
        if is_whole(ccg) {
            derivation(*ccg, &tokens, heading.clone())
        } else {
            Ok(FileEntry::Skipped(heading.id.clone(), FRAGMENTS))
        }
    };
    analyses.iter().map(entry).collect()
}

/// Jigg gives several roots where it could not join the pieces of a sentence.
fn is_whole(ccg: &Node<'_, '_>) -> bool {
    let roots = ccg.attribute("root").unwrap_or_default().split_whitespace().count();
    roots == 1 || (roots == 0 && ccg.first_element_child().is_some())
}

/// `gold_tree` counts the analyses from 0, so it has to follow when those in pieces are left out.
fn sentence_attributes(sentence: Node<'_, '_>, analyses: &[Node<'_, '_>]) -> Attributes {
    let mut attributes = others(sentence, &["id"]);
    if let Some(gold) = attributes.take("gold_tree").and_then(|gold| gold.parse::<usize>().ok())
        && analyses.get(gold).is_some_and(is_whole)
    {
        let rank = analyses[..gold].iter().filter(|ccg| is_whole(ccg)).count();
        attributes.add("gold_tree", &rank.to_string());
    }
    attributes
}

fn derivation<'a, 'i>(
    ccg: Node<'a, 'i>,
    tokens: &[Node<'a, 'i>],
    mut heading: Heading,
) -> Scanned<FileEntry> {
    let mut spans = HashMap::new();
    for span in ccg.children().filter(|child| child.has_tag_name("span")) {
        let id = required(span, &["id"])?;
        if spans.insert(id, span).is_some() {
            return Err(error(span, format!("two spans have the id {id}")));
        }
    }
    let mut reader = JiggReader { assembly: Assembly::default(), spans, tokens };
    reader.span(required(ccg, &["root"])?.trim(), ccg, 0)?;
    let (covered, all) = (reader.assembly.words.len(), tokens.len());
    if covered != all {
        return Err(error(ccg, format!("this derivation has {covered} of the {all} tokens")));
    }
    heading.of_derivation = others(ccg, &["id", "root"]);
    reader.assembly.finish(DerivationFormat::Jigg, heading).map_err(|cause| error(ccg, cause))
}

struct JiggReader<'r, 'a, 'i> {
    assembly: Assembly,
    spans: HashMap<&'a str, Node<'a, 'i>>,
    tokens: &'r [Node<'a, 'i>],
}

impl JiggReader<'_, '_, '_> {
    /// Reads the span to which `parent` refers by `id`.
    fn span(&mut self, id: &str, parent: Node<'_, '_>, depth: usize) -> Scanned<()> {
        let missing = || error(parent, format!("this refers to the span {id}, which is missing"));
        let span = *self.spans.get(id).ok_or_else(missing)?;
        let placed = |cause| error(span, cause);
        // This also ends a circle of spans.
        check_depth(depth).map_err(placed)?;
        let category = category::read_jigg(required(span, CATEGORY)?).map_err(placed)?;
        let mut stated = StatedNode { attributes: others(span, KNOWN), ..StatedNode::default() };

        let next_token = self.tokens.get(self.assembly.words.len());
        let terminal = span.attribute("terminal");
        let below = terminal.map_or_else(|| required(span, CHILDREN), Ok)?.trim();
        if let Some(&token) = next_token.filter(|token| token.attribute("id") == Some(below)) {
            for (name, value) in others(token, KNOWN).iter() {
                stated.attributes.add(name, value);
            }
            let [lemma, tag] =
                [LEMMA, &["pos"]].map(|names| first_of(token, names).unwrap_or_default());
            let word = words::token(required(token, FORM)?, lemma, tag);
            self.assembly.word(category, word, stated).map_err(placed)
        } else if terminal.is_some() {
            Err(placed(format!("the terminal {below} is not the sentence's next token")))
        } else {
            below.split_whitespace().try_for_each(|child| self.span(child, span, depth + 1))?;
            let children = below.split_whitespace().count();
            self.assembly.step(category, children, None, stated).map_err(placed)
        }
    }
}
