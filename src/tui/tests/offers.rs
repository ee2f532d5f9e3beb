//! The hint line, the palette and the tabs offer what works on the open document, and no more.

use super::{on_text, sample};
use crate::{
    terminal::Harness,
    treebank::{Source, input::UD_SAMPLE},
    tui::keys::Action,
};

/// The keys of the Derivation view that work on some documents only.
const KEYS: [&str; 11] = ["2", "3", "7", "Enter", "i", "A", "R", "B", "c", "f", "b"];

fn on(source: Source, keys: &str) -> Harness {
    let mut explorer = Harness::new(vec![source], 80, 24);
    for key in keys.split_whitespace() {
        explorer.press(key).settle();
    }
    explorer
}

/// Each key is offered just if it is among those that `work`. Pressed, it either changes the screen
/// or says why not.
#[track_caller]
fn assert_offers(explorer: &mut Harness, work: &str) {
    for key in KEYS {
        let works = work.split(' ').any(|working| working == key);
        // A key that is bound to nothing puts the hints back in place of a notice.
        let before = explorer.press("ż").screen();
        let commands = explorer.app.commands();
        let is_listed = commands.iter().any(|entry| entry.key == key && entry.elsewhere.is_none());
        assert_eq!(is_listed, works, "{key} in the palette of\n{before}");
        let (tabs, hints) = (before.lines().next().unwrap(), before.lines().last().unwrap());
        assert!(works || !hints.contains(&format!(" {key} ")), "{key} in\n{before}");
        let has_a_tab = tabs.contains(&format!(" {key} "));
        assert!(key.parse::<u8>().is_err() || has_a_tab == works, "{key} in\n{before}");

        let after = explorer.press(key).screen();
        let says_why = explorer.app.shared.notice.is_some()
            || ["Not for GCG", "has no content tree"].iter().any(|why| after.contains(why));
        assert!(after != before && says_why != works, "{key} leads to\n{after}");
        if explorer.app.shared.notice.is_none() {
            explorer.press(if key == "b" { "b" } else { "Esc 1" });
        }
    }
}

#[test]
fn a_treebanks_sentence_offers_what_its_scheme_can_do() {
    assert_offers(&mut sample(80, 24), "2 3 7 Enter i R B c f");
    assert_offers(&mut on(Source::Path(UD_SAMPLE.into()), ""), "2 3 7 Enter i R B c f");
    assert_offers(&mut on(Source::english(), ""), "3 c");
    assert!(sample(80, 24).find("sample/69").app.commands().iter().any(|entry| entry.key == "A"));
}

#[test]
fn an_imported_derivation_cannot_be_mended() {
    let text = r"(<T S 1 2> (<L NP X X Cats NP>) (<L S\NP X X purr S\NP>) )";
    assert_offers(&mut on_text(text), "2 7 Enter R c");
}

#[test]
fn a_parse_or_a_built_derivation_takes_no_notes_or_edits() {
    assert_offers(&mut on(Source::Sample, "6 Enter"), "2 3 7 Enter R B f b");
    assert_offers(&mut on(Source::english(), "6 Enter"), "3 b");
    assert_offers(&mut on(Source::Sample, "6 s s Enter"), "2 7 Enter R B f");
    let built = format!("8 {} Enter", "! ! Enter ".repeat(5));
    assert_offers(&mut on(Source::Sample, &built), "2 3 7 Enter R B f");
}

#[test]
fn a_view_offers_none_of_its_keys_where_it_has_nothing_to_show() {
    let mut explorer = on(Source::english(), "2");
    assert!(!explorer.screen().contains("step") && !explorer.screen().contains("redex"));
    explorer.press("n").shows("That needs CCG");
    assert!(!explorer.press("8").app.offers(Action::Confirm));
    assert!(!explorer.press("6").settle().screen().contains("P pin"));
    explorer.press("P").shows("no chart");
}

#[test]
fn the_flags_are_offered_on_a_penn_tree_if_they_bear_on_others_of_the_corpus() {
    let mut explorer = Harness::new(vec![Source::english(), Source::Sample], 80, 24);
    explorer.shows("GCG").press("f").shows("no-sets");
}

#[test]
fn a_logical_form_can_be_saved_from_the_content_view() {
    let explorer = on(Source::Sample, "6 s s Enter 3");
    assert!(explorer.screen().contains("The logical form is"));
    assert!(explorer.app.offers(Action::Save) && explorer.app.offers(Action::Copy));
}
