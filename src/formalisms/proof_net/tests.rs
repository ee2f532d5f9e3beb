use std::sync::Arc;

use itertools::{Itertools, iproduct};
use proptest::prelude::*;

use super::{
    AxiomLink, FormulaRole, LinkModel, Net, evaluate,
    model::ScoredFormula,
    search::NetSearch,
    sequent::{NoProof, Sequent},
};
use crate::{
    convert::{Flag, Flags, convert, tests::sentence},
    formalisms::testing::{WRONG, stated},
    grammar::{Category, Slash},
    parser::held_out::Split,
    testing::{REBUILT, SAMPLE, assert_doc_is_current, real_sentences, seeded, shared},
    treebank::Sentence,
    work::Work,
};

fn net_of(sentence: &Sentence, flags: Flags) -> Net {
    Net::of(convert(&sentence.tree, flags).unwrap().analysis().derivation())
}

fn linked(formulas: &[&str], links: &[[usize; 2]]) -> Net {
    let mut net = Net::default();
    for (nth, formula) in formulas.iter().enumerate() {
        let role =
            if nth + 1 == formulas.len() { FormulaRole::Goal } else { FormulaRole::Word(nth) };
        net.add(role, formula.parse().unwrap());
    }
    net.links = links.iter().map(|&ends| AxiomLink { ends, step: 0 }).collect();
    net
}

#[test]
fn a_multiset_takes_the_derivations_order_and_a_modifier_inside_it_crosses_links() {
    let net = |middle| {
        let tree = format!("(zdanie (fw (fno Kot)) (*ff pije) {middle} (fw (fpm tu)))");
        net_of(&sentence(&tree), Flags::default())
    };
    let (plain, crossed) = (net(""), net("(fl dziś)"));
    assert_eq!(format!("{:#}", plain.nodes[plain.formulas[1].1].category), r"(S\NO)/PM");
    assert_eq!(
        [&plain, &crossed].map(|net| (net.is_correct(), net.is_planar())),
        [(true, true), (true, false)]
    );
    let words = ["Kot", "pije", "dziś", "tu"].map(Into::into);
    assert_eq!(crossed.term(&words).unwrap(), "dziś(pije(tu)(Kot))");
}

#[test]
fn a_cycle_or_a_missing_or_wrong_link_is_not_correct() {
    let formulas = ["S", r"S\S", "S"];
    assert!(linked(&formulas, &[[0, 1], [2, 3]]).is_correct());
    assert!(linked(&formulas, &[[0, 3], [1, 2]]).verdict().contains("cycle"));
    let unlinked = [
        linked(&formulas, &[[0, 1]]),
        linked(&formulas, &[[0, 2], [1, 3]]),
        linked(&formulas, &[[0, 1], [0, 3]]),
        linked(&["NP", "S"], &[[0, 1]]),
    ];
    for net in unlinked {
        assert_eq!(net.verdict(), "Not correct: some atom lacks its partner.");
        assert!(!net.is_planar() && net.term(&[]).is_none());
    }
    // Lowering is no theorem, though its links are planar: the cycle runs through a ℘.
    let lowering = linked(&[r"S/(S\NP)", "NP"], &[[0, 1], [2, 3]]);
    assert_eq!(lowering.crossing().count(), 0);
    assert_eq!(lowering.failure(), Some("a switching has a cycle"));
}

#[test]
fn a_step_that_does_not_hold_gets_no_premise_and_leaves_the_net_unlinked() {
    for (text, complaint) in WRONG {
        let net = Net::of(&stated(text));
        assert!(!net.is_completely_linked() && !net.is_correct() && !net.is_planar(), "{text}");
        assert_eq!((net.steps.assumed, net.steps.unexplained), (0, 1), "{text}");
        assert!(net.verdict().contains(complaint), "{}", net.verdict());
    }
    assert_eq!(Net::of(&stated(r"var\var/var NP >:S\S")).steps.unexplained, 1);
}

