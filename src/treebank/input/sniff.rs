//! Tells a file's format from its first bytes.

use encoding_rs::Encoding;

use super::encoding;
use crate::treebank::forest::markup;

/// How much of a file is enough to tell.
pub(super) const HEAD_BYTES: usize = 8 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Gzip,
    Bzip2,
    Tar,
    Zip,
    /// An archive format that we only know by name.
    OtherArchive(&'static str),
    Utf16(&'static Encoding),
    Forest,
    Tiger,
    OtherXml,
    /// XML that is cut short, or has a very long prolog.
    RootlessXml,
    Brackets,
    Auto,
    Empty,
    Unknown,
}

pub(super) fn format(head: &[u8]) -> Format {
    match head {
        // A tar begins with its first member's name, which can look like anything.
        _ if is_tar(head) => Format::Tar,
        [0x1f, 0x8b, ..] => Format::Gzip,
        [b'B', b'Z', b'h', b'1'..=b'9', ..] => Format::Bzip2,
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Format::Zip,
        [0xfd, b'7', b'z', b'X', b'Z', ..] => Format::OtherArchive("xz"),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => Format::OtherArchive("zstd"),
        [b'7', b'z', 0xbc, 0xaf, ..] => Format::OtherArchive("7z"),
        [b'R', b'a', b'r', b'!', 0x1a, ..] => Format::OtherArchive("RAR"),
        _ => encoding::utf16(head).map_or_else(|| text_format(head), Format::Utf16),
    }
}

/// Whether the first block is a tar header. The oldest kind has no magic, only its checksum.
fn is_tar(head: &[u8]) -> bool {
    head.get(..512).is_some_and(|block| {
        let mut header = tar::Header::from_byte_slice(block).clone();
        header.cksum().is_ok_and(|stated| {
            header.set_cksum();
            header.cksum().is_ok_and(|actual| actual == stated)
        })
    })
}

fn text_format(head: &[u8]) -> Format {
    let is_whole_file = head.len() < HEAD_BYTES;
    let text = encoding::without_bom(head).trim_ascii_start();
    match text.first() {
        None if is_whole_file => Format::Empty,
        None | Some(b'<') => match markup::root_name(text) {
            Some(b"forest") => Format::Forest,
            None => Format::RootlessXml,
            Some(b"corpus" | b"subcorpus" | b"s") if is_tiger(text) => Format::Tiger,
            Some(_) => Format::OtherXml,
        },
        Some(_) if is_auto(text) => Format::Auto,
        Some(b'(' | b'#') if is_brackets(text) => Format::Brackets,
        Some(_) => Format::Unknown,
    }
}

fn is_auto(text: &[u8]) -> bool {
    let mut lines = text.split(|byte| matches!(byte, b'\n' | b'\r')).map(<[u8]>::trim_ascii);
    let first =
        lines.find(|line| !line.is_empty() && !line.starts_with(b"ID=") && !line.starts_with(b"#"));
    first.is_some_and(|line| line.starts_with(b"(<"))
}

fn is_tiger(xml: &[u8]) -> bool {
    let marks = ["<graph", "<terminals", "<edgelabel", "<annotation"];
    marks.iter().any(|mark| memchr::memmem::find(xml, mark.as_bytes()).is_some())
}

/// Whether the first thing past the comments is a bracket that holds another, or has an id.
fn is_brackets(text: &[u8]) -> bool {
    let mut lines = text.split(|byte| matches!(byte, b'\n' | b'\r')).map(<[u8]>::trim_ascii);
    let has_id = lines.clone().any(|line| line.starts_with(b"# id:"));
    let first = lines.find(|line| !line.is_empty() && !line.starts_with(b"#")).unwrap_or_default();
    let opens_twice = || {
        let mut brackets = first.iter().chain(lines.flatten()).filter(|byte| b"()".contains(byte));
        brackets.nth(1) == Some(&b'(')
    };
    first.starts_with(b"(") && (has_id || opens_twice())
}
