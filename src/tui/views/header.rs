//! The first line: the views, the flags, and the place in the corpus.

use crate::{
    convert::{Flag, Flags},
    layout::{Ink, Picture},
    text::{counted, thousands, width},
    tui::state::{App, View},
};

const BAR: usize = 8;
/// On a narrower screen, the titles of the panes name the flags.
const ROOM_FOR_FLAGS: u16 = 110;

pub(in crate::tui) fn picture(app: &App) -> Picture {
    let status = status(app);
    let status_width: usize = status.iter().map(|(text, _)| width(text) + 2).sum();
    let room = usize::from(app.size.width).saturating_sub(status_width);

    // Where room is short, the names of the other views shrink, down to their numbers.
    let tabs = |letters: usize| {
        let shown = View::ALL.into_iter().filter(|&view| view != View::Compare || view == app.view);
        shown.enumerate().map(move |(nth, view)| {
            let name = view.name();
            let name = if view == app.view { name } else { &name[..letters.min(name.len())] };
            let key = if view == View::Compare { "d".to_owned() } else { (nth + 1).to_string() };
            format!(" {}", format!("{key} {name}").trim_end())
        })
    };
    let fits = |letters: &usize| tabs(*letters).map(|tab| tab.len() + 1).sum::<usize>() <= room;
    let letters = [usize::MAX, 4, 3].into_iter().find(fits).unwrap_or(0);

    let mut picture = Picture::default();
    let mut x = 0;
    for (nth, tab) in tabs(letters).enumerate() {
        let ink = if View::ALL[nth] == app.view { Ink::Heading } else { Ink::Plain };
        x = picture.put(x, 0, &format!("{tab} "), ink, Some(nth)).right();
    }
    x = x.max(room);
    for (text, ink) in status {
        x = picture.put(x + 1, 0, &text, ink, None).right() + 1;
    }
    picture
}

fn status(app: &App) -> Vec<(String, Ink)> {
    let mut status = Vec::new();
    if !app.corpus.messages.is_empty() {
        let what = if app.corpus.tally.broken > 0 { "unread" } else { "notice" };
        let count = app.corpus.tally.broken.max(1);
        status.push((format!("e: {} {what}", thousands(count)), Ink::Warning));
    }
    if app.corpus.loading.is_some() {
        status.push((app.corpus.progress.map_or_else(|| "loading…".to_owned(), bar), Ink::Key));
    } else if app.size.width >= ROOM_FOR_FLAGS {
        status.push((flags(app.flags), Ink::Label));
    }
    let place = if app.listed.is_empty() { 0 } else { app.list_cursor() + 1 };
    status.push((format!("{}/{}", thousands(place), thousands(app.listed.len())), Ink::Plain));
    status
}

fn flags(flags: Flags) -> String {
    let mark = |flag| if flags.has(flag) { '✗' } else { '✓' };
    let refinements = match flags.iter().filter(|flag| flag.is_refinement()).count() {
        0 => String::new(),
        count => format!(" +{}", counted(count, "refinement")),
    };
    format!("sets {} mods {}{refinements}", mark(Flag::NoSets), mark(Flag::NoMods))
}

#[expect(clippy::cast_precision_loss, reason = "the numbers are under ten")]
pub(super) fn bar(share: f64) -> String {
    (0..BAR).map(|cell| if (cell as f64) < share * BAR as f64 { '█' } else { '░' }).collect()
}
