//! The sizes past which input is refused, so that none can exhaust the stack or the memory.
//!
//! `docs/input.md` sets each beside the largest that real data needs.

/// A size that input may not exceed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("past the limit of {most} {unit}")]
pub struct Limit {
    most: usize,
    unit: &'static str,
}

impl Limit {
    pub(crate) const fn most(self) -> usize {
        self.most
    }

    pub(crate) fn check(self, size: usize) -> Result<(), Self> {
        if size > self.most { Err(self) } else { Ok(()) }
    }
}

pub(crate) const FILE_MEGABYTES: Limit = Limit { most: 64, unit: "MB in one file" };
pub(crate) const PIPED_ZIP_MEGABYTES: Limit =
    Limit { most: 512, unit: "MB in a zip that is piped, or inside another archive" };
pub(crate) const ARCHIVE_NESTING: Limit = Limit { most: 6, unit: "layers of packing" };
pub(crate) const XML_NODES: Limit = Limit { most: 4_000_000, unit: "elements and texts" };
pub(crate) const NESTING: Limit = Limit { most: 200, unit: "levels of nesting" };
pub(crate) const TOKENS: Limit = Limit { most: 3_000, unit: "tokens in a sentence" };
pub(crate) const PENN_NODES: Limit = Limit { most: 20_000, unit: "nodes in a Penn tree" };
pub(crate) const ATTRIBUTES: Limit = Limit { most: 200, unit: "attributes in a list" };
pub(crate) const AUTO_HEADER: Limit = Limit { most: 65_536, unit: "bytes in a header" };
pub(crate) const CATEGORY: Limit = Limit { most: 2_000, unit: "atoms in a category" };
pub(crate) const ARGUMENTS: Limit = Limit { most: 500, unit: "arguments of one word" };
pub(crate) const GCG_CATEGORY: Limit = Limit { most: 150, unit: "primitives in a category" };
pub(crate) const RULES: Limit = Limit { most: 5_000, unit: "statements in a file of rules" };
pub(crate) const RULE_QUERY: Limit = Limit { most: 20_000, unit: "bytes in a query of a rule" };
pub(crate) const RULE_REGEX_MEGABYTES: Limit =
    Limit { most: 100, unit: "MB of compiled regular expressions" };
pub(crate) const TERM: Limit = Limit { most: 10_000, unit: "variables in a sentence's term" };
pub(crate) const PARSE_TOKENS: Limit = Limit { most: 150, unit: "tokens in a sentence to parse" };
/// A parse has at most a binary step and a unary one for each word, so it never meets this.
pub(crate) const PARSE_NESTING: Limit = Limit { most: 2 * PARSE_TOKENS.most + 1, ..NESTING };
pub(crate) const FORMALISM_TOKENS: Limit =
    Limit { most: 90, unit: "tokens in a sentence to parse" };
pub(crate) const CHART_SIZE: Limit = Limit { most: 400_000, unit: "steps in a chart" };
pub(crate) const CHART_PAIRS: Limit = Limit { most: 10_000_000, unit: "pairs of items tried" };
pub(crate) const READINGS: Limit = Limit { most: 1_000, unit: "readings of one constituent" };
pub(crate) const TERM_TEXT: Limit = Limit { most: 8_000, unit: "bytes in a typed term" };
pub(crate) const REDUCTION: Limit =
    Limit { most: 500_000, unit: "nodes rewritten in one reduction" };
pub(crate) const TERM_DEPTH: Limit = Limit { most: 1_000, unit: "levels of nesting in a term" };
pub(crate) const LTAG_ITEMS: Limit = Limit { most: 2_000_000, unit: "items in a chart of LTAG" };
pub(crate) const PARTIAL_NETS: Limit = Limit { most: 50_000_000, unit: "partial nets tried" };
/// About a tenth of a second's work, so that a hint can come with its key.
pub(crate) const HINT_PAIRS: Limit = Limit { most: 150_000, ..CHART_PAIRS };
pub(crate) const SEQUENT_ATOMS: Limit = Limit { most: 120, unit: "atoms in a sequent" };
pub(crate) const SEQUENT_ARRANGEMENTS: Limit =
    Limit { most: 4_096, unit: "ways to direct its bars and order its multisets" };
pub(crate) const PROOF_STEPS: Limit = Limit { most: 100_000, unit: "sequents tried" };
pub(crate) const QUERY_STEPS: Limit =
    Limit { most: 200_000, unit: "steps to match names in one sentence" };
pub(crate) const MOVES: Limit = Limit { most: 2_000, unit: "moves in a derivation by hand" };
pub(crate) const LESSON_PAGES: Limit = Limit { most: 20_000, unit: "pages in a lesson" };
pub(crate) const DIRECTIVE: Limit = Limit { most: 10_000, unit: "bytes in a line with an @" };
pub(crate) const PAGE_SHOWN: Limit = Limit { most: 20_000, unit: "bytes shown of a page" };
pub(crate) const ANSWER: Limit = Limit { most: 100_000, unit: "bytes in an answer" };
pub(crate) const XML_PREFIXES: Limit = Limit { most: 200, unit: "prefixes of namespaces" };
pub(crate) const SEARCH_SECONDS: Limit = Limit { most: 30, unit: "seconds for one sentence" };

/// The stack of each thread that walks trees and terms: ample for input at the limits above.
pub(crate) const STACK_BYTES: usize = 64 << 20;

/// [`FILE_MEGABYTES`] in bytes.
pub(crate) const fn file_bytes() -> usize {
    FILE_MEGABYTES.most << 20
}
