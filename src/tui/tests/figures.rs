//! Typography on the screen, and saving pictures.

use std::fs;

use super::{on_text, sample};
use crate::{
    export::OutputFormat,
    teaching::lesson::Lesson,
    terminal::Harness,
    tui::settings::{CourseSettings, Settings},
};

#[test]
fn logic_and_modalities_have_their_own_signs_unless_the_screen_is_ascii() {
    for (ascii, modality, logic) in [
        (false, "/⋆N", "∀x.(student(x) → sleep(x))"),
        (true, "/*N", "all x.(student(x) -> sleep(x))"),
    ] {
        let lesson = Lesson::read("plccg-lesson 1\n@parse scope: every student sleeps\nText", None);
        let course = CourseSettings { lessons: vec![lesson.unwrap()], ..CourseSettings::default() };
        let mut explorer =
            Harness::with(Settings { course, ascii, ..Settings::default() }, 100, 30);
        explorer.settle().shows(modality).shows(logic).press("2 G").shows(logic);
    }
}

#[test]
fn every_picture_saves_in_every_format() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = sample(120, 36);
    let pictures = [("7", "zdanie"), ("s", "SEM"), ("s", "goal"), ("8", "Ola"), ("6", "Ola")];
    for (nth, (keys, text)) in pictures.into_iter().enumerate() {
        explorer.press(keys).settle();
        for (extension, format) in OutputFormat::EXTENSIONS {
            let path = folder.path().join(format!("{nth}.{extension}"));
            explorer.press("S Ctrl-u").enter(path.to_str().unwrap()).shows("Saved");
            let saved = fs::read_to_string(path).unwrap();
            let expected = if format.has_figures() { text } else { "Ola" };
            assert!(saved.contains(expected), "{keys} as {extension}: {saved}");
            let draws_lines = matches!(format, OutputFormat::Svg | OutputFormat::Latex);
            assert!(!draws_lines || !saved.contains(['│', '─']), "lines are drawn");
        }
    }
}

#[test]
fn a_saved_construction_has_its_words_centred_over_their_lines() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("parts.svg");
    let mut explorer = sample(120, 36);
    explorer.press("8").settle().press("S Ctrl-u").enter(path.to_str().unwrap());
    let saved = fs::read_to_string(path).unwrap();
    let word = saved.split("<text").skip(1).find(|text| text.contains(">Ola<")).unwrap();
    assert!(word.contains("middle"), "{word}");
}

#[test]
fn a_tree_whose_labels_are_categories_sets_their_modalities() {
    let text = r"(<T NP 0 2> (<L NP/*N X X the NP/*N>) (<L N X X cat N>) )";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tree.svg");
    on_text(text).press("7 S Ctrl-u").paste(path.to_str().unwrap()).press("Enter").shows("Saved");
    let saved = fs::read_to_string(path).unwrap();
    assert!(saved.contains('⋆') && !saved.contains("/*"), "{saved}");
}
