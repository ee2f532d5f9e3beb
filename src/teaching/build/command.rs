//! Moves as they are typed and saved.
//!
//! | Command | Move |
//! |---|---|
//! | `2 = (S\NP)/NP` | Constituent 2, a word, gets this category |
//! | `>B 2 3` | The rule joins constituents 2 and 3 |
//! | `>T 1 S` | The rule changes constituent 1. The category is a raising's target, or else the result |
//! | `< 1 2 #2` | The second of the moves that fit the rest of the command |

use std::sync::{Arc, LazyLock};

use itertools::Itertools;
use regex::Regex;

use super::{
    Construction, Move,
    constituent::{Choice, Constituent},
    kit, refusal,
};
use crate::{
    grammar::{
        Category, Direction, Feature, Rule, RuleError, Shape, rules,
        textbook::{Raising, RuleFamily},
    },
    limits,
    semantics::{Theory, entry::Entry, word_constant},
    teaching::answer::{Wrong, read_category, wrong},
    text::regex,
};

static WORD: LazyLock<Regex> = LazyLock::new(|| regex(r"^(?<at>[0-9]+)\s*:?=\s*(?<category>.+)$"));
/// The rule may stand before or after the numbers, with or without a space.
static STEP: LazyLock<Regex> = LazyLock::new(|| {
    let (rule, numbers) = (
        r"[<>](?:B(?:[0-9]x|x[0-9]|x)?|T|Sx?)?|conj|unary|punct|TC|\|\||\?",
        r"[0-9]+(?:[\s,]+[0-9]+){0,2}",
    );
    regex(&format!(
        r"(?i)^(?:(?<rule>{rule})\s*(?<numbers>{numbers})|(?<first>{numbers})\s*(?<then>{rule}))(?:[\s,]+(?<category>\S.*))?$"
    ))
});

impl Construction {
    /// Makes the move that a command names, and no other.
    pub fn obey(&mut self, command: &str) -> Result<(), Wrong> {
        let (command, nth) =
            match command.rsplit_once('#').map(|(rest, nth)| (rest, nth.trim().parse::<usize>())) {
                Some((rest, Ok(nth @ 1..))) => (rest, nth),
                _ => (command, 1),
            };
        let Some(step) = self.named_by(command)?.into_iter().nth(nth - 1) else {
            return wrong(format!("Fewer than {nth} moves fit that."));
        };
        if let Err(limit) =
            limits::NESTING.check(step.height()).and(limits::MOVES.check(self.history.len() + 1))
        {
            return wrong(format!("The derivation would be {limit}."));
        }
        self.make(&step);
        Ok(())
    }

    /// The command that makes just this move now.
    pub fn command_for(&self, step: &Move) -> String {
        let at = self.place_of(step.span.from) + 1;
        let category = self.kit.theory.category_text(step.category());
        let command = match step.operands.len() {
            0 => format!("{at} = {category}"),
            1 => format!("{} {at} {category}", step.rule),
            _ => format!("{} {at} {}", step.rule, at + 1),
        };
        let is_it = |other: &Move| {
            (other.slot, &other.sign, &other.choice) == (step.slot, &step.sign, &step.choice)
        };
        match self.named_by(&command).unwrap_or_default().iter().position(is_it) {
            Some(nth @ 1..) => format!("{command} #{}", nth + 1),
            _ => command,
        }
    }

