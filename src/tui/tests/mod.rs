//! The tests of what crosses views, and what all of the explorer's tests use.

mod corpus;
mod dependencies;
mod english;
mod figures;
mod mending;
mod offers;
mod reading;
mod teaching;

use std::{fs, rc::Rc};

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use itertools::Itertools;
use proptest::{prelude::*, strategy::Strategy};
use ratatui::{
    buffer::Cell,
    layout::Rect,
    style::{Color, Modifier},
};

use super::drawing::scene;
use crate::{
    analysis::rule_name,
    layout::Area,
    terminal::Harness,
    testing::{assert_doc_is_current, data, seeded},
    treebank::Source,
    tui::{
        drawing::{Look, Panel, panel},
        effect::Effect,
        keys::{Binding, Keymap},
        pane::Pane,
        settings::Settings,
        view_id::ViewId,
    },
};

pub(super) fn sample(width: u16, height: u16) -> Harness {
    Harness::new(vec![Source::Sample], width, height)
}

/// The settings that open the sample, and no more.
pub(super) fn of_the_sample() -> Settings {
    Settings { sources: vec![Source::Sample], ..Settings::default() }
}

pub(super) fn on_text(text: &str) -> Harness {
    Harness::new(vec![Source::Bytes { name: "t.tree".into(), bytes: text.into() }], 80, 24)
}

impl Harness {
    #[track_caller]
    pub(super) fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.screen().contains(text), "no `{text}` in\n{}", self.screen());
        self
    }

    /// Types a line, and presses Enter.
    pub(super) fn enter(&mut self, line: &str) -> &mut Self {
        self.paste(line).press("Enter")
    }

    fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    /// Clicks where `text` last shows.
    fn click_on(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        let column_in = |line: &str| Some(line[..line.rfind(text)?].chars().count());
        let found = screen.lines().zip(0..).filter_map(|(line, y)| Some((column_in(line)?, y)));
        let (x, y) = found.last().unwrap();
        self.mouse(MouseEventKind::Down(MouseButton::Left), x.try_into().unwrap(), y)
    }

    pub(super) fn selected_words(&self) -> String {
        let open = self.app.shared.open_document().unwrap();
        open.tree().text(open.span())
    }

    /// The text on the screen that carries a mark.
    pub(super) fn marked(&self, mark: Modifier) -> String {
        let cells = self.buffer().content.iter();
        cells.filter(|cell| cell.modifier.contains(mark)).map(Cell::symbol).collect()
    }
}

#[test]
fn each_view_looks_as_it_did() {
    for (width, height) in [(80, 24), (160, 45)] {
        let mut explorer = sample(width, height);
        explorer.find("sample/46");
        let screens = [
            ("derivation", "n n n n"),
            ("source", "Tab"),
            ("reduce", "G Enter n n n"),
            ("content", "Enter n"),
            ("flags", "1 f Space b"),
            ("find", "Esc Esc / z o l w"),
            ("help", "Esc ?"),
        ];
        for (name, keys) in screens {
            let screen = explorer.press(keys).settle().screen();
            insta::assert_snapshot!(format!("{name}_{width}x{height}"), screen);
        }
    }
}

#[test]
fn one_selection_serves_both_trees_the_mouse_and_the_content_view() {
    let mut explorer = sample(160, 45);
    explorer.find("sample/03").click_on("fl:fps").shows("fl (free phrase)");
    assert_eq!(explorer.selected_words(), "głośno");
    assert!(explorer.marked(Modifier::REVERSED).contains("S||S"));
    assert_eq!(explorer.press("→").selected_words(), "książkę");
    assert_eq!(explorer.press("↑ ↓").selected_words(), "czyta");
    assert_eq!(explorer.press("Shift-Tab ↓").selected_words(), "czyta głośno");
    explorer.click_on("3 Content").shows("root: “czyta”₀").shows("passes over “.”₁, “głośno”₁");
    explorer.press("Backspace").shows("PL-CCG");
}

#[test]
fn a_flag_keeps_the_selection_and_marks_what_changed() {
    let mut explorer = sample(160, 45);
    explorer.find("sample/03").press("n f Space").settle();
    assert_eq!(explorer.selected_words(), "czyta głośno");
    explorer.shows("2 words changed").shows("step 1/4 · no-sets").shows(" → ");
    assert!(explorer.marked(Modifier::ITALIC).contains("S|NO|NO"));
    explorer.press("b").shows("Before · normal").shows("S{|NO,|NO}");
}

