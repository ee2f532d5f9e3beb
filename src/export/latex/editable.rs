//! Figures with no coordinates. TeX lays them out, so they stay right when a word is changed.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{
    Overlays,
    text::{LatexDialect, escaped},
    tikz,
};
use crate::layout::{
    Branch, DrawnTree, FigureStructure, InferenceStep, Ink, Leaves, Subfigure, TextLine, TreeNode,
    arcs::{ArcDiagram, DrawnArc},
};
use crate::text::PieceKind;

/// How many columns `\ccgderivation` has unless it is told.
const SPARE_COLUMNS: usize = 60;

/// `glossed` has each word with its gloss, or nothing.
pub(super) fn subfigure(
    subfigure: &Subfigure,
    overlays: &Overlays,
    glossed: &[(String, String)],
) -> String {
    let body = match &subfigure.structure {
        FigureStructure::Derivation(root) => derivation(root, overlays),
        FigureStructure::Tree(tree) if tree.root.children.is_empty() => {
            return tikz::subfigure(subfigure, overlays);
        }
        FigureStructure::Tree(tree) => forest(tree),
        FigureStructure::Arcs(diagram) => arcs(diagram, glossed),
    };
    set(&subfigure.name) + &body
}

/// A label and its features are one macro's argument: `\ccgcat{fno\sub{mian}}`.
fn set(line: &TextLine) -> String {
    let mut joined = TextLine::default();
    for (text, ink) in line.texts() {
        let is_features = matches!(text.pieces().next(), Some((PieceKind::FeatureBracket, _)));
        joined.extend(text.clone(), if is_features { Ink::Label } else { *ink });
    }
    joined.texts().iter().map(|(text, ink)| LatexDialect::Macros.set(text, *ink)).collect()
}

/// A table, with a column for each word.
fn derivation(root: &InferenceStep, overlays: &Overlays) -> String {
    // Each row's cells so far, and the columns that they fill.
    let mut rows = BTreeMap::<usize, (Vec<String>, usize)>::new();
    for step in root.subtree() {
        for (y, text) in step.texts().filter(|(y, text)| *y == step.line.y || !text.is_empty()) {
            let content =
                if y == step.line.y { format!("\\ccgline{{{}}}", set(text)) } else { set(text) };
            let content = overlays.revealed(Some(step.node), content);
            let (cells, filled) = rows.entry(y).or_default();
            cells.extend((*filled..step.leaves.start).map(|_| String::new()));
            cells.push(match step.leaves.len() {
                1 => content,
                columns => format!("\\ccgover{{{columns}}}{{{content}}}"),
            });
            *filled = step.leaves.end;
        }
    }
    let rows =
        rows.values().map(|(cells, _)| format!("  {} \\\\\n", cells.join(" & ").trim())).join("");
    let columns = root.leaves.len();
    let count = if columns > SPARE_COLUMNS { format!("[{columns}]") } else { String::new() };
    format!("\\ccgderivation{count}{{\n{rows}}}")
}

/// A tree for the package `forest`. The ends of a trace are named after their columns, which no two leaves share.
fn forest(tree: &DrawnTree) -> String {
    let arrows = tree.traces.iter().map(|trace| {
        let [from, to] = trace.ends.map(|end| end.x);
        format!("  \\draw[-stealth,dashed] (at{from}.south) to[out=-90,in=-90,looseness=.5] (at{to}.south);\n")
    });
    let has_word_tier =
        tree.leaves == Leaves::InARow || common_depth_of_leaves(&tree.root).is_some();
    format!(
        "\\begin{{forest}} for tree={{align=center, l=0pt, l sep=1em, s sep=.5em, inner sep=1pt, parent anchor=south, child anchor=north}}\n{}\n{}\\end{{forest}}",
        forest_node(tree, &tree.root, has_word_tier, 1),
        arrows.format("")
    )
}

fn common_depth_of_leaves(branch: &Branch) -> Option<usize> {
    let depths: Vec<_> =
        branch.children.iter().map(common_depth_of_leaves).collect::<Option<_>>()?;
    depths.iter().all_equal().then(|| depths.first().map_or(0, |depth| depth + 1))
}

fn forest_node(tree: &DrawnTree, branch: &Branch, has_word_tier: bool, depth: usize) -> String {
    let mut markup = vec!["  ".repeat(depth), "[{".to_owned(), set(&branch.label)];
    if !branch.gloss.is_empty() {
        markup.push(format!("\\\\{}", set(&branch.gloss)));
    }
    markup.push("}".to_owned());
    if branch.is_head && depth > 1 {
        markup.push(", edge=thick".to_owned());
    }
    if has_word_tier && branch.children.is_empty() && !branch.label.has_ink(Ink::Label) {
        markup.push(", tier=words".to_owned());
    }
    let mut ends =
        tree.traces.iter().flat_map(|trace| [trace.link.element, trace.link.head_of_filler]);
    if ends.contains(&branch.node) {
        markup.push(format!(", name=at{}", branch.area.x));
    }
    for child in &branch.children {
        markup.push(format!("\n{}", forest_node(tree, child, has_word_tier, depth + 1)));
    }
    markup.concat() + "]"
}

/// For `tikz-dependency`. An arc's height follows from the arcs under it, and not from any word's length.
fn arcs(diagram: &ArcDiagram, glossed: &[(String, String)]) -> String {
    // There `\&` parts the words.
    let row = |texts: Vec<&str>, ink| {
        let cell =
            |text: &str| LatexDialect::Macros.set(&text.into(), ink).replace(r"\&", r"\symbol{38}");
        format!("    {} \\\\\n", texts.into_iter().map(cell).join(r" \& "))
    };
    let mut rows = row(diagram.words.iter().map(|(form, _)| &**form).collect(), Ink::Word);
    if !glossed.is_empty() {
        rows += &row(glossed.iter().map(|(_, gloss)| &**gloss).collect(), Ink::Gloss);
    }
    let edge = |DrawnArc { arc, level, .. }: &DrawnArc| {
        let command = match arc.head {
            Some(head) => format!("depedge[edge height={}ex]{{{}}}", 3 * level, head + 1),
            None => format!("deproot[edge height={}ex]", 3 * diagram.word_row + 1),
        };
        format!("  \\{command}{{{}}}{{{}}}\n", arc.dependent + 1, escaped(&arc.label))
    };
    let in_reading_order =
        |drawn: &&DrawnArc| (drawn.arc.dependent, drawn.label_area.y, drawn.label_area.x);
    let edges = diagram.arcs.iter().sorted_by_key(in_reading_order).map(edge).join("");
    format!(
        "\\begin{{dependency}}[label style={{draw=none, fill=white, inner sep=1pt, font=\\sffamily}}]\n  \\begin{{deptext}}[column sep=.5em, nodes={{minimum width=2.8em}}]\n{rows}  \\end{{deptext}}\n{edges}\\end{{dependency}}"
    )
}
