//! The panes that the formalisms take turns in.

use crate::tui::{drawing::Which, pane::Pane, shared::Shared, view_id::ViewId};

pub(super) const MAIN: Pane = Pane::Picture(ViewId::Formalisms);
/// An elementary tree, a rule, or a list of nets.
pub(super) const COMPANION: Pane = Pane::Companion("beside a formalism");

/// The picture to show where there is room for one only. The companion's comes first.
pub(super) fn preferred(shared: &Shared) -> Which {
    if shared.focus == COMPANION { Which::First } else { Which::Second }
}
