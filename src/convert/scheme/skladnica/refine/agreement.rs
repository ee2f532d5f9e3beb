//! `--agreement` (section 4.1): a category fixes a feature only where the language constrains it.
//!
//! In *Mały kot śpi* ("The small cat sleeps"), the verb asks for `NO[mian,*,poj,3]`: a present tense fixes its
//! subject's case, number and person, and leaves the gender open. The adjective modifies `NO[mian,mzw,poj,?p]`: it
//! agrees in case, gender and number, and passes the person on.

use super::Context;
use crate::{
    Symbol,
    convert::{
        Flag, Flags,
        scheme::skladnica::plan::{Body, Modifier, Phrase, Role},
    },
    grammar::{Category, Feature},
    semantics::Label,
};

// The indices of a noun's and an adjective's features.
pub(super) const CASE: usize = 0;
pub(super) const GENDER: usize = 1;
pub(super) const NUMBER: usize = 2;
const PERSON: usize = 3;

pub(super) fn rewrite(phrase: &mut Phrase, context: Context<'_>) {
    let Some(head) = phrase.head() else { return };
    let is_counted = context.label(head) == "flicz";
    // Only the past tense and the forms built on it show the subject's gender.
    let head_words = &context.tree.tokens()[context.tree[head.source].span().words()];
    let shows_gender =
        head_words.iter().any(|token| matches!(token.part_of_speech(), "praet" | "winien" | ""));
    let is_noun_phrase = context.label(phrase) == "fno";

    let Body::Parts(parts, _) = &mut phrase.body else { return };
    for part in parts.iter_mut() {
        let is_adjective = context.label(part) == "fpt";
        let is_adverbial = context.tree[part.source]
            .feature("tfw")
            .is_some_and(|requirement| requirement == "advp" || requirement.starts_with("xp("));
        match &mut part.role {
            Role::Modifier(modifier) if is_adjective && is_noun_phrase => {
                modifier.agrees_in = &[CASE, GENDER, NUMBER]
            }
            Role::Argument { atom, slot } => {
                let name = atom.atom_name().unwrap_or_default();
                let fixed: &[usize] = match (name, part.label == Label::SUBJ) {
                    ("NO", true) if shows_gender => &[CASE, GENDER, NUMBER, PERSON],
                    ("NO", true) => &[CASE, NUMBER, PERSON],
                    ("NO", false) if is_counted => &[CASE, GENDER, NUMBER],
                    ("NO", false) => &[CASE],
                    // A verb that asks for a place or a time leaves the preposition open.
                    ("PM", _) if is_adverbial => &[],
                    _ => continue,
                };
                *slot = with_only(*atom, fixed);
            }
            Role::Head | Role::Modifier(_) => {}
        }
    }
    share_gender_with_predicate(parts);
}

/// *Kot jest mały*: the verb leaves the gender open, but it has to be the same in both.
fn share_gender_with_predicate(parts: &mut [Phrase]) {
    let atoms = |part: &Phrase| match part.role {
        Role::Argument { atom, slot } => Some((atom, slot)),
        _ => None,
    };
    let Some(subject) = parts.iter().position(|part| part.label == Label::SUBJ) else { return };
    let Some((noun, slot)) = atoms(&parts[subject]) else { return };
    if feature(slot, GENDER) != Some(Feature::Wildcard) {
        return;
    }
    let agrees = |(atom, _): (Category, Category)| {
        atom.atom_name() == Some("PT")
            && [CASE, GENDER, NUMBER].iter().all(|&at| feature(atom, at) == feature(noun, at))
    };
    let Some(predicate) = parts.iter().position(|part| atoms(part).is_some_and(agrees)) else {
        return;
    };
    for at in [subject, predicate] {
        if let Role::Argument { slot, .. } = &mut parts[at].role {
            let shared = Feature::Variable("g".into());
            *slot = slot.map_features(|_, at, given| if at == GENDER { shared } else { given });
        }
    }
}

/// Składnica's `_` is any value, which the thesis's versions do not know. So is the gender of a
/// plural adjective in the four cases where all genders have one form.
pub fn with_wildcards(atom: Category) -> Category {
    let is = |at, values: &[&str]| match feature(atom, at) {
        Some(Feature::Value(value)) => values.contains(&&*value),
        _ => false,
    };
    let hides_gender = atom.atom_name() == Some("PT")
        && is(NUMBER, &["mno"])
        && is(CASE, &["dop", "cel", "narz", "miej"]);
    atom.map_features(|_, at, given| {
        if given == Feature::Value("_".into()) || (hides_gender && at == GENDER) {
            Feature::Wildcard
        } else {
            given
        }
    })
}

/// What is asked of a phrase that stands alone: under `--agreement`, only its first feature.
pub fn case_only(atom: Category, flags: Flags) -> Category {
    if flags.has(Flag::Agreement) { with_only(atom, &[CASE]) } else { atom }
}

/// The atom with a wildcard for each feature but those at these places.
fn with_only(atom: Category, fixed: &[usize]) -> Category {
    atom.map_features(|_, at, given| if fixed.contains(&at) { given } else { Feature::Wildcard })
}

/// The `X` of a modifier `X|X`, with a variable for each feature that it only passes on: under
/// `--clause-family` a clause's kind, and under `--agreement` all but those that it fixes.
pub fn generalised(target: Category, how: Modifier, flags: Flags) -> Category {
    let everywhere = flags.has(Flag::Agreement);
    let in_clauses = flags.has(Flag::ClauseFamily);
    if !everywhere && !in_clauses {
        return target;
    }
    let mut atoms = 0;
    target.map_features(|atom, at, given| {
        // Features come atom by atom, so the first place starts the next atom.
        if at == 0 {
            atoms += 1;
        }
        let is_agreed = atoms == 1 && atom == "NO" && how.agrees_in.contains(&at);
        let is_kept = how.keeps_cases && at == CASE && matches!(&*atom, "NO" | "S");
        let letters = match atom.as_str() {
            _ if (is_agreed || is_kept) && matches!(given, Feature::Value(_)) => return given,
            "S" => "k",
            _ if !everywhere => return given,
            "NO" | "PT" => "cgnp",
            _ => "uvwx",
        };
        let letter = letters.chars().nth(at).unwrap_or('z');
        let variable = if atoms == 1 { letter.to_string() } else { format!("{letter}{atoms}") };
        Feature::Variable(Symbol::new(&variable))
    })
}

fn feature(atom: Category, at: usize) -> Option<Feature> {
    atom.features().get(at).copied()
}
