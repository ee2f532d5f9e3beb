//! A parser's chart as a triangle: a column for each first word, and a row for each length.

use super::{Area, Ink, NodePlace, Picture};
use crate::{
    Span,
    grammar::notation::Bracketing,
    limits,
    parser::{Utterance, chart::Chart},
    text::truncate,
};

const COLUMN: usize = 14;

/// The number of the cell over `span`, in a sentence of `words`.
pub(crate) fn node(span: Span, words: usize) -> usize {
    (span.words().len() - 1) * words + span.from
}

pub(crate) fn span(node: usize, words: usize) -> Span {
    let from = node % words.max(1);
    Span::new(from, from + node / words.max(1) + 1)
}

/// Each cell shows its best category, and how many more items it has.
pub(crate) fn picture(chart: &Chart, utterance: &Utterance) -> Picture {
    let mut picture = Picture { word_row: Some(0), ..Picture::default() };
    let shown = chart.words.min(limits::PARSE_TOKENS.most());
    for (from, token) in utterance.tokens.iter().enumerate().take(shown) {
        let x = from * COLUMN;
        picture.put(x, 0, &truncate(&token.form, COLUMN - 1), Ink::Heading, Some(from));
        for span in (from + 1..=shown).map(|to| Span::new(from, to)) {
            let mut items = chart.cell(span);
            let node = node(span, chart.words);
            let y = span.words().len();
            let best = items.next().map(|item| {
                chart.items[item].sign.category().without_features().printed(Bracketing::Sparse)
            });
            let more = if items.is_empty() { String::new() } else { format!("+{}", items.len()) };
            let label = match best {
                Some(best) => {
                    let shown = best.truncated(COLUMN - 2 - more.len());
                    picture.put_printed(x, y, shown, Ink::Category, Some(node))
                }
                None => picture.put(x, y, "·", Ink::Faint, Some(node)),
            };
            picture.put(label.right() + 1, y, &more, Ink::Faint, Some(node));
            let extent = Area::line(x, y, COLUMN - 1);
            picture.places.push(NodePlace { node, parent: None, label, extent });
        }
    }
    picture
}
