//! Parses XML within our limits, and loads nothing external.

use roxmltree::{Document, Error, Node, ParsingOptions};

use super::markup;
use crate::{SyntaxError, limits};

/// A fault at the start of an element.
pub(super) fn error(element: Node<'_, '_>, message: impl Into<String>) -> SyntaxError {
    SyntaxError::at(element.document().input_text(), element.range().start, message)
}

/// Parses a text whose root should be the element `root`.
pub(super) fn parse<'a>(xml: &'a str, root: &str) -> Result<Document<'a>, SyntaxError> {
    markup::check_bounds(xml)?;
    let nodes_limit = u32::try_from(limits::XML_NODES.most()).unwrap_or(u32::MAX);
    // With no entity resolver, nothing external is ever loaded.
    let options = ParsingOptions { allow_dtd: true, nodes_limit, ..ParsingOptions::default() };
    Document::parse_with_options(xml, options).map_err(|error| {
        let at_end = |message: String| SyntaxError::at(xml, xml.len(), message);
        let position = error.pos();
        match error {
            Error::NodesLimitReached => at_end(format!("the file is {}", limits::XML_NODES)),
            _ if !xml.contains(&format!("</{root}")) => {
                at_end(format!("the file is cut short: it ends before </{root}>"))
            }
            _ => SyntaxError {
                line: position.row as usize,
                column: position.col as usize,
                message: format!("bad XML: {error}").replace(&format!(" at {position}"), ""),
            },
        }
    })
}
