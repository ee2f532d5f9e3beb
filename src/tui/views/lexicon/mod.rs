//! The Lexicon view: the corpus's words and categories, and the chart of their growth.

mod draw;
mod table;
#[cfg(test)]
mod tests;

use draw::GROWTH;
use ratatui::layout::Rect;
use table::Table;

use crate::{
    Span,
    corpus::lexicon::Grouping,
    layout::prose::Prose,
    text::scanner::write_quoted,
    tui::{
        drawing::{Panel, RowCursor, Scene},
        fault::Fault,
        keys::{Action, LIST_ENDS, PAGES, ROWS, Toggle, ViewBinding, common, local},
        pane::Pane,
        saving::Export,
        shared::{OpenDocument, Shared},
        view_id::ViewId,
        views::view::{Gesture, Keys, View, ViewAction, ViewPane},
    },
};

#[derive(Default)]
pub(crate) struct LexiconView {
    table: Table,
}

#[derive(Clone, Copy)]
pub(crate) enum LexiconAction {
    NextOrder,
    ToggleGrouping,
    LookUp,
}

impl Keys for LexiconView {
    type Action = LexiconAction;

    #[rustfmt::skip]
    fn keys() -> Vec<ViewBinding<LexiconAction>> {
        vec![
            common(&[("Enter", Action::Confirm)], "sentences",
                "List the sentences that have this line's word or category"),
            local(&[("r", LexiconAction::NextOrder)], "rare first",
                "Put the rarest first, then sort by name, then the commonest first"),
            local(&[("w", LexiconAction::ToggleGrouping)], "by word", "List by word, or by category"),
            local(&[("/", LexiconAction::LookUp)], "look up", "Look up a word or a category"),
            common(&[("a", Action::Toggle(Toggle::Features))], "features",
                "Tell categories apart by their features, or not"),
            common(ROWS, "", "Choose a line"),
            common(PAGES, "", "Move by a page"),
            common(LIST_ENDS, "", "Go to the first or the last line"),
        ]
    }

    fn check(&self, _: ViewAction<LexiconAction>, _: &Shared) -> Result<(), Fault> {
        Ok(())
    }

    fn act(&mut self, action: LexiconAction, shared: &mut Shared) {
        match action {
            LexiconAction::NextOrder => self.table.next_order(),
            LexiconAction::ToggleGrouping => self.table.toggle_grouping(),
            LexiconAction::LookUp => {
                let title = "Look up the start of a word, or part of a category";
                shared.ask(title, "");
            }
        }
    }
}

impl View for LexiconView {
    fn take_results(&mut self, _: &mut Shared) {}

    fn refresh(&mut self, shared: &mut Shared) {
        if shared.view == ViewId::Lexicon {
            self.table.update(shared);
        }
    }

    fn respond(&mut self, gesture: Gesture, shared: &mut Shared) {
        match gesture {
            Gesture::Select(ViewPane::Main, row) => self.table.cursor = row,
            Gesture::Move(ViewPane::Companion, way) => shared.scroll_focus(way),
            Gesture::Select(ViewPane::Companion, _)
            | Gesture::Move(ViewPane::Main, _)
            | Gesture::Step(_) => {}
            Gesture::Confirm => self.follow_line(shared),
            Gesture::Escape if self.table.needle.is_empty() => shared.show_derivation(),
            Gesture::Escape => self.table.needle.clear(),
        }
    }

    fn answer(&mut self, text: &str, _: &mut Shared) -> Result<(), Fault> {
        text.clone_into(&mut self.table.needle);
        Ok(())
    }

    fn companion(&self, _: &Shared) -> Option<Pane> {
        Some(GROWTH)
    }

    fn rows(&self) -> Option<RowCursor> {
        Some(self.table.rows())
    }

    fn panels(&self, shared: &Shared, area: Rect) -> Vec<Panel> {
        draw::panels(shared, &self.table, area)
    }

    fn inspect(&self, shared: &Shared, prose: &mut Prose) -> String {
        match self.table.selected().zip(shared.survey()) {
            Some((line, survey)) => draw::inspect(line, survey, prose),
            None => String::new(),
        }
    }

    fn selected_words(&self, _: &OpenDocument) -> Option<Span> {
        None
    }

    fn export(&self, _: &Shared, _: &Scene) -> Option<Export> {
        None
    }
}

impl LexiconView {
    /// Opens a line's first example, and lists the others by a query that the user can go on with.
    fn follow_line(&self, shared: &mut Shared) {
        let Some(line) = self.table.selected() else { return };
        let mut query = format!("cat:{}&", line.category);
        if self.table.cut.grouping == Grouping::Word {
            query.push_str("word:");
            let _ = write_quoted(&mut query, &line.words[0]);
        } else {
            query.push_str("rule:lex");
        }
        let example = line.examples[0];
        shared.jump(example.sentence, Span::word(example.word));
        shared.set_filter(query.parse().ok());
    }
}
