//! Fits two pictures into one area: side by side, stacked, or by turns; drawn, or as outlines.

use std::rc::Rc;

use ratatui::layout::{Constraint, Layout, Rect};

use super::cells;
use super::panel::Panel;
use crate::{
    layout::{Form, Picture},
    tui::{pane::Pane, shared::Shared},
};

/// The columns and rows of a pane that its frame takes.
const FRAME: (usize, usize) = (4, 2);
/// In a narrower pane, an outline reads better than many small pieces.
const PIECES: usize = 48;
/// The columns that one outline needs beside a drawn picture, and that two pictures need side by side.
const ONE_OUTLINE: u16 = 32;
const TWO_COLUMNS: u16 = 90;

/// One of two pictures.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Which {
    First,
    Second,
}

/// A picture in its place, and the form that it takes there.
pub(crate) struct Placed {
    pub area: Rect,
    pub form: Form,
    pub picture: Rc<Picture>,
}

/// Makes one of two pictures, in a form and for a width.
pub(crate) trait Draw: Fn(Which, Form, usize) -> Rc<Picture> {}

impl<F: Fn(Which, Form, usize) -> Rc<Picture>> Draw for F {}

/// Places both pictures. Under zoom, or where there is no room for both, only the `preferred` one gets a place.
pub(crate) fn both(
    shared: &Shared,
    area: Rect,
    preferred: Which,
    draw: impl Draw,
) -> [Option<Placed>; 2] {
    if shared.options.zoom || shared.options.presenting {
        return only(shared, area, preferred, draw);
    }
    let form = shared.options.form;
    let [first, second] =
        [Which::First, Which::Second].map(|which| draw(which, Form::Drawn, usize::MAX));
    let areas = match split(area, [&first, &second], form) {
        Some(areas) => areas.map(Some),
        None => [Which::First, Which::Second].map(|which| (which == preferred).then_some(area)),
    };
    [
        areas[0].map(|area| place(Which::First, area, form, first, &draw)),
        areas[1].map(|area| place(Which::Second, area, form, second, &draw)),
    ]
}

/// Gives the whole area to one of the two pictures.
pub(crate) fn only(
    shared: &Shared,
    area: Rect,
    which: Which,
    draw: impl Draw,
) -> [Option<Placed>; 2] {
    let placed =
        Some(place(which, area, shared.options.form, draw(which, Form::Drawn, usize::MAX), &draw));
    if which == Which::First { [placed, None] } else { [None, placed] }
}

/// The whole area, for the `companion` while it has the focus and otherwise for the main pane.
pub(crate) fn main_or_companion(shared: &Shared, area: Rect, companion: Pane) -> [Option<Rect>; 2] {
    if shared.focus == companion { [None, Some(area)] } else { [Some(area), None] }
}

/// The panels that got a place. One that is alone names the other.
pub(crate) fn by_turns(mut panels: [Option<Panel>; 2], names: [&str; 2]) -> Vec<Panel> {
    match &mut panels {
        [Some(alone), None] => alone.aside = format!("Tab: {}", names[1]),
        [None, Some(alone)] => alone.aside = format!("Tab: {}", names[0]),
        _ => {}
    }
    panels.into_iter().flatten().collect()
}

/// A picture is drawn whole if it fits, else in pieces, and else as an outline.
fn place(
    which: Which,
    area: Rect,
    form: Option<Form>,
    whole: Rc<Picture>,
    draw: &impl Draw,
) -> Placed {
    let room = usize::from(area.width).saturating_sub(FRAME.0);
    let drawn = match form {
        Some(Form::Outline) => None,
        _ if whole.width <= room => Some(whole),
        Some(Form::Drawn) => Some(draw(which, Form::Drawn, room)),
        None => {
            (room >= PIECES).then(|| draw(which, Form::Drawn, room)).filter(|cut| cut.width <= room)
        }
    };
    match drawn {
        Some(picture) => Placed { area, form: Form::Drawn, picture },
        None => Placed { area, form: Form::Outline, picture: draw(which, Form::Outline, room) },
    }
}

/// Divides the area between two pictures, unless it is too small for that. The second is served first.
fn split(area: Rect, whole: [&Picture; 2], form: Option<Form>) -> Option<[Rect; 2]> {
    let widths = whole.map(|picture| cells(picture.width + FRAME.0));
    let heights = whole.map(|picture| cells(picture.height() + FRAME.1));
    let beside = |second| {
        area.layout(&Layout::horizontal([Constraint::Fill(1), Constraint::Length(second)]))
    };
    let shows_all = |areas: &[Rect; 2]| {
        areas.iter().zip(whole).all(|(area, picture)| in_sight(picture, *area) == 100)
    };
    let evenly = [
        Layout::horizontal(widths.map(Constraint::Fill)),
        Layout::vertical(heights.map(Constraint::Fill)),
    ];
    let has_columns = area.width >= TWO_COLUMNS;

    match form {
        Some(Form::Outline) => has_columns.then(|| beside(area.width / 2)),
        _ if let Some(areas) = evenly.iter().map(|layout| area.layout(layout)).find(shows_all) => {
            Some(areas)
        }
        Some(Form::Drawn) => has_columns.then(|| beside(area.width / 2)),
        None if area.width.saturating_sub(widths[1]) >= ONE_OUTLINE => Some(beside(widths[1])),
        None if widths[1] <= area.width && heights[1] <= area.height / 2 => Some(
            area.layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(heights[1])])),
        ),
        None if has_columns => Some(beside(area.width - ONE_OUTLINE.max(area.width / 3))),
        // On a small screen, one whole picture is worth more than the halves of two.
        None => None,
    }
}

/// The percentage of a picture that a pane shows at once.
fn in_sight(picture: &Picture, area: Rect) -> usize {
    let part = |room: u16, frame: usize, size: usize| {
        (100 * usize::from(room).saturating_sub(frame)).checked_div(size).unwrap_or(100).min(100)
    };
    part(area.width, FRAME.0, picture.width) * part(area.height, FRAME.1, picture.height()) / 100
}
