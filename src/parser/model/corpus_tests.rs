//! The statistical parser on real text, with a model of the rebuilt corpus.

use std::{iter::successors, sync::LazyLock};

use rayon::prelude::*;

use super::{
    tests::{subjects, train},
    *,
};
use crate::{
    convert::scheme::published_heads,
    files::Disk,
    parser::{
        Parser,
        held_out::{Split, held_out},
        input::{UtteranceWithHeads, conllu},
    },
    semantics::{Dependency, Label},
    testing::{REBUILT, data, shared},
    text::percent,
    treebank::input::read_text,
};

static POLISH: LazyLock<Parser> = LazyLock::new(|| Parser::Statistical(train(&REBUILT).into()));

fn forms(utterance: &Utterance) -> String {
    utterance.tokens.iter().map(|token| token.form).join(" ")
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_is_parsed_held_out_as_well_as_promised() {
    let published = published_heads();
    let heads = |sentence: &Sentence| published.get(&sentence.id).cloned();
    let scores =
        held_out(&shared(&REBUILT), Model::best_flags(), Split::Test, heads, &Work::default())
            .unwrap();
    let (gold, plain) = (&scores.gold_tags, &scores.plain_text);
    assert!(gold.uas >= 93.0 && gold.las >= 91.5 && plain.tags >= 90.0, "{scores:?}");
    assert_eq!([gold.parsed, plain.parsed], [gold.sentences; 2]);
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_model_finds_the_subject_in_plain_text() {
    let cases = [
        ("Matkę kocha córka.", "córka"),
        ("Córka kocha matkę.", "Córka"),
        ("Kota goni pies.", "pies"),
        ("Książkę czyta dziewczyna.", "dziewczyna"),
        ("Kawę pije matka.", "matka"),
        ("Ustawę podpisał prezydent.", "prezydent"),
        ("Decyzję podjęła rada.", "rada"),
        ("Marię kocha Jan.", "Jan"),
    ];
    for (text, subject) in cases {
        assert_eq!(subjects(&POLISH, &POLISH.utterance("", text)), subject, "{text}");
    }
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_model_takes_endings_off_verbs_only() {
    for cut in [
        "Płynął kanałem",
        "Jest dojrzałym graczem",
        "Machał wiosłem",
        "Wiosłował+em długo",
        "Dojrzała+m go",
    ] {
        assert_eq!(forms(&POLISH.utterance("", &cut.replace('+', ""))), cut.replace('+', " "));
    }
}

/// A sentence of Universal Dependencies, and its subjects and objects that stand out of the usual order.
struct Inverted {
    utterance: Utterance,
    subjects_after: Vec<usize>,
    objects_before: Vec<usize>,
}

fn development_part(treebank: &str) -> Vec<Inverted> {
    let file = read_text(&Disk, &data(&format!("ud/{treebank}-ud-dev.conllu.gz"))).unwrap();
    let is_word = |columns: &Vec<&str>| columns[0].parse::<usize>().is_ok();
    let blocks = file.split("\n\n").map(|block| {
        block.lines().map(|line| line.split('\t').collect()).filter(is_word).collect_vec()
    });
    let sentence = |(rows, (utterance, heads)): (Vec<Vec<&str>>, UtteranceWithHeads)| {
        let having = |relation: &str, case: &str, is_after: bool| {
            let fits = |&word: &usize| {
                let Some(head) = heads[word].unwrap().checked_sub(1) else { return false };
                rows[head][3] == "VERB"
                    && rows[word][7] == relation
                    && rows[word][5].contains(case)
                    && (head < word) == is_after
            };
            (0..rows.len()).filter(fits).collect()
        };
        Inverted {
            utterance,
            subjects_after: having("nsubj", "Case=Nom", true),
            objects_before: having("obj", "Case=Acc", false),
        }
    };
    blocks.zip(conllu(&file).into_iter().map(Result::unwrap)).map(sentence).collect()
}

/// Whether a word counts, given the parse of its sentence.
type Criterion = fn(usize, &[Dependency], &Utterance) -> bool;

/// Whether a word is the subject, or is part of one under a conjunction, a mark or a numeral. Those
/// head the phrase in Składnica, and depend on the noun in Universal Dependencies.
fn is_in_subject(word: usize, dependencies: &[Dependency], utterance: &Utterance) -> bool {
    let joins = |&head: &usize| {
        ["conj", "interp", "num"].contains(&utterance.tokens[head].part_of_speech())
    };
    successors(Some(word), |&word| dependencies[word].head.filter(joins))
        .any(|word| dependencies[word].label == Label::SUBJ)
}

/// Run with `--nocapture`, this prints the figures of `docs/parsing.md`.
#[test]
#[ignore = "needs the real corpus"]
fn corpus_model_knows_who_did_what_in_other_treebanks() {
    let sentences = ["pl_pdb", "pl_lfg"].into_iter().flat_map(development_part).collect_vec();
    let cuts = sentences.par_iter().map(|sentence| POLISH.utterance("", &sentence.utterance.text));
    let well_cut: Vec<_> = cuts
        .zip(&sentences)
        .filter(|(cut, sentence)| forms(cut) == forms(&sentence.utterance))
        .collect();
    let tagged =
        sentences.iter().map(|sentence| (sentence.utterance.clone(), sentence)).collect_vec();
    println!("{} of {} sentences are cut as in the treebank", well_cut.len(), sentences.len());
    assert!(percent(well_cut.len(), sentences.len()) >= 99.5);

    let [with_tags, _] =
        [("given tags", tagged), ("plain text", well_cut)].map(|(name, inputs)| {
            let parse = |(input, _): &(Utterance, _)| {
                let parse = POLISH.parse(input, &Request::default(), &Work::default());
                assert!(parse.failure.is_none(), "{}", input.text);
                parse.dependencies()
            };
            let parses: Vec<_> = inputs.par_iter().map(parse).collect();
            let share = |words: fn(&Inverted) -> &[usize], counts: Criterion| {
                let all = inputs.iter().zip(&parses).flat_map(|((_, sentence), parse)| {
                    words(sentence).iter().map(|&word| counts(word, parse, &sentence.utterance))
                });
                let (all, counted) =
                    (all.clone().count(), all.filter(|&is_counted| is_counted).count());
                println!("{name}: {counted} of {all}");
                percent(counted, all)
            };
            let is_subject = |word: usize, dependencies: &[Dependency], _: &Utterance| {
                dependencies[word].label == Label::SUBJ
            };
            [
                share(|sentence| &sentence.subjects_after, is_subject),
                share(|sentence| &sentence.subjects_after, is_in_subject),
                share(|sentence| &sentence.objects_before, is_subject),
            ]
        });
    let [_, subjects, objects] = with_tags;
    assert!(subjects >= 95.0 && objects < 1.0, "{with_tags:?}");
}
