//! A line being typed, at the bottom of the screen, with advice or with its fault.

use ratatui::layout::Rect;

use crate::{
    convert::Scheme,
    layout::{Ink, prose::Prose},
    text::width,
    tui::{
        drawing::{Panel, panel, typed},
        pane::Pane,
        shared::{Fault, Prompt, Purpose, Shared},
    },
};

fn query_examples() -> [(&'static str, &'static str); 6] {
    let examples = &Scheme::examples().queries;
    [
        (examples.relation, "a child; also << > >> . .. $ and ! | [ ]"),
        (examples.heads, "heads; also word: tag: /regex/ __"),
        (examples.bare_features, "features"),
        (examples.category_and_rule, "the derivation"),
        ("dep:subj , dep:root", "dependencies"),
        ("problem:_ and not note:_", "problems and notes"),
    ]
}

pub(crate) fn panel(shared: &Shared, prompt: &Prompt, body: Rect) -> Panel {
    let room = panel::room(Pane::Overlay, body).0;
    let mut prose = Prose::new(room, 0);
    let line = typed(&prompt.input, room);
    prose.paragraph(&line, Ink::Heading);
    if let Some(Fault { at, message }) = &prompt.fault {
        let is_whole_line_in_sight = width(prompt.input.value()) + 2 <= room;
        if let Some(at) = *at
            && is_whole_line_in_sight
        {
            let indent = width(&prompt.input.value().chars().take(at).collect::<String>());
            prose.paragraph(&format!("{}^", " ".repeat(indent)), Ink::Warning);
        }
        prose.paragraph("", Ink::Plain).text(message, Ink::Warning);
    } else if prompt.purpose == Purpose::Query {
        for (example, meaning) in query_examples() {
            prose.paragraph(&format!("{example:<26}"), Ink::Category).text(meaning, Ink::Faint);
        }
    }

    for line in &prompt.advice {
        prose.paragraph("", Ink::Plain).text(line, Ink::Faint);
    }
    let picture = prose.finish();
    let height = u16::try_from(picture.height() + 2).unwrap_or(u16::MAX).min(body.height);
    Panel::new(
        shared,
        Pane::Overlay,
        Rect { y: body.bottom() - height, height, ..body },
        &prompt.title,
        picture,
    )
}
