//! Fits two pictures into one area: side by side, stacked, or by turns; drawn, or as outlines.

use ratatui::layout::{Constraint, Layout, Rect};

use super::{
    panel::Panel,
    state::{App, View},
};
use crate::{
    document::Origin,
    layout::{Form, Picture},
    teaching::exercise,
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

/// A pane's place, and the form that its picture takes there.
pub(super) type Seat = (Rect, Form);

/// Seats two pictures, which `draw` makes by number and form. Under zoom, or where there is no room
/// for both, only the one `shown` gets a seat.
pub(super) fn pictures(
    app: &App,
    area: Rect,
    shown: usize,
    draw: impl Fn(usize, Form) -> Picture,
) -> [Option<(Seat, Picture)>; 2] {
    let [first, second] = [0, 1].map(|nth| draw(nth, Form::Drawn));
    // A parse has no source tree, and its mirror image is only shown on request.
    let is_mirrored = app.view == View::Derivation
        && !app.options.before
        && matches!(app.origin(), Some(Origin::Imported | Origin::Parsed));
    let is_alone = app.options.zoom || app.options.presenting || is_mirrored;
    // An outline shows the brackets of the steps to come, and so the answers.
    let is_asking = app.exercise() == Some(exercise::Kind::Rule);
    let form = if is_asking { Some(Form::Drawn) } else { app.options.form };
    let seats = seats(area, [&first, &second], shown, is_alone, form);
    [(0, first), (1, second)].map(|(nth, drawn)| {
        seats[nth].map(|seat| (seat, if seat.1 == Form::Drawn { drawn } else { draw(nth, seat.1) }))
    })
}

/// The panels that got a seat. One that is alone names the other.
pub(super) fn by_turns(mut panels: [Option<Panel>; 2], names: [&str; 2]) -> Vec<Panel> {
    match &mut panels {
        [Some(alone), None] => alone.aside = format!("Tab: {}", names[1]),
        [None, Some(alone)] => alone.aside = format!("Tab: {}", names[0]),
        _ => {}
    }
    panels.into_iter().flatten().collect()
}

fn seats(
    area: Rect,
    drawn: [&Picture; 2],
    shown: usize,
    alone: bool,
    form: Option<Form>,
) -> [Option<Seat>; 2] {
    let seat = |nth: usize, area: Rect, enough: usize| {
        let fitting =
            if in_sight(drawn[nth], area) >= enough { Form::Drawn } else { Form::Outline };
        Some((area, form.unwrap_or(fitting)))
    };
    let both = |areas: [Rect; 2]| [0, 1].map(|nth| seat(nth, areas[nth], MOSTLY));
    let cells = |size: usize| u16::try_from(size).unwrap_or(u16::MAX);
    let widths = drawn.map(|picture| cells(picture.width + FRAME.0));
    let heights = drawn.map(|picture| cells(picture.height() + FRAME.1));
    let beside = area.layout(&Layout::horizontal(widths.map(Constraint::Fill)));
    let stacked = area.layout(&Layout::vertical(heights.map(Constraint::Fill)));
    let worst = |areas: [Rect; 2]| in_sight(drawn[0], areas[0]).min(in_sight(drawn[1], areas[1]));
    let best = if worst(beside) >= worst(stacked) { beside } else { stacked };
    let has_columns = area.width >= TWO_OUTLINES;

    match form {
        _ if alone => {}
        None | Some(Form::Drawn) if worst(best) == 100 => return both(best),
        // The second picture whole, and the first in what is left.
        None if area.width.saturating_sub(widths[1]) >= ONE_OUTLINE => {
            let split = Layout::horizontal([Constraint::Fill(1), Constraint::Length(widths[1])]);
            let [first, second] = area.layout(&split);
            return [seat(0, first, NEARLY), seat(1, second, MOSTLY)];
        }
        None | Some(Form::Drawn) if has_columns && worst(best) >= MOSTLY => return both(best),
        None | Some(Form::Outline) if has_columns => {
            return both(area.layout(&Layout::horizontal([Constraint::Fill(1); 2])));
        }
        // On a small screen, one whole picture is worth more than the halves of two.
        _ => {}
    }
    [0, 1].map(|nth| seat(nth, area, MOSTLY).filter(|_| nth == shown))
}

/// The percentage of a picture that a pane shows at once.
fn in_sight(picture: &Picture, area: Rect) -> usize {
    let part = |room: u16, frame: usize, size: usize| {
        (100 * usize::from(room).saturating_sub(frame)).checked_div(size).unwrap_or(100).min(100)
    };
    part(area.width, FRAME.0, picture.width) * part(area.height, FRAME.1, picture.height()) / 100
}
