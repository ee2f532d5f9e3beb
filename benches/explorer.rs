//! From key to frame, on the real corpus: `cargo bench --bench explorer`.

mod common;

use std::time::{Duration, Instant};

use common::{data, report};
use plccg::{Harness, treebank::Source};

const LONGEST: [&str; 3] = ["rebuilt/b1183-s", "rebuilt/c1730-s", "rebuilt/b0623-s"];
const QUERIES: [&str; 6] =
    ["zolw", "nie wiem", "przez ostatnie lata", "aeio", "rebuilt/b1183", "ktory jest"];

const TREGEX: [&str; 6] = [
    "fno < fzd",
    "zdanie << (fpm <<# word:/^prze/) !< fl",
    "__ .. (__ $ __) >> __",
    "cat:S{|NO[mian],|_} > rule:<B",
    "cat:/SS.*NO/",
    "tag:subst&dep:subj > lemma:być and not problem:_",
];

fn main() {
    for (width, height) in [(80, 24), (200, 50)] {
        let mut explorer =
            Harness::new(vec![Source::Path(data("rebuilt-trees.tar.gz"))], width, height);
        let tour = [
            "n ".repeat(40),
            "Tab ".into(),
            "↓ → ".repeat(10),
            "G 2 ".into(),
            "n ".repeat(90),
            "3 ".into(),
            "n ".repeat(40),
            "7 ".into(),
            ["n ".repeat(40), "s ".into()].concat().repeat(3),
            "s s ".into(),
            "1 a".into(),
        ]
        .concat();
        let times = LONGEST.repeat(4).into_iter().flat_map(|id| each_key(explorer.find(id), &tour));
        report(&format!("key to frame, long sentences, {width}×{height}"), times.collect());
        explorer.settle();

        let times = QUERIES.repeat(5).into_iter().flat_map(|query| {
            let keys =
                query.chars().map(|c| if c == ' ' { "Space ".into() } else { format!("{c} ") });
            let times = each_key(explorer.press("/"), &keys.collect::<String>());
            explorer.press("Esc");
            times
        });
        report(&format!("a keystroke of find, {width}×{height}"), times.collect());

        let times = TREGEX.repeat(5).into_iter().map(|query| {
            explorer.press(": Ctrl-u").paste(query);
            timed(|| explorer.press("Enter"))
        });
        report(&format!("a query, {width}×{height}"), times.collect());
        explorer.press("Esc");

        // Each toggle leads to flags that neither of the two kept surveys has.
        explorer.press("f").settle();
        let times = ["Space ↓", "Space ↑"]
            .repeat(6)
            .into_iter()
            .map(|keys| timed(|| explorer.press(keys).settle()));
        report(
            &format!("re-converting the corpus after a flag, {width}×{height}"),
            times.collect(),
        );
    }
}

fn each_key(explorer: &mut Harness, keys: &str) -> Vec<Duration> {
    keys.split_whitespace().map(|key| timed(|| explorer.press(key))).collect()
}

fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}
