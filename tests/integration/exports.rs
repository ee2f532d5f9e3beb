//! The figures' formats, and parsing by a lexicon.

use std::{env, fs, path::Path};

use crate::common::figures::{ALL_FIGURES, ODD_WORDS, export, odd_sentence, with_primes};
use crate::common::{json, output, run};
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

const DERIVATION_FORMATS: [&str; 4] = ["auto", "prolog", "xml", "jigg"];

fn converted(input: &str, format: &str) -> String {
    output(&["convert", "-", "--format", format], input)
}

/// Each record's id and derivation, and these fields of its tokens.
fn kept(records: &[Value], fields: &[&str]) -> Vec<Value> {
    let part = |record: &Value| {
        let tokens = record["tokens"].as_array().unwrap().iter();
        let tokens = tokens.map(|token| fields.iter().map(|field| &token[field]).collect_vec());
        serde_json::json!([record["id"], record["derivation"], tokens.collect_vec()])
    };
    records.iter().map(part).collect()
}

#[test]
fn a_trip_from_any_format_to_any_keeps_words_lemmas_tags_and_categories() {
    let english = "ID=1\n(<T S[dcl] rp 0 2> (<T S[dcl] 1 2> (<T NP 0 1> (<L N -LRB- -lrb- -LRB- O O N>) ) \
        (<T S[dcl]\\NP 1 2> (<L conj n't a|b _ O O conj>) (<L S[dcl]\\NP 1\\/2 _ POS O O X>) ) ) (<L , , , , O O ,>) )\n";
    let sample = output(&["convert", "--format", "auto", "--refined"], "");
    let start = [&sample, &export("auto", &odd_sentence()), english, english].concat();
    let fields = ["form", "lemma", "tag", "category"];
    let expected = kept(&json(&["convert", "-"], &start), &fields);
    for first in DERIVATION_FORMATS {
        let written = converted(&start, first);
        for second in DERIVATION_FORMATS {
            let read = json(&["convert", "-"], &converted(&written, second));
            assert_eq!(kept(&read, &fields), expected, "{first}, {second}");
        }
        assert_eq!(converted(&written, first), written);
    }
}

#[test]
fn our_auto_keeps_every_lemma_and_head() {
    let fields = ["form", "lemma", "tag", "head"];
    for flag in ["--features", "--refined", "--no-mods", "--no-sets"] {
        let auto = output(&["convert", "--format", "auto", flag], "");
        let [before, after] = [json(&["convert", flag], ""), json(&["convert", "-"], &auto)];
        assert_eq!(kept(&after, &fields), kept(&before, &fields), "{flag}");
    }
    assert_eq!(
        converted("# id: a\n(zdanie (*ff śpi))", "auto"),
        "ID=a PARSER=plccg NUMPARSE=1\n(<L S POS POS śpi S>) \n"
    );
}

