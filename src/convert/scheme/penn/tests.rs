use std::ops::Range;

use itertools::Itertools;

use super::{Rulebook, extractions, reannotate};
use crate::{
    convert::Method,
    document::Document,
    gcg::{Analysis, Relation},
    grammar,
    problem::ProblemKind,
    testing::ENGLISH,
    treebank::{
        NodeId, Sentence, Tree,
        penn::{EmptyKind, PennTrace, basic_label},
    },
};

/// The document of a Penn tree, by the built-in rules.
pub(crate) fn reannotated(tree: &str) -> Document {
    Document::convert(tree.parse::<Sentence>().unwrap(), &Method::default()).unwrap()
}

pub(crate) fn analysis(tree: &str) -> Analysis {
    reannotate(&tree.parse::<Sentence>().unwrap().tree, Rulebook::built_in()).0
}

fn bracketed(analysis: &Analysis, id: grammar::NodeId) -> String {
    let node = &analysis[id];
    let children = node.children.iter().map(|&child| bracketed(analysis, child)).join(" ");
    match node.rule {
        Some(rule) => format!("[{} {rule} {children}]", node.category),
        None => format!("{}/{}", analysis.forms[node.span.from], node.category),
    }
}

fn relations(analysis: &Analysis) -> String {
    analysis.relations().iter().map(|relation| relation.written(&analysis.forms)).join(" ")
}

/// Whether a relation joins a `*T*` or `*RNR*` trace's filler to its governor, both as the source
/// tree has them. There is no verdict if no word stands for the filler, as in *easy to grow*.
pub(super) fn trace_is_recovered(
    tree: &Tree,
    trace: PennTrace,
    relations: &[Relation],
) -> Option<bool> {
    let mut filler = tree[trace.filler].span().words().collect_vec();
    filler.extend(antecedent(tree, trace.filler).into_iter().flatten());
    let governor = tree.ancestry(trace.element).find(|&id| tree[id].has_words())?;
    let governors = head_words(tree, governor);
    let joins = |one, other| filler.contains(&one) && governors.contains(&other);
    let is_asked = matches!(trace.kind, EmptyKind::Gap | EmptyKind::Raised) && !filler.is_empty();
    is_asked
        .then(|| relations.iter().any(|r| joins(r.head, r.dependent) || joins(r.dependent, r.head)))
}

/// The words of the phrase that a relative word's clause belongs to, up to that clause or to its trace.
fn antecedent(tree: &Tree, relative_word: NodeId) -> Option<Range<usize>> {
    let label = |id: NodeId| basic_label(tree[id].label());
    let clause =
        tree.ancestry(relative_word).skip(1).take_while(|&id| label(id) == "SBAR").last()?;
    let trace = tree.traces().into_iter().find(|trace| trace.filler == clause);
    let place = trace.map_or(clause, |trace| trace.element);
    let phrase = tree.ancestry(place).skip(1).find(|&id| tree[id].has_words())?;
    let is_relative = label(relative_word).starts_with("WH")
        && ["NP", "WHNP", "NML", "ADVP", "FRAG"].contains(&label(phrase));
    is_relative.then(|| tree[phrase].span().from..tree[place].span().from)
}

/// The words that stand directly in a phrase, in its predicate, or in its layers and conjuncts. If
/// there are none, those of its children do.
fn head_words(tree: &Tree, phrase: NodeId) -> Vec<usize> {
    let of_child = |child: NodeId| {
        let label = tree[child].label();
        let is_a_layer =
            ["VP", "NML", basic_label(tree[phrase].label())].contains(&basic_label(label));
        match tree.only_child(child).and_then(|only| tree[only].word()) {
            Some(word) => vec![word],
            None if is_a_layer || label.contains("-PRD") => head_words(tree, child),
            None => Vec::new(),
        }
    };
    let own = tree.children(phrase).flat_map(of_child).collect_vec();
    if own.is_empty() {
        tree.children(phrase).flat_map(|child| head_words(tree, child)).collect()
    } else {
        own
    }
}

