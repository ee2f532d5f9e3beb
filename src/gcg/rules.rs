//! The inference rules, each a pure function of categories.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::category::{Argument, Category, Operator, Primitive};

/// A rule, leaving aside which of its children have a non-local argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Family {
    /// Aa–d: `d` + `c-ad` → `c`
    ArgumentBefore,
    /// Ae–h: `c-bd` + `d` → `c`
    ArgumentAfter,
    /// Ma–d: `u-ad` + `c` → `c`
    ModifierBefore,
    /// Me–h: `c` + `u-ad` → `c`
    ModifierAfter,
    /// Ca, Cd: `d` + `c-cd` → `c`
    FirstConjunct,
    /// Cb, Ce: `d` + `c-cd` → `c-cd`
    MiddleConjunct,
    /// Cc, Cf: `c-dd` + `d` → `c`
    LastConjunct,
    /// Ga: `c-ad` → `c-gd`
    GapBefore,
    /// Gb: `c-bd` → `c-gd`
    GapAfter,
    /// Gc: `c` → `c-gd`
    ModifierGap,
    /// Fa: `e` + `c-gd` → `e`
    ModifiedFiller,
    /// Fb: `d-re` + `c-gd` → `c-re`
    RelativeFiller,
    /// Fc: `d-ie` + `c-gd` → `c-ie`
    InterrogativeFiller,
    /// R: `e` + `c-rd` → `e`
    RelativeClause,
    /// Ea, Ec: `c-ad` → `c`
    ElisionBefore,
    /// Eb, Ed: `c-bd` → `c`
    ElisionAfter,
    /// Ha: `c-hd` + `d` → `c`
    RaisedFiller,
    /// Hb: `c-bd` → `c-hd`
    HeldArgument,
    /// Hc, ours: `c` → `c-hd`
    HeldModifier,
    /// Ft, ours: `d` + `c-gd` → `c`
    Topic,
    /// Fr, ours: `c-gd` + `d` → `c`
    Extraposition,
    /// Ti, ours: `V-ad` → `V-bd`
    Inversion,
    /// Tm, ours: a noun phrase or a clause → `A-aN` or `R-aN`
    ToModifier,
    /// Tn, ours: a gerund or an utterance → `N`
    ToNominal,
    /// Ts, ours: a clause or a fragment → `S`
    ToUtterance,
    /// punct: `P` + `c` → `c`
    MarkBefore,
    /// punct: `c` + `P` → `c`
    MarkAfter,
}

/// A rule as the paper names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rule {
    pub family: Family,
    /// Which children hand a non-local argument up, from the left.
    pub hands_up: [bool; 2],
}

/// The category that a rule gives, and which children hand a non-local argument up to it.
type RuleResult = Option<(Category, [bool; 2])>;

const NEITHER: [bool; 2] = [false; 2];

impl Family {
    /// Whether a name could be a rule's. Those of one family differ in their small letter.
    pub fn has_rule(name: &str) -> bool {
        name.len() <= 2 && Self::ALL.iter().any(|(_, plainest, _)| name.starts_with(&plainest[..1]))
    }

    /// Each with the name of its plainest rule, and what it does.
    pub const ALL: [(Self, &str, &str); 27] = [
        (Self::ArgumentBefore, "Aa", "argument attachment"),
        (Self::ArgumentAfter, "Ae", "argument attachment"),
        (Self::ModifierBefore, "Ma", "modifier attachment"),
        (Self::ModifierAfter, "Me", "modifier attachment"),
        (Self::FirstConjunct, "Ca", "conjunct attachment"),
        (Self::MiddleConjunct, "Cb", "conjunct attachment"),
        (Self::LastConjunct, "Cc", "conjunct attachment"),
        (Self::GapBefore, "Ga", "gap attachment"),
        (Self::GapAfter, "Gb", "gap attachment"),
        (Self::ModifierGap, "Gc", "gap attachment"),
        (Self::ModifiedFiller, "Fa", "filler attachment"),
        (Self::RelativeFiller, "Fb", "filler attachment"),
        (Self::InterrogativeFiller, "Fc", "filler attachment"),
        (Self::RelativeClause, "R", "relative clause attachment"),
        (Self::ElisionBefore, "Ea", "elision"),
        (Self::ElisionAfter, "Eb", "elision"),
        (Self::RaisedFiller, "Ha", "right-node raising"),
        (Self::HeldArgument, "Hb", "right-node raising"),
        (Self::HeldModifier, "Hc", "right-node raising"),
        (Self::Topic, "Ft", "topic attachment"),
        (Self::Extraposition, "Fr", "extraposition"),
        (Self::Inversion, "Ti", "inversion"),
        (Self::ToModifier, "Tm", "type change"),
        (Self::ToNominal, "Tn", "type change"),
        (Self::ToUtterance, "Ts", "type change"),
        (Self::MarkBefore, "punct", "punctuation"),
        (Self::MarkAfter, "punct", "punctuation"),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn in_english(self) -> &'static str {
        Self::ALL[self as usize].2
    }

