//! C&C's Prolog, which `EasyCCG`, depccg and the Parallel Meaning Bank write too.
//!
//! It has two styles. In Boxer's a word is a `t(…)` that holds all about it. In the older one a
//! word is an `lf(…)` that points to a `w(…)` fact.

mod facts;
mod terms;

use std::collections::HashMap;

use self::{
    facts::{Facts, WordFacts, word_number},
    terms::{Compound, PrologArgument},
};
use super::{
    Attributes, DerivationFormat, StatedNode,
    assembly::{Assembly, Heading},
    category, unparsed, words,
};
use crate::{
    grammar::Category,
    limits,
    text::scanner::Scanned,
    treebank::{FileEntry, Token},
};

pub(super) fn read(text: &str) -> Vec<Scanned<FileEntry>> {
    let all = facts::by_sentence(text);
    // Several derivations of a sentence may share one set of `w` facts.
    let with_words = all.iter().filter(|facts| !facts.words.is_empty());
    let shared: HashMap<_, _> = with_words.map(|facts| (&facts.number, &facts.words)).collect();
    let entry = |facts: &Facts<'_>| {
        let id = facts.name.as_ref().unwrap_or(&facts.number);
        let (place, root) = match &facts.derivation {
            None => return Ok(unparsed(id)),
            Some(derivation) => derivation.as_ref().map_err(Clone::clone)?,
        };
        let words = match shared.get(&facts.number) {
            Some(words) if facts.words.is_empty() => words,
            _ => &facts.words,
        };
        let mut reader =
            PrologReader { assembly: Assembly::default(), words, has_lf: false, last_end: None };
        reader.node(root).map_err(|fault| place.locate(fault))?;
        if reader.has_lf && words.len() != reader.assembly.words.len() {
            return Err(place.error("this derivation leaves out some of its sentence's `w` facts"));
        }
        let mut heading = Heading { id: id.clone(), ..Heading::default() };
        heading.of_sentence.add("document", facts.document.as_deref().unwrap_or_default());
        reader
            .assembly
            .finish(DerivationFormat::Prolog, heading)
            .map_err(|cause| place.error(cause))
    };
    all.iter().map(entry).collect()
}

struct PrologReader<'a> {
    assembly: Assembly,
    words: &'a WordFacts,
    /// Whether it is in the older style.
    has_lf: bool,
    /// Where the last word ends in the text, if the file says.
    last_end: Option<String>,
}

impl PrologReader<'_> {
    fn node(&mut self, node: &Compound<'_>) -> Scanned<()> {
        let (category, word, stated) = match (node.name, &node.fields[..], &node.children[..]) {
            (_, _, [_, ..]) => return self.step(node),
            ("t", [category, form, rest @ ..], []) => {
                let (word, attributes) = self.inline_word(*form, rest)?;
                (*category, word, StatedNode { spelling: node.to_string(), attributes })
            }
            ("lf", [_, index, category], []) => {
                let (word, attributes) = self.word_of_fact(*index)?;
                (*category, word, StatedNode { spelling: String::new(), attributes })
            }
            _ => {
                let expected = "expected a rule with its children, `t(Category, Word, …)` or `lf(N, I, Category)`";
                return Err(node.start.error(expected));
            }
        };
        let category = category_of(category)?;
        self.assembly.word(category, word, stated).map_err(|cause| node.start.error(cause))
    }

    fn step(&mut self, node: &Compound<'_>) -> Scanned<()> {
        node.children.iter().try_for_each(|child| self.node(child))?;
        // A rule may also name its operands' categories, and its degree.
        let mut categories =
            node.fields.iter().filter(|field| field.text.parse::<usize>().is_err());
        let result = if self.has_lf { categories.next_back() } else { categories.next() };
        let result = result.ok_or_else(|| node.start.error("this rule has no category"))?;
        let mut category = category_of(*result)?;
        // Where the older order, `lex(n, np, …)`, meets Boxer's words.
        if node.children.len() == 1
            && self.assembly.last_category() == Some(category)
            && let Some(other) = categories.next()
        {
            category = category_of(*other)?;
        }
        let spelling = if self.has_lf { String::new() } else { node.to_string() };
        let stated =
            StatedNode { spelling, attributes: Attributes::from_iter([("rule", node.name)]) };
        (self.assembly.step(category, node.children.len(), None, stated))
            .map_err(|cause| node.start.error(cause))
    }

    /// The word of a `t(…)`, which has either fields in their order or a list of named ones.
    fn inline_word(
        &mut self,
        form: PrologArgument<'_>,
        rest: &[PrologArgument<'_>],
    ) -> Scanned<(Token, Attributes)> {
        let Some(items) = rest.first().and_then(|list| list.items()) else {
            let mut fields: Vec<_> = [form].iter().chain(rest).map(|field| field.atom()).collect();
            // C&C escapes no tag, and `''` is that of a closing quote.
            if rest.get(1).is_some_and(|tag| tag.text == "''''") {
                "''".clone_into(&mut fields[2]);
            }
            return Ok(positional_word(&fields));
        };
        let mut attributes = Attributes::default();
        let items = items?;
        form.start.check_limit(limits::ATTRIBUTES, items.len(), "this word")?;
        for item in items {
            let (name, value) =
                item.text.split_once(':').ok_or_else(|| item.start.expected("`name:value`"))?;
            let value = PrologArgument { text: value.trim(), ..item }.atom();
            attributes.add(&name.trim().to_lowercase(), &value);
        }
        let [lemma, tag] = ["lemma", "pos"].map(|name| attributes.take(name).unwrap_or_default());
        let touches_last =
            self.last_end.is_some() && attributes.get("from") == self.last_end.as_deref();
        self.last_end = attributes.get("to").map(str::to_owned);
        let word = words::token(&form.atom(), &lemma, &tag);
        Ok((Token { space_before: !touches_last, ..word }, attributes))
    }

    fn word_of_fact(&mut self, index: PrologArgument<'_>) -> Scanned<(Token, Attributes)> {
        self.has_lf = true;
        let (number, next) = (word_number(index)?, self.assembly.words.len() + 1);
        match self.words.get(&number) {
            _ if number != next => Err(index.start.error(format!("word {next} has to come here"))),
            None => Err(index.start.error(format!("word {number} has no `w` fact"))),
            // The sixth field repeats the category.
            Some(fields) => Ok(positional_word(&fields[..fields.len().min(5)])),
        }
    }
}

/// From a form, a lemma, a tag, a chunk and an entity, or the first few of them.
fn positional_word(fields: &[String]) -> (Token, Attributes) {
    let field = |at: usize| fields.get(at).map_or("", String::as_str);
    // For Japanese, depccg has four parts in the tag, and then the inflection.
    if let [tag, first, second, third] = field(2).split('/').collect::<Vec<_>>()[..]
        && !tag.is_ascii()
    {
        let names = ["pos1", "pos2", "pos3", "inflectionForm", "inflectionType"];
        let attributes = names.into_iter().zip([first, second, third, field(3), field(4)]);
        return (words::token(field(0), field(1), tag), attributes.collect());
    }
    let attributes = Attributes::from_iter([("chunk", field(3)), ("entity", field(4))]);
    (words::token(field(0), field(1), field(2)), attributes)
}

/// A category in quotes is in the usual notation, and any other is a term.
fn category_of(field: PrologArgument<'_>) -> Scanned<Category> {
    let read = match field.quoted() {
        Some(_) => category::read(&field.atom()),
        None => category::read_term(field.text),
    };
    read.map_err(|cause| field.start.error(cause))
}
