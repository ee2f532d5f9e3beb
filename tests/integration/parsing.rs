//! `parse`, `train` and `eval`.

use std::fs;

use crate::common::{json, output, run};
use indoc::indoc;
use regex::Regex;
use serde_json::{Value, json};

fn heads(record: &Value) -> Vec<u64> {
    record["tokens"]
        .as_array()
        .unwrap()
        .iter()
        .map(|token| token["head"].as_u64().unwrap())
        .collect()
}

#[test]
fn each_line_gets_a_record_parsed_or_not() {
    let ran =
        run(&["parse", "--exact", "--input", "-", "--format", "json"], "Kot śpi.\n\nMały jeż\n");
    let records: Vec<Value> =
        ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((ran.status, records.len()), (0, 2));
    assert_eq!(
        (heads(&records[0]), &records[0]["derivation"]["category"]),
        (vec![2, 0, 2], &json!("S"))
    );
    assert!(records[1]["derivation"].is_null() && records[1]["content"].is_null());
    assert_eq!(
        (&records[1]["problems"][0]["kind"], &records[1]["fragments"][0]["span"]),
        (&json!("no-parse"), &json!([0, 1]))
    );
    assert_eq!(ran.err, "plccg: sentence 2 has no parse: “jeż” is not in the lexicon\n");
    assert!(output(&["parse", "--exact", "Mały jeż"], "").contains("No parse."));
    assert!(
        output(&["parse", "--exact", "Mały jeż", "--format", "conllu"], "")
            .contains("2\tjeż\t_\t_\t_\t_\t1\tdep\t_\t_\n")
    );
}

#[test]
fn a_saved_model_parses_as_a_fresh_one_and_a_bad_one_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("m.model");
    let path = file.to_str().unwrap();
    output(&["train", "-o", path], "");
    let conllu = output(&["convert", "--id", "sample/20", "--format", "conllu"], "");
    let parsed = json(&["parse", "--model", path, "--input", "-"], &conllu);
    assert_eq!(parsed, json(&["parse", "--input", "-"], &conllu));
    assert_eq!(
        (&parsed[0]["id"], heads(&parsed[0])),
        (&json!("sample/20"), vec![2, 0, 2, 3, 4, 2])
    );
    assert_eq!(run(&["parse", "--model", path, "--no-sets", "Kot"], "").status, 2);

    let good = fs::read(&file).unwrap();
    let mut flipped = good.clone();
    flipped[good.len() / 2] ^= 1;
    let cases = [
        (&good[..good.len() - 4], "damaged"),
        (&flipped, "damaged"),
        (b"plccg-model 3\n", "a newer plccg"),
        (b"", "not a model"),
    ];
    for (bytes, cause) in cases {
        fs::write(&file, bytes).unwrap();
        let ran = run(&["parse", "--model", path, "Kot"], "");
        assert!(
            ran.status == 1 && ran.err.contains("m.model") && ran.err.contains(cause),
            "{}",
            ran.err
        );
    }
}

#[test]
fn eval_has_the_fields_that_scripts_rely_on() {
    let scores = &json(&["eval", "--leave-one-out"], "")[0];
    assert!(
        scores["parsed"].as_u64() > Some(0)
            && scores["parsed"].as_u64() < scores["sentences"].as_u64()
    );
    assert!(
        ["lp", "lr", "up", "ur"]
            .iter()
            .all(|name| (50.0..=100.0).contains(&scores[name].as_f64().unwrap()))
    );
    let held_out = &json(&["eval", "--held-out", "test"], "")[0]["gold_tags"];
    assert_eq!(held_out["sentences"], 7);
    let labels = held_out["labels"].as_array().unwrap();
    let number = |label: &Value, field: &str| label[field].as_f64().unwrap();
    let total = |of: &dyn Fn(&Value) -> f64| labels.iter().map(of).sum::<f64>();
    for (count, score) in [("gold", "recall"), ("found", "precision")] {
        let mean = total(&|label| number(label, count) * number(label, score))
            / total(&|label| number(label, count));
        assert!((mean - number(held_out, "las")).abs() < 0.01, "{held_out}");
    }
    assert!(output(&["eval", "--held-out", "test"], "").contains("  subj     precision "));
    assert_eq!(run(&["eval"], "").status, 2);
}

#[test]
fn what_conllu_says_besides_the_parse_passes_through() {
    let given = indoc! {"
        # newdoc
        # sent_id = a
        # text_en = I look at him.
        1\tPatrzę\tpatrzeć\tVERB\tfin:sg:pri:imperf\tNumber=Sing\t0\troot\t0:root\tGloss=look
        1.1\tx\t_\t_\t_\t_\t_\t_\t1:conj\t_
        2-3\tnań\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No
        2\tna\tna\tADP\tprep:acc\t_\t3\tcase\t_\tCategory=old
        3\tniego\ton\tPRON\tppron3:sg:acc:m1:ter:akc:praep\t_\t1\tobl\t_\t_
        4\t.\t.\tPUNCT\tinterp\t_\t1\tpunct\t_\t_
    "};
    // The heads, the labels and the categories are the parser's, and are left out here.
    let not_parsed = |conllu: &str| {
        let ours = Regex::new(
            r"(?m)^(\d+(?:\t[^\t]*){5})\t[^\t]*\t[^\t]*|Category=[^|\n]*\|?|_$|# no_parse.*\n",
        );
        ours.unwrap().replace_all(conllu, "$1").trim_end().to_owned()
    };
    let expected = given.replace("him.\n", "him.\n# text = Patrzę nań.\n");
    for parser in [&[][..], &["--exact"]] {
        let written =
            output(&[&["parse", "--input", "-", "--format", "conllu"], parser].concat(), given);
        assert_eq!(not_parsed(&written), not_parsed(&expected));
        assert!(!written.contains("Category=old") && !written.contains("\tobl\t"), "{written}");
    }
    let misplaced = run(&["parse", "--input", "-"], &given.replace("2-3", "3-4"));
    assert!(misplaced.err.contains("line 6, column 1: a range from token 2"), "{}", misplaced.err);
}

#[test]
fn a_line_is_one_sentence_unless_it_is_to_be_split_or_is_tokenized() {
    let text = "Prof. Kot śpi. Ola\nczyta.\n\nPada";
    let forms = |option: &[&str]| {
        let records = json(&[&["parse", "--input", "-"], option].concat(), text);
        let of_record = |record: &Value| {
            record["tokens"]
                .as_array()
                .unwrap()
                .iter()
                .map(|token| token["form"].as_str().unwrap())
                .collect::<Vec<_>>()
                .join(" ")
        };
        records.iter().map(of_record).collect::<Vec<_>>()
    };
    assert_eq!(forms(&[]), ["Prof . Kot śpi . Ola", "czyta .", "Pada"]);
    assert_eq!(forms(&["--split-sentences"]), ["Prof . Kot śpi .", "Ola czyta .", "Pada"]);
    assert_eq!(forms(&["--tokenized"]), ["Prof. Kot śpi. Ola", "czyta.", "Pada"]);
    assert_eq!(json(&["parse", text], "").len(), 1);
    assert_eq!(json(&["parse", "--split-sentences", text], "").len(), 3);
}

#[test]
fn a_parser_that_knows_only_the_sample_says_so_beside_its_output() {
    let ran = run(&["parse", "Kot śpi."], "");
    assert!(ran.err.contains("most of its parses are wrong") && ran.err.contains("plccg train"));
    assert!(!ran.out.contains("wrong"));
    assert_eq!(run(&["parse", "--exact", "Kot śpi."], "").err, "");
}
