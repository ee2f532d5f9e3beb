use std::fs;

use super::wording::differences;
use crate::{
    files::ModelCache,
    terminal::{Harness, Machine},
    testing::{SAMPLE, save},
    tui::{
        settings::Settings,
        tests::{of_the_sample, sample},
    },
};

#[test]
fn the_open_sentence_is_parsed_compared_and_opened_in_the_other_views() {
    let mut explorer = sample(160, 45);
    explorer.find("sample/70").press("6").shows("Training on 73 sentences").settle();
    explorer.shows("Parses · Ola karmi psa w ogrodzie.").shows("This is what the conversion makes");
    explorer.press("↓").shows("Unlike the conversion: ");
    explorer.press("Enter").shows("Conversion").shows("Parse ·");
    explorer.press("2 G").shows("this is a content tree").press("3").shows("heads the sentence");
    explorer.press("1 Esc ]").shows("Składnica");
}

#[test]
fn a_typed_sentence_is_tagged_and_parsed_again_under_a_pin() {
    let mut explorer = sample(160, 45);
    explorer.press("6").settle().press("i Ctrl-u").enter("Kupiłem kota w ogrodzie.").settle();
    explorer.shows("em/aglt").shows("Kupił₀");
    explorer.press("Tab → → →").shows("“w”: ").press("↓").shows("“w ogrodzie”").shows("head “w”");
    explorer.press("↑ Enter Ctrl-u").enter("NO|NO/").shows("expected a category");
    explorer.paste("NO").press("Enter Shift-Tab").settle().shows("w is NO|NO/NO");
    explorer.shows("w₁{adjunct=kota₀}");
}

#[test]
fn the_thesiss_parser_says_why_there_is_no_parse() {
    let mut explorer = sample(80, 24);
    explorer.press("6 s i Ctrl-u").enter("Mały Ola śpi.").settle();
    insta::assert_snapshot!("parse_80x24", explorer.shows("No parse").shows("gender").screen());
    explorer.press("i Ctrl-u").enter("Jeż śpi.").settle().shows("“Jeż” is not in the lexicon");
}

#[test]
fn training_can_be_cancelled_and_started_again() {
    let mut explorer = sample(80, 24);
    explorer.press("6 Esc").settle().shows("Stopped.");
    assert!(explorer.app.views.parse.workspace.parsers.training.latest().is_none());
    explorer.press("t").settle().shows("Parses · Ola śpi.");
}

#[test]
fn a_lexicon_is_reloaded_when_it_is_saved_and_its_rules_are_switches() {
    let file = tempfile::NamedTempFile::new().unwrap();
    save(file.path(), ":- S, NP\n#> I run\nI => NP\nrun => S\\NP {\\x.go(x)}\n");
    let settings = Settings { lexicon: Some(file.path().into()), ..of_the_sample() };
    let mut explorer = Harness::with(settings, 100, 30);
    explorer.shows("go(i)").shows("2 derivations");
    explorer.press("o").shows(">T");
    explorer.press("f ↓ ↓ ↓ ↓ Space").settle().shows("1 derivation ");

    save(file.path(), ":- S, NP\nI => NP\nrun => S\\N\n");
    explorer.await_news().shows("line 3, column 10: `N` is neither");
    save(file.path(), ":- S, NP\nI => NP\nrun => S\\NP\n");
    explorer.await_news().shows("run(i)").press("Esc Enter 2 G").shows("this is the logical form");

    // The open derivation follows the file too.
    save(file.path(), ":- S, NP\nI => NP\nrun => S\\NP {\\x.jog(x)}\n");
    explorer.press("1").await_news().shows("jog(i)").press("f").shows("substitution");
}

#[test]
fn a_model_of_the_sample_is_not_passed_off_as_a_real_one() {
    let mut explorer = sample(80, 24);
    explorer.press("6").settle().shows("mostly wrong").shows("plccg train");
    assert!(!explorer.press("s").settle().screen().contains("wrong"));
}

#[test]
fn a_trained_model_is_kept_for_the_next_start() {
    let folder = tempfile::tempdir().unwrap();
    let settings = of_the_sample();
    for _ in 0..2 {
        let host = Machine { model_cache: Some(ModelCache(folder.path().to_owned())) };
        let mut explorer = Harness::on(host, settings.clone(), 80, 24);
        explorer.settle().press("6").settle().shows("Parses · Ola śpi.");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

#[test]
fn every_analysis_says_how_it_differs_from_the_best() {
    let mut explorer = sample(80, 24);
    let mut rows = 0;
    for engine in ["6", "s"] {
        explorer.press(engine).settle();
        for sentence in SAMPLE.iter() {
            explorer.press("i Ctrl-u").enter(&sentence.text).settle();
            let parse = explorer.app.views.parse.workspace.parse().unwrap();
            for (analysis, _) in parse.analyses.iter().skip(1) {
                let differences = differences(parse, analysis, &parse.analyses[0].0);
                assert!(!differences.is_empty(), "{}", sentence.id);
                rows += 1;
            }
        }
    }
    assert!(rows > 100);
}
