//! `--binary-lists` and `--connectives`: a conjunction that is not the head brings its own conjunct.
//!
//! The two make one modifier of the head. Its term hands the conjunct on, so that both still depend
//! on the head, as they do in the treebank.

use super::Context;
use crate::convert::{
    Reason, WordOrder,
    scheme::skladnica::{
        plan::{Body, Modifier, Phrase, Role},
        reasons, words,
    },
};

/// *psy, koty i kury*: the comma becomes `NO/NO\NO`, and *i* stays `NO\NO/NO`.
pub(super) fn binarise_list(phrase: &mut Phrase, context: Context<'_>) {
    if is_coordination(phrase, context) {
        regroup(phrase, reasons::LIST_ITEM, context);
    }
}

/// *Śpię, bo pada*: *bo* becomes `S\S/S`, and the verb's category no longer holds it.
pub(super) fn attach_connectives(phrase: &mut Phrase, context: Context<'_>) {
    // *bowiem* and its like join nothing in the phrase that hosts them, so their own category says nothing of it.
    for part in phrase.parts_mut() {
        if let Role::Argument { atom, .. } = part.role
            && words::is_incorporated(&context.tree[part.source])
        {
            part.role = Role::Modifier(Modifier::made_of(atom));
            part.reason = reasons::INCORPORATED;
        }
    }
    if !is_coordination(phrase, context) {
        regroup(phrase, reasons::CONNECTIVE, context);
    }
}

fn is_coordination(phrase: &Phrase, context: Context<'_>) -> bool {
    phrase.head().is_some_and(|head| context.label(head) == "spójnik")
}

fn regroup(phrase: &mut Phrase, reason: &'static Reason, context: Context<'_>) {
    let at = phrase.head_index();
    let Body::Parts(parts, _) = &mut phrase.body else { return };
    if !parts.iter().any(|part| is_conjunction(part, context)) {
        return;
    }
    let right = parts.split_off(at + 1);
    let head = parts.pop();
    let mut left = pair_up(parts.drain(..).rev().collect(), reason, context);
    left.reverse();
    // The groups on the left were made from right to left.
    left.iter_mut()
        .filter(|part| part.reason == reason)
        .for_each(|group| group.parts_mut().reverse());
    parts.extend(left.into_iter().chain(head).chain(pair_up(right, reason, context)));
}

fn is_conjunction(part: &Phrase, context: Context<'_>) -> bool {
    // A conjunction of several words is left alone, since its term would hand its own words on to
    // the head along with the conjunct.
    let is_one_word = context.tree[part.source].span().words().len() == 1;
    part.is_argument() && context.label(part) == "spójnik" && is_one_word
}

/// Groups each conjunction with the next conjunct away from the head, and any comma between them.
fn pair_up(mut outward: Vec<Phrase>, reason: &'static Reason, context: Context<'_>) -> Vec<Phrase> {
    let is_comma = |part: &&Phrase| part.is_argument() && context.label(part) == "przec";
    let mut at = 0;
    while at < outward.len() {
        if is_conjunction(&outward[at], context) {
            let partner = at + 1 + outward[at + 1..].iter().take_while(is_comma).count();
            let has_partner = outward
                .get(partner)
                .is_some_and(|next| next.is_argument() && !is_conjunction(next, context));
            let last = if has_partner { partner } else { at };
            let mut members: Vec<_> = outward.drain(at..=last).collect();
            let (source, label) = (members[0].source, members[0].label);
            members[0].role = Role::Head;
            let role = Role::Modifier(Modifier { hands_on: has_partner, ..Modifier::default() });
            let body = Body::Parts(members, WordOrder::Fixed);
            outward.insert(at, Phrase { source, role, reason, label, body });
        }
        at += 1;
    }
    outward
}
