//! The Problems and Compare views: groups of findings that open, each pointing to a sentence.

use ratatui::layout::Rect;

use super::{cell, put_in_context};
use crate::{
    layout::{Ink, prose::Prose},
    text::thousands,
    tui::{
        panel,
        panel::Panel,
        state::{App, Pane, View},
        tables::Findings,
    },
};

fn table(app: &App) -> &Findings {
    if app.view == View::Compare { &app.comparison } else { &app.problem_table }
}

pub(in crate::tui) fn panel(app: &App, area: Rect) -> Panel {
    let (table, width) = (table(app), panel::room(Pane::Table, area).0);
    let title = match (app.view, app.previous_flags) {
        (View::Compare, Some(before)) => format!("From {before} to {}", app.flags),
        (View::Compare, None) => "Compare".to_owned(),
        _ => format!("Problems · {}", app.flags),
    };
    let rows = (table.cursor, table.row_count());
    let mut panel =
        Panel::list(app, (Pane::Table, area), title, rows, |picture, y, row| {
            match table.row(row) {
                Some((group, None)) => {
                    let mark = if table.is_open(group) { '▾' } else { '▸' };
                    let heading = format!(
                        "{mark} {:>6}  {:<24}",
                        thousands(group.findings.len()),
                        group.name
                    );
                    let x = picture.put(0, y, &heading, Ink::Heading, Some(row)).right();
                    picture.put(
                        x,
                        y,
                        &cell(&group.summary, width.saturating_sub(x)),
                        Ink::Plain,
                        Some(row),
                    );
                }
                Some((group, Some(finding))) => {
                    let subject = if finding.subject == group.name {
                        String::new()
                    } else {
                        cell(&finding.subject, width / 4) + " "
                    };
                    let x = picture
                        .put(0, y, &format!("   {subject}"), Ink::Category, Some(row))
                        .right();
                    let sentence = &app.corpus.sentences[finding.sentence];
                    put_in_context(
                        picture,
                        (x, y),
                        (sentence, finding.span),
                        width.saturating_sub(x),
                        row,
                    );
                }
                None => {}
            }
        });
    if table.groups.is_empty() {
        let advice = match (table.made_for, app.view, app.previous_flags) {
            (_, View::Compare, None) => {
                "Change a flag with f, and this shows what that does to the corpus."
            }
            (None, ..) => "Converting and checking the corpus…",
            (Some(_), ..) => "No problems.",
        };
        panel.picture.put(0, 0, advice, Ink::Plain, None);
    }
    panel
}

pub(super) fn inspect(app: &App, prose: &mut Prose) -> String {
    let table = table(app);
    match table.row(table.cursor) {
        Some((_, Some(finding))) => {
            let sentence = &app.corpus.sentences[finding.sentence];
            prose.paragraph("!", Ink::Warning).text(&finding.message, Ink::Plain);
            prose.note("in", &sentence.text);
            sentence.id.clone()
        }
        Some((group, None)) => {
            prose.note("what", &group.summary);
            if let Some(first) = group.findings.first() {
                prose.note("e.g.", &first.message);
            }
            group.name.to_owned()
        }
        None => String::new(),
    }
}
