//! CoNLL-U. The category is in MISC, and a tag that is not universal in XPOS.
//!
//! Rows that were read as CoNLL-U come back byte for byte, but for the cells that we have been asked to fill.

use std::{borrow::Cow, fmt::Write};

use itertools::{Itertools, izip};

use super::SentenceRecord;
use crate::{
    analysis::AnyAnalysis,
    document::Document,
    parser::{Parse, Utterance},
    semantics::{ContentError, Dependency, Label},
    text::{bar_escaped, on_one_line},
    treebank::conllu::{
        Rows,
        columns::{COLUMNS, Columns, DEPREL, FEATS, FORM, HEAD, ID, LEMMA, MISC, UPOS, XPOS},
        lines::{self, Cells},
        rows::{self, NO_SPACE},
    },
};

const CATEGORY: &str = "Category=";
const NO_PARSE: &str = "no_parse";

pub(super) fn record(document: &Document) -> Result<SentenceRecord, ContentError> {
    let (sentence, analysis) = (&document.sentence, &document.analysis);
    let Some(graph) = sentence.tree.graph() else {
        return of_words(&Utterance::from(&**sentence), analysis);
    };
    let mut categories = categories(analysis);
    let rows = graph.rows.rewritten(|_, cells| {
        cells[MISC] = with_category(&cells[MISC], categories.next().as_deref()).into();
    });
    Ok(rows.into())
}

fn categories(analysis: &AnyAnalysis) -> impl Iterator<Item = String> {
    analysis.leaves().map(|leaf| analysis.any_category(leaf).to_string())
}

/// MISC with this category in the place of an earlier one, or else at its start.
fn with_category(misc: &str, category: Option<&str>) -> String {
    let mut items =
        if matches!(misc, "" | "_") { Vec::new() } else { misc.split('|').collect_vec() };
    let place = items.iter().position(|item| item.starts_with(CATEGORY)).unwrap_or(0);
    items.retain(|item| !item.starts_with(CATEGORY));
    let ours =
        category.map(|category| format!("{CATEGORY}{}", on_one_line(&bar_escaped(category))));
    if let Some(ours) = &ours {
        items.insert(place, ours);
    }
    if items.is_empty() { "_".to_owned() } else { items.join("|") }
}

/// It takes the analysis itself, since making a document of it would add a tenth to parsing.
pub(super) fn parsed(
    parse: &Parse,
    analysis: &AnyAnalysis,
) -> Result<SentenceRecord, ContentError> {
    let utterance = &parse.utterance;
    if utterance.rows.is_none() {
        return of_words(&parse.utterance_of(analysis), analysis);
    }
    // Given rows stay apart, so the later words of an entry such as *New York* hang on its first.
    let spans = parse.entry_spans(analysis);
    let (mut by_word, mut dependencies) = (Vec::new(), Vec::new());
    for (span, category, arc) in izip!(&spans, categories(analysis), analysis.dependencies()?) {
        by_word.push(Some(category));
        let head = arc.head.map(|head| spans[head].from);
        dependencies.push(Dependency { dependent: span.from, head, ..arc });
        for dependent in span.words().skip(1) {
            by_word.push(None);
            dependencies.push(Dependency { dependent, head: Some(span.from), label: Label::DEP });
        }
    }
    Ok(WordTable { utterance, categories: by_word, dependencies: &dependencies, failure: None }
        .record())
}

fn of_words(utterance: &Utterance, analysis: &AnyAnalysis) -> Result<SentenceRecord, ContentError> {
    let categories = categories(analysis).map(Some).collect();
    Ok(WordTable { utterance, categories, dependencies: &analysis.dependencies()?, failure: None }
        .record())
}

/// Words, and the analysis that we have found for them.
pub(super) struct WordTable<'a> {
    pub utterance: &'a Utterance,
    /// A word that no lexicon knows has none.
    pub categories: Vec<Option<String>>,
    pub dependencies: &'a [Dependency],
    /// Why there is no parse, if there is none.
    pub failure: Option<&'a str>,
}

impl<'a> WordTable<'a> {
    pub fn record(&self) -> SentenceRecord {
        let Some(given) = &self.utterance.rows else {
            let text = self.comments(|_| false) + &self.new_rows() + "\n";
            return SentenceRecord::of_rows(text, Columns::default());
        };
        let filled = given.rewritten(|word, cells| self.fill(word, cells));
        let text = self.with_comments(&filled);
        let end = lines::missing_end(text.as_bytes());
        SentenceRecord::of_rows(text + end, given.dialect.columns)
    }

