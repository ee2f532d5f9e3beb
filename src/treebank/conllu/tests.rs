use itertools::Itertools;

use super::{Sides, sentences};
use crate::{
    grammar::Slash,
    semantics::{Dependency, Label},
    treebank::Sentence,
};

/// A sentence of words that are each written `form/tag/head/relation`.
pub(crate) fn sentence(words: &str) -> Sentence {
    Sentence::of_conllu(&rows(words)).unwrap()
}

fn rows(words: &str) -> String {
    let row = |(id, word): (usize, &str)| {
        let (form, tag, head, relation) = word.split('/').collect_tuple().unwrap();
        let [part_of_speech, features] = super::rows::of_tag(tag)
            .map(|text| if text.is_empty() { "_".to_owned() } else { text });
        format!(
            "{id}\t{form}\t{}\t{part_of_speech}\t_\t{features}\t{head}\t{relation}\t_\t_\n",
            form.to_lowercase()
        )
    };
    (1..).zip(words.split(' ')).map(row).collect()
}

const WHOLE: &str = "# sent_id = de/1\n# text = Geh zum Tor!\n# text_en = Go to the gate!\n# remark\n\
1\tGeh\tgehen\tVERB\tVVIMP\tMood=Imp\t0\troot\t0:root\tGloss=go\n\
1.1\tdu\tdu\tPRON\t_\t_\t_\t_\t1:nsubj\t_\n\
2-3\tzum\t_\t_\t_\t_\t_\t_\t_\t_\n\
2\tzu\tzu\tADP\t_\t_\t4\tcase\t4:case\t_\n\
3\tdem\tder\tDET\t_\tCase=Dat\t4\tdet\t4:det\t_\n\
4\tTor\tTor\tNOUN\t_\tCase=Dat|Number=Sing\t1\tobl\t1:obl:zu\tGloss=town gate|SpaceAfter=No\n\
5\t!\t!\tPUNCT\t_\t_\t1\tpunct\t1:punct\t_\n";

#[test]
fn every_kind_of_line_is_read_and_kept() {
    let read = Sentence::of_conllu(WHOLE).unwrap();
    assert_eq!(
        (&*read.id, &*read.text, read.translation.as_deref()),
        ("de/1", "Geh zum Tor!", Some("Go to the gate!"))
    );
    assert_eq!(read.glosses.as_deref(), Some("go _ _ town.gate !"));
    assert_eq!(read.tree.text(read.tree[read.tree.root()].span()), "Geh zu dem Tor!");
    assert_eq!(read.tree.tokens()[3].tag, "NOUN:Case=Dat:Number=Sing");
    assert_eq!(read.to_string(), WHOLE);
}

#[test]
fn a_fault_has_its_place_and_costs_only_its_sentence() {
    for (broken, expected) in [
        (
            rows("a/X/2/dep b/X/1/dep c/X/0/root"),
            "line 3, column 13: the heads of words 1, 2 make a cycle",
        ),
        (rows("a/X/0/root b/X/0/root"), "line 4, column 13: word 2 is a second root, after word 1"),
        (rows("a/X/1/dep"), "line 3, column 13: word 1 is its own head"),
        (
            rows("a/X/0/root b/X/7/dep"),
            "line 4, column 13: a head is 0 or a word from 1 to 2, and not `7`",
        ),
        (rows("a/X/_/_"), "line 3, column 13: the word has no head"),
        (
            "1\ta\ta\tX\t_\t_\t0\troot\n".to_owned(),
            "line 3, column 1: a token has ten columns parted by tabs, and this line has 8",
        ),
    ] {
        let good = rows("a/X/0/root");
        let read =
            sentences(&[&*good, &broken, &good].join("\n"), &Sides::default().into(), |line| {
                line.to_string()
            });
        assert_eq!(read.iter().map(Result::is_ok).collect_vec(), [true, false, true]);
        let fault = read[1].as_ref().unwrap_err().to_string();
        assert!(fault.starts_with(expected), "{fault}");
    }
}

#[test]
fn a_change_rewrites_only_its_own_columns() {
    let read = Sentence::of_conllu(WHOLE).unwrap();
    let graph = read.tree.graph().unwrap();
    let mut arcs = graph.arcs.clone();
    arcs[3] = Dependency { label: Label::new("obl:arg"), ..arcs[3] };
    let lines = |tree| read.with_tree(tree).to_string();
    assert_eq!(
        lines(graph.with_arcs(&arcs).unwrap()),
        WHOLE.replace("obl\t1:obl:zu", "obl:arg\t1:obl:arg")
    );
    assert_eq!(
        lines(graph.with_tag(1, "PART:Polarity=Neg:Foreign=Yes").unwrap()),
        WHOLE.replace("ADP\t_\t_", "PART\t_\tForeign=Yes|Polarity=Neg")
    );
}

#[test]
fn an_order_is_fixed_from_nine_in_ten() {
    let slash = |before: usize, after: usize, relation| {
        let file = rows("a/X/2/obj b/X/0/root").repeat(before)
            + &rows("b/X/0/root a/X/1/obj").repeat(after);
        Sides::of_rows(file.as_bytes()).slash(Label::new(relation))
    };
    assert_eq!(
        [slash(9, 1, "obj"), slash(1, 9, "obj:rare"), slash(8, 2, "obj"), slash(9, 1, "nsubj")],
        [Slash::Backward, Slash::Forward, Slash::Either, Slash::Either]
    );
}
