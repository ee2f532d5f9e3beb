//! Stepping and moving in the Formalisms view, and the work behind it.

use std::sync::Arc;

use crate::{
    Span,
    convert::Flags,
    formalisms::{
        ltag,
        proof_net::{Model, Net, Role, search::Search, sequent::Sequent},
    },
    treebank::tidy,
    tui::{
        action::{Seek, Way},
        formalisms::{EXAMPLE_SEQUENT, Formalism, Searched},
        jobs::Outcome,
        prompt::Fault,
        state::{App, Pane, View},
    },
};

impl App {
    pub(super) fn show_formalism(&mut self, formalism: Formalism) {
        (self.formalisms.shown, self.focus) = (formalism, Pane::Formalism);
        self.scroll.retain(|pane, _| *pane == Pane::List);
    }

    pub(super) fn next_formalism(&mut self) {
        self.show_formalism(
            Formalism::ALL[(self.formalisms.shown as usize + 1) % Formalism::ALL.len()],
        );
        if self.formalisms.shown == Formalism::Sequent && self.formalisms.sequent.is_none() {
            drop(self.prove(EXAMPLE_SEQUENT));
        }
    }

    pub(super) fn prove(&mut self, text: &str) -> Result<(), Fault> {
        let text = tidy(text).into_owned();
        let proof = text.parse::<Sequent>().map_err(Fault::in_notation)?.prove();
        self.formalisms.sequent = Some((text, proof));
        self.show_formalism(Formalism::Sequent);
        Ok(())
    }

    /// Starts the search of the open sentence if that is on show and out of date, and ends any other.
    pub(super) fn request_search(&mut self) {
        let is_wanted = self.view == View::Formalisms
            && self.formalisms.shown == Formalism::Search
            && self.corpus.loading.is_none();
        let flags = self.flags.unrefined();
        let subject =
            self.reading().filter(|_| is_wanted).map(|it| (it.document.sentence.clone(), flags));
        self.formalisms.searching.take_if(|(running, _)| Some(&*running) != subject.as_ref());
        self.formalisms.learning.take_if(|(running, _)| *running != flags);
        let Some(subject) = subject else { return };
        let is_current = self.formalisms.searched.as_ref().is_some_and(|it| it.subject == subject);
        if is_current || self.formalisms.searching.is_some() {
            return;
        }
        let Some(model) = self.link_model(flags) else { return };
        let own = subject.clone();
        let job = self.jobs.start(move |work| {
            let search = Search::run(&model, own.0.tree.tokens(), work);
            Some(Outcome::Searched(Box::new(Searched { subject: own, search })))
        });
        (self.formalisms.searching, self.formalisms.chosen) = (Some((subject, job)), (0, 0));
    }

    /// The links' probabilities, once they are learnt. That goes on in other views, since every
    /// later search needs them.
    fn link_model(&mut self, flags: Flags) -> Option<Arc<Model>> {
        let known = self.formalisms.model.as_ref().filter(|(own, _)| *own == flags);
        if known.is_none() && self.formalisms.learning.is_none() {
            let treebank = self.corpus.sentences.clone();
            let learn =
                move |_: &_| Some(Outcome::LinksLearnt(flags, Model::of(&treebank, flags).into()));
            self.formalisms.learning = Some((flags, self.jobs.start(learn)));
        }
        known.map(|(_, model)| model.clone())
    }

    pub(super) fn step_formalism(&mut self, seek: Seek) {
        let shown = self.formalisms.shown;
        let Some(reading) = self.reading_mut() else { return };
        // With the whole on show, forward means from the start.
        let seek = if seek == Seek::Next && reading.is_at_the_root() && shown != Formalism::Net {
            Seek::First
        } else {
            seek
        };
        let words = match shown {
            Formalism::Sequent => return,
            Formalism::Net => {
                reading.step(seek);
                return;
            }
            Formalism::Structures => {
                let nodes: Vec<_> = reading.derivation().ids().collect();
                reading.select_node(nodes[seek.from(reading.node.index(), 1, nodes.len())]);
                return self.scroll.retain(|pane, _| *pane == Pane::List);
            }
            Formalism::Ltag => ltag::extract(reading.tree()).order,
            Formalism::Search => (0..reading.tree().tokens().len()).collect(),
        };
        let current = if shown == Formalism::Ltag { reading.word() } else { reading.span().to - 1 };
        let at = words.iter().position(|&it| it == current && !reading.is_at_the_root());
        match words.get(seek.from(at.unwrap_or(words.len()), 1, words.len() + 1)) {
            Some(&word) => reading.select_span(Span::word(word)),
            None => reading.select_node(reading.derivation().root()),
        }
    }

    pub(super) fn move_in_formalism(&mut self, way: Way) {
        let seek = if matches!(way, Way::Left | Way::Up) { Seek::Previous } else { Seek::Next };
        match (self.formalisms.shown, way, self.search_cursor()) {
            (Formalism::Search, Way::Left | Way::Right, _) => self.step_formalism(seek),
            (_, Way::Up | Way::Down, Some((rank, count))) => {
                self.select_in_formalism(Pane::Companion, seek.from(rank, 1, count))
            }
            (Formalism::Ltag | Formalism::Net, Way::Left | Way::Right, _) => {
                if let Some(reading) = self.reading_mut() {
                    let word = seek.from(reading.word(), 1, reading.tree().tokens().len());
                    reading.select_span(Span::word(word));
                }
            }
            _ => self.scroll_by(self.focus, way, 1),
        }
    }

    /// The rank of the search's net that is on show, and how many there are.
    fn search_cursor(&self) -> Option<(usize, usize)> {
        let reading = self.reading().filter(|_| self.formalisms.shown == Formalism::Search)?;
        let (word, rank) = self.formalisms.place(reading);
        Some((rank, self.formalisms.search(reading, self.flags)?.as_ref().ok()?.ranked(word).len()))
    }

    pub(super) fn select_in_formalism(&mut self, pane: Pane, node: usize) {
        let Some(Ok(reading)) = &mut self.reading else { return };
        let word = match (self.formalisms.shown, pane) {
            (Formalism::Search, Pane::Companion) => {
                self.formalisms.chosen = (self.formalisms.place(reading).0, node);
                return;
            }
            (Formalism::Ltag | Formalism::Search, _) => node,
            (Formalism::Net, _) => match Net::of(reading.derivation()).formulas.get(node) {
                Some(&(Role::Word(word), _)) => word,
                _ => return,
            },
            (Formalism::Structures | Formalism::Sequent, _) => return,
        };
        if word < reading.tree().tokens().len() {
            reading.select_span(Span::word(word));
        }
    }
}
