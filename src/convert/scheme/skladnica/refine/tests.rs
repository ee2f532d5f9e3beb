use itertools::Itertools;
use proptest::{prelude::*, strategy::ValueTree};
use rayon::prelude::*;

use crate::{
    convert::{
        Flag::{
            self, Agreement, BinaryLists, ClauseFamily, Clitics, Connectives, HigherComposition,
            NoMods, NoSets, NounModifiers, Punctuation, RelativePronouns, TaggedForms,
            TypeChanging, Verbless,
        },
        Flags, convert,
        tests::{check, check_dependencies, converted, sentence, sound},
    },
    corpus::survey::Survey,
    document::{Document, problems},
    parser::leave_one_out::{LeaveOneOut, leave_one_out},
    problem::{Cause, ProblemKind},
    semantics::{Label, entry::Entry},
    testing::{SAMPLE, assert_doc_is_current, real_sentences, seeded, survey},
    text::thousands,
    treebank::{Tree, brackets::tests::any_sentence},
};

#[test]
fn delimiters_leave_the_verbs_category() {
    let clause = "(fno (*fno kot) (fzd (przec ,) (*zdanie (fw (fno co)) (*ff śpi)) (przec ,)))";
    check(&[], clause, r"S/SS ',' NO SS\','/','|NO ','");
    check(&[Punctuation], clause, "S/SS ',' NO SS|NO ','");
    check(&[Punctuation], "(fno (fno psy) (*spójnik ,) (fno koty))", r"NO S\NO/NO NO");
}

#[test]
fn a_conjunction_has_one_category_however_long_the_list() {
    for extra in 0..4 {
        let list =
            format!("(fno {} (fno b) (*spójnik i) (fno c))", "(fno a) (spójnik ,) ".repeat(extra));
        check(&[BinaryLists], &list, &format!(r"{}NO S\NO/NO NO", r"NO S/S\NO ".repeat(extra)));
    }
    let list = "(fno (fno a) (spójnik ,) (fno b) (*spójnik i) (fno c))";
    check_dependencies(&[BinaryLists], list, "4:comp 4:comp 4:comp 0:root 4:comp");
}

#[test]
fn a_connective_brings_its_clause_from_either_side_or_stands_alone() {
    let flags = [Connectives, Punctuation];
    check(&flags, "(zdanie (*zdanie Śpię) (przec ,) (spójnik bo) (zdanie pada))", r"S ',' S\S/S S");
    check(
        &flags,
        "(zdanie (fzd Jeśli) (przec ,) (spójnik to) (*zdanie śpię))",
        r"SS ',' S/S\SS\',' S",
    );
    check(&flags, "(fwe (*formaczas Śpię) (spójnik bowiem))", r"S S\S");
}

#[test]
fn a_nouns_noun_is_a_modifier_and_a_numerals_is_not() {
    let tree = "(zdanie (*ff Mam) (fw (fno (*flicz dwa) (fno (*fno domy) (fno lalek)))))";
    check(&[NounModifiers], tree, r"S|NO NO/NO NO NO\NO");
    check_dependencies(&[NounModifiers], tree, "0:root 1:comp 2:comp 3:adjunct");
}

#[test]
fn an_adverb_has_one_category_in_every_kind_of_clause() {
    let tree = "(zdanie (fl dziś) (*ff wiem) (fw (fzd[pz] (zdanie (fl czy) (*ff chcę) (fw (fwe (fl znów) (*fwe spać//inf)))))))";
    let adverb = "S[?k]||S[?k]";
    check(
        &[ClauseFamily],
        tree,
        &format!("{adverb} S[fin]|S[pz] {adverb} S[pz]|S[inf] {adverb} S[inf]"),
    );
}

fn relative(fronted: &str) -> String {
    format!(
        "(zdanie (*ff Mam) (fw (fno (*fno dom) (fzd[wz(który)] (przec ,) (*zdanie {fronted} (*ff śpi) (fw (fno kot)))))))"
    )
}

