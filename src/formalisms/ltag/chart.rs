//! Parses with an extracted grammar.
//!
//! Every foot here is a child of its root, so no auxiliary tree wraps round its site. An item
//! therefore has no gap, and CKY takes cubic time: each tree grows from its anchor outwards.

use std::{array, iter::zip, sync::Arc};

use rustc_hash::FxHashMap;

use super::{
    derive::{Address, Anchored, LtagDerivation},
    elementary::{Elementary, ElementaryNode, Level, NodeKind},
    features::{Value, Values},
    grammar::LtagGrammar,
};
use crate::{
    Span, Symbol,
    grammar::Direction,
    limits,
    treebank::Token,
    work::{Budget, Halt, Work},
};

/// What a growing tree does next.
#[derive(Clone, Copy)]
enum GrowthStep {
    /// Substitutes at this site, on that side.
    Substitute(usize, Direction),
    /// Takes any adjunctions that add such a level at this node: from one side, or from both.
    Adjoin(usize, Level, Option<Direction>),
}

struct AnchoredFamily<'a> {
    word: usize,
    family: &'a Arc<Elementary>,
    moves: Vec<GrowthStep>,
}

/// How a finished tree is attached: its root's label, and the level that it adds if it is auxiliary.
type Operation = (Symbol, Option<Level>);

#[derive(Clone, PartialEq, Eq, Hash)]
enum ItemState {
    Growing {
        candidate: usize,
        next: usize,
        /// The values of each feature's first variable, then of each one's second, …
        bindings: Vec<Values>,
        /// The phrases so far that have all of its words.
        chain: Vec<Symbol>,
    },
    /// An auxiliary tree has a foot on one side.
    Finished { operation: Operation, foot: Option<Direction>, values: Values },
}

struct LtagItem {
    state: ItemState,
    score: i64,
    /// The item that it grew from, and the finished one that it took in.
    from: Option<(usize, Option<usize>)>,
}

#[derive(Default)]
struct LtagCell {
    index: FxHashMap<ItemState, usize>,
    finished: Vec<usize>,
    waiting: FxHashMap<(Direction, Operation), Vec<usize>>,
}

struct LtagChart<'a, M> {
    candidates: Vec<AnchoredFamily<'a>>,
    items: Vec<LtagItem>,
    merit: M,
}

/// Of all the sentence's derivations, the one whose phrases have the most `merit` between them.
/// `merit` is given a phrase's label, its span, and how many phrases under it have both the same.
pub(super) fn best(
    grammar: &LtagGrammar,
    tokens: &[Token],
    merit: impl Fn(Symbol, Span, usize) -> i64,
    work: &Work,
) -> Result<Option<LtagDerivation>, Halt> {
    limits::FORMALISM_TOKENS.check(tokens.len())?;
    let mut chart = LtagChart { candidates: Vec::new(), items: Vec::new(), merit };
    let mut cells = FxHashMap::default();
    for (word, token) in tokens.iter().enumerate() {
        cells.insert(Span::word(word), chart.anchor(grammar, token, word));
    }
    let (mut budget, mut counted) = (Budget::new(limits::LTAG_ITEMS, work), 0);
    for length in 2..=tokens.len() {
        for span in (0..=tokens.len() - length).map(|from| Span::new(from, from + length)) {
            let mut cell = LtagCell::default();
            for split in span.from + 1..span.to {
                let halves = [Span::new(span.from, split), Span::new(split, span.to)];
                chart.join(halves.map(|half| (half, &cells[&half])), span, &mut cell);
                budget.spend(chart.items.len() - counted)?;
                counted = chart.items.len();
            }
            cell.index = FxHashMap::default();
            cells.insert(span, cell);
        }
    }
    let whole = cells.get(&Span::new(0, tokens.len())).into_iter().flat_map(|cell| &cell.finished);
    let is_sentence = |&&item: &&usize| match chart.items[item].state {
        ItemState::Finished { operation: (label, None), .. } => grammar.starts.contains(&label),
        _ => false,
    };
    Ok(whole.filter(is_sentence).max_by_key(|&&item| chart.items[item].score).map(|&item| {
        let mut words = Vec::new();
        chart.unpack(item, &mut words, &mut FxHashMap::default());
        LtagDerivation::new(words)
    }))
}

