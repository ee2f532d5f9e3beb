//! The phrases that only say what role their child has, such as `fw` and `fl`.

use super::{Projection, Spine};
use crate::{
    Symbol,
    convert::scheme::skladnica::{atoms::atom_name, roles},
    semantics::Label,
    treebank::Draft,
};

pub(super) fn is_wrapper(level: &Projection) -> bool {
    matches!(level.label(), "fw" | "fl" | "modpart" | "modjaki")
}

/// Takes off the wrappers that hold nothing else.
pub(super) fn strip(spine: &mut Spine) {
    while spine.pop_if(|top| is_wrapper(top) && top.dependents.is_empty()).is_some() {}
}

/// The label of the dependency that a spine has as a child of `parent`.
pub(super) fn label_under(parent: &Projection, spine: &[Projection]) -> Label {
    spine.last().map_or(Label::COMP, |top| {
        roles::label(top.label(), top.node.feature("tfw"), parent.label())
    })
}

/// Changes the top of a spine so that under `parent` it has this label.
pub(super) fn give_label(spine: &mut Spine, parent: &Projection, label: Label) {
    strip(spine);
    let is_phrase = |level: &Projection| atom_name(level.label()).is_some() && !is_wrapper(level);
    let is_in_a_clause = matches!(parent.label(), "zdanie" | "fzd" | "fwe")
        && spine.last().is_some_and(|top| is_phrase(top) && top.label() != parent.label());
    if !is_in_a_clause {
        // An adjective that stood for a noun is a modifier again once its `fno` is gone.
        let loose = spine.iter().rev().take_while(|level| level.dependents.is_empty()).count();
        let mut heights = ((spine.len() - loose).max(1)..=spine.len()).rev();
        let is_fit = |&height: &usize| {
            (height == spine.len() || is_phrase(&spine[height - 1]))
                && label_under(parent, &spine[..height]) == label
        };
        if let Some(height) = heights.find(is_fit) {
            return spine.truncate(height);
        }
    }

    let wrapper = wrapper(spine, label, matches!(parent.label(), "zdanie" | "fzd" | "fwe"));
    match spine.last_mut() {
        Some(top) if is_wrapper(top) => top.node = wrapper,
        _ => spine.push(Projection::new(wrapper)),
    }
}

fn wrapper(spine: &[Projection], label: Label, is_in_a_clause: bool) -> Draft {
    let required = |what: &str| Draft {
        features: vec![(Symbol::new("tfw"), Symbol::new(what))],
        ..Draft::phrase("fw")
    };
    let is_particle = spine.last().is_some_and(|top| top.label() == "partykuła");
    match label {
        Label::SUBJ => required(&format!("subj({})", requirement(spine))),
        Label::AUX
            if spine[0].node.token.is_some_and(|token| token.form.to_lowercase() == "się") =>
        {
            required("sie")
        }
        Label::AUX => Draft::phrase("partykuła"),
        Label::PUNCT => Draft::phrase("pauza"),
        Label::ADJUNCT if is_particle && !is_in_a_clause => Draft::phrase("modpart"),
        Label::ADJUNCT => Draft::phrase("fl"),
        _ => required(&requirement(spine)),
    }
}

/// What a valence dictionary would call the phrase.
fn requirement(spine: &[Projection]) -> String {
    let Some(phrase) = spine.iter().rfind(|level| !is_wrapper(level)) else {
        return "_".to_owned();
    };
    let value = |name| phrase.node.feature(name).map_or("_", Symbol::as_str);
    match phrase.label() {
        "fno" => format!("np({})", value("przypadek")),
        "fpt" => format!("adjp({})", value("przypadek")),
        "fpm" => format!("prepnp({},{})", value("przyim"), value("przypadek")),
        "fpmpt" => format!("prepadjp({},{})", value("przyim"), value("przypadek")),
        "fps" => "advp".to_owned(),
        "fwe" => format!("infp({})", value("aspekt")),
        "fzd" => format!("sentp({})", value("tfz")),
        _ => "_".to_owned(),
    }
}
