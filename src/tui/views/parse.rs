//! The Parse view: the ranked analyses or the reasons why there are none, and the chart.

use itertools::{Itertools, izip};
use ratatui::layout::{Constraint, Layout, Rect};

use super::{cell, header::bar};
use crate::{
    Span,
    layout::{Ink, cells, prose::Prose},
    parser::Parse,
    semantics::{Analysis, Dependency, Theory},
    text::{counted, excerpt},
    tui::{
        arrange, panel,
        panel::Panel,
        parsing::{Engine, Stage},
        state::{App, Pane},
        theme::Look,
    },
};

const BOTH_FIT_IN: u16 = 20;

pub(in crate::tui) fn panels(app: &App, area: Rect) -> Vec<Panel> {
    let Some(parse) = &app.parsing.parse else {
        return vec![waiting(
            app,
            if app.focus == Pane::Chart { Pane::Chart } else { Pane::Table },
            area,
        )];
    };
    let [above, below] = if area.height >= BOTH_FIT_IN && !app.options.zoom {
        area.layout(&Layout::vertical([Constraint::Fill(2), Constraint::Fill(3)])).map(Some)
    } else {
        [app.focus != Pane::Chart, app.focus == Pane::Chart]
            .map(|is_shown| is_shown.then_some(area))
    };
    let panels = [above.map(|it| analyses(app, parse, it)), below.map(|it| chart(app, parse, it))];
    arrange::by_turns(panels, ["analyses", "chart"])
}

fn engine(app: &App) -> &'static str {
    match app.parsing.engine {
        Engine::Statistical => "statistical parser",
        Engine::Exact => "the thesis's parser",
        Engine::Textbook => "textbook CCG; f: rules, o: all derivations",
    }
}

fn waiting(app: &App, pane: Pane, area: Rect) -> Panel {
    let state = match &app.parsing.job {
        _ if let (Engine::Textbook, Some(Err(faults))) =
            (app.parsing.engine, &app.parsing.lexicon) =>
        {
            faults.iter().join("\n")
        }
        Some((Stage::Training(_), job)) => {
            format!(
                "Training on {}  {}  Esc stops it.",
                counted(app.corpus.sentences.len(), "sentence"),
                bar(job.share())
            )
        }
        Some((Stage::Extracting(_), _)) => "Extracting the lexicon…".to_owned(),
        Some((Stage::Parsing, _)) => "Parsing… Esc stops it.".to_owned(),
        None if app.parsing.is_paused => {
            "Stopped. Type a sentence with i, or take the open one with t.".to_owned()
        }
        None if app.corpus.loading.is_some() => "Waiting for the corpus to load…".to_owned(),
        None => "Type a sentence with i.".to_owned(),
    };
    let mut prose = Prose::new(panel::room(pane, area).0, 0);
    for line in state.lines() {
        prose.paragraph("", Ink::Plain).text(line, Ink::Plain);
    }
    Panel::new(
        app,
        pane,
        area,
        format!("Parse · {}", engine(app).split(';').next().unwrap_or_default()),
        prose.finish(),
    )
}

fn analyses(app: &App, parse: &Parse, area: Rect) -> Panel {
    let width = panel::room(Pane::Table, area).0;
    let mut panel = if let Some(failure) = &parse.failure {
        let mut prose = Prose::new(width, 2);
        for reason in &failure.reasons {
            prose.paragraph("!", Ink::Warning).text(reason, Ink::Plain);
        }
        prose.paragraph("The best fragments", Ink::Heading);
        for (span, analysis) in &failure.fragments {
            let category = analysis
                .as_ref()
                .map_or_else(|| "?".to_owned(), |it| it.derivation().category().to_string());
            prose.note("•", &format!("{}  ", words(parse, *span))).text(&category, Ink::Category);
        }
        Panel::new(
            app,
            Pane::Table,
            area,
            format!("No parse · {}", parse.utterance.text),
            prose.finish(),
        )
    } else {
        let title = format!("Parses · {}", parse.utterance.text);
        let rows = app.parsing.rows();
        Panel::list(
            app,
            (Pane::Table, area),
            title,
            (app.parsing.cursor, rows.len()),
            |picture, y, row| {
                let (heading, text, ink) = summary(parse, rows[row]);
                let x = picture.put(0, y, &heading, Ink::Plain, Some(row)).right();
                picture.put(x, y, &cell(&text, width.saturating_sub(x)), ink, Some(row));
            },
        )
    };
    let pins = app.parsing.request.pins.iter().filter_map(|(&word, category)| {
        Some(format!(" · {} is {category}", parse.utterance.tokens.get(word)?.form))
    });
    panel.footer = format!("{}{}", engine(app), pins.format(""));
    panel
}

