//! Corrections of a sentence's rows. Each changes its heads, relations or tags, and the DEPS that follow from them.
//! Every other byte stays.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::{SCHEME, enhanced::Arcs};
use crate::{
    semantics::{Dependency, Label},
    text::regex,
    treebank::{
        Malformed,
        conllu::{
            Dialect, Relations, Rows,
            columns::{DEPREL, DEPS, FEATS, HEAD, NAMES, UPOS},
            rows::{self, Block, Row},
        },
    },
};

fn block(rows: &Rows) -> Result<Block<'_>, Malformed> {
    rows.block().map_err(|fault| Malformed::Rows(fault.message))
}

fn ensure_column(rows: &Rows, column: usize) -> Result<(), Malformed> {
    match rows.dialect.columns.place(column) {
        Some(_) => Ok(()),
        None => Err(Malformed::Rows(format!("the file has no column {}", NAMES[column]))),
    }
}

/// The rows with these arcs in place of their words' own. Neither before nor after need they make a tree.
pub(crate) fn with_arcs(rows: &Rows, arcs: &[Dependency]) -> Result<Rows, Malformed> {
    let block = block(rows)?;
    let present = Arcs::of(&block);
    let is_a_change = |arc: &Dependency| present.basic[arc.dependent] != Some(*arc);
    let changes = arcs.iter().copied().filter(is_a_change).collect_vec();
    let mut enhanced = present.following(&changes);
    let root =
        block.words().map(Row::relation).find(|relation| relation.is_root()).unwrap_or(Label::ROOT);
    let is_relabelled =
        |arc: &Dependency| present.basic[arc.dependent].is_none_or(|old| old.label != arc.label);
    if changes
        .iter()
        .any(|arc| is_relabelled(arc) && ![Label::ROOT, Label::DEP].contains(&arc.label))
    {
        ensure_column(rows, DEPREL)?;
    }

    Ok(rows.rewritten(|word, cells| {
        if let Some(column) = enhanced[word].take() {
            cells[DEPS] = column.into();
        }
        let Some(change) = changes.iter().rfind(|change| change.dependent == word) else { return };
        cells[HEAD] = change.head_number().to_string().into();
        if is_relabelled(change) {
            cells[DEPREL] = if change.head.is_none() { root } else { change.label }.as_str().into();
        }
    }))
}

/// The rows with another tag for one word, such as `NOUN:Case=Nom`.
pub(crate) fn with_tag(rows: &Rows, retagged: usize, tag: &str) -> Result<Rows, Malformed> {
    static FEATURE: LazyLock<Regex> = LazyLock::new(|| {
        regex(r"^[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9]*(,[A-Z0-9][A-Za-z0-9]*)*$")
    });
    let refuse = |cause: String| Err(Malformed::Rows(cause));
    let block = block(rows)?;
    let Some(row) = block.words().nth(retagged) else { return Ok(rows.clone()) };
    let [part_of_speech, features] = rows::of_tag(&tag.split_whitespace().join(""));
    let (features, had) = (in_order(&features), in_order(row.given(FEATS)));

    let mut changes = Vec::new();
    if part_of_speech != row.given(UPOS) {
        if part_of_speech.contains('=') || !SCHEME.glossary.has_tag(&part_of_speech) {
            return refuse(format!("`{part_of_speech}` is no part of speech, such as NOUN"));
        }
        changes.push((UPOS, part_of_speech));
    }
    if features != had {
        let mut names = features.iter().filter_map(|feature| feature.split('=').next());
        if let Some(odd) = features.iter().find(|new| !had.contains(new) && !FEATURE.is_match(new))
        {
            return refuse(format!("`{odd}` is no feature, such as Case=Nom"));
        } else if !names.all_unique() {
            return refuse("a feature stands once, with commas between its values".to_owned());
        }
        changes
            .push((FEATS, if features.is_empty() { "_".to_owned() } else { features.join("|") }));
    }
    changes.iter().try_for_each(|&(column, _)| ensure_column(rows, column))?;
    Ok(rows.rewritten(|word, cells| {
        if word == retagged {
            changes.drain(..).for_each(|(column, text)| cells[column] = text.into());
        }
    }))
}

/// The items of FEATS. The format wants them, and the values of each, in alphabetical order.
fn in_order(features: &str) -> Vec<String> {
    let with_values_in_order = |feature: &str| match feature.split_once('=') {
        Some((name, values)) => {
            format!(
                "{name}={}",
                values.split(',').sorted_by_key(|value| value.to_lowercase()).dedup().join(",")
            )
        }
        None => feature.to_owned(),
    };
    features
        .split_terminator('|')
        .map(with_values_in_order)
        .sorted_by_key(|feature| feature.to_lowercase())
        .collect()
}

/// The rows with the heads, relations and tags of the `corrected` ones, which may be older in all else.
pub(crate) fn with_analysis_of(rows: &Rows, corrected: &Rows) -> Result<Rows, Malformed> {
    let corrected = block(corrected)?;
    let words = corrected.words().collect_vec();
    if words.len() != block(rows)?.words().count() {
        return Err(Malformed::Rows("it has another number of words".to_owned()));
    }
    let arcs = words.iter().enumerate().filter_map(|(word, row)| row.arc(word)).collect_vec();
    // Such a label could be stored by an earlier release, and would break the list in DEPS.
    if let Some(arc) = arcs
        .iter()
        .find(|arc| arc.label.as_str().contains('|') && !rows.dialect.sides.has(arc.label))
    {
        return Err(Malformed::Rows(format!("`{}` is no relation", arc.label)));
    }
    let attached = with_arcs(rows, &arcs)?;
    Ok(attached.rewritten(|word, cells| {
        for column in [UPOS, FEATS] {
            if !(cells[column].is_empty() && words[word].given(column).is_empty()) {
                cells[column] = words[word].columns[column].into();
            }
        }
    }))
}

/// The words whose DEPS the user should look at after a correction.
pub(crate) fn stale_words(before: &Rows, after: &Rows) -> Vec<usize> {
    match (before.block(), after.block()) {
        (Ok(before), Ok(after)) => Arcs::of(&after).stale_since(&Arcs::of(&before)),
        _ => Vec::new(),
    }
}

/// Whether a dependent in this file can be given a relation: the file has it, or else its table does and any subtype is
/// one that the format allows.
pub(crate) fn allows(dialect: &Dialect, relation: Label) -> bool {
    static SUBTYPE: LazyLock<Regex> = LazyLock::new(|| regex("^(:[a-z]+)?(@[a-z]+)?$"));
    let subtype = &relation.as_str()[relation.without_subtype().as_str().len()..];
    // Only SUD has these.
    let has_deep_features =
        || dialect.relations.labels().iter().any(|label| label.as_str().contains('@'));
    let is_well_formed =
        SUBTYPE.is_match(subtype) && (!subtype.contains('@') || has_deep_features());
    // The user's own table need list only the relations that are no modifiers.
    let is_known = dialect.relations.knows(relation)
        || (dialect.has_own_table && Relations::any_role(relation).is_some());
    !relation.is_root() && (dialect.sides.has(relation) || (is_known && is_well_formed))
}
