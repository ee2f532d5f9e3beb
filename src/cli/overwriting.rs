//! Whether an output would take the place of an input, and whether that would cost the user anything.

use std::{
    fs::File,
    io,
    io::{BufRead, BufReader},
    path::Path,
};

use same_file::Handle;

use crate::{
    export::Format,
    treebank::{Source, Tally},
};

/// What the file that is written is to those that are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Overwriting {
    Nothing,
    /// The input is piped, as in `cat FILE | plccg convert - -o FILE`, and the output is a treebank too.
    PerhapsTheInput,
    AnInput,
}

impl Overwriting {
    pub fn of(output: Option<&Path>, sources: &[Source], format: Format) -> Self {
        // Opening a pipe or a device could block for ever.
        let handle = |path: &Path| if path.is_file() { Handle::from_path(path).ok() } else { None };
        let Some(output) = output.and_then(handle) else { return Self::Nothing };
        let is_piped = sources.contains(&Source::Stdin);
        let mut inputs = sources.iter().flat_map(Source::files).filter_map(|file| handle(&file));
        if inputs.any(|input| input == output)
            || (is_piped && Handle::stdin().is_ok_and(|input| input == output))
        {
            Self::AnInput
        } else if is_piped && format.is_read() {
            Self::PerhapsTheInput
        } else {
            Self::Nothing
        }
    }

    /// Why the file at `path` has to stay, after a run with these counts.
    pub fn objection(self, path: &Path, tally: &Tally) -> Option<&'static str> {
        let lacks_some = "the result lacks some of its sentences";
        let left_out = tally.broken + tally.skipped() + tally.unselected;
        match self {
            Self::PerhapsTheInput if tally.broken > tally.passed_through => {
                Some("it may be the input, and the result lacks some of that")
            }
            Self::Nothing | Self::PerhapsTheInput => None,
            Self::AnInput if left_out > tally.passed_through || tally.sentences == 0 => {
                Some(lacks_some)
            }
            Self::AnInput if is_plain_text(path).unwrap_or(false) => None,
            Self::AnInput => {
                Some("it is packed or in another encoding, and the result is plain UTF-8")
            }
        }
    }
}

/// Whether a file is UTF-8 with the line ends of Unix or Windows. Archives and UTF-16 have zeros.
fn is_plain_text(path: &Path) -> io::Result<bool> {
    let mut file = BufReader::new(File::open(path)?);
    let (mut line, mut is_first) = (Vec::new(), true);
    while file.read_until(b'\n', &mut line)? > 0 {
        let is_of_an_old_mac = is_first && !line.ends_with(b"\n") && line.contains(&b'\r');
        if is_of_an_old_mac || line.contains(&0) || str::from_utf8(&line).is_err() {
            return Ok(false);
        }
        is_first = false;
        line.clear();
    }
    Ok(true)
}
