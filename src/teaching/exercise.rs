//! The exercise of a lesson's page. The explorer and `plccg mark` both judge by it, so they always agree.

use std::sync::Arc;

use itertools::Itertools;

use super::{
    answer::{self, Wrong, wrong},
    build::{Construction, Kit},
    lesson::{Material, Page, Show},
    quotes::{split, with_straight_quotes},
};
use crate::{
    Span,
    analysis::AnyAnalysis,
    document::Document,
    gcg,
    grammar::{Category, NodeId, textbook::RuleSet},
    limits,
    parser::{
        Parser, Request,
        textbook::{Expectation, Lexicon},
    },
    semantics::{Leeway, Position, StepKind, Strategy, Term, Theory, print::Notation},
    text::{counted, same_but_for_primes, tidy},
    treebank::Sentence,
    work::Work,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ExerciseKind {
    /// Give the hidden category.
    Category,
    /// Choose the next rule and its operands.
    Rule,
    /// Type the result of the next step of a reduction.
    Beta,
    /// Type the normal form.
    Reduction,
    /// Build a whole derivation.
    Derivation,
    /// Write entries that make some sentences parse, and others not.
    Lexicon,
}

impl ExerciseKind {
    pub(super) const ALL: [Self; 6] =
        [Self::Category, Self::Rule, Self::Beta, Self::Reduction, Self::Derivation, Self::Lexicon];

    /// Its name in lessons.
    pub fn name(self) -> &'static str {
        match self {
            Self::Category => "category",
            Self::Rule => "rule",
            Self::Beta => "beta",
            Self::Reduction => "reduction",
            Self::Derivation => "derivation",
            Self::Lexicon => "lexicon",
        }
    }
}

pub(crate) enum Exercise {
    Category(Category, Theory),
    CategoryInGcg(gcg::Category),
    /// Any legal step is right.
    Rule(Construction),
    Beta(Term, Position, Notation),
    Reduction(Term, Notation),
    /// With the meaning that it has to give, if it has to give one.
    Derivation(Construction, Option<Term>),
    Lexicon(LexiconTask),
}

/// Entries to write.
pub(crate) struct LexiconTask {
    lexicon: Arc<Lexicon>,
    pub rules: RuleSet,
    /// The words that may get entries, and `~>` if unary rules may be added.
    pub words: Vec<String>,
    pub expectations: Vec<Expectation>,
}

impl Exercise {
    /// The exercise of this kind on a page, or why the page cannot ask it.
    pub fn of(page: &Page, kind: ExerciseKind, corpus: &[Arc<Sentence>]) -> Result<Self, String> {
        if kind == ExerciseKind::Lexicon {
            return LexiconTask::of(page).map(Self::Lexicon);
        }
        let document = document(page, corpus)?;
        let node = selected(page, &document.analysis);
        if kind == ExerciseKind::Category {
            return Ok(Self::category(&document.analysis, node));
        }
        let AnyAnalysis::Ccg(analysis) = &document.analysis else {
            return Err("a sentence in GCG has only the category exercise".to_owned());
        };
        let term = || analysis.named_node_terms().swap_remove(node.index());
        let own = Kit::of_analysis(&document.sentence, analysis);
        let kit = match &page.material {
            Some(Material::Parse(lexicon, _)) => {
                Kit { given: Vec::new(), ..own.with_lexicon(lexicon, page.rules()) }
            }
            Some(Material::Sentence(_)) | None => own,
        };
        let kit = Kit { is_closed: true, ..kit };
        Ok(match kind {
            ExerciseKind::Rule => {
                let all = analysis.derivation().ids().len() - analysis.words().len();
                let steps = page.steps.filter(|&steps| steps < all).unwrap_or(0);
                Self::Rule(Construction::begun(kit, analysis, steps))
            }
            ExerciseKind::Beta => {
                let steps = if page.show == Show::Reduce { page.steps.unwrap_or(0) } else { 0 };
                let (term, redex) =
                    next_to_ask(term(), steps).ok_or("nothing is left to reduce")?;
                Self::Beta(term, redex, analysis.notation())
            }
            ExerciseKind::Reduction => Self::Reduction(term(), analysis.notation()),
            _ => Self::Derivation(Construction::new(kit), page.meaning.clone()),
        })
    }

