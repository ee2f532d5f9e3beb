//! CoNLL-U. The tag is in XPOS, and the category in MISC.

use itertools::{Itertools, izip};

use crate::{
    document::{AnyDocument, CategoryStyle},
    semantics::{ContentError, Dependency},
    text::printable,
    treebank::Token,
};

pub(super) fn record(document: &AnyDocument) -> Result<String, ContentError> {
    let sentence = &document.sentence;
    let analysis = &document.analysis;
    let (id, text) = (printable(&sentence.id), printable(&sentence.text));
    let categories =
        analysis.leaves().map(|leaf| Some(analysis.category(leaf, CategoryStyle::ForScripts)));
    let rows = rows(sentence.tree.tokens(), categories, &analysis.dependencies()?);
    Ok(format!("# sent_id = {id}\n# text = {text}\n{rows}\n"))
}

pub(super) fn rows(
    tokens: &[Token],
    categories: impl Iterator<Item = Option<String>>,
    dependencies: &[Dependency],
) -> String {
    let row = |(token, category, dependency): (&Token, Option<String>, &Dependency)| {
        let number = dependency.dependent + 1;
        let category = category.map(|text| format!("Category={}", misc_value(&text)));
        let touches_next = tokens.get(number).is_some_and(|next| !next.space_before);
        let space = touches_next.then(|| "SpaceAfter=No".to_owned());
        let misc = category.into_iter().chain(space).join("|");
        let [form, lemma, tag, misc] = [&*token.form, &token.lemma, &token.tag, &misc]
            .map(|field| printable(if field.is_empty() { "_" } else { field }));
        let head = dependency.head.map_or(0, |head| head + 1);
        let label = dependency.label;
        format!("{number}\t{form}\t{lemma}\t_\t{tag}\t_\t{head}\t{label}\t_\t{misc}\n")
    };
    izip!(tokens, categories, dependencies).map(row).collect()
}

/// `|` parts MISC's attributes, so it takes the escapes that UD defines for `SpacesAfter`.
fn misc_value(value: &str) -> String {
    value.replace('\\', r"\\").replace('|', r"\p").replace(' ', r"\s")
}
