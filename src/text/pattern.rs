//! Regular expressions that are written in the program.

use regex::Regex;

/// Panics on a wrong pattern, so it is not for one that a user typed.
pub(crate) fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}
