//! JSON, one object a line. `docs/commands.md` lists the fields, which scripts rely on.

use itertools::izip;
use serde::Serialize;

use crate::{
    Span, Symbol,
    analysis::{AnyAnalysis, KindOfMeaning, StepShape},
    document::{Document, problems},
    gcg::Relation,
    grammar::NodeId,
    parser::{Failure, Utterance, textbook::readings::Reading},
    problem::{Problem, ProblemKind},
    semantics::{ContentError, ContentTree, Dependency, Label, print::Notation},
    text::steers,
    treebank::{Token, derivations::Attributes},
};

#[derive(Serialize)]
struct SentenceObject<'a> {
    id: &'a str,
    text: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    translation: Option<&'a str>,
    tokens: Vec<TokenRecord>,
    derivation: Option<NodeRecord>,
    content: Option<ContentTree>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dependencies: Option<Vec<RelationRecord>>,
    problems: Vec<Problem>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fragments: Option<Vec<NodeRecord>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    readings: Vec<ReadingRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stated: Option<StatedRecord<'a>>,
}

/// What else the file of an imported derivation says.
#[derive(Serialize)]
struct StatedRecord<'a> {
    sentence: &'a Attributes,
    derivation: &'a Attributes,
    nodes: Vec<StatedNodeRecord<'a>>,
}

#[derive(Serialize)]
struct StatedNodeRecord<'a> {
    span: Span,
    category: String,
    attributes: &'a Attributes,
}

impl<'a> StatedRecord<'a> {
    fn of(document: &'a Document) -> Option<Self> {
        let (stated, analysis) = (document.tree().stated()?, &document.analysis);
        let nodes: Vec<_> = izip!(analysis.nodes(), &stated.nodes)
            .filter(|(_, node)| !node.attributes.is_empty())
            .map(|(id, node)| StatedNodeRecord {
                span: analysis.step(id).span,
                category: analysis.any_category(id).to_string(),
                attributes: &node.attributes,
            })
            .collect();
        let (sentence, derivation) = (&stated.of_sentence, &stated.of_derivation);
        let is_empty = sentence.is_empty() && derivation.is_empty() && nodes.is_empty();
        (!is_empty).then_some(Self { sentence, derivation, nodes })
    }
}

#[derive(Serialize)]
struct RelationRecord {
    head: usize,
    label: usize,
    dependent: usize,
}

impl RelationRecord {
    fn all_of(analysis: &AnyAnalysis) -> Option<Vec<Self>> {
        let relations = if analysis.is_complete() { analysis.relations()? } else { Vec::new() };
        let record = |Relation { head, number, dependent }| Self {
            head: head + 1,
            label: number,
            dependent: dependent + 1,
        };
        Some(relations.into_iter().map(record).collect())
    }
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
    category: Option<String>,
    term: Option<String>,
    head: usize,
    label: Label,
}

#[derive(Serialize)]
struct NodeRecord {
    rule: String,
    category: String,
    span: Span,
    children: Vec<Self>,
}

impl NodeRecord {
    /// A whole derivation, whose first word has `words_before` it in the sentence.
    fn of(analysis: &AnyAnalysis, words_before: usize) -> Self {
        Self::under(analysis.root(), analysis, words_before)
    }

    fn under(node: NodeId, analysis: &AnyAnalysis, words_before: usize) -> Self {
        let StepShape { span, children, .. } = analysis.step(node);
        let children = children.iter().map(|&child| Self::under(child, analysis, words_before));
        Self {
            rule: analysis.rule(node),
            category: analysis.any_category(node).to_string(),
            span: Span::new(words_before + span.from, words_before + span.to),
            children: children.collect(),
        }
    }
}

/// A word's category and its term. A word that no lexicon knows has neither.
type Lexical = (Option<String>, Option<String>);

fn lexical(analysis: &AnyAnalysis) -> impl Iterator<Item = Lexical> {
    analysis.leaves().enumerate().map(|(word, leaf)| {
        let term = analysis.word_term(word).map(|term| term.text(analysis.notation()));
        let category = analysis.any_category(leaf).to_string();
        ((category != "?").then_some(category), term)
    })
}

