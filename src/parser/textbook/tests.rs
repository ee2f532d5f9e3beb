use std::{iter::successors, sync::Arc};

use indoc::indoc;
use itertools::Itertools;

use super::{Lexicon, file};
use crate::{
    grammar::textbook::{RuleFamily, RuleSet, Switched},
    limits::STACK_BYTES,
    parser::{Parse, Parser, Request},
    semantics::{StepKind, Strategy, print::Notation},
    treebank::ReadError,
    work::Work,
};

fn parse_by(rules: RuleSet, lexicon: Lexicon, text: &str) -> Parse {
    let parser = Parser::Textbook(lexicon.into(), rules);
    parser.parse(&parser.utterance("t", text), &Request::with_alternatives(9), &Work::default())
}

fn parse(lexicon: Lexicon, text: &str) -> Parse {
    parse_by(RuleSet::default(), lexicon, text)
}

fn read(text: &str) -> Result<Lexicon, Vec<ReadError>> {
    file::read("a", text)
}

fn built_in(name: &str) -> Lexicon {
    Lexicon::built_in(name).unwrap()
}

fn meanings(parse: &Parse) -> Vec<String> {
    parse.readings.iter().map(|reading| reading.meaning.text(Notation::Textbook)).collect()
}

fn english(text: &str) -> Vec<String> {
    meanings(&parse(built_in("english"), text))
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
    let plain = parse(built_in("english"), "Marcel likes Anna");
    assert_eq!(plain.readings.len(), 1);
    assert!(plain.readings[0].derivations > 1 && plain.analyses.len() == plain.readings[0].shown);
    for (analysis, _) in &plain.analyses {
        assert!(analysis.term().unwrap().normalize().is_alike(&plain.readings[0].meaning));
    }
    let first = plain.analyses[0].0.expect_ccg().derivation();
    assert_eq!(first.ids().map(|id| first[id].rule()).join(" "), "lex lex lex > <");
    assert_eq!(english("Anna sees the dog with the telescope").len(), 2);
}

#[test]
fn a_sentence_needs_its_rules() {
    let needs = [
        (RuleFamily::Raising, "Marcel likes and Anna hates cats"),
        (RuleFamily::Composition, "Marcel likes and Anna hates cats"),
        (RuleFamily::Coordination, "Marcel runs and jumps"),
        (RuleFamily::BackwardCrossed, "Anna reads today the old book"),
        (RuleFamily::Substitution, "Anna likes the book which Marcel files without reading"),
        (RuleFamily::Generalised, "Marcel offers and might give Anna cats"),
    ];
    for (family, text) in needs {
        let rules = RuleSet::default().with(family, true);
        let parses = |rules| parse_by(rules, built_in("english"), text).failure.is_none();
        assert!(parses(rules) && !parses(rules.with(family, false)), "{text}");
    }
}

