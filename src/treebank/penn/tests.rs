use itertools::Itertools;

use super::*;
use crate::{
    testing::{ENGLISH, data, events, sentences},
    treebank::{Event, Sentence, Source},
};

fn source(text: &str) -> Source {
    Source::Bytes { name: "t.txt".to_owned(), bytes: text.into() }
}

fn written(sentence: &Sentence) -> String {
    let mut text = String::new();
    write(&mut text, &sentence.tree).unwrap();
    text
}

#[test]
fn brackets_are_told_apart_by_their_content() {
    for (text, is_penn) in [
        ("( (X (Y z)))", true),
        ("# a comment\n(S (NP (-NONE- *)) (v go))", true),
        ("(ROOT (S (NP (NN Rain)) (VP (VBZ falls))))", true),
        ("(S (NP (NN Rain)) (*VP (VBZ falls)))", false),
        ("(zdanie (fw (NN Ola)) (ff śpi))", false),
        ("(S (A b))", false),
    ] {
        assert_eq!(looks_like_penn(text.as_bytes()), is_penn, "{text}");
    }
}

#[test]
fn empty_elements_and_markup_are_no_tokens_but_brackets_are() {
    let text = "( (CODE <begin>))\r\n( (S (CODE <a>) (NP-SBJ -NONE- *-1)\r\n\u{a0}(VP (VB Dig) (CODE -LRB-) (NP (CD 1\\/2) (NN a\u{2009}m)) (CODE -RRB-))))";
    let all = sentences(source(text));
    let [sentence] = &all[..] else { panic!("{all:?}") };
    let forms = sentence.tree.tokens().iter().map(|token| token.form);
    assert_eq!(forms.take(3).join(" "), "Dig ( 1/2");
    assert_eq!((sentence.tree.tokens().len(), &*sentence.id), (5, "t:2"));
    for kept in ["(CODE <a>)", "(NP-SBJ (-NONE- *-1))", "(CD 1\\/2)", "(CODE -LRB-)"] {
        assert!(written(sentence).contains(kept), "{kept}");
    }
}

#[test]
fn a_labels_parts_are_features() {
    let tree = "((NP-SBJ-TMP=2-3 (NN dusk)))".parse::<Sentence>().unwrap().tree;
    let features =
        tree[tree.root()].features().iter().map(|(name, value)| format!("{name}={value}"));
    assert_eq!(features.sorted().join(" "), "function=SBJ function=TMP index=3 parallel=2");
}

#[test]
fn of_two_phrases_with_a_traces_index_the_nearer_fills_it() {
    let clause =
        |word| format!("(SBAR (WHNP-1 (WP {word})) (S (NP-SBJ (-NONE- *T*-1)) (VP (VBD dug))))");
    let tree =
        format!("((X {} {}))", clause("who"), clause("what")).parse::<Sentence>().unwrap().tree;
    let fillers = tree.traces().into_iter().map(|trace| tree.text(tree[trace.filler].span()));
    assert_eq!(fillers.collect_vec(), ["who", "what"]);
}

#[test]
fn a_broken_tree_has_its_place_and_costs_no_other() {
    let deep = format!("({}(NN a){})", "(NP ".repeat(300), ")".repeat(300));
    let wide = format!("((NP (NN a) {}))", "(-NONE- *) ".repeat(11_000));
    for (broken, cause) in [
        ("( (S (NP (NN Rain))", "line 2, column 1: a `(` of this tree is never closed"),
        ("( (S (NN Rain falls)))", "a tag has one word"),
        ("( (S (NP)))", "a word or a phrase under `NP`"),
        (&deep, "limit"),
        (&wide, "limit"),
    ] {
        let found = events(&[source(&format!("((NP (NN Sun)))\n{broken}\n((NP (NN Snow)))"))]);
        let [Event::Sentence(_), Event::Failed(error), Event::Sentence(last)] = &found[..] else {
            panic!("{broken}")
        };
        assert!(error.to_string().contains(cause) && last.text == "Snow", "{error}");
    }
}

fn assert_reads_back(sentence: &Sentence) {
    let text = written(sentence);
    let again: Sentence = text.parse().unwrap();
    assert_eq!(
        (again.tree.tokens().len(), again.tree.traces()),
        (sentence.tree.tokens().len(), sentence.tree.traces())
    );
    assert_eq!(written(&again), text);
}

#[test]
fn what_is_written_reads_back() {
    ENGLISH.iter().for_each(assert_reads_back);
}

