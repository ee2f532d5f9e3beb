//! C&C's XML, which depccg writes too: a `<ccg>` of nested `<rule>` and `<lf>` for each derivation.

use itertools::Itertools;
use roxmltree::Node;

use super::{
    DerivationFormat, StatedNode,
    assembly::{Assembly, Heading, check_depth},
    category,
    elements::{self, others, required},
    unparsed, words,
};
use crate::{
    text::scanner::Scanned,
    treebank::{FileEntry, xml::error},
};

pub(super) fn read(text: &str) -> Vec<Scanned<FileEntry>> {
    elements::read_each(text, &["ccg", "unparsed"], |ccg, number| vec![derivation(ccg, number)])
}

fn derivation(ccg: Node<'_, '_>, number: usize) -> Scanned<FileEntry> {
    // Beside `sentence`, `id` is only the derivation's rank.
    let names = ["sentence", "id"];
    let id = elements::first_of(ccg, &names).map_or_else(|| number.to_string(), str::to_owned);
    let root = match ccg.children().filter(Node::is_element).at_most_one() {
        Ok(Some(root)) => root,
        Ok(None) => return Ok(unparsed(&id)),
        Err(_) => return Err(error(ccg, "this <ccg> holds more than one derivation")),
    };
    let mut assembly = Assembly::default();
    node(&mut assembly, root, 0)?;
    let heading = Heading { id, of_derivation: others(ccg, &names), ..Heading::default() };
    assembly.finish(DerivationFormat::CandcXml, heading).map_err(|cause| error(ccg, cause))
}

fn node(assembly: &mut Assembly, element: Node<'_, '_>, depth: usize) -> Scanned<()> {
    let placed = |cause| error(element, cause);
    check_depth(depth).map_err(placed)?;
    let category = || category::read(required(element, &["cat"])?).map_err(placed);
    let given = |name| element.attribute(name).unwrap_or_default();
    let children = element.children().filter(Node::is_element).collect_vec();
    let mut stated = StatedNode::default();
    match element.tag_name().name() {
        "lf" if children.is_empty() => {
            let word = words::token(required(element, &["word"])?, given("lemma"), given("pos"));
            stated.attributes = others(element, &["start", "span", "word", "lemma", "pos", "cat"]);
            assembly.word(category()?, word, stated).map_err(placed)
        }
        "rule" => {
            children.iter().try_for_each(|&child| node(assembly, child, depth + 1))?;
            stated.attributes = others(element, &["type", "cat"]);
            stated.attributes.add("rule", given("type"));
            assembly.step(category()?, children.len(), None, stated).map_err(placed)
        }
        other => Err(placed(format!("expected <rule> or an empty <lf>, found <{other}>"))),
    }
}