    pub fn attaches_a_filler(self) -> bool {
        matches!(
            self,
            Self::ModifiedFiller
                | Self::RelativeFiller
                | Self::InterrogativeFiller
                | Self::RelativeClause
                | Self::RaisedFiller
                | Self::Topic
                | Self::Extraposition
        )
    }

    pub fn attaches_a_conjunct(self) -> bool {
        matches!(self, Self::FirstConjunct | Self::MiddleConjunct | Self::LastConjunct)
    }

    /// Which of two children gives the parent its referent: 0 for the left, 1 for the right.
    pub fn head(self) -> usize {
        usize::from(matches!(
            self,
            Self::ArgumentBefore
                | Self::ModifierBefore
                | Self::FirstConjunct
                | Self::MiddleConjunct
                | Self::RelativeFiller
                | Self::InterrogativeFiller
                | Self::Topic
                | Self::MarkBefore
        ))
    }

    /// The rule of this family that joins two categories, and what it gives.
    pub fn join(self, left: Category, right: Category) -> Option<(Rule, Category)> {
        let mirrored = |(category, [right, left]): (Category, [bool; 2])| (category, [left, right]);
        let (category, hands_up) = match self {
            Self::ArgumentBefore => argument(right, Operator::Before, left).map(mirrored),
            Self::ArgumentAfter => argument(left, Operator::After, right),
            Self::ModifierBefore => modifier(right, left).map(mirrored),
            Self::ModifierAfter => modifier(left, right),
            Self::FirstConjunct => conjunct(right, Operator::ConjunctBefore, left),
            Self::MiddleConjunct => {
                conjunct(right, Operator::ConjunctBefore, left).map(|(_, shared)| (right, shared))
            }
            Self::LastConjunct => conjunct(left, Operator::ConjunctAfter, right),
            Self::ModifiedFiller => modified_by(left, right, Operator::Gap),
            Self::RelativeClause => modified_by(left, right, Operator::Relative),
            Self::RelativeFiller => pronoun_filler(left, Operator::Relative, right),
            Self::InterrogativeFiller => pronoun_filler(left, Operator::Interrogative, right),
            Self::RaisedFiller => filler(left, Operator::Held, right),
            Self::Extraposition => filler(left, Operator::Gap, right),
            Self::Topic => filler(right, Operator::Gap, left),
            Self::MarkBefore => mark(right, left).map(mirrored),
            Self::MarkAfter => mark(left, right),
            _ => None,
        }?;
        Some((Rule { family: self, hands_up }, category))
    }

    /// The rule of this family that makes `parent` of `child`. A unary rule can give several
    /// categories, so it is asked about one.
    pub fn change(self, child: Category, parent: Category) -> Option<Rule> {
        let ((from, below), (to, above)) = (child.split(), parent.split());
        let opens = |local: Option<Operator>, nonlocal| {
            let opened = above.filter(|(operator, _)| *operator == nonlocal);
            opened.is_some_and(|(_, operand)| {
                below.is_none()
                    && local
                        .map_or(child == to, |local| child.lacking(local) == Some((to, operand)))
            })
        };
        let elides =
            |operator| below == above && from.lacking(operator).is_some_and(|(rest, _)| rest == to);
        let holds = match self {
            Self::GapBefore => opens(Some(Operator::Before), Operator::Gap),
            Self::GapAfter => opens(Some(Operator::After), Operator::Gap),
            Self::ModifierGap => opens(None, Operator::Gap),
            Self::HeldArgument => opens(Some(Operator::After), Operator::Held),
            Self::HeldModifier => opens(None, Operator::Held),
            Self::ElisionBefore => elides(Operator::Before),
            Self::ElisionAfter => elides(Operator::After),
            Self::Inversion => below == above && inverts(from, to),
            Self::ToModifier => is_kept_or_asked(below, above) && makes_a_modifier(from, to),
            Self::ToNominal => below == above && makes_a_nominal(from, to),
            Self::ToUtterance => is_kept_or_asked(below, above) && makes_an_utterance(from, to),
            _ => false,
        };
        holds.then_some(Rule { family: self, hands_up: [below.is_some() && below == above, false] })
    }
}

/// The one non-local argument of a parent, and which children have it. Two have to be the same.
fn handed_up(
    head: Option<Argument>,
    other: Option<Argument>,
) -> Option<(Option<Argument>, [bool; 2])> {
    let agree = head.is_none() || other.is_none() || head == other;
    agree.then_some((head.or(other), [head.is_some(), other.is_some()]))
}

