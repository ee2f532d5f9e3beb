use std::{fs::File, io::Read};

use encoding_rs::{ISO_8859_2, WINDOWS_1250};
use indoc::indoc;
use proptest::prelude::*;
use unicode_normalization::UnicodeNormalization;

use super::{Forest, prune::to_chosen_tree, read, read_whole};
use crate::{
    testing::{data, events, seeded},
    treebank::{Event, Sentence, Source, input::encoding::decode},
};

/// Node 9, and the first analysis of node 0, lie outside the chosen tree.
const FOREST: &str = indoc! {r#"
    <?xml version="1.0" encoding="UTF-8"?>
    <forest sent_id="t/1-s">
    <text>Wąż śpi</text>
    <answer-data><base-answer type="FULL"/><extra-answer type="NO_TREE"/></answer-data>
    <node nid="0" from="0" to="2"><nonterminal><category>zdanie</category></nonterminal>
      <children rule="a"><child nid="9" head="true"/></children>
      <children rule="b" chosen="true"><child nid="1" head="false"/><child nid="4" head="true"/></children>
    </node>
    <node nid="9" from="0" to="2" chosen="true"><nonterminal><category>fl</category></nonterminal></node>
    <node nid="4" from="1" to="2"><terminal nps="false"><orth>śpi</orth><base>spać</base><f type="tag">fin</f></terminal></node>
    <node nid="1" from="0" to="1"><nonterminal><category>fw</category><f type="tfw">subj(np(mian))</f></nonterminal>
      <children chosen="true"><child nid="2" head="true"/></children>
    </node>
    <node nid="2" from="0" to="1"><terminal><orth>Wąż</orth><base>wąż</base><f type="tag">subst</f></terminal></node>
    </forest>
"#};

fn read_bytes(bytes: Vec<u8>) -> Vec<Event<Sentence>> {
    events(&[Source::Bytes { name: "f.xml".to_owned(), bytes }])
}

/// Reads by the short cut and by the plain path, which have to agree.
fn both_ways(xml: &str) -> Result<Forest, String> {
    let plain = read_whole(xml, "f");
    assert_eq!(read(xml, "f"), plain);
    plain.map_err(|error| error.to_string())
}

#[test]
fn the_tree_is_found_through_the_chosen_children() {
    let Ok(Forest::Tree { sentence, was_ambiguous: false, .. }) = both_ways(FOREST) else {
        panic!()
    };
    let expected = "# id: t/1-s\n(zdanie (fw[subj(np(mian))] Wąż/wąż/subst) *śpi/spać/fin)";
    assert_eq!(sentence, expected.parse().unwrap());
    let pruned = to_chosen_tree(FOREST).unwrap();
    assert!(!pruned.contains(r#"nid="9""#) && read_whole(&pruned, "f").is_ok());
}

fn saved_forms() -> Vec<(&'static str, Vec<u8>)> {
    let with = |old: &str, new: &str| {
        assert!(FOREST.contains(old));
        FOREST.replace(old, new)
    };
    let undeclared = FOREST.split_once('\n').unwrap().1;
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let doctype = r#"<!DOCTYPE forest SYSTEM "absent.dtd" [<!ENTITY w "Wąż">]><forest "#;
    let commented_out = r#"<!-- <node nid="4" from="1" to="2"/> it's --><node nid="9""#;
    vec![
        ("BOM", format!("\u{feff}{FOREST}").into()),
        ("UTF-16LE", utf16(&format!("\u{feff}{}", with("UTF-8", "UTF-16")), u16::to_le_bytes)),
        ("UTF-16BE without a BOM", utf16(FOREST, u16::to_be_bytes)),
        ("ISO-8859-2, declared", ISO_8859_2.encode(&with("UTF-8", "ISO-8859-2")).0.into()),
        ("Windows-1250, declared", WINDOWS_1250.encode(&with("UTF-8", "windows-1250")).0.into()),
        ("UTF-8, declared otherwise", with("UTF-8", "ISO-8859-2").into()),
        ("guessed: ISO-8859-2, undeclared", ISO_8859_2.encode(undeclared).0.into()),
        ("guessed: Windows-1250, declared UTF-8", WINDOWS_1250.encode(FOREST).0.into()),
        ("CRLF", with("\n", "\r\n").into()),
        ("decomposed accents", FOREST.nfd().collect::<String>().into()),
        ("blank lines first", format!("\n \n{FOREST}").into()),
        ("DOCTYPE", with("<forest ", doctype).replace(">Wąż<", ">&w;<").into()),
        (
            "comments",
            with(r#"<node nid="9""#, commented_out).replace(">śpi<", ">ś<!---->pi<").into(),
        ),
        ("CDATA", with(">śpi<", "><![CDATA[śpi]]><").into()),
        ("character references", with(r#"nid="4""#, r#"nid="&#52;""#).into()),
        ("single quotes", with("\"", "'").into()),
        ("reordered attributes", with(r#"nid="4" from="1""#, "from = \"1\"\n\tnid=\"4\"").into()),
        ("one line", with("\n", "").into()),
        ("indented values", with(">zdanie<", ">\n  zdanie\n<").into()),
        ("Latin cases", with("np(mian)", "np( nom )").into()),
    ]
}

#[test]
fn files_as_people_save_them_read_like_a_clean_one() {
    let clean = read_bytes(FOREST.into());
    for (name, bytes) in saved_forms() {
        assert_eq!(both_ways(&decode(&bytes).text), both_ways(FOREST), "{name}");
        let mut events = read_bytes(bytes);
        if name.starts_with("guessed") {
            assert!(matches!(events.remove(0), Event::Notice { .. }), "{name}");
        }
        assert_eq!(events, clean, "{name}");
    }
}

#[test]
fn a_forest_without_a_tree_is_counted_by_its_verdict() {
    let skipped = |verdict: &str, text: Option<&str>| {
        Ok(Forest::NoTree {
            id: "t/1-s".into(),
            verdict: verdict.into(),
            text_if_parsed: text.map(Into::into),
        })
    };
    assert_eq!(both_ways(&FOREST.replace("FULL", "MORPH")), skipped("MORPH", Some("Wąż śpi")));
    assert_eq!(both_ways(r#"<forest sent_id="t/1-s"/>"#), skipped("NO_VERDICT", None));
}

#[test]
fn a_broken_forest_is_told_its_place_and_cause() {
    let faults = [
        (
            r#"child nid="2""#,
            r#"child nid="7""#,
            "line 12, column 27: node 1 refers to node 7, which is missing",
        ),
        (
            r#"child nid="2""#,
            r#"child nid="0""#,
            "line 12, column 27: node 1 refers to node 0, which contains it: a cycle",
        ),
        (
            r#"child nid="4""#,
            r#"child nid="2""#,
            "line 7, column 65: node 0 refers to node 2, which is used twice in the tree",
        ),
        (
            r#"from="1" to="2""#,
            r#"from="2" to="3""#,
            "line 7, column 65: the spans under node 0 leave a gap from 1 to 2",
        ),
        (
            r#"from="1" to="2""#,
            r#"from="0" to="2""#,
            "line 7, column 65: the spans under node 0 overlap from 0 to 1",
        ),
        (
            r#" rule="b" chosen="true""#,
            "",
            "line 4, column 14: the verdict is FULL, but no tree is chosen",
        ),
        (
            r#"<children chosen="true">"#,
            "<children>",
            "line 11, column 1: node 1 has no chosen children",
        ),
        (r#"node nid="9""#, r#"node nid="4""#, "line 10, column 1: a second node has the nid 4"),
        ("<orth>śpi</orth>", "", "line 10, column 31: a word is empty"),
        ("</orth>", "</base>", "line 10, column 62: bad XML: expected 'orth' tag, not 'base'"),
        ("</forest>\n", "", "line 15, column 1: the file is cut short: it ends before </forest>"),
    ];
    for (old, new, expected) in faults {
        assert_eq!(both_ways(&FOREST.replace(old, new)).unwrap_err(), expected);
    }
    let shifted = format!("\n\n{}", FOREST.replace("<orth>śpi</orth>", ""));
    assert!(both_ways(&shifted).unwrap_err().starts_with("line 12, column 31"));
}

#[test]
fn input_past_a_limit_is_refused_by_name() {
    let refusal = |xml: String| match &read_bytes(xml.into())[..] {
        [Event::Failed(error)] => error.cause.clone(),
        other => panic!("{other:?}"),
    };
    let link = |n| {
        let child = format!(r#"<children chosen="true"><child nid="{}"/></children>"#, n + 1);
        format!(
            r#"<node nid="{n}" from="0" to="1"><nonterminal><category>x</category></nonterminal>{child}</node>"#
        )
    };
    let chain = format!("<forest>{}</forest>", (0..5_000).map(link).collect::<String>());
    assert_eq!(refusal(chain), "the tree is past the limit of 200 levels of nesting");
    let deep = format!("<forest>{}", "<a b='/>'><!--</a>-->".repeat(300_000));
    assert_eq!(refusal(deep), "the XML is past the limit of 200 levels of nesting");
    let entity = format!("<!DOCTYPE forest [<!ENTITY a '{}'>]>", "a".repeat(4_000));
    let swelling = format!("{entity}<forest>{}</forest>", "&a;".repeat(100_000));
    assert!(refusal(swelling).starts_with("its entities could expand the file past the limit"));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_file_never_panics_and_a_valid_one_reads_alike_both_ways(
        at in 0..FOREST.chars().count(),
        removed in 0..12_usize,
        inserted in r#"[<>/"'0149 !&=]{0,2}"#,
    ) {
        let before = FOREST.chars().take(at);
        let xml: String = before.chain(inserted.chars()).chain(FOREST.chars().skip(at + removed)).collect();
        let short_cut = read(&xml, "f");
        if let Ok(plain) = read_whole(&xml, "f") {
            prop_assert_eq!(short_cut, Ok(plain));
        }
    }
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_reads_alike_by_the_short_cut_and_the_plain_path() {
    let mut files = 0;
    let mut check = |xml: &str| {
        let plain = read_whole(xml, "f").unwrap();
        match to_chosen_tree(xml) {
            Some(pruned) => assert_eq!(read_whole(&pruned, "f").unwrap(), plain),
            None => assert!(!xml.contains("<node")),
        }
        files += 1;
    };
    for name in ["rebuilt-forests.tar.gz", "rebuilt-trees.tar.gz"] {
        let mut archive =
            tar::Archive::new(flate2::read::GzDecoder::new(File::open(data(name)).unwrap()));
        for entry in archive.entries().unwrap() {
            let mut xml = String::new();
            if entry.unwrap().read_to_string(&mut xml).unwrap() > 0 {
                check(&xml);
            }
        }
    }
    for file in data("skladnica").read_dir().unwrap() {
        check(&std::fs::read_to_string(file.unwrap().path()).unwrap());
    }
    assert_eq!(files, 8_571 + 8_518 + 5);
}
