//! `--higher-composition` (section 8.3.2): a clause's modifier reaches past every slash of its head.

use crate::{
    convert::{Flag, Flags},
    grammar::Category,
    semantics::entry::Entry,
};

/// What a clause's modifier modifies, and past how many of the head's own multisets that lies.
pub(in crate::convert) fn target(head: &Entry, flags: Flags) -> (Category, usize) {
    let mut own = if flags.has(Flag::HigherComposition) { head.own_arguments() } else { 0 };
    let (mut target, mut depth) = (head.category, 0);
    while let Some(result) = target.result().filter(|_| own > 0) {
        own = own.saturating_sub(target.slots().len());
        (target, depth) = (result, depth + 1);
    }
    (target, depth)
}
