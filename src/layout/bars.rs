//! A rising count as a chart of bars.

use super::{Ink, Picture};
use crate::text::{counted, thousands};

const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

/// `counts[n]` is the count after `n + 1` of `unit`. The picture fills the given size.
pub(crate) fn picture(counts: &[usize], unit: &str, (width, height): (usize, usize)) -> Picture {
    let mut picture = Picture::default();
    let Some(&most) = counts.last().filter(|most| **most > 0) else { return picture };
    let margin = thousands(most).len() + 1;
    let columns = width.saturating_sub(margin + 1).max(1);
    let rows = height.saturating_sub(2).max(1);
    for row in 0..rows {
        let floor = 8 * (rows - 1 - row);
        let bar = |column: usize| {
            let count = counts[((column + 1) * counts.len()).div_ceil(columns) - 1];
            EIGHTHS[(count * 8 * rows / most).saturating_sub(floor).min(8)]
        };
        let is_tick = row % 4 == 0;
        if is_tick {
            let label = thousands(most * (rows - row) / rows);
            picture.put(margin - 1 - label.len(), row, &label, Ink::Faint, None);
        }
        picture.put(margin, row, if is_tick { "┤" } else { "│" }, Ink::Line, None);
        let bars: String = (0..columns).map(bar).collect();
        picture.put(margin + 1, row, &bars, Ink::Category, None);
    }
    picture.put(margin, rows, &format!("└{}", "─".repeat(columns)), Ink::Line, None);
    let end = counted(counts.len(), unit);
    picture.put(margin, rows + 1, "0", Ink::Faint, None);
    let end_x = (margin + 1 + columns).saturating_sub(end.len()).max(margin + 2);
    picture.put(end_x, rows + 1, &end, Ink::Faint, None);
    picture
}

#[cfg(test)]
mod tests {
    #[test]
    fn bars_rise_with_the_count() {
        let chart = super::picture(&[2, 4, 6, 8], "day", (11, 4)).to_string();
        assert_eq!(chart, "8 ┤    ▄▄██\n  │▄▄██████\n  └────────\n  0  4 days\n");
    }
}
