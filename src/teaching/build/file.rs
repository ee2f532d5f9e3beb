//! A construction as a file: its kit, and the commands of its moves.
//!
//! It holds all that it needs, so it outlives its lexicon. Opening it makes each move again, so a step
//! that the rules refuse cannot be written into it.

use std::{io::Read, path::Path};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{Construction, Kit, command::rule_named, constituent::Choice, kit::GivenStep};
use crate::{
    Symbol,
    grammar::{
        Category, Direction, Rule,
        textbook::{Raising, RuleFamily, RuleSet, Switched},
    },
    limits,
    parser::Utterance,
    semantics::{BinderScope, Term, Theory, entry::Entry, print::Notation},
    storage::Storage,
    store::{Store, Stored},
    treebank::{ReadError, Token, input::encoding},
};

#[derive(Default, Serialize, Deserialize)]
struct Saved {
    id: String,
    text: String,
    /// The commands, in order.
    moves: Vec<String>,
    is_pl_ccg: bool,
    goal: Option<Category>,
    words: Vec<SavedWord>,
    rules: Vec<String>,
    /// The functors that an argument is raised over.
    raisings: Vec<Category>,
    degrees: usize,
    unary: Vec<(Category, SavedChoice)>,
    given: Vec<SavedStep>,
}

#[derive(Serialize, Deserialize)]
struct SavedWord {
    form: String,
    lemma: String,
    tag: String,
    space_before: bool,
    choices: Vec<SavedChoice>,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum SavedChoice {
    Textbook { category: Category, term: String },
    PlCcg(Entry),
}

#[derive(Serialize, Deserialize)]
struct SavedStep {
    rule: String,
    is_backward: bool,
    slot: usize,
    operands: Vec<Category>,
    result: Category,
}

impl Stored for Saved {
    const ITEM: &str = "derivation";
    const VERSION: u64 = 1;
}

impl Construction {
    /// The text of its file.
    pub fn saved(&self) -> String {
        let kit = &self.kit;
        let word = |(token, choices): (&Token, &Vec<Choice>)| SavedWord {
            form: token.form.to_string(),
            lemma: token.lemma.to_string(),
            tag: token.tag.to_string(),
            space_before: token.space_before,
            choices: choices.iter().map(SavedChoice::from).collect(),
        };
        let step = |GivenStep { rule, slot, operands, result }: &GivenStep| SavedStep {
            rule: rule.to_string(),
            is_backward: rule.direction() == Direction::Backward,
            slot: *slot,
            operands: operands.clone(),
            result: *result,
        };
        let families = RuleFamily::ALL.into_iter().filter(|&family| kit.rules.has(family));
        Store::text_of(&Saved {
            id: kit.id.clone(),
            text: kit.text.clone(),
            moves: self.history.iter().map(|(command, _)| command.clone()).collect(),
            is_pl_ccg: kit.theory == Theory::PlCcg,
            goal: Some(kit.goal),
            words: kit.tokens.iter().zip(&kit.choices).map(word).collect(),
            rules: families.map(|family| family.name().to_owned()).collect(),
            raisings: kit.raisings.iter().map(|raising| raising.functor).collect(),
            degrees: kit.degrees.min(limits::CATEGORY.most()),
            unary: kit.unary.iter().map(|(from, choice)| (*from, choice.into())).collect(),
            given: kit.given.iter().unique().map(step).collect(),
        })
    }

    /// Whether this is a file that says that it holds one.
    pub fn is_in(storage: &dyn Storage, path: &Path) -> bool {
        let mut start = Vec::new();
        // A pipe can be read only once.
        let is_read = storage.is_file(path)
            && storage
                .open(path)
                .and_then(|file| file.content.take(256).read_to_end(&mut start))
                .is_ok();
        is_read
            && encoding::decode(&start).text.contains(&format!("\"{}\"", Store::<Saved>::format()))
    }

