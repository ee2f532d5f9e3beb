use itertools::Itertools;
use proptest::{prelude::*, sample::Index};

use super::FLAGS;
use crate::{
    convert::{Flags, Method},
    document::{Document, problems},
    export::{ExportOptions, OutputFormat},
    problem::ProblemKind,
    testing::{assert_doc_is_current, seeded, sentences},
    treebank::{
        Sentence, Source,
        conllu::{
            Dialect, Relations, Rows, Sides,
            tests::{rows, sentence},
        },
        input::UD_SAMPLE,
    },
};

/// Whether its derivation verifies and ends in S, and its term has a type and gives the treebank's dependencies.
pub(super) fn is_faithful(sentence: &Sentence, flags: Flags) -> bool {
    Document::convert(sentence.clone(), &flags.into()).is_ok_and(|document| {
        document.analysis.expect_ccg().derivation().category().to_string() == "S"
            && document
                .analysis
                .dependencies()
                .is_ok_and(|arcs| arcs == sentence.tree.graph().unwrap().arcs())
            && problems::of(&document).iter().all(|problem| problem.kind != ProblemKind::Invalid)
    })
}

fn categories(sentence: Sentence, flags: &str) -> String {
    let document = Document::convert(sentence, &flags.parse::<Flags>().unwrap().into()).unwrap();
    document.analysis.entries().map(|entry| entry.category).join(" ")
}

#[test]
fn each_construction_gets_its_categories() {
    let clause = "she/PRON:Case=Nom/2/nsubj digs/VERB/0/root holes/NOUN/2/obj often/ADV/2/advmod";
    for (words, flags, expected) in [
        (clause, "", "NP[Nom] S{|NP,|NP[Nom]} NP S||S"),
        (clause, "word-order", r"NP[Nom] S\NP[Nom]/NP NP S\\S"),
        (clause, "no-sets", "NP[Nom] S|NP[Nom]|NP NP S||S"),
        (clause, "no-mods", "NP[Nom] S{|AdvP,|NP,|NP[Nom]} NP AdvP"),
        (clause, "type-changing", "NP[Nom] S{|NP,|NP[Nom]} NP AdvP"),
        (
            "dig/VERB/0/root holes/NOUN:Case=Acc:Number=Plur/1/obj there/ADV/2/advmod",
            "agreement",
            r"S|NP[Acc,*] NP[Acc,Plur] NP[?f1,?f2]\NP[?f1,?f2]",
        ),
        ("rely/VERB/0/root on/ADP/3/case rain/NOUN/1/obl:arg", "", "S|PP[on] PP[on]/NP NP"),
        ("ev/NOUN/3/obl için/ADP/1/case geldi/VERB/0/root", "", r"NP S||S\NP S"),
        ("Is/AUX/3/cop it/PRON/3/nsubj wet/ADJ/0/root", "", "S/AP|NP NP AP"),
        ("a/DET/2/det hoe/NOUN/0/root !/PUNCT/2/punct", "", r"NP/N N S\NP"),
    ] {
        assert_eq!(categories(sentence(words), flags), expected, "{words}");
    }
}

#[test]
fn each_set_of_labels_gets_the_table_in_which_its_subjects_and_objects_fill_slots() {
    for (words, expected) in [
        // spaCy's English, the first version of UD, SUD, and spaCy's German.
        (
            "Owls/NOUN/2/nsubj hunt/VERB/0/ROOT mice/NOUN/2/dobj in/ADP/2/prep barns/NOUN/4/pobj",
            "NP S{|NP,|NP} NP PP/NP NP",
        ),
        (
            "Mice/NOUN/3/nsubjpass get/AUX/3/auxpass given/VERB/0/root seeds/NOUN/3/dobj",
            "NP S||S S{|NP,|NP} NP",
        ),
        (
            "Owls/NOUN/2/subj have/AUX/0/root hunted/VERB:VerbForm=Part/2/comp:aux@tense mice/NOUN/3/comp:obj",
            "NP S{|NP,|VP} VP|NP NP",
        ),
        (
            "Die/DET/2/nk Eule/NOUN/3/sb jagt/VERB/0/ROOT Mäuse/NOUN/3/oa im/ADP/3/mo Wald/NOUN/5/nk",
            "NP/N N S{|NP,|NP} NP PP/NP NP",
        ),
    ] {
        assert_eq!(categories(sentence(words), ""), expected, "{words}");
        assert!(is_faithful(&sentence(words), Flags::default()), "{words}");
    }
}

