//! What the steps of generalized categorial grammar do, as dependencies and in English.

use itertools::Itertools;

use crate::{
    Span,
    gcg::{Analysis, Family},
    grammar::NodeId,
    semantics::{Dependency, Label},
};

/// The tree of the derivation's heads. A word's label is the rule that attaches its phrase.
pub(super) fn head_dependencies(analysis: &Analysis) -> Vec<Dependency> {
    let root = |dependent| Dependency { dependent, head: None, label: Label::ROOT };
    let mut dependencies = (0..analysis.forms.len()).map(root).collect_vec();
    let mut heads = Vec::with_capacity(analysis.ids().len());
    for node in analysis.ids().map(|id| &analysis[id]) {
        let head = node.head().map_or(node.span.from, |child| heads[child.index()]);
        let heads_of_children = node.children.iter().map(|child| heads[child.index()]);
        for dependent in heads_of_children.filter(|&word| word != head) {
            let label = node.rule.map_or(Label::DEP, |rule| Label::of_static(rule.family.name()));
            dependencies[dependent] = Dependency { dependent, head: Some(head), label };
        }
        heads.push(head);
    }
    dependencies
}

pub(super) fn in_english(
    analysis: &Analysis,
    id: NodeId,
    quote: &dyn Fn(Span) -> String,
) -> String {
    let node = &analysis[id];
    let whole = quote(node.span);
    let (Some(rule), Some(head)) = (node.rule, node.head()) else {
        let what =
            if node.is_stuck() { "has no derivation as" } else { "is a word of the category" };
        return format!("{whole} {what} {}", node.category);
    };
    let other = node.children.iter().find(|&&child| child != head);
    let other = other.map(|&child| quote(analysis[child].span)).unwrap_or_default();
    let (below, head) = (analysis[head].category, quote(analysis[head].span));
    let what = match rule.family {
        Family::ArgumentBefore => format!("{head} takes {other} on its left"),
        Family::ArgumentAfter => format!("{head} takes {other} on its right"),
        Family::ModifierBefore | Family::ModifierAfter => format!("{other} modifies {head}"),
        Family::FirstConjunct | Family::MiddleConjunct | Family::LastConjunct => {
            format!("{other} is a conjunct of {head}")
        }
        Family::GapBefore => format!("the argument that {whole} lacks on its left becomes a gap"),
        Family::GapAfter => format!("the argument that {whole} lacks on its right becomes a gap"),
        Family::ModifierGap => format!("{whole} gets a gap where a modifier would stand"),
        Family::ModifiedFiller => format!("{head} fills the gap in {other}, and stays the head"),
        Family::RelativeFiller
        | Family::InterrogativeFiller
        | Family::Topic
        | Family::Extraposition => format!("{other} fills the gap in {head}"),
        Family::RelativeClause => format!("the relative word of {other} stands for {head}"),
        Family::ElisionBefore => format!("{whole} does without the argument on its left"),
        Family::ElisionAfter => format!("{whole} does without the argument on its right"),
        Family::RaisedFiller => format!("{other} fills every place that {head} holds"),
        Family::HeldArgument => format!("{whole} holds the place of its argument for later"),
        Family::HeldModifier => format!("{whole} holds the place of a modifier for later"),
        Family::Inversion => format!("{whole} looks for its subject on the right"),
        Family::ToModifier => format!("{whole}, a {below}, becomes a modifier"),
        Family::ToNominal => format!("{whole}, a {below}, becomes a noun phrase"),
        Family::ToUtterance => format!("{whole}, a {below}, is a whole utterance"),
        Family::MarkBefore | Family::MarkAfter => {
            format!("{other} is added to {head}, whose category stays the same")
        }
    };
    let hands_up = rule.hands_up.contains(&true);
    let passes_on = if hands_up { ", and the gap or the wh-word is passed on" } else { "" };
    format!("{}: {what}{passes_on}", rule.family.in_english())
}
