//! Quick looks at XML that has not been parsed yet.

use memchr::{memchr, memchr_iter, memchr3, memmem};

use crate::{SyntaxError, limits, text::scanner::Scanned};

/// With fewer tags than this, no nesting can exhaust a reading thread's stack.
const HARMLESS_TAGS: usize = 20_000;
/// How many references roxmltree expands within one reference.
const ENTITY_FAN_OUT: usize = 256;

/// The name of the root element, if it starts within `head`.
pub(super) fn root_name(head: &[u8]) -> Option<&[u8]> {
    let (_, tag) = tags(head).find(|(_, tag)| !matches!(tag.get(1), Some(b'!' | b'?')))?;
    tag[1..].split(|byte| byte.is_ascii_whitespace() || matches!(byte, b'>' | b'/')).next()
}

/// Refuses what would make roxmltree, which recurses and expands entities, run out of room.
pub(super) fn check_bounds(xml: &str) -> Scanned<()> {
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
