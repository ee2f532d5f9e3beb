//! The Formalisms view: the open sentence in other formalisms, with a file for each of them.

mod ltag;
mod nets;
mod panes;
mod search;
mod sequent;
mod structures;
#[cfg(test)]
mod tests;

use itertools::Itertools;
use panes::{COMPANION, MAIN};
use ratatui::layout::Rect;
use search::LinkSearch;
use sequent::TypedSequent;

use crate::{
    Span,
    convert::Scheme,
    formalisms::{
        ltag::{LtagDerivation, NEEDS_PHRASES, extract},
        tfs::ReplayOutcome,
    },
    layout::prose::Prose,
    tui::{
        background::Cache,
        drawing::{Layouts, Panel, RowCursor, Scene, panel},
        fault::Fault,
        keys::{Action, ENDS, STEPS, Seek, ViewBinding, Way, common, local},
        overlays::messages,
        pane::Pane,
        saving::Export,
        shared::{OpenDocument, Shared},
        view_id::ViewId,
        views::view::{
            Gesture, Keys, View,
            ViewAction::{self, Common},
            ViewPane,
        },
    },
};

/// Its steps are the shared selection's, so it keeps none.
#[derive(Default)]
pub(crate) struct FormalismsView {
    shown: Formalism,
    /// The LTAG derivation, and the check by unification, for the document of this number.
    ltag: Cache<LtagDerivation, usize>,
    outcome: Cache<ReplayOutcome, usize>,
    /// Its key is the step on show. Another formalism starts with none.
    layouts: Layouts<usize>,
    search: LinkSearch,
    /// None until the sequent is first shown.
    sequent: Option<TypedSequent>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Formalism {
    #[default]
    Ltag,
    Structures,
    Net,
    Search,
    Sequent,
}

impl Formalism {
    const ALL: [Self; 5] = [Self::Ltag, Self::Structures, Self::Net, Self::Search, Self::Sequent];

    fn next(self) -> Self {
        Self::ALL[(self as usize + 1) % Self::ALL.len()]
    }

