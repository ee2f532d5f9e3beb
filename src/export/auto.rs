//! `CCGbank`'s AUTO format. Categories keep our notation, and a space inside a field is a no-break one.
//!
//! What a node has no room for goes into the header, which other tools take as a name or pass over.

use itertools::{Itertools, izip};

use super::outline::{Outline, OutlineNode};
use crate::{
    Span,
    document::Document,
    grammar::{Category, Rule},
    semantics::{ContentError, Dependency},
    text::on_one_line,
    treebank::derivations::{
        DerivationFormat,
        auto::{INNER_SPACE, OUR_FIELDS, heads_field, lemmas_field},
    },
};

pub(super) fn record(document: &Document) -> Result<String, ContentError> {
    let outline = Outline::of(document);
    let dependencies = document.analysis.dependencies()?;
    let heads = vec![None; dependencies.len()];
    let mut printer = AutoPrinter { outline: &outline, dependencies: &dependencies, heads };
    let line = outline.root.as_ref().map(|root| printer.node(root).0).unwrap_or_default();
    let header = match document.tree().stated() {
        Some(stated) if stated.format == DerivationFormat::Auto => {
            let lacks_fields = stated.header.is_empty() || stated.header.starts_with('\n');
            let lines = stated.header.split('\n').map(on_one_line).join("\n");
            if lacks_fields { format!("{OUR_FIELDS}{lines}") } else { lines }
        }
        _ => printer.header(),
    };
    Ok(format!("ID={}{header}\n{line} \n", field(&outline.id)))
}

/// A header that no derivation follows.
pub(super) fn unparsed(id: &str) -> String {
    format!("ID={} PARSER=plccg NUMPARSE=0\n\n", field(id))
}

fn field(text: &str) -> String {
    on_one_line(text).replace(' ', INNER_SPACE)
}

struct AutoPrinter<'a> {
    outline: &'a Outline,
    dependencies: &'a [Dependency],
    /// Each word's head, as the head indices that were written give it.
    heads: Vec<Option<usize>>,
}

impl AutoPrinter<'_> {
    fn header(&self) -> String {
        let Outline { words, of_derivation, .. } = self.outline;
        let differing = izip!(self.dependencies, &self.heads)
            .filter(|(arc, by_indices)| arc.head != **by_indices);
        let other_heads = differing.map(|(arc, _)| (arc.dependent, arc.head)).collect_vec();
        let fields = [
            of_derivation.get("score").map(|score| format!("score={score}")),
            words.iter().any(|word| !word.lemma.is_empty()).then(|| lemmas_field(words)),
            (!other_heads.is_empty()).then(|| heads_field(&other_heads)),
        ];
        let fields = fields.iter().flatten().map(|text| field(text));
        [OUR_FIELDS.to_owned()].into_iter().chain(fields).join(" ")
    }

    /// The node's text, and the word that heads it.
    fn node(&mut self, node: &OutlineNode) -> (String, usize) {
        let as_read = (self.outline.source == Some(DerivationFormat::Auto))
            .then(|| on_one_line(&node.stated.spelling).into_owned());
        let Some(first) = node.children.first() else {
            let inside = as_read.unwrap_or_else(|| self.leaf(node));
            return (format!("(<L {inside}>)"), node.span.from);
        };
        let (children, words): (Vec<_>, Vec<_>) =
            node.children.iter().map(|child| self.node(child)).unzip();
        let head = usize::from(children.len() == 2 && !self.heads_phrase(first.span, node.span));
        if let Some(&dependent) = words.get(1 - head) {
            self.heads[dependent] = Some(words[head]);
        }
        let inside =
            as_read.unwrap_or_else(|| format!("{} {head} {}", category(node), children.len()));
        (format!("(<T {inside}> {} )", children.join(" ")), words[head])
    }

    /// Whether some word of `part` depends on none of the words of `phrase`.
    fn heads_phrase(&self, part: Span, phrase: Span) -> bool {
        let leaves_the_phrase = |dependency: &Dependency| {
            dependency.head.is_none_or(|head| !phrase.words().contains(&head))
        };
        self.dependencies[part.words()].iter().any(leaves_the_phrase)
    }

    fn leaf(&self, leaf: &OutlineNode) -> String {
        let words = &self.outline.words;
        let word = &words[leaf.span.from];
        // Among real tags, `POS` would be the possessive's.
        let tag = match &*word.tag {
            "" if words.iter().all(|word| word.tag.is_empty()) => "POS".to_owned(),
            "" => "_".to_owned(),
            tag => field(tag),
        };
        let attributes = &leaf.stated.attributes;
        let original_tag = attributes.get("original_pos").map_or_else(|| tag.clone(), field);
        let category = category(leaf);
        let last = attributes.get("predarg").map_or_else(|| category.clone(), field);
        format!("{category} {tag} {original_tag} {} {last}", field(&word.form))
    }
}

fn category(node: &OutlineNode) -> String {
    match node.category.and_then(Category::result) {
        Some(conjunct) if node.rule == Rule::Coordination && !node.absorbs_a_conjunction() => {
            field(&format!("{conjunct:#}[conj]"))
        }
        _ => field(&node.spelled),
    }
}
