use std::{fs, sync::LazyLock};

use super::*;
use crate::{
    Symbol,
    files::Disk,
    parser::{
        Layout, Parser, Request,
        tests::{assert_sound, parse},
    },
    semantics::Label,
    testing::{ENGLISH, SAMPLE, shared},
};

pub(super) fn train(sentences: &[Sentence]) -> Model {
    Model::train(&shared(sentences), &Model::best_flags().into(), &Work::default()).unwrap()
}

pub(in crate::parser) static STATISTICAL: LazyLock<Parser> =
    LazyLock::new(|| Parser::Statistical(train(&SAMPLE).into()));

/// The words that are subjects in the best parse.
pub(super) fn subjects(parser: &Parser, utterance: &Utterance) -> String {
    let parse = parser.parse(utterance, &Request::default(), &Work::default());
    let subjects = parse.dependencies().into_iter().filter(|arc| arc.label == Label::SUBJ);
    subjects.map(|arc| parse.utterance.tokens[arc.dependent].form).join(" ")
}

/// An utterance of `form/tag` pairs.
fn with_tags(text: &str) -> Utterance {
    let line =
        |(nth, pair): (usize, &str)| format!("{}\t{}", nth + 1, pair.replace('/', "\t_\t_\t"));
    let conllu = text.split(' ').enumerate().map(line).join("\n");
    STATISTICAL.utterances(&conllu, Layout::Lines).remove(0).unwrap()
}

#[test]
fn the_statistical_parser_handles_words_that_it_has_never_seen() {
    let parse = parse(&STATISTICAL, "Nowy lekarz pisze długą receptę.");
    assert_sound(&parse);
    assert_eq!(
        parse.dependencies().iter().map(|arc| arc.head).collect_vec(),
        [Some(1), Some(2), None, Some(4), Some(2), Some(2)]
    );
}

#[test]
fn a_model_is_the_same_at_any_number_of_threads_and_after_saving() {
    let folder = tempfile::tempdir().unwrap();
    let saved = |threads: usize, model: &(dyn Fn() -> Model + Sync)| {
        let path = folder.path().join(threads.to_string());
        let model =
            rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(model);
        model.save(std::fs::File::create(&path).unwrap()).unwrap();
        fs::read(path).unwrap()
    };
    let bytes = saved(1, &|| train(&SAMPLE[..20]));
    assert!(bytes == saved(3, &|| train(&SAMPLE[..20])));
    assert!(bytes == saved(2, &|| Model::load(&Disk, &folder.path().join("1")).unwrap()));
}

#[test]
fn the_english_search_can_be_cancelled() {
    let model = Model::train(&shared(&ENGLISH), &Flags::default().into(), &Work::default());
    let parser = Parser::Statistical(model.unwrap().into());
    let (utterance, work) = (parser.utterance("", "Which hedge did Tom trim?"), Work::default());
    let complaint = || parser.parse(&utterance, &Request::default(), &work).complaint();
    assert_eq!(complaint(), None);
    work.cancel();
    assert_eq!(complaint().unwrap(), "the search was cancelled");
}

#[test]
fn case_decides_the_subject_in_every_order() {
    let words = ["wójt/subst:sg:nom:m1", "podpisuje/fin:sg:ter:imperf", "umowę/subst:sg:acc:f"];
    for order in words.into_iter().permutations(3) {
        let utterance = with_tags(&(order.join(" ") + " ./interp"));
        assert_eq!(subjects(&STATISTICAL, &utterance), "wójt", "{order:?}");
    }
}

#[test]
fn tags_of_another_dialect_are_understood_and_given_back() {
    let utterance = with_tags("Dziecko/subst:sg:nom:n:col ma/fin:sg:ter:imperf 5/dig");
    assert_eq!(subjects(&STATISTICAL, &utterance), "Dziecko");
    let Parser::Statistical(model) = &*STATISTICAL else { unreachable!() };
    let familiar = |tag| model.common.tagger.vocabulary.familiar(Symbol::new(tag)).as_str();
    assert_eq!(["subst:sg:nom.acc:n:col", "dig"].map(familiar), ["subst:sg:nom:n", ""]);
    let tags =
        model.common.tagged(&utterance.tokens).tokens.iter().map(|token| token.tag).join(" ");
    assert_eq!(tags, "subst:sg:nom:n:col fin:sg:ter:imperf dig");
}

#[test]
fn the_pieces_of_a_compound_or_an_abbreviation_stay_together() {
    let heads =
        |text| parse(&STATISTICAL, text).dependencies().iter().map(|arc| arc.head).collect_vec();
    assert_eq!(heads("Ola ma biało-czarnego kota.")[2..5], [Some(4), Some(2), Some(5)]);
    assert_eq!(heads("Ola ma m.in. kota.")[3], Some(2));
}

#[test]
fn any_words_up_to_the_limit_get_a_sound_derivation_under_any_flags() {
    let tokens = SAMPLE.iter().flat_map(|sentence| sentence.tree.tokens());
    let long = tokens.take(150).map(|token| token.form).join(" ");
    let texts =
        [long, "w domu ".repeat(75), "i ".repeat(150), ") ? , (".to_owned(), "się".to_owned()];
    for flags in [
        Model::best_flags(),
        Flags::default(),
        "no-sets,no-mods".parse().unwrap(),
        Flags::default().refined(),
    ] {
        let parser = Parser::Statistical(
            Model::train(&shared(&SAMPLE), &flags.into(), &Work::default()).unwrap().into(),
        );
        for text in &texts {
            let utterance = parser.plain_utterances(text, Layout::Tokenized).remove(0);
            let parse = parser.parse(&utterance, &Request::default(), &Work::default());
            assert!(parse.document(0).is_some(), "{flags}: {text}");
            assert_sound(&parse);
        }
    }
}
