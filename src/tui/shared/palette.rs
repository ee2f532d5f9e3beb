//! The command palette: every action of the table of keys, found by what it does. It is also the
//! menu for choices that have no keys, such as the edits of a node.

use std::collections::HashMap;

use itertools::Itertools;
use tui_input::{Input, InputRequest};

use crate::tui::{
    find,
    find::SearchText,
    keys::{Action, Keymap, Mend, Scope},
    view_id::ViewId,
};

pub(crate) struct Palette {
    pub title: &'static str,
    pub query: Input,
    pub commands: Vec<Command>,
    /// The commands that match, by their index, the best first.
    pub matches: Vec<usize>,
    pub cursor: usize,
}

pub(crate) struct Command {
    pub action: Action,
    /// The usual one.
    pub key: &'static str,
    pub description: String,
    /// The view that it belongs to, if that is not on show.
    pub elsewhere: Option<ViewId>,
}

impl Palette {
    /// The commands that are in force come first, and then those of the other views.
    pub fn new(keymap: &Keymap, scopes: &[Scope]) -> Self {
        let mut commands = Vec::new();
        let in_force = scopes.iter().map(|&scope| (scope, None));
        let others =
            keymap.sections().iter().filter(|(scope, _)| !scopes.contains(scope)).filter_map(
                |&(scope, _)| match scope {
                    Scope::In(view) => Some((scope, Some(view))),
                    Scope::Sentence => Some((scope, Some(ViewId::Derivation))),
                    _ => None,
                },
            );
        for (scope, elsewhere) in in_force.chain(others) {
            for binding in keymap.bindings(&[scope]) {
                for &(keys, action) in &binding.keys {
                    let key = keys.split(' ').next().unwrap_or(keys);
                    let is_shadowed =
                        elsewhere.is_none() && keymap.action(scopes, key) != Some(action);
                    let description = match action.variant().filter(|_| binding.keys.len() > 1) {
                        Some(variant) => format!("{}: {variant}", binding.help),
                        None => binding.help.to_owned(),
                    };
                    if !is_shadowed && action != Action::Palette {
                        commands.push(Command { action, key, description, elsewhere });
                    }
                }
            }
        }
        Self::of("Command", commands)
    }

    pub fn menu(title: &'static str, rows: Vec<(String, Mend)>) -> Self {
        let command = |(description, choice)| Command {
            action: Action::Mend(choice),
            key: "",
            description,
            elsewhere: None,
        };
        Self::of(title, rows.into_iter().map(command).collect())
    }

    fn of(title: &'static str, commands: Vec<Command>) -> Self {
        Self {
            title,
            query: Input::default(),
            matches: (0..commands.len()).collect(),
            commands,
            cursor: 0,
        }
    }

    /// Each word of the query has to match, in any order.
    pub fn edit(&mut self, request: InputRequest) {
        if self.query.handle(request).is_some_and(|change| change.value) {
            let texts = self
                .commands
                .iter()
                .map(|command| SearchText::new(&command.description))
                .collect_vec();
            let all = (0..texts.len()).collect_vec();
            let by_word = self
                .query
                .value()
                .split_whitespace()
                .map(|word| {
                    find::matches(&texts, &all, word)
                        .into_iter()
                        .zip(0..)
                        .collect::<HashMap<_, usize>>()
                })
                .collect_vec();
            let rank =
                |command| by_word.iter().map(|found| found.get(&command)).sum::<Option<usize>>();
            let ranked = all.iter().filter_map(|&command| Some((rank(command)?, command))).sorted();
            self.matches = ranked.map(|(_, command)| command).collect();
            self.cursor = 0;
        }
    }

    pub fn chosen(&self) -> Option<&Command> {
        self.matches.get(self.cursor).map(|&command| &self.commands[command])
    }
}
