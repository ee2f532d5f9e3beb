//! JSON, one object a line. `docs/commands.md` lists the fields, which scripts rely on.

use itertools::izip;
use serde::Serialize;

use crate::{
    Span, Symbol,
    analysis::problems::{self, Kind, Problem},
    convert::Conversion,
    grammar::{Category, Claim},
    parser::{Failure, Utterance},
    semantics::{Analysis, ContentError, ContentTree, Dependency, Label},
    treebank::{Sentence, Token},
};

#[derive(Serialize)]
struct Record<'a> {
    id: &'a str,
    text: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    translation: Option<&'a str>,
    tokens: Vec<TokenRecord>,
    derivation: Option<Claim>,
    content: Option<ContentTree>,
    problems: Vec<Problem>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fragments: Option<Vec<Claim>>,
}

#[derive(Serialize)]
struct TokenRecord {
    form: Symbol,
    lemma: Symbol,
    tag: Symbol,
    category: Option<Category>,
    term: Option<String>,
    head: usize,
    label: Label,
}

/// The analysis that a word is in, and its place there. An unknown word has none.
type Analysed<'a> = Option<(&'a Analysis, usize)>;

fn tokens<'a>(
    tokens: &[Token],
    words: impl IntoIterator<Item = Analysed<'a>>,
    dependencies: &[Dependency],
) -> Vec<TokenRecord> {
    let record = |(token, word, dependency): (&Token, Analysed<'_>, &Dependency)| TokenRecord {
        form: token.form,
        lemma: token.lemma,
        tag: token.tag,
        category: word.and_then(|(analysis, at)| analysis.entries().nth(at)).map(|it| it.category),
        term: word.map(|(analysis, at)| analysis.word_term(at).to_string()),
        head: dependency.head.map_or(0, |head| head + 1),
        label: dependency.label,
    };
    izip!(tokens, words, dependencies).map(record).collect()
}

pub(super) fn record(sentence: &Sentence, conversion: &Conversion) -> Result<String, ContentError> {
    let analysis = conversion.analysis();
    let content = analysis.content()?;
    Ok(line(&Record {
        id: &sentence.id,
        text: &sentence.text,
        translation: sentence.translation.as_deref(),
        tokens: tokens(
            sentence.tree.tokens(),
            (0..).map(|at| Some((analysis, at))),
            &content.dependencies()?,
        ),
        derivation: Some(analysis.derivation().into()),
        content: Some(content),
        problems: problems::of(&sentence.tree, conversion),
        fragments: None,
    }))
}

pub(super) fn unparsed(
    utterance: &Utterance,
    failure: &Failure,
    words: Vec<Analysed<'_>>,
) -> String {
    let span = Span::new(0, utterance.tokens.len());
    let fragments = failure
        .fragments
        .iter()
        .filter_map(|(span, it)| Some(shifted(it.as_ref()?.derivation().into(), span.from)));
    line(&Record {
        id: &utterance.id,
        text: &utterance.text,
        translation: None,
        tokens: tokens(&utterance.tokens, words, &failure.dependencies),
        derivation: None,
        content: None,
        problems: vec![Problem { kind: Kind::NoParse, span, message: failure.summary() }],
        fragments: Some(fragments.collect()),
    })
}

/// A fragment's derivation, with its spans counted in the whole sentence.
fn shifted(claim: Claim, by: usize) -> Claim {
    let children = claim.children.into_iter().map(|child| shifted(child, by)).collect();
    Claim { span: Span::new(claim.span.from + by, claim.span.to + by), children, ..claim }
}

/// A value as one line of JSON.
pub(crate) fn line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("our records have only strings as keys") + "\n"
}
