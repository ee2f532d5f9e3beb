//! A line being typed, at the bottom of the screen, with advice or with its fault.

use ratatui::layout::Rect;

use crate::{
    convert::Scheme,
    layout::{Ink, prose::Prose},
    teaching::exercise::Kind,
    text::{truncate, width},
    tui::{
        panel,
        panel::Panel,
        prompt::{Fault, Prompt, Purpose},
        state::{App, Pane, View},
    },
};

fn query_examples() -> [(&'static str, &'static str); 6] {
    let examples = &Scheme::default().examples().queries;
    [
        (examples.relation, "a child; also << > >> . .. $ and ! | [ ]"),
        (examples.heads, "heads; also word: tag: /regex/ __"),
        (examples.bare_features, "features"),
        (examples.category_and_rule, "the derivation"),
        ("dep:subj , dep:root", "dependencies"),
        ("problem:_ and not note:_", "problems and notes"),
    ]
}

pub(in crate::tui) fn panel(app: &App, prompt: &Prompt, body: Rect) -> Panel {
    let room = panel::room(Pane::Overlay, body).0;
    let mut prose = Prose::new(room, 0);
    if let (Purpose::Exercise(Kind::Rule), Some(reading)) = (&prompt.purpose, app.reading()) {
        for (nth, node) in (1..).zip(reading.constituents()) {
            let node = &reading.derivation()[node];
            let words = reading.tree().quoted(node.span());
            let category = reading.analysis().category_text(node.category().without_features());
            prose.unbroken(&[
                (&format!("{nth} "), Ink::Key),
                (&format!("{} ", words.trim_matches(['“', '”'])), Ink::Plain),
                (&format!("{}  ", truncate(&category, 28)), Ink::Category),
            ]);
        }
    }
    let line = super::typed(&prompt.input, room);
    prose.paragraph(&line, Ink::Heading);
    if let Some(Fault { at, message }) = &prompt.fault {
        let before = at.map(|at| width(&prompt.input.value().chars().take(at).collect::<String>()));
        if let Some(indent) = before.filter(|_| width(prompt.input.value()) + 2 <= room) {
            prose.paragraph(&format!("{}^", " ".repeat(indent)), Ink::Warning);
        }
        prose.paragraph("", Ink::Plain).text(message, Ink::Warning);
    } else if prompt.purpose == Purpose::Query {
        for (example, meaning) in query_examples() {
            prose.paragraph(&format!("{example:<26}"), Ink::Category).text(meaning, Ink::Faint);
        }
    }
    let title = match prompt.purpose {
        Purpose::Query => "Query",
        Purpose::Comment(_) => "Comment on this sentence",
        Purpose::Sentence => "A sentence to parse",
        Purpose::Sequent => r"A sequent, as in: Marcel: NP, S\NP => S",
        Purpose::Pin { .. } => "Pin the word's category; an empty line unpins it",
        Purpose::Exercise(Kind::Category) => "Which category is hidden? Esc shows it",
        Purpose::Exercise(Kind::Rule) => "Which rule comes next, and on what? As in: > 1 2",
        Purpose::Exercise(Kind::Beta) => {
            "What does the redex become? Type \\x. or \\<x,y>. for λ, and @1 for @₁"
        }
        Purpose::Save if app.view == View::Formalisms => "Save as .txt",
        Purpose::Save => "Save as .svg .tex .html .dot .txt .auto .json .conllu or .tree",
        Purpose::LookUp => "Look up the start of a word, or part of a category",
        Purpose::ExportNotes => "Export the notes to a new file",
    };
    let picture = prose.finish();
    let height = u16::try_from(picture.height() + 2).unwrap_or(u16::MAX).min(body.height);
    Panel::new(
        app,
        Pane::Overlay,
        Rect { y: body.bottom() - height, height, ..body },
        title,
        picture,
    )
}
