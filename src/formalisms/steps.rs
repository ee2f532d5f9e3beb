//! What a check can say of a derivation's step: it is proved, assumed or unexplained.
//!
//! A rule that is copied from the step's own categories fits that step whatever they are, and so
//! proves nothing. All that can be asked of such a step is that it has the form of its rule.

use std::{collections::BTreeMap, fmt, ops::AddAssign};

use itertools::Itertools;
use serde::Serialize;

use crate::{
    grammar::{
        Category, Derivation, NodeId, Rule, infer, rules,
        textbook::{RuleFamily, RuleSet, is_conjunction},
    },
    text::thousands,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// A general rule of the formalism makes the step's result of its operands.
    Proved,
    /// The formalism lacks the rule, and takes the derivation's word for it.
    Assumed,
    /// No rule gives the result. One such step fails the check.
    Unexplained,
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Proved => "proved",
            Self::Assumed => "assumed",
            Self::Unexplained => "unexplained",
        })
    }
}

/// The steps of one derivation or of many. A word is no step.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub(crate) struct StepCounts {
    pub proved: usize,
    pub assumed: usize,
    pub unexplained: usize,
    assumed_by_rule: BTreeMap<String, usize>,
}

impl StepCounts {
    pub(super) fn count(&mut self, rule: Rule, standing: Standing) {
        match standing {
            Standing::Proved => self.proved += 1,
            Standing::Assumed => {
                self.assumed += 1;
                *self.assumed_by_rule.entry(rule.to_string()).or_default() += 1;
            }
            Standing::Unexplained => self.unexplained += 1,
        }
    }

    /// `assumed (2 TC, 1 punct)`, or the bare word where nothing is.
    fn assumed_rules(&self) -> String {
        let counted = |(rule, &count)| format!("{} {rule}", thousands(count));
        match self.assumed {
            0 => "assumed".to_owned(),
            _ => format!("assumed ({})", self.assumed_by_rule.iter().map(counted).join(", ")),
        }
    }

    /// A row for each standing, as `layout` sets them out.
    pub fn table(&self, layout: impl FnOnce(&[(usize, &str)]) -> String) -> String {
        layout(&[
            (self.proved, "steps proved"),
            (self.assumed, &format!("steps {}", self.assumed_rules())),
            (self.unexplained, "steps unexplained"),
        ])
    }

    /// What has to follow a claim such as "correct", if it rests on assumed steps.
    pub fn proviso(&self) -> &'static str {
        if self.assumed > 0 { ", given the assumed steps" } else { "" }
    }
}

impl AddAssign<&Self> for StepCounts {
    fn add_assign(&mut self, other: &Self) {
        self.proved += other.proved;
        self.assumed += other.assumed;
        self.unexplained += other.unexplained;
        for (rule, count) in &other.assumed_by_rule {
            *self.assumed_by_rule.entry(rule.clone()).or_default() += count;
        }
    }
}

impl fmt::Display for StepCounts {
    /// `4 proved, 1 assumed (1 TC), 0 unexplained`
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { proved, assumed, unexplained, .. } = self;
        write!(f, "{proved} proved, {assumed} {}, {unexplained} unexplained", self.assumed_rules())
    }
}

/// The categories of a step's operands, from the left.
pub(super) fn operands(derivation: &Derivation, id: NodeId) -> Vec<Category> {
    derivation[id].children().iter().map(|&child| derivation[child].category()).collect()
}

/// Whether a step has the form of its rule, features aside, and so may be assumed.
pub(super) fn may_be_assumed(derivation: &Derivation, id: NodeId) -> bool {
    let node = &derivation[id];
    let result = node.category().without_features();
    let operands =
        operands(derivation, id).into_iter().map(Category::without_features).collect_vec();
    match (node.rule(), &operands[..]) {
        (Rule::Unknown, _) => false,
        (Rule::TypeChange, &[atom]) => rules::change_type(atom, result).is_ok(),
        (Rule::Punctuation(_), &[left, right]) => {
            matches!(infer::binary(left, right, result), (Rule::Punctuation(_), _))
        }
        // Besides `conj, X ⊢ X\X`, treebanks have a comma as the conjunction, and `conj, X ⊢ X`.
        (Rule::Coordination, &[left, right]) => {
            matches!(infer::binary(left, right, result), (Rule::Coordination, _))
                || (is_conjunction(left) && result == right)
        }
        (
            Rule::Application(_)
            | Rule::Composition(..)
            | Rule::CrossedComposition(..)
            | Rule::Substitution(_)
            | Rule::CrossedSubstitution(_),
            &[left, right],
        ) => {
            let mut follows = false;
            let all = RuleSet::ALL.with(RuleFamily::Modalities, false);
            all.combinations(left, right, &mut |rule, _, category| {
                follows |= (rule, category) == (node.rule(), result);
            });
            follows
        }
        // A treebank's `unary` may make anything of anything.
        _ => true,
    }
}

/// Where a node is, and what does not hold of it: `words 1 to 2: no rule gives S from NP and PP`.
pub(super) fn complaint(derivation: &Derivation, id: NodeId) -> String {
    let node = &derivation[id];
    let (span, result) = (node.span(), node.category());
    let place = match span.words().len() {
        1 => format!("word {}", span.to),
        _ => format!("words {} to {}", span.from + 1, span.to),
    };
    let operands =
        operands(derivation, id).iter().map(|operand| format!("{operand:#}")).join(" and ");
    match node.rule() {
        Rule::Lexical => format!("{place}: the derivation has {result:#}"),
        Rule::Unknown => format!("{place}: no rule gives {result:#} from {operands}"),
        rule => format!("{place}: {rule} does not give {result:#} from {operands}"),
    }
}