fn tokens(
    tokens: &[Token],
    words: impl Iterator<Item = Lexical>,
    dependencies: &[Dependency],
) -> Vec<TokenRecord> {
    let record =
        |(token, (category, term), dependency): (&Token, Lexical, &Dependency)| TokenRecord {
            form: token.form,
            lemma: token.lemma,
            tag: token.tag,
            category,
            term,
            head: dependency.head_number(),
            label: dependency.label,
        };
    izip!(tokens, words, dependencies).map(record).collect()
}

pub(super) fn record(document: &Document, readings: &[Reading]) -> Result<String, ContentError> {
    let sentence = &document.sentence;
    let analysis = &document.analysis;
    let has_content_tree = analysis.kind_of_meaning() == KindOfMeaning::ContentTree;
    let term = if has_content_tree { analysis.term() } else { None };
    let content = term.as_ref().map(|term| ContentTree::try_from(&term.normalize())).transpose()?;
    let dependencies =
        content.as_ref().map_or_else(|| analysis.dependencies(), ContentTree::dependencies)?;
    let problems =
        problems::given_meaning(document, term.as_ref().map(|term| (term, &dependencies[..])));
    let reading = |reading: &Reading| ReadingRecord {
        meaning: reading.meaning.text(Notation::Textbook),
        derivations: reading.derivations,
    };
    Ok(line(&SentenceObject {
        id: &sentence.id,
        text: &sentence.text,
        translation: sentence.translation.as_deref(),
        tokens: tokens(sentence.tree.tokens(), lexical(analysis), &dependencies),
        derivation: document.analysis.is_complete().then(|| NodeRecord::of(analysis, 0)),
        content,
        dependencies: RelationRecord::all_of(analysis),
        problems,
        fragments: None,
        readings: readings.iter().map(reading).collect(),
        stated: StatedRecord::of(document),
    }))
}

pub(super) fn unparsed(utterance: &Utterance, failure: &Failure) -> String {
    let span = Span::new(0, utterance.tokens.len());
    let mut words = Vec::new();
    let mut fragments = Vec::new();
    for (span, analysis) in &failure.fragments {
        if let Some(analysis) = analysis {
            // Each word of an entry of several has the entry's category and term.
            let forms = analysis.forms();
            let is_word_for_word = forms.len() == span.words().len();
            let lengths =
                forms.iter().map(|form| if is_word_for_word { 1 } else { form.split(' ').count() });
            for (entry, length) in lexical(analysis).zip(lengths) {
                words.extend(std::iter::repeat_n(entry, length));
            }
            fragments.push(NodeRecord::of(analysis, span.from));
        } else {
            words.extend(span.words().map(|_| (None, None)));
        }
    }
    line(&SentenceObject {
        id: &utterance.id,
        text: &utterance.text,
        translation: None,
        tokens: tokens(&utterance.tokens, words.into_iter(), &failure.dependencies),
        derivation: None,
        content: None,
        dependencies: None,
        problems: vec![Problem { kind: ProblemKind::NoParse, span, message: failure.summary() }],
        fragments: Some(fragments),
        readings: Vec::new(),
        stated: None,
    })
}

/// A value as one line of JSON.
pub(crate) fn line(value: &impl Serialize) -> String {
    let line = serde_json::to_string(value).expect("our records have only strings as keys");
    // JSON lets DEL, the C1 controls and the marks of direction stand, and a terminal obeys them.
    // Each starts with one of three bytes, which are much quicker to look for than characters.
    let mut starts = memchr::memchr3_iter(0x7f, 0xc2, 0xe2, line.as_bytes());
    if !starts.any(|at| line[at..].starts_with(steers)) {
        return line + "\n";
    }
    let escaped = |character: char| {
        if steers(character) {
            format!("\\u{:04x}", u32::from(character))
        } else {
            character.to_string()
        }
    };
    line.chars().map(escaped).collect::<String>() + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_that_steers_a_terminal_stands_in_a_line() {
        for character in ('\0'..='\u{ffff}').filter(|&character| steers(character)) {
            let text = format!("ż⟨{character}");
            let written = line(&text);
            assert!(!written.trim_end().contains(steers), "{character:?}");
            assert_eq!(serde_json::from_str::<String>(&written).unwrap(), text);
        }
    }
}
