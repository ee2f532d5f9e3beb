use crate::tui::tests::sample;

#[test]
fn the_lexicon_sorts_looks_up_and_leads_to_its_sentences() {
    let mut explorer = sample(80, 24);
    explorer.press("5").shows("commonest first").press("r").shows("    1       1 ");
    explorer.press("w /").enter("zolw").shows("żółwia").shows("with “zolw”");
    explorer.press("Tab").shows("as the corpus grows").shows("73 sentences");
    explorer.press("Shift-Tab Enter").shows("PL-CCG").shows("word:'żółw");
    assert_eq!(explorer.press("Backspace").app.shared.list.listed.len(), 73);
}
