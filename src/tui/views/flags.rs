//! The flags panel: each flag, and what the last change did to the sentence and to the corpus.

use ratatui::layout::Rect;

use super::cell;
use crate::{
    corpus::survey::Survey,
    layout::Ink,
    text::{counted, thousands},
    tui::{
        panel,
        panel::Panel,
        state::{App, Pane},
        switch::Switch,
    },
};

pub(in crate::tui) fn height(app: &App) -> u16 {
    u16::try_from(Switch::all(app).len() + 2).unwrap_or(u16::MAX)
}

pub(in crate::tui) fn panel(app: &App, cursor: usize, area: Rect) -> Panel {
    let width = panel::room(Pane::Flags, area).0;
    let switches = Switch::all(app);
    let names = switches.iter().map(|switch| switch.description().0.len()).max().unwrap_or(0);
    let rows = (cursor, switches.len());
    let mut panel = Panel::list(app, (Pane::Flags, area), title(app), rows, |picture, y, row| {
        let (name, summary) = switches[row].description();
        let name = format!("[{}] {name:names$} ", if switches[row].is_on(app) { 'x' } else { ' ' });
        let x = picture.put(0, y, &name, Ink::Heading, Some(row)).right();
        picture.put(x, y, &cell(&summary, width.saturating_sub(x)), Ink::Plain, Some(row));
    });
    match switches[0] {
        Switch::Rules(_) => panel.title = "Rules".into(),
        _ => panel.footer = corpus(app),
    }
    panel
}

fn title(app: &App) -> String {
    match app.reading().filter(|reading| reading.before.is_some()) {
        Some(reading) => {
            format!(
                "Flags · {} changed category, in italics",
                counted(reading.changed_words().len(), "word")
            )
        }
        None => "Flags".to_owned(),
    }
}

/// The corpus's figures, with those from before the last change.
fn corpus(app: &App) -> String {
    let Some(now) = app.survey(app.flags) else {
        return "Corpus: counting…".to_owned();
    };
    let before = app.previous_flags.and_then(|flags| app.survey(flags));
    let figure = |of: fn(&Survey) -> usize| match before {
        Some(before) => format!("{} → {}", thousands(of(before)), thousands(of(now))),
        None => thousands(of(now)),
    };
    format!(
        "Corpus: {} categories, {} without features",
        figure(|survey| survey.categories.len()),
        figure(|survey| survey.generalized.len())
    )
}