#[test]
fn a_relative_pronoun_may_be_of_other_types_too() {
    let of = |types| {
        let words =
            format!("Hunde/NOUN/0/root die/PRON:PronType={types}/3/nsubj bellen/VERB/1/acl:relcl");
        categories(sentence(&words), "")
    };
    assert_eq!([of("Dem,Rel"), of("Int,Rel")], [of("Rel"), of("Rel")]);
    assert_ne!(of("Dem"), of("Rel"));
}

#[test]
fn a_reflexive_clitic_is_no_subject() {
    let of_the_first_verb = |clitic| {
        let words = format!("chce/VERB/0/root {clitic} śmiać/VERB:VerbForm=Inf/1/xcomp");
        categories(sentence(&words), "").split(' ').next().unwrap().to_owned()
    };
    for clitic in ["się/PRON/3/expl:pv", "się/PRON/3/expl:impers", "si/PRON:Clitic=Yes/3/expl"] {
        assert_eq!(of_the_first_verb(clitic), "S|VP", "{clitic}");
    }
    assert_eq!(of_the_first_verb("it/PRON/3/expl"), "S|S");
}

#[test]
fn a_chain_of_modifiers_keeps_its_categories_small() {
    let chain = (1..=100)
        .map(|word| {
            if word < 100 {
                format!("x/NOUN/{}/compound", word + 1)
            } else {
                "x/VERB/0/root".to_owned()
            }
        })
        .join(" ");
    let document = Document::convert(sentence(&chain), &Method::default()).unwrap();
    assert_eq!(
        document
            .analysis
            .entries()
            .map(|entry| entry.category.without_features().to_string())
            .unique()
            .join(" "),
        "NP/NP NP S"
    );
}

#[test]
fn a_crossing_arc_is_reported_and_a_moved_head_is_noticed() {
    let crossing = sentence("big/ADJ/3/amod has/VERB/0/root gourd/NOUN/2/obj");
    let mut document = Document::convert(crossing.clone(), &Method::default()).unwrap();
    let found = problems::of(&document);
    assert!(
        matches!(&found[..], [only] if only.kind == ProblemKind::Crossing && only.message.starts_with("“big” is the amod of “gourd” across “has”"))
    );
    document.heads[0].head = Some(1);
    assert!(problems::of(&document).iter().any(|problem| problem.kind == ProblemKind::Invalid));
}

#[test]
fn a_users_table_changes_the_analysis_and_a_wrong_one_says_where() {
    let table = "plccg-relations 1\nargument advmod # even these\natom V VERB\natom A ADV"
        .parse::<Relations>()
        .unwrap();
    let text = rows("digs/VERB/0/root often/ADV/1/advmod");
    let dialect = Dialect::of(&text, Some(&table.into())).into();
    assert_eq!(categories(Rows { text: text.into(), dialect }.sentence().unwrap(), ""), "S/A A");
    for (text, expected) in [
        ("subject nsubj", "line 1, column 1: a table of relations starts"),
        ("plccg-relations 1\n\nobject obj", "line 3, column 1: a line starts with"),
        ("plccg-relations 1\nsubject obj\nargument obj", "line 3, column 1: `obj` has a role"),
    ] {
        assert!(text.parse::<Relations>().unwrap_err().to_string().starts_with(expected), "{text}");
    }
}

