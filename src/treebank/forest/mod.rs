//! Składnica's forest XML: one sentence a file, with its tree marked among all its parses.

mod chosen;

mod elements;
mod packed;
mod prune;
mod reread;

pub(super) use self::chosen::Forest;
pub(crate) use self::packed::{Packed, PackedForest};
use super::place::Place;
use crate::SyntaxError;

/// A forest that has analyses, of which none is chosen.
#[derive(Clone, Debug)]
pub(crate) struct Undecided {
    pub id: String,
    pub verdict: String,
    pub text: String,
    pub file: String,
}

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
    parsed(xml, |root| chosen::forest(root, default_id))
}

fn parsed<T>(
    xml: &str,
    read: impl FnOnce(roxmltree::Node<'_, '_>) -> Result<T, SyntaxError>,
) -> Result<T, SyntaxError> {
    // XML allows nothing before its declaration, and people save blank lines there.
    let body = xml.trim_start();
    let outcome = super::xml::parse(body, "forest").and_then(|parsed| read(parsed.root_element()));
    outcome.map_err(|fault| Place::START.moved_to(xml, xml.len() - body.len()).locate(fault))
}

#[cfg(test)]
mod tests;
