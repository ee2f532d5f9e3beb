//! The rows of the Problems view: suspects, corrections, problems, and last the thesis's known choices.

use itertools::Itertools;

use crate::{
    convert::{Flag, Scheme},
    corpus::{
        report::{self, Finding, Group, GroupStatus},
        survey::Survey,
    },
    mending::{corrections, suspects::Suspect},
    tui::{drawing::progress_bar, shared::Shared},
};

pub(super) const SUSPECTS: &str = "suspects";

pub(super) fn of_corpus(shared: &Shared) -> Vec<Group> {
    let mut groups = Vec::new();
    if shared.corpus.sentences.iter().any(|sentence| Scheme::editing(&sentence.tree).is_some()) {
        groups.push(suspects(shared));
    }
    let others = [inconsistencies(shared), corrections::corrected(&shared.corpus.sentences)];
    groups.extend(others.into_iter().filter(|group| !group.findings.is_empty()));
    groups.extend(shared.survey().map(|survey| problems(survey)).unwrap_or_default());
    groups
}

fn suspects(shared: &Shared) -> Group {
    let finding = |Suspect { index, span, message, score, .. }: &Suspect| Finding {
        sentence: *index,
        span: *span,
        topic: format!("{score:.1}"),
        message: message.clone(),
    };
    let findings = shared.corpus.open_suspects().map(finding).collect();
    let mut group = Group::new(SUSPECTS, "Trees that may be wrong, the likeliest first", findings);
    if shared.corpus.suspects.latest().is_none() {
        group.standing = GroupStatus::Pending;
        group.rating = Some(shared.corpus.suspects.progress().map_or_else(
            || "Enter finds them".to_owned(),
            |share| format!("{} Esc stops", progress_bar(share)),
        ));
    }
    group
}

/// Each is followed by a sentence that has the other analysis.
fn inconsistencies(shared: &Shared) -> Group {
    let mut findings = Vec::new();
    for suspect in shared.corpus.open_suspects() {
        for found in &suspect.inconsistencies {
            let finding = |topic: &str, sentence, span| Finding {
                sentence,
                span,
                topic: topic.to_owned(),
                message: found.message.clone(),
            };
            if shared.corpus.sentences.get(found.other_index) == Some(&found.other) {
                findings.push(finding("this way", suspect.index, found.span));
                findings.push(finding("  or this", found.other_index, found.other_span));
            }
        }
    }
    Group::new("inconsistent", "The same words analysed in two ways, in pairs", findings)
}

fn problems(survey: &Survey) -> Vec<Group> {
    // What a flag that is already on has left is no longer the thesis's doing.
    let cure = |group: &Group| {
        Flag::curing(group.name.parse().ok()?).filter(|&flag| !survey.method.flags.has(flag))
    };
    let (choices, faults): (Vec<_>, Vec<_>) = report::problems_by_kind(&survey.problems)
        .into_iter()
        .partition(|group| cure(group).is_some());
    let oddest =
        Some(report::oddest_sentences(&survey.problems)).filter(|group| !group.findings.is_empty());
    let summary = "Known choices of the thesis, each with the flag that cures it (f)";
    let divider = (!choices.is_empty()).then(|| Group {
        standing: GroupStatus::Divider,
        ..Group::new("known choices", summary, Vec::new())
    });
    let choices = choices.into_iter().map(|group| Group {
        rating: cure(&group).map(|flag| format!("--{}", flag.name())),
        ..group
    });
    oddest.into_iter().chain(faults).chain(divider).chain(choices).collect_vec()
}
