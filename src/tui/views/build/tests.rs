use crate::{
    files::Disk,
    teaching::build::Construction,
    terminal::Harness,
    tui::{settings::Settings, tests::sample},
};

#[test]
fn a_typed_sentence_is_built_from_the_lists_and_opens_in_every_view() {
    let mut explorer = sample(80, 24);
    explorer.press("8 i").enter("Marcel likes Anna").shows("1 = NP").press("Enter Enter Enter");
    explorer.shows("> 2 3").shows("λy.like(y, anna)");
    insta::assert_snapshot!("build_80x24", explorer.screen());
    explorer.press("r").enter("> 1 2").shows("does not take");
    explorer.press("Esc Enter Enter").shows("Finished");
    explorer.press("Enter").shows("Built by hand").press("2 G").shows("like(marcel, anna)");
    explorer.press("8 u").shows("Undone: < 1 2");
}

#[test]
fn hints_lead_through_a_treebanks_sentence_and_its_file_opens_again() {
    let mut explorer = sample(100, 30);
    explorer.find("sample/03").press("8 c").shows("can still be finished");
    explorer.press("!").shows("Look at");
    explorer.press("! Enter");
    for _ in 0..8 {
        explorer.press("! ! Enter");
    }
    explorer.shows("Finished").press("3").shows("Content tree");

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("d.json");
    explorer.press("8 u S Ctrl-u").enter(path.to_str().unwrap()).shows("Saved");
    let construction = Some(Construction::open(&Disk, &path).unwrap());
    let settings = Settings { construction, ..Settings::default() };
    Harness::with(settings, 80, 24).shows("8 moves").press("Enter").shows("Finished");
}

#[test]
fn a_typed_sentence_of_pl_ccg_takes_a_category_that_the_treebank_lacks() {
    let mut explorer = sample(80, 24);
    explorer.press("8 I").paste("Ola chrapie").press("Enter Enter").shows("lacks this word");
    explorer.press("r").paste("2 = s|no").press("Enter Enter").shows("Finished");
    explorer.shows("chrapie₀[comp=Ola₀]");
}
