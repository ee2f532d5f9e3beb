//! JSON, one object a line. `docs/commands.md` lists the fields, which scripts rely on.

use serde::Serialize;

use crate::{
    Symbol,
    analysis::problems::{self, Problem},
    convert::Conversion,
    grammar::{Category, Claim},
    semantics::{ContentError, ContentTree, Label},
    treebank::Sentence,
};

#[derive(Serialize)]
struct Record<'a> {
    id: &'a str,
    text: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    translation: Option<&'a str>,
    tokens: Vec<TokenRecord>,
    derivation: Claim,
    content: ContentTree,
    problems: Vec<Problem>,
}

#[derive(Serialize)]
struct TokenRecord {
    form: Symbol,
    lemma: Symbol,
    tag: Symbol,
    category: Category,
    term: String,
    head: usize,
    label: Label,
}

pub(super) fn record(sentence: &Sentence, conversion: &Conversion) -> Result<String, ContentError> {
    let analysis = conversion.analysis();
    let content = analysis.content()?;
    let tokens =
        itertools::izip!(sentence.tree.tokens(), analysis.entries(), content.dependencies()?);
    let tokens = tokens.map(|(token, entry, dependency)| TokenRecord {
        form: token.form,
        lemma: token.lemma,
        tag: token.tag,
        category: entry.category,
        term: analysis.word_term(dependency.dependent).to_string(),
        head: dependency.head.map_or(0, |head| head + 1),
        label: dependency.label,
    });
    Ok(line(&Record {
        id: &sentence.id,
        text: &sentence.text,
        translation: sentence.translation.as_deref(),
        tokens: tokens.collect(),
        derivation: analysis.derivation().into(),
        content,
        problems: problems::of(&sentence.tree, conversion),
    }))
}

/// A value as one line of JSON.
pub(crate) fn line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("our records have only strings as keys") + "\n"
}
