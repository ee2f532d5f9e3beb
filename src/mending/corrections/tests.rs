use std::{convert::Infallible, ops::ControlFlow, sync::Arc};

use itertools::{Itertools, iproduct};

use super::{
    Corrections, SaveError,
    edit::{self, Edit, Refusal},
    wording,
};
use crate::{
    Span, Symbol,
    convert::{Method, Scheme},
    document::{Document, problems},
    files::{Disk, read_corrected},
    problem::ProblemKind,
    semantics::{Dependency, Label, heads},
    testing::{REBUILT, SAMPLE},
    treebank::{Event, NodeId, Notations, Sentence, Source},
};

const READS: &str = "(wypowiedzenie (*zdanie (fw[subj] (fno[mian] (formarzecz Ola))) (*ff (fwe (formaczas czyta))) \
    (fw[np(bier)] (fno[bier] (formarzecz list))) (fl (fpm[o,miej] (*przyimek o) (fno[miej] (formarzecz kotach))))) (znakkonca .))";

fn reads() -> Sentence {
    READS.parse().unwrap()
}

fn on_one_line(sentence: &Sentence) -> String {
    sentence.to_string().lines().filter(|line| !line.starts_with('#')).map(str::trim).join(" ")
}

fn node(sentence: &Sentence, label: &str) -> NodeId {
    sentence.tree.ids().find(|&id| sentence.tree[id].label() == label).unwrap()
}

#[test]
fn a_phrase_is_attached_as_the_treebank_would_and_back() {
    let moved = edit::attach(&reads(), 3, Some(2), None).unwrap();
    let object =
        "(fw[np(bier)] (fno[bier] (*fno[bier] (formarzecz list)) (fpm[o,miej] (*przyimek o)";
    assert!(on_one_line(&moved).contains(object), "{moved}");
    assert_eq!(
        wording::difference(&reads().tree, &moved.tree),
        "“o” is an adjunct of “list”, not an adjunct of “czyta”"
    );
    assert_eq!(Edit::Raise.apply(&moved, node(&moved, "fpm")).unwrap(), reads());
}

#[test]
fn each_kind_of_edit_changes_what_it_names() {
    let sentence = reads();
    let name = Symbol::new;
    for (edit, label, shows) in [
        (Edit::Role(Label::COMP), "fpm", "(fw[prepnp(o,miej)] (fpm"),
        (Edit::Role(Label::ADJUNCT), "fno", "(fl (fno[mian]"),
        (
            Edit::Head,
            "fl",
            "(ff (fwe (formaczas czyta))) (fw[np(bier)] (fno[bier] (formarzecz list))) (*fl",
        ),
        (Edit::Label(name("fpmpt")), "fpm", "(fpmpt[o,miej]"),
        (Edit::Tag(name("fin:sg")), "ff", "czyta//fin:sg"),
        (Edit::Feature(name("przypadek"), Some(name("acc"))), "fno", "(fno[bier] (formarzecz Ola"),
        (Edit::Feature(name("przypadek"), None), "fno", "(fno (formarzecz Ola"),
    ] {
        let changed = on_one_line(&edit.apply(&sentence, node(&sentence, label)).unwrap());
        assert!(changed.contains(shows), "{edit:?}: {changed}");
    }
}

#[test]
fn an_impossible_edit_says_why() {
    let refusal = |word, head| edit::attach(&reads(), word, head, None).unwrap_err().to_string();
    assert_eq!(
        refusal(0, Some(2)),
        "“Ola” cannot depend on “list”: “czyta” stands between them and belongs to another phrase"
    );
    assert!(refusal(0, Some(1)).contains("already") && refusal(0, Some(0)).contains("cycle"));
    let penn: Sentence = "(S (NP (PRP It)) (VP (VBZ rains)))".parse().unwrap();
    assert!(matches!(Edit::Head.apply(&penn, penn.tree.root()), Err(Refusal::OtherKind)));
}

#[test]
fn a_head_from_inside_the_phrase_changes_places_with_it() {
    let swapped = edit::attach(&reads(), 3, Some(4), None).unwrap();
    assert_eq!(heads::of(&Scheme::dependencies(&swapped.tree).unwrap()), [1, 1, 1, 4, 1, 1]);
    let rooted = edit::attach(&reads(), 2, None, None).unwrap();
    assert_eq!(heads::of(&Scheme::dependencies(&rooted.tree).unwrap()), [1, 2, 2, 2, 3, 2]);
}

