//! Splits English text as MASC and CRAFT do: marks apart, clitics off their words, and compounds at
//! their hyphens.

use std::sync::LazyLock;

use regex::Regex;

use super::tables::TAGSET;
use crate::{
    Symbol,
    text::regex,
    treebank::{Token, penn::unescape},
};

/// Their full stop is part of them, and ends no sentence.
const TITLES: &str = "Mr|Mrs|Ms|Dr|Prof|Sen|Rep|Gov|Gen|Lt|Col|Capt|Rev|St|Mt|vs|cf|Fig|No|Vol|pp";
/// Their full stop is part of them, and may end a sentence too.
const ABBREVIATIONS: &str = "Inc|Corp|Co|Ltd|Jr|Sr|etc|al|Jan|Feb|Aug|Sept|Oct|Nov|Dec";

static PIECE: LazyLock<Regex> = LazyLock::new(|| {
    regex(&format!(
        r#"(?x) (?:\w+://|www\.) [^\s<>"”)]* [\w/] | [\w.+-]+ @ \w+ (?:[.-]\w+)+
        | (?:{TITLES}|{ABBREVIATIONS}|\p{{Lu}}) \. (?:\s|$) | (?:\p{{L}}\.){{2,}}
        | \d+ (?:[.,:/]\d+)+ | \w+ (?:['’&.]\w+)* | \.\.+ | --+ | [!?]+
        | \B ['’] (?i:s|re|ve|ll|d|m) \b | `` | '' | \S"#
    ))
});
static CLITIC: LazyLock<Regex> =
    LazyLock::new(|| regex(r"(?i)^(.+?)(n['’]t|['’](?:s|re|ve|ll|d|m))$|^(can)(not)$"));

pub fn tokens(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    for piece in PIECE.find_iter(text) {
        let mut space_before = piece.start() == 0 || text[..piece.start()].ends_with(' ');
        let form = piece.as_str().trim_end();
        let parts = CLITIC
            .captures(form)
            .map(|found| found.iter().skip(1).flatten().map(|part| part.as_str()).collect());
        for form in parts.unwrap_or_else(|| vec![form]) {
            tokens.push(Token::of_text(form, std::mem::take(&mut space_before)));
        }
    }
    tokens
}

/// The token as a model knows it, whichever conventions its text follows. Penn trees give no
/// lemmas, so a rough stem stands in for one.
pub fn as_learnt(token: &Token) -> Token {
    let form = match &*unescape(&token.form) {
        "``" | "''" | "“" | "”" => "\"".to_owned(),
        other => other.replace('’', "'"),
    };
    let tag = match &*form {
        "\"" => "\"",
        // MASC has it as WP too, in the same uses.
        "which" if !token.tag.is_empty() => "WDT",
        "(" | "[" | "{" => "-LRB-",
        ")" | "]" | "}" => "-RRB-",
        _ => token.tag.as_str(),
    };
    Token {
        lemma: Symbol::new(stem(&form.to_lowercase())),
        form: Symbol::new(&form),
        tag: Symbol::new(tag),
        ..*token
    }
}

fn stem(form: &str) -> &str {
    match form {
        "am" | "is" | "are" | "was" | "were" | "been" | "being" | "'re" | "'m" => "be",
        "have" | "has" | "had" | "having" | "'ve" => "have",
        "does" | "did" | "done" | "doing" => "do",
        _ if form.len() <= 3
            || TAGSET.function_words.contains(&form)
            || TAGSET.clause_openers.contains(&form) =>
        {
            form
        }
        _ => {
            let endings = ["ies", "ied", "ing", "es", "ed", "e", "s", "y"];
            let mut stems = endings.iter().filter_map(|ending| form.strip_suffix(ending));
            stems.find(|stem| stem.len() >= 3).unwrap_or(form)
        }
    }
}

/// `paragraph` has single spaces, and no line break.
pub fn sentences(paragraph: &str) -> Vec<&str> {
    static END: LazyLock<Regex> = LazyLock::new(|| regex(r#"[.!?]+["”’')\]]* "#));
    static START: LazyLock<Regex> = LazyLock::new(|| regex(r#"^["“‘(\[]*[\p{Lu}\d]"#));
    static TITLE: LazyLock<Regex> =
        LazyLock::new(|| regex(&format!(r"\b(?:{TITLES}|\p{{Lu}}|e\.g|i\.e)\. $")));
    let mut found = Vec::new();
    let mut start = 0;
    for end in END.find_iter(paragraph).map(|end| end.end()) {
        if START.is_match(&paragraph[end..]) && !TITLE.is_match(&paragraph[start..end]) {
            found.push(paragraph[start..end].trim_end());
            start = end;
        }
    }
    found.extend(Some(&paragraph[start..]).filter(|rest| !rest.is_empty()));
    found
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    #[test]
    fn clitics_hyphens_and_marks_stand_apart() {
        let forms = |text| super::tokens(text).iter().map(|token| token.form).join(" ");
        assert_eq!(
            forms("\"Dr. Bo's well-known pan didn't cost $1,000.50 in the U.S., I'm sure...\""),
            "\" Dr. Bo 's well - known pan did n't cost $ 1,000.50 in the U.S. , I 'm sure ... \""
        );
        assert_eq!(forms("That 's a 'soft' pear"), "That 's a ' soft ' pear");
    }

    #[test]
    fn a_title_or_an_initial_ends_no_sentence() {
        let expected = ["Mr. J. Bo cooks.", "\"Does he?\"", "Yes, e.g. Thai soup."];
        assert_eq!(super::sentences(&expected.join(" ")), expected);
    }
}