#[test]
fn the_id_from_the_command_line_opens_or_is_reported() {
    let open = |id: &str| {
        let settings = Settings { id: Some(id.into()), ..of_the_sample() };
        Harness::with(settings, 80, 24)
    };
    open("sample/06").shows("Stary żółw");
    open("absent").shows("No sentence with a tree has the id absent");
}

#[test]
fn broken_input_is_listed_and_control_characters_never_reach_the_screen() {
    let mut explorer = on_text("# id: \u{1b}]0;x\u{7}\n(x (y a\u{1b}[2J))\n\n(x (y");
    explorer.shows("e: 1 unread").shows("a�[2J");
    for keys in ["Tab", "2", "3", "/", "Esc e"] {
        assert!(!explorer.press(keys).screen().replace('\n', "").contains(char::is_control));
    }
    explorer.shows("t.tree: line 4, column 4: this `(y` is never closed");
    on_text("(x (").press("n 2 3 f Space Tab / Enter Esc").shows("0 sentences with a tree");
}

#[test]
fn ascii_and_no_colour_leave_only_the_sentences_letters() {
    let settings = Settings { ascii: true, no_colour: true, ..of_the_sample() };
    let mut explorer = Harness::with(settings, 160, 45);
    explorer.find("sample/74");
    for keys in ["n", "v v", "2 n", "3", "f Space", "?", "Esc /"] {
        let screen = explorer.press(keys).settle().screen();
        let odd = screen
            .chars()
            .filter(|c| !c.is_ascii() && !"ąćęłńóśźż".contains(c.to_lowercase().next().unwrap()));
        assert_eq!(odd.collect::<String>(), "");
        assert!(explorer.buffer().content.iter().all(|cell| cell.fg == Color::Reset));
    }
}

#[test]
fn no_key_is_bound_twice_in_a_scope_and_the_page_of_keys_is_the_table() {
    let mut page = String::new();
    for (scope, bindings) in keymap().sections() {
        let keys =
            bindings.iter().flat_map(|binding| &binding.keys).flat_map(|(keys, _)| keys.split(' '));
        assert!(keys.clone().all_unique(), "{scope:?}");
        let row = |binding: &Binding| {
            let keys =
                binding.keys.iter().map(|(keys, _)| format!("`{}`", keys.replace(' ', "` `")));
            format!("| {} | {} |\n", keys.format(" / "), binding.help)
        };
        let rows = bindings.iter().map(row).join("");
        page = format!("{page}\n## {}\n\n| Keys | Action |\n|---|---|\n{rows}", scope.title());
    }
    assert_doc_is_current("docs/keys.md", "keys", &page);
}

fn keymap() -> Rc<Keymap> {
    Harness::new(Vec::new(), 1, 1).app.keymap
}

fn is_in_sight(panel: &Panel, area: Area) -> bool {
    let (columns, lines) = panel::room(panel.pane, panel.area);
    (0..lines).any(|line| panel.row_on(line) == area.y)
        && panel.scroll.0 <= area.x
        && area.x + area.width.min(columns) <= panel.scroll.0 + columns
}

/// At every rule the node, its words and its rule are in sight, and at every β-step the redex is.
fn assert_can_be_followed(explorer: &mut Harness) {
    for _ in 0..explorer.app.shared.open_document().unwrap().step_count() {
        explorer.press("n");
        let app = &explorer.app;
        let open = app.shared.open_document().unwrap();
        let panel = app.scene.panel(Pane::Picture(ViewId::Derivation)).unwrap();
        assert!(is_in_sight(panel, panel.picture.place(open.node.index()).unwrap().label));
        let rule = open.in_ccg().unwrap().derivation()[open.node].rule();
        let top = explorer.screen().lines().skip(1).take(4).join("").replace(' ', "");
        assert!(top.contains(&explorer.selected_words().replace(' ', "")));
        explorer.shows(&rule_name(rule));
    }
    for restart in ["Enter", "w", "g r"] {
        explorer.press(restart);
        while !explorer.screen().contains("Normal form") {
            let panel = explorer.app.scene.panel(Pane::Picture(ViewId::Reduce)).unwrap();
            let rows = panel.picture.rows.iter().enumerate();
            let mut runs = rows.flat_map(|(y, row)| row.iter().map(move |run| (y, run)));
            let (y, variable) = runs.find(|(_, run)| (panel.look)(run) == Look::Selected).unwrap();
            let place = Area::line(variable.x, y, variable.width);
            assert!(is_in_sight(panel, place), "{}", explorer.screen());
            explorer.press("n");
        }
    }
}

