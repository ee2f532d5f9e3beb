//! `CCGbank`'s AUTO format. Categories keep our notation, and a space inside a field is a no-break one.

use itertools::Itertools;

use crate::{
    document::{AnyDocument, CategoryStyle},
    grammar::{Node, NodeId, Rule, Shape},
    semantics::Dependency,
    text::printable,
    treebank::auto::INNER_SPACE,
};

pub(super) fn record(document: &AnyDocument) -> String {
    let (id, root) = (field(&document.sentence.id), document.analysis.root());
    format!("ID={id} PARSER=plccg NUMPARSE=1\n{} \n", node(document, root))
}

fn field(text: &str) -> String {
    printable(text).replace(' ', INNER_SPACE)
}

fn node(document: &AnyDocument, id: NodeId) -> String {
    let analysis = &document.analysis;
    let category = match analysis.as_ccg() {
        Some(ccg) => ccg_category(&ccg.derivation()[id]),
        None => field(&analysis.category(id, CategoryStyle::ForScripts)),
    };
    let step = analysis.step(id);
    if step.is_word() {
        let token = &document.tree().tokens()[step.span.from];
        let tag = if token.tag.is_empty() { "POS".to_owned() } else { field(&token.tag) };
        return format!("(<L {category} {tag} {tag} {} {category}>)", field(&token.form));
    }
    // The head is the child with the word that depends on none of this node's words.
    let leaves_the_node = |dependency: &Dependency| {
        dependency.head.is_none_or(|head| !step.span.words().contains(&head))
    };
    let first_words = analysis.step(step.children[0]).span.words();
    let is_first_the_head =
        step.children.len() == 1 || document.heads[first_words].iter().any(leaves_the_node);
    let head = usize::from(!is_first_the_head);
    let children = step.children.iter().map(|&child| node(document, child)).join(" ");
    format!("(<T {category} {head} {}> {children} )", step.children.len())
}

fn ccg_category(node: &Node) -> String {
    match node.category().shape() {
        Shape::Word(mark) if mark.chars().all(|c| ",.;:".contains(c)) => mark.to_string(),
        Shape::Functor { result, .. } if node.rule() == Rule::Coordination => {
            field(&format!("{result:#}[conj]"))
        }
        _ => field(&format!("{:#}", node.category())),
    }
}
