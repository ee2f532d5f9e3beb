//! The Build view: a derivation that the user makes, a move at a time.

mod draw;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use ratatui::layout::Rect;

use crate::{
    Span,
    analysis::rule_name,
    grammar::textbook::Switched,
    layout::prose::Prose,
    limits,
    parser::{Grammar, Parser, textbook::Lexicon},
    semantics::Theory,
    teaching::build::{Construction, Kit, Move, Outlook},
    text::counted,
    tui::{
        drawing::{Panel, RowCursor, Scene},
        fault::Fault,
        keys::{Action, ROWS, ViewBinding, Way, common, local},
        overlays::{Asker, Prompt},
        pane::Pane,
        saving::Export,
        shared::{OpenDocument, OpenInCcg, Shared},
        view_id::ViewId,
        views::view::{
            Gesture, Keys, View,
            ViewAction::{self, Common, Local},
            ViewPane,
        },
    },
    work::Work,
};

#[derive(Default)]
pub(crate) struct BuildView {
    pub construction: Option<Construction>,
    /// Whether a move has been made or undone since a lesson last looked.
    pub has_moved: bool,
    pub forbids_hints: bool,
    /// The selected constituent, the moves that it has, and the selected one of those.
    selected_part: usize,
    moves: Vec<Move>,
    row: usize,
    /// Whether a hint has already said where the next move is.
    has_hinted: bool,
    /// The theory of the sentence that is being typed. Without one, the prompt is for a move.
    typing: Option<Theory>,
}

#[derive(Clone, Copy)]
pub(crate) enum BuildAction {
    TypeMove,
    Undo,
    Hint,
    Outlook,
    TakeOpen,
    TypeSentence(Theory),
}

impl Keys for BuildView {
    type Action = BuildAction;

    #[rustfmt::skip]
    fn keys() -> Vec<ViewBinding<BuildAction>> {
        vec![
            common(&[("← h", Action::Move(Way::Left)), ("→ l", Action::Move(Way::Right))], "part",
                "Select a word or a constituent"),
            common(&[("Enter", Action::Confirm)], "do it",
                "Make the chosen move, or open the finished derivation"),
            local(&[("r", BuildAction::TypeMove)], "type",
                "Type a move: a rule and its operands, or a word's category"),
            local(&[("u", BuildAction::Undo)], "undo", "Take the last move back"),
            local(&[("!", BuildAction::Hint)], "hint", "Hint where the next move is, and then what it is"),
            local(&[("c", BuildAction::Outlook)], "check", "Ask whether this can still be finished"),
            common(ROWS, "", "Choose among the moves that apply"),
            local(&[("t", BuildAction::TakeOpen)], "",
                "Start again, on the sentence that is open in the other views"),
            local(&[("i", BuildAction::TypeSentence(Theory::Textbook))], "new",
                "Type a sentence to build in textbook CCG, by the Parse view's lexicon"),
            local(&[("I", BuildAction::TypeSentence(Theory::PlCcg))], "",
                "Type a sentence to build in PL-CCG, by the treebank's lexicon"),
            common(&[("S", Action::Save)], "save", "Save it, finished or not, to open again with plccg FILE"),
        ]
    }

    fn check(&self, action: ViewAction<BuildAction>, shared: &Shared) -> Result<(), Fault> {
        // The view starts on the open sentence when it is first shown.
        let has_a_sentence = self.construction.is_some() || shared.open_in_ccg().is_some();
        match action {
            Common(Action::Show(_)) | Local(BuildAction::TypeSentence(_)) => Ok(()),
            Local(BuildAction::TakeOpen) => shared.need_ccg().map(drop),
            _ if !has_a_sentence => {
                Err(Fault::saying("Nothing is being built. i types a sentence"))
            }
            Local(BuildAction::Hint | BuildAction::Outlook) => {
                Fault::unless(!self.forbids_hints, "This lesson gives no hints")
            }
            Local(BuildAction::Undo) => {
                let mut moves = self.construction.iter().flat_map(Construction::commands);
                Fault::unless(moves.next().is_some(), "There is nothing to undo")
            }
            Common(Action::Confirm) => Fault::unless(
                self.is_finished() || !self.moves.is_empty(),
                "No move is listed here. r types one",
            ),
            Common(_) | Local(BuildAction::TypeMove) => Ok(()),
        }
    }

