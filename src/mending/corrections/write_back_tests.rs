//! The one promise for CoNLL-U: what we write differs from what we read only where the user asked.

use std::{fs, io::Read, ops::ControlFlow, sync::Arc};

use itertools::Itertools;
use proptest::{prelude::*, sample::select};

use super::{
    Corrections,
    edit::{self, Edit},
    wording,
};
use crate::{
    Symbol,
    convert::Method,
    document::Document,
    export::{ExportOptions, OutputFormat},
    files::read_corrected,
    semantics::Label,
    testing::{data, events, seeded},
    treebank::{
        Event, Notations, Sentence, Source,
        conllu::{Rows, tests::rows},
    },
};

fn source(file: &[u8]) -> Source {
    Source::Bytes { name: "t.conllu".to_owned(), bytes: file.to_vec() }
}

fn written(file: &[u8], format: OutputFormat, corrections: &Corrections) -> Vec<u8> {
    let options = ExportOptions::of(format);
    let (mut writer, mut written) = (options.writer(), Vec::new());
    let record = |sentence| -> anyhow::Result<_> {
        Ok(options.record(&Document::convert(sentence, &Method::default())?)?)
    };
    read_corrected(&[source(file)], &Notations::default(), corrections, record, |event| {
        match event {
            Event::Sentence(record) => written.extend(writer.add(record).bytes()),
            Event::Failed(error) => written.extend(writer.add_refused(&error.refused.unwrap())),
            _ => {}
        }
        ControlFlow::Continue(())
    });
    written
}

fn sentences(file: &[u8]) -> Vec<Arc<Sentence>> {
    let sentence =
        |event| if let Event::Sentence(sentence) = event { Some(Arc::new(sentence)) } else { None };
    events(&[source(file)]).into_iter().filter_map(sentence).collect()
}

/// The place in its line of each cell that differs, with what it was and what it is. It shares no code with the writer.
fn differences(before: &[u8], after: &[u8]) -> Vec<(usize, String, String)> {
    let cells = |file| {
        <[u8]>::split(file, |&byte| byte == b'\n').map(|line| line.split(|&byte| byte == b'\t'))
    };
    let text = |cell| String::from_utf8_lossy(cell).into_owned();
    let lines = cells(before).zip_eq(cells(after));
    let pairs = lines.flat_map(|(before, after)| before.zip_eq(after).enumerate());
    pairs
        .filter(|(_, (was, is))| was != is)
        .map(|(place, (was, is))| (place, text(was), text(is)))
        .collect()
}

fn has_gained_only_a_category(was: &str, is: &str) -> bool {
    let category = is.split('|').next().unwrap_or_default().trim_end();
    category.starts_with("Category=")
        && (is == was.replacen('_', category, 1) || is == format!("{category}|{was}"))
}

/// Corrects the last word but one of each sentence, and checks both formats with and without that.
fn assert_promise_holds(file: &[u8], [head, relation, enhanced, misc]: [usize; 4]) {
    let none = Corrections::default();
    assert!(written(file, OutputFormat::Tree, &none) == file);
    let with_categories = written(file, OutputFormat::Conllu, &none);
    let (all, changed) = (sentences(file), differences(file, &with_categories));
    assert_eq!(
        changed.len(),
        all.iter().map(|sentence| sentence.tree.tokens().len()).sum::<usize>()
    );
    for (place, was, is) in changed {
        assert!(place == misc && has_gained_only_a_category(&was, &is), "{was:?} became {is:?}");
    }
    assert!(written(&with_categories, OutputFormat::Conllu, &none) == with_categories);

    let (mut corrections, mut expected) = (none, Vec::new());
    for sentence in &all {
        let word = sentence.tree.tokens().len().saturating_sub(2);
        let corrected = edit::attach(sentence, word, Some(0), Some(Label::new("parataxis")));
        let tree = corrected.map_or_else(|_| sentence.tree.clone(), |corrected| corrected.tree);
        corrections.make(&[corrections.correcting(sentence, &tree, "")]).unwrap();
        expected.push(tree.graph().unwrap().arcs());
    }
    let corrected = written(file, OutputFormat::Tree, &corrections);
    let arcs = |sentence: &Arc<Sentence>| sentence.tree.graph().unwrap().arcs();
    assert!(sentences(&corrected).iter().map(arcs).eq(expected));
    for (place, was, is) in differences(file, &corrected) {
        assert!([head, relation, enhanced].contains(&place), "{was:?} became {is:?}");
    }
}

