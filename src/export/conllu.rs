//! CoNLL-U. The category is in MISC, and a tag that is not universal in XPOS.

use std::borrow::Cow;

use itertools::Itertools;

use crate::{
    document::{AnyAnalysis, AnyDocument, CategoryStyle},
    parser::{ConlluLine, OtherColumns, Utterance},
    semantics::{ContentError, Dependency},
    text::{bar_escaped, printable},
    treebank::{
        Token,
        conllu::rows::{self, NO_SPACE},
    },
};

/// One sentence's lines.
pub(super) struct Table<'a> {
    /// The comments that we write, as names and values.
    pub comments: Vec<(&'static str, &'a str)>,
    pub tokens: &'a [Token],
    /// A word that no lexicon knows has none.
    pub categories: Vec<Option<String>>,
    pub dependencies: &'a [Dependency],
    /// The lines that the sentence was read from, if it was CoNLL-U. They pass through.
    pub given: &'a [ConlluLine],
    pub has_universal_tags: bool,
}

pub(super) fn record(document: &AnyDocument) -> Result<String, ContentError> {
    let (sentence, analysis) = (&document.sentence, &document.analysis);
    if let Some(graph) = sentence.tree.graph() {
        return Ok(with_categories(
            &graph.lines,
            analysis.leaves().map(|leaf| analysis.category(leaf, CategoryStyle::ForScripts)),
        ));
    }
    let category = |leaf| Some(analysis.category(leaf, CategoryStyle::ForScripts));
    let table = Table {
        comments: vec![("sent_id", &sentence.id), ("text", &sentence.text)],
        tokens: sentence.tree.tokens(),
        categories: analysis.leaves().map(category).collect(),
        dependencies: &analysis.dependencies()?,
        given: &[],
        has_universal_tags: false,
    };
    Ok(table.text())
}

/// A treebank's own lines, in which nothing else changes.
fn with_categories(lines: &str, mut categories: impl Iterator<Item = String>) -> String {
    let mut text = String::with_capacity(2 * lines.len());
    for line in lines.lines() {
        let is_a_word =
            line.split_once('\t').is_some_and(|(id, _)| id.trim().parse::<usize>().is_ok());
        let (rest, given) =
            line.trim_end().rsplit_once('\t').filter(|_| is_a_word).unwrap_or((line, ""));
        text.push_str(&rows::printable(rest));
        if is_a_word {
            text.extend(["\t", &printable(&misc(categories.next().as_deref(), given).join("|"))]);
        }
        text.push('\n');
    }
    text + "\n"
}

/// The items of MISC, with this category in place of any earlier one.
fn misc<'a>(category: Option<&str>, given: &'a str) -> Vec<Cow<'a, str>> {
    let others = given
        .split('|')
        .filter(|item| !matches!(*item, "" | "_") && !item.starts_with("Category="));
    category
        .map(|text| format!("Category={}", bar_escaped(text)).into())
        .into_iter()
        .chain(others.map(Cow::from))
        .collect()
}

/// It takes the analysis itself, since making a document of it would add a tenth to parsing.
pub(super) fn parsed(
    utterance: &Utterance,
    analysis: &dyn AnyAnalysis,
) -> Result<String, ContentError> {
    let category = |leaf| Some(analysis.category(leaf, CategoryStyle::ForScripts));
    let table = Table {
        comments: vec![("sent_id", &utterance.id), ("text", &utterance.text)],
        tokens: &utterance.tokens,
        categories: analysis.leaves().map(category).collect(),
        dependencies: &analysis.dependencies()?,
        given: &utterance.conllu,
        has_universal_tags: utterance.has_universal_tags,
    };
    Ok(table.text())
}

impl Table<'_> {
    pub fn text(&self) -> String {
        let mut lines = self.comment_lines();
        let (mut words, mut range_end) = (0, 0);
        for given in self.given {
            match given {
                ConlluLine::Comment(_) => {}
                ConlluLine::Word(columns) => {
                    lines.push(self.word_line(words, columns, words < range_end));
                    words += 1;
                }
                ConlluLine::Range { line, last } => {
                    lines.push(line.split('\t').map(field).join("\t"));
                    range_end = *last;
                }
                ConlluLine::EmptyNode(line) => lines.push(line.split('\t').map(field).join("\t")),
            }
        }
        let not_given = words..self.tokens.len().min(self.dependencies.len());
        lines.extend(not_given.map(|word| self.word_line(word, &OtherColumns::default(), false)));
        lines.join("\n") + "\n\n"
    }

    /// The given comments in their order, each of ours in the place of its namesake or else after them.
    fn comment_lines(&self) -> Vec<String> {
        let line = |(name, value): (&str, &str)| format!("# {name} = {}", printable(value));
        let (mut ours, mut lines) = (self.comments.clone(), Vec::new());
        for given in self.given {
            let ConlluLine::Comment(comment) = given else { continue };
            let name = comment.split_once('=').map(|(name, _)| name.trim());
            match ours.iter().position(|(known, _)| Some(*known) == name) {
                Some(at) => lines.push(line(ours.remove(at))),
                // It tells of an earlier parse.
                None if name == Some("no_parse") => {}
                None => lines.push(format!("#{}", printable(comment))),
            }
        }
        lines.extend(ours.into_iter().map(line));
        lines
    }

    /// Of a word of several tokens, only the range's line may say that no space follows.
    fn word_line(&self, word: usize, given: &OtherColumns, is_in_a_range: bool) -> String {
        let (token, dependency) = (&self.tokens[word], self.dependencies[word]);
        let mut misc = misc(self.categories[word].as_deref(), &given.misc);
        let touches_next = self.tokens.get(word + 1).is_some_and(|next| !next.space_before);
        if touches_next && !is_in_a_range && !misc.contains(&NO_SPACE.into()) {
            misc.push(NO_SPACE.into());
        }
        let ([universal_tag, features], own_tag) =
            match (self.has_universal_tags, given.universal_tag.is_empty()) {
                (true, true) => (rows::of_tag(&token.tag), given.own_tag.as_str()),
                (true, false) => {
                    ([given.universal_tag.clone(), given.features.clone()], given.own_tag.as_str())
                }
                (false, _) => {
                    ([given.universal_tag.clone(), given.features.clone()], token.tag.as_str())
                }
            };
        let columns = [
            &(word + 1).to_string(),
            token.form.as_str(),
            &token.lemma,
            &universal_tag,
            own_tag,
            &features,
            &dependency.head.map_or(0, |head| head + 1).to_string(),
            dependency.label.as_str(),
            &given.enhanced_dependencies,
            &misc.join("|"),
        ];
        columns.map(field).join("\t")
    }
}

fn field(text: &str) -> String {
    printable(if text.is_empty() { "_" } else { text }).into_owned()
}
