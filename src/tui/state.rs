//! All that the explorer remembers. Only `update` changes it.

use std::{collections::HashMap, sync::Arc};

use ratatui::layout::Size;
use tui_input::Input;

use super::{
    corpus::Corpus,
    jobs::{Job, Jobs},
    keys::Scope,
    reading::Reading,
    scene::Scene,
    theme::Theme,
};
use crate::{
    analysis::survey::Survey,
    convert::{ConvertError, Flags},
    layout::Form,
    semantics::Strategy,
    treebank::{Sentence, Source},
};

/// What the command line asks of the explorer.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub sources: Vec<Source>,
    pub flags: Flags,
    /// The sentence to open.
    pub id: Option<String>,
    pub ascii: bool,
    pub no_colour: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum View {
    #[default]
    Derivation,
    Reduce,
    Content,
}

impl View {
    pub const ALL: [Self; 3] = [Self::Derivation, Self::Reduce, Self::Content];

    pub fn name(self) -> &'static str {
        match self {
            Self::Derivation => "Derivation",
            Self::Reduce => "Reduce",
            Self::Content => "Content",
        }
    }

    /// The pane that has the focus when the view opens.
    pub fn main_pane(self) -> Pane {
        match self {
            Self::Derivation => Pane::Derivation,
            Self::Reduce => Pane::Term,
            Self::Content => Pane::ContentTree,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Pane {
    List,
    /// The sentence's words, above the pictures.
    Strip,
    Source,
    /// The derivation from before the flags changed.
    Before,
    Derivation,
    Term,
    ContentTree,
    Arcs,
    Inspector,
    Flags,
    /// Whatever lies over the rest.
    Overlay,
}

pub(super) enum Overlay {
    Find(Finder),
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wish {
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
    pub types: bool,
    pub spelt_out: bool,
    pub strategy: Strategy,
}

/// A place to return to.
#[derive(Clone, Copy)]
pub(super) struct Bookmark {
    pub view: View,
    pub focus: Pane,
    pub sentence: usize,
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
        let mut app = Self {
            corpus: Corpus { loading: Some(jobs.load(settings.sources)), ..Corpus::default() },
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
            view: View::default(),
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
        self.corpus.sentences.get(self.current)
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

    /// Where the open sentence is in the list, or would be.
    pub fn list_cursor(&self) -> usize {
        self.listed.iter().position(|&index| index == self.current).unwrap_or(0)
    }

    /// The pane that keys go to.
    pub fn active_pane(&self) -> Pane {
        if self.overlay.is_some() { Pane::Overlay } else { self.focus }
    }

    /// The scopes of keys in force, the winners first.
    pub fn scopes(&self) -> Vec<Scope> {
        let view = Scope::In(self.view);
        let mut scopes = match (&self.overlay, self.focus) {
            (Some(Overlay::Find(_)), _) => vec![Scope::Finding],
            (Some(Overlay::Help | Overlay::Messages), _) => vec![Scope::Sheet],
            (None, Pane::List) => vec![Scope::List, view, Scope::Views],
            (None, Pane::Flags) => vec![Scope::FlagsPanel, view, Scope::Views],
            (None, _) => vec![view, Scope::Views],
        };
        scopes.push(Scope::Always);
        scopes
    }
}
