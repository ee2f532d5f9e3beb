//! The options that say what `convert` and `parse` write, and where.

use std::{
    io::{self, IsTerminal},
    path::PathBuf,
};

use crossterm::terminal;

use super::WrongCall;
use crate::{
    export::{ExportOptions, Figure, LatexStyle, OutputFormat},
    layout::{Blank, Detail},
};

/// In fewer columns, no two words fit side by side.
const NARROWEST: u16 = 20;

#[derive(clap::Args)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag of the command line")]
pub(super) struct Writing {
    /// What to write
    #[arg(long, short, value_enum, default_value_t = OutputFormat::Text)]
    format: OutputFormat,
    /// Write to this file, and not to standard output
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The figures of text, latex, svg, html and dot, parted by commas [default: derivation; in html, all]
    #[arg(long, value_enum, value_name = "FIGURES", value_delimiter = ',')]
    show: Vec<Figure>,
    /// Show features in figures
    #[arg(long)]
    features: bool,
    /// Show each node's term in a derivation
    #[arg(long)]
    terms: bool,
    /// Leave these blank in a derivation, for a worksheet; without it, the same command makes the key
    #[arg(long, value_enum, value_name = "PARTS", value_delimiter = ',')]
    blank: Vec<Blank>,
    /// Show a gloss under each word
    #[arg(long)]
    glosses: bool,
    /// Show English labels in the source tree
    #[arg(long)]
    english_labels: bool,
    /// Cut figures into pieces of at most so many columns [default: a terminal's width for text, 100 for a page, 70 for slides and html]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(i64::from(NARROWEST)..))]
    width: Option<u16>,
    /// Write LaTeX to include in a document of your own
    #[arg(long)]
    fragment: bool,
    /// Write LaTeX to edit: a table, `forest` and `tikz-dependency`, and no coordinates
    #[arg(long)]
    editable: bool,
    /// Write LaTeX as beamer frames, which reveal a derivation or a reduction step by step
    #[arg(long)]
    slides: bool,
}

impl Writing {
    pub fn options(&self) -> Result<ExportOptions, WrongCall> {
        if !self.blank.is_empty() && !self.format.has_figures() {
            let advice =
                "--blank is for the formats that have figures: text, latex, svg, html and dot";
            return Err(WrongCall(advice.to_owned()));
        }
        if (self.editable || self.slides) && self.format != OutputFormat::Latex {
            return Err(WrongCall("--editable and --slides go with --format latex".to_owned()));
        }
        let fits_the_screen = self.width.is_none()
            && self.format == OutputFormat::Text
            && self.output.as_ref().is_none_or(|path| path == "-")
            && io::stdout().is_terminal();
        let screen = if fits_the_screen { terminal::size().ok() } else { None };
        let of_screen = screen.map(|(columns, _)| columns).filter(|&columns| columns >= NARROWEST);
        let width = self.width.or(of_screen).map_or(usize::MAX, usize::from);
        let detail = Detail {
            features: self.features,
            terms: self.terms || self.blank.contains(&Blank::Terms),
            blanks: self.blank.clone(),
            english_labels: self.english_labels,
            width,
            ..Detail::default()
        };
        Ok(ExportOptions {
            format: self.format,
            show: self.show.clone(),
            detail,
            has_glosses: self.glosses,
            latex: LatexStyle {
                is_fragment: self.fragment,
                is_editable: self.editable,
                is_slides: self.slides,
            },
        })
    }
}
