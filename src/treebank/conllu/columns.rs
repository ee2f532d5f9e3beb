//! Where a file has each of the ten columns. CoNLL-U Plus may leave some out, reorder them, and add others.

use itertools::Itertools;

use crate::Symbol;

pub(crate) const COLUMNS: usize = 10;
pub(crate) const ID: usize = 0;
pub(crate) const FORM: usize = 1;
pub(crate) const LEMMA: usize = 2;
pub(crate) const UPOS: usize = 3;
pub(crate) const XPOS: usize = 4;
pub(crate) const FEATS: usize = 5;
pub(crate) const HEAD: usize = 6;
pub(crate) const DEPREL: usize = 7;
pub(crate) const DEPS: usize = 8;
pub(crate) const MISC: usize = 9;

pub(crate) const NAMES: [&str; COLUMNS] =
    ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"];
const DECLARATION: &str = "global.columns";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Columns {
    /// Their names in the file's order, parted by spaces.
    names: Symbol,
    /// Each of the ten's place in a line, from 0.
    places: [Option<usize>; COLUMNS],
    pub count: usize,
}

impl Default for Columns {
    fn default() -> Self {
        Self { names: Symbol::default(), places: std::array::from_fn(Some), count: COLUMNS }
    }
}

impl Columns {
    /// Those that the last `# global.columns = …` among these lines declares.
    pub fn declared_in(lines: &[u8]) -> Option<Self> {
        memchr::memmem::rfind_iter(lines, DECLARATION).find_map(|at| {
            let line_start = memchr::memrchr(b'\n', &lines[..at]).map_or(0, |end| end + 1);
            let line = lines[line_start..].split(|&byte| byte == b'\n').next()?;
            let comment = str::from_utf8(line).ok()?.trim_start_matches(['\u{feff}', ' ']);
            let (name, names) = comment.strip_prefix('#')?.split_once('=')?;
            (name.trim() == DECLARATION).then(|| Self::named(names))
        })
    }

    fn named(names: &str) -> Self {
        let names = names.split_whitespace().collect_vec();
        let place = |wanted: &str| {
            // UD 1 called two of them UPOSTAG and XPOSTAG.
            names.iter().position(|name| name.to_uppercase().trim_end_matches("TAG") == wanted)
        };
        if names == NAMES {
            return Self::default();
        }
        Self { names: Symbol::new(&names.join(" ")), places: NAMES.map(place), count: names.len() }
    }

    pub fn are_standard(&self) -> bool {
        self.names.is_empty() && self.count == COLUMNS
    }

    /// Where a line has one of the ten columns, such as [`HEAD`].
    pub fn place(&self, column: usize) -> Option<usize> {
        self.places[column]
    }

    /// The comment that declares them, with its line end.
    pub fn declaration(&self) -> String {
        let names = if self.are_standard() { NAMES.join(" ") } else { self.names.to_string() };
        format!("# {DECLARATION} = {names}\n")
    }

    /// The ten columns of a row, trimmed and with `_` for those that it lacks, and how many it has of any kind.
    pub fn split<'a>(&self, row: &'a str) -> ([&'a str; COLUMNS], usize) {
        let mut cells = ["_"; COLUMNS];
        let (mut count, mut start) = (0, 0);
        let are_standard = self.are_standard();
        for end in memchr::memchr_iter(b'\t', row.as_bytes()).chain([row.len()]) {
            let column = if are_standard { Some(count) } else { self.column_at(count) };
            if let Some(cell) = column.and_then(|column| cells.get_mut(column)) {
                *cell = row[start..end].trim_ascii();
            }
            (count, start) = (count + 1, end + 1);
        }
        (cells, count)
    }

    /// Which of the ten stands at this place in a line, if one does.
    pub fn column_at(&self, place: usize) -> Option<usize> {
        self.places.iter().position(|&own| own == Some(place))
    }
}
