//! Files of several users. These tests need root, to act as others through `setpriv`.

use std::os::unix::fs::MetadataExt;

use crate::common::shell::Folder;

const ANN: &str = "setpriv --reuid 60001 --regid 60001 --groups 60000";
const BEN: &str = "setpriv --reuid 60002 --regid 60002 --groups 60000";

/// A folder with a copy of the program that anybody can run, and the folder `d` of their group.
fn folder_with_mode(mode: &str) -> Folder {
    let folder = Folder::new();
    folder.run(r#"cp "$PLCCG" plccg; chmod -R a+rX ."#);
    folder.run(&format!("mkdir d; chgrp 60000 d; chmod {mode} d"));
    folder
}

fn note(user: &str, id: &str) -> String {
    format!("umask 022; {user} ./plccg note {id} --mark fine --notes d/notes")
}

fn count_notes(folder: &Folder) -> usize {
    String::from_utf8(folder.run("./plccg notes --notes d/notes")).unwrap().lines().count()
}

#[test]
#[ignore = "needs root"]
fn two_users_share_the_notes_in_a_shared_folder() {
    for mode in ["770", "2775", "777"] {
        let folder = folder_with_mode(mode);
        let many = |user, name| format!("for n in 1 2 3 4 5 6 7 8; do {}; done", note(user, name));
        folder.run(&note(ANN, "first"));
        folder.run(&format!("{} & {}; wait $!", many(ANN, "a$n"), many(BEN, "b$n")));
        assert_eq!(count_notes(&folder), 17);
        // Release 0.1 opens the lock for writing.
        for user in [ANN, BEN] {
            folder.run(&format!("{user} test -w d/notes; {user} test -w d/notes.lock"));
        }
    }
}

#[test]
#[ignore = "needs root"]
fn in_a_sticky_folder_the_notes_are_shared_once_their_owner_allows_it() {
    let folder = folder_with_mode("1777");
    folder.run(&note(ANN, "a"));
    assert!(folder.refusal(&note(BEN, "b")).contains("Permission denied"));
    folder.run("chmod 666 d/notes");
    folder.run(&note(BEN, "b"));
    folder.run(&note(ANN, "c"));
    assert_eq!(count_notes(&folder), 3);
}

#[test]
#[ignore = "needs root"]
fn a_writable_file_is_written_in_a_folder_that_is_not() {
    let folder = folder_with_mode("755");
    folder.run("touch d/out d/notes; chmod 666 d/out d/notes");
    folder.run(&format!("{ANN} ./plccg convert -o d/out; {}", note(ANN, "a")));
    assert_eq!(folder.read("d/out"), folder.run("./plccg convert"));
    assert_eq!(count_notes(&folder), 1);
}

#[test]
#[ignore = "needs root"]
fn a_file_keeps_its_owner_and_group_whoever_writes_it() {
    let folder = folder_with_mode("777");
    for user in [ANN, BEN, ""] {
        folder.run("echo old >d/out; chown 60001:60000 d/out; chmod 664 d/out");
        folder.run(&format!("{user} ./plccg convert -o d/out"));
        let file = folder.path("d/out").metadata().unwrap();
        assert_eq!((file.uid(), file.gid(), file.mode() & 0o777), (60001, 60000, 0o664));
        assert_eq!(folder.read("d/out"), folder.run("./plccg convert"));
    }
    let refused = folder.refusal(&format!("chmod 644 d/out; {BEN} ./plccg convert -o d/out"));
    assert!(refused.contains("Permission denied"));
    assert_eq!(folder.run("ls -A d"), b"out\n");
}