/// Gives each word each other head that makes a tree, and counts the tries and the refusals.
fn try_every_attachment(sentence: &Sentence, labels: &[Label]) -> [usize; 2] {
    let present = Scheme::dependencies(&sentence.tree).unwrap();
    let mut counts = [0, 0];
    for (word, head, &label) in iproduct!(0..present.len(), 0..present.len(), labels) {
        let change = Dependency { dependent: word, head: Some(head), label };
        match edit::with_dependencies(sentence, &[change]) {
            Ok(changed) => {
                assert_eq!(changed.tree.tokens(), sentence.tree.tokens());
                assert_eq!(changed.to_string().parse::<Sentence>().unwrap().tree, changed.tree);
                let document = Document::convert(changed, &Method::default()).unwrap();
                assert!(document.analysis.dependencies().unwrap().contains(&change));
                assert!(
                    problems::of(&document)
                        .iter()
                        .all(|problem| problem.kind != ProblemKind::Invalid)
                );
                counts[0] += 1;
            }
            Err(Refusal::Inexpressible(_)) => counts = counts.map(|count| count + 1),
            Err(_) => {}
        }
    }
    counts
}

#[test]
fn every_attachment_in_the_sample_that_does_not_cross_gives_a_sound_tree() {
    let counts = SAMPLE
        .iter()
        .step_by(3)
        .map(|sentence| try_every_attachment(sentence, &[Label::COMP, Label::ADJUNCT]));
    let (tried, refused): (Vec<_>, Vec<_>) = counts.map(<(_, _)>::from).unzip();
    assert!(tried.iter().sum::<usize>() > 300);
    assert_eq!(refused.iter().sum::<usize>(), 0);
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_attachments_are_nearly_all_expressible() {
    let counts = REBUILT
        .iter()
        .step_by(40)
        .map(|sentence| try_every_attachment(sentence, &Scheme::labels(&sentence.tree)));
    let [tried, refused] =
        counts.fold([0, 0], |sum, counts| [sum[0] + counts[0], sum[1] + counts[1]]);
    println!("{refused} of {tried} refused");
    assert!(refused * 200 < tried);
}

#[test]
fn a_repeated_edit_finds_its_node_by_words_and_label() {
    let relabel = Edit::Label(Symbol::new("x"));
    let changed =
        relabel.repeat(&reads(), "fno", &[Span::word(0), Span::word(1), Span::word(2)]).unwrap();
    assert_eq!(on_one_line(&changed).matches("(x[").count(), 2);
    assert!(matches!(relabel.repeat(&reads(), "fps", &[Span::word(0)]), Err(Refusal::NoChange)));
}

fn read(corrections: &Corrections, text: &str) -> (Vec<Sentence>, Vec<String>) {
    let source = Source::Bytes { name: "t.tree".into(), bytes: text.into() };
    let mut sentences = Vec::new();
    let leftovers = read_corrected(
        &[source],
        &Notations::default(),
        corrections,
        Ok::<_, Infallible>,
        |event| {
            if let Event::Sentence(sentence) = event {
                sentences.push(sentence);
            }
            ControlFlow::Continue(())
        },
    );
    (sentences, leftovers.misfits)
}

#[test]
fn a_correction_applies_only_to_the_tree_that_it_was_made_on() {
    let (original, moved) = (Arc::new(reads()), edit::attach(&reads(), 3, Some(2), None).unwrap());
    let mut corrections = Corrections::default();
    corrections.make(&[corrections.correcting(&original, &moved.tree, "moved")]).unwrap();
    let other = original.to_string().replace("miej", "dop");

    assert_eq!(read(&corrections, &original.to_string()), (vec![moved.clone()], vec![]));
    assert_eq!(read(&corrections, &moved.to_string()), (vec![moved.clone()], vec![]));
    let (sentences, misfits) = read(&corrections, &other);
    assert!(!sentences[0].is_corrected() && misfits[0].contains("made on another tree"));
    let (sentences, misfits) = read(&corrections, &format!("{other}\n{original}"));
    assert_eq!(
        (sentences.iter().map(Sentence::is_corrected).collect_vec(), misfits),
        (vec![false, true], vec![])
    );
}

#[test]
fn a_second_writer_keeps_the_first_ones_work() {
    let folder = tempfile::tempdir().unwrap();
    let file = Disk::store::<Corrections>(Some(&folder.path().join("c.json")));
    let (seen, [first, second]) =
        (Corrections::default(), [2, 3].map(|nth| Arc::new(SAMPLE[nth].clone())));
    let mine = seen.correcting(&first, &reads().tree, "mine");
    for change in [&mine, &seen.dismissing(&second)] {
        file.update(|stored| stored.make(std::slice::from_ref(change))).unwrap();
    }
    let late =
        file.update(|stored| stored.make(&[seen.correcting(&first, &second.tree, "theirs")]));
    assert!(matches!(late, Err(SaveError::Overtaken(_))));
    let stored = file.read().unwrap();
    assert!(
        stored.is_dismissed(&second) && stored.applied_to(&first).unwrap().tree == reads().tree
    );
    assert_eq!(file.update(|stored| stored.make(&[mine.reversed()])).unwrap().corrections.len(), 1);
}
