//! Small pieces that every layer needs: interned strings, spans of words, scanning, display.

mod display;
mod hash;
mod pattern;
mod primes;
mod printed;
pub(crate) mod scanner;
mod span;
mod symbol;
mod tidy;

pub(crate) use display::{
    bar_escaped, counted, excerpt, folded, for_a_terminal, is_narrow, on_one_line, percent,
    printable, steers, thousands, truncate, width, with_article,
};
pub(crate) use hash::stable_hash;
pub(crate) use pattern::regex;
pub(crate) use primes::{PRIMES, is_prime, primes_in, same_but_for_primes};
pub(crate) use printed::{PieceKind, PieceWriter, Printed, is_subscript};
pub use scanner::SyntaxError;
pub use span::Span;
pub use symbol::Symbol;
pub(crate) use tidy::tidy;