#[test]
fn the_check_notices_any_other_change() {
    assert_eq!(differences(b"a\tb\r\n", b"a\tb\n"), [(1, "b\r".to_owned(), "b".to_owned())]);
    assert!(has_gained_only_a_category("A=b\r", "Category=S|A=b\r"));
    assert!(!has_gained_only_a_category("A=b||c", "Category=S|A=b|c"));
}

#[test]
#[ignore = "needs the real data"]
fn corpus_every_file_of_conllu_comes_back_but_for_what_was_asked() {
    let paths = ["ud", "fixed"].into_iter().flat_map(|folder| fs::read_dir(data(folder)).unwrap());
    let paths = paths.map(|entry| entry.unwrap().path());
    let packed =
        paths.filter(|path| path.extension().is_some_and(|ending| ending == "gz")).collect_vec();
    assert_eq!(packed.len(), 17);
    for path in packed {
        let mut file = Vec::new();
        flate2::read::MultiGzDecoder::new(fs::File::open(path).unwrap())
            .read_to_end(&mut file)
            .unwrap();
        assert_promise_holds(&file, [6, 7, 8, 9]);
    }
}

/// Lines that are odd in many ways. In some the heads make no tree, or a row is broken.
fn odd_sentence() -> impl Strategy<Value = Vec<String>> {
    let forms = [
        "a",
        "\u{202b}ב\u{202c}",
        "z\u{307}",
        " b  c ",
        " ",
        "_",
        "#",
        "\u{1b}[m",
        "é\u{2028}",
        "\u{fffd}",
    ];
    let miscs = ["_", "SpaceAfter=No", "A=b||c ", "Gloss=\u{200f}x"];
    let word = (
        select(forms.to_vec()),
        select(miscs.to_vec()),
        0..24_usize,
        select(vec!["obl", "conj", "nsubj", "_", "x:y"]),
    );
    let comments = ["# text = a  b ", "#", "# newdoc\n", "\u{feff}# c", "  # indented"];
    (prop::collection::vec(select(comments.to_vec()), 0..3), prop::collection::vec(word, 1..6)).prop_map(|(comments, words)| {
        let row = |(index, (form, misc, choice, relation)): (usize, (&str, &str, usize, &str))| {
            let head = if index == 0 || choice == 0 { 0 } else { 1 + choice % index };
            let features = if choice == 1 { "too\tmany" } else { "B=2|A=1" };
            format!("{}\t{form}\t{form}\tNOUN\tx\t{features}\t{head}\t{relation}\t{head}:{relation}:m\t{misc}", index + 1)
        };
        comments.into_iter().map(str::to_owned).chain(words.into_iter().enumerate().map(row)).collect()
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_file_comes_back_but_for_what_was_asked(
        all in prop::collection::vec((odd_sentence(), select(vec!["\n\n", "\n\n\n", "\n \n"])), 1..5),
        end in select(vec!["", "\n", "\n\n", "\n\n# the end"]),
        is_windows in any::<bool>(),
        is_plus in any::<bool>(),
    ) {
        let passages = all.into_iter().map(|(lines, gap)| lines.join("\n") + gap);
        let mut file = passages.chain([rows("a/X/0/root").trim_end().to_owned()]).join("") + end;
        let mut places = [6, 7, 8, 9];
        if is_plus {
            // Two columns of the file's own move all others.
            let reordered = |line: &str| match line.split('\t').collect_vec()[..] {
                [id, form, ref rest @ ..] => format!("{id}\t*\t*\t{form}\t{}", rest.join("\t")),
                _ => line.to_owned(),
            };
            let names = "ID MY:A MY:B FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC";
            file = format!("# global.columns = {names}\n") + &file.split('\n').map(reordered).join("\n");
            places = places.map(|place| place + 2);
        }
        let file = if is_windows { format!("\u{feff}{}", file.replace('\n', "\r\n")) } else { file };
        assert_promise_holds(file.as_bytes(), places);
    }
}

#[test]
fn a_sentence_with_bad_bytes_passes_through() {
    let good = rows("żółć/X/0/root") + "\n";
    let file =
        [good.as_bytes(), b"1\t\xff\t_\tX\t_\t_\t0\troot\t_\t_\n\n", good.as_bytes()].concat();
    assert_eq!(sentences(&file).len(), 2);
    assert_promise_holds(&file, [6, 7, 8, 9]);
}

/// A sentence of words that are each written `form/head/relation/DEPS`.
fn enhanced(words: &str) -> Sentence {
    let row = |(id, word): (usize, &str)| {
        let (form, rest) = word.split_once('/').unwrap();
        format!("{id}\t{form}\t_\tX\t_\t_\t{}\t_\n", rest.replace('/', "\t"))
    };
    Rows::of(&(1..).zip(words.split(' ')).map(row).join("")).sentence().unwrap()
}

#[test]
fn deps_follow_a_correction_or_are_said_to_be_stale() {
    let trees = "saw/0/root/0:root birds/1/obj/1:obj in/4/case/4:case trees/1/obl/1:obl:in bushes/4/conj/1:obl:in|4:conj";
    let dogs = "Dogs/4/nsubj/3:nsubj|4:nsubj that/3/nsubj/1:ref bark/1/acl:relcl/1:acl:relcl sleep/0/root/0:root";
    let ann = "Ann/2/nsubj/2:nsubj|3:nsubj sings/0/root/0:root dances/2/conj/2:conj:and";
    for (words, (word, head, label), expected, stale) in [
        (trees, (4, 2, "obl"), "0:root 1:obj 4:case 2:obl:in 2:obl:in|4:conj", ""),
        (trees, (4, 2, "nmod"), "0:root 1:obj 4:case 2:nmod:in 2:nmod:in|4:conj", ""),
        (trees, (4, 1, "iobj"), "0:root 1:obj 4:case 1:iobj 1:iobj|4:conj", ""),
        (trees, (5, 1, "obl"), "0:root 1:obj 4:case 1:obl:in 1:obl:in", ""),
        (trees, (3, 1, "advmod"), "0:root 1:obj 1:advmod 1:obl:in 1:obl:in|4:conj", "“trees”"),
        (dogs, (2, 3, "obj"), "3:obj|4:nsubj 1:ref 1:acl:relcl 0:root", ""),
        (ann, (1, 2, "obj"), "2:obj|3:nsubj 0:root 2:conj:and", "“Ann”"),
        (ann, (3, 2, "advcl"), "2:nsubj|3:nsubj 0:root 2:advcl", "“Ann”"),
        ("a/0/root/_ b/1/obj/_", (2, 1, "conj"), "_ _", ""),
    ] {
        let sentence = enhanced(words);
        let corrected =
            edit::attach(&sentence, word - 1, Some(head - 1), Some(Label::new(label))).unwrap();
        let column =
            corrected.to_string().lines().map(|row| row.split('\t').nth(8).unwrap()).join(" ");
        let warning =
            wording::stale_dependencies(&sentence.tree, &corrected.tree).unwrap_or_default();
        assert_eq!(
            (&*column, warning.trim_start_matches("DEPS may be stale for ")),
            (expected, stale),
            "{label}"
        );
    }
}

#[test]
fn an_edit_that_would_spoil_the_file_is_refused() {
    let text = rows("a/NOUN:B=2:A=1/2/nsubj b/VERB/0/ROOT");
    let sentence = Rows::of(&text).sentence().unwrap();
    let edited = |edit: Edit| {
        edit.apply(&sentence, sentence.tree.phrases_of_words()[0])
            .map(|changed| changed.to_string())
    };
    for label in ["obl:a|b", "obl:", "obl:a:b", "obl@x", "Obl", "_", "root"] {
        assert!(edited(Edit::Label(Symbol::new(label))).is_err(), "{label}");
    }
    for tag in ["NOUN:Case", "NOUN:Case=Nom:Case=Acc", "NO|UN", "noun", "FOO", ""] {
        assert!(edited(Edit::Tag(Symbol::new(tag))).is_err(), "{tag}");
    }
    for (edit, old, new) in [
        (Edit::Label(Symbol::new("obl:arg")), "nsubj", "obl:arg"),
        (Edit::Tag(Symbol::new("PRON:B=2:A=1")), "NOUN", "PRON"),
        (Edit::Tag(Symbol::new("NOUN:C=4,3:A=1")), "B=2|A=1", "A=1|C=3,4"),
    ] {
        assert_eq!(edited(edit).unwrap(), text.replace(old, new));
    }
    assert_eq!(edited(Edit::Attach(None)).unwrap(), rows("a/NOUN:B=2:A=1/0/ROOT b/VERB/1/nsubj"));
}
