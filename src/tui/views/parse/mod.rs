//! The Parse view: an utterance's ranked analyses or the reasons why there are none, and the chart.

mod draw;
mod inspect;
mod parsers;
#[cfg(test)]
mod tests;
mod wording;
mod workspace;

use std::sync::Arc;

use draw::CHART;
use parsers::{Engine, LoadedLexicon};
use ratatui::layout::Rect;
use workspace::{UtteranceSource, Workspace};

use crate::{
    Span,
    analysis::KindOfMeaning,
    document::{Document, Origin},
    grammar::textbook::RuleSet,
    layout::{Ink, chart, prose::Prose},
    parser::textbook::Lexicon,
    text::counted,
    tui::{
        background::{Job, Jobs, Task},
        drawing::{Panel, RowCursor, Scene},
        fault::Fault,
        keys::{ARROWS, Action, ViewBinding, common, local},
        pane::Pane,
        saving::Export,
        settings::Settings,
        shared::{OpenDocument, Shared},
        view_id::ViewId,
        views::view::{
            Gesture, Keys, View,
            ViewAction::{self, Common, Local},
            ViewPane,
        },
    },
};

#[derive(Default)]
pub(crate) struct ParseView {
    workspace: Workspace,
    /// Reads the lexicon's file again for as long as this is kept.
    watcher: Option<Job<LoadedLexicon>>,
    /// The line of each of that lexicon's own tests, and what is wrong if it fails.
    tests: Task<Vec<(usize, Option<String>)>, RuleSet>,
    /// What the prompt was last opened for.
    question: AskedFor,
}

