//! The derived tree so far, beside the elementary tree that the last step brought.

use ratatui::layout::Rect;

use crate::{
    formalisms::{
        ltag,
        ltag::{Derivation, Level},
    },
    layout,
    layout::{Ink, prose::Prose},
    tui::{
        arrange,
        panel::Panel,
        reading::Reading,
        state::{App, Pane},
        theme::Look,
    },
};

/// The step that brings the selected word's tree. There is none while the whole is selected.
fn step(derivation: &Derivation, reading: &Reading) -> Option<usize> {
    derivation.order.iter().position(|&it| it == reading.word() && !reading.is_at_the_root())
}

pub(super) fn panels(app: &App, reading: &Reading, area: Rect) -> Vec<Panel> {
    let (derivation, word) = (ltag::extract(reading.tree()), reading.word());
    let (step, steps) = (step(&derivation, reading), derivation.order.len() - 1);
    let Some(derived) = derivation.derived(step.unwrap_or(steps)) else {
        return vec![Panel::new(
            app,
            Pane::Formalism,
            area,
            "LTAG",
            super::message("The trees do not join.", area),
        )];
    };
    let (trees, tokens) = ([derivation.elementary(word), derived], reading.tree().tokens());
    let draw = |nth: usize, form| {
        layout::elementary::picture(&derivation, &trees[nth], tokens, app.options.features, form)
    };
    let seats = arrange::pictures(app, area, usize::from(app.focus != Pane::Companion), draw);
    let kind = if derivation.words[word].family.added.is_some() { "Auxiliary" } else { "Initial" };
    let titles = [
        format!("{kind} tree"),
        match step {
            Some(step) => format!("LTAG · derived tree · step {step}/{steps}"),
            None => format!("LTAG · derived tree · {}", crate::text::counted(steps, "step")),
        },
    ];
    let mut seated = seats.into_iter().zip([Pane::Companion, Pane::Formalism]).zip(titles).map(
        |((seat, pane), title)| {
            let (((area, _), picture), own) = (seat?, Look::selection(app, pane));
            let in_sight = picture.place(word).map_or(Vec::new(), |it| vec![it.extent, it.label]);
            let is_new = step.is_some() && pane == Pane::Formalism;
            Some(Panel::new(app, pane, area, title, picture).showing(app, &in_sight).marked(
                move |run| match run.ink {
                    _ if run.owner != Some(word) => Look::Normal,
                    Ink::Word => own,
                    Ink::Label if is_new => Look::Related,
                    _ => Look::Normal,
                },
            ))
        },
    );
    arrange::by_turns(
        [seated.next().flatten(), seated.next().flatten()],
        ["elementary tree", "derived tree"],
    )
}

pub(super) fn inspect(reading: &Reading, prose: &mut Prose) -> String {
    let (derivation, word) = (ltag::extract(reading.tree()), reading.word());
    let family = &derivation.words[word].family;
    if step(&derivation, reading).is_none() {
        let verdict = if derivation.rebuilds(reading.tree()) { "is" } else { "is not" };
        let account = format!(
            "Without the levels that adjunction adds (′), this {verdict} the source tree. \
             n builds it up, a word's tree at a time."
        );
        prose.note("tree", &account);
        prose.note("signs", "◇ anchor, ↓ substitution site, * foot");
        return "The derived tree".to_owned();
    }
    prose.note("step", &derivation.account(word, reading.tree().tokens()));
    match family.added {
        Some(Level::Root) => prose.note(
            "level",
            "In the source tree it is that node's sister, so the upper copy (′) is extra.",
        ),
        Some(Level::Foot) => prose.note(
            "level",
            "In the source tree it is that node's child, so the lower copy (′) is extra.",
        ),
        None => prose,
    };
    prose.paragraph("tree", Ink::Faint).text(&family.to_string(), Ink::Label);
    format!("The tree of “{}”", reading.tree().tokens()[word].form)
}
