//! JSON, one object a line. `docs/commands.md` lists the fields, which scripts rely on.

use itertools::izip;
use serde::Serialize;

use crate::{
    Span, Symbol,
    convert::Conversion,
    corpus::problems::{self, Kind, Problem},
    grammar::{Category, Claim},
    parser::{Failure, Utterance, textbook::readings::Reading},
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
    #[serde(skip_serializing_if = "Vec::is_empty")]
    readings: Vec<ReadingRecord>,
}

#[derive(Serialize)]
struct ReadingRecord {
    meaning: String,
    derivations: u64,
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
        term: word.map(|(analysis, at)| analysis.word_term(at).text(analysis.notation())),
        head: dependency.head.map_or(0, |head| head + 1),
        label: dependency.label,
    };
    izip!(tokens, words, dependencies).map(record).collect()
}

pub(super) fn record(
    sentence: &Sentence,
    conversion: &Conversion,
    readings: &[Reading],
) -> Result<String, ContentError> {
    let analysis = conversion.analysis();
    let content = (!analysis.is_textbook()).then(|| analysis.content()).transpose()?;
    let dependencies =
        content.as_ref().map_or_else(|| analysis.dependencies(), ContentTree::dependencies)?;
    let reading = |it: &Reading| ReadingRecord {
        meaning: it.meaning.text(analysis.notation()),
        derivations: it.derivations,
    };
    Ok(line(&Record {
        id: &sentence.id,
        text: &sentence.text,
        translation: sentence.translation.as_deref(),
        tokens: tokens(sentence.tree.tokens(), (0..).map(|at| Some((analysis, at))), &dependencies),
        derivation: Some(analysis.derivation().into()),
        content,
        problems: problems::of(&sentence.tree, conversion),
        fragments: None,
        readings: readings.iter().map(reading).collect(),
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
        readings: Vec::new(),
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
