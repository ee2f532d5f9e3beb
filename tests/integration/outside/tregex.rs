//! Random queries find what pytregex finds. `.ci/run` installs it.

use std::process::Command;

use serde_json::Value;

/// The script's report on the sample, and the figures in its last line.
fn compare(queries: &str, options: &[&str]) -> (String, Value) {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/compare_queries.py");
    let ran = Command::new("python3")
        .args([script, env!("CARGO_BIN_EXE_plccg"), queries, "1"])
        .args(options)
        .output()
        .expect("python3 is not installed");
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    let report = String::from_utf8(ran.stdout).unwrap();
    let figures = serde_json::from_str(report.lines().last().unwrap()).unwrap();
    (report, figures)
}

#[test]
#[ignore = "needs pytregex"]
fn pytregex_finds_the_same_nodes() {
    let (report, figures) = compare("200", &[]);
    assert_eq!(figures["disagreements"], 0, "{report}");
    assert!(figures["with_matches"].as_u64() > Some(100), "{report}");
}

#[test]
#[ignore = "needs pytregex"]
fn a_misread_relation_is_noticed() {
    let (report, figures) = compare("60", &["--misread", "<<", "<"]);
    assert!(figures["disagreements"].as_u64() > Some(0), "{report}");
}
