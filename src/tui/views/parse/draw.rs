//! The table of analyses and the chart, or what the view is waiting for.

use itertools::Itertools;
use ratatui::layout::{Constraint, Layout, Rect};

use super::{
    parsers::Engine,
    wording::{differences, words},
    workspace::{AnalysisRow, Workspace},
};
use crate::{
    Span,
    analysis::AnyAnalysis,
    layout::{self, Detail, Form, Ink, chart, prose::Prose},
    parser::{Parse, chart::Chart},
    text::counted,
    tui::{
        drawing::{Look, Panel, RowCursor, arrange, panel, progress_bar},
        pane::Pane,
        shared::Shared,
    },
};

pub(super) const CHART: Pane = Pane::Companion("chart");

pub(super) const PREVIEW: Pane = Pane::Companion("preview");
const BOTH_FIT_IN: u16 = 20;

pub(super) fn panels(shared: &Shared, workspace: &Workspace, area: Rect) -> Vec<Panel> {
    let Some(parse) = workspace.parse() else { return vec![waiting(shared, workspace, area)] };
    let Some(filled) = &parse.chart else {
        return vec![only_analysis(shared, workspace, parse, area)];
    };
    if let Some((analysis, _)) = parse.analyses.get(workspace.rank())
        && shared.focus != CHART
        && !shared.options.zoom
    {
        let rows = panel::cells(workspace.rows().len() + 2).min(area.height * 2 / 5).max(3);
        let [above, below] =
            area.layout(&Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]));
        return vec![analyses(shared, workspace, parse, above), preview(shared, analysis, below)];
    }
    let [above, below] = if area.height >= BOTH_FIT_IN && !shared.options.zoom {
        area.layout(&Layout::vertical([Constraint::Fill(2), Constraint::Fill(3)])).map(Some)
    } else {
        arrange::main_or_companion(shared, area, CHART)
    };
    let panels = [
        above.map(|area| analyses(shared, workspace, parse, area)),
        below.map(|area| chart(shared, parse, filled, workspace.cell, area)),
    ];
    arrange::by_turns(panels, ["analyses", "chart"])
}

/// The chosen row's derivation, in the chart's place.
fn preview(shared: &Shared, analysis: &AnyAnalysis, area: Rect) -> Panel {
    let detail = Detail { features: shared.options.features, ..Detail::default() }
        .within(panel::room(PREVIEW, area).0);
    let picture = layout::derivation::picture(analysis, &detail, Form::Drawn);
    let mut panel = Panel::new(shared, PREVIEW, area, "Derivation", picture);
    "Tab: chart".clone_into(&mut panel.aside);
    panel
}

/// The English parser keeps only its best derivation, so that stands in place of a table and a chart.
fn only_analysis(shared: &Shared, workspace: &Workspace, parse: &Parse, area: Rect) -> Panel {
    let detail = Detail::default().within(panel::room(Pane::Table, area).0);
    let (analysis, _) = &parse.analyses[0];
    let picture = layout::derivation::picture(analysis, &detail, Form::Drawn);
    let mut panel =
        Panel::new(shared, Pane::Table, area, format!("Parse · {}", parse.utterance.text), picture);
    panel.footer = footer(workspace);
    panel
}

fn footer(workspace: &Workspace) -> String {
    let engine = workspace.parsers.engine;
    let remark = if engine == Engine::Textbook {
        "; f: rules, o: all derivations"
    } else if workspace.parsers.warning().is_some() {
        ", mostly wrong: it had little to learn from"
    } else {
        ""
    };
    format!("{}{remark}", engine_name(engine))
}

fn engine_name(engine: Engine) -> &'static str {
    match engine {
        Engine::Statistical => "statistical parser",
        Engine::Exact => "the thesis's parser",
        Engine::Textbook => "textbook CCG",
    }
}

fn waiting(shared: &Shared, workspace: &Workspace, area: Rect) -> Panel {
    let pane = if shared.focus == CHART { CHART } else { Pane::Table };
    let title = format!("Parse · {}", engine_name(workspace.parsers.engine));
    Panel::saying(shared, pane, area, title, &why_there_is_no_parse(shared, workspace))
}

