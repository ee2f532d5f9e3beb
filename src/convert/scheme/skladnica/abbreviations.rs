//! The common Polish abbreviations that take a full stop.

/// Those that stand before what they belong to, so that their full stop ends no sentence.
const LEADING: &str = "adm al arch art bp doc dot dyr ds ew fot gen gm godz hab im inż jw kard kpt \
    ks lek lit m.in mec mgr mjr nadkom np nt ob ok os pkt pl podkom poł por pow poz ppor prof proj \
    przew pt red ryc rys sierż st str śp św tab tel tj tzn tzw ul ur ust wg woj ww zam zm zob";
/// The abbreviations that may end a sentence.
const TRAILING: &str = "bm br cdn dol etc itd itp min mld mln n.e p.n.e proc r s.a sek szt tys \
    ub ub.r w wyd zw";
/// Those that are also words, and so count only where the sentence visibly goes on.
const WORDS_TOO: &str = "al dot gen im lek lit min ok os por rys sek ul ust";

/// The tag of an abbreviation that a full stop follows.
pub(super) const TAG: &str = "brev:pun";

fn is_in(list: &str, form: &str) -> bool {
    let form = form.to_lowercase();
    list.split(' ').any(|known| known == form)
}

fn is_initial(form: &str) -> bool {
    form.chars().count() == 1 && form.starts_with(char::is_uppercase)
}

pub(super) fn is_listed(form: &str) -> bool {
    is_in(LEADING, form) || is_in(TRAILING, form)
}

/// Whether a form is an abbreviation, given what follows its full stop.
pub(super) fn is_one(form: &str, rest: &str) -> bool {
    let next = rest.trim_start().chars().next();
    if is_in(WORDS_TOO, form) {
        next.is_some()
    } else {
        is_listed(form) || (is_initial(form) && next.is_some())
    }
}

/// Whether the full stop after this form is its own, even before a capital.
pub(super) fn never_ends_a_sentence(form: &str) -> bool {
    is_in(LEADING, form) || is_initial(form)
}

/// The tag of the words that it stands for, where those are no noun, as the treebank's all are.
pub(super) fn spelt_out_tag(form: &str) -> Option<&'static str> {
    match &*form.to_lowercase() {
        "m.in" | "np" | "ok" | "tj" | "tzn" | "ew" | "itd" | "itp" | "etc" => Some("qub"),
        "tzw" | "ww" | "ub" => Some("adj"),
        "ds" | "nt" => Some("prep:gen"),
        _ => None,
    }
}
