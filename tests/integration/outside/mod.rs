//! Checks against other programs, which read what we write. Each is ignored, since it needs its program.

mod derivations;
mod figures;
mod readers;
mod tregex;
#[cfg(target_os = "linux")]
mod users;

use std::{path::Path, process::Command};

use itertools::Itertools;

/// Runs another program in `folder`, which has to succeed.
pub fn outside(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let ran = Command::new(program)
        .args(arguments)
        .current_dir(folder)
        .output()
        .unwrap_or_else(|_| panic!("{program} is not installed"));
    let out = String::from_utf8_lossy(&ran.stdout).into_owned();
    assert!(
        ran.status.success(),
        "{}{}",
        out.lines().tail(20).join("\n"),
        String::from_utf8_lossy(&ran.stderr)
    );
    out
}
