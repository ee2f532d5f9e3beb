//! Changes of dependencies, in words.

use itertools::{Itertools, izip};

use crate::{
    convert::{Scheme, scheme::amend},
    semantics::{Dependency, Label},
    text::{counted, with_article},
    treebank::Tree,
};

/// How many changes are told one by one.
const MOST_TOLD: usize = 3;

/// `a complement`
pub(crate) fn role(label: Label) -> String {
    match label {
        Label::SUBJ => "the subject".to_owned(),
        Label::COMP => "a complement".to_owned(),
        Label::AUX => "an auxiliary".to_owned(),
        Label::PUNCT => "punctuation".to_owned(),
        Label::ROOT => "the root".to_owned(),
        other => with_article(other.as_str()),
    }
}

/// `a complement of “czyta”`
pub(crate) fn place(tree: &Tree, arc: &Dependency) -> String {
    match arc.head {
        Some(head) => format!("{} of {}", role(arc.label), word(tree, head)),
        None => role(Label::ROOT),
    }
}

/// A word in quotation marks, with its number if the sentence has another like it.
pub(crate) fn word(tree: &Tree, index: usize) -> String {
    let form = tree.tokens()[index].form;
    let is_unique = tree.tokens().iter().filter(|token| token.form == form).count() == 1;
    if is_unique { format!("“{form}”") } else { format!("“{form}” (word {})", index + 1) }
}

/// The change to tell first. Marks only follow the words that they stand with.
pub(crate) fn chief<'a>(tree: &Tree, changes: &'a [Dependency]) -> &'a Dependency {
    let is_of_a_word =
        |change: &&Dependency| tree.tokens()[change.dependent].form.contains(char::is_alphanumeric);
    changes.iter().find(is_of_a_word).unwrap_or(&changes[0])
}

/// What a model would change, for at least one change.
pub(crate) fn second_opinion(tree: &Tree, given: &[Dependency], changes: &[Dependency]) -> String {
    let first = chief(tree, changes);
    let rest = changes.iter().filter(|change| *change != first);
    let rest =
        rest.map(|change| format!("{} {}", word(tree, change.dependent), place(tree, change)));
    format!(
        "{} is {}, but a model that has not seen this tree makes it {}",
        word(tree, first.dependent),
        place(tree, &given[first.dependent]),
        listed([place(tree, first)].into_iter().chain(rest).collect(), ", and "),
    )
}

/// The dependencies of `new` that `old` does not have. Trees over different words differ in all.
pub(crate) fn changed_dependencies(old: &Tree, new: &Tree) -> Vec<Dependency> {
    let [before, after] = [old, new].map(|tree| Scheme::dependencies(tree).unwrap_or_default());
    if before.len() != after.len() {
        return after;
    }
    izip!(before, after).filter(|(before, after)| before != after).map(|(_, after)| after).collect()
}

/// How `new` differs from `old`.
pub(crate) fn difference(old: &Tree, new: &Tree) -> String {
    if old.tokens().len() != new.tokens().len() {
        return "the words are cut in another way".to_owned();
    }
    let before = Scheme::dependencies(old).unwrap_or_default();
    let moved = changed_dependencies(old, new).into_iter().map(|arc| {
        let was = &before[arc.dependent];
        let was = if was.head == arc.head { role(was.label) } else { place(old, was) };
        format!("{} is {}, not {was}", word(new, arc.dependent), place(new, &arc))
    });
    let retagged = izip!(0.., old.tokens(), new.tokens()).filter_map(|(index, old, token)| {
        let (is, was) =
            if old.tag == token.tag { (token.lemma, old.lemma) } else { (token.tag, old.tag) };
        (is != was).then(|| format!("{} is {is}, not {was}", word(new, index)))
    });
    let told = moved.chain(retagged).collect_vec();
    let told = if told.is_empty() { phrases(old, new) } else { listed(told, "; ") };
    [told].into_iter().chain(stale_dependencies(old, new)).join("; ")
}

/// A warning, if the enhanced dependencies of CoNLL-U could not follow a correction all the way.
pub(crate) fn stale_dependencies(old: &Tree, new: &Tree) -> Option<String> {
    let stale = amend::stale_words(&old.graph()?.rows, &new.graph()?.rows);
    let words = stale.into_iter().map(|index| word(new, index)).join(", ");
    (!words.is_empty()).then(|| format!("DEPS may be stale for {words}"))
}

/// The first difference between two trees that have the same words and dependencies.
fn phrases(old: &Tree, new: &Tree) -> String {
    let pairs = izip!(old.ids(), new.ids()).map(|(was, is)| (&old[was], &new[is]));
    let Some((was, is)) = pairs.into_iter().find(|(was, is)| {
        (was.label(), was.span(), was.features()) != (is.label(), is.span(), is.features())
    }) else {
        return "other children are marked as heads".to_owned();
    };
    let words = new.quoted(is.span());
    if was.span() != is.span() || old.ids().len() != new.ids().len() {
        return format!("the phrases at {words} are built in another way");
    } else if was.label() != is.label() {
        return format!("{words} is {}, not {}", is.label(), was.label());
    }
    let names = was.features().iter().chain(is.features()).map(|(name, _)| name).unique();
    let features = names.filter(|name| was.feature(name) != is.feature(name)).map(|name| {
        is.feature(name).map_or_else(|| format!("no {name}"), |value| format!("{name}={value}"))
    });
    format!("the {} {words} has {}", is.label(), listed(features.collect(), " and "))
}

fn listed(mut parts: Vec<String>, between: &str) -> String {
    if parts.len() > MOST_TOLD + 1 {
        let more = parts.split_off(MOST_TOLD).len();
        parts.push(counted(more, "more change"));
    }
    parts.join(between)
}