#[test]
fn auto_and_prolog_are_written_back_as_they_were_read() {
    let auto = "ID=wsj.1 PARSER=GOLD NUMPARSE=1\nscore= -0.5\n\
        (<T NP fa 1 2 {x}> (<L (NP/N)~SB DT RB 1\\/2 NP_1/N_1>) (<L N -RRB- -rrb- NN O I-NP N>) ) \n";
    assert_eq!(converted(auto, "auto"), auto);
    let prolog =
        "ccg(3,\n lx(np, n,\n  t(n, 'Ola', [lemma:'ola', sem:'PER', verbnet:['Agent']]))).\n\n";
    assert!(converted(prolog, "prolog").ends_with(&format!("\n\n{prolog}")));
    let mended = converted(r"ccg(1, rp(n, t(n, '1\/2'), t(,, ','))).", "prolog");
    assert!(mended.contains("t(n, '1\\\\/2'),\n  t(comma, ',')"), "{mended}");
    assert!(converted(prolog, "jigg").contains(r#"surf="Ola" base="ola" pos="*" sem="PER""#));
    assert_eq!(json(&["convert", "-"], auto)[0]["stated"]["derivation"]["score"], "-0.5");
}

#[test]
fn the_formats_of_other_tools_have_their_spellings() {
    let auto = "ID=1\n(<T S[dcl] 1 2> (<T NP 0 1> (<L N Kites kite NNS O I-NP N>) ) (<L S[dcl]\\NP flew fly VBD O I-VP S[dcl]\\NP>) )\n";
    let prolog = indoc::indoc! {r"
        ccg(1,
         ba(s:dcl,
          lx(np, n,
           t(n, 'Kites', 'kite', 'NNS', 'I-NP', 'O')),
          t(s:dcl\np, 'flew', 'fly', 'VBD', 'I-VP', 'O'))).
    "};
    assert_eq!(converted(&auto.repeat(2), "prolog").matches(prolog).count(), 2);
    let xml = converted(&auto.repeat(2), "xml");
    assert!(xml.contains("<ccg sentence=\"1\" id=\"2\">\n <rule type=\"ba\" cat=\"S[dcl]\">\n"));
    let jigg = converted(&auto.repeat(2), "jigg");
    assert_eq!(["<sentence ", "<ccg "].map(|tag| jigg.matches(tag).count()), [1, 2]);
    assert!(jigg.contains(r#"category="S[dcl=true]" root="true" rule="ba" child="s0_sp1 s0_sp3""#));
    assert!([xml, jigg].iter().all(|text| roxmltree::Document::parse(text).is_ok()));
}

#[test]
fn a_sentence_with_no_parse_is_read_back_as_skipped() {
    for format in DERIVATION_FORMATS {
        let parse = ["parse", "--lexicon", "english", "--input", "-", "--format", format];
        let written = run(&parse, "Marcel the\nMarcel runs\nthe the\n").out;
        for text in DERIVATION_FORMATS.map(|second| converted(&written, second)) {
            let stats = &json(&["stats", "-"], &text)[0];
            assert_eq!([&stats["sentences"], &stats["verdicts"]["NO_PARSE"]], [1, 2], "{text}");
        }
    }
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
    assert_eq!(output(&["learn", "--list"], "").lines().count(), 14);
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

#[test]
fn no_line_of_text_is_wider_than_was_asked() {
    for corpus in [&[][..], &["english"]] {
        let arguments = [&["convert", "--width", "50", "--glosses"], corpus, &ALL_FIGURES].concat();
        let text = output(&arguments, "");
        assert!(text.contains("[1]"));
        assert_eq!(text.lines().find(|line| line.chars().count() > 50), None);
    }
    assert!(!output(&["convert"], "").contains("[1]"), "a piped figure is not cut");
}

#[test]
fn a_page_has_pieces_and_a_reduction_marks_its_redexes() {
    for format in ["latex", "svg", "html"] {
        let page = output(&["convert", "--id", "sample/74", "--format", format], "");
        assert!(page.contains("[1]") || page.contains("{[}1{]}"), "{format}");
    }
    let latex = output(&["convert", "--id", "sample/74", "--format", "latex"], "");
    assert!(latex.matches(r"\begin{tikzpicture}").count() > 1, "a page can break between pieces");
    let reduction =
        |format| output(&["convert", "--id", "sample/01", "--show", "reduction", "-f", format], "");
    assert!(
        reduction("text").contains("^^^")
            && reduction("latex").contains("\\bfseries")
            && reduction("svg").contains("bold")
    );
}

#[test]
fn a_graph_of_dependencies_and_a_trace_keep_their_arrows() {
    let figure = |show, format| {
        output(&["convert", "english", "--id", "english/06", "--show", show, "-f", format], "")
    };
    assert_eq!(figure("content", "latex").matches("-stealth").count(), 5);
    assert!(figure("content", "dot").contains("n4 -> n1 [label=\" 2\"]"));
    assert_eq!(figure("source", "svg").matches("<path ").count(), 1);
}

#[test]
fn figures_have_logics_signs_and_what_scripts_read_does_not() {
    let written = |format| {
        output(
            &[
                "parse",
                "--lexicon",
                "scope",
                "every student sleeps",
                "--terms",
                "--show",
                "derivation,content",
                "-f",
                format,
            ],
            "",
        )
    };
    for (format, sign) in [
        ("svg", "∀"),
        ("html", "∀"),
        ("latex", r"\forall"),
        ("text", "all x"),
        ("json", "all x"),
        ("dot", "all x"),
    ] {
        assert!(
            written(format).contains(sign)
                && written(format).replace("forall", "").contains("all x") == (sign == "all x"),
            "{format}"
        );
    }
}

/// With `UPDATE_DOCS` set, it writes the pictures instead.
#[test]
fn the_gallery_is_what_its_commands_write() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/figures.md")).unwrap();
    let commands = page
        .lines()
        .filter_map(|line| line.strip_prefix("plccg ")?.split_once(" -o docs/gallery/"))
        .collect_vec();
    assert_eq!(commands.len(), page.matches("](gallery/").count());
    for (command, file) in commands {
        let arguments = command.split('\'').enumerate().flat_map(|(nth, part)| {
            if nth % 2 == 1 { vec![part] } else { part.split_whitespace().collect() }
        });
        let (picture, path) =
            (output(&arguments.collect_vec(), ""), root.join("docs/gallery").join(file));
        if env::var_os("UPDATE_DOCS").is_some() {
            fs::write(&path, &picture).unwrap();
        }
        assert!(
            fs::read_to_string(path).unwrap() == picture,
            "{file} is out of date; run this test with UPDATE_DOCS=1"
        );
    }
}

#[test]
fn primes_are_set_as_primes_and_end_no_name_but_their_own() {
    for (format, expected) in [
        ("latex", r"$\lambda x.\lambda y.\textit{greet}{}'(x, y)$"),
        ("latex", r"\textit{ola}{}') \wedge \textit{thank}{}'(\textit{jan}{}', "),
        ("svg", r#"<tspan font-style="italic">greet</tspan>′("#),
        (
            "html",
            "(<i>greet</i>′(<i>jan</i>′, <i>ola</i>′) ∧ <i>thank</i>′(<i>jan</i>′, <i>ola</i>′))",
        ),
        ("text", "(greet'(jan', ola') & thank'(jan', ola'))"),
    ] {
        let written = with_primes(&["--format", format]);
        assert!(written.contains(expected), "{written}");
    }
    assert!(with_primes(&["--format", "latex"]).contains("% Run pdflatex"));
}