fn moves(family: &Elementary) -> Vec<GrowthStep> {
    let mut spine: Vec<_> = family.spine().collect();
    // An auxiliary tree's root only repeats the node that it adjoins to.
    if family.added.is_some() {
        spine.pop();
    }
    let mut moves = vec![GrowthStep::Adjoin(spine[0], Level::Root, None)];
    for (&head, &phrase) in zip(&spine, &spine[1..]) {
        let right = family.children(phrase).filter(|&child| child > head);
        let left = family.children(phrase).rev().filter(|&child| child < head);
        for child in right.chain(left) {
            let side = if child > head { Direction::Forward } else { Direction::Backward };
            match family.nodes[child].kind {
                NodeKind::Site => moves.push(GrowthStep::Substitute(child, side)),
                // A required phrase's wrapper holds its site, and takes adjuncts on the side away from the head.
                _ => moves.extend([
                    GrowthStep::Substitute(child + 1, side),
                    GrowthStep::Adjoin(child, Level::Root, Some(side)),
                ]),
            }
        }
        moves.extend(
            [Level::Foot, Level::Root].map(|level| GrowthStep::Adjoin(phrase, level, None)),
        );
    }
    moves
}

/// Unifies a node's features with `values`.
fn bound(mut bindings: Vec<Values>, node: &ElementaryNode, values: Values) -> Option<Vec<Values>> {
    for (feature, pair) in zip(node.features, values).enumerate() {
        let (Some(stated), Some(value)) = pair else { continue };
        let wanted = match stated {
            Value::Fixed(fixed) => fixed,
            Value::Variable(nth) => {
                bindings.resize(bindings.len().max(nth + 1), Values::default());
                *bindings[nth][feature].get_or_insert(value)
            }
        };
        if wanted != value {
            return None;
        }
    }
    Some(bindings)
}

impl<'a, M: Fn(Symbol, Span, usize) -> i64> LtagChart<'a, M> {
    fn anchor(&mut self, grammar: &'a LtagGrammar, token: &Token, word: usize) -> LtagCell {
        let mut cell = LtagCell::default();
        for family in grammar.families_of(token) {
            let lowest = &family.nodes[family.spine().nth(1).unwrap_or(0)];
            if let Some(bindings) = bound(Vec::new(), lowest, grammar.values_of(token)) {
                let candidate = self.candidates.len();
                let state = ItemState::Growing { candidate, next: 0, bindings, chain: Vec::new() };
                self.candidates.push(AnchoredFamily { word, family, moves: moves(family) });
                self.add(LtagItem { state, score: 0, from: None }, Span::word(word), &mut cell);
            }
        }
        cell
    }

    fn join(&mut self, [left, right]: [(Span, &LtagCell); 2], span: Span, cell: &mut LtagCell) {
        for direction in Direction::BOTH {
            let ((_, taking), (taken_span, offering)) = direction.functor_first(left, right);
            for &taken in &offering.finished {
                let ItemState::Finished { operation, foot, values } = self.items[taken].state
                else {
                    continue;
                };
                // An auxiliary tree adjoins only to a tree on the side of its foot.
                if foot == Some(direction) {
                    continue;
                }
                for &taker in taking.waiting.get(&(direction, operation)).into_iter().flatten() {
                    if let Some(item) = self.attached(taker, taken, taken_span, values) {
                        self.add(item, span, cell);
                    }
                }
            }
        }
    }

    fn attached(&self, taker: usize, taken: usize, span: Span, values: Values) -> Option<LtagItem> {
        let ItemState::Growing { candidate, next, ref bindings, .. } = self.items[taker].state
        else {
            return None;
        };
        let AnchoredFamily { family, moves, .. } = &self.candidates[candidate];
        let mut score = self.items[taker].score + self.items[taken].score;
        let (node, next) = match moves[next] {
            GrowthStep::Adjoin(node, ..) => (node, next),
            GrowthStep::Substitute(site, _) => {
                if let Some(&GrowthStep::Adjoin(holder, _, Some(_))) = moves.get(next + 1) {
                    score += (self.merit)(family.nodes[holder].label, span, 0);
                }
                (site, next + 1)
            }
        };
        let bindings = bound(bindings.clone(), &family.nodes[node], values)?;
        let state = ItemState::Growing { candidate, next, bindings, chain: Vec::new() };
        Some(LtagItem { state, score, from: Some((taker, Some(taken))) })
    }

