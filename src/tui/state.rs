//! All that the explorer remembers. Only `update` changes it.

use std::{collections::HashMap, sync::Arc};

use ratatui::layout::Size;
use tui_input::Input;

use super::{
    corpus::Corpus,
    course::Course,
    formalisms::Formalisms,
    jobs::{Job, Jobs},
    keys::Scope,
    parsing::{Engine, Parsing},
    prompt::{Prompt, Purpose},
    reading::Reading,
    scene::Scene,
    tables::{Findings, LexiconTable},
    theme::Theme,
};
use crate::{
    Span,
    convert::{ConvertError, Flags, problem::Problem},
    corpus::{
        notes::{Note, Notes, NotesFile},
        query::Query,
        survey::Survey,
    },
    document::Origin,
    grammar::textbook::RuleSet,
    layout::Form,
    parser::Model,
    semantics::{Strategy, Theory},
    teaching::{exercise, lesson::Lesson},
    treebank::{Sentence, Source},
};

/// What the command line asks of the explorer.
#[derive(Clone, Default)]
pub(crate) struct Settings {
    /// For the Parse view, in place of one trained on the corpus.
    pub model: Option<Arc<Model>>,
    /// A lexicon of textbook CCG, with which the Parse view then opens.
    pub lexicon: Option<std::path::PathBuf>,
    pub rules: RuleSet,
    pub lessons: Vec<Lesson>,
    pub first_lesson: usize,
    pub sources: Vec<Source>,
    pub flags: Flags,
    /// The sentence to open.
    pub id: Option<String>,
    pub ascii: bool,
    pub no_colour: bool,
    /// Without a file, no notes can be kept.
    pub notes: Option<NotesFile>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum View {
    #[default]
    Derivation,
    Reduce,
    Content,
    Problems,
    Lexicon,
    Parse,
    Formalisms,
    /// It has no number, and a tab only while it is on show.
    Compare,
}

impl View {
    pub const ALL: [Self; 8] = [
        Self::Derivation,
        Self::Reduce,
        Self::Content,
        Self::Problems,
        Self::Lexicon,
        Self::Parse,
        Self::Formalisms,
        Self::Compare,
    ];

    pub fn shows_a_sentence(self) -> bool {
        self.main_pane() != Pane::Table
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Derivation => "Derivation",
            Self::Reduce => "Reduce",
            Self::Content => "Content",
            Self::Problems => "Problems",
            Self::Lexicon => "Lexicon",
            Self::Parse => "Parse",
            Self::Formalisms => "Formalisms",
            Self::Compare => "Compare",
        }
    }

