//! The constituents side by side, and under them the moves of the selected one.

use ratatui::layout::{Constraint, Layout, Rect};

use super::BuildView;
use crate::{
    analysis::{AnyAnalysis, rule_name},
    grammar::Rule,
    layout::{self, Area, Detail, Form, Ink, Picture, prose::Prose},
    semantics::Theory,
    teaching::build::{Constituent, Construction, Move, RowItem},
    text::counted,
    tui::{
        drawing::{Look, Panel, RowCursor, cell, panel},
        pane::Pane,
        shared::Shared,
    },
};

pub(super) const PARTS: Pane = Pane::Companion("constituents");
/// The columns between two constituents.
const GAP: usize = 3;

pub(super) fn panels(shared: &Shared, view: &BuildView, area: Rect) -> Vec<Panel> {
    let advice = |area, text| Panel::saying(shared, Pane::Table, area, "Moves", text);
    let Some(construction) = &view.construction else {
        let how_to_start = "i types a sentence to build in textbook CCG, and I one in PL-CCG.";
        return vec![advice(area, how_to_start)];
    };
    let rows = panel::cells(view.moves.len().max(1) + 2).min(area.height / 3).max(3);
    let [above, below] =
        area.layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)]));
    let moves = match construction.parts()[view.selected_part].piece() {
        _ if view.is_finished() => {
            advice(below, "Finished. Enter opens it in the other views, and S saves it.")
        }
        _ if !view.moves.is_empty() => moves(shared, view, construction, below),
        _ if shared.exercise().is_some() => advice(below, ""),
        None => advice(below, "The lexicon lacks this word. r types its category."),
        Some(_) => advice(below, "No rule applies here now. ← and → select another part."),
    };
    vec![parts(shared, construction, view.selected_part, above), moves]
}

/// Each part under its number, in rows as wide as the pane. A run's node is its part's index.
fn parts(shared: &Shared, construction: &Construction, selected: usize, area: Rect) -> Panel {
    let width = panel::room(PARTS, area).0;
    let detail = Detail { features: shared.options.features, ..Detail::default() }.within(width);
    let (mut picture, mut places) = (Picture::default(), Vec::new());
    let (mut x, mut y) = (0, 0);
    for (index, part) in construction.parts().iter().enumerate() {
        let mut drawn = part_picture(construction, part, &detail);
        drawn.rows.iter_mut().flatten().for_each(|run| run.owner = Some(index));
        if x > 0 && x + drawn.width > width {
            (x, y) = (0, picture.height() + 1);
        }
        let number = picture.put(x, y, &(index + 1).to_string(), Ink::Key, Some(index));
        let place = Area { x, y, width: drawn.width.max(number.width), height: drawn.height() + 1 };
        picture.paste(drawn, x, y + 1);
        places.push(place);
        x = place.right() + GAP;
    }
    picture.word_row = None;
    picture.centres_texts = true;

    let kit = &construction.kit;
    let theory = if kit.theory == Theory::PlCcg { "PL-CCG" } else { "CCG" };
    let moves = counted(construction.commands().count(), "move");
    let title = format!("Build · {theory} · make {} · {moves}", kit.written(kit.goal, false));
    let place = places[selected];
    let foot = Area { y: place.bottom() - 1, height: 1, ..place };
    let panel = Panel::new(shared, PARTS, area, title, picture).showing(shared, &[place, foot]);
    panel.marked(move |run| match run.ink {
        Ink::Key if run.owner == Some(selected) => Look::Counterpart,
        Ink::Word if run.owner == Some(selected) => Look::Related,
        _ => Look::Normal,
    })
}

fn part_picture(construction: &Construction, part: &RowItem, detail: &Detail) -> Picture {
    let tokens = &construction.kit.tokens;
    match part {
        RowItem::Built(piece) => {
            let analysis = AnyAnalysis::Ccg(piece.analysis(tokens));
            layout::derivation::picture(&analysis, detail, Form::Drawn)
        }
        RowItem::Bare(word) => {
            let mut picture = Picture::default();
            let columns = picture.put(0, 0, &tokens[*word].form, Ink::Word, None).width.max(1);
            picture.put(0, 1, &"─".repeat(columns), Ink::Line, None);
            picture.put((columns - 1) / 2, 2, "?", Ink::Warning, None);
            picture
        }
    }
}

/// A move as it can be typed, with no more than it takes to tell it from the others.
pub(super) fn command(construction: &Construction, step: &Move) -> String {
    let (index, kit) = (construction.place_of(step.span.from) + 1, &construction.kit);
    match step.rule {
        Rule::Lexical => format!("{index} = {}", kit.written(step.category(), false)),
        Rule::TypeRaising(_) => {
            let target = step.category().result().unwrap_or(kit.goal);
            format!("{} {index} {}", step.rule, kit.written(target, false))
        }
        rule if rule.operands() == 1 => format!("{rule} {index}"),
        rule => format!("{rule} {index} {}", index + 1),
    }
}

fn moves(shared: &Shared, view: &BuildView, construction: &Construction, area: Rect) -> Panel {
    let kit = &construction.kit;
    let words = construction.quoted(construction.parts()[view.selected_part].span());
    let rows = RowCursor { cursor: view.row, count: view.moves.len() };
    Panel::list(shared, Pane::Table, area, format!("Moves for {words}"), rows, |line, row| {
        let step = &view.moves[row];
        let outcome = match step.rule {
            Rule::Lexical if kit.theory == Theory::PlCcg => kit.written(step.category(), true),
            Rule::Lexical => meaning(shared, construction, step),
            _ => format!("gives {}", kit.written(step.category(), shared.options.features)),
        };
        let command = format!("{}  ", command(construction, step));
        line.put(&cell(&command, line.width * 2 / 5), Ink::Rule);
        line.fill(&outcome, Ink::Plain);
    })
}

fn meaning(shared: &Shared, construction: &Construction, piece: &Constituent) -> String {
    let analysis = piece.analysis(&construction.kit.tokens);
    analysis.meaning_with(analysis.derivation().root(), shared.options.has_signs)
}

pub(super) fn inspect(shared: &Shared, view: &BuildView, prose: &mut Prose) -> String {
    let Some(construction) = &view.construction else { return String::new() };
    let part = &construction.parts()[view.selected_part];
    let written = |category| construction.kit.written(category, shared.options.features);
    if let Some(piece) = part.piece() {
        prose.note("term", &meaning(shared, construction, piece));
    }
    if let Some(step) = view.moves.get(view.row) {
        let rule = if step.rule == Rule::Lexical {
            String::new()
        } else {
            format!("{} gives ", rule_name(step.rule))
        };
        let term = meaning(shared, construction, step);
        prose.note("next", &format!("{rule}{} : {term}", written(step.category())));
    }
    let category = part.piece().map_or_else(|| "?".to_owned(), |piece| written(piece.category()));
    format!("{} : {category}", construction.quoted(part.span()))
}
