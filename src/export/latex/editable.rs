//! Figures with no coordinates. TeX lays them out, so they stay right when a word is changed.

use std::ops::Range;

use itertools::Itertools;

use super::{
    Overlays,
    text::{Dialect, escaped},
};
use crate::layout::{Area, Ink, Joint, JointKind, Picture, Run};

/// How many columns `\ccgderivation` has unless it is told.
const SPARE_COLUMNS: usize = 60;

fn set<'a>(runs: impl IntoIterator<Item = &'a Run>) -> String {
    // A label and its features are one macro's argument.
    let ink = |run: &&Run| {
        if run.ink == Ink::Faint && run.text.starts_with('[') { Ink::Label } else { run.ink }
    };
    runs.into_iter()
        .chunk_by(ink)
        .into_iter()
        .map(|(ink, runs)| Dialect::Macros.set(&runs.map(|run| &run.text).join(""), ink))
        .collect()
}

fn columns(run: &Run) -> Range<usize> {
    run.x..run.x + run.width
}

/// The name of a piece, which no node owns.
fn name(piece: &Picture) -> String {
    set(piece
        .rows
        .iter()
        .take(1)
        .flatten()
        .filter(|run| run.owner.is_none() && run.ink == Ink::Key))
}

/// A table, with a column for each word.
pub(super) fn derivation(piece: &Picture, overlays: &Overlays) -> String {
    let is_a_line = |run: &&Run| run.ink == Ink::Line;
    let first_lines = piece.rows.iter().find(|row| row.iter().any(|run| run.ink == Ink::Line));
    let words =
        first_lines.into_iter().flatten().filter(is_a_line).map(|line| line.x).collect_vec();
    // A node's line and its rule together reach over its words.
    let span_of = |owner| {
        let own = piece
            .rows
            .iter()
            .flatten()
            .filter(|run| run.owner == owner && matches!(run.ink, Ink::Line | Ink::Rule));
        let (left, right) = own.flat_map(columns).minmax().into_option().unwrap_or_default();
        words.partition_point(|&x| x < left)..words.partition_point(|&x| x <= right)
    };
    let row = |runs: &Vec<Run>| {
        let (mut cells, mut filled) = (Vec::new(), 0);
        for own in runs.chunk_by(|a, b| a.owner == b.owner).filter(|own| own[0].owner.is_some()) {
            let span = span_of(own[0].owner);
            let content = if own[0].ink == Ink::Line {
                format!("\\ccgline{{{}}}", set(&own[1..]))
            } else {
                set(own)
            };
            let content = overlays.revealed(own[0].owner, content);
            cells.extend((filled..span.start).map(|_| String::new()));
            cells.push(if span.len() > 1 {
                format!("\\ccgover{{{}}}{{{content}}}", span.len())
            } else {
                content
            });
            filled = span.end;
        }
        format!("  {} \\\\\n", cells.join(" & ").trim())
    };
    let count =
        if words.len() > SPARE_COLUMNS { format!("[{}]", words.len()) } else { String::new() };
    format!(
        "{}\\ccgderivation{count}{{\n{}}}",
        name(piece),
        piece.rows.iter().filter(|row| !row.is_empty()).map(row).join("")
    )
}

/// A `forest`, if the tree has any branch.
pub(super) fn tree(piece: &Picture) -> Option<String> {
    let (branches, traces): (Vec<&Joint>, Vec<&Joint>) =
        piece.joints.iter().partition(|joint| matches!(joint.kind, JointKind::Branch { .. }));
    let root = branches.iter().map(|joint| joint.ends[0]).min_by_key(|label| label.y)?;
    let tree = Tree { piece, branches, traces };
    let arrow = |trace: &&Joint| {
        format!(
            "  \\draw[-stealth,dashed] (at{}.south) to[out=-90,in=-90,looseness=.5] (at{}.south);\n",
            trace.ends[0].x, trace.ends[1].x
        )
    };
    Some(format!(
        "{}\\begin{{forest}} for tree={{align=center, l=0pt, l sep=1em, s sep=.5em, inner sep=1pt, parent anchor=south, child anchor=north}}\n{}\n{}\\end{{forest}}",
        name(piece),
        tree.node(root, false, 1),
        tree.traces.iter().map(arrow).join("")
    ))
}

