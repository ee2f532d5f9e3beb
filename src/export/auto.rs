//! `CCGbank`'s AUTO format. Categories keep our notation, and a space inside a field is a no-break one.

use itertools::Itertools;

use crate::{
    convert::Conversion,
    grammar::{Node, NodeId, Rule, Shape},
    semantics::{Analysis, Dependency},
    text::printable,
    treebank::{Sentence, auto::INNER_SPACE},
};

pub(super) fn record(sentence: &Sentence, conversion: &Conversion) -> String {
    let analysis = conversion.analysis();
    let writer = Writer { sentence, analysis, dependencies: conversion.source_dependencies() };
    format!(
        "ID={} PARSER=plccg NUMPARSE=1\n{} \n",
        field(&sentence.id),
        writer.node(analysis.derivation().root())
    )
}

fn field(text: &str) -> String {
    printable(text).replace(' ', INNER_SPACE)
}

struct Writer<'a> {
    sentence: &'a Sentence,
    analysis: &'a Analysis,
    dependencies: &'a [Dependency],
}

impl Writer<'_> {
    fn node(&self, id: NodeId) -> String {
        let derivation = self.analysis.derivation();
        let (node, category) = (&derivation[id], category(&derivation[id]));
        let Some(&last) = node.children().last() else {
            let token = &self.sentence.tree.tokens()[node.span().from];
            let tag = if token.tag.is_empty() { "POS".to_owned() } else { field(&token.tag) };
            return format!("(<L {category} {tag} {tag} {} {category}>)", field(&token.form));
        };
        // The head is the child with the word that depends on none of this node's words.
        let leaves_the_node =
            |it: &Dependency| it.head.is_none_or(|head| !node.span().words().contains(&head));
        let first = derivation[node.children()[0]].span();
        let head = usize::from(
            first != derivation[last].span()
                && !self.dependencies[first.words()].iter().any(leaves_the_node),
        );
        let children = node.children().iter().map(|&child| self.node(child)).join(" ");
        format!("(<T {category} {head} {}> {children} )", node.children().len())
    }
}

fn category(node: &Node) -> String {
    match node.category().shape() {
        Shape::Word(mark) if mark.chars().all(|c| ",.;:".contains(c)) => mark.to_string(),
        Shape::Functor { result, .. } if node.rule() == Rule::Coordination => {
            field(&format!("{result:#}[conj]"))
        }
        _ => field(&format!("{:#}", node.category())),
    }
}