#[test]
fn a_relative_pronoun_takes_its_clause_and_what_it_drew_to_the_front() {
    let plain = relative("(fw[subj] (fno który))");
    check(&[RelativePronouns], &plain, r"S|NO NO ',' NO\NO/(S|NO) S{|NO,|NO} NO");
    check_dependencies(&[RelativePronouns], &plain, "0:root 1:comp 5:comp 5:subj 2:adjunct 5:comp");
    let as_argument = "S|NO NO/SS ',' SS/(SS|NO) SS{|NO,|NO} NO".replace("SS", "SS[wz(który)]");
    check(&[RelativePronouns, NoMods], &plain, &as_argument);

    let nested = relative("(fl (fpm (*przyimek na) (fno (fno którego/który) (*fno dachu))))");
    check(
        &[RelativePronouns],
        &nested,
        r"S|NO NO ',' PM/NO NO\NO/(S|PM)\(PM/NO)/(NO\NO) NO\NO S{|NO,|PM} NO",
    );
    check_dependencies(
        &[RelativePronouns],
        &nested,
        "0:root 1:comp 7:comp 7:adjunct 6:comp 4:comp 2:adjunct 7:comp",
    );
}

#[test]
fn the_parts_of_a_form_get_atoms_from_their_tags() {
    check(
        &[TaggedForms],
        "(formarzecz Nowak//subst:sg:nom:f -//interp Lis//subst:sg:nom:f)",
        "S/NO[mian,żeń,poj,3]/'-' '-' NO[mian,żeń,poj,3]",
    );
    check(
        &[TaggedForms],
        "(formaczas będę//bedzie:sg:pri (*przyzlo spał//praet))",
        r"AUX[poj,1] S\AUX[poj,1]",
    );
    check(
        &[TaggedForms],
        "(formaczas spał//praet (*condaglt by/by/qub m//aglt:sg:pri))",
        "S/COND COND/AGL[poj,1] AGL[poj,1]",
    );
}

#[test]
fn a_clitic_stays_an_argument_where_the_frame_depends_on_it() {
    let clause = |verb: &str, argument: &str| format!("(zdanie (*ff (fwe {verb})) {argument})");
    let negated = "(partykuła nie) (*formaczas piję)";
    let first_person = "(formaczas pił//praet em//aglt)";
    check(&[Clitics], &clause(negated, "(fw (fpm tu))"), "'nie' S|PM PM");
    check(
        &[Clitics],
        &clause(negated, "(fw (fno[dop] wody))"),
        r"'nie' S|NO[dop,_,_,_]\'nie' NO[dop,_,_,_]",
    );
    check(&[Clitics], &clause(first_person, "(fw (fno wodę))"), "S|NO 'em' NO");
    check(&[Clitics], &clause(first_person, "(fw[subj] (fno ja))"), "S|NO/'em' 'em' NO");
}

#[test]
fn a_full_stop_makes_a_sentence_of_a_bare_phrase() {
    let tree = "(wypowiedzenie (pauza -) (*zdanie (fw (fno (fpt Nowy) (*fno dom)))) (znakkonca .))";
    check(&[], tree, r"S/S S|S S S\S");
    check(&[Verbless], tree, r"S/S NO|NO NO S\NO");
}

#[test]
fn a_phrase_has_one_atom_in_every_role() {
    let phrase = "(fpm (*przyimek w) (fno lesie))";
    let tree = format!(
        "(zdanie (fl {phrase}) (*ff śpi) (fw {phrase}) (fw (fno (fpt (fps zbyt) (*fpt mały)) (*fno kot) {phrase})))"
    );
    check(&[TypeChanging], &tree, "PM/NO NO S{|NO,|PM} PM/NO NO PS PT NO PM/NO NO");
    let tree = "(zdanie (*ff śpi) (fw (fno (fpt (fps zbyt) (*fpt mały)) (*fno kot))))";
    let term = converted(&[TypeChanging], tree).analysis().term().normalize();
    assert_eq!(term.to_string(), "śpi₀[comp=zbyt₂{adjunct=mały₁{adjunct=kot₀}}]");
}

