//! Quick looks at XML that has not been parsed yet.

use itertools::Itertools;
use memchr::{memchr, memchr_iter, memchr2_iter, memchr3, memmem};

use crate::{SyntaxError, limits, text::scanner::Scanned};

/// With fewer tags than this, no nesting can exhaust a reading thread's stack.
const HARMLESS_TAGS: usize = 20_000;
/// How many references roxmltree expands within one reference.
const ENTITY_FAN_OUT: usize = 256;
/// No attribute is shorter than `a=""`.
const SHORTEST_ATTRIBUTE: usize = 4;

/// The name of the root element, if it starts within `head`.
pub(super) fn root_name(head: &[u8]) -> Option<&[u8]> {
    let (_, tag) = tags(head).find(|(_, tag)| !matches!(tag.get(1), Some(b'!' | b'?')))?;
    tag[1..].split(|byte| byte.is_ascii_whitespace() || matches!(byte, b'>' | b'/')).next()
}

/// Refuses what would cost roxmltree too much time or room.
pub(super) fn check_bounds(xml: &str) -> Scanned<()> {
    check_entities_and_nesting(xml)?;
    check_attributes(xml)?;
    check_namespaces(xml)
}

/// roxmltree expands entities, and recurses.
fn check_entities_and_nesting(xml: &str) -> Scanned<()> {
    let bytes = xml.as_bytes();
    if let Some(first) = memmem::find(bytes, b"<!ENTITY") {
        let declared = memmem::rfind(bytes, b"<!ENTITY").and_then(|last| tag_end(bytes, last));
        let each = (declared.unwrap_or(bytes.len()) - first).saturating_mul(ENTITY_FAN_OUT);
        let at_worst = each.saturating_mul(memchr_iter(b'&', bytes).count());
        limits::FILE_MEGABYTES.check(at_worst >> 20).map_err(|limit| {
            SyntaxError::at(xml, first, format!("its entities could expand the file {limit}"))
        })?;
    } else if memchr_iter(b'<', bytes).count() < HARMLESS_TAGS {
        return Ok(());
    }
    let mut depth = 0_usize;
    for (start, tag) in tags(bytes) {
        match tag {
            [_, b'/', ..] => depth = depth.saturating_sub(1),
            // Elements in an entity's value nest too, out of this walk's sight.
            [_, b'!', b'E', ..] => depth += memchr_iter(b'<', &tag[1..]).count(),
            [_, b'!' | b'?', ..] | [.., b'/', b'>'] => {}
            _ => depth += 1,
        }
        (limits::NESTING.check(depth))
            .map_err(|limit| SyntaxError::at(xml, start, format!("the XML is {limit}")))?;
    }
    Ok(())
}

/// roxmltree compares each attribute of an element with every other.
fn check_attributes(xml: &str) -> Scanned<()> {
    // A tag has no `<` inside it, so one that is past the limit covers a whole block of this size.
    let block = limits::ATTRIBUTES.most() * SHORTEST_ATTRIBUTE / 2;
    if xml.as_bytes().chunks_exact(block).all(|block| memchr(b'<', block).is_some()) {
        return Ok(());
    }
    for (start, tag) in tags(xml.as_bytes()) {
        let count = match tag {
            // An entity's value may hold elements.
            [_, b'!', b'E', ..] => memchr_iter(b'=', tag).count(),
            [_, b'!' | b'?', ..] => 0,
            _ => count_quoted_values(tag),
        };
        (limits::ATTRIBUTES.check(count))
            .map_err(|limit| SyntaxError::at(xml, start, format!("this element is {limit}")))?;
    }
    Ok(())
}

fn count_quoted_values(tag: &[u8]) -> usize {
    let mut quotes = memchr2_iter(b'"', b'\'', tag).map(|at| tag[at]);
    let mut count = 0;
    while let Some(opening) = quotes.next() {
        count += usize::from(quotes.any(|quote| quote == opening));
    }
    count
}

