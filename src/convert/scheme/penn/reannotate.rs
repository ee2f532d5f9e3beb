//! Reannotation (Nguyen, van Schijndel and Schuler 2012, section 4): one pass from the root down,
//! in which each rule peels one part off a phrase and says what both have to be.
//!
//! *The gardener planted tulips.* has to be `S`, which a unary rule makes of a `V`. One rule peels off the full stop.
//! The next peels off the subject as `N`, which leaves `V-aN`, and the next the object, so *planted* is `V-aN-bN`.

use itertools::Itertools;

use super::{
    Reannotation,
    goals::{Descent, Goal},
    heads::head_child,
    rulebook::{ChildrenPattern, Rewrite, Rulebook},
    sisters::{SisterRange, SourceTree},
};
use crate::{
    convert::Links,
    gcg::{Analysis, Builder, Category, Operator, Primitive},
    grammar, limits,
    problem::{NO_RULE_MAKES, Problem, ProblemKind},
    query::{IndexedTree, NodePattern},
    treebank::{
        NodeId, Tree,
        penn::{EmptyKind, basic_label},
    },
};

/// A longer chain of unary steps means that the rules are undoing each other.
const LONGEST_UNARY_CHAIN: usize = 6;
/// How many sisters a message lists.
const LISTED: usize = 6;

/// A phrase that no rule fits is reported and left unanalysed, and the rest of the tree is still converted.
pub(crate) fn reannotate(tree: &Tree, rulebook: &Rulebook) -> (Analysis, Links, Reannotation) {
    let mut pass = Pass {
        source: SourceTree::new(tree),
        indexed: IndexedTree::new(tree, head_child),
        rulebook,
        builder: Builder::default(),
        links: Links::new(tree),
        record: Reannotation::default(),
    };
    pass.derive(pass.source.whole(), Category::from(Primitive::S).into(), 0);
    pass.report_lost_traces();
    let forms = tree.tokens().iter().map(|token| token.form).collect();
    (pass.builder.finish(forms), pass.links, pass.record)
}

struct Pass<'a> {
    source: SourceTree<'a>,
    indexed: IndexedTree<'a>,
    rulebook: &'a Rulebook,
    builder: Builder,
    links: Links,
    record: Reannotation,
}

impl<'a> Pass<'a> {
    /// `unary_steps` counts those made on this piece so far.
    fn derive(&mut self, piece: SisterRange, goal: Goal, unary_steps: usize) -> grammar::NodeId {
        let tree = self.source.tree;
        let sisters = self.source.sisters(piece, goal.filler);
        let source = match sisters[..] {
            [only] => only,
            _ => tree.parent(piece.first).unwrap_or(piece.first),
        };
        let is_sound = unary_steps <= LONGEST_UNARY_CHAIN
            && limits::GCG_CATEGORY.check(goal.category.size()).is_ok();
        let found = if is_sound { self.first_rule(piece, &sisters, goal) } else { None };
        let Some((rewrite, step)) = found else {
            let made = match self.source.inside(source, piece) {
                Some(inside) if is_sound && sisters.len() == 1 => {
                    self.derive(inside, goal, unary_steps)
                }
                _ => self.stuck(piece, &sisters, goal, source),
            };
            self.links.set_step(source, made);
            return made;
        };
        let made = match step {
            Descent::Without(rest) => return self.derive(rest, goal, unary_steps),
            Descent::Word => self.builder.word(goal.category),
            Descent::Unary(family, rest, inner) => {
                let child = self.derive(rest, inner, unary_steps + 1);
                let made = self.builder.step(family, goal.category, &[child]);
                let traces = self.source.traces_of(goal.filler, piece);
                let opened = traces.filter(|&trace| inner.filler.is_none() || !rest.holds(trace));
                self.record.gaps.extend(opened.map(|element| (element, made)));
                made
            }
            Descent::Binary(family, parts) => {
                let children = parts.map(|(piece, goal)| self.derive(piece, goal, 0));
                self.builder.step(family, goal.category, &children)
            }
        };
        self.links.push_source(source);
        self.links.set_step(source, made);
        self.record.rules.push(Some((rewrite.name, rewrite.line)));
        made
    }

    fn first_rule(
        &self,
        piece: SisterRange,
        sisters: &[NodeId],
        goal: Goal,
    ) -> Option<(&'a Rewrite, Descent)> {
        let local = goal.category.split().0;
        let phrase = self.source.tree.parent(piece.first);
        let is_phrase = |pattern: &NodePattern| {
            phrase.is_some_and(|phrase| self.indexed.matches(pattern, phrase))
        };
        let mut candidates = self.rulebook.rewrites.iter().filter(|rewrite| {
            (sisters.len() > 1 || matches!(rewrite.shape, ChildrenPattern::Whole(_)))
                && rewrite.goals.iter().any(|pattern| pattern.fits(local))
                && rewrite.phrase.as_ref().is_none_or(is_phrase)
        });
        candidates.find_map(|rewrite| Some((rewrite, self.apply(rewrite, piece, sisters, goal)?)))
    }

