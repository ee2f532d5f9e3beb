//! Suspects, other analyses, edits and corrections.

use std::{fs, path::Path};

use ratatui::style::Modifier;

use super::{on_text, sample};
use crate::{files::Disk, terminal::Harness, treebank::Source, tui::settings::Settings};

const ONE_WRONG: &str = include_str!("../../../tests/fixtures/one-wrong.tree");
const FOREST: &str = include_str!("../../../sample-data/sentences/16-forest-noun-attachment.xml");

fn keeping(file: &Path, text: &str) -> Harness {
    let sources = vec![Source::Bytes { name: "t".into(), bytes: text.into() }];
    let corrections = Some(Disk::store(Some(file)));
    Harness::with(Settings { sources, corrections, ..Settings::default() }, 100, 30)
}

fn corrected(explorer: &Harness) -> usize {
    explorer.app.shared.corpus.sentences.iter().filter(|sentence| sentence.is_corrected()).count()
}

#[test]
fn a_forests_other_analysis_is_shown_live_and_kept_or_left() {
    let mut explorer = sample(160, 45);
    explorer.find("sample/69").shows("zdanie◇").press("A").settle();
    explorer.shows("trying 1/1").shows("“o” is an adjunct of “czyta”").shows("S||S/NO");
    assert!(explorer.press("3 g").marked(Modifier::ITALIC).contains("adjunct"));
    explorer.press("1 Esc").shows("NO|NO/NO");
    assert_eq!(corrected(&explorer), 0);
    explorer.press("A").settle().press("Enter").shows("✎ corrected");
    explorer.press("b").shows("Before · the treebank's tree");
    explorer.press("Esc A").settle().press("Enter");
    assert_eq!(corrected(&explorer), 0);
    explorer.find("sample/01").press("A").shows("no other analysis");
}

#[test]
fn a_forest_without_a_tree_is_given_one_and_has_it_at_the_next_start() {
    let folder = tempfile::tempdir().unwrap();
    let (file, undecided) = (folder.path().join("c.json"), FOREST.replace("FULL", "NO_TREE"));
    let mut explorer = keeping(&file, &undecided);
    explorer.shows("F lists").press("F").shows("o kotach. (NO_TREE").press("Enter").settle();
    explorer.shows("trying 1/2");
    explorer.press("A").shows("Unlike in the likeliest");
    explorer.press("Enter").shows("1/1");
    explorer.press("U").shows("0/0").press("Ctrl-r").shows("✎ corrected");
    let mut explorer = keeping(&file, &undecided);
    explorer.shows("✎ corrected");
    explorer.press("A").settle().shows("trying 1/1");
    explorer.press("Esc F").shows("Every forest");
    keeping(&file, FOREST).press("e").shows("made on another tree");
}

#[test]
fn edits_come_from_a_menu_and_every_view_follows_them() {
    let mut explorer = sample(160, 45);
    explorer.find("sample/03").click_on("fl:fps").press("i").enter("complement");
    explorer.shows("“głośno” is a complement of “czyta”, not an adjunct").shows("|PS");
    explorer.press("4").settle().shows("1  corrected");
    explorer.press("5 /").enter("głośno").settle().shows("PS");
    explorer.press("1").click_on("fw:fps").press("i").paste("label fps");
    explorer.press("Enter Ctrl-u Enter").shows("has no label");
    explorer.enter("fpt").shows("|PT").press("U").shows("|PS").press("U").shows("S||S");
    explorer.press("U").shows("nothing to undo").press("Ctrl-r").shows("|PS");
    assert_eq!(corrected(explorer.press("i").enter("restore")), 0);
}

#[test]
fn an_edit_is_repeated_at_every_match_after_a_preview_and_undone_at_once() {
    let mut explorer = on_text(ONE_WRONG);
    explorer.press("I").shows("Filter the sentences").press(":").enter("fpm").settle();
    explorer.press("i").enter("adjunct").settle().press("I").settle();
    explorer.shows("would change 10 of 12").shows("stays");
    assert_eq!(corrected(explorer.press("Esc")), 1);
    assert_eq!(corrected(explorer.press("I").settle().press("Enter")), 11);
    assert_eq!(corrected(explorer.press("U")), 1);
}

#[test]
fn a_suspect_is_accepted_or_dismissed_for_good() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("c.json");
    let mut explorer = keeping(&file, ONE_WRONG);
    explorer.press("4 Enter").settle().shows("2  inconsistent").press("↓").shows("there");
    explorer.press("Y").shows("0  suspects");
    explorer.press("U").shows("1  suspects");
    explorer.press("g ↓ N").shows("0  suspects");
    assert_eq!(corrected(&explorer), 0);
    keeping(&file, ONE_WRONG).press("4 Enter").settle().shows("0  suspects");
}

#[test]
fn a_file_that_cannot_be_read_or_a_second_explorer_stops_an_edit() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("c.json");
    let [mut first, mut second] = [(); 2].map(|()| keeping(&file, ONE_WRONG));
    first.press("i").enter("label").enter("1").shows("Corrected");
    second.press("i").enter("label").enter("2").shows("another plccg").shows("wypowiedzenie1");

    fs::write(&file, ONE_WRONG).unwrap();
    let mut third = keeping(&file, ONE_WRONG);
    third.press("i").enter("tag").enter("x").shows("left as it is");
    assert_eq!(corrected(&third), 0);
    assert_eq!(fs::read_to_string(&file).unwrap(), ONE_WRONG);
}

#[test]
fn the_thesiss_known_choices_stand_apart_with_their_flags() {
    let screen = sample(80, 40).press("4").screen();
    let (faults, choices) = screen.split_once("Known choices").unwrap();
    assert!(!faults.contains("punctuation-in-category"), "{screen}");
    assert!(choices.contains("--punctuation"), "{screen}");
}
