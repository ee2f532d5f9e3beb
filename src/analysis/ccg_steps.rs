//! The steps of PL-CCG and of textbook CCG, in English.

use crate::{
    Span,
    grammar::{Direction, NodeId, Rule},
    semantics::Analysis,
};

pub(super) fn in_english(
    analysis: &Analysis,
    id: NodeId,
    quote: &dyn Fn(Span) -> String,
) -> String {
    let derivation = analysis.derivation();
    let node = &derivation[id];
    let quote_node = |id: NodeId| quote(derivation[id].span());
    let name = rule_name(node.rule());
    let Some((functor, operand)) = node.functor_and_operand() else {
        let words = quote_node(id);
        return match node.rule() {
            Rule::Lexical => format!("{words} gets its category from the lexicon"),
            Rule::TypeChange => {
                let atom = derivation[node.children()[0]].category().without_features();
                format!("{name}: {words}, a {atom}, becomes a modifier")
            }
            Rule::TypeRaising(_) => format!(
                "{name}: {words} becomes a function that takes the word which would have taken it"
            ),
            Rule::Unary => format!("{name}: {words} changes its category"),
            _ => format!("{name}: {words} can from here on only be applied, and not composed"),
        };
    };
    let side = if functor < operand { "right" } else { "left" };
    let bare = |id: NodeId| derivation[id].category().without_features();
    let (keeps_category, category) =
        (bare(id) == bare(operand), analysis.theory().category_text(bare(operand)));
    let (functor, operand) = (quote_node(functor), quote_node(operand));
    match node.rule() {
        Rule::Application(_) => {
            format!("{name}: {functor} takes {operand}, the {category} on its {side}")
        }
        Rule::Substitution(_) | Rule::CrossedSubstitution(_) => {
            format!("{name}: {functor} joins {operand}, and the two share their missing argument")
        }
        Rule::Coordination if keeps_category => {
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
