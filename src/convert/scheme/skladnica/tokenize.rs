//! Splits Polish text as the treebanks of the National Corpus's tagset do: punctuation apart,
//! compounds at their hyphen, and personal endings off the words that carry them.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::abbreviations;
use crate::{Symbol, convert::scheme::WrittenWord, text::regex, treebank::Token};

/// The tag of *biało* in *biało-zielony*.
const COMPOUND_STEM: &str = "adja";

static PIECE: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r#"(?x)
          (?<address> (?:\w+://|www\.) [^\s<>"”»)]* [\w/] | [\w.+-]+ @ \w+ (?:[.-]\w+)+ )
        | (?<code> \d{1,2} : \d\d \b | \d+ (?:/\d+)+ (?:/\p{Lu}+)? \b )
        | \w+ (?: [-'’`.] \w+ )*
        | ,, | ’’ | '' | \S"#,
    )
});
static DECIMAL_REST: LazyLock<Regex> = LazyLock::new(|| regex(r"^,\d\w*(?:[-.]\w+)*"));

/// What may be a past form, the conditional *by*, and a personal ending that fits both.
static VERB: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r"(?ix) ^(?:
          (\w{2,}ł|powinien) (em|eś)
        | (\w{2,}ła|\w{2,}ło|powinna) (m|ś)
        | (\w{2,}li|\w{2,}ły|powinn[iy]) (śmy|ście)
        | (\w{2,}(?:ł[aoy]?|li)|powin(?:ien|n[aoiy])) (by) (m|ś|śmy|ście)?
        )$",
    )
});

/// The function words that carry an ending. Nothing else is spelt as these are.
static FUNCTION_WORD: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r"(?ix) ^(?:
          ((?:że|aże|a|gdy|jak|o|choć|chociaż|jakkolwiek|iż|czyż|jeśli|jeżeli|byle)?by|że) (m|ś|śmy|ście)
        | (my|wy|to|co|ale|czy|gdzie|kiedy|kogo|czego) (śmy|ście)
        | (ty|to|ale) (ś)
        | (do|na|ze|we|dla|za|przeze|ode) (ń)
        )$",
    )
});

/// `is_known` tells whether the treebank has a form as one token.
pub fn words(text: &str, is_known: &dyn Fn(&str) -> bool) -> Vec<WrittenWord> {
    let mut words = Vec::new();
    let mut from = 0;
    while let Some(found) = PIECE.captures_at(text, from) {
        let (start, mut end) = (found.get_match().start(), found.get_match().end());
        while text[..end].ends_with(char::is_numeric)
            && let Some(decimals) = DECIMAL_REST.find(&text[end..])
        {
            end += decimals.len();
        }
        let piece = &text[start..end];
        let is_whole = found.name("address").or(found.name("code")).is_some();
        let forms = if is_whole { vec![piece] } else { forms(piece, is_known) };
        let mut at = start;
        for form in forms {
            let space_before = at == 0 || text[..at].ends_with(' ');
            at += form.len();
            words.push(word(form, space_before, &text[at..]));
        }
        from = end;
    }
    words
}

/// The tokens of a run of letters and digits that may have marks inside it.
fn forms<'a>(piece: &'a str, is_known: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
    let inner_marks = piece.match_indices(['-', '.']).filter(|&(at, _)| at > 0);
    let mut splits = inner_marks.map(|(at, mark)| (&piece[..at], mark, &piece[at + 1..]));
    let split = splits.find(|&(left, mark, right)| match mark {
        "-" => hyphen_parts_two_words(left, right, is_known),
        _ => full_stop_parts_two_words(left, right) && !abbreviations::is_listed(piece),
    });
    match split {
        Some((left, mark, right)) if !is_known(piece) => {
            [vec![left, mark], forms(right, is_known)].concat()
        }
        _ => groups(&FUNCTION_WORD, piece).unwrap_or_else(|| vec![piece]),
    }
}

/// So in *biało-zielony*, *Bielsko-Biała*, *dwa-trzy* and *2-3*, but not in *5-letni* or *ZUS-u*.
fn hyphen_parts_two_words(left: &str, right: &str, is_known: &dyn Fn(&str) -> bool) -> bool {
    let is_number = |part: &str| part.chars().all(|c| c.is_numeric() || ",.".contains(c));
    let is_word = |part: &str| part.chars().all(char::is_alphabetic) && part.chars().count() >= 3;
    let next = right.split('-').next().unwrap_or(right);
    let are_names = [left, next].iter().all(|part| part.starts_with(char::is_uppercase));
    let is_common = |part: &str| is_known(part) || part.chars().count() > 5;
    let are_words = is_word(left)
        && is_word(next)
        && left.chars().any(char::is_lowercase) == next.chars().any(char::is_lowercase);
    (is_number(left) && is_number(right))
        || (are_words
            && (is_compound_stem(left) || are_names || (is_common(left) && is_common(next))))
}

fn is_compound_stem(form: &str) -> bool {
    form.ends_with(['o', 'O']) && form.chars().count() >= 4
}

/// So in *J.K.* and *koniec.Potem*, but not in *gazeta.pl* or *3.14*.
fn full_stop_parts_two_words(left: &str, right: &str) -> bool {
    let is_capitals = |part: &str| part.chars().count() > 1 && !part.contains(char::is_lowercase);
    let starts_a_word =
        right.starts_with(char::is_uppercase) && !(is_capitals(left) && is_capitals(right));
    starts_a_word || (abbreviations::is_listed(left) && right.starts_with(char::is_numeric))
}

