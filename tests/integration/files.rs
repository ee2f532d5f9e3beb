//! Every command writes its output in the same way, whatever the path stands for.

use std::{
    fs,
    io::Write,
    os::unix::{
        fs::{FileTypeExt, MetadataExt},
        process::ExitStatusExt,
    },
    process::{Child, Stdio},
};

use crate::common::shell::Folder;

const WRITERS: [&str; 3] =
    ["convert in.tree", "parse --exact --treebank in.tree 'Piękny ogród !'", "train in.tree"];

/// Calls `check` for each command, with a new folder, the command up to its `-o`, and its result.
fn for_each_writer(check: impl Fn(&Folder, &str, &[u8])) {
    for arguments in WRITERS {
        let folder = Folder::new();
        let command = format!("\"$PLCCG\" {arguments}");
        let result = folder.run(&format!("{command} -o result; cat result; rm result"));
        assert!(!result.is_empty());
        check(&folder, &command, &result);
    }
}

#[test]
fn a_dash_is_standard_output() {
    for_each_writer(|folder, command, result| {
        assert_eq!(folder.run(&format!("{command} -o -")), result);
        assert_eq!(folder.run("ls -A"), b"in.tree\n");
    });
}

#[test]
fn a_fifo_is_written_into() {
    for_each_writer(|folder, command, result| {
        assert_eq!(folder.run(&format!("mkfifo out; {command} -o out & cat out; wait $!")), result);
        assert!(folder.path("out").metadata().unwrap().file_type().is_fifo());
    });
}

#[test]
fn a_read_only_file_is_refused_and_left() {
    for_each_writer(|folder, command, _| {
        let message = folder.refusal(&format!("echo old >out; chmod 444 out; {command} -o out"));
        assert!(message.contains("cannot write out: the file is read-only"), "{message}");
        assert_eq!(folder.read("out"), b"old\n");
    });
}

#[test]
fn a_path_that_cannot_be_a_file_is_refused() {
    let folder = Folder::new();
    folder.run("mkdir folder; ln -s loop loop; ln -s absent/file astray");
    for path in ["folder", "loop", "astray", "absent/", "absent/file"] {
        let message = folder.refusal(&format!("\"$PLCCG\" train in.tree -o {path}"));
        assert!(message.contains(&format!("cannot write {path}: ")), "{message}");
    }
    assert_eq!(folder.run("ls -A"), b"astray\nfolder\nin.tree\nloop\n");
}

#[test]
fn dangling_links_get_their_target_and_stay_links() {
    for_each_writer(|folder, command, result| {
        folder.run(&format!("mkdir d; ln -s d/next out; ln -s target d/next; {command} -o out"));
        assert_eq!(folder.read("d/target"), result);
        assert!(folder.path("out").is_symlink() && folder.path("d/next").is_symlink());
    });
}

#[test]
fn a_file_keeps_its_permissions_and_its_hard_links() {
    for_each_writer(|folder, command, result| {
        folder.run(&format!("echo old >out; chmod 640 out; {command} -o out"));
        assert_eq!(folder.path("out").metadata().unwrap().mode() & 0o777, 0o640);
        folder.run("ln out twin");
        for old_length in [1, 2 * result.len()] {
            fs::write(folder.path("out"), vec![b'x'; old_length]).unwrap();
            folder.run(&format!("{command} -o out"));
            assert_eq!(folder.read("twin"), result);
        }
    });
}

#[test]
fn a_file_that_is_open_as_standard_output_keeps_what_else_goes_there() {
    for_each_writer(|folder, command, result| {
        folder.run(&format!("echo a >out; {command} -o out >>out"));
        assert_eq!(folder.read("out"), [b"a\n", result].concat());
        folder.run(&format!("ln -s out link; {{ echo a; {command} -o link; echo z; }} >out"));
        assert_eq!(folder.read("out"), [b"a\n", result, b"z\n"].concat());
    });
}

#[test]
#[cfg(target_os = "linux")]
fn a_link_to_a_descriptor_appends_if_that_does() {
    for_each_writer(|folder, command, result| {
        for number in 1..=3 {
            folder.run(&format!("ln -sf /proc/self/fd/{number} link; echo a >out"));
            folder.run(&format!("{command} -o link {number}>>out"));
            assert!(folder.read("out").starts_with(&[b"a\n", result].concat()));
        }
    });
}

#[test]
fn a_good_model_never_gives_way_to_one_of_a_part_of_the_input() {
    let folder = Folder::new();
    let message = folder.refusal(r#"echo old >out; "$PLCCG" train in.tree absent -o out"#);
    assert!(message.contains("out is left as it was"), "{message}");
    assert_eq!(folder.read("out"), b"old\n");
    assert!(folder.read("out.partial").starts_with(b"plccg-model"));
}

/// Starts a conversion to `out`, and sends it a signal while it waits for its standard input.
fn interrupted(folder: &Folder, setup: &str, signal: i32) -> Child {
    folder.run("mkfifo more; echo old >out");
    let script = format!(r#"{setup} exec "$PLCCG" convert in.tree more - -o out"#);
    let child = folder.shell(&script).stdin(Stdio::piped()).spawn().unwrap();
    // Opening the FIFO waits for the program, which has opened its output by then.
    folder.run("cat in.tree >more; rm more");
    folder.run(&format!("kill -{signal} {}", child.id()));
    child
}

#[test]
fn a_signal_leaves_the_old_file_and_no_other() {
    use signal_hook::consts::{SIGKILL, SIGTERM};

    for signal in [SIGTERM, SIGKILL] {
        let folder = Folder::new();
        assert_eq!(interrupted(&folder, "", signal).wait().unwrap().signal(), Some(signal));
        assert_eq!(folder.read("out"), b"old\n");
        assert_eq!(folder.run("ls -A"), b"in.tree\nout\n");
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Folder::new();
    let mut child = interrupted(&folder, "trap '' HUP;", signal_hook::consts::SIGHUP);
    child.stdin.take().unwrap().write_all(&folder.read("in.tree")).unwrap();
    assert!(child.wait().unwrap().success());
    assert_eq!(folder.read("out"), folder.run(r#""$PLCCG" convert in.tree in.tree in.tree"#));
}

#[test]
fn notes_go_through_a_dangling_link_and_into_nothing_but_a_writable_file() {
    let folder = Folder::new();
    let note = r#""$PLCCG" note a --mark fine --notes"#;
    folder.run(&format!("ln -s notes link; {note} link; mkfifo fifo; chmod 444 notes"));
    assert!(folder.path("link").is_symlink());
    assert!(folder.refusal(&format!("{note} link")).contains("the file is read-only"));
    assert!(folder.refusal(&format!("{note} fifo")).contains("not a regular file"));
    assert_eq!(folder.run("ls -A"), b"fifo\nin.tree\nlink\nnotes\nnotes.lock\n");
}

#[test]
fn an_input_with_nothing_to_parse_gets_a_message_and_costs_no_file() {
    let folder = Folder::new();
    let parse = r#"echo old >out; "$PLCCG" parse --exact -o out --input"#;
    for content in ["", " \n\r\n", "\u{feff}"] {
        fs::write(folder.path("empty"), content).unwrap();
        assert!(folder.refusal(&format!("{parse} empty")).contains("empty: the file is empty"));
        assert!(folder.refusal(&format!("{parse} - <empty")).contains("standard input: the file"));
        assert_eq!(folder.read("out"), b"old\n");
    }
}
