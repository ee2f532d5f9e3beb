//! The one table of keys. It drives their handling, the help, the hint line and `docs/keys.md`.

mod action;
mod binding;
mod keymap;
mod names;

pub(crate) use action::{Action, Field, Mend, Seek, Toggle, Way};
pub(crate) use binding::{ARROWS, Binding, ENDS, LIST_ENDS, PAGES, ROWS, STEPS, ViewBinding};
pub(crate) use keymap::{Keymap, Scope};
pub(crate) use names::{NAMED_KEYS, name};
