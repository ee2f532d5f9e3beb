//! From a sentence's rows to its tree.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{
    Graph, Sides,
    rows::{self, Block, COLUMNS, DEPREL, FEATS, FORM, HEAD, Kind, LEMMA, MISC, Row, UPOS},
};
use crate::{
    Symbol, SyntaxError, limits,
    semantics::{Dependency, Label, heads},
    text::tidy,
    treebank::{
        Annotation, Malformed, NodeId, Sentence, Spelling, Token, builder::TreeBuilder,
        features::Features,
    },
};

/// Each sentence, or its first fault. One that has no `sent_id` gets the `default_id` of its line.
pub(in crate::treebank) fn sentences(
    file: &str,
    sides: &Arc<Sides>,
    default_id: impl Fn(usize) -> String,
) -> Vec<Result<Sentence, SyntaxError>> {
    let mut known = Known::default();
    rows::blocks(file).iter().map(|lines| sentence(lines, sides, &default_id, &mut known)).collect()
}

/// Few tags and relations make up most of a file, and interning them each time would take most of its reading.
#[derive(Default)]
struct Known<'a> {
    /// By the columns: the part of speech, the whole tag, and the features.
    tags: FxHashMap<[&'a str; 2], (Symbol, Symbol, Features)>,
    relations: FxHashMap<&'a str, Symbol>,
}

impl<'a> Known<'a> {
    fn tag(&mut self, row: &Row<'a>) -> (Symbol, Symbol, Features) {
        let [given, features] = [UPOS, FEATS].map(|column| row.given(column));
        *self.tags.entry([given, features]).or_insert_with(|| {
            let part_of_speech =
                Some(tidy(given)).filter(|name| !name.is_empty()).unwrap_or("X".into());
            let pairs = features
                .split_terminator('|')
                .map(|pair| pair.split_once('=').unwrap_or((pair, "")));
            (
                Symbol::new(&part_of_speech),
                Symbol::new(&tidy(&rows::tag(&part_of_speech, features))),
                Features::new("", pairs, &Spelling::AS_WRITTEN),
            )
        })
    }

    fn relation(&mut self, row: &Row<'a>) -> Symbol {
        let given = row.given(DEPREL);
        *self.relations.entry(given).or_insert_with(|| {
            Symbol::new(
                &Some(tidy(given))
                    .filter(|name| !name.is_empty())
                    .unwrap_or(Label::DEP.as_str().into()),
            )
        })
    }
}

