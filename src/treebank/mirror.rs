//! A derivation as a tree, for a sentence that has no source tree.

use super::{
    Annotation, NodeId, Sentence, Spelling, Token,
    builder::{Malformed, TreeBuilder},
};
use crate::{grammar, grammar::Derivation, limits};

type HeadOfStep<'a> = &'a dyn Fn(grammar::NodeId) -> Option<grammar::NodeId>;

impl Sentence {
    /// A phrase for each node of the derivation, labelled with its category. A functor is a head.
    pub(crate) fn of_derivation(
        id: &str,
        text: &str,
        tokens: &[Token],
        derivation: &Derivation,
    ) -> Result<Self, String> {
        let functor = |id| {
            let node: &grammar::Node = &derivation[id];
            let functor = node.functor_and_operand().map(|(functor, _)| functor);
            functor.or(node.children().first().copied())
        };
        Self::mirroring(id, text, tokens, derivation, &functor)
    }

    /// A flat Penn tree, with each word under its tag.
    pub(crate) fn of_tags(id: &str, text: &str, tokens: &[Token]) -> Option<Self> {
        let mut builder = TreeBuilder::new(&Spelling::AS_WRITTEN);
        let root = builder.open::<&str, &str>("X", []).ok()?;
        for token in tokens {
            let label = if token.tag.is_empty() { "XX" } else { token.tag.as_str() };
            let above = builder.open::<&str, &str>(label, []).ok()?;
            builder.word(token.tidied()).ok()?;
            builder.close(above).ok()?;
        }
        builder.close(root).ok()?;
        let mut sentence = builder.finish(id, text, "");
        sentence.tree.annotation = Annotation::Penn;
        Some(sentence)
    }

    /// Like [`Self::of_derivation`], with the heads that `head_child` gives.
    pub(super) fn mirroring(
        id: &str,
        text: &str,
        tokens: &[Token],
        derivation: &Derivation,
        head_child: HeadOfStep<'_>,
    ) -> Result<Self, String> {
        let mut builder = TreeBuilder::new(&Spelling::AS_WRITTEN);
        // A file's derivation was held to the usual limit as it was read.
        builder.nesting = limits::PARSE_NESTING;
        mirror(&mut builder, tokens, derivation, head_child, derivation.root())
            .map_err(|cause| cause.to_string())?;
        let mut sentence = builder.finish(id, text, "");
        sentence.tree.annotation = Annotation::Derivation(derivation.clone().into());
        Ok(sentence)
    }
}

fn mirror(
    builder: &mut TreeBuilder,
    tokens: &[Token],
    derivation: &Derivation,
    head_child: HeadOfStep<'_>,
    id: grammar::NodeId,
) -> Result<NodeId, Malformed> {
    let node = &derivation[id];
    let phrase =
        builder.open::<&str, &str>(&format!("{:#}", node.category().without_features()), [])?;
    if node.children().is_empty() {
        let word = builder.word(tokens[node.span().from].tidied())?;
        builder.mark_head(word);
    }
    for &child in node.children() {
        let mirrored = mirror(builder, tokens, derivation, head_child, child)?;
        if head_child(id) == Some(child) {
            builder.mark_head(mirrored);
        }
    }
    builder.close(phrase).map(|()| phrase)
}
