//! The figures' formats, and parsing by a lexicon.

mod common;
#[path = "common/figures.rs"]
mod figures;

use common::{json, output, run};
use figures::{ODD_WORDS, export, odd_sentence};
use itertools::Itertools;
use serde_json::Value;

#[test]
fn what_auto_writes_is_read_back_with_the_same_rules() {
    let derivations = |records: Vec<Value>| {
        records
            .into_iter()
            .map(|record| (record["id"].clone(), record["derivation"].clone()))
            .collect_vec()
    };
    for flags in ["--no-sets", "--refined", "--features"] {
        let auto = output(&["convert", "--format", "auto", flags], "");
        assert_eq!(
            derivations(json(&["convert", "-"], &auto)),
            derivations(json(&["convert", flags], "")),
            "{flags}"
        );
    }
    let forms = json(&["convert", "-"], &export("auto", &odd_sentence()))[0]["tokens"]
        .as_array()
        .unwrap()
        .iter()
        .map(|token| token["form"].clone())
        .collect_vec();
    assert_eq!(forms[1..], ODD_WORDS);
    let textbook = ["parse", "--lexicon", "english", "Marcel likes and Anna hates cats"];
    let rules = |record: &Value| {
        record["derivation"]
            .to_string()
            .split("\"rule\":")
            .map(|header| header.split(',').next().unwrap().to_owned())
            .collect_vec()
    };
    assert_eq!(
        rules(&json(&["convert", "-"], &output(&[&textbook[..], &["-f", "auto"]].concat(), ""))[0]),
        rules(&json(&textbook, "")[0])
    );
}

#[test]
fn svg_is_well_formed_and_its_words_stay_text() {
    let svg = export("svg", &odd_sentence());
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document.descendants().filter_map(|node| node.text()).collect_vec();
    assert!(ODD_WORDS.iter().all(|word| texts.contains(word)));
    assert!(roxmltree::Document::parse(&export("svg", "")).is_ok());
}

#[test]
fn html_has_one_script_and_needs_no_other_file() {
    let html = export("html", &odd_sentence());
    assert_eq!((html.matches("</script>").count(), html.matches("<b>$").count()), (1, 0));
    assert!(!html.contains("src=") && !html.contains("href="));
}

#[test]
fn a_lexicon_gives_readings_and_its_faults() {
    let readings = &json(
        &[
            "parse",
            "--lexicon",
            "english",
            "--without",
            "raising,composition",
            "Marcel runs and jumps",
        ],
        "",
    )[0]["readings"];
    assert_eq!(
        readings,
        &serde_json::json!([{"meaning": "(run(marcel) & jump(marcel))", "derivations": 1}])
    );
    let text = output(
        &["parse", "--lexicon", "english", "Anna sees the dog with the telescope", "--terms"],
        "",
    );
    assert!(text.contains("reading 2 of 2") && text.contains("λx.λy.see(y, x)"));
    let faulty = run(&["parse", "--lexicon", "-", "a"], ":- S\na => T");
    assert_eq!(
        (faulty.status, &*faulty.err),
        (1, "plccg: -: line 2, column 6: `T` is neither a declared atom nor a family\n")
    );
    assert_eq!(output(&["learn", "--list"], "").lines().count(), 10);
}

#[test]
fn a_sentence_with_no_parse_is_drawn_as_its_fragments() {
    for format in ["latex", "svg", "dot", "html"] {
        let drawn = run(&["parse", "--lexicon", "english", "Marcel the", "-f", format], "").out;
        assert!(
            drawn.lines().any(|line| line.contains("NP/N") && !line.contains("o parse")),
            "{drawn}"
        );
    }
}
