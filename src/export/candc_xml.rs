//! C&C's XML, with depccg's attributes for a derivation's sentence and rank.

use itertools::Itertools;

use super::{
    outline::{Outline, OutlineNode, PlaceInFile},
    xml::{attributes, escaped},
};

pub(super) const START: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<candc>\n";
pub(super) const END: &str = "</candc>\n";

pub(super) fn element(outline: &Outline, position: PlaceInFile) -> String {
    let Some(root) = &outline.root else {
        // C&C leaves such a sentence out. Its readers fail on an empty <ccg>, and pass this over.
        return format!("<unparsed sentence=\"{}\"/>\n", escaped(&outline.id));
    };
    let rank = (position.rank + 1).to_string();
    let given = attributes(&[("sentence", &outline.id), ("id", &rank)], &outline.of_derivation);
    format!("<ccg{given}>\n{}</ccg>\n", node(outline, root, 1))
}

fn node(outline: &Outline, node: &OutlineNode, depth: usize) -> String {
    let mut stated = node.stated.attributes.clone();
    if node.children.is_empty() {
        let [word, lemma, tag] = outline.fields(node.span.from);
        let [chunk, entity] = ["chunk", "entity"].map(|name| stated.get(name).unwrap_or("O"));
        let of_format = [
            ("start", &*node.span.from.to_string()),
            ("span", "1"),
            ("word", word),
            ("lemma", lemma),
            ("pos", tag),
            ("chunk", chunk),
            ("entity", entity),
            ("cat", &node.spelled),
        ];
        return format!("{:depth$}<lf{}/>\n", "", attributes(&of_format, &stated));
    }
    stated.take("rule");
    let given = attributes(&[("type", outline.xml_rule(node)), ("cat", &node.spelled)], &stated);
    let children = node.children.iter().map(|child| self::node(outline, child, depth + 1)).join("");
    format!("{0:depth$}<rule{given}>\n{children}{0:depth$}</rule>\n", "")
}
