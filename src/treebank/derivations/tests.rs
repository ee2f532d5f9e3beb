//! Each reader, on small files in the shapes that the real writers give them.

use indoc::indoc;
use itertools::Itertools;
use proptest::prelude::*;

use super::{
    DerivationFormat::{self, *},
    FRAGMENTS, NO_PARSE, category, read,
};
use crate::{
    convert::{Flags, convert},
    grammar::Rule,
    semantics::{Analysis, Dependency},
    testing::{data, seeded, sentences},
    treebank::{FileEntry, Sentence, Source},
};

/// Each entry in a line: its id and its words, or what it is instead.
fn summary(format: DerivationFormat, text: &str) -> Vec<String> {
    let line = |entry| match entry {
        Ok(FileEntry::Parsed(Sentence { id, text, .. })) => format!("{id}: {text}"),
        Ok(FileEntry::Skipped(id, NO_PARSE)) => format!("{id} is unparsed"),
        Ok(FileEntry::Skipped(id, FRAGMENTS)) => format!("{id} is in pieces"),
        Ok(other) => panic!("{other:?}"),
        Err(fault) => format!("{fault}"),
    };
    read(format, text, |line| format!("line {line}")).into_iter().map(line).collect()
}

#[track_caller]
fn only(format: DerivationFormat, text: &str) -> Sentence {
    match read(format, text, |_| String::new()).into_iter().exactly_one() {
        Ok(Ok(FileEntry::Parsed(sentence))) => sentence,
        other => panic!("{other:?}"),
    }
}

fn analysis(sentence: &Sentence) -> Analysis {
    convert(&sentence.tree, Flags::default()).unwrap().analysis().clone()
}

fn rules(sentence: &Sentence) -> Vec<Rule> {
    let derivation = analysis(sentence).derivation().clone();
    derivation.ids().map(|id| derivation[id].rule()).filter(|rule| *rule != Rule::Lexical).collect()
}

/// `form lemma tag category` for each word.
fn words(sentence: &Sentence) -> Vec<String> {
    let derivation = analysis(sentence).derivation().clone();
    let categories = derivation.leaves().map(|leaf| derivation[leaf].category());
    (sentence.tree.tokens().iter().zip(categories))
        .map(|(word, category)| format!("{} {} {} {category}", word.form, word.lemma, word.tag))
        .collect()
}

fn heads(sentence: &Sentence) -> Vec<usize> {
    let dependencies = analysis(sentence).dependencies().unwrap();
    dependencies.iter().map(Dependency::head_number).collect()
}

fn attributes(sentence: &Sentence, node: usize) -> String {
    let stated = &sentence.tree.stated().unwrap().nodes[node];
    stated.attributes.iter().map(|(name, value)| format!("{name}={value}")).join(" ")
}

#[test]
fn rules_are_inferred_through_indices_brackets_and_conj() {
    let leaf = |category: &str, word: &str| format!("(<L {category} X X {word} {category}>)");
    let node = |category: &str, children: &[&str]| {
        format!("(<T {category} 0 {}> {} )", children.len(), children.join(" "))
    };
    let subject = node(r"S[X]/(S[X]\NP)", &[&node("NP", &[&leaf("N", "Cats")])]);
    let second =
        node(r"S[dcl]\NP[conj]", &[&leaf("conj", "and"), &leaf(r"((S[dcl]_3\NP_10:B))", ">)")]);
    let verbs = node(r"S[dcl]\NP", &[&leaf(r"S[dcl]\NP", "purr"), &second]);
    let clause = node("S[dcl]", &[&node("S[dcl]", &[&subject, &verbs]), &leaf(".", ".")]);
    let text = format!("ID=7, log probability=-1.5\n{}\n", node("PP", &[&clause, &leaf("N", "(")]));
    let sentence = only(Auto, &text);
    assert_eq!((&*sentence.id, &*sentence.text), ("7", "Cats purr and >) . ("));
    assert_eq!(rules(&sentence).iter().join(" "), "unary >T conj < > punct ?");
    assert_eq!(sentence.tree.stated().unwrap().of_derivation.get("score"), Some("-1.5"));
}