#[test]
fn a_rule_that_the_calculus_lacks_is_an_assumed_premise() {
    let cases = [
        (r"NP >T:S/(S\NP) (S\NP)/NP >B:S/NP", "2 proved, 0 assumed,"),
        ("S||S ||:S/S S >:S", "2 proved, 0 assumed,"),
        ("(A/B)/C B/C >S:A/C", "0 proved, 1 assumed (1 >S),"),
        (r"NP conj NP conj:NP\NP <:NP", "1 proved, 1 assumed (1 conj),"),
        ("conj N conj:N", "0 proved, 1 assumed (1 conj),"),
        (r"NP var\var/var NP >:NP\NP <:NP", "1 proved, 1 assumed (1 >),"),
        (r"NP PP TC:NP\NP <:NP", "1 proved, 1 assumed (1 TC),"),
        ("',' N unary:NP punct:NP", "0 proved, 2 assumed (1 punct, 1 unary),"),
    ];
    for (text, expected) in cases {
        let net = Net::of(&stated(text));
        assert_eq!(net.failure(), None, "{text}");
        assert!(net.steps.to_string().starts_with(expected), "{text}: {}", net.steps);
        let premises =
            net.formulas.iter().filter(|(role, _)| matches!(role, FormulaRole::Assumed(_)));
        assert_eq!(premises.count(), net.steps.assumed);
        assert_eq!(net.verdict().contains("given the assumed"), net.steps.assumed > 0);
    }
}

fn proved(text: &str) -> String {
    match text.parse::<Sequent>().map(|sequent| sequent.prove(&Work::default())) {
        Ok(Ok(proof)) => proof.goal.0.to_string(),
        Ok(Err(reason)) => reason.to_string(),
        Err(fault) => fault.to_string(),
    }
}

#[test]
fn a_sequent_has_its_term_or_the_reason_why_it_has_none() {
    let cases = [
        (r"m: NP, likes: (S\NP)/NP, a: NP => S", "likes(a)(m)"),
        ("f: X/Y, g: Y/Z ⊢ X/Z", "λx.f(g(x))"),
        (r"x: NP |- S/(S\NP)", "λy.y(x)"),
        ("a: PM, v: S{|NO,|PM}, b: NO => S", "v("),
        (r"X/Y, Y\Z => X\Z", "in no way that the word order"),
        (r"S/(S\NP) => NP", "in no way that the word order"),
        ("X/(Y/Y) => X", "in no way that the word order"),
        (r"NP, NP, S\NP => S", "NP is offered 2 times and asked for 1 time"),
        ("NP, S", "column 6: expected `=>`"),
        ("NP => S/", "column 9: expected a category"),
        ("S{|A,|B,|C,|D,|E,|F,|G} => S", "past the limit"),
    ];
    for (text, expected) in cases {
        assert!(proved(text).contains(expected), "{text}: {}", proved(text));
    }
    assert!(proved(&format!(r"{}A\B, B => A", "A/A, ".repeat(50))).contains("no proof"));
}

/// Formulas with no `X/X` as an argument, so that no proof needs an empty antecedent.
fn formula() -> impl Strategy<Value = Category> {
    let atom =
        || prop_oneof![Just("A"), Just("B")].prop_map(|name| name.parse::<Category>().unwrap());
    let slash = || prop_oneof![Just(Slash::Forward), Just(Slash::Backward)];
    let argument = prop_oneof![3 => atom(), 1 => slash().prop_map(|slash| Category::atom("A".into(), []).slash(slash, Category::atom("B".into(), [])))];
    (atom(), prop::collection::vec((slash(), argument), 0..3)).prop_map(|(result, slots)| {
        slots.into_iter().fold(result, |result, (slash, argument)| result.slash(slash, argument))
    })
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_search_finds_a_net_just_where_the_calculus_has_a_proof(premises in prop::collection::vec(formula(), 1..5)) {
        let goal = Category::atom("A".into(), []);
        let words = premises.iter().map(|&premise| vec![ScoredFormula::certain(premise)]).collect_vec();
        let net = NetSearch::among(&LinkModel::default(), &words, Some(goal), &Work::default()).best();
        let proof = Sequent { premises: premises.iter().map(|&premise| ("".into(), premise)).collect(), goal }.prove(&Work::default());
        prop_assert!(!matches!(proof, Err(NoProof::Limit(_))));
        prop_assert_eq!(net.is_some(), proof.is_ok());
        prop_assert!(net.is_none_or(|net| net.is_correct() && net.is_planar()));
    }
}

