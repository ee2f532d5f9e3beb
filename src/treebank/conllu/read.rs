//! From a sentence's rows to its tree.

use std::sync::Arc;

use itertools::{Itertools, izip};
use rustc_hash::FxHashMap;

use super::{
    DependencyGraph, Dialect, GraphWord, Refused, Rows,
    columns::{Columns, DEPREL, FEATS, FORM, HEAD, ID, LEMMA, MISC, UPOS},
    lines::passages,
    rows::{self, Block, Row, RowKind, Width},
};
use crate::{
    Symbol, SyntaxError, limits,
    semantics::{Label, heads},
    text::tidy,
    treebank::{Malformed, Sentence, Spelling, Token, Tree, features::Features},
};

/// Each sentence, or its first fault. One that has no `sent_id` gets the `default_id` of its line.
pub(crate) fn sentences(
    text: &[u8],
    dialect: &Arc<Dialect>,
    default_id: impl Fn(usize) -> String,
) -> Vec<Result<Sentence, (SyntaxError, Refused)>> {
    let mut known = Known::default();
    read_each(text, dialect, default_id, |text, dialect, id| {
        sentence(text, dialect, id, &mut known)
    })
}

/// What `read` makes of each sentence's text, given the dialect that holds there and a way to its default id.
pub(crate) fn read_each<'a, T>(
    text: &'a [u8],
    dialect: &Arc<Dialect>,
    default_id: impl Fn(usize) -> String,
    mut read: impl FnMut(&'a str, &Arc<Dialect>, &dyn Fn() -> String) -> Result<T, SyntaxError>,
) -> Vec<Result<T, (SyntaxError, Refused)>> {
    let mut dialect = dialect.clone();
    let may_change_columns = Columns::declared_in(text).is_some();
    let mut found = Vec::new();
    for passage in passages(text) {
        if may_change_columns {
            dialect = dialect.after(passage.bytes);
        }
        let id_by_line = |text: &str| default_id(passage.lines_before + rows::first_line(text));
        let outcome = match str::from_utf8(passage.bytes) {
            Ok(text) => read(text, &dialect, &|| id_by_line(text)),
            Err(error) => {
                let text = String::from_utf8_lossy(passage.bytes);
                Err(SyntaxError::at(&text, error.valid_up_to(), "some bytes are not valid UTF-8"))
            }
        };
        found.push(outcome.map_err(|fault| {
            let text = String::from_utf8_lossy(passage.bytes);
            let id = rows::comment(&text, "sent_id")
                .map_or_else(|| id_by_line(&text), |id| tidy(id).into_owned());
            let refused = Refused { id, bytes: passage.bytes.into(), dialect: dialect.clone() };
            (SyntaxError { line: passage.lines_before + fault.line, ..fault }, refused)
        }));
    }
    found
}

/// Few tags and relations make up most of a file, and interning them each time would take most of its reading.
#[derive(Default)]
pub(super) struct Known<'a> {
    /// By the columns: the part of speech, the whole tag, and the features.
    tags: FxHashMap<[&'a str; 2], (Symbol, Symbol, Features)>,
    relations: FxHashMap<&'a str, Symbol>,
}

impl<'a> Known<'a> {
    fn tag(&mut self, row: &Row<'a>) -> (Symbol, Symbol, Features) {
        let [given, features] = [UPOS, FEATS].map(|column| row.given(column));
        *self.tags.entry([given, features]).or_insert_with(|| {
            let part_of_speech =
                if given.trim().is_empty() { rows::OTHER.into() } else { tidy(given) };
            let tag = Symbol::new(&tidy(&rows::tag(&part_of_speech, features)));
            let fields = features.split_terminator('|');
            let pairs = fields.map(|pair| pair.split_once('=').unwrap_or((pair, "")));
            (Symbol::new(&part_of_speech), tag, Features::new("", pairs, &Spelling::AS_WRITTEN))
        })
    }

    fn relation(&mut self, row: &Row<'a>) -> Symbol {
        let intern = || Symbol::new(row.relation().as_str());
        *self.relations.entry(row.columns[DEPREL]).or_insert_with(intern)
    }
}