    /// Adds an item unless a better one is there, and then all that follows with no more words.
    fn add(&mut self, item: LtagItem, span: Span, cell: &mut LtagCell) {
        let at = match cell.index.get(&item.state) {
            Some(&at) if self.items[at].score >= item.score => return,
            Some(&at) => {
                self.items[at] = item;
                at
            }
            None => {
                self.file(&item.state, cell);
                self.items.push(item);
                self.items.len() - 1
            }
        };
        if let Some(next) = self.moved_on(at, span) {
            self.add(next, span, cell);
        }
    }

    /// Lists the next item's state under what it offers, or waits for.
    fn file(&self, state: &ItemState, cell: &mut LtagCell) {
        let at = self.items.len();
        cell.index.insert(state.clone(), at);
        let &ItemState::Growing { candidate, next, .. } = state else {
            return cell.finished.push(at);
        };
        let AnchoredFamily { family, moves, .. } = &self.candidates[candidate];
        let (node, level, side) = match moves[next] {
            GrowthStep::Substitute(site, side) => (site, None, Some(side)),
            GrowthStep::Adjoin(node, level, side) => (node, Some(level), side),
        };
        let operation = (family.nodes[node].label, level);
        for direction in Direction::BOTH {
            if side.is_none_or(|side| side == direction) {
                cell.waiting.entry((direction, operation)).or_default().push(at);
            }
        }
    }

    /// The item once it takes no more adjunctions at its node.
    fn moved_on(&self, at: usize, span: Span) -> Option<LtagItem> {
        let LtagItem {
            state: ItemState::Growing { candidate, next, bindings, chain }, score, ..
        } = &self.items[at]
        else {
            return None;
        };
        let AnchoredFamily { family, moves, .. } = &self.candidates[*candidate];
        let GrowthStep::Adjoin(node, level, _) = moves[*next] else { return None };
        // A phrase has all of its words once no more adjuncts become its children.
        let label = (level == Level::Foot).then_some(family.nodes[node].label);
        let merit = label.map_or(0, |label| {
            (self.merit)(label, span, chain.iter().filter(|below| **below == label).count())
        });
        let state = if next + 1 < moves.len() {
            let chain = chain.iter().copied().chain(label).collect();
            let bindings = bindings.clone();
            ItemState::Growing { candidate: *candidate, next: next + 1, bindings, chain }
        } else {
            let root = &family.nodes[0];
            let values = array::from_fn(|feature| match root.features[feature]? {
                Value::Fixed(value) => Some(value),
                Value::Variable(nth) => bindings.get(nth)?[feature],
            });
            let foot = family.foot().map(|(_, side)| side);
            ItemState::Finished { operation: (root.label, family.added), foot, values }
        };
        Some(LtagItem { state, score: score + merit, from: Some((at, None)) })
    }

    /// Adds the trees under an item, and returns the place in `words` of its own.
    fn unpack(
        &self,
        at: usize,
        words: &mut Vec<Anchored>,
        tops: &mut FxHashMap<Address, Address>,
    ) -> usize {
        let (before, taken) = match (&self.items[at].state, self.items[at].from) {
            (_, Some(from)) => from,
            (&ItemState::Growing { candidate, .. }, None) => {
                let AnchoredFamily { word, family, .. } = self.candidates[candidate];
                words.push(Anchored { word, family: family.clone(), target: None });
                return words.len() - 1;
            }
            (ItemState::Finished { .. }, None) => {
                unreachable!("a finished tree has grown from its anchor")
            }
        };
        let host = self.unpack(before, words, tops);
        if let (Some(taken), &ItemState::Growing { candidate, next, .. }) =
            (taken, &self.items[before].state)
        {
            let (GrowthStep::Substitute(node, _) | GrowthStep::Adjoin(node, ..)) =
                self.candidates[candidate].moves[next];
            let site = Address { word: words[host].word, node };
            let child = self.unpack(taken, words, tops);
            let root = Address { word: words[child].word, node: 0 };
            words[child].target = Some(tops.insert(site, root).unwrap_or(site));
        }
        host
    }
}