fn why_there_is_no_parse(shared: &Shared, workspace: &Workspace) -> String {
    let parsers = &workspace.parsers;
    if parsers.engine == Engine::Textbook
        && let Some(Err(faults)) = &parsers.lexicon
    {
        faults.iter().join("\n")
    } else if let Some(progress) = parsers.training.progress() {
        let sentences = counted(shared.corpus.sentences.len(), "sentence");
        format!("Training on {sentences}  {}  Esc stops it.", progress_bar(progress))
    } else if parsers.extraction.is_running() {
        "Extracting the lexicon…".to_owned()
    } else if workspace.parsing.is_running() {
        "Parsing… Esc stops it.".to_owned()
    } else if workspace.is_stopped() {
        "Stopped. Type a sentence with i, or take the open one with t.".to_owned()
    } else if shared.corpus.is_loading() {
        "Waiting for the corpus to load…".to_owned()
    } else {
        "Type a sentence with i.".to_owned()
    }
}

fn analyses(shared: &Shared, workspace: &Workspace, parse: &Parse, area: Rect) -> Panel {
    let mut panel = if let Some(failure) = &parse.failure {
        let mut prose = Prose::new(panel::room(Pane::Table, area).0, 2);
        for reason in &failure.reasons {
            prose.paragraph("!", Ink::Warning).text(reason, Ink::Plain);
        }
        prose.paragraph("The best fragments", Ink::Heading);
        for (span, analysis) in &failure.fragments {
            let category = match analysis {
                Some(analysis) => analysis.any_category(analysis.root()).printed(),
                None => "?".into(),
            };
            prose.note("•", &format!("{}  ", words(parse, *span)));
            prose.printed(&category, Ink::Category);
        }
        let title = format!("No parse · {}", parse.utterance.text);
        Panel::new(shared, Pane::Table, area, title, prose.finish())
    } else {
        let title = format!("Parses · {}", parse.utterance.text);
        let rows = workspace.rows();
        let cursor = RowCursor { cursor: workspace.cursor, count: rows.len() };
        Panel::list(shared, Pane::Table, area, title, cursor, |line, row| {
            let (heading, text, ink) = summary(parse, rows[row], shared.options.has_signs);
            line.put(&heading, Ink::Plain);
            line.fill(&text, ink);
        })
    };
    let pins = workspace.request.pins.iter().filter_map(|(&word, category)| {
        Some(format!(" · {} is {category}", parse.utterance.tokens.get(word)?.form))
    });
    panel.footer = format!("{}{}", footer(workspace), pins.format(""));
    panel
}

/// A row: a reading by its meaning, another of its derivations by its rules, the best analysis by
/// its categories, and any other by how it differs from that.
fn summary(parse: &Parse, row: AnalysisRow, has_signs: bool) -> (String, String, Ink) {
    let AnalysisRow { rank, reading } = row;
    let (analysis, cost) = &parse.analyses[rank];
    let ranked = format!("{:>2}  cost {cost:>4.1}  ", rank + 1);
    match reading.map(|nth| (nth + 1, &parse.readings[nth])) {
        Some((nth, reading)) => {
            let derivations =
                counted(reading.derivations.try_into().unwrap_or(usize::MAX), "derivation");
            let meaning = reading.meaning.text(analysis.notation().with_signs(has_signs));
            (format!("{nth:>2}  {derivations:<15} "), meaning, Ink::Heading)
        }
        None if !parse.readings.is_empty() => {
            let steps = analysis.nodes().into_iter().filter(|&node| !analysis.step(node).is_word());
            let rules = steps.map(|node| analysis.rule(node)).join("  ");
            (format!("{:20}", "    also by"), rules, Ink::Rule)
        }
        None if rank == 0 => {
            let mut categories = analysis.entries().map(|entry| entry.category.without_features());
            (ranked, categories.join("  "), Ink::Category)
        }
        None => (ranked, differences(parse, analysis, &parse.analyses[0].0).join("; "), Ink::Plain),
    }
}

fn chart(shared: &Shared, parse: &Parse, filled: &Chart, selected: Span, area: Rect) -> Panel {
    let selected = chart::node(selected, filled.words);
    let selection = Look::selection(shared, CHART);
    let picture = chart::picture(filled, &parse.utterance);
    let place = picture.place(selected).map(|place| place.extent);
    let title =
        format!("Chart · {} · each row is one word longer", counted(filled.items.len(), "item"));
    let panel = Panel::new(shared, CHART, area, title, picture).showing(shared, place.as_slice());
    panel.marked(move |run| {
        let is_selected = run.owner == Some(selected) && run.ink != Ink::Heading;
        if is_selected { selection } else { Look::Normal }
    })
}
