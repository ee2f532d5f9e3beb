//! The list of sentences at the left, and the keys that go through it.

use std::cmp::Reverse;

use ratatui::layout::Rect;

use crate::{
    Span,
    layout::Ink,
    tui::{
        drawing::{Panel, RowWriter, note_sign},
        keys::{Action, LIST_ENDS, ROWS, Scope, Section, Seek, bind},
        mending::CORRECTED,
        pane::Pane,
        shared::Shared,
    },
};

#[rustfmt::skip]
pub(crate) fn keys() -> Section {
    (Scope::List, vec![
        bind(ROWS, "sentence", "Open the sentence above or below"),
        bind(&[("Enter → l", Action::Confirm)], "go in", "Go to the sentence's picture"),
        bind(LIST_ENDS, "", "Open the first or the last sentence"),
    ])
}

pub(crate) fn seek_sentence(seek: Seek, shared: &mut Shared) {
    shared.show_a_sentence();
    let list = &shared.list;
    let cursor = list.cursor();
    // From a sentence that the filter leaves out, the cursor is at the next one already.
    let is_ahead = list.listed.get(cursor).is_some_and(|&index| index > list.current);
    let stays = seek == Seek::Next && is_ahead;
    let row = if stays { cursor } else { seek.from(cursor, 1, list.listed.len()) };
    shared.open_listed(row);
}

/// Goes to the next problem: in this sentence, or else in the nearest listed one.
pub(crate) fn seek_problem(seek: Seek, shared: &mut Shared) {
    let current = shared.list.current;
    shared.open_sentence(current);
    let is_forward = seek == Seek::Next;
    let order = |span: Span| (span.from, Reverse(span.to));
    let selected = shared.open_document().map(|open| order(open.span()));
    let mut spans = shared.problems().iter().map(|problem| problem.span);
    let in_this_sentence = if is_forward {
        spans.find(|&span| Some(order(span)) > selected)
    } else {
        spans.rfind(|&span| Some(order(span)) < selected)
    };
    if let Some(span) = in_this_sentence {
        return shared.jump(current, span);
    }

    let Some(survey) = shared.survey() else {
        return shared.say("The corpus is still being checked");
    };
    let listed = shared.list.listed.iter().copied();
    let elsewhere = if is_forward {
        let mut later = listed.filter(|&index| index > current);
        later.find_map(|index| Some((index, survey.problems[index].first()?.span)))
    } else {
        let mut earlier = listed.rev().filter(|&index| index < current);
        earlier.find_map(|index| Some((index, survey.problems[index].last()?.span)))
    };
    match elsewhere {
        Some((sentence, span)) => shared.jump(sentence, span),
        None => shared.say("There are no more problems that way"),
    }
}

pub(crate) fn docked(shared: &Shared, area: Rect) -> Panel {
    let rows = shared.list.rows();
    let title = if shared.list.filter.is_some() { "Matches" } else { "Sentences" };
    Panel::list(shared, Pane::List, area, title, rows, |line, row| {
        let index = shared.list.listed[row];
        put_signs(shared, line, index);
        line.fill(&shared.corpus.sentences[index].text, Ink::Plain);
    })
}

/// Writes whether a sentence has problems or is corrected, and its note's sign.
pub(crate) fn put_signs(shared: &Shared, line: &mut RowWriter<'_>, index: usize) {
    let has_problems = shared.survey().is_some_and(|survey| !survey.problems[index].is_empty());
    line.put(if has_problems { "!" } else { " " }, Ink::Warning);
    let sentence = &shared.corpus.sentences[index];
    let corrected = sentence.is_corrected().then_some(CORRECTED);
    let noted = shared.notes.get(&sentence.id).map(note_sign);
    let signs: String = corrected.into_iter().chain(noted).chain([' ']).collect();
    line.put(&signs, Ink::Label);
}
