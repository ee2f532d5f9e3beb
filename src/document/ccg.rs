//! How an analysis in PL-CCG or in textbook CCG is shown.

use super::{AnyAnalysis, AnyCategory, CategoryStyle, Step};
use crate::{
    Span, Symbol,
    grammar::{Direction, NodeId, Rule},
    semantics::{Analysis, ContentError, Dependency, Theory},
};

impl AnyAnalysis for Analysis {
    fn forms(&self) -> Vec<Symbol> {
        self.words().map(|word| word.form).collect()
    }

    fn nodes(&self) -> Vec<NodeId> {
        self.derivation().ids().collect()
    }

    fn step(&self, node: NodeId) -> Step<'_> {
        let node = &self.derivation()[node];
        let functor = node.functor_and_operand().map(|(functor, _)| functor);
        Step { span: node.span(), children: node.children(), functor }
    }

    fn rule(&self, node: NodeId) -> String {
        self.derivation()[node].rule().to_string()
    }

    fn any_category(&self, node: NodeId) -> AnyCategory {
        AnyCategory::Ccg(self.derivation()[node].category())
    }

    fn category(&self, node: NodeId, style: CategoryStyle) -> String {
        let category = self.derivation()[node].category();
        match (style, self.theory()) {
            (CategoryStyle::Bare, _) | (CategoryStyle::Usual, Theory::PlCcg) => {
                self.category_text(category.without_features())
            }
            (CategoryStyle::Full, _) | (CategoryStyle::Usual, Theory::Textbook) => {
                self.category_text(category)
            }
            (CategoryStyle::ForScripts, _) => category.to_string(),
        }
    }

    fn meaning(&self, node: NodeId) -> String {
        Self::meaning(self, node)
    }

    fn dependencies(&self) -> Result<Vec<Dependency>, ContentError> {
        Self::dependencies(self)
    }

    fn rule_in_english(&self, id: NodeId, quote: &dyn Fn(Span) -> String) -> String {
        let derivation = self.derivation();
        let node = &derivation[id];
        let quote_node = |id: NodeId| quote(derivation[id].span());
        let name = rule_name(node.rule());
        let Some((functor, operand)) = node.functor_and_operand() else {
            return match node.rule() {
                Rule::Lexical => format!("{} gets its category from the lexicon", quote_node(id)),
                Rule::TypeChange => {
                    let atom = derivation[node.children()[0]].category().without_features();
                    format!("{name}: {}, a {atom}, becomes a modifier", quote_node(id))
                }
                Rule::TypeRaising(_) => {
                    format!(
                        "{name}: {} becomes a function that takes the word which would have taken it",
                        quote_node(id)
                    )
                }
                Rule::Unary => format!("{name}: {} changes its category", quote_node(id)),
                _ => format!(
                    "{name}: {} can from here on only be applied, and not composed",
                    quote_node(id)
                ),
            };
        };
        let side = if functor < operand { "right" } else { "left" };
        let category = self.category(operand, CategoryStyle::Bare);
        let (functor, operand) = (quote_node(functor), quote_node(operand));
        match node.rule() {
            Rule::Application(_) => {
                format!("{name}: {functor} takes {operand}, the {category} on its {side}")
            }
            Rule::Substitution(_) | Rule::CrossedSubstitution(_) => format!(
                "{name}: {functor} joins {operand}, and the two share their missing argument"
            ),
            Rule::Coordination if self.category(id, CategoryStyle::Bare) == category => {
                format!("{name}: {functor} takes {operand}, and the two stay a {category}")
            }
            Rule::Coordination => format!(
                "{name}: {functor} takes {operand}, and waits for another {category} on its left"
            ),
            Rule::Punctuation(_) => {
                format!("{name}: {functor} is added to {operand}, whose category stays the same")
            }
            Rule::Unknown => {
                format!("{name}: no rule of CCG makes this category of {functor} and {operand}")
            }
            _ => format!(
                "{name}: {functor} joins {operand}, and the result still needs the arguments that {operand} did"
            ),
        }
    }

    fn as_ccg(&self) -> Option<&Analysis> {
        Some(self)
    }
}

/// `forward application`
pub(crate) fn rule_name(rule: Rule) -> String {
    let way = |direction: Direction| match direction {
        Direction::Forward => "forward",
        Direction::Backward => "backward",
    };
    match rule {
        Rule::Lexical => "a word".to_owned(),
        Rule::Application(direction) => format!("{} application", way(direction)),
        Rule::Composition(direction, 1) => format!("{} composition", way(direction)),
        Rule::Composition(direction, degree) => {
            format!("{} composition of degree {degree}", way(direction))
        }
        Rule::TypeChange => "type-changing".to_owned(),
        Rule::CrossedComposition(direction, _) => format!("{} crossed composition", way(direction)),
        Rule::TypeRaising(direction) => format!("{} type-raising", way(direction)),
        Rule::Substitution(direction) => format!("{} substitution", way(direction)),
        Rule::CrossedSubstitution(direction) => format!("{} crossed substitution", way(direction)),
        Rule::Coordination => "coordination".to_owned(),
        Rule::Unary => "a unary rule".to_owned(),
        Rule::Punctuation(_) => "a punctuation rule of the treebank".to_owned(),
        Rule::Unknown => "an unknown rule".to_owned(),
        Rule::Demotion => "demotion".to_owned(),
    }
}
