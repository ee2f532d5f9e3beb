//! Parses each sentence of an XML file by itself, so that a broken one costs no other.

use roxmltree::Node;

use super::Attributes;
use crate::{
    SyntaxError,
    text::{regex, scanner::Scanned},
    treebank::{
        FileEntry, markup,
        place::Place,
        xml::{self, error},
    },
};

/// What `read` makes of each element that has one of these names, and of its number from 1.
pub(super) fn read_each(
    text: &str,
    names: &[&str],
    read: impl Fn(Node<'_, '_>, usize) -> Vec<Scanned<FileEntry>>,
) -> Vec<Scanned<FileEntry>> {
    let pattern = format!(r"(?s)<!--.*?-->|<!\[CDATA\[.*?\]\]>|<(/?)({})[\s/>]", names.join("|"));
    let pattern = regex(&pattern);
    let tags = pattern.captures_iter(text).filter_map(|tag| {
        Some((tag.get(0)?.start(), tag.get(1)?.is_empty(), tag.get(2)?.as_str()))
    });
    let mut tags = tags.peekable();
    let (mut entries, mut place, mut number) = (Vec::new(), Place::START, 0);
    let is_cut_short = !ends_with_its_root(text);
    while let Some((start, is_opening, name)) = tags.next() {
        place = place.moved_to(text, start);
        number += 1;
        if !is_opening {
            entries.push(Err(place.error(format!("this </{name}> closes nothing"))));
            continue;
        }
        let before_next = &text[..tags.peek().map_or(text.len(), |(next, ..)| *next)];
        let end_of_tag = markup::tag_end(before_next.as_bytes(), start);
        let end = end_of_tag.filter(|&end| text[..end].ends_with("/>")).or_else(|| {
            let (closing, ..) = tags.next_if(|(_, is_opening, _)| !is_opening)?;
            markup::tag_end(text.as_bytes(), closing)
        });
        let found = match end.map(|end| xml::parse(&text[start..end], name)) {
            Some(Ok(parsed)) => read(parsed.root_element(), number),
            Some(Err(fault)) => vec![Err(fault)],
            None if is_cut_short && tags.peek().is_none() => break,
            None => vec![Err(Place::START.error(format!("this <{name}> is never closed")))],
        };
        entries.extend(found.into_iter().map(|entry| entry.map_err(|fault| place.locate(fault))));
    }
    if is_cut_short {
        entries.push(Err(SyntaxError::at(text, text.len(), "the file is cut short")));
    }
    entries
}

fn ends_with_its_root(text: &str) -> bool {
    let root = String::from_utf8_lossy(markup::root_name(text.as_bytes()).unwrap_or_default());
    let last_opening = text.rfind(&format!("<{root}>")).unwrap_or(0);
    text[last_opening..].contains(&format!("</{root}")) || text.contains(&format!("<{root}/>"))
}

/// The value of the first of these attributes that the element has.
pub(super) fn first_of<'a>(element: Node<'a, '_>, names: &[&str]) -> Option<&'a str> {
    names.iter().find_map(|name| element.attribute(*name))
}

pub(super) fn required<'a>(element: Node<'a, '_>, names: &[&str]) -> Scanned<&'a str> {
    first_of(element, names).ok_or_else(|| {
        error(element, format!("this <{}> has no `{}`", element.tag_name().name(), names[0]))
    })
}

/// All of an element's attributes but those that are `known`.
pub(super) fn others(element: Node<'_, '_>, known: &[&str]) -> Attributes {
    let pairs = element.attributes().map(|attribute| (attribute.name(), attribute.value()));
    pairs.filter(|(name, _)| !known.contains(name)).collect()
}