fn argument(functor: Category, operator: Operator, operand: Category) -> RuleResult {
    let (local, of_functor) = functor.split();
    let (result, wanted) = local.lacking(operator)?;
    // A functor may ask for a non-local argument in its operand, as *ask* does for a question.
    let (found, of_operand) = if wanted == operand { (operand, None) } else { operand.split() };
    let (nonlocal, hands_up) = handed_up(of_functor, of_operand)?;
    (found == wanted).then(|| (result.with_any(nonlocal), hands_up))
}

fn modifier(modified: Category, modifier: Category) -> RuleResult {
    let ((head, of_head), (local, of_modifier)) = (modified.split(), modifier.split());
    let (nonlocal, hands_up) = handed_up(of_head, of_modifier)?;
    local.is_modifier().then(|| (head.with_any(nonlocal), hands_up))
}

fn conjunct(conjunction: Category, operator: Operator, conjunct: Category) -> RuleResult {
    let (result, wanted) = conjunction.lacking(operator)?;
    (wanted == conjunct).then_some((result, [conjunct.split().1.is_some(); 2]))
}

/// A phrase, and a clause after it whose gap or relative word stands for that phrase.
fn modified_by(phrase: Category, clause: Category, operator: Operator) -> RuleResult {
    clause.lacking(operator).map(|_| (phrase, [phrase.split().1.is_some(), false]))
}

fn pronoun_filler(pronoun: Category, operator: Operator, clause: Category) -> RuleResult {
    let ((filler, antecedent), (result, gap)) =
        (pronoun.lacking(operator)?, clause.lacking(Operator::Gap)?);
    (filler == gap).then(|| (result.with(operator, antecedent), [true, false]))
}

fn filler(clause: Category, operator: Operator, filler: Category) -> RuleResult {
    let (result, gap) = clause.lacking(operator)?;
    (gap == filler).then_some((result, NEITHER))
}

fn mark(phrase: Category, mark: Category) -> RuleResult {
    mark.is(Primitive::P).then(|| (phrase, [phrase.split().1.is_some(), false]))
}

/// A question is complete as it is, so its `-i` need not be handed up.
fn is_kept_or_asked(below: Option<Argument>, above: Option<Argument>) -> bool {
    below == above || matches!((below, above), (Some((Operator::Interrogative, _)), None))
}

fn inverts(from: Category, to: Category) -> bool {
    from.primitive() == Primitive::V
        && from.is_modifier()
        && from.lacking(Operator::Before) == to.lacking(Operator::After)
}

/// Whether a category lacks nothing, or only a subject.
fn is_phrase(category: Category) -> bool {
    category.last().is_none() || category.is_modifier()
}

fn makes_a_modifier(from: Category, to: Category) -> bool {
    use Primitive::{A, C, E, I, N, R, S, V};
    let is_source = match from.primitive() {
        N | V | C | E | A | S => from.last().is_none(),
        I => is_phrase(from),
        _ => false,
    };
    is_source && to.is_modifier() && matches!(to.primitive(), A | R)
}

fn makes_a_nominal(from: Category, to: Category) -> bool {
    let is_source = matches!(from.primitive(), Primitive::G | Primitive::S) && is_phrase(from);
    is_source && to.is(Primitive::N)
}

fn makes_an_utterance(from: Category, to: Category) -> bool {
    use Primitive::{A, B, C, I, N, Q, R, S, V};
    matches!(from.primitive(), V | Q | B | C | I | N | A | R) && is_phrase(from) && to.is(S)
}

impl Rule {
    /// Its name. Rules that differ in their non-local arguments have letters in a row, as Aa to Ad.
    pub fn name(self) -> &'static str {
        let [left, right] = self.hands_up.map(usize::from);
        match self.family {
            Family::ArgumentBefore => ["Aa", "Ab", "Ac", "Ad"][left + 2 * right],
            Family::ArgumentAfter => ["Ae", "Af", "Ag", "Ah"][left + 2 * right],
            Family::ModifierBefore => ["Ma", "Mb", "Mc", "Md"][left + 2 * right],
            Family::ModifierAfter => ["Me", "Mf", "Mg", "Mh"][left + 2 * right],
            Family::FirstConjunct => ["Ca", "Cd"][left],
            Family::MiddleConjunct => ["Cb", "Ce"][left],
            Family::LastConjunct => ["Cc", "Cf"][left],
            Family::ElisionBefore => ["Ea", "Ec"][left],
            Family::ElisionAfter => ["Eb", "Ed"][left],
            other => other.name(),
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
