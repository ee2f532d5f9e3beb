use itertools::Itertools;

use super::{Dialect, Rows, Sides, columns::Columns, sentences};
use crate::{
    grammar::Slash,
    semantics::{Dependency, Label},
    testing,
    treebank::{Event, Sentence, Source, Token},
};

/// A sentence of words that are each written `form/tag/head/relation`.
pub(crate) fn sentence(words: &str) -> Sentence {
    Rows::of(&rows(words)).sentence().unwrap()
}

pub(crate) fn rows(words: &str) -> String {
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
    let read = Rows::of(WHOLE).sentence().unwrap();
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
        let file = [&*good, &broken, &good].join("\n");
        let read =
            sentences(file.as_bytes(), &Dialect::of("", None).into(), |line| line.to_string());
        assert_eq!(read.iter().map(Result::is_ok).collect_vec(), [true, false, true]);
        let (fault, refused) = read[1].as_ref().unwrap_err();
        assert!(fault.to_string().starts_with(expected), "{fault}");
        assert_eq!((&*refused.id, &*refused.bytes), ("3", format!("{broken}\n").as_bytes()));
    }
}

#[test]
fn an_order_is_fixed_from_nine_in_ten() {
    let slash = |before: usize, after: usize, relation| {
        let file = rows("a/X/2/obj b/X/0/root").repeat(before)
            + &rows("b/X/0/root a/X/1/obj").repeat(after);
        Sides::of_rows(&file, &Columns::default()).slash(Label::new(relation))
    };
    assert_eq!(
        [slash(9, 1, "obj"), slash(1, 9, "obj:rare"), slash(8, 2, "obj"), slash(9, 1, "nsubj")],
        [Slash::Backward, Slash::Forward, Slash::Either, Slash::Either]
    );
}

fn source(text: &str) -> Source {
    Source::Bytes { name: "t".to_owned(), bytes: text.into() }
}

/// Each sentence's words as `form/tag/head/relation`.
fn read(text: &str) -> Vec<String> {
    let words = |sentence: &Sentence| {
        let arcs = sentence.tree.graph().unwrap().arcs();
        let word = |(token, arc): (&Token, Dependency)| {
            format!("{}/{}/{}/{}", token.form, token.tag, arc.head_number(), arc.label)
        };
        sentence.tree.tokens().iter().zip(arcs).map(word).join(" ")
    };
    testing::sentences(source(text)).iter().map(words).collect()
}

const OWLS: &str = "Owls/NOUN/2/nsubj hunt/VERB/0/root";

#[test]
fn columns_go_by_their_declaration_which_a_joined_file_may_change() {
    let plus = "# global.columns = FORM ID NER:TAG DEPREL HEAD UPOS\nOwls\t1\tO\tnsubj\t2\tNOUN\nhunt\t2\tO\troot\t0\tVERB\n\n";
    let plain = Columns::default().declaration() + &rows(OWLS) + "\n";
    let (_, bare) = plus.split_once('\n').unwrap();
    // Enough to fill several pieces, of which only one has the declaration.
    let file = [&plain, plus, &bare.repeat(6_000), &plain].concat();
    assert_eq!(read(&file), vec![OWLS; 6_003]);
    assert_eq!(read(plus), [OWLS]);
}

#[test]
fn a_byte_order_mark_between_joined_files_costs_no_sentence() {
    for start in ["# sent_id = a\n", ""] {
        assert_eq!(read(&format!("\u{feff}{start}{}\n", rows(OWLS)).repeat(2)), [OWLS; 2]);
    }
}

#[test]
fn a_token_of_white_space_is_a_word_even_if_it_breaks_its_row() {
    for (form, lemma) in [(" ", " "), ("\u{a0}", "_"), ("\n", "\n"), ("\n\n", "\n\n"), ("\n ", "_")]
    {
        let owls = rows(OWLS);
        let file = format!("{owls}3\t{form}\t{lemma}\tSPACE\t_SP\t_\t2\tdep\t_\t_\n\n{owls}");
        assert_eq!(read(&file), [&format!("{OWLS} ␣/SPACE/2/dep"), OWLS], "{form:?}");
    }
}

#[test]
fn only_space_after_itself_takes_a_space_away() {
    let text = |misc| {
        let file = rows(OWLS).replacen("\t_\n", &format!("\t{misc}\n"), 1);
        Rows::of(&file).sentence().unwrap().text
    };
    assert_eq!(["A=b|SpaceAfter=No", "CorrectSpaceAfter=No"].map(text), ["Owlshunt", "Owls hunt"]);
}

#[test]
fn a_file_in_which_no_sentence_can_have_a_tree_is_refused_once() {
    for (sentence, expected) in [
        (rows("a/X/_/_ b/X/_/_"), "no word has a head"),
        (rows(OWLS).replace('\n', "\tO\n"), "its rows have 11 columns and not 10"),
        ("# global.columns = ID FORM PARSEME:MWE\n1\ta\t*\n".to_owned(), "no column HEAD"),
    ] {
        let found = testing::events(&[source(&format!("{sentence}\n").repeat(3))]);
        assert!(
            matches!(&found[..], [Event::Failed(error)] if error.cause.contains(expected)),
            "{found:?}"
        );
    }
}

#[test]
fn relations_that_no_table_has_get_one_message() {
    let notices = |words: &[&str]| {
        let sources =
            words.iter().map(|words| source(&(rows(words) + "\n").repeat(3))).collect_vec();
        let notice =
            |event| if let Event::Notice { message, .. } = event { Some(message) } else { None };
        testing::events(&sources).into_iter().filter_map(notice).collect_vec()
    };
    let told = notices(&["a/X/2/Sb b/X/0/Pred c/X/2/Obj", "a/X/2/Atr b/X/0/Pred"]);
    assert!(matches!(&told[..], [only] if only.contains("`Obj`, `Sb`. --relations")), "{told:?}");
    assert!(notices(&["a/X/0/_ b/X/1/_"])[0].contains("no word has a relation"));
    assert_eq!(notices(&[OWLS, "a/X/2/subj@pass b/X/0/root", "a/X/0/ROOT b/X/1/dobj"]), [""; 0]);
}

#[test]
fn a_sentence_whose_comments_fill_the_start_of_its_file_is_recognised() {
    let file = format!("# sent_id = long\n# text = {}\n{}", "word ".repeat(3_000), rows(OWLS));
    assert_eq!(read(&file), [OWLS]);
}
