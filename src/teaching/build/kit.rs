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
    pub(super) fn empty(utterance: Utterance, theory: Theory, goal: Category) -> Self {
        let Utterance { id, text, tokens, .. } = utterance;
        Self {
            id,
            text,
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
            let mut phrases = lexicon.phrases_at(&written, from).map(|(span, _)| span);
            let span = phrases.find(is_needed).unwrap_or(Span::word(from));
            tokens.push(joined(&written[span.words()]));
            from = span.to;
        }
        let typed =
            Utterance { id: "typed".into(), text: text.into(), tokens, ..Utterance::default() };
        Self::empty(typed, Theory::Textbook, lexicon.goal).with_lexicon(lexicon, rules)
    }

    /// A typed sentence in PL-CCG.
    pub fn of_treebank(utterance: Utterance, survey: &Survey) -> Self {
        let goal = (survey.scheme().parser.goal)(survey.method.flags);
        Self::empty(utterance, Theory::PlCcg, goal).with_treebank(survey)
    }

    /// A sentence with just what its derivation uses.
    pub fn of_analysis(sentence: &Sentence, analysis: &Analysis) -> Self {
        let derivation = analysis.derivation();
        let mut kit = Self::empty(sentence.into(), analysis.theory(), derivation.category());
        kit.choices = choices_of(analysis).map(|choice| vec![choice]).collect();
        for id in derivation.ids().filter(|&id| !derivation[id].children().is_empty()) {
            let node = &derivation[id];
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
                (.., rule) => {
                    let (slot, result) = (node.slot(), node.category());
                    kit.given.push(GivenStep { rule, slot, operands, result });
                }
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
            let entries = lexicon.lookup(token.form).iter();
            let known = entries.map(|(category, term)| Choice::textbook(*category, term.clone()));
            *choices = offered(known.collect(), choices);
        }
        let rule = |(rule, term): &(UnaryRule, Option<_>)| {
            let term = term.clone().unwrap_or_else(combinators::identity);
            (rule.from, Choice::textbook(rule.to, term))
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
            let commonest = own.take(MOST_ENTRIES).map(|(&(_, entry), _)| entry.clone().into());
            *choices = offered(commonest.collect(), choices);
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
    /// A word with each of its choices.
    pub(super) fn pieces_of(&self, word: usize) -> Vec<Arc<Constituent>> {
        self.choices[word].iter().map(|choice| Constituent::word(word, choice.clone())).collect()
    }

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
                let is_as_written =
                    |direction: Direction| direction.functor_first(left, right).0.is_as_written();
                self.rules.steps(operands, is_as_written, &mut add);
                for given in self.given.iter().filter(|given| given.operands == operands) {
                    add(given.rule, given.slot, given.result);
                }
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
        let mut steps = Vec::new();
        for (from, choice) in &self.unary {
            let step = match self.theory {
                Theory::PlCcg if piece.sign.is_phrase() && from.unifies_with(category) => {
                    changed(Rule::TypeChange, choice.entry.clone(), piece)
                }
                Theory::PlCcg => continue,
                Theory::Textbook => {
                    let rule = UnaryRule { from: *from, to: choice.entry.category };
                    let Some(result) = rule.applied_to(category) else { continue };
                    changed(Rule::Unary, Entry::atomic(result), piece)
                }
            };
            steps.push(Constituent { choice: Some(choice.clone()), ..step });
        }
        for given in self.given.iter().filter(|given| given.operands == [category]) {
            steps.push(changed(given.rule, Entry::atomic(given.result), piece));
        }
        if self.rules.has(RuleFamily::Raising) && !matches!(piece.rule, Rule::TypeRaising(_)) {
            for raising in &self.raisings {
                let raised = raising.applied_to(category).map(Entry::atomic);
                steps.extend(raised.map(|entry| changed(raising.rule, entry, piece)));
            }
        }
        steps.into_iter().unique_by(|step| (step.rule, step.sign.clone())).map(Arc::new).collect()
    }

    /// Whether a constituent of all the words is a whole sentence.
    pub fn is_a_goal(&self, piece: &Constituent) -> bool {
        let category = piece.category();
        match self.theory {
            Theory::PlCcg => piece.sign.is_phrase_of(self.goal),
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