#[test]
fn head_indices_decide_the_dependencies_and_the_tree() {
    for (index, expected, label) in [(0, [0, 1], "NP/N"), (1, [2, 0], "N")] {
        let text = format!("(<T NP {index} 2> (<L NP/N DT DT The NP/N>) (<L N NN NN cat N>) )");
        let sentence = only(Auto, &text);
        let tree = &sentence.tree;
        let marked = tree.children(tree.root()).filter(|&child| tree[child].is_marked_head());
        assert_eq!(marked.map(|child| tree[child].label()).collect_vec(), [label]);
        assert_eq!(heads(&sentence), expected);
    }
}

#[test]
fn the_header_may_hold_lemmas_and_heads_that_have_to_fit() {
    let line =
        r"(<T S 1 2> (<L NP N N a NP>) (<T S\NP 0 2> (<L S\NP/NP V V b X>) (<L NP N N c NP>) ) )";
    let sentence = only(Auto, &format!("ID=1 LEMMAS=x\\py||\\\\p\\sz, HEADS=1:3\n{line}"));
    assert_eq!(words(&sentence), ["a x|y N NP", r"b  V S\NP/NP", r"c \p z, N NP"]);
    assert_eq!(heads(&sentence), [3, 0, 2]);
    for (field, cause) in [
        ("LEMMAS=a|b", "has 2 lemmas for 3 words"),
        ("HEADS=1:3,3:1", "form no tree"),
        ("HEADS=1:0", "form no tree"),
        ("HEADS=1:4", "past the last"),
        ("HEADS=0:1", "are not pairs"),
    ] {
        assert!(summary(Auto, &format!("ID=1 {field}\n{line}"))[0].contains(cause), "{field}");
    }
}

#[test]
fn a_conjunction_that_is_absorbed_stays_in_the_meaning() {
    let text = "(<T N 1 2> (<L N/N J J hot N/N>) (<T N 1 2> (<L conj C C or conj>) \
        (<T N 1 2> (<L N/N J J cold N/N>) (<L N N N tea N>) ) ) )";
    let analysis = analysis(&only(Auto, text));
    let meaning = analysis.meaning_with(analysis.derivation().root(), false);
    assert_eq!(meaning.replace('\'', ""), "hot(or(cold(tea)))");
}

#[test]
fn the_extended_form_may_be_indented_and_keeps_its_fields() {
    let text = "(<T S ba 1 2>\n  (<L NP Kites kite NNS O I-NP NP>)\n  (<L S\\NP flew fly VBD O I-VP S\\NP_1>)\n)\n";
    let sentence = only(Auto, text);
    assert_eq!(words(&sentence), ["Kites kite NNS NP", r"flew fly VBD S\NP"]);
    assert_eq!(attributes(&sentence, 1), r"entity=O chunk=I-VP predarg=S\NP_1");
    assert_eq!(attributes(&sentence, 2), "rule=ba");
}

#[test]
fn escapes_are_decoded_and_only_fillers_are_dropped() {
    let pair = |left, right| {
        words(&only(Auto, &format!("(<T N 0 2> (<L N {left} N>) (<L N {right} N>) )")))
    };
    assert_eq!(pair("-LRB- -LRB- -LRB-", r"CD CD 1\/2"), ["(  -LRB- N", "1/2  CD N"]);
    assert_eq!(pair("NNP NN Ann", "POS POS 's"), ["Ann  NNP N", "'s  POS N"]);
    assert_eq!(pair("POS POS Ann", "POS POS 's"), ["Ann   N", "'s   N"]);
    assert_eq!(pair("XX XX adj O O", "w. wiek subst O O"), ["XX XX adj N", "w. wiek subst N"]);
    assert_eq!(pair("a XX XX XX XX", "XX XX XX XX XX"), ["a   N", "XX   N"]);
}

#[test]
fn dialects_are_read_and_explained() {
    let table = [
        (r"(<T S 1 2> (<L NP[case=ga] N N ame X>) (<L S\NP[case=ga] V V furu X>) )", "<"),
        (r"(<T S 1 2> (<L NP N N ta NP>) (<L (S\NP)~SB V V lai S\NP>) )", "<"),
        (r"(<T NP 0 1 {hum.01:ARG0}> (<L N N N Ola N {a b}>) )", "unary"),
        (
            r"(<T (((S\NP)\NP)\NP)\NP 0 2> (<L (((S\NP)\NP)\NP)\NP V V a X>) (<L S\S V V b X>) )",
            "<B4",
        ),
        (r"(<T S[b]\NP 0 2> (<L ((S[b]\NP)/NP)/ VB VB see X>) (<L NP NNS NNS dogs NP>) )", ">"),
        (r"(<T S 0 2> (<L S{_} V V a X>) (<L ? PU PU ? ?>) )", "punct"),
        ("(<T S 0 2> (<L NP NN NN cat NP>) (<L PP NN NN dog PP>) )", "?"),
    ];
    for (text, rule) in table {
        assert_eq!(rules(&only(Auto, text)).iter().join(" "), rule, "{text}");
    }
    assert_eq!(words(&only(Auto, table[0].0))[0], "ame  N NP[case=ga]");
}

