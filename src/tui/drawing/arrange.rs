//! Fits two pictures into one area: side by side, stacked, or by turns; drawn, or as outlines.

use ratatui::layout::{Constraint, Layout, Rect};

use super::panel::Panel;
use crate::{
    layout::{Form, Picture},
    teaching::exercise,
    tui::{pane::Pane, shared::Shared},
};

/// The columns and rows of a pane that its frame takes.
const FRAME: (usize, usize) = (4, 2);
/// The share of a drawn picture, in percent, that has to be in sight for it to beat an outline.
const MOSTLY: usize = 50;
/// The same, for a picture that is only squeezed in.
const NEARLY: usize = 85;
/// The columns that one outline needs beside a drawn picture, and that two need side by side.
const ONE_OUTLINE: u16 = 32;
const TWO_OUTLINES: u16 = 90;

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
    pub picture: Picture,
}

/// Places the two pictures that `draw` makes. Under zoom, or where there is no room for both, only
/// the `preferred` one gets a place.
pub(crate) fn both(
    shared: &Shared,
    area: Rect,
    preferred: Which,
    draw: impl Fn(Which, Form) -> Picture,
) -> [Option<Placed>; 2] {
    if shared.options.zoom || shared.options.presenting {
        return only(shared, area, preferred, draw);
    }
    let form = fixed_form(shared);
    let [first, second] = [Which::First, Which::Second].map(|which| draw(which, Form::Drawn));
    let Some([first_share, second_share]) = split(area, [&first, &second], form) else {
        let drawn = if preferred == Which::First { first } else { second };
        return alone(preferred, area, form, drawn, &draw);
    };
    [
        Some(place(Which::First, first_share, form, first, &draw)),
        Some(place(Which::Second, second_share, form, second, &draw)),
    ]
}

/// Gives the whole area to one of the two pictures.
pub(crate) fn only(
    shared: &Shared,
    area: Rect,
    which: Which,
    draw: impl Fn(Which, Form) -> Picture,
) -> [Option<Placed>; 2] {
    alone(which, area, fixed_form(shared), draw(which, Form::Drawn), &draw)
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

/// The form that pictures take whatever the room.
fn fixed_form(shared: &Shared) -> Option<Form> {
    // An outline shows the brackets of the steps to come, and so the answers.
    let is_asking = shared.exercise() == Some(exercise::Kind::Rule);
    if is_asking { Some(Form::Drawn) } else { shared.options.form }
}

/// A picture's part of the area.
#[derive(Clone, Copy)]
struct Share {
    area: Rect,
    /// The percentage of the drawn picture that has to be in sight, or else it is an outline.
    enough: usize,
}

fn alone(
    which: Which,
    area: Rect,
    form: Option<Form>,
    drawn: Picture,
    draw: &impl Fn(Which, Form) -> Picture,
) -> [Option<Placed>; 2] {
    let placed = place(which, Share { area, enough: MOSTLY }, form, drawn, draw);
    match which {
        Which::First => [Some(placed), None],
        Which::Second => [None, Some(placed)],
    }
}

fn place(
    which: Which,
    Share { area, enough }: Share,
    form: Option<Form>,
    drawn: Picture,
    draw: &impl Fn(Which, Form) -> Picture,
) -> Placed {
    let fitting = if in_sight(&drawn, area) >= enough { Form::Drawn } else { Form::Outline };
    let form = form.unwrap_or(fitting);
    let picture = if form == Form::Drawn { drawn } else { draw(which, form) };
    Placed { area, form, picture }
}

/// Divides the area between two pictures, unless it is too small for that.
fn split(area: Rect, drawn: [&Picture; 2], form: Option<Form>) -> Option<[Share; 2]> {
    let shares = |areas: [Rect; 2]| Some(areas.map(|area| Share { area, enough: MOSTLY }));
    let cells = |size: usize| u16::try_from(size).unwrap_or(u16::MAX);
    let widths = drawn.map(|picture| cells(picture.width + FRAME.0));
    let heights = drawn.map(|picture| cells(picture.height() + FRAME.1));
    let beside = area.layout(&Layout::horizontal(widths.map(Constraint::Fill)));
    let stacked = area.layout(&Layout::vertical(heights.map(Constraint::Fill)));
    let worst = |areas: [Rect; 2]| in_sight(drawn[0], areas[0]).min(in_sight(drawn[1], areas[1]));
    let best = if worst(beside) >= worst(stacked) { beside } else { stacked };
    let has_columns = area.width >= TWO_OUTLINES;

    match form {
        None | Some(Form::Drawn) if worst(best) == 100 => shares(best),
        // The second picture whole, and the first in what is left.
        None if area.width.saturating_sub(widths[1]) >= ONE_OUTLINE => {
            let split = Layout::horizontal([Constraint::Fill(1), Constraint::Length(widths[1])]);
            let [first, second] = area.layout(&split);
            Some([Share { area: first, enough: NEARLY }, Share { area: second, enough: MOSTLY }])
        }
        None | Some(Form::Drawn) if has_columns && worst(best) >= MOSTLY => shares(best),
        None | Some(Form::Outline) if has_columns => {
            shares(area.layout(&Layout::horizontal([Constraint::Fill(1); 2])))
        }
        // On a small screen, one whole picture is worth more than the halves of two.
        _ => None,
    }
}

/// The percentage of a picture that a pane shows at once.
fn in_sight(picture: &Picture, area: Rect) -> usize {
    let part = |room: u16, frame: usize, size: usize| {
        (100 * usize::from(room).saturating_sub(frame)).checked_div(size).unwrap_or(100).min(100)
    };
    part(area.width, FRAME.0, picture.width) * part(area.height, FRAME.1, picture.height()) / 100
}
