use std::{collections::HashSet, fs, path::Path};

use itertools::Itertools;
use regex::Regex;
use walkdir::WalkDir;

use super::SCHEME;
use crate::convert::tests::sentence;

fn glossary_rows() -> impl Iterator<Item = Vec<&'static str>> {
    let lines = include_str!("glossary.tsv").lines();
    lines
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .map(|line| line.split('\t').collect())
}

#[test]
fn every_row_of_the_glossary_has_three_columns_and_stands_once() {
    assert!(glossary_rows().all(|row| row.len() == 3));
    assert!(glossary_rows().map(|row| (row[0], row[1])).all_unique());
}

#[test]
fn a_category_reads_as_english() {
    let read = |text: &str| SCHEME.glossary.category(text.parse().unwrap());
    assert_eq!(
        read("S|NO[mian,*]"),
        "a clause that still needs a noun phrase (nominative) on either side"
    );
    assert_eq!(
        read("S||S/'że'"),
        "something that takes the word “że” on the right, and is then a modifier of a clause on either side"
    );
}

#[test]
fn what_is_not_in_the_glossary_stays_as_it_is() {
    assert_eq!(SCHEME.glossary.label("fw"), "fw (required phrase)");
    assert_eq!(SCHEME.glossary.label("novel"), "novel");
    let tree = sentence("(fw[novel(dop)] a)").tree;
    let features = SCHEME.glossary.features(&tree[tree.root()]).join("");
    assert!(features.ends_with("novel(genitive) (novel(dop))"), "{features}");
}

/// The terms of the glossary that stand in the strings of some code, apart from its unit tests.
fn terms_in(code: &str) -> Vec<String> {
    /// Terms that are also English, or mean something else in what we write.
    const OURS_TOO: [&str; 13] =
        ["to", "by", "part", "row", "tag", "conj", "comp", "subj", "pl", "SS", "pos", "bc", "rp"];
    let terms: HashSet<_> = glossary_rows()
        .map(|row| row[1])
        .filter(|term| term.chars().count() > 1 && !OURS_TOO.contains(term))
        .collect();
    let code = code.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let code = code.lines().filter(|line| !line.trim_start().starts_with("//")).join("\n");
    let literal = Regex::new(r#"(?s)'\\?"'|"(?:[^"\\]|\\.)*""#).unwrap();
    let words = literal
        .find_iter(&code)
        .flat_map(|found| found.as_str().split(|c: char| !c.is_alphanumeric() && c != '_'));
    words.filter(|word| terms.contains(word)).map(str::to_owned).collect()
}

#[test]
fn no_label_tag_or_value_is_spelt_out_in_another_folder() {
    assert_eq!(
        terms_in(r#"let is_noun = label == "fno" || tag.starts_with("subst:");"#),
        ["fno", "subst"]
    );

    let sources = WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).into_iter();
    let mut found = Vec::new();
    // English has a `pp` and a `prep` of its own.
    let exempt = ["skladnica", "skladnica.rs", "examples.rs", "tests", "penn", "unbounded.rs"];
    for entry in sources.filter_entry(|entry| !exempt.iter().any(|name| entry.file_name() == *name))
    {
        let path = entry.unwrap().into_path();
        if path.extension() == Some("rs".as_ref()) && !path.to_string_lossy().ends_with("tests.rs")
        {
            let terms = terms_in(&fs::read_to_string(&path).unwrap());
            found.extend(terms.iter().map(|term| format!("{}: {term}", path.display())));
        }
    }
    assert_eq!(found, [""; 0]);
}