    /// The pane that has the focus when the view opens.
    pub fn main_pane(self) -> Pane {
        match self {
            Self::Derivation => Pane::Derivation,
            Self::Reduce => Pane::Term,
            Self::Content => Pane::ContentTree,
            Self::Formalisms => Pane::Formalism,
            Self::Problems | Self::Lexicon | Self::Parse | Self::Compare => Pane::Table,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Pane {
    List,
    /// The sentence's words, above the pictures.
    Strip,
    Lesson,
    Source,
    /// The derivation from before the flags changed.
    Before,
    Derivation,
    Term,
    ContentTree,
    Arcs,
    Formalism,
    /// What goes with it: an elementary tree, a rule, or a list of nets.
    Companion,
    /// Rows about the whole corpus.
    Table,
    Chart,
    Inspector,
    Flags,
    /// Whatever lies over the rest.
    Overlay,
}

pub(super) enum Overlay {
    Find(Finder),
    Prompt(Prompt),
    Help,
    Messages,
}

#[derive(Default)]
pub(super) struct Finder {
    pub query: Input,
    pub matches: Vec<usize>,
    pub cursor: usize,
    /// How many sentences had loaded when it last searched.
    pub searched: usize,
}

/// What the event loop has to do for the state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Wish {
    Copy(String),
    Quit,
    Suspend,
    /// End by this signal.
    Die(i32),
}

/// How things are shown. It lasts from sentence to sentence.
#[derive(Clone, Copy, Debug, Default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch with a key of its own")]
pub(super) struct Options {
    pub features: bool,
    pub chains: bool,
    /// `None` leaves the choice to the room that there is.
    pub form: Option<Form>,
    pub before: bool,
    pub zoom: bool,
    /// Whether all but the picture is hidden.
    pub presenting: bool,
    /// Whether a derivation shows each node's term.
    pub terms: bool,
    pub types: bool,
    pub spelt_out: bool,
    pub strategy: Strategy,
}

/// A place to return to.
pub(super) struct Bookmark {
    pub view: View,
    pub focus: Pane,
    pub sentence: usize,
    pub query: Option<Query>,
}

/// The query that decides which sentences are listed.
pub(super) struct Filter {
    pub query: Query,
    /// The flags of the survey that it last ran on.
    pub applied_to: Option<Flags>,
    /// Whether it has yet to lead the user to its first match.
    pub is_new: bool,
}

pub(super) struct App {
    pub corpus: Corpus,
    /// The sentences that the list shows, by their index in the corpus.
    pub listed: Vec<usize>,
    /// The open sentence's index in the corpus.
    pub current: usize,
    /// The open sentence; none until the first has loaded.
    pub reading: Option<Result<Reading, ConvertError>>,
    /// The id asked for on the command line, until it has loaded.
    pub awaited_id: Option<String>,

    pub flags: Flags,
    pub previous_flags: Option<Flags>,
    /// The cursor of the flags panel, while that is open.
    pub flag_cursor: Option<usize>,
    /// The corpus under the current flags and under the previous ones, as far as known.
    pub surveys: Vec<Arc<Survey>>,
    pub surveying: Option<(Flags, Job)>,

    pub filter: Option<Filter>,
    pub problem_table: Findings,
    pub comparison: Findings,
    pub lexicon: LexiconTable,
    pub parsing: Parsing,
    pub formalisms: Formalisms,
    pub course: Option<Course>,
    pub notes_file: Option<NotesFile>,
    pub notes: Notes,

    pub view: View,
    pub focus: Pane,
    pub overlay: Option<Overlay>,
    pub options: Options,
    pub trail: Vec<Bookmark>,
    /// A remark that stays until the next key.
    pub notice: Option<String>,

    pub size: Size,
    pub theme: Theme,
    /// Each pane's first visible column and row.
    pub scroll: HashMap<Pane, (usize, usize)>,
    /// Whether the panes keep the selection in sight. Scrolling by hand ends it until the next move.
    pub follows_selection: bool,
    pub scene: Scene,

    pub jobs: Jobs,
    pub wish: Option<Wish>,
}

impl App {
    pub fn new(settings: Settings, mut jobs: Jobs, size: Size) -> Self {
        let mut corpus = Corpus { loading: Some(jobs.load(settings.sources)), ..Corpus::default() };
        let notes = settings.notes.as_ref().map(NotesFile::read).transpose();
        corpus.messages.extend(notes.as_ref().err().map(ToString::to_string));
        let mut app = Self {
            corpus,
            filter: None,
            parsing: Parsing::new(
                settings.model,
                settings.lexicon.as_deref(),
                settings.rules,
                &jobs,
            ),
            formalisms: Formalisms::default(),
            course: Course::new(settings.lessons, settings.first_lesson),
            problem_table: Findings::default(),
            comparison: Findings::default(),
            lexicon: LexiconTable::default(),
            notes: notes.ok().flatten().unwrap_or_default(),
            notes_file: settings.notes,
            listed: Vec::new(),
            current: 0,
            reading: None,
            focus: if settings.id.is_some() { Pane::Derivation } else { Pane::List },
            awaited_id: settings.id,
            flags: settings.flags,
            previous_flags: None,
            flag_cursor: None,
            surveys: Vec::new(),
            surveying: None,
            view: if settings.lexicon.is_some() { View::Parse } else { View::default() },
            overlay: None,
            options: Options::default(),
            trail: Vec::new(),
            notice: None,
            size,
            theme: Theme { ascii: settings.ascii, colour: !settings.no_colour },
            scroll: HashMap::new(),
            follows_selection: true,
            scene: Scene::default(),
            jobs,
            wish: None,
        };
        app.refresh();
        app
    }

    pub fn sentence(&self) -> Option<&Arc<Sentence>> {
        self.reading()
            .map(|reading| &reading.document.sentence)
            .or(self.corpus.sentences.get(self.current))
    }

    /// Where the open sentence's analysis came from.
    pub fn origin(&self) -> Option<&Origin> {
        self.reading().map(|reading| &reading.document.origin)
    }

    /// Whether what is on show follows the lexicon and the rules of textbook CCG.
    pub fn is_textbook(&self) -> bool {
        let is_open = matches!(self.origin(), Some(Origin::Parsed))
            && self.reading().is_some_and(|it| it.analysis().theory() == Theory::Textbook);
        self.parsing.engine == Engine::Textbook
            && (self.view == View::Parse || (is_open && self.view.shows_a_sentence()))
    }

    pub fn reading(&self) -> Option<&Reading> {
        self.reading.as_ref()?.as_ref().ok()
    }

    pub fn reading_mut(&mut self) -> Option<&mut Reading> {
        self.reading.as_mut()?.as_mut().ok()
    }

    pub fn survey(&self, flags: Flags) -> Option<&Arc<Survey>> {
        self.surveys.iter().find(|survey| survey.flags == flags)
    }

    /// The open sentence's problems. Only a survey knows the rare categories.
    pub fn problems(&self) -> &[Problem] {
        let surveyed = self
            .survey(self.flags)
            .and_then(|survey| survey.problems.get(self.current))
            .filter(|_| !matches!(self.origin(), Some(Origin::Parsed)));
        surveyed.or(self.reading().map(|reading| &reading.problems)).map_or(&[], Vec::as_slice)
    }

    /// The words of each node of the open sentence that the filter matches.
    pub fn matches(&self) -> Vec<Span> {
        let both = self.filter.as_ref().zip(self.survey(self.flags)).filter(|_| {
            self.sentence().is_some() && !matches!(self.origin(), Some(Origin::Parsed))
        });
        both.and_then(|(filter, survey)| filter.query.matches(survey, &self.notes, self.current))
            .unwrap_or_default()
    }

    /// The exercise that is being answered.
    pub fn exercise(&self) -> Option<exercise::Kind> {
        match &self.overlay {
            Some(Overlay::Prompt(Prompt { purpose: Purpose::Exercise(kind), .. })) => Some(*kind),
            _ => None,
        }
    }

    pub fn note(&self) -> Option<&Note> {
        self.notes.get(&self.sentence()?.id)
    }

    /// Where the open sentence is in the list, or would be.
    pub fn list_cursor(&self) -> usize {
        self.listed
            .partition_point(|&index| index < self.current)
            .min(self.listed.len().saturating_sub(1))
    }

    /// The pane that keys go to.
    pub fn active_pane(&self) -> Pane {
        if self.overlay.is_some() { Pane::Overlay } else { self.focus }
    }

    /// The scopes of keys in force, the winners first.
    pub fn scopes(&self) -> Vec<Scope> {
        let pane = match (&self.overlay, self.focus) {
            (Some(Overlay::Find(_)), _) => return vec![Scope::Finding, Scope::Always],
            (Some(Overlay::Prompt(_)), _) => return vec![Scope::Typing, Scope::Always],
            (Some(Overlay::Help | Overlay::Messages), _) => {
                return vec![Scope::Sheet, Scope::Always];
            }
            (None, Pane::List) => Some(Scope::List),
            (None, Pane::Flags) => Some(Scope::FlagsPanel),
            (None, _) => None,
        };
        let sentence = self.view.shows_a_sentence().then_some(Scope::Sentence);
        [
            self.course.as_ref().map(|_| Scope::Lesson),
            pane,
            Some(Scope::In(self.view)),
            sentence,
            Some(Scope::Views),
            Some(Scope::Always),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}
