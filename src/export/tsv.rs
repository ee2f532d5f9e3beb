//! Tab-separated values that stay text in a spreadsheet.

use itertools::Itertools;

use crate::{
    notes::{Mark, Notes},
    text::on_one_line,
};

/// One row, with its line break.
pub(crate) fn row<T: AsRef<str>>(cells: impl IntoIterator<Item = T>) -> String {
    cells.into_iter().map(|text| cell(text.as_ref())).join("\t") + "\n"
}

fn cell(text: &str) -> String {
    let text = on_one_line(&text.replace(['\t', '\r', '\n'], " ")).into_owned();
    if text.trim_start().starts_with(['=', '+', '-', '@']) {
        // A spreadsheet would run it as a formula, and every line of dialogue starts so.
        format!("'{text}")
    } else if text.starts_with('"') {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

pub(crate) fn notes(notes: &Notes) -> String {
    let rows = notes.iter().map(|(id, note)| {
        row([id.as_str(), note.mark.map_or("", Mark::name), &note.comment, &note.text])
    });
    row(["id", "mark", "comment", "text"]) + &rows.collect::<String>()
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text_and_stays_in_its_cell() {
        let row = super::row(["- Tak.", " =1+1", "a\tb\nc", "\"Hej\" tam", "S/'-'"]);
        assert_eq!(row, "'- Tak.\t' =1+1\ta b c\t\"\"\"Hej\"\" tam\"\tS/'-'\n");
    }
}