/// roxmltree copies all the namespaces in scope for each element that declares one more.
fn check_namespaces(xml: &str) -> Scanned<()> {
    let declarations = memmem::find_iter(xml.as_bytes(), "xmlns:");
    let prefix = |&start: &usize| xml[start + "xmlns:".len()..].split(['=', ':']).next();
    match declarations.unique_by(prefix).nth(limits::XML_PREFIXES.most()) {
        Some(start) => {
            Err(SyntaxError::at(xml, start, format!("the XML is {}", limits::XML_PREFIXES)))
        }
        None => Ok(()),
    }
}

/// Each tag, comment and declaration, with its offset.
fn tags(xml: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = next + memchr(b'<', &xml[next..])?;
        next = tag_end(xml, start)?;
        Some((start, &xml[start..next]))
    })
}

/// The offset just past the tag that opens at `start`.
pub(super) fn tag_end(xml: &[u8], start: usize) -> Option<usize> {
    let tag = &xml[start..];
    for (opening, closing) in [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")] {
        if let Some(inside) = tag.strip_prefix(opening.as_bytes()) {
            let length = memmem::find(inside, closing.as_bytes())?;
            return Some(start + opening.len() + length + closing.len());
        }
    }
    let mut at = 0;
    loop {
        let stop = at + memchr3(b'>', b'"', b'\'', &tag[at..])?;
        // A DOCTYPE's own declarations, after its `[`, count as tags of their own.
        if tag.starts_with(b"<!D")
            && let Some(bracket) = memchr(b'[', &tag[at..stop])
        {
            return Some(start + at + bracket + 1);
        }
        if tag[stop] == b'>' {
            return Some(start + stop + 1);
        }
        at = stop + 2 + memchr(tag[stop], &tag[stop + 1..])?;
    }
}

/// The value of an attribute of the start tag with which `tag` begins, entities unexpanded.
pub(super) fn attribute<'a>(tag: &'a [u8], name: &[u8]) -> Option<&'a [u8]> {
    let mut rest =
        &tag[tag.iter().position(|byte| byte.is_ascii_whitespace() || *byte == b'>')?..];
    loop {
        let opening = rest.iter().position(|byte| matches!(byte, b'>' | b'"' | b'\''))?;
        let found_name = rest[..opening].trim_ascii().strip_suffix(b"=")?.trim_ascii_end();
        let value = &rest[opening + 1..];
        let length = value.iter().position(|byte| *byte == rest[opening])?;
        if found_name == name {
            return Some(value[..length].trim_ascii());
        }
        rest = &value[length + 1..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refusal(xml: &str) -> Option<String> {
        check_bounds(xml).err().map(|fault| fault.message)
    }

    #[test]
    fn an_element_has_a_limited_number_of_attributes() {
        let element = |count| format!("<a{}/>", " b=\"'='\"".repeat(count));
        let too_many = "this element is past the limit of 200 attributes in a list";
        assert_eq!(refusal(&format!("<r>{}</r>", element(200).repeat(3))), None);
        assert_eq!(refusal(&format!("<r>{}</r>", element(201))).unwrap(), too_many);
        assert_eq!(refusal(&format!("<r><!-- {} --></r>", element(201))), None);
        let in_an_entity = format!("<!DOCTYPE r [<!ENTITY e '<a{}/>'>]>", " b=\"\"".repeat(201));
        assert_eq!(refusal(&format!("{in_an_entity}<r>&e;</r>")).unwrap(), too_many);
    }

    #[test]
    fn namespaces_are_limited_and_may_be_declared_again_and_again() {
        assert_eq!(refusal(&"<a xmlns:p='u'/>".repeat(1_000)), None);
        let distinct = (0..201).map(|nth| format!("<a xmlns:p{nth}='u'>")).join("");
        assert!(refusal(&distinct).unwrap().ends_with("200 prefixes of namespaces"));
    }
}
