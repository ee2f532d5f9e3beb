use crate::tui::tests::sample;

#[test]
fn the_steps_go_through_the_words_and_enter_shows_one_in_the_derivation() {
    let mut explorer = sample(160, 45);
    explorer.find("sample/03").press("3").shows("heads the sentence");
    explorer.press("g").shows("subj: “Ola”₀ depends on “czyta”₀");
    assert_eq!(explorer.press("n n").selected_words(), "głośno");
    explorer.press("Enter").shows("“głośno” : S||S");
}
