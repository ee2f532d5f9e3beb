//! Universal Dependencies, through every command.

use std::fs;

use crate::common::{json, output, run};
use serde_json::Value;

const LATIN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/sample-data/ud/latin.conllu");
const POLISH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/sample-data/ud/polish.conllu");

fn column(record: &Value, field: &str) -> String {
    record["tokens"]
        .as_array()
        .unwrap()
        .iter()
        .map(|token| token[field].to_string().replace('"', ""))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn conllu_comes_back_as_it_was_with_its_categories() {
    let written = output(&["convert", POLISH, "--format", "conllu"], "");
    let without_category = |line: &str| match line.split_once("\tCategory=") {
        Some((rest, misc)) => {
            format!("{rest}\t{}\n", misc.split_once('|').map_or("_", |(_, others)| others))
        }
        None => format!("{line}\n"),
    };
    assert_eq!(
        written.lines().map(without_category).collect::<String>(),
        fs::read_to_string(POLISH).unwrap()
    );
    assert_eq!(written.matches("Category=").count(), 23);
    assert_eq!(output(&["convert", "-", "--format", "conllu"], &written), written);
}

#[test]
fn each_file_has_a_word_order_of_its_own() {
    let verb = |id| {
        json(&["convert", "ud", "--word-order", "--id", id], "")[0]["tokens"][1]["category"].clone()
    };
    assert_eq!(verb("ud/en02"), r"S\NP[Sing]/NP[Plur]");
    assert!(verb("ud/pl01").as_str().unwrap().starts_with("S{|NP"));
    let orders = json(&["stats", POLISH], "")[0]["word_order"].clone();
    assert!(orders.as_array().unwrap().contains(
        &serde_json::json!({"relation": "obj", "count": 4, "before": 2, "order": "free"})
    ));
}

#[test]
fn queries_problems_and_formalisms_follow() {
    assert_eq!(output(&["search", "obj < amod", "ud"], "").lines().count(), 0);
    assert!(output(&["search", "nsubj < nmod", "ud"], "").contains("ud/la03"));
    assert!(output(&["search", "NOUN[Case=Abl]", "ud"], "").contains("ud/la01"));
    assert_eq!(json(&["check", "ud", "--kind", "crossing"], "").len(), 3);
    assert_eq!(json(&["proof-net", "ud"], "")[0]["correct"], 12);
    assert!(
        output(&["convert", "ud", "--id", "ud/la02", "--show", "source"], "")
            .contains("amod=Magnam")
    );
    assert!(run(&["ltag", "ud"], "").err.contains("this is a dependency tree"));
    assert!(run(&["convert", "ud", "--clitics"], "").err.contains("--clitics changes nothing"));
}

#[test]
fn a_correction_may_cross_and_is_written_back_as_conllu() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("corrections.json").display().to_string();
    output(
        &[
            "correct",
            LATIN,
            "--id",
            "ud/la01",
            "--word",
            "4",
            "--head",
            "1",
            "--label",
            "nmod:loc",
            "--corrections",
            &file,
        ],
        "",
    );
    let written = output(&["convert", LATIN, "--corrections", &file, "--format", "tree"], "");
    assert_eq!(
        written,
        fs::read_to_string(LATIN).unwrap().replacen("\t5\tobl\t", "\t1\tnmod:loc\t", 1)
    );
    assert_eq!(
        column(&json(&["convert", LATIN, "--corrections", &file], "")[0], "head"),
        "5 5 4 1 0 5"
    );
}

#[test]
fn a_model_parses_with_universal_tags_and_relations() {
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("a.model").display().to_string();
    output(
        &["train", "-", "-o", &model],
        &output(&["convert", "ud", "--format", "tree"], "").repeat(20),
    );
    let parsed = &json(&["parse", "--model", &model, "Mina grows peas, beans and leeks."], "")[0];
    assert_eq!(
        (column(parsed, "head"), column(parsed, "label")),
        ("2 0 2 5 3 7 3 2".to_owned(), "nsubj root obj punct conj cc conj punct".to_owned())
    );
    assert_eq!(
        column(&json(&["parse", "--model", &model, "She isn't tall."], "")[0], "form"),
        "She is n't tall ."
    );
    let rows =
        output(&["parse", "--model", &model, "Hortus aviae parvus est.", "--format", "conllu"], "");
    assert!(
        rows.contains("3\tparvus\tparvus\tADJ\t_\tCase=Nom|Gender=Masc|Number=Sing\t0\troot")
            && rows.contains("\t3\tcop\t"),
        "{rows}"
    );
}
