//! Names the rule of a step that a file gives only by its categories.

use super::{
    Category, Direction, Modality, Rule, Shape, rules, textbook,
    textbook::{Raising, RuleSet},
};

pub(crate) fn unary(from: Category, to: Category) -> Rule {
    let [plain_from, plain_to] = [from, to].map(Category::without_features);
    let raising = plain_to.slots().first().and_then(|slot| Raising::over(slot.category));
    match (raising, to.slots()) {
        (Some(raising), _) if raising.applied_to(plain_from) == Some(plain_to) => raising.rule,
        (_, [slot]) if rules::demote(from, slot.slash) == Ok(to) => Rule::Demotion,
        _ if rules::change_type(from, to).is_ok() => Rule::TypeChange,
        _ => Rule::Unary,
    }
}

/// The rule, and the slot that it fills. Treebanks pass features on in ways of their own, so only a
/// step of PL-CCG is judged with them.
pub(crate) fn binary(left: Category, right: Category, result: Category) -> (Rule, usize) {
    let in_pl_ccg = rules::combinations(left, right, result.size());
    if let Some((rule, _)) = in_pl_ccg.into_iter().find(|(_, given)| *given == result) {
        let (functor, operand) = rule.direction().functor_first(left, right);
        let fills =
            |&slot: &usize| rules::apply(rule.direction(), functor, slot, operand) == Ok(result);
        return (rule, (0..functor.slots().len()).find(fills).unwrap_or(0));
    }
    let [left, right, result] = [left, right, result].map(Category::without_features);
    let mut found = None;
    RuleSet::ALL.combinations_up_to(result.size(), left, right, &mut |rule, slot, category| {
        // Coordination's result has a modality, which most files leave out.
        let gives_result = category == result || category.with_modality(Modality::Plain) == result;
        found = found.or(gives_result.then_some((rule, slot)));
    });
    let opens = is_punctuation(left) || textbook::is_conjunction(left);
    // CCGbank joins nouns by `conj, N ⊢ N`, and the conjunction is no mere mark there.
    let absorbs_conjunction = textbook::is_conjunction(left) && right == result;
    let fallback =
        if absorbs_conjunction || (opens && result == right.slash(super::Slash::Backward, right)) {
            Rule::Coordination
        } else if opens && right == result {
            Rule::Punctuation(Direction::Forward)
        } else if is_punctuation(right) && left == result {
            Rule::Punctuation(Direction::Backward)
        } else {
            Rule::Unknown
        };
    found.unwrap_or((fallback, 0))
}

fn is_punctuation(category: Category) -> bool {
    match category.shape() {
        Shape::Word(form) => !form.contains(char::is_alphanumeric),
        Shape::Atom { name, .. } => matches!(&**name, "LRB" | "RRB" | "LQU" | "RQU"),
        Shape::Functor { .. } => false,
    }
}
