//! A row of the table of keys, and the keys that many rows have in common.

use itertools::Itertools;

use super::action::{
    Action::{self, Move, Page, Step},
    Seek::{First, Last, Next, Previous},
    Way::{Down, Left, Right, Up},
};

pub(crate) const ARROWS: &[(&str, Action)] =
    &[("← h", Move(Left)), ("↑ k", Move(Up)), ("↓ j", Move(Down)), ("→ l", Move(Right))];
pub(crate) const ROWS: &[(&str, Action)] = &[("↑ k", Move(Up)), ("↓ j", Move(Down))];
pub(crate) const STEPS: &[(&str, Action)] =
    &[("n Space PageDown", Step(Next)), ("p PageUp", Step(Previous))];
pub(crate) const ENDS: &[(&str, Action)] = &[("g Home", Step(First)), ("G End", Step(Last))];
pub(crate) const PAGES: &[(&str, Action)] = &[("PageDown", Page(Next)), ("PageUp", Page(Previous))];
pub(crate) const LIST_ENDS: &[(&str, Action)] = &[("g Home", Page(First)), ("G End", Page(Last))];

pub(crate) struct Binding<A = Action> {
    /// Actions that belong together, each with its keys: parted by spaces, the usual one first.
    pub keys: Vec<(&'static str, A)>,
    /// What the hint line says. It is empty for a binding that only the help lists.
    pub hint: &'static str,
    pub help: &'static str,
}

pub(crate) fn bind<A: Copy>(
    keys: &[(&'static str, A)],
    hint: &'static str,
    help: &'static str,
) -> Binding<A> {
    Binding { keys: keys.to_vec(), hint, help }
}

impl<A: Copy> Binding<A> {
    /// What a key does, if it is one of these.
    pub fn action(&self, key: &str) -> Option<A> {
        let found = self.keys.iter().find(|(keys, _)| keys.split(' ').contains(&key));
        found.map(|&(_, action)| action)
    }

    /// `n/p`: the usual key of each action.
    pub fn usual_keys(&self) -> String {
        let mut keys = self.keys.iter().filter_map(|(keys, _)| keys.split(' ').next());
        let are_arrows = keys.clone().all(|key| "←↑↓→".contains(key));
        keys.join(if are_arrows { "" } else { "/" })
    }

    /// `n Space / p`: every key of each action.
    pub fn all_keys(&self) -> String {
        let has_alternatives = self.keys.iter().any(|(keys, _)| keys.contains(' '));
        self.keys.iter().map(|(keys, _)| keys).join(if has_alternatives { " / " } else { " " })
    }
}

/// A row of a view's keys. `A` is the view's own type of action.
pub(crate) enum ViewBinding<A> {
    Common(Binding),
    Local(Binding<A>),
}

/// Keys for actions that the app knows.
pub(crate) fn common<A>(
    keys: &[(&'static str, Action)],
    hint: &'static str,
    help: &'static str,
) -> ViewBinding<A> {
    ViewBinding::Common(bind(keys, hint, help))
}

/// Keys for actions that only the view knows.
pub(crate) fn local<A: Copy>(
    keys: &[(&'static str, A)],
    hint: &'static str,
    help: &'static str,
) -> ViewBinding<A> {
    ViewBinding::Local(bind(keys, hint, help))
}

impl<A: Copy> ViewBinding<A> {
    /// The view's own action that an [`Action::Local`] with these keys stands for.
    pub fn local_action(&self, keys: &str) -> Option<A> {
        match self {
            Self::Common(_) => None,
            Self::Local(binding) => {
                binding.keys.iter().find(|(bound, _)| *bound == keys).map(|&(_, action)| action)
            }
        }
    }

    /// The row as the one table holds it, where a view's own actions go by their keys.
    pub fn into_binding(self) -> Binding {
        match self {
            Self::Common(binding) => binding,
            Self::Local(Binding { keys, hint, help }) => {
                let keys = keys.into_iter().map(|(keys, _)| (keys, Action::Local(keys))).collect();
                Binding { keys, hint, help }
            }
        }
    }
}
