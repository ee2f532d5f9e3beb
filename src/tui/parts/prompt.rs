//! A line being typed, at the bottom of the screen, with advice or with its fault.

use ratatui::layout::Rect;

use crate::{
    convert::Scheme,
    layout::{Ink, prose::Prose},
    teaching::exercise::Kind,
    text::{truncate, width},
    tui::{
        drawing::{Panel, panel, typed},
        keys::Field,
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
    if prompt.purpose == Purpose::Exercise(Kind::Rule)
        && let Some(open) = shared.open_in_ccg()
    {
        for (nth, node) in (1..).zip(open.constituents()) {
            let node = &open.derivation()[node];
            let words = open.tree().quoted(node.span());
            let category = open.analysis().category_text(node.category().without_features());
            prose.unbroken(&[
                (&format!("{nth} "), Ink::Key),
                (&format!("{} ", words.trim_matches(['“', '”'])), Ink::Plain),
                (&format!("{}  ", truncate(&category, 28)), Ink::Category),
            ]);
        }
    }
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
    } else if let Purpose::Edit(Field::Feature, node) = prompt.purpose
        && let Some(sentence) = shared.sentence()
    {
        let features =
            sentence.tree[node].features().iter().map(|(name, value)| format!("{name}={value}"));
        prose.paragraph("", Ink::Plain).text(&features.collect::<Vec<_>>().join("  "), Ink::Faint);
    } else if prompt.purpose == Purpose::Query {
        for (example, meaning) in query_examples() {
            prose.paragraph(&format!("{example:<26}"), Ink::Category).text(meaning, Ink::Faint);
        }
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