#[test]
fn a_multiset_takes_its_arguments_as_written_in_any_word_order() {
    for words in ["Ola", "karmi", "kota"].into_iter().permutations(3) {
        let parse = parse(built_in("polish"), &words.join(" "));
        assert_eq!(meanings(&parse), ["feed(ola, cat)"]);
        let steps = successors(Some((None, parse.analyses[0].0.term().unwrap())), |(_, term)| {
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
    let parse = parse(read(lexicon).unwrap(), "I see and eat a big żuk");
    let beetle = |x| format!("exists {x}.(big({x}) & beetle({x}))");
    assert_eq!(
        meanings(&parse)[0],
        format!("(see(i, {}) & eat({}, i))", beetle("x"), beetle("x1"))
    );
}

#[test]
fn each_fault_is_told_its_line_column_and_cause() {
    let lexicon = indoc! {r"
        :- S, NP
        Anna => NP {anna}
        a => NP/M
        b => (S\NP {b}
        c => S\NP {\x.c(x}
        d => S\\NP {\\x.d(x)}
        e => S {e
        f ~> S
        g NP
    "};
    let expected = indoc! {r"
        a: line 3, column 9: `M` is neither a declared atom nor a family
        a: line 4, column 12: expected `)`, found `{`
        a: line 5, column 18: expected `)`, but the text ends
        a: line 6, column 13: the backslashes are doubled, as in a Python string; write one for λ
        a: line 7, column 9: this term's `{` is never closed
        a: line 8, column 1: `f` is neither a declared atom nor a family
        a: line 9, column 1: expected `word => category`, `Family :: category`, `category ~> category` or `:- atoms`"};
    assert_eq!(read(lexicon).err().unwrap().iter().join("\n"), expected);
}

#[test]
fn too_many_readings_and_terms_that_explode_meet_a_limit() {
    let chain = format!("Marcel runs{}", " and jumps".repeat(14));
    let failure = parse(built_in("english"), &chain).failure.unwrap();
    assert!(failure.summary().contains("past the limit"));
    let doubling = read(":- S\nd => S/S {\\x.f(x,x)}\ns => S").unwrap();
    let failure = parse(doubling, &format!("{}s", "d ".repeat(40))).failure.unwrap();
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
    let parses = |text| parse(read(AGREEING).unwrap(), text).failure.is_none();
    assert_eq!(["she runs", "they ran", "a dog ran"].map(parses), [true; 3]);
    assert_eq!(["they runs", "it runs", "a dogs ran"].map(parses), [false; 3]);
}

#[test]
fn a_failure_names_the_rule_that_is_off_and_no_step_that_is_allowed() {
    let reasons =
        |lexicon, rules, text| parse_by(rules, lexicon, text).failure.unwrap().reasons.join("; ");
    let rules = RuleSet::default().with(RuleFamily::Raising, false);
    let found = reasons(built_in("english"), rules, "Marcel likes and Anna hates cats");
    assert!(
        found.starts_with("it would parse with raising;") && !found.contains("other side"),
        "{found}"
    );
    let found = reasons(read(AGREEING).unwrap(), rules, "a big dog ran");
    assert!(
        found.contains("it wants N[sg] and finds N") && !found.contains("“big” does not"),
        "{found}"
    );
}

/// The sentence's meanings, and the lexicon's warnings.
fn meanings_and_warnings(lexicon: &str, text: &str) -> (String, String) {
    let lexicon = read(lexicon).unwrap();
    let warnings = lexicon.warnings.iter().join("\n");
    (meanings(&parse(lexicon, text)).join("; "), warnings)
}

#[test]
fn events_questions_raised_names_and_lifted_connectives_need_no_warning() {
    for (entries, text, meaning) in [
        (
            "a => NP {e}\nb => S\\NP {\\x.exists e.(hum(e) & agent(e,x))}",
            "a b",
            "exists e1.(hum(e1) & agent(e1, e))",
        ),
        ("a => NP\nb => S\\NP {\\x e.(hum(e) & agent(e,x))}", "a b", "λe.(hum(e) & agent(e, a))"),
        ("who => S/(S\\NP) {\\P x.P(x)}\nb => S\\NP {\\x.hum(x)}", "who b", "λx.hum(x)"),
        ("a => NP {\\P.P(ola)}\nb => S\\NP {\\Q.Q(\\x.hum(x))}", "a b", "hum(ola)"),
        (
            "a => NP\nb => S\\NP {\\x.run(x)}\nc => S\\NP\nand => var\\.,var/.,var {\\p q.(q & p)}",
            "a b and c",
            "(run(a) & c(a))",
        ),
        (
            "a => S/S {\\p.all x.(f(x) -> p)}\nb => S {all x.g(x)}",
            "a b",
            "all x.(f(x) -> all x1.g(x1))",
        ),
        (":: => S/S\n-- -> S/_.S\n- => S", ":: -- -", "::('--'('-'))"),
    ] {
        let lexicon = format!(":- S, NP,\n{entries}");
        let (found, warnings) = meanings_and_warnings(&lexicon, text);
        assert_eq!((&*found, &*warnings), (meaning, ""));
    }
}

#[test]
fn a_prime_hides_no_comment_and_no_brace() {
    let lexicon = indoc! {r"
        :- S, NP
        #> Ola hums {hum′(ola″)} {hum’(ola’’)} # Ola's own test
        Ola => NP {ola''}              # it's a name
        hums => S\NP {\x’.hum'(x’)}    # and that's a verb
    "};
    assert_eq!(meanings_and_warnings(lexicon, "Ola hums"), ("hum'(ola'')".into(), String::new()));
    let lexicon = Arc::new(read(lexicon).unwrap());
    assert_eq!(lexicon.test(RuleSet::default(), &Work::default()), [(2, None)]);
}

#[test]
fn what_nltk_passes_over_and_doubts_about_types_are_warnings() {
    let lexicon = indoc! {r"
        :- S, NP, N, NP[sg]
        IV :: S\NP {\x.x}
        odd => NP/NP {\y x.tag(x)}
        tea => NP {tea}.
        boils => IV[sg] {\x.(all y.hot(y) -> boil(x))}
        kite => N {\x.kite(x)}
        with => N\N {\n.(n & has(n))}
        loops => S {\x.x(x)}
        empty => S {}
    "};
    let misfit = "it uses as a function what is none, or the other way round";
    let expected = [
        "a: line 1, column 14: `NP[sg]` cannot be an atom's name, and is passed over",
        r"a: line 2, column 12: `{\x.x}` is passed over: a family has no term",
        &format!(
            "a: line 4, column 12: the term may not fit NP as line 3 uses its atoms: {misfit}"
        ),
        "a: line 4, column 16: `.` is passed over: it stands after the term",
        "a: line 5, column 10: `IV` is a family, so its features are passed over",
        "a: line 5, column 35: as in NLTK, the scope of y ends before this `->`; \
         put brackets round its body if it should go on",
        &format!(
            r"a: line 7, column 14: the term may not fit N\N as line 6 uses its atoms: {misfit}"
        ),
        &format!("a: line 8, column 13: the term may not fit S: {misfit}"),
        "a: line 9, column 12: `{}` is passed over: it is no term",
    ];
    let (meaning, warnings) = meanings_and_warnings(lexicon, "tea boils");
    assert_eq!(meaning, "((all y.hot(y)) -> boil(tea))");
    assert_eq!(warnings.lines().collect_vec(), expected);
}

#[test]
fn a_term_that_reduces_for_ever_meets_a_limit() {
    for term in [r"\x.x(x)", r"\x.f(x(x))"] {
        let lexicon = read(&format!(":- S, NP\na => S/NP {{{term}}}\nb => NP {{{term}}}")).unwrap();
        // The command's threads have stacks of this size.
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let summary = thread.spawn(|| parse(lexicon, "a b").failure.unwrap().summary());
        assert!(summary.unwrap().join().unwrap().contains("past the limit"));
    }
}

#[test]
fn a_raised_category_in_the_lexicon_takes_any_features_as_in_nltk() {
    let lexicon = format!(
        "{AGREEING}every => S/(S\\NP)/N {{\\P Q.all x.(P(x) -> Q(x))}}\nand => var\\.,var/.,var {{\\p q.(q & p)}}"
    );
    assert_eq!(meanings_and_warnings(&lexicon, "every dog runs").0, "all x.(dog(x) -> runs(x))");
    assert_eq!(meanings_and_warnings(&lexicon, "it runs").0, "");
    assert_eq!(meanings_and_warnings(&lexicon, "it and it runs").0, "");
}

#[test]
fn a_conjunction_takes_raised_names_only_if_its_term_can_hand_the_verb_on() {
    let with = |term: &str| {
        let lexicon =
            format!(":- S, NP\na => NP\nb => NP\nrun => S\\NP\nand => var\\.,var/.,var {{{term}}}");
        meanings_and_warnings(&lexicon, "a and b run").0
    };
    assert_eq!(with(r"\x y.both(y,x)"), "run(both(a, b))");
    assert_eq!(with(r"\x y.(y & x)"), "run((a & b)); (run(a) & run(b))");
}

#[test]
fn each_built_in_lexicon_passes_its_own_tests_without_a_warning() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("sample-data/lexicons");
    for file in std::fs::read_dir(folder).unwrap() {
        let name = file.unwrap().path().file_stem().unwrap().to_string_lossy().into_owned();
        let lexicon = Arc::new(built_in(&name));
        let outcomes = lexicon.test(lexicon.rules(&Switched::default()), &Work::default());
        let failures = outcomes.iter().filter_map(|(_, failure)| failure.clone());
        let faults = failures.chain(lexicon.warnings.iter().map(ToString::to_string));
        assert_eq!((faults.collect_vec(), outcomes.len() > 3), (vec![], true), "{name}");
    }
}

#[test]
fn a_lexicons_test_fails_for_each_kind_of_fault() {
    let text = ":- S, NP\na => NP\nb => S\\NP\n#> b a\n#* a b # why\n#> a b {b(b)}\n#* a c\n#**** a b\n#> a b {b(a)}";
    let outcomes = Arc::new(read(text).unwrap()).test(RuleSet::default(), &Work::default());
    let expected = [
        "has no parse",
        "must not parse",
        "has to mean b(b), and means b(a)",
        "“c” is not in the lexicon",
        "passes",
    ];
    for ((_, failure), expected) in outcomes.iter().zip_eq(expected) {
        assert!(failure.as_deref().unwrap_or("passes").contains(expected), "{failure:?}");
    }
}

#[test]
fn objects_are_raised_into_clusters_and_never_change_places() {
    let clusters = |text| meanings(&parse(built_in("clusters"), text));
    assert_eq!(clusters("Anna gave Manny books"), ["give(anna, books, manny)"]);
    assert_eq!(clusters("Anna gave Manny books and Marcel records").len(), 1);
    assert_eq!(english("Marcel offers Anna today cats"), ["today(offer(marcel, cats, anna))"]);
    let featured =
        built_in("clusters").extended(&["us => NP[pl] {us}", "it => NP[sg,num=sg] {it}"]).unwrap();
    assert_eq!(meanings(&parse(featured, "Anna gave us it and it us")).len(), 1);
}

#[test]
fn var_composes_and_coordinates() {
    let names = ["Manny", "Marcel", "books", "records"]
        .map(|name| format!(r"{name} => var\(var/NP) {{\P.P({})}}", name.to_lowercase()));
    let verbs = ":- S, NP\nAnna => NP\ngave => ((S\\NP)/NP)/NP {\\x y z.give(z,y,x)}\nlikes => (S\\NP)/NP {\\x y.like(y,x)}";
    for and in ["conj {\\p q.(p & q)}", "var\\.,var/.,var {\\q p.(p & q)}"] {
        let meaning = |text| {
            meanings_and_warnings(&format!("{verbs}\n{}\nand => {and}", names.join("\n")), text).0
        };
        assert_eq!(
            meaning("Anna likes Manny and Marcel"),
            "(like(anna, manny) & like(anna, marcel))"
        );
        assert!(
            meaning("Anna gave Manny books and Marcel records")
                .starts_with("(give(anna, books, manny) & give(anna, records, marcel))")
        );
    }
}

#[test]
fn features_unify_by_name_and_variables_stand_among_bare_ones() {
    let lexicon = indoc! {r"
        :- S, NP, N
        the => NP[?n]/N[?n]
        this => NP[sg,?c]/N[sg]
        dog => N[sg,3]
        sees => (S\NP[sg,nom])/NP[acc]
        bark => S\NP[pl,nom]
        runs => S\NP[sg,3]
        she => NP[case=nom,num=sg]
        they => NP[num=pl,case=nom]
        you => NP
        is => (S\NP[num=?n])/NP[num=?n]
        sing => S\NP[num=pl]
        sang => S\NP
        and => conj
    "};
    let parses = |text| !meanings_and_warnings(lexicon, text).0.is_empty();
    let good = [
        "this dog sees this dog",
        "the dog runs",
        "she is she",
        "you is they",
        "you sing",
        "they sing and sang",
    ];
    let bad = [
        "this dog bark",
        "the dog bark",
        "she is they",
        "she sing",
        "she sing and sang",
        "she sang and sing",
    ];
    assert_eq!((good.map(parses), bad.map(parses)), ([true; 6], [false; 6]));
}

#[test]
fn unary_rules_chain_and_end_and_an_entry_of_several_words_is_one_reading_among_others() {
    let lexicon = indoc! {r"
        :- S, NP, N, A
        A ~> N {\x.n(x)}
        N ~> NP {\x.np(x)}
        NP ~> A
        it => A
        kicks => (S\NP)/NP
        kicks  it => S\NP {die}
        N => NP
    "};
    let (found, warnings) = meanings_and_warnings(lexicon, "it kicks it");
    assert_eq!(found, "die(np(n(it))); kicks(np(n(it)), np(n(it)))");
    assert!(
        warnings.contains("line 8, column 1: `N` is read as a word. For a unary rule, write `~>`"),
        "{warnings}"
    );
    let idiom = parse(read(lexicon).unwrap(), "it kicks it").document(0).unwrap();
    assert_eq!(idiom.tree().tokens()[1].form, "kicks it");
    assert_eq!(idiom.analysis.meaning(idiom.analysis.root(), false), "die(np(n(it)))");
}