    fn apply(
        &self,
        rewrite: &Rewrite,
        piece: SisterRange,
        sisters: &[NodeId],
        goal: Goal,
    ) -> Option<Descent> {
        let choose =
            |nth: usize, node| self.rulebook.category(rewrite.choices[nth], &self.indexed, node);
        let cut_at = |node| {
            let (pieces, nodes) = (piece.cut_at(node), [sisters[0], node]);
            self.source.binary(rewrite.family?, pieces, nodes, goal, &choose)
        };
        match &rewrite.shape {
            ChildrenPattern::Whole(sequence) if !sequence.matches(sisters, &self.indexed) => None,
            ChildrenPattern::Whole(_) => match rewrite.family {
                Some(family) => SourceTree::unary(family, piece, goal, sisters[0], &choose),
                None => self.is_a_word(piece, sisters, goal).then_some(Descent::Word),
            },
            ChildrenPattern::Cut(left, right) => {
                let only_cut = left
                    .fixed_length()
                    .or_else(|| sisters.len().checked_sub(right.fixed_length()?));
                let cuts =
                    only_cut.map_or(1..sisters.len(), |cut| cut.max(1)..sisters.len().min(cut + 1));
                let fits = |&cut: &usize| {
                    right.matches(&sisters[cut..], &self.indexed)
                        && left.matches(&sisters[..cut], &self.indexed)
                };
                cuts.filter(fits).find_map(|cut| cut_at(sisters[cut]))
            }
            ChildrenPattern::RightEdge(pattern) => {
                cut_at(self.filler_at_right_edge(pattern, piece, sisters)?)
            }
        }
    }

    fn is_a_word(&self, piece: SisterRange, sisters: &[NodeId], goal: Goal) -> bool {
        let has_gap = matches!(goal.category.split().1, Some((Operator::Gap | Operator::Held, _)));
        matches!(*sisters, [only] if !has_gap && self.source.inside(only, piece).is_none())
    }

    /// A phrase is taken out of the last sister only if it has a trace in an earlier one, since it
    /// should attach as low as it can.
    fn filler_at_right_edge(
        &self,
        pattern: &NodePattern,
        piece: SisterRange,
        sisters: &[NodeId],
    ) -> Option<NodeId> {
        let last = *sisters.last()?;
        let earlier = piece.cut_at(last)[0];
        let end = self.source.words(piece).to;
        let fillers = self.source.fillers_of_traces_in(earlier);
        fillers.filter(|&filler| piece.holds(filler) && !earlier.holds(filler)).find(|&filler| {
            let span = self.source.tree[filler].span();
            span.from < end && end <= span.to && self.indexed.matches(pattern, filler)
        })
    }

    fn stuck(
        &mut self,
        piece: SisterRange,
        sisters: &[NodeId],
        goal: Goal,
        source: NodeId,
    ) -> grammar::NodeId {
        let tree = self.source.tree;
        let span = self.source.words(piece);
        let phrase =
            tree.parent(piece.first).map_or("the root", |phrase| basic_label(tree[phrase].label()));
        let listed =
            sisters.iter().take(LISTED).map(|&node| basic_label(tree[node].label())).join(" ");
        let more = if sisters.len() > LISTED { " …" } else { "" };
        let message = format!("{NO_RULE_MAKES}{} of {listed}{more} in {phrase}", goal.category);
        self.record.problems.push(Problem { kind: ProblemKind::Unconverted, span, message });

        let made = self.builder.stuck(goal.category, span.words().len());
        for _ in self.record.rules.len()..self.builder.len() {
            self.links.push_source(source);
            self.record.rules.push(None);
        }
        made
    }

    /// An extraposed phrase may well attach where it stands, but a question's filler has to find its gap.
    fn report_lost_traces(&mut self) {
        if !self.record.problems.is_empty() {
            return;
        }
        let tree = self.source.tree;
        let is_opened = |filler| {
            let opened = |element| self.record.gaps.iter().any(|(opened, _)| *opened == element);
            self.source.traces_of(Some(filler), self.source.whole()).any(opened)
        };
        let lost = self.source.traces.iter().filter(|trace| {
            matches!(trace.kind, EmptyKind::Gap | EmptyKind::Raised) && !is_opened(trace.filler)
        });
        let problem = |filler| {
            let with_words = tree.ancestry(filler).find(|&node| tree[node].has_words());
            let span = tree[with_words.unwrap_or(tree.root())].span();
            let message = format!("no rule opens a gap for the trace of {}", tree[filler].label());
            Problem { kind: ProblemKind::LostTrace, span, message }
        };
        self.record.problems = lost.map(|trace| trace.filler).unique().map(problem).collect();
    }
}
