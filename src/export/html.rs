//! One offline page, with the explorer's first three views of each sentence.
//!
//! The page's script only shows, hides and marks what is written here, so no text ever becomes code.

use itertools::Itertools;

use super::{
    ExportOptions, Figure,
    figure::{FigureContent, ReductionLine, Sheet},
    svg,
    xml::escaped,
};
use crate::{
    Span,
    analysis::{CategoryStyle, KindOfMeaning},
    convert::scheme::category_in_english,
    document::{Document, Origin},
    grammar::NodeId,
    layout::{
        Ink,
        typography::{self, Baseline, Face, StyledText},
    },
    semantics::{ContentError, StepKind},
    text::Printed,
};

pub(super) const START: &str = include_str!("../../assets/export/page.html");
pub(super) const END: &str = concat!(
    "<script>\n",
    include_str!("../../assets/export/steps.js"),
    "</script>\n</body>\n</html>\n"
);

/// Each view's name, and its figures from left to right.
const VIEWS: [(&str, &[Figure]); 3] = [
    ("Derivation", &[Figure::Source, Figure::Derivation]),
    ("Reduction", &[Figure::Reduction]),
    ("Content", &[Figure::Content, Figure::Dependencies]),
];

pub(super) fn section(
    document: &Document,
    options: &ExportOptions,
    remark: Option<&str>,
) -> Result<String, ContentError> {
    let mut options = options.clone();
    if options.show.is_empty() {
        options.show = worth_showing(document, &options);
    }
    let shown = options.shown(document)?;
    // A worksheet has no steps and no notes, since those are the answers.
    let nodes =
        if options.detail.blanks.is_empty() { document.analysis.nodes() } else { Vec::new() };
    let steps =
        nodes.iter().copied().filter(|&node| !document.analysis.step(node).is_word()).collect();
    let page = SentencePage { document, nodes, steps, width: options.fitted_detail().width };

    let view = |(name, figures): (&str, &[Figure])| {
        let own =
            figures.iter().filter_map(|wanted| shown.iter().find(|(figure, _)| figure == wanted));
        let markup = own.map(|(figure, shown)| page.figure(*figure, shown)).join("");
        (!markup.is_empty()).then(|| format!("<div data-view=\"{name}\">\n{markup}</div>\n"))
    };
    let sentence = &document.sentence;
    Ok(format!(
        "<section>\n{}{}<ol class=\"notes\" aria-live=\"polite\">\n{}</ol>\n</section>\n",
        heading(&sentence.id, &sentence.text, sentence.translation.as_deref(), remark),
        VIEWS.into_iter().filter_map(view).join(""),
        page.nodes.iter().map(|&node| page.note(node)).join(""),
    ))
}

/// Figures that have no steps to take.
pub(super) fn still_section(sheet: &Sheet, width: usize) -> String {
    let images =
        sheet.figures.iter().map(|(_, shown)| svg::inline(shown, width, |_| String::new()));
    let figures = images.map(|image| format!("<figure>{image}</figure>\n")).join("");
    let heading = heading(&sheet.id, &sheet.text, None, sheet.remark.as_deref());
    format!("<section>\n{heading}<div data-view=\"Figure\">\n{figures}</div>\n</section>\n")
}

fn heading(id: &str, text: &str, translation: Option<&str>, remark: Option<&str>) -> String {
    let translation = translation.map(|translation| format!("“{translation}”"));
    let parts = [translation.as_deref(), Some(id), remark];
    let about = parts.iter().flatten().filter(|part| !part.is_empty()).join(" · ");
    format!("<h1>{}</h1>\n<p>{}</p>\n", escaped(text), escaped(&about))
}

fn worth_showing(document: &Document, options: &ExportOptions) -> Vec<Figure> {
    let analysis = &document.analysis;
    let is_a_worksheet = !options.detail.blanks.is_empty();
    let has_source = matches!(document.origin, Origin::Converted(_) | Origin::Reannotated(_));
    let has_dependencies =
        analysis.kind_of_meaning() == KindOfMeaning::ContentTree && analysis.dependencies().is_ok();
    let others = [
        (Figure::Source, has_source),
        (Figure::Reduction, analysis.has_terms()),
        (Figure::Content, true),
        (Figure::Dependencies, has_dependencies),
    ];
    let others = others.into_iter().filter(|&(_, applies)| applies && !is_a_worksheet);
    others.map(|(figure, _)| figure).chain([Figure::Derivation]).collect()
}

struct SentencePage<'a> {
    document: &'a Document,
    /// The nodes of the derivation that can be selected.
    nodes: Vec<NodeId>,
    /// Those that rules make, in order.
    steps: Vec<NodeId>,
    width: usize,
}