pub(super) fn sentence<'a>(
    text: &'a str,
    dialect: &Arc<Dialect>,
    default_id: impl FnOnce() -> String,
    known: &mut Known<'a>,
) -> Result<Sentence, SyntaxError> {
    let block = Block::read(text, dialect.columns, Width::Whole)?;
    let rows = block.words().collect_vec();
    limits::TOKENS
        .check(rows.len())
        .map_err(|limit| block.fault(rows[0], ID, Malformed::from(limit).to_string()))?;
    let heads = checked_heads(&block, &rows)?;

    let (mut tokens, mut words) = (Vec::with_capacity(rows.len()), Vec::with_capacity(rows.len()));
    for (index, row, head, space_before) in izip!(0.., &rows, heads, spaces(&block)) {
        let (part_of_speech, tag, features) = known.tag(row);
        let [form, lemma] =
            [row.columns[FORM], row.given(LEMMA)].map(|text| Symbol::new(&tidy(text)));
        let relation =
            if head == index { Symbol::new(Label::ROOT.as_str()) } else { known.relation(row) };
        tokens.push(Token { form, lemma, tag, space_before: space_before || index == 0 });
        words.push(GraphWord { head, relation, part_of_speech, features });
    }
    let graph = DependencyGraph {
        rows: Rows { text: text.into(), dialect: dialect.clone() },
        words: words.into(),
    };

    let id = block.comment("sent_id").map_or_else(default_id, str::to_owned);
    let text = block.comment("text").unwrap_or(&block.written);
    let translation =
        ["text_en", "text[en]", "text[eng]"].into_iter().find_map(|name| block.comment(name));
    let tree = Tree::of_dependencies(tokens, graph);
    Ok(Sentence::of_tree(tree, &id, text, translation.unwrap_or_default())
        .with_glosses(&glosses(&rows)))
}

/// Each word's head, from 0. The root is its own.
fn checked_heads(block: &Block<'_>, words: &[&Row<'_>]) -> Result<Vec<usize>, SyntaxError> {
    let (mut heads, mut root) = (Vec::with_capacity(words.len()), None);
    for (word, row) in words.iter().enumerate() {
        let fault = |message: String| Err(block.fault(row, HEAD, message));
        heads.push(match row.columns[HEAD].parse::<usize>() {
            Ok(0) if let Some(first) = root.replace(word) => {
                let (word, first) = (word + 1, first + 1);
                return fault(format!("word {word} is a second root, after word {first}"));
            }
            Ok(0) => word,
            Ok(head) if head == word + 1 => return fault(format!("word {head} is its own head")),
            Ok(head) if head <= words.len() => head - 1,
            Err(_) if row.given(HEAD).is_empty() => {
                let advice = "`plccg parse --input` takes words that have no tree";
                return fault(format!("the word has no head. {advice}"));
            }
            _ => {
                let (last, given) = (words.len(), row.columns[HEAD]);
                return fault(format!("a head is 0 or a word from 1 to {last}, and not `{given}`"));
            }
        });
    }
    let top = |word| heads::ancestry(&heads, word).last().unwrap_or(word);
    let Some(in_a_cycle) = (0..heads.len()).map(top).find(|&top| Some(top) != root) else {
        return Ok(heads);
    };
    let cycle = heads::ancestry(&heads, in_a_cycle).unique().sorted().collect_vec();
    let numbers = cycle.iter().map(|word| word + 1).join(", ");
    Err(block.fault(words[cycle[0]], HEAD, format!("the heads of words {numbers} make a cycle")))
}

/// Whether a space precedes each word. The words of *zum* are parted, since *zudem* would be another word.
fn spaces(block: &Block<'_>) -> Vec<bool> {
    let (mut spaces, mut parted_until) = (Vec::new(), (0, 0));
    for row in &block.rows {
        match row.kind {
            RowKind::Word { space_before } => spaces.push(
                space_before || (spaces.len() < parted_until.1 && spaces.len() > parted_until.0),
            ),
            RowKind::Range { last } => {
                let words = block.words().take(last).skip(spaces.len());
                let parts = words.map(|word| word.columns[FORM]).join("");
                parted_until = (spaces.len(), if parts == row.columns[FORM] { 0 } else { last });
            }
            RowKind::EmptyNode => {}
        }
    }
    spaces
}

/// A gloss for each word, if any word has one.
fn glosses(words: &[&Row<'_>]) -> String {
    let gloss = |row: &Row<'_>| {
        let gloss = row.columns[MISC].split('|').find_map(|item| item.strip_prefix("Gloss="))?;
        Some(gloss.split_whitespace().join(".")).filter(|gloss| !gloss.is_empty())
    };
    if !words.iter().any(|row| row.columns[MISC].contains("Gloss=")) {
        return String::new();
    }
    let stand_in = |form: &str| {
        let is_a_mark = !form.contains(|c: char| c.is_alphanumeric() || c.is_whitespace());
        if is_a_mark { form.to_owned() } else { "_".to_owned() }
    };
    words.iter().map(|row| gloss(row).unwrap_or_else(|| stand_in(row.columns[FORM]))).join(" ")
}
