use ratatui::style::Modifier;

use crate::tui::tests::{on_text, sample};

#[test]
fn a_redex_shows_its_variable_and_argument_and_a_step_what_it_moved() {
    let mut explorer = sample(80, 24);
    explorer.press("↑ 2 n").shows("the underlined Ola₀ takes the place of x");
    assert_eq!(explorer.marked(Modifier::UNDERLINED), "Ola₀");
    // Zooming hides the panes beside the term, which have marks of their own.
    assert!(explorer.press("z").marked(Modifier::REVERSED).ends_with("xx"));
    explorer.press("z");
    assert_eq!(explorer.press("n").marked(Modifier::ITALIC), "Ola₀");
    explorer.shows("this is a content tree").press("p t").shows("λ⟨x:NO⟩");
}

#[test]
fn the_user_picks_the_redex_the_order_and_what_is_folded() {
    let mut explorer = sample(80, 24);
    explorer.press("2").shows("⟦.⟧ @₁ (⟦śpi⟧ @₁ Ola₀)").press("→ n").shows("⟦.⟧ @₁ ((λ⟨x⟩.śpi₀");
    explorer.press("w r n").shows("applicative").shows("(λ⟨m⟩.'.'₁{punct=m}) @₁ śpi₀[subj=Ola₀]");
    explorer.press("↓ o").shows("▸… @₁ śpi₀").press("G").shows("'.'₁{punct=śpi₀[subj=Ola₀]}");
}

#[test]
fn a_renaming_is_a_step_of_its_own() {
    let mut explorer = on_text("(fno (fpt (fps (fl zbyt) (*fps mocno)) (*fpt słona)) (*fno zupa))");
    explorer.press("2 r");
    let has_renaming = (0..40).any(|_| explorer.press("n").screen().contains("α-renaming"));
    assert!(has_renaming);
    explorer.press("n").shows("′");
}
