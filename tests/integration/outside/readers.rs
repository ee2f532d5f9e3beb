//! What we write, as other programs read it. `.ci/run` installs those programs.

use std::{collections::BTreeSet, fs, path::Path, process::Command};

use super::outside;
use crate::common::figures::odd_sentence;
use crate::common::{json, output};

#[test]
#[ignore = "needs NLTK"]
fn nltk_finds_the_same_readings() {
    let arguments = ["benches/against_nltk.py", env!("CARGO_BIN_EXE_plccg"), "--sentences", "100"];
    let report = outside(Path::new(env!("CARGO_MANIFEST_DIR")), "python3", &arguments);
    assert!(report.contains("100 sentences") && report.contains(", 0 differ"), "{report}");
}

#[test]
#[ignore = "needs NLTK"]
fn nltk_reads_and_reduces_random_terms_alike() {
    let arguments = ["-Xutf8", "tests/random_terms.py", env!("CARGO_BIN_EXE_plccg"), "2000"];
    let report = outside(Path::new(env!("CARGO_MANIFEST_DIR")), "python3", &arguments);
    assert!(report.starts_with("2000 terms") && report.ends_with(", 0 differ\n"), "{report}");
}

#[test]
#[ignore = "needs PyDelphin"]
fn pydelphin_reads_an_entry_for_every_word_form() {
    let folder = tempfile::tempdir().unwrap();
    let words = |arguments: &[&str], input: &str| {
        fs::write(folder.path().join("a.tdl"), output(&[&["tfs"], arguments].concat(), input))
            .unwrap();
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/read_tdl.py");
        outside(folder.path(), "python3", &["-Xutf8", script, "a.tdl"])
            .lines()
            .map(str::to_owned)
            .collect::<BTreeSet<_>>()
    };
    for (arguments, input) in [(&[][..], ""), (&["--refined"], ""), (&["-"], &odd_sentence())] {
        let records = json(&[&["convert"], arguments].concat(), input);
        let tokens = records.iter().flat_map(|record| record["tokens"].as_array().unwrap());
        assert_eq!(
            words(arguments, input),
            tokens.map(|token| token["form"].as_str().unwrap().to_owned()).collect()
        );
    }
    assert!(
        words(&["--lexicon", "english", "--with", "generalised,forward-crossed"], "")
            .contains("without")
    );
    assert!(words(&["--lexicon", "polish"], "").contains("Olę"));
}

#[test]
#[ignore = "needs udtools"]
fn the_validator_of_ud_accepts_parses_and_the_sample_with_its_categories() {
    let folder = tempfile::tempdir().unwrap();
    let is_valid = |text: &str| {
        fs::write(folder.path().join("a.conllu"), text).unwrap();
        Command::new("udvalidate")
            .args(["--lang", "ud", "--level", "2", "a.conllu"])
            .current_dir(folder.path())
            .output()
            .unwrap()
            .status
            .success()
    };
    let text = "She isn't tall (isn't she?)\nIsn't.\n".to_owned() + &"Isn't it, ".repeat(60);
    assert!(is_valid(&output(
        &["parse", "--treebank", "ud", "--input", "-", "--format", "conllu"],
        &text
    )));
    let written = output(&["convert", "ud", "--format", "conllu"], "");
    assert!(is_valid(&written) && !is_valid(&written.replacen("\t0\troot", "\t1\troot", 1)));
}
