use std::collections::HashSet;

use proptest::prelude::*;

use super::*;
use crate::{Span, Symbol, testing::seeded};

pub(crate) fn category(text: &str) -> Category {
    text.parse().unwrap()
}

/// Whether the rules derive `S` from these categories, by exhaustive search.
pub(crate) fn derives_a_sentence(words: &[Category]) -> bool {
    fn derivable(words: &[Category]) -> HashSet<Category> {
        let mut found: HashSet<_> =
            if let [word] = words { HashSet::from([*word]) } else { HashSet::new() };
        for split in 1..words.len() {
            let (left, right) = (derivable(&words[..split]), derivable(&words[split..]));
            for (&left, &right) in itertools::iproduct!(&left, &right) {
                found.extend(
                    rules::combinations(left, right, 1).into_iter().map(|(_, result)| result),
                );
            }
        }
        found
    }
    derivable(words).contains(&category("S"))
}

fn accepts(lexicon: &[(&str, &str)], sentence: &str) -> bool {
    let lookup = |word| category(lexicon.iter().find(|entry| entry.0 == word).unwrap().1);
    derives_a_sentence(&sentence.split(' ').map(lookup).collect::<Vec<_>>())
}

#[test]
fn a_multiset_frees_the_word_order() {
    let lexicon = [("Marysia", "NP[nom]"), ("Janka", "NP[acc]"), ("lubi", "S{|NP[nom],|NP[acc]}")];
    for order in itertools::Itertools::permutations(["Marysia", "lubi", "Janka"].into_iter(), 3) {
        assert!(accepts(&lexicon, &order.join(" ")), "{order:?}");
    }
    assert!(!accepts(&lexicon, "Marysia lubi Marysia"));
}

#[test]
fn multisets_do_not_merge() {
    let lexicon = [("Marysia", "NP"), ("nie", "'nie'"), ("biegnie", r"S{|NP}{\'nie'}")];
    assert!(accepts(&lexicon, "Marysia nie biegnie"));
    assert!(!accepts(&lexicon, "nie Marysia biegnie"));
}

#[test]
fn a_composable_modifier_stands_anywhere_in_its_clause() {
    let lexicon = [
        ("Janek", "NP[nom]"),
        ("obiad", "NP[acc]"),
        ("je", "S{|NP[nom],|NP[acc]}"),
        ("biegnie", "S|NP[nom]"),
        ("szybko", "S||S"),
        ("wolno", "S|S"),
    ];
    for sentence in [
        "Janek szybko je obiad",
        "Janek je szybko obiad",
        "Janek je obiad szybko",
        "Janek szybko biegnie",
        "Janek biegnie szybko",
    ] {
        assert!(accepts(&lexicon, sentence), "{sentence}");
    }
    assert!(!accepts(&lexicon, "Janek je wolno obiad"));
}

#[test]
fn a_conjunction_does_not_compose() {
    let lexicon = [("siedzę", "S"), ("i", r"S/S\S"), ("piszę", "S|NP"), ("list", "NP")];
    assert!(accepts(&lexicon, "siedzę i piszę list"));
    assert!(!accepts(&lexicon, "piszę i list siedzę"));
    // The double slash is all that keeps it out.
    let unrestricted = [("siedzę", "S"), ("i", r"S/S\\S"), ("piszę", "S|NP"), ("list", "NP")];
    assert!(accepts(&unrestricted, "piszę i list siedzę"));
}

