//! Graphviz's DOT: a graph for each figure.

use itertools::Itertools;

use super::figure::{Joints, Shown, Stage};
use crate::{
    layout::{Ink, Joint, JointKind, Picture},
    text::printable,
};

/// The characters of a term on one line of its label.
const LINE: usize = 90;

pub(super) fn graph(id: &str, shown: &Shown) -> String {
    let body = match shown {
        Shown::Picture(picture, joints)
            if *joints == Joints::Cells || picture.places.is_empty() =>
        {
            let lines = picture.to_string().lines().map(|line| escaped(line) + "\\l").join("");
            format!("  n0 [fontname=monospace, label=\"{lines}\"];\n")
        }
        Shown::Picture(picture, joints) => tree(picture, *joints),
        Shown::Terms(terms) => {
            let step = |(nth, stage): (usize, &Stage)| {
                let (sign, text) = (stage.sign(), stage.term.text(stage.notation));
                let label = text
                    .chars()
                    .chunks(LINE)
                    .into_iter()
                    .map(|line| escaped(&line.collect::<String>()))
                    .join("\\l");
                let edge = nth.checked_sub(1).map(|last| {
                    format!("  n{last} -> n{nth} [label=\" {}\"];\n", sign.trim_start_matches('→'))
                });
                format!("  n{nth} [label=\"{label}\\l\"];\n{}", edge.unwrap_or_default())
            };
            terms.iter().enumerate().map(step).collect()
        }
    };
    format!(
        "digraph \"{}\" {{\n  ordering=out;\n  node [shape=plaintext];\n{body}}}\n",
        escaped(id)
    )
}

fn tree(picture: &Picture, joints: Joints) -> String {
    let runs =
        || picture.rows.iter().enumerate().flat_map(|(y, row)| row.iter().map(move |run| (y, run)));
    let style = match joints {
        Joints::Underlines => "  rankdir=BT;\n  edge [dir=none];\n",
        Joints::Branches => "  edge [dir=none];\n",
        Joints::Arcs | Joints::Cells => "",
    };
    let nodes = picture.places.iter().map(|place| {
        let node_runs = runs().filter(|(_, run)| run.owner == Some(place.node)).collect_vec();
        let texts = node_runs
            .iter()
            .filter(|(_, run)| match joints {
                Joints::Arcs => run.ink == Ink::Word,
                _ => !matches!(run.ink, Ink::Line | Ink::HeadLine),
            })
            .chunk_by(|(y, _)| *y);
        let lines = texts
            .into_iter()
            .map(|(_, row)| row.map(|(_, run)| escaped(&run.text)).join(""))
            .collect_vec();
        let is_heavy = node_runs.iter().any(|(_, run)| run.ink == Ink::HeadLine);
        let attributes = if is_heavy { " [penwidth=2.5]" } else { "" };
        let edge = place
            .parent
            .filter(|_| joints != Joints::Arcs)
            .map(|parent| format!("  n{parent} -> n{}{attributes};\n", place.node));
        format!(
            "  n{} [label=\"{}\"];\n{}",
            place.node,
            lines.join("\\n"),
            edge.unwrap_or_default()
        )
    });
    let is_leaf = |node: &usize| picture.places.iter().all(|place| place.parent != Some(*node));
    let words = picture.places.iter().map(|place| place.node).filter(is_leaf);
    let mut body = style.to_owned();
    body.extend(nodes);
    body.extend(picture.joints.iter().filter_map(|joint| arrow(picture, joint)));
    if picture.word_row.is_some() && joints != Joints::Arcs {
        let words = words.map(|word| format!("n{word};")).join(" ");
        body.extend(["  { rank=same; ", &words, " }\n"]);
    }
    body
}

/// A dependency with its label, or a dashed line from a trace to its filler.
fn arrow(picture: &Picture, &Joint { nodes: [from, to], kind, .. }: &Joint) -> Option<String> {
    let JointKind::Arc { label, .. } = kind else { return None };
    let attributes =
        match picture.rows[label.y].iter().find(|run| run.x == label.x && label.width > 0) {
            Some(run) => format!("label=\" {}\"", escaped(&run.text)),
            None => "style=dashed, dir=forward, constraint=false".to_owned(),
        };
    Some(format!("  n{from} -> n{to} [{attributes}];\n"))
}

fn escaped(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
