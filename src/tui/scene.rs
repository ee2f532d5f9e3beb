//! Divides the screen among the panes, and has each view fill its own.

use ratatui::layout::{Constraint, Layout, Margin, Rect, Size};

use super::{
    panel::Panel,
    state::{App, Overlay, Pane, View},
    views,
};
use crate::layout::Picture;

/// The smallest screen that can be used.
pub(super) const SMALLEST: Size = Size::new(40, 12);
/// From this width on, the list of sentences has a place of its own.
const LIST_DOCKS_AT: u16 = 120;

/// One frame, as pictures.
#[derive(Default)]
pub(super) struct Scene {
    /// The first line. A tab's node is its view's place in [`View::ALL`].
    pub header: Picture,
    /// Each lies over those before it.
    pub panels: Vec<Panel>,
    /// The last line.
    pub hints: Picture,
}

impl Scene {
    pub fn of(app: &App) -> Self {
        if !is_usable(app.size) {
            return Self::default();
        }
        let body =
            Rect::from((ratatui::layout::Position::ORIGIN, app.size)).inner(Margin::new(0, 1));
        let mut panels = Vec::new();
        let mut main = body;
        if let Some(course) = app.course.as_ref().filter(|_| !app.options.presenting) {
            let lesson = views::lesson::panel(app, course, body);
            main =
                Rect { y: lesson.area.bottom(), height: body.height - lesson.area.height, ..body };
            panels.push(lesson);
        } else if has_docked_list(app) {
            let zoomed = app.options.zoom;
            let width = if zoomed { body.width } else { (body.width / 5).min(44) };
            let [list, rest] =
                body.layout(&Layout::horizontal([Constraint::Length(width), Constraint::Fill(1)]));
            panels.push(views::list::docked(app, list));
            main = rest;
        }
        if !main.is_empty() {
            panels.extend(view(app, main));
        }
        if app.options.presenting {
            panels.iter_mut().for_each(Panel::strip_bare);
        }
        let sheet = body.centered_horizontally(Constraint::Max(110));
        panels.extend(app.overlay.as_ref().map(|overlay| match overlay {
            Overlay::Find(finder) => views::list::finder(app, finder, sheet),
            Overlay::Prompt(prompt) => views::prompt::panel(app, prompt, body),
            Overlay::Help => views::help::panel(app, sheet),
            Overlay::Messages => views::messages::panel(app, Pane::Overlay, sheet),
        }));
        if app.options.presenting && app.overlay.is_none() {
            return Self { panels, ..Self::default() };
        }
        Self { header: views::header::picture(app), panels, hints: views::hints::picture(app) }
    }

    pub fn panel(&self, pane: Pane) -> Option<&Panel> {
        self.panels.iter().find(|panel| panel.pane == pane)
    }
}

pub(super) fn is_usable(size: Size) -> bool {
    size.width >= SMALLEST.width && size.height >= SMALLEST.height
}

fn has_docked_list(app: &App) -> bool {
    panes(app).contains(&Pane::List) && (!app.options.zoom || app.focus == Pane::List)
}

/// The panes that Tab goes through, whether they share the screen or take turns.
pub(super) fn panes(app: &App) -> Vec<Pane> {
    let list =
        (app.size.width >= LIST_DOCKS_AT && app.view.shows_a_sentence() && app.course.is_none())
            .then_some(Pane::List);
    let own = match app.view {
        View::Derivation => vec![Pane::Derivation, views::derivation::companion(app)],
        View::Reduce => vec![Pane::Term],
        View::Problems | View::Compare => vec![Pane::Table],
        View::Lexicon | View::Parse => vec![Pane::Table, Pane::Chart],
        View::Content => vec![Pane::ContentTree, Pane::Arcs],
        View::Formalisms if views::formalisms::has_companion(app) => {
            vec![Pane::Formalism, Pane::Companion]
        }
        View::Formalisms => vec![Pane::Formalism],
    };
    let below = if app.flag_cursor.is_some() { Pane::Flags } else { Pane::Inspector };
    if app.options.presenting {
        return own;
    }
    list.into_iter().chain(own).chain([below]).collect()
}

/// The open sentence's words, the view's own panes, and the inspector or the flags below them.
fn view(app: &App, area: Rect) -> Vec<Panel> {
    let strip = (app.view.shows_a_sentence() && !app.options.presenting)
        .then(|| views::strip::panel(app, area));
    let taken = strip.as_ref().map_or(0, |strip| strip.area.height);
    let rest = Rect { y: area.y + taken, height: area.height - taken, ..area };
    let below = match (app.options.zoom, app.focus) {
        _ if app.options.presenting => 0,
        (true, Pane::Inspector | Pane::Flags) => rest.height,
        (true, _) => 0,
        (false, _) if app.flag_cursor.is_some() => {
            views::flags::height(app).min(rest.height * 2 / 5)
        }
        (false, _) => (area.height / 4 + 1).clamp(4, 10).min(rest.height / 2),
    };
    let [above, below] =
        rest.layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(below)]));

    let mut panels = Vec::from_iter(strip);
    match (app.reading(), app.view) {
        _ if above.is_empty() => {}
        (_, View::Problems | View::Compare) => panels.push(views::findings::panel(app, above)),
        (_, View::Parse) => panels.extend(views::parse::panels(app, above)),
        (_, View::Lexicon) => panels.extend(views::lexicon::panels(app, above)),
        (None, view) => panels.push(views::messages::panel(app, view.main_pane(), above)),
        (Some(reading), View::Derivation) => {
            panels.extend(views::derivation::panels(app, reading, above));
        }
        (Some(reading), View::Reduce) => panels.extend(views::reduce::panel(app, reading, above)),
        (Some(reading), View::Formalisms) => {
            panels.extend(views::formalisms::panels(app, reading, above))
        }
        (Some(reading), View::Content) => {
            panels.extend(views::content::panels(app, reading, above));
        }
    }
    match app.flag_cursor {
        _ if below.is_empty() => {}
        Some(cursor) => panels.push(views::flags::panel(app, cursor, below)),
        None => panels.push(views::inspector::panel(app, below)),
    }
    panels
}