#[test]
fn features_are_fixed_only_where_the_language_fixes_them() {
    let categories = |verb: &str, object: &str| {
        let subject = "(fno[mian,żeń,poj,3] (fpt Mała) (*fno Ola))";
        let tree = format!("(zdanie (fw[subj] {subject}) (*ff {verb}) (fw {object}))");
        let analysis = converted(&[Agreement], &tree).analysis;
        analysis.entries().take(3).map(|entry| entry.category.to_string()).collect_vec()
    };
    let [adjective, _, verb] = &categories("ma//fin", "(fno[bier,mzw,poj,3] kota)")[..] else {
        panic!()
    };
    assert_eq!(adjective, "NO[mian,żeń,poj,?p]|NO[mian,żeń,poj,?p]");
    assert_eq!(verb, "S{|NO[bier,*,*,*],|NO[mian,*,poj,3]}");
    assert_eq!(
        categories("miała//praet", "(fno[bier] kota)")[2],
        "S{|NO[bier,*,*,*],|NO[mian,żeń,poj,3]}"
    );
    assert_eq!(
        categories("jest//fin", "(fpt[mian,żeń,poj] zła)")[2],
        "S{|NO[mian,?g,poj,3],|PT[mian,?g,poj]}"
    );
}

#[test]
fn a_clauses_modifier_keeps_its_category_without_sets() {
    let tree = "(zdanie (fw (fno Kot)) (*ff pije) (fl powoli) (fw (fno mleko)))";
    check(&[NoSets, HigherComposition], tree, "NO S|NO|NO S||S NO");
    let conversion = converted(&[NoSets, HigherComposition], tree);
    let derivation = conversion.analysis().derivation();
    assert!(derivation.ids().any(|id| derivation[id].rule().to_string() == "<B2"));
}

#[test]
fn a_mix_that_makes_no_sense_is_refused_with_its_reason() {
    let refusal =
        convert(&SAMPLE[0].tree, [NoMods, TypeChanging].into_iter().collect()).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "--type-changing only works on modifiers, and --no-mods leaves none"
    );
    let refined: Flags = "no-mods,refined".parse().unwrap();
    assert!(refined.has(Punctuation) && !refined.has(TypeChanging));
    assert_eq!(refined.to_string(), "no-mods refined");
}

/// Each flag alone, `--refined` with each of the thesis's versions, and `mixes` seeded mixes.
fn versions(mixes: usize) -> Vec<Flags> {
    let mut runner = proptest::test_runner::TestRunner::new(seeded(1));
    let random =
        (0..mixes).map(|_| any_flags().new_tree(&mut runner).unwrap().current()).collect_vec();
    let alone = Flag::ALL.iter().map(|&flag| Flags::default().with(flag, true));
    alone.chain(Flags::thesis_versions().map(Flags::refined)).chain(random).collect()
}

fn any_flags() -> impl Strategy<Value = Flags> {
    prop::collection::vec(any::<bool>(), Flag::ALL.len()).prop_map(|switches| {
        let on = Flag::ALL.iter().zip(switches).filter(|(_, is_on)| *is_on);
        on.fold(Flags::default(), |flags, (&flag, _)| {
            flags.with(flag, true).checked().unwrap_or(flags)
        })
    })
}

/// The conversion is sound, each word has one head, and only the two documented labels change.
fn assert_keeps_dependencies(tree: &Tree, flags: Flags) {
    let thesis = convert(tree, Flags::default()).unwrap();
    let refined = sound(tree, flags);
    for (old, new) in thesis.source_dependencies().iter().zip_eq(refined.source_dependencies()) {
        assert_eq!((old.dependent, old.head), (new.dependent, new.head), "{flags}");
        let may_change = flags.has(NounModifiers) || flags.has(RelativePronouns);
        assert!(old.label == new.label || (may_change && new.label == Label::ADJUNCT), "{flags}");
    }
}

