//! The converter's recorded reasons, and each rule's work, in English.

use super::glossary;
use crate::{
    Span,
    convert::{Conversion, Reason, WordOrder},
    grammar::{self, Direction, Rule},
    treebank::{NodeId, Tree},
};

/// A sentence's tree, and what the converter made of it.
#[derive(Clone, Copy)]
pub(crate) struct Explainer<'a> {
    pub tree: &'a Tree,
    pub conversion: &'a Conversion,
}

/// `forward application`
pub(crate) fn rule_name(rule: Rule) -> String {
    let way = |direction: Direction| direction.functor_first("forward", "backward").0;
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
        Rule::Unary => "a unary rule of the treebank".to_owned(),
        Rule::Punctuation(_) => "a punctuation rule of the treebank".to_owned(),
        Rule::Unknown => "an unknown rule".to_owned(),
        Rule::Demotion => "demotion".to_owned(),
    }
}

/// The words of `span` in brief, in quotation marks.
pub(crate) fn quoted(tree: &Tree, span: Span) -> String {
    if span.words().len() <= 4 {
        return format!("“{}”", tree.text(span));
    }
    let ends = [Span::new(span.from, span.from + 2), Span::new(span.to - 2, span.to)];
    format!("“{} … {}”", tree.text(ends[0]), tree.text(ends[1]))
}

