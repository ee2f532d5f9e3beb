use proptest::prelude::{any, prop, prop_assert, prop_assert_eq, proptest};
use smallvec::smallvec;

use super::{entry::Entry, *};
use crate::{
    Symbol,
    grammar::{Direction, tests::category},
    testing::seeded,
};

pub(crate) fn ty(text: &str) -> Type {
    Type::of(category(text))
}

fn parameter(name: &str, type_text: &str) -> Parameter {
    Parameter { name: Symbol::new(name), ty: ty(type_text) }
}

pub(crate) fn constant(name: &str, ty: Type) -> Term {
    Term::new(TermKind::Constant(Symbol::new(name), ty))
}

fn word(index: usize, form: &str, category_text: &str, order: usize, labels: &[&str]) -> Term {
    let labels = labels.iter().map(|name| Label::new(name)).collect();
    let entry = Entry { order, labels, ..Entry::atomic(category(category_text)) };
    let term = entry.term(Word { index, form: Symbol::new(form) });
    assert_eq!(term.type_check(), Ok(ty(category_text)));
    term
}

fn dependencies(term: &Term) -> Vec<(Option<usize>, &'static str, usize)> {
    let tree = ContentTree::try_from(&term.normalize()).unwrap();
    let all = tree.dependencies().unwrap();
    all.iter().map(|found| (found.head, found.label.as_str(), found.dependent)).collect()
}

#[test]
fn words_get_the_terms_of_section_7_3_4() {
    let term = |form, category, order, labels| word(0, form, category, order, labels).to_string();
    assert_eq!(term("Marysia", "NO", 0, &[]), "Marysia₀");
    assert_eq!(term("lubi", "S{|NO,|NO}", 0, &["subj", "comp"]), "λ⟨x,y⟩.lubi₀[subj=x, comp=y]");
    assert_eq!(term("wielki", "NO|NO", 1, &["adj"]), "λ⟨m⟩.wielki₁{adj=m}");
    assert_eq!(term("do", "S||S/NO", 1, &["comp", "adjunct"]), "λ⟨x⟩.λ⟨m⟩.do₁{adjunct=m}[comp=x]");
    assert_eq!(
        term("bardzo", "(NO|NO)|(NO|NO)", 2, &["adjunct"]),
        "λ⟨f⟩.λ⟨a⟩.bardzo₂{adjunct=f @₁ a}"
    );
    assert_eq!(term(".", r"S\S", 1, &["punct"]), "λ⟨m⟩.'.'₁{punct=m}");
}

#[test]
fn a_very_big_dog() {
    let a = word(0, "a", "NP/N", 0, &["art"]);
    let very = word(1, "very", "(N/N)/(N/N)", 2, &["adv"]);
    let big = word(2, "big", "N/N", 1, &["adj"]);
    let phrase = a.apply(0, very.apply(0, big).apply(0, word(3, "dog", "N", 0, &[])));
    assert_eq!(phrase.normalize().to_string(), "a₀[art=very₂{adv=big₁{adj=dog₀}}]");
    assert_eq!(
        dependencies(&phrase),
        [(None, "root", 0), (Some(2), "adv", 1), (Some(3), "adj", 2), (Some(0), "art", 3)]
    );
    let traces = ContentTree::try_from(&phrase.normalize()).unwrap().traces().unwrap();
    assert_eq!(traces[3].path, [1, 2, 3]);
}

#[test]
fn marcel_works_on_mondays() {
    let works = word(1, "works", r"S\NP", 0, &["subj"]).apply(0, word(0, "Marcel", "NP", 0, &[]));
    let on = word(2, "on", r"S\S/NP", 1, &["comp", "adjunct"]);
    let sentence = on.apply(0, word(3, "Mondays", "NP", 0, &[])).apply(0, works);
    assert_eq!(
        sentence.normalize().to_string(),
        "on₁{adjunct=works₀[subj=Marcel₀]}[comp=Mondays₀]"
    );
    assert_eq!(
        dependencies(&sentence),
        [(Some(1), "subj", 0), (None, "root", 1), (Some(1), "adjunct", 2), (Some(2), "comp", 3)]
    );
}

#[test]
fn find_is_undefined_where_the_orders_skip_a_step() {
    let very = word(0, "very", "N/N", 2, &["adv"]);
    let tree = very.apply(0, word(1, "dog", "N", 0, &[])).normalize();
    let error = ContentTree::try_from(&tree).unwrap().dependencies().unwrap_err();
    assert_eq!(error.to_string(), "no word of order 1 lies at or under “dog”");
    let unfinished = word(0, "big", "N/N", 1, &["adj"]);
    assert_eq!(ContentTree::try_from(&unfinished), Err(ContentError::Impure));
}

