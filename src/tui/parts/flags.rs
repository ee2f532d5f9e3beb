//! The flags panel: each flag, and what the last change did to the sentence and to the corpus.

use std::mem;

use ratatui::layout::Rect;

use crate::{
    convert::{Flag, Flags},
    corpus::survey::Survey,
    document::Origin,
    grammar::textbook::{RuleFamily, RuleSet},
    layout::Ink,
    text::{counted, thousands},
    tui::{
        drawing::{Panel, RowCursor, cells},
        fault::Fault,
        keys::{Action, ROWS, Scope, Section, Toggle, bind},
        pane::Pane,
        shared::Shared,
        view_id::ViewId,
        views::Views,
    },
};

#[derive(Default)]
pub(crate) struct FlagsPanel {
    pub cursor: usize,
    /// Its rows, while it is open.
    switches: Vec<Switch>,
}

struct Switch {
    /// It is indented if `refined` covers it.
    name: String,
    summary: &'static str,
    is_on: bool,
    /// What a toggle of this row leads to.
    toggled: Switches,
}

/// What the panel's rows turn on and off.
#[derive(Clone, Copy)]
enum Switches {
    Flags(Flags),
    /// Textbook CCG has no flags, so its families of rules stand in their place.
    Rules(RuleSet),
}

#[rustfmt::skip]
pub(crate) fn keys() -> Section {
    (Scope::FlagsPanel, vec![
        bind(&[("Space Enter", Action::Confirm)], "toggle", "Turn the flag on or off"),
        bind(ROWS, "flag", "Choose a flag"),
        bind(&[("b", Action::Toggle(Toggle::Before))], "before", "Show the previous derivation beside the new one"),
        bind(&[(ViewId::Compare.key(), Action::Show(ViewId::Compare))], "corpus",
            "Compare the whole corpus, before and after"),
        bind(&[("Esc f", Action::Escape)], "close", "Close the panel"),
    ])
}

impl FlagsPanel {
    pub fn check(shared: &Shared) -> Result<(), Fault> {
        let is_for_a_sentence = shared.view.shows_a_sentence() && !shared.options.flags_panel;
        let is_beyond_flags = shared.open_document().is_some_and(|open| {
            matches!(open.document.origin, Origin::Imported) || !open.analysis().has_terms()
        });
        Fault::unless(
            shared.corpus.takes_flags || !(is_for_a_sentence && is_beyond_flags),
            "No flag changes this sentence's derivation",
        )
    }

    pub fn open(&mut self, shared: &mut Shared) {
        if !mem::replace(&mut shared.options.flags_panel, true) {
            self.cursor = 0;
        }
        shared.focus = Pane::Flags;
    }

    /// Is called before each frame.
    pub fn refresh(&mut self, views: &Views, shared: &Shared) {
        if shared.options.flags_panel {
            self.switches = match views.parse.rules_in_force(shared) {
                Some(rules) => RuleFamily::ALL.map(|family| rule_row(rules, family)).into(),
                None => flag_rows(shared.flags()),
            };
            self.cursor = self.cursor.min(self.switches.len() - 1);
        }
    }

    pub fn toggle(&self, views: &mut Views, shared: &mut Shared) {
        match self.switches[self.cursor].toggled {
            Switches::Rules(rules) => views.parse.set_rules(rules),
            Switches::Flags(flags) => match flags.checked() {
                Ok(flags) => {
                    shared.change_flags(flags);
                    views.parse.start_over();
                }
                Err(conflict) => shared.say(conflict.to_string()),
            },
        }
    }

    pub fn rows(&self) -> RowCursor {
        RowCursor { cursor: self.cursor, count: self.switches.len() }
    }

    pub fn height(&self) -> u16 {
        cells(self.switches.len() + 2)
    }

    pub fn panel(&self, shared: &Shared, area: Rect) -> Panel {
        let (title, footer) = match self.switches[self.cursor].toggled {
            Switches::Flags(_) => (title(shared), corpus(shared)),
            Switches::Rules(_) => ("Rules".to_owned(), String::new()),
        };
        let name_width = self.switches.iter().map(|switch| switch.name.len()).max().unwrap_or(0);
        let mut panel = Panel::list(shared, Pane::Flags, area, title, self.rows(), |line, row| {
            let Switch { name, summary, is_on, .. } = &self.switches[row];
            let name = format!("[{}] {name:name_width$} ", if *is_on { 'x' } else { ' ' });
            line.put(&name, Ink::Heading);
            line.fill(summary, Ink::Plain);
        });
        panel.footer = footer;
        panel
    }
}

/// The thesis's flags, all the refinements at once, and then each on its own.
fn flag_rows(flags: Flags) -> Vec<Switch> {
    let row = |&flag: &Flag| Switch {
        name: format!("{}{}", if flag.is_refinement() { " " } else { "" }, flag.name()),
        summary: flag.summary(),
        is_on: flags.has(flag),
        toggled: Switches::Flags(flags.with(flag, !flags.has(flag))),
    };
    let is_refined = flags == flags.refined();
    let refined = Switch {
        name: "refined".to_owned(),
        summary: Flags::REFINED_SUMMARY,
        is_on: is_refined,
        toggled: Switches::Flags(if is_refined { flags.unrefined() } else { flags.refined() }),
    };
    let of_the_thesis = Flag::ALL.iter().filter(|flag| !flag.is_refinement()).map(row);
    let refinements = Flag::ALL.iter().filter(|flag| flag.is_refinement()).map(row);
    of_the_thesis.chain([refined]).chain(refinements).collect()
}

fn rule_row(rules: RuleSet, family: RuleFamily) -> Switch {
    Switch {
        name: family.name().to_owned(),
        summary: family.summary(),
        is_on: rules.has(family),
        toggled: Switches::Rules(rules.with(family, !rules.has(family))),
    }
}

fn title(shared: &Shared) -> String {
    match shared.open_document().filter(|open| open.before.is_some()) {
        Some(open) => {
            let words = counted(open.changed_words().len(), "word");
            format!("Flags · {words} changed category, in italics")
        }
        None => "Flags".to_owned(),
    }
}

/// The corpus's figures, with those from before the last change.
fn corpus(shared: &Shared) -> String {
    let Some(current) = shared.survey() else {
        return "Corpus: counting…".to_owned();
    };
    let before = shared.previous_survey();
    let figure = |of: fn(&Survey) -> usize| match before {
        Some(before) => format!("{} → {}", thousands(of(before)), thousands(of(current))),
        None => thousands(of(current)),
    };
    format!(
        "Corpus: {} categories, {} without features",
        figure(|survey| survey.census.categories.len()),
        figure(|survey| survey.census.generalized.len())
    )
}
