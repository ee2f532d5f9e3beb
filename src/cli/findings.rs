//! Groups of findings as text, for `check` and `diff`.

use crate::{
    corpus::report::Group,
    text::{on_one_line, thousands},
};

/// Each group's count, and its first `top` findings. `sentence` gives the id and the text for a sentence's index.
pub(super) fn text<'a>(
    groups: &[Group],
    sentence: impl Fn(usize) -> [&'a str; 2],
    top: usize,
) -> String {
    let mut lines = Vec::new();
    for group @ Group { name, findings, .. } in groups {
        let summary = group.description();
        lines.push(format!("{:>6}  {name}: {summary}", thousands(findings.len())));
        for finding in findings.iter().take(top) {
            let [id, text] = sentence(finding.sentence);
            lines.push(format!("        {id}  {text}"));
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
