//! Opens each source down to its excerpts, on one thread and in order.

use std::{
    io,
    io::{BufReader, Cursor, ErrorKind, Read, Seek, SeekFrom},
    ops::ControlFlow,
    path::Path,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
};

use include_dir::{Dir, include_dir};

use super::{
    Brackets, Notations, Source,
    chunks::{Breaks, Chunk, Chunks},
    encoding,
    sniff::{self, FileFormat},
    unread,
};
use crate::{
    Limit, limits,
    storage::{FolderEntry, OpenFile, PathKind, ReadAndSeek, Storage},
    treebank::{ReadError, conllu::Dialect, derivations},
};

static SAMPLE: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/sample-data/sentences");

pub(super) static ENGLISH: &str = include_str!("../../../sample-data/english.mrg");
/// The path that stands for the built-in English trees, unless a file has that name.
pub(crate) const ENGLISH_SAMPLE: &str = "english";
static UD: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/sample-data/ud");
/// Likewise for the built-in dependency trees.
pub(crate) const UD_SAMPLE: &str = "ud";
/// So much of a file of CoNLL-U is held back, to learn its dialect from.
const LOOKAHEAD_BYTES: usize = 16 << 20;
const BUFFER_BYTES: usize = 256 << 10;

#[derive(Clone, Debug)]
pub(crate) enum Syntax {
    Forest,
    Brackets,
    Penn,
    Conllu(Arc<Dialect>),
    Derivations(derivations::DerivationFormat),
}

/// A file, or a run of whole sentences from one, not yet decoded.
pub(crate) struct Excerpt {
    pub file: String,
    pub syntax: Syntax,
    pub bytes: Vec<u8>,
    pub lines_before: usize,
}

pub(crate) enum Unpacked {
    Excerpt(Excerpt),
    Foreign(String),
    /// A file in a folder or an archive that is passed over, and the name of its format.
    Unread(String, &'static str),
    Failed(ReadError),
}

/// What is known of a stream besides its bytes.
pub(super) struct StreamInfo {
    name: String,
    /// Whether the user asked for this very file, so that it cannot be passed over.
    was_named: bool,
    layers: usize,
    /// A hint, or 0.
    pub size: u64,
}

impl StreamInfo {
    fn new(name: impl Into<String>, was_named: bool) -> Self {
        Self { name: name.into(), was_named, layers: 0, size: 0 }
    }

    pub fn member(&self, name: &str, size: u64) -> Self {
        let name = format!("{}:{name}", self.name);
        Self { name, was_named: false, layers: self.layers + 1, size }
    }

    fn unwrapped(&self) -> Self {
        Self { name: self.name.clone(), layers: self.layers + 1, size: 0, ..*self }
    }

    fn has_extension(&self, extensions: &[&str]) -> bool {
        let file = self.name.rsplit(['/', '\\', ':']).next().unwrap_or_default();
        let extension = Path::new(file).extension().unwrap_or_default();
        !file.starts_with('.')
            && extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted))
    }

    /// Whether it should be part of a treebank. Then unknown content is a fault, and not foreign.
    fn is_expected(&self) -> bool {
        let is_ours = self
            .has_extension(&["xml", "tree", "auto", "jigg", "mrg", "conllu", "conllup"])
            && !self.name.ends_with(".packet.xml");
        self.was_named || is_ours
    }
}

/// Why a stream was not read to its end.
pub(super) enum Stop {
    /// The reader wants no more.
    Cancelled,
    Refused(String),
    /// Its format is one that we know by name and do not read. One message serves all its files.
    Unread(String),
    /// An error of the medium, and where it struck.
    Unreadable(io::Error, String),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Unreadable(error, String::new())
    }
}

pub(super) type StreamOutcome = Result<(), Stop>;

pub(crate) struct Unpacker<'a> {
    pub emit: &'a mut dyn FnMut(Unpacked) -> ControlFlow<()>,
    pub storage: &'a dyn Storage,
    /// Bytes read from files so far.
    pub bytes_read: &'a AtomicU64,
    pub notations: &'a Notations,
}

