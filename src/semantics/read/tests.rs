use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use super::*;
use crate::{
    convert::{Flags, convert},
    semantics::{StepKind, logic::word_constant},
    testing::{SAMPLE, seeded},
};

fn term(text: &str) -> Term {
    text.parse().unwrap()
}

fn as_in_nltk(text: &str) -> (Term, Vec<SyntaxError>) {
    Term::read(text, Notation::Textbook, BinderScope::AsInNltk).unwrap()
}

fn shown(text: &str) -> String {
    as_in_nltk(text).0.text(Notation::Textbook)
}

fn reduced(text: &str) -> String {
    as_in_nltk(text).0.normalize().with_fresh_names().text(Notation::Textbook)
}

#[test]
fn every_term_of_the_sample_reads_back_as_it_prints() {
    for (sentence, flags) in
        iproduct!(SAMPLE.iter(), [Flags::default(), Flags::default().refined()])
    {
        let conversion = convert(&sentence.tree, flags).unwrap();
        let named = conversion.analysis().named_node_terms().pop().unwrap();
        for printed in [conversion.analysis().term(), named.normalize(), named] {
            assert!(term(&printed.to_string()).is_alike(&printed), "{printed}");
        }
    }
}

#[test]
fn ascii_and_other_names_give_an_alike_term() {
    let printed = term("λ⟨x,y⟩.szybko₁{adjunct=je₀[subj=x, comp=y]} @₂ Ola₀");
    assert!(printed.is_alike(&term(r"\<a,b>.szybko{adjunct=je_0[comp=b,subj=a]} @2 ola")));
    assert!(!printed.is_alike(&term(r"\<a,b>.szybko{adjunct=je[comp=a,subj=b]} @2 ola")));
}

#[test]
fn logic_reads_as_in_nltk() {
    for (text, expected) in [
        (r"\x y.eat(y,x)", "λx.λy.eat(y, x)"),
        (r"\P Q.exists x.(P(x) & -Q(x) | x = a)", "λP.λQ.exists x.((P(x) & -Q(x)) | (x = a))"),
        (r"(\x.f(x))(a)", "(λx.f(x))(a)"),
        ("not(run(x))", "-run(x)"),
        ("a and(b) or(c)implies(d)iff e", "((((a & b) | c) -> d) <-> e)"),
        ("a ^ !b => c <=> d == e", "(((a & -b) -> c) <-> (d = e))"),
        ("forall x y.some z.f(x,y,z)", "all x.all y.exists z.f(x, y, z)"),
        ("all x.x = a", "all x.(x = a)"),
        (r"\x -P(x)", "λx.-P(x)"),
        ("run_1(john's, $5, 'a', a<b, καλός, λόγος)", "run_1(john's, $5, 'a', a<b, καλός, λόγος)"),
        ("not @Is(a, b@c)", "-@Is(a, b@c)"),
        ("f(not, and, some(P))", "f(not, and, some(P))"),
    ] {
        assert_eq!((shown(text), as_in_nltk(text).1), (expected.to_owned(), vec![]), "{text}");
    }
}

#[test]
fn a_binder_reaches_as_far_as_in_nltk_and_a_warning_says_so() {
    for (text, expected, column) in [
        ("all y.asleep(y) -> hum(a)", "((all y.asleep(y)) -> hum(a))", 17),
        ("-exists y.P(y) and Q(y)", "((-exists y.P(y)) & Q(y))", 16),
        (r"\x.\y.P(x) & Q(x)", "((λx.λy.P(x)) & Q(x))", 12),
        (r"\x.x = a", "((λx.x) = a)", 6),
        (r"\x.give(x)(a)", "(λx.give(x))(a)", 11),
    ] {
        let columns = as_in_nltk(text).1.iter().map(|warning| warning.column).collect_vec();
        assert_eq!((shown(text), columns), (expected.to_owned(), vec![column]));
    }
    assert_eq!(term(r"\x.P(x) & Q(x)").text(Notation::Textbook), "λx.(P(x) & Q(x))");
}

#[test]
fn connectives_lift_pointwise_and_words_that_look_like_them_do_not() {
    assert_eq!(reduced(r"((\x.run(x)) & -jump)(a)"), "(run(a) & -jump(a))");
    assert_eq!(reduced("(see | hear)(a, b)"), "(see(a, b) | hear(a, b))");
    assert_eq!(reduced("(f = g)(a)"), "(f = g)(a)");
    assert_eq!(as_in_nltk("(f & g)(a)").0.step(0).unwrap().kind, StepKind::Lift);
    let dash = word_constant("-").apply(0, constant("a")).apply(0, constant("b"));
    assert_eq!(dash.normalize().text(Notation::Textbook), "'-'(a, b)");
}

