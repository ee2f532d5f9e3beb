//! Text as people save it: UTF-8, UTF-16, or one of the two Polish code pages.

use std::{borrow::Cow, cmp::Ordering, io::Read};

use encoding_rs::{Encoding, ISO_8859_2, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::treebank::markup;

/// A file's text.
pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// The encoding's name, if it had to be guessed.
    pub guessed: Option<&'static str>,
    /// Whether it is UTF-8 with some bad bytes, each replaced by `�`.
    pub is_damaged: bool,
}

/// The text of a whole file, in any encoding that we know. Old Mac line ends become ours.
pub(crate) fn decode(bytes: &[u8]) -> Decoded<'_> {
    let mut decoded = characters(bytes);
    if !decoded.text.contains('\n') && decoded.text.contains('\r') {
        decoded.text = decoded.text.replace('\r', "\n").into();
    }
    decoded
}

fn characters(bytes: &[u8]) -> Decoded<'_> {
    let decoded = |text, guessed| Decoded { text, guessed, is_damaged: false };
    if let Some(encoding) = utf16(bytes) {
        return decoded(encoding.decode(bytes).0, None);
    }
    let bytes = without_bom(bytes);
    // Polish text in a code page is never valid UTF-8, so validity outranks any declaration.
    if let Some(text) = UTF_8.decode_without_bom_handling_and_without_replacement(bytes) {
        return decoded(text, None);
    }
    if is_mostly_utf8(bytes) {
        return Decoded { text: String::from_utf8_lossy(bytes), guessed: None, is_damaged: true };
    }
    let declared = declared(bytes);
    let evident = polish_code_page(bytes);
    let encoding = match declared {
        Some(other) if other != ISO_8859_2 && other != WINDOWS_1250 => other,
        _ => evident.or(declared).unwrap_or(WINDOWS_1250),
    };
    let guessed = (declared != Some(encoding)).then(|| encoding.name());
    decoded(encoding.decode_without_bom_handling(bytes).0, guessed)
}

pub(crate) fn without_bom(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

/// Which UTF-16 a file is in, by its byte-order mark or by the zeros in its first characters.
pub(super) fn utf16(head: &[u8]) -> Option<&'static Encoding> {
    match head {
        [0xff, 0xfe, ..] | [b'\t'..=b'~', 0, b'\t'..=b'~', 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, b'\t'..=b'~', 0, b'\t'..=b'~', ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// The stream, turned from `encoding` into UTF-8 as it is read.
pub(super) fn transcoded(stream: impl Read, encoding: &'static Encoding) -> impl Read {
    DecodeReaderBytesBuilder::new().encoding(Some(encoding)).strip_bom(true).build(stream)
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            bad += 1;
        }
    }
    good > bad
}

/// The code page that an XML declaration names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.trim_ascii_start();
    if !declaration.starts_with(b"<?xml") {
        return None;
    }
    Encoding::for_label(markup::attribute(declaration, b"encoding")?)
        .filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}

/// The code page that the bytes speak for. The two differ in ą, ś, ź and in typographic marks.
fn polish_code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let count = |is_sign: fn(u8) -> bool| bytes.iter().filter(|byte| is_sign(**byte)).count();
    let windows = count(|byte| matches!(byte, 0x80..=0x9f | 0xa5 | 0xb9));
    let iso = count(|byte| matches!(byte, 0xa1 | 0xa6 | 0xac | 0xb1 | 0xb6 | 0xbc));
    match windows.cmp(&iso) {
        Ordering::Greater => Some(WINDOWS_1250),
        Ordering::Less => Some(ISO_8859_2),
        Ordering::Equal => None,
    }
}
