//! Lexicons' own tests, worksheets, homework and saved derivations, as a lecturer's scripts meet them.

use std::fs;

use crate::common::{json, output, run};
use serde_json::json;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");

fn fixture(name: &str) -> String {
    format!("{FIXTURES}/{name}")
}

fn parsed(lexicon: &str, sentence: &str, options: &[&str]) -> String {
    output(&[&["parse", "--lexicon", lexicon, sentence], options].concat(), "")
}

#[test]
fn a_lexicons_tests_fail_when_the_lexicon_is_wrong() {
    assert!(output(&["check", "--lexicon", "agreement"], "").contains("9 of 9 tests pass"));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("loose.ccg");
    fs::write(
        &path,
        ":- S, NP\n#> dogs bark\n#* dogs barks\ndogs => NP\nbark => S\\NP\nbarks => S\\NP\n",
    )
    .unwrap();
    let checked = run(&["check", "--lexicon", path.to_str().unwrap()], "");
    assert!(
        checked.status == 1 && checked.out.contains("line 3: “dogs barks” must not parse"),
        "{}",
        checked.out
    );
}

#[test]
fn a_goal_a_reading_and_a_derivation_can_be_chosen() {
    assert_eq!(
        json(&["parse", "--lexicon", "english", "the old dog", "--goal", "NP"], "")[0]["derivation"]
            ["category"],
        "NP"
    );
    let reading = |nth| {
        parsed("english", "Anna sees the dog with the telescope", &["--reading", nth, "--terms"])
    };
    assert_ne!(reading("1").contains("with(see("), reading("2").contains("with(see("));
    let derivation = |nth| parsed("english", "Marcel likes Anna", &["--derivation", nth]);
    assert!(!derivation("1").contains('T') && derivation("2").contains('T'));
    let beyond = run(&["parse", "--lexicon", "english", "Marcel runs", "--reading", "2"], "");
    assert!(beyond.status != 0 && beyond.err.contains("1 reading"), "{}", beyond.err);
}

#[test]
fn a_worksheet_holds_nothing_of_what_it_leaves_blank() {
    for format in ["text", "latex", "svg", "html"] {
        let figure = |options: &[&str]| {
            parsed("english", "Marcel runs", &[&["--terms", "--format", format], options].concat())
        };
        let (key, sheet) = (figure(&[]), figure(&["--blank", "categories,rules,terms"]));
        for answer in ["NP", "marcel"] {
            assert!(key.contains(answer) && !sheet.contains(answer), "{format}: {answer}");
        }
    }
}

#[test]
fn homework_is_judged_afresh_and_a_broken_file_costs_only_itself() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    write("a.json", &fs::read_to_string(fixture("second-release/answers.json")).unwrap());
    write("b.json", "{\"format\":");
    let forged = json!({"format": "plccg-answers", "version": 1, "student": "=1+1", "score": 5,
   "lessons": {"Week 3": {"answers": {"determiner": "N/NP", "whole": "1 = S/NP; 2 = NP; > 1 2"}}}});
    write("c.json", &forged.to_string());

    let marked = run(
        &[
            "mark",
            &fixture("second-release/week.lesson"),
            folder.path().to_str().unwrap(),
            "-f",
            "tsv",
        ],
        "",
    );
    let rows: Vec<Vec<_>> =
        marked.out.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    let verdicts: Vec<String> = rows
        .chunks(5)
        .map(|rows| rows.iter().map(|row| row[3]).collect::<Vec<_>>().join(" "))
        .collect();
    assert_eq!(
        verdicts,
        [
            "right right right right wrong",
            "broken broken broken broken broken",
            "wrong unanswered unanswered wrong unanswered"
        ]
    );
    assert!(rows[4][6].contains("admire(marcel, anna)"), "{}", rows[4][6]);
    assert!(!rows[10][0].starts_with('='));
    assert!(marked.status == 1 && marked.err.contains("b.json"));
}

#[test]
fn neither_a_prime_nor_a_second_heading_costs_a_mark() {
    for name in ["primes", "two-headings"] {
        let [lesson, answers] =
            ["lesson", "json"].map(|ending| fixture(&format!("homework-1/{name}.{ending}")));
        let marked = run(&["mark", &lesson, &answers], "");
        assert!(marked.out.contains(": 1 of 1") && marked.err.is_empty(), "{}", marked.out);
    }
}

#[test]
fn answers_that_keep_their_questions_are_placed_or_named() {
    let folder = tempfile::tempdir().unwrap();
    let edited = folder.path().join("edited.lesson");
    let lesson = fs::read_to_string(fixture("second-release/week.lesson")).unwrap();
    let lesson =
        lesson.replace(" determiner", "").replace("first step", "step").replace(" whole", "");
    fs::write(&edited, lesson.replace("Marcel runs", "Anna runs")).unwrap();
    let answers = fixture("homework-1/with-questions.json");
    let marked = run(&["mark", edited.to_str().unwrap(), &answers], "");
    assert!(marked.status == 0 && marked.out.contains(": 4 of 5"), "{}", marked.out);
    assert_eq!(marked.err.lines().count(), 1, "{}", marked.err);
    assert!(marked.err.contains("with-questions.json: The answer to “whole”"), "{}", marked.err);
}
