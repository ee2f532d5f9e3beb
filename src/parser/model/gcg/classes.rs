//! The classes that the English models predict for a word, and how they are read off a gold derivation.
//!
//! In *the tree which Mina pruned*, the supertag of *pruned* is `V-aN-bN` with the gap rule `GapAfter`. The head of
//! *Mina* is *pruned*, and its attachment is `ArgumentBefore` as an `N`.

use serde::{Deserialize, Serialize};

use crate::gcg::{Analysis, Category, Family, Operator, Primitive};

/// The rules that open a gap. A word's supertag says which of them its phrase goes through.
const GAP_RULES: [Family; 5] = [
    Family::GapBefore,
    Family::GapAfter,
    Family::ModifierGap,
    Family::HeldArgument,
    Family::HeldModifier,
];

/// A set of the [`GAP_RULES`].
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
)]
pub(super) struct Gaps(u8);

impl Gaps {
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn rules(self) -> impl Iterator<Item = Family> {
        GAP_RULES.into_iter().filter(move |&family| self.0 & bit(family) != 0)
    }

    pub fn without(self, family: Family) -> Self {
        Self(self.0 & !bit(family))
    }
}

fn bit(family: Family) -> u8 {
    GAP_RULES.iter().position(|&known| known == family).map_or(0, |nth| 1 << nth)
}

/// A word's category, and the gaps that it opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Supertag(pub Category, pub Gaps);

/// The rule that attaches a word's phrase, and that phrase's category without a non-local argument
/// that it merely hands up. So a gap costs nothing on its way, and long ones are as cheap as short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct ArcClass(pub Family, pub Option<Category>);

/// A unary rule that opens no gap, from a category to another, both without their non-local argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct UnaryStep(pub Category, pub Family, pub Category);

/// Stands for every conjunction's category, until its first conjunct says which it is.
pub(super) fn any_conjunction() -> Category {
    let mark = Category::from(Primitive::P);
    mark.with(Operator::ConjunctBefore, mark).with(Operator::ConjunctAfter, mark)
}

/// The gold labels of one sentence, to train on.
pub(super) struct GoldClasses {
    pub supertags: Vec<Supertag>,
    /// The root has none.
    pub attachments: Vec<Option<ArcClass>>,
    pub heads: Vec<usize>,
    pub changes: Vec<UnaryStep>,

    /// What the gaps for modifiers stand for.
    pub modifier_gaps: Vec<Category>,
}

impl GoldClasses {
    pub fn of(analysis: &Analysis) -> Self {
        let general = |category: Category| {
            category.lacking(Operator::ConjunctAfter).map_or(category, |_| any_conjunction())
        };
        let words = analysis.forms.len();
        let without_gaps = |category| Supertag(general(category), Gaps::default());
        let mut classes = Self {
            supertags: analysis.categories().map(without_gaps).collect(),
            attachments: vec![None; words],
            heads: (0..words).collect(),
            changes: Vec::new(),
            modifier_gaps: Vec::new(),
        };

        for id in analysis.ids() {
            let (node, head) = (&analysis[id], analysis.head_word(id));
            let Some(rule) = node.rule else { continue };
            let side = 1 - rule.family.head();
            match node.children[..] {
                [_] if bit(rule.family) != 0 => {
                    classes.supertags[head].1.0 |= bit(rule.family);
                    if matches!(rule.family, Family::ModifierGap | Family::HeldModifier) {
                        classes.modifier_gaps.extend(node.category.split().1.map(|(_, gap)| gap));
                    }
                }
                [only] => {
                    let (from, to) = (analysis[only].category.split().0, node.category.split().0);
                    classes.changes.push(UnaryStep(from, rule.family, to));
                }
                _ => {
                    let dependent = node.children[side];
                    let word = analysis.head_word(dependent);
                    classes.heads[word] = head;
                    let (category, hands_up) = (analysis[dependent].category, rule.hands_up[side]);
                    classes.attachments[word] = Some(ArcClass::of(rule.family, category, hands_up));
                }
            }
        }
        classes
    }
}

impl ArcClass {
    pub fn of(family: Family, dependent: Category, hands_up: bool) -> Self {
        if family.attaches_a_conjunct() {
            Self(family, None)
        } else if hands_up {
            Self(family, Some(dependent.split().0))
        } else {
            Self(family, Some(dependent))
        }
    }
}