    /// Asks for the category of a node.
    pub fn category(analysis: &AnyAnalysis, node: NodeId) -> Self {
        match analysis {
            AnyAnalysis::Ccg(analysis) => {
                Self::Category(analysis.derivation()[node].category(), analysis.theory())
            }
            AnyAnalysis::Gcg(analysis) => Self::CategoryInGcg(analysis[node].category),
        }
    }

    pub fn judge(&self, answer: &str) -> Result<(), Wrong> {
        check_length(answer)?;
        match self {
            Self::Category(right, theory) => answer::category(answer, *right, *theory),
            Self::CategoryInGcg(right) => answer::category_in_gcg(answer, *right),
            Self::Rule(start) => {
                let mut construction = start.clone();
                construction.obey(answer)?;
                let is_a_word = construction
                    .commands()
                    .any(|command| command.starts_with(|c: char| c.is_ascii_digit()));
                if is_a_word {
                    wrong("The words have their categories. Name a rule, as in > 1 2.")
                } else {
                    Ok(())
                }
            }
            Self::Beta(term, redex, notation) => answer::beta(answer, term, *redex, *notation),
            Self::Reduction(term, notation) => answer::normal_form(answer, term, *notation),
            Self::Derivation(start, meaning) => {
                judge_derivation(start.clone(), meaning.as_ref(), answer)
            }
            Self::Lexicon(assignment) => assignment.judge(answer),
        }
    }
}

fn check_length(answer: &str) -> Result<(), Wrong> {
    limits::ANSWER.check(answer.len()).or_else(|limit| wrong(format!("It is {limit}.")))
}

/// What the page shows.
fn document(page: &Page, corpus: &[Arc<Sentence>]) -> Result<Document, String> {
    match page.material.as_ref().ok_or("the page has no @sentence and no @parse")? {
        Material::Sentence(id) => {
            let sentence = corpus.iter().find(|sentence| sentence.id == **id);
            let sentence = sentence.ok_or_else(|| format!("no sentence has the id {id}"))?;
            Document::convert(sentence.clone(), &page.flags.into())
                .map_err(|error| error.to_string())
        }
        Material::Parse(lexicon, text) => {
            let parser = Parser::Textbook(lexicon.clone(), page.rules());
            let request = Request::with_alternatives(Request::LISTED);
            let parse = parser.parse(&parser.utterance("typed", text), &request, &Work::default());
            parse
                .document(page.derivation)
                .ok_or_else(|| format!("“{text}” has no derivation {}", page.derivation + 1))
        }
    }
}

/// The node that the page selects: by its words, or as the last of its steps, or else the whole sentence.
fn selected(page: &Page, analysis: &AnyAnalysis) -> NodeId {
    let steps = analysis.nodes().into_iter().filter(|&node| !analysis.step(node).is_word());
    match (page.select, page.steps) {
        (Some(span), _) => analysis.covering(span, "lex"),
        (None, Some(count)) if page.show != Show::Reduce => {
            steps.take(count).last().unwrap_or_else(|| analysis.covering(Span::word(0), "lex"))
        }
        (None, _) => analysis.root(),
    }
}

/// The term after so many steps, and its next redex that is no mere name to unfold.
fn next_to_ask(mut term: Term, steps: usize) -> Option<(Term, Position)> {
    for taken in 0..limits::TERM.most() {
        let redex = term.next_redex(Strategy::Normal)?;
        let step = term.step(redex)?;
        if taken >= steps && !matches!(step.kind, StepKind::Unfold(_) | StepKind::Reorder) {
            return Some((term, redex));
        }
        term = Some(step.result).filter(|term| limits::TERM.check(term.size()).is_ok())?;
    }
    None
}