#[test]
fn the_longest_sample_sentence_can_be_followed_at_80x24() {
    assert_can_be_followed(sample(80, 24).find("sample/74"));
}

#[test]
#[ignore = "needs the real corpus"]
fn corpus_hard_sentences_can_be_followed_at_80x24() {
    let mut explorer = Harness::new(vec![Source::Path(data("rebuilt-trees.tar.gz"))], 80, 24);
    for change in ["", "v v", "f Space Esc a"] {
        for id in ["rebuilt/b1183-s", "rebuilt/c1730-s", "rebuilt/b0623-s"] {
            let keys = if id.contains("b1183") { change } else { "" };
            assert_can_be_followed(explorer.press("1").find(id).press(keys));
        }
    }
}

#[derive(Clone, Debug)]
enum UserEvent {
    Key(&'static str),
    Mouse(MouseEventKind, u16, u16),
    Resize(u16, u16),
}

fn any_event() -> impl Strategy<Value = UserEvent> {
    let keymap = keymap();
    let bindings = keymap.sections().iter().flat_map(|(_, bindings)| bindings);
    let keys = bindings.flat_map(|binding| &binding.keys).flat_map(|(keys, _)| keys.split(' '));
    let click = MouseEventKind::Down(MouseButton::Left);
    let kinds = vec![click, click, MouseEventKind::ScrollDown, MouseEventKind::ScrollRight];
    prop_oneof![
        12 => prop::sample::select(keys.chain(["ż", "日"]).collect_vec()).prop_map(UserEvent::Key),
        4 => (prop::sample::select(kinds), 0..130_u16, 0..40_u16).prop_map(|(kind, x, y)| UserEvent::Mouse(kind, x, y)),
        1 => (1..200_u16, 1..60_u16).prop_map(|(width, height)| UserEvent::Resize(width, height)),
        1 => (1..46_u16, 1..15_u16).prop_map(|(width, height)| UserEvent::Resize(width, height)),
        1 => (40..130_u16, 12..30_u16).prop_map(|(width, height)| UserEvent::Resize(width, height)),
    ]
}

fn asks_for_a_file(Harness { app, .. }: &Harness) -> bool {
    let Some(overlay) = &app.shared.overlay else { return false };
    let title = overlay.panel(&app.shared, Rect::new(0, 0, 80, 24)).title;
    title.starts_with("Save") || title.starts_with("Export")
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn random_keys_clicks_and_sizes_never_panic_or_lose_the_selection(
        sentence in 1..70_usize,
        events in prop::collection::vec(any_event(), 120),
    ) {
        let folder = tempfile::tempdir().unwrap();
        let figure = folder.path().join("figure.txt").display().to_string();
        let mut explorer = sample(1, 1);
        explorer.find(&format!("sample/{sentence:02}")).send(Event::Resize(130, 40));
        for event in events {
            let selection = |Harness { app, .. }: &Harness| app.shared.open_document().map(|open| (app.shared.list.current, open.node));
            let before = selection(&explorer);
            match event {
                // A name of random keys could lead anywhere on the disk.
                UserEvent::Key("Enter") if asks_for_a_file(&explorer) => {
                    explorer.press("Ctrl-u").enter(&figure)
                }
                UserEvent::Key(key) => explorer.press(key),
                UserEvent::Mouse(kind, x, y) => explorer.mouse(kind, x, y),
                UserEvent::Resize(width, height) => {
                    prop_assert_eq!(selection(explorer.send(Event::Resize(width, height))), before);
                    &mut explorer
                }
            };
            let app = &explorer.app;
            prop_assert!(selection(&explorer).is_some());
            prop_assert_eq!(scene::is_usable(app.shared.viewport.size), app.scene.panel(app.shared.focus).is_some());
            if let Some(panel) = app.scene.panel(Pane::Picture(ViewId::Derivation)) {
                let place = panel.picture.place(app.shared.open_document().unwrap().node.index());
                prop_assert!(is_in_sight(panel, place.unwrap().label) || !app.shared.viewport.follows_selection, "{}", explorer.screen());
            }
        }
    }
}

#[test]
fn the_picture_is_saved_or_copied_and_no_file_is_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.svg");
    let mut explorer = sample(160, 45);
    for outcome in ["Saved", "exists already"] {
        explorer.press("3 S Ctrl-u").enter(path.to_str().unwrap()).shows(outcome);
    }
    assert!(fs::read_to_string(path).unwrap().contains("subj="));
    explorer.press("Esc 1 y");
    assert!(matches!(&explorer.app.effect, Some(Effect::Copy(text)) if text.contains("S|NO")));
}
