//! The menu of edits for the selection, and making one.

use std::sync::Arc;

use itertools::Itertools;

use super::Mending;
use crate::{
    Span, Symbol,
    convert::Scheme,
    mending::corrections::{
        edit::{Edit, Refusal},
        wording,
    },
    semantics::{Dependency, heads},
    treebank::{NodeId, Sentence, Tree},
    tui::{
        fault::Fault,
        keys::{Action, Field, Mend},
        overlays::{Asker, Palette, PaletteEntry, Prompt},
        shared::Shared,
    },
};

/// The last edit, as it can be made elsewhere.
#[derive(Clone, Copy)]
pub(super) struct LastEdit {
    pub edit: Edit,
    /// The label of the node that it was made on.
    pub label: &'static str,
}

impl Mending {
    pub(super) fn edit(
        &mut self,
        edit: Edit,
        node: NodeId,
        shared: &mut Shared,
    ) -> Result<(), Fault> {
        let sentence = editable(shared)?;
        let changed = edit.apply(&sentence, node)?;
        self.last_edit = Some(LastEdit { edit, label: sentence.tree[node].label() });
        self.history.correct(&sentence, &changed.tree, shared);
        if shared.list.filter.is_some()
            && let Some(notice) = &mut shared.notice
        {
            notice.push_str(", and I does the same at every match");
        }
        Ok(())
    }

    /// Takes the line that was typed for a field.
    pub fn answer(
        &mut self,
        field: Field,
        node: NodeId,
        text: &str,
        shared: &mut Shared,
    ) -> Result<(), Fault> {
        let name_and_value = text.split_once('=').map(|(name, value)| (name.trim(), value.trim()));
        let edit = match (field, name_and_value) {
            (Field::Label, _) => Edit::Label(Symbol::new(text)),
            (Field::Tag, _) => Edit::Tag(Symbol::new(text)),
            (Field::Feature, Some((name, value))) if !name.is_empty() => {
                Edit::Feature(Symbol::new(name), (!value.is_empty()).then(|| Symbol::new(value)))
            }
            (Field::Feature, _) => {
                return Err(Fault::saying("Write name=value, or name= to take a feature away"));
            }
        };
        self.edit(edit, node, shared)
    }
}

/// The open sentence, if it can be corrected as it stands.
pub(super) fn editable(shared: &Shared) -> Result<Arc<Sentence>, Fault> {
    if shared.is_on_trial() {
        return Err(Fault::saying("Keep this analysis with Enter first, or leave it with Esc"));
    }
    match shared.corpus_sentence() {
        Some(sentence) if Scheme::editing(&sentence.tree).is_some() => Ok(sentence.clone()),
        _ => Err(Fault::saying(format!("Nothing to edit: {}", Refusal::OtherKind))),
    }
}

pub(super) fn open_menu(shared: &mut Shared) -> Result<(), Fault> {
    shared.list.awaited_id = None;
    let sentence = editable(shared)?;
    let tree = &sentence.tree;
    let selected = shared.open_document().map_or(tree.root(), |open| open.source);
    let chain = tree.ids().filter(|&id| tree[id].span() == tree[selected].span()).collect_vec();
    let arcs = Scheme::dependencies(tree).unwrap_or_default();
    let arc = arcs[Scheme::head_word(tree, selected)];

    let mut rows = roles(tree, &arcs, &arc, chain[0]);
    rows.extend(new_heads(tree, chain[0], chain.iter().rfind(|&&id| tree[id].word().is_none())));
    rows.extend(fields(tree, &chain, arc.dependent));
    if sentence.is_corrected() {
        rows.push(entry("Restore the treebank's tree".to_owned(), Mend::Restore));
    }
    rows.extend(attachments(tree, &arcs, &arc, chain[0]));
    shared.open_overlay(Palette::new("Edit", rows));
    Ok(())
}