/// A row: a reading by its meaning, another of its derivations by its rules, the best analysis by
/// its categories, and any other by how it differs from that.
fn summary(parse: &Parse, (rank, reading): (usize, Option<usize>)) -> (String, String, Ink) {
    let (analysis, cost) = &parse.analyses[rank];
    let ranked = format!("{:>2}  cost {cost:>4.1}  ", rank + 1);
    match reading.map(|nth| (nth + 1, &parse.readings[nth])) {
        Some((nth, reading)) => {
            let derivations =
                counted(reading.derivations.try_into().unwrap_or(usize::MAX), "derivation");
            (
                format!("{nth:>2}  {derivations:<15} "),
                reading.meaning.text(analysis.notation()),
                Ink::Heading,
            )
        }
        None if analysis.theory() == Theory::Textbook => {
            let steps = analysis
                .derivation()
                .ids()
                .map(|id| &analysis.derivation()[id])
                .filter(|it| !it.children().is_empty());
            (
                format!("{:20}", "    also by"),
                steps.map(crate::grammar::Node::rule).join("  "),
                Ink::Rule,
            )
        }
        None if rank == 0 => (
            ranked,
            analysis.entries().map(|it| it.category.without_features()).join("  "),
            Ink::Category,
        ),
        None => (ranked, differences(parse, analysis, &parse.analyses[0].0).join("; "), Ink::Plain),
    }
}

fn chart(app: &App, parse: &Parse, area: Rect) -> Panel {
    let (selected, own) =
        (cells::node(app.parsing.cell, parse.chart.words), Look::selection(app, Pane::Chart));
    let picture = cells::picture(parse);
    let place = picture.place(selected).map(|place| place.extent);
    let title = format!(
        "Chart · {} · each row is one word longer",
        counted(parse.chart.items.len(), "item")
    );
    let panel = Panel::new(app, Pane::Chart, area, title, picture).showing(app, place.as_slice());
    panel.marked(move |run| {
        if run.owner == Some(selected) && run.ink != Ink::Heading { own } else { Look::Normal }
    })
}

fn words(parse: &Parse, span: Span) -> String {
    excerpt(&parse.utterance.tokens[span.words()].iter().map(|token| token.form).collect_vec(), 8)
}

/// Where `analysis` departs from `other`: in dependencies, and then in categories.
fn differences(parse: &Parse, analysis: &Analysis, other: &Analysis) -> Vec<String> {
    let form = |word: usize| parse.utterance.tokens[word].form;
    let attached = |it: &Dependency| {
        it.head
            .map_or_else(|| "the root".to_owned(), |head| format!("{} of {}", it.label, form(head)))
    };
    let [own, others] = [analysis, other].map(|it| it.dependencies().unwrap_or_default());
    let moved = izip!(&own, &others).filter(|(a, b)| a != b);
    let moved = moved
        .map(|(a, b)| format!("{} is {}, not {}", form(a.dependent), attached(a), attached(b)));

    let entries = izip!(0.., analysis.entries(), other.entries());
    let pairs = entries
        .map(|(word, a, b)| (word, a.category.without_features(), b.category.without_features()));
    let changed = pairs
        .filter(|(_, a, b)| a != b)
        .map(|(word, a, b)| format!("{} is {a}, not {b}", form(word)));
    moved.chain(changed).collect()
}

pub(super) fn inspect(app: &App, prose: &mut Prose) -> String {
    let Some(parse) = app.parsing.parse.as_ref().filter(|it| it.chart.words > 0) else {
        return String::new();
    };
    if app.focus == Pane::Chart {
        return inspect_cell(parse, app.parsing.cell, prose);
    }
    let analysis = parse.analyses.get(app.parsing.rank()).map(|(analysis, _)| analysis);
    if let Some((analysis, reference)) = analysis.zip(app.parsing.reference.as_ref()) {
        match &differences(parse, analysis, &reference.analysis)[..] {
            [] => prose.note("tree", "This is what the conversion makes of the treebank's tree."),
            some => prose
                .paragraph("tree", Ink::Warning)
                .text(&format!("Unlike the conversion: {}", some.join("; ")), Ink::Plain),
        };
    }
    if let Some(analysis) = analysis {
        prose.note("term", &analysis.meaning(analysis.derivation().root()));
    }
    let tagged = parse.utterance.tokens.iter().filter(|token| !token.tag.is_empty());
    let tags = tagged.map(|token| format!("{}/{}", token.form, token.tag)).join(" ");
    if !tags.is_empty() {
        prose.note("tags", &tags);
    }
    analysis.map_or_else(
        || "No parse".to_owned(),
        |_| format!("Analysis {} of {}", app.parsing.cursor + 1, app.parsing.rows().len()),
    )
}

fn inspect_cell(parse: &Parse, span: Span, prose: &mut Prose) -> String {
    let chart = &parse.chart;
    for item in chart.cell(span).take(100).map(|it| &chart.items[it]) {
        let rule = item.ways.first().map(|way| way.rule.to_string()).unwrap_or_default();
        prose.paragraph(&rule, Ink::Rule).text(&item.sign.category().to_string(), Ink::Category);
        let (head, order) = (parse.utterance.tokens[item.sign.head].form, item.sign.entry.order);
        let ways = counted(item.ways.len(), "way");
        let labels = item.sign.entry.labels.iter().map(|label| format!(" {label},")).join("");
        let detail = format!("head “{head}”, order {order},{labels} cost {:.1}, ", item.cost);
        prose.text(
            &format!("  {}{ways}", if parse.readings.is_empty() { &detail } else { "" }),
            Ink::Plain,
        );
    }
    format!("“{}”: {}", words(parse, span), counted(chart.cell(span).len(), "item"))
}