#[test]
fn rules_join_what_figure_4_1_says() {
    let table = [
        ("PM/NO", "NO", "> PM"),
        ("NO", "PM/NO", ""),
        ("S", r"S\S", "< S"),
        (r"S\S", "S", ""),
        ("S{|NO,|PM}", "PM", "> S|NO"),
        ("NO", r"S{\NO,/PM}", "< S/PM"),
        ("NO[mian]", "S|NO[_]", ""),
        ("S||S", "S", "> S"),
        ("S||S", "S{|NO,/PM}", ">B S{|NO,/PM}"),
        ("S|NO", r"S\\S", "<B S|NO"),
        (r"S\\S", "S|NO", ""),
        ("S//S", "S|NO|NO", ""),
        ("S||S", "S||S", ""),
        ("S|NO[mian,*]", "NO[mian,żeń]", "> S"),
        ("S|NO[mian,*]", "NO[dop,żeń]", ""),
        ("S{|NO[?g],|PT[?g]}", "NO[żeń]", "> S|PT[żeń]"),
        ("S{|NO[?g],|PT[?g]}", "NO[*]", "> S|PT[*]"),
        ("S/X[?a,?a]", "X[m,f]", ""),
        ("S[?g]||S[?g]", "S[inf]{|NO[?g],|PT[?g]}", ">B S[inf]{|NO[?g],|PT[?g]}"),
        ("(A[?a]/A[?b])/(A[?a]/A[?b])", "A[?a]/A[?a]", "> A[?a]/A[?a]"),
        ("S{|A[?g],|A[b],|B[?g]}", "B[a]", ""),
    ];
    for (left, right, expected) in table {
        let found = rules::combinations(category(left), category(right), 1);
        let found: Vec<_> = found.iter().map(|(rule, result)| format!("{rule} {result}")).collect();
        assert_eq!(found.join("; "), expected, "{left}  {right}");
    }
}

#[test]
fn higher_composition_and_type_changing_have_their_bounds() {
    let composed = |degree| {
        rules::compose(Direction::Forward, category("S||S"), category("S/A{|B,|C}"), degree).ok()
    };
    assert_eq!([0, 1, 2, 3].map(composed), [None, None, Some(category("S/A{|B,|C}")), None]);
    let changes = |from, to| rules::change_type(category(from), category(to)).is_ok();
    assert!(changes("','", r"(S|NO)\(S|NO)") && changes("PM", "S||S"));
    assert!(!changes("PM", "S|NO") && !changes("PM/NO", "S||S"));
}

#[test]
fn demotion_keeps_or_narrows_the_slash() {
    let demoted = |text, slash| rules::demote(category(text), slash).ok();
    assert_eq!(demoted("S||NO", Slash::Either), Some(category("S|NO")));
    assert_eq!(demoted("S||NO", Slash::Backward), Some(category(r"S\NO")));
    assert_eq!(demoted("S//NO", Slash::Forward), Some(category("S/NO")));
    assert_eq!(demoted("S//NO", Slash::Either), None);
    assert_eq!(demoted("S|NO", Slash::Either), None);
}

fn janek_je_szybko_obiad() -> Derivation {
    let mut builder = Builder::default();
    for word in ["NP[nom]", "S{|NP[nom],|NP[acc]}", "S||S"] {
        builder.word(category(word));
    }
    builder.compose(Direction::Backward, 1).unwrap();
    builder.word(category("NP[acc]"));
    let refused = builder.apply(Direction::Forward, 1).unwrap_err();
    assert_eq!(refused.to_string(), "NP[nom] is wanted, and NP[acc] stands there");
    builder.apply(Direction::Forward, 0).unwrap();
    builder.apply(Direction::Backward, 0).unwrap();
    builder.finish().unwrap()
}

#[test]
fn the_verifier_accepts_a_derivation_and_names_each_kind_of_forgery() {
    let claim = Claim::from(&janek_je_szybko_obiad());
    assert_eq!(verify(&claim), Ok(()));
    let forged = |forge: fn(&mut Claim)| {
        let mut claim = claim.clone();
        forge(&mut claim);
        verify(&claim).unwrap_err().to_string()
    };
    assert_eq!(
        forged(|claim| claim.category = category("NP")),
        "words 1 to 4: < does not give NP from NP[nom] and S|NP[nom]"
    );
    assert_eq!(
        forged(|claim| claim.rule = Rule::Application(Direction::Forward)),
        "words 1 to 4: > does not give S from NP[nom] and S|NP[nom]"
    );
    assert!(forged(|claim| claim.children[1].span = Span::new(2, 4)).contains("span"));
    assert!(forged(|claim| claim.children.clear()).contains("span"));
}

