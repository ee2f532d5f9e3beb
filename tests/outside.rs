//! What we write, as other programs read it. `.ci/run` installs those programs.

mod common;
#[path = "common/figures.rs"]
mod figures;

use std::{collections::BTreeSet, fs, path::Path, process::Command};

use common::{json, output};
use figures::{ALL_FIGURES, export, odd_sentence};
use itertools::Itertools;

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
fn pdflatex_compiles_every_sample_sentence() {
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
fn graphviz_reads_every_figure() {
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
fn chromium_steps_through_the_page() {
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