#[test]
fn no_binder_captures_a_constant_and_none_repeats_a_name() {
    let capturing = r"(\x.exists e.agent(e,x))(e)";
    assert_eq!(reduced(capturing), "exists e1.agent(e1, e)");
    let renaming = StepKind::Alpha { from: "e".into(), to: "e′".into() };
    assert_eq!(as_in_nltk(capturing).0.step(0).unwrap().kind, renaming);
    assert_eq!(
        reduced("(all x.exists x.P(x)) & exists x.all x1.Q(x,x1)"),
        "((all x.exists x2.P(x2)) & exists x3.all x1.Q(x3, x1))"
    );
}

#[test]
fn primes_are_parts_of_names_however_they_are_typed() {
    let meant = term(r"\x y.all z.(and'(f''(x, ','), y) & not'(z) & all'''(a'))");
    for typed in [
        r"\x' x''.all x'''.(and'(f''(x', ','), x'') & not'(x''') & all'''(a'))",
        r"λx′.λx″.all x‴.(and′(f″(x′, ','), x′′) ∧ not′(x‴) ∧ all‴(a′))",
        r"\x’ x’’.all x’’’.(and’(f’’(x', ','), x″) & not’(x’’’) & all’’’(a’))",
    ] {
        assert!(term(typed).is_alike(&meant), "{typed}");
    }
    assert!(!term("f'(a)").is_alike(&term("f(a)")));
    assert_eq!(shown(r"\x’.greet'(x’, ola′)"), "λx’.greet'(x’, ola′)");
}

/// Closed terms whose names collide with each other and with the syntax.
fn any_term(depth: u32, bound: usize) -> BoxedStrategy<Term> {
    const WORDS: [&str; 27] = [
        "x", "y", "e", "not", "and", "or", "all", "some", "run_1", "a₁", "Mr.", "'s", "a-b", "-",
        "&", ">", "a]", "a[b=c]", "λx", "a b", "'a'", "adjoin_1", "@a", "x'", "x’", "x″", "and'",
    ];
    let words = prop::sample::select(&WORDS[..]).prop_map(word_constant);
    let leaf = match bound {
        0 => words.boxed(),
        _ => prop_oneof![words, (0..bound).prop_map(Term::variable)].boxed(),
    };
    let Some(depth) = depth.checked_sub(1) else { return leaf };
    // The flat map makes each level only when it is drawn.
    let inner = move |bound: usize| Just(()).prop_flat_map(move |()| any_term(depth, bound));
    let parameter =
        || prop::sample::select(&["x", "y", "e"][..]).prop_map(|name| untyped(name.into()));
    let lambda = || (parameter(), inner(bound + 1)).prop_map(|(x, body)| Term::lambda([x], body));
    let connective = (0..CONNECTIVES.len()).prop_map(|nth| constant(CONNECTIVES[nth].0[0]));
    prop_oneof![
        1 => leaf,
        2 => lambda(),
        1 => (parameter(), parameter(), inner(bound + 2)).prop_map(|(x, y, body)| Term::lambda([x, y], body)),
        2 => lambda().prop_map(|body| constant("all").apply(0, body)),
        1 => inner(bound).prop_map(|operand| constant(NEGATION).apply(0, operand)),
        2 => (connective, inner(bound), inner(bound)).prop_map(|(name, a, b)| name.apply(0, a).apply(0, b)),
        3 => (inner(bound), inner(bound)).prop_map(|(function, argument)| function.apply(0, argument)),
        1 => (inner(bound), inner(bound)).prop_map(|(function, argument)| function.apply(1, argument)),
    ]
    .boxed()
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn a_printed_term_reads_back_as_itself(printed in any_term(4, 0)) {
        prop_assert_eq!(&term(&printed.to_string()), &printed);
        let text = printed.text(Notation::Textbook);
        for reach in [BinderScope::Far, BinderScope::AsInNltk] {
            let read = Term::read(&text, Notation::Textbook, reach);
            prop_assert_eq!(read, Ok((printed.clone(), vec![])), "{}", text);
        }
    }
}
