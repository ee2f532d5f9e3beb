//! The explorer in a real pseudo-terminal.

use std::{io::Read, process::Command, sync::mpsc, thread};

use crate::common::terminal::{PATIENCE, Terminal};
use portable_pty::{CommandBuilder, PtySize, native_pty_system};

/// The running explorer, and the terminal's modes from before it started.
struct Explorer {
    terminal: Terminal,
    modes: String,
}

fn modes(pty: &portable_pty::PtyPair) -> String {
    format!("{:?}", pty.master.get_termios().unwrap())
}

impl Explorer {
    fn start(variable: Option<&str>) -> Self {
        let mut before = String::new();
        let mut terminal = Terminal::start(|command, pty| {
            before = modes(pty);
            variable.inspect(|name| command.env(name, "1"));
        });
        terminal.wait_for("Ola śpi.").wait_for("q quit");
        assert!(terminal.parser.screen().alternate_screen());
        assert_ne!(modes(&terminal.pty), before);
        Self { terminal, modes: before }
    }

    /// Presses the key that the hint line gives for `what`: of a pair such as `n/p`, the `nth`.
    fn follow_hint(&mut self, what: &str, nth: usize) -> &mut Terminal {
        let hinted = |screen: &vt100::Screen| {
            let line = screen.rows(0, 80).last()?;
            let keys = line.trim().split("  ").find_map(|hint| hint.strip_suffix(what))?.trim();
            Some(if keys == "/" { keys } else { keys.split('/').nth(nth)? }.to_owned())
        };
        self.terminal.wait_until(|screen| hinted(screen).is_some());
        let key = hinted(self.terminal.parser.screen()).unwrap();
        self.terminal.press(match key.as_str() {
            "Enter" => "\r",
            "Space" => " ",
            key => key,
        })
    }

    fn signal(&self, name: &str) {
        let command = format!("kill -{name} {}", self.terminal.child.process_id().unwrap());
        assert!(Command::new("sh").args(["-c", &command]).status().unwrap().success());
    }

    fn wait_for_the_shells_screen(&mut self) {
        self.terminal.wait_until(|screen| {
            !screen.alternate_screen()
                && !screen.hide_cursor()
                && !screen.bracketed_paste()
                && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
        });
    }

    fn ends_restored(&mut self) -> portable_pty::ExitStatus {
        self.wait_for_the_shells_screen();
        let status = self.terminal.child.wait().unwrap();
        assert_eq!(modes(&self.terminal.pty), self.modes);
        status
    }
}

#[test]
fn a_newcomer_gets_by_on_the_hint_line() {
    let mut explorer = Explorer::start(None);
    explorer.follow_hint("find", 0).press("stary zolw").wait_for("Find: stary zolw");
    explorer.follow_hint("open", 0).wait_for("The old tortoise");
    for step in 1..=5 {
        explorer.follow_hint("step", 0).wait_for(&format!("step {step}/5"));
    }
    explorer.follow_hint("β-reduce", 0).wait_for("Term of the sentence");
    explorer.follow_hint("step", 0).wait_for("takes the place");
    explorer.follow_hint("ends", 1).wait_for("this is a content tree");
    explorer.follow_hint("content tree", 0).wait_for("root: “je”₀ heads the sentence");
    explorer.follow_hint("derivation", 0).wait_for("S{|NO,|NO}");
    explorer.follow_hint("flags", 0).wait_for("[ ] no-sets");
    explorer.follow_hint("toggle", 0).wait_for("[x] no-sets").wait_for("S|NO|NO");
    explorer.follow_hint("quit", 0);
    assert!(explorer.ends_restored().success());
}

#[test]
fn the_terminal_is_restored_after_ctrl_c() {
    let mut explorer = Explorer::start(None);
    explorer.terminal.press("/\x03");
    assert!(explorer.ends_restored().success());
}

#[test]
fn the_terminal_is_restored_after_sigterm() {
    let mut explorer = Explorer::start(None);
    explorer.signal("TERM");
    assert!(explorer.ends_restored().signal().is_some());
}

#[test]
#[cfg(debug_assertions)]
fn the_terminal_is_restored_before_a_panic_is_reported() {
    let mut explorer = Explorer::start(Some("PLCCG_PANIC_ON_INPUT"));
    explorer.terminal.press("n");
    assert_eq!(explorer.ends_restored().exit_code(), 101);
    explorer.terminal.wait_for("asked to panic");
}

