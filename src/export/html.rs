//! One offline page that steps through each derivation by keyboard.
//!
//! The page's script only shows and hides what is written here, so no text ever becomes code.

use itertools::Itertools;

use super::{
    Figure, Options,
    figure::{Drawing, Shown, notation},
    svg,
    xml::escaped,
};
use crate::{document::AnyDocument, grammar::NodeId, semantics::ContentError};

pub(super) const START: &str = include_str!("../../assets/export/page.html");
pub(super) const END: &str = concat!(
    "<script>\n",
    include_str!("../../assets/export/steps.js"),
    "</script>\n</body>\n</html>\n"
);

pub(super) fn section(document: &AnyDocument, options: &Options) -> Result<String, ContentError> {
    let sentence = &document.sentence;
    let analysis = &document.analysis;
    let mut steps = analysis.nodes();
    // A worksheet has no steps, since their captions are the answers.
    steps.retain(|&node| !analysis.step(node).is_word() && options.detail.blanks.is_empty());
    let figure = |(&figure, shown): (&Figure, Shown)| {
        let drawing = Drawing::of(&shown, notation(document));
        let step_attribute = |node: usize| {
            if figure == Figure::Derivation
                && let Some(at) = steps.iter().position(|id| id.index() == node)
            {
                format!(" data-step=\"{}\"", at + 1)
            } else {
                String::new()
            }
        };
        let group = svg::group(&drawing, step_attribute);
        format!("<figure>{}</figure>\n", svg::image(&[group]))
    };
    let caption = |(at, &id): (usize, &NodeId)| {
        let why = document.why_step(id).map(|why| format!("<br>{}", escaped(&why)));
        let rule = escaped(&document.what_happens_at(id));
        let term = escaped(&analysis.meaning(id));
        format!(
            "<li><b>{}/{}</b> {rule}{}<br><code>{term}</code></li>\n",
            at + 1,
            steps.len(),
            why.unwrap_or_default()
        )
    };
    let translation = sentence
        .translation
        .as_ref()
        .map(|translation| format!("“{}” · ", escaped(translation)))
        .unwrap_or_default();
    Ok(format!(
        "<section>\n<h1>{}</h1>\n<p>{translation}{}</p>\n{}<ol>\n{}</ol>\n</section>\n",
        escaped(&sentence.text),
        escaped(&sentence.id),
        options.figures().iter().zip(options.shown(document)?).map(figure).join(""),
        steps.iter().enumerate().map(caption).join("")
    ))
}
