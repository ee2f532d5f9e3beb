//! `convert`, `stats`, and the conventions that all commands keep.

use std::{
    fs,
    io::Read,
    process::{Command, Stdio},
};

use crate::common::{json, output, run};
use indoc::indoc;
use serde_json::json;

const TREE: &str =
    "# id: t\n(zdanie (fw[subj] (fno[nom,mzw,poj,3] Kot/kot/subst)) (*ff śpi) (znakkonca .))\n";

#[test]
fn json_has_the_fields_that_scripts_rely_on() {
    let leaf = |category, at: usize| json!({"rule": "lex", "category": category, "span": [at, at + 1], "children": []});
    let (noun, verb) = ("NO[mian,mzw,poj,3]", "S|NO[mian,mzw,poj,3]");
    let cat = json!({"word": 1, "order": 0, "modified": null, "arguments": []});
    let sleeps = json!({"word": 2, "order": 0, "modified": null, "arguments": [{"label": "subj", "node": cat}]});
    let expected = json!({
        "id": "t",
        "text": "Kot śpi.",
        "tokens": [
            {"form": "Kot", "lemma": "kot", "tag": "subst", "category": noun, "term": "Kot₀", "head": 2, "label": "subj"},
            {"form": "śpi", "lemma": "", "tag": "", "category": verb, "term": "λ⟨x⟩.śpi₀[subj=x]", "head": 0, "label": "root"},
            {"form": ".", "lemma": "", "tag": "", "category": "S||S", "term": "λ⟨m⟩.'.'₁{punct=m}", "head": 2, "label": "punct"},
        ],
        "derivation": {"rule": "<", "category": "S", "span": [0, 3], "children": [
            leaf(noun, 0),
            {"rule": "<B", "category": verb, "span": [1, 3], "children": [leaf(verb, 1), leaf("S||S", 2)]},
        ]},
        "content": {"word": 3, "order": 1, "modified": {"label": "punct", "node": sleeps}, "arguments": []},
        "problems": [],
    });
    assert_eq!(json(&["convert", "-"], TREE), [expected]);
}

#[test]
fn conllu_has_ten_columns_and_a_blank_line() {
    let expected = indoc! {"
        # sent_id = t
        # text = Kot śpi.
        1\tKot\tkot\t_\tsubst\t_\t2\tsubj\t_\tCategory=NO[mian,mzw,poj,3]
        2\tśpi\t_\t_\t_\t_\t0\troot\t_\tCategory=S\\pNO[mian,mzw,poj,3]|SpaceAfter=No
        3\t.\t_\t_\t_\t_\t2\tpunct\t_\tCategory=S\\p\\pS

    "};
    assert_eq!(output(&["convert", "-", "--format", "conllu"], TREE), expected);
}

#[test]
fn text_is_the_default_and_follows_the_flags_wherever_they_stand() {
    assert!(output(&["convert", "--id", "sample/03"], "").contains("S{|NO,|NO}"));
    assert!(output(&["convert", "--id", "sample/03", "--no-sets"], "").contains("S|NO|NO"));
    assert!(output(&["--no-mods", "convert", "--id", "sample/03"], "").contains("|PS}"));
}

#[test]
fn what_is_written_as_trees_converts_to_the_same() {
    let trees = output(&["convert", "--format", "tree"], "");
    assert_eq!(json(&["convert", "-"], &trees), json(&["convert"], ""));
}

#[test]
fn stats_counts_sentences_and_forests_without_a_tree() {
    let stats = &json(&["stats", "-"], &format!("{TREE}\n{TREE}"))[0];
    let counts = ["sentences", "skipped", "tokens", "categories", "generalized_categories"];
    assert_eq!(counts.map(|name| stats[name].as_u64().unwrap()), [2, 0, 6, 3, 3]);
    assert_eq!(json(&["stats"], "")[0]["verdicts"], json!({"NO_TREE": 1}));
}

#[test]
fn bad_input_is_named_and_the_rest_is_converted() {
    let ran = run(&["convert", "absent.xml", "-"], &format!("(x (y\n\n{TREE}"));
    assert_eq!(ran.status, 1);
    assert!(ran.out.starts_with("t: Kot śpi."));
    let expected = indoc! {"
        plccg: absent.xml: there is no such file or folder
        plccg: standard input: line 1, column 4: this `(y` is never closed
    "};
    assert_eq!(ran.err, expected);
    assert_eq!(run(&["convert", "--id", "absent"], "").status, 1);
}

#[test]
fn a_wrong_call_ends_with_status_2() {
    assert_eq!(run(&["convert", "--format", "yaml"], "").status, 2);
    let piped = run(&[], "");
    assert_eq!(piped.status, 2);
    assert!(piped.err.contains("needs a terminal") && piped.err.contains("`plccg convert`"));
}

#[test]
fn trees_at_the_limits_convert_and_larger_ones_are_refused() {
    let deep = format!("{}a{}", "(x (y b) (*z ".repeat(99), "))".repeat(99));
    let wide = format!("(zdanie (fw a) (*ff b) {})", "(fl c)".repeat(498));
    for format in ["text", "json", "conllu", "tree"] {
        assert!(
            !output(&["convert", "-", "--format", format], &format!("{deep}\n{wide}")).is_empty()
        );
    }
    let doubling = "(x (*y a) (fl ".repeat(60) + "b" + &"))".repeat(60);
    let refused = run(&["stats", "-"], &doubling);
    assert_eq!(refused.status, 1);
    assert!(refused.err.contains("past the limit of 2000 atoms in a category"));
}

#[test]
fn a_good_file_never_gives_way_to_a_part_of_the_result() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out.txt");
    let path = file.to_str().unwrap();
    output(&["convert", "-o", path], "");
    let good = fs::read_to_string(&file).unwrap();
    assert_eq!(good, output(&["convert"], ""));

    assert_eq!(run(&["convert", "-", "-o", path], "(x (").status, 1);
    assert_eq!(run(&["convert", "-", "absent", "-o", path], TREE).status, 1);
    assert_eq!(fs::read_to_string(&file).unwrap(), good);
    assert!(
        fs::read_to_string(folder.path().join("out.txt.partial")).unwrap().starts_with("t: Kot")
    );
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);

    output(&["convert", "-", "-o", path], TREE);
    assert!(fs::read_to_string(&file).unwrap().starts_with("t: Kot"));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/sample-data/sentences");
    let mut command = Command::new(env!("CARGO_BIN_EXE_plccg"));
    command.args(["convert", "--format", "json"]).args([sample; 20]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty());
}

#[test]
fn completions_and_the_man_page_cover_commands_and_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(output(&["completions", shell], "").contains("no-sets"));
    }
    let page = output(&["man"], "");
    assert!(
        page.contains(".TH plccg")
            && page.contains("PLCCG CONVERT")
            && page.contains(r"\-\-output")
    );
}