#[test]
#[ignore = "needs the real data"]
fn corpus_penn_trees_are_all_read_and_read_back() {
    for (name, count) in
        [("masc-train", 26_894), ("masc-dev", 3_390), ("masc-test", 3_273), ("craft", 8_392)]
    {
        let all = sentences(Source::Path(data(&format!("english/{name}.tar.gz"))));
        assert_eq!(all.len(), count, "{name}");
        all.iter().for_each(assert_reads_back);
    }
}

fn forms(text: &str) -> Vec<String> {
    let all = sentences(source(text));
    all.iter()
        .map(|sentence| sentence.tree.tokens().iter().map(|token| token.form).join(" "))
        .collect()
}

#[test]
fn the_marks_of_speech_and_the_markup_round_trees_are_no_words() {
    let spoken = r"( (S (-DFL- \[) (NP-SBJ (PRP We)) (VP (VBP agree)) (. .) (-DFL- E_S)) )";
    assert_eq!(forms(spoken), ["We agree ."]);
    assert!(written(&spoken.parse().unwrap()).contains("(-DFL- E_S)"));

    let tree = "( (S (NP-SBJ (NNS Owls)) (VP (VBP hunt))) )";
    let document = format!(
        "<DOC>\n<DOCID> a (b) </DOCID>\n<S ID=1>\n{tree}\n</S>\n<S ID=2>{tree}</S>\n</DOC>\n\u{feff}{tree}"
    );
    assert_eq!(forms(&document), ["Owls hunt"; 3]);
}

#[test]
fn a_label_is_cut_at_its_first_annotation() {
    let labels =
        ["NP-SBJ=2", "VBD|VBN", "nsubj:pass", "mod@relcl", "-NONE-", "-LRB--1", ":", "PRP$", ""];
    assert_eq!(
        labels.map(basic_label),
        ["NP", "VBD", "nsubj", "mod", "-NONE-", "-LRB-", ":", "PRP$", ""]
    );
    let sentence: Sentence = "((VP (VBD|VBN planted)))".parse().unwrap();
    assert_eq!(sentence.tree.tokens()[0].tag, "VBD");
}

#[test]
fn trees_with_blank_lines_in_them_are_never_cut_in_two() {
    let tree = "( (S\n\n  (NP-SBJ (DT The) (JJ old) (NN owl))\n\n  (VP (VBZ hunts))))\n";
    assert_eq!(forms(&tree.repeat(3_000)).len(), 3_000);
}

#[test]
fn each_unclosed_tree_is_reported_at_its_own_line() {
    for outer in ["(", "(ROOT"] {
        let tree = format!("{outer} (S (NP-SBJ (NN Rain)) (VP (VBZ falls)\n");
        let found = events(&[source(&tree.repeat(4_000))]);
        let lines = found.iter().filter_map(|event| match event {
            Event::Failed(error) if error.cause.contains("never closed") => error.place,
            _ => None,
        });
        assert!(lines.eq((1..=4_000).map(|line| (line, 1))), "{outer}");
    }
}

#[test]
fn trees_that_lack_function_tags_or_traces_are_told() {
    let relative = |gap| {
        format!(
            "(NP (NP (NN loaf)) (SBAR (WHNP-1 (WDT that)) (S (NP-SBJ (PRP he)) (VP (VBD sold){gap}))))"
        )
    };
    let bare = "(ROOT (S (NP (NN Rain)) (VP (VBZ falls))))";
    assert!(shortcoming(bare).unwrap().contains("no function tags"));
    assert!(shortcoming(&relative("")).unwrap().contains("no traces"));
    assert_eq!(shortcoming(&relative(" (NP (-NONE- *T*-1))")), None);
    assert_eq!(shortcoming("( (S (VP (VB Go))))"), None);
    assert_eq!(shortcoming("(ROOT (NP (NN Rain)))"), None);
    assert!(matches!(&events(&[source(bare)])[..], [Event::Notice { .. }, Event::Sentence(_)]));
}

#[test]
fn other_formats_in_the_same_brackets_are_refused_once_and_by_name() {
    for (tree, name) in [
        ("( (IP-MAT (NP-SBJ (PRO He)) (VBD saw))\n  (ID OWLS,1.1))\n", "CorpusSearch"),
        ("( (S (NP-SBJ The old owl)\n     (VP hunts)\n     .))\n", "without tags"),
    ] {
        let found = events(&[source(&tree.repeat(3))]);
        assert!(
            matches!(&found[..], [Event::Failed(error)] if error.cause.contains(name)),
            "{found:?}"
        );
    }
}

#[test]
fn tags_that_look_like_phrases_are_still_tags() {
    assert_eq!(
        forms("( (SENT (NP-SUJ (NPP Paul)) (VN (VPP parti)) (NP Rome)))"),
        ["Paul parti Rome"]
    );
}
