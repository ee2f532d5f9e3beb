//! The tests of the built binary and of the public library. They are one program, since each
//! further one would have to be linked with the whole library again.

mod commands;
mod common;
mod dependencies;
mod english;
mod exports;
#[cfg(unix)]
mod files;
mod formalisms;
mod layers;
mod library;
mod mending;
mod outside;
mod parsing;
mod problems;
mod released;
mod search;
mod teaching;
#[cfg(unix)]
mod terminal;
#[cfg(unix)]
mod writing_back;
