use std::iter::successors;

use indoc::indoc;
use itertools::Itertools;

use super::{Lexicon, file};
use crate::{
    grammar::textbook::{Family, RuleSet},
    parser::{Parse, Parser, Request},
    semantics::{StepKind, Strategy, Term, print::Notation},
    work::Work,
};

fn parse(lexicon: Lexicon, rules: RuleSet, text: &str) -> Parse {
    let parser = Parser::Textbook(lexicon.into(), rules);
    parser.parse(
        &parser.utterance("t", text),
        &Request { alternatives: 9, ..Request::default() },
        &Work::default(),
    )
}

fn built_in(name: &str) -> Lexicon {
    Lexicon::load(name.as_ref()).unwrap()
}

fn meanings(parse: &Parse) -> Vec<String> {
    parse.readings.iter().map(|reading| reading.meaning.text(Notation::Textbook)).collect()
}

fn english(text: &str) -> Vec<String> {
    meanings(&parse(built_in("english"), RuleSet::default(), text))
}

#[test]
fn coordination_hands_the_subject_to_both_verbs() {
    assert_eq!(english("Marcel runs and jumps."), ["(run(marcel) & jump(marcel))"]);
    assert_eq!(
        english("Marcel likes and Anna hates cats"),
        ["(like(marcel, cats) & hate(anna, cats))"]
    );
}

#[test]
fn spurious_derivations_are_one_reading_and_real_ambiguity_two() {
    let plain = parse(built_in("english"), RuleSet::default(), "Marcel likes Anna");
    assert_eq!(plain.readings.len(), 1);
    assert!(plain.readings[0].derivations > 1 && plain.analyses.len() == plain.readings[0].shown);
    for (analysis, _) in &plain.analyses {
        assert!(analysis.term().normalize().is_alike(&plain.readings[0].meaning));
    }
    let first = plain.analyses[0].0.derivation();
    assert_eq!(first.ids().map(|id| first[id].rule()).join(" "), "lex lex lex > <");
    assert_eq!(english("Anna sees the dog with the telescope").len(), 2);
}

#[test]
fn a_sentence_needs_its_rules() {
    let needs = [
        (Family::Raising, "Marcel likes and Anna hates cats"),
        (Family::Composition, "Marcel likes and Anna hates cats"),
        (Family::Coordination, "Marcel runs and jumps"),
        (Family::BackwardCrossed, "Anna reads today the old book"),
        (Family::Substitution, "Anna likes the book which Marcel files without reading"),
        (Family::Generalised, "Marcel offers and might give Anna cats"),
    ];
    for (family, text) in needs {
        let rules = RuleSet::default().with(family, true);
        assert!(parse(built_in("english"), rules, text).failure.is_none(), "{text}");
        assert!(
            parse(built_in("english"), rules.with(family, false), text).failure.is_some(),
            "{text}"
        );
    }
}

#[test]
fn every_example_of_the_built_in_lexicons_parses() {
    for name in ["english", "polish"] {
        assert!(built_in(name).examples.len() > 3);
        for example in &built_in(name).examples {
            assert!(
                parse(built_in(name), RuleSet::default(), example).failure.is_none(),
                "{example}"
            );
        }
    }
}

#[test]
fn a_multiset_takes_its_arguments_as_written_in_any_word_order() {
    for words in ["Ola", "karmi", "kota"].into_iter().permutations(3) {
        let parse = parse(built_in("polish"), RuleSet::default(), &words.join(" "));
        assert_eq!(meanings(&parse), ["feed(ola, cat)"]);
        let steps = successors(Some((None, parse.analyses[0].0.term())), |(_, term)| {
            term.step(term.next_redex(Strategy::Normal)?).map(|step| (Some(step.kind), step.result))
        });
        assert!(steps.into_iter().any(|(kind, _)| kind == Some(StepKind::Reorder)));
    }
}

