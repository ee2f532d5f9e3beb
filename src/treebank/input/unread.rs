//! Formats that we know of and do not read, and what to tell someone who brings one.

use std::sync::LazyLock;

use regex::bytes::RegexSet;

use crate::treebank::markup;

pub(super) const TIGER: &str = "this is TIGER-XML, which has no heads or forests. Download the \
    forest release instead, Składnica-frazowa-180723.tar.gz, from zil.ipipan.waw.pl/Składnica";

/// It is read, and is listed here to be told from the formats that look like it.
pub(super) const CONLLU: &str = "CoNLL-U";
pub(super) const PTB_OF_CCG: &str = "depccg's `ptb` output";
pub(super) const CORPUS_SEARCH: &str = "a parsed corpus for CorpusSearch (`.psd`)";
pub(super) const UNTAGGED_PENN: &str = "the Penn Treebank's bracketing without tags (`.prd`)";
const WHAT_IS_READ: &str = "Składnica forest XML, a .tree file, CoNLL-U, Penn trees, CCG derivations in AUTO, C&C's \
    Prolog, C&C's XML or Jigg's XML, or an archive of them";

/// What the first bytes of each look like, and its name. The first that fits is taken.
const TEXTS: [(&str, &str); 15] = [
    (r"(?m)^\d+\t(?:[^\t\n]*\t){8}\(<[LT] ", "depccg's `conll` output"),
    // A first sentence may be broken, so most of a row is enough.
    (r"(?m)^ *\d+(?:[-.]\d+)?\t(?:[^\t\n]*\t){6}|^# *global\.columns *=", CONLLU),
    (r#"\A<s id="[^"\n]*"> *\d+"#, "CCGbank's PARG dependencies"),
    (r"(?m)^\(<[TL] \*\*\* ", "depccg's `auto_flattened` output"),
    (
        r"(?m)^\{(?:\S+ )?(?:[A-Z(]\S* \{|\S+ [^/ \n]+/\S+/)",
        "the Japanese CCGbank's format (depccg's `ja`)",
    ),
    (r"(?m)^der\(\s*\d+\s*,", "Boxer's `der(…)` output"),
    (r"(?m)^sem\(\s*\d+\s*,", "Boxer's `sem(…)` output"),
    (
        r"(?m)^ *-{2,}(?:[<>][BTS]?[x\d]*|<\w+>) *\r?$",
        "a drawn derivation (NLTK's, or depccg's `deriv`)",
    ),
    (r#"(?s)\A[\[{].*"(?:cat|children)" *:"#, "a derivation in JSON (depccg's `json`, or our own)"),
    (r"(?m)^<c> \S+\|", "C&C's dependencies or grammatical relations"),
    (
        r"(?m)^(?:[^|\s]+\|[^|\s]*\|\S+ )+[^|\s]+\|[^|\s]*\|\S+ *\r?$",
        "supertagged text (`word|tag|category`)",
    ),
    (r"(?m)^#BOS \d+", "NEGRA's export format"),
    (r"(?ms)^:- *\w+ *(?:, *\w+ *)*\r?$.*=>", "a lexicon (`parse --lexicon` takes it)"),
    (r"\A(?:ID=.*\s+)?\(ROOT \(\S*[\[/\\]|\AID=.*\s+\([A-Z]", PTB_OF_CCG),
    // The comments of a long sentence can be all that is in sight.
    (r"(?m)\A(?:#.*\s*)*^# (?:sent_id|text) = .*\s*(?:#.*\s*)*\z", CONLLU),
];

/// The name of a text's format, by its first bytes.
pub(super) fn text_name(head: &[u8]) -> Option<&'static str> {
    static PATTERNS: LazyLock<RegexSet> = LazyLock::new(|| {
        let patterns = TEXTS.map(|(pattern, _)| format!("(?-u){pattern}"));
        RegexSet::new(patterns).expect("the patterns are valid")
    });
    PATTERNS.matches(head).iter().next().map(|at| TEXTS[at].1)
}

/// The name of an XML file's format, by its root element.
pub(super) fn xml_name(head: &[u8]) -> Option<&'static str> {
    let has = |mark: &str| memchr::memmem::find(head, mark.as_bytes()).is_some();
    Some(match markup::root_name(head)? {
        b"ccg-lexicon" | b"regression" => "OpenCCG's XML",
        b"morph" | b"rules" | b"grammar" | b"types"
            if has(".xsd") || has("<entry") || has("<lexicon") =>
        {
            "OpenCCG's XML"
        }
        b"xml" if has("<lf>") => "OpenCCG's XML",
        b"xdrs-output" | b"der" => "Boxer's XML",
        b"alpino_ds" | b"alpino" => "Alpino's XML",
        b"root" if has("<word>") => "CoreNLP's XML",
        b"s" | b"c" => return text_name(head),
        _ => return None,
    })
}

/// Why a file is refused, with its format's name where we know it.
pub(super) fn refusal(name: Option<&str>) -> String {
    match name {
        Some(name) => format!("this is {name}, which is not read here. Give {WHAT_IS_READ}"),
        None => format!("this is not {WHAT_IS_READ}"),
    }
}

/// A kind of packing that another program has to undo.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Packing {
    Xz,
    Zstd,
    SevenZip,
    Rar,
}

impl Packing {
    /// The refusal, with a command that reads the file at `path`.
    pub fn advice(self, path: Option<&str>) -> String {
        let file = path.map_or_else(|| "FILE".to_owned(), shell_word);
        let (name, unpack) = match self {
            Self::Xz => ("xz", format!("xz -dc {file}")),
            Self::Zstd => ("zstd", format!("zstd -dc {file}")),
            Self::SevenZip => ("7z", format!("bsdtar -cf - @{file}")),
            Self::Rar => ("RAR", format!("bsdtar -cf - @{file}")),
        };
        format!("{name} files are not read; unpack it on the way in: `{unpack} | plccg convert -`")
    }
}

/// A path as a shell has to be given it.
fn shell_word(path: &str) -> String {
    let path = if path.starts_with('-') { format!("./{path}") } else { path.to_owned() };
    if path.chars().all(|c| c.is_alphanumeric() || "/._-".contains(c)) {
        path
    } else {
        format!("'{}'", path.replace('\'', r"'\''"))
    }
}
