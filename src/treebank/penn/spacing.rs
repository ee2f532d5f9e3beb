//! Puts back the spaces that English has between its tokens, since a Penn tree does not say.

use crate::treebank::Token;

pub(crate) fn add_spaces(tokens: &mut [Token]) {
    let (mut is_in_quotes, mut follows_an_opening) = (false, false);
    for (nth, token) in tokens.iter_mut().enumerate() {
        let form = token.form.as_str();
        let is_quote = form == "\"";
        is_in_quotes ^= is_quote;
        let is_hyphen = token.tag == "HYPH";
        let is_clitic = [
            "'s", "'re", "'ve", "'ll", "'d", "'m", "n't", "’s", "’re", "’ve", "’ll", "’d", "’m",
            "n’t",
        ]
        .iter()
        .any(|clitic| clitic.eq_ignore_ascii_case(form));
        let closes =
            form.chars().all(|c| ".,;:!?)]}%”’'".contains(c)) || (is_quote && !is_in_quotes);
        token.space_before = nth == 0 || !(follows_an_opening || closes || is_clitic || is_hyphen);
        follows_an_opening = is_hyphen
            || (is_quote && is_in_quotes)
            || ["(", "[", "{", "$", "“", "``", "`"].contains(&form);
    }
}
