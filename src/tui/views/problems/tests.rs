use crate::tui::tests::sample;

#[test]
fn a_problem_opens_at_its_node_and_backspace_returns() {
    let mut explorer = sample(160, 45);
    explorer.press("4 G ↑ ↑ Enter ↓ Enter").shows("PL-CCG").shows("as an argument, in");
    let open = explorer.app.shared.open_document().unwrap();
    assert!(explorer.app.shared.problems().iter().any(|problem| problem.span == open.span()));
    explorer.press("Backspace").shows("▾").press("←").shows("▸");
}