    fn name(self) -> &'static str {
        match self {
            Self::Ltag => "LTAG",
            Self::Structures => "feature structures",
            Self::Net => "proof net",
            Self::Search => "link search",
            Self::Sequent => "sequent",
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum FormalismsAction {
    NextFormalism,
    TypeSequent,
    ToggleMeanings,
}

impl Keys for FormalismsView {
    type Action = FormalismsAction;

    #[rustfmt::skip]
    fn keys() -> Vec<ViewBinding<FormalismsAction>> {
        vec![
            common(STEPS, "step",
                "Take a step forward or back: a tree, a unification, a rule's links, or a word"),
            local(&[("s", FormalismsAction::NextFormalism)], "formalism",
                "Show the next one: LTAG, feature structures, proof net, link search, sequent"),
            local(&[("i", FormalismsAction::TypeSequent)], "sequent",
                "Type a sequent of the Lambek calculus to prove"),
            common(ENDS, "", "Go to the first step, or to the whole"),
            local(&[("w", FormalismsAction::ToggleMeanings)], "",
                "Spell out the finished meanings in a feature structure"),
        ]
    }

    fn check(&self, action: ViewAction<FormalismsAction>, shared: &Shared) -> Result<(), Fault> {
        let open = shared.need_ccg()?;
        match (self.shown, action) {
            (
                Formalism::Ltag,
                Common(Action::Step(_) | Action::Move(_) | Action::Save | Action::Copy),
            ) => Fault::unless(Scheme::of(open.tree()).has_phrase_roles, NEEDS_PHRASES),
            (Formalism::Sequent, Common(Action::Step(_))) => {
                Err(Fault::saying("A sequent's proof has no steps"))
            }
            _ => Ok(()),
        }
    }

    fn act(&mut self, action: FormalismsAction, shared: &mut Shared) {
        match action {
            FormalismsAction::NextFormalism => self.show(self.shown.next(), shared),
            FormalismsAction::TypeSequent => {
                let text = self.sequent.as_ref().map_or("", TypedSequent::text);
                shared.ask(r"A sequent, as in: Marcel: NP, S\NP => S", text);
            }
            FormalismsAction::ToggleMeanings => shared.options.spelt_out ^= true,
        }
    }
}

impl View for FormalismsView {
    fn take_results(&mut self, _: &mut Shared) {
        self.search.collect();
    }

    fn refresh(&mut self, shared: &mut Shared) {
        let on_show = (shared.view == ViewId::Formalisms).then_some(self.shown);
        self.search.request(on_show == Some(Formalism::Search), shared);
        let Some(open) = shared.open_in_ccg() else { return };
        let number = shared.document_number();
        if on_show == Some(Formalism::Ltag) {
            self.ltag.update(number, || extract(open.tree()));
        } else if on_show == Some(Formalism::Structures) {
            self.outcome.update(number, || ReplayOutcome::of(&open.document, open.analysis()));
        }
    }

    fn respond(&mut self, gesture: Gesture, shared: &mut Shared) {
        match gesture {
            Gesture::Select(part, node) => self.select(part, node, shared),
            Gesture::Move(_, way) => self.go(way, shared),
            Gesture::Step(seek) => self.step(seek, shared),
            Gesture::Confirm => {}
            Gesture::Escape => shared.show_derivation(),
        }
    }

    fn answer(&mut self, text: &str, shared: &mut Shared) -> Result<(), Fault> {
        self.sequent = Some(TypedSequent::prove(text)?);
        self.show(Formalism::Sequent, shared);
        Ok(())
    }

    fn companion(&self, shared: &Shared) -> Option<Pane> {
        let has_companion = match self.shown {
            Formalism::Ltag => {
                shared.open_document().is_some_and(|open| Scheme::of(open.tree()).has_phrase_roles)
            }
            Formalism::Structures => shared.open_in_ccg().is_some_and(structures::has_a_rule),
            Formalism::Net | Formalism::Search | Formalism::Sequent => false,
        };
        has_companion.then_some(COMPANION)
    }

    fn rows(&self) -> Option<RowCursor> {
        None
    }

    fn panels(&self, shared: &Shared, area: Rect) -> Vec<Panel> {
        let Some(open) = shared.open_in_ccg() else {
            return messages::in_place_of_a_picture(shared, area);
        };
        let mut panels = match self.shown {
            Formalism::Ltag if !Scheme::of(open.tree()).has_phrase_roles => {
                let why = format!("{NEEDS_PHRASES}. s shows the other formalisms.");
                vec![Panel::saying(shared, MAIN, area, "LTAG", &why)]
            }
            Formalism::Ltag => ltag::panels(shared, &open, self.ltag(), &self.layouts, area),
            Formalism::Structures => structures::panels(shared, open, &self.layouts, area),
            Formalism::Net => vec![nets::of_derivation(shared, open, &self.layouts, area)],
            Formalism::Search => self.search.panels(shared, open, area),
            Formalism::Sequent => vec![sequent::panel(shared, self.sequent.as_ref(), area)],
        };
        // The main panel lists the formalisms, or else the companion while that is alone.
        if let Some(panel) = panels.iter_mut().max_by_key(|panel| panel.pane == MAIN) {
            panel.footer = self.footer(panel::room(panel.pane, panel.area).0);
        }
        panels
    }

    fn inspect(&self, shared: &Shared, prose: &mut Prose) -> String {
        let Some(open) = shared.open_in_ccg() else { return String::new() };
        match self.shown {
            Formalism::Ltag if !Scheme::of(open.tree()).has_phrase_roles => String::new(),
            Formalism::Ltag => ltag::inspect(&open, self.ltag(), prose),
            Formalism::Structures => {
                let outcome = self.outcome.get(&shared.document_number());
                structures::inspect(open, outcome, shared.options.has_signs, prose)
            }
            Formalism::Net => nets::inspect(open, prose),
            Formalism::Search => self.search.inspect(shared, open, prose),
            Formalism::Sequent => sequent::inspect(self.sequent.as_ref(), prose),
        }
    }

    fn selected_words(&self, open: &OpenDocument) -> Option<Span> {
        Some(open.span())
    }

    fn export(&self, shared: &Shared, scene: &Scene) -> Option<Export> {
        Export::of_pane(scene, if shared.focus == COMPANION { &[COMPANION, MAIN] } else { &[MAIN] })
    }
}

impl FormalismsView {
    fn ltag(&self) -> &LtagDerivation {
        self.ltag.latest().expect("it is extracted before a frame shows it")
    }

    fn show(&mut self, formalism: Formalism, shared: &mut Shared) {
        (self.shown, self.layouts) = (formalism, Layouts::default());
        if formalism == Formalism::Sequent && self.sequent.is_none() {
            self.sequent = TypedSequent::prove(sequent::EXAMPLE).ok();
        }
        shared.focus = MAIN;
        shared.viewport.reset_scroll_except(&[Pane::List]);
    }

    /// All the formalisms if they fit in `room`, and otherwise the next one.
    fn footer(&self, room: usize) -> String {
        let name = |formalism: Formalism| {
            if formalism == self.shown {
                format!("[{}]", formalism.name())
            } else {
                formalism.name().to_owned()
            }
        };
        let full_list = format!("s: {}", Formalism::ALL.map(name).iter().join(" · "));
        if full_list.len() <= room { full_list } else { format!("s: {}", self.shown.next().name()) }
    }

    fn step(&self, seek: Seek, shared: &mut Shared) {
        let Some(open) = shared.open_document_mut().filter(|open| open.in_ccg().is_some()) else {
            return;
        };
        // With the whole on show, forward means from the start.
        let restarting =
            if seek == Seek::Next && open.is_at_the_root() { Seek::First } else { seek };
        match self.shown {
            Formalism::Ltag => step_through(&self.ltag().order, open.word(), restarting, open),
            Formalism::Structures => {
                structures::step(restarting, open);
                shared.viewport.reset_scroll_except(&[Pane::List]);
            }
            // The replay knows by itself when to start again.
            Formalism::Net => drop(open.step(seek)),
            Formalism::Search => {
                let words: Vec<_> = (0..open.tree().tokens().len()).collect();
                step_through(&words, open.span().to - 1, restarting, open);
            }
            Formalism::Sequent => {}
        }
    }

    fn go(&mut self, way: Way, shared: &mut Shared) {
        let is_sideways = matches!(way, Way::Left | Way::Right);
        let seek = if matches!(way, Way::Left | Way::Up) { Seek::Previous } else { Seek::Next };
        match self.shown {
            Formalism::Ltag | Formalism::Net if is_sideways => {
                if let Some(open) = shared.open_document_mut() {
                    open.seek_word(seek);
                }
            }
            Formalism::Search if is_sideways => self.step(seek, shared),
            Formalism::Search => match self.search.rows(shared) {
                Some(rows) => self.select(ViewPane::Companion, rows.seek(seek, 1), shared),
                None => shared.scroll_focus(way),
            },
            Formalism::Ltag | Formalism::Net | Formalism::Structures | Formalism::Sequent => {
                shared.scroll_focus(way)
            }
        }
    }

    fn select(&mut self, part: ViewPane, node: usize, shared: &mut Shared) {
        let Some(open) = shared.open_document_mut() else { return };
        let word = match self.shown {
            Formalism::Search if part == ViewPane::Companion => {
                if let Some(open) = open.in_ccg() {
                    self.search.choose(node, open);
                }
                return;
            }
            Formalism::Ltag | Formalism::Search => Some(node),
            Formalism::Net => open.in_ccg().and_then(|open| nets::word_of_formula(node, open)),
            Formalism::Structures | Formalism::Sequent => None,
        };
        if let Some(word) = word
            && word < open.tree().tokens().len()
        {
            open.select_span(Span::word(word));
        }
    }
}

/// Moves from the `current` word through `words`, after the last of which comes the whole sentence.
fn step_through(words: &[usize], current: usize, seek: Seek, open: &mut OpenDocument) {
    let place =
        if open.is_at_the_root() { None } else { words.iter().position(|&word| word == current) };
    match words.get(seek.from(place.unwrap_or(words.len()), 1, words.len() + 1)) {
        Some(&word) => open.select_span(Span::word(word)),
        None => open.select_node(open.analysis().root()),
    }
}