#[derive(Clone, Copy, Default)]
enum AskedFor {
    #[default]
    Utterance,
    Pin {
        word: usize,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum ParseAction {
    Type,
    NextEngine,
    TakeExample,
    ToggleSpurious,
    Pin,
}

impl Keys for ParseView {
    type Action = ParseAction;

    #[rustfmt::skip]
    fn keys() -> Vec<ViewBinding<ParseAction>> {
        vec![
            local(&[("i", ParseAction::Type)], "type", "Type a sentence to parse"),
            common(&[("Enter", Action::Confirm)], "open",
                "Open the analysis in the other views; in the chart, pin the word"),
            local(&[("s", ParseAction::NextEngine)], "parser",
                "Change the parser: statistical, the thesis's, or textbook CCG"),
            local(&[("t", ParseAction::TakeExample)], "example",
                "Parse the sentence that is open in the other views, or the lexicon's next example"),
            common(&[("S", Action::Save)], "", "Save the chart, or the derivation that is on show"),
            local(&[("o", ParseAction::ToggleSpurious)], "",
                "List each derivation of a reading, or only its plainest"),
            local(&[("P", ParseAction::Pin)], "pin",
                "Pin the category of the chart's selected word, and parse again"),
            common(ARROWS, "move", "Choose an analysis, or a cell of the chart"),
        ]
    }

    fn check(&self, action: ViewAction<ParseAction>, shared: &Shared) -> Result<(), Fault> {
        let parse =
            || self.workspace.parse().ok_or_else(|| Fault::saying("Nothing has been parsed yet"));
        match action {
            Common(Action::Confirm) if shared.focus != CHART => {
                Fault::unless(parse()?.failure.is_none(), "There is no analysis to open")
            }
            Common(Action::Confirm | Action::Save) | Local(ParseAction::Pin) => {
                let has_words = parse()?.chart.as_ref().is_some_and(|chart| chart.words > 0);
                Fault::unless(has_words, "This parse has no chart")
            }
            Local(ParseAction::ToggleSpurious) => Fault::unless(
                !parse()?.readings.is_empty(),
                "Only a parse in textbook CCG has readings",
            ),
            _ => Ok(()),
        }
    }

    fn act(&mut self, action: ParseAction, shared: &mut Shared) {
        match action {
            ParseAction::Type => self.ask_for_utterance(shared),
            ParseAction::NextEngine => self.workspace.next_engine(),
            ParseAction::TakeExample => self.workspace.take_example(shared),
            ParseAction::ToggleSpurious => self.workspace.toggle_spurious(),
            ParseAction::Pin => self.ask_for_pin(shared),
        }
    }
}

impl View for ParseView {
    fn take_results(&mut self, shared: &mut Shared) {
        if let Some(lexicon) = self.watcher.as_ref().and_then(Job::take_result) {
            self.take_lexicon(lexicon, shared);
        }
        if self.tests.collect()
            && shared.view != ViewId::Parse
            && let Some(failure) = self.failures().next()
        {
            shared.say(failure);
        }
        if self.workspace.collect(shared) {
            self.update_open_document(shared);
        }
    }

    fn refresh(&mut self, shared: &mut Shared) {
        let parsers = &self.workspace.parsers;
        shared.lexicon =
            parsers.lexicon.clone().and_then(Result::ok).map(|lexicon| (lexicon, parsers.rules));
        if let Some((lexicon, rules)) = shared.lexicon.clone()
            && self.watcher.is_some()
            && !self.tests.covers(&rules)
        {
            self.tests.start(&mut shared.jobs, rules, move |work| Some(lexicon.test(rules, work)));
        }
        if shared.view == ViewId::Parse || self.rules_in_force(shared).is_some() {
            self.workspace.advance(shared);
        }
    }

    fn respond(&mut self, gesture: Gesture, shared: &mut Shared) {
        match gesture {
            Gesture::Select(ViewPane::Main, row) => self.workspace.cursor = row,
            Gesture::Select(ViewPane::Companion, _) if shared.focus != CHART => {}
            Gesture::Select(ViewPane::Companion, node) => {
                self.workspace.cell = chart::span(node, self.workspace.word_count());
            }
            Gesture::Move(ViewPane::Main, way) if self.rows().is_none() => shared.scroll_focus(way),
            Gesture::Move(ViewPane::Companion, way) => self.workspace.move_in_chart(way),
            Gesture::Move(ViewPane::Main, _) | Gesture::Step(_) => {}
            Gesture::Confirm if shared.focus == CHART => self.ask_for_pin(shared),
            Gesture::Confirm => {
                shared.show_derivation();
                self.open_rank(self.workspace.rank(), shared);
            }
            Gesture::Escape if self.workspace.is_working() => self.workspace.stop(),
            Gesture::Escape => shared.show_derivation(),
        }
    }

    fn answer(&mut self, text: &str, _: &mut Shared) -> Result<(), Fault> {
        match self.question {
            AskedFor::Utterance if text.is_empty() => {}
            AskedFor::Utterance => {
                self.workspace.set_input(UtteranceSource::Typed(text.to_owned()))
            }
            AskedFor::Pin { word } if text.is_empty() => self.workspace.pin(word, None),
            AskedFor::Pin { word } => {
                let category = text.parse().map_err(Fault::in_notation)?;
                self.workspace.pin(word, Some(category));
            }
        }
        Ok(())
    }

    fn companion(&self, _: &Shared) -> Option<Pane> {
        self.workspace.parse().is_none_or(|parse| parse.chart.is_some()).then_some(CHART)
    }

    fn rows(&self) -> Option<RowCursor> {
        let count = self.workspace.rows().len();
        (count > 0).then_some(RowCursor { cursor: self.workspace.cursor, count })
    }

    fn panels(&self, shared: &Shared, area: Rect) -> Vec<Panel> {
        let mut panels = draw::panels(shared, &self.workspace, area);
        if let Some(outcomes) = self.tests.latest().filter(|outcomes| !outcomes.is_empty())
            && let Some(first) = panels.first_mut()
        {
            let passing = outcomes.len() - self.failures().count();
            let tests = counted(outcomes.len(), "test");
            first.footer = format!("{passing} of {tests} pass · {}", first.footer);
        }
        panels
    }

    fn inspect(&self, shared: &Shared, prose: &mut Prose) -> String {
        for failure in self.failures() {
            prose.paragraph("✗", Ink::Warning).text(&failure, Ink::Plain);
        }
        let Some(parse) = self.workspace.parse() else { return String::new() };
        match &parse.chart {
            None => inspect::only_analysis(&self.workspace, parse, prose),
            Some(chart) if chart.words == 0 => String::new(),
            Some(chart) if shared.focus == CHART => {
                inspect::chart_cell(parse, chart, self.workspace.cell, prose)
            }
            Some(_) => inspect::analysis(&self.workspace, parse, shared.options.has_signs, prose),
        }
    }

    fn selected_words(&self, _: &OpenDocument) -> Option<Span> {
        None
    }

    fn export(&self, _: &Shared, scene: &Scene) -> Option<Export> {
        Export::of_pane(scene, &[draw::CHART, draw::PREVIEW])
    }
}

/// What the command line, the flags panel and lessons need.
impl ParseView {
    pub fn configure(&mut self, settings: &Settings, jobs: &Jobs) {
        let parsers = &mut self.workspace.parsers;
        parsers.given_model.clone_from(&settings.model);

        parsers.switched = settings.switched.clone();
        if let Some(path) = &settings.lexicon {
            self.watcher = Some(jobs.watch(path.clone(), parsers::load_lexicon));
            parsers.engine = Engine::Textbook;
            parsers.set_lexicon(parsers::load_lexicon(jobs.host.storage(), path));
        }
    }

    /// The rules of textbook CCG, if what is on show follows them: this view, or one of its parses.
    pub fn rules_in_force(&self, shared: &Shared) -> Option<RuleSet> {
        let is_on_show = if shared.view.shows_a_sentence() {
            open_parse(shared).is_some_and(|document| {
                document.analysis.kind_of_meaning() == KindOfMeaning::LogicalForm
            })
        } else {
            shared.view == ViewId::Parse
        };
        let parsers = &self.workspace.parsers;
        (is_on_show && parsers.engine == Engine::Textbook).then_some(parsers.rules)
    }

    pub fn set_rules(&mut self, rules: RuleSet) {
        self.workspace.parsers.rules = rules;
        self.workspace.start_over();
    }

    /// Parses the utterance again, even if the user had stopped the work.
    pub fn start_over(&mut self) {
        self.workspace.start_over();
    }

    /// Parses `text` in textbook CCG without waiting for a job, and opens the analysis of this
    /// rank.
    pub fn demonstrate(
        &mut self,
        lexicon: &Arc<Lexicon>,
        rules: RuleSet,
        text: &str,
        rank: usize,
        shared: &mut Shared,
    ) {
        self.workspace.parse_at_once(lexicon, rules, text, shared);
        self.open_rank(rank, shared);
    }
}

impl ParseView {
    fn failures(&self) -> impl Iterator<Item = String> {
        let outcomes = self.tests.latest().into_iter().flatten();
        outcomes.filter_map(|(line, failure)| {
            Some(format!("The test in line {line} fails: {}", failure.as_ref()?))
        })
    }

    fn ask_for_utterance(&mut self, shared: &mut Shared) {
        self.question = AskedFor::Utterance;
        let text = self.workspace.parse().map_or("", |parse| &parse.utterance.text);
        shared.ask("A sentence to parse", text);
    }

    fn ask_for_pin(&mut self, shared: &mut Shared) {
        let word = self.workspace.cell.from;
        self.question = AskedFor::Pin { word };
        let category = self.workspace.category_of(word).map(|category| category.to_string());
        let title = "Pin the word's category; an empty line unpins it";
        shared.ask(title, category.unwrap_or_default());
    }

    fn take_lexicon(&mut self, lexicon: LoadedLexicon, shared: &mut Shared) {
        let complaints = lexicon.as_ref().map_or_else(|faults| faults, |lexicon| &lexicon.warnings);
        // This view lists them itself.
        if shared.view != ViewId::Parse
            && let Some(first) = complaints.first()
        {
            shared.say(first.to_string());
        }
        self.workspace.parsers.set_lexicon(lexicon);
        self.tests.reset();
        self.workspace.start_over();
    }

    /// Lets an open analysis in textbook CCG follow the new parse of its utterance.
    fn update_open_document(&self, shared: &mut Shared) {
        let Some(parse) = self.workspace.parse() else { return };
        let is_open = open_parse(shared)
            .is_some_and(|document| document.sentence.text == parse.utterance.text);
        if !is_open || self.workspace.parsers.engine != Engine::Textbook {
            return;
        }
        if parse.failure.is_none() {
            self.open_rank(0, shared);
        } else if shared.view != ViewId::Parse {
            shared.say("This derivation is out of date: now there is no parse. 6 says why");
        }
    }

    /// Opens an analysis in the other views, beside the conversion if there is one.
    fn open_rank(&self, rank: usize, shared: &mut Shared) {
        if let Some(document) = self.workspace.parse().and_then(|parse| parse.document(rank)) {
            shared.open_beside(document, self.workspace.reference.clone());
        }
    }
}

/// The open document, if it came from this view.
fn open_parse(shared: &Shared) -> Option<&Document> {
    let document = &shared.open_document()?.document;
    match document.origin {
        Origin::Parsed => Some(document),
        Origin::Converted(_) | Origin::Reannotated(_) | Origin::Imported | Origin::Built => None,
    }
}
