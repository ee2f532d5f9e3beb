//! All that a derivation of one sentence can be built from, and the steps that it allows.

use std::{cmp::Reverse, sync::Arc};

use itertools::Itertools;

use super::constituent::{Choice, Constituent};
use crate::{
    Span,
    corpus::survey::Survey,
    grammar::{
        Category, Direction, Rule,
        textbook::{Raising, RuleFamily, RuleSet, UnaryRule, is_met_by},
    },
    limits,
    parser::{
        Utterance,
        sign::Sign,
        textbook::{Lexicon, joined},
    },
    semantics::{Analysis, Theory, combinators, entry::Entry},
    treebank::{Sentence, Token},
};

/// How many of a word's entries in a treebank are offered, and how many of its type-changing rules.
const MOST_ENTRIES: usize = 8;
const MOST_CHANGES: usize = 30;

#[derive(Clone)]
pub(crate) struct Kit {
    pub id: String,
    pub text: String,
    pub tokens: Vec<Token>,
    pub theory: Theory,
    pub goal: Category,
    /// For each word.
    pub choices: Vec<Vec<Choice>>,
    /// Whether a word may have no category but those.
    pub is_closed: bool,
    /// Textbook CCG's.
    pub rules: RuleSet,
    pub raisings: Vec<Raising>,
    /// Past how many multisets a modifier of PL-CCG composes.
    pub degrees: usize,
    /// A lexicon's unary rules, or in PL-CCG those of type-changing: what each takes, and what it gives.
    pub unary: Vec<(Category, Choice)>,
    /// The steps of the derivation that it was made from. A treebank's may be by rules of its own.
    pub given: Vec<GivenStep>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct GivenStep {
    pub rule: Rule,
    pub slot: usize,
    pub operands: Vec<Category>,
    pub result: Category,
}

/// Making a kit.
impl Kit {
    pub(super) fn empty(
        id: &str,
        text: &str,
        tokens: Vec<Token>,
        theory: Theory,
        goal: Category,
    ) -> Self {
        Self {
            id: id.to_owned(),
            text: text.to_owned(),
            choices: vec![Vec::new(); tokens.len()],
            tokens,
            theory,
            goal,
            is_closed: false,
            rules: RuleSet::default(),
            raisings: Vec::new(),
            degrees: 1,
            unary: Vec::new(),
            given: Vec::new(),
        }
    }

    /// A typed sentence in textbook CCG. Words that only have an entry together are one word.
    pub fn of_lexicon(text: &str, lexicon: &Lexicon, rules: RuleSet) -> Self {
        let (written, mut tokens, mut from) = (lexicon.tokens(text), Vec::new(), 0);
        while from < written.len() {
            let is_needed = |span: &Span| {
                written[span.words()].iter().any(|token| lexicon.lookup(token.form).is_empty())
            };
            let span = lexicon
                .phrases_at(&written, from)
                .map(|(span, _)| span)
                .find(is_needed)
                .unwrap_or(Span::word(from));
            tokens.push(joined(&written[span.words()]));
            from = span.to;
        }
        Self::empty("typed", text, tokens, Theory::Textbook, lexicon.goal)
            .with_lexicon(lexicon, rules)
    }

    /// A typed sentence in PL-CCG.
    pub fn of_treebank(Utterance { id, text, tokens, .. }: Utterance, survey: &Survey) -> Self {
        Self::empty(
            &id,
            &text,
            tokens,
            Theory::PlCcg,
            (survey.scheme().parser.goal)(survey.method.flags),
        )
        .with_treebank(survey)
    }

