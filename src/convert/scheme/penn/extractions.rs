//! More trees with gaps, made from a treebank's own clauses for the parser to learn from.
//!
//! A treebank has thousands of clauses such as *Ada made soup*, and only a few dozen such as *the soup
//! that Bo said was good*. Taking a noun phrase out of the former gives as many of the latter as are needed.

use std::collections::HashMap;

use itertools::Itertools;

use super::tokenize::as_learnt;
use crate::{
    Symbol,
    treebank::{NodeId, Sentence, Tree, penn::basic_label},
};

/// For this many trees of the treebank, three relatives, two questions and one right-node raising are made at most.
const TREES_FOR_ONE: usize = 25;
/// In words.
const LONGEST_SUBJECT: usize = 6;
const LONGEST_PREDICATE: usize = 14;
const LONGEST_HOST: usize = 20;

/// No treebank's own index is this high.
const GAP: &str = "(-NONE- *T*-9999)";
const RAISED: &str = "(NP (-NONE- *RNR*-9999))";
const WH: &str = "WHNP-9999";

#[derive(Clone, Copy)]
struct PennPhrase<'a> {
    tree: &'a Tree,
    id: NodeId,
}

/// A finite clause, and a noun phrase that can be taken out of its predicate.
#[derive(Clone, Copy)]
struct Site<'a> {
    subject: PennPhrase<'a>,
    predicate: PennPhrase<'a>,
    taken: PennPhrase<'a>,
}

/// Relative clauses, free relatives, questions and right-node raising. A treebank always gives the same ones.
pub(crate) fn extractions(treebank: &[&Sentence]) -> Vec<Sentence> {
    let trees = treebank.iter().map(|sentence| &sentence.tree);
    let gapless = trees.filter(|tree| !tree.traces().iter().any(|trace| trace.kind.is_unbounded()));
    let phrases =
        gapless.flat_map(|tree| tree.ids().map(move |id| PennPhrase { tree, id })).collect_vec();
    let (subjects, objects): (Vec<_>, Vec<_>) =
        phrases.iter().flat_map(|phrase| phrase.sites()).partition(|site| site.taken.has("SBJ"));
    let hosts = phrases.iter().filter(|phrase| phrase.is_common_noun_phrase());
    let hosts =
        hosts.filter(|host| host.tree.tokens().len() <= LONGEST_HOST).copied().collect_vec();
    let tokens = treebank.iter().flat_map(|sentence| sentence.tree.tokens());
    let bare_forms = tokens.filter(|token| token.tag.as_str() == "VB");
    let bare_forms =
        bare_forms.map(|token| (as_learnt(token).lemma, token.form.to_lowercase())).collect();

    let each = treebank.len() / TREES_FOR_ONE;
    let relatives =
        spread(&objects, 2 * each).chain(spread(&subjects, each)).zip(spread(&hosts, 3 * each));
    let relatives = relatives.enumerate().map(|(nth, (site, host))| site.relative(*host, nth));
    // A subject that is a pronoun is the easy case, and the treebank's own questions have it.
    let asked = objects.iter().filter(|site| site.subject.words() > 1).copied().collect_vec();
    let questions = spread(&asked, 2 * each)
        .enumerate()
        .filter_map(|(nth, site)| site.question(nth, &bare_forms));
    let raised = phrases.iter().filter_map(|phrase| phrase.with_shared_object()).collect_vec();
    let made = relatives.chain(questions).chain(spread(&raised, each).cloned());
    made.filter_map(|tree| format!("({tree})").parse().ok()).collect()
}

/// At most `count` items, evenly spaced over the list.
fn spread<T>(all: &[T], count: usize) -> impl Iterator<Item = &T> {
    all.iter().step_by((all.len() / count.max(1)).max(1)).take(count)
}

