//! Moving the selection, stepping, and scrolling.

use crate::{
    Span,
    grammar::Rule,
    tui::{
        action::{Seek, Way},
        panel, reading,
        state::{App, Overlay, Pane, View},
        switch::Switch,
    },
};

impl App {
    pub(super) fn go(&mut self, way: Way) {
        let pane = self.active_pane();
        let panel = self.scene.panel(pane);
        if let Some((cursor, count)) = self.cursor(pane) {
            match way {
                Way::Up => self.select(pane, Seek::Previous.from(cursor, 1, count)),
                Way::Down => self.select(pane, Seek::Next.from(cursor, 1, count)),
                Way::Left | Way::Right
                    if pane == Pane::Table
                        && matches!(self.view, View::Problems | View::Compare) =>
                {
                    self.findings_mut().set_open(way == Way::Right)
                }
                Way::Left | Way::Right => {}
            }
        } else if pane == Pane::Chart && self.view == View::Parse {
            self.move_in_chart(way);
        } else if matches!(pane, Pane::Formalism | Pane::Companion) {
            self.move_in_formalism(way);
        } else if pane == Pane::Term {
            if let Some(reduction) = self.reduction_mut() {
                reduction.go(way);
            }
        } else if let Some((panel, (node, walk))) = panel.and_then(|it| Some((it, it.selection?))) {
            if let Some(next) = walk.go(&panel.picture, node, way) {
                self.select(pane, next);
            }
        } else {
            self.scroll_by(pane, way, 1);
        }
    }

    /// The cursor's row and the number of rows, if the pane is a list.
    pub(super) fn cursor(&self, pane: Pane) -> Option<(usize, usize)> {
        match (pane, &self.overlay) {
            (Pane::List, _) => Some((self.list_cursor(), self.listed.len())),
            (Pane::Table, _) => Some(match self.view {
                View::Lexicon => (self.lexicon.cursor, self.lexicon.lines.len()),
                View::Parse => {
                    (self.parsing.cursor, Some(self.parsing.rows().len()).filter(|it| *it > 0)?)
                }
                View::Compare => (self.comparison.cursor, self.comparison.row_count()),
                _ => (self.problem_table.cursor, self.problem_table.row_count()),
            }),
            (Pane::Flags, _) => Some((self.flag_cursor?, Switch::all(self).len())),
            (Pane::Overlay, Some(Overlay::Find(it))) => Some((it.cursor, it.matches.len())),
            _ => None,
        }
    }

    pub(super) fn page(&mut self, seek: Seek) {
        let pane = self.active_pane();
        let Some(panel) = self.scene.panel(pane) else { return };
        let page = panel::room(pane, panel.area).1.saturating_sub(1).max(1);
        if let Some((cursor, count)) = self.cursor(pane) {
            self.select(pane, seek.from(cursor, page, count));
        } else {
            self.scroll.insert(pane, (0, seek.from(panel.scroll.1, page, panel.extent().1)));
        }
    }

    /// Selects the node that a pane's picture numbers `node`.
    pub(super) fn select(&mut self, pane: Pane, node: usize) {
        self.scroll.remove(&Pane::Inspector);
        match (pane, &mut self.overlay) {
            (Pane::List, _) => self.open_listed(node),
            (Pane::Table, _) if self.view == View::Lexicon => self.lexicon.cursor = node,
            (Pane::Table, _) if self.view == View::Parse => self.parsing.cursor = node,
            (Pane::Chart, _) => {
                let words = self.parsing.parse.as_ref().map_or(0, |parse| parse.chart.words);
                self.parsing.cell = crate::layout::cells::span(node, words);
            }
            (Pane::Table, _) => self.findings_mut().cursor = node,
            (Pane::Flags, _) => self.flag_cursor = Some(node),
            (Pane::Formalism | Pane::Companion, _) => self.select_in_formalism(pane, node),
            (Pane::Overlay, Some(Overlay::Find(finder))) => finder.cursor = node,
            _ => drop(self.select_in_sentence(pane, node)),
        }
    }

    fn select_in_sentence(&mut self, pane: Pane, node: usize) -> Option<()> {
        let reading = self.reading_mut()?;
        match pane {
            Pane::Source => reading.select_source(reading.tree().ids().nth(node)?),
            Pane::Derivation => reading.select_node(reading.derivation().ids().nth(node)?),
            Pane::Before => {
                let old = reading.before.as_ref()?.derivation();
                let span = old[old.ids().nth(node)?].span();
                reading.select_node(reading::covering(reading.derivation(), span, Rule::Lexical));
            }
            Pane::Strip | Pane::ContentTree | Pane::Arcs => reading.select_span(Span::word(node)),
            Pane::Term => reading.reduction.as_mut()?.pick(node),
            _ => {}
        }
        Some(())
    }

    pub(super) fn step(&mut self, seek: Seek) {
        let (view, strategy) = (self.view, self.options.strategy);
        self.scroll.remove(&Pane::Inspector);
        if self.focus == Pane::List
            || (self.focus == Pane::Source && self.scene.panel(Pane::Derivation).is_none())
        {
            self.focus = view.main_pane();
        }
        if view == View::Formalisms {
            return self.step_formalism(seek);
        }
        let Some(reading) = self.reading_mut() else { return };
        let (has_moved, at_the_end) = match view {
            View::Derivation => (
                reading.step(seek),
                "That was the last rule. Enter reduces the term; ] opens the next sentence",
            ),
            View::Reduce => (
                reading.reduction.as_mut().is_some_and(|it| it.step(seek, strategy)),
                "This is the normal form. Enter shows the content tree",
            ),
            _ => {
                let word = seek.from(reading.word(), 1, reading.tree().tokens().len());
                return reading.select_span(Span::word(word));
            }
        };
        if !has_moved && seek == Seek::Next && !self.options.presenting {
            self.say(at_the_end);
        }
    }

    pub(super) fn scroll_by(&mut self, pane: Pane, way: Way, lines: usize) {
        self.follows_selection = false;
        let (x, y) = self.scroll.entry(pane).or_default();
        match way {
            Way::Left => *x = x.saturating_sub(4 * lines),
            Way::Right => *x += 4 * lines,
            Way::Up => *y = y.saturating_sub(lines),
            Way::Down => *y += lines,
        }
    }
}
