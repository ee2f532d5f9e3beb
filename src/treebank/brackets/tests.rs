use indoc::indoc;
use proptest::prelude::*;

use super::sentences;
use crate::{
    Span,
    testing::{real_sentences, seeded},
    treebank::{NodeId, Sentence, Token, builder::TreeBuilder, skladnica},
};

fn read(text: &str) -> Sentence {
    text.parse().unwrap()
}

fn error(text: &str) -> String {
    text.parse::<Sentence>().unwrap_err().to_string()
}

#[test]
fn a_teacher_can_leave_out_all_but_labels_and_words() {
    let sentence = read("(wypowiedzenie (*zdanie (fw (fno Kot)) (*ff śpi)) (znakkonca !))");
    assert_eq!(sentence.text, "Kot śpi!");
    let tree = &sentence.tree;
    let heads = tree.ids().filter(|&id| tree[id].is_marked_head() && tree[id].word().is_none());
    assert_eq!(heads.map(|id| tree[id].label()).collect::<Vec<_>>(), ["zdanie", "fno", "ff"]);
}

#[test]
fn a_full_sentence_is_written_as_it_is_read() {
    let text = indoc! {"
        # id: sample/1
        # text: Spałem (sam).
        # en: I slept (alone).
        (zdanie[czas=prze]
          (*ff (formaczas
              *Spał/spać/praet:sg:m1:imperf
              ~em/być/aglt:sg:pri:imperf:wok))
          (fl
            (nawias '('//interp)
            (*fpt[mian,mos,poj,stopień=row] sam)
            (nawias ^')'))
          (fw[prepnp(co do,dop)] .))
    "};
    assert_eq!(read(text).to_string(), text);
    assert_eq!(read(text).tree.text(Span::new(0, 6)), "Spałem (sam).");
}

#[test]
fn a_fault_is_told_its_line_column_and_cause() {
    assert_eq!(
        error("# id: a\n(zdanie\n  (ff śpi)"),
        "line 2, column 1: this `(zdanie` is never closed"
    );
    assert_eq!(error("(ff śpi))"), "line 1, column 9: this `)` closes nothing");
    assert_eq!(error("(zdanie (ff))"), "line 1, column 9: the phrase `ff` has nothing under it");
    assert_eq!(error("(zdanie ((ff a)))"), "line 1, column 10: expected a label, found `(`");
    assert!(error("(ff[dk] a)").ends_with("this feature of `ff` needs a name: write name=value"));
    assert!(error("(x *(ff a))").ends_with("a head's star goes inside its bracket, as in (*ff …)"));
    assert!(error("(x a/b/c/d)").contains("expected a space after form/lemma/tag"));
    assert!(error(&"(x ".repeat(9_000)).ends_with("past the limit of 200 levels of nesting"));
    assert!(error(&format!("(x {})", "a ".repeat(3_001))).ends_with("3000 tokens in a sentence"));
}

#[test]
fn a_broken_tree_costs_no_other() {
    let text = "(x a)\n(x (y b)\n(x c)\n\n# id: d\n(x\n  (y))\n# id: e\n(x e)";
    let read = sentences(text, |line| format!("line {line}"));
    let ids: Vec<_> = read
        .into_iter()
        .map(|outcome| outcome.map(|sentence| sentence.id).map_err(|fault| fault.line))
        .collect();
    let ok = |id: &str| Ok(id.to_owned());
    assert_eq!(ids, [ok("line 1"), Err(2), ok("line 3"), Err(7), ok("e")]);
}

#[derive(Clone, Debug)]
enum Sketch {
    Word([String; 3], bool),
    Phrase(&'static str, Vec<(&'static str, String)>, Vec<(Sketch, bool)>),
}

impl Sketch {
    fn build(&self, builder: &mut TreeBuilder) -> NodeId {
        match self {
            Self::Word([form, lemma, tag], space_before) => {
                builder.word(Token::read([form, lemma, tag], *space_before)).unwrap()
            }
            Self::Phrase(label, features, children) => {
                let id = builder.open(label, features.iter().cloned()).unwrap();
                for (child, is_head) in children {
                    let child = child.build(builder);
                    if *is_head {
                        builder.mark_head(child);
                    }
                }
                builder.close(id).unwrap();
                id
            }
        }
    }
}

/// Well-formed trees of real labels in unreal places, over awkward words.
pub(crate) fn any_sentence() -> impl Strategy<Value = Sentence> {
    const LABELS: &[&str] = &[
        "zdanie",
        "ff",
        "fw",
        "fl",
        "fno",
        "fpt",
        "fpm",
        "fps",
        "fwe",
        "fzd",
        "formaczas",
        "formarzecz",
        "spójnik",
        "przec",
        "cudz",
        "modpart",
        "pauza",
        "znakkonca",
        "new label",
    ];
    let odd = r"[aż*^~_#'/()\[\],=\\ \x1b]{0,3}";
    let form = prop_oneof![Just(",".to_owned()), "[aż*^~_#'/(),.\"]([aż /']?[aż])?"];
    let lemma = prop_oneof![Just("który".to_owned()), odd];
    let tag = prop_oneof!["fin|aglt|bedzie|interp|subst:sg|adj", odd];
    let word = (form, lemma, tag, any::<bool>())
        .prop_map(|(form, lemma, tag, space)| Sketch::Word([form, lemma, tag], space));
    let phrase = move |child: BoxedStrategy<Sketch>| {
        let name = prop::sample::select(&["przypadek", "rodzaj", "tfw", "tfz", "a b"][..]);
        let value = prop_oneof![r"mian|dop|subj|sie|wz\(który,żeń/poj\)", odd];
        let features = prop::collection::vec((name, value), 0..3);
        let children = prop::collection::vec((child, any::<bool>()), 1..5);
        (prop::sample::select(LABELS), features, children)
            .prop_map(|(label, features, children)| Sketch::Phrase(label, features, children))
    };
    phrase(word.prop_recursive(4, 30, 3, phrase).boxed()).prop_map(|sketch| {
        let mut builder = TreeBuilder::new(&skladnica::SPELLING);
        sketch.build(&mut builder);
        builder.finish("random", "", "")
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn trees_survive_writing_and_reading(sentence in any_sentence()) {
        prop_assert_eq!(read(&sentence.to_string()), sentence);
    }

    #[test]
    fn no_text_panics_the_reader(text in r"[()\[\]*^~/'\\=,# \nxż]{0,30}") {
        for sentence in sentences(&text, |line| line.to_string()).into_iter().flatten() {
            prop_assert_eq!(read(&sentence.to_string()), sentence);
        }
    }
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_survives_writing_and_reading() {
    for sentence in real_sentences() {
        assert_eq!(read(&sentence.to_string()), sentence);
    }
}
