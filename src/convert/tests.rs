use itertools::Itertools;
use proptest::prelude::*;

use super::*;
use crate::{
    grammar::{Claim, verify},
    semantics::{Dependency, Type},
    testing::{SAMPLE, seeded},
    treebank::{Sentence, brackets::tests::any_sentence},
};

pub(crate) fn sentence(text: &str) -> Sentence {
    text.parse().unwrap()
}

/// Converts, and holds the result to everything that is promised of any conversion.
pub(crate) fn sound(tree: &Tree, flags: Flags) -> Conversion {
    let conversion = convert(tree, flags).unwrap();
    let analysis = conversion.analysis();
    assert_eq!(verify(&Claim::from(analysis.derivation())), Ok(()));
    let goal = (Scheme::of(tree).parser.goal)(flags);
    assert_eq!(analysis.derivation().category(), goal);
    assert!(analysis.term().type_check().unwrap().admits(Type::of(goal)));
    assert_eq!(analysis.dependencies().unwrap(), conversion.source_dependencies());
    conversion
}

/// The [sound] conversion of a tree in brackets.
pub(crate) fn converted(flags: &[Flag], tree: &str) -> Conversion {
    sound(&sentence(tree).tree, flags.iter().copied().collect())
}

/// Checks the words' categories, given with spaces between them.
#[track_caller]
pub(crate) fn check(flags: &[Flag], tree: &str, expected: &str) {
    let conversion = converted(flags, tree);
    assert_eq!(conversion.analysis().entries().map(|entry| entry.category).join(" "), expected);
}

/// Checks each word's head, counted from 1, and its label.
#[track_caller]
pub(crate) fn check_dependencies(flags: &[Flag], tree: &str, expected: &str) {
    let conversion = converted(flags, tree);
    let show = |arc: &Dependency| format!("{}:{}", arc.head_number(), arc.label);
    assert_eq!(conversion.source_dependencies().iter().map(show).join(" "), expected);
}

#[test]
fn an_ordered_head_takes_its_right_sisters_first_as_in_figure_7_5() {
    check(
        &[],
        "(x (y a) (y b) (*y x) (y c) (modpart y) (y d))",
        r"'a' 'b' S\'a'\'b'/'d'/'c' 'c' (S\'a'\'b'/'d')\(S\'a'\'b'/'d') 'd'",
    );
}

#[test]
fn an_unordered_head_takes_a_multiset_as_in_figure_7_6() {
    check(
        &[],
        "(zdanie (fw a) (fw b) (*ff x) (fw c) (fl y) (fw d))",
        "'a' 'b' S{|'a',|'b',|'c',|'d'} 'c' S||S 'd'",
    );
}

const EATING: &str = "(wypowiedzenie
    (*zdanie (fw[subj] (fno Kot)) (*ff pije) (fl (fps powoli)) (fw (fno (fpt ciepłe) (*fno mleko))))
    (znakkonca .))";

#[test]
fn the_four_versions_differ_in_categories_and_agree_in_dependencies() {
    check(&[], EATING, r"NO S{|NO,|NO} S||S NO|NO NO S\S");
    check(&[Flag::NoSets], EATING, r"NO S|NO|NO (S|NO|NO)|(S|NO|NO) NO|NO NO S\S");
    check(&[Flag::NoMods], EATING, r"NO S/'.'{|NO,|NO,|PS} PS PT NO\PT '.'");
    check(&[Flag::NoSets, Flag::NoMods], EATING, r"NO S/'.'|NO|NO|PS PS PT NO\PT '.'");
    for flags in Flags::thesis_versions() {
        let flags: Vec<_> = flags.iter().collect();
        check_dependencies(&flags, EATING, "2:subj 0:root 2:adjunct 5:adjunct 2:comp 2:punct");
    }
}

#[test]
fn equal_categories_in_a_multiset_keep_their_own_labels() {
    let object_first = "(zdanie (fw (fno Mleko)) (*ff pije) (fw[subj(np(nom))] (fno kot)))";
    check_dependencies(&[], object_first, "2:comp 0:root 2:subj");
}

#[test]
fn a_preposition_has_a_category_for_each_role() {
    let phrase = "(fpm[na,bier] (*przyimek na) (fno las))";
    check(&[], &format!("(zdanie (*ff Patrzę) (fw {phrase}))"), "S|PM[na,bier] PM[na,bier]/NO NO");
    check(&[], &format!("(zdanie (*ff Idę) (fl {phrase}))"), "S S||S/NO NO");
    check(
        &[],
        &format!("(zdanie (*ff Mam) (fw (fno (*fno widok) {phrase})))"),
        "S|NO NO NO|NO/NO NO",
    );
}

#[test]
fn an_adjective_among_adjectives_is_an_argument() {
    let tree = "(fno (fpt (fpt mały) (*spójnik i) (fpt (fps bardzo) (*fpt zły))) (*fno pies))";
    check(&[], tree, r"PT S|S\PT/PT PT|PT PT S");
}

