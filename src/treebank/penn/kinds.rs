//! Tells Penn's brackets from others, and trees that have all that reannotation needs from those that do not.

use std::sync::LazyLock;

use regex::bytes::Regex;

use super::labels::NONE;

fn pattern(source: &str) -> Regex {
    Regex::new(&format!("(?mR-u){source}")).expect("the pattern is valid")
}

static TAGGED_WORD: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"\((?:NNP?S?|VB[DGNPZ]?|JJ[RS]?|RB[RS]?|PRP\$?|W(?:DT|P\$?|RB)|DT|IN|CC|CD|MD|TO|EX|FW|UH|PDT|POS|RP|SYM)\s+[^\s()*^][^\s()]*\s*\)",
    )
});

/// Whether brackets are Penn's and not our own, by the start of a file: they have an unlabelled
/// outer pair, or else no head mark, and an empty element or words under Penn's tags.
pub(in crate::treebank) fn looks_like_penn(head: &[u8]) -> bool {
    static REMARK: LazyLock<Regex> = LazyLock::new(|| {
        pattern(r"^[ \t]*(?:(?:#|\*x\*).*$|(?:<[^>\n]*>[ \t]*(?:[^<(\s][^<\n]*)?)+)")
    });
    static OUTER: LazyLock<Regex> = LazyLock::new(|| pattern(r"\A\s*\(\s*\("));
    static EMPTY_ELEMENT: LazyLock<Regex> = LazyLock::new(|| pattern(r"\(-NONE-\s"));
    static HEAD_MARK: LazyLock<Regex> = LazyLock::new(|| pattern(r"\(\s*[*^][\w']"));
    static SMALL_LABEL: LazyLock<Regex> = LazyLock::new(|| pattern(r"\(\s*[a-z]"));
    let trees = REMARK.replace_all(head, &b""[..]);
    let has = |pattern: &Regex| pattern.is_match(&trees);
    let has_its_words = has(&EMPTY_ELEMENT) || (has(&TAGGED_WORD) && !has(&SMALL_LABEL));
    has(&OUTER) || (trees.trim_ascii_start().starts_with(b"(") && has_its_words && !has(&HEAD_MARK))
}

/// Whether a tree has an `(ID …)` beside it, or the clauses of the historical corpora.
pub(in crate::treebank) fn is_for_corpus_search(head: &[u8]) -> bool {
    static MARK: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"\)\s*\(ID [^\s()]+\s*\)\s*\)|\(IP-MAT\b"));
    MARK.is_match(head)
}

/// Whether words stand right in their phrases, as in `(NP the owl)`.
pub(in crate::treebank) fn has_untagged_words(head: &[u8]) -> bool {
    static BARE_WORD: LazyLock<Regex> =
        LazyLock::new(|| pattern(r"\((?:NP|VP)(?:[-=]\S*)?\s+[^\s()]+\s+[^\s)]"));
    BARE_WORD.is_match(head)
        && !TAGGED_WORD.is_match(head)
        && memchr::memmem::find(head, NONE.as_bytes()).is_none()
}

/// What to tell the user of trees that lack something on which the rules of reannotation rely.
pub(in crate::treebank) fn shortcoming(trees: &str) -> Option<&'static str> {
    static CLAUSE: LazyLock<Regex> = LazyLock::new(|| pattern(r"\((?:S|SQ|SINV)\s"));
    static VERB: LazyLock<Regex> = LazyLock::new(|| pattern(r"\((?:VB[DGNPZ]?|MD)\s"));
    static FUNCTION_TAG: LazyLock<Regex> = LazyLock::new(|| pattern(r"\([A-Z]+(?:-\d+)?-[A-Z]{3}"));
    static WH_PHRASE: LazyLock<Regex> = LazyLock::new(|| pattern(r"\(SBARQ?\S*\s+\(WH[A-Z]+P"));
    let has = |pattern: &Regex| pattern.is_match(trees.as_bytes());
    if !has(&FUNCTION_TAG) && has(&CLAUSE) && has(&VERB) && trees.contains("(NP") {
        Some(
            "these trees have no function tags, such as the -SBJ of NP-SBJ, so their analyses are \
             wrong: a subject is taken for an adverbial",
        )
    } else if !trees.contains(NONE) && has(&WH_PHRASE) {
        Some(
            "these trees have wh-phrases and no traces (*T*), so the analyses of relative clauses \
             and questions are wrong: their verbs have no gaps",
        )
    } else {
        None
    }
}