impl SentencePage<'_> {
    /// Whatever is drawn names the node of the derivation that it stands for, so all figures share one selection.
    fn figure(&self, figure: Figure, shown: &FigureContent) -> String {
        let (analysis, tree) = (&self.document.analysis, self.document.tree());
        let lowest = |span: Span| {
            let mut nodes = self.nodes.iter().copied();
            nodes.find(|&node| !span.words().is_empty() && analysis.step(node).span.covers(span))
        };
        let attributes = |owner: usize| {
            let node = match figure {
                Figure::Derivation => self.nodes.get(owner).copied(),
                Figure::Source => {
                    tree.ids().nth(owner).and_then(|source| lowest(tree[source].span()))
                }
                _ => lowest(Span::word(owner)),
            };
            let Some(node) = node else { return String::new() };
            let step = match figure {
                Figure::Derivation => self.step_attribute(node),
                _ => String::new(),
            };
            format!(" data-node=\"{}\"{step}", node.index())
        };
        let body = match shown {
            FigureContent::Picture(_) => svg::inline(shown, self.width, attributes),
            FigureContent::Terms(stages) => {
                format!("<ol class=\"terms\">\n{}</ol>", stages.iter().map(term).join(""))
            }
        };
        let caption = figure.caption(self.document);
        format!("<figure><figcaption>{caption}</figcaption>\n{body}</figure>\n")
    }

    fn step_attribute(&self, node: NodeId) -> String {
        let position = self.steps.iter().position(|&step| step == node);
        position.map(|at| format!(" data-step=\"{}\"", at + 1)).unwrap_or_default()
    }

    /// What the explorer's inspector says of a node.
    fn note(&self, node: NodeId) -> String {
        let (document, analysis) = (self.document, &self.document.analysis);
        let step = analysis.step(node);
        let what = if let Some(at) = self.steps.iter().position(|&step| step == node) {
            let account = escaped(&document.what_happens_at(node));
            format!("<b>{}/{}</b> {account}", at + 1, self.steps.len())
        } else {
            let category = category_in_english(analysis.any_category(node));
            escaped(&format!("{} is {category}", document.tree().quoted(step.span)))
        };
        let why = document.why_step(node).map(|why| format!("<br>Why: {}", escaped(&why)));
        format!(
            "<li data-of=\"{}\" data-words=\"{} {}\" data-children=\"{}\"{}>{what}{}<br>{} : <span class=\"term\">{}</span></li>\n",
            node.index(),
            step.span.from,
            step.span.to,
            step.children.iter().map(|child| child.index()).join(" "),
            self.step_attribute(node),
            why.unwrap_or_default(),
            typeset(&analysis.category(node, CategoryStyle::Full), Ink::Category),
            typeset(&analysis.printed_meaning(node, true), Ink::Term),
        )
    }
}

fn term(stage: &ReductionLine) -> String {
    let account = match stage.step {
        None => String::new(),
        Some(StepKind::Beta { variable, .. }) => {
            format!("β-reduction: the argument took the place of {variable}")
        }
        Some(StepKind::Alpha { from, to }) => {
            format!("α-renaming: {from} is now {to}, so that nothing is captured")
        }
        Some(StepKind::Unfold(word)) => format!("“{}” was replaced by its term", word.form),
        Some(StepKind::Reorder) => "the change in the arguments’ order was spelt out".to_owned(),
        Some(StepKind::Adjoin) => "a phrase became a modifier".to_owned(),
        Some(StepKind::Lift) => "a connective handed the argument to its operands".to_owned(),
    };
    let stretch = |(text, ink): &(Printed, Ink)| match ink {
        Ink::Redex => format!("<mark>{}</mark>", typeset(text, *ink)),
        _ => typeset(text, *ink),
    };
    let (sign, account) = (typeset(&stage.sign(), Ink::Rule), escaped(&account));
    let term = stage.on_one_line().texts().iter().map(stretch).join("");
    format!("<li><small>{sign} {account}</small> <span class=\"term\">{term}</span></li>\n")
}

/// A category, a term or the sign of a step. None has anything bold or raised.
fn typeset(text: &Printed, ink: Ink) -> String {
    let markup = |StyledText { text, face, baseline }| {
        let text = escaped(&text);
        match (face, baseline) {
            (_, Baseline::Lowered) => format!("<sub>{text}</sub>"),
            (Face::Italic, _) => format!("<i>{text}</i>"),
            _ => text,
        }
    };
    let stretches = typography::in_type(text, ink).into_iter().map(markup).join("");
    if ink == Ink::Category {
        format!("<span class=\"category\">{stretches}</span>")
    } else {
        stretches
    }
}