pub(super) fn ask_for_field(field: Field, node: NodeId, shared: &mut Shared) -> Result<(), Fault> {
    let sentence = editable(shared)?;
    let (tree, asker) = (&sentence.tree, Asker::Edit(field, node));
    let (label, span) = (tree[node].label(), tree[node].span());
    let words = tree.quoted(span);
    shared.open_overlay(match field {
        Field::Label => Prompt::new(asker, format!("Label of {words}"), label),
        Field::Tag => {
            Prompt::new(asker, format!("Tag of {words}"), tree.tokens()[span.from].tag.as_str())
        }
        Field::Feature => {
            let features = tree[node].features().iter();
            let features = features.map(|(name, value)| format!("{name}={value}")).collect_vec();
            let first = features.first().cloned().unwrap_or_default();
            Prompt::new(asker, format!("A feature of the {label} {words}"), first)
                .advising([features.join("  ")])
        }
    });
    Ok(())
}

pub(super) fn entry(description: String, action: Mend) -> PaletteEntry {
    PaletteEntry { action: Action::Mend(action), key: "", description, elsewhere: None }
}

fn roles(tree: &Tree, arcs: &[Dependency], arc: &Dependency, node: NodeId) -> Vec<PaletteEntry> {
    let words = tree.quoted(heads::phrase(&heads::of(arcs), arc.dependent));
    let others =
        Scheme::labels(tree).into_iter().filter(|&label| label != arc.label && arc.head.is_some());
    let row = |label| {
        let place = wording::place(tree, &Dependency { label, ..*arc });
        entry(format!("Make {words} {place}"), Mend::Edit(Edit::Role(label), node))
    };
    others.map(row).collect()
}

/// The selection as the head of its parent, and each of its own children as its head.
fn new_heads(tree: &Tree, top: NodeId, bottom: Option<&NodeId>) -> Vec<PaletteEntry> {
    let children = bottom.into_iter().flat_map(|&bottom| tree.children(bottom));
    let row = |node: NodeId| {
        let parent =
            tree.parent(node).filter(|&parent| Scheme::head_child(tree, parent) != Some(node))?;
        let (words, whole) = (tree.quoted(tree[node].span()), tree.quoted(tree[parent].span()));
        Some(entry(format!("Make {words} the head of {whole}"), Mend::Edit(Edit::Head, node)))
    };
    [top].into_iter().chain(children).filter_map(row).collect()
}

fn fields(tree: &Tree, chain: &[NodeId], word: usize) -> Vec<PaletteEntry> {
    let change_tag = format!("Change the tag of {}…", tree.quoted(Span::word(word)));
    let mut rows = vec![entry(change_tag, Mend::Ask(Field::Tag, tree.leaf(word)))];
    for &node in chain.iter().filter(|&&node| tree[node].word().is_none()) {
        let label = tree[node].label();
        rows.push(entry(format!("Change the label {label}…"), Mend::Ask(Field::Label, node)));
        rows.push(entry(format!("Change a feature of {label}…"), Mend::Ask(Field::Feature, node)));
    }
    rows
}

/// Each word that the phrase can depend on without crossing another, the nearest first.
fn attachments(
    tree: &Tree,
    arcs: &[Dependency],
    arc: &Dependency,
    node: NodeId,
) -> Vec<PaletteEntry> {
    let (present, word) = (heads::of(arcs), arc.dependent);
    let phrase = heads::phrase(&present, word);
    // Only the words at the edges of its neighbours' phrases can reach it.
    let neighbours =
        [phrase.from.checked_sub(1), Some(phrase.to).filter(|&next| next < arcs.len())];
    let reachable =
        neighbours.into_iter().flatten().flat_map(|neighbour| heads::ancestry(&present, neighbour));
    let can_take_it = |&head: &usize| {
        let mut changed = present.clone();
        changed[word] = head;
        Some(head) != arc.head
            && heads::is_tree(&changed)
            && heads::crossing(&changed).next().is_none()
    };
    let above = arc.head.and_then(|head| arcs[head].head);
    let row = |head: usize| {
        let edit = if Some(head) == above { Edit::Raise } else { Edit::Attach(Some(head)) };
        let description =
            format!("Attach {} to {}", tree.quoted(phrase), wording::word(tree, head));
        entry(description, Mend::Edit(edit, node))
    };
    let nearest_first =
        reachable.unique().filter(can_take_it).sorted_by_key(|head| head.abs_diff(word));
    let mut rows = nearest_first.map(row).collect_vec();
    if arc.head.is_some() {
        let description = format!("Make {} the root", wording::word(tree, word));
        rows.push(entry(description, Mend::Edit(Edit::Attach(None), node)));
    }
    rows
}
