//! The flags panel: each flag, and what the last change did to the sentence and to the corpus.

use ratatui::layout::Rect;

use super::cell;
use crate::{
    analysis::survey::Survey,
    convert::Flag,
    layout::Ink,
    text::{counted, thousands},
    tui::{
        panel::{self, Panel},
        state::{App, Pane},
    },
};

pub(in crate::tui) fn height() -> u16 {
    u16::try_from(Flag::ALL.len() + 2).unwrap_or(u16::MAX)
}

pub(in crate::tui) fn panel(app: &App, cursor: usize, area: Rect) -> Panel {
    let width = panel::room(Pane::Flags, area).0;
    let names = Flag::ALL.iter().map(|flag| flag.name().len()).max().unwrap_or(0);
    let mut panel = Panel::list(
        app,
        (Pane::Flags, area),
        title(app),
        (cursor, Flag::ALL.len()),
        |picture, y, row| {
            let flag = Flag::ALL[row];
            let name = format!(
                "[{}] {:names$} ",
                if app.flags.has(flag) { 'x' } else { ' ' },
                flag.name()
            );
            let x = picture.put(0, y, &name, Ink::Heading, Some(row)).right();
            picture.put(
                x,
                y,
                &cell(flag.summary(), width.saturating_sub(x)),
                Ink::Plain,
                Some(row),
            );
        },
    );
    panel.footer = corpus(app);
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