#[test]
fn the_search_prefers_the_attachment_that_its_corpus_does() {
    let high = "(fno (fpt nowy) (*fno (*fno dom) (fpm (*przyimek z) (fno cegły))))";
    let low = "(fno (*fno (fpt nowy) (*fno dom)) (fpm (*przyimek z) (fno cegły)))";
    for (usual, rare, term) in
        [(high, low, "nowy(z(cegły)(dom))"), (low, high, "z(cegły)(nowy(dom))")]
    {
        let corpus = [usual, usual, usual, rare].map(|text| Arc::new(sentence(text)));
        let tokens = corpus[0].tree.tokens();
        let model = LinkModel::of(&corpus, Flags::default());
        let work = Work::default();
        let search = NetSearch::run(&model, tokens, &work).unwrap();
        let forms = tokens.iter().map(|token| token.form).collect_vec();
        assert_eq!(search.best().unwrap().term(&forms).unwrap(), term);
        assert!(search.ranked(4).len() > 1);
        work.cancel();
        let search = NetSearch::run(&model, tokens, &work).unwrap();
        assert_eq!((search.reach(), search.halt), (0, Some(crate::work::Halt::Cancelled)));
    }
}

#[test]
fn brackets_are_scored_with_and_without_their_functors() {
    let right = || linked(&["A/B", "B/C", "C", "A"], &[[1, 2], [3, 4], [0, 5]]);
    let test = [(&[][..], right())];
    let scores = |net: Option<Net>| {
        let scores = evaluate::scores(&test, |_| net.clone());
        [scores.bp, scores.br, scores.lp, scores.lr].map(|score| score.to_string()).join(" ")
    };
    assert_eq!(scores(Some(right())), "100 100 100 100");
    // The same brackets, with the top functor on the right.
    let turned = linked(&["B", r"(A\B)/C", "C", "A"], &[[0, 1], [3, 4], [2, 5]]);
    assert_eq!(scores(Some(turned)), "100 100 50 50");
    let regrouped = linked(&["B", r"(A/C)\B", "C", "A"], &[[0, 1], [3, 4], [2, 5]]);
    assert_eq!([Some(regrouped), None].map(scores), ["50 50 50 50", "0 0 0 0"]);
}

/// How many of the nets are planar under the thesis's own flags.
fn assert_correct(sentences: &[Sentence]) -> usize {
    let refined = [Flags::default(), Flags::default().with(Flag::NoSets, true)].map(Flags::refined);
    for (flags, sentence) in
        iproduct!(Flags::thesis_versions().into_iter().chain(refined), sentences)
    {
        let net = net_of(sentence, flags);
        // Application alone never crosses links.
        let only_applies = flags == flags.unrefined() && flags != Flags::default();
        assert!(net.is_correct() && (net.is_planar() || !only_applies), "{} {flags}", sentence.id);
    }
    sentences.iter().filter(|sentence| net_of(sentence, Flags::default()).is_planar()).count()
}

#[test]
fn every_net_of_the_sample_is_correct() {
    assert!(assert_correct(&SAMPLE) < SAMPLE.len());
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_has_only_correct_nets_and_a_fifth_are_not_planar() {
    assert!((6_600..6_900).contains(&assert_correct(&real_sentences())));
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_gives_the_docs_their_scores_of_the_search() {
    let all = evaluate::held_out(&shared(&REBUILT), Flags::default(), Split::Test);
    let rows = [
        ("Each word's right one", &all.formulas_given),
        ("A lexicon that has seen the test sentences", &all.whole_lexicon),
        ("A lexicon of the training sentences, and tags", &all.training_lexicon),
    ];
    let row = |(name, scores): (&str, &evaluate::BracketScores)| {
        let cells = [scores.bp, scores.br, scores.lp, scores.lr]
            .map(|score| format!("{:.3}", score / 100.0))
            .join(" | ");
        format!("| {name} | {} | {cells} |\n", scores.parsed)
    };
    let table = format!(
        "Of {} test sentences, {} have a planar net of their own.\n\n| Formulas | With a net | BP | BR | LP | LR |\n|---|--:|--:|--:|--:|--:|\n{}| *The paper's Italian* | | 0.818 | 0.815 | 0.787 | 0.782 |\n",
        all.sentences,
        all.planar,
        rows.map(row).concat()
    );
    assert_doc_is_current("docs/proof-nets.md", "search", &table);
}