/// The answer is the commands of its moves, parted by semicolons.
fn judge_derivation(
    mut construction: Construction,
    meaning: Option<&Term>,
    answer: &str,
) -> Result<(), Wrong> {
    for (nth, command) in (1..).zip(split(answer)) {
        construction
            .obey(command)
            .or_else(|cause| wrong(format!("Move {nth}, {command}: {cause}")))?;
    }
    let Some(document) = construction.finished() else {
        let parts = counted(construction.parts().len(), "constituent");
        let goal = construction.kit.goal;
        return wrong(format!("It is not finished: the words make {parts}, and no {goal}."));
    };
    let (analysis, Some(wanted)) = (&document.analysis, meaning) else { return Ok(()) };
    let found = analysis.term().and_then(|term| term.normalize_within_limits().ok());
    if found.is_some_and(|found| found.is_equivalent(wanted, Leeway::Meaning)) {
        return Ok(());
    }
    let reading = analysis.meaning(analysis.root(), false);
    wrong(format!("It is a derivation, but of another reading: {reading}."))
}

impl LexiconTask {
    fn of(page: &Page) -> Result<Self, String> {
        let Some(Material::Parse(lexicon, _)) = &page.material else {
            return Err("a lexicon exercise needs @parse, for the lexicon to add to".to_owned());
        };
        let tokens =
            page.expectations.iter().flat_map(|expectation| lexicon.tokens(&expectation.sentence));
        let unknown =
            tokens.map(|token| token.form.to_string()).filter(|word| !lexicon.knows(word)).unique();
        let words = if page.entries.is_empty() { unknown.collect() } else { page.entries.clone() };
        if words.is_empty() || page.expectations.iter().all(|expectation| !expectation.should_parse)
        {
            return Err(
                "a lexicon exercise needs a sentence that @parses, and a new word or @entries"
                    .to_owned(),
            );
        }
        let expectations = page.expectations.clone();
        Ok(Self { lexicon: lexicon.clone(), rules: page.rules(), words, expectations })
    }

    /// The lexicon with the answer's entries. An entry for anything else could make a sentence parse by itself.
    pub fn lexicon_with(&self, answer: &str) -> Result<Arc<Lexicon>, Wrong> {
        check_length(answer)?;
        let entries: Vec<_> =
            split(answer).map(|entry| self.line_for(&tidy(entry))).try_collect()?;
        let extended = self.lexicon.extended(&entries.iter().map(AsRef::as_ref).collect_vec());
        extended.map(Arc::new).or_else(|cause| wrong(format!("An entry cannot be read: {cause}.")))
    }

    /// A typed entry as a line of the lexicon, with the apostrophes that its word has in the lesson.
    fn line_for(&self, entry: &str) -> Result<String, Wrong> {
        if let Some((typed, rest)) = entry.split_once("=>") {
            let typed = typed.trim();
            let rest = with_straight_quotes(rest);
            let in_lower_case = typed.to_lowercase();
            if self.words.iter().any(|word| word.to_lowercase() == in_lower_case) {
                return Ok(format!("{typed} =>{rest}"));
            }
            let is_meant =
                |word: &&String| same_but_for_primes(&word.to_lowercase(), &in_lower_case);
            if let Some(word) = self.words.iter().find(is_meant) {
                return Ok(format!("{word} =>{rest}"));
            }
        } else if entry.contains("~>") && self.words.iter().any(|word| word == "~>") {
            return Ok(with_straight_quotes(entry).into_owned());
        }
        wrong(format!(
            "“{entry}” is no entry for {}. Write word => category {{term}}, with ; between entries.",
            self.words.join(" or ")
        ))
    }

    fn judge(&self, answer: &str) -> Result<(), Wrong> {
        let lexicon = self.lexicon_with(answer)?;
        let failure = |wanted: &Expectation| wanted.failure(&lexicon, self.rules, &Work::default());
        let failures = self.expectations.iter().filter_map(failure).collect_vec();
        let Some(first) = failures.first() else { return Ok(()) };
        let all = self.expectations.len();
        wrong(format!("{} of {} hold: {first}.", all - failures.len(), counted(all, "sentence")))
    }
}
