use std::cmp::Reverse;

use indoc::indoc;
use itertools::Itertools;
use proptest::prelude::*;
use rayon::prelude::*;

use super::{term::TermDetail, *};
use crate::{
    Span,
    analysis::AnyAnalysis,
    convert::{Flags, convert, tests::sentence},
    semantics::Analysis,
    testing::{SAMPLE, real_sentences, seeded},
    text::width,
    treebank::{Tree, brackets::tests::any_sentence},
};

const DRINKING: &str =
    "(zdanie (fw[subj] (fno (formarzecz Żółw))) (*ff pije) (fl (fps wolno)) (fw (fno 水)))";

fn drinking() -> (Tree, Analysis) {
    let tree = sentence(DRINKING).tree;
    let analysis = convert(&tree, Flags::default()).unwrap().analysis().clone();
    (tree, analysis)
}

fn derivation_picture(analysis: &Analysis, detail: &Detail, form: Form) -> Picture {
    derivation::picture(&AnyAnalysis::Ccg(analysis.clone()), detail, form)
}

#[test]
fn a_derivation_is_underlined_as_in_a_textbook() {
    let picture = derivation_picture(&drinking().1, &Detail::default(), Form::Drawn);
    let expected = indoc! {"
        Żółw     pije     wolno  水
        ────  ──────────  ─────  ──
         NO   S{|NO,|NO}  S||S   NO
              ───────────────<B
                 S{|NO,|NO}
              ────────────────────>
                      S|NO
        ──────────────────────────<
                     S
    "};
    assert_eq!(picture.to_string(), expected);
    assert_eq!(picture.owner_at(10, 4), Some(3));
}

#[test]
fn a_fold_leaves_a_constituents_inside_out() {
    let detail = Detail { folded: [Span::new(1, 4)].into(), ..Detail::default() };
    let picture = derivation_picture(&drinking().1, &detail, Form::Outline);
    let expected = "S <  Żółw pije wolno 水\n├ NO  Żółw\n┕━S|NO ▸  pije wolno 水\n";
    assert_eq!(picture.to_string(), expected);
}

#[test]
fn a_source_tree_has_its_heads_on_a_heavy_line_and_its_chains_collapsed() {
    let expected = indoc! {"
               zdanie
          ┌──────╂──────┬───────┐
        fw:fno   ff   fl:fps  fw:fno
         Żółw   pije  wolno     水
    "};
    let picture = source::picture(&drinking().0, &Detail::default(), Form::Drawn);
    assert_eq!(picture.to_string(), expected);
}

#[test]
fn a_term_breaks_to_fit_its_width() {
    let term = drinking().1.term().normalize();
    let at = |width| term::picture(&term, &TermDetail::default(), width).to_string();
    assert_eq!(at(60), "wolno₁{adjunct=pije₀[subj=Żółw₀, comp=水₀]}\n");
    assert_eq!(at(20), "wolno₁{\n adjunct=pije₀[\n  subj=Żółw₀,\n  comp=水₀]}\n");
}

/// No two runs overlap, each is as wide as it says, and each node's label is its own.
fn assert_sound(picture: &Picture) {
    for row in &picture.rows {
        assert!(row.iter().all(|run| run.width == width(&run.text)));
        assert!(!row.iter().any(|run| run.text.contains(char::is_control)));
        assert!(row.iter().tuple_windows().all(|(a, b)| a.x + a.width <= b.x), "\n{picture}");
    }
    for place in &picture.places {
        assert!(place.label.right() <= picture.width && place.label.bottom() <= picture.height());
    }
}

/// Sisters stand in the order of `key`, left to right or top to bottom, with space between them.
fn assert_in_order(picture: &Picture, form: Form, key: impl Fn(usize) -> usize) {
    assert_sound(picture);
    for sisters in picture.places.iter().into_group_map_by(|place| place.parent).into_values() {
        for (a, b) in sisters.into_iter().sorted_by_key(|place| key(place.node)).tuple_windows() {
            let precedes = match form {
                Form::Drawn => a.extent.right() < b.extent.x,
                Form::Outline => a.label.y < b.label.y,
            };
            assert!(precedes, "\n{picture}");
        }
    }
    for place in &picture.places {
        assert_eq!(picture.owner_at(place.label.x, place.label.y), Some(place.node));
    }
}

/// Each rule's line runs from its first word's line to its last word's, and covers just those words.
fn assert_lines_span_their_words(picture: &Picture, analysis: &Analysis) {
    let derivation = analysis.derivation();
    let line = |node: usize| {
        let row = &picture.rows[picture.place(node).unwrap().label.y - 1];
        let runs = row.iter().filter(|run| run.owner == Some(node)).collect_vec();
        let last = runs[runs.len() - 1];
        runs[0].x..last.x + last.width
    };
    let leaves = derivation.leaves().map(|leaf| line(leaf.index())).collect_vec();
    for id in derivation.ids() {
        let span = derivation[id].span();
        let line = line(id.index());
        assert_eq!(line, leaves[span.from].start..leaves[span.to - 1].end);
        let is_covered = |word: &TextRun| line.start <= word.x && word.x + word.width <= line.end;
        assert!(picture.rows[0].iter().positions(is_covered).eq(span.words()));
    }
}

fn assert_every_layout_is_sound(tree: &Tree, flags: Flags) {
    let conversion = convert(tree, flags).unwrap();
    let analysis = conversion.analysis();
    let content = analysis.content().unwrap();
    let words = analysis.words().map(|word| word.form).collect_vec();
    for (form, in_full) in itertools::iproduct!([Form::Drawn, Form::Outline], [false, true]) {
        let detail = Detail { features: in_full, chains: in_full, ..Detail::default() };
        assert_in_order(&source::picture(tree, &detail, form), form, |node| node);
        let derivation = derivation_picture(analysis, &detail, form);
        assert_in_order(&derivation, form, |node| node);
        if form == Form::Drawn {
            assert_lines_span_their_words(&derivation, analysis);
        }
        let picture = content::picture(&content, form, usize::MAX);
        assert_in_order(&picture, form, |word| {
            picture.places.iter().position(|place| place.node == word).unwrap()
        });
        assert_sound(&arcs::picture(&words, &content.dependencies().unwrap(), form, usize::MAX));
    }
    let term = analysis.term();
    let picture = term::picture(&term, &TermDetail::default(), 76);
    assert_sound(&picture);
    assert_eq!(picture.places.len(), term.size());
}

#[test]
fn every_layout_of_the_sample_is_sound() {
    for sentence in SAMPLE.iter() {
        assert_every_layout_is_sound(&sentence.tree, Flags::default());
    }
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_layouts_are_all_sound() {
    real_sentences().par_iter().for_each(|sentence| {
        for flags in Flags::thesis_versions() {
            assert_every_layout_is_sound(&sentence.tree, flags);
        }
    });
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_layout_of_a_random_tree_is_sound(sentence in any_sentence()) {
        assert_every_layout_is_sound(&sentence.tree, Flags::default());
    }
}

/// What a picture lacks of a derivation in so many columns, if anything.
fn shortfall(picture: &Picture, analysis: &Analysis, columns: usize) -> Option<String> {
    let texts = |ink, node: usize| {
        let runs = picture.rows.iter().flatten();
        let own = runs.filter(|run| run.ink == ink && run.owner == Some(node));
        own.map(|run| run.text.to_string()).collect_vec()
    };
    if picture.to_string().lines().any(|line| width(line) > columns) {
        return Some("a line is too long".to_owned());
    }
    let (derivation, forms) =
        (analysis.derivation(), analysis.words().map(|word| word.form).collect::<Vec<_>>());
    let lacking = derivation.ids().find(|&id| {
        let (ink, wanted) = match derivation[id].children() {
            [] => (Ink::Word, forms[derivation[id].span().from].to_string()),
            _ => (Ink::Rule, derivation[id].rule().to_string()),
        };
        let category = texts(Ink::Category, id.index()).pop();
        let category = category.and_then(|text| spelt_out(&text, picture).parse().ok());
        texts(ink, id.index()) != [wanted]
            || category != Some(derivation[id].category().without_features())
    });
    lacking.map(|id| format!("node {} is not shown", id.index()))
}

/// A category with each of its letters replaced by what the picture says that it stands for.
fn spelt_out(category: &str, picture: &Picture) -> String {
    let mut definitions = Vec::<(&str, String)>::new();
    for run in picture.rows.iter().flatten().filter(|run| run.owner.is_none()) {
        match (run.text.strip_suffix(" ="), definitions.last_mut()) {
            (Some(letter), _) if run.ink == Ink::Key => definitions.push((letter, String::new())),
            (_, Some((_, meaning))) => meaning.push_str(&run.text),
            _ => {}
        }
    }
    definitions.sort_by_key(|(letter, _)| Reverse(letter.len()));
    let mut text = category.to_owned();
    while let Some((letter, meaning)) = definitions.iter().find(|(letter, _)| text.contains(letter))
    {
        text = text.replace(letter, &format!("({meaning})"));
    }
    text
}

fn assert_every_layout_fits(tree: &Tree, flags: Flags, columns: usize) {
    let conversion = convert(tree, flags).unwrap();
    let analysis = conversion.analysis();
    let detail = Detail { width: columns, ..Detail::default() };
    let drawn = derivation_picture(analysis, &detail, Form::Drawn);
    assert_eq!(shortfall(&drawn, analysis, columns), None, "\n{drawn}");
    assert_eq!(drawn.places.len(), analysis.derivation().ids().len());
    assert_sound(&drawn);

    let content = analysis.content().unwrap();
    for form in [Form::Drawn, Form::Outline] {
        let pictures = [
            derivation_picture(analysis, &detail, form),
            source::picture(tree, &detail, form),
            content::picture(&content, form, columns),
        ];
        for picture in pictures {
            assert_sound(&picture);
            assert!(form == Form::Drawn || picture.width <= columns, "\n{picture}");
            // A content tree quotes a word such as *rock'n'roll*.
            let text = picture.to_string().replace(r"\'", "'");
            let has_every_word = tree.tokens().iter().all(|token| text.contains(&*token.form));
            assert!(has_every_word, "\n{text}");
        }
    }
}

#[test]
fn a_wide_derivation_is_cut_into_numbered_pieces() {
    let analysis = drinking().1;
    let picture =
        derivation_picture(&analysis, &Detail { width: 26, ..Detail::default() }, Form::Drawn);
    insta::assert_snapshot!(picture);
    assert_eq!(picture.place(5).unwrap().parent, Some(6));
}

#[test]
fn the_check_of_a_cut_picture_notices_a_long_line_a_lost_word_and_a_wrong_category() {
    let analysis = drinking().1;
    let spoilt = |ink, text: &str| {
        let mut picture = derivation_picture(&analysis, &Detail::default(), Form::Drawn);
        picture.rows.iter_mut().flatten().find(|run| run.ink == ink).unwrap().text = text.into();
        shortfall(&picture, &analysis, 30)
    };
    assert_eq!(spoilt(Ink::Word, "Żółw"), None);
    assert_eq!(spoilt(Ink::Word, "Żółwiątko"), Some("a line is too long".to_owned()));
    assert_eq!(spoilt(Ink::Word, "Żół…"), Some("node 0 is not shown".to_owned()));
    assert_eq!(spoilt(Ink::Category, "PT"), Some("node 0 is not shown".to_owned()));
}

#[test]
fn the_sample_fits_into_few_columns() {
    for (sentence, columns) in itertools::iproduct!(SAMPLE.iter(), [40, 60]) {
        assert_every_layout_fits(&sentence.tree, Flags::default(), columns);
    }
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_derivations_fit_into_78_columns() {
    real_sentences().par_iter().for_each(|sentence| {
        for flags in [Flags::default(), Flags::default().refined()] {
            assert_every_layout_fits(&sentence.tree, flags, 78);
        }
    });
}

#[test]
fn a_term_in_running_text_breaks_between_its_words() {
    let mut prose = prose::Prose::new(20, 0);
    prose.text("wolno₁{adjunct=wypija₀[subj=Żółwiątko₀]}", Ink::Plain);
    assert_eq!(prose.finish().to_string(), "wolno₁{adjunct=\nwypija₀[subj=\nŻółwiątko₀]}\n");
}

#[test]
fn an_outline_gives_up_its_indent_before_a_word() {
    let chain = "(fno (fpt (fps (fl (fps (fl zbyt) (*fps wiele))) (*fps mocno)) (*fpt słone)) (*fno nieprawdopodobieństwo))";
    let conversion = convert(&sentence(chain).tree, Flags::default()).unwrap();
    let outline =
        content::picture(&conversion.analysis().content().unwrap(), Form::Outline, 35).to_string();
    assert!(outline.contains("nieprawdopodobieństwo₀") && outline.contains("… "), "{outline}");
}