    pub fn open(storage: &'static dyn Storage, path: &Path) -> anyhow::Result<Self> {
        let saved: Saved = Store::new(storage, path.to_owned()).read_existing()?;
        let fault = |cause: String| ReadError::new(&path.to_string_lossy(), cause);
        let mut construction = Self::new(saved.kit().map_err(fault)?);
        for (nth, command) in (1..).zip(&saved.moves) {
            construction
                .obey(command)
                .map_err(|wrong| fault(format!("move {nth}, `{command}`: {wrong}")))?;
        }
        Ok(construction)
    }
}

impl Saved {
    fn kit(&self) -> Result<Kit, String> {
        limits::TOKENS
            .check(self.words.len())
            .map_err(|limit| format!("the sentence is {limit}"))?;
        let theory = if self.is_pl_ccg { Theory::PlCcg } else { Theory::Textbook };
        let token = |word: &SavedWord| {
            let [form, lemma, tag] =
                [&word.form, &word.lemma, &word.tag].map(|part| Symbol::new(part));
            Token { form, lemma, tag, space_before: word.space_before }
        };
        let (Some(goal), [_, ..]) = (self.goal, &self.words[..]) else {
            return Err("it has no words, or no goal".to_owned());
        };
        let mut switched = Switched(RuleFamily::ALL.map(|family| (family, false)).into());
        switched.read(&self.rules.join(" "), true)?;
        let choices =
            |word: &SavedWord| word.choices.iter().map(|choice| choice.read(theory)).collect();
        let unary =
            |(from, choice): &(_, SavedChoice)| choice.read(theory).map(|choice| (*from, choice));
        let (id, text) = (self.id.clone(), self.text.clone());
        let tokens = self.words.iter().map(token).collect();
        Ok(Kit {
            choices: self.words.iter().map(choices).try_collect()?,
            rules: switched.over(RuleSet::default()),
            raisings: self.raisings.iter().copied().filter_map(Raising::over).collect(),
            degrees: self.degrees,
            unary: self.unary.iter().map(unary).try_collect()?,
            given: self.given.iter().map(SavedStep::read).try_collect()?,
            ..Kit::empty(Utterance { id, text, tokens, ..Utterance::default() }, theory, goal)
        })
    }
}

impl From<&Choice> for SavedChoice {
    fn from(Choice { entry, term }: &Choice) -> Self {
        let Some(term) = term else { return Self::PlCcg(entry.clone()) };
        // A reordering needs types, which a written term does not have.
        let term = term.normalize_within_limits().unwrap_or_else(|_| term.clone());
        Self::Textbook { category: entry.category, term: term.text(Notation::Textbook) }
    }
}

impl SavedChoice {
    fn read(&self, theory: Theory) -> Result<Choice, String> {
        match (self, theory) {
            (Self::Textbook { category, term }, Theory::Textbook) => {
                let read = Term::read(term, Notation::Textbook, BinderScope::AsInNltk)
                    .map_err(|fault| format!("the term `{term}`: {}", fault.message))?;
                Ok(Choice::textbook(*category, read.0))
            }
            (Self::PlCcg(entry), Theory::PlCcg) if entry.is_sound() => Ok(entry.clone().into()),
            (Self::PlCcg(Entry { category, .. }) | Self::Textbook { category, .. }, _) => {
                Err(format!("the entry for {category} does not fit its category, or the grammar"))
            }
        }
    }
}

impl SavedStep {
    fn read(&self) -> Result<GivenStep, String> {
        let rule =
            match rule_named(&self.rule).filter(|rule| rule.operands() == self.operands.len()) {
                Some(Rule::Punctuation(_)) if self.is_backward => {
                    Rule::Punctuation(Direction::Backward)
                }
                Some(rule) => rule,
                None => return Err(format!("`{}` is no rule for these operands", self.rule)),
            };
        Ok(GivenStep {
            rule,
            slot: self.slot,
            operands: self.operands.clone(),
            result: self.result,
        })
    }
}