    fn act(&mut self, action: BuildAction, shared: &mut Shared) {
        match action {
            BuildAction::TypeMove => {
                self.typing = None;
                let examples = r"> 1 2   >B 2 3   conj 3 4   >T 1 S   2 = (S\NP)/NP".to_owned();
                shared.open_overlay(Prompt::new(Asker::View, "A move", "").advising([examples]));
            }
            BuildAction::Undo => {
                if let Some(command) = self.construction.as_mut().and_then(Construction::undo) {
                    self.after_a_move();
                    shared.say(format!("Undone: {command}"));
                }
            }
            BuildAction::Hint => self.look_ahead(true, shared),
            BuildAction::Outlook => self.look_ahead(false, shared),
            BuildAction::TakeOpen => self.take_open_sentence(shared),
            BuildAction::TypeSentence(theory) => {
                self.typing = Some(theory);
                shared.ask("A sentence to build", "");
            }
        }
    }
}

impl View for BuildView {
    fn take_results(&mut self, _: &mut Shared) {}

    fn refresh(&mut self, shared: &mut Shared) {
        if shared.view != ViewId::Build {
            return;
        }
        if self.construction.is_none() {
            self.take_open_sentence(shared);
        }
        let Some(construction) = &self.construction else { return };
        self.selected_part = self.selected_part.min(construction.parts().len() - 1);
        // During an exercise, the list would give the answer away.
        let is_listed = shared.exercise().is_none() && !self.is_finished();
        self.moves = if is_listed { construction.moves_at(self.selected_part) } else { Vec::new() };
        self.row = self.row.min(self.moves.len().saturating_sub(1));
    }

    fn respond(&mut self, gesture: Gesture, shared: &mut Shared) {
        match gesture {
            Gesture::Select(ViewPane::Main, row) => self.row = row,
            Gesture::Select(ViewPane::Companion, place) => self.select_part(place),
            Gesture::Move(_, Way::Left) => self.select_part(self.selected_part.saturating_sub(1)),
            Gesture::Move(_, Way::Right) => self.select_part(self.selected_part + 1),
            Gesture::Move(_, way) => shared.scroll_focus(way),
            Gesture::Confirm if self.is_finished() => {
                self.open_if_finished(shared);
                shared.show_derivation();
            }
            Gesture::Confirm => self.make_chosen_move(shared),
            Gesture::Step(_) => {}
            Gesture::Escape => shared.show_derivation(),
        }
    }

    fn answer(&mut self, text: &str, shared: &mut Shared) -> Result<(), Fault> {
        let kit = match self.typing {
            _ if text.is_empty() => return Ok(()),
            None => return self.obey(text, shared),
            Some(Theory::Textbook) => {
                let (lexicon, rules) = if let Some(in_force) = shared.lexicon.clone() {
                    in_force
                } else {
                    let missing = || Fault::saying("There is no lexicon");
                    let english = Lexicon::built_in("english").ok_or_else(missing)?;
                    let rules = english.rules(&Switched::default());
                    (Arc::new(english), rules)
                };
                Kit::of_lexicon(text, &lexicon, rules)
            }
            Some(Theory::PlCcg) => {
                let too_early = || Fault::saying("The corpus is still being converted");
                let survey = shared.survey().ok_or_else(too_early)?;
                let parser = Parser::Exact(Grammar::of(survey).into());
                Kit::of_treebank(parser.utterance("typed", text), survey)
            }
        };
        let too_long = |limit| Fault::saying(format!("That is {limit}"));
        limits::PARSE_TOKENS.check(kit.tokens.len()).map_err(too_long)?;
        if !kit.tokens.is_empty() {
            self.start(kit);
        }
        Ok(())
    }

    fn companion(&self, _: &Shared) -> Option<Pane> {
        self.construction.as_ref().map(|_| draw::PARTS)
    }

    fn rows(&self) -> Option<RowCursor> {
        (!self.moves.is_empty()).then_some(RowCursor { cursor: self.row, count: self.moves.len() })
    }

    fn panels(&self, shared: &Shared, area: Rect) -> Vec<Panel> {
        draw::panels(shared, self, area)
    }

    fn inspect(&self, shared: &Shared, prose: &mut Prose) -> String {
        draw::inspect(shared, self, prose)
    }

