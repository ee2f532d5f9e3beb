//! The figures' formats. The `outside_` tests need other programs, and `.ci/run` installs those.

mod common;

use std::{fs, path::Path, process::Command};

use common::{json, output, run};
use itertools::Itertools;
use serde_json::Value;

const ALL_FIGURES: [&str; 4] =
    ["--show", "derivation,source,content,dependencies,reduction", "--terms", "--features"];
const ODD_WORDS: [&str; 11] =
    ["$", "%", "_", "\\", "\"", "</script>", "&lt;", "{#}", "^~", "a b", "日"];

/// A sentence of words that mean something in one format or another.
fn odd_sentence() -> String {
    let words = ODD_WORDS.map(|word| format!("(fw '{}')", word.replace('\\', r"\\"))).join(" ");
    format!("# id: <b>$_%\"\n(zdanie (*ff Żółć) {words})\n")
}

fn export(format: &str, input: &str) -> String {
    let source: &[&str] = if input.is_empty() { &[] } else { &["-"] };
    output(&[&["convert", "--format", format], source, &ALL_FIGURES].concat(), input)
}

#[test]
fn what_auto_writes_is_read_back_with_the_same_rules() {
    let derivations = |records: Vec<Value>| {
        records.into_iter().map(|it| (it["id"].clone(), it["derivation"].clone())).collect_vec()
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
        .map(|it| it["form"].clone())
        .collect_vec();
    assert_eq!(forms[1..], ODD_WORDS);
    let textbook = ["parse", "--lexicon", "english", "Marcel likes and Anna hates cats"];
    let rules = |record: &Value| {
        record["derivation"]
            .to_string()
            .split("\"rule\":")
            .map(|it| it.split(',').next().unwrap().to_owned())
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

/// Runs another program in `folder`, which has to succeed.
fn outside(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let ran = Command::new(program)
        .args(arguments)
        .current_dir(folder)
        .output()
        .unwrap_or_else(|_| panic!("{program} is not installed"));
    let out = String::from_utf8_lossy(&ran.stdout).into_owned();
    assert!(
        ran.status.success(),
        "{}{}",
        out.lines().tail(20).join("\n"),
        String::from_utf8_lossy(&ran.stderr)
    );
    out
}

/// Every sample sentence, the odd one, and a parse of textbook CCG.
fn documents(format: &str) -> [String; 3] {
    let textbook = [
        "parse",
        "--lexicon",
        "english",
        "Anna likes the book which Marcel files without reading",
        "--format",
        format,
    ];
    [
        export(format, ""),
        output(&[&textbook[..], &ALL_FIGURES].concat(), ""),
        export(format, &odd_sentence()),
    ]
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn outside_pdflatex_compiles_every_sample_sentence() {
    let folder = tempfile::tempdir().unwrap();
    let fragment = output(&["convert", "--id", "sample/06", "--format", "latex", "--fragment"], "");
    let host = format!(
        "\\documentclass{{article}}\\usepackage[T1]{{fontenc}}\\usepackage{{lmodern,graphicx,tikz}}\\begin{{document}}\n{fragment}\\end{{document}}"
    );
    for document in [host].into_iter().chain(documents("latex")) {
        fs::write(folder.path().join("a.tex"), document).unwrap();
        outside(
            folder.path(),
            "pdflatex",
            &["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex"],
        );
    }
    let text = outside(folder.path(), "pdftotext", &["a.pdf", "-"]);
    assert!(
        ["Żółć", "$", "%", "_", "\\", "\"", "</script>", "{#}", "[U+65E5]"]
            .iter()
            .all(|word| text.contains(word)),
        "{text}"
    );
}

#[test]
#[ignore = "needs Graphviz"]
fn outside_graphviz_reads_every_figure() {
    let folder = tempfile::tempdir().unwrap();
    let drawn = documents("dot").map(|document| {
        fs::write(folder.path().join("a.dot"), document).unwrap();
        outside(folder.path(), "dot", &["-Tsvg", "a.dot"])
    });
    assert!(
        [">\\<", ">&quot;<", ">&lt;/script&gt;<", ">&amp;lt;<"]
            .iter()
            .all(|word| drawn[2].contains(word))
    );
}

#[test]
#[ignore = "needs Chromium"]
fn outside_chromium_steps_through_the_page() {
    let folder = tempfile::tempdir().unwrap();
    let keys = r#"<script>for (const key of ["]", "]", "n", "n", "n", "p"]) document.dispatchEvent(new KeyboardEvent("keydown", {key}));</script>"#;
    fs::write(
        folder.path().join("a.html"),
        output(&["convert", "--format", "html"], "").replace("</body>", keys),
    )
    .unwrap();
    let quiet = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];
    // Chromium refuses to start as root with its sandbox on.
    let as_root: &[&str] =
        if outside(folder.path(), "id", &["-u"]).trim() == "0" { &["--no-sandbox"] } else { &[] };
    let page = outside(
        folder.path(),
        "chromium",
        &[&quiet[..], as_root, &["--user-data-dir=profile", "--dump-dom", "a.html"]].concat(),
    );
    let shown = page.split("<section>").nth(1).unwrap().split("</section>").next().unwrap();
    assert!(
        shown.contains("Ola czyta głośno książkę.")
            && shown.contains("<li><b>2/4</b> forward application")
    );
    assert!(
        shown.contains(r#"data-step="2" class="current""#)
            && shown.contains(r#"data-step="3" class="ahead""#)
    );
}
