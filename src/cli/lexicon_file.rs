//! The options that choose a lexicon of textbook CCG, and its rules.

use std::path::PathBuf;

use itertools::Itertools;

use super::messages::say;
use crate::{
    files::Disk,
    grammar::textbook::{RuleFamily, Switched},
    parser::textbook::Lexicon,
};

#[derive(clap::Args)]
#[command(next_help_heading = "Textbook CCG")]
pub(super) struct LexiconFile {
    /// Parse with a lexicon of your own, or with a built-in one such as `english` or `polish`
    #[arg(long, value_name = "FILE")]
    pub lexicon: Option<PathBuf>,
    /// Turn these families of rules on; forward-crossed and generalised are off at first
    #[arg(long, value_enum, value_name = "RULES", value_delimiter = ',', requires = "lexicon")]
    with: Vec<RuleFamily>,
    /// Turn these families of rules off
    #[arg(
        long,
        value_enum,
        value_name = "RULES",
        value_delimiter = ',',
        requires = "lexicon",
        hide_possible_values = true
    )]
    without: Vec<RuleFamily>,
}

impl LexiconFile {
    pub fn switched(&self) -> Switched {
        let switch =
            |families: &[RuleFamily], on| families.iter().map(|&family| (family, on)).collect_vec();
        Switched([switch(&self.with, true), switch(&self.without, false)].concat())
    }

    pub fn load(&self) -> anyhow::Result<Option<Lexicon>> {
        let loaded = self.lexicon.as_deref().map(|path| Lexicon::load(&Disk, path)).transpose();
        let lexicon = loaded.map_err(|faults| anyhow::anyhow!(faults.iter().join("\n")))?;
        for warning in lexicon.iter().flat_map(|lexicon| &lexicon.warnings) {
            say(&format!("warning: {warning}"));
        }
        Ok(lexicon)
    }
}