#[test]
fn nltks_format_is_read_with_families_variables_and_restrictions() {
    let lexicon = indoc! {r"
        :- S, NP, N   # S is the goal
        Det :: NP/N
        Verb::(S\NP)/NP
        a => Det {\P.exists x.P(x)}
        big => N/N {\P x.(big(x) & P(x))}
        żuk=>N[sg]{beetle}
        I => NP
        see => Verb {\x y.see(y,x)}
        eat ==> Verb
        and => var\.,var/.,var {\P Q x y.(Q(x,y) & P(x,y))}
    "};
    let parse = parse(file::read(lexicon).unwrap(), RuleSet::default(), "I see and eat a big żuk");
    let beetle = "exists x.(big(x) & beetle(x))";
    assert_eq!(meanings(&parse)[0], format!("(see(i, {beetle}) & eat({beetle}, i))"));
}

#[test]
fn each_fault_is_told_its_line_column_and_cause() {
    let lexicon = indoc! {r"
        :- S, NP
        Anna => NP {anna}
        a => NP/M
        b => (S\NP {b}
        c => S\NP {\x.c(x}
        d => S\NP {\x y.d(x,y)}
        e => S\NP {\x.x(e)}
        f => S {\x.x(x)}
        g NP
    "};
    let expected = indoc! {r"
        line 3, column 9: `M` is neither a declared atom nor a family
        line 4, column 12: expected `)`, found `{`
        line 5, column 18: expected `)`, but the text ends
        line 6, column 12: the term takes 2 arguments, and S\NP gives it 1
        line 7, column 12: the term does not fit S\NP: it uses as a function what is none, or the other way round
        line 8, column 9: the term takes 1 argument, and S gives it 0
        line 9, column 1: expected `word => category`, `Family :: category` or `:- atoms`"};
    assert_eq!(file::read(lexicon).err().unwrap().iter().join("\n"), expected);
}

#[test]
fn too_many_readings_and_terms_that_explode_meet_a_limit() {
    let chain = format!("Marcel runs{}", " and jumps".repeat(14));
    assert!(
        parse(built_in("english"), RuleSet::default(), &chain)
            .failure
            .unwrap()
            .summary()
            .contains("past the limit")
    );
    let doubling = file::read(":- S\nd => S/S {\\x.f(x,x)}\ns => S").unwrap();
    let failure =
        parse(doubling, RuleSet::default(), &format!("{}s", "d ".repeat(40))).failure.unwrap();
    assert!(failure.summary().contains("past the limit"));
}

const AGREEING: &str = indoc! {r"
    :- S, NP, N
    they => NP[pl]
    she => NP[sg]
    it => NP
    runs => S\_NP[sg]
    ran => S\NP
    a => NP/N[sg]
    the => NP/N
    big => N/N
    dog => N[sg]
    dogs => N[pl]
"};

#[test]
fn raising_is_no_way_round_agreement() {
    let parses =
        |text| parse(file::read(AGREEING).unwrap(), RuleSet::default(), text).failure.is_none();
    assert_eq!(["she runs", "they ran", "a dog ran"].map(parses), [true; 3]);
    assert_eq!(["they runs", "it runs", "a dogs ran"].map(parses), [false; 3]);
}

#[test]
fn a_failure_names_the_rule_that_is_off_and_no_step_that_is_allowed() {
    let reasons =
        |lexicon, rules, text| parse(lexicon, rules, text).failure.unwrap().reasons.join("; ");
    let rules = RuleSet::default().with(Family::Raising, false);
    let found = reasons(built_in("english"), rules, "Marcel likes and Anna hates cats");
    assert!(
        found.starts_with("it would parse with raising;") && !found.contains("other side"),
        "{found}"
    );
    let found = reasons(file::read(AGREEING).unwrap(), rules, "a big dog ran");
    assert!(
        found.contains("it wants N[sg] and finds N") && !found.contains("“big” does not"),
        "{found}"
    );
}

#[test]
fn terms_may_have_any_of_nltks_spellings() {
    let text = |term: &str| term.parse::<Term>().unwrap().text(Notation::Textbook);
    assert_eq!(
        text("forall x.(not a(x) and b => (some y.(c ^ !d) or andy == iota z.e(z)) <=> f)"),
        text("all x.(-a(x) & b -> (exists y.(c & -d) | andy = iota z.e(z)) <-> f)")
    );
}