impl Unpacker<'_> {
    pub fn sources(&mut self, sources: &[Source]) {
        // Only cancellation gets this far, and it needs no answer.
        let _ = sources.iter().try_for_each(|source| self.source(source));
    }

    fn source(&mut self, source: &Source) -> StreamOutcome {
        match source {
            Source::Path(path) => match self.storage.kind(path) {
                None if path.as_os_str() == ENGLISH_SAMPLE => {
                    self.whole(&StreamInfo::new(ENGLISH_SAMPLE, true), ENGLISH.as_bytes())
                }
                None if path.as_os_str() == UD_SAMPLE => self.built_in(&UD),
                Some(PathKind::Folder) => self.folder(path),
                _ => self.file(path, true),
            },
            Source::Stdin => {
                self.whole(&StreamInfo::new("standard input", true), self.storage.standard_input())
            }
            Source::Bytes { name, bytes } => self.whole(&StreamInfo::new(name, true), &bytes[..]),
            Source::Sample => self.built_in(&SAMPLE),
        }
    }

    fn built_in(&mut self, folder: &Dir<'_>) -> StreamOutcome {
        let mut files: Vec<_> = folder.files().collect();
        files.sort_by_key(|file| file.path());
        files.into_iter().try_for_each(|file| {
            self.whole(&StreamInfo::new(file.path().to_string_lossy(), true), file.contents())
        })
    }

    fn folder(&mut self, path: &Path) -> StreamOutcome {
        self.storage.entries(path).try_for_each(|(path, entry)| {
            let info = StreamInfo::new(path.to_string_lossy(), false);
            match entry {
                FolderEntry::File => self.file(&path, false),
                FolderEntry::Stream => self.emit(Unpacked::Foreign(info.name)),
                FolderEntry::BrokenLink(_) if !info.is_expected() => {
                    self.emit(Unpacked::Foreign(info.name))
                }
                FolderEntry::BrokenLink(error) | FolderEntry::Unreadable(error) => {
                    self.report(&info, Err(error.into()))
                }
            }
        })
    }

    fn file(&mut self, path: &Path, was_named: bool) -> StreamOutcome {
        let mut info = StreamInfo::new(path.to_string_lossy(), was_named);
        let outcome =
            self.storage.open(path).map_err(Stop::from).and_then(|OpenFile { content, size }| {
                info.size = size.unwrap_or(0);
                let mut file = Counted { file: content, bytes_read: self.bytes_read };
                let head = head(&mut file)?;
                match sniff::format(&head) {
                    FileFormat::Zip if size.is_some() => self.zip(&info, BufReader::new(file)),
                    format => self.open(&info, format, &mut Cursor::new(head).chain(file)),
                }
            });
        self.report(&info, outcome)
    }

    fn whole(&mut self, info: &StreamInfo, mut stream: impl Read) -> StreamOutcome {
        let outcome = self.stream(info, &mut stream);
        self.report(info, outcome)
    }

    pub(super) fn stream(&mut self, info: &StreamInfo, stream: &mut dyn Read) -> StreamOutcome {
        (limits::ARCHIVE_NESTING.check(info.layers))
            .map_err(|limit| Stop::Refused(format!("it lies {limit}")))?;
        let head = head(stream)?;
        self.open(info, sniff::format(&head), &mut Cursor::new(head).chain(stream))
    }

    fn open(
        &mut self,
        info: &StreamInfo,
        format: FileFormat,
        stream: &mut dyn Read,
    ) -> StreamOutcome {
        let refuse = |cause: &str| Err(Stop::Refused(cause.to_owned()));
        let is_notation_given = self.notations.brackets.is_some();
        let buffered = |stream| BufReader::with_capacity(BUFFER_BYTES, stream);
        let mut unwrap = |inner: &mut dyn Read| {
            self.stream(&info.unwrapped(), &mut BufReader::with_capacity(BUFFER_BYTES, inner))
        };
        match format {
            FileFormat::Compressed(compression) => {
                unwrap(&mut compression.decoder(buffered(stream)))
            }
            FileFormat::Utf16(utf16) => unwrap(&mut encoding::transcoded(stream, utf16)),
            FileFormat::Tar => self.tar(info, stream),
            FileFormat::Zip => {
                // A zip's directory is at its end, so one that cannot seek is held in memory.
                let packed = read_all(stream, info.size, limits::PIPED_ZIP_MEGABYTES)?;
                self.zip(info, Cursor::new(packed))
            }
            FileFormat::Forest => self.unchunked(info, Syntax::Forest, stream),
            // With no root in sight, the XML parser can best say what is wrong.
            FileFormat::RootlessXml if info.is_expected() => {
                self.unchunked(info, Syntax::Forest, stream)
            }
            FileFormat::Derivations(format) => {
                self.unchunked(info, Syntax::Derivations(format), stream)
            }
            FileFormat::Brackets | FileFormat::Penn => self.brackets(info, format, stream),
            FileFormat::Unknown | FileFormat::Unread(unread::PTB_OF_CCG)
                if info.has_extension(&["tree"]) =>
            {
                self.brackets(info, format, stream)
            }
            FileFormat::Unknown
                if info.has_extension(&["mrg"]) || (info.was_named && is_notation_given) =>
            {
                self.brackets(info, format, stream)
            }
            FileFormat::Unread(unread::CORPUS_SEARCH | unread::UNTAGGED_PENN)
                if is_notation_given =>
            {
                self.brackets(info, format, stream)
            }
            FileFormat::Conllu => self.conllu(info, stream),
            FileFormat::Unknown if info.has_extension(&["conllu", "conllup"]) => {
                self.conllu(info, stream)
            }
            FileFormat::Tiger => Err(Stop::Unread(unread::TIGER.to_owned())),
            FileFormat::OtherArchive(packing) if info.was_named => {
                let is_a_file = info.layers == 0 && self.storage.is_file(info.name.as_ref());
                refuse(&packing.advice(is_a_file.then_some(&info.name)))
            }
            FileFormat::Unread(name)
                if info.was_named || info.has_extension(&["auto", "tree", "mrg", "ptb"]) =>
            {
                Err(Stop::Unread(unread::refusal(Some(name))))
            }
            FileFormat::Unread(name) => self.emit(Unpacked::Unread(info.name.clone(), name)),
            FileFormat::Empty if info.is_expected() => refuse("the file is empty"),
            FileFormat::Unknown if info.is_expected() => refuse(&unread::refusal(None)),
            FileFormat::OtherXml if info.was_named => refuse(&unread::refusal(None)),
            FileFormat::OtherArchive(_)
            | FileFormat::OtherXml
            | FileFormat::RootlessXml
            | FileFormat::Empty
            | FileFormat::Unknown => self.emit(Unpacked::Foreign(info.name.clone())),
        }
    }

    fn brackets(
        &mut self,
        info: &StreamInfo,
        format: FileFormat,
        stream: &mut dyn Read,
    ) -> StreamOutcome {
        let syntax = match self.notations.brackets {
            Some(Brackets::Penn) => Syntax::Penn,
            None if format == FileFormat::Penn || info.has_extension(&["mrg", "ptb"]) => {
                Syntax::Penn
            }
            Some(Brackets::Plccg) | None => Syntax::Brackets,
        };
        self.chunks(info, syntax, stream)
    }

    fn conllu(&mut self, info: &StreamInfo, stream: &mut dyn Read) -> StreamOutcome {
        let mut start = Vec::new();
        let outcome = stream.take(LOOKAHEAD_BYTES as u64).read_to_end(&mut start);
        let syntax = {
            let text = encoding::decode(&start).text;
            let dialect = Dialect::of(&text, self.notations.relations.as_ref());
            if let Some(refusal) = dialect.refusal(&text) {
                return Err(Stop::Unread(refusal));
            }
            Syntax::Conllu(dialect.into())
        };
        // What came before an error of the medium is still read.
        match outcome {
            Ok(_) => self.chunks(info, syntax, &mut Cursor::new(start).chain(stream)),
            Err(error) => self.chunks(info, syntax, &mut &start[..]).and(Err(error.into())),
        }
    }

    fn chunks(
        &mut self,
        info: &StreamInfo,
        mut syntax: Syntax,
        stream: &mut dyn Read,
    ) -> StreamOutcome {
        let breaks = match syntax {
            Syntax::Conllu(_) => Breaks::Conllu,
            Syntax::Penn => Breaks::Penn,
            _ => Breaks::Brackets,
        };
        let mut chunks = Chunks::new(BufReader::with_capacity(BUFFER_BYTES, stream), breaks);
        loop {
            let (Chunk { bytes, lines_before }, outcome) = chunks.next();
            if bytes.is_empty() {
                return Ok(outcome?);
            } else if bytes.len() > limits::file_bytes() {
                let (line, limit) = (lines_before + 1, limits::FILE_MEGABYTES);
                return Err(Stop::Refused(format!("from line {line} on, one block runs {limit}")));
            }
            let excerpt =
                Excerpt { file: info.name.clone(), syntax: syntax.clone(), bytes, lines_before };
            if let Syntax::Conllu(dialect) = &mut syntax {
                *dialect = dialect.after(&excerpt.bytes);
            }
            self.emit(Unpacked::Excerpt(excerpt))?;
            outcome?;
        }
    }

    fn unchunked(
        &mut self,
        info: &StreamInfo,
        syntax: Syntax,
        stream: &mut dyn Read,
    ) -> StreamOutcome {
        let bytes = read_all(stream, info.size, limits::FILE_MEGABYTES)?;
        self.emit(Unpacked::Excerpt(Excerpt {
            file: info.name.clone(),
            syntax,
            bytes,
            lines_before: 0,
        }))
    }

    /// Makes an event of a stream's failure, so that reading goes on with the next.
    pub(super) fn report(&mut self, info: &StreamInfo, outcome: StreamOutcome) -> StreamOutcome {
        let is_cut_off = matches!(outcome, Err(Stop::Unreadable(..)));
        let is_of_a_format = matches!(outcome, Err(Stop::Unread(_)));
        let cause = match outcome {
            Ok(()) | Err(Stop::Cancelled) => return outcome,
            Err(Stop::Refused(cause) | Stop::Unread(cause)) => cause,
            Err(Stop::Unreadable(error, place)) => match error.kind() {
                ErrorKind::NotFound => "there is no such file or folder".to_owned(),
                ErrorKind::UnexpectedEof => format!("the file is cut short{place}"),
                _ => format!("it cannot be read{place}: {error}"),
            },
        };
        let error = ReadError { is_cut_off, is_of_a_format, ..ReadError::new(&info.name, cause) };
        self.emit(Unpacked::Failed(error))
    }

    fn emit(&mut self, found: Unpacked) -> StreamOutcome {
        if (self.emit)(found).is_break() { Err(Stop::Cancelled) } else { Ok(()) }
    }
}

pub(super) fn head(stream: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::with_capacity(sniff::HEAD_BYTES);
    stream.take(sniff::HEAD_BYTES as u64).read_to_end(&mut head)?;
    Ok(head)
}

fn read_all(stream: &mut dyn Read, size: u64, megabytes: Limit) -> Result<Vec<u8>, Stop> {
    let most = megabytes.most() << 20;
    let size = usize::try_from(size).unwrap_or(usize::MAX);
    let mut bytes = Vec::new();
    if size <= most {
        bytes.reserve_exact(size);
        stream.take(most as u64 + 1).read_to_end(&mut bytes)?;
    }
    if size.max(bytes.len()) > most {
        return Err(Stop::Refused(format!("the file is {megabytes}")));
    }
    Ok(bytes)
}

/// A file that counts what is read from it, for the progress bar.
struct Counted<'a> {
    file: Box<dyn ReadAndSeek>,
    bytes_read: &'a AtomicU64,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.bytes_read.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}

impl Seek for Counted<'_> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }
}