#[test]
fn a_modifier_of_a_modifier_is_one_order_higher() {
    let conversion =
        converted(&[], "(fno (fpt (fps (fl zbyt) (*fps mocno)) (*fpt słona)) (*fno zupa))");
    let term = conversion.analysis().term().normalize();
    assert_eq!(term.to_string(), "zbyt₃{adjunct=mocno₂{adjunct=słona₁{adjunct=zupa₀}}}");
}

#[test]
fn a_clauses_modifiers_follow_its_result_whatever_that_is() {
    let tree = "(fno (*fno pies) (fzd (przec ,) (*zdanie (fw (fno co)) (fl wciąż) (*ff śpi))))";
    check(&[], tree, r"S/SS ',' NO (SS\',')||(SS\',') SS\','|NO");
}

#[test]
fn features_come_in_the_tables_order_with_polish_cases() {
    let tree = "(zdanie (*ff Widzę) (fw (fno[liczba=poj,przypadek=acc,neg=tak] Ją)))";
    check(&[], tree, "S|NO[bier,_,poj,_] NO[bier,_,poj,_]");
}

#[test]
fn a_free_phrase_of_several_children_is_l_under_no_mods() {
    let tree = "(zdanie (*ff Wrócę) (fl (przec ,) (*fps owszem)) (fl (modpart Już)))";
    check(&[Flag::NoMods], tree, r"S{|L,|'już'} ',' L\',' 'już'");
}

#[test]
fn the_main_verb_heads_a_verb_form() {
    let heads =
        |form: &str, expected| check_dependencies(&[], &format!("(formaczas {form})"), expected);
    heads("czytał/czytać/praet (*condaglt by/by/qub m/być/aglt)", "0:root 1:aux 2:comp");
    heads("*będę/być/bedzie (przyzlo czytać/czytać/inf)", "2:aux 0:root");
    heads("to/to/pred jest/być/fin", "2:aux 0:root");
    heads("będzie/być/bedzie to/to/pred", "2:aux 0:root");
}

#[test]
fn the_first_child_is_the_head_where_none_or_several_are_marked() {
    check_dependencies(&[], "(x (y a) (y b))", "0:root 1:comp");
    check_dependencies(&[], "(x (y a) (*y b) (*y c))", "2:comp 0:root 2:comp");
}

#[test]
fn particles_and_the_reflexive_are_auxiliaries() {
    let tree = "(zdanie (*ff (fwe (partykuła Nie) (*formaczas boję))) (fw[sie] się))";
    check(&[], tree, r"'nie' S|'się'\'nie' 'się'");
    check_dependencies(&[], tree, "2:aux 0:root 2:aux");
}

#[test]
fn each_source_node_knows_its_reason_and_its_node_of_the_derivation() {
    let tree = sentence(EATING).tree;
    let conversion = sound(&tree, Flags::default());
    let derivation = conversion.analysis().derivation();
    for source in tree.ids() {
        let step = conversion.links.step_of(source).unwrap();
        assert_eq!(derivation[step].span(), tree[source].span());
    }
    for node in derivation.ids() {
        assert!(tree[conversion.source_of(node)].span().covers(derivation[node].span()));
    }
    let explained = |label| {
        let source = tree.ids().find(|&id| tree[id].label() == label).unwrap();
        conversion.explain(&tree, source).unwrap().to_string()
    };
    assert_eq!(
        ["ff", "fw", "fl", "fpt", "znakkonca"].map(explained),
        [
            "the head: the treebank marks it as the head of its clause (zdanie)",
            "an argument (subj): it is a required phrase (fw) in a clause (zdanie)",
            "a modifier (adjunct): a free phrase (fl) is always optional, so it modifies the \
             clause (zdanie)",
            "a modifier (adjunct): an adjective phrase (fpt) is optional in a noun phrase (fno)",
            "a modifier (punct): no word requires this final punctuation (znakkonca), so it \
             modifies the utterance (wypowiedzenie)"
        ]
    );
}

#[test]
fn conversions_that_would_grow_without_bound_are_refused() {
    let refusal =
        |tree: &str| convert(&sentence(tree).tree, Flags::default()).unwrap_err().to_string();
    let modifiers_of_modifiers = "(x (*y a) (fl ".repeat(60) + "b" + &"))".repeat(60);
    assert!(refusal(&modifiers_of_modifiers).ends_with("atoms in a category"));
    let wide = format!("(zdanie {} (*ff b) {})", "(fw a)".repeat(200), "(fl c)".repeat(200));
    assert!(refusal(&wide).ends_with("variables in a sentence's term"));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn random_trees_convert_and_verify_in_every_version(sentence in any_sentence()) {
        let normal = sound(&sentence.tree, Flags::default());
        for flags in Flags::thesis_versions() {
            let version = sound(&sentence.tree, flags);
            prop_assert_eq!(version.source_dependencies(), normal.source_dependencies());
        }
    }
}

#[test]
fn every_sample_sentence_is_translated_and_sound_in_every_version() {
    assert!(SAMPLE.len() >= 60);
    for sentence in SAMPLE.iter() {
        assert!(sentence.translation.is_some(), "{}", sentence.id);
        for flags in Flags::thesis_versions() {
            sound(&sentence.tree, flags);
        }
    }
}