#[test]
#[cfg(target_os = "linux")]
fn ctrl_z_hands_the_terminal_back_until_the_explorer_is_continued() {
    let mut explorer = Explorer::start(None);
    explorer.terminal.press("\x1a");
    explorer.wait_for_the_shells_screen();
    let status = format!("/proc/{}/status", explorer.terminal.child.process_id().unwrap());
    while !std::fs::read_to_string(&status).unwrap().contains("(stopped)") {
        std::thread::yield_now();
    }
    assert_eq!(modes(&explorer.terminal.pty), explorer.modes);
    explorer.signal("CONT");
    explorer.terminal.wait_for("Ola śpi.").press("q");
    assert!(explorer.ends_restored().success());
}

/// Makes the command a shell's script, in which `$0` is the program.
fn run_by_script(command: &mut CommandBuilder, script: &str) {
    command.get_argv_mut().splice(..0, ["sh", "-c", script].map(Into::into));
}

#[test]
fn ctrl_z_stops_a_wrapper_script_too() {
    let shell =
        r#"set -m; sh -c '"$0"; echo "the wrapper saw $?"' "$0"; echo prompt; read -r _; fg"#;
    let mut terminal = Terminal::start(|command, _| run_by_script(command, shell));
    terminal.wait_for("Ola śpi.").press("\x1a").wait_for("prompt");
    assert!(!terminal.parser.screen().alternate_screen());
    terminal.press("\n").wait_for("Ola śpi.").press("q").wait_for("the wrapper saw 0");
}

#[test]
fn the_explorer_ends_when_its_terminal_closes() {
    let (plain, ignoring) = (r#"exec "$0""#, r#"trap '' HUP; exec "$0""#);
    // Only a controlling terminal sends SIGHUP.
    for (script, is_controlling) in [(plain, true), (ignoring, true), (plain, false)] {
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_plccg"));
        run_by_script(&mut command, script);
        command.set_controlling_tty(is_controlling);
        let mut child = pty.slave.spawn_command(command).unwrap();
        let mut killer = child.clone_killer();

        let (sender, ended) = mpsc::channel();
        thread::spawn(move || {
            let mut screen = pty.master.try_clone_reader().unwrap();
            let (mut shown, mut byte) = (Vec::new(), [0]);
            while !shown.ends_with("śpi".as_bytes()) {
                screen.read_exact(&mut byte).unwrap();
                shown.extend(byte);
            }
            drop((screen, pty));
            sender.send(child.wait().unwrap())
        });
        let status = ended.recv_timeout(PATIENCE).inspect_err(|_| drop(killer.kill())).unwrap();
        assert!(status.signal().is_some_and(|name| name.starts_with("Hangup")), "{status}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_explorer_ends_at_the_next_key_when_its_wrapper_is_killed() {
    let shell = r#"set -m; sh -c '"$0"; :' "$0"; sleep 60"#;
    let mut explorer = Terminal::start(|command, _| run_by_script(command, shell));
    explorer.wait_for("Ola śpi.");
    let foreground = |explorer: &Terminal| explorer.pty.master.process_group_leader().unwrap();
    let wrapper = foreground(&explorer);
    let kill = format!("kill -KILL {wrapper}");
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    while foreground(&explorer) == wrapper {
        thread::yield_now();
    }
    explorer.press("n").wait_until(|screen| !screen.alternate_screen());
}

#[test]
fn a_terminal_gets_no_character_of_a_file_that_would_steer_it() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "1\ta\u{202e}b\u{1b}[2Jc\t_\tX\t_\t_\t0\troot\t_\t_\n").unwrap();
    for arguments in [&["convert", "--format", "conllu"][..], &["search", "__"]] {
        let mut terminal = Terminal::start(|command, _| {
            command.args(arguments);
            command.arg(file.path());
        });
        terminal.wait_for("[2Jc");
    }
}

#[test]
fn a_model_is_not_written_to_a_terminal() {
    let mut terminal = Terminal::start(|command, _| command.args(["train", "-o", "-"]));
    terminal.wait_for("a model is not text");
    assert_eq!(terminal.child.wait().unwrap().exit_code(), 2);
}

#[test]
fn ctrl_c_ends_a_command_by_its_signal_and_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(|command, _| {
        command.args(["convert", "absent", "-", "-o", "out"]);
        command.cwd(folder.path());
    });
    terminal.wait_for("absent").press("\x03");
    let status = terminal.child.wait().unwrap();
    assert!(status.signal().is_some_and(|name| name.starts_with("Interrupt")), "{status}");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}
