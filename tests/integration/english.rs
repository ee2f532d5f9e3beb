//! Penn trees and the English parser, through the built binary.

use std::fs;

use crate::common::{json, output, run};
use serde_json::json;

const QUESTION: &str = "(SBARQ (WHNP-1 (WP What)) (SQ (VBD did) (NP-SBJ (NNP Tom)) (VP (VB trim) (NP (-NONE- *T*-1)))) (. ?))";
const GAPPED: &str = "((S (S (NP-SBJ=1 (NNP Tom)) (VP (VBD dug) (NP=2 (NNS beds)))) (CC and) (S (NP-SBJ=1 (NNP Mina)) (NP=2 (NNS holes)))))";

fn fixture(name: &str) -> String {
    format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn a_record_has_gcg_and_numbered_dependencies() {
    let record = &json(&["convert", "-"], QUESTION)[0];
    assert_eq!(record["tokens"][3]["category"], "B-aN-bN");
    assert!(record["content"].is_null());
    let object = json!({"head": 4, "label": 2, "dependent": 1});
    assert!(record["dependencies"].as_array().unwrap().contains(&object), "{record}");
}

#[test]
fn a_tree_that_does_not_convert_keeps_its_record_and_says_why() {
    let record = &json(&["convert", "-"], GAPPED)[0];
    assert!(record["derivation"].is_null());
    assert_eq!(record["problems"][0]["message"], "no rule makes S of NP NP in S");
    assert!(output(&["check", "-"], GAPPED).contains("no rule makes S of NP NP in S"));
}

#[test]
fn a_flag_forces_either_reading() {
    let is_gcg = |flags: &[&str], tree| {
        json(&[&["convert", "-"], flags].concat(), tree)[0]["dependencies"].is_array()
    };
    let plain = "(S (NP (NN Rain)) (VP (VBZ falls)))";
    assert!(is_gcg(&[], plain) && !is_gcg(&["--brackets", "plccg"], plain));
    assert!(!is_gcg(&[], "(S (A b))") && is_gcg(&["--brackets", "penn"], "(S (A b))"));
}

#[test]
fn queries_and_the_lexicon_see_gcg() {
    let found = |query| {
        json(&["search", query, "english"], "")
            .into_iter()
            .map(|hit| hit["id"].clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(found("rule:Ha"), ["english/13", "english/14"]);
    assert_eq!(found("cat:V-g(R-aN)"), ["english/07"]);
    assert_eq!(found("@SBAR < @WHPP"), ["english/07"]);
    assert!(output(&["lexicon", "english", "--by", "category"], "").contains("V-aN-bN"));
}

#[test]
fn what_is_only_for_ccg_says_so() {
    for command in [&["ltag"][..], &["tfs"], &["proof-net"], &["eval", "--leave-one-out"]] {
        let ended = run(&[command, &["-"]].concat(), QUESTION);
        assert!(ended.status != 0 && ended.err.contains("GCG"), "{command:?}: {}", ended.err);
    }
}

#[test]
fn a_stored_model_parses_plain_text_and_is_scored() {
    let model = fixture("second-release/english.model");
    let parsed = &json(&["parse", "--model", &model, "Which hedge did Tom trim?"], "")[0];
    assert_eq!(
        parsed["dependencies"],
        json(&["convert", "english", "--id", "english/11"], "")[0]["dependencies"]
    );

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("dev.questions");
    let file = file.to_str().unwrap();
    fs::write(file, "a.mrg\nWhich hedge did Tom trim ?\ndobj trim_4 hedge_1\ndobj trim_4 Tom_3\naux trim_4 did_2\nnsubj trim_4 Tom_3\n").unwrap();
    let scores = &json(&["eval", "--model", &model, "--unbounded", file], "")[0];
    assert_eq!(
        (&scores["constructions"][0]["name"], &scores["mean"]),
        (&json!("questions"), &json!(50.0))
    );

    fs::write(file, "a.mrg\nWhat ?\ndobj trim_4 What_0\n").unwrap();
    let ended = run(&["eval", "--model", &model, "--unbounded", file], "");
    assert!(
        ended.status == 1 && ended.err.contains("line 3") && ended.err.contains("trim_4"),
        "{}",
        ended.err
    );
}

#[test]
fn a_model_learns_most_of_its_own_trees() {
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("english.model");
    output(&["train", "english", "-o", model.to_str().unwrap()], "");
    let scores = &json(&["eval", "--model", model.to_str().unwrap(), "english"], "")[0];
    assert!(scores["recall"].as_f64().unwrap() > 80.0, "{scores}");
}
