//! Tells a file's format from its first bytes.

use std::{io, path::Path, sync::LazyLock};

use encoding_rs::Encoding;
use regex::bytes::Regex;

use super::{
    compressed::Compression,
    encoding,
    unpack::head,
    unread::{self, Packing},
};
use crate::{
    storage::Storage,
    treebank::{derivations, markup, penn},
};

/// How much of a file is enough to tell.
pub(super) const HEAD_BYTES: usize = 8 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FileFormat {
    Compressed(Compression),
    Tar,
    Zip,
    OtherArchive(Packing),
    Utf16(&'static Encoding),
    Forest,
    Tiger,
    OtherXml,
    /// XML that is cut short, or has a very long prolog.
    RootlessXml,
    Brackets,
    Penn,
    Conllu,
    Derivations(derivations::DerivationFormat),
    /// A format that we only know by name.
    Unread(&'static str),
    Empty,
    Unknown,
}

/// The formats that are both read and written.
#[derive(Clone, Copy)]
pub(crate) enum PlainFormat {
    Conllu,
    /// Penn's or our own.
    Brackets,
    Derivations(derivations::DerivationFormat),
}

impl PlainFormat {
    /// That of a file which has been read as a treebank, unless it is packed or in UTF-16.
    pub fn of(storage: &dyn Storage, path: &Path) -> io::Result<Option<Self>> {
        let has_ending = |endings: &[&str]| {
            endings.iter().any(|ending| path.extension().is_some_and(|own| own == *ending))
        };
        Ok(match format(&head(&mut storage.open(path)?.content)?) {
            FileFormat::Conllu => Some(Self::Conllu),
            FileFormat::Brackets | FileFormat::Penn => Some(Self::Brackets),
            FileFormat::Derivations(format) => Some(Self::Derivations(format)),
            FileFormat::Unknown if has_ending(&["conllu", "conllup"]) => Some(Self::Conllu),
            FileFormat::Unknown if has_ending(&["tree", "mrg"]) => Some(Self::Brackets),
            _ => None,
        })
    }
}

pub(super) fn format(head: &[u8]) -> FileFormat {
    match head {
        // A tar begins with its first member's name, which can look like anything.
        _ if is_tar(head) => FileFormat::Tar,
        _ if let Some(compression) = Compression::of(head) => FileFormat::Compressed(compression),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => FileFormat::Zip,
        [0xfd, b'7', b'z', b'X', b'Z', ..] => FileFormat::OtherArchive(Packing::Xz),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => FileFormat::OtherArchive(Packing::Zstd),
        [b'7', b'z', 0xbc, 0xaf, ..] => FileFormat::OtherArchive(Packing::SevenZip),
        [b'R', b'a', b'r', b'!', 0x1a, ..] => FileFormat::OtherArchive(Packing::Rar),
        _ => encoding::utf16(head).map_or_else(|| text_format(head), FileFormat::Utf16),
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

fn text_format(head: &[u8]) -> FileFormat {
    let is_whole_file = head.len() < HEAD_BYTES;
    let text = encoding::without_bom(head).trim_ascii_start();
    match text.first() {
        None if is_whole_file => FileFormat::Empty,
        None | Some(b'<') => match markup::root_name(text) {
            Some(b"forest") => FileFormat::Forest,
            None => FileFormat::RootlessXml,
            Some(b"corpus" | b"subcorpus" | b"s") if is_tiger(text) => FileFormat::Tiger,
            Some(_) if let Some(name) = unread::xml_name(text) => FileFormat::Unread(name),
            Some(b"candc" | b"ccg") => {
                FileFormat::Derivations(derivations::DerivationFormat::CandcXml)
            }
            Some(b"root" | b"document" | b"sentences" | b"sentence") if is_jigg(text) => {
                FileFormat::Derivations(derivations::DerivationFormat::Jigg)
            }
            Some(_) if penn::looks_like_penn(text) => penn_format(text),
            Some(_) => FileFormat::OtherXml,
        },
        Some(_) if unread::text_name(text) == Some(unread::CONLLU) => FileFormat::Conllu,
        Some(_) if is_auto(text) => FileFormat::Derivations(derivations::DerivationFormat::Auto),
        Some(_) if is_prolog(text) => {
            FileFormat::Derivations(derivations::DerivationFormat::Prolog)
        }
        Some(b'(') if unread::text_name(text) == Some(unread::PTB_OF_CCG) => {
            FileFormat::Unread(unread::PTB_OF_CCG)
        }
        Some(_) if penn::looks_like_penn(text) => penn_format(text),
        Some(b'(' | b'#') if is_brackets(text) => FileFormat::Brackets,
        Some(_) => unread::text_name(text).map_or(FileFormat::Unknown, FileFormat::Unread),
    }
}

/// Two other formats have Penn's brackets, and trees that mean something else.
fn penn_format(text: &[u8]) -> FileFormat {
    if penn::is_for_corpus_search(text) {
        FileFormat::Unread(unread::CORPUS_SEARCH)
    } else if penn::has_untagged_words(text) {
        FileFormat::Unread(unread::UNTAGGED_PENN)
    } else {
        FileFormat::Penn
    }
}

/// Whether the first thing past the headers is a node, or there is nothing but headers.
fn is_auto(text: &[u8]) -> bool {
    let text = String::from_utf8_lossy(text);
    let lines = text.split(['\n', '\r']).map(str::trim);
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    match lines.clone().find(|line| !derivations::auto::is_field_line(line)) {
        Some(line) => {
            line.starts_with("(<") && !line.get(3..).is_some_and(|rest| rest.starts_with(" *** "))
        }
        None => lines.clone().next().is_some() && lines.all(|line| line.starts_with("ID=")),
    }
}

/// Whether it opens as Prolog does, and has or announces facts of derivations.
fn is_prolog(text: &[u8]) -> bool {
    static FACT: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r"(?mR-u)^[ \t]*(?:ccg\([^,\n]+,|w\(\d+, *\d+,|:- *multifile .*\bccg/2)";
        Regex::new(pattern).expect("the pattern is valid")
    });
    let openings = ["%", "/*", ":-", "ccg(", "w(", "id("];
    openings.iter().any(|opening| text.starts_with(opening.as_bytes())) && FACT.is_match(text)
}

fn is_jigg(xml: &[u8]) -> bool {
    let has = |mark: &str| memchr::memmem::find(xml, mark.as_bytes()).is_some();
    has("<sentence") && (has("<tokens") || has("<sentences"))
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
