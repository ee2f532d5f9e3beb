//! One sentence's figures, with the words that stand round them.

use super::{Figure, FigureContent};
use crate::{
    document::Document, export::ExportOptions, layout::Picture, semantics::ContentError,
    text::Printed,
};

#[derive(Default)]
pub(in crate::export) struct Sheet {
    pub id: String,
    pub text: String,
    pub translation: Option<String>,
    /// Which reading it is, or why there is no parse.
    pub remark: Option<String>,
    /// Each word with its gloss, if those were asked for.
    pub glossed: Vec<(String, String)>,
    /// Each after its caption.
    pub figures: Vec<(String, FigureContent)>,
    /// The sign and the name of each rule in its derivation.
    pub rules: Vec<(Printed, String)>,
}

impl Sheet {
    pub fn of(
        document: &Document,
        options: &ExportOptions,
        remark: Option<&str>,
    ) -> Result<Self, ContentError> {
        let captioned =
            |(figure, shown): (Figure, FigureContent)| (figure.caption(document).to_owned(), shown);
        let glosses = if options.has_glosses { document.glosses() } else { Vec::new() };
        // On a worksheet, the names of the rules would be answers.
        let is_a_worksheet = !options.detail.blanks.is_empty();
        let rules = if is_a_worksheet { Vec::new() } else { document.analysis.rule_names() };
        let forms = document.analysis.forms();
        Ok(Self {
            id: document.sentence.id.clone(),
            text: document.sentence.text.clone(),
            translation: document.sentence.translation.clone(),
            remark: remark.map(str::to_owned),
            glossed: forms.iter().map(ToString::to_string).zip(glosses).collect(),
            figures: options.shown(document)?.into_iter().map(captioned).collect(),
            rules,
        })
    }

    pub fn of_picture(title: String, picture: Picture) -> Self {
        let figures = vec![(String::new(), FigureContent::Picture(picture))];
        Self { text: title, figures, ..Self::default() }
    }
}