#[test]
fn the_sample_keeps_its_dependencies_under_any_flags() {
    for (flags, sentence) in itertools::iproduct!(versions(8), SAMPLE.iter()) {
        assert_keeps_dependencies(&sentence.tree, flags);
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn random_trees_keep_their_dependencies_under_random_flags(sentence in any_sentence(), flags in any_flags()) {
        assert_keeps_dependencies(&sentence.tree, flags);
    }
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_keeps_its_dependencies_under_each_flag_and_random_mixes() {
    let versions = versions(40);
    let corpus = real_sentences();
    corpus.par_iter().for_each(|sentence| {
        for &flags in &versions {
            assert_keeps_dependencies(&sentence.tree, flags);
        }
    });
}

/// Categories without features, those of them seen once, and problems that the conversion causes.
fn figures(survey: &Survey) -> [usize; 3] {
    let once = survey.census.generalized.values().filter(|seen| seen.count == 1).count();
    let problems = survey.problems.iter().flatten();
    let caused = problems.filter(|problem| problem.kind.cause() == Cause::Conversion);
    [survey.census.generalized.len(), once, caused.count()]
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_has_few_categories_and_problems_when_refined() {
    let [.., before] = figures(&survey(Flags::default()));
    let [categories, once, problems] = figures(&survey(Flags::default().refined()));
    assert!(categories <= 400 && once <= 150 && problems * 10 < before);
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_gives_the_docs_their_table_of_flags() {
    let alone = Flag::ALL.iter().filter(|&&flag| flag != Flag::WordOrder).map(|flag| flag.name());
    let versions = ["normal"].into_iter().chain(alone).chain([
        "no-sets higher-composition",
        "refined",
        "no-sets refined",
    ]);
    let row = |name: &str| {
        let survey = survey(name.parse().unwrap());
        let figures = [survey.census.categories.len()].into_iter().chain(figures(&survey));
        let LeaveOneOut { coverage, lp, .. } = leave_one_out(&survey);
        format!("| {name} | {} | {coverage:.2}% | {lp:.1} |\n", figures.map(thousands).join(" | "))
    };
    let header = "| Flags | Categories | Without features | Seen once | Problems | Coverage | Precision |\n|---|--:|--:|--:|--:|--:|--:|\n";
    let table = header.to_owned() + &versions.map(row).join("");
    assert_doc_is_current("docs/refinements.md", "figures", &table);
}

#[test]
fn each_refinement_has_its_example_in_the_docs() {
    let examples = [
        (Punctuation, "normal", "Kot, który pije mleko"),
        (BinaryLists, "normal", "Babcia ma psa, kota"),
        (Connectives, "normal", ", to "),
        (NounModifiers, "normal", "Siostra Tomka"),
        (ClauseFamily, "normal", "Ola lubi głośno"),
        (RelativePronouns, "normal", "Dom, w którym"),
        (TaggedForms, "normal", "Kupiłem nową"),
        (Clitics, "normal", "Jutro nie będziemy"),
        (Verbless, "normal", "Piękny ogród"),
        (TypeChanging, "normal", "Bardzo stary pies"),
        (Agreement, "normal", "Mały kot śpi"),
        (HigherComposition, "no-sets", "Ola czyta głośno"),
    ];
    assert_eq!(examples.len(), Flag::ALL.iter().filter(|flag| flag.is_refinement()).count());
    for (flag, base, text) in examples {
        let sentence = SAMPLE.iter().find(|sentence| sentence.text.contains(text)).expect(text);
        let base: Flags = base.parse().unwrap();
        let [before, after] =
            [base, base.with(flag, true)].map(|flags| convert(&sentence.tree, flags).unwrap());
        let shown = |entry: &Entry| {
            let category =
                if flag == Agreement { entry.category } else { entry.category.without_features() };
            category.to_string()
        };
        let words = itertools::izip!(
            sentence.tree.tokens(),
            before.analysis().entries().map(shown),
            after.analysis().entries().map(shown)
        );
        let changed = words.filter(|(_, old, new)| old != new).collect_vec();
        let width = changed.iter().map(|(_, old, _)| old.chars().count()).max().unwrap();
        let lines = changed
            .iter()
            .map(|(token, old, new)| format!("  {:<9} {old:<width$}  →  {new}\n", token.form))
            .join("");
        let example = format!("```\n{}\n{lines}```\n", sentence.text);
        assert_doc_is_current("docs/refinements.md", flag.name(), &example);
    }
}

#[test]
fn a_conjunction_inside_a_phrase_has_one_category_and_is_reported() {
    let tree = "(zdanie (fw[subj] (fno (*fno (*formarzecz Brak) (spójnik[typ=i(p,bowiem)] bowiem)) (fno wody))) (*ff szkodzi))";
    let document = Document::convert(sentence(tree), &Flags::default().refined().into()).unwrap();
    assert_eq!(document.analysis.entries().nth(1).unwrap().category.to_string(), "'bowiem'");
    let kinds = problems::of(&document).iter().map(|problem| problem.kind).collect_vec();
    assert_eq!(kinds, [ProblemKind::BuriedConnective]);
}
