//! What makes a sentence readable: pieces, glosses, the blackboard, notices and the palette.

use super::{on_text, sample};
use crate::{
    convert::Method,
    document::Document,
    testing::SAMPLE,
    tui::{keys::Action, view_id::ViewId},
};

#[test]
fn the_replay_the_arrows_and_the_mouse_cross_the_pieces() {
    let mut explorer = sample(80, 24);
    explorer.find("sample/74").shows("[3]").press("g");
    let steps = explorer.app.shared.open_document().unwrap().step_count();
    for _ in 0..steps {
        let words = explorer.press("n").selected_words();
        let panel =
            explorer.app.scene.panels.iter().find(|panel| panel.selection.is_some()).unwrap();
        let label = panel.picture.place(panel.selection.unwrap().0).unwrap().label;
        let rows = panel.scroll.1..panel.scroll.1 + usize::from(panel.inner().height);
        assert!(panel.picture.width <= 76 && rows.contains(&label.y), "{words}");
    }
    let mut pieces = (1..20).map(|nth| format!("[{nth}]"));
    let last_piece = pieces.rfind(|name| explorer.screen().contains(name)).unwrap();
    let piece = explorer.click_on(&last_piece).selected_words();
    assert!(piece.contains(' ') && !piece.starts_with("Babcia"), "{piece}");
    assert_ne!(explorer.press("↓").selected_words(), piece);
}

#[test]
fn one_key_gives_english_labels_and_one_glosses() {
    let mut explorer = sample(160, 40);
    explorer.find("sample/10").shows("fw:fno");
    explorer.press("E").shows("Arg:NP");
    explorer.press("W").shows("cat.ACC");
    let tagged =
        "(zdanie (*ff Widzę/widzieć/fin:sg:pri:imperf) (fw (fno kota/kot/subst:sg:acc:m2)))";
    on_text(tagged).press("W").shows("NPST.SG.1").shows("ACC.SG");
    let mut underglossed = on_text(&format!("# glosses: see\n{tagged}"));
    underglossed.press("W").shows("not one for each word").shows("ACC.SG");
}

#[test]
fn every_sentence_of_the_sample_has_a_gloss_for_each_word() {
    for sentence in SAMPLE.iter() {
        let document = Document::convert(sentence.clone(), &Method::default()).unwrap();
        assert!(document.given_glosses().is_some(), "{}", sentence.id);
    }
}

#[test]
fn a_reduction_keeps_its_steps_and_shows_where_the_next_comes_from() {
    let mut explorer = sample(120, 36);
    explorer.find("sample/02").press("2 n n n n").shows("the term of “pije”").shows(":= mleko₀");
    insta::assert_snapshot!("blackboard_120x36", explorer.shows("Redex from the rule <").screen());
}

#[test]
fn a_notice_takes_the_place_of_the_hints_and_covers_nothing() {
    let mut explorer = sample(80, 24);
    let before = explorer.screen();
    let after = explorer.press("Backspace").shows("nowhere to return").screen();
    assert!(before.lines().take(23).eq(after.lines().take(23)));
}

#[test]
fn the_palette_finds_a_command_shows_its_key_and_does_it() {
    let mut explorer = sample(80, 24);
    explorer.press(";").paste("word glos").shows("W         Show a gloss");
    explorer.press("Enter").shows("sleeps");
    assert!(explorer.app.shared.options.glosses);
    explorer.press("Ctrl-p").enter("next sentence").shows("sample/02");
    explorer.press(";").paste("types of variables").shows("Reduce").press("Enter");
    assert!(explorer.app.shared.view == ViewId::Reduce && explorer.app.shared.options.types);
    explorer.press(";").paste("zzzz").shows("Nothing matches").press("Enter");
    assert!(explorer.app.shared.overlay.is_none());
}

#[test]
fn the_palette_tells_all_its_commands_apart() {
    let commands = sample(80, 24).app.commands();
    assert!(commands.iter().any(|command| command.action == Action::Quit));
    for [one, other] in itertools::Itertools::array_combinations(commands.iter()) {
        let is_alike = (&one.description, one.elsewhere) == (&other.description, other.elsewhere);
        assert!(!is_alike || one.action == other.action, "{}", one.description);
    }
}

#[test]
fn the_problems_keep_each_column_on_a_narrow_screen() {
    for width in [80, 100] {
        let row = "relative-pronoun         --relative-pronouns  A relative";
        sample(width, 24).press("4").settle().shows(row);
    }
}