    /// A sentence with just what its derivation uses.
    pub fn of_analysis(sentence: &Sentence, analysis: &Analysis) -> Self {
        let derivation = analysis.derivation();
        let mut kit = Self::empty(
            &sentence.id,
            &sentence.text,
            sentence.tree.tokens().to_vec(),
            analysis.theory(),
            derivation.category(),
        );
        kit.choices = choices_of(analysis).map(|choice| vec![choice]).collect();
        for (id, node) in derivation
            .ids()
            .map(|id| (id, &derivation[id]))
            .filter(|(_, node)| !node.children().is_empty())
        {
            let operands =
                node.children().iter().map(|&child| derivation[child].category()).collect_vec();
            match (analysis.change_at(id), analysis.unary_term(id), node.rule()) {
                (Some(modifier), ..) => kit.unary.push((operands[0], modifier.clone().into())),
                (_, Some(term), _) => {
                    kit.unary.push((operands[0], Choice::textbook(node.category(), term.clone())))
                }
                (.., Rule::Composition(_, degree)) if kit.theory == Theory::PlCcg => {
                    kit.degrees = kit.degrees.max(degree)
                }
                _ if kit.theory == Theory::PlCcg => {}
                (.., rule) => kit.given.push(GivenStep {
                    rule,
                    slot: node.slot(),
                    operands,
                    result: node.category(),
                }),
            }
        }
        if kit.theory == Theory::Textbook {
            kit.raisings = Raising::all_over(kit.categories());
        }
        kit
    }

    /// Adds what a lexicon has for its words.
    pub fn with_lexicon(mut self, lexicon: &Lexicon, rules: RuleSet) -> Self {
        for (token, choices) in self.tokens.iter().zip(&mut self.choices) {
            let known = lexicon
                .lookup(token.form)
                .iter()
                .map(|(category, term)| Choice::textbook(*category, term.clone()));
            *choices = offered(known.collect(), choices);
        }
        let rule = |(rule, term): &(UnaryRule, Option<_>)| {
            (
                rule.from,
                Choice::textbook(rule.to, term.clone().unwrap_or_else(combinators::identity)),
            )
        };
        Self {
            rules,
            raisings: lexicon.raisings_for(self.categories()),
            unary: lexicon.unary.iter().map(rule).collect(),
            ..self
        }
    }

    /// Adds the commonest entries that a treebank has for its words.
    pub fn with_treebank(mut self, survey: &Survey) -> Self {
        let forms = self.tokens.iter().map(|token| token.form.to_lowercase()).collect_vec();
        // Lower-casing every word of the treebank would take ten times as long.
        let may_match = |form: &str| forms.iter().any(|wanted| wanted.len() == form.len());
        let entries = survey.entries().filter(|&(at, _)| may_match(&survey.form(at)));
        let counts = entries
            .map(|(at, entry)| (survey.form(at).to_lowercase(), entry))
            .filter(|(form, _)| forms.contains(form))
            .counts();
        for (form, choices) in forms.iter().zip(&mut self.choices) {
            let own = counts
                .iter()
                .filter(|((its, _), _)| its == form)
                .sorted_by_key(|&(&(_, entry), count)| (Reverse(count), entry));
            *choices = offered(
                own.take(MOST_ENTRIES).map(|(&(_, entry), _)| entry.clone().into()).collect(),
                choices,
            );
        }
        if self.unary.is_empty() {
            let commonest = (survey.changes.iter())
                .sorted_by_key(|&(change, count)| (Reverse(count), change))
                .take(MOST_CHANGES);
            self.unary =
                commonest.map(|((atom, modifier), _)| (*atom, modifier.clone().into())).collect();
        }
        Self { degrees: (survey.scheme().parser.degrees)(survey.method.flags), ..self }
    }

