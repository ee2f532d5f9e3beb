//! The problems that show in the words' categories.

use itertools::Itertools;

use crate::{
    Span, Symbol,
    convert::{
        Links,
        scheme::skladnica::words::{self, WordClass},
    },
    grammar::{Category, NodeId, Shape},
    problem::{Problem, ProblemKind},
    semantics::{Analysis, entry::Entry},
    treebank::Tree,
};

const FLAT_CONJUNCTS: usize = 3;
const HIGH_ORDER: usize = 3;
const MANY_ARGUMENTS: usize = 6;

type WordCheck = fn(&CheckedWord<'_>) -> Option<String>;

const CHECKS: [(ProblemKind, WordCheck); 7] = [
    (ProblemKind::PunctuationInCategory, punctuation),
    (ProblemKind::FlatEnumeration, flat_enumeration),
    (ProblemKind::ContentWordAtom, content_word_atom),
    (ProblemKind::RelativePronoun, relative_pronoun),
    (ProblemKind::HighOrder, high_order),
    (ProblemKind::ManyArguments, many_arguments),
    (ProblemKind::EqualSlots, equal_slots),
];

struct CheckedWord<'a> {
    tree: &'a Tree,
    analysis: &'a Analysis,
    links: &'a Links,
    index: usize,
    form: Symbol,
    entry: &'a Entry,
    /// Its category, without features.
    plain: Category,
    /// The arguments that are its own, and not those of what it modifies.
    arguments: Vec<Category>,
    is_relative_pronoun: bool,
}

pub fn find(tree: &Tree, analysis: &Analysis, links: &Links, problems: &mut Vec<Problem>) {
    let pronouns: Vec<_> = tree.ids().filter_map(|id| words::relative_pronoun(tree, id)).collect();
    for (index, entry) in analysis.entries().enumerate() {
        let plain = entry.category.without_features();
        let slots = plain.spine().flat_map(Category::slots).take(entry.own_arguments());
        let word = CheckedWord {
            tree,
            analysis,
            links,
            index,
            form: tree.tokens()[index].form,
            entry,
            plain,
            arguments: slots.map(|slot| slot.category).collect(),
            is_relative_pronoun: pronouns.contains(&index),
        };
        for (kind, check) in CHECKS {
            let span = Span::word(index);
            problems.extend(check(&word).map(|message| Problem { kind, span, message }));
        }
    }
}

fn is_punctuation(category: Category) -> bool {
    matches!(category.shape(), Shape::Word(form) if !form.chars().any(char::is_alphanumeric))
}

/// Only a content word is reported, since a conjunction may well ask for its comma. A modifier
/// that merely repeats the category of the word that takes the mark is not reported either.
fn punctuation(word: &CheckedWord<'_>) -> Option<String> {
    let CheckedWord { form, plain, .. } = word;
    let mark = word.arguments.iter().find(|&&argument| is_punctuation(argument))?;
    words::word_class(word.tree, word.index).is_content().then(|| {
        format!(
            "“{form}” takes the mark {mark} as an argument, in {plain}, \
             so it needs another category wherever the punctuation differs"
        )
    })
}

/// How many phrases a conjunction takes among its own sisters, if they make a flat list. It may
/// take more on behalf of the whole coordination.
fn conjuncts(word: &CheckedWord<'_>) -> Option<usize> {
    let tree = word.tree;
    let derivation = word.analysis.derivation();
    if word.arguments.len() < FLAT_CONJUNCTS || tree.word_label(word.index) != "spójnik" {
        return None;
    }
    let coordination =
        tree.ancestry(tree.leaf(word.index)).find(|&node| tree[node].span().words().len() > 1)?;
    let takes_a_conjunct = |&id: &NodeId| {
        derivation[id].functor_and_operand().is_some_and(|(functor, operand)| {
            word.links.source_of(id) == coordination
                && derivation[functor].span().covers(Span::word(word.index))
                && matches!(derivation[operand].category().shape(), Shape::Atom { .. })
        })
    };
    let count = derivation.ids().filter(takes_a_conjunct).count();
    (count >= FLAT_CONJUNCTS).then_some(count)
}

fn flat_enumeration(word: &CheckedWord<'_>) -> Option<String> {
    let CheckedWord { form, plain, .. } = word;
    let count = conjuncts(word)?;
    Some(format!(
        "“{form}” takes all {count} conjuncts at once, in {plain}, so each length of list needs a category of its own"
    ))
}

fn content_word_atom(word: &CheckedWord<'_>) -> Option<String> {
    if word.entry.order > 0 {
        return None;
    }
    let atom = word.plain.spine().last()?;
    let is_own_atom =
        matches!(atom.shape(), Shape::Word(form) if *form == word.form.to_lowercase());
    // The copula and *to* are auxiliaries when they share a verb form with another verb.
    let is_auxiliary = || {
        matches!(&*word.tree.tokens()[word.index].lemma, "być" | "to")
            && words::word_class(word.tree, word.index) == WordClass::Verb
    };
    (is_own_atom && words::word_class(word.tree, word.index).is_content() && !is_auxiliary()).then(|| {
        format!(
            "the content word “{}” is the atom {atom}, so its head's category fits no other word",
            word.form
        )
    })
}

fn relative_pronoun(word: &CheckedWord<'_>) -> Option<String> {
    let CheckedWord { form, plain, .. } = word;
    let takes_its_clause = word.arguments.iter().any(|argument| !argument.is_atomic());
    (word.is_relative_pronoun && !takes_its_clause).then(|| {
        format!(
            "the relative pronoun “{form}” is a plain {plain}, so nothing makes it open its clause"
        )
    })
}

fn high_order(word: &CheckedWord<'_>) -> Option<String> {
    let form = word.form;
    let order = word.entry.order;
    let size = word.plain.size();
    (order >= HIGH_ORDER).then(|| {
        format!(
            "“{form}” is a modifier of order {order}, \
             so its category of {size} atoms repeats those of the {order} words beneath it"
        )
    })
}

fn many_arguments(word: &CheckedWord<'_>) -> Option<String> {
    let CheckedWord { form, plain, .. } = word;
    let count = word.arguments.len();
    (count >= MANY_ARGUMENTS && conjuncts(word).is_none()).then(|| {
        format!("“{form}” takes {count} arguments, in {plain}, and few words need so many")
    })
}

fn equal_slots(word: &CheckedWord<'_>) -> Option<String> {
    let mut seen = 0;
    let mut multisets = word.entry.category.spine().map(Category::slots).take_while(|slots| {
        seen += slots.len();
        seen <= word.arguments.len()
    });
    let (twice, _) =
        multisets.find_map(|slots| slots.iter().tuple_windows().find(|(a, b)| a == b))?;
    Some(format!(
        "“{}” takes {} twice in one multiset, so nothing tells the two arguments apart",
        word.form, twice.category
    ))
}
