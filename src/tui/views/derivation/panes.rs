//! The Derivation view's panes.

use crate::tui::{pane::Pane, shared::Shared, view_id::ViewId};

pub(super) const MAIN: Pane = Pane::Picture(ViewId::Derivation);
pub(crate) const SOURCE: Pane = Pane::Companion("source tree");
/// The derivation from before the flags changed, or for a parse the treebank's.
pub(super) const BEFORE: Pane = Pane::Companion("before");

/// The pane that goes with the derivation.
pub(super) fn companion(shared: &Shared) -> Pane {
    let has_before = shared.open_document().is_some_and(|open| open.before.is_some());
    if shared.options.before && has_before { BEFORE } else { SOURCE }
}