    /// At least one move, or why there is none.
    fn named_by(&self, command: &str) -> Result<Vec<Move>, Wrong> {
        let command = command
            .trim()
            .replace('²', "2")
            .replace('³', "3")
            .replace('ₓ', "x")
            .replace("B×", "Bx")
            .replace("S×", "Sx");
        let usage = || {
            Wrong::Because(format!(
                "Give a rule and one or two numbers from 1 to {}, as in > 1 2, or a word's category, as in 1 = NP.",
                self.parts.len()
            ))
        };
        let place = |number: &str| {
            let at = number.parse::<usize>().ok()?.checked_sub(1)?;
            (at < self.parts.len()).then_some(at)
        };
        if let Some(found) = WORD.captures(&command) {
            return self.as_word(place(&found["at"]).ok_or_else(usage)?, &found["category"]);
        }

        let found = STEP.captures(&command).ok_or_else(usage)?;
        let either = |names: [&str; 2]| {
            names.into_iter().find_map(|name| found.name(name)).map_or("", |part| part.as_str())
        };
        let mut name = either(["rule", "then"]).to_lowercase();
        let mut numbers = either(["numbers", "first"])
            .split(|c: char| !c.is_ascii_digit())
            .filter(|number| !number.is_empty())
            .collect_vec();
        // In `>B2 3 4` the first number is the degree, and in `>B2 3` an operand.
        if numbers.len() == 3 && name.contains('b') {
            name.insert_str(2, numbers.remove(0));
        }
        let rule = rule_named(&name).ok_or_else(usage)?;
        let places: Vec<_> =
            numbers.into_iter().map(place).sorted().collect::<Option<_>>().ok_or_else(usage)?;
        let category =
            found.name("category").map(|text| self.category(text.as_str())).transpose()?;

        match (&places[..], rule.operands()) {
            (&[only], 1) => self.as_change(rule, self.built(only)?, category),
            (&[left, right], 2) if left + 1 == right => {
                let [left, right] = [self.built(left)?, self.built(right)?];
                let mut named = self.kit.joinings(left, right);
                named.retain(|step| step.rule.to_string() == rule.to_string());
                if named.is_empty() {
                    wrong(refusal::of_joining(&self.kit, rule, left, right))
                } else {
                    Ok(named)
                }
            }
            ([_, _], 2) => wrong("Rules only join neighbours."),
            (_, 1) => wrong(format!("{rule} changes one constituent, so give it one number.")),
            _ => wrong(format!(
                "{rule} joins two constituents, so give it two numbers, with a space between them."
            )),
        }
    }

    fn built(&self, at: usize) -> Result<&Arc<Constituent>, Wrong> {
        let part = &self.parts[at];
        if let Some(piece) = part.piece() {
            return Ok(piece);
        }
        let quoted = self.quoted(part.span());
        wrong(format!("{quoted} has no category yet. Give it one, as in {} = NP.", at + 1))
    }

    /// A typed category, with its atoms spelt as the kit spells them.
    fn category(&self, text: &str) -> Result<Category, Wrong> {
        read_category(text, self.kit.categories().chain([self.kit.goal]))
    }

    fn as_word(&self, at: usize, text: &str) -> Result<Vec<Move>, Wrong> {
        let (part, category) = (&self.parts[at], self.category(text)?);
        let (word, quoted) = (part.span().from, self.quoted(part.span()));
        if part.piece().is_some_and(|piece| piece.rule != Rule::Lexical) {
            return wrong(format!(
                "A rule has made {quoted}, and only a word is given a category. Undo that step first."
            ));
        }
        let known = fitting(self.entries_at(at), category);
        if !known.is_empty() {
            return Ok(known);
        } else if self.kit.is_closed {
            return wrong(format!("The lexicon does not give {quoted} that category."));
        }
        let form = self.kit.tokens[word].form;
        let choice = match self.kit.theory {
            Theory::Textbook => Choice::textbook(category, word_constant(&form.to_lowercase())),
            Theory::PlCcg => Entry::guessed(self.with_wildcards(category)).into(),
        };
        Ok(vec![Constituent::word(word, choice)])
    }

    /// In PL-CCG features go by their place, so a bare atom needs a wildcard for each that the others have.
    fn with_wildcards(&self, category: Category) -> Category {
        let known = self.kit.categories().flat_map(Category::atoms).collect_vec();
        let with_features = |atom| known.iter().find(|known| known.without_features() == atom);
        category.map_atoms(&|atom| match with_features(atom).map(|known| known.shape()) {
            Some(Shape::Atom { name, features }) => {
                Category::atom(*name, features.iter().map(|_| Feature::Wildcard))
            }
            _ => atom,
        })
    }

    fn as_change(
        &self,
        rule: Rule,
        piece: &Arc<Constituent>,
        category: Option<Category>,
    ) -> Result<Vec<Move>, Wrong> {
        let kit = &self.kit;
        let offered = kit.changes(piece).into_iter().filter(|step| step.rule == rule).collect_vec();
        let Some(category) = category else {
            return match &offered[..] {
                [_] => Ok(offered),
                _ if rule == Rule::Demotion => self.beyond_the_kit(rule, piece, piece.category()),
                [] if !matches!(rule, Rule::TypeRaising(_)) => wrong(format!(
                    "No {rule} rule applies to {}.",
                    kit.written(piece.category(), false)
                )),
                _ => {
                    let example = offered.first().map_or(kit.goal, |step| target(step));
                    let example = kit.written(example, false);
                    let at = self.place_of(piece.span.from) + 1;
                    wrong(format!("Say what it should lead to, as in {rule} {at} {example}."))
                }
            };
        };
        let by_target =
            offered.iter().filter(|step| is_like(target(step), category)).cloned().collect_vec();
        match [fitting(offered, category), by_target].into_iter().find(|moves| !moves.is_empty()) {
            Some(moves) => Ok(moves),
            None => self.beyond_the_kit(rule, piece, category),
        }
    }