impl Site<'_> {
    /// The host's sentence, with a relative clause on the host or a free relative in its place.
    fn relative(self, host: PennPhrase<'_>, nth: usize) -> String {
        let subject = self.subject.inside_a_sentence();
        let clause = format!("(S {subject} {})", self.gapped(self.predicate, None));
        let relative = |word| format!("(SBAR ({WH} {word}) {clause})");
        let antecedent = if self.taken.is_common_noun_phrase() { self.taken } else { host };
        let antecedent = format!("(NP {})", antecedent.inside(&[]));
        let inside = match nth % 8 {
            0..4 => format!("{antecedent} {}", relative("(-NONE- 0)")),
            4 => format!("{antecedent} {}", relative("(WDT that)")),
            5 if nth % 16 < 8 => format!("{antecedent} {}", relative("(WDT that)")),
            5 => format!("{antecedent} {}", relative("(WDT which)")),
            6 => format!("{antecedent} (, ,) {}", relative("(WDT which)")),
            _ => format!("(SBAR-NOM ({WH} (WP what)) {clause})"),
        };
        let root = PennPhrase { id: host.tree.root(), ..host };
        root.written(&[(host.id, format!("({} {inside})", host.label()))])
    }

    /// `bare_forms` has the infinitives, by their stems.
    fn question(self, nth: usize, bare_forms: &HashMap<Symbol, Symbol>) -> Option<String> {
        let verb = self.predicate.children().next()?;
        let stem = as_learnt(&verb.tree.tokens()[verb.tree[verb.id].span().from]).lemma;
        let rest = self.predicate.children().skip(1);
        let subject = self.subject.inside_a_sentence();
        let clause = if stem.as_str() == "be" || rest.clone().any(|phrase| phrase.is("VP")) {
            let rest = rest.map(|phrase| self.gapped(phrase, None)).format(" ");
            format!("{} {subject} {rest}", verb.written(&[]))
        } else {
            let auxiliary = match verb.label() {
                "VBD" => "(VBD did)",
                "VBZ" => "(VBZ does)",
                _ => "(VBP do)",
            };
            let bare = (verb.id, format!("(VB {})", bare_forms.get(&stem)?));
            format!("{auxiliary} {subject} {}", self.gapped(self.predicate, Some(bare)))
        };
        let noun =
            if self.taken.is_common_noun_phrase() { self.taken.children().last() } else { None };
        let asking = match (noun, nth % 4) {
            (Some(noun), 0) if noun.is("NNS") => {
                format!("(WHADJP (WRB How) (JJ many)) {}", noun.written(&[]))
            }
            (Some(noun), 1) => format!("(WDT Which) {}", noun.written(&[])),
            (Some(noun), 0 | 2) => format!("(WDT What) {}", noun.written(&[])),
            _ => "(WP What)".to_owned(),
        };
        Some(format!("(SBARQ ({WH} {asking}) (SQ {clause}) (. ?))"))
    }

    fn gapped(self, phrase: PennPhrase<'_>, other_change: Option<(NodeId, String)>) -> String {
        let gap = (self.taken.id, format!("({} {GAP})", self.taken.label()));
        phrase.written(&std::iter::once(gap).chain(other_change).collect_vec())
    }
}