const RELATIVE: &str = "((NP (NP (NN jam)) (SBAR (WHNP-1 (WDT which)) (S (NP-SBJ (NNP Tom)) (VP (VBD stirred) (NP (-NONE- *T*-1)))))))";

#[test]
fn a_gap_is_opened_at_its_trace_and_handed_up_to_its_filler() {
    let analysis = analysis(RELATIVE);
    assert_eq!(
        bracketed(&analysis, analysis.root()),
        "[S Ts [N R [N Ea jam/N-aD] [V-rN Fb which/N-rN [V-gN Ac Tom/N [V-aN-gN Gb stirred/V-aN-bN]]]]]"
    );
    assert_eq!(relations(&analysis), "1(which)=jam 1(stirred)=Tom 2(stirred)=jam");
}

#[test]
fn craft_has_the_index_above_the_trace() {
    assert_eq!(
        analysis(&RELATIVE.replace("(NP (-NONE- *T*-1))", "(NP-1 (-NONE- *T*))")),
        analysis(RELATIVE)
    );
}

#[test]
fn the_check_of_traces_notices_a_missing_dependency() {
    let tree = RELATIVE.parse::<Sentence>().unwrap().tree;
    let mut relations = analysis(RELATIVE).relations();
    assert_eq!(trace_is_recovered(&tree, tree.traces()[0], &relations), Some(true));
    relations.retain(|relation| relation.number != 2);
    assert_eq!(trace_is_recovered(&tree, tree.traces()[0], &relations), Some(false));
}

#[test]
fn the_sample_converts_to_these_derivations() {
    let described = ENGLISH.iter().map(|Sentence { id, tree, .. }| {
        let (analysis, _, record) = reannotate(tree, Rulebook::built_in());
        assert_eq!((analysis.verify(), record.problems), (Ok(()), Vec::new()), "{id}");
        for trace in tree.traces() {
            assert_ne!(trace_is_recovered(tree, trace, &analysis.relations()), Some(false), "{id}");
        }
        format!("{id}\n{}\n{}\n", bracketed(&analysis, analysis.root()), relations(&analysis))
    });
    insta::assert_snapshot!(described.format("\n"));
}

#[test]
fn a_gap_before_a_predicate_is_the_object_and_that_predicates_subject() {
    for complements in [
        "(NP-2 (-NONE- *T*-1)) (S (NP-SBJ (-NONE- *PRO*-2)) (NP-PRD (NN jam)))",
        "(S (NP-SBJ (-NONE- *T*-1)) (NP-PRD (NN jam)))",
    ] {
        let tree = format!(
            "((NP (SBAR-NOM (WHNP-1 (WP what)) (S (NP-SBJ (PRP we)) (VP (VBP call) {complements})))))"
        );
        assert_eq!(relations(&analysis(&tree)), "1(call)=we 2(call)=what 3(call)=jam 1(jam)=what");
    }
}

#[test]
fn an_amount_is_headed_by_its_currency() {
    let tree = "((NP (DT the) (QP ($ $) (CD 5) (CD million)) (-NONE- *U*)))";
    assert_eq!(relations(&analysis(tree)), "1($)=the 1(5)=$ 1(million)=$");
}

fn by_rules(rules: &str, tree: &str) -> Vec<(ProblemKind, String)> {
    let rules = format!("plccg-rules 1\n{rules}").parse().unwrap();
    let (.., record) = reannotate(&tree.parse::<Sentence>().unwrap().tree, &rules);
    record.problems.into_iter().map(|problem| (problem.kind, problem.message)).collect()
}

