//! The inspector's account of an analysis, or of a cell of the chart.

use itertools::Itertools;

use super::{
    parsers::Engine,
    wording::{differences, words},
    workspace::Workspace,
};
use crate::{
    Span,
    grammar::notation::Bracketing,
    layout::{Ink, prose::Prose},
    parser::{Parse, chart::Chart},
    text::counted,
};

pub(super) fn analysis(
    workspace: &Workspace,
    parse: &Parse,
    has_signs: bool,
    prose: &mut Prose,
) -> String {
    if let Some(warning) = workspace.parsers.warning() {
        prose.paragraph("!", Ink::Warning).text(&warning, Ink::Plain);
    }
    let analysis = parse.analyses.get(workspace.rank()).map(|(analysis, _)| analysis);
    if let Some(analysis) = analysis
        && let Some(reference) = &workspace.reference
        && reference.analysis.has_terms()
    {
        let differences = differences(parse, analysis, &reference.analysis);
        if differences.is_empty() {
            prose.note("tree", "This is what the conversion makes of the treebank's tree.");
        } else {
            let text = format!("Unlike the conversion: {}", differences.join("; "));
            prose.paragraph("tree", Ink::Warning).text(&text, Ink::Plain);
        }
    }
    if let Some(analysis) = analysis {
        prose.note("term", &analysis.meaning(analysis.root(), has_signs));
    }
    if workspace.parsers.engine == Engine::Textbook
        && let Some(Ok(lexicon)) = &workspace.parsers.lexicon
    {
        for warning in &lexicon.warnings {
            let place = warning.place.map(|(line, _)| format!("Line {line} of the lexicon: "));
            let text = format!("{}{}", place.unwrap_or_default(), warning.cause);
            prose.paragraph("!", Ink::Warning).text(&text, Ink::Plain);
        }
    }
    let tagged = parse.utterance.tokens.iter().filter(|token| !token.tag.is_empty());
    let tags = tagged.map(|token| format!("{}/{}", token.form, token.tag)).join(" ");
    if !tags.is_empty() {
        prose.note("tags", &tags);
    }
    if analysis.is_some() {
        format!("Analysis {} of {}", workspace.cursor + 1, workspace.rows().len())
    } else {
        "No parse".to_owned()
    }
}

/// The English parser's one analysis, and which of the conversion's dependencies it gets wrong.
pub(super) fn only_analysis(workspace: &Workspace, parse: &Parse, prose: &mut Prose) -> String {
    if let Some(warning) = workspace.parsers.warning() {
        prose.paragraph("!", Ink::Warning).text(&warning, Ink::Plain);
    }
    let (analysis, _) = &parse.analyses[0];
    if let Some(reference) = &workspace.reference
        && reference.analysis.is_complete()
        && let Some((found, wanted)) = analysis.relations().zip(reference.analysis.relations())
    {
        let forms = analysis.forms();
        if found == wanted {
            prose.note("tree", "These are the dependencies of the treebank's tree.");
        }
        for (name, some, others) in [("lacks", &wanted, &found), ("adds", &found, &wanted)] {
            let only = some.iter().filter(|relation| !others.contains(relation));
            let only = only.map(|relation| relation.written(&forms)).join("  ");
            if !only.is_empty() {
                prose.paragraph(name, Ink::Warning).text(&only, Ink::Plain);
            }
        }
    }
    if analysis.is_complete() { "The best analysis" } else { "No parse" }.to_owned()
}

pub(super) fn chart_cell(parse: &Parse, chart: &Chart, span: Span, prose: &mut Prose) -> String {
    for item in chart.cell(span).take(100).map(|index| &chart.items[index]) {
        let rule = item.ways.first().map(|way| way.rule.printed()).unwrap_or_default();
        let category = item.sign.category().printed(Bracketing::Sparse);
        prose.printed_paragraph(rule, Ink::Rule).printed(&category, Ink::Category);
        let head = parse.utterance.tokens[item.sign.head].form;
        let order = item.sign.entry.order;
        let ways = counted(item.ways.len(), "way");
        let labels = item.sign.entry.labels.iter().map(|label| format!(" {label},")).join("");
        let detail = format!("head “{head}”, order {order},{labels} cost {:.1}, ", item.cost);
        let detail = if parse.readings.is_empty() { &detail } else { "" };
        prose.text(&format!("  {detail}{ways}"), Ink::Plain);
    }
    format!("“{}”: {}", words(parse, span), counted(chart.cell(span).len(), "item"))
}