    /// Those of our comments that the sentence does not have already.
    fn comments(&self, is_given: impl Fn(&str) -> bool) -> String {
        let all = [("sent_id", &*self.utterance.id), ("text", &self.utterance.text)];
        let lacking = all.into_iter().filter(|(name, _)| !is_given(name));
        let ours = lacking.chain(self.failure.map(|why| (NO_PARSE, why)));
        ours.map(|(name, value)| format!("# {name} = {}\n", on_one_line(value))).join("")
    }

    /// The rows with our comments after their own.
    fn with_comments(&self, rows: &Rows) -> String {
        let is_given = |name: &str| rows::comment(&rows.text, name).is_some();
        let mut ours = Some(self.comments(is_given));
        let mut text = String::new();
        for line in lines::text_lines(&rows.text) {
            if let Some(comment) = line.content.strip_prefix('#') {
                // It tells of an earlier parse, or has no value and gives way to ours.
                let name = comment.split_once('=').map(|(name, _)| name.trim());
                if name == Some(NO_PARSE)
                    || matches!(name, Some(name @ ("sent_id" | "text")) if !is_given(name))
                {
                    continue;
                }
            } else if !line.content.is_empty() {
                text.extend(ours.take());
            }
            text.extend([line.before, line.content, line.after]);
        }
        text
    }

    fn new_rows(&self) -> String {
        let mut text = String::new();
        let mut write = |cells: Cells<'_>| {
            // Writing to a string cannot fail.
            let _ = writeln!(text, "{}", cells.iter().map(|cell| on_one_line(cell)).format("\t"));
        };
        let row = |id: String, form: &'static str| {
            let mut cells = ["_"; COLUMNS].map(Cow::Borrowed);
            (cells[ID], cells[FORM]) = (id.into(), form.into());
            cells
        };
        for (word, token) in self.utterance.tokens.iter().enumerate().take(self.dependencies.len())
        {
            let mut ranges = self.utterance.contractions.iter();
            if let Some((span, form)) = ranges.find(|(span, _)| span.from == word) {
                let mut cells = row(format!("{}-{}", span.from + 1, span.to), form.as_str());
                if self.touches_next(span.to - 1) {
                    cells[MISC] = NO_SPACE.into();
                }
                write(cells);
            }
            let mut cells = row((word + 1).to_string(), token.form.as_str());
            self.fill(word, &mut cells);
            write(cells);
        }
        text
    }

    /// Gives a word its head, its relation and its category, and any lemma or tag that it lacks.
    fn fill(&self, word: usize, cells: &mut Cells<'a>) {
        let Some(token) = self.utterance.tokens.get(word) else { return };
        let Some(arc) = self.dependencies.get(word) else { return };
        let is_missing = |cell: &str| matches!(cell, "" | "_");
        let mut guesses = vec![(LEMMA, token.lemma.to_string())];
        if !self.utterance.has_universal_tags {
            guesses.push((XPOS, token.tag.to_string()));
        } else if is_missing(&cells[UPOS]) {
            let tag = if token.tag.is_empty() { rows::OTHER } else { &token.tag };
            guesses.extend([UPOS, FEATS].into_iter().zip(rows::of_tag(tag)));
        }
        for (column, guess) in guesses {
            if is_missing(&cells[column]) && !guess.is_empty() {
                cells[column] = guess.into();
            }
        }
        cells[HEAD] = arc.head_number().to_string().into();
        cells[DEPREL] = arc.label.as_str().into();

        // Of a token of several words, only the range's row may say that no space follows.
        let mut ranges = self.utterance.contractions.iter();
        let is_in_a_range = ranges.any(|(span, _)| span.words().contains(&word));
        let mut misc = with_category(&cells[MISC], self.categories[word].as_deref());
        if self.touches_next(word) && !is_in_a_range && !misc.split('|').contains(&NO_SPACE) {
            misc = if misc == "_" { NO_SPACE.to_owned() } else { format!("{misc}|{NO_SPACE}") };
        }
        cells[MISC] = misc.into();
    }

    fn touches_next(&self, word: usize) -> bool {
        self.utterance.tokens.get(word + 1).is_some_and(|next| !next.space_before)
    }
}

/// Keeps the sentences of several files apart in one, and each under its own columns.
#[derive(Default)]
pub(super) struct Joiner {
    columns: Columns,
    /// What the last sentence lacked at its end. The last of all may go without, as it did in its file.
    missing_end: &'static str,
}

impl Joiner {
    /// What has to be written before a sentence, which is CoNLL-U if it has `columns`.
    pub fn before(&mut self, sentence: &[u8], columns: Option<Columns>) -> String {
        let mut seam = std::mem::take(&mut self.missing_end).to_owned();
        if let Some(columns) = columns {
            if columns != self.columns && Columns::declared_in(sentence).is_none() {
                seam += &columns.declaration();
            }
            (self.columns, self.missing_end) = (columns, lines::missing_end(sentence));
        }
        seam
    }
}
