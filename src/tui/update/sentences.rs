//! Choosing the sentence, and the flags that it is converted under.

use tui_input::{Input, InputRequest};

use crate::{
    convert::Flags,
    document::Origin,
    tui::{
        action::Seek,
        find,
        reading::Reading,
        state::{App, Finder, Overlay, Pane, View},
        switch::Switch,
    },
};

impl App {
    /// Opens a sentence of the corpus, unless it is open already.
    pub(super) fn open(&mut self, index: usize) {
        if index != self.current
            || self.reading.is_none()
            || matches!(self.origin(), Some(Origin::Parsed))
        {
            self.current = index;
            self.scroll.retain(|pane, _| matches!(pane, Pane::List | Pane::Overlay));
            self.reading = self.convert_current();
        }
    }

    fn convert_current(&self) -> Option<Result<Reading, crate::convert::ConvertError>> {
        Some(Reading::new(
            self.corpus.sentences.get(self.current)?.clone(),
            self.flags,
            self.previous_flags,
        ))
    }

    pub(super) fn open_listed(&mut self, row: usize) {
        self.awaited_id = None;
        if let Some(&index) = self.listed.get(row).filter(|index| {
            **index != self.current || matches!(self.origin(), Some(Origin::Parsed))
        }) {
            self.open(index);
            self.select_first_match();
        }
    }

    pub(super) fn seek_sentence(&mut self, seek: Seek) {
        if !self.view.shows_a_sentence() {
            self.show(View::Derivation);
        }
        // From a sentence that the filter leaves out, the cursor is at the next one already.
        let cursor = self.list_cursor();
        let is_ahead =
            seek == Seek::Next && self.listed.get(cursor).is_some_and(|it| *it > self.current);
        self.open_listed(seek.from(cursor, usize::from(!is_ahead), self.listed.len()));
    }

    pub(super) fn start_finding(&mut self) {
        let (matches, searched) = (self.listed.clone(), self.corpus.sentences.len());
        let finder = Finder { cursor: self.list_cursor(), matches, searched, ..Finder::default() };
        self.overlay(Overlay::Find(finder));
    }

    /// Types into whatever takes text.
    pub(super) fn edit(&mut self, requests: impl IntoIterator<Item = InputRequest>) {
        for request in requests {
            let changes =
                |input: &mut Input| input.handle(request).is_some_and(|change| change.value);
            match &mut self.overlay {
                Some(Overlay::Find(finder)) => {
                    let has_changed = changes(&mut finder.query);
                    if has_changed {
                        (finder.cursor, finder.searched, self.follows_selection) = (0, 0, true);
                    }
                }
                Some(Overlay::Prompt(prompt)) => {
                    changes(&mut prompt.input);
                    prompt.fault = None;
                }
                _ => {}
            }
        }
    }

    pub(super) fn catch_up_finding(&mut self) {
        if let Some(Overlay::Find(finder)) = &mut self.overlay
            && finder.searched != self.corpus.sentences.len()
        {
            finder.matches = find::matches(&self.corpus.keys, &self.listed, finder.query.value());
            finder.searched = self.corpus.sentences.len();
        }
    }

    pub(super) fn open_found(&mut self, finder: Finder) {
        let Some(&index) = finder.matches.get(finder.cursor) else {
            self.overlay = Some(Overlay::Find(finder));
            return;
        };
        self.leave_bookmark();
        if !self.view.shows_a_sentence() {
            self.view = View::Derivation;
        }
        (self.awaited_id, self.focus) = (None, self.view.main_pane());
        self.open(index);
    }

    pub(super) fn toggle_flag(&mut self) {
        let Some(&switch) = Switch::all(self).get(self.flag_cursor.unwrap_or(0)) else { return };
        let flags = match (switch, switch.is_on(self)) {
            (Switch::One(flag), is_on) => self.flags.with(flag, !is_on),
            (Switch::Refined, true) => self.flags.unrefined(),
            (Switch::Refined, false) => self.flags.refined(),
            (Switch::Rules(family), is_on) => {
                self.parsing.rules = self.parsing.rules.with(family, !is_on);
                return self.parsing.outdate();
            }
        };
        match flags.checked() {
            Ok(flags) => self.set_flags(flags),
            Err(conflict) => self.say(conflict.to_string()),
        }
    }

    fn set_flags(&mut self, flags: Flags) {
        self.previous_flags = Some(std::mem::replace(&mut self.flags, flags));
        let mut reading = self.convert_current();
        self.parsing.outdate();
        if let (Some(Ok(new)), Some(old)) = (
            &mut reading,
            self.reading().filter(|it| matches!(it.document.origin, Origin::Converted(_))),
        ) {
            new.continue_from(old);
        }
        self.reading = reading;
    }
}
