//! Our Prolog as SWI-Prolog reads it, and the commands that our messages advise.

use std::{fs, path::Path, process::Command};

use crate::common::{json, output, run};
use itertools::Itertools;

/// Runs a shell command in `folder`, which has to succeed with no complaint.
fn shell(folder: &Path, command: &str) -> String {
    let ran = Command::new("sh").args(["-c", command]).current_dir(folder).output().unwrap();
    let complaint = String::from_utf8_lossy(&ran.stderr);
    assert!(ran.status.success() && complaint.is_empty(), "{command}: {complaint}");
    String::from_utf8(ran.stdout).unwrap()
}

#[test]
#[ignore = "needs swipl"]
fn swi_prolog_finds_the_same_words() {
    let odd = r#"(zdanie (*ff Żółć) (fw '\\') (fw 'a \'b') (fw '"') (fw '%'))"#;
    let textbook = ["parse", "--lexicon", "english", "Marcel likes and Anna hates cats"];
    for (arguments, input) in [(&["convert"][..], ""), (&["convert", "-"], odd), (&textbook, "")] {
        let folder = tempfile::tempdir().unwrap();
        let prolog = output(&[arguments, &["-f", "prolog"]].concat(), input);
        fs::write(folder.path().join("a.pl"), prolog).unwrap();
        let goal = "set_stream(user_output, encoding(utf8)), \
            forall((ccg(_, D), sub_term(t(_, W, _, _, _, _), D)), writeln(W))";
        let found = shell(folder.path(), &format!("swipl -q -g '{goal}' -t halt a.pl"));
        let records = json(arguments, input);
        let tokens = records.iter().flat_map(|record| record["tokens"].as_array().unwrap());
        let forms = tokens.map(|token| token["form"].as_str().unwrap()).collect_vec();
        assert_eq!(found.lines().collect_vec(), forms);
    }
}

#[test]
#[ignore = "needs xz, zstd and bsdtar"]
fn the_command_for_an_archive_that_we_do_not_read_works() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a"), "# id: found\n(zdanie (*ff śpi))").unwrap();
    let packed = folder.path().join("Ola's trees");
    for pack in ["xz -c a >b", "zstd -qc a >b", "bsdtar --format 7zip -cf b a"] {
        shell(folder.path(), pack);
        fs::rename(folder.path().join("b"), &packed).unwrap();
        let message = run(&["convert", packed.to_str().unwrap()], "").err;
        let command = message.split('`').nth(1).unwrap();
        let command = command.replace("| plccg", &format!("| '{}'", env!("CARGO_BIN_EXE_plccg")));
        assert!(shell(folder.path(), &command).starts_with("found: śpi"), "{command}");
    }
}
