//! Whether an output would take the place of an input, and whether that would cost the user anything.

use std::{
    fs::File,
    io,
    io::{BufRead, BufReader},
    path::{Path, PathBuf},
    sync::LazyLock,
};

use anyhow::ensure;
use regex::Regex;
use same_file::Handle;

use super::output::cannot_write;
use crate::{
    export::OutputFormat,
    files::{Disk, piped_bytes},
    text::regex,
    treebank::{Source, derivations, input::PlainFormat},
};

pub(super) const LACKS_SENTENCES: &str = "the result lacks some of its sentences";

/// An output file that the command also reads, or may.
pub(super) struct Overwriting {
    path: PathBuf,
    /// Otherwise the input is a pipe, as in `cat FILE | plccg convert - -o FILE`.
    pub is_certain: bool,
}

/// Opening a pipe or a device could block for ever, so only a regular file has one.
fn handle(path: &Path) -> Option<Handle> {
    if path.is_file() { Handle::from_path(path).ok() } else { None }
}

/// Fails if the output is among files that it is no new version of, such as a parser's treebank.
pub(super) fn ensure_not_among<'a>(
    output: Option<&Path>,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> anyhow::Result<()> {
    let sources: Vec<_> = inputs.into_iter().cloned().map(Source::Path).collect();
    ensure!(
        Overwriting::of(output, &sources).is_none(),
        "{}: this command reads it",
        cannot_write(output)
    );
    Ok(())
}

impl Overwriting {
    pub fn of(output: Option<&Path>, sources: &[Source]) -> Option<Self> {
        let (path, output) = (output?.to_owned(), handle(output?)?);
        let is_piped = sources.contains(&Source::Stdin);
        let files =
            sources.iter().flat_map(|source| source.files(&Disk)).filter_map(|file| handle(&file));
        let redirected = if is_piped { Handle::stdin().ok() } else { None };
        let is_certain = files.chain(redirected).any(|input| input == output);
        (is_certain || is_piped).then_some(Self { path, is_certain })
    }

    /// Why the file has to stay, now that all input is read. `loss` is what the command knows its result to lack.
    pub fn objection(
        &self,
        format: OutputFormat,
        loss: Option<&'static str>,
    ) -> Option<&'static str> {
        // A pipe is taken to hold the file if it has held as many bytes.
        let has_its_size = || self.path.metadata().is_ok_and(|file| file.len() == piped_bytes());
        if !self.is_certain && !has_its_size() {
            return None;
        }
        loss.or_else(|| {
            self.what_a_rewrite_loses(format).unwrap_or(Some("it cannot be read again"))
        })
    }

    fn what_a_rewrite_loses(&self, format: OutputFormat) -> io::Result<Option<&'static str>> {
        let own = PlainFormat::of(&Disk, &self.path)?;
        let is_its_format = match own {
            Some(PlainFormat::Conllu) => format.writes_rows_back(),
            Some(PlainFormat::Brackets) => format == OutputFormat::Tree,
            Some(PlainFormat::Derivations(own)) => format == writer_of(own),
            None => false,
        };
        if !is_its_format {
            return Ok(Some("it is packed or in another format than the result"));
        }
        let (mut file, mut line) = (BufReader::new(File::open(&self.path)?), Vec::new());
        let mut is_first = true;
        while file.read_until(b'\n', &mut line)? > 0 {
            let Ok(text) = str::from_utf8(&line) else { return Ok(Some("it is not all UTF-8")) };
            if is_first && !text.ends_with('\n') && text.contains('\r') {
                return Ok(Some("the result has other line ends"));
            } else if matches!(own, Some(PlainFormat::Derivations(_)))
                && is_passed_over(text, format)
            {
                return Ok(Some("it has comments or annotations that are not read"));
            }
            is_first = false;
            line.clear();
        }
        Ok(None)
    }
}

fn writer_of(format: derivations::DerivationFormat) -> OutputFormat {
    match format {
        derivations::DerivationFormat::Auto => OutputFormat::Auto,
        derivations::DerivationFormat::Prolog => OutputFormat::Prolog,
        derivations::DerivationFormat::CandcXml => OutputFormat::Xml,
        derivations::DerivationFormat::Jigg => OutputFormat::Jigg,
    }
}

/// Whether a line of a file of derivations has anything that its reader passes over.
fn is_passed_over(line: &str, format: OutputFormat) -> bool {
    const ELEMENTS: [&str; 12] = [
        "candc",
        "ccg",
        "rule",
        "lf",
        "unparsed",
        "root",
        "document",
        "sentences",
        "sentence",
        "tokens",
        "token",
        "span",
    ];
    static START_TAG: LazyLock<Regex> = LazyLock::new(|| regex(r"<([\w!][^\s/>]*)"));
    match format {
        OutputFormat::Auto => line.trim_start().starts_with('#'),
        OutputFormat::Prolog => line.trim_start().starts_with(['%', '/']),
        _ => START_TAG.captures_iter(line).any(|tag| !ELEMENTS.contains(&&tag[1])),
    }
}
