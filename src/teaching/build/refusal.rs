//! Why a rule does not join two constituents.

use std::sync::Arc;

use itertools::Itertools;

use super::{constituent::Constituent, kit::Kit};
use crate::{
    analysis::rule_name,
    convert::scheme::category_glossary,
    grammar::{
        Category, Rule, Slot, rules,
        textbook::{RuleFamily, RuleSet},
    },
    semantics::Theory,
};

pub(super) fn of_joining(
    kit: &Kit,
    rule: Rule,
    left: &Arc<Constituent>,
    right: &Arc<Constituent>,
) -> String {
    let operands = [left.category(), right.category()];
    let forbidden = match kit.theory {
        Theory::Textbook => by_the_rules_in_force(kit.rules, rule, operands),
        Theory::PlCcg => by_pl_ccg(kit, rule, left, right),
    };
    let by_another = || kit.joinings(left, right).first().map(|step| another_rule(rule, step.rule));
    forbidden.or_else(by_another).unwrap_or_else(|| mismatch(kit, rule, operands))
}

/// Why a step that textbook CCG has is not allowed here.
fn by_the_rules_in_force(
    rules: RuleSet,
    rule: Rule,
    [left, right]: [Category; 2],
) -> Option<String> {
    let applies = |rules: RuleSet| {
        let mut applies = false;
        rules.combinations(left, right, &mut |found, _, _| applies |= found == rule);
        applies
    };
    if applies(rules) {
        return Some("That would only let two objects of one category change places, which the grammar bars.".to_owned());
    } else if applies(rules.with(RuleFamily::Modalities, false)) {
        return Some(format!(
            "A slash's modality forbids {}: /* allows only application, and /^ no crossed rule.",
            rule_name(rule)
        ));
    }
    let widest = RuleSet::ALL.with(RuleFamily::Modalities, false);
    let needed = RuleFamily::ALL
        .into_iter()
        .filter(|&family| !rules.has(family) && !applies(widest.with(family, false)));
    if !applies(widest) {
        return None;
    }
    let needed = needed.map(RuleFamily::name).join(" and ");
    Some(format!("That needs {needed}, which is switched off here."))
}

fn by_pl_ccg(
    kit: &Kit,
    rule: Rule,
    left: &Arc<Constituent>,
    right: &Arc<Constituent>,
) -> Option<String> {
    let (functor, operand) = rule.direction().functor_first(left, right);
    let fits = rules::combinations(left.category(), right.category(), kit.degrees.min(9))
        .iter()
        .any(|&(found, _)| found == rule);
    match rule {
        _ if fits && functor.sign.entry.own_arguments() == 0 => Some(format!(
            "The categories fit, but a modifier of order {} only takes one order less, and the other is of order {}.",
            functor.sign.entry.order, operand.sign.entry.order
        )),
        _ if fits => Some(
            "The categories fit, but an argument has to be a finished phrase, and no modifier."
                .to_owned(),
        ),
        Rule::Composition(..)
            if !functor.category().is_composable() && kit.joinings(left, right).is_empty() =>
        {
            let taker = kit.written(functor.category(), false);
            Some(format!("In PL-CCG only a double slash composes, and {taker} has none."))
        }
        Rule::Application(_) | Rule::Composition(..) => None,
        _ => Some(format!(
            "PL-CCG has no {}: it joins by application and composition.",
            rule_name(rule)
        )),
    }
}

fn another_rule(named: Rule, right: Rule) -> String {
    match right {
        _ if named.direction() != right.direction() && right != Rule::Coordination => {
            format!("The direction is wrong: the one that takes an argument is on the {}.", right.direction().functor_first("left", "right").0)
        }
        Rule::Application(_) => "Those two do join, but one simply takes the other as its argument: that is application.".to_owned(),
        _ if matches!(named, Rule::Application(_)) => {
            let name = rule_name(right);
            format!("Those two do join, but not by application. Think of {}.", name.trim_start_matches("forward ").trim_start_matches("backward "))
        }
        _ => "Those two do join, but by another rule.".to_owned(),
    }
}

fn mismatch(kit: &Kit, rule: Rule, [left, right]: [Category; 2]) -> String {
    let direction = rule.direction();
    let (functor, operand) = direction.functor_first(left, right);
    let [taker, taken] = [functor, operand].map(|category| kit.written(category, false));
    let offered = match rule {
        Rule::Coordination => {
            return format!("conj joins a conjunction with what follows it, and {taker} is none.");
        }
        Rule::Composition(_, degree) | Rule::CrossedComposition(_, degree) => {
            operand.spine().nth(degree)
        }
        Rule::Substitution(_) | Rule::CrossedSubstitution(_) => {
            return format!(
                "Substitution needs two functors that lack the same argument, and {taker} and {taken} do not."
            );
        }
        _ => Some(operand),
    };
    let Some(offered) = offered else {
        return format!("Composition passes an argument on, and {taken} lacks none.");
    };
    let is_alike = |a: Category, b: Category| {
        a.without_features().without_modalities() == b.without_features().without_modalities()
    };
    let argument = kit.written(offered, false);
    let takes_the_functor =
        |slot: &Slot| is_alike(slot.category, functor) && slot.slash != direction.slash();
    match functor.slots().iter().find(|slot| is_alike(slot.category, offered)) {
        Some(slot) if slot.slash == direction.opposite().slash() => {
            format!("The direction is wrong: {taker} looks for {argument} on its other side.")
        }
        Some(slot) => {
            let [wanted, found] =
                [slot.category, offered].map(|category| kit.written(category, true));
            let differences = match kit.theory {
                Theory::PlCcg => category_glossary().differences(slot.category, offered),
                Theory::Textbook => Vec::new(),
            };
            let detail = differences.iter().map(|difference| format!("; {difference}")).join("");
            format!("The features do not fit: it wants {wanted} and finds {found}{detail}.")
        }
        None if operand.slots().iter().any(takes_the_functor) => {
            format!("The direction is wrong: it is {taken} that takes {taker}.")
        }
        None => format!("The argument is wrong: {taker} does not take {argument}."),
    }
}