fn sentence<'a>(
    lines: &[(usize, &'a str)],
    sides: &Arc<Sides>,
    default_id: impl Fn(usize) -> String,
    known: &mut Known<'a>,
) -> Result<Sentence, SyntaxError> {
    let block = Block::read(lines, COLUMNS)?;
    let words = block.words().collect_vec();
    let too_large = |cause: Malformed| words[0].fault(0, cause.to_string());
    limits::TOKENS.check(words.len()).map_err(|limit| too_large(limit.into()))?;
    let heads = checked_heads(&words)?;
    let root = (0..heads.len()).find(|&word| heads[word] == word).unwrap_or_default();
    let relations = words
        .iter()
        .enumerate()
        .map(
            |(word, row)| {
                if word == root { Symbol::new(Label::ROOT.as_str()) } else { known.relation(row) }
            },
        )
        .collect_vec();
    let (hosts, spaces) = (heads::projective(&heads), spaces(&block));

    let mut phrases = Phrases {
        builder: TreeBuilder::new(&Spelling::AS_WRITTEN),
        words: &words,
        heads: &heads,
        hosts: &hosts,
        relations: &relations,
        spaces: &spaces,
        known,
        nodes: vec![NodeId(0); words.len()],
    };
    phrases.add(root).map_err(too_large)?;
    let Phrases { builder, nodes, .. } = phrases;

    let id = block
        .comment("sent_id")
        .filter(|id| !id.trim().is_empty())
        .map_or_else(|| default_id(lines[0].0), str::to_owned);
    let translation =
        ["text_en", "text[en]", "text[eng]"].into_iter().find_map(|name| block.comment(name));
    let mut sentence = builder
        .finish(
            &id,
            block.comment("text").unwrap_or(&block.written),
            translation.unwrap_or_default(),
        )
        .with_glosses(&glosses(&words));
    let arc = |(dependent, &head): (usize, &usize)| Dependency {
        dependent,
        head: (head != dependent).then_some(head),
        label: Label::of_static(relations[dependent].as_str()),
    };
    sentence.tree.annotation = Annotation::Dependencies(Arc::new(Graph {
        lines: lines.iter().flat_map(|&(_, line)| [line, "\n"]).collect(),
        arcs: heads.iter().enumerate().map(arc).collect(),
        phrases: nodes,
        sides: sides.clone(),
        own_relations: None,
    }));
    Ok(sentence)
}

/// Each word's head, from 0. The root is its own.
fn checked_heads(words: &[&Row<'_>]) -> Result<Vec<usize>, SyntaxError> {
    let (mut heads, mut root) = (Vec::with_capacity(words.len()), None);
    for (word, row) in words.iter().enumerate() {
        let fault = |message: String| Err(row.fault(HEAD, message));
        heads.push(match row.columns[HEAD].parse::<usize>() {
            Ok(0) if let Some(first) = root.replace(word) => {
                return fault(format!(
                    "word {} is a second root, after word {}",
                    word + 1,
                    first + 1
                ));
            }
            Ok(0) => word,
            Ok(head) if head == word + 1 => return fault(format!("word {head} is its own head")),
            Ok(head) if head <= words.len() => head - 1,
            Err(_) if row.given(HEAD).is_empty() => {
                return fault(
                    "the word has no head. `plccg parse --input` takes words that have no tree"
                        .to_owned(),
                );
            }
            _ => {
                return fault(format!(
                    "a head is 0 or a word from 1 to {}, and not `{}`",
                    words.len(),
                    row.columns[HEAD]
                ));
            }
        });
    }
    let top = |word| heads::ancestry(&heads, word).last().unwrap_or(word);
    match (0..heads.len()).map(top).find(|&top| Some(top) != root) {
        None => Ok(heads),
        Some(in_a_cycle) => {
            let cycle = heads::ancestry(&heads, in_a_cycle).unique().sorted().collect_vec();
            Err(words[cycle[0]].fault(
                HEAD,
                format!(
                    "the heads of words {} make a cycle",
                    cycle.iter().map(|word| word + 1).join(", ")
                ),
            ))
        }
    }
}

/// Whether a space precedes each word. The words of *zum* are parted, since *zudem* would be another word.
fn spaces(block: &Block<'_>) -> Vec<bool> {
    let (mut spaces, mut parted_until) = (Vec::new(), (0, 0));
    for row in &block.rows {
        match row.kind {
            Kind::Word { space_before } => spaces.push(
                space_before || (spaces.len() < parted_until.1 && spaces.len() > parted_until.0),
            ),
            Kind::Range { last } => {
                let parts = block
                    .words()
                    .take(last)
                    .skip(spaces.len())
                    .map(|word| word.columns[FORM])
                    .join("");
                parted_until = (spaces.len(), if parts == row.columns[FORM] { 0 } else { last });
            }
            Kind::EmptyNode => {}
        }
    }
    spaces
}

/// A gloss for each word, if any word has one.
fn glosses(words: &[&Row<'_>]) -> String {
    let gloss = |row: &Row<'_>| {
        row.columns[MISC]
            .split('|')
            .find_map(|item| item.strip_prefix("Gloss="))
            .map(|gloss| gloss.split_whitespace().join("."))
            .filter(|gloss| !gloss.is_empty())
    };
    if !words.iter().any(|row| row.columns[MISC].contains("Gloss=")) {
        return String::new();
    }
    let stand_in = |form: &str| {
        if form.contains(|c: char| c.is_alphanumeric() || c.is_whitespace()) {
            "_".to_owned()
        } else {
            form.to_owned()
        }
    };
    words.iter().map(|row| gloss(row).unwrap_or_else(|| stand_in(row.columns[FORM]))).join(" ")
}

struct Phrases<'a, 'b> {
    builder: TreeBuilder,
    words: &'b [&'b Row<'a>],
    heads: &'b [usize],
    /// The word in whose phrase each word's phrase stands.
    hosts: &'b [usize],
    relations: &'b [Symbol],
    spaces: &'b [bool],
    known: &'b mut Known<'a>,
    nodes: Vec<NodeId>,
}

impl Phrases<'_, '_> {
    fn add(&mut self, word: usize) -> Result<(), Malformed> {
        let features = if self.hosts[word] == self.heads[word] {
            Features::default()
        } else {
            Features::new("", [("head", (self.heads[word] + 1).to_string())], &Spelling::AS_WRITTEN)
        };
        let phrase = self.builder.open_with(self.relations[word], features)?;
        self.nodes[word] = phrase;
        for part in 0..self.hosts.len() {
            if part == word {
                self.add_word(word)?;
            } else if self.hosts[part] == word {
                self.add(part)?;
            }
        }
        self.builder.close(phrase)
    }

    fn add_word(&mut self, word: usize) -> Result<(), Malformed> {
        let row = self.words[word];
        let (part_of_speech, tag, features) = self.known.tag(row);
        let above = self.builder.open_with(part_of_speech, features)?;
        let [form, lemma] =
            [row.columns[FORM], row.given(LEMMA)].map(|text| Symbol::new(&tidy(text)));
        let leaf =
            self.builder.token(Token { form, lemma, tag, space_before: self.spaces[word] })?;
        self.builder.mark_head(above);
        self.builder.mark_head(leaf);
        self.builder.close(above)
    }
}
