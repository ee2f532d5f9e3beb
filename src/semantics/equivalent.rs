//! Comparing logical forms as a fair marker would.

use super::{Term, TermKind, logic::Formula};

/// What may differ between two terms that count as the same. The grouping of `&` and of `|` always may.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Leeway {
    Grouping,
    /// Also the order of conjuncts and disjuncts, and `λx.f(x)` for `f`.
    Meaning,
}

impl Term {
    pub(crate) fn is_equivalent(&self, other: &Self, leeway: Leeway) -> bool {
        let same = |a: &Self, b: &Self| a.is_equivalent(b, leeway);
        match (self.kind(), other.kind()) {
            _ if let Some(Formula::Connected(name @ ("&" | "|"), ..)) = self.as_formula() => {
                let (mine, mut unused) = (self.operands_of(name), other.operands_of(name));
                mine.len() == unused.len()
                    && mine.into_iter().all(|operand| {
                        let within_reach = if leeway == Leeway::Meaning { unused.len() } else { 1 };
                        let twin =
                            unused.iter().take(within_reach).position(|other| same(operand, other));
                        twin.map(|at| unused.remove(at)).is_some()
                    })
            }
            (TermKind::Lambda(a, own), TermKind::Lambda(b, body)) => {
                a.len() == b.len() && same(own, body)
            }
            (TermKind::Lambda(one, body), _) if leeway == Leeway::Meaning && one.len() == 1 => {
                same(body, &other.shifted(1).apply(0, Self::variable(0)))
            }
            (_, TermKind::Lambda(one, _)) if leeway == Leeway::Meaning && one.len() == 1 => {
                same(other, self)
            }
            (
                TermKind::Apply { function, slot, argument },
                TermKind::Apply { function: theirs, slot: their_slot, argument: their_argument },
            ) => slot == their_slot && same(function, theirs) && same(argument, their_argument),
            _ => self.is_alike(other),
        }
    }

    /// `a`, `b` and `c` of `a & (b & c)`.
    fn operands_of(&self, connective: &str) -> Vec<&Self> {
        match self.as_formula() {
            Some(Formula::Connected(name, left, right)) if name == connective => {
                [left.operands_of(name), right.operands_of(name)].concat()
            }
            _ => vec![self],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn grouping_never_counts_and_order_only_in_a_step() {
        for (a, b, as_a_step, as_a_meaning) in [
            ("f(a & (b & c))", "f((a & b) & c)", true, true),
            ("a & b", "b & a", false, true),
            (r"the(\x.dog(x))", "the(dog)", false, true),
            ("a & (b | c)", "(a & b) | c", false, false),
            ("a -> (b -> c)", "(a -> b) -> c", false, false),
            ("a & a", "a & b", false, false),
        ] {
            let [a, b] = [a, b].map(|text| text.parse::<Term>().unwrap());
            assert_eq!(
                [Leeway::Grouping, Leeway::Meaning].map(|leeway| a.is_equivalent(&b, leeway)),
                [as_a_step, as_a_meaning]
            );
        }
    }
}
