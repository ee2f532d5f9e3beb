use crate::tui::tests::{on_text, sample};

#[test]
fn the_replay_goes_both_ways_and_hides_what_is_yet_to_come() {
    let mut explorer = sample(80, 24);
    explorer.find("sample/03").press("n").shows("step 1/4").shows("backward composition");
    assert!(!explorer.screen().contains("─>"));
    explorer.press("Space").shows("─>").press("p p").shows("step 0/4");
    explorer.press("G n").shows("step 4/4").shows("That was the last rule");
}

#[test]
fn stepping_into_a_fold_opens_it() {
    let mut explorer = sample(80, 24);
    explorer.find("sample/03").press("o").shows("Ola … .").press("g n").shows("S{|NO,|NO}");
}

#[test]
fn an_auto_file_opens_with_its_rules_named() {
    let mut explorer =
        on_text("ID=1\n(<T S 1 2> (<T NP 0 1> (<L N X X Cats N>) ) (<L S\\NP X X purr S\\NP>) )\n");
    explorer.press("n").shows("a unary rule: “Cats” changes");
    explorer.press("G Enter G").shows("purr(Cats)");
    explorer.press("3").shows("Cats");
}
