//! Runs the built binary from shell scripts, in a folder of the test's own.

use std::{fs, path::PathBuf, process::Command};

pub struct Folder(tempfile::TempDir);

impl Folder {
    /// A folder that holds the small treebank `in.tree`.
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(
            folder.path("in.tree"),
            include_str!("../../../sample-data/sentences/19-verbless.tree"),
        )
        .unwrap();
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// A shell in this folder, where `$PLCCG` is the program.
    pub fn shell(&self, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).current_dir(&self.0).env("PLCCG", env!("CARGO_BIN_EXE_plccg"));
        shell
    }

    /// The output of a script that has to succeed.
    #[track_caller]
    pub fn run(&self, script: &str) -> Vec<u8> {
        let ended = self.shell(script).output().unwrap();
        assert!(ended.status.success(), "{script}: {}", String::from_utf8_lossy(&ended.stderr));
        ended.stdout
    }

    /// The message of a script that has to end with status 1.
    #[track_caller]
    pub fn refusal(&self, script: &str) -> String {
        let ended = self.shell(script).output().unwrap();
        assert_eq!(ended.status.code(), Some(1), "{script}");
        String::from_utf8(ended.stderr).unwrap()
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }
}
