//! The commands of the other formalisms.

use crate::common::{json, output, run};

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

const NONSENSE: &str = "ID=odd\n(<T S 0 2> (<L NP NN NN cat NP>) (<L PP NN NN dog PP>) )\n";
const WITH_UNARY: &str =
    "ID=bare\n(<T S 1 2> (<T NP 0 1> (<L N N N cats N>) ) (<L S\\NP V V purr S\\NP>) )\n";

#[test]
fn nonsense_passes_no_check_and_is_named() {
    let checks =
        [("tfs", ["same_categories", "same_dependencies"]), ("proof-net", ["correct", "planar"])];
    for (command, fields) in checks {
        let counts = &json(&[command, "-"], NONSENSE)[0];
        assert_eq!(fields.map(|field| &counts[field]), [0; 2]);
        assert_eq!([&counts["sentences"], &counts["steps"]["unexplained"]], [1; 2]);
        let complaint = "words 1 to 2: no rule gives S from NP and PP";
        let said = run(&[command, "-", "--format", "text"], NONSENSE).err;
        assert_eq!(said, format!("plccg: odd: {complaint}\n"));
        assert!(output(&[command, "-", "--id", "odd"], NONSENSE).contains(complaint));
    }
    let tdl = run(&["tfs", "-"], NONSENSE);
    assert!(!tdl.out.contains(":= rule") && tdl.err.contains("no rule for 1 unexplained step"));
}

#[test]
fn assumed_steps_are_counted_apart_and_qualify_every_verdict() {
    for (command, passed) in [("tfs", "same_categories"), ("proof-net", "correct")] {
        let counts = &json(&[command, "-"], WITH_UNARY)[0];
        assert_eq!([&counts[passed], &counts["fully_proved"]], [1, 0]);
        let steps = r#"{"proved":1,"assumed":1,"unexplained":0,"assumed_by_rule":{"unary":1}}"#;
        assert_eq!(counts["steps"], steps.parse::<serde_json::Value>().unwrap());
        for arguments in [["--format", "text"], ["--id", "bare"]] {
            let text = output(&[&[command, "-"], &arguments[..]].concat(), WITH_UNARY);
            assert!(text.contains("given the assumed steps") && text.contains("assumed (1 unary)"));
        }
        assert_eq!(json(&[command], "")[0]["fully_proved"], 73);
        assert!(json(&[command, "--refined"], "")[0]["steps"]["assumed_by_rule"]["TC"].is_u64());
    }
    assert!(output(&["tfs", "-"], WITH_UNARY).contains("; Assumed: the treebank's own unary"));
}

#[test]
fn no_output_has_a_character_that_steers_a_terminal() {
    const STEERING: [char; 5] = ['\u{1b}', '\u{7}', '\u{7f}', '\u{9b}', '\u{202e}'];
    let odd = format!("a{}z", String::from_iter(STEERING));
    let tree = format!(
        "# id: odd\n(zdanie (fw[subj] (fno['{odd}'] '{odd}'/'{odd}'/'{odd}')) (*ff v) ('{odd}' w))"
    );
    let auto = format!("ID=odd\n(<T S 0 2> (<L '{odd}' {odd} {odd} {odd} X>) (<L PP N N b PP>) )");
    let calls: [&[&str]; 10] = [
        &["tfs"],
        &["tfs", "--refined"],
        &["tfs", "--format", "text"],
        &["tfs", "--id", "odd"],
        &["proof-net"],
        &["proof-net", "--id", "odd"],
        &["proof-net", "--refined", "--id", "odd"],
        &["ltag", "--parse"],
        &["ltag", "--id", "odd"],
        &["ltag", "--format", "grammar"],
    ];
    for input in [&tree, &auto] {
        for call in calls {
            let ran = run(&[call, &["-"]].concat(), input);
            assert_eq!(ran.status, 0, "{call:?}: {}", ran.err);
            assert!(!(ran.out + &ran.err).contains(STEERING), "{call:?}");
        }
    }
    // What a program reads keeps the characters apart.
    assert!(output(&["tfs", "-"], &tree).contains(r#""a\\u{1b}\\u{7}\\u{7f}\\u{9b}\\u{202e}z""#));
    let families = output(&["ltag", "-", "--format", "grammar"], &tree);
    let anchor = |line: &str| line.parse::<serde_json::Value>().unwrap()["anchors"][0].clone();
    assert!(families.lines().map(anchor).any(|anchor| anchor == odd));
}