    pub(super) fn categories(&self) -> impl Iterator<Item = Category> {
        self.choices.iter().flatten().map(|choice| choice.entry.category)
    }
}

pub(super) fn choices_of(analysis: &Analysis) -> impl Iterator<Item = Choice> {
    analysis.entries().enumerate().map(|(word, entry)| match analysis.theory() {
        Theory::PlCcg => entry.clone().into(),
        Theory::Textbook => Choice::textbook(entry.category, analysis.word_term(word)),
    })
}

/// The `known` choices in their order, so that the first is no hint, and then any of a word's `own` that they lack.
fn offered(mut known: Vec<Choice>, own: &[Choice]) -> Vec<Choice> {
    known.extend(own.iter().filter(|choice| !known.contains(choice)).cloned().collect_vec());
    known
}

/// The steps.
impl Kit {
    /// Every step that joins two neighbours.
    pub fn joinings(
        &self,
        left: &Arc<Constituent>,
        right: &Arc<Constituent>,
    ) -> Vec<Arc<Constituent>> {
        let mut found = Vec::new();
        match self.theory {
            Theory::PlCcg => {
                let mut joinings = Vec::new();
                for direction in Direction::BOTH {
                    let (functor, operand) = direction.functor_first(&left.sign, &right.sign);
                    functor.take(direction, operand, self.degrees, &mut joinings);
                }
                found.extend(
                    joinings.into_iter().map(|joining| (joining.rule, joining.slot, joining.sign)),
                );
            }
            Theory::Textbook => {
                let mut add = |rule, slot, category| {
                    found.push((rule, slot, Sign::new(Entry::atomic(category), left.span.from)))
                };
                let operands = [left.category(), right.category()];
                self.rules.steps(
                    operands,
                    |direction| direction.functor_first(left, right).0.is_as_written(),
                    &mut add,
                );
                self.given
                    .iter()
                    .filter(|given| given.operands == operands)
                    .for_each(|given| add(given.rule, given.slot, given.result));
            }
        }
        let distinct = found
            .into_iter()
            .filter(|(.., sign)| limits::CATEGORY.check(sign.category().size()).is_ok())
            .unique();
        distinct
            .map(|(rule, slot, sign)| Constituent::step(rule, slot, sign, &[left, right]).into())
            .collect()
    }

    /// Every step on one constituent that the kit itself suggests.
    pub fn changes(&self, piece: &Arc<Constituent>) -> Vec<Arc<Constituent>> {
        let category = piece.category();
        let by_own_rule = |(from, choice): &(Category, Choice)| {
            let (rule, entry) = match self.theory {
                Theory::PlCcg => (
                    Rule::TypeChange,
                    (piece.sign.is_phrase() && from.unifies_with(category))
                        .then(|| choice.entry.clone())?,
                ),
                Theory::Textbook => (
                    Rule::Unary,
                    Entry::atomic(
                        UnaryRule { from: *from, to: choice.entry.category }
                            .applied_to(category)?,
                    ),
                ),
            };
            Some(Constituent { choice: Some(choice.clone()), ..changed(rule, entry, piece) })
        };
        let may_be_raised =
            self.rules.has(RuleFamily::Raising) && !matches!(piece.rule, Rule::TypeRaising(_));
        let raisings = if may_be_raised { &self.raisings[..] } else { &[] };
        let raised = raisings
            .iter()
            .filter_map(|raising| Some((raising.rule, raising.applied_to(category)?)));
        let given = self
            .given
            .iter()
            .filter(|given| given.operands == [category])
            .map(|given| (given.rule, given.result));
        let others =
            given.chain(raised).map(|(rule, result)| changed(rule, Entry::atomic(result), piece));
        let all = self.unary.iter().filter_map(by_own_rule).chain(others);
        all.unique_by(|step| (step.rule, step.sign.clone())).map(Arc::new).collect()
    }

    /// Whether a constituent of all the words is a whole sentence.
    pub fn is_a_goal(&self, piece: &Constituent) -> bool {
        let category = piece.category();
        match self.theory {
            Theory::PlCcg => {
                piece.sign.is_phrase()
                    && (category.unifies_with(self.goal)
                        || category.without_features() == self.goal)
            }
            Theory::Textbook => !category.has_var() && is_met_by(self.goal, category),
        }
    }

    /// A category as it is shown. PL-CCG's features are too many for that, unless they are asked for.
    pub fn written(&self, category: Category, with_features: bool) -> String {
        let is_bare = self.theory == Theory::PlCcg && !with_features;
        self.theory.category_text(if is_bare { category.without_features() } else { category })
    }
}

/// A unary step, whether or not a rule allows it.
pub(super) fn changed(rule: Rule, entry: Entry, piece: &Arc<Constituent>) -> Constituent {
    Constituent::step(rule, 0, Sign { entry, ..piece.sign.clone() }, &[piece])
}