#[test]
fn a_tree_that_no_rule_fits_says_where() {
    let rules =
        "top: S: {__} => Ts V\nsubject: V: {__[SBJ]} + ... => Aa N\nword: _: {@NN|VBD} => lex";
    let tree = "((S (NP-SBJ (DT The) (NN hen)) (VP (VBD slept))))";
    assert_eq!(
        by_rules(rules, tree),
        [(ProblemKind::Unconverted, "no rule makes N of DT NN in NP".to_owned())]
    );
}

#[test]
fn rules_that_undo_each_other_get_stuck() {
    let problems = by_rules("up: S: {__} => Ts N\ndown: N: {__} => Tn S", "((NP (NN jam)))");
    assert_eq!(problems[0].0, ProblemKind::Unconverted);
}

#[test]
fn a_trace_that_no_rule_takes_up_is_reported() {
    let rules =
        "top: S: {__} => Ts N\nword: _: {@NN|WDT|NNP|VBD} => lex\nrest: _: {__} + ... => Ma A-aN";
    assert_eq!(
        by_rules(rules, RELATIVE),
        [(ProblemKind::LostTrace, "no rule opens a gap for the trace of WHNP-1".to_owned())]
    );
}

#[test]
fn a_fault_in_the_rules_has_its_line_and_cause() {
    for (rules, line, cause) in [
        ("word: _: {__} => lex", 1, "starts with the line"),
        ("plccg-rules 2", 1, "later version"),
        ("plccg-rules 1\n\nword: _: {%noun} => lex", 3, "no `let` above defines `noun`"),
        ("plccg-rules 1\nword: _: {@NN <} => lex", 2, "in this query"),
        ("plccg-rules 1\nword: _: {__} => Aa N", 2, "with no `+`"),
        ("plccg-rules 1\nword: _: {__} + ... => Aa object", 2, "no table above"),
        ("plccg-rules 1\nobject {__} = N\nobject {__} = object", 3, "cannot ask itself"),
        ("plccg-rules 1\nword: _: {__ => lex", 2, "never closed"),
    ] {
        let error = rules.parse::<Rulebook>().err().unwrap();
        assert!(error.line == line && error.message.contains(cause), "{rules}: {error}");
    }
}

#[test]
fn clauses_give_trees_of_each_construction() {
    let clauses = [
        "((S (NP-SBJ (DT The) (NN hen)) (VP (VBD found) (NP (DT a) (NN worm))) (. .)))",
        "((S (NP-SBJ (PRP We)) (VP (MD may) (VP (VP (VB find) (NP (NNS pears))) (CC and) (VP (VB stew) (NP (NNS plums)))))))",
        "((S (NP-SBJ (DT A) (NN fox)) (VP (VBZ finds) (SBAR (-NONE- 0) (S (NP-SBJ (NNS hens)) (VP (VBP sleep)))))))",
        "((S (NP-SBJ (DT The) (NN fox)) (VP (VBZ finds) (NP (NNS eggs))) (. .)))",
    ];
    let treebank = clauses.map(|tree| tree.parse::<Sentence>().unwrap());
    let made = extractions(&treebank.iter().cycle().take(112).collect_vec());
    for Sentence { text, tree, .. } in &made {
        let relations = reannotate(tree, Rulebook::built_in()).0.relations();
        assert_eq!(trace_is_recovered(tree, tree.traces()[0], &relations), Some(true), "{text}");
    }
    let texts = made.iter().map(|sentence| &sentence.text).join("\n");
    for part in
        ["the hen found", "hens a fox finds sleep", "does the fox find?", "find and stew plums"]
    {
        assert!(texts.contains(part), "{part}: {texts}");
    }
}

#[test]
fn the_regular_expressions_of_a_file_of_rules_have_a_limit_together() {
    let rules = |count| {
        format!("plccg-rules 1\n{}", "wide: _: {/\\w{200}/} => lex\n".repeat(count))
            .parse::<Rulebook>()
    };
    assert!(rules(2).is_ok());
    assert!(rules(100).err().unwrap().message.ends_with("100 MB of compiled regular expressions"));
}
