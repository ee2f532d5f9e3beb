//! Builds derivations for every reader, so that all of them infer, normalise and refuse alike.

use itertools::Itertools;

use super::{Attributes, DerivationFormat, Stated, StatedNode, unparsed, words};
use crate::{
    grammar::{Builder, Category, Derivation, NodeId, infer},
    limits,
    text::tidy,
    treebank::{FileEntry, Sentence, Token},
};

/// What a file says above a derivation.
#[derive(Clone, Default)]
pub(super) struct Heading {
    pub id: String,
    /// Empty where the words have to serve.
    pub text: String,
    pub header: String,
    pub of_sentence: Attributes,
    pub of_derivation: Attributes,
    /// Words whose head is not the one that the nodes' heads give, each with its own.
    pub other_heads: Vec<(usize, Option<usize>)>,
}

/// Takes a derivation's nodes bottom-up and left to right. An error is a cause with no place.
#[derive(Default)]
pub(super) struct Assembly {
    builder: Builder,
    pub words: Vec<Token>,
    nodes: Vec<StatedNode>,
    /// By node: which of its children is its head, where the file says.
    head_children: Vec<Option<usize>>,
}

/// A reader asks this before it goes down to a node.
pub(super) fn check_depth(depth: usize) -> Result<(), String> {
    limits::NESTING.check(depth).map_err(|limit| format!("the derivation is {limit}"))
}

impl Assembly {
    pub fn word(
        &mut self,
        category: Category,
        word: Token,
        node: StatedNode,
    ) -> Result<(), String> {
        (limits::TOKENS.check(self.words.len() + 1))
            .map_err(|limit| format!("the sentence is {limit}"))?;
        if word.form.is_empty() {
            return Err("a word is empty".to_owned());
        }
        self.builder.word(category);
        self.words.push(word);
        self.nodes.push(node);
        self.head_children.push(None);
        Ok(())
    }

    /// Joins the last `children` constituents.
    pub fn step(
        &mut self,
        category: Category,
        children: usize,
        head_child: Option<usize>,
        node: StatedNode,
    ) -> Result<(), String> {
        let inferred = match children {
            1 => self.builder.last().map(|[only]| (infer::unary(only, category), 0)),
            2 => self.builder.last().map(|[left, right]| infer::binary(left, right, category)),
            _ => return Err(format!("a step has one or two children, and this has {children}")),
        };
        (inferred.and_then(|(rule, slot)| self.builder.record(rule, slot, category)))
            .map_err(|error| error.to_string())?;
        self.nodes.push(node);
        self.head_children.push(head_child);
        Ok(())
    }

    /// The category of the constituent that was made last.
    pub fn last_category(&self) -> Option<Category> {
        self.builder.last().ok().map(|[category]| category)
    }

    pub fn finish(self, format: DerivationFormat, heading: Heading) -> Result<FileEntry, String> {
        let Self { builder, mut words, nodes, head_children } = self;
        let Heading { id, text, header, of_sentence, of_derivation, other_heads } = heading;
        let derivation = builder.finish().map_err(|error| error.to_string())?;
        words::drop_fillers(&mut words);
        if stands_for_failure(&derivation, &words, &nodes) {
            return Ok(unparsed(&id));
        }
        let mut tokens = words.iter().map(words::unescaped).collect_vec();
        words::space_as_in(&tidy(&text), &mut tokens);

        let head_child = |id: NodeId| match head_children[id.index()] {
            Some(at) => derivation[id].children().get(at).copied(),
            None => derivation.usual_head_child(id),
        };
        let mut heads = derivation.word_heads(head_child);
        replace_heads(&mut heads, &other_heads)?;
        let mut sentence = Sentence::mirroring(&id, &text, &tokens, &derivation, &head_child)?;
        let stated = Stated { format, header, of_sentence, of_derivation, words, nodes, heads };
        sentence.tree.stated = Some(stated.into());
        Ok(FileEntry::Parsed(sentence))
    }
}

/// Whether this is the one word that depccg or `EasyCCG` writes where it finds no parse.
fn stands_for_failure(derivation: &Derivation, words: &[Token], nodes: &[StatedNode]) -> bool {
    let ([word], [node]) = (words, nodes) else { return false };
    let is_of_depccg = word.form == "FAILED" && word.tag.is_empty();
    (is_of_depccg && derivation.category().to_string() == "NP")
        || node.spelling == "NP NN NN fail N"
}

/// Gives some words other heads, provided that all still form a tree.
fn replace_heads(
    heads: &mut [Option<usize>],
    others: &[(usize, Option<usize>)],
) -> Result<(), String> {
    let count = heads.len();
    for &(word, head) in others {
        if word.max(head.unwrap_or(0)) >= count {
            return Err(format!("the header's heads name a word past the last, which is {count}"));
        }
        heads[word] = head;
    }
    let is_on_a_circle = |&(word, _): &(usize, _)| {
        std::iter::successors(Some(word), |&word| heads[word]).nth(count).is_some()
    };
    if others.iter().any(is_on_a_circle) || heads.iter().filter(|head| head.is_none()).count() != 1
    {
        return Err("with the header's heads, the words form no tree".to_owned());
    }
    Ok(())
}