    /// A step that the rules allow, though nothing in the kit suggests it.
    fn beyond_the_kit(
        &self,
        rule: Rule,
        piece: &Arc<Constituent>,
        category: Category,
    ) -> Result<Vec<Move>, Wrong> {
        let from = piece.category();
        let refused = |error: RuleError| Wrong::Because(format!("{error}."));
        let step = match (rule, self.kit.theory) {
            (Rule::TypeRaising(_), Theory::Textbook)
                if !self.kit.rules.has(RuleFamily::Raising) =>
            {
                return wrong("Type-raising is switched off here.");
            }
            (Rule::TypeRaising(direction), Theory::Textbook) => {
                let raised = |target: Category| {
                    Raising::over(target.slash(direction.opposite().slash(), from))?
                        .applied_to(from)
                };
                let in_full =
                    category.result().and_then(raised).filter(|&raised| is_like(raised, category));
                let result = in_full
                    .or_else(|| raised(category))
                    .filter(|result| limits::CATEGORY.check(result.size()).is_ok());
                let Some(result) = result else { return wrong("That cannot be raised.") };
                kit::changed(rule, Entry::atomic(result), piece)
            }
            (Rule::TypeChange, Theory::PlCcg) if piece.sign.is_phrase() && !self.kit.is_closed => {
                let modifier = rules::change_type(from, self.with_wildcards(category));
                let entry = Entry::guessed(modifier.map_err(refused)?);
                Constituent {
                    choice: Some(entry.clone().into()),
                    ..kit::changed(rule, entry, piece)
                }
            }
            (Rule::Demotion, Theory::PlCcg) => {
                let slash =
                    category.slots().first().map_or(Direction::Forward.slash(), |slot| slot.slash);
                let category = rules::demote(from, slash).map_err(refused)?;
                kit::changed(rule, Entry { category, ..piece.sign.entry.clone() }, piece)
            }
            _ => {
                let from = self.kit.written(from, false);
                return wrong(format!("No {rule} rule of this grammar makes that of {from}."));
            }
        };
        Ok(vec![step.into()])
    }
}

/// The `T` of a raising, and of any other step its result.
fn target(step: &Constituent) -> Category {
    let result = step.category();
    if matches!(step.rule, Rule::TypeRaising(_)) {
        result.result().unwrap_or(result)
    } else {
        result
    }
}

/// Whether someone who typed `typed` can have meant `category`. Modalities and features may be left out.
fn is_like(category: Category, typed: Category) -> bool {
    [category, category.without_features()]
        .into_iter()
        .any(|category| category.without_modalities() == typed.without_modalities())
}

/// The moves that give just this category, or else those that give one like it.
fn fitting(mut moves: Vec<Move>, typed: Category) -> Vec<Move> {
    let has_exact = moves.iter().any(|step| step.category() == typed);
    moves.retain(|step| {
        if has_exact { step.category() == typed } else { is_like(step.category(), typed) }
    });
    moves
}

/// A rule by its name, in small letters.
pub(super) fn rule_named(name: &str) -> Option<Rule> {
    let directed = Direction::BOTH.into_iter().flat_map(|way| {
        let composing = (1..=9).flat_map(move |degree| {
            [Rule::Composition(way, degree), Rule::CrossedComposition(way, degree)]
        });
        [
            Rule::Application(way),
            Rule::TypeRaising(way),
            Rule::Substitution(way),
            Rule::CrossedSubstitution(way),
            Rule::Punctuation(way),
        ]
        .into_iter()
        .chain(composing)
    });
    let mut all = directed.chain([
        Rule::Coordination,
        Rule::Unary,
        Rule::TypeChange,
        Rule::Demotion,
        Rule::Unknown,
    ]);
    let letters = |name: &str| name.to_lowercase().chars().sorted().collect_vec();
    // Books write both `>B2x` and `>Bx2`.
    all.find(|rule| letters(&rule.to_string()) == letters(name))
}
