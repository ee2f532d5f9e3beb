//! Judges a typed category or term, and says what is wrong with it. Spelling that a marker would let pass, passes.

use std::iter::successors;

use itertools::Itertools;

use super::quotes::with_straight_quotes;
use crate::{
    SyntaxError, gcg,
    grammar::{Category, Shape, Slash, Slot},
    semantics::{
        BinderScope, Leeway, Position, StepKind, Term, TermKind, Theory, print::Notation,
        with_signs_spelt_out,
    },
    text::is_prime,
};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Wrong {
    #[error("It cannot be read at column {}: {}.", .0.column, .0.message)]
    Unreadable(SyntaxError),
    #[error("{0}")]
    Because(String),
}

pub(super) fn wrong<T>(reason: impl Into<String>) -> Result<T, Wrong> {
    Err(Wrong::Because(reason.into()))
}

/// A category in which square brackets may group, and whose atoms take the capitals of those in the `known` ones.
pub(super) fn read_category(
    text: &str,
    known: impl Iterator<Item = Category>,
) -> Result<Category, Wrong> {
    let category: Category = text.parse().or_else(|fault| {
        with_round_brackets(&with_straight_quotes(text), true)
            .parse()
            .or(Err(Wrong::Unreadable(fault)))
    })?;
    let name = |atom: Category| {
        if let Shape::Atom { name, .. } = atom.shape() { Some(*name) } else { None }
    };
    let names = known.flat_map(Category::atoms).filter_map(name).unique().collect_vec();
    Ok(category.map_atoms(&|atom| match atom.shape() {
        Shape::Atom { name, features } if !names.contains(name) => {
            let meant = names.iter().find(|known| known.to_lowercase() == name.to_lowercase());
            Category::atom(*meant.unwrap_or(name), features.iter().copied())
        }
        _ => atom,
    }))
}

/// The text with round brackets for square ones. Those right after a name may have to stay, since they hold features.
fn with_round_brackets(text: &str, keeps_features: bool) -> String {
    let (mut are_kept, mut previous) = (Vec::new(), ' ');
    let replace = |sign: char| match (sign, std::mem::replace(&mut previous, sign)) {
        ('[', before) => {
            are_kept.push(keeps_features && (before.is_alphanumeric() || is_prime(before)));
            if are_kept.last() == Some(&true) { '[' } else { '(' }
        }
        (']', _) if are_kept.pop() == Some(false) => ')',
        _ => sign,
    };
    text.chars().map(replace).collect()
}

/// Each way to read a term: as it is, and with straight quotes and round brackets.
fn read_term(text: &str, notation: Notation) -> Result<Vec<Term>, Wrong> {
    let read = |text: &str| {
        Term::read(&with_signs_spelt_out(text), notation, BinderScope::Far).map(|(term, _)| term)
    };
    let straight = with_straight_quotes(text);
    let [with_edges, without_edges] =
        [true, false].map(|keeps_edges| with_round_brackets(&straight, keeps_edges));
    let spellings = [&*straight, &with_edges, &without_edges];
    let others = spellings.into_iter().filter_map(|text| read(text).ok()).collect_vec();
    match read(text) {
        Err(fault) if others.is_empty() => Err(Wrong::Unreadable(fault)),
        as_typed => Ok(as_typed.into_iter().chain(others).collect()),
    }
}

pub(crate) fn category_in_gcg(answer: &str, right: gcg::Category) -> Result<(), Wrong> {
    let plain = |text: &str| with_round_brackets(text, false).replace(char::is_whitespace, "");
    if plain(answer).eq_ignore_ascii_case(&right.to_string()) {
        return Ok(());
    }
    match plain(answer).parse::<gcg::Category>().map_err(Wrong::Unreadable)? {
        answer if answer == right => Ok(()),
        _ => wrong(
            "That is not it. Start with what the phrase becomes, and add what it lacks: the last is taken first.",
        ),
    }
}

/// The answer is the term with nothing left to reduce.
pub(crate) fn normal_form(answer: &str, term: &Term, notation: Notation) -> Result<(), Wrong> {
    let answers = read_term(answer, notation)?;
    let normal =
        term.normalize_within_limits().or_else(|limit| wrong(format!("This term is {limit}.")))?;
    let is_it = |answer: &Term| answer.is_equivalent(&normal, Leeway::Meaning);
    match &answers[0] {
        _ if answers.iter().any(|answer| answer.is_normal() && is_it(answer)) => Ok(()),
        first if first.normalize_within_limits().is_ok_and(|reduced| is_it(&reduced)) => {
            wrong("That is on the way, but it still has a redex.")
        }
        _ => wrong("That is not where it ends. Check which argument goes into which variable."),
    }
}

/// Brackets, capitals, the order of a multiset and modalities do not count, and features may be left out.
pub(crate) fn category(answer: &str, right: Category, theory: Theory) -> Result<(), Wrong> {
    let answer = read_category(answer, [right].into_iter())?;
    match difference(answer.without_features(), right.without_features(), theory) {
        Some(reason) => wrong(reason),
        None if answer.unifies_with(right) || is_a_part_of(answer, right) => Ok(()),
        None => {
            wrong("The shape is right, but a feature is wrong. You may leave the features out.")
        }
    }
}

