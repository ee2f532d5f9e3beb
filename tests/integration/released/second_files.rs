//! The files that users stored with the second release, 7077593, in the formats that were new in it.

use std::fs;

use itertools::Itertools;
use serde_json::{Value, json};

use super::column;
use crate::common::{json, output, run};

fn fixture(name: &str) -> String {
    format!("{}/tests/fixtures/second-release/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// Each model was trained on a part of the sample. Its test fails if a feature's hash changes.
fn parsed_tokens(model: &str, sentence: &str) -> Value {
    json(&["parse", "--model", &fixture(model), sentence], "")[0]["tokens"].clone()
}

#[test]
fn a_model_of_skladnica_parses_as_it_did() {
    let tokens = parsed_tokens("parser.model", "Zieloną sałatę je stary kot.");
    assert_eq!(column(&tokens, "head"), json!([2, 3, 0, 5, 3, 3]));
    assert_eq!(
        column(&tokens, "label"),
        json!(["adjunct", "comp", "root", "adjunct", "subj", "punct"])
    );
}

#[test]
fn a_model_of_dependency_trees_parses_as_it_did() {
    let tokens = parsed_tokens("ud.model", "Ogrodnik sadzi tulipany.");
    assert_eq!(column(&tokens, "head"), json!([2, 0, 2, 2]));
    assert_eq!(column(&tokens, "label"), json!(["nsubj", "root", "obj", "punct"]));
    assert_eq!(tokens[2]["tag"], "NOUN:Case=Acc:Gender=Masc:Number=Plur");
}

#[test]
fn a_model_of_penn_trees_parses_as_it_did() {
    let tokens = parsed_tokens("english.model", "Which hedge did Tom trim?");
    assert_eq!(
        column(&tokens, "category"),
        json!(["D-iN", "N-aD", "Q-b(B-aN)-bN", "N", "B-aN-bN", "P"])
    );
}

#[test]
fn a_correction_of_phrases_gives_its_tree() {
    let [trees, corrections] = ["corrected.tree", "corrections.json"].map(fixture);
    let read =
        run(&["convert", &trees, "--id", "wrong", "-f", "tree", "--corrections", &corrections], "");
    assert!(read.out.contains("fw[prepnp(na,bier)]") && read.err.is_empty(), "{}", read.err);
}

#[test]
fn a_correction_of_conllu_leaves_later_edits_of_other_columns() {
    let [later, corrections] = ["later.conllu", "corrections-of-conllu.json"].map(fixture);
    assert_eq!(
        output(&["convert", &later, "--corrections", &corrections, "-f", "tree"], ""),
        fs::read_to_string(&later).unwrap().replace("2\tobl\t2:obl:in", "3\tnmod\t3:nmod:in")
    );
}

#[test]
fn answers_get_the_marks_that_they_got() {
    let marks =
        output(&["mark", &fixture("week.lesson"), &fixture("answers.json"), "-f", "tsv"], "");
    let verdicts = marks.lines().skip(1).map(|row| row.split('\t').take(4).join(", "));
    assert_eq!(
        verdicts.collect_vec(),
        [
            "Student One, determiner, category, right",
            "Student One, first step, rule, right",
            "Student One, meaning, reduction, right",
            "Student One, whole, derivation, right",
            "Student One, entry, lexicon, wrong"
        ]
    );
}

#[test]
fn a_saved_derivation_opens_in_any_format() {
    let path = fixture("derivation.json");
    assert!(output(&["convert", &path, "--terms"], "").contains("like(marcel, anna)"));
    assert!(output(&["convert", &path, "--format", "latex"], "").contains("Marcel"));
}

#[test]
fn rules_take_the_place_of_the_built_in_ones() {
    let records = json(&["convert", "english", "--rules", &fixture("small.rules")], "");
    assert_eq!(records[0]["derivation"], json(&["convert", "english"], "")[0]["derivation"]);
    assert!(records[1]["derivation"].is_null());
}

#[test]
fn a_table_of_relations_is_followed() {
    let records =
        json(&["convert", "ud", "--id", "ud/la01", "--relations", &fixture("small.relations")], "");
    assert_eq!(records[0]["tokens"][4]["category"], "S|PP[in]");
}
