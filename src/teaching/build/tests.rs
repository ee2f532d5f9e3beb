use std::fs;

use itertools::Itertools;

use super::{Construction, Kit, Outlook};
use crate::{
    convert::{Flags, Method},
    document::Document,
    files::Disk,
    grammar::textbook::{RuleFamily, RuleSet, Switched},
    parser::textbook::Lexicon,
    testing::{SAMPLE, survey_of},
    work::Work,
};

fn typed(lexicon: &str, text: &str) -> Construction {
    let lexicon = Lexicon::built_in(lexicon).unwrap();
    Construction::new(Kit::of_lexicon(text, &lexicon, lexicon.rules(&Switched::default())))
}

/// Gives each word its first category.
fn with_categories(mut construction: Construction) -> Construction {
    for at in 0..construction.parts().len() {
        construction.make(&construction.moves_at(at)[0]);
    }
    construction
}

fn meaning(document: &Document) -> String {
    let analysis = document.analysis.expect_ccg();
    analysis.meaning_with(analysis.derivation().root(), false)
}

#[track_caller]
fn check(construction: &Construction, cases: &[(&str, &str)]) {
    for (command, expected) in cases {
        let outcome = construction.clone().obey(command);
        let verdict = outcome.map_or_else(|wrong| wrong.to_string(), |()| "right".to_owned());
        assert!(verdict.contains(expected), "{command}: {verdict}");
    }
}

fn follow_hints(mut construction: Construction) -> Construction {
    while let Outlook::Open(step) = construction.outlook(&Work::default()) {
        construction.obey(&construction.command_for(&step)).unwrap();
    }
    construction
}

#[test]
fn a_sentence_is_built_by_commands_however_they_are_spaced() {
    let mut construction = typed("english", "Marcel likes Anna");
    for command in ["1=np", r"2 := [s\np]/np", "3 = NP", ">t1 s", ">B1 2", "1, 2 >"] {
        assert!(construction.finished().is_none());
        construction.obey(command).unwrap();
    }
    assert_eq!(meaning(&construction.finished().unwrap()), "like(marcel, anna)");
    assert_eq!(
        construction.commands().skip(3).collect_vec(),
        [r">T 1 S/(S\NP)", ">B 1 2", "> 1 2"]
    );
    assert_eq!((construction.undo().unwrap(), construction.parts().len()), ("> 1 2".to_owned(), 2));
}

#[test]
fn a_refused_step_of_textbook_ccg_says_why() {
    check(
        &typed("english", "Marcel runs"),
        &[("< 1 2", "has no category yet"), ("go", "Give a rule"), ("1 = (NP", "expected `)`")],
    );
    let mut construction = with_categories(typed("english", "Anna might see the old dog"));
    check(
        &construction,
        &[
            (">B 2 3", "right"),
            (">T 1 VP", "right"),
            ("> 2 3", "Think of composition"),
            (">B 5 6", "that is application"),
            ("< 5 6", "direction is wrong"),
            ("> 3 5", "only join neighbours"),
            ("> 12", "from 1 to 6"),
            (">B 1", "two numbers"),
            ("< 1 2", "does not take NP"),
            ("<T 4", "Say what it should lead to"),
            ("conj 1 2", "is none"),
        ],
    );
    let rules = RuleSet::default().with(RuleFamily::Composition, false);
    construction.kit = Kit { rules, ..(*construction.kit).clone() }.into();
    check(&construction, &[(">B 2 3", "needs composition")]);
    check(&with_categories(typed("extraction", "after Anna")), &[("> 1 2", "does not take NP")]);
    check(
        &with_categories(typed("agreement", "this dogs")),
        &[("> 1 2", "wants N[num=sg] and finds N[num=pl]")],
    );
    let mut island = typed("extraction", "after Anna");
    island.obey("1 = S/*NP").and_then(|()| island.obey("2 = NP/N")).unwrap();
    check(&island, &[(">B 1 2", "modality forbids")]);
}

#[test]
fn any_legal_step_of_pl_ccg_is_taken_and_a_refused_one_says_why() {
    let sentence = "(zdanie (fw (fno[mian] Kot)) (*ff pije) (fl dziś) (fw (fpm tu)))"
        .parse::<crate::treebank::Sentence>()
        .unwrap();
    let document = Document::convert(sentence, &Method::default()).unwrap();
    let analysis = document.analysis.expect_ccg();
    let kit = Kit::of_analysis(&document.sentence, analysis);
    let mut construction = Construction::begun(kit, analysis, 0);
    check(
        &construction,
        &[
            ("<b 3, 2", "right"),
            ("< 1 2", "right"),
            (">B 2 3", "direction is wrong"),
            ("<B 3 4", "only a double slash"),
            ("< 2 3", "Think of composition"),
            ("> 3 4", "argument is wrong"),
            (">T 1 S", "No >T rule"),
        ],
    );
    assert_eq!(construction.undo(), None);
    construction.obey("1 = NO[dop,_,_,_]").unwrap();
    check(&construction, &[("< 1 2", "the case is genitive, not nominative")]);
}

#[test]
fn a_dead_end_is_told_how_far_back_to_go() {
    let mut construction = with_categories(typed("english", "Marcel likes and Anna hates cats"));
    construction.obey("> 5 6").and_then(|()| construction.obey("< 4 5")).unwrap();
    assert!(matches!(construction.outlook(&Work::default()), Outlook::Stuck { undo: Some(2) }));
    let hopeless = typed("english", "likes Marcel");
    assert!(matches!(hopeless.outlook(&Work::default()), Outlook::Stuck { undo: None }));
}

#[test]
fn hints_finish_any_sentence_and_its_file_gives_it_back() {
    let folder = tempfile::tempdir().unwrap();
    let textbook = [
        ("clusters", "Anna gave Manny books and Marcel records"),
        ("agreement", "dogs bark in New York"),
        ("polish", "kota karmi Ola"),
        ("dutch", "dat Jan Piet Marie zag helpen zwemmen"),
    ];
    let mut all = textbook.map(|(lexicon, text)| typed(lexicon, text)).to_vec();
    for flags in [Flags::default(), Flags::default().refined()] {
        let survey = survey_of(&SAMPLE, flags);
        for sentence in SAMPLE.iter().step_by(6) {
            let document = Document::convert(sentence.clone(), &flags.into()).unwrap();
            if document.heads.len() < 12 {
                let kit = Kit::of_analysis(sentence, document.analysis.expect_ccg());
                all.push(Construction::new(kit.with_treebank(&survey)));
            }
        }
    }
    for construction in all.into_iter().map(follow_hints) {
        let path = folder.path().join("a.json");
        fs::write(&path, construction.saved()).unwrap();
        let [built, opened] = [&construction, &Construction::open(&Disk, &path).unwrap()]
            .map(|each| each.finished().expect(&each.kit.text));
        assert!(Construction::is_in(&Disk, &path) && !built.heads.is_empty());
        assert_eq!(meaning(&built), meaning(&opened));
        assert_eq!(
            built.analysis.expect_ccg().derivation(),
            opened.analysis.expect_ccg().derivation()
        );
    }
}
