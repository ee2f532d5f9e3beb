use crate::tui::tests::sample;

#[test]
fn a_comparison_lists_what_a_flag_changes() {
    let mut explorer = sample(160, 45);
    explorer.press("d").shows("Change a flag").press("f Space Esc").settle();
    explorer.shows("From normal to no-sets").shows("vanished").press("Enter ↓").shows("→ S|NO|NO");
    explorer.press("Enter").shows("Before · normal");
}
