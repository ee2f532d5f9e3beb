//! `plccg` with no command: the explorer.

use super::{Status, input::Input};
use crate::convert::Flags;

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
}

impl Arguments {
    pub fn is_given(&self) -> bool {
        !self.input.paths.is_empty()
    }
}

pub(super) fn run(_: Arguments, _: Flags) -> anyhow::Result<Status> {
    anyhow::bail!("no explorer")
}