impl Explainer<'_> {
    /// What the rule does at a node of the derivation.
    pub fn rule(self, id: grammar::NodeId) -> String {
        let derivation = self.conversion.analysis().derivation();
        let node = &derivation[id];
        let words = |id: grammar::NodeId| quoted(self.tree, derivation[id].span());
        let name = rule_name(node.rule());
        let Some((functor, operand)) = node.functor_and_operand() else {
            return match node.rule() {
                Rule::Lexical => format!("{} gets its category from the lexicon", words(id)),
                Rule::TypeChange => {
                    let atom = derivation[node.children()[0]].category().without_features();
                    format!("{name}: {}, a {atom}, becomes a modifier", words(id))
                }
                Rule::TypeRaising(_) => {
                    format!("{name}: {} now takes the functor that would have taken it", words(id))
                }
                Rule::Unary => format!("{name}: {} changes its category", words(id)),
                _ => format!("{name}: {} gives up its right to compose", words(id)),
            };
        };
        let side = if functor < operand { "right" } else { "left" };
        let category = self
            .conversion
            .analysis()
            .category_text(derivation[operand].category().without_features());
        let (functor, operand) = (words(functor), words(operand));
        match node.rule() {
            Rule::Application(_) => {
                format!("{name}: {functor} takes {operand}, the {category} on its {side}")
            }
            Rule::Substitution(_) | Rule::CrossedSubstitution(_) => format!(
                "{name}: {functor} joins {operand}, and the two share their missing argument"
            ),
            Rule::Coordination => format!(
                "{name}: {functor} takes {operand}, and waits for another {category} on its left"
            ),
            Rule::Punctuation(_) => format!("{name}: {operand} absorbs {functor}"),
            Rule::Unknown => format!("{name}: no rule of CCG joins {functor} and {operand} so"),
            _ => format!("{name}: {functor} joins {operand}, whose open slots stay open"),
        }
    }

    /// Why the converter made a node of the derivation: the role of what its rule attaches, or
    /// for a word, of the largest phrase that it heads.
    pub fn why_node(self, id: grammar::NodeId) -> String {
        let origin = self.conversion.origin(id);
        let Some((dependent, order)) = origin.attaches else {
            return if self.tree[origin.source].word().is_some() {
                self.why_word(origin.source)
            } else {
                self.why(origin.source)
            };
        };
        let order = match order {
            WordOrder::Fixed => "",
            WordOrder::Free => "; its word order is free",
            WordOrder::Undirected => "; no-sets fixes the order of its parts",
        };
        format!("{}{order}", self.why(dependent))
    }

    fn why_word(self, word: NodeId) -> String {
        let is_top = |&node: &NodeId| {
            self.conversion
                .decision(node)
                .is_some_and(|it| it.label.is_some() || it.reason == Reason::RelativePronoun)
        };
        let own = self.tree[word].span();
        match self.tree.ancestry(word).find(is_top) {
            None => format!("{} heads the sentence, so it ends in S", quoted(self.tree, own)),
            Some(top) if self.tree[top].span() == own => self.why(top),
            Some(top) => {
                format!("{} heads its phrase, and {}", quoted(self.tree, own), self.why(top))
            }
        }
    }

    /// Why a node of the source tree is a head, an argument or a modifier.
    pub fn why(self, source: NodeId) -> String {
        let tree = self.tree;
        let words = quoted(tree, tree[source].span());
        let own = match tree[source].label() {
            "" => "bare word".to_owned(),
            label => glossary::label(label),
        };
        let parent = glossary::label(tree.parent(source).map_or("", |parent| tree[parent].label()));
        let Some(decision) = self.conversion.decision(source) else {
            return format!("{words} is regrouped, so its {own} has no role of its own");
        };
        let (role, cause) = match decision.reason {
            Reason::Given => {
                return "this derivation was not converted from a source tree".to_owned();
            }
            Reason::Root => return "the whole sentence has to derive S".to_owned(),
            Reason::OnlyChild => ("the head", format!("it is the only child of its {parent}")),
            Reason::MarkedHead => ("the head", format!("the treebank marks it so in its {parent}")),
            Reason::FirstOfSeveralMarked => {
                ("the head", format!("it is the first of several marked so in its {parent}"))
            }
            Reason::NoneMarked => {
                ("the head", format!("it comes first in a {parent} that marks none"))
            }
            Reason::MainVerb => {
                ("the head", format!("it ranks first among the parts of its {parent}"))
            }
            Reason::ExplicitModifier => {
                ("a modifier", format!("a {own} always is, here in a {parent}"))
            }
            Reason::OuterPunctuation => {
                ("a modifier", format!("a {own} stays out of other categories, here in a {parent}"))
            }
            Reason::OptionalPhrase => ("a modifier", format!("a {own} is optional in a {parent}")),
            Reason::Required => ("an argument", format!("it is a {own} in a {parent}")),
            Reason::Conjunct => ("an argument", format!("it is a {own} within another")),
            Reason::Remaining => {
                ("an argument", format!("a {own} is no kind of modifier, here in a {parent}"))
            }
            Reason::NoModifiers => {
                ("an argument", format!("no-mods makes one of this {own} in a {parent}"))
            }
            Reason::Delimiter => (
                "a modifier",
                format!("a mark that only delimits a {parent} is no argument (punctuation)"),
            ),
            Reason::ListItem => {
                ("a modifier", format!("it adds one more conjunct to the {parent} (binary-lists)"))
            }
            Reason::Connective => (
                "a modifier",
                format!(
                    "a conjunction that does not head its {parent} brings its own clause (connectives)"
                ),
            ),
            Reason::Clitic => {
                ("a modifier", "the verb's arguments are the same without it (clitics)".to_owned())
            }
            Reason::ClosingMark => (
                "the functor",
                "it makes a sentence of a phrase that has no verb (verbless)".to_owned(),
            ),
            Reason::NounDependent => {
                ("a modifier", "a noun phrase is optional under a noun (noun-modifiers)".to_owned())
            }
            Reason::RelativeClause => (
                "a modifier",
                "a relative clause is optional under a noun (relative-pronouns)".to_owned(),
            ),
            Reason::RelativePronoun => (
                "the functor",
                "a relative pronoun takes the phrases that lack it (relative-pronouns)".to_owned(),
            ),
        };
        let label = decision.label.map(|label| format!(" ({label})")).unwrap_or_default();
        let rule = self.conversion.analysis().derivation()[decision.node].rule();
        let is_changed = rule == Rule::TypeChange
            && !matches!(decision.reason, Reason::Delimiter | Reason::Clitic);
        let changed =
            if is_changed { "; it is an atom until TC makes it one (type-changing)" } else { "" };
        format!("{words} is {role}{label}: {cause}{changed}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::{Flags, convert, tests::sentence};

    #[test]
    fn a_step_is_told_by_its_rule_and_its_reason() {
        let tree = sentence("(zdanie (fw[subj] (fno Kot)) (*ff pije) (fl (fps powoli)))").tree;
        let conversion = convert(&tree, Flags::default()).unwrap();
        let explainer = Explainer { tree: &tree, conversion: &conversion };
        let ids: Vec<_> = conversion.analysis().derivation().ids().collect();
        assert_eq!(explainer.why_node(ids[1]), "“pije” heads the sentence, so it ends in S");
        assert_eq!(
            explainer.rule(ids[3]),
            "backward composition: “powoli” joins “pije”, whose open slots stay open"
        );
        assert_eq!(
            explainer.rule(ids[4]),
            "backward application: “pije powoli” takes “Kot”, the NO on its left"
        );
        assert_eq!(
            explainer.why_node(ids[4]),
            "“Kot” is an argument (subj): it is a fw (required phrase) in a zdanie (clause); \
             its word order is free"
        );
    }
}
