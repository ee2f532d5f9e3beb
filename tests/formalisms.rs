//! The commands of the other formalisms.

mod common;

use common::{json, output, run};

#[test]
fn each_command_counts_the_sample() {
    let ltag = &json(&["ltag", "--parse"], "")[0];
    assert_eq!([&ltag["sentences"], &ltag["rebuilt"], &ltag["parsing"]["parsed"]], [73; 3]);
    let count = |field: &str| usize::try_from(ltag[field].as_u64().unwrap()).unwrap();
    let grammar = output(&["ltag", "--format", "grammar"], "");
    assert_eq!(grammar.lines().count(), count("initial_families") + count("auxiliary_families"));
    assert!(count("elementary_trees") > count("lexemes"));

    let nets = &json(&["proof-net"], "")[0];
    assert!(nets["correct"] == 73 && nets["planar"].as_u64() < Some(73));
    assert_eq!(json(&["proof-net", "--no-sets"], "")[0]["planar"], 73);
    assert_eq!(json(&["tfs", "--refined"], "")[0]["same_dependencies"], 73);
}

#[test]
fn each_command_draws_a_sentence_or_says_that_there_is_none() {
    for (command, expected) in
        [("ltag", "fno↓[mian]"), ("tfs", "DTRS"), ("proof-net", "Correct and planar")]
    {
        assert!(output(&[command, "--id", "sample/01"], "").contains(expected));
        assert_eq!(run(&[command, "--id", "none"], "").status, 1);
    }
}

#[test]
fn a_sequent_is_answered_and_a_faulty_one_is_a_wrong_call() {
    assert_eq!(json(&["proof-net", "--sequent", r"a: A, f: B\A => B"], "")[0]["term"], "f(a)");
    assert_eq!(json(&["proof-net", "--sequent", "A => B"], "")[0]["provable"], false);
    assert_eq!(run(&["proof-net", "--sequent", "A B"], "").status, 2);
}
