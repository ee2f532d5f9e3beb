//! The explorer on Universal Dependencies.

use crate::{
    terminal::Harness,
    treebank::{Source, input::UD_SAMPLE},
};

fn explorer() -> Harness {
    Harness::new(vec![Source::Path(UD_SAMPLE.into())], 120, 36)
}

#[test]
fn the_source_is_a_dependency_tree_whose_relations_are_explained() {
    let mut explorer = explorer();
    explorer.find("ud/la02").shows("Dependency tree").shows("amod=Magnam");
    explorer.press("x").shows("crossing").shows("adjectival modifier (amod)");
    explorer.press("7").shows("this is a dependency tree").press("s s").shows("Proof net");
}

#[test]
fn a_relation_can_be_corrected_and_the_correction_undone() {
    let mut explorer = explorer();
    explorer.find("ud/en01").press("g → → → → i").enter("an iobj of").shows("iobj=.");
    explorer.press("U").shows("punct=.");
}