#[test]
fn composition_hands_the_open_slots_on() {
    let verb = word(0, "je", "S{|NO,|PM}", 0, &["subj", "comp"]);
    let adverb = word(1, "szybko", "S||S", 1, &["adjunct"]);
    let rule = crate::grammar::Rule::Composition(Direction::Backward, 1);
    let composed =
        combinators::binary(rule, 0, (adverb, category("S||S")), (verb, category("S{|NO,|PM}")));
    assert_eq!(composed.normalize().to_string(), "λ⟨x,y⟩.szybko₁{adjunct=je₀[subj=x, comp=y]}");
    assert_eq!(composed.type_check(), Ok(ty("S{|NO,|PM}")));
}

#[test]
fn beta_fills_the_chosen_slot_and_says_where_the_argument_went() {
    let lubi = word(1, "lubi", "S{|A,|B}", 0, &["subj", "comp"]);
    let step = lubi.apply(1, word(2, "Janka", "B", 0, &[])).step(0).unwrap();
    assert_eq!(step.kind, StepKind::Beta { variable: Symbol::new("y"), slot: 1 });
    assert_eq!(step.result.to_string(), "λ⟨x⟩.lubi₀[subj=x, comp=Janka₀]");
    assert_eq!(step.result.at(step.changed[0]).unwrap().to_string(), "Janka₀");
    assert_eq!(step.result.step(0), None);
}

/// `λ⟨y⟩.(λ⟨x,y⟩.f @₁ x @₁ y) @₁ y`
pub(crate) fn about_to_capture() -> Term {
    let body =
        constant("f", ty("S{|A,|A}")).apply(0, Term::variable(1)).apply(0, Term::variable(0));
    let function = Term::lambda([parameter("x", "A"), parameter("y", "A")], body);
    Term::lambda([parameter("y", "A")], function.apply(0, Term::variable(0)))
}

#[test]
fn a_clash_of_names_takes_an_alpha_step_first() {
    let term = about_to_capture();
    let alpha = term.step(1).unwrap();
    assert_eq!(alpha.kind, StepKind::Alpha { from: Symbol::new("y"), to: Symbol::new("y′") });
    assert_eq!(alpha.result, term);
    let beta = alpha.result.step(1).unwrap();
    assert_eq!(beta.result.to_string(), "λ⟨y⟩.λ⟨y′⟩.f @₁ y @₁ y′");
    // With no α-step to rename it, the printer still keeps the two apart.
    assert_eq!(term.normalize().to_string(), "λ⟨y⟩.λ⟨y′⟩.f @₁ y @₁ y′");
}

#[test]
fn reordering_is_the_example_of_section_5_1_2() {
    let (from, to) = (ty("X").taking([ty("Y"), ty("Z")]), ty("X").taking([ty("Z"), ty("Y")]));
    let reordered = constant("term", from).reorder(from, to);
    let step = reordered.step(0).unwrap();
    assert_eq!(step.kind, StepKind::Reorder);
    assert_eq!(step.result.to_string(), "λ⟨x,y⟩.term @₁ y @₁ x");
    assert_eq!(step.result.type_check(), Ok(to));

    let (outer_from, outer_to) = (from.taking([to]), to.taking([from]));
    let nested = constant("g", outer_from).reorder(outer_from, outer_to).normalize();
    assert_eq!(nested.type_check(), Ok(outer_to));
    assert!(constant("term", from).reorder(from, ty("X|Y")).type_check().is_err());
}

#[test]
fn adjoin_waits_for_a_finished_phrase_and_then_raises_its_spine() {
    let phrase =
        word(1, "bardzo", "PS/PS", 1, &["adjunct"]).apply(0, word(2, "szybko", "PS", 0, &[]));
    let modifier =
        Entry { order: 1, labels: smallvec![Label::ADJUNCT], ..Entry::atomic(category("S||S")) };
    let term =
        modifier.changed(phrase).apply(0, word(0, "biegnę", "S", 0, &[])).step(0).unwrap().result;
    assert_eq!(term.step(0), None);
    let ready = term.step(1).unwrap().result;
    assert_eq!(ready.to_string(), "adjoin₁(adjunct, bardzo₁{adjunct=szybko₀}, biegnę₀)");
    let step = ready.step(0).unwrap();
    assert_eq!((step.kind, step.result.type_check()), (StepKind::Adjoin, Ok(ty("S"))));
    assert_eq!(step.result.to_string(), "bardzo₂{adjunct=szybko₁{adjunct=biegnę₀}}");
}

