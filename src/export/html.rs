//! One offline page that steps through each derivation by keyboard.
//!
//! The page's script only shows and hides what is written here, so no text ever becomes code.

use itertools::Itertools;

use super::{
    Figure, Options,
    figure::Drawing,
    svg::{self, escaped},
};
use crate::{convert::Conversion, corpus::explain::Explainer, grammar::Rule, treebank::Sentence};

pub(super) const START: &str = include_str!("../../assets/export/page.html");
pub(super) const END: &str = concat!(
    "<script>\n",
    include_str!("../../assets/export/steps.js"),
    "</script>\n</body>\n</html>\n"
);

pub(super) fn section(sentence: &Sentence, conversion: &Conversion, options: &Options) -> String {
    let (analysis, explainer) =
        (conversion.analysis(), Explainer { tree: &sentence.tree, conversion });
    let derivation = analysis.derivation();
    let steps = derivation.ids().filter(|&id| derivation[id].rule() != Rule::Lexical).collect_vec();
    let figure = |&figure: &Figure| {
        let drawing =
            Drawing::of(&figure.of(sentence, conversion, &options.detail), analysis.notation());
        let step = |node: usize| {
            steps.iter().position(|id| id.index() == node).filter(|_| figure == Figure::Derivation)
        };
        let group = svg::group(&drawing, |node| {
            step(node).map(|at| format!(" data-step=\"{}\"", at + 1)).unwrap_or_default()
        });
        format!("<figure>{}</figure>\n", svg::document(&[group]))
    };
    let caption = |(at, &id): (usize, &crate::grammar::NodeId)| {
        let why =
            conversion.is_converted().then(|| format!("<br>{}", escaped(&explainer.why_node(id))));
        let (rule, term) = (escaped(&explainer.rule(id)), escaped(&analysis.meaning(id)));
        format!(
            "<li><b>{}/{}</b> {rule}{}<br><code>{term}</code></li>\n",
            at + 1,
            steps.len(),
            why.unwrap_or_default()
        )
    };
    let translation =
        sentence.translation.as_ref().map(|it| format!("“{}” · ", escaped(it))).unwrap_or_default();
    format!(
        "<section>\n<h1>{}</h1>\n<p>{translation}{}</p>\n{}<ol>\n{}</ol>\n</section>\n",
        escaped(&sentence.text),
        escaped(&sentence.id),
        options.figures().iter().map(figure).join(""),
        steps.iter().enumerate().map(caption).join(""),
    )
}
