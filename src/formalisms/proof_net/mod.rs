//! Proof nets of the Lambek calculus (Bernardi and Bolognesi, and the thesis's section 2.2).
//!
//! A formula is a category whose slashes are all a plain `/` or `\`, with no multiset.

mod classes;
pub(crate) mod evaluate;
mod lattice;
mod model;
mod net;
mod polarity;
pub(crate) mod search;
pub(crate) mod sequent;
mod switchings;
mod term;
mod trace;

pub(crate) use model::LinkModel;
pub(crate) use net::{AxiomLink, FormulaRole, Net};

#[cfg(test)]
mod tests;
