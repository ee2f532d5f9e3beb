//! A document's steps, and the converter's reasons for them, in English.

use super::{AnyAnalysis, Document, Origin};
use crate::{
    convert::{Decisions, Reason, RoleKind, Scheme, WordOrder},
    grammar,
    treebank::NodeId,
};

impl<A: AnyAnalysis + ?Sized> Document<A> {
    /// What the rule does at a node of the derivation.
    pub fn what_happens_at(&self, step: grammar::NodeId) -> String {
        self.analysis.rule_in_english(step, &|span| self.tree().quoted(span))
    }

    /// Why the converter made a node of the derivation: the role of what its rule attaches, or
    /// for a word, of the largest phrase that it heads.
    pub fn why_step(&self, step: grammar::NodeId) -> Option<String> {
        let decisions = match &self.origin {
            Origin::Converted(decisions) => decisions,
            Origin::Reannotated(reannotation) => {
                return Some(match reannotation.rules[step.index()] {
                    Some((name, line)) => format!("the rule “{name}”, in line {line} of the rules"),
                    None => "no rule fits here".to_owned(),
                });
            }
            Origin::Imported | Origin::Parsed => return None,
        };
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
            decisions.about(node).is_some_and(|decision| decision.reason.role != RoleKind::Head)
        };
        let span = self.tree()[word].span();
        match self.tree().ancestry(word).find(is_top) {
            None => format!("{} heads the sentence, so it ends in S", self.tree().quoted(span)),
            Some(top) if self.tree()[top].span() == span => self.why_role(top),
            Some(top) => {
                format!("{} heads its phrase, and {}", self.tree().quoted(span), self.why_role(top))
            }
        }
    }

    /// Why a node of the source tree is a head, an argument or a modifier.
    pub fn why_role(&self, source: NodeId) -> String {
        if let Origin::Reannotated(_) = self.origin {
            let step = self.links.step_of(source).and_then(|step| self.why_step(step));
            return step.unwrap_or_else(|| "it has no step of its own".to_owned());
        }
        let Origin::Converted(decisions) = &self.origin else {
            return "this derivation was not converted from a source tree".to_owned();
        };
        let tree = self.tree();
        let words = tree.quoted(tree[source].span());
        match decisions.about(source) {
            Some(decision) if decision.reason == Reason::ROOT => {
                decision.explained(tree, source).reason
            }
            Some(decision) => format!("{words} is {}", decision.explained(tree, source)),
            None => {
                let phrase = Scheme::of(tree).glossary().node(&tree[source]);
                format!("{words} is regrouped, so its {phrase} has no role of its own")
            }
        }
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
