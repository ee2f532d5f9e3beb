//! Small pieces that every layer needs: interned strings, spans of words, scanning, display.

mod display;
pub(crate) mod scanner;
mod span;
mod symbol;
mod tidy;

pub(crate) use display::{counted, excerpt, folded, printable, steers, thousands, truncate, width};
pub use scanner::SyntaxError;
pub use span::Span;
pub use symbol::Symbol;
pub(crate) use tidy::tidy;
