//! What views and parts draw with: panels, their arrangement and their marks, and the painting of
//! a whole scene.

pub(crate) mod arrange;
mod layouts;
mod lines;
pub(crate) mod paint;
pub(crate) mod panel;
pub(crate) mod scene;
mod theme;
mod walk;

pub(crate) use arrange::{Placed, Which};
pub(crate) use layouts::Layouts;
pub(crate) use lines::{cell, note_sign, progress_bar, put_in_context, typed};
pub(crate) use panel::{Panel, RowCursor, RowWriter, cells};
pub(crate) use scene::Scene;
pub(crate) use theme::Look;
pub(crate) use walk::Walk;
