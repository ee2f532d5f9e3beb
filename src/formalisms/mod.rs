//! The same trees and derivations in other formalisms. Nothing in the core depends on them.

pub(crate) mod ltag;
pub(crate) mod proof_net;
pub(crate) mod tfs;
