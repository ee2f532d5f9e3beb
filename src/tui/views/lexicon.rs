//! The Lexicon view: its table, and the chart of its growth.

use itertools::Itertools;
use ratatui::layout::{Constraint, Layout, Rect};

use super::cell;
use crate::{
    convert::Scheme,
    corpus::{
        lexicon,
        lexicon::{Grouping, Order},
    },
    layout::{Ink, Picture, chart, prose::Prose},
    text::{counted, thousands},
    tui::{
        arrange, panel,
        panel::Panel,
        state::{App, Pane},
    },
};

const BOTH_FIT_IN: u16 = 130;

pub(in crate::tui) fn panels(app: &App, area: Rect) -> Vec<Panel> {
    let [table_area, chart_area] = if area.width >= BOTH_FIT_IN && !app.options.zoom {
        area.layout(&Layout::horizontal([Constraint::Fill(3), Constraint::Fill(2)])).map(Some)
    } else {
        [app.focus != Pane::Chart, app.focus == Pane::Chart]
            .map(|is_shown| is_shown.then_some(area))
    };
    let panels = [table_area.map(|it| table(app, it)), chart_area.map(|it| growth(app, it))];
    arrange::by_turns(panels, ["table", "growth"])
}

fn table(app: &App, area: Rect) -> Panel {
    let (table, width) = (&app.lexicon, panel::room(Pane::Table, area).0);
    let lines = counted(
        table.lines.len(),
        if table.cut.grouping == Grouping::Word { "entry" } else { "category" },
    );
    let order = match table.cut.order {
        Order::Common => "commonest first",
        Order::Rare => "rarest first",
        Order::Name => "by name",
    };
    let needle = if table.needle.is_empty() {
        String::new()
    } else {
        format!(" with “{}”", table.needle)
    };
    let title = match table.made_for {
        Some(_) => format!("{lines}{needle} · {order} · {}", app.flags),
        None => "Converting the corpus…".to_owned(),
    };
    Panel::list(
        app,
        (Pane::Table, area),
        title,
        (table.cursor, table.lines.len()),
        |picture, y, row| {
            let line = &table.lines[row];
            let figures =
                format!("{:>5} {:>7} {:>6.2}%  ", row + 1, thousands(line.count), line.share);
            let x = picture.put(0, y, &figures, Ink::Plain, Some(row)).right();
            let room = width.saturating_sub(x);
            let (words, category) = (line.words.iter().join(" "), line.category.to_string());
            let [first, second] = match table.cut.grouping {
                Grouping::Word => {
                    [(words, Ink::Word, room / 3), (category, Ink::Category, room - room / 3)]
                }
                Grouping::Category => {
                    [(category, Ink::Category, room - room / 2), (words, Ink::Word, room / 2)]
                }
            };
            let x = picture
                .put(x, y, &(cell(&first.0, first.2.saturating_sub(1)) + " "), first.1, Some(row))
                .right();
            picture.put(x, y, &cell(&second.0, second.2), second.1, Some(row));
        },
    )
}

fn growth(app: &App, area: Rect) -> Panel {
    let features = app.options.features;
    let picture = app.survey(app.flags).map_or_else(Picture::default, |survey| {
        chart::picture(
            &lexicon::growth(survey, features),
            "sentence",
            panel::room(Pane::Chart, area),
        )
    });
    let title = format!(
        "Categories {} features, as the corpus grows",
        if features { "with" } else { "without" }
    );
    Panel::new(app, Pane::Chart, area, title, picture)
}

pub(super) fn inspect(app: &App, prose: &mut Prose) -> String {
    let (Some(line), Some(survey)) =
        (app.lexicon.lines.get(app.lexicon.cursor), app.survey(app.flags))
    else {
        return String::new();
    };
    prose.paragraph("cat", Ink::Faint).text(&line.category.to_string(), Ink::Category);
    prose.note("term", &line.term(survey).map(|term| term.to_string()).unwrap_or_default());
    for example in &line.examples {
        prose.paragraph("e.g.", Ink::Faint);
        for (index, token) in survey.sentences[example.sentence].tree.tokens().iter().enumerate() {
            let space = if token.space_before && index > 0 { " " } else { "" };
            prose
                .text(space, Ink::Plain)
                .text(&token.form, if index == example.word { Ink::Key } else { Ink::Plain });
        }
    }
    prose.note("reads", &Scheme::default().glossary().category(line.category));
    counted(line.count, "token")
}
