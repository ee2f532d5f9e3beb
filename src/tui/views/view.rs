//! What the app asks of a view. No method has a default, so a new view answers each question.

use ratatui::layout::Rect;

use crate::{
    Span,
    layout::prose::Prose,
    tui::{
        drawing::{Panel, RowCursor, Scene},
        fault::Fault,
        keys::{Action, Binding, Seek, ViewBinding, Way},
        pane::Pane,
        saving::Export,
        shared::{OpenDocument, Shared},
    },
};

pub(crate) trait View: AnyKeys {
    /// Takes in what its jobs have delivered, whether or not it is on show.
    fn take_results(&mut self, shared: &mut Shared);

    /// Makes or begins what it needs and drops what is stale. It is called before each frame,
    /// whether or not the view is on show.
    fn refresh(&mut self, shared: &mut Shared);

    fn respond(&mut self, gesture: Gesture, shared: &mut Shared);

    /// Takes the line that it asked for with [`Shared::ask`].
    fn answer(&mut self, text: &str, shared: &mut Shared) -> Result<(), Fault>;

    /// The pane that Tab goes to after the main one.
    fn companion(&self, shared: &Shared) -> Option<Pane>;

    /// The rows of its main pane, if that is a list. The app then moves among them.
    fn rows(&self) -> Option<RowCursor>;

    fn panels(&self, shared: &Shared, area: Rect) -> Vec<Panel>;

    /// Writes the inspector's text, and returns its title.
    fn inspect(&self, shared: &Shared, prose: &mut Prose) -> String;

    /// The words to mark in the strip, if the view has the sentence above it.
    fn selected_words(&self, open: &OpenDocument) -> Option<Span>;

    /// What is saved or copied, if the view has a picture of the sentence.
    fn export(&self, shared: &Shared, scene: &Scene) -> Option<Export>;
}

/// What the keys of all views and the mouse ask of the one on show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gesture {
    /// Select the node, or the row, that has this number in the pane's picture.
    Select(ViewPane, usize),
    /// An arrow that the app cannot turn into a `Select`, by the rows or by the panel's `Walk`.
    Move(ViewPane, Way),
    Step(Seek),
    Confirm,
    /// Esc, with nothing left to close over the view.
    Escape,
}

/// One of a view's panes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ViewPane {
    Main,
    Companion,
}

/// A view's section of the table of keys, and its own actions.
pub(crate) trait Keys {
    type Action: Copy;

    /// The hints that matter most come first, since a narrow screen drops the last.
    fn keys() -> Vec<ViewBinding<Self::Action>>;

    /// Whether it would do the action as things stand. Only then is the action offered, or sent to it.
    fn check(&self, action: ViewAction<Self::Action>, shared: &Shared) -> Result<(), Fault>;

    fn act(&mut self, action: Self::Action, shared: &mut Shared);
}

/// What a view is asked about. `A` is its own type of action.
#[derive(Clone, Copy)]
pub(crate) enum ViewAction<A> {
    /// For [`Action::Show`], the question is whether the view has anything to show.
    Common(Action),
    Local(A),
}

/// [`Keys`] with the type of action hidden, so that the app can treat all views alike.
pub(crate) trait AnyKeys {
    fn bindings(&self) -> Vec<Binding>;

    fn check_action(&self, action: Action, shared: &Shared) -> Result<(), Fault>;

    /// Does the view's own action that has these keys.
    fn press(&mut self, keys: &str, shared: &mut Shared);
}

impl<V: Keys> AnyKeys for V {
    fn bindings(&self) -> Vec<Binding> {
        V::keys().into_iter().map(ViewBinding::into_binding).collect()
    }

    fn check_action(&self, action: Action, shared: &Shared) -> Result<(), Fault> {
        let local = if let Action::Local(keys) = action { local_action::<V>(keys) } else { None };
        self.check(local.map_or(ViewAction::Common(action), ViewAction::Local), shared)
    }

    fn press(&mut self, keys: &str, shared: &mut Shared) {
        if let Some(action) = local_action::<V>(keys) {
            self.act(action, shared);
        }
    }
}

fn local_action<V: Keys>(keys: &str) -> Option<V::Action> {
    V::keys().iter().find_map(|binding| binding.local_action(keys))
}