/// Where a gap can be.
impl<'a> PennPhrase<'a> {
    fn sites(self) -> Vec<Site<'a>> {
        let subject = self.children().find(|child| child.is("NP") && child.has("SBJ"));
        let is_finite = |predicate: &Self| {
            let verb = predicate.children().next();
            verb.is_some_and(|verb| ["VBD", "VBZ", "VBP", "MD"].contains(&verb.label()))
        };
        let predicate = self.children().find(|child| child.is("VP")).filter(is_finite);
        let is_short = |(subject, predicate): &(Self, Self)| {
            (1..=LONGEST_SUBJECT).contains(&subject.words())
                && predicate.words() <= LONGEST_PREDICATE
        };
        let Some((subject, predicate)) = subject.zip(predicate).filter(is_short) else {
            return Vec::new();
        };
        let site = |taken| Site { subject, predicate, taken };
        predicate.extractable().into_iter().map(site).collect()
    }

    /// The noun phrases among the complements of a phrase, and of those. A coordination is an island,
    /// and so is a subject after *that*.
    fn extractable(self) -> Vec<Self> {
        let mut found = Vec::new();
        if self.children().any(|child| child.is("CC") || child.is("IN") && self.is("SBAR")) {
            return found;
        }
        for (nth, child) in self.children().enumerate().filter(|(_, child)| child.words() > 0) {
            let is_complement =
                child.functions().all(|function| ["SBJ", "PRD", "CLR"].contains(&function));
            match basic_label(child.label()) {
                "NP" if is_complement && !(child.has("PRD") && self.is("VP")) => found.push(child),
                "PP" if nth == 1 || child.has("CLR") => found.extend(child.extractable()),
                "VP" | "S" | "SBAR" | "ADJP" if is_complement => found.extend(child.extractable()),
                _ => {}
            }
        }
        found
    }

    /// The sentence of *washed pans and dried plates* as *washed and dried plates*.
    fn with_shared_object(self) -> Option<String> {
        let (first, conjunction, second) = self.children().collect_tuple()?;
        if !(first.is("VP") && conjunction.is("CC") && second.is("VP")) {
            return None;
        }
        let end = |phrase: Self| phrase.tree[phrase.id].span().to;
        let last_object = |conjunct: Self| {
            conjunct.extractable().into_iter().find(|&object| end(object) == end(conjunct))
        };
        let (dropped, shared) = (last_object(first)?, last_object(second)?);
        let gaps = [dropped, shared].map(|object| (object.id, RAISED.to_owned()));
        let (conjuncts, shared) = (self.inside(&gaps), shared.inside(&[]));
        let root = Self { id: self.tree.root(), ..self };
        Some(root.written(&[(self.id, format!("(VP {conjuncts} (NP-9999 {shared}))"))]))
    }
}

impl<'a> PennPhrase<'a> {
    fn children(self) -> impl Iterator<Item = Self> + Clone + use<'a> {
        self.tree.children(self.id).map(move |id| Self { id, ..self })
    }

    fn label(self) -> &'static str {
        self.tree[self.id].label()
    }

    fn is(self, label: &str) -> bool {
        basic_label(self.label()) == label && self.tree[self.id].word().is_none()
    }

    fn functions(self) -> impl Iterator<Item = &'static str> {
        self.label().split(['-', '=']).skip(1).filter(|part| part.starts_with(char::is_alphabetic))
    }

    fn has(self, function: &str) -> bool {
        self.functions().any(|own| own == function)
    }

    fn words(self) -> usize {
        self.tree[self.id].span().words().len()
    }

    fn is_common_noun_phrase(self) -> bool {
        self.is("NP")
            && self.children().all(|child| ["DT", "JJ", "NN", "NNS", "CD"].contains(&child.label()))
            && self.children().last().is_some_and(|head| head.label().starts_with("NN"))
    }

    /// The phrase in brackets, with each node of `changes` replaced by its text.
    fn written(self, changes: &[(NodeId, String)]) -> String {
        if let Some((_, changed)) = changes.iter().find(|(id, _)| *id == self.id) {
            changed.clone()
        } else if let Some(word) = self.tree[self.id].word() {
            self.tree.tokens()[word].form.replace('(', "-LRB-").replace(')', "-RRB-")
        } else if self.tree.is_empty_element(self.id) {
            self.label().to_owned()
        } else {
            format!("({} {})", self.label(), self.inside(changes))
        }
    }

    /// Its children, each as [`Self::written`] has it.
    fn inside(self, changes: &[(NodeId, String)]) -> String {
        self.children().map(|child| child.written(changes)).join(" ")
    }

    /// In brackets, without the capital that it may have had from starting its sentence.
    fn inside_a_sentence(self) -> String {
        let first = self.tree[self.id].span().from;
        let token = &self.tree.tokens()[first];
        let keeps_it = token.tag.starts_with("NNP") || token.form.as_str() == "I";
        let lowered = (self.tree.leaf(first), token.form.as_str().to_lowercase());
        self.written((!keeps_it).then_some(lowered).as_slice())
    }
}
