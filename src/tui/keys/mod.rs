//! The one table of keys. It drives their handling, the help, the hint line and `docs/keys.md`.

mod action;
mod binding;
mod keymap;

pub(crate) use action::{Action, Annotate, Field, Mend, Seek, Teach, Toggle, Way};
pub(crate) use binding::{
    ARROWS, Binding, ENDS, LIST_ENDS, PAGES, ROWS, STEPS, ViewBinding, bind, common, local,
};
pub(crate) use keymap::{Keymap, Scope, Section};
