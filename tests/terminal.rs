//! The explorer in a real pseudo-terminal.
#![cfg(unix)]

#[path = "common/terminal.rs"]
mod terminal;

use std::process::Command;

use terminal::Terminal;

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
    explorer.follow_hint("ends", 1).wait_for("pure content tree");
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
