//! Graphviz's DOT: a graph for each figure.

use std::collections::HashMap;

use itertools::Itertools;

use super::figure::{FigureContent, ReductionLine};
use crate::{
    layout::{
        Branch, FigureStructure, InferenceStep, Leaves, Picture, TextLine, TreeNode,
        arcs::ArcDiagram,
    },
    text::printable,
};

/// The characters of a term on one line of its label.
const LINE: usize = 90;

pub(super) fn graph(id: &str, content: &FigureContent) -> String {
    let mut graph = DotGraph::default();
    match content {
        FigureContent::Picture(picture) => graph.picture(picture),
        FigureContent::Terms(stages) => graph.reduction(stages),
    }
    let statements = graph.statements.iter().map(|statement| format!("  {statement}\n")).join("");
    let id = escaped(id);
    format!("digraph \"{id}\" {{\n  ordering=out;\n  node [shape=plaintext];\n{statements}}}\n")
}

#[derive(Default)]
struct DotGraph {
    statements: Vec<String>,
    /// How many nodes have each number so far. All nodes of an elementary tree have their word's.
    namesakes: HashMap<usize, usize>,
    /// The nodes that are to stand in one row.
    words: Vec<String>,
}

impl DotGraph {
    fn add(&mut self, statement: impl Into<String>) {
        self.statements.push(statement.into());
    }

    /// Declares a node with these lines of text, and returns its name.
    fn node<'a>(&mut self, number: usize, lines: impl IntoIterator<Item = &'a TextLine>) -> String {
        let count = self.namesakes.entry(number).or_default();
        let name = if *count == 0 { format!("n{number}") } else { format!("n{number}_{count}") };
        *count += 1;
        let lines = lines.into_iter().filter(|line| !line.is_empty());
        let label = lines.map(|line| escaped(&line.to_string())).join("\\n");
        self.add(format!("{name} [label=\"{label}\"];"));
        name
    }

    fn picture(&mut self, picture: &Picture) {
        if picture.subfigures.is_empty() {
            let lines = picture.to_string().lines().map(|line| escaped(line) + "\\l").join("");
            self.add(format!("n0 [fontname=monospace, label=\"{lines}\"];"));
        }
        for subfigure in picture.subfigures.iter() {
            match &subfigure.structure {
                FigureStructure::Derivation(root) => {
                    self.add("rankdir=BT;");
                    self.add("edge [dir=none];");
                    self.step(root, None);
                }
                FigureStructure::Tree(tree) => {
                    self.add("edge [dir=none];");
                    self.branch(&tree.root, tree.leaves, None);
                    for trace in &tree.traces {
                        let (from, to) = (trace.link.element, trace.link.filler);
                        self.add(format!(
                            "n{from} -> n{to} [style=dashed, dir=forward, constraint=false];"
                        ));
                    }
                }
                FigureStructure::Arcs(diagram) => self.arcs(diagram),
            }
        }
        if !self.words.is_empty() {
            self.add(format!("{{ rank=same; {}; }}", self.words.join("; ")));
        }
    }

    /// A stub is the node that an earlier subfigure has declared, so the graph is whole again.
    fn step(&mut self, step: &InferenceStep, parent: Option<usize>) {
        if !step.is_stub() {
            let name = self.node(step.node, step.texts().map(|(_, text)| text));
            self.words.extend(step.premises.is_empty().then_some(name));
        }
        if let Some(parent) = parent {
            self.add(format!("n{parent} -> n{};", step.node));
        }
        step.premises.iter().for_each(|premise| self.step(premise, Some(step.node)));
    }

    /// `parent` comes with its name.
    fn branch(&mut self, branch: &Branch, leaves: Leaves, parent: Option<(&Branch, &str)>) {
        let name = self.node(branch.node, [&branch.label, &branch.gloss]);
        if let Some((parent, parent_name)) = parent {
            let is_heavy = branch.is_head && !parent.is_stacked(leaves);
            let style = if is_heavy { " [penwidth=2.5]" } else { "" };
            self.add(format!("{parent_name} -> {name}{style};"));
        }
        branch.children.iter().for_each(|child| self.branch(child, leaves, Some((branch, &name))));
        if branch.children.is_empty() && leaves == Leaves::InARow {
            self.words.push(name);
        }
    }

    fn arcs(&mut self, diagram: &ArcDiagram) {
        for (word, (form, _)) in diagram.words.iter().enumerate() {
            self.add(format!("n{word} [label=\"{}\"];", escaped(form)));
        }
        for arc in diagram.arcs.iter().map(|drawn| &drawn.arc) {
            if let Some(head) = arc.head {
                let label = escaped(&arc.label);
                self.add(format!("n{head} -> n{} [label=\" {label}\"];", arc.dependent));
            }
        }
    }

    fn reduction(&mut self, stages: &[ReductionLine]) {
        for (nth, stage) in stages.iter().enumerate() {
            let text = stage.term.text(stage.notation);
            let lines = text.chars().chunks(LINE);
            let label =
                lines.into_iter().map(|line| escaped(&line.collect::<String>())).join("\\l");
            self.add(format!("n{nth} [label=\"{label}\\l\"];"));
            if nth > 0 {
                // The edge is the sign's arrow.
                let sign = stage.sign().replace('→', "");
                self.add(format!("n{} -> n{nth} [label=\" {sign}\"];", nth - 1));
            }
        }
    }
}

fn escaped(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
