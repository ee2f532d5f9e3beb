use crate::{convert::Method, document::AnyDocument, treebank::Sentence};

/// The document of a Penn tree, by the built-in rules.
pub(crate) fn reannotated(tree: &str) -> Box<AnyDocument> {
    AnyDocument::convert(tree.parse::<Sentence>().unwrap(), &Method::default()).unwrap()
}