/// Whether each feature of the answer is one of the right category's, in the same place.
fn is_a_part_of(answer: Category, right: Category) -> bool {
    let mut atoms = answer.atoms().into_iter().zip(right.atoms());
    atoms.all(|(given, right)| {
        given.features().iter().all(|feature| right.features().contains(feature))
    })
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
        let more = if answer.arity() < right.arity() { "more" } else { "fewer" };
        return Some(format!("It takes {more} arguments than that."));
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
        if let Some(at) = exact {
            unused.remove(at);
            continue;
        }
        let argument = written(slot.category);
        return Some(if !unused.iter().any(|other| is_alike(slot, other)) {
            format!("The argument is wrong: it does not take {argument} at that point.")
        } else if slot.slash == Slash::Either {
            format!("The direction is wrong: {argument} can stand on one side only.")
        } else {
            format!("The direction is wrong: look at where {argument} can stand.")
        });
    }
    match (answer.is_composable(), right.is_composable()) {
        (false, true) => Some("It has to compose, so its slash is a double one.".to_owned()),
        (true, false) => Some("It does not compose, so its slash is a single one.".to_owned()),
        _ => difference(answer_result, right_result, theory),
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
    let answers = read_term(answer, notation)?;
    let answer = &answers[0];
    let steps = successors(term.step(redex), |step| match step.kind {
        StepKind::Alpha { .. } => step.result.step(redex),
        _ => None,
    });
    let Some(result) = steps.last().map(|step| step.result) else {
        return wrong("There is nothing to reduce.");
    };
    let is_answer = |candidate: &Term| {
        answers.iter().any(|answer| {
            answer.is_equivalent(candidate, Leeway::Grouping) || is_part(answer, candidate, redex)
        })
    };
    if is_answer(&result) {
        return Ok(());
    }
    let is_made_at = |other| term.step(other).is_some_and(|step| answer.is_alike(&step.result));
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
        _ if term.redexes().into_iter().any(is_made_at) => {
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
        .any(|part| answer.is_equivalent(&part, Leeway::Grouping))
}

#[cfg(test)]
mod tests {
    use super::*;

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
            (r"[s{|no,|pm}]\'nie'", "right"),
            (r"S{|NO,|PM}\‘nie’", "right"),
            ("S{", "expected a slash"),
        ];
        check(&cases, |answer| {
            verdict(category(answer, r"S{|NO[mian],|PM}\'nie'".parse().unwrap(), Theory::PlCcg))
        });
    }

    #[test]
    fn a_prime_may_be_typed_in_any_way() {
        let term: Term = r"\y′.(\x.f'(x, ','))(y′)".parse().unwrap();
        for answer in ["f'(y', ',')", "f’(y’, ‘,’)", r"\z″.f′[z'', ',']"] {
            assert_eq!(verdict(beta(answer, &term, 1, Notation::Textbook)), "right", "{answer}");
        }
        let cases = [(r"\y’.f’(y’, ‘,’)", "right"), (r"\y.f(y, ',')", "not where it ends")];
        check(&cases, |answer| verdict(normal_form(answer, &term, Notation::Textbook)));
    }

    #[test]
    fn a_beta_step_is_told_what_is_wrong_with_it() {
        let term: Term = r"\y.(\<x,y>.f(x,y)) @1 y".parse().unwrap();
        let cases = [
            (r"\a.\b.f(a,b)", "right"),
            (r"λ⟨z⟩.f @₁ y @₁ z", "right"),
            (r"\y.\y'.f(y,y')", "right"),
            (r"\y’.f(y,y’)", "right"),
            (r"\y.\y.f(y,y)", "captured"),
            (r"\y.\x.f(x,y)", "wrong variable"),
            (r"\y.(\<x,z>.f(x,z)) @1 y", "before the step"),
            ("f", "result is wrong"),
        ];
        check(&cases, |answer| verdict(beta(answer, &term, 1, Notation::Multiset)));
        let logical: Term = r"\y.(\x.(old(x) & book(x)))(y)".parse().unwrap();
        assert_eq!(verdict(beta("old(y) & book(y)", &logical, 1, Notation::Textbook)), "right");
        let three: Term = r"(\x.(a(x) & b(x) & c(x)))(y)".parse().unwrap();
        let cases = [
            ("a(y) & (b(y) & c(y))", "right"),
            ("a(y) & [b[y] & c(y)]", "right"),
            ("b(y) & a(y) & c(y)", "result is wrong"),
        ];
        check(&cases, |answer| verdict(beta(answer, &three, 0, Notation::Textbook)));
        let cases = [
            ("c(y) & a(y) & b(y)", "right"),
            (r"(\z.a(z))(y) & b(y) & c(y)", "still has a redex"),
            ("a(y)", "not where it ends"),
        ];
        check(&cases, |answer| verdict(normal_form(answer, &three, Notation::Textbook)));
    }
}