/// A node is known by the cells of its label.
struct Tree<'a> {
    piece: &'a Picture,
    branches: Vec<&'a Joint>,
    traces: Vec<&'a Joint>,
}

impl Tree<'_> {
    fn node(&self, label: Area, is_heavy: bool, depth: usize) -> String {
        let runs = self.piece.rows[label.y]
            .iter()
            .filter(|run| (label.x..label.right()).contains(&run.x))
            .collect_vec();
        let under = self.piece.rows.get(label.y + 1).into_iter().flatten();
        let gloss = under
            .filter(|run| run.ink == Ink::Gloss && runs.iter().any(|own| own.owner == run.owner))
            .map(|run| format!("\\\\{}", set([run])))
            .join("");
        let below = self.branches.iter().filter(|joint| joint.ends[0] == label).collect_vec();
        let options = [
            (is_heavy, "edge=thick".to_owned()),
            (
                below.is_empty()
                    && runs.iter().all(|run| run.ink != Ink::Label)
                    && depth > 1
                    && self.has_words_in_a_row(),
                "tier=words".to_owned(),
            ),
            (
                below.is_empty()
                    && self.traces.iter().flat_map(|trace| trace.ends).any(|end| end.x == label.x),
                format!("name=at{}", label.x),
            ),
        ];
        let options = options
            .into_iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, option)| format!(", {option}"))
            .join("");
        let children = below
            .iter()
            .map(|joint| {
                format!(
                    "\n{}",
                    self.node(
                        joint.ends[1],
                        joint.kind == JointKind::Branch { is_heavy: true },
                        depth + 1
                    )
                )
            })
            .join("");
        format!("{}[{{{}{gloss}}}{options}{children}]", "  ".repeat(depth), set(runs))
    }

    fn has_words_in_a_row(&self) -> bool {
        let is_a_leaf = |label: &Area| self.branches.iter().all(|joint| joint.ends[0] != *label);
        self.branches
            .iter()
            .map(|joint| joint.ends[1])
            .filter(is_a_leaf)
            .map(|label| label.y)
            .all_equal()
    }
}

/// For `tikz-dependency`. An arc's height follows from the arcs under it, and not from any word's length.
pub(super) fn arcs(picture: &Picture, glossed: &[(String, String)]) -> String {
    let word_row = picture.word_row.unwrap_or(0);
    // There `\&` parts the words.
    let row = |cells: Vec<String>| {
        format!(
            "    {} \\\\\n",
            cells.iter().map(|cell| cell.replace(r"\&", r"\symbol{38}")).join(r" \& ")
        )
    };
    let words = row(picture.rows[word_row].iter().map(|run| set([run])).collect());
    let glosses = (!glossed.is_empty()).then(|| {
        row(glossed.iter().map(|(_, gloss)| Dialect::Macros.set(gloss, Ink::Gloss)).collect())
    });
    let height = |row: usize| format!("[edge height={}ex]", 3 * (word_row - row) - 3);
    let edge = |y: usize, run: &Run| {
        let arc = picture.joints.iter().find_map(|joint| match joint.kind {
            JointKind::Arc { row, label } if (label.x, label.y) == (run.x, y) => {
                Some((row, joint.nodes))
            }
            _ => None,
        });
        match (arc, run.owner.unwrap_or(0)) {
            (Some((row, [head, dependent])), _) => (
                dependent,
                format!("  \\depedge{}{{{}}}{{{}}}", height(row), head + 1, dependent + 1),
            ),
            (None, root) => {
                (root, format!("  \\deproot[edge height={}ex]{{{}}}", 3 * word_row + 1, root + 1))
            }
        }
    };
    let labels = picture.rows.iter().enumerate().flat_map(|(y, row)| {
        row.iter().filter(|run| run.ink == Ink::Label).map(move |run| (y, run))
    });
    let edges = labels
        .map(|(y, run)| (edge(y, run), run))
        .sorted_by_key(|((dependent, _), _)| *dependent)
        .map(|((_, command), label)| format!("{command}{{{}}}\n", escaped(&label.text)))
        .join("");
    format!(
        "\\begin{{dependency}}[label style={{draw=none, fill=white, inner sep=1pt, font=\\sffamily}}]\n  \\begin{{deptext}}[column sep=.5em, nodes={{minimum width=2.8em}}]\n{words}{}  \\end{{deptext}}\n{edges}\\end{{dependency}}",
        glosses.unwrap_or_default()
    )
}
