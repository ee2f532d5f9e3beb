//! What the XML formats share.

use itertools::Itertools;

use crate::{text::on_one_line, treebank::derivations::Attributes};

pub(super) fn escaped(text: &str) -> String {
    let text = on_one_line(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The format's own attributes, and then those that a file stated. Each has a space before it.
pub(super) fn attributes(of_format: &[(&str, &str)], stated: &Attributes) -> String {
    let all = of_format.iter().copied().chain(stated.iter());
    all.map(|(name, value)| (attribute_name(name), value))
        .unique_by(|(name, _)| name.clone())
        .map(|(name, value)| format!(" {name}=\"{}\"", escaped(value)))
        .join("")
}

/// A name from another format need not be one that XML allows.
fn attribute_name(name: &str) -> String {
    let name = name.replace(|c: char| !c.is_ascii_alphanumeric() && !"-.".contains(c), "_");
    let starts_well = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    if starts_well && name != "xmlns" { name } else { format!("_{name}") }
}
