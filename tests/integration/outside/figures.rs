//! Our figures, as TeX, Graphviz and a browser show them. `.ci/run` installs those programs.

use std::fs;

use super::outside;
use crate::common::figures::{ALL_FIGURES, export, odd_sentence, with_primes};
use crate::common::output;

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

/// The text of each page. No box may be overfull, and no letter missing.
fn compiled(engine: &str, document: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.tex"), document).unwrap();
    let log = outside(
        folder.path(),
        engine,
        &["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex"],
    );
    assert_eq!(
        log.lines().find(|line| line.contains("Overfull") || line.contains("Missing character")),
        None
    );
    outside(folder.path(), "pdftotext", &["a.pdf", "-"])
        .split_terminator('\u{c}')
        .map(str::to_owned)
        .collect()
}

fn latex(arguments: &[&str], input: &str) -> String {
    output(&[arguments, &["--format", "latex"]].concat(), input)
}

fn in_host(preamble: &str, fragment: &str) -> String {
    format!(
        "\\documentclass{{article}}\\usepackage[T1]{{fontenc}}\\usepackage{{{preamble}}}\\begin{{document}}\n{fragment}\\end{{document}}"
    )
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn pdflatex_compiles_every_sample_sentence() {
    for document in documents("latex") {
        compiled("pdflatex", &document);
    }
    for corpus in [&[][..], &["english"]] {
        compiled(
            "pdflatex",
            &latex(
                &[
                    &[
                        "convert",
                        "--editable",
                        "--glosses",
                        "--show",
                        "derivation,source,dependencies",
                    ],
                    corpus,
                ]
                .concat(),
                "",
            ),
        );
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
#[should_panic = "Overfull"]
fn an_overfull_box_is_noticed() {
    compiled("pdflatex", &in_host("lmodern", r"\noindent\rule{2\linewidth}{1pt}"));
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn words_stay_text_in_every_style() {
    let odd = |style: &[&str]| {
        latex(&[&["convert", "-"], &ALL_FIGURES[..], style].concat(), &odd_sentence())
    };
    let documents = [
        odd(&[]),
        odd(&["--editable"]),
        odd(&["--slides", "--editable"]),
        in_host("lmodern,graphicx,tikz", &odd(&["--fragment"])),
        in_host(
            "lmodern,graphicx,tikz,forest,tikz-dependency",
            &odd(&["--fragment", "--editable"]),
        ),
    ];
    for document in documents {
        let text = compiled("pdflatex", &document).concat();
        assert!(
            ["Żółć", "$", "%", "_", "\\", "\"", "</script>", "&lt;", "{#}", "[U+65E5]"]
                .iter()
                .all(|word| text.contains(word)),
            "{text}"
        );
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn primes_and_lambdas_need_no_other_engine() {
    for style in [&[][..], &["--editable"], &["--slides"]] {
        let document = with_primes(&[&["--format", "latex"], style].concat());
        let text = compiled("pdflatex", &document).concat();
        assert!(text.contains('λ') && text.contains('′') && !text.contains("[U+"), "{text}");
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn an_edited_word_and_category_take_their_places() {
    let source = latex(&["parse", "--lexicon", "english", "Marcel runs", "--editable"], "");
    assert!(!source.contains(r"\node"));
    let edited = source
        .replace(r"\ccgword{runs}", r"\ccgword{procrastinates}")
        .replace(r"\ccgcat{NP}", r"\ccgcat{DP}");
    let page = compiled("pdflatex", &edited).concat();
    assert!(page.contains("Marcel procrastinates") && page.contains("DP"), "{page}");
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn slides_reveal_a_step_at_a_time() {
    for style in [&["--slides"][..], &["--slides", "--editable"]] {
        let slides = |figure| {
            compiled(
                "pdflatex",
                &latex(
                    &[
                        &["parse", "--lexicon", "english", "Marcel likes Anna", "--show", figure],
                        style,
                    ]
                    .concat(),
                    "",
                ),
            )
        };
        let shows = |pages: Vec<String>, sign: char| {
            pages.iter().map(|page| page.matches(sign).count()).collect::<Vec<_>>()
        };
        assert_eq!(shows(slides("derivation"), '<'), [0, 0, 1]);
        assert_eq!(shows(slides("reduction"), '→'), [0, 1, 2, 3]);
    }
}

#[test]
#[ignore = "needs lualatex, and fonts for these scripts"]
fn lualatex_sets_other_scripts_and_the_file_asks_for_it() {
    let tree = "(zdanie (fw мы) (*ff λόγος) (fw 猫が))";
    for style in [&[][..], &["--editable"]] {
        let document = latex(&[&["convert", "-", "--terms"], style].concat(), tree);
        assert!(document.starts_with("% !TEX program = lualatex\n"));
        let text = compiled("lualatex", &document).concat();
        assert!(["мы", "λόγος", "猫が"].iter().all(|word| text.contains(word)), "{text}");
    }
    assert!(latex(&["convert", "--id", "sample/03"], "").contains("% Run pdflatex"));
}

/// What a script finds in the sample's page, in a window so wide and with these settings of Blink's.
fn in_a_browser(script: &str, width: usize, settings: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let script = format!(
        r#"<script>
  const keys = (text) => [...text].forEach((key) => document.dispatchEvent(new KeyboardEvent("keydown", {{key}})));
  const seen = (selector) => [...document.querySelectorAll(selector)].filter((it) => it.checkVisibility({{visibilityProperty: true}}));
  const texts = (selector) => seen(selector).map((it) => it.textContent).join(" ");
  const click = (element) => element.dispatchEvent(new MouseEvent("click", {{bubbles: true}}));
  const found = []; {script}; document.body.textContent = found.join("\n");
  </script></body>"#
    );
    fs::write(
        folder.path().join("a.html"),
        output(&["convert", "--format", "html"], "").replace("</body>", &script),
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
    let window = [format!("--window-size={width},800"), format!("--blink-settings={settings}")];
    let page = outside(
        folder.path(),
        "chromium",
        &[
            &quiet[..],
            as_root,
            &[&window[0], &window[1], "--user-data-dir=profile", "--dump-dom", "a.html"],
        ]
        .concat(),
    );
    page.split_once("<body class=\"live\">")
        .unwrap()
        .1
        .split("</body>")
        .next()
        .unwrap()
        .trim()
        .to_owned()
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_steps_and_shares_its_selection() {
    let script = r#"keys("]]nnnp"); found.push(texts("h1"), texts(".notes li"), texts("text[data-step]"));
  click(seen("text").find((it) => it.textContent === "zdanie")); found.push(texts("text.current"));
  keys("k"); found.push(texts("text.current"));
  keys("2nn"); found.push(seen(".terms li").length, texts(".current small"));
  keys("G"); found.push(texts(".current .term"));
  keys("3n"); found.push(texts("text.current"))"#;
    let found = in_a_browser(script, 1200, "preferredColorScheme=1");
    let found: Vec<_> = found.lines().collect();
    assert_eq!(found[0], "Ola czyta głośno książkę.");
    assert!(
        found[1].starts_with("2/4 forward application")
            && found[1].contains("Why: “książkę” is an argument")
    );
    assert_eq!(
        found[2..],
        [
            "&lt;B S{|NO,|NO} &gt; S|NO",
            "zdanie &lt; S",
            "fw:fno Ola Ola NO",
            "3",
            "→β β-reduction: the argument took the place of m",
            "'.'1{punct=głośno1{adjunct=czyta0[subj=Ola0, comp=książkę0]}}",
            "adjunct=czyta0 czyta root",
        ]
    );
}

#[test]
#[ignore = "needs Chromium"]
fn on_a_dark_phone_the_buttons_work_and_no_sentence_widens_the_page() {
    let script = r#"click(seen("button")[1]); found.push(texts(".notes b"), getComputedStyle(document.body).color);
  let widest = 0;
  for (const _ of document.querySelectorAll("section")) {
   for (const view of "123") { keys(view + "G"); widest = Math.max(widest, document.documentElement.scrollWidth); }
   keys("]");
  }
  found.push(widest <= innerWidth)"#;
    assert_eq!(
        in_a_browser(script, 390, "preferredColorScheme=0"),
        "1/2\nrgb(255, 255, 255)\ntrue"
    );
}
