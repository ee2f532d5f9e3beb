//! Składnica's forest XML: one sentence a file, with its tree marked among all its parses.

mod chosen;
pub(super) mod markup;
mod prune;

use roxmltree::{Error, ParsingOptions};

pub(super) use self::chosen::Forest;
use crate::{SyntaxError, limits};

/// Reads a forest. `default_id` serves where it has no `sent_id`.
pub(super) fn read(xml: &str, default_id: &str) -> Result<Forest, SyntaxError> {
    // Any fault is found again in the whole text, where its line and column are true.
    match prune::to_chosen_tree(xml).map(|pruned| read_whole(&pruned, default_id)) {
        Some(Ok(forest)) => Ok(forest),
        Some(Err(_)) | None => read_whole(xml, default_id),
    }
}

/// The plain path: every byte goes through the XML parser.
fn read_whole(xml: &str, default_id: &str) -> Result<Forest, SyntaxError> {
    // XML allows nothing before its declaration, and people save blank lines there.
    let body = xml.trim_start();
    let outcome = parse(body).and_then(|parsed| chosen::forest(parsed.root_element(), default_id));
    outcome.map_err(|mut error| {
        let start = SyntaxError::at(xml, xml.len() - body.len(), "");
        if error.line == 1 {
            error.column += start.column - 1;
        }
        error.line += start.line - 1;
        error
    })
}

fn parse(xml: &str) -> Result<roxmltree::Document<'_>, SyntaxError> {
    markup::check_bounds(xml)?;
    let nodes_limit = u32::try_from(limits::XML_NODES.most()).unwrap_or(u32::MAX);
    // With no entity resolver, nothing external is ever loaded.
    let options = ParsingOptions { allow_dtd: true, nodes_limit, ..ParsingOptions::default() };
    roxmltree::Document::parse_with_options(xml, options).map_err(|error| {
        let at_end = |message: String| SyntaxError::at(xml, xml.len(), message);
        let position = error.pos();
        match error {
            Error::NodesLimitReached => at_end(format!("the file is {}", limits::XML_NODES)),
            _ if !xml.contains("</forest") => {
                at_end("the file is cut short: it ends before </forest>".to_owned())
            }
            _ => SyntaxError {
                line: position.row as usize,
                column: position.col as usize,
                message: format!("bad XML: {error}").replace(&format!(" at {position}"), ""),
            },
        }
    })
}

#[cfg(test)]
mod tests;
