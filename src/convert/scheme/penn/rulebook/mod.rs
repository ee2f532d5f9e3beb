//! The rules of reannotation, as data. `docs/english.md` describes their language.

mod read;
mod sequence;

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;

pub(super) use self::sequence::Sequence;
use crate::{
    Symbol,
    gcg::{Category, Family},
    query::{IndexedTree, NodePattern},
    treebank::NodeId,
};

pub(crate) struct Rulebook {
    /// The first that fits is taken.
    pub(super) rewrites: Vec<Rewrite>,
    /// By name. The first row that fits a node gives its category.
    tables: FxHashMap<Symbol, Vec<(NodePattern, CategoryChoice)>>,
}

pub(super) struct Rewrite {
    pub name: Symbol,
    pub line: usize,
    pub goals: Vec<GoalPattern>,
    /// What the phrase has to be whose children these are.
    pub phrase: Option<NodePattern>,
    pub shape: ChildrenPattern,
    /// None for a word.
    pub family: Option<Family>,
    /// The categories that the family leaves open.
    pub choices: Vec<CategoryChoice>,
}

/// The children that a rule applies to, and where it cuts them in two.
pub(super) enum ChildrenPattern {
    Whole(Sequence),
    Cut(Sequence, Sequence),
    /// `... + ^{…}`: the right part is the highest such node that ends the children, however deep.
    RightEdge(NodePattern),
}

/// A category, or the table that gives one.
#[derive(Clone, Copy)]
pub(super) enum CategoryChoice {
    Category(Category),
    Table(Symbol),
}

/// The categories that a rule can make. Their non-local argument plays no part.
#[derive(Clone, Copy)]
pub(super) enum GoalPattern {
    /// `_`
    Any,
    Exactly(Category),
    /// `V-aN*`: this, with any arguments after it.
    StartingWith(Category),
}

impl GoalPattern {
    pub fn fits(self, local: Category) -> bool {
        match self {
            Self::Any => true,
            Self::Exactly(wanted) => wanted == local,
            Self::StartingWith(wanted) => {
                wanted == local || local.last().is_some_and(|(rest, _)| self.fits(rest))
            }
        }
    }
}

impl Rulebook {
    pub const BUILT_IN_TEXT: &str = include_str!("../../../../../assets/penn.rules");

    pub fn built_in() -> &'static Arc<Self> {
        static RULES: LazyLock<Arc<Rulebook>> = LazyLock::new(|| {
            Arc::new(Rulebook::BUILT_IN_TEXT.parse().expect("the built-in rules are valid"))
        });
        &RULES
    }

    /// A table can name only those that are complete before it, so this ends.
    pub(super) fn category(
        &self,
        choice: CategoryChoice,
        tree: &IndexedTree<'_>,
        node: NodeId,
    ) -> Option<Category> {
        match choice {
            CategoryChoice::Category(category) => Some(category),
            CategoryChoice::Table(name) => {
                let (_, choice) =
                    self.tables[&name].iter().find(|(pattern, _)| tree.matches(pattern, node))?;
                self.category(*choice, tree, node)
            }
        }
    }
}
