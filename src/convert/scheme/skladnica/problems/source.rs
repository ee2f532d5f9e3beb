//! The problems of a source tree itself.

use crate::{
    convert::scheme::skladnica::{
        SCHEME,
        heads::{head_child, head_token},
        words,
    },
    problem::{Problem, ProblemKind},
    treebank::{NodeId, Tree},
};

/// The labels of the thesis's appendix A, for which its conversion was written, and that of
/// interjections, which convert like any other word.
#[rustfmt::skip]
const KNOWN_LABELS: [&str; 36] = [
    "wypowiedzenie", "zdanie", "ff", "fw", "fl", "flicz", "fno", "fpm", "fpmpt", "fps", "fpt", "fwe",
    "fzd", "formaczas", "formalicz", "formaprzym", "formaprzys", "formarzecz", "partykuła",
    "przyimek", "spójnik", "zaimos", "zaimprzym", "zaimrzecz", "posiłk", "przyzlo", "condaglt",
    "korelat", "modpart", "modjaki", "znakkonca", "przec", "nawias", "cudz", "pauza",
    "formawykrz",
];

const GREAT_DEPTH: usize = 12;

pub fn find(tree: &Tree, problems: &mut Vec<Problem>) {
    let mut depths = vec![0; tree.ids().len()];
    for id in tree.ids().filter(|&id| tree[id].word().is_none()) {
        let (label, span) = (tree[id].label(), tree[id].span());
        let mut report = |kind, message| problems.push(Problem { kind, span, message });
        if !KNOWN_LABELS.contains(&label) {
            let label = SCHEME.glossary.label(label);
            let message = format!(
                "the conversion has no rule for the label {label}, so only its general ones apply"
            );
            report(ProblemKind::UnknownLabel, message);
        }
        if let Some(message) = buried_connective(tree, id) {
            report(ProblemKind::BuriedConnective, message);
        }
        if let Some((kind, message)) = odd_heads(tree, id) {
            report(kind, message);
        }
        let above = tree.parent(id).map_or(0, |parent| depths[parent.index()]);
        let branches = tree.only_child(id).is_none();
        depths[id.index()] = if branches { above + 1 } else { above };
    }
    if let Some(deepest) = tree.ids().rev().max_by_key(|id| depths[id.index()])
        && let depth @ GREAT_DEPTH.. = depths[deepest.index()]
    {
        let span = tree[deepest].span();
        let message = format!(
            "{} lies {depth} branching phrases deep, where a wrong attachment easily hides",
            tree.quoted(span)
        );
        problems.push(Problem { kind: ProblemKind::GreatDepth, span, message });
    }
}

fn buried_connective(tree: &Tree, phrase: NodeId) -> Option<String> {
    if !words::is_incorporated(&tree[phrase]) {
        return None;
    }
    let host = tree.parent(phrase)?;
    let (word, host) = (tree.quoted(tree[phrase].span()), head_token(tree, host).form);
    Some(format!(
        "{word} links its whole clause, but the treebank puts it inside the phrase that it follows, so it depends on “{host}”"
    ))
}

/// Words are always marked as heads, so only a phrase with phrases under it can be at fault.
fn odd_heads(tree: &Tree, phrase: NodeId) -> Option<(ProblemKind, String)> {
    let is_word_form = tree[phrase].label() == "formaczas"
        || tree.children(phrase).all(|child| tree[child].word().is_some());
    if is_word_form || tree.only_child(phrase).is_some() {
        return None;
    }
    let marked_heads = tree.children(phrase).filter(|&child| tree[child].is_marked_head());
    let (kind, marked) = match marked_heads.count() {
        0 => (ProblemKind::NoHead, "no child".to_owned()),
        1 => return None,
        count => (ProblemKind::SeveralHeads, format!("{count} children")),
    };
    let label = SCHEME.glossary.label(tree[phrase].label());
    let (head, _) = head_child(tree, phrase)?;
    let head = tree.quoted(tree[head].span());
    let message =
        format!("this {label} marks {marked} as its head, so {head} is taken only for being first");
    Some((kind, message))
}
