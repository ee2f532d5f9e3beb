//! Judges a student's answer, and says what is wrong with it.

use std::iter::successors;

use itertools::Itertools;

use crate::{
    SyntaxError,
    document::rule_name,
    grammar::{
        Category, Derivation, Direction, NodeId, Rule, Slash, Slot, rules, textbook::RuleSet,
    },
    semantics::{Position, Reach, StepKind, Term, TermKind, Theory, print::Notation},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Give the hidden category.
    Category,
    /// Choose the next rule and its operands.
    Rule,
    /// Type the result of the next step of a reduction.
    Beta,
}

impl Kind {
    pub(super) const ALL: [Self; 3] = [Self::Category, Self::Rule, Self::Beta];

    /// Its name in lessons.
    pub fn name(self) -> &'static str {
        match self {
            Self::Category => "category",
            Self::Rule => "rule",
            Self::Beta => "beta",
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Wrong {
    Unreadable(SyntaxError),
    Because(String),
}

fn wrong<T>(reason: impl Into<String>) -> Result<T, Wrong> {
    Err(Wrong::Because(reason.into()))
}

/// Brackets, the order of a multiset and modalities do not count, and features may be left out.
pub(crate) fn category(answer: &str, right: Category, theory: Theory) -> Result<(), Wrong> {
    let answer: Category = answer.parse().map_err(Wrong::Unreadable)?;
    match difference(answer.without_features(), right.without_features(), theory) {
        Some(reason) => wrong(reason),
        None if answer == answer.without_features() || answer.unifies_with(right) => Ok(()),
        None => {
            wrong("The shape is right, but a feature is wrong. You may leave the features out.")
        }
    }
}

fn difference(answer: Category, right: Category, theory: Theory) -> Option<String> {
    let written = |category| theory.category_text(category);
    let (Some(answer_result), Some(right_result)) = (answer.result(), right.result()) else {
        return (answer != right).then(|| match (answer.is_atomic(), right.is_atomic()) {
            (true, true) => format!("The result is wrong: it is not {answer}."),
            (true, false) => format!(
                "An argument is missing: where you have {answer}, something is still lacking."
            ),
            _ => format!("There is an argument too many: {} should be an atom.", written(answer)),
        });
    };
    let (given, wanted) = (answer.slots(), right.slots());
    let is_alike = |a: &Slot, b: &Slot| difference(a.category, b.category, theory).is_none();
    if answer.arity() != right.arity() {
        return Some(format!(
            "It takes {} arguments than that.",
            if answer.arity() < right.arity() { "more" } else { "fewer" }
        ));
    } else if given.len() != wanted.len() {
        return Some(
            "The arguments are grouped wrongly: those in free order share one multiset, {…}."
                .to_owned(),
        );
    }
    let mut unused = wanted.iter().collect_vec();
    for slot in given {
        let exact =
            unused.iter().position(|other| other.slash == slot.slash && is_alike(slot, other));
        match (exact, unused.iter().any(|other| is_alike(slot, other))) {
            (Some(at), _) => drop(unused.remove(at)),
            (None, true) if slot.slash == Slash::Either => {
                return Some(format!(
                    "The direction is wrong: {} can stand on one side only.",
                    written(slot.category)
                ));
            }
            (None, true) => {
                return Some(format!(
                    "The direction is wrong: look at where {} can stand.",
                    written(slot.category)
                ));
            }
            (None, false) => {
                return Some(format!(
                    "The argument is wrong: it does not take {} at that point.",
                    written(slot.category)
                ));
            }
        }
    }
    match (answer.is_composable(), right.is_composable()) {
        (false, true) => Some("It has to compose, so its slash is a double one.".to_owned()),
        (true, false) => Some("It does not compose, so its slash is a single one.".to_owned()),
        _ => difference(answer_result, right_result, theory),
    }
}

/// The constituents that there are once the steps `is_done` are taken, left to right.
pub(crate) fn constituents(
    derivation: &Derivation,
    is_done: impl Fn(NodeId) -> bool,
) -> Vec<NodeId> {
    let is_top =
        |&id: &NodeId| is_done(id) && derivation.parent(id).is_none_or(|parent| !is_done(parent));
    derivation.ids().filter(is_top).sorted_by_key(|&id| derivation[id].span()).collect()
}

/// Reads a rule and the numbers of its operands, such as `<B 2 3`. Any step that is ready is right.
pub(crate) fn rule(
    answer: &str,
    derivation: &Derivation,
    constituents: &[NodeId],
    theory: Theory,
) -> Result<NodeId, Wrong> {
    let (numbers, names): (Vec<_>, Vec<_>) = answer
        .split([' ', ','])
        .filter(|piece| !piece.is_empty())
        .partition(|piece| piece.parse::<usize>().is_ok());
    let operands: Option<Vec<_>> = numbers
        .iter()
        .map(|number| constituents.get(number.parse::<usize>().ok()?.checked_sub(1)?).copied())
        .collect();
    let (&[name], Some(mut operands)) =
        (&names[..], operands.filter(|operands| (1..=2).contains(&operands.len())))
    else {
        return wrong(format!(
            "Give a rule and one or two numbers from 1 to {}, as in > 1 2.",
            constituents.len()
        ));
    };
    operands.sort_by_key(|&id| derivation[id].span());
    let step = derivation.ids().find(|&id| derivation[id].children() == operands);
    if let Some(step) =
        step.filter(|&step| derivation[step].rule().to_string().eq_ignore_ascii_case(name))
    {
        return Ok(step);
    }
    match (step.map(|step| derivation[step].rule()), &operands[..]) {
        (Some(right), _) if name.starts_with(right.direction().functor_first('<', '>').0) => {
            wrong(format!(
                "The direction is wrong: the one that takes an argument is on the {}.",
                right.direction().functor_first("left", "right").0
            ))
        }
        (Some(Rule::Application(_)), _) => wrong(
            "Those two do join, but one simply takes the other as its argument: that is application.",
        ),
        (Some(right), _) if name.len() == 1 => wrong(format!(
            "Those two do join, but not by application. Think of {}.",
            rule_name(right).rsplit(' ').next().unwrap_or_default()
        )),
        (Some(_), _) => wrong("Those two do join, but by another rule."),
        (None, &[left, right]) if derivation[left].span().to != derivation[right].span().from => {
            wrong("Rules only join neighbours.")
        }
        (None, &[left, right]) => {
            wrong(no_step(derivation[left].category(), derivation[right].category(), name, theory))
        }
        (None, _)
            if name.ends_with(['T', 't']) && derivation[operands[0]].category().is_atomic() =>
        {
            wrong(
                "Type-raising may apply to it, but this derivation goes another way. Try another.",
            )
        }
        (None, _) => wrong("No rule changes that one on its own here."),
    }
}

fn no_step(left: Category, right: Category, name: &str, theory: Theory) -> String {
    let mut is_possible =
        rules::combinations(left, right, 1).iter().any(|(rule, _)| rule.to_string() == name);
    RuleSet::default()
        .combinations(left, right, &mut |rule, _, _| is_possible |= rule.to_string() == name);
    let direction = if name.starts_with('<') { Direction::Backward } else { Direction::Forward };
    let (functor, operand) = direction.functor_first(left, right);
    let (plain, other) = (functor.without_features(), operand.without_features());
    let [taker, taken] = [plain, other].map(|category| theory.category_text(category));
    match plain.slots().iter().find(|slot| slot.category == other) {
        _ if is_possible => {
            "That step is allowed, but this derivation goes another way. Try another.".to_owned()
        }
        Some(slot) if slot.slash == direction.opposite().slash() => {
            format!("The direction is wrong: {taker} looks for {taken} on its other side.")
        }
        Some(_) => format!(
            "The argument is wrong: the features of {} do not fit.",
            theory.category_text(operand)
        ),
        None if other
            .slots()
            .iter()
            .any(|slot| slot.category == plain && slot.slash != direction.slash()) =>
        {
            format!("The direction is wrong: it is {taken} that takes {taker}.")
        }
        None => format!("The argument is wrong: {taker} does not take {taken}."),
    }
}

/// The answer may be the whole term or just what the redex becomes, with any names for its
/// variables. A renaming is no step of its own here.
pub(crate) fn beta(
    answer: &str,
    term: &Term,
    redex: Position,
    notation: Notation,
) -> Result<(), Wrong> {
    let (answer, _) = Term::read(answer, notation, Reach::Far).map_err(Wrong::Unreadable)?;
    let steps = successors(term.step(redex), |step| match step.kind {
        StepKind::Alpha { .. } => step.result.step(redex),
        _ => None,
    });
    let Some(result) = steps.last().map(|step| step.result) else {
        return wrong("There is nothing to reduce.");
    };
    let is_answer =
        |candidate: &Term| answer.is_alike(candidate) || is_part(&answer, candidate, redex);
    if is_answer(&result) {
        return Ok(());
    }
    let reason = match term.at(redex).map(Term::kind) {
        _ if is_answer(term) => "That is the term before the step.",
        _ if term.carelessly_reduced(redex).is_some_and(|captured| is_answer(&captured)) => {
            "A variable was captured: the argument's own variable fell under a λ of the same name. Rename that λ first."
        }
        _ if term.step(redex).is_some_and(|step| step.kind == StepKind::Lift) => {
            "The result is wrong: keep the connective, and give the argument to each of its operands."
        }
        Some(TermKind::Apply { function, argument, .. })
            if (0..function.kind().parameters().len()).any(|other| {
                term.replace(redex, &function.clone().apply(other, argument.clone()))
                    .step(redex)
                    .is_some_and(|step| is_answer(&step.result))
            }) =>
        {
            "The argument went into the wrong variable: the number on @ says which one it replaces."
        }
        _ if term.normalize_within_limits().is_ok_and(|normal| answer.is_alike(&normal)) => {
            "That is where it ends, but it is more than one step."
        }
        _ if term
            .redexes()
            .into_iter()
            .any(|other| term.step(other).is_some_and(|step| answer.is_alike(&step.result))) =>
        {
            "That reduces another redex than the marked one."
        }
        _ => {
            "The result is wrong: drop the marked variable from its λ, \
             and put the underlined argument wherever it stood."
        }
    };
    wrong(reason)
}

/// Whether the answer is the subterm at `position`, its free variables called by their names.
fn is_part(answer: &Term, whole: &Term, position: Position) -> bool {
    let part = |notation| whole.subterm_text(position, notation).parse().ok();
    [Notation::Multiset, Notation::Textbook]
        .into_iter()
        .filter_map(part)
        .any(|part| answer.is_alike(&part))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::{Flags, convert, tests::sentence};

    fn verdict<T>(judged: Result<T, Wrong>) -> String {
        match judged {
            Ok(_) => "right".to_owned(),
            Err(Wrong::Because(reason)) => reason,
            Err(Wrong::Unreadable(error)) => error.message,
        }
    }

    #[track_caller]
    fn check(cases: &[(&str, &str)], judge: impl Fn(&str) -> String) {
        for (answer, expected) in cases {
            assert!(judge(answer).contains(expected), "{answer}: {}", judge(answer));
        }
    }

    #[test]
    fn a_category_is_told_what_is_wrong_with_it() {
        let cases = [
            (r"((S{|PM,|NO})\'nie')", "right"),
            ("S{|NO,|PM}/'nie'", "direction is wrong"),
            (r"S{|NO,|PT}\'nie'", "argument is wrong"),
            (r"WE{|NO,|PM}\'nie'", "result is wrong"),
            (r"S|NO|PM\'nie'", "grouped wrongly"),
            (r"S|NO\'nie'", "more arguments"),
            (r"S{|NO[dop],|PM}\'nie'", "feature is wrong"),
            ("S{", "expected a slash"),
        ];
        check(&cases, |answer| {
            verdict(category(answer, r"S{|NO[mian],|PM}\'nie'".parse().unwrap(), Theory::PlCcg))
        });
    }

    #[test]
    fn a_rule_is_told_what_is_wrong_with_it() {
        let tree = sentence("(zdanie (fw (fno Kot)) (*ff pije) (fl dziś) (fw (fpm tu)))").tree;
        let conversion = convert(&tree, Flags::default()).unwrap();
        let derivation = conversion.analysis().derivation();
        let words = constituents(derivation, |id| derivation[id].rule() == Rule::Lexical);
        let cases = [
            ("<b 3, 2", "right"),
            (">B 2 3", "direction is wrong"),
            ("< 2 3", "Think of composition"),
            ("< 1 2", "goes another way"),
            ("> 3 4", "argument is wrong"),
            ("> 2 4", "only join neighbours"),
            ("> 2 9", "from 1 to 4"),
        ];
        check(&cases, |answer| verdict(rule(answer, derivation, &words, Theory::PlCcg)));
    }

    #[test]
    fn a_beta_step_is_told_what_is_wrong_with_it() {
        let term: Term = r"\y.(\<x,y>.f(x,y)) @1 y".parse().unwrap();
        let cases = [
            (r"\a.\b.f(a,b)", "right"),
            (r"λ⟨z⟩.f @₁ y @₁ z", "right"),
            (r"\y.\y.f(y,y)", "captured"),
            (r"\y.\x.f(x,y)", "wrong variable"),
            (r"\y.(\<x,z>.f(x,z)) @1 y", "before the step"),
            ("f", "result is wrong"),
        ];
        check(&cases, |answer| verdict(beta(answer, &term, 1, Notation::Multiset)));
        let logical: Term = r"\y.(\x.(old(x) & book(x)))(y)".parse().unwrap();
        assert_eq!(verdict(beta("old(y) & book(y)", &logical, 1, Notation::Textbook)), "right");
    }
}
