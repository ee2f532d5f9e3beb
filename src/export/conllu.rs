//! CoNLL-U. The tag is in XPOS, and the category in MISC.

use std::fmt::Write;

use crate::{
    semantics::{Analysis, ContentError},
    text::printable,
    treebank::Sentence,
};

pub(super) fn record(sentence: &Sentence, analysis: &Analysis) -> Result<String, ContentError> {
    let (id, text) = (printable(&sentence.id), printable(&sentence.text));
    let mut record = format!("# sent_id = {id}\n# text = {text}\n");
    let tokens = sentence.tree.tokens();
    for (token, entry, dependency) in
        itertools::izip!(tokens, analysis.entries(), analysis.dependencies()?)
    {
        let number = dependency.dependent + 1;
        let [form, lemma, tag] = [token.form, token.lemma, token.tag]
            .map(|field| printable(if field.is_empty() { "_" } else { field.as_str() }));
        let (head, label) = (dependency.head.map_or(0, |head| head + 1), dependency.label);
        let category = misc_value(&entry.category.to_string());
        let is_glued = tokens.get(number).is_some_and(|next| !next.space_before);
        let space = if is_glued { "|SpaceAfter=No" } else { "" };
        let _ = writeln!(
            record,
            "{number}\t{form}\t{lemma}\t_\t{tag}\t_\t{head}\t{label}\t_\tCategory={category}{space}"
        );
    }
    Ok(record + "\n")
}

/// `|` parts MISC's attributes, so it takes the escapes that UD defines for `SpacesAfter`.
fn misc_value(value: &str) -> String {
    value.replace('\\', r"\\").replace('|', r"\p").replace(' ', r"\s")
}
