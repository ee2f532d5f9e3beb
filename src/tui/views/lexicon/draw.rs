//! The lexicon's table, the chart of its growth, and the inspector's account of a line.

use itertools::Itertools;
use ratatui::layout::{Constraint, Layout, Rect};

use super::table::Table;
use crate::{
    convert::scheme::category_in_english,
    corpus::{
        lexicon::{Grouping, LexiconLine, Order},
        survey::Survey,
    },
    layout::{Ink, Picture, bars, prose::Prose},
    text::{PieceKind, Printed, counted, thousands},
    tui::{
        drawing::{Panel, arrange, cell, panel},
        pane::Pane,
        shared::Shared,
    },
};

pub(super) const GROWTH: Pane = Pane::Companion("chart");

const BOTH_FIT_IN: u16 = 130;

pub(super) fn panels(shared: &Shared, table: &Table, area: Rect) -> Vec<Panel> {
    let [table_area, chart_area] = if area.width >= BOTH_FIT_IN && !shared.options.zoom {
        area.layout(&Layout::horizontal([Constraint::Fill(3), Constraint::Fill(2)])).map(Some)
    } else {
        arrange::main_or_companion(shared, area, GROWTH)
    };
    let panels = [
        table_area.map(|area| table_panel(shared, table, area)),
        chart_area.map(|area| growth(shared, area)),
    ];
    arrange::by_turns(panels, ["table", "growth"])
}

fn table_panel(shared: &Shared, table: &Table, area: Rect) -> Panel {
    let noun = if table.cut.grouping == Grouping::Word { "entry" } else { "category" };
    let lines = counted(table.lines().len(), noun);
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
    let title = if table.is_ready() {
        format!("{lines}{needle} · {order} · {}", shared.flags())
    } else {
        "Converting the corpus…".to_owned()
    };
    Panel::list(shared, Pane::Table, area, title, table.rows(), |writer, row| {
        let line = &table.lines()[row];
        let figures = format!("{:>5} {:>7} {:>6.2}%  ", row + 1, thousands(line.count), line.share);
        writer.put(&figures, Ink::Plain);
        let room = writer.room();
        let words = line.words.iter().join(" ");
        let category = line.category.printed();
        let category =
            |columns| (category.with_end_changed(&cell(&category, columns)), Ink::Category);
        let words = |columns| (Printed::from(cell(&words, columns)), Ink::Word);
        let [(first, first_ink), (second, second_ink)] = match table.cut.grouping {
            Grouping::Word => [words((room / 3).saturating_sub(1)), category(room - room / 3)],
            Grouping::Category => [category((room - room / 2).saturating_sub(1)), words(room / 2)],
        };
        writer.put_printed(first.with(PieceKind::Plain, " "), first_ink);
        writer.put_printed(second, second_ink);
    })
}

fn growth(shared: &Shared, area: Rect) -> Panel {
    let features = shared.options.features;
    let picture = shared.survey().map_or_else(Picture::default, |survey| {
        bars::picture(&survey.census.growth(features), "sentence", panel::room(GROWTH, area))
    });
    let counting = if features { "with" } else { "without" };
    let title = format!("Categories {counting} features, as the corpus grows");
    Panel::new(shared, GROWTH, area, title, picture)
}

pub(super) fn inspect(line: &LexiconLine, survey: &Survey, prose: &mut Prose) -> String {
    prose.paragraph("cat", Ink::Faint).printed(&line.category.printed(), Ink::Category);
    if let Some(term) = line.term() {
        prose.note("term", &term.to_string());
    }
    for example in &line.examples {
        prose.paragraph("e.g.", Ink::Faint);
        for (index, token) in survey.sentences[example.sentence].tree.tokens().iter().enumerate() {
            let space = if token.space_before && index > 0 { " " } else { "" };
            let ink = if index == example.word { Ink::Key } else { Ink::Plain };
            prose.text(space, Ink::Plain).text(&token.form, ink);
        }
    }
    prose.note("reads", &category_in_english(line.category));
    counted(line.count, "token")
}
