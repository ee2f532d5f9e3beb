//! How an analysis in generalized categorial grammar is shown.

use itertools::Itertools;

use super::{AnyAnalysis, AnyCategory, CategoryStyle, Step};
use crate::{
    Span, Symbol,
    gcg::{Analysis, Family},
    grammar::NodeId,
    semantics::{ContentError, Dependency, Label},
};

impl AnyAnalysis for Analysis {
    fn forms(&self) -> Vec<Symbol> {
        self.forms.clone()
    }

    fn nodes(&self) -> Vec<NodeId> {
        self.ids().collect()
    }

    fn step(&self, id: NodeId) -> Step<'_> {
        let node = &self[id];
        let functor = node.head().filter(|_| node.children.len() == 2 && !node.is_stuck());
        Step { span: node.span, children: &node.children, functor }
    }

    fn rule(&self, id: NodeId) -> String {
        let other = if self[id].is_stuck() { "?" } else { "lex" };
        self[id].rule.map_or(other, |rule| rule.name()).to_owned()
    }

    fn any_category(&self, id: NodeId) -> AnyCategory {
        AnyCategory::Gcg(self[id].category)
    }

    fn category(&self, id: NodeId, _: CategoryStyle) -> String {
        self[id].category.to_string()
    }

    /// The dependencies that its rule adds.
    fn meaning(&self, id: NodeId) -> String {
        let added = self.relations_by_step().into_iter().filter(|(_, step)| *step == id);
        added.map(|(relation, _)| relation.written(&self.forms)).join(" ")
    }

    /// The tree of the derivation's heads. A word's label is the rule that attaches its phrase.
    fn dependencies(&self) -> Result<Vec<Dependency>, ContentError> {
        let root = |dependent| Dependency { dependent, head: None, label: Label::ROOT };
        let mut dependencies = (0..self.forms.len()).map(root).collect_vec();
        let mut heads = Vec::with_capacity(self.ids().len());
        for node in self.ids().map(|id| &self[id]) {
            let head = node.head().map_or(node.span.from, |child| heads[child.index()]);
            for dependent in
                node.children.iter().map(|child| heads[child.index()]).filter(|&word| word != head)
            {
                let label =
                    node.rule.map_or(Label::DEP, |rule| Label::of_static(rule.family.name()));
                dependencies[dependent] = Dependency { dependent, head: Some(head), label };
            }
            heads.push(head);
        }
        Ok(dependencies)
    }

    fn rule_in_english(&self, id: NodeId, quote: &dyn Fn(Span) -> String) -> String {
        let node = &self[id];
        let whole = quote(node.span);
        let (Some(rule), Some(head)) = (node.rule, node.head()) else {
            let what =
                if node.is_stuck() { "has no derivation as" } else { "is a word of the category" };
            return format!("{whole} {what} {}", node.category);
        };
        let other = node.children.iter().find(|&&child| child != head);
        let (below, head, other) = (
            self[head].category,
            quote(self[head].span),
            other.map(|&child| quote(self[child].span)).unwrap_or_default(),
        );
        let what = match rule.family {
            Family::ArgumentBefore => format!("{head} takes {other} on its left"),
            Family::ArgumentAfter => format!("{head} takes {other} on its right"),
            Family::ModifierBefore | Family::ModifierAfter => format!("{other} modifies {head}"),
            Family::FirstConjunct | Family::MiddleConjunct | Family::LastConjunct => {
                format!("{other} is a conjunct of {head}")
            }
            Family::GapBefore => {
                format!("the argument that {whole} lacks on its left becomes a gap")
            }
            Family::GapAfter => {
                format!("the argument that {whole} lacks on its right becomes a gap")
            }
            Family::ModifierGap => format!("{whole} gets a gap where a modifier would stand"),
            Family::ModifiedFiller => {
                format!("{head} fills the gap in {other}, and stays the head")
            }
            Family::RelativeFiller
            | Family::InterrogativeFiller
            | Family::Topic
            | Family::Extraposition => format!("{other} fills the gap in {head}"),
            Family::RelativeClause => format!("the relative word of {other} stands for {head}"),
            Family::ElisionBefore => format!("{whole} does without the argument on its left"),
            Family::ElisionAfter => format!("{whole} does without the argument on its right"),
            Family::RaisedFiller => format!("{other} fills every place that {head} holds"),
            Family::HeldArgument => format!("{whole} holds the place of its argument for later"),
            Family::HeldModifier => format!("{whole} holds the place of a modifier for later"),
            Family::Inversion => format!("{whole} looks for its subject on the right"),
            Family::ToModifier => format!("{whole}, a {below}, becomes a modifier"),
            Family::ToNominal => format!("{whole}, a {below}, becomes a noun phrase"),
            Family::ToUtterance => format!("{whole}, a {below}, is a whole utterance"),
            Family::MarkBefore | Family::MarkAfter => {
                format!("{other} is added to {head}, whose category stays the same")
            }
        };
        let passes_on = if rule.hands_up.contains(&true) {
            ", and the gap or the wh-word is passed on"
        } else {
            ""
        };
        format!("{}: {what}{passes_on}", rule.family.in_english())
    }

    fn as_gcg(&self) -> Option<&Analysis> {
        Some(self)
    }
}