#[test]
fn the_page_shows_the_samples_derivations() {
    let sample = sentences(Source::Path(UD_SAMPLE.into()));
    assert!(
        sample.len() == 12 && sample.iter().all(|sentence| is_faithful(sentence, Flags::default()))
    );
    for id in ["ud/en03", "ud/la02"] {
        let sentence = sample.iter().find(|sentence| sentence.id == id).unwrap().clone();
        let options = ExportOptions::of(OutputFormat::Text);
        let record = options
            .record(
                &Document::convert(sentence, &"word-order".parse::<Flags>().unwrap().into())
                    .unwrap(),
            )
            .unwrap();
        let text = options.writer().add(record);
        assert_doc_is_current(
            "docs/ud.md",
            id,
            &format!(
                "```\n{}\n```\n",
                text.split("\n\n").nth(1).unwrap().lines().map(str::trim_end).join("\n")
            ),
        );
    }
}

proptest! {
 #![proptest_config(seeded(1_500))]

 /// Each word hangs on one that comes earlier in a random order, so arcs cross in every way.
 #[test]
 fn any_tree_converts_faithfully_under_any_flags(words in prop::collection::vec(any::<(u8, Index, Index, Index)>(), 1..11), flags in any::<[bool; 5]>(), is_flat in any::<bool>()) {
  const TAGS: [&str; 8] = ["VERB", "VERB:VerbForm=Inf", "NOUN:Case=Nom:Number=Sing", "NOUN:Case=Acc", "ADJ", "ADP", "PRON:PronType=Rel", "PUNCT"];
  // A flat tree has few crossings, and so more function words that take their phrases.
  let order = (0..words.len()).sorted_by_key(|&word| if is_flat { word.abs_diff(usize::from(words[0].0) % words.len()) } else { usize::from(words[word].0) }).collect_vec();
  let word = |(word, (_, head, tag, label)): (usize, &(u8, Index, Index, Index))| {
   let earlier = &order[..order.iter().position(|&other| other == word).unwrap()];
   let head = if earlier.is_empty() { 0 } else { 1 + *head.get(if is_flat { &earlier[..earlier.len().min(2)] } else { earlier }) };
   let common = ["nsubj", "case", "cop", "cc", "conj", "det", "punct", "acl"];
   let labels = Relations::best_for(&Sides::default()).labels();
   let relations = common.into_iter().cycle().take(40).chain(labels.iter().map(|label| label.as_str())).collect_vec();
   format!("w/{}/{head}/{}", tag.get(&TAGS), label.get(&relations))
  };
  let text = words.iter().enumerate().map(word).join(" ");
  let flags: Flags = FLAGS.into_iter().zip(flags).filter_map(|(flag, is_on)| is_on.then_some(flag)).collect();
  let flags = flags.checked().unwrap_or_default();
  prop_assert!(is_faithful(&sentence(&text), flags), "{text} under {flags}");
 }
}

#[test]
fn a_sentence_of_two_thousand_words_converts_whether_flat_or_deep() {
    let list = |head: fn(usize) -> usize| {
        let items = (1..1_000)
            .map(|nth| format!(",/PUNCT/{}/punct x/NOUN/{}/conj", 2 * nth + 2, head(nth)));
        sentence(&format!("v/VERB/0/root x/NOUN/1/obj {}", items.format(" ")))
    };
    let check = move || {
        [list(|_| 2), list(|nth| 2 * nth)].iter().all(|list| is_faithful(list, Flags::default()))
    };
    let thread = std::thread::Builder::new().stack_size(crate::limits::STACK_BYTES).spawn(check);
    assert!(thread.unwrap().join().unwrap());
}

#[test]
fn a_word_has_a_limit_on_its_arguments() {
    let refusal = Document::convert(
        sentence(&format!("v/VERB/0/root{}", " x/NOUN/1/obj".repeat(501))),
        &Flags::default().into(),
    );
    assert!(refusal.unwrap_err().to_string().ends_with("500 arguments of one word"));
}