#[test]
fn auto_counts_the_unparsed_and_a_faulty_line_costs_no_other() {
    let text = indoc! {"
        (<T S 0 2> (<L NP X X a NP>) )
        (<L S/ X X a S>)
        (<T S 2 2> (<L S X X a S>) (<L S X X a S>) )
        (<T S 0 2> (<L S X a S>) (<L S X X b S>) )
        (<L S X X a S>)
        ID=1

        ID=a,b NUMPARSE=2
        score= -0.5
        (<L NP N N tea NP>)
        (<L N N N tea N>)
        ID=3
        (<L NP NN NN fail N>)
        ID=4, log probability=-inf
        (<L NP POS POS FAILED NP>)
        ID=5
    "};
    let expected = [
        "line 1, column 30: expected `(<T` or `(<L`, found `)`",
        "line 2, column 5: in this category: expected a category, but the text ends",
        "line 3, column 1: the head's number is `2`, and not 0 or 1",
        "line 4, column 26: expected `>)`, found `(`",
        "line 5: a",
        "1 is unparsed",
        "a,b: tea",
        "a,b: tea",
        "3 is unparsed",
        "4 is unparsed",
        "5 is unparsed",
    ];
    assert_eq!(summary(Auto, text), expected);
}

const BOXER: &str = indoc! {r"
    % a comment
    :- op(601, xfx, (/)).
    :- multifile ccg/2, id/2.
    ccg(1,
     rp(s:dcl,
      ba(s:dcl,
       lx(np, n,
        t(n, 'O\'Hara', 'O''Hara', 'NNP', 'I-NP', 'I-PER')),
       gbxc(s:dcl\np, 2,
        t(s:dcl\np,hums,hum,'VBZ','I-VP','O'),
        t((s:_G1\np)\ (s:X\np), 'on', 'on', '''', 'O', 'O'))),
      t(period, '.', '.', '.', 'O', 'O'))).
"};

#[test]
fn prolog_in_boxers_style() {
    let sentence = only(Prolog, BOXER);
    let adverb = r"on on '' (S[X]\NP)\(S[X]\NP)";
    assert_eq!(
        words(&sentence),
        ["O'Hara O'Hara NNP N", r"hums hum VBZ S[dcl]\NP", adverb, ". . . '.'"]
    );
    assert_eq!(rules(&sentence).iter().join(" "), "unary < < punct");
    assert_eq!(attributes(&sentence, 0), "chunk=I-NP entity=I-PER");
    assert_eq!(heads(&sentence), [2, 0, 2, 2]);
}

#[test]
fn prolog_with_w_facts_which_easyccg_does_not_escape() {
    let derivation = indoc! {r"
        ccg(2,
         ba('S[dcl]',
          lex('N','NP',
           lf(2,1,'N')),
          conj('conj','NP','S[dcl]\NP',
           lf(2,2,'conj'),
           lf(2,3,'NP')))).
    "};
    let facts = indoc! {r"
        w(2, 1, 'n't', 'not', 'RB', 'O', 'O', 'N').
        w(2, 2, ''', ''', 'POS', 'O', 'O', 'conj').
        w(2, 3, 'a\\b c', 'a', 'NN', 'I-NP', 'O', 'NP').
    "};
    let sentence = only(Prolog, &[derivation, facts].concat());
    assert_eq!(words(&sentence), ["n't not RB N", "' ' POS conj", r"a\b c a NN NP"]);
    assert_eq!(rules(&sentence).iter().join(" "), "unary ? <");

    let parsed = r"2: n't ' a\b c";
    for parts in [[derivation, facts, derivation, facts], [derivation, derivation, facts, ""]] {
        assert_eq!(summary(Prolog, &parts.concat()), [parsed, parsed]);
    }
    assert_eq!(summary(Prolog, facts), ["2 is unparsed"]);
    assert_eq!(summary(Prolog, derivation), ["line 4, column 9: word 1 has no `w` fact"]);
}

#[test]
fn prolog_of_the_parallel_meaning_bank_and_of_japanese() {
    let text = "ccg(1, rp(s:dcl,\n t(s:dcl, 'Go', [lemma:go, from:0, to:2, pos:'VB', verbnet:['Agent','Goal']]),\n\
        t(., '!', [from:2, to:3, pos:'.', lemma:'!']))).";
    let sentence = only(Prolog, text);
    assert_eq!(sentence.text, "Go!");
    assert_eq!(words(&sentence), ["Go go VB S[dcl]", "! ! . '.'"]);
    assert_eq!(attributes(&sentence, 0), "from=0 to=2 verbnet=['Agent','Goal']");

    let text = "ccg(1,\n adnint((np:nc/np:nc),\n  t((s\\np:ga), '降る', '降る', '動詞/自立/*/*', '基本形', '五段'))).";
    let sentence = only(Prolog, text);
    assert_eq!(words(&sentence), [r"降る 降る 動詞 S\NP[ga]"]);
    assert!(attributes(&sentence, 0).starts_with("pos1=自立 pos2=* pos3=* inflectionForm=基本形"));
}

#[test]
fn a_broken_fact_costs_no_other() {
    let text = indoc! {"
        id('first', [1]).
        ccg(1,
         fa(np, t(np/n, 'a), t(n, b))).
        ccg(2, t(n, b)). ccg(3, t(n/, c)).
        ccg(4, fa(n, t(n, a), t(n, b), t(n, c))).
        cgg(5, t(n, d)).
        id(lost, [6]).
        /*
        ccg(7, t(n, old)).
        */
        ccg(8, t(n, e)).
        ccg(9, t(n, f))
    "};
    let expected = [
        "line 3, column 17: this quote is never closed",
        "2: b",
        "line 4, column 27: in this category: expected a category, but the text ends",
        "line 5, column 8: a step has one or two children, and this has 3",
        "line 6, column 1: this `cgg` fact is not `ccg(N, Derivation)`, `w(N, I, Word, …)` or `id(Name, [N])`",
        "lost is unparsed",
        "8: e",
        "line 13, column 1: expected `.`, but the text ends",
    ];
    assert_eq!(summary(Prolog, text), expected);
}

const CANDC: &str = indoc! {r#"
    <?xml version="1.0"?>
    <candc><!-- <ccg> -->
    <ccg>
     <rule type="ba" cat="S[dcl]">
      <lf start="0" span="1" word="A&amp;B" lemma="a&amp;b" pos="NNP" chunk="I-NP" entity="I-ORG" cat="NP" />
      <lf start="1" span="1" word="grew" lemma="grow" pos="VBD" chunk="I-VP" entity="O" cat="S[dcl]\NP" />
     </rule>
    </ccg></candc>
"#};

#[test]
fn candc_xml_keeps_its_attributes() {
    let sentence = only(CandcXml, CANDC);
    assert_eq!(words(&sentence), ["A&B a&b NNP NP", r"grew grow VBD S[dcl]\NP"]);
    assert_eq!(
        [0, 2].map(|node| attributes(&sentence, node)),
        ["chunk=I-NP entity=I-ORG", "rule=ba"]
    );
}

#[test]
fn broken_xml_costs_only_its_own_derivation() {
    let text = indoc! {r#"
        <candc>
        <ccg sentence="7" id="2"><lf word="a" cat="N"/></ccg>
        <ccg><lf word="a & b" cat="N"/></ccg>
        <ccg><lf cat="N"/></ccg>
        <ccg><lf word="a" cat="N"/>
        <ccg/>
        <ccg><lf word="b" cat="N"/></ccg>
        <ccg><lf word="c"
    "#};
    let expected = [
        "7: a",
        "line 3, column 18: bad XML: malformed entity reference",
        "line 4, column 6: this <lf> has no `word`",
        "line 5, column 1: this <ccg> is never closed",
        "5 is unparsed",
        "6: b",
        "line 9, column 1: the file is cut short",
    ];
    assert_eq!(summary(CandcXml, text), expected);
}

const JIGG: &str = indoc! {r#"
    <root><document><sentences>
    <sentence id="s0" gold_tree="1">雨が
     <tokens><token id="t0" surf="雨" base="*" pos="名詞" pos1="一般"/><token id="t1" form="が" lemma="が" pos="助詞"/></tokens>
     <ccg root="a b"/>
     <ccg root="c" score="1.5">
      <span id="a" terminal="t0" category="NP[nb=true]"/>
      <span id="c" child="a b" rule="&lt;" category="NP[mod=nm,case=ga]"/>
      <span id="b" children="t1" symbol="NP[mod=nm,case=ga]\NP"/>
     </ccg>
    </sentence>
    <sentence id="s1"><tokens/></sentence>
    </sentences></document></root>
"#};

#[test]
fn jigg_gives_each_whole_analysis() {
    assert_eq!(summary(Jigg, JIGG), ["s0 is in pieces", "s0: 雨が", "s1 is unparsed"]);
    let Ok(FileEntry::Parsed(sentence)) = read(Jigg, JIGG, |_| String::new()).remove(1) else {
        panic!()
    };
    assert_eq!(words(&sentence), ["雨  名詞 NP[nb]", r"が が 助詞 NP[mod=nm,case=ga]\NP"]);
    assert!(!sentence.tree.tokens()[1].space_before);
    let stated = sentence.tree.stated().unwrap();
    assert_eq!(stated.of_sentence.get("gold_tree"), Some("0"));
    assert_eq!(stated.of_derivation.get("score"), Some("1.5"));
    assert_eq!(attributes(&sentence, 0), "pos1=一般");
}

#[test]
fn jiggs_references_have_to_form_a_tree_over_the_tokens() {
    for (children, cause) in [
        ("a x", "line 7, column 3: this refers to the span x, which is missing"),
        ("a a", "the terminal t0 is not the sentence's next token"),
        ("a", "this derivation has 1 of the 2 tokens"),
        ("c", "past the limit of 200 levels"),
    ] {
        let text = JIGG.replace(r#"child="a b""#, &format!(r#"child="{children}""#));
        assert!(summary(Jigg, &text)[1].contains(cause), "{:?}", summary(Jigg, &text));
    }
}

#[test]
fn each_reader_has_limits() {
    let nested = |opening: &str, word: &str, closing: &str| {
        [&opening.repeat(300), word, &closing.repeat(300)].concat()
    };
    for (format, text, limit) in [
        (Auto, nested("(<T N 0 1> ", "(<L N X X a N>)", ")"), "200 levels"),
        (Prolog, format!("ccg(1, {}).", nested("lx(n, ", "t(n, a)", ")")), "200 levels"),
        (CandcXml, format!("<ccg>{}</ccg>", nested("<rule>", "<lf/>", "</rule>")), "200 levels"),
        (Prolog, format!("ccg(1, t(n, a, [{}])).", "a:b,".repeat(201)), "200 attributes"),
        (Auto, format!("ID=1{}\n(<L N X X a N>)", " a=b".repeat(20_000)), "65536 bytes"),
    ] {
        assert!(summary(format, &text)[0].contains(limit), "{:?}", summary(format, &text));
    }
}

#[test]
fn a_category_is_a_prolog_term_only_where_that_reads_back() {
    let term = |text: &str| category::as_term(text.parse().unwrap());
    assert_eq!(term(r"S[dcl]\NP/(S[X]/',')").unwrap(), r"(s:dcl\np)/(s:X/comma)");
    for other in ["S|NP", "S{/A,/B}", "S//S", "NP[a,b]", "Det", "COMMA", "'się'", "N[conj]"] {
        assert_eq!(term(other), None, "{other}");
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn damage_never_panics(which in 0..4_usize, at: usize, cut in 0..12_usize, junk in r#"[()<>\[\]{}'"\\/,.:%&ż \n]{0,4}"#) {
        let auto = "ID=1 LEMMAS=a|b HEADS=1:2\n(<T S ba 1 2 {x}> (<L NP N N a NP>) (<L S\\NP V V b S\\NP>) )";
        let (format, text) = [(Auto, auto), (Prolog, BOXER), (CandcXml, CANDC), (Jigg, JIGG)][which];
        let at = at % text.chars().count();
        let damaged: String = text.chars().take(at).chain(junk.chars()).chain(text.chars().skip(at + cut)).collect();
        prop_assert!(!summary(format, &damaged).is_empty(), "{damaged}");
    }
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_of_other_tools_has_a_name_for_nearly_every_rule() {
    for (name, count, unexplained) in [("english.auto", 200, 0), ("derivations", 316, 0)] {
        let all = sentences(Source::Path(data(name)));
        let unknown = all.iter().flat_map(rules).filter(|rule| *rule == Rule::Unknown).count();
        assert_eq!((all.len(), unknown), (count, unexplained), "{name}");
    }
}
