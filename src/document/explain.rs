//! A document's steps, and the converter's reasons for them, in English.

use super::{AnyAnalysis, Document, Origin};
use crate::{
    Span,
    convert::{Decisions, Reason, WordOrder},
    corpus::glossary,
    grammar,
    treebank::{NodeId, Tree},
};

/// The words of `span` in brief, in quotation marks.
pub(crate) fn quoted(tree: &Tree, span: Span) -> String {
    if span.words().len() <= 4 {
        return format!("“{}”", tree.text(span));
    }
    let ends = [Span::new(span.from, span.from + 2), Span::new(span.to - 2, span.to)];
    format!("“{} … {}”", tree.text(ends[0]), tree.text(ends[1]))
}

impl<A: AnyAnalysis + ?Sized> Document<A> {
    /// What the rule does at a node of the derivation.
    pub fn what_happens_at(&self, step: grammar::NodeId) -> String {
        self.analysis.rule_in_english(step, &|span| quoted(self.tree(), span))
    }

    /// Why the converter made a node of the derivation: the role of what its rule attaches, or
    /// for a word, of the largest phrase that it heads.
    pub fn why_step(&self, step: grammar::NodeId) -> Option<String> {
        let Origin::Converted(decisions) = &self.origin else { return None };
        let Some(attachment) = decisions.attachment(step) else {
            let source = self.links.source_of(step);
            let is_word = self.tree()[source].word().is_some();
            return Some(if is_word {
                self.why_word(source, decisions)
            } else {
                self.why_role(source)
            });
        };
        let order = match attachment.order {
            WordOrder::Fixed => "",
            WordOrder::Free => "; its word order is free",
            WordOrder::Undirected => "; no-sets fixes the order of its parts",
        };
        Some(format!("{}{order}", self.why_role(attachment.dependent)))
    }

    fn why_word(&self, word: NodeId, decisions: &Decisions) -> String {
        let is_top = |&node: &NodeId| {
            decisions
                .about(node)
                .is_some_and(|it| it.label.is_some() || it.reason == Reason::RelativePronoun)
        };
        let own = self.tree()[word].span();
        match self.tree().ancestry(word).find(is_top) {
            None => format!("{} heads the sentence, so it ends in S", quoted(self.tree(), own)),
            Some(top) if self.tree()[top].span() == own => self.why_role(top),
            Some(top) => {
                format!("{} heads its phrase, and {}", quoted(self.tree(), own), self.why_role(top))
            }
        }
    }

    /// Why a node of the source tree is a head, an argument or a modifier.
    pub fn why_role(&self, source: NodeId) -> String {
        let Origin::Converted(decisions) = &self.origin else {
            return "this derivation was not converted from a source tree".to_owned();
        };
        let tree = self.tree();
        let words = quoted(tree, tree[source].span());
        let own = match tree[source].label() {
            "" => "bare word".to_owned(),
            label => glossary::label(label),
        };
        let parent = glossary::label(tree.parent(source).map_or("", |parent| tree[parent].label()));
        let Some(decision) = decisions.about(source) else {
            return format!("{words} is regrouped, so its {own} has no role of its own");
        };
        let (role, cause) = match decision.reason {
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
        let rule = self.links.step_of(source).map(|step| self.analysis.rule(step));
        let is_changed = rule.as_deref() == Some("TC")
            && !matches!(decision.reason, Reason::Delimiter | Reason::Clitic);
        let changed =
            if is_changed { "; it is an atom until TC makes it one (type-changing)" } else { "" };
        format!("{words} is {role}{label}: {cause}{changed}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::{Flags, tests::sentence};

    #[test]
    fn a_step_is_told_by_its_rule_and_its_reason() {
        let sentence = sentence("(zdanie (fw[subj] (fno Kot)) (*ff pije) (fl (fps powoli)))");
        let document = Document::of(sentence, Flags::default()).unwrap();
        let ids = document.analysis.nodes();
        assert_eq!(
            document.why_step(ids[1]).unwrap(),
            "“pije” heads the sentence, so it ends in S"
        );
        assert_eq!(
            document.what_happens_at(ids[3]),
            "backward composition: “powoli” joins “pije”, whose open slots stay open"
        );
        assert_eq!(
            document.what_happens_at(ids[4]),
            "backward application: “pije powoli” takes “Kot”, the NO on its left"
        );
        assert_eq!(
            document.why_step(ids[4]).unwrap(),
            "“Kot” is an argument (subj): it is a fw (required phrase) in a zdanie (clause); \
             its word order is free"
        );
    }
}
