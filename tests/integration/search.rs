//! What `search --named` writes.

use crate::common::{json, output, run};
use serde_json::json;

const TREE: &str = "# id: t\n(S (NP =a/a/x) (*VP (*V b/b/x) (NP (D c/c/x) (*N d/d/x))))";
const QUERY: &str = "NP=phrase ?< D=first";

#[test]
fn names_show_only_when_asked_for() {
    assert_eq!(output(&["search", QUERY, "-"], TREE), "t\t=a b c d\n");
    assert_eq!(
        json(&["search", QUERY, "-"], TREE),
        [json!({"id": "t", "text": "=a b c d", "spans": [[0, 1], [2, 4]]})]
    );
}

#[test]
fn each_format_has_the_words_of_each_match() {
    assert_eq!(
        output(&["search", "--named", QUERY, "-"], TREE),
        "t\t=a b c d\tphrase==a\tfirst=\nt\t=a b c d\tphrase=c d\tfirst=c\n"
    );
    assert_eq!(
        output(&["search", "--named", QUERY, "-", "--format", "tsv"], TREE),
        "id\ttext\tphrase\tfirst\nt\t'=a b c d\t'=a\t\nt\t'=a b c d\tc d\tc\n"
    );
    assert_eq!(
        json(&["search", "--named", QUERY, "-"], TREE)[0]["named"],
        json!([
            {"phrase": {"span": [0, 1], "text": "=a"}, "first": null},
            {"phrase": {"span": [2, 4], "text": "c d"}, "first": {"span": [2, 3], "text": "c"}},
        ])
    );
}

#[test]
fn no_names_or_too_many_matches_get_a_message() {
    let nameless = run(&["search", "--named", "NP", "-"], TREE);
    assert!(nameless.status == 2 && nameless.err.contains("names a node"), "{}", nameless.err);

    let costly = run(&["search", "--named", "__=a : __=b : __=c : __=d : __=e : __=f", "-"], TREE);
    assert_eq!((costly.status, costly.out.as_str()), (1, ""));
    assert!(costly.err.contains("t: the query is past the limit"), "{}", costly.err);
}

#[test]
fn rare_categories_are_found_without_keeping_the_corpus() {
    let plain = "(zdanie (ff Pada))\n";
    let corpus = format!("{}(zdanie (*ff Pada) (fw (fps wciąż)))\n{plain}", plain.repeat(998));
    let id = "standard_input:999";
    assert_eq!(
        output(&["search", "problem:rare-category", "-"], &corpus),
        format!("{id}\tPada wciąż\n")
    );
    assert_eq!(output(&["search", "not problem:_", "-"], &corpus).lines().count(), 999);
    let rows = output(&["check", "-", "--format", "tsv"], &corpus);
    assert!(
        rows.contains(&format!("{id}\trare-category\t")) && rows.contains("\t1\t2\twciąż\t"),
        "{rows}"
    );
}
