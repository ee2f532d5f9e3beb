//! The same trees and derivations in other formalisms. Nothing in the core depends on them.

mod escape;
pub(crate) mod ltag;
pub(crate) mod proof_net;
pub(crate) mod steps;
#[cfg(test)]
mod testing;
pub(crate) mod tfs;
