//! The options that say what `convert` and `parse` write, and where.

use std::path::PathBuf;

use crate::{
    export::{Figure, Format, Options},
    layout::Detail,
};

#[derive(clap::Args)]
pub(super) struct Writing {
    /// What to write
    #[arg(long, short, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Write to this file, and not to standard output
    #[arg(long, short, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The figures of text, latex, svg, html and dot, parted by commas [default: derivation]
    #[arg(long, value_enum, value_name = "FIGURES", value_delimiter = ',')]
    show: Vec<Figure>,
    /// Show features in figures
    #[arg(long)]
    features: bool,
    /// Show each node's term in a derivation
    #[arg(long)]
    terms: bool,
    /// Write LaTeX to include in a document of your own
    #[arg(long)]
    fragment: bool,
}

impl Writing {
    pub fn options(&self) -> Options {
        let detail = Detail { features: self.features, terms: self.terms, ..Detail::default() };
        Options { format: self.format, show: self.show.clone(), detail, is_fragment: self.fragment }
    }
}