#[test]
fn a_builder_refuses_to_finish_fragments() {
    let mut builder = Builder::default();
    builder.word(category("S||S"));
    builder.demote(Slash::Forward).unwrap();
    assert!(builder.apply(Direction::Forward, 0).is_err());
    builder.word(category("NO"));
    assert_eq!(builder.finish(), Err(RuleError::Constituents { wanted: 1, found: 2 }));
}

#[test]
fn the_notation_prints_as_it_is_read() {
    for text in [
        "NO[mian,żeń,poj,3]",
        r"'\''",
        "S||S/NO",
        r"S\\S",
        r"SS\','{|NO,|PM}",
        "(NO|NO)|(NO|NO)",
        "SS[wz(który,mos/poj)]",
        "PM[[na,w],[miej,miej]]",
        "PM[co do,dop]",
        "NO[?c,*,'*','a]']",
    ] {
        assert_eq!(category(text).to_string(), text);
    }
}

#[test]
fn equal_categories_have_many_spellings() {
    assert_eq!(category("S{|PM,|NO}"), category("S{ |NO, |PM }"));
    assert_eq!(category("S{|NO}"), category("((S)|NO)"));
    assert_eq!(category("S/NO/PM"), category("(S/NO)/PM"));
    assert_ne!(category("S{|NO,|NO}"), category("S|NO|NO"));
    assert_ne!(category("S||S"), category("S|S"));
    assert_eq!(category("S{|NO[b],|NO[a]}").without_features(), category("S{|NO,|NO}"));
}

#[test]
fn faulty_notation_is_told_its_column_and_cause() {
    let error = |text: &str| text.parse::<Category>().unwrap_err().to_string();
    assert_eq!(error("S/"), "line 1, column 3: expected a category, but the text ends");
    assert_eq!(error("S{|NO;"), "line 1, column 6: expected `,` or `}`, found `;`");
    assert_eq!(error("S/'się"), "line 1, column 3: this quote is never closed");
    assert!(error("S{//S}").contains("composable"));
    assert!(error(&"(".repeat(100_000)).contains("levels of nesting"));
    assert!(error(&format!("S{}", "/S".repeat(100_000))).contains("atoms in a category"));
}

fn any_category() -> impl Strategy<Value = Category> {
    let text = || r"[a-cż ,'\\\[\]()*?=/|\n]{0,6}".prop_map(|text| Symbol::new(&text));
    let feature = prop_oneof![
        text().prop_map(Feature::Value),
        "[a-c]".prop_map(|name| Feature::Variable(Symbol::new(&name))),
        Just(Feature::Wildcard),
    ];
    let atom = prop_oneof![
        ("[A-C]{1,2}", prop::collection::vec(feature, 0..3))
            .prop_map(|(name, features)| Category::atom(Symbol::new(&name), features)),
        text().prop_map(Category::word),
    ];
    atom.prop_recursive(4, 24, 3, |inner| {
        let slash = prop::sample::select(&[Slash::Forward, Slash::Backward, Slash::Either][..]);
        let slot = (slash, inner.clone()).prop_map(|(slash, category)| Slot { slash, category });
        (inner, prop::collection::vec(slot, 1..4), any::<bool>()).prop_map(
            |(result, slots, composable)| match slots[..] {
                [slot] if composable => result.double_slash(slot.slash, slot.category),
                _ => result.lacking(slots),
            },
        )
    })
}

proptest! {
    #![proptest_config(seeded(512))]

    #[test]
    fn categories_survive_printing_and_parsing(original in any_category()) {
        prop_assert_eq!(category(&original.to_string()), original);
    }

    #[test]
    fn a_multisets_order_does_not_count(original in any_category()) {
        let reversed = original.slots().iter().rev().copied();
        prop_assert_eq!(original.lacking(reversed), original.lacking(original.slots().to_vec()));
    }

    #[test]
    fn no_text_panics_the_reader(text in r"[SN/\\|{}()\[\],'?*u ż]{0,16}") {
        if let Ok(read) = text.parse::<Category>() {
            prop_assert_eq!(category(&read.to_string()), read);
        }
    }
}
