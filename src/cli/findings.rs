//! Groups of findings as text, for `check` and `diff`.

use crate::{
    corpus::{report::Group, survey::Survey},
    text::{on_one_line, thousands},
};

/// Each group's count, and its first `top` findings.
pub(super) fn text(groups: &[Group], survey: &Survey, top: usize) -> String {
    let mut lines = Vec::new();
    for group @ Group { name, findings, .. } in groups {
        let summary = group.description();
        lines.push(format!("{:>6}  {name}: {summary}", thousands(findings.len())));
        for finding in findings.iter().take(top) {
            let sentence = &survey.sentences[finding.sentence];
            lines.push(format!("        {}  {}", sentence.id, sentence.text));
            lines.push(format!("          {}", finding.message));
        }
        if top > 0 && findings.len() > top {
            lines.push(format!("        … and {} more", thousands(findings.len() - top)));
        }
        if top > 0 {
            lines.push(String::new());
        }
    }
    lines.iter().map(|line| on_one_line(line).into_owned() + "\n").collect()
}