/// `rest` is the text after the form.
fn word(form: &str, space_before: bool, rest: &str) -> WrittenWord {
    let mut whole = Token::of_text(form, space_before);
    if rest.strip_prefix('.').is_some_and(|rest| abbreviations::is_one(form, rest)) {
        whole.tag = Symbol::new(abbreviations::TAG);
    } else if is_compound_stem(form) && rest.strip_prefix('-').is_some_and(starts_with_an_adjective)
    {
        whole.tag = Symbol::new(COMPOUND_STEM);
    }
    let parts = groups(&VERB, form).unwrap_or_default().into_iter().enumerate();
    let as_verb = parts.map(|(nth, part)| Token::of_text(part, space_before && nth == 0)).collect();
    WrittenWord { whole, as_verb }
}

fn starts_with_an_adjective(text: &str) -> bool {
    static ADJECTIVE: LazyLock<Regex> =
        LazyLock::new(|| regex(r"(?i)^\w{2,}(?:[yiaeąo]|e[jm]u?|[yi](?:m|mi|ch))\b"));
    ADJECTIVE.is_match(text)
}

fn groups<'a>(pattern: &Regex, word: &'a str) -> Option<Vec<&'a str>> {
    let found = pattern.is_match(word).then(|| pattern.captures(word))??;
    Some(found.iter().skip(1).flatten().map(|group| group.as_str()).collect_vec())
}

/// The tag that a parser goes by for a token whose like Składnica lacks.
pub fn stand_in(token: &Token) -> Option<&'static str> {
    match token.tag.as_str() {
        COMPOUND_STEM => Some("adv:pos"),
        abbreviations::TAG => abbreviations::spelt_out_tag(&token.form),
        _ => None,
    }
}

/// The head of a token that is a mere piece of a word: *biało* and the hyphen of *biało-zielony*,
/// or the full stop of *np.*
pub fn host(tokens: &[Token], at: usize) -> Option<usize> {
    let is_stem = |at: usize| {
        let [stem, hyphen, next, ..] = &tokens[at..] else { return false };
        let are_words =
            [stem, next].iter().all(|word| word.form.starts_with(char::is_alphanumeric));
        stem.tag.as_str() == COMPOUND_STEM && hyphen.form.as_str() == "-" && are_words
    };
    let before = at.checked_sub(1);
    match tokens[at].form.as_str() {
        "-" => before.filter(|&before| is_stem(before)),
        "." if at + 1 < tokens.len() => {
            before.filter(|&before| stand_in(&tokens[before]).is_some())
        }
        _ => is_stem(at).then_some(at + 2),
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    /// A word that may be a verb with endings has `+` between those parts.
    #[track_caller]
    fn check(text: &str, expected: &str) {
        let words = super::words(text, &|form| ["dwa", "trzy", "Coca-Cola"].contains(&form));
        let shown = words.iter().map(|word| match (&word.as_verb[..], word.whole.tag.as_str()) {
            ([], "") => word.whole.form.to_string(),
            ([], tag) => format!("{}/{tag}", word.whole.form),
            (parts, _) => parts.iter().map(|part| part.form).join("+"),
        });
        assert_eq!(shown.format(" ").to_string(), expected);
        let spaced = words.iter().map(|word| {
            [if word.whole.space_before { " " } else { "" }, &word.whole.form].concat()
        });
        assert_eq!(spaced.collect::<String>().trim_start(), text);
    }

    #[test]
    fn punctuation_stands_apart_but_not_inside_a_word() {
        check("– „Tak”, 4,5 kg (w e-mailu)?!", "– „ Tak ” , 4,5 kg ( w e-mailu ) ? !");
        check("a,b 2.198,6 o 23:00 3:2 12/34/WE", "a , b 2.198,6 o 23:00 3 : 2 12/34/WE");
        check(
            "(http://a.example/b?c), ola@a.example.",
            "( http://a.example/b?c ) , ola@a.example .",
        );
    }

    #[test]
    fn a_hyphen_parts_two_words_but_not_a_word_from_its_affix() {
        check(
            "biało-żółto-zielony 2-3 0,5-1,5",
            "biało/adja - żółto/adja - zielony 2 - 3 0,5 - 1,5",
        );
        check("dwa-trzy Kot-Nowak", "dwa - trzy Kot - Nowak");
        let whole = "5-letni 2,5-letni ZUS-owski A-1 Coca-Cola hot-dog";
        check(whole, whole);
    }

    #[test]
    fn an_abbreviation_is_tagged_and_keeps_its_inner_full_stops() {
        check(
            "m.in. J.K. Kot, ul.Długa",
            "m.in/brev:pun . J/brev:pun . K/brev:pun . Kot , ul/brev:pun . Długa",
        );
        check("Daj im.", "Daj im .");
    }

    #[test]
    fn endings_come_off_function_words_and_may_come_off_what_looks_like_a_verb() {
        check("żebyśmy myśmy doń", "żeby śmy my śmy do ń");
        check(
            "Spałem zjadłabyś poszliście powinnam kanałem",
            "Spał+em zjadła+by+ś poszli+ście powinna+m kanał+em",
        );
        check("dojrzałym problem liście", "dojrzałym problem liście");
    }
}