    fn selected_words(&self, _: &OpenDocument) -> Option<Span> {
        None
    }

    fn export(&self, _: &Shared, scene: &Scene) -> Option<Export> {
        let picture = Export::of_pane(scene, &[draw::PARTS]).map(Box::new);
        Some(Export::Moves { json: self.construction.as_ref()?.saved(), picture })
    }
}

/// A sentence with its own entries, and those that the lexicon in force or the treebank adds.
pub(crate) fn kit_of(open: OpenInCcg<'_>, shared: &Shared) -> Kit {
    let kit = Kit::of_analysis(&open.document.sentence, open.analysis());
    match (kit.theory, &shared.lexicon, shared.survey()) {
        (Theory::Textbook, Some((lexicon, rules)), _) if shared.index_in_corpus().is_none() => {
            kit.with_lexicon(lexicon, *rules)
        }
        (Theory::PlCcg, _, Some(survey)) => kit.with_treebank(survey),
        _ => kit,
    }
}

impl BuildView {
    fn take_open_sentence(&mut self, shared: &Shared) {
        if let Some(open) = shared.open_in_ccg() {
            self.start(kit_of(open, shared));
        }
    }

    fn start(&mut self, kit: Kit) {
        let construction = Some(Construction::new(kit));
        *self = Self { construction, forbids_hints: self.forbids_hints, ..Self::default() };
    }

    pub fn is_finished(&self) -> bool {
        self.construction.as_ref().is_some_and(|construction| construction.finished().is_some())
    }

    pub fn obey(&mut self, command: &str, shared: &mut Shared) -> Result<(), Fault> {
        if let Some(construction) = &mut self.construction {
            construction.obey(command)?;
            self.after_a_move();
            self.open_if_finished(shared);
        }
        Ok(())
    }

    /// After a word has got its category, the selection goes on to the next that has none.
    fn make_chosen_move(&mut self, shared: &mut Shared) {
        let Some(construction) = &self.construction else { return };
        let Some(step) = self.moves.get(self.row) else { return };
        let command = construction.command_for(step);
        let place = construction.place_of(step.span.from);
        let next_bare =
            construction.parts().iter().skip(place + 1).position(|part| part.piece().is_none());
        self.selected_part = match next_bare {
            Some(further) if step.operands.is_empty() => place + 1 + further,
            _ => place,
        };
        self.obey(&command, shared).unwrap_or_else(|fault| shared.say(fault.message));
    }

    fn select_part(&mut self, place: usize) {
        (self.selected_part, self.row) = (place, 0);
    }

    fn after_a_move(&mut self) {
        (self.has_moved, self.has_hinted, self.row) = (true, false, 0);
    }

    fn open_if_finished(&self, shared: &mut Shared) {
        if let Some(document) = self.construction.as_ref().and_then(Construction::finished) {
            shared.open_beside(document, None);
        }
    }

    fn look_ahead(&mut self, gives_a_hint: bool, shared: &mut Shared) {
        let Some(construction) = &self.construction else { return };
        shared.say(match construction.outlook(&Work::default()) {
            Outlook::Finished => "It is finished".to_owned(),
            Outlook::Open(_) if !gives_a_hint => "Yes, this can still be finished".to_owned(),
            Outlook::Open(step) => {
                self.selected_part = construction.place_of(step.span.from);
                let is_it = |other: &Move| (other.span, other.rule, &other.sign) == (step.span, step.rule, &step.sign);
                if std::mem::replace(&mut self.has_hinted, true) {
                    self.row = construction.moves_at(self.selected_part).iter().position(is_it).unwrap_or(0);
                    format!("Try {} ({}). Enter does it", draw::command(construction, &step), rule_name(step.rule))
                } else {
                    format!("Look at {}. ! again says what to do there", construction.quoted(step.span))
                }
            }
            Outlook::Stuck { undo: Some(moves) } => format!("This is a dead end. Undo {} with u, and it can be finished", counted(moves, "move")),
            Outlook::Stuck { undo: None } => "The listed categories and rules make no sentence of these words. r types a category of your own".to_owned(),
            Outlook::TooManyWays => "There are too many ways to tell. Give more words their categories, or join some".to_owned(),
        });
    }
}
