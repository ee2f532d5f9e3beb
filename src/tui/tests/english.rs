//! The explorer on Penn trees.

use super::on_text;
use crate::{
    convert::{Method, scheme::Rulebook},
    files::Disk,
    terminal::Harness,
    testing::save,
    treebank::{Source, input::read_parsed},
    tui::settings::Settings,
};

fn english(id: &str) -> Harness {
    let mut explorer = Harness::new(vec![Source::english()], 120, 36);
    explorer.find(id);
    explorer
}

#[test]
fn a_derivation_stands_beside_its_traces_and_steps_through_its_dependencies() {
    let mut explorer = english("english/06");
    explorer.shows("*T*-1  → “which”").press("g n n n").shows("adds  1(pruned)=Mina");
    explorer.press("n").shows("the rule “relative-word”").press("n").shows("2(pruned)=tree");
    explorer.press("3").shows("Dependencies").press("2").shows("Not for GCG");
}

#[test]
fn the_places_where_no_rule_fits_are_ranked() {
    let gapped = |second| {
        format!(
            "((S (S (NP-SBJ (NNP Tom)) (VP (VBD dug))) (CC and) (S (NP-SBJ=1 (NNP Bo)) {second})))\n"
        )
    };
    let trees = ["(NP (NNS beds))", "(ADVP (RB there))", "(ADVP (RB here))"].map(gapped).concat();
    let screen = on_text(&trees).press("4").settle().press("↓ Enter").screen();
    let place = |row| screen.find(row).unwrap();
    assert!(place("2× S of NP ADVP") < place("1× S of NP NP"), "{screen}");
}

#[test]
fn the_rules_are_read_again_when_they_are_saved() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let rules = |name| Rulebook::BUILT_IN_TEXT.replace("utterance: S:", &format!("{name}: S:"));
    save(file.path(), &rules("first"));
    let own_rules = Some(read_parsed::<Rulebook>(&Disk, file.path()).unwrap().into());
    let settings = Settings {
        sources: vec![Source::english()],
        method: Method { own_rules, ..Method::default() },
        rules_file: Some(file.path().into()),
        ..Settings::default()
    };
    let mut explorer = Harness::with(settings, 160, 36);
    explorer.shows("the rule “first”");
    save(file.path(), "plccg-rules 1\nbroken");
    explorer.await_news().shows("line 2").shows("the rule “first”");
    save(file.path(), &rules("second"));
    explorer.await_news().shows("the rule “second”");
}

#[test]
fn the_parse_view_learns_english_from_english_trees() {
    let mut explorer = english("english/11");
    explorer.press("6").settle().press("i Ctrl-u").enter("Which hedge did Tom trim?").settle();
    explorer.shows("B-aN-bN").press("Enter").shows("Q-iN");
}