#[test]
fn the_strategies_pick_the_outermost_or_the_innermost_redex() {
    let identity = Term::lambda([parameter("x", "A")], Term::variable(0));
    let term = identity.clone().apply(0, identity.apply(0, constant("c", ty("A"))));
    assert_eq!(term.redexes(), [0, 3]);
    assert_eq!(term.next_redex(Strategy::Normal), Some(0));
    assert_eq!(term.next_redex(Strategy::Applicative), Some(3));
    assert_eq!(term.normalize().next_redex(Strategy::Applicative), None);
}

#[test]
fn the_type_checker_names_each_fault() {
    let error = |term: Term| term.type_check().unwrap_err().to_string();
    let (f, b) = (constant("f", ty("S|A")), constant("b", ty("B")));
    assert_eq!(error(Term::variable(0)), "a variable is not bound");
    assert_eq!(error(f.clone().apply(0, b.clone())), "a term of type B stands where A is needed");
    assert_eq!(error(f.apply(1, b)), "a term of type S⟨A⟩ has no argument 2");
    let entry = Entry { labels: smallvec![Label::COMP], ..Entry::atomic(category("S/(S|A)")) };
    let holds_a_function = entry.term(Word { index: 0, form: Symbol::new("w") });
    assert_eq!(error(holds_a_function), "a content node and its edges are atomic, and S⟨A⟩ is not");
}

/// Builds well-typed terms from a list of random choices. Variables are copied and dropped,
/// and all have one of two names, so that capture is never far.
struct Generator(std::vec::IntoIter<usize>);

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next().unwrap_or(0) % bound
    }

    fn any_type(&mut self) -> Type {
        ty(["A", "B", "A|B", "A{|A,|B}", "A|(A|B)"][self.below(5)])
    }

    fn term(&mut self, wanted: Type, scope: &[Type], depth: usize) -> Term {
        let choice = if depth == 0 { 0 } else { self.below(6) };
        match (choice, wanted.as_function()) {
            (1..=3, Some((result, types))) => {
                let name = |generator: &mut Self| Symbol::new(["x", "y"][generator.below(2)]);
                let parameters: Vec<_> =
                    types.iter().map(|&ty| Parameter { name: name(self), ty }).collect();
                Term::lambda(parameters, self.term(result, &[scope, types].concat(), depth - 1))
            }
            (4, Some((result, types))) => {
                let from = result.taking(types.iter().rev().copied());
                self.term(from, scope, depth - 1).reorder(from, wanted)
            }
            (1.., function) => {
                let (result, types) = function.unwrap_or((wanted, &[]));
                let (slot, extra) = (self.below(types.len() + 1), self.any_type());
                let mut types = types.to_vec();
                types.insert(slot, extra);
                let function = self.term(result.taking(types), scope, depth - 1);
                function.apply(slot, self.term(extra, scope, depth - 1))
            }
            (0, _) => {
                let fitting = scope.iter().rev().enumerate().filter(|(_, ty)| **ty == wanted);
                let fitting: Vec<_> = fitting.map(|(index, _)| Term::variable(index)).collect();
                let chosen = self.below(fitting.len().max(1));
                fitting.get(chosen).cloned().unwrap_or_else(|| constant("c", wanted))
            }
        }
    }
}

/// A way to choose the next redex.
type Order<'a> = &'a mut dyn FnMut(&Term) -> Option<Position>;

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_order_of_steps_keeps_the_type_and_reaches_the_one_normal_form(
        choices in prop::collection::vec(any::<usize>(), 200),
        picks in prop::collection::vec(any::<usize>(), 16),
    ) {
        let mut generator = Generator(choices.into_iter());
        let wanted = generator.any_type();
        let start = generator.term(wanted, &[], 6);
        let normal = start.normalize();
        prop_assert!(normal.redexes().is_empty());

        let mut picks = picks.into_iter().cycle();
        let mut at_random = |term: &Term| {
            let redexes = term.redexes();
            redexes.get(picks.next()? % redexes.len().max(1)).copied()
        };
        let orders: [Order<'_>; 3] = [
            &mut |term| term.next_redex(Strategy::Normal),
            &mut |term| term.next_redex(Strategy::Applicative),
            &mut at_random,
        ];
        for next in orders {
            let mut term = start.clone();
            while let Some(redex) = next(&term) {
                term = term.step(redex).unwrap().result;
                prop_assert_eq!(term.type_check(), Ok(wanted));
            }
            prop_assert_eq!(&term, &normal);
        }
    }
}
