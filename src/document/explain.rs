//! A document's steps, and the converter's reasons for them, in English.

use super::{Document, Origin};
use crate::{
    convert::{Decisions, Reason, RoleKind, Scheme, WordOrder},
    grammar,
    treebank::{NodeId, Token},
};

impl Document {
    /// The file's glosses, if it has one for each word.
    pub fn given_glosses(&self) -> Option<Vec<&str>> {
        let glosses: Vec<_> = self.sentence.glosses.as_ref()?.split(' ').collect();
        (glosses.len() == self.tree().tokens().len()).then_some(glosses)
    }

    /// What to show under each word: its gloss, or else its tag's. A mark is not glossed by itself.
    pub fn glosses(&self) -> Vec<String> {
        let (given, glossary) = (self.given_glosses(), &Scheme::of(self.tree()).glossary);
        let is_a_mark = |gloss: &str| !gloss.contains(char::is_alphanumeric);
        let gloss = |(nth, token): (usize, &Token)| match &given {
            Some(given) if given[nth] == token.form.as_str() && is_a_mark(given[nth]) => {
                String::new()
            }
            Some(given) => given[nth].to_owned(),
            None => glossary.short_tag(&token.tag),
        };
        self.tree().tokens().iter().enumerate().map(gloss).collect()
    }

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
            Origin::Imported | Origin::Parsed | Origin::Built => return None,
        };
        let Some(attachment) = decisions.attachment(step) else {
            let source = self.links.source_of(step);
            if self.tree()[source].word().is_some() {
                return Some(self.why_word(source, decisions));
            }
            return Some(self.why_role(source));
        };
        let order = match attachment.order {
            WordOrder::Fixed => "",
            WordOrder::Free => ". Word order is free here, so it may stand on either side",
            WordOrder::Undirected => {
                ". The flag no-sets is on, so the arguments come in a fixed order"
            }
        };
        Some(format!("{}{order}", self.why_role(attachment.dependent)))
    }

    fn why_word(&self, word: NodeId, decisions: &Decisions) -> String {
        let is_top = |&node: &NodeId| {
            decisions.about(node).is_some_and(|decision| decision.reason.role != RoleKind::Head)
        };
        let span = self.tree()[word].span();
        let quoted = self.tree().quoted(span);
        match self.tree().ancestry(word).find(is_top) {
            None => format!(
                "{quoted} is the head of the sentence, so its category has to end in S once it has its arguments"
            ),
            Some(top) if self.tree()[top].span() == span => self.why_role(top),
            Some(top) => format!("{quoted} is the head of its phrase, and {}", self.why_role(top)),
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
                let phrase = Scheme::of(tree).glossary.node(&tree[source]);
                format!(
                    "{words} was regrouped by a refinement, so this {phrase} has no role of its own"
                )
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::{Method, tests::sentence};

    #[test]
    fn a_step_is_told_by_its_rule_and_its_reason() {
        let sentence = sentence("(zdanie (fw[subj] (fno Kot)) (*ff pije) (fl (fps powoli)))");
        let document = Document::convert(sentence, &Method::default()).unwrap();
        let ids = document.analysis.nodes();
        assert_eq!(
            document.why_step(ids[1]).unwrap(),
            "“pije” is the head of the sentence, so its category has to end in S once it has its arguments"
        );
        assert_eq!(
            document.what_happens_at(ids[3]),
            "backward composition: “powoli” joins “pije”, and the result still needs the arguments that “pije” did"
        );
        assert_eq!(
            document.what_happens_at(ids[4]),
            "backward application: “pije powoli” takes “Kot”, the NO on its left"
        );
        assert_eq!(
            document.why_step(ids[4]).unwrap(),
            "“Kot” is an argument (subj): it is a required phrase (fw) in a clause (zdanie). \
             Word order is free here, so it may stand on either side"
        );
    }
}
